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
_FEWEST_DRAWN = 50_000
_MOST_DRAWN = 300_000
_DRAWN_A_ROW = 10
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
    labels = _drawn_points(domain, axes, size)
    drawn = Points(labels, np.ones(labels.shape[1]))
    # A class can be too rare to be drawn, and yet be in the data. Its rows then serve as its points.
    rare = np.zeros(len(rows.weights), dtype=bool)
    for margin, shares in margins.items():
        found = np.bincount(drawn.cells(margin, shares.shape), minlength=shares.size)
        rare |= found[rows.cells(margin, shares.shape)] == 0
    weights = np.concatenate([drawn.weights, np.full(rare.sum(), 1e-3)])
    points = Points(np.concatenate([labels, rows.labels[:, rare].astype(np.int16)], axis=1), weights)
    targets = [(points.cells(margin, shares.shape), shares) for margin, shares in margins.items()]
    fitted = rake(weights, targets, rounds=20, precision=1e-6).weights
    return Population(Points(points.labels, fitted), margins, labels.shape[1])


def drawn_members(domain: Domain, size: int) -> Iterator[tuple[Batch, Design, list[tuple[Numbers, Flags]]]]:
    """Draw about `size` cases of the domain, always the same ones.

    Yield each batch with its design and its members: for each instance of the domain's entity, or else just once, its
    numbers and the flags of the cases in which it belongs to the domain.
    """
    design = Design(domain.model.network, domain.model.digest or "", _SEED, domain.conditions)
    step = max(256, _BATCH_SEATS // (1 if domain.entity is None else len(instances(domain.entity))))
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


def _drawn_points(domain: Domain, axes: Sequence[Axis], size: int) -> Integers:
    """Draw at least `size` members of the domain if that is not too slow, and return their labels."""
    parts, found = [], 0
    for batch, design, flags in drawn_members(domain, _DRAWN_A_ROW * size):
        for numbers, inside in flags:
            labels = [axis_labels(batch, design.network.ontology, domain, axis, numbers)[inside] for axis in axes]
            parts.append(np.array(labels))
            found += int(inside.sum())
        if found >= size:
            break
    return np.concatenate(parts, axis=1)
