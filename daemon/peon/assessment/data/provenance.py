"""Whether the rows are the cases that PEON says it drew."""

import json
import os
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np

from peon.arrays import Integers
from peon.assessment.data.chunks import Chunk
from peon.compiled import Model
from peon.errors import PeonError
from peon.sampling.outputs import SIDECAR
from peon.sampling.sample import FORMAT, Sample
from peon.wording import counted

CASE = "case"
WEIGHT = "weight"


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


class _Doubt(Exception):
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


def prove(
    model: Model,
    record: Mapping[str, Any],
    chunks: Iterable[Chunk] | None,
    redrawn: Callable[[Sample], Iterator[Chunk]],
) -> Provenance:
    """`chunks` is None without a column `case`. Each row is kept as a 64-bit hash, so the order is free."""
    try:
        sample = _sample(model, record)
        if chunks is None:
            raise _Doubt("the column “case” is gone")
        cases, rows, hashes, paths = _digested(chunks, sample)
        drawn = np.concatenate([_hashes(chunk, paths) for chunk in redrawn(sample)])
        if len(edited := rows[drawn[cases] != hashes]):
            raise _Doubt(f"{counted(len(edited), 'row')} changed since, first row {edited[0]}")
    except _Doubt as doubt:
        return Provenance(record, False, f"The rows do not count as a sample drawn from this model: {doubt}.")
    reason = (
        f"Drawing again with seed {sample.seed} shows that the rows are this model's {counted(len(sample), 'case')}."
    )
    return Provenance(record, True, reason)


def _sample(model: Model, record: Mapping[str, Any]) -> Sample:
    if not {"format", "digest", "seed", "start", "cases", "condition"} <= record.keys() or record["seed"] is None:
        raise _Doubt("the record of how they were drawn is damaged")
    if record["digest"] != model.digest:
        raise _Doubt("they were drawn from another model, or the map has changed since")
    if record["format"] != FORMAT:
        raise _Doubt("another version of PEON drew them, in another way")
    try:
        return model.sample(record["cases"], seed=record["seed"], start=record["start"], given=record["condition"])
    except (PeonError, TypeError):
        raise _Doubt("the record of how they were drawn is damaged") from None


def _digested(chunks: Iterable[Chunk], sample: Sample) -> tuple[Integers, Integers, Integers, Sequence[str]]:
    parts, paths = [], []
    for chunk in chunks:
        try:
            cases = chunk.extra[CASE].numbers() - sample.start
        except PeonError:
            raise _Doubt("the column “case” holds other things than their numbers") from None
        if (foreign := ~((cases >= 0) & (cases < len(sample)) & (cases % 1 == 0))).any():
            raise _Doubt(f"row {chunk.rows[foreign.argmax()]} is none of its cases")
        if (many := chunk.counts != 1).any():
            raise _Doubt(f"row {chunk.rows[many.argmax()]} does not count as one case")
        paths = list(chunk.classes)
        parts.append((cases.astype(np.int64), chunk.rows, _hashes(chunk, paths)))
    numbers, rows, hashes = map(np.concatenate, zip(*parts, strict=True))
    if len(numbers) < len(sample):
        raise _Doubt(f"only {len(numbers):,} of its {len(sample):,} cases are left, and they may not be typical")
    if (times := np.bincount(numbers)).max() > 1:
        raise _Doubt(f"case {times.argmax() + sample.start} occurs {times.max()} times")
    return numbers, rows, hashes, paths


def _hashes(chunk: Chunk, paths: Sequence[str]) -> Integers:
    hashes = np.zeros(len(chunk), dtype=np.uint64)
    for path in paths:
        if path not in chunk.classes:
            raise _Doubt(f"a sample has no column {path}")
        for part in (chunk.classes[path], *chunk.chosen.get(path, ())):
            hashes = (hashes + part.astype(np.uint64) + np.uint64(7)) * np.uint64(0x9E3779B97F4A7C15)
            hashes ^= hashes >> np.uint64(29)
    return hashes
