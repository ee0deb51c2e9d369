"""Find the coupling (a joint table with given marginals) that meets percentages on rules, and correlations too.

"Where L holds, R holds in a share p" says that the table L · (R − p) has the mean 0. That is a linear condition, as a
correlation is, so the same search meets both (newton.py). Linear programmes tell why a search fails (reach.py).

At the edge of reach some cells must be empty. The search only shrinks them step by step, so they are then taken out,
and the result has exact zeros.
"""

from dataclasses import dataclass, replace
from itertools import islice

import numpy as np

from peon.arrays import Floats
from peon.coupling.correlations import WantedCorrelation, correlate
from peon.coupling.newton import Aims, NewtonTrial, attempts, means
from peon.coupling.problem import TOLERANCE, CouplingError, Percentage, PercentagesOutOfReach, Place
from peon.coupling.reach import Couplings
from peon.coupling.support import Support, least_cost

# Misses: by how much the worst percentage or correlation is off.
_OUT_OF_REACH = 5e-10  # If the best coupling misses by more, that explains why a search has failed.
_CLEARLY_OUT_OF_REACH = 1e-7  # Beside very rare classes, a linear programme can report a smaller miss in error.
_NEAR = 1e-6  # From here on, a step changes only those cells much that must be empty.
_CLEARLY_MET = 1e-12

_FIRST_STEPS = 12  # An ordinary problem is near by then, and is spared the linear programmes.
_MOST_STEPS = 250
_VANISHING = 0.02  # A cell that shrinks to this share of itself, once the search is near, is taken to be empty.
_NO_MASS = 1e-7  # A left side with less than this share of its mass under independence has been emptied.


@dataclass(frozen=True, eq=False)
class Demands:
    """What step 3 of a coupling starts from and must meet. All masses are above 0, and `support` has the open cells."""

    rows: Floats
    columns: Floats
    log_kernel: Floats
    support: Support
    percentages: dict[Place, Percentage]
    correlations: list[WantedCorrelation]

    def meet(self) -> tuple[Floats, Floats]:
        """Return the conditional table (m, n) that meets all demands, and the strength of each correlation.

        Raise PercentagesOutOfReach or OutOfReach if no coupling does, and CouplingError if the search fails otherwise.
        """
        search = attempts(self.rows, self.columns, self.log_kernel, self.support, *self._start())
        best, near = next(search), None
        for step, attempt in enumerate(islice(search, _MOST_STEPS)):
            if near is None and best.miss <= _NEAR:
                near = best
            best = min(best, attempt, key=lambda tried: tried.miss)
            if step == _FIRST_STEPS and best.miss > _NEAR:
                self._refuse_conflict(_CLEARLY_OUT_OF_REACH)
        if near is not None:
            best = self._without_vanishing_cells(near, best)
        if best.miss <= _NEAR and not self._is_met_by(best.table):
            best = self._refined(best)
        if not self._is_met_by(best.table):
            self._refuse_conflict(_OUT_OF_REACH)
            self._refuse_emptied(best.table)
            raise CouplingError("The percentages could not be met precisely. Move them away from the edge of reach.")
        return best.table, best.strengths[len(self.percentages) :]

    def share_range(self, rule: Percentage) -> tuple[float, float] | None:
        """Return the shares that one more rule can have beside these demands, or None if it can never apply."""
        conditions = self._conditions()
        couplings = self._couplings(conditions, rule)
        miss = couplings.least_miss(range(len(conditions))) if conditions else 0.0
        if miss > _CLEARLY_OUT_OF_REACH:
            self._refuse_conflict(_CLEARLY_OUT_OF_REACH)
        return couplings.share_range(rule.left, rule.right, miss)

    def _left_mass(self, rule: Percentage) -> float:
        """Return the mass of a rule's left side under independence. If it names one end only, that is its true mass."""
        return float(self.rows @ rule.left @ self.columns)

    def _start(self) -> tuple[Aims, Floats]:
        """Return what the search aims at, first the percentages and then the correlations, and strengths of 0."""
        rules = self.percentages.values()
        features = [rule.left * (rule.right - rule.share) for rule in rules] + [c.feature for c in self.correlations]
        wanted = [0.0] * len(rules) + [correlation.wanted for correlation in self.correlations]
        # A miss counts in proportion to the mass asked for, so that rare things get all their digits.
        units = [self._left_mass(rule) * rule.share for rule in rules] + [1.0] * len(self.correlations)
        return Aims(np.stack(features), np.array(wanted), np.array(units)), np.zeros(len(wanted))

    def _conditions(self) -> list[Floats]:
        """Return for each percentage, and then each correlation, a table whose mean is by how much it is off."""
        shares = [rule.left * (rule.right - rule.share) / self._left_mass(rule) for rule in self.percentages.values()]
        return shares + [correlation.feature - correlation.wanted for correlation in self.correlations]

    def _couplings(self, conditions: list[Floats], rule: Percentage | None = None) -> Couplings:
        """Set up the linear programme for these conditions, and for questions about `rule`."""
        columns = self.support.balanced(self.rows, self.columns)
        return Couplings(self.rows, columns, self.support.cells, conditions, (rule.left, rule.right) if rule else ())

    def _refuse_conflict(self, allowed: float) -> None:
        """If all couplings miss by more than `allowed`, raise an error that names a conflict with nothing to spare."""
        conditions = self._conditions()
        couplings = self._couplings(conditions)
        conflict = list(range(len(conditions)))
        if couplings.least_miss(conflict) <= allowed:
            return
        if alone := [index for index in conflict if couplings.least_miss([index]) > allowed]:
            conflict = alone[:1]
        for index in conflict[::-1]:
            others = [other for other in conflict if other != index]
            if others and couplings.least_miss(others) > allowed:
                conflict = others
        places = tuple(place for index, place in enumerate(self.percentages) if index in conflict)
        correlations = [self.correlations[index - len(self.percentages)] for index in conflict[len(places) :]]
        if places:
            raise PercentagesOutOfReach(places, tuple(correlation.term for correlation in correlations))
        correlate(self.rows, self.columns, self.log_kernel, self.support, correlations)  # raises, with their ranges

    def _without_vanishing_cells(self, near: NewtonTrial, best: NewtonTrial) -> NewtonTrial:
        """Search again without the cells that kept shrinking from `near` to `best`. Return `best` if that is worse."""
        vanishing = best.table < _VANISHING * near.table
        if not vanishing.any():
            return best
        smaller = replace(self, support=least_cost(self.rows, self.columns, vanishing.astype(float), self.support))
        search = attempts(self.rows, self.columns, self.log_kernel, smaller.support, *smaller._start())
        exact = min(islice(search, _MOST_STEPS), key=lambda tried: tried.miss)
        return exact if exact.miss <= max(2 * best.miss, _CLEARLY_MET) and self._is_met_by(exact.table) else best

    def _refined(self, best: NewtonTrial) -> NewtonTrial:
        """Search on with each miss measured against the mass that its left side really has, which can be far less."""
        aims, _ = self._start()
        for index, rule in enumerate(self.percentages.values()):
            aims.units[index] = rule.share * means(self.rows, best.table, rule.left.astype(float)) or aims.units[index]
        search = attempts(self.rows, self.columns, self.log_kernel, self.support, aims, best.strengths)
        return min(islice(search, _MOST_STEPS), key=lambda tried: tried.miss)

    def _is_met_by(self, table: Floats) -> bool:
        """Tell whether a table meets each percentage and each correlation to within 1e-9."""
        misses = [abs(float(means(self.rows, table, wish.feature)) - wish.wanted) for wish in self.correlations]
        for rule in self.percentages.values():
            whole, part = means(self.rows, table, np.array([rule.left, rule.left & rule.right], dtype=float))
            misses.append(abs(part / whole - rule.share) if whole else np.inf)
        return bool(np.max(misses) <= TOLERANCE)

    def _refuse_emptied(self, table: Floats) -> None:
        """Raise an error if the search has emptied a left side, which it can if that names the target and a source."""
        for place, rule in self.percentages.items():
            if means(self.rows, table, rule.left.astype(float)) <= _NO_MASS * self._left_mass(rule):
                others = tuple(other for other in self.percentages if other != place)
                raise PercentagesOutOfReach((place, *others), tuple(wish.term for wish in self.correlations))
