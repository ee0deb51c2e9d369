"""CSV and its kin. Arrow splits the rows, since it reports one that is too short, which Polars would pad."""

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


def read_delimited(path: Path, request: ReadOptions) -> DataTable:
    """The separator is the one that gives the best header."""
    encoding, notes = detect_encoding(path, request.encoding)
    head = next(text_blocks(path, encoding, _HEAD_CHARACTERS), "").removeprefix(codecs.BOM_UTF8.decode())
    declared = re.match(r'"?sep=([\t -~])"?[,;\t]*\n', head, re.IGNORECASE)
    heads = {separator: _head_rows(head, separator) for separator in (declared[1] if declared else _SEPARATORS)}
    headers = {separator: find_header([row for _, row in rows], request) for separator, rows in heads.items()}
    separator = max(headers, key=lambda mark: (headers[mark][0], -headers[mark][1]))
    merit, position = headers[separator]
    if not any(merit):
        raise InputError(f"{path} is empty. It needs a row of column names, and a row for each case.")
    lines, header = heads[separator][position]
    if len(header) == 1:
        # Its commas are decimal commas.
        separator = ";"
    if position:
        notes += (f"The column names of {path.name} are in row {position + 1}; what is above them is not read.",)
    body = _Body(path, encoding, separator, len(header), lines, position + 2)
    cells = [cell.strip() for _, row in heads[separator][position + 1 :] for cell in row] if separator in heads else []
    return DataTable(str(path), header, body.pieces, _decimal_mark(cells, separator if len(header) > 1 else ","), notes)


def _head_rows(head: str, separator: str) -> list[tuple[int, list[str]]]:
    """The first rows, each with the line that it ends on."""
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
    shown = {found[1] for cell in cells if (found := re.fullmatch(r"-?\d+([.,])(\d{1,2}|\d{4,})", cell))}
    if separator == "," or len(shown) != 1:
        return "," if separator == ";" and not shown else "." if separator == "," or not shown else ""
    return shown.pop()


@dataclass(frozen=True)
class _Body:
    path: Path
    encoding: str
    separator: str
    width: int
    lines_above: int
    first_row: int

    def pieces(self, positions: Sequence[int]) -> Iterator[Piece]:
        first = self.first_row
        for block in text_blocks(self.path, self.encoding, skip=self.lines_above):
            frame, skipped = self._split(block, first)
            rows = np.delete(np.arange(frame.height + len(skipped)), skipped) + first
            if '"' in block:
                self._check_quotes(frame.to_series(self.width - 1), rows)
            first += frame.height + len(skipped)
            yield filled_piece(frame, positions, rows)

    def _split(self, block: str, first: int) -> tuple[pl.DataFrame, list[int]]:
        mark = re.escape(self.separator)
        if f'{self.separator} "' in block:
            block = re.sub(
                rf'((?:^|(?<=[{mark}\n]))"[^"]*(?:""[^"]*)*")|(?<={mark}) +("[^"]*(?:""[^"]*)*")', r"\1\2", block
            )
        frame, skipped, ragged = self._parse(block, self.width)
        if ragged and not frame.height:
            # Some programs end each row with a separator, but not the header.
            wider, blank, still = self._parse(block, self.width + 1)
            if not still and (wider.to_series(self.width) == "").all():
                return wider, blank
        if ragged:
            row = ragged[0]
            mend = (
                "Close the quote that opens in it."
                if "\n" in row.text
                else f"Put quotes around a cell that holds {self.separator!r}, such as a number with a decimal comma."
                if row.actual_columns > self.width
                else "Complete the row, or delete it."
            )
            raise InputError(
                f"{self.path}, row {first + row.number - 1}: {quoted(row.text)} has "
                f"{counted(row.actual_columns, 'cell')}, but the header has {self.width}. {mend}"
            )
        return frame, skipped

    def _parse(self, block: str, width: int) -> tuple[pl.DataFrame, list[int], list[Any]]:
        skipped: list[int] = []
        ragged: list[Any] = []

        def misfit(row: Any) -> str:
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
                delimiter=self.separator, newlines_in_values=True, ignore_empty_lines=False, invalid_row_handler=misfit
            ),
            arrow_csv.ConvertOptions(column_types=dict.fromkeys(names, pa.string()), check_utf8=False),
        )
        return pl.DataFrame(table), skipped, ragged

    def _check_quotes(self, last: pl.Series, rows: Any) -> None:
        """A quote left open in the last column swallows the rows below, and leaves the number of cells right."""
        mark = re.escape(self.separator) if self.separator != "\t" else r"\t"
        line = rf"[^{mark}\n]*(?:{mark}[^{mark}\n]*){{{min(self.width - 1, 50)}}}"
        # Prose has a space after its commas.
        swallowed = last.str.contains(rf"\n{line}") & ~last.str.contains(rf"{mark} ")
        suspects = swallowed.to_numpy().copy()
        suspects[-1:] |= last.tail(1).str.ends_with("\n").to_numpy()
        if suspects.any():
            at = int(suspects.argmax())
            raise InputError(
                f"{self.path}, row {rows[at]}: the quote before {quoted(last[at], 30)} takes in the rows below. "
                "Close it, or take the line break out of that cell."
            )
