"""This module gives each row of results its seat in a sample, and so shows which drawn cases have no row.

A seat is one case of a sample or, if the rows are instances of an entity, one instance of a case. A row fits a seat if
it has the case's number and the labels that were drawn there. Labels are compared as hashes, and cases are handled in
blocks, so the rows may come in any order. A seat takes one byte.
"""

from collections import Counter
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from peon.arrays import Flags, Integers
from peon.data.chunks import Chunk
from peon.data.drawn_labels import drawn_children, drawn_classes, has_variable
from peon.data.labels import ABSENT, MISSING
from peon.data.numbers import read_numbers
from peon.data.outcomes import Results
from peon.data.samples import INSTANCE, KnownSample
from peon.model.ontology import Scope
from peon.network.references import Reference
from peon.sampling.batches import Batch
from peon.sampling.membership import instances, occurs

_BLOCK_SEATS = 2**16
_NO_CASE = -1
_EMPTY = 0
"""In a ledger, a seat without a row. Otherwise a seat holds 1 more than the number of its first row's result."""


@dataclass(frozen=True)
class Compared:
    """What is compared between a row and a seat: these labels, and perhaps the instance's position in its case."""

    references: tuple[Reference, ...]
    position: bool


@dataclass(frozen=True, eq=False)
class HashedRows:
    """One chunk of rows, reduced to what seating needs. Each array has an entry for each row."""

    rows: Integers
    cases: Integers
    hashes: Mapping[tuple[object, ...], Integers]
    counts: Integers
    results: Results


@dataclass(frozen=True)
class RowHasher:
    """Turns a chunk into `HashedRows`. It can be pickled, so a worker process can do that."""

    case: str
    compared: Mapping[tuple[object, ...], Compared]
    results: Callable[[Chunk], Results] | None

    def __call__(self, chunk: Chunk) -> HashedRows:
        hashes = {}
        for name, compared in self.compared.items():
            parts = [_whole_numbers(chunk, INSTANCE)] if compared.position else []
            for reference in compared.references:
                is_subset = reference.variable.kind == "subset"
                parts += list(chunk.chosen[reference.path]) if is_subset else [chunk.classes[reference.path]]
            hashes[name] = _hashed(parts, len(chunk))
        results = self.results(chunk) if self.results else (np.zeros(len(chunk), dtype=np.intp), [None])
        cases = np.where(chunk.counts > 0, _whole_numbers(chunk, self.case), _NO_CASE)
        return HashedRows(chunk.rows, cases, hashes, chunk.counts, results)


class Seats:
    """The seats of one sample, and the results of the rows that have taken them.

    Attributes:
        sample: The sample.
        first: The lowest case number that has a row.
        last: The highest. It is below `first` while no case has one.
    """

    def __init__(self, sample: KnownSample, labels: Sequence[Reference], entity: Scope | None, numbered: bool) -> None:
        """Prepare for rows with these `labels`. With an `entity` they are its instances, perhaps `numbered`."""
        self.sample, self._entity = sample, entity
        self._ontology = sample.design.network.ontology
        known = tuple(reference for reference in labels if has_variable(self._ontology, reference))
        self.compared = Compared(known, numbered and entity is not None and sample.per == entity.path)
        self.key = (*(reference.path for reference in known), self.compared.position)
        self.instances = [()] if entity is None else instances(entity)
        self.block = max(256, _BLOCK_SEATS // len(self.instances))
        self.first, self.last = sample.end, sample.start - 1
        self._ledger: dict[int, Integers] = {}
        self._repeats: dict[int, list[Integers]] = {}
        self._hashes: dict[int, Integers] = {}
        self._times_hashed: Counter[int] = Counter()

    def fitting(self, rows: HashedRows) -> Flags:
        """Flag, in the shape (instances, rows), the seats of its own case that each row fits."""
        fits = np.zeros((len(self.instances), len(rows.cases)), dtype=bool)
        inside = (rows.cases >= self.sample.start) & (rows.cases < self.sample.end)
        for block, members, offsets in self._by_block(rows.cases, np.flatnonzero(inside)):
            fits[:, members] = self._drawn_hashes(block)[:, offsets] == rows.hashes[self.key][members]
        return fits

    def take(self, cases: Integers, wanting: Flags, instance: int, results: Integers) -> Integers:
        """Seat those of the `wanting` rows whose seat is free, the first for each seat, and return their places."""
        seated: list[Integers] = [np.empty(0, dtype=np.intp)]
        for block, members, offsets in self._by_block(cases, np.flatnonzero(wanting)):
            if block not in self._ledger:
                self._ledger[block] = np.zeros((len(self.instances), self.block), dtype=np.uint8)
            if results[members].max() >= np.iinfo(self._ledger[block].dtype).max:
                self._ledger[block] = self._ledger[block].astype(np.int32)
            ledger = self._ledger[block][instance]
            free = np.flatnonzero(ledger[offsets] == _EMPTY)
            if (np.diff(offsets) <= 0).any():
                free = free[np.unique(offsets[free], return_index=True)[1]]
            ledger[offsets[free]] = results[members[free]] + 1
            seated.append(members[free])
        places = np.concatenate(seated)
        if len(places):
            self.first, self.last = min(self.first, int(cases[places].min())), max(self.last, int(cases[places].max()))
        return places

    def repeat(self, cases: Integers, counts: Integers, instance: int, results: Integers) -> None:
        """Note further rows, `counts` of each, for seats that are taken."""
        for block, members, offsets in self._by_block(cases, np.flatnonzero(counts)):
            entries = np.stack([np.full(len(members), instance), offsets, results[members], counts[members]])
            self._repeats.setdefault(block, []).append(entries)

    @property
    def repeated(self) -> bool:
        """Whether some seat has several rows."""
        return bool(self._repeats)

    def blocks(self) -> Iterator[tuple[Batch, Integers]]:
        """Draw the cases from `first` to `last` again, block by block, each with the entries of its seats.

        The entries have four rows: the instance, the case's place in the batch, the result's number, and how many rows
        gave that result. A seat that occurs but has no row has one entry, with the result MISSING.
        """
        for block in range(self.first // self.block, self.last // self.block + 1):
            origin = block * self.block
            start, end = max(self.first, origin), min(self.last + 1, origin + self.block)
            batch = self.sample.design.batch(start, end - start)
            instance, place = np.nonzero(self._occurring(batch))
            ledger = self._ledger.get(block)
            results = np.zeros(len(place), np.intp) if ledger is None else ledger[instance, place + (start - origin)]
            entries = [np.stack([instance, place, results.astype(np.intp) - 1, np.ones_like(place)])]
            entries += [more - np.array([[0], [start - origin], [0], [0]]) for more in self._repeats.get(block, [])]
            yield batch, np.concatenate(entries, axis=1)

    def empty_seats(self) -> int:
        """Count the seats from `first` to `last` that have no row."""
        if self._entity is not None:
            return sum(int((entries[2] == MISSING).sum()) for _, entries in self.blocks())
        return max(0, self.last - self.first + 1) - sum(map(np.count_nonzero, self._ledger.values()))

    def _by_block(self, cases: Integers, members: Integers) -> Iterator[tuple[int, Integers, Integers]]:
        """Split some rows by the block of their case. Yield each block, its rows, and their places in it."""
        blocks = cases[members] // self.block
        if (np.diff(blocks) < 0).any():
            order = np.argsort(blocks, kind="stable")
            members, blocks = members[order], blocks[order]
        for part in np.split(members, np.flatnonzero(np.diff(blocks)) + 1) if len(members) else ():
            block = int(cases[part[0]] // self.block)
            yield block, part, cases[part] - block * self.block

    def _occurring(self, batch: Batch) -> Flags:
        """Flag the seats that exist, in the shape (instances, cases)."""
        if self._entity is None:
            return np.ones((1, batch.size), dtype=bool)
        return np.array([occurs(batch, self._entity, numbers) for numbers in self.instances])

    def _drawn_hashes(self, block: int) -> Integers:
        """Return the hash of each seat in a block, or 0 where there is none. Only blocks that recur are kept."""
        if block in self._hashes:
            return self._hashes[block]
        origin = block * self.block
        start, end = max(self.sample.start, origin), min(self.sample.end, origin + self.block)
        batch = self.sample.design.batch(start, end - start)
        occurring = self._occurring(batch)
        positions = np.cumsum(occurring, axis=0) - 1
        hashes = np.zeros((len(self.instances), end - origin), dtype=np.uint32)
        for at, numbers in enumerate(self.instances):
            parts = [positions[at]] if self.compared.position else []
            for reference in self.compared.references:
                if reference.variable.kind == "subset":
                    parts += list(drawn_children(batch, self._ontology, reference, numbers))
                else:
                    parts.append(drawn_classes(batch, self._ontology, reference, numbers))
            hashes[at, start - origin :] = _hashed(parts, batch.size) * occurring[at]
        self._times_hashed[block] += 1
        if self._times_hashed[block] > 2:
            self._hashes[block] = hashes
        return hashes


def seat(rows: HashedRows, samples: Sequence[Seats], results: Integers) -> Flags:
    """Give each row of a chunk a seat in one of the samples, and flag those that fit none.

    With few labels, a row can fit the same case number in two samples. It then goes to the sample of the rows before
    it, if that seat is free, since joined files keep their order.
    """
    fits = [seats.fitting(rows) for seats in samples]
    fits_sample = np.array([flags.any(axis=0) for flags in fits])
    preferred = _preferred(fits_sample)
    left = rows.counts.copy()
    waiting = np.asarray(fits_sample.any(axis=0))
    home = np.full(len(left), -1)
    options = [(at, instance) for at, seats in enumerate(samples) for instance in range(len(seats.instances))]
    for only_preferred in (True, False) if len(samples) > 1 else (False,):
        for number, (at, instance) in enumerate(options):
            wanting = waiting & fits[at][instance] & ((preferred == at) | (not only_preferred))
            seated = samples[at].take(rows.cases, wanting, instance, results)
            waiting[seated], home[seated] = False, number
            left[seated] -= 1
    for number, (at, instance) in enumerate(options):
        crowding = waiting & fits[at][instance] & (preferred == at)
        waiting &= ~crowding
        samples[at].repeat(rows.cases, left * (crowding | (home == number)), instance, results)
    return ~fits_sample.any(axis=0) & (rows.counts > 0)


def _preferred(fits: Flags) -> Integers:
    """For each row, choose among the samples that it fits: that of the last row before it which fits only one."""
    first_fit = fits.argmax(axis=0)
    certain = fits.sum(axis=0) == 1
    if len(fits) == 1 or not certain.any():
        return first_fit
    places = np.arange(len(certain))
    neighbour = first_fit[np.maximum.accumulate(np.where(certain, places, certain.argmax()))]
    return np.where(fits[neighbour, places], neighbour, first_fit)


def _whole_numbers(chunk: Chunk, name: str) -> Integers:
    """Read a column of numbers from 0 up. Any other cell gives `_NO_CASE`."""
    cells = chunk.extra[name]
    if cells.series.dtype.is_integer():
        return np.maximum(cells.series.fill_null(_NO_CASE).to_numpy().astype(np.int64), _NO_CASE)
    numbers = read_numbers(cells.series, cells.decimal or ".", cells.place)
    whole = (numbers >= 0) & (numbers < 2**62) & (numbers == np.floor(numbers))
    return np.where(whole, numbers, _NO_CASE).astype(np.int64)


def _hashed(parts: Sequence[Integers | Flags], size: int) -> Integers:
    """Mix some columns of codes into one number for each row, which is never 0."""
    hashes = np.zeros(size, dtype=np.uint64)
    for part in parts:
        # Without its count beside it, a cell that does not occur looks missing.
        codes = np.where(part == ABSENT, MISSING, part.astype(np.int64, copy=False))
        hashes += (codes + 7).view(np.uint64)
        hashes *= np.uint64(0x9E3779B97F4A7C15)
        hashes ^= hashes >> np.uint64(29)
    return (hashes >> np.uint64(32)).astype(np.uint32) | np.uint32(1)
