"""Raking: the weights nearest to the given ones, in relative entropy, that meet several margins at once."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from peon.arrays import Floats, Integers

Margin = tuple[Integers, Floats]
"""The class of each cell, negative where it has none, and the share that each class should have."""


@dataclass(frozen=True, eq=False)
class Raked:
    """The weights, and how near they come."""

    weights: Floats
    """The share of each cell. They add up to 1, or are all 0 if every cell is in a class that should have none."""
    gap: float
    """The largest total variation distance that is left to a margin, classes without a cell included."""


def rake(base: Floats, margins: Sequence[Margin], *, rounds: int = 200, precision: float = 1e-8) -> Raked:
    """Iterative proportional fitting. `base` is each cell's count. A margin leaves cells without a class alone."""
    weights = np.array(base, dtype=float)
    places = [(np.maximum(classes, -1).astype(np.intp) + 1, np.ravel(shares)) for classes, shares in margins]
    for _ in range(rounds):
        moved = 0.0
        for place, shares in places:
            found = np.bincount(place, weights, len(shares) + 1)[1:]
            wanted = shares * (found > 0)
            if wanted.any():
                wanted = wanted * (found.sum() / wanted.sum())
                moved = max(moved, float(np.abs(wanted - found).sum() / found.sum()))
            weights *= np.append(1.0, wanted / np.where(found > 0, found, 1))[place]
        if moved <= precision:
            break
    gap = 0.0
    for place, shares in places:
        found = np.bincount(place, weights, len(shares) + 1)[1:]
        gap = max(gap, float(np.abs(found / found.sum() - shares).sum() / 2) if found.any() else 1.0)
    return Raked(weights / (weights.sum() or 1), gap)
