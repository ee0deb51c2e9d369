"""Shares from counts: as they were seen, or by a family."""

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


def smoothed(seen: Floats, possible: Flags) -> Floats:
    """The counts. A possible class that was never seen gets half a case, and all such about one together."""
    unseen = possible & (seen == 0)
    return seen + unseen * float(f"{1 / max(int(unseen.sum()), 2):.2g}")


def with_intervals(names: tuple[str, ...], counts: ClassCounts, estimates: Floats) -> tuple[FittedShare, ...]:
    """Clopper-Pearson intervals at the effective number of cases."""
    cases, tail = counts.cases, (1 - CONFIDENCE) / 2
    hits = np.minimum(counts.cells / counts.instances, 1) * cases
    lows = np.where(hits > 0, stats.beta.ppf(tail, np.maximum(hits, 1e-9), cases - hits + 1), 0)
    highs = np.where(hits < cases, stats.beta.isf(tail, hits + 1, np.maximum(cases - hits, 1e-9)), 1)
    figures = np.stack([counts.cells, estimates, lows, highs], axis=1).tolist()
    return tuple(FittedShare(name, *row) for name, row in zip(names, figures, strict=True))


def p_value(counts: ClassCounts, expected: Floats, freedom: int) -> float:
    """The G-test of counts against shares, at the effective number of cases."""
    seen = counts.cells / counts.cells.sum()
    statistic = 2 * counts.cases * special.rel_entr(seen, np.maximum(expected, 1e-300)).sum()
    return float(stats.chi2.sf(statistic, freedom)) if freedom > 0 else 1.0


def fit_family(start: Family, scale: Scale, seen: Floats) -> tuple[str, Floats]:
    """The most likely member of the family, given how many fell into each class: its text, and its shares."""
    fixed = start.parameters[:1] if start.name == "binomial" else ()
    origin = np.array(start.parameters[len(fixed) :])
    # Half a case spread over all classes keeps the optimum finite.
    wanted = (seen + 0.5 / len(seen)) / (seen.sum() + 0.5)
    steps = np.where(origin == 0, np.abs(origin).max() or 1, np.abs(origin))

    def arguments(moves: Floats, digits: int) -> str:
        return ", ".join([*(f"{n:.0f}" for n in fixed), *(f"{n:.{digits}g}" for n in origin + steps * moves)])

    def masses(text: str) -> Floats:
        return replace(scale, family=read_family(start.name, text)).masses()

    def loss(moves: Floats) -> float:
        try:
            found = masses(arguments(moves, 12))
        except Fault:
            return 1e9
        inside = float(found.sum())
        if not inside > 1e-300:
            return 1e9
        # Data outside all classes is not counted, so the family is cut to them. Where the counts leave a choice,
        # the last terms prefer a family that lies within the classes, and near what was written.
        ties = (1e-3 * float(moves @ moves) - math.log(inside)) / (seen.sum() + 1)
        return float(ties - wanted @ np.log(np.maximum(found / inside, 1e-300)))

    simplex = np.vstack([np.zeros(len(origin)), 0.25 * np.eye(len(origin))])
    options = {"initial_simplex": simplex, "xatol": 1e-5, "fatol": 1e-11}
    best = optimize.minimize(loss, simplex[0], method="Nelder-Mead", options=options).x
    text = arguments(best, 5)
    try:
        found = masses(text)
    except Fault:  # rounded onto a bound
        found = masses(text := arguments(best, 12))
    return f"{start.name}({text})", found / found.sum()
