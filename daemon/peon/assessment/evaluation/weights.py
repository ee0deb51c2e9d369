"""The weight of a case: the model's probability of its cell, over the number of cases in that cell."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal

import numpy as np

from peon import limits
from peon.arrays import Flags, Floats, Integers
from peon.assessment.evaluation.domain import Axis, Domain
from peon.assessment.raking import rake
from peon.errors import LimitError
from peon.wording import listed

Method = Literal["drawn", "cells", "raking", "marginals", "unweighted"]

_TOO_FINE = 0.01
"""Cells are too fine if more mass than this has no test, and as many cases drawn from the model would do no better."""
_RAKING_GAP = 1e-3
_LISTED = 100


@dataclass(frozen=True)
class Untested:
    """Classes that occur together in the model, but in no test."""

    classes: dict[str, str]
    mass: float


@dataclass(frozen=True, eq=False)
class CaseWeights:
    """For each distinct row of labels, the weight of one case. It is 0 if the model calls the row impossible."""

    method: Method
    each: Floats
    untested_mass: float = 0.0
    untested: tuple[Untested, ...] = ()
    bridged_mass: float | None = 0.0
    """That of the cells without a test for which raking lets other cells speak. None if there are too many to sum."""


def weigh(domain: Domain, axes: Sequence[Axis], labels: Integers, counts: Floats, method: str = "auto") -> CaseWeights:
    """`labels` has a class for each row and axis, and `counts` the cases of each row."""
    if not axes:
        return CaseWeights("unweighted", np.full(len(counts), 1 / max(1, counts.sum())))
    table = _joint(domain, axes)
    cells = None if table is None else _by_cells(table, axes, labels, counts)
    if table is not None and cells is not None:
        by_chance = float((table * (1 - table) ** counts.sum()).sum())
        fine = len(axes) > 1 and min(by_chance, cells.untested_mass) > _TOO_FINE
        if method == "cells" or (method == "auto" and not fine):
            return cells
    if method != "cells":
        margins = domain.margins(axes)
        raked = _by_raking(domain, axes, labels, counts, table, margins)
        raked = raked or _by_raking(domain, axes, labels, counts, table, margins[: len(axes)], "marginals")
        if found := raked or cells:
            return found
    reason = "" if method == "cells" else ", and no weights on these cases meet the model's marginals"
    raise LimitError(
        f"I can't re-weight over {listed(axis.reference.path for axis in axes)}: they have too many combinations"
        f"{reason}. Name the variables that matter most with --over, or add cases."
    )


def _joint(domain: Domain, axes: Sequence[Axis]) -> Floats | None:
    try:
        return domain.table(axes) if math.prod(len(axis.classes) for axis in axes) <= limits.TABLE_CELLS else None
    except LimitError:
        return None


def _places(labels: Integers, shape: Sequence[int]) -> Integers:
    return np.ravel_multi_index(tuple(labels.T), tuple(shape))


def _found(table: Floats, labels: Integers, counts: Floats) -> Floats:
    return np.bincount(_places(labels, table.shape), counts, table.size).reshape(table.shape).astype(float)


def _by_cells(table: Floats, axes: Sequence[Axis], labels: Integers, counts: Floats) -> CaseWeights:
    found = _found(table, labels, counts)
    each = (table / np.where(found > 0, found, 1))[tuple(labels.T)]
    missed = table * (found == 0)
    return CaseWeights("cells", each, min(1.0, float(missed.sum())), tuple(_largest(missed, axes)))


def _largest(missed: Floats, axes: Sequence[Axis]) -> list[Untested]:
    places = np.flatnonzero(missed)
    found = []
    for place in places[np.argsort(-missed.flat[places], kind="stable")[:_LISTED]]:
        cell = zip(axes, np.unravel_index(place, missed.shape), strict=True)
        found.append(Untested({axis.reference.path: axis.classes[at] for axis, at in cell}, float(missed.flat[place])))
    return found


def _by_raking(
    domain: Domain,
    axes: Sequence[Axis],
    labels: Integers,
    counts: Floats,
    table: Floats | None,
    margins: Sequence[tuple[int, ...]],
    method: Method = "raking",
) -> CaseWeights | None:
    """None if no weights meet the margins. A class or pair without a case is untested, and no other speaks for it."""
    targets = {
        margin: domain.table([axes[at] for at in margin]) if table is None else _summed(table, margin)
        for margin in (margins if table is not None else domain.margins(axes))
    }
    possible = np.ones(len(counts), dtype=bool) if table is None else table[tuple(labels.T)] > 0
    for margin, target in targets.items():
        possible &= target[tuple(labels[:, margin].T)] > 0
    counts = counts * possible
    empty = {margin: _found(targets[margin], labels[:, margin], counts) == 0 for margin in margins}
    missed = {margin: targets[margin] * _unexplained(margin, empty) for margin in margins}
    untested = [one for margin in margins for one in _largest(missed[margin], [axes[at] for at in margin])]
    # Without the joint table the sum has to do, which errs on the safe side where the gaps overlap.
    mass, bridged = sum(float(part.sum()) for part in missed.values()), None
    if table is not None:
        gaps = np.zeros(table.shape, dtype=bool)
        for margin in margins:
            gaps |= empty[margin].reshape([size if at in margin else 1 for at, size in enumerate(table.shape)])
        mass, tested = float(table[gaps].sum()), table * ~gaps
        bridged = float(tested[_found(table, labels, counts) == 0].sum())
        targets = {margin: _summed(tested, margin) for margin in margins}
    wanted = {margin: targets[margin] * ~empty[margin] for margin in margins}
    if not all(target.any() for target in wanted.values()):
        return None
    raked = rake(counts, [(_places(labels[:, at], one.shape), one.ravel() / one.sum()) for at, one in wanted.items()])
    if raked.gap > _RAKING_GAP + (mass if table is None else 0):
        return None
    largest = tuple(sorted(untested, key=lambda one: -one.mass)[:_LISTED])
    # As with cells, the weights add up to the tested mass. They stay above 0, which would mean impossible.
    each = raked.weights * max(1 - mass, 1e-12) / np.where(counts > 0, counts, 1)
    return CaseWeights(method, each, min(1.0, mass), largest, bridged)


def _summed(table: Floats, margin: tuple[int, ...]) -> Floats:
    return np.asarray(table.sum(axis=tuple(at for at in range(table.ndim) if at not in margin)))


def _unexplained(margin: tuple[int, ...], empty: dict[tuple[int, ...], Flags]) -> Flags:
    """The cells without a case, but for the pairs of a class that has none at all."""
    if len(margin) == 1:
        return empty[margin]
    return empty[margin] & ~empty[margin[:1]][:, None] & ~empty[margin[1:]]
