"""What-if in the map. An assumption is an attribute on its node, so it is saved, undone and deleted with it."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from typing import TypedDict

from peon.annotation import marks
from peon.annotation.names import holders_of, short_names
from peon.arrays import Floats
from peon.compiled import Model
from peon.diagnostics import Diagnostic
from peon.errors import ImpossibleCondition, InputError, PeonError
from peon.model.ontology import Variable
from peon.network.conditions import Condition, read_conditions
from peon.network.references import Reference
from peon.wording import listed, quoted

YES = "yes"
"""On a node that stands for one class. Any other holds a condition, as `--given` takes it."""
_MEND = "Choose Forget assumptions, and assume anew."

Class = tuple[Variable, int]


class Option(TypedDict):
    """One answer to a question, and the value of `PEON assume` that it gives each node."""

    label: str
    values: dict[str, str]


class Question(TypedDict):
    """With a single option, there is nothing to ask."""

    text: str
    options: list[Option]


@dataclass(frozen=True, eq=False)
class Assumptions:
    """With `faults`, none of them is used."""

    conditions: tuple[Condition, ...] = ()
    words: str = ""
    probability: float = 1.0
    shares: dict[str, Floats | None] = field(default_factory=dict)
    faults: tuple[Diagnostic, ...] = ()


def questions(model: Model, nodes: Iterable[str]) -> list[Question]:
    """What it takes to assume these nodes: which copy of a template is meant, or which count."""
    meanings, holders = _meanings(model.check()), holders_of(model.mindmap)
    names = {node.id: node.text for node in model.mindmap.root.walk()}
    groups: dict[tuple[object, ...], dict[str, list[Class]]] = {}
    for node in dict.fromkeys(nodes):
        if not (shared := meanings.get(holders.get(node, ""))):
            raise InputError(
                f"{quoted(names.get(node, node))} is not a class that occurs in the model. "
                "Select classes, children of a SELECTION, or a node with a COUNT."
            )
        # A clone is drawn where it is meant.
        own = [(variable, at) for variable, at in shared if _node_of(variable, at) == node] or shared
        key = tuple((variable, at) if variable.kind == "count" else variable for variable, at in own)
        groups.setdefault(key, {})[node] = own
    found = []
    for group in groups.values():
        options = [
            Option(
                label=in_words(model, _joined(classes)),
                values={
                    node: YES if len(meanings[holders[node]]) == 1 else str(_joined([one])[0])
                    for node, one in zip(group, classes, strict=True)
                },
            )
            for classes in zip(*group.values(), strict=True)
        ]
        found.append(Question(text=f"What shall I assume of {listed(names[node] for node in group)}?", options=options))
    return found


def assumptions(model: Model, shares: bool = True) -> Assumptions:
    """Those that the map states, of a model without errors. `shares` also works out every class under them."""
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
            classes |= dict.fromkeys(_read(model, text, meanings.get(node, [])), node)
        except InputError as error:
            faults.append(_fault(node, f"I use no assumption, because of this one. {error} {_MEND}"))
    if faults or not classes:
        return Assumptions(faults=tuple(faults))
    conditions = _joined(classes)
    try:
        probability = model.query(given=conditions).given
        found = model.probabilities(conditions) if shares else {}
    except ImpossibleCondition as error:
        conflict = [part for part in conditions if str(part) in error.conflict] or conditions
        variables = {part.reference.variable for part in conflict}
        message = f"Impossible: no case has {in_words(model, conflict)}. Undo, or choose Forget assumptions."
        nodes = dict.fromkeys(node for (variable, _), node in classes.items() if variable in variables)
        return Assumptions(faults=tuple(_fault(node, message) for node in nodes))
    except PeonError as error:
        return Assumptions(faults=(_fault(model.mindmap.root.id, f"I use no assumption. {error}"),))
    return Assumptions(conditions, in_words(model, conditions), probability, found)


def in_words(model: Model, conditions: Iterable[Condition]) -> str:
    """`wind = calm or light; some car/colour = red`."""
    paths = list(model.ontology.variables)
    names = dict(zip(paths, short_names(paths), strict=True))
    parts = []
    for condition in conditions:
        variable = condition.reference.variable
        options = (" and ".join(variable.classes[at] for at in option) for option in condition.options)
        sign = "has" if variable.kind == "subset" else "="
        parts.append(f"{'some ' * bool(variable.repeats)}{names[variable.path]} {sign} {' or '.join(options)}")
    return "; ".join(parts)


def _fault(node: str, message: str) -> Diagnostic:
    return Diagnostic("warning", "assumption", node, path="", text="", message=message)


def _node_of(variable: Variable, at: int) -> str:
    return variable.node if variable.kind == "count" else variable.class_nodes[at]


def _meanings(model: Model) -> dict[str, list[Class]]:
    """All that each node can stand for. Clones share their attributes, so they count as one node."""
    holders = holders_of(model.mindmap)
    found: dict[str, list[Class]] = {}
    for variable in model.ontology.variables.values():
        for at in range(len(variable.classes)):
            found.setdefault(holders[_node_of(variable, at)], []).append((variable, at))
    return found


def _read(model: Model, text: str, meanings: Sequence[Class]) -> Iterator[Class]:
    if not meanings:
        raise InputError("This node is not a class that occurs in the model.")
    if text == YES:
        if len(meanings) > 1:
            raise InputError("This node has come to stand for several things, and I can't tell which is meant.")
        yield meanings[0]
        return
    [condition] = read_conditions(model.ontology, text)
    variable = condition.reference.variable
    classes = [(variable, at) for option in condition.options for at in option]
    if not classes or not set(classes) <= set(meanings) or condition.reference != Reference.typical(variable):
        raise InputError(f"{quoted(text)} is not what this node stands for.")
    yield from classes


def _joined(classes: Iterable[Class]) -> tuple[Condition, ...]:
    """Classes of one variable exclude each other, so any of them will do. Children of a subset must all occur."""
    chosen: dict[Variable, set[int]] = {}
    for variable, at in classes:
        chosen.setdefault(variable, set()).add(at)
    return tuple(
        Condition(
            Reference.typical(variable),
            (tuple(sorted(found)),) if variable.kind == "subset" else tuple((at,) for at in sorted(found)),
        )
        for variable, found in chosen.items()
    )
