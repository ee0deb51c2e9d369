"""This module works out the joint distribution of a target's sources, in the network as far as it is built.

A target is a variable with arrows into it, which come from its sources, or parents. A root is an ancestor without
parents, and variables that share no root are independent. A scope is a repeated or optional entity around a variable,
and its controller is the count or selection that decides how often it occurs. A factor is a table over some variables.

The joint of some variables follows from that of the same set with its latest member replaced by that one's parents.
Neighbouring targets soon meet the same sets on this walk back, so a long model costs a few steps per target.
"""

import functools
import math
import operator
from collections.abc import Hashable, Iterable
from typing import NamedTuple

import numpy as np

from peon.arrays import Floats
from peon.model.ontology import Scope, Variable
from peon.network.elimination import Factor, joint
from peon.network.reuse import Reuse
from peon.network.tables import Network

_Set = tuple[int, ...]
"""Some variables, given by their positions in rising order."""

_MOST_STEP_CELLS = 4_000_000
"""A step of the walk back may span this many cells, or as many as the variable's own table has."""
_MOST_AXES = 40
"""A step may span this many earlier variables, which keeps it within the axes that `np.einsum` can label."""
_OVERHEAD_CELLS = 40
"""What a remembered joint is taken to cost besides its table."""
_REMEMBERED_CELLS = 10_000_000
"""The budget for remembered joints. A walk that is under way may fill twice as much."""
_SAME_SHARE = 1e-13
"""Shares with no more than this relative difference are equal but for rounding."""


def instances(scope: Scope) -> Floats:
    """Return how many instances of the scope there are, for each class of its count or choice."""
    if scope.repeated:
        return np.array(scope.controller.numbers, dtype=float)
    return (np.arange(len(scope.controller.classes)) == scope.option) * 1.0


class _Step(NamedTuple):
    """One step of a walk back, which follows from the arrows alone."""

    before: _Set
    """The other members of the set, and the parents of its latest."""
    parts: list[_Set]
    """The independent parts of `before`."""
    name: Hashable
    """The paths on the axes of the step's result and of its inputs."""


class Joints:
    """The joint distributions of sets of variables, remembered from one target to the next."""

    def __init__(self, network: Network, reuse: Reuse) -> None:
        """Number the variables by their longest chain of ancestors, so that the sets on a walk back stay small."""
        levels: dict[Variable, int] = {}
        for variable in network.ontology.order:
            levels[variable] = 1 + max((levels[source] for source in variable.sources), default=0)
        self._tables, self._variables = network.tables, sorted(levels, key=lambda one: (levels[one], one.path))
        self._positions = {variable: position for position, variable in enumerate(self._variables)}
        self._paths = [variable.path for variable in self._variables]
        self._reuse = reuse
        graph = [(one.path, len(one.classes), [source.path for source in one.sources]) for one in self._variables]
        self._steps: dict[_Set, _Step] = reuse.plans(graph)
        self._known: dict[_Set, Floats] = {}
        self._cells = 0

    def rows(self, target: Variable) -> Floats:
        """Return the joint distribution of the target's sources, with an axis for each.

        Each case is weighted by the number of the target's instances in it.
        """
        if len(target.sources) == 1 and (source := target.sources[0]).scopes == target.scopes:
            reached = self._tables[source.path].probabilities
            # The same numbers from save to save, wherever upstream the edit was, let the cache find the coupling.
            marginal = source.marginal
            if marginal is not None and (abs(reached - marginal) <= _SAME_SHARE * marginal).all():
                return marginal
            return reached
        scopes = self._dependent_scopes(target)
        wanted = self._positions_of([*target.sources, *(scope.controller for scope in scopes)])
        unweighted: list[Factor] = self._factors(wanted)
        weights: list[Factor] = [((scope.controller.path,), instances(scope)) for scope in scopes]
        kept = tuple(source.path for source in target.sources)

        def work() -> Floats:
            rows = joint(unweighted + weights, kept)
            if not rows.any():  # it never occurs, so any weighting will do
                rows = joint(unweighted, kept)
            return np.ascontiguousarray(rows / rows.sum())

        axes, tables = zip(*unweighted, *weights, strict=True)
        return self._reuse.result((target.path, kept, axes), tables, work)

    def _dependent_scopes(self, target: Variable) -> list[Scope]:
        """List the target's scopes whose number of instances can depend on its sources, even through one another."""
        roots = 0
        for source in target.sources:
            roots |= self._tables[source.path].roots
        waiting = [scope for scope in target.scopes if len(scope.controller.classes) > 1]
        dependent = []
        while found := [scope for scope in waiting if self._tables[scope.controller.path].roots & roots]:
            for scope in found:
                waiting.remove(scope)
                dependent.append(scope)
                roots |= self._tables[scope.controller.path].roots
        return dependent

    def _positions_of(self, variables: Iterable[Variable]) -> _Set:
        """Return the positions of the variables, sorted and without repeats."""
        return tuple(sorted({self._positions[variable] for variable in variables}))

    def _named(self, members: _Set) -> tuple[str, ...]:
        """Return the paths of the variables, which outlast an edit that shifts their positions."""
        return tuple([self._paths[at] for at in members])

    def _factors(self, wanted: _Set) -> list[Factor]:
        """Return factors whose product, summed over any other variables in it, is the joint of the wanted ones.

        They are remembered joints if the walk back succeeds, and else the tables of the variables and their ancestors.
        """
        if self._cells > _REMEMBERED_CELLS:
            self._forget_oldest()
        parts = self._independent_parts(wanted)
        if all(map(self._walk_back, parts)):
            return [(self._named(part), self._known[part]) for part in parts]
        ancestors = dict.fromkeys(self._variables[at].path for at in wanted)
        waiting = list(ancestors)
        while waiting:
            new = [path for path in self._tables[waiting.pop()].parents if path not in ancestors]
            ancestors.update(dict.fromkeys(new))
            waiting += new
        return [((*self._tables[path].parents, path), self._tables[path].conditional) for path in ancestors]

    def _forget_oldest(self) -> None:
        """Drop the oldest joints, down to half the budget. Later walks stop at newer sets anyway."""
        self._steps.clear()
        for members in list(self._known):
            if self._cells > _REMEMBERED_CELLS // 2:
                self._cells -= self._known.pop(members).size + _OVERHEAD_CELLS

    def _independent_parts(self, members: _Set) -> list[_Set]:
        """Split a set of variables into parts that share no root, and so are independent of each other."""
        parts: list[tuple[int, list[int]]] = []
        all_roots = [self._tables[self._paths[member]].roots for member in members]
        common_roots: int = functools.reduce(operator.and_, all_roots, -1)
        if members and common_roots:
            return [members]
        for member, roots in zip(members, all_roots, strict=True):
            together = [member]
            related = [(part_roots, part) for part_roots, part in parts if part_roots & roots]
            for part_roots, part in related:
                parts.remove((part_roots, part))
                roots |= part_roots
                together += part
            parts.append((roots, together))
        return [tuple(sorted(together)) for _, together in parts]

    def _walk_back(self, wanted: _Set) -> bool:
        """Work out and remember the joint of the wanted variables. Return False if its tables grow too large."""
        stack, known = [wanted], self._known
        while stack:
            members = stack[-1]
            if members in known:
                stack.pop()
                continue
            step = self._steps.get(members) or self._plan(members)
            if step is None or self._cells > 2 * _REMEMBERED_CELLS:
                return False
            if missing := [part for part in step.parts if part not in known]:
                stack += missing
                continue
            inputs = [self._tables[self._paths[members[-1]]].conditional, *[known[part] for part in step.parts]]
            work = functools.partial(self._joint_from_parts, members, step.before, step.parts)
            known[members] = self._reuse.result(step.name, inputs, work)
            self._cells += known[members].size + _OVERHEAD_CELLS
        return True

    def _plan(self, members: _Set) -> _Step | None:
        """Work out and remember the step back from a set of variables. Return None if it is too wide."""
        latest = self._variables[members[-1]]
        parents = [self._positions[source] for source in latest.sources]
        before = tuple(sorted({*members[:-1], *parents}))
        cells = len(latest.classes) * math.prod(len(self._variables[at].classes) for at in before)
        own = self._tables[latest.path]
        if cells > max(_MOST_STEP_CELLS, own.conditional.size) or len(before) > _MOST_AXES:
            return None
        parts = self._independent_parts(before)
        step = self._steps[members] = _Step(
            before, parts, (self._named(members), own.parents, *map(self._named, parts))
        )
        return step

    def _joint_from_parts(self, members: _Set, before: _Set, parts: list[_Set]) -> Floats:
        """Multiply the latest member's table by the known joints of the `parts`, and sum out all but the members."""
        latest = self._variables[members[-1]]
        family = [*(self._positions[source] for source in latest.sources), members[-1]]
        labels = {member: label for label, member in enumerate((*before, members[-1]))}
        operands: list[object] = [self._tables[latest.path].conditional, [labels[at] for at in family]]
        for part in parts:
            operands += [self._known[part], [labels[at] for at in part]]
        table: Floats = np.einsum(*operands, [labels[at] for at in members])  # type: ignore[call-overload]
        return table
