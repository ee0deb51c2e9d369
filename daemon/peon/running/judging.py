"""This module judges a test under the map as it now stands: each group of each requirement, over the map's ranges."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace

from peon.assessment.bounds import Share
from peon.assessment.evaluation.advice import rounded_cases, times_to_decide
from peon.assessment.evaluation.by_requirement import WORST_FIRST, combined
from peon.assessment.evaluation.drawn import design_of_model
from peon.assessment.evaluation.judgement import Verdict
from peon.assessment.ranges import RangeSearch, Trial
from peon.compiled import Model
from peon.requirements import Requirement
from peon.running.evidence import StreamEvidence
from peon.running.plan import ranges_of
from peon.running.recorded_test import RecordedTest
from peon.running.results import Reading
from peon.running.streams import JudgedGroup, groups_of
from peon.sampling.likelihood import difference
from peon.wording import counted, listed, percent

_HOPELESS_TIMES = 1_000
_FEW_ERRORS = 8
"""If so many cases have no usable result, and none has one, later ones are not expected to."""
_NEW_TEST = "Start a new test under another name."


@dataclass(frozen=True)
class GroupVerdict:
    """The verdict on one combination of the `classes` of a requirement's `By`, with figures as for a requirement."""

    classes: list[str]
    verdict: Verdict
    cases: int
    failures: int
    errors: int
    estimate: float | None
    at_least: float
    at_most: float


@dataclass(frozen=True)
class RequirementVerdict:
    """The verdict on one requirement. With groups, the rates are those of the group that does worst.

    Attributes:
        name: The requirement's name.
        verdict: pass, fail or undecided.
        limit: Its limit.
        cases: How many cases count for it.
        failures: In how many of them something failed.
        errors: How many of them lack a result.
        estimate: The best guess at the failure rate, at the map's best guesses. It leaves the errors out.
        at_least: The lower bound, at the map's best guesses.
        at_most: The upper bound. Unless the verdict is a fail, it is that of the worst model within the ranges.
        changed: Whether the requirement, the model or its ranges changed after the test was planned.
        more_cases: If undecided, about how many more cases would decide it; None if no number would.
        best_guess_verdict: The verdict without the ranges.
        worst_case: The figures of the worst model within the ranges, by name.
        conclusion: All that in words.
        groups: With `By`, the verdict on each group.
        eased: If it asks for less than was planned, what its limit or confidence was and is, in words.
    """

    name: str
    verdict: Verdict
    limit: float
    cases: int = 0
    failures: int = 0
    errors: int = 0
    estimate: float | None = None
    at_least: float = 0.0
    at_most: float = 1.0
    changed: bool = False
    more_cases: int | None = None
    best_guess_verdict: Verdict = "undecided"
    worst_case: dict[str, float] | None = None
    conclusion: str = ""
    groups: list[GroupVerdict] = field(default_factory=list)
    eased: str | None = None


def worst_first(one: RequirementVerdict | GroupVerdict) -> tuple[int, float]:
    """Return a key that sorts fails first and passes last, and each kind from the highest upper bound down."""
    return WORST_FIRST.index(one.verdict), -one.at_most


@dataclass(frozen=True, eq=False)
class Standing:
    """How one group stands.

    Attributes:
        guessed: The verdict at the best guesses.
        verdict: That over the ranges.
        at_least: The lower bound at the best guesses.
        at_most: The upper bound, under the `worst` model if that was searched for.
        share: The evidence that gives the upper bound.
        worst: The worst model within the ranges.
        hopeless: Whether no further case can decide it.
    """

    guessed: Verdict
    verdict: Verdict
    at_least: float
    at_most: float
    share: Share
    worst: Trial[Model] | None = None
    hopeless: bool = False

    @property
    def needs_cases(self) -> bool:
        """Whether it is undecided, and more cases may decide it."""
        return self.verdict == "undecided" and not self.hopeless


class GroupJudge:
    """Judges one group, by the stream that covers it best."""

    def __init__(self, test: RecordedTest, group: JudgedGroup, search: RangeSearch[Model]) -> None:
        self.group, self._search, self._test = group, search, test
        self._risk, self._limit = 1 - group.requirement.confidence, group.requirement.limit
        self.evidence = self._best_stream()
        self._under = {test.current: self.evidence}

    def under(self, model: Model, keep: bool = True) -> StreamEvidence:
        """Return the evidence under another model. With `keep`, it is remembered and only grows from then on."""
        self._test.checkpoint()
        if model in self._under:
            return self._under[model]
        stream = self.evidence.stream
        evidence = StreamEvidence(stream, self._test.progress[stream.place], self.group, self.group.domain(model))
        if keep:
            self._under[model] = evidence
        return evidence

    def verdict_by(self, share: Share) -> Verdict:
        """Return the verdict that some evidence gives."""
        if share.upper(self._risk) <= self._limit:
            return "pass"
        return "fail" if share.lower(self._risk) > self._limit else "undecided"

    def standing(self, thorough: bool = True) -> Standing:
        """Judge the group. Unless `thorough`, the ranges are searched only if it passes at the best guesses."""
        share = self.evidence.share()
        at_least, at_most = share.lower(self._risk), share.upper(self._risk)
        guessed: Verdict = "pass" if at_most <= self._limit else "fail" if at_least > self._limit else "undecided"
        standing = Standing(guessed, guessed, at_least, at_most, share)
        if self._search.figures and (guessed == "pass" or (thorough and guessed == "undecided")):
            worst = self._search.worst(self._upper)
            share = self.under(worst.finding).share()
            verdict = self.verdict_by(share)
            standing = Standing(
                guessed,
                "pass" if verdict == guessed == "pass" else "undecided",
                at_least,
                share.upper(self._risk),
                share,
                worst,
                verdict == "fail" and guessed == "pass",
            )
        return replace(
            standing, hopeless=standing.hopeless or (standing.verdict == "undecided" and self._too_hidden(share))
        )

    def _too_hidden(self, share: Share) -> bool:
        """Tell whether the part that the stream does not cover rules out a pass, while a fail is not in sight."""
        return share.hidden_hits >= self._limit and share.counts.sum() > 0 and (share.estimate or 0) <= self._limit

    def _upper(self, model: Model) -> float:
        """Return the upper bound under a model, or 0 if the group never occurs in it."""
        return (
            self.under(model).share().upper(self._risk)
            if model in self._under or self.group.domain(model).probability
            else 0.0
        )

    def _best_stream(self) -> StreamEvidence:
        """Choose the stream that was planned for this group, or else the one that covers it best."""
        test, group, domain = self._test, self.group, self.group.domain(self._test.current)
        options = [StreamEvidence(stream, test.progress[stream.place], group, domain) for stream in test.streams]
        alike = [one for one in options if one.stream.group.part == group.part]
        if alike:
            return next((one for one in alike if one.stream.group.requirement.name == group.requirement.name), alike[0])
        return min(options, key=lambda one: (round(one.reach.uncovered / self._limit, 1), one.reach.cap))

    def more_cases(self, standing: Standing) -> int | None:
        """Return about how many more cases would decide the group, or None if no number would."""
        share, cases = standing.share, self._test.progress[self.evidence.stream.place].counted
        if standing.hopeless or (share.estimate is None and self.evidence.counts()[2] >= _FEW_ERRORS):
            return None
        # A fail is judged at the best guesses, and only a pass under the worst model.
        if (self.evidence.estimate() or 0.0) > self._limit:
            share = self.evidence.share()
        elif self._fails_only_at_worst(standing):
            return None
        if not cases or share.estimate is None:
            expected = self.group.requirement.expected
            share, cases = (
                replace(Share.counted(expected, 1 - expected), any_time=True, expected=expected / self._limit),
                1,
            )
        times = times_to_decide(share, self._limit, self._risk)
        if times is None or (times > _HOPELESS_TIMES and cases > 1 / self._limit):
            return None
        return rounded_cases((times - 1) * cases)

    def _fails_only_at_worst(self, standing: Standing) -> bool:
        """Tell whether the estimate is within the limit at the best guesses, and beyond it under the worst model."""
        return (self.evidence.estimate() or 0.0) <= self._limit < (standing.share.estimate or 0.0)

    def group_verdict(self, standing: Standing) -> GroupVerdict:
        """Give the figures of the group by itself."""
        rates = self.evidence.estimate(), standing.at_least, standing.at_most
        return GroupVerdict(list(self.group.classes), standing.verdict, *self.evidence.counts(), *rates)

    def obstacles(self, standing: Standing) -> Iterator[str]:
        """Say what stands in the way of a verdict, other than too few cases."""
        progress = self._test.progress[self.evidence.stream.place]
        if progress.ahead:
            first = self.evidence.stream.number(progress.counted)
            yield f"Case {first} has no result yet, so {counted(len(progress.ahead), 'later one')} cannot count."
        if errors := self.evidence.counts()[2]:
            yield f"{counted(errors, 'case')} without a usable result count against a pass."
            if fault := progress.faults.get(Reading.of(self.group.requirement)):
                yield f"In case {self.evidence.stream.number(fault[0])}: {fault[1].rstrip('.')}."
            if (self.evidence.estimate() or 0.0) <= self._limit < self.evidence.estimate_with_errors():
                yield from ["While so many lack a result, more cases will not help."] * (errors >= _FEW_ERRORS)
        if (uncovered := self.evidence.reach.uncovered) > self._limit / 10:
            yield f"This test draws no case for {percent(uncovered)} of that part of the domain. {_NEW_TEST}"
        if standing.worst and standing.guessed == "pass":
            yield f"It passes at the map's best guesses, but not where {standing.worst.words}, as the ranges allow."
        if standing.worst and standing.guessed == "pass" and standing.hopeless:
            yield "More cases will not help: narrow the ranges, or mend the system."
        elif standing.worst and self._fails_only_at_worst(standing):
            yield (
                f"Where {standing.worst.words}, the rate looks to be {percent(standing.share.estimate or 0.0)}. "
                "If that holds, more cases will not help: narrow the ranges, or mend the system."
            )


class TestJudge:
    """Judges all requirements of the current map by one test.

    Attributes:
        obstacle: Why the test's cases cannot speak for the current model, if they cannot.
        groups: The judge of each group of each requirement.
    """

    def __init__(self, test: RecordedTest) -> None:
        self.test, model = test, test.current
        self.obstacle = difference(design_of_model(test.plan.model), design_of_model(model))
        self.search = RangeSearch(model, lambda other: other, model)
        groups = [] if self.obstacle else groups_of(model, model.requirements)
        self.groups = [GroupJudge(test, group, self.search) for group in groups]
        self.model_changed = test.plan.model.digest != model.digest or test.plan.ranges != ranges_of(model)

    def removed(self) -> list[str]:
        """Name the planned requirements that the map no longer has."""
        names = {one.name for one in self.test.current.requirements}
        planned = dict.fromkeys(group.requirement.name for group in self.test.plan.groups)
        return [name for name in planned if name not in names]

    def standings(self, thorough: bool = True) -> list[Standing]:
        """Judge each group."""
        return [judge.standing(thorough) for judge in self.groups]

    def verdicts(self, standings: Sequence[Standing], advised: bool = True) -> tuple[RequirementVerdict, ...]:
        """Sum the groups up by requirement. Unless `advised`, the words and the cases to come are left out."""
        pairs = list(zip(self.groups, standings, strict=True))
        return tuple(
            self._verdict(one, [pair for pair in pairs if pair[0].group.requirement is one], advised)
            for one in self.test.current.requirements
        )

    def _undrawn_group(self, requirement: Requirement, groups: Sequence[JudgedGroup]) -> str | None:
        """Say so if the ranges allow a group that the best guesses rule out, since no case is drawn for that."""
        for trial in self.search.opened_up() if requirement.by else ():
            if undrawn := [one for one in groups_of(trial.finding, [requirement]) if one not in groups]:
                return (
                    f"Undecided: where {trial.words}, as the ranges allow, there is the group "
                    f"({', '.join(undrawn[0].classes)}), of which no case is drawn. Move that best guess so that it "
                    f"occurs. {_NEW_TEST}"
                )
        return None

    def _eased(self, requirement: Requirement, judge: GroupJudge) -> str | None:
        """Say how a requirement asks for less than the planned one of its name, or else of its part of the domain."""
        drawn = judge.evidence.stream.group
        options = [one.requirement for one in self.test.plan.groups if one.requirement.name == requirement.name]
        options += [drawn.requirement] * (drawn.part == judge.group.part)
        if not options:
            return None
        figures = [("limit", options[0].limit, requirement.limit)] * (requirement.limit > options[0].limit)
        if requirement.confidence < options[0].confidence:
            figures.append(("confidence", options[0].confidence, requirement.confidence))
        words = [f"{name} was {percent(was, exact=True)}, now {percent(now, exact=True)}" for name, was, now in figures]
        return "; ".join(words) or None

    def _verdict(
        self, requirement: Requirement, pairs: Sequence[tuple[GroupJudge, Standing]], advised: bool
    ) -> RequirementVerdict:
        """Give the verdict on one requirement from those on its groups."""
        planned = [replace(group.requirement, node=requirement.node) for group in self.test.plan.groups]
        changed = self.model_changed or requirement not in planned
        if not pairs:
            reason = f"Undecided: the test's cases do not fit the map, since {self.obstacle}. {_NEW_TEST}"
            return RequirementVerdict(requirement.name, "undecided", requirement.limit, changed=True, conclusion=reason)
        verdict = combined(standing.verdict for _, standing in pairs)
        if verdict == "pass" and (undrawn := self._undrawn_group(requirement, [own.group for own, _ in pairs])):
            cases = sum(own.evidence.counts()[0] for own, _ in pairs)
            found = RequirementVerdict(requirement.name, "undecided", requirement.limit, cases, changed=changed)
            return replace(found, best_guess_verdict="pass", conclusion=undrawn)
        deciding = [pair for pair in pairs if pair[1].verdict == verdict]
        judge, worst = max(deciding, key=lambda pair: pair[1].at_least if verdict == "fail" else pair[1].at_most)
        cases, failures, errors = map(sum, zip(*(own.evidence.counts() for own, _ in pairs), strict=True))
        figures = {figure.name: value for figure, value in worst.worst.values.items()} if worst.worst else None
        guessed = combined(standing.guessed for _, standing in pairs)
        rates = judge.evidence.estimate(), worst.at_least, worst.at_most
        found = RequirementVerdict(
            requirement.name,
            verdict,
            requirement.limit,
            cases,
            failures,
            errors,
            *rates,
            changed,
            None,
            guessed,
            figures,
            eased=self._eased(requirement, judge),
        )
        if requirement.by:
            found = replace(found, groups=[own.group_verdict(standing) for own, standing in pairs])
        if not advised:
            return found
        more = [own.more_cases(standing) for own, standing in deciding] if verdict == "undecided" else [None]
        found = replace(found, more_cases=None if None in more else sum(filter(None, more)))
        groups = [", ".join(own.group.classes) for own, _ in deciding if own.group.classes and verdict != "pass"]
        failing = any((own.evidence.estimate() or 0.0) > requirement.limit for own, _ in deciding)
        return replace(found, conclusion=" ".join(_sentences(found, requirement, groups, judge, worst, failing)))


def _sentences(
    found: RequirementVerdict,
    requirement: Requirement,
    groups: Sequence[str],
    judge: GroupJudge,
    standing: Standing,
    failing: bool,
) -> Iterator[str]:
    """Put the verdict on a requirement into words.

    `groups` are those that decide it, if it is no pass. It is `failing` if an estimate is above the limit.
    """
    limit, level = percent(found.limit, exact=True), f"{percent(requirement.confidence, exact=True)} confidence"
    rate = f"the failure rate per {requirement.per}" if requirement.per else "the failure rate"
    scope = (
        f" for {listed((f'({name})' for name in groups), most=4)}"
        if groups
        else " in every group" * bool(requirement.by)
    )
    if found.verdict == "pass":
        ranged = f", even where {standing.worst.words}" if standing.worst and standing.worst.values else ""
        yield f"Pass: with {level}, {rate} is at most {percent(found.at_most)}{scope}{ranged}. The limit is {limit}."
    elif found.verdict == "fail":
        yield f"Fail: with {level}, {rate} is at least {percent(found.at_least)}{scope}. The limit is {limit}."
    else:
        span = f"between {percent(found.at_least)} and {percent(found.at_most)}"
        yield f"Undecided: {rate} lies {span}{scope}, and the limit is {limit}."
        yield from (obstacles := list(judge.obstacles(standing)))
        if found.more_cases:
            end = ", as a fail: the estimate is above the limit" if failing else ""
            yield f"If the rate stays as it is, about {counted(found.more_cases, 'more case')} would decide it{end}."
        elif not obstacles:
            yield "It is too close to the limit for a test of a practical size to tell."
    if found.estimate is not None and judge.evidence.counts()[2]:
        yield (
            f"The estimate of {percent(found.estimate)} leaves the errors out, so it is too low if they are the hard "
            f"cases. Had they all failed, it would be {percent(judge.evidence.estimate_with_errors())}."
        )
    if found.eased:
        yield f"The requirement was eased after the test was planned: its {found.eased}."
    if found.changed:
        yield "The map has changed since the test was planned, and the results are judged under it as it now stands."
