"""Judging test results by the model."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from numbers import Real
from typing import Any

from peon.assessment.evaluation.domain import Axis, Domain
from peon.assessment.evaluation.judgement import Judge, Judgement, ResultRows, Verdict
from peon.assessment.evaluation.labels import axes_of, entity_of, needed_column, usable_columns
from peon.assessment.evaluation.remarks import assumptions, findings
from peon.assessment.evaluation.result import Evaluation
from peon.assessment.evaluation.tally import ResultCounter, ResultTally
from peon.compiled import Model
from peon.data import Data, DataColumn, DataSource, read_data
from peon.errors import InputError
from peon.network.conditions import Given, read_conditions
from peon.network.references import find_reference
from peon.notation.text import matches
from peon.workers import Workers

_METHODS = ("auto", "cells", "raking")


def evaluate(
    model: Model,
    results: DataSource,
    *,
    outcome: str | None = None,
    truth: str | None = None,
    predicted: str | None = None,
    by: str | None = None,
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
) -> Evaluation:
    """The accuracy in the modelled domain, from a file or table with an `outcome`, or with `truth` and `predicted`.

    Results are re-weighted `over` all variables that label them, unless some are named. With `max_failure` there is
    a verdict, which with `by` is a pass only if each class of that variable passes.
    `jobs` local processes, or the workers of a Dask `scheduler`, share out a folder of Parquet files.
    """
    named = _checked(outcome, truth, predicted, max_failure, confidence, method)
    data = read_data(
        model,
        results,
        columns=columns,
        count=count,
        extra=named,
        optional=["case"],
        encoding=encoding,
        sheet=sheet,
        workers=Workers(jobs, scheduler),
    )
    source = data.provenance
    sampled = Domain(model, read_conditions(model.ontology, source.condition if source else ()))
    domain = sampled.within(*read_conditions(model.ontology, given))
    model.query(given=domain.conditions)  # refuses an impossible one
    drawn = source is not None and source.trusted and domain == sampled and method == "auto" and not over
    strata = source.record.get("stratify") if source and drawn else None
    # The model may describe the result too, and weighting by that would only give the model's own figure back.
    outputs = [column for column in data.variables if matches(named[-1], [column.name])]

    def column_of(name: str, option: str) -> DataColumn:
        return needed_column(data, find_reference(model.ontology, name), outputs, option)

    split = None if by is None else column_of(by, "--by")
    chosen = [column_of(name, "--over") for name in ([over] if isinstance(over, str) else over)]
    chosen = chosen or usable_columns([column for column in data.variables if column not in outputs])
    limited = {part.reference for part in domain.conditions}
    fixed = [column for column in data.variables if column.reference in limited and column.variable.kind != "subset"]
    design = [column_of(strata["variable"], "the strata")] if strata else []
    wanted = {*chosen, *fixed, *design, split} - set(outputs)
    used = [column for column in data.variables if column in wanted]
    per_instance = "case" in data.extra and any(None in column.reference.numbers for column in data.variables)
    counter = ResultCounter(
        tuple(column.path for column in used), named, data.group or ("case" if per_instance else None)
    )
    tally = ResultTally.sum(list(data.reduced(counter.tally)))
    axes, rows = axes_of(data, used, tally.rows(counter.paths), drawn)
    if not (rows.passed >= 0).any():
        raise InputError(f"No case in {data.name} has a result. Fill in {' and '.join(named)}.")
    entity = entity_of(axes, domain.conditions)
    weighted = [at for at, column in enumerate(used) if not drawn or column in design]
    truth_axis = next((at for at, column in enumerate(used) if truth and matches(truth, [column.name])), None)
    judge = Judge(axes, weighted, "drawn" if drawn else method, confidence, max_failure, tally.together, truth_axis)
    whole = judge.judge(domain, rows)
    groups = {} if split is None else dict(_groups(judge, domain, rows, used.index(split)))
    unused = [column.path for column in data.variables if column not in used and column not in outputs]
    variables = tuple(used[at].path for at in weighted)
    result = Evaluation(
        **vars(replace(whole, verdict=_verdict(whole, groups, None if split is None else axes[used.index(split)]))),
        groups=groups,
        by=None if split is None else split.path,
        variables=variables,
        condition=tuple(map(str, domain.conditions)),
        entity=None if entity is None else entity.path,
        confidence=confidence,
        max_failure=max_failure,
        digest=model.digest,
        problems=tuple(map(str, data.problems)),
        assumptions=(),
        findings={},
    )
    return _remarked(result, model, data, axes, unused, tally.together)


def _remarked(
    result: Evaluation, model: Model, data: Data, axes: Sequence[Axis], unused: Sequence[str], together: int
) -> Evaluation:
    lines = dict(findings(result, axes)) | {model.mindmap.root.id: result.conclusion}
    return replace(result, assumptions=tuple(assumptions(result, data, unused, together)), findings=lines)


def _checked(
    outcome: str | None,
    truth: str | None,
    predicted: str | None,
    max_failure: float | None,
    confidence: float,
    method: str,
) -> tuple[str, ...]:
    """The columns that hold the result."""
    if max_failure is not None and not (isinstance(max_failure, Real) and 0 < max_failure < 1):
        raise InputError(f"--max-failure is {max_failure!r}. Give a share between 0 and 1, such as 0.01 for 1 %.")
    if not (isinstance(confidence, Real) and 0.5 < confidence < 1):
        raise InputError(f"--confidence is {confidence!r}. Give a share above 0.5 and below 1, such as 0.95.")
    if method not in _METHODS:
        raise InputError(f"--method is {method!r}. Use auto, cells or raking.")
    if outcome and not (truth or predicted):
        return (outcome,)
    if outcome or not (truth and predicted):
        raise InputError("Say where the results are: either --outcome COL, or both --truth COL and --predicted COL.")
    if matches(truth, [predicted]):
        raise InputError("--truth and --predicted are the same column, so every case would pass. Name two columns.")
    return truth, predicted


def _groups(judge: Judge, domain: Domain, rows: ResultRows, at: int) -> Iterator[tuple[str, Judgement]]:
    """Each class that can occur, judged by the model under the condition of that class."""
    axis, own = judge.axes[at], rows.labels[:, at]
    judge = replace(judge, over=sorted({*judge.over, at}))
    shares = domain.table([axis])
    for index, name in enumerate(axis.reference.variable.classes):
        if shares[index] > 0:
            group = domain.within(axis.condition(index))
            yield name, judge.judge(group, rows.where(own == index), rows.where(own < 0))


def _verdict(whole: Judgement, groups: Mapping[str, Judgement], axis: Axis | None) -> Verdict | None:
    """Groups that all pass speak for the whole, unless some cases are in none."""
    verdicts = {group.verdict for group in groups.values()}
    if axis is None or axis.classes != axis.reference.variable.classes or whole.verdict == "fail":
        verdicts.add(whole.verdict)
    return "fail" if "fail" in verdicts else "undecided" if "undecided" in verdicts else verdicts.pop()
