"""This module judges a table of results against each requirement of the map, and sums the verdicts up."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace

from peon.assessment.evaluation.examination import Examination, Question, examine
from peon.assessment.evaluation.judgement import Verdict
from peon.assessment.evaluation.result import Evaluation, RequirementResult
from peon.assessment.evaluation.weak_spots import weaknesses_of, with_weaknesses
from peon.assessment.weaknesses.result import Weaknesses
from peon.compiled import Model
from peon.data.outcomes import AnswerColumns, Outcome
from peon.errors import ImpossibleCondition, InputError
from peon.notation.text import key
from peon.requirements import Requirement
from peon.wording import argument, counted, listed, quoted

WORST_FIRST = ("fail", "undecided", "pass")


def combined(verdicts: Iterable[str | None]) -> Verdict:
    """Return pass if all verdicts are, fail if one is, and else undecided."""
    found = set(verdicts)
    return "fail" if "fail" in found else "pass" if found == {"pass"} else "undecided"


def summary(results: Sequence[tuple[str, str | None]]) -> str:
    """Sum up requirements, each given by its name and verdict, in a sentence that starts with the verdict."""
    verdict = combined(one for _, one in results)
    if verdict == "pass":
        few = {1: "the requirement is", 2: "both requirements are"}
        return f"Pass: {few.get(len(results), f'all {len(results)} requirements are')} met."
    clauses = []
    for kind, words in (("fail", "not met"), ("undecided", "undecided"), ("pass", "met")):
        if names := [quoted(name) for name, one in results if one == kind]:
            many = counted(len(names), "requirement") if len(names) > 4 else listed(names)
            clauses.append(f"{many} {'is' if len(names) == 1 else 'are'} {words}")
    return f"{verdict.capitalize()}: {'; '.join(clauses)}."


def by_requirement(
    model: Model,
    question: Question,
    columns_named: bool,
    answer: Callable[[Model, Question], tuple[Evaluation, Examination]],
) -> Evaluation:
    """Judge each requirement. The evaluation that is returned has the figures of the one that does worst.

    `columns_named` says whether the user named the columns of the results, and `answer` judges one question.
    """
    columns = _result_columns(model.requirements, question.columns if columns_named else None)
    judged: list[tuple[Requirement, Evaluation | InputError | ImpossibleCondition]] = []
    first_by_verdict: dict[str | None, tuple[Question, Examination]] = {}
    for requirement, own in zip(model.requirements, columns, strict=True):
        asked = replace(
            question,
            columns=own,
            limit=requirement.limit,
            confidence=max(requirement.confidence, question.confidence if question.confidence > 0.95 else 0),
            given=[*requirement.given, *question.given],
            by=[*requirement.by, *question.by],
            per=requirement.per,
            strict=True,
        )
        try:
            evaluation, found = answer(model, asked)
            judged.append((requirement, evaluation))
            first_by_verdict.setdefault(evaluation.verdict, (asked, found))
        except (InputError, ImpossibleCondition) as fault:
            judged.append((requirement, fault))
    evaluations = [(requirement, one) for requirement, one in judged if isinstance(one, Evaluation)]
    if not evaluations:
        raise InputError(f"I can't judge the requirement {quoted(judged[0][0].name)}. {judged[0][1]}")
    results = tuple(_result(requirement, one) for requirement, one in judged)
    shown, worst = min(evaluations, key=lambda pair: WORST_FIRST.index(pair[1].verdict or "undecided"))
    conclusion = summary([(one.name, one.verdict) for one in results])
    if question.given:
        conclusion += f" That holds only given {listed(question.given)}, and not for the requirements as they stand."
    lines = {requirement.node: result.conclusion for (requirement, _), result in zip(judged, results, strict=True)}
    worst = with_weaknesses(worst, _weaknesses(model, question, *first_by_verdict[worst.verdict]), model)
    return replace(
        worst,
        verdict=combined(one.verdict for one in results),
        best_guess_verdict=combined(one.best_guess_verdict for one in results),
        requirements=results,
        requirement=shown.name,
        max_failure=None,
        conclusion=conclusion,
        findings={**worst.findings, **lines, model.mindmap.root.id: conclusion},
    )


def _weaknesses(model: Model, question: Question, asked: Question, found: Examination) -> Weaknesses:
    """Search the result of the requirement that was `asked`. Only the cut keeps to its part of the domain."""
    if list(asked.given) == list(question.given):
        return weaknesses_of(found)
    try:
        whole = examine(model, replace(asked, given=question.given, by=(), limit=None))
    except InputError:
        return weaknesses_of(found)
    own = weaknesses_of(found) if found.overall.verdict == "fail" else Weaknesses()
    return replace(weaknesses_of(whole), cut=own.cut, cut_sought=own.cut_sought)


def _result_columns(
    requirements: Sequence[Requirement], named: Outcome | AnswerColumns | None
) -> list[Outcome | AnswerColumns]:
    """Return where each requirement's results are.

    Columns that the user named stand in for an outcome that all requirements share, or else for those not stated.
    """
    rules = [requirement.outcome for requirement in requirements]
    shared = len({key(rule.name) for rule in rules}) == 1
    found: list[Outcome | AnswerColumns] = []
    for rule in rules:
        if named is None or (rule.stated and not shared):
            found.append(Outcome(rule.name, rule=rule if rule.operator else None))
        elif rule.operator and isinstance(named, Outcome) and not named.marks_failures:
            found.append(Outcome(named.name, rule=replace(rule, name=named.name)))
        else:
            found.append(named)
    if named is not None and not shared and all(rule.stated for rule in rules):
        raise InputError(
            f"The requirements name their own outcomes, {listed(dict.fromkeys(map(str, rules)))}, so I can't tell for "
            f"which your column stands. Name the columns so and give no option for a column of results, or give "
            f"{argument('max_failure')}."
        )
    return found


def _result(requirement: Requirement, found: Evaluation | InputError | ImpossibleCondition) -> RequirementResult:
    """Sum up the evaluation of one requirement, or the reason why there is none."""
    if not isinstance(found, Evaluation):
        reason = f"Undecided: I can't judge this requirement. {found}"
        return RequirementResult(requirement.name, "undecided", requirement.limit, conclusion=reason)
    judged = [group for group in found.groups.values() if group.verdict == found.verdict] or [found]
    worst = max(judged, key=lambda one: one.failure_at_least if found.verdict == "fail" else one.failure_at_most)
    return RequirementResult(
        requirement.name,
        found.verdict or "undecided",
        requirement.limit,
        found.cases,
        found.failures,
        worst.failure_rate.estimate,
        worst.failure_at_least,
        worst.failure_at_most,
        found.more_cases,
        found.basis,
        found.best_guess_verdict or "undecided",
        found.worst_case,
        found.conclusion,
    )
