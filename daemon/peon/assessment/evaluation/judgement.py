"""This module judges the rows of one domain: it estimates the failure rate, bounds it, and compares it with a limit."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal

import numpy as np

from peon.arrays import Flags, Floats
from peon.assessment.bounds import Interval, Share
from peon.assessment.coverage.account import Gap
from peon.assessment.coverage.domain import Axis, Domain
from peon.assessment.evaluation.advice import Adviser
from peon.assessment.evaluation.rows import NO_ROW, RETRIED, Method, ResultRows, Untested, Weigher
from peon.assessment.evaluation.shares import WeighedRows
from peon.data.outcomes import FAILED
from peon.wording import percent

Verdict = Literal["pass", "fail", "undecided"]

_LISTED = 100
_CONTRIBUTIONS = 10


@dataclass(frozen=True)
class ClassScores:
    """How well the system answers for one class of the truth or the prediction, with weights and without."""

    precision: Interval
    recall: Interval
    raw_precision: Interval
    raw_recall: Interval


@dataclass(frozen=True)
class Contribution:
    """A class that has more than its share of the failures, be it by chance or not."""

    variable: str
    name: str
    probability: float
    failure_rate: float
    share_of_failures: float
    failures: int


@dataclass(frozen=True, kw_only=True)
class Judgement:
    """What the results say of the whole domain, or of one group. docs/guides/evaluate.md describes each attribute."""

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
    gaps: tuple[Gap, ...] = ()
    missing_cases: int = 0
    refuting_cases: int = 0
    advice: str | None = None
    more_cases: int | None = None
    wrong_label_share: float | None = None


@dataclass(frozen=True)
class Judge:
    """How to weigh the rows, and what to demand of them.

    Attributes:
        axes: The axes of the rows' labels.
        weighers: The first gives the estimates. The bounds are the most cautious of all, so that choosing a weaker
            method never gives a stronger verdict.
        confidence: That of the bounds.
        max_failure: The limit, if there is one.
        has_basis: Whether anything shows how the rows relate to the domain. Without that, there is no verdict.
        any_time: Whether the bounds must hold whenever the test is stopped.
        truth_axis: The position of the axis that holds the right answer, if it is a label.
    """

    axes: Sequence[Axis]
    weighers: Sequence[Weigher]
    confidence: float
    max_failure: float | None
    has_basis: bool = True
    any_time: bool = False
    truth_axis: int | None = None

    def judge(self, domain: Domain, rows: ResultRows, own: Flags | None = None) -> Judgement:
        """Judge the rows that may lie in the domain. If some of them may also lie elsewhere, `own` flags the others."""
        return self.judge_weighed(self.weighed(domain, rows), own)

    def weighed(self, domain: Domain, rows: ResultRows) -> list[WeighedRows]:
        """Weigh the rows in each of the ways."""
        return [WeighedRows(rows, weigher(domain, rows), self.any_time) for weigher in self.weighers]

    def judge_weighed(self, all_weighed: Sequence[WeighedRows], own: Flags | None = None) -> Judgement:
        """Do what `judge` does, for rows that are weighed already."""
        rows = all_weighed[0].rows
        first, risk = all_weighed[0], 1 - self.confidence
        shares = [weighed.failures for weighed in all_weighed]
        uppers = [share.upper(risk) for share in shares]
        at_least, at_most = min(share.lower(risk) for share in shares), max(uppers)
        widest = max(all_weighed, key=lambda weighed: weighed.weights.untested_mass).weights
        counts = rows.counts * (rows.outcomes != NO_ROW) * (True if own is None else own)
        failed, impossible = rows.outcomes == FAILED, (first.weights.each == 0) & (rows.outcomes != NO_ROW)
        raw = _raw(counts, rows.outcomes > FAILED, failed).interval(self.confidence)
        refuting = 0 if rows.refuting is None else round(rows.counts[rows.refuting].sum())
        verdict = self._verdict(at_least, at_most, refuting)
        advice, more_cases, wrong_labels = self._advice(all_weighed[uppers.index(at_most)], verdict)
        return Judgement(
            accuracy=self._interval([share.opposite() for share in shares]),
            failure_rate=self._interval(shares),
            failure_at_least=at_least,
            failure_at_most=at_most,
            raw_accuracy=raw.estimate,
            raw_interval=raw,
            cases=round(counts.sum()),
            failures=round(counts[failed].sum()),
            effective_cases=shares[0].effective_units,
            untested_mass=widest.untested_mass,
            untested=widest.untested,
            bridged_mass=first.weights.bridged_mass,
            impossible_cases=round(counts[impossible].sum()),
            impossible_failures=round(counts[impossible & failed].sum()),
            impossible=tuple(map(self._named, np.unique(rows.labels[impossible], axis=0)[:_LISTED].tolist())),
            unusable_cases=round(rows.counts[first.doubtful & ~impossible & (rows.outcomes != RETRIED)].sum()),
            method=first.weights.method,
            verdict=verdict,
            scores={name: self._scores(at, all_weighed) for at, name in enumerate(rows.names)},
            contributions=self._contributions(first),
            gaps=widest.gaps or all_weighed[-1].weights.gaps,
            missing_cases=round(rows.counts[first.doubtful & (rows.outcomes == NO_ROW)].sum()),
            refuting_cases=refuting,
            advice=advice,
            more_cases=more_cases,
            wrong_label_share=wrong_labels,
        )

    def _verdict(self, at_least: float, at_most: float, refuting: int) -> Verdict | None:
        """Compare the bounds with the limit. No pass rests on a model that the data refutes."""
        if self.max_failure is None:
            return None
        if not self.has_basis:
            return "undecided"
        # A plan may meet its risk exactly, and rounding must not turn that into another verdict.
        if at_most <= self.max_failure * (1 + 1e-12) and not refuting:
            return "pass"
        return "fail" if at_least > self.max_failure else "undecided"

    def _advice(self, weighed: WeighedRows, verdict: Verdict | None) -> tuple[str | None, int | None, float | None]:
        """Return the advice on a verdict, the cases that would decide it, and the wrong labels that would undo it."""
        if self.max_failure is None or not self.has_basis:
            return None, None, None
        adviser = Adviser(weighed, self.axes, self.max_failure, 1 - self.confidence)
        if verdict == "undecided":
            return *adviser.undecided(), None
        if verdict == "pass" and weighed.weights.method in ("cells", "raking") and (found := adviser.wrong_labels()):
            share, part, thinnest = found
            others = "" if thinnest is part else f", and those with {thinnest.name}"
            advice = (
                f"This pass depends on the labels: {part.name} is {percent(part.probability)} of the domain but "
                f"{percent(part.share)} of the rows, so wrong labels on {percent(share)} of the rows could overturn "
                f"it. Check the rows that have that label{others}."
            )
            return advice, None, share
        return None, None, None

    def _interval(self, shares: Sequence[Share]) -> Interval:
        """Return the estimate of the first share, in an interval that holds those of all."""
        intervals = [share.interval(self.confidence) for share in shares]
        return Interval(intervals[0].estimate, min(one.low for one in intervals), max(one.high for one in intervals))

    def _named(self, labels: Sequence[int]) -> dict[str, str]:
        """Name the known classes of one row."""
        pairs = zip(self.axes, labels, strict=True)
        return {axis.name: axis.classes[at] for axis, at in pairs if at >= 0 and axis.sought is None}

    def _scores(self, at: int, all_weighed: Sequence[WeighedRows]) -> ClassScores:
        """Work out the precision and the recall of one class of the answers."""
        rows = all_weighed[0].rows
        true, said, answered = rows.truth == at, rows.predicted == at, rows.outcomes >= 0
        may_be_true, may_be_said = true | (rows.truth < 0), said | (rows.predicted < 0)
        may_hit = may_be_true & may_be_said
        precision = [one.share(true & said, said & ~true, may_hit, may_be_said & ~true) for one in all_weighed]
        # Where the truth is a label, no case of another class can add to this one's recall.
        possible = true if self.truth_axis is not None else None
        recall = [one.share(true & said, true & ~said, may_hit, may_be_true & ~said, possible) for one in all_weighed]
        raw = [_raw(rows.counts * answered, true & said, miss) for miss in (said & ~true, true & ~said)]
        return ClassScores(*(self._interval(shares) for shares in (precision, recall, raw[:1], raw[1:])))

    def _contributions(self, weighed: WeighedRows) -> tuple[Contribution, ...]:
        """List the classes with more than their share of the failures, the largest excess first."""
        rows = weighed.rows
        mass, failed = weighed.each * rows.counts * weighed.placed, (rows.outcomes == FAILED) & weighed.placed
        if not failed.any():
            return ()
        found = []
        for axis, labels in zip(self.axes, rows.labels.T, strict=True):
            own, lost, cases = (
                np.bincount(np.maximum(labels, -1) + 1, summed, len(axis.classes) + 1)[1:].tolist()
                for summed in (mass / weighed.total, mass * failed / weighed.total, rows.counts * failed)
            )
            for at, name in enumerate(axis.classes if axis.sought is None else ()):
                if (share := float(lost[at] * weighed.total / mass[failed].sum())) > own[at] * (1 + 1e-9):
                    found.append(Contribution(axis.name, name, own[at], lost[at] / own[at], share, round(cases[at])))
        return tuple(sorted(found, key=lambda one: one.probability - one.share_of_failures)[:_CONTRIBUTIONS])


def _raw(counts: Floats, hit: Flags, miss: Flags) -> Share:
    """Return a share of the rows as they are, without weights."""
    return Share.counted(float(counts[hit].sum()), float(counts[miss].sum()))
