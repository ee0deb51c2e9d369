"""Matching two models up, and listing their differences."""

import contextlib
from collections.abc import Iterator, Sequence
from dataclasses import asdict, dataclass
from typing import Any, Literal

import numpy as np

from peon.assessment.comparison.distances import SAME, AlignedModel, distance_bounds, variation
from peon.compiled import Model
from peon.display import Part, TextResult, TextTable
from peon.errors import LimitError
from peon.model.ontology import Variable
from peon.wording import counted, listed, percent, quoted

Kind = Literal["added", "removed", "renamed", "classes", "size", "values", "arrows", "marginal", "dependency"]


@dataclass(frozen=True)
class Change:
    """One difference, in one variable."""

    variable: str
    kind: Kind
    text: str
    distance: float | None = None
    """How much probability moved."""


@dataclass(frozen=True)
class Difference(TextResult):
    """What `diff` found."""

    same: bool
    changes: tuple[Change, ...]
    low: float | None
    high: float | None
    """Bounds on the total variation distance of abstract cases; None if variables or classes differ."""

    @property
    def conclusion(self) -> str:
        """One or two sentences."""
        if self.same:
            return "The two models are the same."
        touched = f"The models differ in {counted(len({change.variable for change in self.changes}), 'variable')}."
        if self.low is None or self.high is None:
            return f"{touched} Their cases are not built alike, so I give no distance for the whole."
        if self.high <= SAME:
            return f"{touched} Every abstract case is as probable as before."
        low, high = percent(self.low), percent(self.high)
        share = low if low == high else f"between {low} and {high}"
        return f"{touched} To turn a test set of the first into one of the second, {share} of its cases must change."

    def to_json(self) -> dict[str, Any]:
        """What `--json` prints."""
        return asdict(self) | {"conclusion": self.conclusion}

    def _parts(self) -> list[Part]:
        rows = [[one.variable, percent(one.distance) if one.distance else "", one.text] for one in self.changes]
        return [self.conclusion, TextTable("", ["variable", "moved", "change"], rows)]


def diff(old: Model, new: Model) -> Difference:
    """Variables and classes are matched by name, and those that are left by their nodes' IDs."""
    before, after = (list(model.check().ontology.variables.values()) for model in (old, new))
    keys = ([(_sort(one) + one.path, _sort(one) + one.node) for one in side] for side in (before, after))
    pairs = {before[at]: after[other] for at, other in _matched(*keys).items()}
    changes = [Change(one.path, "removed", "removed") for one in before if one not in pairs]
    found = set(pairs.values())
    changes += [Change(one.path, "added", f"added: {listed(one.classes, most=6)}") for one in after if one not in found]
    orders = {}
    for one, other in pairs.items():
        classes = _matched(_class_keys(one), _class_keys(other))
        changes += _declared(one, other, classes, pairs)
        changes += _marginal(
            other.path,
            one,
            other,
            old.variables[one.path].probabilities,
            new.variables[other.path].probabilities,
            classes,
        )
        if len(classes) == len(one.classes) == len(other.classes) and _place(one, pairs) == _place(other, {}):
            orders[one] = [classes[at] for at in range(len(classes))]
    first = AlignedModel(
        old, {one.path: one.path for one in orders}, {one.path: list(range(len(one.classes))) for one in orders}
    )
    second = AlignedModel(new, {one.path: pairs[one].path for one in orders}, {one.path: orders[one] for one in orders})
    for one in orders:
        changes += _dependency(first, second, one.path, pairs[one].path)
    alike = len(orders) == len(before) == len(after) and all(change.kind != "size" for change in changes)
    bounds: tuple[float | None, float | None] = (None, None)
    with contextlib.suppress(LimitError):
        bounds = distance_bounds(first, second) if alike else bounds
    positions = {one.path: at for at, one in enumerate([*before, *after])}
    return Difference(not changes, tuple(sorted(changes, key=lambda change: positions[change.variable])), *bounds)


def _sort(variable: Variable) -> str:
    return f"{variable.kind} "


def _class_keys(variable: Variable) -> list[tuple[str, str]]:
    return list(zip(variable.classes, variable.class_nodes or variable.classes, strict=True))


def _matched(old: Sequence[tuple[str, str]], new: Sequence[tuple[str, str]]) -> dict[int, int]:
    """Positions in `new`, by position in `old`. The second key only counts where it is unique on both sides."""
    matched: dict[int, int] = {}
    for key in (0, 1):
        sides: list[dict[str, list[int]]] = [{}, {}]
        for side, keys, taken in zip(sides, (old, new), (matched.keys(), set(matched.values())), strict=True):
            for at, found in enumerate(keys):
                if at not in taken:
                    side.setdefault(found[key], []).append(at)
        matched |= {
            ats[0]: sides[1][name][0] for name, ats in sides[0].items() if len(ats) == 1 == len(sides[1].get(name, ()))
        }
    return matched


def _place(variable: Variable, pairs: dict[Variable, Variable]) -> list[tuple[Variable, str]]:
    """The entities around it, in the new model's terms."""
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
    if old.path != new.path:
        yield Change(new.path, "renamed", f"was {old.path}")
    if old.classes != new.classes:
        parts = [f"{name} is gone" for at, name in enumerate(old.classes) if at not in classes]
        parts += [f"{name} is new" for at, name in enumerate(new.classes) if at not in classes.values()]
        renamed = [(old.classes[at], new.classes[other]) for at, other in classes.items()]
        parts += [f"{was} is now {now}" for was, now in renamed if was != now]
        yield Change(new.path, "classes", listed(parts) or "the classes have another order")
    if old.kind == "subset" and old.numbers != new.numbers:
        yield Change(new.path, "size", f"chooses {_sizes(new)} children, not {_sizes(old)}")
    if values := [new.classes[other] for at, other in classes.items() if _value(old, at) != _value(new, other)]:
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
    return " to ".join(map(str, sorted({variable.numbers[0], variable.numbers[-1]})))


def _value(variable: Variable, index: int) -> object:
    """A family only shapes the values of a class without an end."""
    scale = variable.scale
    if scale is None or not isinstance(value := scale.values[index], tuple):
        return scale and scale.values[index]
    return value, scale.unit, None if all(part.bounded for part in value) else scale.family


def _marginal(
    path: str, old: Variable, new: Variable, was: Sequence[float], now: Sequence[float], classes: dict[int, int]
) -> Iterator[Change]:
    back = {other: at for at, other in classes.items()}
    shares = [(name, was[back[at]] if at in back else 0.0, now[at]) for at, name in enumerate(new.classes)]
    shares += [(name, was[at], 0.0) for at, name in enumerate(old.classes) if at not in classes]
    # A rare class that doubles is a change, however little probability moves.
    moved = [share for share in shares if abs(share[1] - share[2]) > max(1e-9 * max(share[1:]), 1e-18)]
    if moved:
        gaps = np.array([abs(before - after) for _, before, after in moved])
        texts = [f"{name} {percent(before)} → {percent(after)}" for name, before, after in moved]
        ranked = [texts[at] for at in np.argsort(-gaps.round(15), kind="stable")]
        yield Change(
            path, "marginal", listed(ranked, most=5), float(gaps.max() if new.kind == "subset" else gaps.sum() / 2)
        )


def _dependency(old: AlignedModel, new: AlignedModel, path: str, new_path: str) -> Iterator[Change]:
    parents = [one for one in dict.fromkeys(old.parents(path) + new.parents(path)) if one is not None]
    if parents:
        with contextlib.suppress(LimitError):
            distance = variation(old.joint([*parents, path]), new.joint([*parents, path]))
            if distance > SAME:
                yield Change(new_path, "dependency", f"its combinations with {listed(parents)} shift", distance)
