"""JSON Lines, and nested columns of any table: `records.flattened`, a column at a time."""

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
_POLARS_DEPTH = 48


def read_lines(path: Path, request: ReadOptions) -> DataTable:
    """Any line may bring a new key, so the file is read once for its header."""
    encoding, notes = detect_encoding(path, request.encoding)

    def frames() -> Iterator[tuple[Integers, pl.DataFrame]]:
        first = 1
        for block in text_blocks(path, encoding):
            lines = pl.Series([block[:-1]]).str.split("\n").explode().fill_null("").str.strip_chars()
            rows = np.flatnonzero((lines != "").to_numpy()) + first
            first += len(lines)
            if len(rows):
                yield rows, _parse(lines.filter(lines != ""), rows, path)

    header = list({name: None for _, frame in frames() for name in frame.columns})
    if not header:
        raise InputError(f"{path} is empty. It needs a JSON object on each line.")

    def pieces(positions: Sequence[int]) -> Iterator[Piece]:
        for rows, frame in frames():
            yield rows, [column_or_nulls(frame, header[position]) for position in positions]

    return DataTable(str(path), header, pieces, notes=notes)


def column_or_nulls(frame: pl.DataFrame, name: str) -> pl.Series:
    """For a column that only other pieces have."""
    return frame.get_column(name) if name in frame.columns else pl.repeat(None, frame.height, eager=True)


def flat_frame(frame: pl.DataFrame) -> pl.DataFrame:
    """Objects and lists as the columns of a sample."""
    if not any(dtype.is_nested() for dtype in frame.dtypes):
        return frame
    found = {name: cells for column in frame.iter_columns() for name, cells in _flat(column.name, column)}
    return pl.DataFrame(found)


def _flat(path: str, cells: pl.Series) -> Iterator[tuple[str, pl.Series]]:
    if isinstance(cells.dtype, pl.Struct):
        for field in cells.dtype.fields:
            yield from _flat(path + step(field.name), cells.struct.field(field.name))
    elif isinstance(cells.dtype, pl.List) and path.endswith(":chosen"):
        yield path.removesuffix(":chosen"), cells.cast(pl.List(pl.String)).list.join("+").replace("", NONE)
    elif isinstance(cells.dtype, pl.List):
        stem = path.removesuffix(":value")
        longest = int(cells.list.len().fill_null(0).to_numpy().max(initial=0))
        # A longer list is a picture or an embedding.
        for at in range(longest if longest <= _MOST_INSTANCES else 0):
            yield from _flat(f"{stem}[{at}]{path[len(stem) :]}", cells.list.get(at, null_on_oob=True))
    else:
        yield path, cells


def _parse(lines: pl.Series, rows: Integers, path: Path) -> pl.DataFrame:
    try:
        if lines.str.starts_with("{").all() and not lines.str.contains(r"\}\s*\{").any() and _shallow(lines):
            frame = pl.read_ndjson(io.BytesIO(lines.str.join("\n").item().encode()), infer_schema_length=None)
            if frame.height == len(lines):
                return flat_frame(frame)
    except (pl.exceptions.PolarsError, RuntimeError):
        pass
    # Only to find the faulty line, or for what Polars refuses: Python's NaN, or a key with several shapes.
    records = [_record(line, f"{path}, line {row}") for row, line in zip(rows, lines, strict=True)]
    names = {name: None for record in records for name in record}
    return pl.DataFrame({name: text_series([record.get(name) for record in records]) for name in names})


def _shallow(lines: pl.Series) -> bool:
    """The time that Polars takes grows with the cube of the depth."""
    suspects = lines.filter(lines.str.count_matches(r"[\[{]") > _POLARS_DEPTH)
    brackets = "".join(suspects.str.replace_all(r'"(?:[^"\\]|\\.)*"|[^\[\]{}"]+', "")).encode()
    opens = np.isin(np.frombuffer(brackets, np.uint8), list(b"[{"))
    return bool(np.where(opens, 1, -1).cumsum().max(initial=0) <= _POLARS_DEPTH)


def text_series(cells: Sequence[object]) -> pl.Series:
    """Python values of mixed types, as text."""
    return pl.Series([None if cell is None else str(cell) for cell in cells], dtype=pl.String)


def _record(line: str, place: str) -> dict[str, object]:
    try:
        record = json.loads(whole_characters(line))
    except (ValueError, RecursionError) as fault:
        cause = getattr(fault, "msg", "too large")
        raise InputError(f"{place}: {quoted(line)} is not JSON ({cause}). Write one whole object a line.") from None
    if not isinstance(record, dict):
        raise InputError(f'{place}: {quoted(line)} is no JSON object. Write one a line, like {{"wind": "calm"}}.')
    return flattened(record)
