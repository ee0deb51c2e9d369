"""Parquet: a file, or a folder of partitions, whose names may hold columns as in `season=winter/`."""

import json
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from urllib.parse import unquote

import numpy as np
import polars as pl
import pyarrow as pa
from pyarrow import parquet

from peon.data.nested import column_or_nulls, flat_frame
from peon.data.table import DataTable, Piece, ReadOptions, chunk_rows
from peon.errors import InputError
from peon.wording import quoted

_NULL = "__HIVE_DEFAULT_PARTITION__"


@dataclass(frozen=True, eq=False)
class _Part:
    """One file. `sources` gives, for each column of the header, the stored column that holds it."""

    file: Path
    absolute: Path
    fixed: Mapping[str, str | None]
    sources: Mapping[str, str]
    first: int
    rows: int

    def __call__(self, positions: Sequence[int]) -> Iterator[Piece]:
        header, first = list(self.sources), self.first
        names = [header[position] for position in positions]
        stored = list(dict.fromkeys(self.sources[name] for name in names if name not in self.fixed))
        constants = {name: pl.lit(value, pl.String) for name, value in self.fixed.items()}
        if not self.absolute.exists():
            raise InputError(f"{self.absolute} is gone, or a worker cannot see it. Keep it on a drive that all share.")
        with _opened(self.absolute) as reader:
            own = reader.schema_arrow.names
            if lacking := [name for name in stored if name not in own]:
                raise InputError(
                    f"{self.file} lacks the column {quoted(lacking[0])} of the files beside it. Add it there."
                )
            if reader.metadata.num_rows != self.rows:
                raise InputError(f"{self.file} changed while I was reading. Try again once it is written.")
            for batch in reader.iter_batches(chunk_rows(len(names)), columns=stored or own[:1]):
                frame = flat_frame(pl.DataFrame(batch)).with_columns(**constants)
                yield np.arange(len(batch)) + first, [column_or_nulls(frame, name) for name in names]
                first += len(batch)


def read_parquet(path: Path, request: ReadOptions) -> DataTable:
    """Rows are numbered on through the files, in the order of their names."""
    files = _partitions(path) if path.is_dir() else {path: {}}
    sources: dict[str, str] = {}
    records, parts, first = set(), [], 1
    for file, fixed in files.items():
        with _opened(file) as reader:
            records.add((reader.schema_arrow.metadata or {}).get(b"peon"))
            parts.append(_Part(file, file.absolute(), fixed, sources, first, reader.metadata.num_rows))
            first += reader.metadata.num_rows
            sources |= {name: name for name in fixed}
            for field in reader.schema_arrow:
                if not pa.types.is_nested(field.type):
                    sources[field.name] = field.name
                    continue
                for batch in reader.iter_batches(chunk_rows(len(reader.schema)), columns=[field.name]):
                    sources |= dict.fromkeys(flat_frame(pl.DataFrame(batch)).columns, field.name)

    def pieces(positions: Sequence[int]) -> Iterator[Piece]:
        for part in parts:
            yield from part(positions)

    try:
        record = json.loads(records.pop() or "null") if len(records) == 1 else None
    except ValueError:
        record = {}
    return DataTable(str(path), list(sources), pieces, record=record, parts=parts)


def _partitions(folder: Path) -> dict[Path, dict[str, str | None]]:
    found: dict[Path, dict[str, str | None]] = {}
    for file in sorted(folder.rglob("*")):
        parts = file.relative_to(folder).parts
        if file.is_file() and file.suffix.lower() in (".parquet", ".pq") and not any(p[0] in "._" for p in parts):
            pairs = (part.split("=", 1) for part in parts[:-1] if "=" in part)
            found[file] = {unquote(name): None if value == _NULL else unquote(value) for name, value in pairs}
    if not found:
        raise InputError(f"{folder} is a folder without .parquet files. Name the data file itself.")
    return found


@contextmanager
def _opened(file: Path) -> Iterator[parquet.ParquetFile]:
    with file.open("rb") as stream:
        try:
            yield parquet.ParquetFile(stream)
        except (pa.ArrowException, pl.exceptions.PolarsError, OSError) as fault:
            raise InputError(f"I can't read {file} as Parquet: {quoted(str(fault), 200)}. Write it again.") from None
