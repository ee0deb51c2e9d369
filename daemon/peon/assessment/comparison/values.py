"""Comparing how two models spread the concrete values within a class.

The values are cut into pieces: single numbers, and intervals so short that the ratio of the two models' densities
hardly changes within one. The distance over those pieces is then the distance over the values.
"""

from dataclasses import dataclass

import numpy as np

from peon.arrays import Floats
from peon.model.ontology import Variable
from peon.model.scale import Scale, Stretch
from peon.notation.families import Family

_CUTS = np.sin(np.linspace(0, np.pi / 2, 2001)[1:-1]) ** 2
"""The shares of a family's values at which a class is cut. They lie closest in the tails."""
_TAIL = 1e-15
"""The probability that is left out at each end of an endless run of whole numbers."""
_MOST_NUMBERS = 200_000


class NotComparable(Exception):
    """Two models' values cannot be set against each other. The message says why."""


@dataclass(frozen=True, eq=False)
class Pieces:
    """The pieces of all classes of one variable.

    Attributes:
        classes: The class of each piece, by its position in the old model.
        shares: Each piece's probability within its class, in the old and the new model: the shape is (2, pieces).
    """

    classes: list[int]
    shares: Floats

    def gaps(self) -> Floats:
        """Compute, for each class, the total variation distance of its old and new values."""
        return np.bincount(self.classes, np.abs(self.shares[0] - self.shares[1])) / 2


def same_values(old: Variable, index: int, new: Variable, new_index: int) -> bool:
    """Tell whether two classes declare the same concrete values, with the same unit and the same spread."""
    return _declaration(old, index) == _declaration(new, new_index)


def pieces_of(old: Variable, new: Variable, order: list[int]) -> Pieces:
    """Cut the values of a variable into pieces, or raise NotComparable. `order` has each class's new position."""
    shares = [_class_pieces(old, index, new, new_index) for index, new_index in enumerate(order)]
    return Pieces([index for index, own in enumerate(shares) for _ in range(own.shape[1])], np.hstack(shares))


def _declaration(variable: Variable, index: int) -> object:
    """Return what decides a class's concrete values, in a form that can be compared. A count has none."""
    scale = variable.scale
    if scale is None or variable.kind == "count":
        return None
    if not isinstance(scale.values[index], tuple):
        return scale.values[index]
    return scale.spread(index), scale.unit


def _class_pieces(old: Variable, index: int, new: Variable, new_index: int) -> Floats:
    """Return the probability of each piece of one class in the two models, in the shape (2, pieces)."""
    if same_values(old, index, new, new_index):
        return np.ones((2, 1))
    sides = [
        (scale, at) for scale, at in ((old.scale, index), (new.scale, new_index)) if scale and _has_value(scale, at)
    ]
    if len(sides) < 2:
        raise NotComparable(f"{new.classes[new_index]} of {new.path} has no concrete values in one of them")
    if any(isinstance(scale.values[at], str) for scale, at in sides):
        return np.eye(2)
    if sides[0][0].unit != sides[1][0].unit:
        raise NotComparable(f"the values of {new.path} have another unit")
    numbers, cuts = [np.zeros(0)], [np.zeros(0)]
    for scale, at in sides:
        parts, family = scale.spread(at)
        for part in parts:
            if part.step or part.low == part.high:
                numbers.append(_numbers(part, family, new.path))
            else:
                cuts.append(np.array([part.low, part.high]))
                cuts += [family.quantile(part.low, part.high, _CUTS)] if family else []
    all_numbers, all_cuts = np.unique(np.concatenate(numbers)), np.unique(np.concatenate(cuts))
    return np.stack([_shares(scale, at, all_numbers, all_cuts[~np.isnan(all_cuts)]) for scale, at in sides])


def _has_value(scale: Scale, index: int) -> bool:
    """Tell whether the cases of a class get a concrete value."""
    return isinstance(scale.values[index], str) or not np.isnan(scale.draw(np.array([index]), np.array([0.5]))[0])


def _numbers(part: Stretch, family: Family | None, path: str) -> Floats:
    """List the numbers of a stretch that is no interval, or raise NotComparable if they are too many."""
    low, high = part.low, part.high
    if family and not part.bounded:
        ends = np.floor(part.reach) if family.discrete else part.reach
        low, high = part.settled(family.quantile(ends[0], ends[1], np.array([_TAIL, 1 - _TAIL])))
    steps = (high - low) / (part.step or 1)
    if not steps < _MOST_NUMBERS:
        raise NotComparable(f"{path} has too many different values to compare")
    return part.settled(low + part.step * np.arange(round(steps) + 1))


def _shares(scale: Scale, index: int, numbers: Floats, cuts: Floats) -> Floats:
    """Compute the probability, within a class, of each of the `numbers` and then of each interval between `cuts`."""
    parts, family = scale.spread(index)
    on_numbers = np.exp(scale.logs(index, numbers)[0])
    between = np.zeros(len(cuts[1:]))
    for part in parts:
        if not part.step and part.low < part.high:
            ends = np.clip(cuts, part.low, part.high)
            between += family.mass(ends[:-1], ends[1:]) if family else np.diff(ends)
    return np.concatenate([on_numbers, between * max(0, 1 - on_numbers.sum()) / (between.sum() or 1)])
