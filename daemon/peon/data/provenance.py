"""Whether the rows are the cases that PEON says it drew."""

import json
import os
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from typing import Any

import numpy as np

from peon.arrays import Floats, Integers
from peon.compiled import Model
from peon.data.chunks import Chunk
from peon.data.labels import ABSENT, MISSING
from peon.errors import PeonError
from peon.sampling.outputs import SIDECAR
from peon.sampling.sample import FORMAT, Sample, part_of
from peon.wording import counted, quoted

CASE = "case"

Reader = Callable[[Sequence[str], Callable[[Chunk], Any]], Iterable[Any]]
"""Applies a function to each chunk of the rows, with those of these extra columns that exist."""


@dataclass(frozen=True)
class Provenance:
    """`trusted`: drawing again showed that the rows are this model's cases, each once and as it was drawn."""

    record: Mapping[str, Any]
    trusted: bool
    reason: str

    @property
    def digest(self) -> str | None:
        """Of the model that drew them."""
        return self.record.get("digest")

    @property
    def seed(self) -> int | None:
        """None in a damaged record."""
        return self.record.get("seed")

    @property
    def condition(self) -> tuple[str, ...]:
        """What they were drawn under."""
        parts = self.record.get("condition")
        return tuple(map(str, parts)) if isinstance(parts, list) else ()

    @property
    def given(self) -> float:
        """The probability of the condition."""
        return self.record.get("given", 1.0)


@dataclass(frozen=True, eq=False)
class _HashedRows:
    paths: Sequence[str]
    cases: Integers
    rows: Integers
    hashes: Integers
    weights: Floats


class _NotTheSample(Exception):
    pass


def stored_record(source: object, own: object) -> Mapping[str, Any] | None:
    """The table's own record, or else the one beside its file. A damaged one is empty."""
    if own is None and isinstance(source, str | os.PathLike):
        try:
            own = json.loads(Path(f"{Path(source)}{SIDECAR}").read_bytes())
        except FileNotFoundError:
            return None
        except (OSError, ValueError):
            return {}
    return own if own is None or isinstance(own, dict) else {}


def own_columns(record: Mapping[str, Any] | None) -> list[object]:
    """The columns of a sample that hold no variable, though a path may end in their name."""
    if record is None:
        return []
    strata = record.get("stratify")
    return [CASE, strata.get("column")] if isinstance(strata, dict) else [CASE]


def prove(model: Model, record: Mapping[str, Any], read: Reader, again: Callable[[Sample], Reader]) -> Provenance:
    """`read` reads the data, and `again` a sample. Each row is kept as a 64-bit hash, so their order is free."""
    try:
        sample = _sample(model, record)
        weight = [sample.provenance["stratify"]["column"]] if "stratify" in record else []
        proof = _SampleCheck(sample, weight, again)
        if not proof.holds_in_runs(read):
            proof.check_in_any_order(read)
    except _NotTheSample as doubt:
        return Provenance(record, False, f"The rows do not count as a sample drawn from this model: {doubt}.")
    cases = counted(len(sample), "case")
    return Provenance(
        record, True, f"Drawing again with seed {sample.seed} shows that the rows are this model's {cases}."
    )


def _sample(model: Model, record: Mapping[str, Any]) -> Sample:
    if not {"format", "digest", "seed", "start", "cases", "condition"} <= record.keys() or record["seed"] is None:
        raise _NotTheSample("the record of how they were drawn is damaged")
    if record["digest"] != model.digest:
        raise _NotTheSample("they were drawn from another model, or the map has changed since")
    if record["format"] != FORMAT:
        raise _NotTheSample("another version of PEON drew them, in another way")
    try:
        stratify = record["stratify"]["variable"] if "stratify" in record else None
        return model.sample(
            record["cases"], seed=record["seed"], start=record["start"], given=record["condition"], stratify=stratify
        )
    except (PeonError, TypeError, KeyError):
        raise _NotTheSample("the record of how they were drawn is damaged") from None


@dataclass(frozen=True, eq=False)
class _SampleCheck:
    sample: Sample
    weight: Sequence[str]
    again: Callable[[Sample], Reader]

    def holds_in_runs(self, read: Reader) -> bool:
        """If each chunk is a run of cases, whoever reads it can check it, and nothing is kept of its rows."""
        runs = []
        for run in read([CASE, *self.weight], self._run):
            if run is None:
                return False
            runs.append(run)
        starts, ends = zip(*sorted(runs), strict=True)
        return (*starts, len(self.sample)) == (0, *ends)

    def check_in_any_order(self, read: Reader) -> None:
        """Raises the doubt, if there is one."""
        found, size = self._all(read), len(self.sample)
        if len(found.cases) < size:
            raise _NotTheSample(
                f"only {len(found.cases):,} of its {size:,} cases are left, and they may not be typical"
            )
        if (times := np.bincount(found.cases)).max() > 1:
            raise _NotTheSample(f"case {times.argmax() + self.sample.start} occurs {times.max()} times")
        if len(edited := self._edited(found, 0)):
            raise _NotTheSample(f"{counted(len(edited), 'row')} changed since, first row {edited[0]}")

    def _run(self, chunk: Chunk) -> tuple[int, int] | None:
        found = self._digested(None, chunk)
        first, end = int(found.cases.min()), int(found.cases.max()) + 1
        if end - first != len(chunk) or np.bincount(found.cases - first).max() > 1 or len(self._edited(found, first)):
            return None
        return first, end

    def _edited(self, found: _HashedRows, first: int) -> Integers:
        """The rows that differ, of those that hold each case from `first` on once."""
        drawn = self._all(self.again(part_of(self.sample, first, len(found.cases))), found.paths)
        same = drawn.hashes[found.cases - first] == found.hashes
        if self.weight:
            # A spreadsheet saves fewer digits.
            same &= np.isclose(drawn.weights[found.cases - first], found.weights, rtol=1e-6, atol=0)
        return found.rows[~same]

    def _all(self, read: Reader, paths: Sequence[str] | None = None) -> _HashedRows:
        parts = list(read([CASE, *self.weight], partial(self._digested, paths)))
        columns = zip(*((part.cases, part.rows, part.hashes, part.weights) for part in parts), strict=True)
        return _HashedRows(parts[0].paths, *map(np.concatenate, columns))

    def _digested(self, paths: Sequence[str] | None, chunk: Chunk) -> _HashedRows:
        if gone := [name for name in (CASE, *self.weight) if name not in chunk.extra]:
            raise _NotTheSample(f"the column {quoted(gone[0])} is gone")
        try:
            cases = chunk.extra[CASE].numbers() - self.sample.start
            weights = chunk.extra[self.weight[0]].numbers() if self.weight else np.empty(0)
        except PeonError as fault:
            raise _NotTheSample(str(fault).rpartition(". ")[0]) from None
        if (foreign := ~((cases >= 0) & (cases < len(self.sample)) & (cases % 1 == 0))).any():
            raise _NotTheSample(f"row {chunk.rows[foreign.argmax()]} is none of its cases")
        if (many := chunk.counts != 1).any():
            raise _NotTheSample(f"row {chunk.rows[many.argmax()]} does not count as one case")
        paths = list(chunk.classes) if paths is None else paths
        return _HashedRows(paths, cases.astype(np.int64), chunk.rows, _hashes(chunk, paths), weights)


def _hashes(chunk: Chunk, paths: Sequence[str]) -> Integers:
    hashes = np.zeros(len(chunk), dtype=np.uint64)
    for path in paths:
        if path not in chunk.classes:
            raise _NotTheSample(f"a sample has no column {path}")
        # Without its count beside it, a cell that does not occur looks missing.
        classes = np.where(chunk.classes[path] == ABSENT, MISSING, chunk.classes[path])
        for part in (classes, *chunk.chosen.get(path, ())):
            hashes = (hashes + part.astype(np.uint64) + np.uint64(7)) * np.uint64(0x9E3779B97F4A7C15)
            hashes ^= hashes >> np.uint64(29)
    return hashes
