"""Reads the record of a map's tests for the report, and writes the chapter on it.

A test is one system's results, which `peon run` keeps in a folder beside the map. Every test is checked as
`peon verify` does, and one of them is judged. Nothing here writes to the record.
"""

import os
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from datetime import UTC, datetime
from pathlib import Path

from peon.annotation.requirements import in_words
from peon.compiled import Model
from peon.errors import InputError
from peon.reports.markup import Html, aside, bullets, grid, joined, path, tag
from peon.running.plan import ranges_of
from peon.running.record import Record, folder_of, record_named
from peon.running.result import Attempt, TestResult, attempts_of
from peon.running.runner import verdict_under
from peon.running.verification import CheckedTest, checked_tests
from peon.wording import argument, counted, listed, quoted, suggestion

_NO_SIGNATURE = (
    "For each test, the hashes were checked, the cases drawn again and the verdict worked out anew. That shows "
    "accidents and casual edits. It is no signature: whoever can write to the folder can forge a record, cut off its "
    "end, or delete a test."
)


@dataclass(frozen=True)
class MapTests:
    """What the record says of a map's tests.

    Attributes:
        rows: Every test with the check of its record, the earliest first.
        result: The verdict of the chosen test, unless there is none or its record cannot be trusted.
        no_verdict: Why there is no verdict although there are tests.
        changes: How the map differs from the one that the chosen test was planned for.
        cautions: What else a reader must know before relying on the verdict.
    """

    rows: Sequence[tuple[Attempt, CheckedTest]] = ()
    result: TestResult | None = None
    no_verdict: str = ""
    changes: Sequence[str] = ()
    cautions: Sequence[str] = ()


def read_tests(model: Model, name: str | None = None) -> MapTests:
    """Check all tests of the model's map, and judge the one with this `name`, or else the one planned last."""
    if model.file is None:
        if name is not None:
            raise InputError(
                f"The model is from no file, so it has no test {quoted(name)}. Get it from peon.load(MAP)."
            )
        return MapTests()
    folder = folder_of(model.file)
    checks = {key: _shortened(one, folder) for key, one in checked_tests(model, model.file).items()}
    attempts = attempts_of(model.file)
    names = [one.name for one in attempts]
    if name is not None and name not in names and record_named(model.file, name).folder.name not in checks:
        known = suggestion(name, names) if names else "Start one with `peon run`."
        raise InputError(f"There is no test {quoted(name)} in {folder}. {known}")
    rows = [(_attempt_in(Record(folder / key), attempts), one) for key, one in checks.items()]
    tests = MapTests(sorted(rows, key=lambda row: (row[0].planned, row[0].name)))
    if not rows:
        return tests
    if not model.requirements:
        return replace(tests, no_verdict=f"The map has {counted(len(rows), 'test')}, but no requirement any more.")
    if name is None and (unread := next((check for attempt, check in rows if not attempt.planned), None)):
        cause = "A record is damaged, so I can't tell which test is the latest."
        return replace(tests, no_verdict=f"{cause} {unread.problem} Or choose a test with {argument('name')}.")
    name = names[-1] if name is None else name
    try:
        record = record_named(model.file, name)
        if (check := checks.get(record.folder.name)) and check.problem:
            raise InputError(check.problem)
        result = verdict_under(model, model.file, name)
    except InputError as fault:
        cause = f"The record of the test {quoted(name)} is damaged or void."
        return replace(tests, no_verdict=f"{cause} {_without_folders(str(fault), folder)}")
    return replace(
        tests, result=result, changes=list(changes_since(result)), cautions=list(_cautions(result, tests.rows))
    )


def _shortened(check: CheckedTest, folder: Path) -> CheckedTest:
    """Return a check whose problem names files from the map's folder on."""
    return replace(check, problem=check.problem and _without_folders(check.problem, folder))


def _without_folders(message: str, folder: Path) -> str:
    """Leave out the folders above the record, since a report is passed on to people who do not have them."""
    return message.replace(os.fspath(folder), folder.name)


def _attempt_in(record: Record, attempts: Sequence[Attempt]) -> Attempt:
    """Return the attempt that a record holds. One whose plan cannot be read is named by its folder."""
    unknown = Attempt(record.folder.name, "", {}, None, None)
    try:
        plan = record.plan()
    except InputError:
        return unknown
    own = (str(plan.get("name")), str(plan.get("planned")))
    return next((one for one in attempts if (one.name, one.planned) == own), unknown)


def changes_since(result: TestResult) -> Iterator[str]:
    """Say how the model and its requirements differ from those of a test's plan."""
    plan, model = result._judge.test.plan, result._judge.test.current
    if plan.model.digest != model.digest:
        yield f"The model has changed: the test was planned for the digest {str(plan.model.digest)[:12]}."
    if plan.ranges != ranges_of(model):
        yield "The ranges of the map's figures have changed."
    planned = {group.requirement.name: group.requirement for group in plan.groups}
    for requirement in model.requirements:
        if (old := planned.pop(requirement.name, None)) is None:
            yield f"The requirement {quoted(requirement.name)} is new."
        elif replace(old, node=requirement.node) != requirement:
            yield f"The requirement {quoted(requirement.name)} has changed. It was: {in_words(old)}"
    for old in planned.values():
        yield f"The requirement {quoted(old.name)} was removed or renamed. It was: {in_words(old)}"


def _cautions(result: TestResult, rows: Sequence[tuple[Attempt, CheckedTest]]) -> Iterator[str]:
    """Say what the other tests mean for this one's verdict."""
    if damaged := [quoted(attempt.name) for attempt, check in rows if check.problem]:
        yield f"The record is damaged or void for {listed(damaged, most=4)}, so not every attempt can be checked."
    same = [
        quoted(attempt.name)
        for attempt, check in rows
        if attempt.system == result.system and {attempt.verdict, check.verdict} & {"fail"}
        if attempt.name != result.name
    ]
    # Results from files do not say which system gave them.
    if same and result.verdict == "pass" and "results" not in result.system:
        yield f"As far as the record can tell, the same system failed in {listed(same, most=4)}."


def when(planned: str) -> str:
    """Write the time of a plan to the minute, or as it stands if it is none."""
    try:
        return f"{datetime.fromisoformat(planned).astimezone(UTC):%Y-%m-%d %H:%M} UTC"
    except (ValueError, OverflowError, OSError):
        return planned


def system_name(result: TestResult | Attempt) -> str:
    """Name a test's system by the first thing that identifies it, such as its command."""
    return next(("a system run elsewhere" if key == "results" else text for key, text in result.system.items()), "")


def record_chapter(tests: MapTests) -> Html:
    """Write which system the chosen test ran and when it was planned, and list every attempt."""
    pieces = []
    if (result := tests.result) is not None:
        facts = [
            ["Test", result.name],
            *([f"System: {key}", tag("code", text)] for key, text in result.system.items()),
            ["Planned", f"{when(result.planned)}, before its first result"],
            ["Seed", str(result.seed)],
            ["Cases", f"{result.cases:,}, of which {result.errors:,} ended in an error"],
            ["The map", "has changed since" if tests.changes else "has the model and requirements of the plan"],
        ]
        pieces += [grid([], facts), bullets(tests.changes)]
    header = ["test", "system", "planned", "cases", "as it ended", "under this map", "record"]
    rows = [_row(attempt, check, result) for attempt, check in tests.rows]
    problems = bullets(check.problem for _, check in tests.rows if check.problem)
    return joined([*pieces, tag("h3", "Every attempt"), grid(header, rows, "figures"), problems, aside(_NO_SIGNATURE)])


def _row(attempt: Attempt, check: CheckedTest, shown: TestResult | None) -> list[str]:
    """Write one attempt as a row. A damaged record shows no verdict, since it may have been edited."""
    name = tag("b", attempt.name) if shown is not None and attempt.name == shown.name else attempt.name
    hashes = [tag("div", text[:12], class_="value") for key, text in attempt.system.items() if key.startswith("sha256")]
    known = [name, joined([path(system_name(attempt)), *hashes]), when(attempt.planned)]
    if check.problem:
        return [*known, "–", "–", "–", tag("b", "✗ damaged")]
    return [*known, f"{check.cases:,}", attempt.verdict or "not ended", check.verdict or "–", "whole"]
