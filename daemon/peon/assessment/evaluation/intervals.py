"""Confidence bounds on a share of weighted cases."""

from dataclasses import dataclass, replace

from peon.arrays import Floats


@dataclass(frozen=True)
class Interval:
    """A share, with a two-sided confidence interval."""

    estimate: float | None
    """None without a case."""
    low: float
    high: float


@dataclass(frozen=True)
class WeightSums:
    """Some cases: the sum of their weights, and that of their squared weights."""

    total: float = 0.0
    squares: float = 0.0

    @classmethod
    def of(cls, weights: Floats, counts: Floats) -> "WeightSums":
        """`counts[i]` cases, each of `weights[i]`."""
        return cls(float((weights * counts).sum()), float((weights**2 * counts).sum()))

    def __add__(self, other: "WeightSums") -> "WeightSums":
        return WeightSums(self.total + other.total, self.squares + other.squares)


@dataclass(frozen=True)
class WeightedShare:
    """The evidence on hits / (hits + misses)."""

    hits: WeightSums
    misses: WeightSums
    heaviest: float
    """The largest weight that a case could have."""
    possible_hits: WeightSums = WeightSums()
    possible_misses: WeightSums = WeightSums()
    """Cases that could not be used. Each bound counts those that go against it."""
    untested: float = 0.0
    """The part of the whole of which the cases say nothing."""
    together: float = 1.0
    """How many cases may, at worst, always come out alike."""

    def opposite(self) -> "WeightedShare":
        """The share of the misses."""
        return replace(
            self,
            hits=self.misses,
            misses=self.hits,
            possible_hits=self.possible_misses,
            possible_misses=self.possible_hits,
        )

    @property
    def estimate(self) -> float | None:
        """Within the tested part. None without a case."""
        total = self.hits.total + self.misses.total
        return self.hits.total / total if total else None

    def upper(self, risk: float) -> float:
        """A bound that the true share exceeds with at most this probability."""
        tested = self._quantile(self.hits + self.possible_hits, self.misses, risk, upper=True)
        return min(1.0, (1 - self.untested) * tested + self.untested)

    def lower(self, risk: float) -> float:
        """A bound that the true share falls short of with at most this probability."""
        return (1 - self.untested) * self._quantile(self.hits, self.misses + self.possible_misses, risk, upper=False)

    def interval(self, confidence: float) -> Interval:
        """It always holds the estimate."""
        estimate, risk = self.estimate, (1 - confidence) / 2
        if estimate is None:
            return Interval(None, 0.0, 1.0)
        return Interval(estimate, min(estimate, self.lower(risk)), max(estimate, self.upper(risk)))

    def _quantile(self, hits: WeightSums, misses: WeightSums, risk: float, upper: bool) -> float:
        """Of the beta distribution with the mean and variance of A / (A + B), for weighted Poisson counts A and B.

        The side that the bound fears gets one more case, of the largest weight, since the data may just have missed
        it. With equal weights this is Beta(x + 1, n - x) or Beta(x, n - x + 1): the Clopper-Pearson bound.
        """
        from scipy.special import betainccinv, betaincinv

        unseen = WeightSums(self.heaviest * self.together, self.heaviest**2 * self.together)
        a, b = (hits + unseen, misses) if upper else (hits, misses + unseen)
        if not (a.total and b.total):
            return float(upper)
        scale = a.total * b.total * (a.total + b.total) / (b.total**2 * a.squares + a.total**2 * b.squares)
        shapes = a.total * scale / self.together, b.total * scale / self.together
        return float((betainccinv if upper else betaincinv)(*shapes, risk))
