"""Reads the what-if assumptions of a map, such as "the wind is calm", and works out the probabilities under them.

An assumption is the attribute `PEON assume` on a node, so it is saved, undone and deleted with that node. It names a
class, which is one possible value of a variable. A node in a template (a subtree that is used in several places) stands
for one class in each copy, so the user may have to be asked which is meant.
"""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from typing import TypedDict

from peon.annotation import marks
from peon.annotation.names import holders_of, short_names_by_path
from peon.arrays import Floats
from peon.compiled import Model
from peon.diagnostics import Diagnostic
from peon.errors import ImpossibleCondition, InputError, PeonError
from peon.model.ontology import Variable
from peon.network.comparisons import read_classes
from peon.network.conditions import Condition
from peon.network.references import Reference
from peon.wording import listed, quoted

YES = "yes"
"""The value of `PEON assume` on a node that stands for one class. On any other node, the value is a condition."""
_MEND = "Choose Forget assumptions, and assume anew."

Class = tuple[Variable, int]
"""A variable, and the index of one of its classes."""


class Option(TypedDict):
    """One answer to a question, and the value of `PEON assume` that it gives each node."""

    label: str
    values: dict[str, str]


class AssumeQuestion(TypedDict):
    """A question to the user about what selected nodes mean. With a single option, there is nothing to ask."""

    text: str
    options: list[Option]


@dataclass(frozen=True, eq=False)
class Assumptions:
    """The assumptions that a map states, and what follows from them.

    Attributes:
        conditions: The assumptions as conditions on the network.
        words: The same in words.
        probability: The share of all test cases that meet them.
        shares: Each variable's class probabilities under them, by path; None for a variable that then never occurs.
        faults: Warnings about assumptions that cannot be used. If there is any, no assumption is used.
    """

    conditions: tuple[Condition, ...] = ()
    words: str = ""
    probability: float = 1.0
    shares: dict[str, Floats | None] = field(default_factory=dict)
    faults: tuple[Diagnostic, ...] = ()


def questions(model: Model, nodes: Iterable[str]) -> list[AssumeQuestion]:
    """Return what to ask before these nodes can be assumed: which copy of a template is meant, or which count."""
    meanings, holders = _meanings(model.check()), holders_of(model.mindmap)
    names = {node.id: node.text for node in model.mindmap.root.walk()}
    groups: dict[tuple[object, ...], dict[str, list[Class]]] = {}
    for node in dict.fromkeys(nodes):
        if not (shared := meanings.get(holders.get(node, ""))):
            raise InputError(
                f"{quoted(names.get(node, node))} is not a class that occurs in the model. "
                "Select classes, children of a SELECTION, or a node with a COUNT."
            )
        # Clones share their meanings, but the place of the selected clone tells which of them the user means.
        candidates = [(variable, index) for variable, index in shared if _node_of(variable, index) == node] or shared
        key = tuple((variable, index) if variable.kind == "count" else variable for variable, index in candidates)
        groups.setdefault(key, {})[node] = candidates
    asked = []
    for group in groups.values():
        text = f"What shall I assume of {listed(names[node] for node in group)}?"
        asked.append(AssumeQuestion(text=text, options=_options(model, group, meanings, holders)))
    return asked


def _options(
    model: Model, group: dict[str, list[Class]], meanings: dict[str, list[Class]], holders: dict[str, str]
) -> list[Option]:
    """List the ways to read a group of selected nodes. `group` gives the classes that each node may mean."""
    options = []
    for classes in zip(*group.values(), strict=True):
        values = {}
        for node, meant in zip(group, classes, strict=True):
            is_unambiguous = len(meanings[holders[node]]) == 1
            values[node] = YES if is_unambiguous else str(conditions_for([meant])[0])
        options.append(Option(label=in_words(model, conditions_for(classes)), values=values))
    return options


def assumptions(model: Model, shares: bool = True) -> Assumptions:
    """Read the assumptions of a model without errors. `shares` also works out each class's probability under them."""
    holders = holders_of(model.mindmap)
    stated = [
        (node.id, row.text)
        for node in model.mindmap.root.walk()
        for row in node.attributes
        if row.name == marks.ASSUME and holders[node.id] == node.id
    ]
    meanings = _meanings(model) if stated else {}
    classes: dict[Class, str] = {}
    faults = []
    for node, text in stated:
        try:
            classes |= dict.fromkeys(_assumed_classes(model, text, meanings.get(node, [])), node)
        except InputError as error:
            faults.append(_fault(node, f"I use no assumption, because of this one. {error} {_MEND}"))
    if faults or not classes:
        return Assumptions(faults=tuple(faults))
    conditions = conditions_for(classes)
    try:
        probability = model.query(given=conditions).given
        conditional_shares = model.probabilities(conditions) if shares else {}
    except ImpossibleCondition as error:
        conflict = [part for part in conditions if str(part) in error.conflict] or conditions
        variables = {part.reference.variable for part in conflict}
        message = f"Impossible: no case has {in_words(model, conflict)}. Undo, or choose Forget assumptions."
        nodes = dict.fromkeys(node for (variable, _), node in classes.items() if variable in variables)
        return Assumptions(faults=tuple(_fault(node, message) for node in nodes))
    except PeonError as error:
        return Assumptions(faults=(_fault(model.mindmap.root.id, f"I use no assumption. {error}"),))
    return Assumptions(conditions, in_words(model, conditions), probability, conditional_shares)


def in_words(model: Model, conditions: Iterable[Condition]) -> str:
    """Write conditions for a reader, as in `wind = calm or light; some car/colour = red`."""
    paths = list(model.ontology.variables)
    names = short_names_by_path(paths)
    parts = []
    for condition in conditions:
        variable = condition.reference.variable
        options = (" and ".join(variable.classes[index] for index in option) for option in condition.options)
        sign = "has" if variable.kind == "subset" else "="
        quantifier = "some " if variable.repeats else ""
        parts.append(f"{quantifier}{names[variable.path]} {sign} {' or '.join(options)}")
    return "; ".join(parts)


def _fault(node: str, message: str) -> Diagnostic:
    return Diagnostic("warning", "assumption", node, path="", text="", message=message)


def _node_of(variable: Variable, index: int) -> str:
    """Return the ID of the node that shows a class. All classes of a count share the count's node."""
    return variable.node if variable.kind == "count" else variable.class_nodes[index]


def _meanings(model: Model) -> dict[str, list[Class]]:
    """Map each node to all classes that it can stand for. Clones share their attributes, so they count as one node."""
    holders = holders_of(model.mindmap)
    meanings: dict[str, list[Class]] = {}
    for variable in model.ontology.variables.values():
        for index in range(len(variable.classes)):
            meanings.setdefault(holders[_node_of(variable, index)], []).append((variable, index))
    return meanings


def _assumed_classes(model: Model, text: str, meanings: Sequence[Class]) -> Iterator[Class]:
    """Yield the classes that a node's `PEON assume` text names. They must be among the node's `meanings`."""
    if not meanings:
        raise InputError("This node is not a class that occurs in the model.")
    if text == YES:
        if len(meanings) > 1:
            raise InputError("This node has come to stand for several things, and I can't tell which is meant.")
        yield meanings[0]
        return
    condition = read_classes(model.ontology, text)
    variable = condition.reference.variable
    classes = [(variable, index) for option in condition.options for index in option]
    if not classes or not set(classes) <= set(meanings) or condition.reference != Reference.typical(variable):
        raise InputError(f"{quoted(text)} is not what this node stands for.")
    yield from classes


def conditions_for(classes: Iterable[Class]) -> tuple[Condition, ...]:
    """Join assumed classes into one condition for each variable.

    Classes of one variable exclude each other, so any of them will do. The children of a subset must all occur.
    """
    chosen: dict[Variable, set[int]] = {}
    for variable, index in classes:
        chosen.setdefault(variable, set()).add(index)
    conditions = []
    for variable, indices in chosen.items():
        ordered = tuple(sorted(indices))
        options = (ordered,) if variable.kind == "subset" else tuple((index,) for index in ordered)
        conditions.append(Condition(Reference.typical(variable), options))
    return tuple(conditions)
