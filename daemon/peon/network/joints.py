"""The joint distribution of a target's sources, in the network as far as it is built.

The joint of some variables follows from that of the same set with its latest member replaced by that one's parents.
Neighbouring targets soon meet the same sets on this walk back, so a long model costs a few steps per target.
"""

import math
from collections.abc import Iterable

import numpy as np

from peon.arrays import Floats
from peon.model.ontology import Scope, Variable
from peon.network.elimination import Factor, joint
from peon.network.tables import Network

_Set = tuple[int, ...]
_WIDEST_WALK = 4_000_000
_MOST_AXES = 40
_OVERHEAD = 40
_REMEMBERED_CELLS = 10_000_000


def instances(scope: Scope) -> Floats:
    """How many instances of the scope there are, for each class of its count or choice."""
    if scope.repeated:
        return np.array(scope.controller.numbers, dtype=float)
    return (np.arange(len(scope.controller.classes)) == scope.option) * 1.0


class Joints:
    """Variables are numbered by their longest chain of ancestors, so that a walk back keeps a narrow front."""

    def __init__(self, network: Network) -> None:
        levels: dict[Variable, int] = {}
        for variable in network.ontology.order:
            levels[variable] = 1 + max((levels[source] for source in variable.sources), default=0)
        self._tables, self._variables = network.tables, sorted(levels, key=lambda one: (levels[one], one.path))
        self._positions = {variable: position for position, variable in enumerate(self._variables)}
        self._known: dict[_Set, Floats] = {}
        self._cells = 0

    def rows(self, target: Variable) -> Floats:
        """One axis per source, weighted by the expected number of the target's instances."""
        if len(target.sources) == 1 and (source := target.sources[0]).scopes == target.scopes:
            reached = self._tables[source.path].probabilities
            # The same numbers from save to save, wherever upstream the edit was, let the cache find the coupling.
            exact = source.marginal is not None and (abs(reached - source.marginal) <= 1e-13 * source.marginal).all()
            return source.marginal if exact and source.marginal is not None else reached
        scopes = self._telling_scopes(target)
        wanted = self._set([*target.sources, *(scope.controller for scope in scopes)])
        plain: list[Factor] = self._factors(wanted)
        weights: list[Factor] = [((scope.controller.path,), instances(scope)) for scope in scopes]
        kept = [source.path for source in target.sources]
        rows = joint(plain + weights, kept)
        if not rows.any():  # it never occurs, so any weighting will do
            rows = joint(plain, kept)
        return np.ascontiguousarray(rows / rows.sum())

    def _telling_scopes(self, target: Variable) -> list[Scope]:
        """Those whose number of instances can depend on the target's sources."""
        roots = 0
        for source in target.sources:
            roots |= self._tables[source.path].roots
        waiting = [scope for scope in target.scopes if len(scope.controller.classes) > 1]
        telling = []
        while found := [scope for scope in waiting if self._tables[scope.controller.path].roots & roots]:
            for scope in found:
                waiting.remove(scope)
                telling.append(scope)
                roots |= self._tables[scope.controller.path].roots
        return telling

    def _set(self, variables: Iterable[Variable]) -> _Set:
        return tuple(sorted({self._positions[variable] for variable in variables}))

    def _factors(self, wanted: _Set) -> list[Factor]:
        """Factors whose product, summed over any other variables in it, is the joint of the wanted ones."""
        if self._cells > _REMEMBERED_CELLS:
            self._forget()
        parts = self._independent_parts(wanted)
        if all(map(self._walk_back, parts)):
            return [(tuple(self._variables[at].path for at in part), self._known[part]) for part in parts]
        ancestors = dict.fromkeys(self._variables[at].path for at in wanted)
        waiting = list(ancestors)
        while waiting:
            new = [path for path in self._tables[waiting.pop()].parents if path not in ancestors]
            ancestors.update(dict.fromkeys(new))
            waiting += new
        return [((*self._tables[path].parents, path), self._tables[path].conditional) for path in ancestors]

    def _forget(self) -> None:
        """The oldest half goes. Later walks stop at the newer sets, and never get that far back."""
        for members in list(self._known):
            if self._cells > _REMEMBERED_CELLS // 2:
                self._cells -= self._known.pop(members).size + _OVERHEAD

    def _independent_parts(self, members: _Set) -> list[_Set]:
        parts: list[tuple[int, list[int]]] = []
        for member in members:
            roots, together = self._tables[self._variables[member].path].roots, [member]
            for part in [part for part in parts if part[0] & roots]:
                parts.remove(part)
                roots, together = roots | part[0], together + part[1]
            parts.append((roots, together))
        return [tuple(sorted(together)) for _, together in parts]

    def _walk_back(self, wanted: _Set) -> bool:
        """Work out the joint, unless the sets on the way grow too large."""
        stack = [wanted]
        while stack:
            members = stack[-1]
            if members in self._known:
                stack.pop()
                continue
            latest = self._variables[members[-1]]
            parents = [self._positions[source] for source in latest.sources]
            before = tuple(sorted({*members[:-1], *parents}))
            cells = len(latest.classes) * math.prod(len(self._variables[at].classes) for at in before)
            own = self._tables[latest.path].conditional
            if cells > max(_WIDEST_WALK, own.size) or len(before) > _MOST_AXES or self._cells > 2 * _REMEMBERED_CELLS:
                return False
            parts = self._independent_parts(before)
            if missing := [part for part in parts if part not in self._known]:
                stack += missing
                continue
            labels = {member: label for label, member in enumerate((*before, members[-1]))}
            operands: list[object] = [own, [labels[at] for at in (*parents, members[-1])]]
            for part in parts:
                operands += [self._known[part], [labels[at] for at in part]]
            self._known[members] = np.einsum(*operands, [labels[at] for at in members])  # type: ignore[call-overload]
            self._cells += self._known[members].size + _OVERHEAD
        return True
