"""This module tells which percentages a rule can have, and reports those that it cannot.

A rule such as `{rain} => {dark}, 70%` stands on an arrow into a target variable. `rows` is the joint distribution of
the target's sources, with an axis for each. `terms` holds the solver's form of each arrow into the target. A marginal
is the share that each class of one variable must have, which the solver keeps whatever the rules ask.
"""

import math
from collections.abc import Collection, Sequence
from dataclasses import dataclass, replace

import numpy as np

from peon.arrays import Flags, Floats
from peon.coupling.problem import CouplingError, PercentagesOutOfReach, Place, Term
from peon.coupling.solver import broken_rules, share_range
from peon.model.diagnostic_log import DiagnosticLog
from peon.model.ontology import RulePercentage, Variable
from peon.wording import decimal, listed, percent, quoted

Reach = tuple[float, float]

_TOLERANCE = 1e-9
_ROUNDING = 1e-12
"""An end of a range that misses a round number by no more is written as that number."""


@dataclass(frozen=True, eq=False)
class TargetRules:
    """The rules with a percentage on the arrows into one target. Each is known by its place among the `terms`."""

    target: Variable
    rows: Floats
    columns: Floats
    terms: Sequence[Term]

    def rule(self, place: Place) -> RulePercentage:
        """Return the rule at this place."""
        return self.target.dependencies[place[0]].percentages[place[1]]

    @property
    def places(self) -> list[Place]:
        """List the places of all rules."""
        return [(at, index) for at, term in enumerate(self.terms) for index in range(len(term.percentages))]

    def reach(self, place: Place, beside: Collection[Place] | None = None) -> Reach | None:
        """Return the least and the most that a rule's percentage can be, or None if its left side never holds.

        Sharp arrows always count. So do the other percentages and the correlations, unless `beside` names the only
        percentages that do. A CouplingError is raised if those cannot hold together.
        """
        terms = []
        for at, term in enumerate(self.terms):
            kept = [index for index in range(len(term.percentages)) if beside is None or (at, index) in beside]
            term = replace(term, percentages=tuple(term.percentages[index] for index in kept if (at, index) != place))
            if at == place[0]:
                term = replace(term, values=term.values - self._flat(self.rule(place).forbidden))
            if beside is None or term.measure != "correlation":
                terms.append(term)
        return share_range(self.rows.reshape(-1), self.columns, terms, self.terms[place[0]].percentages[place[1]])

    def report_conflict(self, error: PercentagesOutOfReach, findings: DiagnosticLog) -> None:
        """Report the error that a percentage is out of reach, or that several cannot hold together."""
        first = self.rule(error.percentages[0])
        alone = self.reach(error.percentages[0], beside=())
        if alone and len(error.percentages) + len(error.correlations) == 1:
            choice = (
                f"Choose {range_text(*alone)}"
                if alone[1] - alone[0] > _TOLERANCE
                else f"It can only be {percent(alone[0])}"
            )
            message = (
                f"The rule {quoted(first.text)} is out of reach. {self._limit(first, alone, first.value)} {choice}."
            )
        else:
            names = [quoted(self.rule(place).text) for place in error.percentages]
            names += [quoted(self.target.dependencies[term].label) for term in error.correlations]
            message = f"{listed(names)} can't hold together with these marginals. {self._ways_out(error)}"
        findings.error(self.target.node, "out-of-reach", message, first.text)

    def report_doubts(self, never_applying: Collection[Place], findings: DiagnosticLog) -> None:
        """Warn of each rule whose left side never holds, and of each range with an end that is out of reach."""
        for place in self.places:
            rule = self.rule(place)
            if place in never_applying or not self._mass(rule.left):
                message = (
                    f"The rule {quoted(rule.text)} can have no effect, so I ignore it: no case has {rule.left_words}. "
                    "Give that a share above 0, or remove the rule."
                )
                findings.warning(self.target.node, "no-effect", message, rule.text)
            elif rule.low < rule.high and (reach := self._reach_if_any(place)):
                ends = [end for end in (rule.low, rule.high) if not _within(end, reach)]
                if ends:
                    message = (
                        f"The range of {quoted(rule.text)} goes beyond what is possible: {range_text(*reach)}. "
                        f"{self._limit(rule, reach, ends[-1])} Narrow the range."
                    )
                    findings.warning(self.target.node, "range-out-of-reach", message, rule.text)

    def _reach_if_any(self, place: Place) -> Reach | None:
        """Return a rule's reach beside all else, or None if the other rules cannot hold without it."""
        try:
            return self.reach(place)
        except CouplingError:
            return None

    def _ways_out(self, error: PercentagesOutOfReach) -> str:
        """Say for the first few rules of a conflict which percentages would end it."""
        ways = []
        for place in error.percentages[:3]:
            try:
                reach = self.reach(place, None if error.correlations else error.percentages)
            except CouplingError:
                continue
            if reach:
                rule = self.rule(place)
                ways.append(f"{range_text(*reach)} for {rule.right_words} given {rule.left_words}")
        return f"Change one of them: choose {', or '.join(ways)}." if ways else "Change one of them."

    def _limit(self, rule: RulePercentage, reach: Reach, wanted: float) -> str:
        """Say what keeps a rule's percentage from passing the end of its reach that lies towards `wanted`."""
        left, right = self._mass(rule.left), self._mass(rule.right)
        too_high = wanted > reach[1]
        end, bound = (reach[1], right / left) if too_high else (reach[0], 1 - (1 - right) / left)
        if abs(end - bound) <= _TOLERANCE:
            owners = listed(self._variables(rule.right))
            share = f"only {percent(right)}" if too_high else f"as much as {percent(right)}"
            return (
                f"The marginal of {owners} gives {rule.right_words} {share}, and {rule.left_words} has {percent(left)}."
            )
        if self.target.name not in self._variables(rule.left) + self._variables(rule.right):
            return f"It does not name {self.target.name}, so this arrow cannot change it."
        shape = self.rows.size, len(self.columns)
        sharp = [
            quoted(dependency.label, 40)
            for dependency, term in zip(self.target.dependencies, self.terms, strict=True)
            if broken_rules([term], shape).any() or (term.sharp and term.form != "rules")
        ]
        limits = [f"the marginal of {self.target.name}", *(f"what is sharp in {label}" for label in sharp)]
        if wanted != rule.value and (len(self.places) > 1 or any(t.measure == "correlation" for t in self.terms)):
            limits.append("the other figures on its arrows")
        return f"It is limited by {listed(limits)}."

    def _variables(self, cells: Flags) -> list[str]:
        """Name the variables on whose classes these flags depend."""
        axes = enumerate((*self.target.sources, self.target))
        return [variable.name for axis, variable in axes if np.diff(cells, axis=axis).any()] or [self.target.name]

    def _mass(self, cells: Flags) -> float:
        """Return the probability of these cells if the target were independent of its sources."""
        return float(self.rows.reshape(-1) @ self._flat(cells) @ self.columns)

    def _flat(self, cells: Flags) -> Flags:
        """Lay flags out as the solver takes them."""
        return flat(cells, self.rows, self.columns)


def flat(cells: Flags, rows: Floats, columns: Floats) -> Flags:
    """Lay flags out as the solver takes them, with one row for each combination of the sources' classes."""
    return np.broadcast_to(cells, (*rows.shape, len(columns))).reshape(rows.size, -1)


def range_text(low: float, high: float) -> str:
    """Write a range of percentages, rounded inwards, so that both ends can be typed as they stand."""
    if high - low <= _TOLERANCE:
        return f"{decimal(100 * round(high, 10), 10)} %"
    unit = 10.0 ** (math.floor(math.log10(high - low)) - 2)
    ends = math.ceil((low - _ROUNDING) / unit) * unit, math.floor((high + _ROUNDING) / unit) * unit
    return " to ".join(f"{decimal(100 * end, 12)} %" for end in ends)


def _within(share: float, reach: Reach) -> bool:
    """Tell whether a share lies in a range, but for rounding."""
    return reach[0] - _TOLERANCE <= share <= reach[1] + _TOLERANCE
