"""Finding out what the missing labels depend on, and correcting the counts for it.

A driver of a variable is another label under whose classes the variable is missing more or less often. A hint is
another label that says something about the variable's class. Both are found in the data, with or without an arrow.
Hints are used too, because a driver that is too weak to be noticed can still shift a share beyond its interval.
"""

import math
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field, replace

import numpy as np
from scipy import special, stats

from peon.arrays import Floats
from peon.data import Data
from peon.model.ontology import Variable
from peon.transform.fitting.completion import Completion
from peon.transform.fitting.label_tables import FittedLabel, Labels, cells_of, count_labels, labels_of, occurring
from peon.transform.fitting.result import Remark
from peon.transform.fitting.tallies import ClassCounts, Tallies
from peon.wording import listed, percent

_LEVEL = 0.01
"""How often chance alone gives a variable a driver, and how often it makes a label a hint."""
_LEAST_MISSING_FOR_HINTS = 0.02
"""Below this share of missing labels, a driver that goes unnoticed shifts a share by a small part of its interval."""
_MOST_CELLS, _MOST_CELLS_WITH_HINTS, _MOST_SEARCHED_CELLS = 2000, 600, 20_000
_LEAST_CASES_PER_HINT_CELL = 20
_LEAST_UNKNOWN = 0.001
"""From this share on, a part of the data without any label is pointed out."""


@dataclass(eq=False)
class _Gaps:
    """The share of one variable's labels that is `missing`, and what the data shows about them."""

    missing: float
    drivers: list[FittedLabel] = field(default_factory=list)
    hints: list[FittedLabel] = field(default_factory=list)
    beyond: list[FittedLabel] = field(default_factory=list)
    """The drivers that matter, but that would make the table too large."""


class MissingLabels:
    """Corrects the counts in `tallies` for labels that are missing at random given the other labels."""

    def __init__(self, data: Data, tallies: Tallies) -> None:
        """Search for the drivers, in one pass over the data for each step. Complete data needs none."""
        self._data, self._tallies = data, tallies
        present = [variable for variable in tallies.occurrences if tallies.of(variable).instances]
        self._labels = [label for variable in present for label in labels_of(variable) if label.classes > 1]
        self._gaps = {
            label.variable: _Gaps(share)
            for label in self._labels
            if (share := 1 - tallies.of(label.variable).instances / tallies.occurrences[label.variable]) > 0
        }
        self._remarks: list[Remark] = []
        searching = list(self._gaps)
        while searching:
            trials = {variable: self._trials(variable) for variable in searching}
            tables = count_labels(data, (labels for sets in trials.values() for labels in sets))
            searching = [
                variable
                for variable, sets in trials.items()
                if self._add_driver(variable, {labels[1]: occurring(tables[labels], labels[:1]) for labels in sets})
            ]

    def correct(self, wanted: Iterable[Sequence[Variable]]) -> None:
        """Correct the counts of each set of variables that needs it, in one more pass over the data."""
        plans: dict[tuple[Variable, ...], list[tuple[Labels, bool]]] = {}
        for variables in dict.fromkeys(map(tuple, wanted)):
            counts = self._tallies.of(*variables)
            gaps = [self._gaps[variable] for variable in variables if variable in self._gaps]
            skewed = any(gap.drivers or gap.hints or gap.beyond for gap in gaps)
            if skewed and counts.instances and not counts.uncorrected:
                own: list[Labels] = [(label,) for label in labels_of(variables[0])] if len(variables) == 1 else []
                sets = own or [tuple(map(FittedLabel, variables))]
                if cells_of(sets[0]) <= _MOST_CELLS:
                    plans[variables] = [self._with_helpers(labels) for labels in sets]
                else:
                    self._remark_on_doubt(variables)
        tables = count_labels(self._data, (labels for plan in plans.values() for labels, _ in plan))
        for variables, plan in plans.items():
            raw = self._tallies.of(*variables).raw
            completions = []
            for labels, at_random in plan:
                table = occurring(tables[labels], labels[: len(variables)])
                if not table[(slice(-1),) * table.ndim].any():
                    table, at_random = table.sum(axis=tuple(range(len(variables), table.ndim))), False
                    labels = labels[: len(variables)]
                completions.append(Completion(table, len(variables), raw.instances / raw.cases, at_random))
            if not at_random:
                self._remark_on_doubt(variables)
            self._tallies.store(variables, _corrected(raw, labels, completions))

    def remarks(self) -> Iterator[Remark]:
        """Yield a remark for each variable whose missing labels have a driver, and for what could not be corrected."""
        for variable, gap in self._gaps.items():
            counts = self._tallies.of(variable)
            unknown = max((completion.unknown for completion in counts.completions), default=0)
            if gap.drivers:
                message = (
                    f"{percent(gap.missing)} of its labels are missing, and how often depends on "
                    f"{_names(gap.drivers)}. I took the unlabelled rows to be like the labelled ones with the same "
                    f"{_names(counts.labels[1:] or gap.drivers)}."
                )
                yield Remark("missing-labels", (variable.path,), variable.node, message, gap.missing)
            if unknown >= _LEAST_UNKNOWN and counts.labels[1:]:
                message = (
                    f"For {percent(unknown)} of the rows, it has no label to go by with the same "
                    f"{_names(counts.labels[1:])}. The shares take those rows to be like the rest, and the intervals "
                    "allow for anything there. Label some of them."
                )
                yield Remark("unlabelled-part", (variable.path,), variable.node, message, unknown)
        yield from self._remarks

    def _remark_on_doubt(self, variables: tuple[Variable, ...]) -> None:
        """Remark that the counts of these variables could not be corrected for all drivers."""
        gaps = [self._gaps[variable] for variable in variables if variable in self._gaps]
        if drivers := [label for gap in gaps for label in (*gap.drivers, *gap.beyond)]:
            message = (
                f"Whether labels are missing depends on {_names(drivers)}. I can't allow for so many combinations, so "
                "what I fitted to them may be skewed. Fill in more labels, or merge classes."
            )
            paths = tuple(variable.path for variable in variables)
            self._remarks.append(Remark("unlabelled-part", paths, variables[-1].node, message))

    def _trials(self, variable: Variable) -> list[Labels]:
        """List the tables for one step of the search: the variable, a candidate, and the drivers found so far."""
        own, drivers = labels_of(variable)[0], self._gaps[variable].drivers
        trials = []
        for label in self._labels:
            outside = label.variable.repeats == variable.repeats[: len(label.variable.repeats)]
            governs = any(scope.controller is variable for scope in label.variable.scopes)
            if label.variable is not variable and label not in drivers and outside and not governs:
                labels = (own, label, *drivers)
                trials.append(labels if math.prod(one.levels for one in labels) <= _MOST_SEARCHED_CELLS else labels[:2])
        return trials

    def _add_driver(self, variable: Variable, tables: dict[FittedLabel, Floats]) -> bool:
        """Add the best further driver and return True. If there is none, note the hints and return False."""
        gap, counts = self._gaps[variable], self._tallies.of(variable)
        on_gaps, on_class = {}, {}
        for label, table in tables.items():
            table = table[:, :-1].reshape(len(table), label.levels - 1, -1) * (counts.cases / counts.instances)
            on_gaps[label] = _dependence(np.stack([table[:-1].sum(axis=0), table[-1]]))
            on_class[label] = _dependence(table[:-1])
        hints = sorted(
            (label for label in tables if on_class[label][0] < _LEVEL or label.variable in variable.sources),
            key=on_class.__getitem__,
        )
        drivers = [label for label in tables if on_gaps[label][0] < _LEVEL / len(tables)]
        for label in sorted(drivers, key=lambda label: (label not in hints, on_gaps[label])):
            if cells_of((labels_of(variable)[0], label, *gap.drivers)) <= _MOST_CELLS:
                gap.drivers.append(label)
                return True
        gap.beyond = [label for label in drivers if label in hints]
        gap.hints = hints if gap.missing >= _LEAST_MISSING_FOR_HINTS else []
        return False

    def _with_helpers(self, own: Labels) -> tuple[Labels, bool]:
        """Add to these labels their drivers, and the hints for which there is room. Tell whether all drivers fit."""
        gaps = [self._gaps[label.variable] for label in own if label.variable in self._gaps]
        labels, all_fit = own, not any(gap.beyond for gap in gaps)
        for driver in (label for gap in gaps for label in gap.drivers if label not in own):
            if cells_of(more := tuple(dict.fromkeys((*labels, driver)))) <= _MOST_CELLS:
                labels = more
            else:
                all_fit = False
        cases = self._tallies.of(*(label.variable for label in own)).raw.cases
        for hints in ([], *([label] for gap in gaps for label in gap.hints)):
            more = self._with_drivers((*labels, *hints), own)
            complete = cases * math.prod(
                1 - self._gaps[label.variable].missing for label in more[len(own) :] if label.variable in self._gaps
            )
            enough = complete >= _LEAST_CASES_PER_HINT_CELL * cells_of(more[len(own) :])
            if enough and cells_of(more) <= _MOST_CELLS_WITH_HINTS:
                labels = more
        return labels, all_fit

    def _with_drivers(self, labels: Labels, own: Labels) -> Labels:
        """Add the drivers of these labels, and theirs in turn. The variables of `own` get no second label."""
        found, taken = list(dict.fromkeys(labels)), {label.variable for label in own}
        for label in found:
            if gap := self._gaps.get(label.variable):
                found += [driver for driver in gap.drivers if driver not in found and driver.variable not in taken]
        return tuple(found)


def _corrected(raw: ClassCounts, labels: Labels, completions: list[Completion]) -> ClassCounts:
    """Spread the labelled instances over the cells as the completions say. A subset has one for each child."""
    subset = labels[0].child is not None
    shares = np.array([completion.shares[1] for completion in completions]) if subset else completions[0].shares
    cells = np.where(raw.cells > 0, np.maximum(np.round(shares * raw.instances, 3), 1e-3), 0)
    cases = raw.cases
    # The corrected counts are worth as many cases as their least certain cell.
    for completion in completions:
        for index in np.flatnonzero((completion.shares * raw.cases >= 1) & (completion.shares < 1 - 1 / raw.cases)):
            share, hit = completion.shares.flat[index], np.arange(completion.shares.size) == index
            cases = min(cases, share * (1 - share) / max(completion.variance(hit.astype(float)), 1e-300))
    return replace(raw, cells=cells, cases=float(cases), uncorrected=raw, labels=labels, completions=tuple(completions))


def _dependence(table: Floats) -> tuple[float, float]:
    """Test whether the first two axes are independent at each level of the third (a G-test).

    Return how likely chance alone explains the table, and minus the statistic, so that the strongest sorts first.
    """
    rows, columns = table.sum(axis=1, keepdims=True), table.sum(axis=0, keepdims=True)
    expected = rows * columns / np.maximum(table.sum(axis=(0, 1)), 1e-300)
    statistic = 2 * float(special.rel_entr(table, expected).sum())
    row_freedom, column_freedom = (np.maximum((sums > 0).sum(axis=(0, 1)) - 1, 0) for sums in (rows, columns))
    freedom = int(row_freedom @ column_freedom)
    return float(stats.chi2.sf(statistic, freedom)) if freedom else 1.0, -statistic


def _names(labels: Iterable[FittedLabel]) -> str:
    """List the names of the labels' variables."""
    return listed(dict.fromkeys(label.variable.name for label in labels))
