"""This module turns the labels of a table into axes: the variables by which its rows are counted."""

import math
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from peon.arrays import Integers
from peon.assessment.coverage.domain import Axis
from peon.data import ABSENT, MISSING, Chunk, DataColumn
from peon.errors import InputError
from peon.model.ontology import Scope, Variable
from peon.network.references import Reference, most_instances
from peon.wording import argument, listed

View = Mapping[Reference, str]
"""The labels of one result: for each variable, the path of the column that holds it."""

_MOST_INSTANCE_COLUMNS = 6
"""Beyond this many columns of single instances, as in a sample of a whole scene, they are pooled by variable."""
_MOST_SOUGHT_AXES = 60


@dataclass(frozen=True, eq=False)
class Axes:
    """The axes, and which of them the user named.

    Attributes:
        all: Those with one class for each row come first, and then those with a sought class.
        sources: For each axis, the variables whose columns it is read from.
        by: The positions of the axes that make the groups.
        over: The positions of those to re-weight over, if the user named any.
        unused: The paths of the table's labels that have no axis.
    """

    all: Sequence[Axis]
    sources: Sequence[Sequence[Reference]]
    by: Sequence[int]
    over: Sequence[int]
    unused: Sequence[str]


def axes_of(labels: Sequence[Reference], entity: Scope | None, wanted: Collection[Reference] = ()) -> Axes:
    """Choose the axes for all labels of rows that are instances of `entity`. The `wanted` ones are never pooled."""
    plain = plain_labels(labels, entity, wanted)
    axes = [axis_of(reference, entity) for reference in plain]
    sources: list[Sequence[Reference]] = [[reference] for reference in plain]
    pooled: dict[Variable, list[Reference]] = {}
    for reference in labels:
        if reference not in plain:
            pooled.setdefault(reference.variable, []).append(reference)
    for variable, references in pooled.items():
        inner = [most_instances(scope) for scope in variable.repeats if scope not in chain_of(entity)]
        if len(references) == math.prod(inner) and len(axes) + len(variable.classes) <= len(plain) + _MOST_SOUGHT_AXES:
            axes += [Axis(Reference.typical(variable), sought=at) for at in range(len(variable.classes))]
            sources += [references] * len(variable.classes)
    unused = [one.path for one in labels if not any(one in references for references in sources)]
    return Axes(axes, sources, [], [], unused)


def plain_labels(labels: Sequence[Reference], entity: Scope | None, wanted: Collection[Reference]) -> list[Reference]:
    """Return the labels that get an axis of their own. Of many single instances, only the `wanted` ones do."""
    plain = [reference for reference in labels if ambiguity(reference, entity) is None]
    wide = [reference for reference in plain if reference.single]
    return [one for one in plain if len(wide) <= _MOST_INSTANCE_COLUMNS or not one.single or one in wanted]


def axis_of(reference: Reference, entity: Scope | None) -> Axis:
    """Return the axis of a variable. It is optional if a case can lack the variable."""
    return Axis(reference, optional=not reference.single and not set(reference.variable.scopes) <= {*chain_of(entity)})


def ambiguity(reference: Reference, entity: Scope | None) -> str | None:
    """Say why a result need not have exactly one class of the variable, and the mend. Return None if it has."""
    variable, chain = reference.variable, chain_of(entity)
    if variable.kind == "subset":
        return f"one case can have several of its children. Evaluate for each child, with {argument('given')}"
    outside = [scope for scope in variable.scopes if scope not in chain]
    if reference.single or not outside:
        return None
    if repeated := [scope for scope in outside if scope.repeated]:
        return (
            f"one case can have several {repeated[-1].path}, and the results are not for each of them. "
            "Name one instance by its number, or give one row for each instance"
        )
    if entity is not None:
        return f"it need not occur with each {entity.path}. Evaluate for each of its classes, with {argument('given')}"
    return None


def axis_classes(chunk: Chunk, view: View, axis: Axis, sources: Sequence[Reference]) -> Integers:
    """Return each row's class on one axis, or a negative number if it has none."""
    paths = [view[reference] for reference in sources if reference in view]
    if axis.sought is not None:
        has = np.zeros(len(chunk), dtype=bool)
        for path in paths:
            has |= chunk.chosen[path][axis.sought] if path in chunk.chosen else chunk.classes[path] == axis.sought
        return has.astype(np.int16)
    if not paths:
        return np.full(len(chunk), MISSING)
    codes, own = chunk.classes[paths[0]], len(axis.reference.variable.classes)
    return np.where(codes == ABSENT, own if len(axis.classes) > own else ABSENT, codes)


def row_entity(labels: Sequence[DataColumn], first: Chunk | None = None) -> Scope | None:
    """Infer from the labels the entity of which each row is an instance. Return None if rows are whole cases.

    Unnumbered labels of a repeated entity make each row one of its instances. So do those of an optional entity, if the
    `first` rows all have it and no column says whether it occurs.
    """
    labelled = {column.variable for column in labels}
    chains = []
    for column in labels:
        scopes, numbers = column.variable.scopes, column.reference.numbers
        unnumbered = [scope for scope, number in zip(column.variable.repeats, numbers, strict=True) if number is None]
        chain = scopes[: scopes.index(unnumbered[-1]) + 1] if unnumbered else ()
        beyond = scopes[len(chain) :]
        always_there = first is not None and not (first.classes[column.path] == ABSENT).any()
        if always_there and not any(scope.repeated or scope.controller in labelled for scope in beyond):
            chain = scopes
        chains += [chain] if chain else []
    if not chains:
        return None
    longest = max(chains, key=len)
    if any(scope.repeated for chain in chains for scope in chain if scope not in longest):
        entities = listed(dict.fromkeys(chain[-1].path for chain in chains))
        raise InputError(
            f"I can't tell what a row stands for: its labels belong to {entities}, without instance numbers. "
            f"Keep the labels of one entity, with {argument('over')}, or number the columns as a sample does."
        )
    return longest[-1]


def chain_of(entity: Scope | None) -> tuple[Scope, ...]:
    """Return the repeated and optional entities around an entity, and last the entity itself."""
    return () if entity is None else (*entity.controller.scopes, entity)
