"""This module shows the model as the labels of a table see it: a distribution over a few axes.

An axis is a variable that labels the rows. A domain is the model, or the part of it where some conditions hold.
"""

import itertools
import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any

import numpy as np

from peon import limits
from peon.arrays import Flags, Floats, Integers
from peon.compiled import Model
from peon.errors import LimitError
from peon.model.ontology import Scope, Variable
from peon.network.clauses import met_by_cases
from peon.network.conditions import Clause, Condition, read_conditions
from peon.network.queries import Distribution, probability, query
from peon.network.references import ABSENT, Reference

_LARGEST_FAMILY = 100_000


@dataclass(frozen=True)
class Axis:
    """A variable that labels the rows."""

    reference: Reference
    optional: bool = False
    """It lies in an optional entity, but rows are whole cases, so it has a last class for not occurring."""
    sought: int | None = None
    """For a variable of which one row can have several classes, such as the ages in a crowd: one of those classes.

    The axis then says no or yes, for whether the row has it at all.
    """

    @property
    def name(self) -> str:
        """What results call it."""
        if self.sought is None:
            return self.reference.path
        return f"{self.reference.path} has {self.reference.variable.classes[self.sought]}"

    @property
    def classes(self) -> tuple[str, ...]:
        """All classes that a row can have."""
        return self.reference.classes + (ABSENT,) * self.optional if self.sought is None else ("no", "yes")

    def condition(self, index: int) -> Condition:
        """Return the condition that the variable has the class at `index`."""
        if index == len(self.reference.variable.classes):
            return Condition(self.reference, (), absent=True)
        return Condition(self.reference, ((index,),))


@dataclass(frozen=True)
class Domain:
    """The model under some conditions. With an `entity`, it is a population of that entity's instances."""

    model: Model
    conditions: tuple[Clause, ...] = ()
    entity: Scope | None = None
    _answers: dict[object, Any] = field(default_factory=dict, compare=False, repr=False)
    """The queries so far, shared by all parts of one domain."""

    def within(self, *more: Clause) -> "Domain":
        """Return the part of this domain where more conditions hold."""
        return replace(self, conditions=tuple(sorted({*self.conditions, *more}, key=str)))

    @property
    def case_conditions(self) -> tuple[Clause, ...]:
        """The conditions that a case meets if it lies in the domain, or has an instance that does."""
        return met_by_cases(self.conditions, self.entity)

    @property
    def probability(self) -> float:
        """The probability that a case meets the `case_conditions`, which is 0 if none can."""
        question = self.model, self.case_conditions
        if question not in self._answers:
            self._answers[question] = probability(self.model.network, self.case_conditions)
        return float(self._answers[question])

    def meets(self, conditions: Sequence[Clause]) -> bool:
        """Tell whether some of the domain meets more conditions, which may come from another compile of the map."""
        return self.within(*read_conditions(self.model.ontology, map(str, conditions))).probability > 0

    def table(self, axes: Sequence[Axis]) -> Floats:
        """Return the exact joint distribution of some axes, none of which has a `sought` class."""
        if not axes:
            return np.ones(())
        at = next((at for at, axis in enumerate(axes) if axis.optional), None)
        if at is None:
            return self._queried([axis.reference for axis in axes])
        own, rest = axes[at], [*axes[:at], *axes[at + 1 :]]
        last = len(own.classes) - 1
        occurs = Condition(own.reference, tuple((index,) for index in range(last)))
        present, absent = self.within(occurs), self.within(own.condition(last))
        table = np.zeros([len(axis.classes) for axis in (own, *rest)])
        if share := present.probability:
            table[:last] = share * present.table([Axis(own.reference), *rest])
        if share := absent.probability:
            table[last] = share * absent.table(rest)
        return np.moveaxis(table / table.sum(), 0, at)

    def table_if_small(self, axes: Sequence[Axis], most: int = limits.TABLE_CELLS) -> Floats | None:
        """Return the joint distribution, or None if it has too many cells or cannot be worked out."""
        if any(axis.sought is not None for axis in axes) or math.prod(len(axis.classes) for axis in axes) > most:
            return None
        try:
            return self.table(axes)
        except LimitError:
            return None

    def dependent_pairs(self, axes: Sequence[Axis]) -> list[tuple[int, int]]:
        """List the pairs of axes that arrows join, directly or through variables that label no row."""
        plain = {at: axis.reference.variable for at, axis in enumerate(axes) if axis.sought is None}
        labels = set(plain.values())
        behind = {at: _nearest_ancestors(variable, labels) for at, variable in plain.items()}
        # Variables that only share a selection are left out. A large scene has hundreds of such pairs.
        sources = {at: {one for one in behind[at] - labels if one.kind != "subset"} for at in plain}
        return [
            (first, second)
            for first, second in itertools.combinations(plain, 2)
            if plain[first] in behind[second] or plain[second] in behind[first] or sources[first] & sources[second]
        ]

    def possible(self, axes: Sequence[Axis], labels: Integers) -> Flags:
        """Flag the rows that can occur, as far as their known labels show. `labels` has a column for each axis."""
        plain = [at for at, axis in enumerate(axes) if axis.sought is None]
        variables = {axes[at].reference.variable for at in plain}
        families: list[tuple[int, ...]] = [*((at,) for at in plain), *self.dependent_pairs(axes), tuple(plain)]
        for at in plain:
            behind = _nearest_ancestors(axes[at].reference.variable, variables)
            families.append(tuple(other for other in plain if other == at or axes[other].reference.variable in behind))
        possible = np.ones(len(labels), dtype=bool)
        for family in filter(None, dict.fromkeys(families)):
            table = self.table_if_small([axes[at] for at in family], _LARGEST_FAMILY)
            if table is not None and not table.all():
                possible &= _allowed_by(table, labels[:, family])
        for part in self.conditions:
            if not isinstance(part, Condition):
                family = tuple(at for at in plain if axes[at].reference in part.references)
                if len(family) > 1:
                    possible &= _allowed_by(self.table([axes[at] for at in family]), labels[:, family])
                continue
            sought = {axis.sought: labels[:, at] for at, axis in enumerate(axes) if axis.reference == part.reference}
            if sought and None not in sought and not part.absent:
                possible &= np.any([_has_all(sought, option) for option in part.options], axis=0)
        return possible

    def _query(self, references: Sequence[Reference]) -> Distribution:
        """Ask the model under the conditions. Small answers are remembered."""
        question = self.model, self.conditions, tuple(references)
        answer: Distribution = self._answers.get(question) or query(self.model.network, references, self.conditions)
        if answer.probabilities.size <= _LARGEST_FAMILY:
            self._answers[question] = answer
        return answer

    def _queried(self, references: list[Reference]) -> Floats:
        """Return a joint distribution. Among instances, a case counts as often as it has one."""
        entity = self.entity
        if entity is None or any(entity in one.variable.scopes and not one.single for one in references):
            return self._query(references).probabilities
        # A query counts instances if it asks for a variable of theirs. Without any, their count has to do.
        variables = self.model.ontology.variables.values()
        inside = next((one for one in variables if one.scopes[-1:] == (entity,) and one.kind != "subset"), None)
        counting = Reference.typical(inside or entity.controller)
        asked = list(dict.fromkeys([*references, counting]))
        table = self._query(asked).probabilities
        if inside is None:
            places = np.arange(len(counting.classes))
            times = places + entity.controller.numbers.start if entity.repeated else places == entity.option
            table = np.moveaxis(np.moveaxis(table, asked.index(counting), -1) * times, -1, asked.index(counting))
        return np.asarray((table if counting in references else table.sum(axis=-1)) / table.sum())


def _has_all(sought: Mapping[int | None, Integers], classes: tuple[int, ...]) -> Flags:
    """Flag the rows that may have all these classes, by the labels of their axes; or, without any, none at all."""
    if not classes:
        return np.asarray(np.all([labels != 1 for labels in sought.values()], axis=0))
    return np.asarray(np.all([sought[index] != 0 for index in classes], axis=0))


def _allowed_by(table: Floats, labels: Integers) -> Flags:
    """Flag the rows that lack a label, or whose labels lead to a cell of the table above 0."""
    return np.asarray((labels < 0).any(axis=1) | (table[tuple(np.maximum(labels, 0).T)] > 0))


def _nearest_ancestors(variable: Variable, labels: set[Variable]) -> set[Variable]:
    """Return the variables on which one depends, going back no further than to a variable among the `labels`."""
    found: set[Variable] = set()
    waiting = [variable]
    while waiting:
        own = waiting.pop()
        new = {*own.sources, *(scope.controller for scope in own.scopes)} - found
        found |= new
        waiting += new - labels
    return found
