"""This module tests the uniformity hypothesis: that all concrete values of a class fail equally often."""

import math
from dataclasses import dataclass
from typing import Literal

import numpy as np

from peon.arrays import Flags, Floats
from peon.assessment.weaknesses.contrast import Contrast, log_ratio

_QUANTILES = np.array([0.005, 0.02, 0.05, 0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 0.95, 0.98, 0.995])
_TESTED = 3
_EVIDENCE_A_FAILURE = 0.19
"""What a failure adds to the evidence, on average, if one half of a class fails four times as often as the other."""
_POWER_MARGIN = 1.28
"""In standard deviations. With it, such a difference shows about nine times in ten."""


@dataclass(frozen=True, eq=False)
class ValueTest:
    """The test of one class, at the position `index` on an axis. `at` is where to split it, if it is uneven."""

    axis: int
    index: int
    state: Literal["uneven", "even", "unsure"]
    at: float = math.nan
    worse_above: bool = False


def value_tests(contrast: Contrast, risk: float) -> list[ValueTest]:
    """Test each class that has different values. `risk` is the chance of a false alarm in all of them together."""
    rows, classes = contrast.observations, []
    for axis, values in rows.values.items():
        for index in range(len(rows.axes[axis].reference.variable.classes)):
            own = values[_members(contrast, axis, index)]
            if len(own) and own.min() < own.max():
                classes.append((axis, index))
    needed = math.log(2 * len(_QUANTILES) * max(len(classes), 1) / risk)
    return [_tested(contrast, axis, index, needed) for axis, index in classes]


def _members(contrast: Contrast, axis: int, index: int) -> Flags:
    """Flag the rows of a class that have a value."""
    rows = contrast.observations
    return np.asarray((rows.columns[axis] == index) & np.isfinite(rows.values[axis]))


def _tested(contrast: Contrast, axis: int, index: int, needed: float) -> ValueTest:
    """Compare the two sides of some quantiles of one class. The evidence must be above `needed`."""
    rows, members = contrast.observations, _members(contrast, axis, index)
    if not rows.failed[members].any():
        return ValueTest(axis, index, "unsure")
    values, counts = rows.values[axis], contrast.rough_counts[members]
    steps, places = np.unique(values[members], return_inverse=True)
    due, lost = np.bincount(places, counts).cumsum(), np.bincount(places, counts * rows.failed[members]).cumsum()
    whole = lost[-1], due[-1]
    scores = np.array([log_ratio(lost, due, *whole), log_ratio(lost[-1] - lost, due[-1] - due, *whole)])[:, :-1]
    grid = np.unique(np.minimum(np.searchsorted(due, _QUANTILES * due[-1]), len(steps) - 2))
    for flat in np.argsort(-scores[:, grid], axis=None, kind="stable")[:_TESTED].tolist():
        above, place = divmod(flat, len(grid))
        worse = (values > steps[grid[place]]) == bool(above)
        if contrast.evidence(members & worse, members & ~worse) > needed:
            return ValueTest(axis, index, "uneven", _round_split(steps, scores[above]), bool(above))
    enough = (math.sqrt(2 * needed) + _POWER_MARGIN) ** 2 / (2 * _EVIDENCE_A_FAILURE)
    return ValueTest(axis, index, "even" if contrast.independent_failures(members) >= enough else "unsure")


def _round_split(steps: Floats, scores: Floats) -> float:
    """Return the roundest number that splits the sorted values nearly as well as the best one.

    `scores` has an entry for the gap after each value. A value that equals the number counts as above it.
    """
    best = int(scores.argmax())
    for digits in range(1, 18):
        number = float(f"{(steps[best] + steps[best + 1]) / 2:.{digits}g}")
        gap = int(np.searchsorted(steps, number)) - 1
        if 0 <= gap < len(scores) and scores[gap] >= scores[best] - 1:
            return number
    return float(steps[best + 1])
