"""The options that say how a table of data is read, which all commands that match its columns to a model share."""

import argparse
from typing import Any

from peon.errors import InputError
from peon.wording import quoted


def add_data_options(parser: argparse.ArgumentParser) -> None:
    """Add the options for the table's columns, sheet and encoding. The command adds the argument for the file."""
    summary = "the column that holds a variable, if its name does not say so; repeat it for several"
    parser.add_argument("--column", action="append", default=[], metavar="VAR=COL", help=summary)
    parser.add_argument("--count", metavar="COL", help="the column that says how many cases a row stands for")
    parser.add_argument("--sheet", metavar="NAME", help="the sheet of a workbook")
    parser.add_argument("--data-encoding", metavar="NAME", help="if the data is not UTF-8, UTF-16 or Windows-1252")


def data_arguments(options: argparse.Namespace) -> dict[str, Any]:
    """Return those options as the keyword arguments `columns`, `count`, `sheet` and `encoding` of a public call."""
    columns: dict[str, str] = {}
    for pair in options.column:
        variable, _, column = (part.strip() for part in pair.partition("="))
        if not (variable and column):
            raise InputError(f"--column {quoted(pair)} lacks a variable or a column. Write it like wind=WindSpeed.")
        if columns.setdefault(variable, column) != column:
            raise InputError(f"--column gives {quoted(variable)} two columns. Keep one.")
    return {"columns": columns, "count": options.count, "sheet": options.sheet, "encoding": options.data_encoding}
