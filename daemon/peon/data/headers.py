"""This module reads the top of a text file or a sheet: the column names, what is above them, and a row of units."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import lru_cache
from itertools import pairwise

from peon.data.labels import is_blank
from peon.data.outcomes import is_error_cell, said_passed, says_failure
from peon.data.table import ReadOptions
from peon.data.unit_hints import refuse_units_above
from peon.errors import InputError
from peon.model.ontology import Ontology
from peon.notation.text import key
from peon.notation.units import is_unit, registry

Rows = Sequence[Sequence[str]]

_NUMBER = re.compile(r"[-+−]?[.,]?\d[\d.,'’\s]*([eE][-+]?\d+)?\s*%?")
_BRACKETS = re.compile(r"\[(.*)\]|\((.*)\)")
_UNIT_SIGNS = re.compile(r"[°%‰²³℃℉^]|\w/\w|[a-z]-[123]\b|^(deg|grad)|^(prozent|o[ck]tas?|kph|kmh|kts)$", re.I)
_NO_UNIT = {"units", "unit", "einheit", "text", "string", "class", "label", "bool", "boolean", "none", "nounit"}
_STATISTICS = {"", "avg", "smp", "tot", "min", "max", "std", "wvc", "mean", "average", "median", "sum", "total"}
"""A data logger writes these above or below the units, to say how each column was measured."""


@dataclass(frozen=True, eq=False)
class Header:
    """The top of a table.

    Attributes:
        source: What messages call the table.
        short_name: What notes call it.
        options: The options with which it is read.
        names: The column names, trimmed.
        wanted: The positions of the columns that are asked for.
        end: The index of the first row below the names and the units.
        first_rows: The first rows from there on.
        units_row: The cells of the row of units, if there is one.
        units: The units in that row, by position.
        notes: What was left out.
    """

    source: str
    short_name: str
    options: ReadOptions
    names: Sequence[str]
    wanted: Sequence[int]
    end: int
    first_rows: Rows
    units_row: Sequence[str]
    units: Mapping[int, str]
    notes: Sequence[str]


def find_header(rows: Rows, options: ReadOptions) -> tuple[tuple[int, float], int]:
    """Find the header among the first rows: it is the first row that names the most wanted columns.

    Return its merit, by which headers can be compared, and its index in `rows`.
    """

    def merit(row: Sequence[str]) -> tuple[int, float]:
        """Score a row by how many wanted columns it names, and then by how many names it has.

        Once a row names a wanted column, the second number only tells a single cell, such as a title, from several.
        A comment yields to a row that is as good.
        """
        names = set(column_names(row, options)) - {""}
        known = sum(map(options.known, names))
        size = min(len(names), 2) if known else len(names)
        return known, size * (0.75 if row and is_comment([row[0]]) else 1)

    merits = [merit(row) for row in rows] or [(0, 0)]
    return max(merits), merits.index(max(merits))


def column_names(row: Sequence[str], options: ReadOptions) -> list[str]:
    """Return a header's cells, trimmed and without the # that NumPy and weather services put before the first."""
    names = [cell.strip() for cell in row]
    if names and names[0].startswith("#") and not options.known(names[0]) and options.known(names[0].lstrip("# ")):
        names[0] = names[0].lstrip("# ")
    return names


def read_top(source: str, short_name: str, rows: Rows, position: int, options: ReadOptions) -> Header:
    """Read the header at this index of the first `rows`, and the units below it. Refuse cases above the header."""
    rows = [[cell.strip() for cell in row] for row in rows]
    names = column_names(rows[position], options)
    wanted = [index for index, name in enumerate(names) if options.known(name)]
    notes = []
    if position:
        _refuse_cases_above(source, rows, position, wanted, options)
        notes.append(f"The column names of {short_name} are in row {position + 1}; what is above them is not read.")
    end = next((index for index in range(position + 1, len(rows)) if any(rows[index])), len(rows))
    units_row: Sequence[str] = ()
    units = {}
    if (
        _is_statistics(rows[end : end + 1])
        and rows[end + 1 :]
        and is_units_row(rows[end + 1], names, rows[end + 2 :], options)
    ):
        notes.append(f"Row {end + 1} of {short_name} says how the columns were measured, and is not read.")
        end += 1
    if end < len(rows) and is_units_row(rows[end], names, rows[end + 1 :], options):
        units_row = rows[end][: len(names)]
        notes.append(f"Row {end + 1} of {short_name} is read as the units of the columns.")
        end += 1
        if _is_statistics(rows[end : end + 1]):
            notes.append(f"Row {end + 1} of {short_name} says how the columns were measured, and is not read.")
            end += 1
        for index, unit in enumerate(map(_bare_unit, units_row)):
            if unit and _is_numeric(_column(rows[end:], index)):
                units[index] = unit
    else:
        end = position + 1
    unstated = [names[index] for index in wanted if index not in units and _is_numeric(_column(rows[end:], index))]
    refuse_units_above(source, rows[:position], unstated, options)
    return Header(source, short_name, options, names, wanted, end, rows[end:], units_row, units, notes)


def is_units_row(cells: Sequence[str], names: Sequence[str], below: Rows, options: ReadOptions) -> bool:
    """Tell whether a row has a unit above some column of numbers, and nothing that a case would have."""
    if len(cells) < len(names) or any(cells[len(names) :]):
        return False
    # Where files were joined, the names and the units come again.
    below = [row for above, row in pairwise([(), *below]) if list(names) not in (list(above), list(row))]
    measured = []
    for index, (name, unit) in enumerate(zip(names, map(_bare_unit, cells), strict=False)):
        if not unit:
            continue
        column = _column(below, index)
        if is_number(unit) or is_value(unit, options) or says_failure(unit) or cells[index] in column:
            return False
        if _is_numeric(column):
            measured.append((unit, bool(_BRACKETS.fullmatch(cells[index]))))
        elif options.known(name) and not _BRACKETS.fullmatch(cells[index]) and not re.search(r"\d", "".join(column)):
            return False
        elif re.search(r"\d\d", unit):
            # A date, a time or the name of a case.
            return False
    if not any(map(_bare_unit, cells)) and {"-", "[-]"} & set(cells):
        # Dashes may also be a case of which nothing is known. That would still have its name or its date.
        unwanted = (index for index, name in enumerate(names) if not (options.known(name) or cells[index]))
        filled = [row for row in below if any(row)]
        return bool(filled) and any(len(_column(filled, index)) == len(filled) for index in unwanted)
    return any(bracketed or _is_known_unit(unit) for unit, bracketed in measured)


def is_comment(cells: Sequence[str]) -> bool:
    """Tell whether a row starts with # and words, as a comment does. A case can start with #17 or #N/A."""
    if not cells or not cells[0].startswith("#") or is_error_cell(cells[0]):
        return False
    holds_result = any(said_passed(cell.strip()) is not None for cell in cells[1:])
    return not holds_result and not re.fullmatch(r"#\s*\S*\d\S*", cells[0])


def is_ruler(cells: Sequence[str]) -> bool:
    """Tell whether a row only draws a line. Dashes in some cells, and none in others, stand for missing values."""
    return all(re.fullmatch(r"[-=]{3}[-=+ ]*", cell) for cell in cells) and len("".join(cells)) > 3 * len(cells)


def is_number(text: str) -> bool:
    """Tell whether a text is a number or a percentage, with either decimal mark."""
    return bool(_NUMBER.fullmatch(text))


def is_value(text: str, options: ReadOptions) -> bool:
    """Tell whether a text is a class of the model, or an outcome."""
    return key(text) in _class_names(options.ontology) or said_passed(text) is not None


@lru_cache(maxsize=1)
def _class_names(ontology: Ontology) -> frozenset[str]:
    """Return the names of all classes of the model, in the form in which they are compared."""
    return frozenset(key(name) for variable in ontology.variables.values() for name in variable.classes)


def _refuse_cases_above(source: str, rows: Rows, position: int, wanted: Sequence[int], options: ReadOptions) -> None:
    """Refuse a row above the header that looks like a case, since leaving it out could hide a failure."""
    header = rows[position]
    columns = [(index, _column(rows[position + 1 :], index)) for index in wanted]
    for at, row in enumerate(rows[:position]):
        if not row or row[0].startswith("#") or sum(map(bool, row)) < min(2, len(header)):
            continue
        like_below = len(row) == len(header) and all(
            row[index] in column or is_value(row[index], options) or (is_number(row[index]) and _is_numeric(column))
            for index, column in columns
        )
        earlier = column_names(rows[at - 1], options) if at else []
        below_header = len(earlier) == len(row) and sum(map(options.known, earlier)) >= min(2, len(wanted) - 1)
        below_header = below_header and len(wanted) > 1 and not any(map(options.known, row))
        if (like_below and len(wanted) > 1) or (below_header and any(is_value(cell, options) for cell in row)):
            raise InputError(
                f"{source}, row {at + 1}: this looks like a case, but the column names are below it, in row "
                f"{position + 1}. Put one header above all cases, or start this row with # if it is none."
            )


def _is_statistics(rows: Rows) -> bool:
    """Tell whether one of these rows only says how each column was measured."""
    return any(any(row) and {key(cell) for cell in row} <= _STATISTICS for row in rows)


def _bare_unit(cell: str) -> str:
    """Return the unit in a cell without its brackets, or an empty text if the cell says that there is none."""
    text = cell if is_error_cell(cell) else cell.lstrip("# ")
    if inner := _BRACKETS.fullmatch(text):
        text = (inner[1] or inner[2] or "").strip()
    return "" if is_blank(text) or key(text) in _NO_UNIT or (inner and text == "1") else text


def _is_known_unit(text: str) -> bool:
    """Tell whether a text is surely a unit. A lone capital letter may be a code, as M is for missing."""
    if not is_unit(text) or (len(text) == 1 and text.isupper() and text not in "CFKVW"):
        return False
    if _UNIT_SIGNS.search(text):
        return True
    try:
        return text.isascii() and text.isalpha() and (text in registry() or text.lower() in registry())
    except (ValueError, TypeError):
        return False


def _column(rows: Rows, index: int) -> list[str]:
    """Return the cells of a column that have a value."""
    return [row[index] for row in rows if index < len(row) and not is_blank(row[index])]


def _is_numeric(column: Sequence[str]) -> bool:
    """Tell whether at least half of these cells are numbers."""
    return bool(column) and 2 * sum(map(is_number, column)) >= len(column)
