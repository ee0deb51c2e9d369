"""Describe a random choice of some of a node's children, as in "exactly two of these five", without listing subsets.

A subset is chosen child by child. `chances[j, r]` holds the probabilities that child j is left and taken when r are
still to be chosen from it and those after it. A child's "inclusion" is the probability that it is in the subset.

The method is conditional Poisson sampling. See Chen, Dempster and Liu, "Weighted finite population sampling to
maximize entropy" (1994). The weights that give the wanted inclusions are found by a damped fixed-point iteration.
"""

from dataclasses import dataclass

import numpy as np

from peon.arrays import Floats
from peon.coupling.problem import RELATIVE_TOLERANCE, TOLERANCE, CouplingError

_CERTAIN = 1 - 1e-14  # An inclusion this near to 1 is 1 but for rounding.
_EXACT = 1e-13  # The relative miss at which further passes gain nothing.
_MOST_PASSES = 200  # It bounds the time. The final check refuses a result that it cuts short.
_STEP = 0.6  # The share of a correction that is applied, since the full one overshoots by up to a factor of two.


@dataclass(frozen=True, eq=False)
class Subsets:
    """A distribution over the subsets of n children."""

    sizes: Floats
    """The probability (k + 1,) of each size of subset, from 0 to k."""
    chances: Floats
    """The probabilities (n, k + 1, 2) of leaving and of taking child j, with r still to choose."""

    def inclusion(self) -> Floats:
        """Return the probabilities (n, 2) that each child is left and that it is taken."""
        still_to_choose, shares = self.sizes, []
        for chance in self.chances:
            both = still_to_choose[:, None] * chance
            shares.append(both.sum(axis=0))
            still_to_choose = both[:, 0] + np.append(both[1:, 1], 0)
        return np.array(shares)


def even_subsets(children: int, sizes: range) -> Subsets:
    """Return the distribution in which all `sizes` are equally likely, and so are all subsets of one size."""
    distribution = np.zeros(sizes[-1] + 1)
    distribution[sizes.start :] = 1 / len(sizes)
    return Subsets(distribution, _chances(np.zeros(children), np.zeros(children), sizes[-1]))


def weighted_subsets(inclusion: Floats, size: int) -> Subsets:
    """Return the most random distribution of subsets of one size that has child j with probability `inclusion[j]`."""
    sizes = np.eye(size + 1)[size]
    certain = inclusion >= _CERTAIN
    free = (inclusion > 0) & ~certain
    wanted_log_odds = np.log(inclusion[free]) - np.log1p(-inclusion[free])
    take, leave = np.where(inclusion > 0, 0.0, -np.inf), np.where(certain, -np.inf, 0.0)
    take[free] = wanted_log_odds
    for _ in range(_MOST_PASSES):
        subsets = Subsets(sizes, _chances(take, leave, size))
        shares = subsets.inclusion()
        miss = np.abs(shares[:, 1] - inclusion)
        if np.all(miss <= _EXACT * inclusion) or not np.all(shares[free] > 0):
            break
        take[free] += _STEP * (wanted_log_odds - np.log(shares[free, 1] / shares[free, 0]))
    if not np.all(miss <= np.minimum(TOLERANCE, RELATIVE_TOLERANCE * inclusion)):
        raise CouplingError(f"The best selection found misses the weights by {miss.max():.2g}.")
    return subsets


def _chances(take: Floats, leave: Floats, most: int) -> Floats:
    """Compute `Subsets.chances` for sizes up to `most`, from the log weights of taking and leaving each child."""
    chances = np.zeros((len(take), most + 1, 2))
    ways = np.append(0, np.full(most, -np.inf))  # log weight of all ways to choose r from the later children
    for child in reversed(range(len(take))):
        both = np.stack([ways + leave[child], np.append(-np.inf, ways[:-1]) + take[child]], axis=1)
        ways = np.logaddexp(both[:, 0], both[:, 1])
        possible = np.isfinite(ways)
        chances[child, possible] = np.exp(both[possible] - ways[possible, None])
        chances[child, ~possible, 0] = 1
    return chances / chances.sum(axis=2, keepdims=True)
