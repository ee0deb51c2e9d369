"""How far apart two models with the same variables and classes are.

The total variation distance is the least share of cases that must be replaced to turn a test set of one model into
one of the other. It is also the most by which the two can differ on the probability of anything.
"""

import contextlib
import math
from collections.abc import Sequence

import numpy as np

from peon.arrays import Floats
from peon.compiled import Model
from peon.errors import ImpossibleCondition, LimitError
from peon.network.conditions import Condition
from peon.network.joints import instances
from peon.network.queries import query
from peon.network.references import Reference

SAME = 1e-12
_MOST_CELLS = 2_000_000


def variation(first: Floats, second: Floats) -> float:
    """The total variation distance of two tables."""
    return float(np.abs(first - second).sum() / 2)


class AlignedModel:
    """A model's probabilities, with the classes in the other model's order."""

    def __init__(self, model: Model, paths: dict[str, str], orders: dict[str, list[int]]) -> None:
        self.model, self._paths, self._orders = model, paths, orders
        self._names = {own: path for path, own in paths.items()}

    def parents(self, path: str) -> list[str | None]:
        """None for one that the other model lacks."""
        return [self._names.get(parent) for parent in self.model.variables[self._paths[path]].parents]

    def joint(self, paths: Sequence[str]) -> Floats:
        """Among the instances that occur; all 0 if none does."""
        variables = [self.model.ontology.variables[self._paths[path]] for path in paths]
        if math.prod(len(variable.classes) for variable in variables) > _MOST_CELLS:
            raise LimitError(f"The joint of {len(paths)} variables is too large to compare.")
        try:
            table = query(self.model.network, [Reference.typical(variable) for variable in variables]).probabilities
        except ImpossibleCondition:
            table = np.zeros([len(variable.classes) for variable in variables])
        return table[np.ix_(*(self._orders[path] for path in paths))]

    def conditional(self, path: str, parents: Sequence[str]) -> Floats:
        """With an axis for each of these parents, among which are its own."""
        own = [*(parent for parent in self.parents(path) if parent is not None), path]
        table = self.model.network.tables[self._paths[path]].conditional[np.ix_(*(self._orders[one] for one in own))]
        axes = [*parents, path]
        table = table.transpose(sorted(range(len(own)), key=lambda axis: axes.index(own[axis])))
        return table.reshape([len(self._orders[one]) if one in own else 1 for one in axes])

    def first_instance(self, path: str) -> Floats:
        """For each class, the probability that the first instance occurs and has it."""
        variable = self.model.ontology.variables[self._paths[path]]
        first = Reference(variable, (0,) * len(variable.repeats))
        shares = np.zeros(len(variable.classes))
        for at, index in enumerate(self._orders[path]):
            with contextlib.suppress(ImpossibleCondition):
                shares[at] = query(self.model.network, (), [Condition(first, ((index,),))]).given
        return shares


def distance_bounds(old: AlignedModel, new: AlignedModel) -> tuple[float, float]:
    """Both are the distance itself if all that changed lies outside entities, in a joint that is not too large."""
    variables = old.model.ontology.variables
    low = high = 0.0
    changed: dict[str, None] = {}
    for path, variable in variables.items():
        parents = [one for one in dict.fromkeys(old.parents(path) + new.parents(path)) if one is not None]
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
    outer = [path for path in changed if not variables[path].scopes and variables[path].kind != "subset"]
    with contextlib.suppress(LimitError):
        found = variation(old.joint(outer), new.joint(outer)) if outer else 0.0
        low, high = (found, found) if len(outer) == len(changed) else (max(low, found), high)
    return low, max(low, min(high, 1))


def _instances(model: Model, path: str) -> float:
    """The expected number that occur in a case."""
    expected = 1.0
    for scope in model.ontology.variables[path].scopes:
        shares = model.network.tables[scope.controller.path].probabilities
        expected *= float(shares @ instances(scope))
    return expected
