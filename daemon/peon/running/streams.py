"""This module draws the cases of a test. Each requirement, or each group of one, has a stream of its own.

A stream draws from its own part of the domain, so a rare group costs what a common one does. For a rate per instance,
it keeps each drawn case with a probability in proportion to its matching instances. The mean, over the kept cases, of
the share of those instances that fail is then just the failure rate per instance.
"""

import bisect
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import NDArray

from peon.arrays import Flags, Floats, Integers
from peon.assessment.coverage.domain import Domain
from peon.compiled import Model
from peon.network.conditions import Condition, read_conditions
from peon.network.ground import Numbers
from peon.network.references import find_reference
from peon.requirements import Requirement, parts_of
from peon.sampling.batches import Batch
from peon.sampling.design import SEEDS, Design
from peon.sampling.instance_rows import find_entity
from peon.sampling.layout import Column
from peon.sampling.lines import lines
from peon.sampling.membership import holds, instances, occurs
from peon.sampling.streams import Streams

_BLOCK_CASES = 4_096
_FIRST_SEED = 2**20 * SEEDS
"""Streams have seeds from here on, which no sample and no stratum has."""
_SAMPLE_FORMAT = 2
"""The records of format 1 draw their cases so, whatever later samples do."""


@dataclass(frozen=True)
class JudgedGroup:
    """What one verdict is about: a requirement, or one combination of the classes of its `By`."""

    requirement: Requirement
    classes: tuple[str, ...] = ()

    def domain(self, model: Model) -> Domain:
        """Return its part of the domain in a version of the map."""
        ontology, requirement = model.ontology, self.requirement
        references = [find_reference(ontology, path) for path in requirement.by]
        own = [
            Condition(reference, ((reference.variable.classes.index(name),),))
            for reference, name in zip(references, self.classes, strict=True)
        ]
        entity = None if requirement.per is None else find_entity(ontology, requirement.per)
        return Domain(model, read_conditions(ontology, [*requirement.given, *own]), entity)

    @property
    def part(self) -> tuple[object, ...]:
        """What decides its part of the domain."""
        return self.requirement.given, self.requirement.per, self.requirement.by, self.classes


def groups_of(model: Model, requirements: Sequence[Requirement]) -> list[JudgedGroup]:
    """List the groups of some requirements, leaving out those that never occur."""
    return [JudgedGroup(one, part.classes) for one in requirements for part in parts_of(model.network, one)]


def members_of(batch: Batch, domain: Domain) -> list[tuple[Numbers, Flags]]:
    """For each instance of the domain's entity, or else just once, flag the cases in which it is in the domain.

    The instances are those of the batch's own model, since an edit may have changed how many there can be.
    """
    if domain.entity is None:
        return [((), holds(batch, domain.conditions))]
    entity = find_entity(batch.network.ontology, domain.entity.path)
    return [
        (numbers, occurs(batch, entity, numbers) & holds(batch, domain.conditions, entity, numbers))
        for numbers in instances(entity)
    ]


class PickedBatch(Batch):
    """Some of the cases of a batch, under numbers of their own."""

    def __init__(self, cases: Batch, places: Integers, numbers: Integers) -> None:
        self._cases, self._places, self._numbers = cases, places, numbers
        self.network, self.start, self.size = cases.network, cases.start, len(places)

    def part(self, cases: "slice | Integers") -> "PickedBatch":
        """Return some of these cases."""
        return PickedBatch(self._cases, self._places[cases], self._numbers[cases])

    def leading(self) -> dict[str, NDArray[Any]]:
        """Return the numbers of the cases."""
        return {"case": self._numbers}

    def present(self, column: Column) -> Flags | None:
        """Flag the cases in which the column's instance occurs."""
        return self._picked(self._cases.present, column) if column.variable.scopes else None

    def classes(self, column: Column) -> Integers:
        """Return the index of each case's class."""
        return self._picked(self._cases.classes, column)

    def chosen(self, column: Column) -> Flags:
        """Flag the chosen children of a selection."""
        return self._picked(self._cases.chosen, column)

    def values(self, column: Column) -> Floats:
        """Return the concrete number of each case."""
        return self._picked(self._cases.values, column)

    def _picked(self, read: Callable[[Column], Any], column: Column) -> NDArray[Any]:
        """Read a column of all cases, and keep the picked ones."""
        return np.asarray(read(column))[..., self._places]


@dataclass(frozen=True, eq=False)
class Block:
    """Some consecutive cases of a stream, from the turn `first` on."""

    first: int
    batch: PickedBatch
    _known: dict[str | None, tuple[Flags, list[int]]] = field(default_factory=dict)

    @property
    def end(self) -> int:
        """The turn after its last case."""
        return self.first + self.batch.size

    @cached_property
    def texts(self) -> list[str]:
        """Each case as a line of JSON."""
        return lines(self.batch, self.batch.network.ontology) if self.batch.size else []

    def crowds(self, per: str | None) -> list[int]:
        """Return how many instances of an entity each case has, or 1 for each without an entity."""
        return self._instances(per)[1]

    def occurring(self, per: str | None) -> Flags:
        """Flag the instances of an entity that occur, in the shape (instances, cases)."""
        return self._instances(per)[0]

    def _instances(self, per: str | None) -> tuple[Flags, list[int]]:
        """Work out `occurring` and `crowds`, once for each entity."""
        if per not in self._known:
            flags = np.ones((1, self.batch.size), dtype=bool)
            if per is not None:
                entity = find_entity(self.batch.network.ontology, per)
                flags = np.array([occurs(self.batch, entity, numbers) for numbers in instances(entity)])
            self._known[per] = flags, flags.sum(axis=0).tolist()
        return self._known[per]


class Stream:
    """The cases of one group. Of k streams, the case at turn t of stream s has the number t · k + s."""

    def __init__(self, model: Model, group: JudgedGroup, seed: int, place: int, streams: int) -> None:
        self.group, self.place, self._streams = group, place, streams
        self.domain = group.domain(model)
        own_seed = _FIRST_SEED + place * SEEDS + seed
        self.design = Design(
            model.network, model.digest or "", own_seed, self.domain.case_conditions, (), _SAMPLE_FORMAT
        )
        self._firsts = [0]
        """The first turn of each block that is known."""
        self._latest: dict[int, Block] = {}

    def number(self, turn: int) -> int:
        """Return the number of the case at a turn."""
        return turn * self._streams + self.place

    def block_at(self, turn: int) -> Block:
        """Return the block that holds a turn."""
        while self._firsts[-1] <= turn:
            self._block(len(self._firsts) - 1)
        return self._block(bisect.bisect_right(self._firsts, turn) - 1)

    def blocks(self, start: int, end: int) -> Iterator[tuple[Block, slice]]:
        """Yield the blocks that hold the turns from `start` to below `end`, each with the slice of those."""
        while start < end:
            block = self.block_at(start)
            yield block, slice(start - block.first, min(end, block.end) - block.first)
            start = block.end

    def text(self, turn: int) -> str:
        """Return the case at a turn as a line of JSON."""
        block = self.block_at(turn)
        return block.texts[turn - block.first]

    def matching(self, batch: Batch) -> Integers:
        """Count in each case the instances that this stream is for; without an entity, 1 if it is for the case."""
        return np.asarray(np.sum([flags for _, flags in members_of(batch, self.domain)], axis=0))

    def _block(self, index: int) -> Block:
        """Draw a block whose first turn is known. The last two are kept."""
        if index not in self._latest:
            batch, first = self.design.batch(index * _BLOCK_CASES, _BLOCK_CASES), self._firsts[index]
            places = np.arange(_BLOCK_CASES)
            if self.domain.entity is not None:
                chances = Streams(self.design.seed, batch.start, batch.size).shares("\nkept")
                places = np.flatnonzero(chances * len(instances(self.domain.entity)) < self.matching(batch))
            numbers = (first + np.arange(len(places))) * self._streams + self.place
            self._latest = {
                **dict(list(self._latest.items())[-1:]),
                index: Block(first, PickedBatch(batch, places, numbers)),
            }
            if index + 1 == len(self._firsts):
                self._firsts.append(first + len(places))
        return self._latest[index]
