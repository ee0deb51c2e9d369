"""This module settles the unit of each column with numbers: from the user, a row of units or the column's name."""

from collections.abc import Mapping, Sequence

import numpy as np

from peon.data.columns import DataColumn, candidates, column_name, find_column
from peon.data.header_units import bare, unit_in
from peon.data.quantities import converted
from peon.data.table import DataTable
from peon.errors import InputError
from peon.model.ontology import Ontology, Variable
from peon.notation.faults import Fault
from peon.notation.units import AmbiguousUnit
from peon.wording import argument, quoted

_PROBES = (1.0, 2.0)
"""Two units that convert these numbers alike are the same."""


def column_units(
    ontology: Ontology, table: DataTable, columns: Sequence[DataColumn], named: Mapping[str, str]
) -> tuple[dict[int, str], list[str]]:
    """Return the unit of each column that needs converting, by position, and sentences that say what was decided.

    `named` has the user's units, which come first. Raise an InputError for a unit that does not convert.
    """
    held = {at: one.variable for one in columns for at in (one.labels, one.values) if at is not None}
    given = _by_position(ontology, table, held, named)
    units, notes = {}, []
    for position, variable in held.items():
        if variable.scale is None or not variable.scale.stretches:
            continue
        name, into = column_name(table.header[position]), variable.scale.unit
        # A name that is the variable's own says nothing about this file.
        own_name = variable in candidates(ontology, name)
        in_name = "" if own_name else unit_in(name, variable)
        stated = [given[position]] if position in given else [bare(table.units.get(position, "")), in_name]
        if not (stated := list(filter(None, stated))):
            if into and not own_name and name.endswith(")"):
                notes.append(f"The column {quoted(name)} names no unit that I know, so it is taken to be in {into}.")
            continue
        unit, place = stated[0], f"{table.name}, column {quoted(name)}"
        if not into:
            notes.append(
                f"The column {quoted(name)} is in {unit}. {variable.path} has no unit, so its numbers stay as they are."
            )
            continue
        effects = {_effect(one, into, variable, place) for one in stated}
        if len(effects) > 1:
            raise InputError(f"{place}: the name says {quoted(in_name)}, and the row below {quoted(unit)}. {_mend()}")
        if effects != {_PROBES}:
            units[position] = unit
            notes.append(f"The column {quoted(name)} was converted from {unit} to {into}.")
    return units, notes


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
