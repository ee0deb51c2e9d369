"""Plans with a fixed number of cases: the exact one, and the two formulas of the PEON paper.

Each returns how many cases to run, and how many of them may fail in a test that is passed.
"""

import bisect
import math
from dataclasses import dataclass
from fractions import Fraction
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray
from scipy import special, stats

from peon.arrays import Floats
from peon.errors import InputError, LimitError

_MOST_CASES = 2**53
"""Floating-point numbers count exactly up to here."""
_MOST_FAILURES = 10**7
_FEW = 40
_ROUNDING = 1e-14
"""A risk that equals its bound, as 0.05 does 1 - 0.95, meets it."""


@dataclass(frozen=True)
class Goal:
    """A system at `limit` passes with probability at most `risk`; one at `expected` with at least `power`."""

    limit: float
    expected: float
    risk: float
    power: float

    def safe(self, passing: Any) -> Any:
        """Tell whether it is acceptable that a system at the limit passes with this probability."""
        return passing <= self.risk * (1 + _ROUNDING)

    def fair(self, passing: Any) -> Any:
        """Tell whether it is enough that a system as good as expected passes with this probability."""
        return passing >= self.power * (1 - _ROUNDING)


def at_most(failures: ArrayLike, cases: ArrayLike, rate: float) -> Floats:
    """The binomial distribution function, to about 13 digits.

    Below 40 failures, `binom.cdf` keeps only 7 digits at a rate of 1e-8, and `betaincc` 11. `binom.pmf` keeps 14.
    """
    most, size = np.broadcast_arrays(np.atleast_1d(failures), cases)
    found = np.ones(most.shape)
    few, many = (most < _FEW) & (most < size), (most >= _FEW) & (most < size)
    found[many] = special.betaincc(most[many] + 1.0, (size - most)[many], rate)
    if few.any():
        counts = np.arange(most[few].max() + 1)[:, None]
        found[few] = (stats.binom.pmf(counts, size[few], rate) * (counts <= most[few])).sum(axis=0)
    return found


def exact(goal: Goal) -> tuple[int, int]:
    """The first number of cases for which some number of allowed failures meets both risks, and that number.

    The power of such plans is a saw-tooth, which cannot be bisected. That of the best randomised test can, and is
    never lower. So it tells where to begin trying each number of failures in turn.
    """

    def within_reach(failures: int) -> bool:
        cases = _fewest_cases(np.array([failures]), goal)
        low, high = at_most([failures, failures + 1], cases, goal.limit)
        share = min(1.0, max(0.0, (goal.risk - low) / (high - low))) if high > low else 1.0
        return bool(at_most([failures, failures + 1], cases, goal.expected) @ [1 - share, share] >= goal.power - 1e-9)

    above = 0
    while not within_reach(above):
        above = 2 * above + 1
        if above > 2 * _MOST_FAILURES:
            raise _too_close()
    first, block = bisect.bisect_left(range(above), True, lo=above // 2, key=within_reach), 2
    while True:
        failures = np.arange(first, first + block)
        cases = _fewest_cases(failures, goal)
        if len(enough := np.flatnonzero(goal.fair(at_most(failures, cases, goal.expected)))):
            return _countable(cases[enough[0]]), int(failures[enough[0]])
        first, block = first + block, 2 * block


def normal(goal: Goal) -> tuple[int, int]:
    """Plan by the normal approximation, with the one-sided z-test that it assumes."""
    sure = -special.ndtri(goal.risk) * math.sqrt(goal.limit * (1 - goal.limit))
    fair = special.ndtri(goal.power) * math.sqrt(goal.expected * (1 - goal.expected))
    cases = _countable(((sure + fair) / (goal.limit - goal.expected)) ** 2)
    return cases, max(0, math.floor(cases * goal.limit - sure * math.sqrt(cases)))


def within_margin(goal: Goal, margin: float) -> tuple[int, int]:
    """Plan enough cases to estimate the rate to within the margin.

    An estimate below the limit less the margin passes.
    """
    if goal.expected == 0:
        raise InputError("The margin formula gives 0 cases if no failure is expected. Use the method exact.")
    cases = _countable((special.ndtri(goal.risk / 2) / margin) ** 2 * goal.expected)
    return cases, math.ceil(cases * (Fraction(str(goal.limit)) - Fraction(str(margin)))) - 1


def _fewest_cases(failures: NDArray[np.int64], goal: Goal) -> NDArray[np.int64]:
    """For each number of allowed failures, find the fewest cases that keep the risk of a wrong pass."""
    # The wait for a failure is an exponential one, rounded up. So the Poisson answer is off by under one case each.
    poisson = special.gammainccinv(failures + 1.0, goal.risk) / -math.log1p(-goal.limit)
    _countable(poisson.min() / 4)
    low = np.maximum(failures, (poisson * (1 - 1e-9)).astype(np.int64) - 1)
    high = (poisson * (1 + 1e-9)).astype(np.int64) + failures + 2
    while (high - low > 1).any():
        middle = (low + high) // 2
        safe = goal.safe(at_most(failures, middle, goal.limit))
        low, high = np.where(safe, low, middle), np.where(safe, middle, high)
    return high


def _countable(cases: float) -> int:
    """Round a number of cases up, and refuse one too large to count exactly."""
    if not cases < _MOST_CASES:
        raise LimitError(
            f"I can't plan this: it takes over {_MOST_CASES:.0e} cases. Raise the limit, or expect fewer failures."
        )
    return max(1, math.ceil(cases))


def _too_close() -> LimitError:
    return LimitError(
        f"I can't plan this: it would allow over {_MOST_FAILURES:,} failures, because the expected failure rate is so "
        "close to the limit. Move them apart."
    )
