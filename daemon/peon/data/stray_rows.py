"""This module takes the rows that are no cases out of a text file or a sheet: comments, repeated headers and totals.

A row that is left out could have been a failure. So a row goes only if it cannot be a case, and the notes list it. One
that could be either stops the reading. In a table of one column, a blank row above a case is a case without a value.
"""

from collections.abc import Callable, Iterator, Sequence
from functools import cached_property

import numpy as np
import polars as pl

from peon.arrays import Integers
from peon.data.headers import Header, is_comment, is_ruler, is_units_row, is_value
from peon.data.outcomes import said_passed, says_failure
from peon.data.table import Piece, filled_piece
from peon.data.totals import TOTAL_WORDS, adds_up, is_sum, is_total
from peon.errors import InputError
from peon.notation.text import key
from peon.wording import listed, quoted

COMMENT, HEADER, UNITS, TOTAL = "a comment or a rule", "the column names again", "units", "a total or a mean"
BLANK = "empty"

Block = tuple[Integers, pl.DataFrame, Sequence[tuple[int, str]]]
"""Some consecutive rows: their numbers, their cells as text, and the number and kind of those already left out."""

_ROWS_LISTED = 8
_LAST_ROWS = 10
"""The totals at the end of a table are sought among this many rows."""


class Cases:
    """The rows below a header, without those that are no cases.

    Attributes:
        notes: What was decided in reading the table. The rows that were left out are listed once all have been read.
    """

    def __init__(
        self, header: Header, blocks: Callable[[], Iterator[Block]], decimal: str, notes: Sequence[str]
    ) -> None:
        self._header, self._blocks, self._decimal = header, blocks, decimal
        self._first_notes = [*notes, *header.notes]
        self._proven_totals: set[int] = set()
        self.notes = list(self._first_notes)

    def pieces(self, positions: Sequence[int]) -> Iterator[Piece]:
        """Yield the row numbers and the columns at `positions`, a block at a time."""
        left_out = _LeftOut()
        blocks = self._cleaned(left_out)
        following = None
        while block := following or next(blocks, None):
            rows, frame, plain = block
            # Totals stand in the last block. Looking ahead takes memory, so it is done only where there may be one.
            following = None if plain else next(blocks, None)
            totals = [] if plain else self._totals(rows, frame, last=following is None)
            for index in totals:
                left_out.add(int(rows[index]), TOTAL)
            rows, frame = _without(rows, frame, totals)
            yield rows, [frame.to_series(position) for position in positions]
        self.notes[:] = [*self._first_notes, *left_out.notes(self._header.short_name)]

    def _cleaned(self, left_out: "_LeftOut") -> Iterator[tuple[Integers, pl.DataFrame, bool]]:
        """Yield the blocks that have rows, without blank rows, comments and repeated headers.

        The last item says that the block is plain: no first cell suggests a stray row. One quick search shows that.
        """
        headers: set[int] = set()
        blank = np.empty(0, dtype=np.int64)
        for all_rows, frame, skipped in self._blocks():
            rows, columns = filled_piece(frame, range(frame.width), all_rows)
            if len(rows) < len(all_rows):
                blank = np.append(blank, np.setdiff1d(all_rows, rows, assume_unique=True))
            frame = pl.DataFrame(columns)
            plain = not _first_cells(frame).str.contains(f"{self._pattern}|{TOTAL_WORDS}").any()
            suspects = () if plain else self._suspects(frame)
            kinds = {index: self._kind(int(rows[index]), cells) for index, cells in suspects}
            strays = [*skipped, *((int(rows[index]), kind) for index, kind in kinds.items() if kind)]
            headers |= {row for row, kind in strays if kind == HEADER}
            for index in np.flatnonzero(np.isin(rows, [row + 1 for row in headers])).tolist():
                if self._repeats_units(int(rows[index]), _cells(frame, index)) and not kinds.get(index):
                    kinds[index] = UNITS
                    strays.append((int(rows[index]), UNITS))
            headers = set(sorted(headers)[-1:])
            for row, kind in sorted(strays):
                left_out.add(row, kind)
            rows, frame = _without(rows, frame, [index for index, kind in kinds.items() if kind])
            if len(rows) and frame.width == 1:
                rows, frame = _with_blank(rows, frame, blank[blank < rows[-1]])
                blank = blank[blank > rows[-1]]
            if len(rows):
                yield rows, frame, plain
        for row in blank.tolist():
            left_out.add(row, BLANK)

    @cached_property
    def _pattern(self) -> str:
        """Match the first cell of a comment, a rule or a header."""
        names = [name for name in self._header.names if name]
        first = {*names[:1], *(self._header.names[position] for position in self._header.wanted[:100])}
        return rf'(?i)^[\s\x{{feff}}"]*(#|[-=]{{3}}|({"|".join(pl.escape_regex(name[:100]) for name in first)})[\s"]*$)'

    def _suspects(self, frame: pl.DataFrame) -> Iterator[tuple[int, list[str]]]:
        """Yield the index and the cells of the few rows that need a closer look."""
        indexes = _first_cells(frame).str.contains(self._pattern).arg_true()
        if len(indexes) > _ROWS_LISTED:
            # A first cell such as #17, or a class that is called like its column, may stand in every row.
            names = [name.lower() for name in ("", *self._header.names)]
            cells = pl.all().fill_null("").str.strip_chars().str.to_lowercase()
            odd = pl.sum_horizontal(cells.is_in(names) | cells.str.contains("^[-=]{3}")) >= min(frame.width - 1, 2)
            indexes = indexes.filter(frame[indexes].with_columns(odd=odd).get_column("odd"))
        return ((index, _cells(frame, index)) for index in indexes)

    @cached_property
    def _could_be_case(self) -> bool:
        """Whether each name in the header could also be a cell, as in `rain,failed`."""
        return all(self._could_be_cell(name) for name in self._header.names if name)

    def _could_be_cell(self, name: str) -> bool:
        """Tell whether a column's name could also be a class or an outcome."""
        return is_value(name, self._header.options) or says_failure(name)

    def _kind(self, row: int, cells: Sequence[str]) -> str | None:
        """Say what kind of stray row this is, or return None for a case."""
        header = self._header
        keys, names = ([key(cell.lstrip("#")) for cell in some] for some in (cells, header.names))
        if keys[: len(names)] != names:
            shared = set(keys) & set(names) - {""}
            if len(shared) > 1 and not all(self._could_be_cell(name) for name in shared):
                raise InputError(
                    f"{header.source}, row {row}: this is a second header, with other columns or another order. "
                    "Give all parts of the table the same columns."
                )
            return COMMENT if is_ruler(cells) or (is_comment(cells) and not any(cells[1:])) else None
        if self._could_be_case:
            return None
        wanted = [header.names[position] for position in header.wanted]
        if all(map(self._could_be_cell, wanted)) and any(said_passed(n) is False or says_failure(n) for n in wanted):
            raise InputError(
                f"{header.source}, row {row}: this can be the column names again, or a failed case. Delete the row if "
                "it is no case; otherwise rename a column."
            )
        return HEADER

    def _repeats_units(self, row: int, cells: Sequence[str]) -> bool:
        """Tell whether the row below a repeated header has the units again. Refuse it if it has others."""
        header = self._header
        if header.units_row and list(cells[: len(header.names)]) == list(header.units_row):
            return True
        if is_units_row(cells, header.names, header.first_rows, header.options):
            raise InputError(f"{header.source}, row {row}: the units change here. Convert the rows to the same units.")
        if header.units_row and not is_ruler(cells):
            raise InputError(f"{header.source}, row {row}: the header above it lacks its row of units. Add that row.")
        return False

    def _totals(self, rows: Integers, frame: pl.DataFrame, last: bool) -> list[int]:
        """Return the indexes of the totals at the table's end. Refuse those that don't add up, or stand elsewhere."""
        firsts = _first_cells(frame)
        suspects = firsts.str.contains(TOTAL_WORDS).arg_true()
        if not len(suspects):
            return []
        words = firsts.gather(suspects)
        # A word that keeps coming back names a kind of case. Only subtotals do so too, and they leave cells empty.
        once = suspects.filter(words.is_unique()).to_list()
        totals: list[int] = []
        for index in range(len(rows) - 1, max(len(rows) - _LAST_ROWS, 0) - 1, -1) if last else ():
            if index not in once or not is_total(_cells(frame, index), self._header.options):
                break
            totals.insert(0, index)
        names_cases = firsts.head(50).str.contains(r"^\s*\d").sum() * 2 < min(len(rows), 50)
        for index in suspects.filter(~words.is_duplicated() | words.is_first_distinct()):
            cells = _cells(frame, index)
            stands_out = not names_cases or not all(cells) or 0 in self._header.wanted
            if index not in totals and stands_out and is_sum(cells) and is_total(cells, self._header.options):
                raise self._refusal(int(rows[index]), cells, "more rows follow")
        for index in totals:
            row, cells = int(rows[index]), _cells(frame, index)
            if row not in self._proven_totals:
                above = (part.filter(numbers < rows[totals[0]]) for numbers, part, _ in self._cleaned(_LeftOut()))
                if not adds_up(cells, above, self._header.wanted, self._decimal):
                    raise self._refusal(row, cells, "it is not the sum or the mean of the rows above")
                self._proven_totals.add(row)
        return totals

    def _refusal(self, row: int, cells: Sequence[str], doubt: str) -> InputError:
        """Return the error for a row that may or may not be a total."""
        word = quoted(next(filter(None, cells)))
        return InputError(
            f"{self._header.source}, row {row}: this looks like a total, but {doubt}. Delete it, or change the word "
            f"{word} if the row is a case."
        )


class _LeftOut:
    """Counts the rows that were left out by their kind, and keeps the numbers of the first few."""

    def __init__(self) -> None:
        self._rows: dict[str, list[str]] = {}
        self._counts: dict[str, int] = {}

    def add(self, row: int, kind: str) -> None:
        """Count one row."""
        self._counts[kind] = self._counts.get(kind, 0) + 1
        if self._counts[kind] <= _ROWS_LISTED:
            self._rows.setdefault(kind, []).append(str(row))

    def notes(self, name: str) -> Iterator[str]:
        """Yield a sentence for each kind."""
        for kind, rows in self._rows.items():
            more = [f"{rest:,} more"] if (rest := self._counts[kind] - len(rows)) else []
            noun = "rows" if len(rows) > 1 else "row"
            yield f"Left out of {name} as {kind}: {noun} {listed([*rows, *more], most=_ROWS_LISTED + 1)}."


def _first_cells(frame: pl.DataFrame) -> pl.Series:
    """Return each row's first cell or, where that is empty, its second."""
    cells = frame.to_series(0).fill_null("")
    if frame.width > 1 and (empty := cells == "").any():
        return frame.to_series(1).fill_null("").zip_with(empty, cells)
    return cells


def _cells(frame: pl.DataFrame, index: int) -> list[str]:
    """Return a row's cells, trimmed. Where files were joined, a byte-order mark may stand before a quoted cell."""
    cells = (cell or "" for cell in frame.row(index))
    return [(cell[1:].strip('"') if cell.startswith("\ufeff") else cell).strip() for cell in cells]


def _with_blank(rows: Integers, frame: pl.DataFrame, blank: Integers) -> tuple[Integers, pl.DataFrame]:
    """Put the rows with the numbers `blank` back in their places."""
    if not len(blank):
        return rows, frame
    rows = np.append(rows, blank)
    order = np.argsort(rows)
    return rows[order], pl.concat([frame, frame.clear(len(blank))])[order]


def _without(rows: Integers, frame: pl.DataFrame, indexes: Sequence[int]) -> tuple[Integers, pl.DataFrame]:
    """Remove the rows at these indexes."""
    if not indexes:
        return rows, frame
    kept = np.delete(np.arange(len(rows)), indexes)
    return rows[kept], frame[kept]
