"""Estimating from data how strong the arrows into one node of the map are.

A strength is first found as β, the factor on an arrow's term in the coupling (the table of the target's probabilities
given its sources). Where a correlation says the same, that is written instead, since it is easier to read. Copies are
the variables that share one drawn node. An arrow is known by its position among the connectors in the file.
"""

import math
from collections.abc import Mapping
from dataclasses import dataclass, replace

import numpy as np
from scipy import stats

from peon.arrays import Floats
from peon.coupling.problem import CouplingError, Term
from peon.coupling.solver import broken_rules, solve
from peon.model.ontology import Dependency, Variable
from peon.network.couplings import term_of
from peon.network.tables import Network
from peon.notation.faults import Fault
from peon.notation.labels import split_label
from peon.transform.fitting.likelihood import CouplingData, correlation, most_likely
from peon.transform.fitting.result import CONFIDENCE, FittedArrow, Remark
from peon.transform.fitting.tallies import Tallies, pooled
from peon.wording import quoted

Saved = Mapping[int, int]
"""For each connector's position, that of the one in the file which it repeats."""
Strengths = dict[int, FittedArrow]
"""By the position of the connector in the file."""

_Z = float(stats.norm.isf((1 - CONFIDENCE) / 2))
"""How many standard errors an interval reaches to each side."""
_COPIES_AGREE = 1e-4
"""By how much the correlations of copies may differ and still be written as one."""
_SAME_TABLE = 0.02
"""By what share of itself a probability may change when a β is restated as a rounded correlation."""


@dataclass(frozen=True, eq=False)
class ArrowsToFit:
    """The arrows into the copies of one node, with the counts from which their strengths are estimated."""

    copies: list[Variable]
    saved: Saved
    tallies: Tallies

    def fit(self, pairwise: bool) -> tuple[Strengths, list[Remark]]:
        """Estimate each arrow's β, and return the estimates and a remark for each arrow that stays as it is.

        If no case has the target and all its sources, and `pairwise` is set, each arrow gets the correlation that the
        data shows between its two ends.
        """
        dependencies = {
            self.saved[dependency.connector]: (copy, dependency)
            for copy in self.copies
            for dependency in copy.dependencies
        }
        free = [position for position, (_, dependency) in dependencies.items() if dependency.form in ("score", "cost")]
        why = "No case in the data has its target and all that target's sources."
        strengths: Strengths = {}
        if free and (copies_data := [data for copy in self.copies if (data := self._coupling_data(copy, free))]):
            why = "The data does not vary in what it relates."
            informative = np.any([data.features.any(axis=(1, 2)) for data in copies_data], axis=0)
            if informative[: len(free)].any():
                betas, errors = most_likely(
                    [replace(data, features=data.features[informative]) for data in copies_data]
                )
                sought = np.array(free)[informative[: len(free)]].tolist()
                for position, beta, error in zip(sought, betas, errors, strict=False):
                    strengths[position] = _arrow(
                        *dependencies[position], "beta", float(f"{beta:.5g}"), beta - _Z * error, beta + _Z * error
                    )
        elif pairwise:
            strengths = {position: arrow for position in free if (arrow := self._pairwise(*dependencies[position]))}
        remarks = []
        for position, (copy, dependency) in dependencies.items():
            if position not in strengths and dependency.form not in ("rules", "table"):
                cause = why if position in free else "It has no strength to fit."
                message = f"The arrow {quoted(dependency.label, 40)} from {dependency.source.name} stays. {cause}"
                remarks.append(Remark("kept", (copy.path,), copy.node, message))
        return strengths, remarks

    def _coupling_data(self, copy: Variable, free: list[int]) -> CouplingData | None:
        """Gather one copy's counts and its arrows' terms for the search, or return None if there are no counts.

        `free` lists the arrows whose strengths are sought. Cases that break a sharp rule are left out. Each percentage
        on a rule gets a feature after theirs, so that no arrow is credited with what the rule does.
        """
        counts = self.tallies.of(*copy.sources, copy)
        if not copy.dependencies or not counts.instances or copy.marginal is None:
            return None
        rows = counts.cells.sum(axis=-1) / counts.instances
        seen = counts.cells.reshape(rows.size, -1)
        rules = sorted(
            {
                (self.saved[dependency.connector], index)
                for other in self.copies
                for dependency in other.dependencies
                for index, rule in enumerate(dependency.percentages)
                if not rule.sharp
            }
        )
        offset, features, fixed = np.zeros(seen.shape), np.zeros((len(free) + len(rules), *seen.shape)), []
        for dependency in copy.dependencies:
            try:
                term = term_of(dependency, rows, copy.marginal)
            except Fault:  # a polynomial out of reach, which the compile reports
                continue
            if (position := self.saved[dependency.connector]) in free:
                features[free.index(position)] += _feature(term, seen)
            else:
                fixed.append(term)
                offset += _log_kernel(term)
            for index, rule in enumerate(term.percentages):
                if (position, index) in rules:
                    cost = Term("cost", rule.left * (rule.share - rule.right))
                    features[len(free) + rules.index((position, index))] += _feature(cost, seen)
        allowed = (broken_rules(fixed, (len(seen), len(copy.classes))) == 0) & (copy.marginal > 0)
        seen = seen * allowed
        if not seen.any():
            return None
        # Half a case of independence keeps β finite where the data has no exception.
        seen = seen + 0.5 * allowed * np.outer(seen.sum(axis=1) / seen.sum(), copy.marginal)
        occurring = np.ix_(seen.any(axis=1), seen.any(axis=0))

        def variance(values: Floats) -> float:
            """Compute the variance of the sum of these values over all instances, given one for each occurring cell."""
            in_all_cells = np.zeros(seen.shape)
            in_all_cells[occurring] = values
            return counts.instances**2 * counts.corrected_variance(in_all_cells)

        own_features = features[:, occurring[0], occurring[1]]
        return CouplingData(seen[occurring], offset[occurring], own_features, variance if counts.completions else None)

    def _pairwise(self, copy: Variable, dependency: Dependency) -> FittedArrow | None:
        """Estimate an arrow's correlation from its two ends alone, or return None if that is not possible."""
        counts = self.tallies.of(dependency.source, copy)
        reads_one_source = dependency.values.shape[copy.sources.index(dependency.source)] == dependency.values.size > 1
        if dependency.positions is None or not reads_one_source or len(self.copies) > 1 or not counts.instances:
            return None
        term = Term("score", dependency.values.reshape(-1), dependency.positions)
        if not _feature(term, counts.cells).any():
            return None
        seen = counts.cells + 0.5 / counts.cells.size
        r, variance, pull = correlation(seen, term.values, dependency.positions)
        variance = max(variance / counts.raw.cases, counts.corrected_variance(pull))
        return replace(_correlation(copy, dependency, round(r, 4), variance), seen=r)

    def as_correlations(self, strengths: Strengths, network: Network) -> Strengths:
        """Restate strengths as correlations where these give all copies the same coupling without a warning.

        The correlations get the fewest digits that will do. If none will, the strengths are returned as they are.
        """
        copies = [copy for copy in self.copies if copy.dependencies and copy.marginal is not None]
        scores = {
            self.saved[dependency.connector]
            for copy in copies
            for dependency in copy.dependencies
            if dependency.positions is not None
        }
        chosen = {position for position in scores & strengths.keys() if strengths[position].measure == "beta"}
        for digits in (3, 4, 6):
            correlations = {
                position: arrow for position in chosen if (arrow := self._reached(position, copies, network, digits))
            }
            correlations = {
                position: arrow
                for position, arrow in correlations.items()
                if arrow.estimate * strengths[position].estimate > 0
            }
            if correlations and all(self._says_the_same(copy, correlations, network) for copy in copies):
                return strengths | correlations
        return strengths

    def _reached(self, position: int, copies: list[Variable], network: Network, digits: int) -> FittedArrow | None:
        """Compute the correlation that an arrow has in the fitted network, or return None if its copies disagree."""
        by_copy = []
        for copy in copies:
            table = network.tables[copy.path]
            joint = (table.rows[..., None] * table.conditional).reshape(table.rows.size, -1)
            counts = self.tallies.of(*copy.sources, copy)
            for dependency in copy.dependencies:
                if self.saved[dependency.connector] == position and dependency.positions is not None:
                    scores = term_of(dependency, table.rows, table.probabilities).values
                    # The larger variance, since the data may not have the arrow's shape.
                    seen = counts.cells.reshape(joint.shape) + 0.5 * joint
                    r, variance, pull = correlation(joint, scores, dependency.positions)
                    r_seen, variance_seen, _ = correlation(seen, scores, dependency.positions)
                    corrected = counts.corrected_variance(pull) * counts.raw.cases
                    by_copy.append((r, max(variance, variance_seen, corrected), copy, dependency))
        if np.ptp([r for r, *_ in by_copy]) > _COPIES_AGREE:
            return None
        r, variance, copy, dependency = max(by_copy, key=lambda entry: entry[1])
        alone = [self.tallies.of(*other.sources, other).raw for _, _, other, _ in by_copy]
        cases = pooled([replace(counts, cells=np.zeros(1)) for counts in alone]).cases
        arrow = _correlation(copy, dependency, round(r, digits), variance / cases)
        return replace(arrow, seen=r_seen) if len(by_copy) == 1 else arrow

    def _says_the_same(self, copy: Variable, correlations: Strengths, network: Network) -> bool:
        """Tell whether these correlations give a copy nearly the table that it has in the fitted network."""
        assert copy.marginal is not None
        table, terms = network.tables[copy.path], []
        for dependency in copy.dependencies:
            term, arrow = (
                term_of(dependency, table.rows, copy.marginal),
                correlations.get(self.saved[dependency.connector]),
            )
            terms.append(replace(term, measure="correlation", amount=arrow.estimate) if arrow else term)
        try:
            solution = solve(table.rows.reshape(-1), copy.marginal, terms)
        except CouplingError:
            return False
        before = table.conditional.reshape(solution.conditional.shape)
        return not solution.working_against and np.allclose(solution.conditional, before, rtol=_SAME_TABLE, atol=1e-9)


def _feature(term: Term, seen: Floats) -> Floats:
    """Compute which cells of the table an arrow favours: minus its cost, less what one row or column shares.

    The result is all 0 if the cells that were seen tell nothing about the arrow's strength.
    """
    rows, columns = seen.sum(axis=1) / seen.sum(), seen.sum(axis=0) / seen.sum()
    raw = -term.values if term.positions is None else 2 * np.outer(term.values, term.positions)
    feature = raw - (raw @ columns)[:, None]
    feature = feature - rows @ feature
    varies = np.abs(feature[np.ix_(rows > 0, columns > 0)]).max() > 1e-12 * np.abs(raw).max()
    return feature if varies else np.zeros_like(feature)


def _log_kernel(term: Term) -> Floats:
    """Compute the logarithm of the factor that an arrow with a fixed strength puts on each cell of the table."""
    if term.form == "kernel":
        return np.log(np.where(term.values > 0, term.values, 1))
    return term.values * (-term.amount if term.measure == "beta" else math.log(term.amount or 1))


def _correlation(copy: Variable, dependency: Dependency, r: float, variance: float) -> FittedArrow:
    """Describe an arrow by the correlation `r`, with an interval that is symmetric on Fisher's scale (atanh)."""
    inner = max(-1 + 1e-9, min(r, 1 - 1e-9))
    centre, half = math.atanh(inner), _Z * math.sqrt(variance) / (1 - inner**2)
    return _arrow(copy, dependency, "correlation", r, math.tanh(centre - half), math.tanh(centre + half))


def _arrow(copy: Variable, dependency: Dependency, measure: str, amount: float, low: float, high: float) -> FittedArrow:
    """Describe a fitted arrow, with its old label rewritten to carry the new strength."""
    relation, old = split_label(dependency.label)
    # The user's own spelling stays, up to the name of the old strength.
    start = dependency.label.lower().rfind(old.measure) if old else len(dependency.label)
    written = dependency.label[:start].rstrip().rstrip(",;").rstrip() if start >= 0 else relation
    if not relation:
        written = f"{written} linear".lstrip()
    label = f"{written}, {measure}={amount:g}"
    return FittedArrow(dependency.source.path, copy.path, copy.node, label, measure, amount, float(low), float(high))
