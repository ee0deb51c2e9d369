"""This module works out which column of a table holds which variable of the model.

A variable can have two columns: one with class labels, named by its path, and one with measured values, named
`PATH:value`. A reference is a variable together with the numbers of its instance, such as `person[0]/age`.
"""

import re
from collections.abc import Collection, Mapping
from dataclasses import dataclass

from peon.data.header_units import stems, unit_after
from peon.data.table import DataTable
from peon.errors import InputError
from peon.model.ontology import Ontology, Variable
from peon.network.references import Reference, find_reference
from peon.notation.text import matches, name_of
from peon.sampling.spreadsheets import unshielded
from peon.wording import argument, listed, quoted, suggestion

_VALUE_SUFFIX = re.compile(r"\s*:\s*value$", re.IGNORECASE)
_INSTANCE_NUMBERS = re.compile(r"\s*\[\s*\d+\s*\]")


@dataclass(frozen=True)
class DataColumn:
    """A variable that the data has, and where its cells are.

    Attributes:
        name: The name of the column in the data.
        reference: The variable, with the numbers of its instance.
        labels: The position in the header of the column with its class labels, if there is one.
        values: The position of the column with its measured values, if there is one.
    """

    name: str
    reference: Reference
    labels: int | None
    values: int | None

    @property
    def path(self) -> str:
        """The path with its instance numbers, such as `person[0]/age`. It is the column's key in a chunk."""
        return self.reference.path

    @property
    def variable(self) -> Variable:
        """The variable of the model, which is the same for all instances."""
        return self.reference.variable


def column_name(cell: str) -> str:
    """Return the name in a header cell, trimmed and without the mark that keeps spreadsheets from altering it."""
    return unshielded(name_of(cell))


def candidates(ontology: Ontology, name: str) -> list[Variable]:
    """Return the variables that a column of this name could hold. There are several if the name is ambiguous."""
    stem = _VALUE_SUFFIX.sub("", name)
    forms = (name, stem, _INSTANCE_NUMBERS.sub("", stem)) if name else ()
    return next(filter(None, map(ontology.names.find, dict.fromkeys(forms))), [])


def without_unit(ontology: Ontology, name: str) -> str:
    """Return a name such as `speed [m/s]` without its unit, if that leaves a variable's. Otherwise return it whole."""
    for stem in () if candidates(ontology, name) else stems(name):
        if any(unit_after(stem, name, variable) is not None for variable in candidates(ontology, stem)):
            return stem
    return name


def find_column(table: DataTable, typed: str, needed: bool = True) -> int | None:
    """Return the position of the column that the user named as `typed`.

    If there is no such column, raise an InputError, or return None if it is not `needed`.
    """
    names = [column_name(cell) for cell in table.header]
    positions = matches(typed, names)
    if len(positions) > 1:
        places = listed(str(position + 1) for position in positions)
        raise InputError(f"{table.name}: the columns {places} are all named {quoted(typed)}. Rename all but one.")
    if needed and not positions:
        raise InputError(f"{table.name} has no column {quoted(typed)}. {suggestion(typed, filter(None, names))}")
    return positions[0] if positions else None


def match_columns(
    ontology: Ontology,
    table: DataTable,
    columns: Mapping[str, str],
    ignored: Collection[int | None],
    extra: Collection[int],
) -> tuple[DataColumn, ...]:
    """Match the table's columns to variables, and return the matches in the order of the map.

    `columns` is the user's own mapping from variables to column names, and comes first. Other columns are matched by
    name, except at the `ignored` positions. A column at an `extra` position holds a variable only if no other does.
    The same goes for a column with a unit in its name.
    """
    names = [column_name(cell) for cell in table.header]
    # The inner key is False for the column of labels, and True for the column of measured values.
    positions: dict[Reference, dict[bool, int]] = {}

    def assign(reference: Reference, holds_values: bool, position: int) -> None:
        """Record that the column holds the variable. Refuse it if another column already does."""
        if (other := positions.setdefault(reference, {}).setdefault(holds_values, position)) != position:
            raise InputError(
                f"{table.name}: the columns {quoted(names[other])} and {quoted(names[position])} both hold "
                f"{reference.path}. Rename one, or choose with {argument('columns', flag='--column')}."
            )

    for typed, column in columns.items():
        position = find_column(table, column)
        assert position is not None
        reference, holds_values = _resolve(ontology, typed)
        assign(reference, holds_values or bool(_VALUE_SUFFIX.search(names[position])), position)

    mapped_by_user = set(positions)
    taken = {*ignored, *(position for held in positions.values() for position in held.values())}
    plain = [without_unit(ontology, name) for name in names]
    by_whole_name: set[Reference] = set()
    for position, name in sorted(enumerate(plain), key=lambda pair: (pair[0] in extra, pair[1] != names[pair[0]])):
        has_unit = name != names[position]
        possible = [] if position in taken else candidates(ontology, name)
        ambiguous = len(possible) > 1
        all_mapped = ambiguous and {reference.variable for reference in mapped_by_user} >= set(possible)
        if not possible or all_mapped or (ambiguous and position in extra):
            continue
        try:
            reference, holds_values = _resolve(ontology, name)
        except InputError as fault:
            mend = f" Or map it with {argument('columns', flag='--column VAR=COL')}." if ambiguous else ""
            raise InputError(f"{table.name}, column {position + 1}: {fault}{mend}") from None
        if reference in mapped_by_user or (position in extra and reference in positions):
            continue
        if not has_unit:
            by_whole_name.add(reference)
        elif reference in by_whole_name and not (holds_values and True not in positions[reference]):
            continue
        assign(reference, holds_values, position)

    matched = [
        DataColumn(names[held[min(held)]], reference, held.get(False), held.get(True))
        for reference, held in positions.items()
    ]
    return _in_map_order(ontology, matched)


def _in_map_order(ontology: Ontology, columns: list[DataColumn]) -> tuple[DataColumn, ...]:
    """Sort the columns by their variable's place in the map, and then by their instance numbers."""
    order = {variable: position for position, variable in enumerate(ontology.variables.values())}

    def place(column: DataColumn) -> tuple[int, list[int]]:
        return order[column.variable], [number or 0 for number in column.reference.numbers]

    return tuple(sorted(columns, key=place))


def _resolve(ontology: Ontology, name: str) -> tuple[Reference, bool]:
    """Return the variable that a name refers to, and whether the name asks for its values with `:value`."""
    stem = name if ontology.names.find(name) else _VALUE_SUFFIX.sub("", name)
    return find_reference(ontology, stem), stem != name
