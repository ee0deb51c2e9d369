"""The coupling of two marginals under any number of terms.

1. Keep the couplings with the least expected number of broken sharp rules.
2. Of these, keep those with the least sharp cost, each cost divided by its spread s.
3. Of these, take the one nearest (Kullback-Leibler) to independence times the noisy kernels.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass, field

import numpy as np

from peon.arrays import Floats
from peon.coupling.correlations import Correlation, correlate
from peon.coupling.problem import CouplingError, Solution, Term
from peon.coupling.scaling import scale
from peon.coupling.support import Support, least_cost

_TIE = 1e-9


@dataclass(eq=False)
class _SummedTerms:
    """The terms, summed up by step."""

    log_kernel: Floats
    cost: Floats | None = None
    correlations: list[Correlation] = field(default_factory=list)
    without_effect: list[int] = field(default_factory=list)


def solve(rows: Floats, columns: Floats, terms: Sequence[Term]) -> Solution:
    """The one coupling that the three steps leave, checked against its marginals."""
    a, b = rows[rows > 0], columns[columns > 0]
    all_live = len(a) == len(rows) and len(b) == len(columns)
    live = np.s_[:, :] if all_live else np.ix_(rows > 0, columns > 0)
    broken = broken_rules(terms, (len(rows), len(columns)))
    demands = _SummedTerms(np.zeros((len(a), len(b))))
    for position, term in enumerate(terms):
        _add(demands, position, term, rows, columns)
    support = Support.full(len(a), len(b))
    for cost in (broken[live], demands.cost):
        if cost is not None and cost.any():
            support = least_cost(a, b, cost, support)
    conditional = np.empty(broken.shape) if all_live else _by_rules_alone(columns, broken)
    against: list[int] = []
    try:
        if demands.correlations:
            conditional[live], strengths = correlate(a, b, demands.log_kernel, support, demands.correlations)
            pairs = zip(demands.correlations, strengths, strict=True)
            against = [demand.term for demand, strength in pairs if strength * np.sign(demand.wanted) < -1e-7]
        else:
            conditional[live] = scale(a, b, demands.log_kernel, support).table
    except np.linalg.LinAlgError as error:
        raise CouplingError("The equations of the coupling could not be solved precisely.") from error
    check_marginals(rows, columns, conditional)
    return Solution(conditional, tuple(demands.without_effect), tuple(against))


def check_marginals(rows: Floats, columns: Floats, conditional: Floats) -> None:
    """Refuse a table that misses a class by 1e-9, or one of 1e-9 or more by a millionth of its size."""
    miss = np.abs(rows @ conditional - columns)
    allowed = np.where(columns >= 1e-9, np.minimum(1e-9, 1e-6 * columns), 1e-12)
    if not ((miss <= allowed).all() and np.abs(conditional.sum(axis=1) - 1).max() <= 1e-12):
        raise CouplingError(f"The best coupling found misses the marginal by {miss.max():.2g}.")


def broken_rules(terms: Sequence[Term], shape: tuple[int, int]) -> Floats:
    """How many sharp rules each cell breaks."""
    broken = np.zeros(shape)
    for term in terms:
        if term.form == "kernel":
            broken += term.values == 0
        elif term.form == "rules" and term.sharp:
            broken += term.values
    return broken


def _by_rules_alone(columns: Floats, broken: Floats) -> Floats:
    """What a row without mass gets: the marginal, over the classes that its rules allow."""
    broken = np.where(columns > 0, broken, np.inf)
    table = (broken == broken.min(axis=1, keepdims=True)) * columns
    return table / table.sum(axis=1, keepdims=True)


def _add(demands: _SummedTerms, position: int, term: Term, rows: Floats, columns: Floats) -> None:
    a, b = rows[rows > 0], columns[columns > 0]
    if term.positions is not None:
        cost = -2 * _centred(term.values[rows > 0], a)[:, None] * _centred(term.positions[columns > 0], b)
    else:
        values = term.values[np.ix_(rows > 0, columns > 0)]
        if term.form == "kernel":
            demands.log_kernel += np.log(np.where(values > 0, values, 1))
            return
        cost = _doubly_centred(values, a, b)
    peak = float(np.abs(cost).max())
    spread = peak and peak * math.sqrt(a @ (cost / peak) ** 2 @ b)
    if spread == 0:
        demands.without_effect.append(position)
    elif term.measure == "correlation":
        demands.correlations.append(Correlation(position, -cost / spread, term.amount))
    elif term.measure == "beta":
        demands.log_kernel -= term.amount * cost
    elif term.amount > 0:
        noise = term.amount
        demands.log_kernel -= cost * (-math.log(noise) if term.form == "rules" else 2 * (1 - noise) / noise / spread)
    elif term.form != "rules":
        demands.cost = cost / spread if demands.cost is None else demands.cost + cost / spread


def _centred(scores: Floats, masses: Floats) -> Floats:
    """Scores less their mean, with near ties made exact."""
    levels = np.sort(scores)
    # The second bound is for a formula that is constant but for rounding.
    tie = max(_TIE * (levels[-1] - levels[0]), 4e-16 * max(-levels[0], levels[-1]), 1e-300)
    starts = np.concatenate([levels[:1], levels[1:][levels[1:] - levels[:-1] >= tie]])
    tied = starts[starts.searchsorted(scores, side="right") - 1] - levels[0]
    return tied - masses @ tied


def _doubly_centred(cost: Floats, rows: Floats, columns: Floats) -> Floats:
    """The cost less all that depends on the row alone or the column alone, which no coupling can change."""
    mixed = cost - cost[:, :1] - cost[:1] + cost[0, 0]
    if np.abs(mixed).max() <= 1e-14 * np.abs(cost).max():
        return np.zeros(cost.shape)
    mixed -= (mixed @ columns)[:, None]
    return mixed - rows @ mixed
