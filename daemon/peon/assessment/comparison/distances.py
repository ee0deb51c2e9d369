"""Measuring how far apart two models with the same variables and classes are.

The total variation distance is the least share of cases that must be replaced to turn a test set of one model into one
of the other. It is also the most by which the two can differ on the probability of anything. An entity, such as a
person, may be repeated or optional, and each of its occurrences in a case is an instance.
"""

import contextlib
import math
from collections.abc import Mapping, Sequence

import numpy as np

from peon.arrays import Floats
from peon.assessment.comparison.values import Pieces
from peon.compiled import Model
from peon.errors import ImpossibleCondition, LimitError
from peon.network.conditions import Condition
from peon.network.joints import instances
from peon.network.queries import query
from peon.network.references import Reference

SAME = 1e-12
"""A distance up to this is rounding error."""
_MOST_CELLS = 2_000_000


def variation(first: Floats, second: Floats) -> float:
    """Compute the total variation distance of two tables of probabilities."""
    return float(np.abs(first - second).sum() / 2)


class AlignedModel:
    """One of two compared models, with its variables named and its classes ordered as in the old one."""

    def __init__(self, model: Model, paths: dict[str, str], orders: dict[str, list[int]]) -> None:
        """Take, by each variable's path in the old model, its path in this one and the positions of its classes."""
        self.model, self._paths, self._orders = model, paths, orders
        self._names = {own_path: path for path, own_path in paths.items()}

    def parents(self, path: str) -> list[str | None]:
        """List the variables that this one depends on, with None for any that has no match in the other model."""
        return [self._names.get(parent) for parent in self.model.variables[self._paths[path]].parents]

    def joint(self, paths: Sequence[str]) -> Floats:
        """Compute how probable each combination of these variables' classes is, among the instances that occur.

        The table is all 0 if none can occur. A LimitError is raised if it would be too large.
        """
        variables = [self.model.ontology.variables[self._paths[path]] for path in paths]
        if math.prod(len(variable.classes) for variable in variables) > _MOST_CELLS:
            raise LimitError(f"The joint of {len(paths)} variables is too large to compare.")
        try:
            table = query(self.model.network, [Reference.typical(variable) for variable in variables]).probabilities
        except ImpossibleCondition:
            table = np.zeros([len(variable.classes) for variable in variables])
        return table[np.ix_(*(self._orders[path] for path in paths))]

    def conditional(self, path: str, parents: Sequence[str]) -> Floats:
        """Return the variable's probabilities given `parents`, which must include all its own parents.

        There is an axis for each of `parents`, of length 1 if the variable does not depend on it, and a last one for
        its classes.
        """
        own_axes = [*(parent for parent in self.parents(path) if parent is not None), path]
        table = self.model.network.tables[self._paths[path]].conditional[
            np.ix_(*(self._orders[name] for name in own_axes))
        ]
        axes = [*parents, path]
        table = table.transpose(sorted(range(len(own_axes)), key=lambda axis: axes.index(own_axes[axis])))
        return table.reshape([len(self._orders[name]) if name in own_axes else 1 for name in axes])

    def first_instance(self, path: str) -> Floats:
        """Compute, for each class, the probability that the variable's first instance occurs and has it."""
        variable = self.model.ontology.variables[self._paths[path]]
        first = Reference(variable, (0,) * len(variable.repeats))
        shares = np.zeros(len(variable.classes))
        for position, index in enumerate(self._orders[path]):
            with contextlib.suppress(ImpossibleCondition):
                shares[position] = query(self.model.network, (), [Condition(first, ((index,),))]).given
        return shares


def shared_parents(old: AlignedModel, new: AlignedModel, path: str) -> list[str]:
    """List the matched variables on which this one depends in either model."""
    return [parent for parent in dict.fromkeys(old.parents(path) + new.parents(path)) if parent is not None]


def distance_bounds(old: AlignedModel, new: AlignedModel, values: Mapping[str, Pieces]) -> tuple[float, float]:
    """Compute a lower and an upper bound on the total variation distance of two models, with their concrete values.

    `values` has, by path, the variables whose values changed. Both bounds are the distance itself if all that changed
    lies outside entities, in a table that is not too large.
    """
    low, high, changed = _class_bounds(old, new)
    for path, pieces in values.items():
        first = [model.first_instance(path)[pieces.classes] for model in (old, new)] * pieces.shares
        # The rest of the probability is that of having no first instance.
        low = max(low, variation(*first) + abs(float(first[0].sum() - first[1].sum())) / 2)
        # Two cases that agree in all classes can still differ in the value of some instance.
        high += _instances(old.model, path) * float(old.joint([path]) @ pieces.gaps())
    paths = list(dict.fromkeys([*changed, *values]))
    if values and all(_is_outer(old.model, path) for path in paths):
        with contextlib.suppress(LimitError):
            low = high = variation(*(_with_values(model, side, paths, values) for side, model in enumerate((old, new))))
    return min(low, 1), min(max(low, high), 1)


def _with_values(model: AlignedModel, side: int, paths: Sequence[str], values: Mapping[str, Pieces]) -> Floats:
    """Compute the joint of these variables, with classes cut into their pieces. `side` is 0 for the old model."""
    table = model.joint(paths)
    for path, pieces in values.items():
        axis = paths.index(path)
        if table.size // table.shape[axis] * len(pieces.classes) > _MOST_CELLS:
            raise LimitError("The concrete values are too many to compare together.")
        table = np.moveaxis(np.moveaxis(table, axis, -1)[..., pieces.classes] * pieces.shares[side], -1, axis)
    return table


def _is_outer(model: Model, path: str) -> bool:
    """Tell whether each case has exactly one class of the variable."""
    variable = model.ontology.variables[path]
    return not variable.scopes and variable.kind != "subset"


def _class_bounds(old: AlignedModel, new: AlignedModel) -> tuple[float, float, list[str]]:
    """Bound the distance that the classes alone have. Also list the variables whose tables changed, with parents."""
    variables = old.model.ontology.variables
    low = high = 0.0
    changed: dict[str, None] = {}
    for path, variable in variables.items():
        parents = shared_parents(old, new, path)
        gaps = np.abs(old.conditional(path, parents) - new.conditional(path, parents)).sum(axis=-1) / 2
        if gaps.max() <= SAME:
            continue
        changed |= dict.fromkeys([*parents, path])
        low = max(low, float(np.abs(old.first_instance(path) - new.first_instance(path)).max()))
        if variable.kind == "subset":
            high = 1
        else:
            # Drawn side by side, two cases stay the same until some instance falls into such a gap.
            high += _instances(old.model, path) * float((old.joint([*parents, path]).sum(axis=-1) * gaps).sum())
    outer = [path for path in changed if _is_outer(old.model, path)]
    with contextlib.suppress(LimitError):
        outer_distance = variation(old.joint(outer), new.joint(outer)) if outer else 0.0
        if len(outer) == len(changed):
            low = high = outer_distance
        else:
            low = max(low, outer_distance)
    return low, max(low, min(high, 1)), list(changed)


def _instances(model: Model, path: str) -> float:
    """Compute how many instances of a variable a case has on average."""
    expected = 1.0
    for scope in model.ontology.variables[path].scopes:
        shares = model.network.tables[scope.controller.path].probabilities
        expected *= float(shares @ instances(scope))
    return expected
