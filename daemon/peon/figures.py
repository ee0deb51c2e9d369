"""Lists the figures that a map states, and compiles the model that it would be with other figures.

A figure is the share of one class or count, or the percentage on one rule. Copies of a template share their figures.
"""

import math
from collections import Counter
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from weakref import WeakKeyDictionary

from peon.compiled import Model
from peon.diagnostics import Diagnostic
from peon.errors import InputError, ModelError
from peon.mindmap.tree import Attribute, Node
from peon.model.ontology import Dependency, RulePercentage, Variable
from peon.network.cache import CompileCache
from peon.notation.keywords import MARGINAL, WEIGHT, keyword, keyword_leaf
from peon.notation.shares import REST, share_text
from peon.wording import listed, percent, quoted

_ROUNDING = 1e-12
"""By how much shares may miss 100 % when none is left to give way."""
_CACHE = CompileCache()


@dataclass(frozen=True)
class Figure:
    """A share or a percentage that the map states, as a number from 0 to 1."""

    name: str
    """What it is, in plain words. No other figure of the model has this name."""
    node: str
    """The Freeplane ID of the node to mark: the class, the counted node, or the target of the rule."""
    variable: str
    """The path of its variable, or of the first copy."""
    value: float
    low: float
    high: float

    @property
    def ranged(self) -> bool:
        """Tell whether the map gives a range. Otherwise `low` and `high` equal `value`."""
        return self.low < self.high


_Place = tuple[Variable, int] | tuple[Dependency, RulePercentage]
"""Where a figure is written: at the position of a variable's class, or on a rule of an arrow."""
_PLACES: WeakKeyDictionary[Model, dict[Figure, _Place]] = WeakKeyDictionary()


def stated_figures(model: Model) -> list[Figure]:
    """List the shares and the rules' percentages that a map states or implies, in map order.

    Left out are `rest`, shares that follow from a family or a conditional table, and shares that the notation fixes,
    such as that of an only class. In a selection of several, a share is a child's part of all that are chosen.

    Args:
        model: The model.

    Returns:
        The figures.

    Raises:
        ModelError: The model has errors.
    """
    return list(_places(model))


def varied(model: Model, values: Mapping[Figure, float]) -> Model:
    """Compile the model with some figures set to other values, which need not lie within their ranges.

    When a share moves, `rest` gives way. Without a `rest`, the shares that are not set give way in proportion.

    Args:
        model: The model. It is not changed.
        values: The new value of each figure to set.

    Returns:
        The new model, whose nodes have the same IDs. The lists and percentages that were set have lost their ranges.

    Raises:
        InputError: A figure is not one of this model's.
        ModelError: No model has these figures.
    """
    places = _places(model)
    shares: dict[Variable, dict[int, float]] = {}
    rules: dict[Dependency, dict[tuple[int, int], float]] = {}
    for figure, value in values.items():
        match places.get(figure):
            case (Variable() as variable, int() as position):
                shares.setdefault(variable, {})[position] = value
            case (Dependency() as dependency, RulePercentage() as rule):
                rules.setdefault(dependency, {})[rule.span] = value
            case _:
                raise InputError(f"The model does not state {figure.name}. Take its figures from stated_figures.")
    root = _copy(model.mindmap.root)
    nodes = {node.id: node for node in root.walk()}
    for variable, moved in shares.items():
        _write_shares(variable, _share_texts(variable, moved), nodes)
    labels = {dependency.connector: _label(dependency.label, spans) for dependency, spans in rules.items()}
    connectors = [replace(arrow, label=labels.get(arrow.position, arrow.label)) for arrow in model.mindmap.connectors]
    return Model(replace(model.mindmap, root=root, connectors=connectors), _CACHE).check()


def _places(model: Model) -> dict[Figure, _Place]:
    """Find the model's figures, each with the place where it is written."""
    if model not in _PLACES:
        places: dict[Figure, _Place] = {}
        found = list(_find(model.check()))
        names, numbers = Counter(figure.name for figure, _ in found), Counter[str]()
        for figure, place in found:
            name = figure.name if names[figure.name] == 1 else f"{figure.name}, for {figure.variable}"
            numbers[name] += 1
            places[replace(figure, name=name if numbers[name] == 1 else f"{name} ({numbers[name]})")] = place
        _PLACES[model] = places
    return _PLACES[model]


def _find(model: Model) -> Iterator[tuple[Figure, _Place]]:
    """Yield each figure once, under a name that may not be unique yet."""
    variables = model.ontology.variables.values()
    copies: dict[tuple[str, str], list[Variable]] = {}
    for variable in variables:
        copies.setdefault((variable.node, variable.kind), []).append(variable)
    names = Counter(first.name for first, *_ in copies.values())
    seen = set()
    for (node, kind), group in copies.items():
        first = group[0]
        # The COUNT of a classification is always uniform.
        if _has_free_shares(group) and not (kind == "count" and (node, "classification") in copies):
            yield from _shares(first, first.name if names[first.name] == 1 else first.path)
        for copy in group:
            for dependency in copy.dependencies:
                for rule in dependency.percentages:
                    if (dependency.connector, rule.span) not in seen:
                        seen.add((dependency.connector, rule.span))
                        name = f"the percentage of {_noun(rule.right_words)} in {_noun(rule.left_words)}"
                        yield Figure(name, node, copy.path, rule.value, rule.low, rule.high), (dependency, rule)


def _noun(words: str) -> str:
    """Put a rule's side in quotes if it is a clause, such as `occlusion is not none`."""
    return quoted(words) if " is " in words or " = " in words else words


def _has_free_shares(copies: list[Variable]) -> bool:
    """Tell whether the shares of a node's classes are numbers that the map could state otherwise."""
    first = copies[0]
    if first.kind == "subset" and (len(first.numbers) > 1 or first.numbers.start in (0, len(first.classes))):
        return False
    if any(dependency.form == "table" for copy in copies for dependency in copy.dependencies):
        return False
    return len(first.classes) > 1 and not first.by_family


def _stated(variable: Variable) -> list[float]:
    """Return the shares of a variable's classes, which add up to 1."""
    numbers = variable.weights.numbers if variable.weights else (1.0,) * len(variable.classes)
    total = 1 if variable.weights and variable.weights.has_rest else math.fsum(numbers)
    return [number / total for number in numbers]


def _shares(variable: Variable, name: str) -> Iterator[tuple[Figure, _Place]]:
    """Yield a figure for each class of a variable that does not say `rest`. `name` is what to call the variable."""
    for position, value in enumerate(_stated(variable)):
        share = variable.weights.shares[position] if variable.weights else None
        if not (share and share.is_rest):
            low, high = (share.low, share.high) if share and share.ranged else (value, value)
            node = variable.class_nodes[position] if variable.class_nodes else variable.node
            words = f"the share of {name} = {variable.classes[position]}"
            yield Figure(words, node, variable.path, value, low, high), (variable, position)


def _share_texts(variable: Variable, moved: Mapping[int, float]) -> list[str]:
    """Write the share of each class, with the `moved` ones set and the others giving way."""
    shares = [moved.get(position, value) for position, value in enumerate(_stated(variable))]
    if variable.weights and variable.weights.has_rest:
        written = zip(variable.weights.shares, shares, strict=True)
        return [REST if share.is_rest else share_text(value) for share, value in written]
    taken = math.fsum(moved.values())
    others = math.fsum(value for position, value in enumerate(shares) if position not in moved)
    if taken > 1 + _ROUNDING or (not others and taken < 1 - _ROUNDING):
        names = listed(variable.classes[position] for position in moved)
        message = f"With {percent(taken)} for {names}, the shares cannot add up to 100 %. Choose other shares."
        raise ModelError([Diagnostic("error", "no-rest", variable.node, variable.path, "", message)])
    factor = max(1 - taken, 0) / others if others else 0
    return [share_text(value if position in moved else value * factor) for position, value in enumerate(shares)]


def _write_shares(variable: Variable, texts: list[str], nodes: Mapping[str, Node]) -> None:
    """Write shares into the nodes: those of a count as a list, and all others as weights."""
    node = nodes[variable.node]
    # On a counted SELECTION, the list belongs to the count.
    counted = variable.kind in ("choice", "subset") and any(scope.path == variable.path for scope in variable.repeats)
    if not counted:
        _set(node, MARGINAL, None if variable.class_nodes else ", ".join(texts))
    for class_node, text in zip(variable.class_nodes, texts, strict=False):
        _set(nodes[class_node], WEIGHT, text)


def _set(node: Node, word: str, text: str | None) -> None:
    """Set a node's keyword, or remove it if `text` is None, also where it is drawn as a leaf."""
    node.children = [child for child in node.children if (keyword_leaf(child.text) or ("",))[0] != word]
    node.attributes = [row for row in node.attributes if keyword(row.name) != word]
    if text is not None:
        node.attributes.append(Attribute(word, text))


def _label(label: str, spans: Mapping[tuple[int, int], float]) -> str:
    """Return an arrow's label with these stretches replaced by percentages."""
    for (start, end), value in sorted(spans.items(), reverse=True):
        label = label[:start] + share_text(value) + label[end:]
    return label


def _copy(root: Node) -> Node:
    """Copy a tree of nodes, however deep it is. The copies share their lists of attributes with the originals."""
    copy = replace(root)
    for node in copy.walk():
        node.children = [replace(child) for child in node.children]
    return copy
