"""This module reads the classes of freshly drawn cases as a table of data would give them.

The cases may come from an earlier version of the map than the one that the data is read with. So variables are matched
by their paths, and classes by their names.
"""

import numpy as np

from peon.arrays import Flags, Floats, Integers
from peon.data.labels import ABSENT, UNKNOWN
from peon.model.ontology import Ontology
from peon.network.ground import Numbers
from peon.network.references import Reference
from peon.sampling.batches import Batch
from peon.sampling.layout import Column


def has_variable(ontology: Ontology, reference: Reference) -> bool:
    """Tell whether a version of the map has the variable, of the same kind and in the same entities."""
    own, other = ontology.variables.get(reference.variable.path), reference.variable
    if own is None or own.kind != other.kind:
        return False
    return [(one.path, one.repeated) for one in own.scopes] == [(one.path, one.repeated) for one in other.scopes]


def drawn_classes(batch: Batch, ontology: Ontology, reference: Reference, numbers: Numbers = ()) -> Integers:
    """Return each case's index among the classes of `reference`, or ABSENT, or UNKNOWN for a class that it lacks.

    `ontology` is that of the batch. Where the reference has no instance number, `numbers` gives it.
    """
    column = _column(ontology, reference, numbers)
    places = {name: at for at, name in enumerate(reference.variable.classes)}
    codes = np.array([*(places.get(name, UNKNOWN) for name in column.variable.classes), ABSENT], dtype=np.int32)
    return codes.take(batch.classes(column))


def drawn_values(batch: Batch, ontology: Ontology, reference: Reference, numbers: Numbers = ()) -> Floats:
    """Return each case's concrete number, or NaN where it has none."""
    return batch.values(_column(ontology, reference, numbers))


def drawn_children(batch: Batch, ontology: Ontology, reference: Reference, numbers: Numbers = ()) -> Flags:
    """Flag the children that a selection has chosen, in the shape (children, cases). None is where it is absent."""
    column = _column(ontology, reference, numbers)
    chosen = dict(zip(column.variable.classes, batch.chosen(column), strict=True))
    flags = np.array([chosen.get(name, np.zeros(batch.size, dtype=bool)) for name in reference.variable.classes])
    present = batch.present(column)
    return flags if present is None else flags & present


def _column(ontology: Ontology, reference: Reference, numbers: Numbers) -> Column:
    """Return the batch's column for the reference."""
    variable = ontology.variables[reference.variable.path]
    filled = tuple(numbers[at] if number is None else number for at, number in enumerate(reference.numbers))
    return Column(variable.numbered(filled), variable, filled)
