"""From counted results to estimates, bounds and a verdict."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Literal

import numpy as np

from peon.arrays import Flags, Floats, Integers
from peon.assessment.evaluation.domain import Axis, Domain
from peon.assessment.evaluation.intervals import Interval, WeightedShare, WeightSums
from peon.assessment.evaluation.weights import Method, Untested, weigh

Verdict = Literal["pass", "fail", "undecided"]


@dataclass(frozen=True, eq=False)
class ResultRows:
    """The distinct rows of the results. A negative number stands for what is missing or unknown."""

    labels: Integers
    """A class for each row and axis."""
    passed: Integers
    counts: Floats
    truth: Integers
    predicted: Integers
    """Both are places in `names`."""
    names: tuple[str, ...] = ()

    def where(self, kept: Flags) -> "ResultRows":
        """Some of them."""
        counts, truth, predicted = self.counts[kept], self.truth[kept], self.predicted[kept]
        return ResultRows(self.labels[kept], self.passed[kept], counts, truth, predicted, self.names)


@dataclass(frozen=True)
class ClassScores:
    """For one class of the truth or the prediction."""

    precision: Interval
    recall: Interval
    raw_precision: Interval
    raw_recall: Interval


@dataclass(frozen=True)
class Contribution:
    """A class in which failures gather."""

    variable: str
    name: str
    probability: float
    failure_rate: float
    share_of_failures: float
    failures: int


@dataclass(frozen=True, kw_only=True)
class Judgement:
    """What the results say of the whole domain, or of one group. docs/evaluate.md describes each attribute."""

    accuracy: Interval
    failure_rate: Interval
    failure_at_least: float
    failure_at_most: float
    raw_accuracy: float | None
    raw_interval: Interval
    cases: int
    failures: int
    effective_cases: float
    untested_mass: float
    untested: tuple[Untested, ...]
    bridged_mass: float | None
    impossible_cases: int
    impossible_failures: int
    impossible: tuple[dict[str, str], ...]
    unusable_cases: int
    method: Method
    verdict: Verdict | None
    scores: dict[str, ClassScores]
    contributions: tuple[Contribution, ...]


@dataclass(frozen=True)
class Judge:
    """How to weigh the rows, and what to demand of them."""

    axes: Sequence[Axis]
    over: Sequence[int]
    """The axes to re-weight over."""
    method: str
    confidence: float
    max_failure: float | None
    together: float = 1.0
    truth_axis: int | None = None

    def judge(self, domain: Domain, everything: ResultRows, strays: ResultRows | None = None) -> Judgement:
        """`strays` are rows that may belong to this domain, or not."""
        axes = [self.axes[at] for at in self.over]
        usable = (everything.labels[:, self.over] >= 0).all(axis=1) & (everything.passed >= 0)
        rows, doubtful = everything.where(usable), [everything.where(~usable), *filter(None, [strays])]
        method = "cells" if self.method == "drawn" else self.method
        weights = weigh(domain, axes, rows.labels[:, self.over], rows.counts, method)
        failed, impossible = rows.passed == 0, weights.each == 0
        share = self._share(weights.each, rows.counts, failed, ~failed, weights.untested_mass)
        share = _with_doubts(share, doubtful)
        raw = _raw(everything.counts, everything.passed == 1, everything.passed == 0).interval(self.confidence)
        tested, risk = share.hits + share.misses, 1 - self.confidence
        at_least, at_most = share.lower(risk), share.upper(risk)
        return Judgement(
            accuracy=share.opposite().interval(self.confidence),
            failure_rate=share.interval(self.confidence),
            failure_at_least=at_least,
            failure_at_most=at_most,
            raw_accuracy=raw.estimate,
            raw_interval=raw,
            cases=round(everything.counts.sum()),
            failures=round(everything.counts[everything.passed == 0].sum()),
            effective_cases=tested.total**2 / tested.squares / self.together if tested.total else 0.0,
            untested_mass=weights.untested_mass,
            untested=weights.untested,
            bridged_mass=weights.bridged_mass,
            impossible_cases=round(rows.counts[impossible].sum()),
            impossible_failures=round(rows.counts[impossible & failed].sum()),
            impossible=tuple(
                {axis.reference.path: axis.classes[at] for axis, at in zip(axes, cell, strict=True)}
                for cell in np.unique(rows.labels[impossible][:, self.over], axis=0)[:100]
            ),
            unusable_cases=round(sum(part.counts.sum() for part in doubtful)),
            method="drawn" if self.method == "drawn" else weights.method,
            verdict=self._verdict(at_least, at_most),
            scores={
                name: self._scores(at, rows, weights.each, share, everything) for at, name in enumerate(rows.names)
            },
            contributions=self._contributions(rows, weights.each),
        )

    def _share(self, each: Floats, counts: Floats, hit: Flags, miss: Flags, untested: float) -> WeightedShare:
        hits, misses = WeightSums.of(each, counts * hit), WeightSums.of(each, counts * miss)
        part = untested / (untested + hits.total + misses.total) if untested else 0.0
        return WeightedShare(hits, misses, float(each.max(initial=0)), untested=part, together=self.together)

    def _verdict(self, at_least: float, at_most: float) -> Verdict | None:
        if self.max_failure is None:
            return None
        # A plan may meet its risk exactly, and rounding must not turn that into another verdict.
        if at_most <= self.max_failure * (1 + 1e-12):
            return "pass"
        return "fail" if at_least > self.max_failure else "undecided"

    def _scores(
        self, at: int, rows: ResultRows, each: Floats, whole: WeightedShare, everything: ResultRows
    ) -> ClassScores:
        true, said = rows.truth == at, rows.predicted == at
        # Where the truth is a label, no case of another class can add to this one's recall.
        own = each * true if self.truth_axis in self.over else each
        weighted = [
            self._share(weights, rows.counts, true & said, miss, whole.untested)
            for weights, miss in ((each, said & ~true), (own, true & ~said))
        ]
        doubts = whole.possible_hits, whole.possible_misses
        weighted = [replace(one, possible_hits=doubts[1], possible_misses=doubts[0]) for one in weighted]
        counts = everything.counts * (everything.passed >= 0)
        true, said = everything.truth == at, everything.predicted == at
        raw = [_raw(counts, true & said, miss) for miss in (said & ~true, true & ~said)]
        return ClassScores(*(share.interval(self.confidence) for share in (*weighted, *raw)))

    def _contributions(self, rows: ResultRows, each: Floats) -> tuple[Contribution, ...]:
        """Those with more than their share of the failures, the largest excess first."""
        mass, failed = each * rows.counts, (rows.passed == 0) & (each > 0)
        total, failing = mass.sum(), mass[failed].sum()
        found = []
        for axis, labels in zip(self.axes, rows.labels.T, strict=True) if failing else ():
            own, lost, cases = (
                np.bincount(labels + 1, summed, len(axis.classes) + 1)[1:].tolist()
                for summed in (mass / total, mass * failed / total, rows.counts * failed)
            )
            for at, name in enumerate(axis.classes):
                if (share := float(lost[at] * total / failing)) > own[at] * (1 + 1e-9):
                    found.append(
                        Contribution(axis.reference.path, name, own[at], lost[at] / own[at], share, round(cases[at]))
                    )
        return tuple(sorted(found, key=lambda one: one.probability - one.share_of_failures)[:10])


def _raw(counts: Floats, hit: Flags, miss: Flags) -> WeightedShare:
    hits, misses = float(counts[hit].sum()), float(counts[miss].sum())
    return WeightedShare(WeightSums(hits, hits), WeightSums(misses, misses), 1.0)


def _with_doubts(share: WeightedShare, doubtful: Sequence[ResultRows]) -> WeightedShare:
    """A row without a place may weigh as much as any. One without an outcome may have either."""
    counts = (float(sum(part.counts[part.passed != other].sum() for part in doubtful)) for other in (1, 0))
    hits, misses = (WeightSums(count * share.heaviest, count * share.heaviest**2) for count in counts)
    return replace(share, possible_hits=hits, possible_misses=misses)
