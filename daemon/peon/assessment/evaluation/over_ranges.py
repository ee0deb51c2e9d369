"""This module holds a verdict on a table over the map's ranges: a pass must hold for every model within them."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import partial

from peon.assessment.evaluation.examination import Examination, Question, examine
from peon.assessment.evaluation.judgement import Judgement
from peon.assessment.ranges import RangeSearch, Trial
from peon.compiled import Model
from peon.wording import listed, percent


@dataclass(frozen=True)
class WorstCase:
    """The model within the map's ranges that comes nearest to breaking the limit, or breaks it most.

    Attributes:
        figures: Its figures, by name, where they differ from the best guesses.
        estimate: The failure rate that the results give under it.
        at_most: The upper bound under it.
        search: How it was searched for.
    """

    figures: dict[str, float]
    estimate: float | None
    at_most: float
    search: str


def over_ranges(model: Model, question: Question, guessed: Examination) -> tuple[Examination, WorstCase | None, str]:
    """Give each judgement its upper bound and its verdict under its own worst model.

    Also return the worst case of all, and sentences for the conclusion. A fail at the best guesses stays as it is.
    """
    if question.limit is None or guessed.overall.verdict == "fail" or not guessed.judge.has_basis:
        return guessed, None, ""
    # Rows that were declared typical of the best guesses are not typical of any other model.
    again = replace(question, samples=guessed.evidence.samples or question.samples, representative=False)
    search = RangeSearch(model, lambda other: examine(other, again), guessed)
    if not search.figures:
        return guessed, None, ""

    def worst(part: Callable[[Examination], Judgement | None]) -> Trial[Judgement]:
        """Search for the worst model of the whole, or of a group, which some models may lack."""
        trial = search.worst(lambda found: _badness(found, part(found)))
        judgement = part(trial.finding)
        assert judgement is not None
        return Trial(trial.values, judgement)

    trials = {name: worst(partial(_group, name)) for name in guessed.groups}
    groups = {name: _held(guessed.groups[name], trial) for name, trial in trials.items()}
    for opened in search.opened_up() if guessed.groups else ():
        for name in [name for name in opened.finding.groups if name not in groups]:
            trials[name] = worst(partial(_group, name))
            groups[name] = _held(replace(trials[name].finding, verdict="pass"), trials[name])
    whole = worst(lambda found: found.whole)
    deciding = max([*trials.values(), *[whole] * guessed.has_rest], key=lambda trial: trial.finding.failure_at_most)
    held = replace(guessed, whole=_held(guessed.whole, whole), groups=groups)
    figures = {figure.name: value for figure, value in deciding.values.items()}
    found = WorstCase(figures, deciding.finding.failure_rate.estimate, deciding.finding.failure_at_most, search.method)
    sentences = [f"That bound is for the worst model within the map's ranges, where {deciding.words}."]
    if held.overall.verdict != "pass":
        sentences = ["At the best guesses alone, it would be a pass."] * (guessed.overall.verdict == "pass")
    labelled = {axis.reference.variable.path for axis in guessed.judge.axes}
    unseen = [figure.variable for figure in search.figures if figure.variable not in labelled]
    if unseen and guessed.evidence.basis != "drawn" and held.overall.verdict == "pass":
        advice = (
            f"The map gives ranges for {listed(dict.fromkeys(unseen))}, but the rows have no such label, so I can't "
            "tell whether the pass holds over them. Add the labels, or test drawn cases."
        )
        held = replace(held, whole=replace(held.whole, verdict="undecided", advice=advice), groups=_undecided(groups))
        sentences = [advice] * bool(groups) + ["At the best guesses alone, it would be a pass."]
    return held, found, " ".join(sentences)


def _group(name: str, found: Examination) -> Judgement | None:
    """Return the judgement of a group, or None if it never occurs under that model."""
    return found.groups.get(name)


def _badness(found: Examination, judgement: Judgement | None) -> float:
    """Score a model by its upper bound. One under which there can be no pass at all is worst."""
    if judgement is None:
        return -1.0
    return judgement.failure_at_most + (not found.judge.has_basis or judgement.refuting_cases > 0)


def _held(guessed: Judgement, worst: Trial[Judgement]) -> Judgement:
    """Give the judgement at the best guesses the upper bound of the worst model, and no pass unless that has one."""
    found = worst.finding
    held = replace(guessed, failure_at_most=max(guessed.failure_at_most, found.failure_at_most))
    if guessed.verdict == "fail" or found.verdict == "pass" or not worst.values:
        return held
    if found.verdict == "fail" or found.advice is None:
        rate = percent(found.failure_rate.estimate or 0.0)
        cause = f"the failure rate is about {rate}" if found.verdict == "fail" else "these rows show nothing"
        advice = f"Where {worst.words}, as the map's ranges allow, {cause}. Narrow the ranges, or mend the system."
        return replace(held, verdict="undecided", advice=advice, more_cases=None, wrong_label_share=None)
    advice = f"The map's ranges are worst where {worst.words}. {found.advice}"
    return replace(held, verdict="undecided", advice=advice, more_cases=found.more_cases, wrong_label_share=None)


def _undecided(groups: dict[str, Judgement]) -> dict[str, Judgement]:
    """Take the pass away from each group."""
    return {name: replace(group, verdict="undecided", advice=None) for name, group in groups.items()}
