"""This module opens any source of data, be it a path, a sample or a table in memory, as a `DataTable`.

A `DataTable` is a header with a way to read the rows below it. To support another file format, add its reader to
`_READERS`.
"""

import os
from collections.abc import Callable, Iterator, Mapping, Sequence
from pathlib import Path
from typing import Any, TypeAlias

import polars as pl
import pyarrow as pa

from peon.data.delimited import read_delimited
from peon.data.encodings import is_packed
from peon.data.json_tables import read_json
from peon.data.nested import flat_frame, read_lines, text_series
from peon.data.parquet import read_parquet
from peon.data.scenes import label_files, read_scenes
from peon.data.table import DataTable, Piece, ReadOptions, frame_pieces
from peon.data.twin_columns import with_twins_compared
from peon.data.workbooks import read_workbook
from peon.errors import InputError
from peon.sampling.sample import Sample, part_of
from peon.wording import argument, counted, listed, quoted

DataSource: TypeAlias = str | os.PathLike[str] | Sample | pl.DataFrame | Mapping[str, Any] | Any
"""A file, a folder of Parquet or label files, a sample, a Polars, pandas or Arrow table, or a dict of lists."""

_READERS: dict[str, Callable[[Path, ReadOptions], DataTable]] = {
    **dict.fromkeys([".csv", ".tsv", ".tab", ".txt", ".dat"], read_delimited),
    **dict.fromkeys([".xlsx", ".xlsm", ".xlsb", ".xls", ".ods"], read_workbook),
    **dict.fromkeys([".parquet", ".pq"], read_parquet),
    **dict.fromkeys([".jsonl", ".ndjson"], read_lines),
    ".json": read_json,
}


def open_table(source: DataSource, options: ReadOptions) -> DataTable:
    """Open the source as a table. A file's ending tells its format."""
    if isinstance(source, str | os.PathLike):
        return with_twins_compared(_open_file(Path(source), options), options)
    if isinstance(source, Sample):
        return _open_sample(source)
    frame = flat_frame(_as_frame(source))
    blank = frame.height - sum(len(rows) for rows, _ in frame_pieces(frame, []))
    notes = [f"Left out of the table as empty: {counted(blank, 'row')}."] if blank else []
    table = DataTable("the table", frame.columns, lambda positions: frame_pieces(frame, positions), notes=notes)
    return with_twins_compared(table, options)


def _open_file(path: Path, options: ReadOptions) -> DataTable:
    """Open a file or a folder with the reader for its format."""
    try:
        path.stat()
        reader = _READERS.get((path.with_suffix("") if is_packed(path) else path).suffix.lower())
        if path.is_dir():
            reader = read_scenes if label_files(path) else read_parquet
        if reader is None:
            endings = listed(_READERS, most=len(_READERS))
            raise InputError(f"I can't tell the format of {path}. I read {endings}, and text with .gz added.")
        if is_packed(path) and path.is_file() and reader in (read_workbook, read_parquet):
            raise InputError(f"{path} is a packed workbook or Parquet file. Unpack it.")
        if options.sheet is not None and reader is not read_workbook:
            raise InputError(f"{path} is no workbook, so it has no sheets. Leave {argument('sheet')} out.")
        return reader(path, options)
    except OSError as fault:
        mend = "Close it in other programs." if isinstance(fault, PermissionError) else "Check its name."
        raise InputError(f"I can't read {path}: {fault.strerror or fault}. {mend}") from None


def _open_sample(sample: Sample) -> DataTable:
    """Present a sample of test cases as a table, whose rows are drawn when they are read."""

    def pieces(positions: Sequence[int]) -> Iterator[Piece]:
        first = 1
        for frame in sample.frames():
            yield from frame_pieces(frame, positions, first)
            first += frame.height

    return DataTable("the sample", next(part_of(sample, 0, 0).frames()).columns, pieces, record=sample.provenance)


def _as_frame(source: Any) -> pl.DataFrame:
    """Convert a Polars, pandas or Arrow table, or a dict of lists, to a Polars table."""
    if isinstance(source, pl.LazyFrame):
        return source.collect()
    if isinstance(source, pl.DataFrame | pa.Table):
        return pl.DataFrame(source)
    if not hasattr(source, "items"):
        raise InputError(f"I can't read data from a {type(source).__name__}. Give a path, a table or a dict of lists.")
    if hasattr(source, "reset_index") and hasattr(source, "columns"):
        # In pandas, `groupby` and `set_index` move columns into the index.
        named = [name for name in source.index.names if name is not None and name not in source.columns]
        source = source.reset_index(named) if named else source
    columns: dict[str, pl.Series] = {}
    for name, cells in source.items():
        if str(name) in columns:
            raise InputError(f"The table has two columns {quoted(str(name))}. Rename one.")
        if isinstance(cells, str) or not hasattr(cells, "__len__"):
            raise InputError(f"The column {quoted(str(name))} is a single value. Give a list, with a cell per row.")
        columns[str(name)] = _as_series(cells)
    if len({len(cells) for cells in columns.values()}) > 1:
        lengths = listed(f"{quoted(name)} has {counted(len(cells), 'cell')}" for name, cells in columns.items())
        raise InputError(f"The columns differ in length: {lengths}. Give each a cell per row.")
    return pl.DataFrame(columns)


def _as_series(cells: Any) -> pl.Series:
    """Convert one column to a Polars series. Cells of mixed types become text."""
    if isinstance(cells, pl.Series):
        return cells
    try:
        return pl.Series(pa.array(cells, from_pandas=True))
    except (pa.ArrowException, pl.exceptions.PolarsError, OverflowError):
        return text_series(cells)
