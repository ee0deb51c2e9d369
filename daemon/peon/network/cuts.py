"""This module cuts the concrete values of a variable into pieces, at all thresholds that a condition sets on it.

Each threshold then holds in some pieces and fails in the others. So the piece in which a value lies is one more node of
the network, whose only parent is the class, and several thresholds on one variable combine exactly.
"""

from collections.abc import Iterable
from dataclasses import dataclass, replace
from functools import lru_cache

import numpy as np

from peon.arrays import Flags, Floats
from peon.model.ontology import Variable
from peon.model.scale import Scale, Stretch, intervals_between
from peon.network.clauses import Clause, Threshold, comparisons, numbers_of


@dataclass(frozen=True, eq=False)
class ValuePieces:
    """The pieces of one variable's values, and the share of each class (a row) in each piece (a column)."""

    scale: Scale
    pieces: tuple[Stretch, ...]
    shares: Floats

    def inside(self, interval: Stretch) -> Flags:
        """Flag the pieces that make up one of the intervals at whose ends the values were cut."""
        start, end = (interval.low, not interval.holds_low), (interval.high, interval.holds_high)
        return np.array(
            [(one.low, not one.holds_low) >= start and (one.high, one.holds_high) <= end for one in self.pieces]
        )


def cuts_of(clauses: Iterable[Clause], even: bool = False) -> dict[Variable, ValuePieces]:
    """Cut each variable that has a threshold inside a class. With `even`, values lie evenly in each bounded class."""
    intervals: dict[Variable, list[Stretch]] = {}
    for clause in clauses:
        for one in comparisons(clause):
            if isinstance(one, Threshold) and one.cuts_classes:
                intervals.setdefault(one.reference.variable, []).append(one.interval)
    return {variable: _cut(numbers_of(variable), intervals_between(own), even) for variable, own in intervals.items()}


@lru_cache(maxsize=256)
def _cut(scale: Scale, pieces: tuple[Stretch, ...], even: bool) -> ValuePieces:
    """Work out how the classes of a scale are shared among some pieces."""
    scale = replace(scale, even=True) if even else scale
    return ValuePieces(scale, pieces, scale.shares_within(pieces))
