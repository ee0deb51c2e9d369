"""Find the coupling of two marginals under any number of terms.

A coupling is a joint table whose row sums and column sums are the marginals `rows` and `columns`. A term is what one
arrow asks for. A "sharp" term is followed as far as the marginals allow; a noisy one only weights the cells, and the
product of those weights is the "kernel". Three steps leave exactly one coupling:

1. Keep the couplings with the least expected number of broken sharp rules.
2. Of these, keep those with the least sharp cost, each cost divided by its spread (its standard deviation).
3. Of these, take the one nearest (Kullback-Leibler) to independence times the kernel.

Steps 1 and 2 are optimal transport (support.py). Step 3 is matrix scaling (scaling.py, correlations.py).
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass, field

import numpy as np

from peon.arrays import Floats
from peon.coupling.correlations import WantedCorrelation, correlate
from peon.coupling.problem import CouplingError, Solution, Term
from peon.coupling.scaling import scale
from peon.coupling.support import Support, least_cost

# The final check of a result.
_TOLERANCE = 1e-9  # No class may be off by more.
_RELATIVE_TOLERANCE = 1e-6  # A rare class must also be right to this share of its size.
_ROUNDING = 1e-12  # What rounding may leave in the sum of a row, or on a class rarer than _TOLERANCE.

_TIE = 1e-9  # Scores that differ by less than this share of their range count as equal.
_SCORE_ROUNDING = 4e-16  # So do those within two rounding errors, as from a formula that is really constant.
_LEAST_TIE = 1e-300  # It keeps the bound above 0 where all scores are 0.
_COST_ROUNDING = 1e-14  # A cost is without effect if less than this share of it depends on row and column together.
_ZERO_STRENGTH = 1e-7  # The sign of a smaller strength is an accident of where the search stopped.


@dataclass(eq=False)
class _SummedTerms:
    """The terms, gathered by what they add to: the sharp cost of step 2, or the kernel and correlations of step 3."""

    log_kernel: Floats
    cost: Floats | None = None
    correlations: list[WantedCorrelation] = field(default_factory=list)
    without_effect: list[int] = field(default_factory=list)


def solve(rows: Floats, columns: Floats, terms: Sequence[Term]) -> Solution:
    """Return the one coupling that the three steps leave. Raise CouplingError if it misses its marginals."""
    live_rows, live_columns = rows[rows > 0], columns[columns > 0]
    # A class is "live" if it has mass. The others take no part in the three steps.
    all_live = len(live_rows) == len(rows) and len(live_columns) == len(columns)
    live = np.s_[:, :] if all_live else np.ix_(rows > 0, columns > 0)
    broken = broken_rules(terms, (len(rows), len(columns)))
    summed = _SummedTerms(np.zeros((len(live_rows), len(live_columns))))
    for position, term in enumerate(terms):
        _add_term(summed, position, term, rows, columns)
    support = Support.full(len(live_rows), len(live_columns))
    for cost in (broken[live], summed.cost):
        if cost is not None and cost.any():
            support = least_cost(live_rows, live_columns, cost, support)
    conditional = np.empty(broken.shape) if all_live else _by_rules_alone(columns, broken)
    against: list[int] = []
    try:
        if summed.correlations:
            conditional[live], strengths = correlate(
                live_rows, live_columns, summed.log_kernel, support, summed.correlations
            )
            pairs = zip(summed.correlations, strengths, strict=True)
            against = [
                correlation.term
                for correlation, strength in pairs
                if strength * np.sign(correlation.wanted) < -_ZERO_STRENGTH
            ]
        else:
            conditional[live] = scale(live_rows, live_columns, summed.log_kernel, support).table
    except np.linalg.LinAlgError as error:
        raise CouplingError("The equations of the coupling could not be solved precisely.") from error
    check_marginals(rows, columns, conditional)
    return Solution(conditional, tuple(summed.without_effect), tuple(against))


def check_marginals(rows: Floats, columns: Floats, conditional: Floats) -> None:
    """Refuse a table that misses a class by 1e-9, or one of 1e-9 or more by a millionth of its size."""
    miss = np.abs(rows @ conditional - columns)
    allowed = np.where(columns >= _TOLERANCE, np.minimum(_TOLERANCE, _RELATIVE_TOLERANCE * columns), _ROUNDING)
    if not ((miss <= allowed).all() and np.abs(conditional.sum(axis=1) - 1).max() <= _ROUNDING):
        raise CouplingError(f"The best coupling found misses the marginal by {miss.max():.2g}.")


def broken_rules(terms: Sequence[Term], shape: tuple[int, int]) -> Floats:
    """Count the sharp rules that each cell breaks. A factor of 0 in a kernel counts as one."""
    broken = np.zeros(shape)
    for term in terms:
        if term.form == "kernel":
            broken += term.values == 0
        elif term.form == "rules" and term.sharp:
            broken += term.values
    return broken


def _by_rules_alone(columns: Floats, broken: Floats) -> Floats:
    """Return the table for rows without mass: the marginal, over the columns that break the fewest rules."""
    broken = np.where(columns > 0, broken, np.inf)
    table = (broken == broken.min(axis=1, keepdims=True)) * columns
    return table / table.sum(axis=1, keepdims=True)


def _add_term(summed: _SummedTerms, position: int, term: Term, rows: Floats, columns: Floats) -> None:
    """Add the term at `position` to the kernel, the correlations or the sharp cost, as its strength decides."""
    live_rows, live_columns = rows[rows > 0], columns[columns > 0]
    if term.positions is not None:
        scores = _centred(term.values[rows > 0], live_rows)
        positions = _centred(term.positions[columns > 0], live_columns)
        # Of (score − position)², only this part differs between couplings.
        cost = -2 * scores[:, None] * positions
    else:
        values = term.values[np.ix_(rows > 0, columns > 0)]
        if term.form == "kernel":
            summed.log_kernel += np.log(np.where(values > 0, values, 1))
            return
        cost = _doubly_centred(values, live_rows, live_columns)
    peak = float(np.abs(cost).max())
    # Dividing by the peak keeps the squares from overflowing or vanishing.
    spread = peak * math.sqrt(live_rows @ (cost / peak) ** 2 @ live_columns) if peak else 0.0
    if spread == 0:
        summed.without_effect.append(position)
    elif term.measure == "correlation":
        summed.correlations.append(WantedCorrelation(position, -cost / spread, term.amount))
    elif term.measure == "beta":
        summed.log_kernel -= term.amount * cost
    elif term.amount > 0:
        noise = term.amount
        beta = -math.log(noise) if term.form == "rules" else 2 * (1 - noise) / noise / spread
        summed.log_kernel -= cost * beta
    elif term.form != "rules":
        summed.cost = cost / spread if summed.cost is None else summed.cost + cost / spread


def _centred(scores: Floats, masses: Floats) -> Floats:
    """Return the scores less their mean, with nearly equal scores made equal."""
    levels = np.sort(scores)
    tie = max(_TIE * (levels[-1] - levels[0]), _SCORE_ROUNDING * max(-levels[0], levels[-1]), _LEAST_TIE)
    starts = np.concatenate([levels[:1], levels[1:][levels[1:] - levels[:-1] >= tie]])
    tied = starts[starts.searchsorted(scores, side="right") - 1] - levels[0]
    return tied - masses @ tied


def _doubly_centred(cost: Floats, rows: Floats, columns: Floats) -> Floats:
    """Return the cost less all that depends on the row alone or the column alone, which no coupling can change."""
    mixed = cost - cost[:, :1] - cost[:1] + cost[0, 0]
    if np.abs(mixed).max() <= _COST_ROUNDING * np.abs(cost).max():
        return np.zeros(cost.shape)
    mixed -= (mixed @ columns)[:, None]
    return mixed - rows @ mixed
