"""This module judges a map's record again and again while a run adds to it. It only reads, and takes no lock."""

from collections.abc import Callable
from pathlib import Path

from peon.compiled import Model
from peon.running.judging import TestJudge
from peon.running.plan import check_requirements
from peon.running.recorded_test import RecordedTest
from peon.running.result import TestResult, attempts_of, result_of
from peon.running.runner import chosen_record


class RecordFollower:
    """Gives the verdict that `peon verdict` would give now, and reads only the new results for that.

    One thread at a time may use it and its results. `checkpoint` is as for `RecordedTest`.
    """

    def __init__(self, model: Model, path: Path, name: str | None, checkpoint: Callable[[], None]) -> None:
        self.model, self._path, self._name, self._checkpoint = model, path, name, checkpoint
        self._judge: TestJudge | None = None

    @property
    def has_ended(self) -> bool:
        """Whether the last run of the test that was just judged has come to its end."""
        return self._judge is not None and "verdict" in self._judge.test.last

    def result(self) -> TestResult:
        """Judge the record as it now is. Raise InputError if it gives no verdict."""
        check_requirements(self.model)
        attempts = attempts_of(self._path)
        record = chosen_record(self._path, attempts, self._name)
        # A reader that has met a fault is past it, and must not be used again.
        judge, self._judge = self._judge, None
        if judge and judge.test.record.folder == record.folder and judge.test.record.has_only_grown():
            judge.test.refresh()
        else:
            judge = TestJudge(RecordedTest(record, self.model, checkpoint=self._checkpoint))
        self._judge = judge
        return result_of(judge, judge.verdicts(judge.standings()), attempts)
