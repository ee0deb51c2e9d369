"""The public call: gathers the evidence, and writes the document."""

import hashlib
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
from peon.data import DataSource
from peon.errors import InputError
from peon.mindmap.files import same_file, write_atomically
from peon.network.conditions import Given
from peon.reports.document import CASES, ResultChapter, report_html
from peon.sampling.sample import whole
from peon.wording import listed

_MOST_CASES = 100
_PLAN = "What a test of this limit needs. It was worked out for this document, and is no record of an earlier plan."


def report(
    model: Model,
    out: str | os.PathLike[str],
    *,
    results: "DataSource | Evaluation | None" = None,
    data: "DataSource | Conformance | None" = None,
    outcome: str | None = None,
    truth: str | None = None,
    predicted: str | None = None,
    by: str | None = None,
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
    n: int = CASES,
    seed: int = 0,
) -> None:
    """Write the model as one self-contained HTML document, with `n` sample cases.

    `max_failure` adds the plan, `results` their evaluation, and `data` its audit. The other arguments are those of
    `plan`, `evaluate` and `conform`. `results` and `data` may also be what the last two returned for this model.
    """
    if not isinstance(model, Model):
        raise InputError("The model is no Model. Get one from peon.load(MAP).")
    check_target(out, results, data)
    sample = model.sample(whole(n, "The number of sample cases", _MOST_CASES), seed=seed, given=given)
    reading: dict[str, Any] = {"columns": columns, "count": count, "encoding": encoding, "sheet": sheet}
    judging: dict[str, Any] = {"outcome": outcome, "truth": truth, "predicted": predicted, "over": over}
    evidence, judged = [], None
    if isinstance(results, Evaluation):
        own = {"by": by, "max_failure": max_failure, "given": given, "confidence": confidence != 0.95}
        _refuse(judging | own, "The results are judged already", "give it to evaluate")
        judged = results
    elif results is None:
        _refuse(judging, "There are no results", "name their file")
    else:
        judging |= {"by": by, "max_failure": max_failure, "confidence": confidence, "given": given, "method": method}
        judged = evaluate(model, results, **judging, **reading)
    if judged is not None:
        by, max_failure, confidence, given = judged.by, judged.max_failure, judged.confidence, judged.condition
    if max_failure is None:
        _refuse(
            {"expected": expected is not None, "by": judged is None and by}, "There is no failure limit", "give one"
        )
    else:
        risks: dict[str, Any] = {"expected": expected, "confidence": confidence, "power": power}
        planned = plan(max_failure, model=model, by=by, given=given if by else (), **risks)
        evidence.append(ResultChapter("plan", "Test plan", planned, _PLAN))
    if judged is not None:
        unjudged = " No failure limit was given, so there is no plan and no verdict." * (max_failure is None)
        evidence.append(ResultChapter("results", "Test results", _of(model, judged), _origin(results) + unjudged))
    if data is None:
        _refuse({"case": case}, "There is no data", "name its file")
    else:
        audit = (
            data if isinstance(data, Conformance) else conform(model, data, tolerance=tolerance, case=case, **reading)
        )
        about = _origin(data) + " It is compared with the whole model, without the condition." * bool(given)
        evidence.append(ResultChapter("conformance", "Conformance of the data", _of(model, audit), about))
    write_atomically(out, report_html(model, evidence, sample).encode(errors="replace"))


def check_target(out: str | os.PathLike[str], *inputs: object) -> None:
    """Refuse a name that is not HTML's, or that is an input's."""
    if Path(out).suffix.lower() not in (".html", ".htm"):
        raise InputError(f"A report is HTML, so I don't write it to {os.fspath(out)}. Give a name that ends in .html.")
    for read in inputs:
        if same_file(out, read):
            raise InputError(f"The report would replace {read}, which it is made from. Give another name.")


def _refuse(options: Mapping[str, object], cause: str, mend: str) -> None:
    if idle := [name for name, value in options.items() if value]:
        raise InputError(f"{cause}, so {listed(idle)} would have no effect. Leave that out, or {mend}.")


def _of(model: Model, result: Evaluation | Conformance) -> Evaluation | Conformance:
    if result.digest != model.digest:
        digests = f"{(result.digest or '')[:12]}, not {(model.digest or '')[:12]}"
        raise InputError(f"The {type(result).__name__} is of another model ({digests}). Work it out for this one.")
    return result


def _origin(source: object) -> str:
    if not (isinstance(source, str | os.PathLike) and Path(source).is_file()):
        return "This was handed over without a file."
    with Path(source).open("rb") as file:
        return f"From {Path(source).name}, with SHA-256 {hashlib.file_digest(file, 'sha256').hexdigest()}."
