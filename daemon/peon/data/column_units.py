"""This module settles the unit of each column with numbers: from the user, a row of units or the column's name."""

from collections.abc import Mapping, Sequence

import numpy as np
import polars as pl

from peon.data.columns import DataColumn, candidates, column_name, find_column
from peon.data.header_units import bare, unit_in
from peon.data.labels import class_numbers
from peon.data.quantities import FRACTION, converted
from peon.data.table import DataTable
from peon.data.unit_hints import unit_beside
from peon.errors import InputError
from peon.model.ontology import Ontology, Variable
from peon.notation.faults import Fault
from peon.notation.units import AmbiguousUnit
from peon.wording import argument, listed, quoted

_PROBED_ROWS = 2_000
_PROBES = (1.0, 2.0)
"""Two units that convert these numbers alike are the same."""


def column_units(
    ontology: Ontology, table: DataTable, columns: Sequence[DataColumn], named: Mapping[str, str]
) -> tuple[dict[int, str], list[str], dict[int, Variable]]:
    """Return the unit of each column that needs converting, by position, and sentences that say what was decided.

    The third result has the columns whose numbers are taken to be in the map's unit, with nothing to confirm it.
    `named` has the user's units, which come first. Raise an InputError for a unit that does not convert.
    """
    held = {at: one.variable for one in columns for at in (one.labels, one.values) if at is not None}
    given = _by_position(ontology, table, held, named)
    units, notes, assumed = {}, [], {}
    for position, variable in held.items():
        if variable.scale is None or not variable.scale.stretches:
            continue
        name, into = column_name(table.header[position]), variable.scale.unit
        place = f"{table.name}, column {quoted(name)}"
        if into == "%" and position not in given and _has_percent_format(table, position, place):
            units[position] = FRACTION
            notes.append(f"The column {quoted(name)} has a percent format, and is read as Excel shows it.")
            continue
        # A name that is the variable's own says nothing about this file.
        own_name = variable in candidates(ontology, name)
        in_name = "" if own_name else unit_in(name, variable)
        stated = [given[position]] if position in given else [bare(table.units.get(position, "")), in_name]
        beside = (
            unit_beside(table, [name, variable.path, variable.path.rpartition("/")[2]])
            if into and position not in given
            else ""
        )
        if not (stated := list(filter(None, [*stated, beside]))):
            if into and not own_name and name.endswith(")"):
                notes.append(f"The column {quoted(name)} names no unit that I know, so it is taken to be in {into}.")
            elif into and not name.endswith(":value"):
                assumed[position] = variable
            continue
        unit = stated[0]
        if not into:
            notes.append(
                f"The column {quoted(name)} is in {unit}. {variable.path} has no unit, so its numbers stay as they are."
            )
            continue
        effects = {_effect(one, into, variable, place) for one in stated}
        if len(effects) > 1 and beside:
            raise InputError(
                f"{place}: it is in {quoted(unit)}, but its column of units says {quoted(beside)}. {_mend()}"
            )
        if len(effects) > 1:
            raise InputError(f"{place}: the name says {quoted(in_name)}, and the row below {quoted(unit)}. {_mend()}")
        if effects != {_PROBES}:
            units[position] = unit
            notes.append(f"The column {quoted(name)} was converted from {unit} to {into}.")
        elif into == "%" and position not in given and table.percent_share:
            # Not every workbook tells its formats, and a cell that shows 90 % holds 0.9 whatever its column is called.
            assumed[position] = variable
    return units, notes, assumed


def largest_plain(cells: pl.Series, variable: Variable) -> float | None:
    """Return the largest size among the numbers that have no unit and name no class, or None if there are none.

    Only percentages need it exactly. Of other columns, the first cells are enough to show that they hold numbers.
    """
    if not (variable.scale and variable.scale.unit == "%"):
        cells = cells.drop_nulls().head(_PROBED_ROWS)
    if not cells.dtype.is_numeric():
        cells = cells.cast(pl.String).str.strip_chars().str.replace(",", ".", literal=True)
    numbers = cells.cast(pl.Float64, strict=False).to_numpy()
    numbers = numbers[np.isfinite(numbers) & ~np.isin(numbers, list(class_numbers(variable)))]
    return float(np.abs(numbers).max()) if len(numbers) else None


def assumed_units(table: DataTable, assumed: Mapping[int, Variable], largest: Mapping[int, float]) -> list[str]:
    """Say in which units plain numbers were taken. Refuse percentages that may well be fractions."""
    taken: dict[str, None] = {}
    for position, size in sorted(largest.items()):
        name, variable = column_name(table.header[position]), assumed[position]
        unit = variable.scale.unit if variable.scale else ""
        if unit == "%" and 0 < size <= 1:
            raise InputError(
                f"{table.name}, column {quoted(name)}: {variable.path} is in %, but no number is above 1. "
                f"Name the column's unit with {argument('units', flag='--unit COL=UNIT')}: {quoted(FRACTION)} "
                f"if 0.9 means 90 %, as in Excel's percent cells, or “%” if it means 0.9 %."
            )
        taken[f"{variable.path} as {unit}"] = None
    mend = f"Give another unit with {argument('units', flag='--unit COL=UNIT')}."
    return [f"Numbers without a unit are taken in that of the map: {listed(taken)}. {mend}"] if taken else []


def _has_percent_format(table: DataTable, position: int, place: str) -> bool:
    """Tell whether a workbook shows a column's numbers as percentages. Refuse it if it shows only some of them so."""
    share = table.percent_share(position) if table.percent_share else 0
    if 0 < share < 1:
        raise InputError(
            f"{place}: some numbers have a percent format, in which 0.9 means 90 %, and others don't. "
            f"Give them all the same format. {_mend()}"
        )
    return share > 0


def _by_position(
    ontology: Ontology, table: DataTable, held: Mapping[int, Variable], named: Mapping[str, str]
) -> dict[int, str]:
    """Find the columns to which the user gave units, by their own names or by those of their variables."""
    given = {}
    for typed, unit in named.items():
        variables = candidates(ontology, typed)
        of_variable = [at for at, variable in held.items() if [variable] == variables]
        own = find_column(table, typed, needed=not of_variable)
        for position in of_variable if own is None or (of_variable and own not in held) else [own]:
            given[position] = unit.strip()
            if position not in held:
                cause = f"it holds no variable. Match it with {argument('columns', flag='--column VAR=COL')}"
            elif (scale := held[position].scale) is None or not scale.unit:
                cause = f"the classes of {held[position].path} have no unit. Add one to their Values"
            else:
                continue
            raise InputError(f"{table.name}: I can't convert the column {quoted(typed)}, since {cause}.")
    return given


def _effect(unit: str, into: str, variable: Variable, place: str) -> tuple[float, ...]:
    """Return what the conversion makes of the probes. Raise an InputError if there is no such conversion."""
    try:
        return tuple(converted(np.array(_PROBES), unit, into).tolist())
    except Fault as fault:
        cause = f"{place}: I can't convert {quoted(unit)} into {quoted(into)}, the unit of {variable.path}."
        detail = f" {fault.message}" if isinstance(fault, AmbiguousUnit) else ""
        raise InputError(f"{cause}{detail} {_mend()}") from None


def _mend() -> str:
    """Say how to give a column another unit."""
    return f"You can name the column's unit with {argument('units', flag='--unit COL=UNIT')}."
