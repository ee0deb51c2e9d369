"""This module chooses a random part of many results, so that a search with all their details needs bounded memory."""

from dataclasses import dataclass

import numpy as np

from peon.arrays import Flags, Floats, Integers

_MOST_ROWS = 200_000
_MIXER = np.uint64(0x9E3779B97F4A7C15)


@dataclass(frozen=True)
class Thinning:
    """The shares of the passes and of the failures that are kept."""

    passes: float
    failures: float

    @classmethod
    def of(cls, passes: float, failures: float, alike: bool) -> "Thinning":
        """Choose the shares for so many results. Rare failures are all kept, unless both must be thinned `alike`."""
        if alike or passes + failures <= _MOST_ROWS:
            share = min(1.0, _MOST_ROWS / (passes + failures))
            return cls(share, share)
        return cls(*(min(1.0, _MOST_ROWS / 2 / max(count, 1)) for count in (passes, failures)))

    def counts(self, counts: Integers | Floats, failed: Flags, units: Integers | None, seed: int) -> Floats:
        """Return how many of each kind of row are kept. A unit is kept whole, wherever its rows stand."""
        if units is None:
            shares = np.where(failed, self.failures, self.passes)
            return np.random.default_rng(seed).binomial(counts.astype(np.int64), shares).astype(float)
        return np.asarray(counts * (units.astype(np.uint64) * _MIXER / 2.0**64 <= self.passes), dtype=float)
