"""Random subsets with given inclusion probabilities: conditional Poisson sampling.

A subset is chosen child by child. `chances[j, r]` is the probability that child j is taken when r are still to be
chosen from it and those after it, so no subset is ever enumerated.
"""

from dataclasses import dataclass

import numpy as np

from peon.arrays import Floats
from peon.coupling.problem import CouplingError


@dataclass(frozen=True, eq=False)
class Subsets:
    """A distribution over the subsets of n children."""

    sizes: Floats
    """(k + 1,): the probability of each size."""
    chances: Floats
    """(n, k + 1, 2): the probabilities of leaving and of taking child j, with r still to choose."""

    def inclusion(self) -> Floats:
        """(n, 2): how often each child is left and taken."""
        left, shares = self.sizes, []
        for chance in self.chances:
            both = left[:, None] * chance
            shares.append(both.sum(axis=0))
            left = both[:, 0] + np.append(both[1:, 1], 0)
        return np.array(shares)


def even_subsets(children: int, sizes: range) -> Subsets:
    """The size is uniform, and then the subset."""
    distribution = np.zeros(sizes[-1] + 1)
    distribution[sizes.start :] = 1 / len(sizes)
    return Subsets(distribution, _chances(np.zeros(children), np.zeros(children), sizes[-1]))


def weighted_subsets(inclusion: Floats, size: int) -> Subsets:
    """The most random subsets of one size in which child j occurs with probability `inclusion[j]`."""
    sizes = np.eye(size + 1)[size]
    certain = inclusion >= 1 - 1e-14
    free = (inclusion > 0) & ~certain
    wanted = np.log(inclusion[free]) - np.log1p(-inclusion[free])
    take, leave = np.where(inclusion > 0, 0.0, -np.inf), np.where(certain, -np.inf, 0.0)
    take[free] = wanted
    for _ in range(200):
        subsets = Subsets(sizes, _chances(take, leave, size))
        shares = subsets.inclusion()
        miss = np.abs(shares[:, 1] - inclusion)
        if np.all(miss <= 1e-13 * inclusion) or not np.all(shares[free] > 0):
            break
        # The full step overshoots by up to a factor of two.
        take[free] += 0.6 * (wanted - np.log(shares[free, 1] / shares[free, 0]))
    if not np.all(miss <= np.minimum(1e-9, 1e-6 * inclusion)):
        raise CouplingError(f"The best selection found misses the weights by {miss.max():.2g}.")
    return subsets


def _chances(take: Floats, leave: Floats, most: int) -> Floats:
    """From the log weights of taking and leaving each child."""
    chances = np.zeros((len(take), most + 1, 2))
    ways = np.append(0, np.full(most, -np.inf))  # log weight of all ways to choose r from the later children
    for child in reversed(range(len(take))):
        both = np.stack([ways + leave[child], np.append(-np.inf, ways[:-1]) + take[child]], axis=1)
        ways = np.logaddexp(both[:, 0], both[:, 1])
        possible = np.isfinite(ways)
        chances[child, possible] = np.exp(both[possible] - ways[possible, None])
        chances[child, ~possible, 0] = 1
    return chances / chances.sum(axis=2, keepdims=True)
