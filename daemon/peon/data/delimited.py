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

from peon.data.columns import candidates, column_name
from peon.data.encodings import detect_encoding, text_blocks
from peon.data.headers import Header, Rows, find_header, is_comment, is_number, is_ruler, read_top
from peon.data.labels import class_code, is_blank
from peon.data.outcomes import said_passed
from peon.data.stray_rows import BLANK, COMMENT, HEADER, Block, Cases
from peon.data.table import HEAD_ROWS, DataTable, ReadOptions
from peon.errors import InputError
from peon.wording import counted, quoted

_SEPARATORS = ",;\t|"
_SPACES = " "
"""As a separator, this stands for any run of spaces and tabs."""
_SPACED_CELL = r'"(?:[^"]|"")*"|\[[^\[\]]*\]|[^ \t]+'
_HEAD_CHARACTERS = 1_000_000
_ROW_LIKE_SEPARATORS = 50
"""A line with this many separators looks like a row, however wide the table is. It keeps the pattern small."""


def read_delimited(path: Path, options: ReadOptions) -> DataTable:
    """Open a CSV or similar file as a table. Its rows are read later, when they are asked for."""
    encoding, notes = detect_encoding(path, options.encoding)
    head = next(text_blocks(path, encoding, _HEAD_CHARACTERS), "").removeprefix(codecs.BOM_UTF8.decode())
    declared = re.match(r'"?sep=([\t -~])"?[,;\t]*\n', head, re.IGNORECASE)
    heads = {
        separator: _head_rows(head, separator, options) for separator in (declared[1] if declared else _SEPARATORS)
    }
    headers = {separator: find_header([row for _, row in rows], options) for separator, rows in heads.items()}
    # The separator that gives the best header wins. Of equally good headers, the one nearest the top does.
    separator = max(headers, key=lambda mark: (headers[mark][0], -headers[mark][1]))
    spaced = _head_rows(head, _SPACES, options)
    spaced_header = find_header([row for _, row in spaced], options)
    merit, position = headers[separator]
    if not any(merit):
        raise InputError(f"{path} is empty. It needs a row of column names, and a row for each case.")
    numbered = heads[separator]
    lines = head.split("\n")
    gain = spaced_header[0][0] - merit[0]
    if separator == _SPACES or (
        not declared and _spaces_separate([row for _, row in spaced], spaced_header[1], gain, lines)
    ):
        separator, numbered, position = _SPACES, spaced, spaced_header[1]
    rows = [row for _, row in numbered]
    header = read_top(str(path), path.name, rows, position, options)
    cells = [cell for row in header.first_rows for cell in row]
    decimal = _decimal_mark(cells, separator if len(header.names) > 1 else ",")
    if len(header.names) == 1 and separator != _SPACES:
        # A file with one column has no separator, so any commas in it are decimal commas.
        separator = ";"
    lines_above = numbered[header.end - 1][0]
    if row_names := _has_row_names(header, lines[lines_above:], separator):
        notes += (f"The header of {path.name} is one cell short, so the first cell of each row is read as its name.",)
    header_line = lines[numbered[position][0] - 1]
    body = _Body(path, encoding, separator, len(header.names), row_names, header_line, lines_above, header.end + 1)
    cases = Cases(header, body.blocks, decimal, notes)
    return DataTable(str(path), header.names, cases.pieces, decimal, cases.notes, units=header.units)


def _head_rows(head: str, separator: str, options: ReadOptions) -> list[tuple[int, list[str]]]:
    """Split the start of the file into rows. Return each with the number of the line that it ends on."""
    if separator == _SPACES:
        lines = (re.sub(r"^\s*#+\s+", "#", line) for line in head.split("\n")[:-1][:HEAD_ROWS])
        return [(number, _spaced_head_cells(line, options)) for number, line in enumerate(lines, 1)]
    reader = csv.reader(io.StringIO(head), delimiter=separator, skipinitialspace=True)
    rows = []
    try:
        for row in itertools.islice(reader, HEAD_ROWS):
            rows.append((reader.line_num, row))
    except csv.Error:
        # An open quote. Reading the body says where.
        pass
    return rows


def _spaces_separate(rows: Rows, position: int, gain: int, lines: Sequence[str]) -> bool:
    """Tell whether to split at spaces, which finds `gain` more wanted columns, in the header at `position`.

    Titles, comments and names have spaces too. So the rows below must have about as many cells as that header.
    """
    width = len(rows[position])
    widths = [len(row) for row in rows[position + 1 :] if row and not row[0].startswith("#")]
    one_column_from_r = width == 1 and lines[position + 1].startswith('"1" ')
    return (gain > 0 or one_column_from_r) and 2 * sum(size - width in (0, 1) for size in widths) >= len(widths)


def _spaced_head_cells(line: str, options: ReadOptions) -> list[str]:
    """Split a line at its spaces. In a header, a unit in brackets stays with the name before it."""
    found = re.findall(_SPACED_CELL, line)
    cells: list[str] = []
    for cell in found:
        if (
            cells
            and re.fullmatch(r"\[.*\]|\(.*\)", cell)
            and any(options.known(one.strip('#"')) for one in found[:HEAD_ROWS])
        ):
            cells[-1] += f" {cell}"
        else:
            cells.append(cell[1:-1].replace('""', '"') if re.fullmatch('".*"', cell) else cell)
    return cells


def _has_row_names(header: Header, lines: Sequence[str], separator: str) -> bool:
    """Tell whether each row starts with a name for which the header has no cell, as R's `write.table` has it.

    The extra cell could also be the last one, or come from a decimal comma. So the names must differ, and no wanted
    column may fit worse. Either one fits better, or the names are the numbers of the rows.
    """
    width = len(header.names)
    rows: Rows = [row for row in header.first_rows if any(row) and not is_comment(row) and row != header.names]
    if not rows or len(rows[0]) != width + 1 or (width == 1 and separator == ";"):
        return False
    rows = [row for row in rows if len(row) == width + 1]
    names = [row[0] for row in rows]
    quoted_name = lines[0].startswith('"')
    if len(set(names)) < len(names) and not quoted_name:
        return False
    gains = [
        sum(_fits(row[position + 1], header, position) - _fits(row[position], header, position) for row in rows)
        for position in header.wanted
    ]
    if min(gains, default=0) < 0 or (separator == "," and not quoted_name and _has_decimal_commas(rows)):
        return False
    counts_rows = any(names == [str(number + start) for number in range(len(names))] for start in (0, 1))
    # A first column such as `id` may count the rows itself.
    are_numbers = (quoted_name and all(map(str.isdigit, names))) or (
        counts_rows and 0 in header.wanted and len(rows) > 2
    )
    return any(gains) or (are_numbers and any(row[-1] for row in rows))


def _fits(cell: str, header: Header, position: int) -> bool:
    """Tell whether a cell could stand in this column: as its variable's class or value, or else as an outcome."""
    variables = candidates(header.options.ontology, column_name(header.names[position]))
    if is_blank(cell) or not variables:
        return is_blank(cell) or said_passed(cell) is not None
    return any(class_code(cell, one) >= 0 or (one.scale is not None and is_number(cell)) for one in variables)


def _has_decimal_commas(rows: Rows) -> bool:
    """Tell whether all rows have two whole numbers side by side in one place, which could be a single number."""
    pairs = zip(*(itertools.pairwise(row) for row in rows), strict=True)
    return any(all(re.fullmatch(r"-?\d+,\d+", ",".join(pair)) for pair in column) for column in pairs)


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
    """The rows below the header.

    Attributes:
        path: The file.
        encoding: Its encoding.
        written_separator: The separator in the file.
        names: How many cells the header has.
        row_names: Whether each row has one more cell, at its start.
        header_line: The header as it is written.
        lines_above: How many lines are not read, including the header and the units.
        first_row: The number of the first row below those.
    """

    path: Path
    encoding: str
    written_separator: str
    names: int
    row_names: bool
    header_line: str
    lines_above: int
    first_row: int

    @property
    def separator(self) -> str:
        """The separator at which a block is split. Runs of spaces have become tabs by then."""
        return "\t" if self.written_separator == _SPACES else self.written_separator

    @property
    def width(self) -> int:
        """How many cells a row has."""
        return self.names + self.row_names

    def blocks(self) -> Iterator[Block]:
        """Yield the rows, a block of the file at a time."""
        first = self.first_row
        for block in text_blocks(self.path, self.encoding, skip=self.lines_above):
            frame, skipped = self._split(self._marked(self._separated(block)), first)
            rows = np.delete(np.arange(frame.height + len(skipped)), list(skipped)) + first
            if '"' in block:
                self._check_quotes(frame.to_series(self.width - 1), rows)
            strays = [(index + first, kind) for index, kind in skipped.items()]
            first += frame.height + len(skipped)
            yield rows, frame[:, int(self.row_names) : self.width], strays

    def _separated(self, text: str) -> str:
        """If spaces separate the cells, put one tab between each two. A comment stays one cell."""
        if self.written_separator != _SPACES:
            return text
        lines = pl.Series(text.split("\n")).str.strip_chars()
        split = lines.str.extract_all(_SPACED_CELL).list.join("\t")
        return "\n".join(lines.str.replace_all("\t", " ").zip_with(lines.str.contains(r"^#+\s+\D"), split))

    def _marked(self, block: str) -> str:
        """Keep a row of quoted empty cells from being taken for a blank line. It is how pandas writes a lone NaN."""
        if '""' not in block:
            return block
        return re.sub(rf'(?m)^""(?=(?:{re.escape(self.separator)}""){{{self.width - 1}}}$)', "<NA>", block)

    def _split(self, block: str, first: int) -> tuple[pl.DataFrame, dict[int, str]]:
        """Split a block, which starts at row `first`, into cells. Refuse a row with too many or too few.

        Return the cells, and the kind of each skipped row by its index.
        """
        mark = re.escape(self.separator)
        if f'{self.separator} "' in block:
            # Arrow takes a quote for one only at the start of a cell, so drop the spaces before it.
            block = re.sub(
                rf'((?:^|(?<=[{mark}\n]))"[^"]*(?:""[^"]*)*")|(?<={mark}) +("[^"]*(?:""[^"]*)*")', r"\1\2", block
            )
        frame, skipped, ragged = self._parse(block, self.width)
        if ragged and ragged[0].actual_columns == self.width + 1:
            # Some programs end each row with a separator, but not the header.
            wider, blank, still_ragged = self._parse(block, self.width + 1)
            if not still_ragged and (wider.to_series(self.width) == "").all():
                return wider, blank
        if ragged:
            row = ragged[0]
            if "\n" in row.text:
                mend = "Close the quote that opens in it."
            elif self.written_separator == _SPACES:
                mend = "Name each column, put quotes around a cell with a space, and write NA for an empty one."
            elif row.actual_columns > self.width:
                mend = (
                    f"Put quotes around a cell that holds {self.separator!r}, such as a number with a decimal comma, "
                    "or give each column a name."
                )
            else:
                mend = "Complete the row, or delete it."
            beside = " and a row's name" if self.row_names else ""
            raise InputError(
                f"{self.path}, row {first + row.number - 1}: {quoted(row.text)} has "
                f"{counted(row.actual_columns, 'cell')}, but the header has {self.names}{beside}. {mend}"
            )
        return frame, skipped

    def _parse(self, block: str, width: int) -> tuple[pl.DataFrame, dict[int, str], list[Any]]:
        """Parse a block into `width` columns of text.

        Return the cells, the kinds of the skipped rows, and a list with the first row of another width, if any.
        """
        skipped: dict[int, str] = {}
        header_line = self._separated(self.header_line)
        ragged: list[Any] = []

        def note_wrong_width(row: Any) -> str:
            cells = [cell.strip() for cell in row.text.split(self.separator)]
            if not any(cells):
                skipped[row.number - 1] = BLANK
            elif row.text.lstrip("\ufeff") == header_line:
                skipped[row.number - 1] = HEADER
            elif "\n" not in row.text and (is_comment(cells) or is_ruler(cells)):
                skipped[row.number - 1] = COMMENT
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
