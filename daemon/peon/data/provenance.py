"""This module decides whether the rows of a table are cases that PEON drew, and of which samples.

It trusts no record by itself. It draws the cases again, and compares them with the rows.
"""

from collections import Counter
from collections.abc import Callable, Hashable, Iterable, Sequence
from dataclasses import dataclass, field, replace
from typing import Any

import numpy as np

from peon.data.chunks import Chunk
from peon.data.outcomes import ResultIndex, Results
from peon.data.samples import KnownSample, without_overlaps
from peon.data.seating import HashedRows, RowHasher, Seats, seat
from peon.model.ontology import Scope
from peon.network.references import Reference
from peon.wording import argument, counted, listed

_MOST_STRANGERS = 0.05
"""If a larger share of the rows fits no case, the table is more than a sample with a few edits."""
_BEYOND_CHANCE = 10.0
"""How much better, as a log-likelihood, a sample must fit the rows than the same sample with another seed does."""
_LEAST_GAIN = 0.02
"""A further sample is taken only if at least this share of the rows that fit it fit no other that was taken."""
_MOST_SEATS_A_ROW = 1_000
_MOST_CANDIDATES = 60


@dataclass(frozen=True, eq=False)
class Provenance:
    """What drawing again has shown about the rows.

    Attributes:
        reason: A sentence on why the rows count as drawn, or why they do not.
        samples: The samples from which they come, each with its rows' results. Empty if they do not count as drawn.
        results: The distinct results, by their numbers.
        strangers: How many rows fit no drawn case, by the number of their result.
        rows: How many rows there are in all.
        first_stranger: The first row that fits no drawn case.
    """

    reason: str
    samples: Sequence[Seats] = ()
    results: Sequence[Hashable] = ()
    strangers: Counter[int] = field(default_factory=Counter)
    rows: int = 0
    first_stranger: int | None = None

    @property
    def trusted(self) -> bool:
        """Whether the rows count as drawn."""
        return bool(self.samples)


@dataclass(frozen=True)
class Tracer:
    """Compares a table's rows with samples.

    Attributes:
        read: Applies a function to each chunk of the table, and gives its results.
        case: The column with the numbers of the cases.
        labels: The variables by which a row is recognised.
        entity: The entity of which each row is an instance, if rows are not whole cases.
        numbered: Whether the table has the column that numbers the instances.
        results: Reads the results of a chunk, if they are wanted.
    """

    read: Callable[[Callable[[Chunk], Any]], Iterable[Any]]
    case: str
    labels: Sequence[Reference]
    entity: Scope | None = None
    numbered: bool = False
    results: Callable[[Chunk], Results] | None = None

    def trace(self, claimed: Sequence[KnownSample], nearby: Callable[[], Iterable[KnownSample]]) -> Provenance | None:
        """Find the rows' samples: the `claimed` ones if they explain every row, and else the best of all.

        Return None if nothing suggests that PEON drew the rows.
        """
        first = self._seated(without_overlaps(claimed)) if claimed else None
        if first is not None and not first.strangers:
            return _judged(first)
        candidates = without_overlaps([*claimed, *nearby()])[:_MOST_CANDIDATES]
        chosen = self._chosen(candidates, len(without_overlaps(claimed))) if candidates else []
        if isinstance(chosen, str):
            return Provenance(chosen)
        found = self._seated(chosen) if chosen else first
        if found is not None and len(candidates) > 1 and not self.labels and found.samples[0].repeated:
            return Provenance(_ambiguous(candidates))
        return None if found is None else _judged(found)

    def _seats(self, samples: Iterable[KnownSample]) -> list[Seats]:
        """Return empty seats for each sample."""
        return [Seats(sample, self.labels, self.entity, self.numbered) for sample in samples]

    def _hashed(self, samples: Sequence[Seats]) -> Iterable[HashedRows]:
        """Read the table, with the hashes that these samples compare."""
        return self.read(RowHasher(self.case, {seats.key: seats.compared for seats in samples}, self.results))

    def _seated(self, known: Sequence[KnownSample]) -> Provenance:
        """Give every row its seat among these samples."""
        samples, index = self._seats(known), ResultIndex()
        strangers: Counter[int] = Counter()
        total, first_stranger = 0, None
        for rows in self._hashed(samples):
            results = index.numbers(rows.results[1])[rows.results[0]]
            strange = seat(rows, samples, results)
            total += int(rows.counts.sum())
            if strange.any():
                counts = np.bincount(results[strange], rows.counts[strange])
                strangers.update({int(at): int(counts[at]) for at in np.flatnonzero(counts)})
                first_stranger = first_stranger or int(rows.rows[strange.argmax()])
        return Provenance("", samples, index.results, strangers, total, first_stranger)

    def _chosen(self, candidates: Sequence[KnownSample], claimed: int) -> list[KnownSample] | str:
        """Choose the samples that explain the rows, or say why that is ambiguous. The first few are `claimed`."""
        patterns, recognised = self._survey(candidates)
        total = sum(patterns.values())

        def fitting(at: int, but_none_of: int = 0) -> int:
            """Count the rows that fit one candidate, and none of some others, which are given as bits."""
            return sum(count for bits, count in patterns.items() if bits >> at & 1 and not bits & but_none_of)

        if not recognised:
            # The labels, if there are any, tell nothing. A file in the folder is then taken by its case numbers.
            covering = [one for at, one in enumerate(candidates) if one.has_file and fitting(at) == total]
            return covering if len(covering) < 2 else _ambiguous(covering)
        chosen: list[int] = []
        while True:
            taken = sum(1 << at for at in chosen)
            gains = {at: gain for at in recognised if (gain := fitting(at, taken)) > _LEAST_GAIN * fitting(at)}
            if not gains:
                return [candidates[at] for at in sorted(chosen)]
            best = max(gains, key=gains.__getitem__)
            twins = [at for at in gains if gains[at] == gains[best] and not fitting(at, taken | 1 << best)]
            if len(twins) > 1 and best >= claimed:
                return _ambiguous([candidates[at] for at in twins])
            chosen.append(best)

    def _survey(self, candidates: Sequence[KnownSample]) -> tuple[Counter[int], list[int]]:
        """Count the rows by the candidates that they fit, as bits. Also list those that fit beyond chance."""
        samples = self._seats(candidates)
        controls = self._seats(replace(one, design=one.design.reseeded(one.design.seed ^ 0x5EED)) for one in candidates)
        patterns: Counter[int] = Counter()
        tried, fitted, by_chance = np.zeros((3, len(samples)))
        for rows in self._hashed(samples):
            bits = np.zeros(len(rows.cases), dtype=np.int64)
            for at, (seats, control) in enumerate(zip(samples, controls, strict=True)):
                fits = seats.fitting(rows).any(axis=0)
                bits |= fits.astype(np.int64) << at
                tried[at] += ((rows.cases >= seats.sample.start) & (rows.cases < seats.sample.end)).sum()
                fitted[at] += fits.sum()
                by_chance[at] += control.fitting(rows).any(axis=0).sum()
            distinct, counts = np.unique(bits[rows.counts > 0], return_counts=True)
            patterns.update(dict(zip(distinct.tolist(), counts.tolist(), strict=True)))
        recognised = [at for at in range(len(samples)) if _beyond_chance(fitted[at], by_chance[at], tried[at])]
        return patterns, recognised


def _beyond_chance(fitted: float, by_chance: float, tried: float) -> bool:
    """Tell whether clearly more of the rows fit a sample than fit its control, by a G-test."""
    from scipy.special import xlogy

    def likelihood(hits: float, trials: float) -> float:
        return float(xlogy(hits, hits / trials) + xlogy(trials - hits, 1 - hits / trials))

    if fitted <= by_chance:
        return False
    apart = likelihood(fitted, tried) + likelihood(by_chance, tried)
    return apart - likelihood(fitted + by_chance, 2 * tried) > _BEYOND_CHANCE


def _ambiguous(samples: Sequence[KnownSample]) -> str:
    """Say that the rows fit several samples alike."""
    names = listed((sample.name for sample in samples), "or", most=4)
    return f"The rows could come from {names}. Name their sample with {argument('sample')}."


def _judged(found: Provenance) -> Provenance:
    """Decide whether seated rows count as drawn, and add the reason."""
    used = [seats for seats in found.samples if seats.first <= seats.last]
    names = listed(dict.fromkeys(seats.sample.name for seats in used or found.samples))
    strangers = sum(found.strangers.values())
    if strangers > _MOST_STRANGERS * found.rows:
        return distrust(f"{counted(strangers, 'row')} of {found.rows:,} match no case of {names}", found.first_stranger)
    if sum(seats.last - seats.first for seats in used) > _MOST_SEATS_A_ROW * max(found.rows, 1_000):
        return distrust(f"they are only a few of the cases of {names}, picked here and there")
    if all(seats.compared.references for seats in used):
        return replace(found, samples=used, reason=f"Drawing again shows that the rows are cases of {names}.")
    if doubt := _doubt_without_labels(used):
        return distrust(doubt)
    reason = f"The rows have no labels to check, so they are taken for the cases of {names} by their numbers alone."
    return replace(found, samples=used, reason=reason)


def _doubt_without_labels(samples: Sequence[Seats]) -> str | None:
    """Say why the numbers alone may lead rows to the wrong cases, or return None."""
    for at, seats in enumerate(samples):
        sample = seats.sample
        if seats.first == sample.start + 1 and len(seats.instances) == 1:
            return (
                f"their numbers start at {seats.first} and those of {sample.name} at {sample.start}, and no label "
                "shows whether they are shifted. Keep the sample's numbers, with a row for its first case"
            )
        for other in (one.sample for one in samples[:at]):
            if other.start < sample.end and sample.start < other.end and other.kind != sample.kind:
                return f"{other.name} and {sample.name} have the same numbers, and no label tells their rows apart"
    return None


def distrust(cause: str, first_row: int | None = None) -> Provenance:
    """Return the provenance of rows that were said to be a sample, but do not count as one."""
    place = f", first row {first_row}" if first_row else ""
    return Provenance(f"The rows do not count as a drawn sample: {cause.rstrip('.')}{place}.")
