"""This module reads a Parquet file, or a folder of them, as one table.

The files of a folder are its partitions. A subfolder's name can hold a column, as `season=winter/` does, which then has
that value in all rows of the files below it.
"""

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
"""The value that stands for an empty cell in a folder's name."""


@dataclass(frozen=True, eq=False)
class _Partition:
    """One file of the table. It can be sent to another process, which calls it to read the rows.

    Attributes:
        file: The path as the user gave it, for messages.
        absolute: The path to open, since a worker may have another working folder.
        folder_columns: The columns that the names of its folders hold, with their values.
        sources: For each column of the whole table's header, the stored column that holds it.
        first: The number of its first row in the whole table.
        rows: How many rows it had when the table was opened.
    """

    file: Path
    absolute: Path
    folder_columns: Mapping[str, str | None]
    sources: Mapping[str, str]
    first: int
    rows: int

    def __call__(self, positions: Sequence[int]) -> Iterator[Piece]:
        """Yield the row numbers and the columns at these positions of the header, a batch at a time."""
        header, first = list(self.sources), self.first
        names = [header[position] for position in positions]
        stored = list(dict.fromkeys(self.sources[name] for name in names if name not in self.folder_columns))
        constants = {name: pl.lit(value, pl.String) for name, value in self.folder_columns.items()}
        if not self.absolute.exists():
            raise InputError(f"{self.absolute} is gone, or a worker cannot see it. Keep it on a drive that all share.")
        with _opened(self.absolute) as reader:
            file_columns = reader.schema_arrow.names
            if lacking := [name for name in stored if name not in file_columns]:
                raise InputError(
                    f"{self.file} lacks the column {quoted(lacking[0])} of the files beside it. Add it there."
                )
            if reader.metadata.num_rows != self.rows:
                raise InputError(f"{self.file} changed while I was reading. Try again once it is written.")
            for batch in reader.iter_batches(chunk_rows(len(names)), columns=stored or file_columns[:1]):
                frame = flat_frame(pl.DataFrame(batch)).with_columns(**constants)
                yield np.arange(len(batch)) + first, [column_or_nulls(frame, name) for name in names]
                first += len(batch)


def read_parquet(path: Path, options: ReadOptions) -> DataTable:
    """Open a Parquet file or folder as a table. Rows are numbered through the files in order of their names."""
    files = _partitions(path) if path.is_dir() else {path: {}}
    sources: dict[str, str] = {}
    records, parts, first = set(), [], 1
    for file, folder_columns in files.items():
        with _opened(file) as reader:
            records.add((reader.schema_arrow.metadata or {}).get(b"peon"))
            parts.append(_Partition(file, file.absolute(), folder_columns, sources, first, reader.metadata.num_rows))
            first += reader.metadata.num_rows
            sources |= {name: name for name in folder_columns}
            for field in reader.schema_arrow:
                if not pa.types.is_nested(field.type):
                    sources[field.name] = field.name
                    continue
                # Only the rows show how long the lists are, and so which columns a nested field turns into.
                for batch in reader.iter_batches(chunk_rows(len(reader.schema)), columns=[field.name]):
                    sources |= dict.fromkeys(flat_frame(pl.DataFrame(batch)).columns, field.name)

    def pieces(positions: Sequence[int]) -> Iterator[Piece]:
        """Yield the rows of all files in turn."""
        for part in parts:
            yield from part(positions)

    # PEON stores in a sample's metadata how it was drawn. That record holds only if all files have the same.
    try:
        record = json.loads(records.pop() or "null") if len(records) == 1 else None
    except ValueError:
        record = {}
    return DataTable(str(path), list(sources), pieces, record=record, parts=parts)


def _partitions(folder: Path) -> dict[Path, dict[str, str | None]]:
    """Find the Parquet files below a folder, each with the columns that the names of its subfolders hold."""
    files: dict[Path, dict[str, str | None]] = {}
    for file in sorted(folder.rglob("*")):
        parts = file.relative_to(folder).parts
        hidden = any(part.startswith((".", "_")) for part in parts)
        if file.is_file() and file.suffix.lower() in (".parquet", ".pq") and not hidden:
            pairs = (part.split("=", 1) for part in parts[:-1] if "=" in part)
            files[file] = {unquote(name): None if value == _NULL else unquote(value) for name, value in pairs}
    if not files:
        raise InputError(f"{folder} is a folder without .parquet files. Name the data file itself.")
    return files


@contextmanager
def _opened(file: Path) -> Iterator[parquet.ParquetFile]:
    """Open a Parquet file, and turn any failure while reading it into a message that names the file."""
    with file.open("rb") as stream:
        try:
            yield parquet.ParquetFile(stream)
        except (pa.ArrowException, pl.exceptions.PolarsError, OSError) as fault:
            raise InputError(f"I can't read {file} as Parquet: {quoted(str(fault), 200)}. Write it again.") from None
