"""Estimating the share of each class from how often it was counted in the data.

Shares are either the counts themselves, or come from a family: a formula such as `normal(10, 5)` whose parameters are
fitted. Intervals and tests use the effective number of cases, which allows for instances that come from one case.
"""

import math
from dataclasses import replace

import numpy as np
from scipy import optimize, special, stats

from peon.arrays import Flags, Floats
from peon.model.scale import Scale
from peon.notation.families import Family, read_family
from peon.notation.faults import Fault
from peon.transform.fitting.result import CONFIDENCE, FittedShare
from peon.transform.fitting.tallies import ClassCounts

_TINY = 1e-300
"""It stands in for a probability of 0, whose logarithm is not finite."""
_UNUSABLE = 1e9
"""The loss of parameters that the family does not allow."""
_PULL_TO_START = 1e-3
"""How much the search prefers the parameters that the user wrote, where the counts leave a choice."""
_WRITTEN_DIGITS = 5
_FULL_DIGITS = 12


def smoothed(seen: Floats, possible: Flags) -> Floats:
    """Return the counts with a little added for each possible class that was never seen.

    Such a class gets half a case. If there are more than two, they get about one case together.
    """
    unseen = possible & (seen == 0)
    return seen + unseen * float(f"{1 / max(int(unseen.sum()), 2):.2g}")


def with_intervals(names: tuple[str, ...], counts: ClassCounts, estimates: Floats) -> tuple[FittedShare, ...]:
    """Pair each class's estimated share with its count and its confidence interval (Clopper-Pearson)."""
    cases, tail = counts.cases, (1 - CONFIDENCE) / 2
    hits = np.minimum(counts.cells / counts.instances, 1) * cases
    lows = np.where(hits > 0, stats.beta.ppf(tail, np.maximum(hits, 1e-9), cases - hits + 1), 0)
    highs = np.where(hits < cases, stats.beta.isf(tail, hits + 1, np.maximum(cases - hits, 1e-9)), 1)
    figures = np.stack([counts.cells, estimates, lows, highs], axis=1).tolist()
    return tuple(FittedShare(name, *row) for name, row in zip(names, figures, strict=True))


def p_value(counts: ClassCounts, expected: Floats, freedom: int) -> float:
    """Compute how likely chance alone would put the counts this far from the `expected` shares (a G-test).

    `freedom` is the test's number of degrees of freedom. Without any, nothing can be shown and the result is 1.
    """
    seen = counts.cells / counts.cells.sum()
    statistic = 2 * counts.cases * special.rel_entr(seen, np.maximum(expected, _TINY)).sum()
    return float(stats.chi2.sf(statistic, freedom)) if freedom > 0 else 1.0


def fit_family(start: Family, scale: Scale, seen: Floats) -> tuple[str, Floats]:
    """Find the parameters of a family that best explain the counts `seen`, searching from those of `start`.

    Return the family as the map writes it, and the share that it gives each class.
    """
    # The number of trials of a binomial is not fitted.
    fixed = start.parameters[:1] if start.name == "binomial" else ()
    origin = np.array(start.parameters[len(fixed) :])
    # Half a case spread over all classes keeps the optimum finite.
    wanted = (seen + 0.5 / len(seen)) / (seen.sum() + 0.5)
    steps = np.where(origin == 0, np.abs(origin).max() or 1, np.abs(origin))

    def arguments(moves: Floats, digits: int) -> str:
        """Write the parameters that lie `moves` steps away from the starting ones."""
        return ", ".join([*(f"{n:.0f}" for n in fixed), *(f"{n:.{digits}g}" for n in origin + steps * moves)])

    def masses(text: str) -> Floats:
        """Compute the probability of each class under the family with these parameters."""
        return replace(scale, family=read_family(start.name, text)).masses()

    def loss(moves: Floats) -> float:
        """Score a choice of parameters: the lower, the better it explains the counts."""
        try:
            shares = masses(arguments(moves, _FULL_DIGITS))
        except Fault:
            return _UNUSABLE
        inside = float(shares.sum())
        if not inside > _TINY:
            return _UNUSABLE
        # Data outside all classes is not counted, so the family is cut to them. Where the counts leave a choice,
        # the last terms prefer a family that lies within the classes, and near what was written.
        ties = (_PULL_TO_START * float(moves @ moves) - math.log(inside)) / (seen.sum() + 1)
        return float(ties - wanted @ np.log(np.maximum(shares / inside, _TINY)))

    simplex = np.vstack([np.zeros(len(origin)), 0.25 * np.eye(len(origin))])
    options = {"initial_simplex": simplex, "xatol": 1e-5, "fatol": 1e-11}
    best = optimize.minimize(loss, simplex[0], method="Nelder-Mead", options=options).x
    text = arguments(best, _WRITTEN_DIGITS)
    try:
        shares = masses(text)
    except Fault:  # rounded onto a bound
        shares = masses(text := arguments(best, _FULL_DIGITS))
    return f"{start.name}({text})", shares / shares.sum()
