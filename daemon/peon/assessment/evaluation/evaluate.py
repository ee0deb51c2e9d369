"""Judging test results by the model."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from numbers import Real
from typing import Any

from peon.assessment.evaluation.domain import Axis, Domain
from peon.assessment.evaluation.judgement import Judge, Judgement, ResultRows, Verdict
from peon.assessment.evaluation.labels import axes_of, column_roles, entity_of
from peon.assessment.evaluation.remarks import assumptions, findings
from peon.assessment.evaluation.result import Evaluation
from peon.assessment.evaluation.tally import ResultCounter, ResultTally
from peon.compiled import Model
from peon.data import Data, DataColumn, DataSource, read_data
from peon.errors import InputError
from peon.network.conditions import Given, read_conditions
from peon.notation.text import matches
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
    """Judge test results: estimate the failure rate in the modelled domain, and compare it with a limit.

    Args:
        model: The model of the domain.
        results: A file, a Polars or pandas table, or a mapping of lists, with a row for each case.
        outcome: The column that says whether a case passed.
        truth: Instead of `outcome`, the column with the right answer.
        predicted: With `truth`, the column with the system's answer.
        by: A variable of which every class must pass by itself.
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

    Returns:
        The estimates, their bounds and the verdict.

    Raises:
        InputError: An argument is wrong, or the results cannot be read.
        ImpossibleCondition: The model never produces a case that meets `given`.
        LimitError: The labels have too many combinations to re-weight over.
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
    roles = column_roles(data, domain, named[-1], by, over, strata["variable"] if strata else None)
    used, split = roles.used, roles.split

    tally = _tally(data, used, named)
    axes, rows = axes_of(data, used, tally.rows([column.path for column in used]), drawn)
    if not (rows.passed >= 0).any():
        raise InputError(f"No case in {data.name} has a result. Fill in {' and '.join(named)}.")
    entity = entity_of(axes, domain.conditions)

    weighted = [at for at, column in enumerate(used) if not drawn or column is roles.strata]
    truth_axis = next((at for at, column in enumerate(used) if truth and matches(truth, [column.name])), None)
    judge = Judge(axes, weighted, "drawn" if drawn else method, confidence, max_failure, tally.together, truth_axis)
    whole = judge.judge(domain, rows)
    groups = {} if split is None else dict(_groups(judge, domain, rows, used.index(split)))

    unused = roles.unused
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


def _tally(data: Data, labels: Sequence[DataColumn], results: tuple[str, ...]) -> ResultTally:
    """Read the rows, and count them by their labels and results."""
    per_instance = "case" in data.extra and any(None in column.reference.numbers for column in data.variables)
    case = data.group or ("case" if per_instance else None)
    counter = ResultCounter(tuple(column.path for column in labels), results, case)
    return ResultTally.sum(list(data.reduced(counter.tally)))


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
        raise InputError(
            f"{argument('max_failure')} is {max_failure!r}. Give a share between 0 and 1, such as 0.01 for 1 %."
        )
    if not (isinstance(confidence, Real) and 0.5 < confidence < 1):
        raise InputError(
            f"{argument('confidence')} is {confidence!r}. Give a share above 0.5 and below 1, such as 0.95."
        )
    if method not in _METHODS:
        raise InputError(f"{argument('method')} is {method!r}. Use auto, cells or raking.")
    if outcome and not (truth or predicted):
        return (outcome,)
    pair = f"{argument('truth')} and {argument('predicted')}"
    if outcome or not (truth and predicted):
        raise InputError(f"Say where the results are: either {argument('outcome')}, or both {pair}.")
    if matches(truth, [predicted]):
        raise InputError(f"{pair} are the same column, so every case would pass. Name two columns.")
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
