"""This module holds `verify`, which checks that a map's records of tests are as PEON wrote them."""

import os
from collections.abc import Iterator
from dataclasses import asdict, dataclass
from typing import Any

from peon.assessment.evaluation.by_requirement import combined
from peon.compiled import Model, load
from peon.display import Part, TextResult, TextTable
from peon.errors import InputError
from peon.running.judging import TestJudge
from peon.running.record import PLAN, RESULTS, Record, folder_of, no_test, stored_records
from peon.running.recorded_test import RecordedTest
from peon.wording import counted

_NO_SIGNATURE = (
    "This shows accidents and casual edits. It is no signature: whoever can write to the folder can make a whole new "
    "record, cut off its end, or delete a test."
)


@dataclass(frozen=True)
class CheckedTest:
    """One test: its cases, its verdict under the map as it now stands, and any fault of its record."""

    name: str
    cases: int = 0
    verdict: str | None = None
    problem: str | None = None


@dataclass(frozen=True)
class Verification(TextResult):
    """Whether the records of a map's tests are whole. Its attributes are the keys of `peon verify --json`.

    Attributes:
        ok: Whether all are.
        tests: Each test, with its `name`, `cases`, `verdict` and `problem`.
        conclusion: That in words.
    """

    ok: bool
    tests: tuple[CheckedTest, ...]
    conclusion: str

    def to_json(self) -> dict[str, Any]:
        """Give the result as `peon verify --json` prints it.

        Returns:
            Its attributes, as plain values.
        """
        return asdict(self)

    def _parts(self) -> Iterator[Part]:
        yield self.conclusion
        rows = [
            [one.name, f"{one.cases:,}", one.verdict or "", "damaged" if one.problem else "whole"] for one in self.tests
        ]
        yield TextTable("", ["test", "cases", "verdict now", "record"], rows)
        yield from (one.problem for one in self.tests if one.problem)


def verify(path: str | os.PathLike[str]) -> Verification:
    """Draw the cases of a map's tests again, check the hashes of their records, and work the verdicts out anew.

    That shows accidents and casual edits. It is no signature.

    Args:
        path: The map's file.

    Returns:
        For each test, whether its record is whole, and its verdict.

    Raises:
        ModelError: The map has errors.
        InputError: The map has no test.
    """
    tests = list(checked_tests(load(path), path).values())
    if not tests:
        raise no_test(path)
    damaged = sum(one.problem is not None for one in tests)
    found = f"Damaged: the records of {damaged} of {counted(len(tests), 'test')} are not as PEON wrote them."
    whole = f"Verified: in {counted(len(tests), 'test')}, the hashes fit and the cases are those that were planned."
    return Verification(not damaged, tuple(tests), f"{found if damaged else whole} {_NO_SIGNATURE}")


def checked_tests(model: Model, path: str | os.PathLike[str]) -> dict[str, CheckedTest]:
    """Check each test of the map at `path`, and return the findings by the name of the test's folder."""
    tests = {record.folder.name: _checked(record, model) for record in stored_records(path)}
    for results in sorted(folder_of(path).glob(f"*/{RESULTS}")):
        if results.stat().st_size and not results.with_name(PLAN).exists():
            name = results.parent.name
            tests[name] = CheckedTest(name, problem=f"{results} has lost its {PLAN}. Restore it.")
    return tests


def _checked(record: Record, model: Model) -> CheckedTest:
    """Check one record. If the map is unchanged, the verdicts must also be those with which its last run ended."""
    try:
        test = RecordedTest(record, model, redraw=True)
    except InputError as fault:
        return CheckedTest(record.folder.name, problem=str(fault))
    judge = TestJudge(test)
    verdicts = judge.verdicts(judge.standings(thorough=False), advised=False)
    recorded, problem = test.last.get("requirements"), None
    if isinstance(recorded, dict) and test.last.get("as_planned"):
        differing = [one.name for one in verdicts if not one.changed and recorded.get(one.name) != one.verdict]
        if differing:
            problem = f"{record.folder}: its results do not give the verdict that it records for {differing[0]}."
    return CheckedTest(
        test.plan.name, test.cases, combined(one.verdict for one in verdicts) if verdicts else None, problem
    )
