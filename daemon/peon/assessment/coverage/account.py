"""This module gives the account of how well some labelled rows cover a domain, and weights that make up for the rest.

Data is rarely mixed as the model is. A skew in single classes or dependent pairs is harmless, since weights undo it.
What they cannot undo is a region without rows. And a region that is thin only in combination, such as high-speed lines
at night, needs a weight of its own. So the account fits the skew, searches for regions that it does not explain, takes
those in, and searches again.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from peon.arrays import Flags, Floats, Integers
from peon.assessment.coverage.domain import Axis, Domain
from peon.assessment.coverage.points import Points, Region, population_of
from peon.assessment.coverage.search import Combinations, Finding, Search
from peon.assessment.raking import rake

_STRIKING = 3.0
"""The score from which on a region is taken in. A false alarm only costs a little power."""
_DEPARTING = 4.0
"""The score from which on rows are said not to follow the model. Rows that do reach it in about 1 data set of 100."""
_ROUNDS = 10
_WELL_FILLED = 5
_EMPTY_TRIED = 40
_EMPTY_ALLOWED_FOR = 4
_OVERLOOKED_ROWS = 8
"""The search may overlook a gap of this many rows more than the logarithm of the number of combinations."""
_CHANCE_DEVIATIONS = 3.5


@dataclass(frozen=True)
class Gap:
    """A part of the domain with no case, or with far fewer than its share.

    Attributes:
        classes: For some variables, the classes that make up this part.
        probability: Its share of the domain.
        cases: How many rows lie in it.
        expected: How many would, if the rows were mixed as the model is.
    """

    classes: dict[str, list[str]]
    probability: float
    cases: int
    expected: float

    def __str__(self) -> str:
        return " and ".join(f"{name} = {' or '.join(classes)}" for name, classes in self.classes.items())


@dataclass(frozen=True, eq=False)
class _Division:
    """A division of the domain into parts whose shares the weights must meet: the part of each row and each point."""

    of_rows: Integers
    of_points: Integers


class Account:
    """How some rows cover a domain. All is worked out when it is first asked for.

    Attributes:
        rows: The rows' labels and counts.
        table: The exact joint distribution of the axes, or None if it is too large.
    """

    def __init__(self, domain: Domain, axes: Sequence[Axis], labels: Integers, counts: Floats, together: float) -> None:
        """Take rows that are all possible, with a column of `labels` for each axis. `together` of them count as one."""
        self._domain, self._axes, self._together = domain, axes, together
        self.rows = Points(np.ascontiguousarray(labels.T, dtype=np.int16), counts)
        self.table = domain.table_if_small(axes)
        self._independent = Points(self.rows.labels, counts / together)
        self._size = float(self._independent.weights.sum())
        self._population = population_of(domain, axes, self.rows, self.table)
        self._points = self._population.points
        self._drawn = self._population.drawn is not None
        skipped = [(at, 0) for at, axis in enumerate(axes) if axis.sought is not None]
        self._combinations = Combinations([len(axis.classes) for axis in axes], self._points, skipped)
        self._found = self._combinations.sums(self._independent)

    def departures(self) -> list[Gap]:
        """Return regions in which the rows are not as frequent as the model says, beyond chance. The worst is first."""
        fair = self._size * self._points.weights
        search = Search(self._combinations, self._independent, Points(self._points.labels, fair), fair, self._drawn)
        findings = search.findings(self._found, self._combinations.sums(search.expected))
        return [self._gap(one.region) for one in self._apart(findings, fair, _DEPARTING)]

    @cached_property
    def gaps(self) -> list[Gap]:
        """The regions without a row, and then those that are thin in combination, each kind by its size."""
        gaps = [self._gap(region) for region in (*self._fit.empty, *self._fit.uneven)]
        thin = [gap for gap in gaps if gap.cases < gap.expected / 2]
        return sorted(thin, key=lambda gap: (gap.cases > 0, -gap.probability))

    @property
    def empty_regions(self) -> list[Region]:
        """The regions without a row."""
        return self._fit.empty

    @property
    def uneven_regions(self) -> list[Region]:
        """The regions that have a weight of their own."""
        return self._fit.uneven

    @cached_property
    def empty_mass(self) -> float:
        """The probability of the regions without a row. Where they overlap, it is counted once."""
        total, counted = 0.0, np.zeros(len(self._points.weights), dtype=bool)
        for region in self._fit.empty:
            inside = self._points.inside(region)
            whole = float(self._points.weights[inside].sum())
            new = float(self._points.weights[inside & ~counted].sum()) / whole if whole else 1.0
            total += new * self._probability(region)
            counted |= inside
        return min(1.0, total)

    @cached_property
    def raked(self) -> tuple[Floats, float]:
        """The share of the tested domain that each distinct row stands for, and the mass that no such weights reach.

        That mass is beside `empty_mass`. It is what is left where the weights cannot meet all their targets, where the
        search was cut short, and where more cells are empty than chance explains.
        """
        fit = self._fit
        shares = [np.bincount(part.of_points, fit.tested, part.of_rows.max() + 1) for part in fit.partitions]
        targets = [(part.of_rows, own / own.sum()) for part, own in zip(fit.partitions, shares, strict=True)]
        raked = rake(self.rows.weights, targets, precision=1e-3 / self._size)
        unmet = raked.gap if raked.gap > 0.01 / self._size else 0.0
        # A weight of 0 would say that the row is impossible.
        return np.maximum(raked.weights, 1e-30), min(1.0, unmet + fit.unresolved + self._emptier_than_chance())

    def allowance(self, shares: Floats, failed: Flags) -> float:
        """Return how much failure the gaps may hide that are too small to tell from chance.

        `shares` are the rows' weights from `raked`. The allowance is what the worst region would add to the failure
        rate, if it had its full weight. It is at least the mass of the largest few regions without a row, that of a gap
        which the search may overlook, and that which would need a larger weight than any row has.
        """
        fit, one_row = self._fit, 1 / self._size
        due = fit.tested_sums / max(float(fit.tested.sum()), 1e-300)
        has = self._combinations.sums(Points(self.rows.labels, shares))
        lost = self._combinations.sums(Points(self.rows.labels, shares).where(failed))
        worst = float(((due - has) * (lost + one_row) / (has + one_row)).max(initial=0))
        heaviest = float((shares / self._independent.weights).max())
        unreached = float(np.maximum(fit.tested / fit.tested.sum() - heaviest * fit.expected, 0).sum())
        overlooked = (np.log(len(self._found)) + _OVERLOOKED_ROWS) * one_row
        return max(worst, fit.empty_by_chance, unreached, float(overlooked))

    @cached_property
    def _fit(self) -> "_Fit":
        """Take in the regions that the skew does not explain, until there are none."""
        fit = _Fit(self._points.weights.copy())
        for axis, shares in self._population.margins.items():
            if len(axis) == 1:
                unseen = (shares > 0) & (np.bincount(self.rows.labels[axis[0]], minlength=len(shares)) == 0)
                self._take_in(fit, [{axis[0]: unseen}] if unseen.any() else [], [])
        fit.partitions += map(self._partition, self._population.margins)
        summed = -1
        for round_number in range(_ROUNDS + 1):
            fit.expected = self._expected(fit)
            fair = self._size * fit.tested
            if summed != len(fit.empty):
                fit.tested_sums = self._combinations.sums(Points(self._points.labels, fit.tested))
                summed = len(fit.empty)
            expected = Points(self._points.labels, fit.expected)
            search = Search(self._combinations, self._independent, expected, fair, self._drawn)
            findings = search.findings(self._found, self._size * fit.tested_sums)
            striking = self._apart(findings, fit.expected + fair, _STRIKING)
            if not striking or round_number == _ROUNDS:
                break
            empty = [one.region for one in striking if not one.found]
            self._take_in(fit, empty, [one.region for one in striking if one.found])
        masses = {one: float(fit.tested[self._points.inside(one.region)].sum()) for one in findings}
        fit.empty_by_chance = self._empty_by_chance(fit, [one.region for one in findings if not one.found])
        fit.unresolved = sum(
            masses[one] * (1 - one.found / one.expected) for one in striking if one.found < one.expected
        )
        return fit

    def _empty_by_chance(self, fit: "_Fit", climbed: Sequence[Region]) -> float:
        """Return the most that a few regions without a row cover together, among those that were not taken in."""
        empty = np.flatnonzero((self._found == 0) & (fit.tested_sums > 0))
        largest = empty[np.argsort(-fit.tested_sums[empty], kind="stable")[:_EMPTY_TRIED]]
        regions = [self._points.inside(region) for region in (*climbed, *map(self._combinations.region, largest))]
        left = fit.tested.copy()
        for _ in range(_EMPTY_ALLOWED_FOR if regions else 0):
            left[max(regions, key=lambda inside: float(left @ inside))] = 0
        return float((fit.tested - left).sum())

    def _take_in(self, fit: "_Fit", empty: Sequence[Region], uneven: Sequence[Region]) -> None:
        """Strike the empty regions from the tested domain, and give the uneven ones weights of their own."""
        for region in empty:
            fit.empty.append(region)
            fit.tested[self._points.inside(region)] = 0
        for region in uneven:
            rows, points = self.rows.inside(region), self._points.inside(region)
            if fit.tested[points].any() and fit.tested[~points].any():
                fit.uneven.append(region)
                fit.partitions.append(_Division(rows.astype(np.intp), points.astype(np.intp)))

    def _partition(self, margin: tuple[int, ...]) -> _Division:
        """Divide the domain by one axis, or by a pair. The cells of a pair that have few rows are pooled."""
        shape = self._population.margins[margin].shape
        of_rows, of_points = self.rows.cells(margin, shape), self._points.cells(margin, shape)
        if len(margin) == 1:
            return _Division(of_rows, of_points)
        found = np.bincount(of_rows, self._independent.weights, int(np.prod(shape)))
        order = np.argsort(found, kind="stable")
        few = (found < _WELL_FILLED) & (self._population.margins[margin].ravel() > 0)
        parts = np.arange(len(found))
        if few.any():
            enough = int(np.searchsorted(np.cumsum(found[order]), _WELL_FILLED))
            parts[order[: max(enough + 1, int((found < _WELL_FILLED).sum()))]] = order[0]
        return _Division(parts[of_rows], parts[of_points])

    def _expected(self, fit: "_Fit") -> Floats:
        """Tilt the tested domain until its parts are as frequent as in the data, and return the rows at each point."""
        targets = []
        for part in fit.partitions:
            found = np.bincount(part.of_rows, self._independent.weights, part.of_points.max() + 1)
            targets.append((part.of_points, found / self._size))
        return self._size * rake(fit.tested, targets, rounds=30, precision=0.05 / np.sqrt(self._size)).weights

    def _apart(self, findings: Sequence[Finding], weights: Floats, least: float) -> list[Finding]:
        """Keep the findings that score at least `least`, but none that lies largely within better ones."""
        kept, taken = [], np.zeros(len(weights), dtype=bool)
        for finding in findings:
            inside = self._points.inside(finding.region)
            if finding.score >= least and weights[inside & taken].sum() <= 0.2 * weights[inside].sum():
                kept.append(finding)
                taken |= inside
        return kept

    def _emptier_than_chance(self) -> float:
        """Return the mass by which the cells without a row exceed what chance explains, if they clearly do.

        This notices gaps that are too scattered, or involve too many variables, to be found as regions.
        """
        if self._population.drawn or self.table is None:
            return 0.0
        seen = np.zeros(self.table.shape, dtype=bool)
        seen[tuple(self.rows.labels)] = True
        tested, chance = self._fit.tested, np.exp(-self._fit.expected)
        excess = float(tested @ (~seen[tuple(self._points.labels)] - chance))
        deviation = float(np.sqrt(tested**2 @ (chance * (1 - chance))))
        return excess if excess > _CHANCE_DEVIATIONS * deviation else 0.0

    def _probability(self, region: Region) -> float:
        """Return the region's share of the domain: exactly, unless it has an axis with a sought class."""
        table = self._domain.table_if_small([self._axes[at] for at in region]) if self._population.drawn else None
        if table is None:
            return float(self._points.weights[self._points.inside(region)].sum())
        return float(table[np.ix_(*region.values())].sum())

    def _gap(self, region: Region) -> Gap:
        """Describe a region by the names of its classes."""
        classes = {
            self._axes[at].name: [name for name, inside in zip(self._axes[at].classes, flags, strict=True) if inside]
            for at, flags in sorted(region.items())
        }
        probability, cases = self._probability(region), float(self.rows.weights[self.rows.inside(region)].sum())
        return Gap(classes, probability, round(cases), probability * self._size * self._together)


class _Fit:
    """What the search has taken in so far.

    Attributes:
        tested: The probability of each point, or 0 if it lies in an empty region.
        tested_sums: That probability, summed over each combination.
        expected: The number of independent rows that is expected at each point.
        empty: The regions without a row.
        uneven: The regions with a weight of their own.
        partitions: The divisions of the domain that the weights must meet.
        empty_by_chance: The probability of the largest few regions that are empty, but may be so by chance.
        unresolved: The mass that is missing from striking regions when the search gives up.
    """

    def __init__(self, tested: Floats) -> None:
        self.tested = self.tested_sums = self.expected = tested
        self.empty: list[Region] = []
        self.uneven: list[Region] = []
        self.partitions: list[_Division] = []
        self.empty_by_chance = self.unresolved = 0.0
