"""Confidence bounds on a share, such as a failure rate. Every verdict on results rests on this module.

The evidence is a list of independent units. A unit is a case, or all rows that belong together, such as the frames of
one drive or the pedestrians of one scene. It has a weight of hits and a weight of misses, and the share is the expected
weight of hits over the expected weight of both. So one method serves plain cases, weights, clusters and instances.

For a trial limit L, each unit has an excess: hits − L · (hits + misses). Its mean is negative exactly if the share is
below L. The upper bound is the smallest L at which the excesses show that, by one of two tests:

- For a fixed number of units, Gaffke's test. With equal weights it gives the Clopper-Pearson bound.
- For a test that may stop at any time, a betting test (Waudby-Smith and Ramdas), which mixes many of Wald's tests.
"""

import math
from collections.abc import Callable
from dataclasses import dataclass, replace

import numpy as np

from peon.arrays import Floats

_EXACT_KINDS = 200
"""Beyond this many kinds of units, those whose weights agree within `_ROUNDING` are merged, keeping their sums."""
_ROUNDING = 0.02
_WIDEST_LOG_ODDS = 45.0

_COARSE_BETS = np.sin((np.arange(16) + 0.5) * np.pi / 32) ** 2
_FINE_BETS = 2.0 ** -np.arange(4.5, 12.5, 0.5)
_BETS = np.concatenate([_COARSE_BETS, _FINE_BETS])
"""A bet t is Wald's test of the limit L against a share of (1 − t) · L."""
_STAKES = np.concatenate([np.full(16, 0.96 / 16), np.full(16, 0.04 / 16)])
_PLANNED_STAKE = 0.5


@dataclass(frozen=True)
class Interval:
    """A share, with a two-sided confidence interval."""

    estimate: float | None
    """None without a case."""
    low: float
    high: float


@dataclass(frozen=True, eq=False)
class Share:
    """The evidence on hits / (hits + misses). Each array has an entry for each kind of unit.

    Attributes:
        hits: The weight of a unit's hits.
        misses: The weight of its misses.
        possible_hits: The weight of what may be a hit, such as a case without a result. The upper bound counts it.
        possible_misses: The weight of what may be a miss. The lower bound counts it.
        counts: How many independent units there are of this kind.
        heaviest: The largest weight that a unit could have, seen or not.
        estimate: The best guess at the share. It is None without a case.
        hidden_hits: The part of the whole of which the units say nothing, and which may be all hits.
        hidden_misses: The part that may be all misses.
        any_time: Whether the bounds must hold whenever the test is stopped.
        expected: For such bounds, the share that was expected before any result, as a fraction of the limit.
    """

    hits: Floats
    misses: Floats
    possible_hits: Floats
    possible_misses: Floats
    counts: Floats
    heaviest: float
    estimate: float | None
    hidden_hits: float = 0.0
    hidden_misses: float = 0.0
    any_time: bool = False
    expected: float | None = None

    @classmethod
    def counted(cls, hits: float, misses: float) -> "Share":
        """Make the share of so many independent cases of equal weight."""
        (hit, miss), none = np.eye(2), np.zeros(2)
        estimate = hits / (hits + misses) if hits + misses else None
        return cls(hit, miss, none, none, np.array([hits, misses], dtype=float), 1.0, estimate)

    def compact(self) -> "Share":
        """Merge the units of one kind, so that the bounds are quick to work out."""
        weights = np.stack([self.hits, self.misses, self.possible_hits, self.possible_misses])
        used = (self.counts > 0) & weights.any(axis=0)
        weights, counts = weights[:, used], self.counts[used]
        if len(counts) > _EXACT_KINDS:
            with np.errstate(divide="ignore"):
                steps = np.clip(np.round(np.log(weights / weights.max()) / _ROUNDING), -30_000, 0).astype(np.int16)
            kinds = np.unique(np.ascontiguousarray(steps.T).view(np.int64).ravel(), return_inverse=True)[1]
            sums = np.stack([np.bincount(kinds, row * counts) for row in weights])
            counts = np.bincount(kinds, counts).astype(float)
            weights = sums / counts
        hits, misses, possible_hits, possible_misses = weights
        return replace(
            self, hits=hits, misses=misses, possible_hits=possible_hits, possible_misses=possible_misses, counts=counts
        )

    def opposite(self) -> "Share":
        """Return the share of the misses."""
        return replace(
            self,
            hits=self.misses,
            misses=self.hits,
            possible_hits=self.possible_misses,
            possible_misses=self.possible_hits,
            hidden_hits=self.hidden_misses,
            hidden_misses=self.hidden_hits,
            estimate=None if self.estimate is None else 1 - self.estimate,
            expected=None,
        )

    def times(self, factor: float) -> "Share":
        """Return the evidence that `factor` times as many units of the same kinds would give."""
        return replace(self, counts=self.counts * factor)

    @property
    def effective_units(self) -> float:
        """How many units of equal weight would give an estimate as precise, by Kish's formula."""
        weights = self.hits + self.misses
        squares = float(weights**2 @ self.counts)
        return float(weights @ self.counts) ** 2 / squares if squares else 0.0

    def upper(self, risk: float) -> float:
        """Return a bound that the true share exceeds with probability at most `risk`."""
        seen, _ = self._bound(self.hits + self.possible_hits, self.misses, risk, self.expected)
        return min(1.0, (1 - self.hidden_hits) * seen + self.hidden_hits)

    def lower(self, risk: float) -> float:
        """Return a bound that the true share falls short of with probability at most `risk`."""
        _, seen = self._bound(self.misses + self.possible_misses, self.hits, risk, None)
        return max(0.0, 1 - self.hidden_misses) * seen

    def interval(self, confidence: float) -> Interval:
        """Return the two-sided interval, which always holds the estimate."""
        estimate, risk = self.estimate, (1 - confidence) / 2
        if estimate is None:
            return Interval(None, 0.0, 1.0)
        return Interval(estimate, min(estimate, self.lower(risk)), max(estimate, self.upper(risk)))

    def _bound(self, feared: Floats, other: Floats, risk: float, expected: float | None) -> tuple[float, float]:
        """Return the upper bound on the share of `feared`, and 1 less that bound, each to full precision."""
        used = (self.counts > 0) & (feared + other > 0)
        feared, other, counts = feared[used], other[used], self.counts[used]
        if not other.any():
            return 1.0, 0.0
        heaviest = max(self.heaviest, float((feared + other).max()))
        feared, other = feared / heaviest, other / heaviest
        if self.any_time:
            return _smallest_limit(lambda odds: _betting_evidence(feared - odds * other, counts, risk, expected))
        if (np.maximum(feared, other) > 1 - 1e-10).all():
            return _clopper_pearson(float(counts[feared > 0.5].sum()), float(counts[other > 0.5].sum()), risk)
        return _smallest_limit(lambda odds: _gaffke_evidence(feared - odds * other, counts, risk))


def _clopper_pearson(hits: float, misses: float, risk: float) -> tuple[float, float]:
    """Return the exact upper bound for cases of equal weight, and 1 less that bound."""
    from scipy.special import betainccinv, betaincinv

    return float(betainccinv(hits + 1, misses, risk)), float(betaincinv(misses, hits + 1, risk))


def _smallest_limit(evidence: Callable[[float], float]) -> tuple[float, float]:
    """Find the limit L from which on the evidence is positive, and return L and 1 − L.

    `evidence` takes the odds L / (1 − L), and must rise with them. In those terms, a unit's excess is proportional to
    hits − odds · misses, which is at most 1 if no unit weighs more than 1.
    """
    from scipy.optimize import brentq

    def at(log_odds: float) -> float:
        return evidence(math.exp(log_odds))

    if at(_WIDEST_LOG_ODDS) <= 0:
        return 1.0, 0.0
    log_odds = -_WIDEST_LOG_ODDS
    if at(log_odds) < 0:
        log_odds = brentq(at, -_WIDEST_LOG_ODDS, _WIDEST_LOG_ODDS, xtol=1e-10)
    return 1 / (1 + math.exp(-log_odds)), 1 / (1 + math.exp(log_odds))


def _betting_evidence(excess: Floats, counts: Floats, risk: float, expected: float | None) -> float:
    """Return the logarithm of a gambler's wealth over 1 / risk, after betting on each unit that its excess is negative.

    If the mean excess is not negative, the bets are at best fair. By Ville's inequality, the wealth then ever reaches
    1 / risk with probability at most `risk`.
    """
    bets, stakes = _BETS, _STAKES
    if expected is not None:
        bets = np.append(_BETS, min(1 - expected, 1 - 1e-9))
        stakes = np.append(_STAKES * (1 - _PLANNED_STAKE), _PLANNED_STAKE)
    log_wealth = np.log1p(-np.outer(bets, excess)) @ counts + np.log(stakes)
    return math.asinh(float(np.logaddexp.reduce(log_wealth)) + math.log(risk))


def _gaffke_evidence(excess: Floats, counts: Floats, risk: float) -> float:
    """Return by how much Gaffke's test rejects that the mean excess is 0 or more. It does so if this is positive.

    The test adds one unit of the worst kind, which the data may just have missed, and multiplies each excess by an
    exponential random number. Its p-value is the probability that the sum is positive. That is worked out by the
    saddlepoint method, as a normal deviate (Barndorff-Nielsen's r*).
    """
    from scipy.special import ndtri

    excess, counts = np.append(excess, 1.0), np.append(counts, 1.0)
    if excess @ counts >= 0:
        return -1.0
    slope = _saddlepoint(excess, counts)
    deviate = math.sqrt(max(0.0, 2 * float(np.log1p(-slope * excess) @ counts)))
    spread = slope * math.sqrt(float((excess / (1 - slope * excess)) ** 2 @ counts))
    if deviate < 1e-4:
        return -1.0
    return math.asinh(deviate + math.log(spread / deviate) / deviate + float(ndtri(risk)))


def _saddlepoint(excess: Floats, counts: Floats) -> float:
    """Find the λ between 0 and 1 at which the sum of excess / (1 − λ · excess) is 0, by guarded Newton steps."""
    low, high, slope = 0.0, 1.0, 0.5
    for _ in range(100):
        terms = excess / (1 - slope * excess)
        value = float(terms @ counts)
        low, high = (slope, high) if value < 0 else (low, slope)
        # The sum has a pole at 1. Multiplied by 1 − λ it is nearly straight, so the steps are taken on that product.
        rise = float(terms**2 @ counts) - value / (1 - slope)
        after = slope - value / rise if rise > 0 else -1.0
        if abs(after - slope) <= 1e-9 * min(slope, 1 - slope) or high - low < 1e-15:
            break
        slope = after if low < after < min(high, 1 - 1e-16) else min((low + high) / 2, 1 - 1e-16)
    return slope
