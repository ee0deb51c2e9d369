"""This module holds weighted combinations of labels, which stand for a table's rows or for the domain itself.

The domain's points are its exact cells if it has few enough. Otherwise they are cases drawn from the model with a
fixed seed, whose weights are then fitted to the exact shares of each class and of each dependent pair.
"""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from peon.arrays import Flags, Floats, Integers
from peon.assessment.coverage.domain import Axis, Domain
from peon.assessment.raking import rake
from peon.data.drawn_labels import drawn_children, drawn_classes
from peon.data.labels import ABSENT
from peon.model.ontology import Ontology
from peon.network.ground import Numbers
from peon.sampling.batches import Batch
from peon.sampling.design import Design
from peon.sampling.membership import holds, instances, occurs

Region = Mapping[int, Flags]
"""A part of the domain: for some axes, by their positions, the flags of the classes that lie in it."""

MOST_EXACT_CELLS = 300_000
_FEWEST_DRAWN = 30_000
_MOST_DRAWN = 300_000
_DRAWN_A_ROW = 10
_CROWDED = 4
_FEWEST_IN_A_CELL = 20
_SEED = 20_240_229
_BATCH_SEATS = 2**17


@dataclass(frozen=True, eq=False)
class Points:
    """`labels` has a row for each axis and a column for each point, and `weights` an entry for each point."""

    labels: Integers
    weights: Floats

    def inside(self, region: Region) -> Flags:
        """Flag the points that lie in the region."""
        flags = np.ones(len(self.weights), dtype=bool)
        for axis, classes in region.items():
            flags &= classes.take(self.labels[axis])
        return flags

    def where(self, kept: Flags) -> "Points":
        """Return some of the points."""
        return Points(self.labels[:, kept], self.weights[kept])

    def cells(self, axes: Sequence[int], shape: Sequence[int]) -> Integers:
        """Return each point's flat index in the table of some axes."""
        return np.ravel_multi_index(tuple(self.labels[list(axes)]), tuple(shape))


@dataclass(frozen=True, eq=False)
class Population:
    """The domain, as points whose weights are probabilities.

    Attributes:
        points: The points.
        margins: The exact table of each axis and each dependent pair, by the positions of the axes.
        drawn: How many points were drawn, or None if they are the exact cells.
    """

    points: Points
    margins: Mapping[tuple[int, ...], Floats]
    drawn: int | None


def population_of(domain: Domain, axes: Sequence[Axis], rows: Points, table: Floats | None) -> Population:
    """Return the domain as points. `table` is its joint distribution, if known. All `rows` must be possible."""
    wanted = [*((at,) for at, axis in enumerate(axes) if axis.sought is None), *domain.dependent_pairs(axes)]
    if table is not None and np.count_nonzero(table) <= MOST_EXACT_CELLS:
        others = set(range(len(axes)))
        margins = {margin: np.asarray(table.sum(axis=tuple(others - set(margin)))) for margin in wanted}
        return Population(Points(np.array(np.nonzero(table), dtype=np.int16), table[table > 0]), margins, None)
    margins = {margin: domain.table([axes[at] for at in margin]) for margin in wanted}
    size = int(np.clip(_DRAWN_A_ROW * rows.weights.sum(), _FEWEST_DRAWN, _MOST_DRAWN))
    parts = [_drawn_points(domain, axes, size, 0)]
    # Where the rows crowd into a rare cell, few points would stand for many rows. So such cells get more points.
    crowded = _crowded_cells(margins, rows, size)
    for seed, (margin, cell, count) in enumerate(crowded, 1):
        conditions = [axes[at].condition(index) for at, index in zip(margin, cell, strict=True)]
        parts.append(_drawn_points(domain.within(*conditions), axes, count, seed))
    labels = np.concatenate(parts, axis=1)
    density = np.full(labels.shape[1], float(parts[0].shape[1]))
    for part, (margin, cell, _) in zip(parts[1:], crowded, strict=True):
        density += np.equal(labels[list(margin)].T, cell).all(axis=1) * (part.shape[1] / margins[margin][cell])
    points = Points(labels, 1 / density)
    targets = [(points.cells(margin, shares.shape), shares) for margin, shares in margins.items()]
    fitted = rake(points.weights, targets, rounds=20, precision=1e-6).weights
    return Population(Points(labels, fitted), margins, labels.shape[1])


def _crowded_cells(
    margins: Mapping[tuple[int, ...], Floats], rows: Points, size: int
) -> list[tuple[tuple[int, ...], tuple[int, ...], int]]:
    """List the cells of the margins that have far more than their share of the rows, and the points that each needs."""
    crowded = []
    for margin, shares in margins.items():
        found = np.bincount(rows.cells(margin, shares.shape), rows.weights, shares.size).reshape(shares.shape)
        wanted = np.where(found > 0, np.maximum(found * size / found.sum(), _CROWDED * _FEWEST_IN_A_CELL), 0)
        for cell in np.argwhere(wanted > _CROWDED * size * shares).tolist():
            crowded.append((margin, tuple(cell), float(wanted[tuple(cell)])))
    scale = min(1.0, size / max(1.0, sum(count for _, _, count in crowded)))
    return [(margin, cell, max(_FEWEST_IN_A_CELL, round(count * scale))) for margin, cell, count in crowded]


def drawn_members(
    domain: Domain, size: int, seed: int = 0, step: int = _BATCH_SEATS
) -> Iterator[tuple[Batch, Design, list[tuple[Numbers, Flags]]]]:
    """Draw `size` cases of the domain, at most `step` at a time. The same `seed` gives the same ones.

    Yield each batch with its design and its members: for each instance of the domain's entity, or else just once, its
    numbers and the flags of the cases in which it belongs to the domain.
    """
    design = Design(domain.model.network, domain.model.digest or "", _SEED + seed, domain.case_conditions)
    step = max(256, min(step, _BATCH_SEATS // (1 if domain.entity is None else len(instances(domain.entity)))))
    for start in range(0, size, step):
        batch = design.batch(start, min(step, size - start))
        yield batch, design, members(batch, domain)


def members(batch: Batch, domain: Domain) -> list[tuple[Numbers, Flags]]:
    """For each instance of the domain's entity, or else just once, flag the cases in which it is in the domain."""
    if domain.entity is None:
        return [((), holds(batch, domain.conditions))]
    return [
        (numbers, occurs(batch, domain.entity, numbers) & holds(batch, domain.conditions, domain.entity, numbers))
        for numbers in instances(domain.entity)
    ]


def axis_labels(batch: Batch, ontology: Ontology, domain: Domain, axis: Axis, numbers: Numbers) -> Integers:
    """Return the class on one axis of each drawn case, or of its instance with these numbers."""
    if axis.sought is None:
        classes = drawn_classes(batch, ontology, axis.reference, numbers)
        return np.where(classes == ABSENT, len(axis.reference.variable.classes), classes).astype(np.int16)
    if len(axis.reference.numbers) <= len(numbers) and axis.reference.variable.kind == "subset":
        return drawn_children(batch, ontology, axis.reference, numbers)[axis.sought].astype(np.int16)
    return holds(batch, [axis.condition(axis.sought)], domain.entity, numbers).astype(np.int16)


def _drawn_points(domain: Domain, axes: Sequence[Axis], size: int, seed: int) -> Integers:
    """Draw at least `size` members of the domain if that is not too slow, and return their labels."""
    parts, found = [], 0
    for batch, design, flags in drawn_members(domain, _DRAWN_A_ROW * size, seed, size // 2 + 1):
        for numbers, inside in flags:
            labels = [axis_labels(batch, design.network.ontology, domain, axis, numbers)[inside] for axis in axes]
            parts.append(np.array(labels))
            found += int(inside.sum())
        if found >= size:
            break
    return np.concatenate(parts, axis=1)
