"""The public `diff`: it matches the variables and classes of two models, and lists what changed between them.

A variable's classes are the values that it can take, and its marginal says how often each occurs. A test case has a
class for each variable, and may have a concrete value in it. Distances are shares of cases that would have to change.
"""

import contextlib
from collections.abc import Iterator, Sequence
from dataclasses import asdict, dataclass
from typing import Any, Literal

import numpy as np

from peon.assessment.comparison.distances import SAME, AlignedModel, distance_bounds, shared_parents, variation
from peon.assessment.comparison.values import NotComparable, pieces_of, same_values
from peon.compiled import Model
from peon.display import Part, TextResult, TextTable
from peon.errors import LimitError
from peon.model.ontology import Variable
from peon.wording import counted, listed, percent, quoted

Kind = Literal["added", "removed", "renamed", "classes", "size", "values", "arrows", "marginal", "ranges", "dependency"]

# A share has moved if it changed by more than this part of itself, and by more than this amount.
_RELATIVE_NOISE, _ABSOLUTE_NOISE = 1e-9, 1e-18


@dataclass(frozen=True)
class Change:
    """One difference in one variable: its kind, a description, and how much probability it moves, if any."""

    variable: str
    kind: Kind
    text: str
    distance: float | None = None


@dataclass(frozen=True)
class Difference(TextResult):
    """The changes that `diff` found between two models, and how far apart the models are.

    Attributes:
        same: Whether nothing changed.
        changes: Each change, with its `variable`, its `kind`, its `text` and the `distance` that probability moved.
        low: A lower bound on the share of test cases, with their concrete values, that must be replaced to turn a test
            set of the old model into one of the new (the total variation distance). It is None if the variables,
            classes or units differ, or if the models are too large to compare.
        high: The upper bound that goes with `low`.
        conclusion: The result in words.
    """

    same: bool
    changes: tuple[Change, ...]
    low: float | None
    high: float | None
    _obstacle: str = ""
    """Why there is no distance, if there is none."""

    @property
    def conclusion(self) -> str:
        """Say in how many variables the models differ, and what share of test cases that affects."""
        if self.same:
            return "The two models are the same."
        touched = f"The models differ in {counted(len({change.variable for change in self.changes}), 'variable')}."
        if self.low is None or self.high is None:
            return f"{touched} I have no bound on how much a result may differ between them, because {self._obstacle}."
        if self.high <= SAME:
            return f"{touched} Every case is as probable as before."
        low, high = percent(self.low), percent(self.high)
        share = low if low == high else f"between {low} and {high}"
        return f"{touched} To turn a test set of the first into one of the second, {share} of its cases must change."

    def to_json(self) -> dict[str, Any]:
        """Convert the result to plain data.

        Returns:
            The dictionary that `peon diff --json` prints.
        """
        answer = asdict(self)
        del answer["_obstacle"]
        return answer | {"conclusion": self.conclusion}

    def _parts(self) -> list[Part]:
        """List the text and the table that printing the result shows."""
        rows = [
            [change.variable, percent(change.distance) if change.distance else "", change.text]
            for change in self.changes
        ]
        return [self.conclusion, TextTable("", ["variable", "moved", "change"], rows)]


def diff(old: Model, new: Model) -> Difference:
    """Compare two models, and list what changed and how much probability moved.

    Variables and classes are matched by name. Those that are left are matched by the IDs of their nodes, so a renamed
    one is recognised.

    Args:
        old: The earlier model, as `load` returns it.
        new: The later model.

    Returns:
        The changes, variable by variable, and bounds on the distance between the two models.

    Raises:
        ModelError: Either model has errors.

    Example:
        >>> peon.diff(peon.load("weather.mm"), peon.load("weather.mm")).same
        True
    """
    before, after = (list(model.check().ontology.variables.values()) for model in (old, new))
    matches = _matched(_variable_keys(before), _variable_keys(after))
    pairs = {before[old_index]: after[new_index] for old_index, new_index in matches.items()}
    changes = [Change(variable.path, "removed", "removed") for variable in before if variable not in pairs]
    kept = set(pairs.values())
    for variable in after:
        if variable not in kept:
            changes.append(Change(variable.path, "added", f"added: {listed(variable.classes, most=6)}"))
    # Only variables with the same classes in the same entities can have their tables compared.
    orders = {}
    for was, now in pairs.items():
        classes = _matched(_class_keys(was), _class_keys(now))
        changes += _declared(was, now, classes, pairs)
        old_shares, new_shares = old.variables[was.path].probabilities, new.variables[now.path].probabilities
        changes += _marginal(now.path, was, now, old_shares, new_shares, classes)
        changes += _ranges(was, now, classes)
        if len(classes) == len(was.classes) == len(now.classes) and _place(was, pairs) == _place(now, {}):
            orders[was] = [classes[index] for index in range(len(classes))]
    first, second = _aligned(old, new, pairs, orders)
    for was in orders:
        changes += _dependency(first, second, was.path, pairs[was].path)
    bounds: tuple[float | None, float | None] = (None, None)
    obstacle = "their cases are not built alike"
    if len(orders) == len(before) == len(after) and all(change.kind != "size" for change in changes):
        revalued = {change.variable for change in changes if change.kind == "values"}
        try:
            values = {was.path: pieces_of(was, now, orders[was]) for was, now in pairs.items() if now.path in revalued}
            bounds, obstacle = distance_bounds(first, second, values), ""
        except NotComparable as fault:
            obstacle = str(fault)
        except LimitError:
            obstacle = "they are too large to compare"
    positions = {variable.path: index for index, variable in enumerate([*before, *after])}
    changes.sort(key=lambda change: positions[change.variable])
    return Difference(not changes, tuple(changes), *bounds, obstacle)


def _aligned(
    old: Model, new: Model, pairs: dict[Variable, Variable], orders: dict[Variable, list[int]]
) -> tuple[AlignedModel, AlignedModel]:
    """Put both models into the old one's terms. `orders` gives the new position of each comparable class."""
    old_paths = {variable.path: variable.path for variable in orders}
    old_orders = {variable.path: list(range(len(variable.classes))) for variable in orders}
    new_paths = {variable.path: pairs[variable].path for variable in orders}
    new_orders = {variable.path: order for variable, order in orders.items()}
    return AlignedModel(old, old_paths, old_orders), AlignedModel(new, new_paths, new_orders)


def _variable_keys(variables: Sequence[Variable]) -> list[tuple[str, str]]:
    """List what each variable is matched by: first its kind and path, and then its kind and node."""
    return [(f"{variable.kind} {variable.path}", f"{variable.kind} {variable.node}") for variable in variables]


def _class_keys(variable: Variable) -> list[tuple[str, str]]:
    """List what each class is matched by: first its name, and then its node."""
    return list(zip(variable.classes, variable.class_nodes or variable.classes, strict=True))


def _matched(old: Sequence[tuple[str, str]], new: Sequence[tuple[str, str]]) -> dict[int, int]:
    """Match two lists by their first keys, and what is left by their second, and map old positions to new ones.

    A key counts only where exactly one unmatched item on each side has it.
    """
    matched: dict[int, int] = {}
    for key in (0, 1):
        old_left, new_left = _unmatched(old, key, set(matched)), _unmatched(new, key, set(matched.values()))
        for name, positions in old_left.items():
            if len(positions) == 1 and len(new_left.get(name, ())) == 1:
                matched[positions[0]] = new_left[name][0]
    return matched


def _unmatched(items: Sequence[tuple[str, str]], key: int, taken: set[int]) -> dict[str, list[int]]:
    """Group the positions that are not yet `taken` by the first or the second key of their items."""
    positions: dict[str, list[int]] = {}
    for position, keys in enumerate(items):
        if position not in taken:
            positions.setdefault(keys[key], []).append(position)
    return positions


def _place(variable: Variable, pairs: dict[Variable, Variable]) -> list[tuple[Variable, str]]:
    """List the repeated or optional entities around a variable, with `pairs` translating them to the new model."""
    return [
        (
            pairs.get(scope.controller, scope.controller),
            "" if scope.option is None else scope.controller.classes[scope.option],
        )
        for scope in variable.scopes
    ]


def _declared(
    old: Variable, new: Variable, classes: dict[int, int], pairs: dict[Variable, Variable]
) -> Iterator[Change]:
    """Yield the changes in what the map says of a variable: its name, classes, size, concrete values and arrows.

    `classes` maps the positions of its old classes to the new ones, and `pairs` maps old variables to new ones.
    """
    if old.path != new.path:
        yield Change(new.path, "renamed", f"was {old.path}")
    if old.classes != new.classes:
        parts = [f"{name} is gone" for index, name in enumerate(old.classes) if index not in classes]
        parts += [f"{name} is new" for index, name in enumerate(new.classes) if index not in classes.values()]
        renamed = [(old.classes[index], new.classes[new_index]) for index, new_index in classes.items()]
        parts += [f"{was} is now {now}" for was, now in renamed if was != now]
        yield Change(new.path, "classes", listed(parts) or "the classes have another order")
    if old.kind == "subset" and old.numbers != new.numbers:
        yield Change(new.path, "size", f"chooses {_sizes(new)} children, not {_sizes(old)}")
    if values := [
        new.classes[new_index] for index, new_index in classes.items() if not same_values(old, index, new, new_index)
    ]:
        yield Change(new.path, "values", f"other concrete values for {listed(values, most=6)}")
    was = {
        (pairs.get(dependency.source, dependency.source), " ".join(dependency.label.split()))
        for dependency in old.dependencies
    }
    now = {(dependency.source, " ".join(dependency.label.split())) for dependency in new.dependencies}
    for arrows, verb in ((was - now, "loses"), (now - was, "gains")):
        for source, label in sorted(arrows, key=repr):
            yield Change(new.path, "arrows", f"{verb} the arrow {quoted(label, 60)} from {source.name}")


def _sizes(variable: Variable) -> str:
    """Write how many children a selection chooses, such as `2` or `1 to 3`."""
    return " to ".join(map(str, sorted({variable.numbers[0], variable.numbers[-1]})))


def _marginal(
    path: str, old: Variable, new: Variable, was: Sequence[float], now: Sequence[float], classes: dict[int, int]
) -> Iterator[Change]:
    """Yield a change if the classes' shares differ between `was` and `now`, with the largest moves named first."""
    old_indexes = {new_index: index for index, new_index in classes.items()}
    shares = [
        (name, was[old_indexes[index]] if index in old_indexes else 0.0, now[index])
        for index, name in enumerate(new.classes)
    ]
    shares += [(name, was[index], 0.0) for index, name in enumerate(old.classes) if index not in classes]
    # A rare class that doubles is a change, however little probability moves.
    moved = [
        (name, before, after)
        for name, before, after in shares
        if abs(before - after) > max(_RELATIVE_NOISE * max(before, after), _ABSOLUTE_NOISE)
    ]
    if moved:
        gaps = np.array([abs(before - after) for _, before, after in moved])
        texts = [f"{name} {percent(before)} → {percent(after)}" for name, before, after in moved]
        ranked = [texts[index] for index in np.argsort(-gaps.round(15), kind="stable")]
        # The shares of a subset's children do not add up to 1, so the largest move stands for all.
        distance = gaps.max() if new.kind == "subset" else gaps.sum() / 2
        yield Change(path, "marginal", listed(ranked, most=5), float(distance))


def _ranges(old: Variable, new: Variable, classes: dict[int, int]) -> Iterator[Change]:
    """Yield a change if a class has another range, or another class gives way to the ranges. Only verdicts feel it."""
    was, now = _range_texts(old), _range_texts(new)
    texts = [f"{new.classes[to]} {was[at]} → {now[to]}" for at, to in classes.items() if was[at] != now[to]]
    if texts:
        yield Change(new.path, "ranges", f"other ranges: {listed(texts, most=5)}")


def _range_texts(variable: Variable) -> list[str]:
    """Write each class's range, or `rest` if it gives way to a range, or else `none`."""
    shares = variable.weights.shares if variable.weights else ()
    if not any(share.ranged for share in shares):
        return ["none"] * len(variable.classes)
    ends = (f"{percent(share.low, exact=True)} to {percent(share.high, exact=True)}" for share in shares)
    return [
        text if share.ranged else "rest" if share.is_rest else "none" for share, text in zip(shares, ends, strict=True)
    ]


def _dependency(old: AlignedModel, new: AlignedModel, path: str, new_path: str) -> Iterator[Change]:
    """Yield a change if the combinations of a variable with those that it depends on have other probabilities."""
    parents = shared_parents(old, new, path)
    if parents:
        with contextlib.suppress(LimitError):
            distance = variation(old.joint([*parents, path]), new.joint([*parents, path]))
            if distance > SAME:
                yield Change(new_path, "dependency", f"its combinations with {listed(parents)} shift", distance)
