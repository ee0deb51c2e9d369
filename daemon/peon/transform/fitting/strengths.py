"""The strengths of the arrows into one drawn node."""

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


@dataclass(frozen=True, eq=False)
class ArrowsToFit:
    """The arrows into the copies of one node."""

    copies: list[Variable]
    saved: Saved
    tallies: Tallies

    def fit(self, pairwise: bool) -> tuple[Strengths, list[Remark]]:
        """Each β. If no case has all sources, and `pairwise`, the correlations that the data does show."""
        dependencies = {self.saved[d.connector]: (copy, d) for copy in self.copies for d in copy.dependencies}
        free = [at for at, (_, dependency) in dependencies.items() if dependency.form in ("score", "cost")]
        why = "No case in the data has its target and all that target's sources."
        found: Strengths = {}
        if free and (evidence := [one for copy in self.copies if (one := self._evidence(copy, free))]):
            why = "The data does not vary in what it relates."
            telling = np.any([one.features.any(axis=(1, 2)) for one in evidence], axis=0)
            if telling.any():
                betas, errors = most_likely([replace(one, features=one.features[telling]) for one in evidence])
                for at, beta, error in zip(np.array(free)[telling].tolist(), betas, errors, strict=True):
                    found[at] = _arrow(
                        *dependencies[at], "beta", float(f"{beta:.5g}"), beta - _Z * error, beta + _Z * error
                    )
        elif pairwise:
            found = {at: arrow for at in free if (arrow := self._pairwise(*dependencies[at]))}
        remarks = []
        for at, (copy, dependency) in dependencies.items():
            if at not in found and dependency.form not in ("rules", "table"):
                cause = why if at in free else "It has no strength to fit."
                message = f"The arrow {quoted(dependency.label, 40)} from {dependency.source.name} stays. {cause}"
                remarks.append(Remark("kept", (copy.path,), copy.node, message))
        return found, remarks

    def _evidence(self, copy: Variable, free: list[int]) -> CouplingData | None:
        counts = self.tallies.of(*copy.sources, copy)
        if not copy.dependencies or not counts.instances or copy.marginal is None:
            return None
        rows = counts.cells.sum(axis=-1) / counts.instances
        seen = counts.cells.reshape(rows.size, -1)
        offset, features, fixed = np.zeros(seen.shape), np.zeros((len(free), *seen.shape)), []
        for dependency in copy.dependencies:
            try:
                term = term_of(dependency, rows, copy.marginal)
            except Fault:  # a polynomial out of reach, which the compile reports
                continue
            if (at := self.saved[dependency.connector]) in free:
                features[free.index(at)] += _feature(term, seen)
            else:
                fixed.append(term)
                offset += _log_kernel(term)
        allowed = (broken_rules(fixed, (len(seen), len(copy.classes))) == 0) & (copy.marginal > 0)
        seen = seen * allowed
        if not seen.any():
            return None
        # Half a case of independence keeps β finite where the data has no exception.
        seen = seen + 0.5 * allowed * np.outer(seen.sum(axis=1) / seen.sum(), copy.marginal)
        live = np.ix_(seen.any(axis=1), seen.any(axis=0))
        return CouplingData(seen[live], offset[live], features[:, live[0], live[1]])

    def _pairwise(self, copy: Variable, dependency: Dependency) -> FittedArrow | None:
        counts = self.tallies.of(dependency.source, copy)
        own = dependency.values.shape[copy.sources.index(dependency.source)] == dependency.values.size > 1
        if dependency.positions is None or not own or len(self.copies) > 1 or not counts.instances:
            return None
        term = Term("score", dependency.values.reshape(-1), dependency.positions)
        if not _feature(term, counts.cells).any():
            return None
        seen = counts.cells + 0.5 / counts.cells.size
        r, variance = correlation(seen, term.values, dependency.positions)
        return replace(_correlation(copy, dependency, round(r, 4), variance / counts.cases), seen=r)

    def as_correlations(self, strengths: Strengths, network: Network) -> Strengths:
        """The same couplings, said by correlations wherever one number says it for all copies without a warning."""
        copies = [copy for copy in self.copies if copy.dependencies and copy.marginal is not None]
        scores = {self.saved[d.connector] for copy in copies for d in copy.dependencies if d.positions is not None}
        chosen = {at for at in scores & strengths.keys() if strengths[at].measure == "beta"}
        for digits in (3, 4, 6):
            found = {at: arrow for at in chosen if (arrow := self._reached(at, copies, network, digits))}
            found = {at: arrow for at, arrow in found.items() if arrow.estimate * strengths[at].estimate > 0}
            if found and all(self._says_the_same(copy, found, network) for copy in copies):
                return strengths | found
        return strengths

    def _reached(self, at: int, copies: list[Variable], network: Network, digits: int) -> FittedArrow | None:
        found = []
        for copy in copies:
            table = network.tables[copy.path]
            joint = (table.rows[..., None] * table.conditional).reshape(table.rows.size, -1)
            counts = self.tallies.of(*copy.sources, copy)
            for dependency in copy.dependencies:
                if self.saved[dependency.connector] == at and dependency.positions is not None:
                    scores = term_of(dependency, table.rows, table.probabilities).values
                    # The larger variance, since the data may not have the arrow's shape.
                    seen = counts.cells.reshape(joint.shape) + 0.5 * joint
                    r, variance = correlation(joint, scores, dependency.positions)
                    r_seen, variance_seen = correlation(seen, scores, dependency.positions)
                    found.append((r, max(variance, variance_seen), copy, dependency))
        if np.ptp([r for r, *_ in found]) > 1e-4:
            return None
        r, variance, copy, dependency = found[0]
        alone = [self.tallies.of(*other.sources, other) for _, _, other, _ in found]
        cases = pooled([replace(counts, cells=np.zeros(1)) for counts in alone]).cases
        arrow = _correlation(copy, dependency, round(r, digits), variance / cases)
        return replace(arrow, seen=r_seen) if len(found) == 1 else arrow

    def _says_the_same(self, copy: Variable, found: Strengths, network: Network) -> bool:
        assert copy.marginal is not None
        table, terms = network.tables[copy.path], []
        for dependency in copy.dependencies:
            term, arrow = term_of(dependency, table.rows, copy.marginal), found.get(self.saved[dependency.connector])
            terms.append(replace(term, measure="correlation", amount=arrow.estimate) if arrow else term)
        try:
            solution = solve(table.rows.reshape(-1), copy.marginal, terms)
        except CouplingError:
            return False
        before = table.conditional.reshape(solution.conditional.shape)
        return not solution.working_against and np.allclose(solution.conditional, before, rtol=0.02, atol=1e-9)


def _feature(term: Term, seen: Floats) -> Floats:
    """Minus the cost, less what depends on the row or the column alone; 0 if nothing is left on the cells seen."""
    rows, columns = seen.sum(axis=1) / seen.sum(), seen.sum(axis=0) / seen.sum()
    raw = -term.values if term.positions is None else 2 * np.outer(term.values, term.positions)
    feature = raw - (raw @ columns)[:, None]
    feature = feature - rows @ feature
    return feature * (np.abs(feature[np.ix_(rows > 0, columns > 0)]).max() > 1e-12 * np.abs(raw).max())


def _log_kernel(term: Term) -> Floats:
    if term.form == "kernel":
        return np.log(np.where(term.values > 0, term.values, 1))
    return term.values * (-term.amount if term.measure == "beta" else math.log(term.amount or 1))


def _correlation(copy: Variable, dependency: Dependency, r: float, variance: float) -> FittedArrow:
    """The interval is symmetric on Fisher's scale."""
    inner = max(-1 + 1e-9, min(r, 1 - 1e-9))
    centre, half = math.atanh(inner), _Z * math.sqrt(variance) / (1 - inner**2)
    return _arrow(copy, dependency, "correlation", r, math.tanh(centre - half), math.tanh(centre + half))


def _arrow(copy: Variable, dependency: Dependency, measure: str, amount: float, low: float, high: float) -> FittedArrow:
    relation, old = split_label(dependency.label)
    # The user's own spelling stays, up to the name of the old strength.
    start = dependency.label.lower().rfind(old.measure) if old else len(dependency.label)
    written = dependency.label[:start].rstrip().rstrip(",;").rstrip() if start >= 0 else relation
    label = f"{written if relation else f'{written} linear'.lstrip()}, {measure}={amount:g}"
    return FittedArrow(dependency.source.path, copy.path, copy.node, label, measure, amount, float(low), float(high))
