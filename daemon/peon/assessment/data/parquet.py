"""Parquet: a file, or a folder of partitions, whose names may hold columns as in `season=winter/`."""

import json
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path
from urllib.parse import unquote

import numpy as np
import polars as pl
import pyarrow as pa
from pyarrow import parquet

from peon.assessment.data.nested import column_or_nulls, flat_frame
from peon.assessment.data.table import Piece, Request, Table, chunk_rows
from peon.errors import InputError
from peon.wording import quoted

_NULL = "__HIVE_DEFAULT_PARTITION__"


def read_parquet(path: Path, request: Request) -> Table:
    """Rows are numbered on through the files, in the order of their names."""
    files = _partitions(path) if path.is_dir() else {path: {}}
    sources: dict[str, str] = {}
    schemas = {}
    for file, fixed in files.items():
        with _opened(file) as reader:
            schemas[file] = schema = reader.schema_arrow
            sources |= {name: name for name in fixed}
            for field in schema:
                if not pa.types.is_nested(field.type):
                    sources[field.name] = field.name
                    continue
                for batch in reader.iter_batches(chunk_rows(len(reader.schema)), columns=[field.name]):
                    sources |= dict.fromkeys(flat_frame(pl.DataFrame(batch)).columns, field.name)
    header = list(sources)

    def pieces(positions: Sequence[int]) -> Iterator[Piece]:
        first, names = 1, [header[position] for position in positions]
        for file, fixed in files.items():
            stored = list(dict.fromkeys(sources[name] for name in names if name not in fixed))
            if lacking := [name for name in stored if name not in schemas[file].names]:
                raise InputError(f"{file} lacks the column {quoted(lacking[0])} of the files beside it. Add it there.")
            with _opened(file) as reader:
                for batch in reader.iter_batches(chunk_rows(len(names)), columns=stored or schemas[file].names[:1]):
                    constants = {name: pl.lit(value, pl.String) for name, value in fixed.items()}
                    frame = flat_frame(pl.DataFrame(batch)).with_columns(**constants)
                    yield np.arange(len(batch)) + first, [column_or_nulls(frame, name) for name in names]
                    first += len(batch)

    records = {(schema.metadata or {}).get(b"peon") for schema in schemas.values()}
    try:
        record = json.loads(records.pop() or "null") if len(records) == 1 else None
    except ValueError:
        record = {}
    return Table(str(path), header, pieces, record=record)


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
