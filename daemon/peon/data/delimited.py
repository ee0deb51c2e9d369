"""This module reads CSV and similar text files, and works out their separator, header row and decimal mark.

The head is the start of the file, from which these are guessed. The body is all rows below the header, and is read in
blocks. Arrow splits the rows, since it reports one that is too short, which Polars would pad.
"""

import codecs
import csv
import io
import itertools
import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np
import polars as pl
import pyarrow as pa
from pyarrow import csv as arrow_csv

from peon.data.encodings import detect_encoding, text_blocks
from peon.data.table import HEAD_ROWS, DataTable, Piece, ReadOptions, filled_piece, find_header
from peon.errors import InputError
from peon.wording import counted, quoted

_SEPARATORS = ",;\t|"
_HEAD_CHARACTERS = 1_000_000
_ROW_LIKE_SEPARATORS = 50
"""A line with this many separators looks like a row, however wide the table is. It keeps the pattern small."""


def read_delimited(path: Path, options: ReadOptions) -> DataTable:
    """Open a CSV or similar file as a table. Its rows are read later, when they are asked for."""
    encoding, notes = detect_encoding(path, options.encoding)
    head = next(text_blocks(path, encoding, _HEAD_CHARACTERS), "").removeprefix(codecs.BOM_UTF8.decode())
    declared = re.match(r'"?sep=([\t -~])"?[,;\t]*\n', head, re.IGNORECASE)
    heads = {separator: _head_rows(head, separator) for separator in (declared[1] if declared else _SEPARATORS)}
    headers = {separator: find_header([row for _, row in rows], options) for separator, rows in heads.items()}
    # The separator that gives the best header wins. Of equally good headers, the one nearest the top does.
    separator = max(headers, key=lambda mark: (headers[mark][0], -headers[mark][1]))
    merit, position = headers[separator]
    if not any(merit):
        raise InputError(f"{path} is empty. It needs a row of column names, and a row for each case.")
    lines, header = heads[separator][position]
    if len(header) == 1:
        # A file with one column has no separator, so any commas in it are decimal commas.
        separator = ";"
    if position:
        notes += (f"The column names of {path.name} are in row {position + 1}; what is above them is not read.",)
    body = _Body(path, encoding, separator, len(header), lines, position + 2)
    cells = [cell.strip() for _, row in heads[separator][position + 1 :] for cell in row] if separator in heads else []
    return DataTable(str(path), header, body.pieces, _decimal_mark(cells, separator if len(header) > 1 else ","), notes)


def _head_rows(head: str, separator: str) -> list[tuple[int, list[str]]]:
    """Split the start of the file into rows. Return each with the number of the line that it ends on."""
    reader = csv.reader(io.StringIO(head), delimiter=separator, skipinitialspace=True)
    rows = []
    try:
        for row in itertools.islice(reader, HEAD_ROWS):
            rows.append((reader.line_num, row))
    except csv.Error:
        # An open quote. Reading the body says where.
        pass
    return rows


def _decimal_mark(cells: Sequence[str], separator: str) -> str:
    """Guess the decimal mark from the first cells. Return an empty text if they show both marks."""
    if separator == ",":
        return "."
    # A mark before exactly three digits could stand between thousands, so it shows nothing.
    marks = {number[1] for cell in cells if (number := re.fullmatch(r"-?\d+([.,])(\d{1,2}|\d{4,})", cell))}
    if not marks:
        return "," if separator == ";" else "."
    return marks.pop() if len(marks) == 1 else ""


@dataclass(frozen=True)
class _Body:
    """The rows below the header. `width` is the header's number of cells, and `lines_above` includes the header."""

    path: Path
    encoding: str
    separator: str
    width: int
    lines_above: int
    first_row: int

    def pieces(self, positions: Sequence[int]) -> Iterator[Piece]:
        """Yield the row numbers and the columns at `positions`, a block of the file at a time."""
        first = self.first_row
        for block in text_blocks(self.path, self.encoding, skip=self.lines_above):
            frame, skipped = self._split(block, first)
            rows = np.delete(np.arange(frame.height + len(skipped)), skipped) + first
            if '"' in block:
                self._check_quotes(frame.to_series(self.width - 1), rows)
            first += frame.height + len(skipped)
            yield filled_piece(frame, positions, rows)

    def _split(self, block: str, first: int) -> tuple[pl.DataFrame, list[int]]:
        """Split a block, which starts at row `first`, into cells. Refuse a row with too many or too few.

        Return the cells, and the indexes of the blank rows that were skipped.
        """
        mark = re.escape(self.separator)
        if f'{self.separator} "' in block:
            # Arrow takes a quote for one only at the start of a cell, so drop the spaces before it.
            block = re.sub(
                rf'((?:^|(?<=[{mark}\n]))"[^"]*(?:""[^"]*)*")|(?<={mark}) +("[^"]*(?:""[^"]*)*")', r"\1\2", block
            )
        frame, skipped, ragged = self._parse(block, self.width)
        if ragged and not frame.height:
            # Some programs end each row with a separator, but not the header.
            wider, blank, still_ragged = self._parse(block, self.width + 1)
            if not still_ragged and (wider.to_series(self.width) == "").all():
                return wider, blank
        if ragged:
            row = ragged[0]
            if "\n" in row.text:
                mend = "Close the quote that opens in it."
            elif row.actual_columns > self.width:
                mend = f"Put quotes around a cell that holds {self.separator!r}, such as a number with a decimal comma."
            else:
                mend = "Complete the row, or delete it."
            raise InputError(
                f"{self.path}, row {first + row.number - 1}: {quoted(row.text)} has "
                f"{counted(row.actual_columns, 'cell')}, but the header has {self.width}. {mend}"
            )
        return frame, skipped

    def _parse(self, block: str, width: int) -> tuple[pl.DataFrame, list[int], list[Any]]:
        """Parse a block into `width` columns of text.

        Return the cells, the indexes of the skipped blank rows, and a list with the first row of another width, if any.
        """
        skipped: list[int] = []
        ragged: list[Any] = []

        def note_wrong_width(row: Any) -> str:
            if not row.text.replace(self.separator, "").strip():
                skipped.append(row.number - 1)
            elif not ragged:
                ragged.append(row)
            return "skip"

        names, data = [str(position) for position in range(width)], block.encode()
        table = arrow_csv.read_csv(
            pa.BufferReader(data),
            arrow_csv.ReadOptions(column_names=names, use_threads=False, block_size=len(data) + 1),
            arrow_csv.ParseOptions(
                delimiter=self.separator,
                newlines_in_values=True,
                ignore_empty_lines=False,
                invalid_row_handler=note_wrong_width,
            ),
            arrow_csv.ConvertOptions(column_types=dict.fromkeys(names, pa.string()), check_utf8=False),
        )
        return pl.DataFrame(table), skipped, ragged

    def _check_quotes(self, last_column: pl.Series, rows: Any) -> None:
        """Refuse a quote that is left open in the last column.

        It swallows the rows below and leaves the number of cells right, so the parser does not notice it.
        """
        mark = re.escape(self.separator) if self.separator != "\t" else r"\t"
        line = rf"[^{mark}\n]*(?:{mark}[^{mark}\n]*){{{min(self.width - 1, _ROW_LIKE_SEPARATORS)}}}"
        # Prose has a space after its commas.
        swallowed = last_column.str.contains(rf"\n{line}") & ~last_column.str.contains(rf"{mark} ")
        suspects = swallowed.to_numpy().copy()
        suspects[-1:] |= last_column.tail(1).str.ends_with("\n").to_numpy()
        if suspects.any():
            index = int(suspects.argmax())
            raise InputError(
                f"{self.path}, row {rows[index]}: the quote before {quoted(last_column[index], 30)} "
                "takes in the rows below. Close it, or take the line break out of that cell."
            )
