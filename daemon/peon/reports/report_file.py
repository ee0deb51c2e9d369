"""Provides `peon.report`, which writes a model as a requirements document.

The document can also hold evidence: a test plan, the evaluation of test results, and an audit of whether a data set is
balanced as the model says. This file works those out, and refuses arguments that would have no effect.
"""

import os
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any

from peon.assessment.conformance.audit import conform
from peon.assessment.conformance.result import Conformance
from peon.assessment.evaluation.evaluate import evaluate
from peon.assessment.evaluation.result import Evaluation
from peon.assessment.planning.planner import plan
from peon.compiled import Model
from peon.data import DataSource, Missing, ReadingChoices, read_header
from peon.errors import InputError, LimitError
from peon.mindmap.files import same_file, write_atomically
from peon.network.conditions import Given
from peon.notation.text import matches
from peon.reports.document import CASES, ResultChapter, report_html
from peon.running.identity import file_hash
from peon.wording import listed

_MOST_CASES = 100
_PLAN = (
    "What a test needs. It was worked out for this document, and is no record of an earlier plan. "
    "peon run stops as soon as the evidence allows, and so may take fewer cases."
)


def report(
    model: Model,
    out: str | os.PathLike[str],
    *,
    results: "DataSource | Evaluation | None" = None,
    data: "DataSource | Conformance | None" = None,
    outcome: str | None = None,
    truth: str | None = None,
    predicted: str | None = None,
    by: str | Sequence[str] | None = None,
    max_failure: float | None = None,
    expected: float | None = None,
    confidence: float = 0.95,
    power: float = 0.8,
    given: Given = (),
    over: str | Sequence[str] = (),
    method: str = "auto",
    tolerance: float = 0.01,
    case: str | None = None,
    columns: Mapping[str, str] | None = None,
    count: str | None = None,
    encoding: str | None = None,
    sheet: str | None = None,
    missing: Missing = (),
    units: Mapping[str, str] | None = None,
    sensor: str | None = None,
    n: int = CASES,
    seed: int = 0,
    failure: str | None = None,
    sample: Any = None,
    per: str | None = None,
    representative: bool = False,
    sequential: bool = False,
    name: str | None = None,
) -> None:
    """Write the model as one self-contained HTML document, to read in a browser or to print.

    The first page has the map's requirements with their verdicts, from the record that `peon.run` keeps beside the map
    or from `results`. `max_failure` or the requirements add a test plan, and `data` its audit. The same input gives the
    same file.

    Args:
        model: The model, from `peon.load`.
        out: The file to write. Its name must end in .html or .htm.
        results: Test results to judge: a file or table as `peon.evaluate` takes it, or an `Evaluation` of this model.
            An `Evaluation` brings its own `by`, `max_failure`, `confidence` and `given`.
        data: Labelled cases to audit: a file or table as `peon.conform` takes it, or a `Conformance` of this model.
        outcome: The column of `results` that says whether each case passed.
        truth: The column of `results` with the right answers. Use it with `predicted`, in place of `outcome`.
        predicted: The column of `results` with the answers of the system under test.
        by: One or more variables whose classes are planned and judged one by one. All of them must pass.
        max_failure: The highest acceptable failure rate, such as 0.01. Without it, the map's requirements are used.
            With neither, there is no plan and no verdict.
        expected: The failure rate that the plan expects. It is half of `max_failure` unless given.
        confidence: The confidence level of the plan, the bounds and the verdict.
        power: The chance that a system with the `expected` failure rate passes the planned test.
        given: A condition, such as "wind=calm", for the sample cases, the results and a plan with `by`. All else
            describes the whole model.
        over: The variables by which the results are re-weighted to match the model. By default, all that label them.
        method: How the results are judged, as in `peon.evaluate`.
        tolerance: How far the shares in `data` may be from the model's and still conform, as a total variation
            distance: the share of cases that would have to change class.
        case: The column that says which rows belong to one case or scene: in `data`, and in `results` if they have it.
        columns: For each variable whose column has another name, that name. It applies to `results` and `data` alike,
            as do the next six.
        count: The column that says how many cases each row stands for.
        encoding: The files' text encoding, if it is not UTF-8, UTF-16 or Windows-1252.
        sheet: The sheet of a workbook to read, if several hold data.
        missing: Texts or numbers that stand for a missing value, besides NA, -999 and the like.
        units: The unit of a column's numbers, as in `{"speed": "m/s"}`, where the data does not say it.
        sensor: The sensor whose labels are read, if a label file has several.
        n: How many sample cases to show, from 0 to 99.
        seed: The seed from which the sample cases are drawn.
        failure: In place of `outcome`, the column of `results` that marks failures, as in `peon.evaluate`.
        sample: The sample from which the `results` come, as in `peon.evaluate`.
        per: The entity of which each row of `results` is an instance, if the labels do not show it.
        representative: Whether you vouch that the `results` are independent draws from the domain.
        sequential: Whether the bounds must hold whenever the test is stopped.
        name: The recorded test whose verdicts are shown. By default, it is the one that was planned last.

    Returns:
        None. The document is in `out`.

    Raises:
        ModelError: The model has errors.
        ImpossibleCondition: No case meets `given`.
        InputError: An argument is invalid or would have no effect, a table cannot be read, a result is of another
            model, the map has no test of that `name`, or `out` is no HTML file or is one of the inputs.

    Example:
        >>> peon.report(peon.load("weather.mm"), "weather.html", max_failure=0.01)
    """
    if not isinstance(model, Model):
        raise InputError("The model is no Model. Get one from peon.load(MAP).")
    check_target(out, results, data)
    if n not in range(_MOST_CASES):
        raise InputError(f"The number of sample cases is {n!r}. Give a whole number from 0 to {_MOST_CASES - 1}.")
    shown = model.sample(n, seed=seed, given=given)
    reading = ReadingChoices(
        columns=columns, count=count, encoding=encoding, sheet=sheet, missing=missing, units=units, sensor=sensor
    )
    judging: dict[str, Any] = {"outcome": outcome, "truth": truth, "predicted": predicted, "over": over}
    judging |= {"failure": failure, "sample": sample, "per": per}
    judging |= {"representative": representative, "sequential": sequential}
    only_for_results = data is None or isinstance(data, Conformance) or (case == "none" and results is not None)
    if case and (only_for_results or _has_column(model, results, case, reading)):
        judging["case"] = case
    evidence, judged, no_plan = [], None, ""
    if isinstance(results, Evaluation):
        settled = {"by": by, "max_failure": max_failure, "given": given, "confidence": confidence != 0.95}
        _refuse_unused(judging | settled, "The results are judged already", "give it to evaluate")
        judged = results
        _check_requirements(model, judged)
    elif results is None:
        _refuse_unused(judging, "There are no results", "name their file")
    else:
        judging |= {"by": by, "max_failure": max_failure, "confidence": confidence, "given": given, "method": method}
        judged = evaluate(model, results, **{**judging, **reading})
    if judged is not None:
        by, given = judged.by_variables, judged.condition
        max_failure, confidence = judged.max_failure, judged.confidence
    if max_failure is None and model.requirements:
        _refuse_unused({"by": judged is None and by}, "The map's requirements settle the plan", "give a failure limit")
        raised = confidence if judged is None else 0.95
        try:
            whole_plan = plan(model=model, expected=expected, confidence=raised, power=power)
            evidence.append(ResultChapter("plan", "Test plan", whole_plan, _PLAN))
        except (InputError, LimitError) as fault:
            if judged is None or expected is not None:
                raise
            no_plan = f" There is no test plan: {fault}"
    elif max_failure is None:
        for_plan = {"expected": expected is not None, "by": judged is None and by}
        _refuse_unused(for_plan, "There is no failure limit", "give one")
    else:
        risks: dict[str, Any] = {"expected": expected, "confidence": confidence, "power": power}
        planned = plan(max_failure, model=model, by=by, given=given if by else (), **risks)
        evidence.append(ResultChapter("plan", "Test plan", planned, _PLAN))
    if judged is not None:
        about = _origin(results) + no_plan
        if judged is results and judged.requirements:
            about += (
                " It was judged beforehand. Only the names and limits of its requirements were compared with the map."
            )
        if max_failure is None and not judged.requirements:
            about += " No failure limit was given, so there is no plan and no verdict."
        evidence.append(ResultChapter("results", "Test results", _checked_digest(model, judged), about))
    if data is not None:
        if isinstance(data, Conformance):
            audit = data
        else:
            auditing: dict[str, Any] = {"tolerance": tolerance, "case": case, **reading}
            audit = conform(model, data, **auditing)
        about = _origin(data)
        if given:
            about += " It is compared with the whole model, without the condition."
        evidence.append(ResultChapter("conformance", "Conformance of the data", _checked_digest(model, audit), about))
    write_atomically(out, report_html(model, evidence, shown, name).encode(errors="replace"))


def check_target(out: str | os.PathLike[str], *inputs: object) -> None:
    """Raise `InputError` if `out` is not named as an HTML file, or would overwrite one of the `inputs`."""
    if Path(out).suffix.lower() not in (".html", ".htm"):
        raise InputError(f"A report is HTML, so I don't write it to {os.fspath(out)}. Give a name that ends in .html.")
    for read in inputs:
        if same_file(out, read):
            raise InputError(f"The report would replace {read}, which it is made from. Give another name.")


def _has_column(model: Model, results: object, name: str, reading: ReadingChoices) -> bool:
    """Tell whether the results are a table that has this column."""
    if results is None or isinstance(results, Evaluation):
        return False
    return bool(matches(name, read_header(model, results, **reading)))


def _refuse_unused(options: Mapping[str, object], cause: str, mend: str) -> None:
    """Raise `InputError` if any of these options is set, since `cause` leaves it without effect."""
    if idle := [name for name, value in options.items() if value]:
        raise InputError(f"{cause}, so {listed(idle)} would have no effect. Leave that out, or {mend}.")


def _checked_digest(model: Model, result: Evaluation | Conformance) -> Evaluation | Conformance:
    """Return the result if it was worked out for this very model, and raise `InputError` otherwise."""
    if result.digest != model.digest:
        digests = f"{(result.digest or '')[:12]}, not {(model.digest or '')[:12]}"
        raise InputError(f"The {type(result).__name__} is of another model ({digests}). Work it out for this one.")
    return result


def _check_requirements(model: Model, judged: Evaluation) -> None:
    """Raise `InputError` if an evaluation of this model judged other requirements, which the digest does not show."""
    then, now = ([(one.name, one.limit) for one in owner.requirements] for owner in (judged, model))
    if then and then != now and judged.digest == model.digest:
        raise InputError("The Evaluation is of other requirements than the map now has. Work it out for these.")


def _origin(source: object) -> str:
    """Say where results or data came from: the file's name and its SHA-256, if there is a file."""
    if not (isinstance(source, str | os.PathLike) and Path(source).is_file()):
        return "This was handed over without a file."
    return f"From {Path(source).name}, with SHA-256 {file_hash(Path(source))}."
