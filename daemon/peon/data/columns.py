"""Which column holds which variable."""

import re
from collections.abc import Collection, Mapping
from dataclasses import dataclass

from peon.data.table import DataTable
from peon.errors import InputError
from peon.model.ontology import Ontology, Variable
from peon.network.references import Reference, find_reference
from peon.notation.text import matches, name_of
from peon.sampling.spreadsheets import unshielded
from peon.wording import listed, quoted, suggestion

_VALUE = re.compile(r"\s*:\s*value$", re.IGNORECASE)
_NUMBERS = re.compile(r"\s*\[\s*\d+\s*\]")


@dataclass(frozen=True)
class DataColumn:
    """A variable in the data. Its classes are at position `labels` of the header, its `PATH:value` at `values`."""

    name: str
    reference: Reference
    labels: int | None
    values: int | None

    @property
    def path(self) -> str:
        """Its key in a chunk."""
        return self.reference.path

    @property
    def variable(self) -> Variable:
        """Whatever the instance."""
        return self.reference.variable


def column_name(cell: str) -> str:
    """The name that a cell of the header gives."""
    return unshielded(name_of(cell))


def candidates(ontology: Ontology, name: str) -> list[Variable]:
    """The variables that a column of this name can hold."""
    stem = _VALUE.sub("", name)
    forms = (name, stem, _NUMBERS.sub("", stem)) if name else ()
    return next(filter(None, map(ontology.names.find, dict.fromkeys(forms))), [])


def find_column(table: DataTable, typed: str, needed: bool = True) -> int | None:
    """The position of the column that the user named."""
    names = [column_name(cell) for cell in table.header]
    found = matches(typed, names)
    if len(found) > 1:
        places = listed(str(position + 1) for position in found)
        raise InputError(f"{table.name}: the columns {places} are all named {quoted(typed)}. Rename all but one.")
    if needed and not found:
        raise InputError(f"{table.name} has no column {quoted(typed)}. {suggestion(typed, filter(None, names))}")
    return found[0] if found else None


def match_columns(
    ontology: Ontology,
    table: DataTable,
    columns: Mapping[str, str],
    ignored: Collection[int | None],
    extra: Collection[int],
) -> tuple[DataColumn, ...]:
    """In map order. What `columns` says comes first; an `extra` column holds a variable only if no other does."""
    names = [column_name(cell) for cell in table.header]
    found: dict[Reference, dict[bool, int]] = {}

    def add(reference: Reference, values: bool, position: int) -> None:
        if (other := found.setdefault(reference, {}).setdefault(values, position)) != position:
            raise InputError(
                f"{table.name}: the columns {quoted(names[other])} and {quoted(names[position])} both hold "
                f"{reference.path}. Rename one, or choose with --column."
            )

    for typed, column in columns.items():
        position = find_column(table, column)
        assert position is not None
        reference, values = _meaning(ontology, typed)
        add(reference, values or bool(_VALUE.search(names[position])), position)
    mapped, taken = set(found), {*ignored, *(position for held in found.values() for position in held.values())}
    for position, name in sorted(enumerate(names), key=lambda pair: pair[0] in extra):
        possible = [] if position in taken else candidates(ontology, name)
        settled = len(possible) > 1 and {reference.variable for reference in mapped} >= set(possible)
        if not possible or settled or (position in extra and len(possible) > 1):
            continue
        try:
            reference, values = _meaning(ontology, name)
        except InputError as fault:
            mend = " Or map it with --column VAR=COL." if len(possible) > 1 else ""
            raise InputError(f"{table.name}, column {position + 1}: {fault}{mend}") from None
        if reference not in mapped and not (position in extra and reference in found):
            add(reference, values, position)
    order = {variable: position for position, variable in enumerate(ontology.variables.values())}
    matched = [
        DataColumn(names[held[min(held)]], reference, held.get(False), held.get(True))
        for reference, held in found.items()
    ]
    return tuple(sorted(matched, key=lambda one: (order[one.variable], [n or 0 for n in one.reference.numbers])))


def _meaning(ontology: Ontology, name: str) -> tuple[Reference, bool]:
    stem = name if ontology.names.find(name) else _VALUE.sub("", name)
    return find_reference(ontology, stem), stem != name
