"""This module chooses the axes of an evaluation: the variables by which its rows are counted, grouped and weighed."""

import math
from collections.abc import Collection, Sequence
from dataclasses import dataclass

from peon.assessment.coverage.domain import Axis, Domain
from peon.assessment.evaluation.layout import Layout, chain_of
from peon.errors import InputError
from peon.model.ontology import Scope, Variable
from peon.network.references import Reference, most_instances
from peon.wording import argument

Variables = Sequence[Reference]

_MOST_INSTANCE_COLUMNS = 6
"""Beyond this many columns of single instances, as in a sample of a whole scene, they are pooled by variable."""
_MOST_SOUGHT_AXES = 60
_MOST_DRAWN_CELLS = 100_000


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


def labelled_axes(domain: Domain, layout: Layout, name: str, groups: Variables, weighted: Variables) -> Axes:
    """Choose the axes for rows that are weighed by their labels: all that the table `name` has."""
    labels = list(layout.views[0])
    for reference, option in [*((one, "by") for one in groups), *((one, "over") for one in weighted)]:
        if reference not in labels:
            other = next((one for one in labels if one.variable is reference.variable), None)
            raise _refusal(reference, option, _lacking(name, other))
        _check_one_class(reference, domain.entity, option)
    fixed = {part.reference for part in domain.conditions}
    plain = _plain(labels, domain.entity, {*groups, *weighted, *fixed})
    axes = [_axis(reference, domain.entity) for reference in plain]
    sources: list[Sequence[Reference]] = [[reference] for reference in plain]
    pooled: dict[Variable, list[Reference]] = {}
    for reference in labels:
        if reference not in plain:
            pooled.setdefault(reference.variable, []).append(reference)
    for variable, references in pooled.items():
        inner = [most_instances(scope) for scope in variable.repeats if scope not in chain_of(domain.entity)]
        if len(references) == math.prod(inner) and len(axes) + len(variable.classes) <= len(plain) + _MOST_SOUGHT_AXES:
            axes += [Axis(Reference.typical(variable), sought=at) for at in range(len(variable.classes))]
            sources += [references] * len(variable.classes)
    unused = [one.path for one in labels if not any(one in references for references in sources)]
    return Axes(axes, sources, [*map(plain.index, groups)], [*map(plain.index, weighted)], unused)


def drawn_axes(domain: Domain, layout: Layout, groups: Variables, weighted: Variables) -> Axes:
    """Choose the axes for drawn cases. Their labels are drawn again, so the table need not have them."""
    for reference, option in [*((one, "by") for one in groups), *((one, "over") for one in weighted)]:
        _check_one_class(reference, domain.entity, option)
    plain = _plain(list(layout.views[0]), domain.entity, {*groups, *weighted})
    if not plain:
        variables = domain.model.ontology.variables.values()
        for reference in _plain([*map(Reference.typical, variables)], domain.entity, ()):
            if math.prod(len(one.classes) for one in [*plain, reference]) <= _MOST_DRAWN_CELLS:
                plain.append(reference)
    plain = list(dict.fromkeys([*plain, *groups, *weighted]))
    axes = [_axis(reference, domain.entity) for reference in plain]
    return Axes(axes, [[one] for one in plain], [*map(plain.index, groups)], [*map(plain.index, weighted)], [])


def _plain(labels: Sequence[Reference], entity: Scope | None, wanted: Collection[Reference]) -> list[Reference]:
    """Return the labels that get an axis of their own. Of many single instances, only the `wanted` ones do."""
    plain = [reference for reference in labels if _ambiguity(reference, entity) is None]
    wide = [reference for reference in plain if reference.single]
    return [one for one in plain if len(wide) <= _MOST_INSTANCE_COLUMNS or not one.single or one in wanted]


def _axis(reference: Reference, entity: Scope | None) -> Axis:
    """Return the axis of a variable. It is optional if a case can lack the variable."""
    return Axis(reference, optional=not reference.single and not set(reference.variable.scopes) <= {*chain_of(entity)})


def _ambiguity(reference: Reference, entity: Scope | None) -> str | None:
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


def _check_one_class(reference: Reference, entity: Scope | None, option: str) -> None:
    """Refuse a variable that the user named, unless each result has exactly one class of it."""
    if reason := _ambiguity(reference, entity):
        raise _refusal(reference, option, reason)


def _lacking(name: str, other: Reference | None) -> str:
    """Say that the table has no label for a variable, or only the `other` one, and the mend."""
    if other is not None:
        return f"the data has it as {other.path}. Name that, or give one row for each instance"
    mend = f"Add one, name it with {argument('columns', flag='--column')}, or name the sample with {argument('sample')}"
    return f"{name} has no column for it, other than the result. {mend}"


def _refusal(reference: Reference, option: str, reason: str) -> InputError:
    """Return the error for a variable that an option cannot use."""
    return InputError(f"I can't use {reference.path} for {argument(option)}: {reason}.")
