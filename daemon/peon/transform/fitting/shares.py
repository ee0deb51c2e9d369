"""Estimating the share of each class from how often it was counted in the data.

Intervals and tests use the effective number of cases, which allows for instances that come from one case.
"""

import math
from collections.abc import Sequence

import numpy as np
from scipy import special, stats

from peon.arrays import Flags, Floats
from peon.transform.fitting.result import CONFIDENCE, FittedShare
from peon.transform.fitting.tallies import ClassCounts, pooled

_TINY = 1e-300
"""It stands in for a probability of 0, whose logarithm is not finite."""


def smoothed(seen: Floats, possible: Flags) -> Floats:
    """Return the counts with a little added for each possible class that was never seen.

    Such a class gets half a case. If there are more than two, they get about one case together.
    """
    unseen = possible & (seen == 0)
    return seen + unseen * float(f"{1 / max(int(unseen.sum()), 2):.2g}")


def with_intervals(names: tuple[str, ...], seen: Floats, estimates: Floats, limits: Floats) -> tuple[FittedShare, ...]:
    """Pair each class's estimated share with its count and its lower and upper confidence limits."""
    figures = np.stack([seen, estimates, *np.clip(limits, 0, 1)], axis=1).tolist()
    return tuple(FittedShare(name, *row) for name, row in zip(names, figures, strict=True))


def confidence_limits(copies: Sequence[tuple[ClassCounts, tuple[int, ...]]]) -> Floats:
    """Compute the limits of each class's share, in the shape (2, classes), from the counts of a node's copies.

    Beside each copy's counts stands the row of them that is meant, which is empty for a marginal. The limits are
    Clopper-Pearson's, unless counts were corrected for missing labels. Then those of the copies are averaged, which is
    right if the copies err together, and otherwise on the safe side.
    """
    rows = [_row(counts, row) for counts, row in copies]
    if not any(counts.completions for counts, _ in copies):
        return _clopper_pearson(pooled(rows))
    total = np.zeros((2, len(rows[0].cells)))
    for (counts, row), own in zip(copies, rows, strict=True):
        if counts.completions and counts.labels[0].child is not None:
            total += own.instances * np.stack([child.limits()[:, 1] for child in counts.completions], axis=1)
        elif own.instances:
            total += own.instances * (
                counts.completions[0].limits(row) if counts.completions else _clopper_pearson(own)
            )
    return total / math.fsum(own.instances for own in rows)


def _row(counts: ClassCounts, row: tuple[int, ...]) -> ClassCounts:
    """Return the counts of the last variable, given the classes `row` of the others."""
    instances = float(counts.cells[row].sum()) if row else counts.instances
    return ClassCounts(counts.cells[row], instances, counts.cases * instances / (counts.instances or 1))


def _clopper_pearson(counts: ClassCounts) -> Floats:
    """Compute the exact binomial limits of each class's share."""
    cases, tail = counts.cases, (1 - CONFIDENCE) / 2
    hits = np.minimum(counts.cells / counts.instances, 1) * cases
    lows = np.where(hits > 0, stats.beta.ppf(tail, np.maximum(hits, 1e-9), cases - hits + 1), 0)
    highs = np.where(hits < cases, stats.beta.isf(tail, hits + 1, np.maximum(cases - hits, 1e-9)), 1)
    return np.stack([lows, highs])


def p_value(counts: ClassCounts, expected: Floats, freedom: int) -> float:
    """Compute how likely chance alone would put the counts this far from the `expected` shares (a G-test).

    `freedom` is the test's number of degrees of freedom. Without any, nothing can be shown and the result is 1.
    """
    seen = counts.cells / counts.cells.sum()
    statistic = 2 * counts.cases * special.rel_entr(seen, np.maximum(expected, _TINY)).sum()
    return float(stats.chi2.sf(statistic, freedom)) if freedom > 0 else 1.0
