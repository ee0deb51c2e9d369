"""This module reads JSON Lines, and flattens the nested columns of any table.

To flatten is to give each value inside an object or a list a column of its own, such as `person[0]/age`. The names are
those that `peon.sampling.records.flattened` gives to a single record.
"""

import io
import json
from collections.abc import Iterator, Sequence
from pathlib import Path

import numpy as np
import polars as pl

from peon.arrays import Integers
from peon.data.encodings import detect_encoding, text_blocks, whole_characters
from peon.data.table import DataTable, Piece, ReadOptions
from peon.errors import InputError
from peon.network.references import NONE
from peon.sampling.records import flattened, step
from peon.wording import quoted

_MOST_INSTANCES = 1_000
"""A longer list is taken for a picture or an embedding, and is not read."""
_POLARS_DEPTH = 48
"""JSON that is nested deeper than this is parsed by Python, since the time Polars takes grows with the depth cubed."""


def read_lines(path: Path, options: ReadOptions) -> DataTable:
    """Open a JSON Lines file as a table. Any line may bring a new key, so all lines are read for the header."""
    encoding, notes = detect_encoding(path, options.encoding)

    def frames() -> Iterator[tuple[Integers, pl.DataFrame]]:
        """Yield the line numbers and the flattened records of each block of the file, without blank lines."""
        first = 1
        for block in text_blocks(path, encoding):
            lines = pl.Series([block[:-1]]).str.split("\n").explode().fill_null("").str.strip_chars()
            rows = np.flatnonzero((lines != "").to_numpy()) + first
            first += len(lines)
            if len(rows):
                yield rows, _parse_lines(lines.filter(lines != ""), rows, path)

    header = list({name: None for _, frame in frames() for name in frame.columns})
    if not header:
        raise InputError(f"{path} is empty. It needs a JSON object on each line.")

    def pieces(positions: Sequence[int]) -> Iterator[Piece]:
        """Yield the line numbers and the columns at `positions`, a block at a time."""
        for rows, frame in frames():
            yield rows, [column_or_nulls(frame, header[position]) for position in positions]

    return DataTable(str(path), header, pieces, notes=notes)


def column_or_nulls(frame: pl.DataFrame, name: str) -> pl.Series:
    """Return the named column, or empty cells if only other parts of the table have it."""
    return frame.get_column(name) if name in frame.columns else pl.repeat(None, frame.height, eager=True)


def flat_frame(frame: pl.DataFrame) -> pl.DataFrame:
    """Return the table with a column for each value inside its objects and lists."""
    if not any(dtype.is_nested() for dtype in frame.dtypes):
        return frame
    columns = {name: cells for column in frame.iter_columns() for name, cells in _flat_columns(column.name, column)}
    return pl.DataFrame(columns)


def _flat_columns(path: str, cells: pl.Series) -> Iterator[tuple[str, pl.Series]]:
    """Yield the name and the cells of each plain column inside the column at `path`."""
    if isinstance(cells.dtype, pl.Struct):
        for field in cells.dtype.fields:
            yield from _flat_columns(path + step(field.name), cells.struct.field(field.name))
    elif isinstance(cells.dtype, pl.List) and path.endswith(":chosen"):
        yield path.removesuffix(":chosen"), cells.cast(pl.List(pl.String)).list.join("+").replace("", NONE)
    elif isinstance(cells.dtype, pl.List):
        stem = path.removesuffix(":value")
        longest = int(cells.list.len().fill_null(0).to_numpy().max(initial=0))
        for index in range(longest if longest <= _MOST_INSTANCES else 0):
            yield from _flat_columns(f"{stem}[{index}]{path[len(stem) :]}", cells.list.get(index, null_on_oob=True))
    else:
        yield path, cells


def _parse_lines(lines: pl.Series, rows: Integers, path: Path) -> pl.DataFrame:
    """Parse lines of JSON into a flat table, with Polars where it can, and otherwise line by line."""
    try:
        if lines.str.starts_with("{").all() and not lines.str.contains(r"\}\s*\{").any() and _is_shallow(lines):
            frame = pl.read_ndjson(io.BytesIO(lines.str.join("\n").item().encode()), infer_schema_length=None)
            if frame.height == len(lines):
                return flat_frame(frame)
    except (pl.exceptions.PolarsError, RuntimeError):
        pass
    # Only to find the faulty line, or for what Polars refuses: Python's NaN, or a key with several shapes.
    records = [_parse_line(line, f"{path}, line {row}") for row, line in zip(rows, lines, strict=True)]
    names = {name: None for record in records for name in record}
    return pl.DataFrame({name: text_series([record.get(name) for record in records]) for name in names})


def _is_shallow(lines: pl.Series) -> bool:
    """Tell whether no line nests its objects and lists deeper than `_POLARS_DEPTH`."""
    suspects = lines.filter(lines.str.count_matches(r"[\[{]") > _POLARS_DEPTH)
    brackets = "".join(suspects.str.replace_all(r'"(?:[^"\\]|\\.)*"|[^\[\]{}"]+', "")).encode()
    opens = np.isin(np.frombuffer(brackets, np.uint8), list(b"[{"))
    return bool(np.where(opens, 1, -1).cumsum().max(initial=0) <= _POLARS_DEPTH)


def text_series(cells: Sequence[object]) -> pl.Series:
    """Turn Python values of mixed types into a column of text."""
    return pl.Series([None if cell is None else str(cell) for cell in cells], dtype=pl.String)


def _parse_line(line: str, place: str) -> dict[str, object]:
    """Parse one line into a flat record. `place` names the line in the message if it is no JSON object."""
    try:
        record = json.loads(whole_characters(line))
    except (ValueError, RecursionError) as fault:
        cause = getattr(fault, "msg", "too large")
        raise InputError(f"{place}: {quoted(line)} is not JSON ({cause}). Write one whole object a line.") from None
    if not isinstance(record, dict):
        raise InputError(f'{place}: {quoted(line)} is no JSON object. Write one a line, like {{"wind": "calm"}}.')
    return flattened(record)
