"""This module holds `evaluate`, which checks its arguments, has the results judged, and puts that into words."""

import os
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from numbers import Real
from typing import Any

from peon.assessment.evaluation.by_requirement import by_requirement
from peon.assessment.evaluation.conclusion import Conclusion
from peon.assessment.evaluation.evidence import Evidence
from peon.assessment.evaluation.examination import Examination, Question, examine
from peon.assessment.evaluation.judgement import Judge, Judgement
from peon.assessment.evaluation.over_ranges import over_ranges
from peon.assessment.evaluation.remarks import assumptions, findings
from peon.assessment.evaluation.result import Evaluation
from peon.assessment.evaluation.rows import NO_ROW
from peon.assessment.evaluation.shares import WeighedRows
from peon.assessment.evaluation.weak_spots import weaknesses_of, with_weaknesses
from peon.compiled import Model
from peon.data import DataSource, Missing, ReadingChoices
from peon.data.detections import matching_rule
from peon.data.outcomes import AnswerColumns, Outcome
from peon.data.samples import named_samples
from peon.errors import InputError
from peon.network.conditions import Given, read_conditions
from peon.notation.text import matches
from peon.sampling.sample import Sample
from peon.wording import argument
from peon.workers import Workers

_METHODS = ("auto", "cells", "raking")


def evaluate(
    model: Model,
    results: DataSource,
    *,
    outcome: str | None = None,
    truth: str | None = None,
    predicted: str | None = None,
    by: str | Sequence[str] | None = None,
    max_failure: float | None = None,
    confidence: float = 0.95,
    given: Given = (),
    over: str | Sequence[str] = (),
    method: str = "auto",
    columns: Mapping[str, str] | None = None,
    count: str | None = None,
    encoding: str | None = None,
    sheet: str | None = None,
    missing: Missing = (),
    units: Mapping[str, str] | None = None,
    sensor: str | None = None,
    detections: str | os.PathLike[str] | None = None,
    overlap: float | None = None,
    min_score: float | None = None,
    jobs: int = 1,
    scheduler: Any = None,
    failure: str | None = None,
    sample: "str | os.PathLike[str] | Sample | Sequence[str | os.PathLike[str] | Sample] | None" = None,
    case: str | None = None,
    per: str | None = None,
    representative: bool = False,
    sequential: bool = False,
) -> Evaluation:
    """Judge test results: estimate the failure rate in the modelled domain, and compare it with a limit.

    Args:
        model: The model of the domain.
        results: A file, a Polars or pandas table, or a mapping of lists, with a row for each case.
        outcome: The column that says whether a case passed. Columns such as `pedestrian[0]/detected` are results per
            instance, and `outcome="detected"` reads them all.
        truth: Instead of `outcome`, the column with the right answer.
        predicted: With `truth`, the column with the system's answer.
        by: One or more variables. Every combination of their classes must pass by itself.
        max_failure: The limit, such as 0.01 for 1 %. Without it the map's requirements are judged; if it has none,
            there is no verdict.
        confidence: That of the bounds and the verdict.
        given: A condition that limits the verdict to a part of the domain.
        over: The variables to re-weight over; by default, all that label the rows.
        method: How to re-weight: "auto", "cells" or "raking".
        columns: For variables whose column has another name, that name.
        count: The column that says how many cases a row stands for.
        encoding: The encoding of a text file, if it is not UTF-8, UTF-16 or Windows-1252.
        sheet: The sheet of a workbook.
        missing: Texts or numbers that stand for a missing value, besides NA, -999 and the like.
        units: The unit of a column's numbers, as in `{"speed": "m/s"}`, where the data does not say it.
        sensor: The sensor whose labels are read, if a label file has several.
        detections: A file with a detector's results in COCO's format. They are matched to the objects that `results`
            labels, and each object is then detected or missed.
        overlap: The least intersection over union at which a detection matches an object.
        min_score: The least score at which a detection counts.
        jobs: How many local processes share out a folder of Parquet files.
        scheduler: Instead of `jobs`, the address of a Dask scheduler, or a `distributed.Client`.
        failure: Instead of `outcome`, a column in which 1 or true means failed; or "COLUMN=TEXT,TEXT", with the texts
            that do.
        sample: The sample from which the cases come, as its file or as a `Sample`, or a list of them. By default it is
            looked for beside the results.
        case: The column whose value is shared by rows that belong together, such as the frames of one drive. By default
            it is looked for; "none" says that all rows are independent.
        per: The entity of which each row is an instance, if the labels do not show it.
        representative: Whether you vouch that the rows are independent draws from the domain. If their labels agree
            with the model, they then count without weights.
        sequential: Whether the bounds must hold whenever the test is stopped, so that cases may be added until it is
            decided. They are wider then.

    Returns:
        The estimates, their bounds and the verdict, and where the system is weak.

    Raises:
        InputError: An argument is wrong, or the results cannot be read.
        ImpossibleCondition: The model never produces a case that meets `given`.
        LimitError: The labels have too many combinations to re-weight over.

    Example:
        >>> model = peon.load("weather.mm")
        >>> cases = model.sample(400, seed=1)
        >>> log = {"case": range(400), "passed": [True] * 400}
        >>> result = peon.evaluate(model, log, outcome="passed", sample=cases, max_failure=0.01)
        >>> result.verdict, result.basis
        ('pass', 'drawn')
    """
    _check_options(max_failure, confidence, method)
    _check_detections(results, detections, overlap, min_score)
    by_requirements = max_failure is None and bool(model.check().requirements)
    named = bool(outcome or failure or truth or predicted)
    reading = ReadingChoices(
        columns=columns, count=count, encoding=encoding, sheet=sheet, missing=missing, units=units, sensor=sensor
    )
    reading |= ReadingChoices(detections=detections, overlap=overlap, min_score=min_score)
    question = Question(
        results,
        {**reading, "workers": Workers(jobs, scheduler)},
        _result_columns(outcome, failure, truth, predicted) if named or not by_requirements else Outcome("passed"),
        max_failure,
        confidence,
        [str(part) for part in read_conditions(model.check().ontology, given)],
        _names(by, "by"),
        _names(over, "over"),
        method,
        [] if sample is None else named_samples(model, sample),
        case,
        per,
        representative,
        sequential,
    )
    if not by_requirements:
        result, found = _answer(model, question)
        return with_weaknesses(result, weaknesses_of(found), model)
    if per is not None or confidence < 0.95:
        option = argument("per" if per else "confidence")
        raise InputError(f"The map's requirements settle {option}. Leave it out, or give {argument('max_failure')}.")
    result = by_requirement(model, question, named, _answer)
    conclusion = " ".join([result.conclusion, *_about_detections(question)])
    return replace(result, conclusion=conclusion, findings={**result.findings, model.mindmap.root.id: conclusion})


def _about_detections(question: Question) -> list[str]:
    """Say what counted as detected, if a detector's results were matched to labelled objects."""
    reading = question.reading
    return [] if reading.get("detections") is None else [matching_rule(reading["overlap"], reading["min_score"])]


def _answer(model: Model, question: Question) -> tuple[Evaluation, Examination]:
    """Judge the results at the best guesses and over the map's ranges, and add the words. Also return the former."""
    guessed = examine(model, question)
    found, worst_case, about_ranges = over_ranges(model, question, guessed)
    evidence, whole, reader = found.evidence, found.overall, found.layout.reader
    domain, axes = evidence.domain, evidence.axes
    by_variables = tuple(axes.all[at].name for at in axes.by)
    by, condition = ", ".join(by_variables) or None, tuple(map(str, domain.conditions))
    entity = None if domain.entity is None else domain.entity.path
    stopping = _about_stopping(found.judge, evidence, whole, worst_case is not None)
    caveats = [
        *filter(None, [evidence.doubt]),
        *evidence.caveats,
        *stopping,
        reader.meaning,
        *_about_detections(question),
    ]
    demands = question.confidence, question.limit
    conclusion = str(
        Conclusion(whole, found.groups, by, condition, entity, *demands, evidence.basis, caveats, about_ranges)
    )
    result = Evaluation(
        **vars(whole),
        groups=dict(found.groups),
        by=by,
        variables=tuple(evidence.variables),
        condition=condition,
        entity=entity,
        confidence=question.confidence,
        max_failure=question.limit,
        digest=model.digest,
        problems=tuple(map(str, found.data.problems)),
        assumptions=(),
        findings={},
        conclusion=conclusion,
        basis=evidence.basis,
        by_variables=by_variables,
        sequential=question.sequential,
        best_guess_verdict=guessed.overall.verdict,
        worst_case=worst_case,
    )
    lines = dict(findings(result, axes.all)) | {model.mindmap.root.id: conclusion}
    trusted = tuple(assumptions(result, evidence, found.data, reader.names))
    return replace(result, assumptions=trusted, findings=lines), guessed


def _about_stopping(judge: Judge, evidence: Evidence, whole: Judgement, ranged: bool) -> Iterator[str]:
    """Say whether the pass of a run that stopped early would hold if it was stopped because of its results."""
    if not evidence.stopped_early or judge.any_time or whole.verdict != "pass" or judge.max_failure is None:
        return
    # The run may have stopped because its next case crashed.
    rows = evidence.rows.with_strays(NO_ROW, 1)
    weighed = WeighedRows(rows, judge.weighers[-1](evidence.domain, rows), any_time=True)
    if not (evidence.axes.by or ranged) and weighed.failures.upper(1 - judge.confidence) <= judge.max_failure:
        yield "The pass holds whatever the reason for stopping was."
    else:
        yield f"The pass holds only if the results had no say in when to stop; otherwise use {argument('sequential')}."


def _check_options(max_failure: float | None, confidence: float, method: str) -> None:
    """Refuse a limit, a confidence or a method that makes no sense."""
    if max_failure is not None and not (isinstance(max_failure, Real) and 0 < max_failure < 1):
        raise InputError(
            f"{argument('max_failure')} is {max_failure!r}. Give a share between 0 and 1, such as 0.01 for 1 %."
        )
    if not (isinstance(confidence, Real) and 0.5 < confidence < 1):
        raise InputError(
            f"{argument('confidence')} is {confidence!r}. Give a share above 0.5 and below 1, such as 0.95."
        )
    if method not in _METHODS:
        raise InputError(f"{argument('method')} is {method!r}. Use auto, cells or raking.")


def _check_detections(results: DataSource, detections: object, overlap: float | None, min_score: float | None) -> None:
    """Refuse options for a detector's results where they would have no effect."""
    if detections is None:
        if overlap is not None or min_score is not None:
            option = argument("min_score" if overlap is None else "overlap")
            raise InputError(f"{option} says which detections count. Name their file with {argument('detections')}.")
    elif not (isinstance(results, str | os.PathLike) and os.fspath(results).lower().endswith(".json")):
        raise InputError(f"With {argument('detections')}, the data must be a .json file of COCO annotations. Name one.")


def _result_columns(
    outcome: str | None, failure: str | None, truth: str | None, predicted: str | None
) -> Outcome | AnswerColumns:
    """Return where the results are, or refuse options that name none or several places."""
    pair = f"{argument('truth')} and {argument('predicted')}"
    marked = None
    if failure:
        name, _, texts = (part.strip() for part in failure.partition("="))
        marked = Outcome(name, True, tuple(filter(None, map(str.strip, texts.split(",")))))
    if marked and not (truth or predicted) and (not outcome or matches(outcome, [marked.name])):
        return marked
    if outcome and not (truth or predicted or failure):
        return Outcome(outcome)
    if outcome or failure or not (truth and predicted):
        raise InputError(
            f"Say where the results are: either {argument('outcome')}, or {argument('failure')}, or both {pair}."
        )
    if matches(truth, [predicted]):
        raise InputError(f"{pair} are the same column, so every case would pass. Name two columns.")
    return AnswerColumns(truth, predicted)


def _names(names: str | Sequence[str] | None, option: str) -> Sequence[str]:
    """Return the names of the variables that an option gives, as a list."""
    found = [names] if isinstance(names, str) else names or []
    if not isinstance(found, Sequence) or not all(isinstance(name, str) for name in found):
        raise InputError(f"{argument(option)} takes the name of a variable, or a list of such names.")
    return found
