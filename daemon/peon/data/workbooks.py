"""Excel and OpenDocument workbooks. A sheet has about a million rows at most, so it is read whole."""

from pathlib import Path

import polars as pl

from peon.data.table import HEAD_ROWS, DataTable, ReadOptions, find_header, frame_pieces
from peon.errors import InputError
from peon.notation.text import matches
from peon.wording import listed, quoted, suggestion


def read_workbook(path: Path, request: ReadOptions) -> DataTable:
    """The sheet that is asked for, or the only one with wanted columns."""
    import fastexcel

    try:
        book = fastexcel.read_excel(path)
        names = book.sheet_names
        if request.sheet is not None:
            if len(found := matches(request.sheet, names)) != 1:
                raise InputError(f"{path} has no sheet {quoted(request.sheet)}. {suggestion(request.sheet, names)}")
            names = [names[found[0]]]
        sheets = {
            name: book.load_sheet(name, header_row=None, skip_rows=0, dtypes="string").to_polars() for name in names
        }
        headers = {name: find_header(_head(sheet), request) for name, sheet in sheets.items()}
        best = max(merit[0] for merit, _ in headers.values())
        fitting = [name for name, (merit, _) in headers.items() if merit[0] >= min(best, 2) and any(merit)]
        if not fitting:
            raise InputError(f"{path} is empty. It needs a row of column names, and a row for each case.")
        if len(fitting) > 1:
            raise InputError(f"{path} has data in the sheets {listed(map(quoted, fitting))}. Choose one with --sheet.")
        [name] = fitting
        position = headers[name][1]
        numbers = book.load_sheet(name, header_row=None, skip_rows=0, dtypes="float").to_polars()
    except fastexcel.FastExcelError as fault:
        cause = str(fault).partition("\n")[0]
        raise InputError(f"I can't read {path} as a workbook ({cause}). Save it again, without a password.") from None
    body = pl.DataFrame(map(_exact, sheets[name].iter_columns(), numbers.iter_columns())).slice(position + 1)
    return DataTable(
        f"{path}, sheet {quoted(name)}",
        _head(sheets[name])[position],
        lambda positions: frame_pieces(body, positions, position + 2),
        notes=(f"Of the sheets of {path.name}, only {quoted(name)} is read.",) if len(book.sheet_names) > 1 else (),
    )


def _head(sheet: pl.DataFrame) -> list[list[str]]:
    return [[cell or "" for cell in row] for row in sheet.head(HEAD_ROWS).rows()]


def _exact(texts: pl.Series, numbers: pl.Series) -> pl.Series:
    """As text, a number comes rounded to nine decimals, which could move it into another class."""
    rounded = (texts.cast(pl.Float64, strict=False) != numbers).fill_null(False)
    return numbers.cast(pl.String).zip_with(rounded, texts).alias(texts.name)
