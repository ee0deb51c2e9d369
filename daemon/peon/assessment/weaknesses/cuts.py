"""This module looks for the smallest cut of the domain after which the failure rate seems to be within a limit.

A cut removes a few pieces. A piece is a weak spot, one that is a little narrower or wider, the worse side of a split
class, or a group that fails. All choices of pieces that make a short condition are tried.
"""

import itertools
import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from peon.arrays import Flags, Floats, Integers
from peon.assessment.coverage.domain import Domain
from peon.assessment.coverage.points import Region
from peon.assessment.weaknesses.contrast import Contrast
from peon.assessment.weaknesses.observations import Observations
from peon.assessment.weaknesses.result import Cut
from peon.assessment.weaknesses.splits import ValueTest
from peon.model.scale import Stretch, intervals_between
from peon.network.clauses import Clause, Junction, Threshold, bounded, joined, negated
from peon.network.queries import expected_instances
from peon.network.references import Reference

_MOST_PIECES = 20
_MOST_IN_A_CUT = 4
_MOST_COMPARISONS = 4
"""A longer condition is hard to read, and hard to keep to in operation."""
_WORTH_A_COMPARISON = 0.85
"""A condition with one more comparison is preferred only if it lowers the cost to this share."""
_MOST_GROUPS = 10
_TRIED = 10
_BLOCK_CELLS = 2_000_000
_MARGIN = 2.5
"""In standard errors. It is wide, since the cut is the best of many on the same rows."""


@dataclass(frozen=True, eq=False)
class _Piece:
    """A region; with a `split`, only as far as it lies on the worse side of that."""

    region: Region
    split: ValueTest | None = None

    def inside(self, rows: Observations) -> Flags:
        """Flag the rows that are known to lie in the piece."""
        flags = rows.inside(self.region)
        if (split := self.split) is not None:
            values = rows.values[split.axis]
            flags &= values >= split.at if split.worse_above else values < split.at
        return flags

    def ways_out(self, rows: Observations) -> list[Clause]:
        """Return comparisons of which a case meets at least one, just if it lies outside the piece."""
        if (split := self.split) is None:
            return list(map(negated, rows.clauses(self.region)))
        axis = rows.axes[split.axis]
        below, above = intervals_between([Stretch(split.at, math.inf)])
        worse, better = (above, below) if split.worse_above else (below, above)
        threshold = Threshold(axis.reference, worse)
        occurs = rows.domain.table([axis])[: len(threshold.scale.values)] > 0
        reached, spared = threshold.scale.sides(worse)
        # The class need not be named if no other one has values on that side.
        region = {at: own for at, own in self.region.items() if at != split.axis or (reached & occurs).sum() > 1}
        always_a_number = not axis.reference.variable.scopes and (reached | spared).all()
        way_out = bounded(axis.reference, better) if always_a_number else negated(bounded(axis.reference, worse))
        return [*map(negated, rows.clauses(region)), way_out]


def smallest_cut(contrast: Contrast, spots: Sequence[Region], splits: Sequence[ValueTest], limit: float) -> Cut | None:
    """Return the cheapest simple cut that leaves a rate clearly within the limit.

    If the rows are too few to be clear, return the cut that comes nearest to it, provided that its estimate is within.
    """
    rows = contrast.observations
    groups = _failing_groups(rows, limit)
    pieces = list(itertools.islice(_pieces(rows, spots, splits, groups), _MOST_PIECES))
    if not pieces:
        return None
    sizes = range(1, _MOST_IN_A_CUT + 1)
    bits = [1 << at for at in range(len(pieces))]
    ways_out = {bit: piece.ways_out(rows) for bit, piece in zip(bits, pieces, strict=True)}
    combinations = (one for size in sizes for one in itertools.combinations(bits, size))
    lengths = {sum(one): sum(len(ways_out[bit]) for bit in one) for one in combinations}
    short = {choice: length for choice, length in lengths.items() if length <= _MOST_COMPARISONS}
    if not short:
        return None
    choices = np.array(list(short))
    marks = np.zeros(len(rows.counts), dtype=np.int64)
    for bit, piece in zip(bits, pieces, strict=True):
        marks[piece.inside(rows)] += bit
    masses, lost = rows.masses, rows.masses * rows.failed
    squares = masses**2 / np.maximum(contrast.rough_counts, 1e-300)
    excesses = [(lost - limit * masses) * rows.inside(group) for group in groups]
    mass, failed, square, *excess = _left(choices, marks, [masses, lost, squares, *excesses])
    rates = failed / np.maximum(mass, 1e-300)
    bounds = (np.sqrt(rates) + _MARGIN / 2 * np.sqrt(square) / np.maximum(mass, 1e-150)) ** 2
    fitting = np.flatnonzero((mass > 0) & (mass < 1 - 1e-12) & (rates <= limit) & np.less_equal(excess, 0).all(axis=0))
    # Choices that leave the same rows tie, and the one with the fewest pieces is then the first.
    costs = (1 - mass) / _WORTH_A_COMPARISON ** np.array(list(short.values()))
    ranks = np.where(bounds <= limit, costs, costs.max() + bounds)[fitting].round(12)
    for at in fitting[np.argsort(ranks, kind="stable")][:_TRIED]:
        chosen = [piece for bit, piece in zip(bits, pieces, strict=True) if choices[at] & bit]
        clauses = [joined("or", ways_out[bit]) for bit in bits if choices[at] & bit]
        if (share := _share_left(rows, chosen, clauses)) and share < 1:
            whole = joined("and", clauses)
            condition = str(whole)[1:-1] if isinstance(whole, Junction) else str(whole)
            part, within = _share_of_whole(rows.domain), tuple(map(str, rows.domain.conditions))
            return Cut(condition, 1 - share, part and part * (1 - share), float(rates[at]), limit, within)
    return None


def _failing_groups(rows: Observations, limit: float) -> list[Region]:
    """Return the groups whose rates are above the limit, the worst first."""
    if not rows.by:
        return []
    cells, places = np.unique(rows.labels[:, list(rows.by)], axis=0, return_inverse=True)
    excess = np.bincount(places.ravel(), rows.masses * (rows.failed - limit)) * (cells >= 0).all(axis=1)
    return [
        {at: _only(rows, at, index) for at, index in zip(rows.by, cells[place], strict=True)}
        for place in np.argsort(-excess, kind="stable")[:_MOST_GROUPS]
        if excess[place] > 0
    ]


def _pieces(
    rows: Observations, spots: Sequence[Region], splits: Sequence[ValueTest], groups: Sequence[Region]
) -> Iterator[_Piece]:
    """Yield the pieces that a cut may remove, the most promising first."""
    yield from map(_Piece, [*spots, *groups])
    for split in splits:
        own = {split.axis: _only(rows, split.axis, split.index)}
        yield _Piece(own, split)
        yield from (_Piece({**spot, **own}, split) for spot in spots if set(spot) - set(own))
    for spot in spots:
        for at, classes in spot.items():
            if classes.sum() > 1:
                yield from (_Piece({**spot, at: _only(rows, at, index)}) for index in np.flatnonzero(classes).tolist())
            if len(spot) > 1:
                yield _Piece({other: own for other, own in spot.items() if other != at})


def _only(rows: Observations, axis: int, index: int) -> Flags:
    """Flag one class of an axis."""
    return np.asarray(np.arange(len(rows.axes[axis].classes)) == index)


def _left(choices: Integers, marks: Integers, amounts: Sequence[Floats]) -> Floats:
    """Sum each of the amounts over the rows that each choice leaves. Choices and marks have a bit for each piece."""
    kinds, places = np.unique(marks, return_inverse=True)
    sums = np.array([np.bincount(places, amount) for amount in amounts])
    blocks = np.array_split(choices, 1 + len(choices) * len(kinds) // _BLOCK_CELLS)
    return np.concatenate([sums @ (kinds[:, None] & block == 0) for block in blocks], axis=1)


def _share_of_whole(domain: Domain) -> float | None:
    """Return the share of all cases or instances that meet the domain's conditions, or None if that is not known."""
    if domain.entity is None or not domain.conditions:
        return domain.probability
    for variable in domain.model.ontology.variables.values():
        if variable.scopes[-1:] == (domain.entity,) and variable.kind != "subset":
            network, asked = domain.model.network, [Reference.typical(variable)]
            return expected_instances(network, asked, domain.conditions)[1] / expected_instances(network, asked, ())[1]
    return None


def _share_left(rows: Observations, pieces: Sequence[_Piece], clauses: Sequence[Clause]) -> float | None:
    """Return the exact share of the domain that lies in none of the pieces, or None if it cannot be worked out."""
    domain, left = rows.domain, rows.domain.within(*clauses)
    if domain.entity is None or not left.probability:
        return left.probability / domain.probability
    places = sorted({at for piece in pieces for at in piece.region})
    axes = [rows.axes[at] for at in places]
    before, after = domain.table_if_small(axes), left.table_if_small(axes)
    if before is None or after is None:
        return None
    # The model gives no share of instances directly. But the cells that the cut spares grow by just that factor.
    spared = np.ones(before.shape, dtype=bool)
    for piece in pieces:
        flags = [piece.region.get(at, np.ones(size, dtype=bool)) for at, size in zip(places, before.shape, strict=True)]
        spared[np.ix_(*flags)] = False
    return float(before[spared].sum() / after[spared].sum()) if after[spared].any() else None
