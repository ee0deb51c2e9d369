"""This module holds `run` and `verdict`: testing a system until the requirements are decided, and judging again."""

import os
import secrets
from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from pathlib import Path
from typing import Any

from peon.assessment.evaluation.by_requirement import combined
from peon.compiled import Model, load
from peon.errors import InputError
from peon.running import bench
from peon.running.judging import RequirementVerdict, TestJudge
from peon.running.lanes import SurplusAnswer
from peon.running.plan import ELSEWHERE, check_requirements, write_plan
from peon.running.record import Record, folder_of, no_test, record_named
from peon.running.recorded_test import RecordedTest
from peon.running.result import Attempt, TestResult, attempts_of, result_of
from peon.running.schedule import next_round
from peon.running.systems import Answer, System, open_system
from peon.sampling.design import SEEDS
from peon.sampling.sample import whole
from peon.wording import argument, counted, listed, quoted, suggestion

Watcher = Callable[[Sequence[RequirementVerdict]], None]

_FIRST_ERRORS = 8
"""If a test begins with this many errors, the system is taken to be set up wrongly."""


def run(
    path: str | os.PathLike[str],
    system: Callable[[dict[str, Any]], Any] | str | None = None,
    *,
    command: str | Sequence[str] | None = None,
    name: str = "default",
    seed: int | None = None,
    max_cases: int | None = None,
    timeout: float | None = None,
    jobs: int = 1,
    scheduler: Any = None,
    next: str | os.PathLike[str] | None = None,
    n: int | None = None,
    results: str | os.PathLike[str] | None = None,
    progress: Watcher | None = None,
    result_columns: bool = False,
) -> TestResult:
    """Test a system against the map's requirements until each is decided. Running again resumes the test.

    Every case and result is recorded in the folder `NAME.tests` beside the map.

    Args:
        path: The map's file.
        system: A function, or "FILE.py:FUNCTION". It gets one nested case, and returns true or false, or a dict of
            named results. For a requirement with `Per`, a result is a list with an entry for each instance.
        command: Instead of `system`, a program that reads one case as a line of JSON, and writes its answer as one.
        name: The name of the system's version. A changed system needs a new one.
        seed: The seed of a new test's cases. Without one, a seed is chosen.
        max_cases: The most cases that the test may have in all. By default it follows from the requirements.
        timeout: After how many seconds a case counts as an error.
        jobs: How many cases are run side by side.
        scheduler: Instead of `jobs`, the address of a Dask scheduler, or a `distributed.Client`.
        next: Instead of running a system, write the next cases to this file, to be run elsewhere.
        n: With `next`, how many. By default about as many as would decide the test.
        results: Instead of running a system, take in the results of such cases from this file.
        progress: A function that is called now and then with how each requirement stands.
        result_columns: With `next`, whether a CSV file gets empty columns for the results, to be filled in by hand.

    Returns:
        The verdict on each requirement, with the weak spots and the sensitivity.

    Raises:
        ModelError: The map has errors.
        InputError: The map has no requirement, the system is not the test's or fails on all its first cases, or the
            record cannot be written.
    """
    by_file = next is not None or results is not None
    runs_here = system is not None or command is not None
    idle: dict[str, object] = {"n": n is not None and next is None}
    idle |= {"max_cases": max_cases, "timeout": timeout, "jobs": jobs != 1, "scheduler": scheduler} if by_file else {}
    if by_file == runs_here:
        ways = [argument("system", flag="--call"), argument("command"), argument("next"), argument("results")]
        raise InputError(f"Say where the results come from, with one of {listed(ways, 'or')}.")
    if unused := [argument(option) for option, given in idle.items() if given]:
        raise InputError(f"{listed(unused)} would have no effect here. Leave that out.")
    most = None if max_cases is None else whole(max_cases, "The most cases")
    seed = None if seed is None else whole(seed, "The seed", SEEDS)
    model = load(path)
    check_requirements(model)
    name = name if results is None else _test_on_bench(path, name)
    record = record_named(path, name)
    opened = open_system(system, command, jobs=jobs, scheduler=scheduler, timeout=timeout) if runs_here else None
    with record.locked():
        judge = _resumed(record, model, name, seed, ELSEWHERE if opened is None else opened.identity)
        if opened is not None:
            opened.manner.most = judge.test.detail
            try:
                with opened:
                    _run_rounds(judge, opened, most, progress)
            except SurplusAnswer as fault:
                record.append({"verdict": "void", "cases": judge.test.cases, "void": str(fault)})
                raise
        done = []
        if results is not None:
            done.append(f"I took in {counted(bench.take_results(judge.test, results), 'new result')}.")
        if next is not None:
            cases = None if n is None else whole(n, "The number of cases")
            written = bench.write_next(judge, next, cases, result_columns)
            done.append(f"I wrote {counted(written, 'case')} to {os.fspath(next)}.")
            done += [bench.where_results_go(judge.test, Path(next).suffix.lower())] * bool(written)
        verdicts = judge.verdicts(judge.standings())
        own = {one.name: one.verdict for one in verdicts}
        as_planned = not any(one.changed for one in verdicts)
        judge.test.note(verdict=combined(own.values()), cases=judge.test.cases, requirements=own, as_planned=as_planned)
    result = result_of(judge, verdicts, attempts_of(path))
    if results is not None or next is None:
        return replace(result, conclusion=" ".join([result.conclusion, *done]))
    if result.cases:
        return replace(result, conclusion=" ".join([*done, result.conclusion]))
    done.append(f"The test {quoted(name)} is undecided until results are taken in.")
    if len(result.attempts) > 1 and result.attempts[-1].name == name:
        done.append(
            f"The map now shows this test, in place of {quoted(result.attempts[-2].name)}, which is kept. To see that "
            "again, give the root the attribute PEON test with its name."
        )
    return replace(result, conclusion=" ".join(done))


def verdict(path: str | os.PathLike[str], *, name: str | None = None) -> TestResult:
    """Judge the recorded results of a test under the map as it now stands. No system is run.

    Args:
        path: The map's file.
        name: The name of the test. By default, it is the one that was planned last.

    Returns:
        The verdict on each requirement, with the weak spots and the sensitivity.

    Raises:
        ModelError: The map has errors.
        InputError: The map has no requirement or no such test, or the record is damaged.
    """
    return verdict_under(load(path), path, name)


def verdict_under(model: Model, path: str | os.PathLike[str], name: str | None = None) -> TestResult:
    """Judge a test of the map at `path` under a model that is already compiled."""
    check_requirements(model)
    attempts = attempts_of(path)
    judge = TestJudge(RecordedTest(chosen_record(path, attempts, name), model))
    return result_of(judge, judge.verdicts(judge.standings()), attempts)


def chosen_record(path: str | os.PathLike[str], attempts: Sequence[Attempt], name: str | None) -> Record:
    """Return the record of the test with this name or, without a name, of the one that was planned last."""
    if not attempts:
        raise no_test(path)
    if damaged := next((one for one in attempts if not one.planned and name is None), None):
        Record(folder_of(path) / damaged.name).plan()  # raises the reason; it may be the latest test
    record = record_named(path, attempts[-1].name if name is None else name)
    if not record.exists:
        known = suggestion(name or "", [one.name for one in attempts])
        raise InputError(f"There is no test {quoted(name or attempts[-1].name)} in {folder_of(path)}. {known}")
    return record


def _test_on_bench(path: str | os.PathLike[str], name: str) -> str:
    """Return the name of the test that a file of results is for. Unless one is named, that is the only such test."""
    names = [one.name for one in attempts_of(path) if one.system == ELSEWHERE]
    if name == "default" and len(names) == 1:
        return names[0]
    if name in names or (record_named(path, name).exists and not names):
        return name
    mend = f"Get some with {argument('next')} first."
    if names:
        mend = f"Say with {argument('name')} which test the results are for: {listed(map(quoted, names), 'or')}."
    raise InputError(f"The test {quoted(name)} has handed out no cases. {mend}")


def _resumed(record: Record, model: Model, name: str, seed: int | None, system: Mapping[str, str]) -> TestJudge:
    """Open the test for more results. One that has none yet, and has handed no case out, is planned anew."""
    test = RecordedTest(record, model) if record.exists else None
    if test is None or not (test.cases or any(test.issued)):
        earlier = secrets.randbelow(10**9) if test is None else test.plan.seed
        write_plan(record, model, name, earlier if seed is None else seed, system)
        test = RecordedTest(record, model)
    again = f"Give it a new name, with {argument('name')}."
    if test.plan.system != system:
        raise InputError(f"The system is not the one that the test {quoted(name)} began with. {again}")
    if seed not in (None, test.plan.seed):
        raise InputError(
            f"The test {quoted(name)} has the seed {test.plan.seed}. Leave the seed out to go on. Or: {again}"
        )
    judge = TestJudge(test)
    if judge.obstacle:
        raise InputError(f"The cases of the test {quoted(name)} no longer fit the map, since {judge.obstacle}. {again}")
    return judge


def _run_rounds(judge: TestJudge, system: System, most: int | None, progress: Watcher | None) -> None:
    """Run cases until every group is decided or the test has `most` cases."""
    test = judge.test
    if most is None:
        most = _default_limit(test)
    test.note(run=test.runs + 1, most=most)
    held: list[Answer] = []
    while True:
        standings = judge.standings(thorough=False)
        if progress is not None:
            progress(judge.verdicts(standings, advised=False))
        numbers = next_round(judge, standings)[: max(0, most - test.cases)]
        if not numbers:
            return
        texts = {number: test.text(number) for number in numbers}
        for answer in system.answers(list(texts.items())):
            held.append(answer)
            # Errors are held back until one case has worked, so that a wrong set-up does not spoil the test.
            if not test.cases and (answer.error or test.fault(answer.case, answer.result)):
                if len(held) < min(_FIRST_ERRORS, len(numbers)):
                    continue
                message = held[0].error or test.fault(held[0].case, held[0].result)
                raise InputError(
                    f"The first {len(held)} cases all ended in an error, so I stopped. Case {held[0].case}: {message}"
                )
            for one in held:
                test.add(one.case, one.result, one.error, texts[one.case])
            held.clear()


def _default_limit(test: RecordedTest) -> int:
    """Return the plan's limit on the cases, or its next multiple if a run has already ended there."""
    step = test.plan.max_cases
    ended = "verdict" in test.last
    return (test.cases // step + 1) * step if ended or test.cases % step or not test.cases else test.cases
