"""The model, coarsened to the variables that the results are labelled with."""

import itertools
from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from peon.arrays import Floats
from peon.compiled import Model
from peon.errors import ImpossibleCondition
from peon.model.ontology import Variable
from peon.network.conditions import Condition
from peon.network.queries import query
from peon.network.references import ABSENT, Reference


@dataclass(frozen=True)
class Axis:
    """A variable that labels the rows."""

    reference: Reference
    optional: bool = False
    """It lies in an optional entity, but rows are whole cases, so it has a last class for not occurring."""

    @property
    def classes(self) -> tuple[str, ...]:
        """All that a row can have."""
        return self.reference.classes + (ABSENT,) * self.optional

    def condition(self, index: int) -> Condition:
        """That it has this class."""
        if index == len(self.reference.variable.classes):
            return Condition(self.reference, (), absent=True)
        return Condition(self.reference, ((index,),))


@dataclass(frozen=True)
class Domain:
    """The model under a condition."""

    model: Model
    conditions: tuple[Condition, ...] = ()

    def within(self, *more: Condition) -> "Domain":
        """Under a stricter condition."""
        return replace(self, conditions=tuple(sorted({*self.conditions, *more}, key=str)))

    def table(self, axes: Sequence[Axis]) -> Floats:
        """Their joint distribution."""
        if not axes:
            return np.ones(())
        at = next((at for at, axis in enumerate(axes) if axis.optional), None)
        if at is None:
            return query(self.model.network, [axis.reference for axis in axes], self.conditions).probabilities
        own, rest = axes[at], [*axes[:at], *axes[at + 1 :]]
        last = len(own.classes) - 1
        occurs = Condition(own.reference, tuple((index,) for index in range(last)))
        present, absent = self.within(occurs), self.within(own.condition(last))
        table = np.zeros([len(axis.classes) for axis in (own, *rest)])
        if share := present._probability():
            table[:last] = share * present.table([Axis(own.reference), *rest])
        if share := absent._probability():
            table[last] = share * absent.table(rest)
        return np.moveaxis(table / table.sum(), 0, at)

    def margins(self, axes: Sequence[Axis]) -> list[tuple[int, ...]]:
        """Each variable alone, and each pair that arrows join, directly or through variables that are no label."""
        labels = {axis.reference.variable for axis in axes}
        behind = [_behind(axis.reference.variable, labels) for axis in axes]
        pairs = [
            (first, second)
            for first, second in itertools.combinations(range(len(axes)), 2)
            if axes[first].reference.variable in behind[second]
            or axes[second].reference.variable in behind[first]
            or (behind[first] & behind[second]) - labels
        ]
        return [*((at,) for at in range(len(axes))), *pairs]

    def _probability(self) -> float:
        try:
            return query(self.model.network, (), self.conditions).given
        except ImpossibleCondition:
            return 0.0


def _behind(variable: Variable, labels: set[Variable]) -> set[Variable]:
    """What it depends on, going back no further than a label."""
    found: set[Variable] = set()
    waiting = [variable]
    while waiting:
        own = waiting.pop()
        new = {*own.sources, *(scope.controller for scope in own.scopes)} - found
        found |= new
        waiting += new - labels
    return found
