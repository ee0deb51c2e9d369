"""This module finds the samples from which a table of results may have come.

A sample is known by its record: all that it takes to draw it again. A record lies beside the table as
`FILE.peon.json`, or inside a Parquet file. People save their results under other names, so the records of the same
folder are tried too, and for a table in memory the samples that this process has lately drawn.
"""

import json
import os
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any, TypeAlias

from peon.compiled import Model, redrawn
from peon.errors import InputError, PeonError
from peon.limits import MAP_BYTES
from peon.sampling.design import Design
from peon.sampling.outputs import SIDECAR
from peon.sampling.sample import Sample, design_of, recent_samples
from peon.wording import argument

CASE = "case"
INSTANCE = "instance"
"""The columns in which a sample numbers its cases and, with a row for each instance, the instances of a case."""

SampleName: TypeAlias = str | os.PathLike[str] | Sample
Record: TypeAlias = Mapping[str, Any]

_MOST_NEIGHBOURS = 200
_AND_MORE = " and its other parts"


@dataclass(frozen=True, eq=False)
class KnownSample:
    """A sample that can be drawn again: its cases from `start` to below `end`.

    Attributes:
        name: What messages call it.
        design: How its cases are drawn.
        start: The number of its first case.
        end: One more than the number of its last.
        per: The path of the entity for whose instances it has rows, if it does not have one for each case.
        has_file: Whether it was written to a file, and is not just one that this process drew.
    """

    name: str
    design: Design
    start: int
    end: int
    per: str | None
    has_file: bool

    @classmethod
    def of(cls, name: str, sample: Sample, has_file: bool) -> "KnownSample":
        """Describe a sample."""
        end = sample.start + len(sample)
        return cls(name, design_of(sample), sample.start, end, sample.provenance.get("per"), has_file)

    @property
    def kind(self) -> tuple[object, ...]:
        """What decides the distribution of the cases."""
        design = self.design
        strata = tuple(reference.path for reference in design.stratify)
        return design.digest, design.format, tuple(map(str, design.conditions)), strata

    @property
    def stream(self) -> tuple[object, ...]:
        """What decides the cases. Samples that agree in it have the same case under each number."""
        return self.kind, self.design.seed


def stored_record(source: object, own: object) -> Record | None:
    """Return the record that a table holds as `own`, or else the one beside its file. A damaged one is empty."""
    if own is None and isinstance(source, str | os.PathLike):
        return _read_record(Path(f"{Path(source)}{SIDECAR}"))
    return own if own is None or isinstance(own, dict) else {}


def own_columns(record: Record | None) -> list[object]:
    """Return the columns of a sample that hold no variable, though a variable's path may end in their name."""
    if record is None:
        return []
    strata = record.get("stratify")
    return [CASE, strata.get("column") if isinstance(strata, dict) else None, INSTANCE if record.get("per") else None]


def named_samples(model: Model, names: SampleName | Sequence[SampleName]) -> list[KnownSample]:
    """Return the samples that the user named, each by its file, its record's file or as a `Sample`."""
    found = []
    for name in [names] if isinstance(names, str | os.PathLike | Sample) else names:
        if isinstance(name, Sample):
            found.append(KnownSample.of("the sample that you gave", name, has_file=False))
            continue
        if not isinstance(name, str | os.PathLike):
            raise InputError(f"{argument('sample')} is a {type(name).__name__}. Give a sample's file, or a Sample.")
        path = Path(name)
        record = _read_record(path) if path.name.endswith(SIDECAR) else stored_record(path, None)
        record = _parquet_record(path) if record is None else record
        if record is None:
            raise InputError(
                f"I can't tell how {path} was drawn, because there is no {path.name}{SIDECAR} beside it. "
                "Name a file that `peon sample` wrote, and keep the two together."
            )
        try:
            found.append(from_record(model, record, path.name.removesuffix(SIDECAR)))
        except InputError as fault:
            mend = f"Leave {argument('sample')} out, to judge the rows by their labels."
            raise InputError(f"I can't draw {path} again: {str(fault).rstrip('.')}. {mend}") from None
    return found


def from_record(model: Model, record: Record, name: str) -> KnownSample:
    """Return the sample that a record describes. Raise InputError, with the reason, if it cannot be drawn again."""
    return KnownSample.of(name, redrawn(record, model), has_file=True)


def neighbours(model: Model, source: object) -> Iterator[KnownSample]:
    """Yield the samples that lie near the table: the latest in its folder, or in this process if it has no file."""
    if not isinstance(source, str | os.PathLike):
        for sample in recent_samples():
            yield KnownSample.of(f"the sample with seed {sample.seed}", sample, has_file=False)
        return
    try:
        paths = sorted(Path(source).absolute().parent.glob(f"*{SIDECAR}"), key=lambda path: -path.stat().st_mtime)
    except OSError:
        return
    for path in sorted(paths[:_MOST_NEIGHBOURS]):
        try:
            yield from_record(model, _read_record(path) or {}, path.name.removesuffix(SIDECAR))
        except PeonError:
            continue


def without_overlaps(samples: Iterable[KnownSample]) -> list[KnownSample]:
    """Join the samples that share cases or continue each other. The first of them gives the name.

    So no case is counted twice, and a part of a run that was cut short leaves a hole in the whole.
    """
    joined: list[KnownSample] = []
    for sample in samples:
        same = [one for one in joined if one.stream == sample.stream]
        same = [one for one in same if one.start <= sample.end and sample.start <= one.end]
        start, end = min(one.start for one in (*same, sample)), max(one.end for one in (*same, sample))
        place = joined.index(same[0]) if same else len(joined)
        per = next((one.per for one in (*same, sample) if one.per), None)
        joined = [one for one in joined if one not in same]
        first = same[0] if same else sample
        name = first.name.removesuffix(_AND_MORE) + _AND_MORE * (
            (start, end) != (first.start, first.end) or _AND_MORE in first.name
        )
        joined.insert(place, replace(first, name=name, start=start, end=end, per=per))
    return joined


def _read_record(path: Path) -> Record | None:
    """Read a record's file. Return None if there is none, and an empty record if it is damaged."""
    try:
        record = json.loads(path.read_bytes()) if path.stat().st_size <= MAP_BYTES else {}
    except FileNotFoundError:
        return None
    except (OSError, ValueError, RecursionError):
        return {}
    return record if isinstance(record, dict) else {}


def _parquet_record(path: Path) -> Record | None:
    """Return the record that a Parquet file holds itself, or None."""
    import polars as pl

    try:
        record = json.loads(pl.read_parquet_metadata(path)["peon"])
    except (OSError, KeyError, ValueError, pl.exceptions.PolarsError):
        return None
    return record if isinstance(record, dict) else None
