"""This module chooses the axes of an evaluation: the variables by which its rows are counted, grouped and weighed."""

import math
from collections.abc import Sequence
from dataclasses import replace

from peon.assessment.coverage.axes import Axes, ambiguity, axes_of, axis_of, plain_labels
from peon.assessment.coverage.domain import Domain
from peon.assessment.evaluation.layout import Layout
from peon.errors import InputError
from peon.model.ontology import Scope
from peon.network.conditions import Condition
from peon.network.references import Reference
from peon.wording import argument, listed

Variables = Sequence[Reference]

_MOST_DRAWN_CELLS = 100_000


def labelled_axes(domain: Domain, layout: Layout, name: str, groups: Variables, weighted: Variables) -> Axes:
    """Choose the axes for rows that are weighed by their labels: all that the table `name` has."""
    labels = list(layout.views[0])
    for reference, option in [*((one, "by") for one in groups), *((one, "over") for one in weighted)]:
        if reference not in labels:
            other = next((one for one in labels if one.variable is reference.variable), None)
            raise _refusal(reference, option, _lacking(name, other))
        _check_one_class(reference, domain.entity, option)
    fixed = {reference for part in domain.conditions for reference in part.references}
    axes = axes_of(labels, domain.entity, {*groups, *weighted, *fixed})
    _check_conditions(domain, axes, name)
    references = [axis.reference for axis in axes.all]
    return replace(axes, by=[*map(references.index, groups)], over=[*map(references.index, weighted)])


def _check_conditions(domain: Domain, axes: Axes, name: str) -> None:
    """Refuse a part of the condition if the labels in the table `name` cannot tell which rows meet it."""
    plain = {axis.reference for axis in axes.all if axis.sought is None}
    drawn = f"If PEON drew these cases, name their sample with {argument('sample')}."
    for part in domain.conditions:
        if part.cuts_classes:
            raise InputError(
                f"I can't tell which rows of {name} meet {part}: they count by their classes, and a threshold cuts "
                f"through one. Move it to the end of a class, or split that class in the map. {drawn}"
            )
        lacking = [reference.path for reference in part.references if reference not in plain]
        if lacking and not isinstance(part, Condition):
            raise InputError(
                f"I can't tell which rows of {name} meet {part}: no column gives each row one class of "
                f"{listed(lacking)}. Add one, give one row for each instance, or simplify the condition. {drawn}"
            )


def drawn_axes(domain: Domain, layout: Layout, groups: Variables, weighted: Variables) -> Axes:
    """Choose the axes for drawn cases. Their labels are drawn again, so the table need not have them."""
    for reference, option in [*((one, "by") for one in groups), *((one, "over") for one in weighted)]:
        _check_one_class(reference, domain.entity, option)
    plain = plain_labels(list(layout.views[0]), domain.entity, {*groups, *weighted})
    if not plain:
        variables = domain.model.ontology.variables.values()
        for reference in plain_labels([*map(Reference.typical, variables)], domain.entity, ()):
            if math.prod(len(one.classes) for one in [*plain, reference]) <= _MOST_DRAWN_CELLS:
                plain.append(reference)
    plain = list(dict.fromkeys([*plain, *groups, *weighted]))
    axes = [axis_of(reference, domain.entity) for reference in plain]
    return Axes(axes, [[one] for one in plain], [*map(plain.index, groups)], [*map(plain.index, weighted)], [])


def _check_one_class(reference: Reference, entity: Scope | None, option: str) -> None:
    """Refuse a variable that the user named, unless each result has exactly one class of it."""
    if reason := ambiguity(reference, entity):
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
