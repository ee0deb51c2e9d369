"""This module holds `evaluate`, which checks its arguments, has the table read, and judges it, whole and by group."""

import os
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from numbers import Real
from typing import Any

import numpy as np

from peon.assessment.coverage.domain import Domain
from peon.assessment.evaluation.conclusion import Conclusion
from peon.assessment.evaluation.evidence import Evidence, Request, gather
from peon.assessment.evaluation.judgement import Judge, Judgement, Verdict
from peon.assessment.evaluation.layout import Layout, read_layout
from peon.assessment.evaluation.remarks import assumptions, findings
from peon.assessment.evaluation.result import Evaluation
from peon.assessment.evaluation.rows import NO_ROW
from peon.assessment.evaluation.shares import WeighedRows
from peon.assessment.evaluation.units import NO_COLUMN
from peon.compiled import Model
from peon.data import Data, DataSource, read_data
from peon.data.outcomes import FAILED, AnswerColumns, Outcome, OutcomeColumns
from peon.data.samples import CASE, named_samples
from peon.errors import InputError, LimitError
from peon.network.conditions import Given, read_conditions
from peon.network.references import Reference, find_reference
from peon.notation.text import matches
from peon.sampling.sample import Sample
from peon.wording import argument, counted, percent
from peon.workers import Workers

_METHODS = ("auto", "cells", "raking")
_MOST_GROUPS = 10_000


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
        max_failure: The limit, such as 0.01 for 1 %. Without it there is no verdict.
        confidence: That of the bounds and the verdict.
        given: A condition that limits the verdict to a part of the domain.
        over: The variables to re-weight over; by default, all that label the rows.
        method: How to re-weight: "auto", "cells" or "raking".
        columns: For variables whose column has another name, that name.
        count: The column that says how many cases a row stands for.
        encoding: The encoding of a text file, if it is not UTF-8, UTF-16 or Windows-1252.
        sheet: The sheet of a workbook.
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
        The estimates, their bounds and the verdict.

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
    wanted = _result_columns(outcome, failure, truth, predicted)
    needed = [*(wanted.names if isinstance(wanted, AnswerColumns) else ()), *{case} - {None, NO_COLUMN}]
    data = read_data(
        model,
        results,
        columns=columns,
        count=count,
        extra=[name for name in needed if name],
        optional=[CASE, wanted.name] if isinstance(wanted, Outcome) else [CASE],
        encoding=encoding,
        sheet=sheet,
        workers=Workers(jobs, scheduler),
    )
    samples = [] if sample is None else named_samples(model, sample)
    request = Request(
        _variables(model, by, "by"), _variables(model, over, "over"), method, case, samples, representative
    )
    layout = read_layout(model.ontology, data, wanted, per, samples)
    evidence = gather(Domain(model, read_conditions(model.ontology, given)), data, layout, request)
    _check_results(evidence, data, layout)
    truths = [column.reference for column in layout.labels if truth and matches(truth, [column.name])]
    truth_axis = next((at for at, axis in enumerate(evidence.axes.all) if axis.reference in truths), None)
    has_basis = evidence.basis is not None and not evidence.doubt
    judge = Judge(evidence.axes.all, evidence.weighers, confidence, max_failure, has_basis, sequential, truth_axis)
    return _evaluation(judge, evidence, data, layout)


def _evaluation(judge: Judge, evidence: Evidence, data: Data, layout: Layout) -> Evaluation:
    """Judge the whole domain and each group, and add the words."""
    domain, axes = evidence.domain, evidence.axes
    whole, groups = judge.judge(domain, evidence.rows), dict(_groups(judge, evidence))
    if groups:
        by_axes = [axes.all[at] for at in axes.by]
        has_rest = any(axis.classes != axis.reference.variable.classes for axis in by_axes)
        whole = _with_groups(whole, groups, has_rest)
    by_variables = tuple(axes.all[at].name for at in axes.by)
    by, condition = ", ".join(by_variables) or None, tuple(map(str, domain.conditions))
    entity = None if domain.entity is None else domain.entity.path
    caveats = [*filter(None, [evidence.doubt]), *evidence.caveats, *_about_stopping(judge, evidence, whole)]
    caveats.append(layout.reader.meaning)
    limit = judge.max_failure
    conclusion = str(Conclusion(whole, groups, by, condition, entity, judge.confidence, limit, evidence.basis, caveats))
    result = Evaluation(
        **vars(whole),
        groups=groups,
        by=by,
        variables=tuple(evidence.variables),
        condition=condition,
        entity=entity,
        confidence=judge.confidence,
        max_failure=limit,
        digest=domain.model.digest,
        problems=tuple(map(str, data.problems)),
        assumptions=(),
        findings={},
        conclusion=conclusion,
        basis=evidence.basis,
        by_variables=by_variables,
        sequential=judge.any_time,
    )
    lines = dict(findings(result, axes.all)) | {domain.model.mindmap.root.id: conclusion}
    return replace(result, assumptions=tuple(assumptions(result, evidence, data, layout.reader.names)), findings=lines)


def _groups(judge: Judge, evidence: Evidence) -> Iterator[tuple[str, Judgement]]:
    """Judge each combination of classes that can occur, by the model under the condition of those classes."""
    axes, rows = [judge.axes[at] for at in evidence.axes.by], evidence.rows
    if not axes:
        return
    labels, cells = rows.labels[:, evidence.axes.by], np.argwhere(evidence.domain.table(axes) > 0)
    if len(cells) > _MOST_GROUPS:
        raise LimitError(f"{argument('by')} makes {len(cells):,} groups. Name fewer variables, or coarsen them.")
    for cell in cells:
        pairs = list(zip(axes, cell.tolist(), strict=True))
        if all(at < len(axis.reference.variable.classes) for axis, at in pairs):
            group = evidence.domain.within(*(axis.condition(at) for axis, at in pairs))
            may_belong = ((labels == cell) | (labels < 0)).all(axis=1)
            judged = judge.judge(group, rows.where(may_belong), (labels[may_belong] == cell).all(axis=1))
            yield ", ".join(axis.classes[at] for axis, at in pairs), judged


def _with_groups(whole: Judgement, groups: Mapping[str, Judgement], has_rest: bool) -> Judgement:
    """Give the whole the verdict of its groups. They speak for it, unless it `has_rest` that lies in no group."""
    verdicts: set[Verdict | None] = {group.verdict for group in groups.values()}
    if has_rest or whole.verdict == "fail":
        verdicts.add(whole.verdict)
    elif whole.refuting_cases and whole.verdict:
        verdicts.add("undecided")
    verdict = "fail" if "fail" in verdicts else "undecided" if "undecided" in verdicts else verdicts.pop()
    deciding = [group for group in groups.values() if group.verdict == verdict]
    if not deciding:
        return replace(whole, verdict=verdict)
    more = [group.more_cases for group in deciding if group.more_cases]
    shares = [group.wrong_label_share for group in deciding if group.wrong_label_share]
    more_cases, share = sum(more) if len(more) == len(deciding) else None, min(shares, default=None)
    return replace(whole, verdict=verdict, advice=None, more_cases=more_cases, wrong_label_share=share)


def _about_stopping(judge: Judge, evidence: Evidence, whole: Judgement) -> Iterator[str]:
    """Say whether the pass of a run that stopped early would hold if it was stopped because of its results."""
    if not evidence.stopped_early or judge.any_time or whole.verdict != "pass" or judge.max_failure is None:
        return
    # The run may have stopped because its next case crashed.
    rows = evidence.rows.with_strays(NO_ROW, 1)
    weighed = WeighedRows(rows, judge.weighers[-1](evidence.domain, rows), any_time=True)
    if not evidence.axes.by and weighed.failures.upper(1 - judge.confidence) <= judge.max_failure:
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


def _variables(model: Model, names: str | Sequence[str] | None, option: str) -> list[Reference]:
    """Return the variables that an option names, each once."""
    listed_names = [names] if isinstance(names, str) else names or []
    if not isinstance(listed_names, Sequence) or not all(isinstance(name, str) for name in listed_names):
        raise InputError(f"{argument(option)} takes the name of a variable, or a list of such names.")
    return list(dict.fromkeys(find_reference(model.ontology, name) for name in listed_names))


def _check_results(evidence: Evidence, data: Data, layout: Layout) -> None:
    """Refuse a table without results, and one whose column of results may well mean the opposite."""
    rows, reader = evidence.rows, layout.reader
    known, failed = rows.counts[rows.outcomes >= 0].sum(), rows.counts[rows.outcomes == FAILED].sum()
    if not known and (len(rows.counts) or not evidence.domain.conditions):
        raise InputError(f"No case in {data.name} has a result. Fill in {' and '.join(reader.names[:2])}.")
    if isinstance(reader, OutcomeColumns) and reader.outcome.doubtful and failed > known / 2:
        cells = data.first_chunk(reader.names).extra.values()
        if any(map(reader.outcome.has_yes_or_no, cells)):
            cause = f"{percent(failed / known)} of {counted(round(known), 'result')} would count as failed"
            raise reader.outcome.refusal(data.name, cause)
