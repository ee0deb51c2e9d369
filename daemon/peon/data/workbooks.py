"""This module reads Excel and OpenDocument workbooks. A sheet has about a million rows at most, so it is read whole."""

from pathlib import Path

import polars as pl

from peon.data.table import HEAD_ROWS, DataTable, ReadOptions, find_header, frame_pieces
from peon.errors import InputError
from peon.notation.text import matches
from peon.wording import argument, listed, quoted, suggestion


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
        sheets = {
            name: book.load_sheet(name, header_row=None, skip_rows=0, dtypes="string").to_polars() for name in names
        }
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
    body = pl.DataFrame(map(_with_exact_numbers, sheets[name].iter_columns(), numbers.iter_columns())).slice(
        position + 1
    )
    return DataTable(
        f"{path}, sheet {quoted(name)}",
        _first_rows(sheets[name])[position],
        lambda positions: frame_pieces(body, positions, position + 2),
        notes=(f"Of the sheets of {path.name}, only {quoted(name)} is read.",) if len(book.sheet_names) > 1 else (),
    )


def _first_rows(sheet: pl.DataFrame) -> list[list[str]]:
    """Return the rows among which the header is sought, with an empty text for each empty cell."""
    return [[cell or "" for cell in row] for row in sheet.head(HEAD_ROWS).rows()]


def _with_exact_numbers(texts: pl.Series, numbers: pl.Series) -> pl.Series:
    """Return a column's texts, with all digits restored from the same column read as numbers.

    As text, a number comes rounded to nine decimals, which could move it into another class.
    """
    rounded = (texts.cast(pl.Float64, strict=False) != numbers).fill_null(False)
    return numbers.cast(pl.String).zip_with(rounded, texts).alias(texts.name)
