"""This module finds units that a file gives apart from a column: above the names, or in a column of their own."""

import re
from collections.abc import Sequence

import polars as pl

from peon.data.columns import candidates, column_name
from peon.data.header_units import bare, suits, unit_in
from peon.data.labels import is_blank
from peon.data.table import DataTable, ReadOptions
from peon.errors import InputError
from peon.notation.faults import Fault
from peon.notation.text import key
from peon.notation.units import convert
from peon.wording import argument, listed, quoted

_WORD = r"(?:°\s?|deg(?:rees?)?\s)?[^\s,;:=()\[\]]+"
_HINT = re.compile(rf"(?P<number>\d\s*)?(?P<announced>\bin\s+|[(\[]|(?i:units?)\s*[:=]\s*)?(?P<unit>(?!\d){_WORD})")
_SURE = re.compile(r"[/°℃℉]|^(deg|fahr|celsius|kelvin|knots|mph|kph|kmh|kts)", re.IGNORECASE)
_UNIT_COLUMN = re.compile(r"(.+?)[\s_./-]*(?:units?|uom|einheit)|(?:units?|einheit)[\s_./-]+(.+)", re.IGNORECASE)
_LONGEST_CELL = 1_000  # characters


def refuse_units_above(source: str, above: Sequence[Sequence[str]], names: Sequence[str], options: ReadOptions) -> None:
    """Refuse a column of numbers without a unit if the rows above the header name another than the map's.

    Free text does not say for certain which column it means, so nothing is converted by it.
    """
    hints = {unit: at for at, row in enumerate(above) for cell in row for unit in _hints(cell[:_LONGEST_CELL])}
    for name in map(column_name, names if hints else ()):
        typed = next((typed for typed, column in options.columns.items() if key(column) == key(name)), name)
        for variable in candidates(options.ontology, typed):
            given = any(key(one) == key(name) or variable in candidates(options.ontology, one) for one in options.units)
            if given or variable.scale is None or (typed != name and unit_in(name, variable)):
                continue
            into = variable.scale.unit
            for unit, at in hints.items():
                if suits(unit, into) and not _is_same(unit, into):
                    raise InputError(
                        f"{source}, row {at + 1}: this names the unit {quoted(unit)}, but {variable.path} is in "
                        f"{into}, and I can't tell which holds for the column {quoted(name)}. "
                        f"Name its unit with {argument('units', flag='--unit COL=UNIT')}."
                    )


def unit_beside(table: DataTable, names: Sequence[str]) -> str:
    """Return the unit in a column such as `wind_unit` for one of these names, if any. Refuse a mix of units."""
    for position, cell in enumerate(table.header):
        if (match := _UNIT_COLUMN.fullmatch(column_name(cell))) and key(match[1] or match[2]) in map(key, names):
            texts = {text for _, [cells] in table.pieces([position]) for text in cells.cast(pl.String).unique()}
            units = sorted({bare(text) for text in texts if text and not is_blank(text)} - {""})
            if len(units) > 1:
                raise InputError(
                    f"{table.name}: the column {quoted(cell)} has the units {listed(map(quoted, units), most=4)}. "
                    "Convert the numbers to one unit, or move each unit behind its number, as in “10 km/h”."
                )
            return "".join(units)
    return ""


def _hints(cell: str) -> list[str]:
    """List what may be units in a text. One behind a number, as in “at 10 m”, belongs to that number."""
    found = [match for match in _HINT.finditer(cell) if match["announced"] or not match["number"]]
    alone = len(found) == 1 and (len(cell) > 1 or cell in "CFm")
    return [
        one["unit"].rstrip(".")
        for one in found
        if one["announced"] or _SURE.search(one["unit"]) or (alone and one[0] == cell)
    ]


def _is_same(unit: str, into: str) -> bool:
    """Tell whether two units are surely the same."""
    try:
        return all(convert(number, unit, into) == number for number in (1.0, 2.0))
    except Fault:
        return False
