"""This module reads Excel and OpenDocument workbooks. A sheet has about a million rows at most, so it is read whole."""

import re
from collections.abc import Iterator
from functools import cache, partial
from pathlib import Path
from typing import Any

import numpy as np
import polars as pl

from peon.data.headers import find_header, read_top
from peon.data.percent_cells import percent_cells
from peon.data.stray_rows import Block, Cases
from peon.data.table import HEAD_ROWS, DataTable, ReadOptions, chunk_rows
from peon.errors import InputError
from peon.notation.text import matches
from peon.wording import argument, listed, quoted, suggestion

_ERRORS = {"Div0": "#DIV/0!", "NA": "#N/A", "Name": "#NAME?", "Null": "#NULL!", "Num": "#NUM!", "Ref": "#REF!"}


def read_workbook(path: Path, options: ReadOptions) -> DataTable:
    """Read the sheet that the user named, or else the only sheet with wanted columns, as a table."""
    import fastexcel

    try:
        book = fastexcel.read_excel(path)
        names = book.sheet_names
        if options.sheet is not None:
            if len(indexes := matches(options.sheet, names)) != 1:
                raise InputError(f"{path} has no sheet {quoted(options.sheet)}. {suggestion(options.sheet, names)}")
            names = [names[indexes[0]]]
        sheets = {name: _texts(book.load_sheet(name, header_row=None, skip_rows=0, dtypes="string")) for name in names}
        headers = {name: find_header(_first_rows(sheet), options) for name, sheet in sheets.items()}
        # A sheet fits if it is not empty and names two wanted columns, or as many as the best sheet does.
        best = max(merit[0] for merit, _ in headers.values())
        fitting = [name for name, (merit, _) in headers.items() if merit[0] >= min(best, 2) and any(merit)]
        if not fitting:
            raise InputError(f"{path} is empty. It needs a row of column names, and a row for each case.")
        if len(fitting) > 1:
            choices = listed(map(quoted, fitting))
            raise InputError(f"{path} has data in the sheets {choices}. Choose one with {argument('sheet')}.")
        [name] = fitting
        position = headers[name][1]
        numbers = book.load_sheet(name, header_row=None, skip_rows=0, dtypes="float").to_polars()
    except fastexcel.FastExcelError as fault:
        cause = str(fault).partition("\n")[0]
        raise InputError(f"I can't read {path} as a workbook ({cause}). Save it again, without a password.") from None
    source = f"{path}, sheet {quoted(name)}"
    header = read_top(source, path.name, _first_rows(sheets[name]), position, options)
    cells = pl.DataFrame(map(_with_exact_numbers, sheets[name].iter_columns(), numbers.iter_columns()))

    def blocks() -> Iterator[Block]:
        for start in range(header.end, cells.height, step := chunk_rows(cells.width)):
            part = cells.slice(start, step)
            yield np.arange(part.height) + start + 1, part, ()

    percentages = cache(partial(percent_cells, path, name, header.end))

    def percent_share(position: int) -> float:
        return percentages()[position] / max(cells[header.end :, position].cast(pl.Float64, strict=False).count(), 1)

    notes = [f"Of the sheets of {path.name}, only {quoted(name)} is read."] if len(book.sheet_names) > 1 else []
    cases = Cases(header, blocks, ".", notes)
    return DataTable(
        source, header.names, cases.pieces, notes=cases.notes, units=header.units, percent_share=percent_share
    )


def _texts(sheet: Any) -> pl.DataFrame:
    """Return a sheet's cells as text. An error is written as Excel shows it, so that it is not taken for empty."""
    batch, faults = sheet.to_arrow_with_errors()
    columns = pl.DataFrame(batch).get_columns()
    errors: dict[int, dict[int, str]] = {}
    for fault in faults.errors if faults else ():
        if kind := re.search(r"Error\((\w+)\)", fault.detail):
            row, column = fault.offset_position
            errors.setdefault(column, {})[row] = _ERRORS.get(kind[1], "#VALUE!")
    for column, texts in errors.items():
        columns[column] = columns[column].scatter(list(texts), list(texts.values()))
    return pl.DataFrame(columns)


def _first_rows(sheet: pl.DataFrame) -> list[list[str]]:
    """Return the rows among which the header is sought, with an empty text for each empty cell."""
    return [[cell or "" for cell in row] for row in sheet.head(HEAD_ROWS).rows()]


def _with_exact_numbers(texts: pl.Series, numbers: pl.Series) -> pl.Series:
    """Return a column's texts, with all digits restored from the same column read as numbers.

    As text, a number comes rounded to nine decimals, which could move it into another class.
    """
    rounded = (texts.cast(pl.Float64, strict=False) != numbers).fill_null(False)
    return numbers.cast(pl.String).zip_with(rounded, texts).alias(texts.name)
