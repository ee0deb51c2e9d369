"""Find the coupling of two marginals under any number of terms.

A coupling is a joint table whose row sums and column sums are the marginals `rows` and `columns`. A term is what one
arrow asks for. A "sharp" term is followed as far as the marginals allow; a noisy one only weights the cells, and the
product of those weights is the "kernel". Three steps leave exactly one coupling:

1. Keep the couplings with the least expected number of broken sharp rules.
2. Of these, keep those with the least sharp cost, each cost divided by its spread (its standard deviation).
3. Of those that meet all percentages and correlations, take the one nearest (Kullback-Leibler) to independence times
   the kernel.

Steps 1 and 2 are optimal transport (support.py). Step 3 is scaling (scaling.py, correlations.py, percentages.py).
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass, field

import numpy as np

from peon.arrays import Floats
from peon.coupling.correlations import WantedCorrelation, correlate
from peon.coupling.percentages import Demands
from peon.coupling.problem import RELATIVE_TOLERANCE, TOLERANCE, CouplingError, Percentage, Place, Solution, Term
from peon.coupling.scaling import scale
from peon.coupling.support import Support, least_cost

# The final check of a result.
_ROUNDING = 1e-12  # What rounding may leave in the sum of a row, or on a class rarer than TOLERANCE.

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
    demands, without_effect, never_applying = _first_steps(rows, columns, terms)
    shape = len(rows), len(columns)
    all_live = demands.log_kernel.shape == shape
    conditional = np.empty(shape) if all_live else _by_rules_alone(columns, broken_rules(terms, shape))
    start = demands.rows, demands.columns, demands.log_kernel, demands.support
    try:
        if demands.percentages:
            table, strengths = demands.meet()
        elif demands.correlations:
            table, strengths = correlate(*start, demands.correlations)
        else:
            table, strengths = scale(*start).table, np.zeros(0)
    except np.linalg.LinAlgError as error:
        raise CouplingError("The equations of the coupling could not be solved precisely.") from error
    conditional[np.s_[:, :] if all_live else np.ix_(rows > 0, columns > 0)] = table
    check_marginals(rows, columns, conditional)
    against = tuple(
        correlation.term
        for correlation, strength in zip(demands.correlations, strengths, strict=True)
        if strength * np.sign(correlation.wanted) < -_ZERO_STRENGTH
    )
    return Solution(conditional, without_effect, against, never_applying)


def share_range(rows: Floats, columns: Floats, terms: Sequence[Term], rule: Percentage) -> tuple[float, float] | None:
    """Return the least and the most that one more rule's share can be beside these terms.

    Return None if its left side can have no mass. Raise CouplingError if the terms themselves cannot be met.
    """
    return _first_steps(rows, columns, terms)[0].share_range(_on_live_cells(rule, rows, columns))


def _first_steps(
    rows: Floats, columns: Floats, terms: Sequence[Term]
) -> tuple[Demands, tuple[int, ...], tuple[Place, ...]]:
    """Take steps 1 and 2. Return what step 3 must meet, the terms without effect, and the percentages without one."""
    # A class is "live" if it has mass. The others take no part in the three steps.
    live_rows, live_columns = rows[rows > 0], columns[columns > 0]
    broken = broken_rules(terms, (len(rows), len(columns)))
    summed = _SummedTerms(np.zeros((len(live_rows), len(live_columns))))
    for position, term in enumerate(terms):
        if term.values.any() or not term.percentages:
            _add_term(summed, position, term, rows, columns)
    support = Support.full(len(live_rows), len(live_columns))
    for cost in (broken if broken.shape == support.cells.shape else broken[np.ix_(rows > 0, columns > 0)], summed.cost):
        if cost is not None and cost.any():
            support = least_cost(live_rows, live_columns, cost, support)
    percentages = {
        (position, index): _on_live_cells(rule, rows, columns)
        for position, term in enumerate(terms)
        for index, rule in enumerate(term.percentages)
        if 0 < rule.share < 1
    }
    applying = {place: rule for place, rule in percentages.items() if (rule.left & support.cells).any()}
    demands = Demands(live_rows, live_columns, summed.log_kernel, support, applying, summed.correlations)
    acting = {position for position, _ in percentages}
    without_effect = tuple(position for position in summed.without_effect if position not in acting)
    return demands, without_effect, tuple(place for place in percentages if place not in applying)


def _on_live_cells(rule: Percentage, rows: Floats, columns: Floats) -> Percentage:
    """Cut a percentage down to the rows and columns that have mass."""
    live = np.ix_(rows > 0, columns > 0)
    return Percentage(rule.left[live], rule.right[live], rule.share)


def check_marginals(rows: Floats, columns: Floats, conditional: Floats) -> None:
    """Refuse a table that misses a class by 1e-9, or one of 1e-9 or more by a millionth of its size."""
    miss = np.abs(rows @ conditional - columns)
    allowed = np.where(columns >= TOLERANCE, np.minimum(TOLERANCE, RELATIVE_TOLERANCE * columns), _ROUNDING)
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
