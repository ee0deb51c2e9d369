"""Flat samples, which have a row for each instance of one entity instead of one for each case."""

import itertools
from collections.abc import Callable
from typing import Any

import numpy as np
from numpy.typing import NDArray

from peon.arrays import Flags, Floats, Integers
from peon.errors import InputError
from peon.model.names import Names
from peon.model.ontology import Element, Ontology, Scope
from peon.sampling.batches import Batch
from peon.sampling.layout import Column, column_of, own_name
from peon.sampling.membership import instances, occurs
from peon.wording import argument


def entities_of(ontology: Ontology) -> list[tuple[tuple[str, ...], Scope]]:
    """List the repeated and optional entities in map order, each with the names along its path."""
    entities = []
    stack: list[tuple[Element, tuple[str, ...]]] = [
        (child, (child.name,)) for child in reversed(ontology.root.children)
    ]
    while stack:
        element, parts = stack.pop()
        if element.scopes and element.scopes[-1].path == element.path:
            entities.append((parts, element.scopes[-1]))
        stack += [(child, (*parts, child.name)) for child in reversed(element.children)]
    return entities


def find_entity(ontology: Ontology, typed: str) -> Scope:
    """Find the repeated or optional entity that `typed` names by any unique tail of its path, or raise InputError."""
    if not (entities := entities_of(ontology)):
        raise InputError(f"The map has no COUNT and no SELECTION, so a case has one row. Leave {argument('per')} out.")
    names = Names(entities)
    if len(found := names.find(typed)) != 1:
        raise InputError(names.refusal(typed, "repeated or optional entity"))
    return found[0]


def instance_columns(ontology: Ontology, entity: Scope) -> list[Column]:
    """List a column without numbers for each variable that has at most one cell for an instance of the entity."""
    return [
        column_of(variable, ())
        for variable in ontology.variables.values()
        if variable.repeats == entity.repeats[: len(variable.repeats)]
    ]


class InstanceBatch(Batch):
    """The instances of an entity that occur in a batch of cases. `size` counts them, and columns have no numbers."""

    def __init__(self, cases: Batch, entity: Scope) -> None:
        """Find the instances that occur, case by case and within a case in the order of their numbers."""
        self._cases, self._numberings = cases, instances(entity)
        flags = np.array([occurs(cases, entity, numbers) for numbers in self._numberings], dtype=bool)
        self._case, self._numbering = np.nonzero(flags.reshape(len(self._numberings), cases.size).T)
        self.network, self.start, self.size = cases.network, cases.start, len(self._case)

    @property
    def cases(self) -> int:
        """How many cases the rows come from, those without an instance included."""
        return self._cases.size

    def leading(self) -> dict[str, NDArray[Any]]:
        """Return each row's case, its position among the instances of that case, and any weight."""
        found = {name: numbers[self._case] for name, numbers in self._cases.leading().items()}
        positions = np.arange(self.size) - np.searchsorted(self._case, self._case)
        return {"case": found["case"], own_name(self.network.ontology, "instance"): positions} | found

    def present(self, column: Column) -> Flags | None:
        """Flag the rows in which the column's variable occurs."""
        return self._gathered(self._cases.present, column) if column.variable.scopes else None

    def classes(self, column: Column) -> Integers:
        """Return the index of each row's class."""
        return self._gathered(self._cases.classes, column)

    def chosen(self, column: Column) -> Flags:
        """Flag the chosen children of a selection."""
        return self._gathered(self._cases.chosen, column)

    def values(self, column: Column) -> Floats:
        """Return the concrete number of each row."""
        return self._gathered(self._cases.values, column)

    def _gathered(self, read: Callable[[Column], Any], column: Column) -> NDArray[Any]:
        """Read every instance of a variable from the cases, and give each row the cell of its own."""
        depth = len(column.variable.repeats)
        own = [numbers for numbers, _ in itertools.groupby(numbers[:depth] for numbers in self._numberings)]
        pieces = [read(column_of(column.variable, numbers)) for numbers in own or [(0,) * depth]]
        # Each instance of the variable has equally many numberings of the entity within it.
        which = self._numbering // max(1, len(self._numberings) // len(pieces))
        return np.stack(pieces, axis=-2)[..., which, self._case]
