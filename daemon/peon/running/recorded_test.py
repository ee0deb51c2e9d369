"""This module holds one test in memory: its plan, its streams of cases, and the outcomes that are recorded for them."""

import json
from collections import Counter
from collections.abc import Callable, Mapping
from typing import Any

from peon.compiled import Model
from peon.errors import InputError
from peon.running.lanes import NUMBERED, detail_of
from peon.running.plan import read_plan
from peon.running.record import Entry, Record
from peon.running.results import AnswerReader, Outcomes, Reading
from peon.running.streams import Stream
from peon.sampling.instance_rows import find_entity
from peon.wording import quoted

_MOST_AHEAD = 10_000_000
"""How far a case may lie beyond the first one of its stream that has no result."""
_MESSAGES_KEPT = 20


class StreamState:
    """What is known of one stream.

    Results count in the order of their cases. Otherwise the slow cases, which may be the hard ones, would be left out.

    Attributes:
        counted: How many cases, from the first on without a gap, have an answer.
        ahead: The turns of the later cases that have one.
        outcomes: The outcomes under each reading.
        faults: For each reading, the first turn whose answer is of no use to it, and why.
    """

    def __init__(self, readings: set[Reading]) -> None:
        self.counted = 0
        self.ahead: set[int] = set()
        self.outcomes = {reading: Outcomes() for reading in readings}
        self.faults: dict[Reading, tuple[int, str]] = {}

    def has(self, turn: int) -> bool:
        """Tell whether the case at a turn has an answer."""
        return turn < self.counted or turn in self.ahead

    def mark(self, turn: int) -> None:
        """Note that the case at a turn has an answer."""
        self.ahead.add(turn)
        while self.counted in self.ahead:
            self.ahead.remove(self.counted)
            self.counted += 1


class RecordedTest:
    """A test as its record has it, read for the requirements of the `current` map.

    Attributes:
        record: Its files.
        plan: Its plan.
        streams: Its streams of cases.
        progress: What is known of each.
        cases: How many cases have an answer.
        errors: How many of those answers are errors.
        messages: The messages of some errors, each with how often it came.
        runs: How often a run was started on it.
        last: The fields of its last entry.
        issued: For each stream, how many cases were handed out in files.
        files: The hashes of the files that were handed out or taken in.
        readings: The results that its requirements, and those of the current map, read.
        reader: Reads its answers.
        detail: The most detail that an answer has had; see `detail_of`.
        unnumbered: How many answers do not repeat the number of their case.
        unchecked: How many results came from rows that had none of their case's inputs.
        checkpoint: Is called between the steps of all slow work on the test, and may raise to end that work.
    """

    def __init__(
        self, record: Record, current: Model, redraw: bool = False, checkpoint: Callable[[], None] = lambda: None
    ) -> None:
        """Read the record. With `redraw`, also check that each recorded case is the one that the plan draws."""
        self.record, self.current, self._redraw = record, current, redraw
        self.checkpoint = checkpoint
        self.plan = plan = read_plan(record, current)
        self.streams = [
            Stream(plan.model, group, plan.seed, at, len(plan.groups)) for at, group in enumerate(plan.groups)
        ]
        readings = {Reading.of(group.requirement) for group in plan.groups}
        self.reader = AnswerReader(Reading.of(group.requirement) for group in plan.groups)
        readings |= {Reading.of(one) for one in current.requirements if _has_entity(plan.model, one.per)}
        self.readings = sorted(readings, key=lambda reading: (str(reading.rule), reading.per or ""))
        self.files: set[str] = set()
        self.progress = [StreamState(readings) for _ in self.streams]
        self.cases = self.errors = self.runs = self.detail = self.unnumbered = self.unchecked = 0
        self.messages: Counter[str] = Counter()
        self.last: Mapping[str, Any] = {}
        self.issued = [0] * len(self.streams)
        self.refresh()

    def refresh(self) -> None:
        """Take in the entries that have been added to the record since it was read."""
        for entry in self.record.entries():
            self._read(entry)
            self.checkpoint()

    def text(self, number: int) -> str:
        """Return the case with this number as a line of JSON."""
        turn, place = divmod(number, len(self.streams))
        return self.streams[place].text(turn)

    def has(self, number: int) -> bool:
        """Tell whether the case with this number has an answer."""
        turn, place = divmod(number, len(self.streams))
        return self.progress[place].has(turn)

    def fault(self, number: int, result: object) -> str | None:
        """Say why a result is of no use for the requirement that its case was drawn for, or return None."""
        turn, place = divmod(number, len(self.streams))
        stream = self.streams[place]
        reading, block = Reading.of(stream.group.requirement), stream.block_at(turn)
        return self.reader.outcomes(reading, result, block.crowds(reading.per)[turn - block.first])[1]

    def agrees(self, number: int, result: object) -> bool:
        """Tell whether a result has the outcomes that are recorded for its case."""
        turn, place = divmod(number, len(self.streams))
        block = self.streams[place].block_at(turn)
        return all(
            outcomes.at(turn) == self.reader.outcomes(reading, result, block.crowds(reading.per)[turn - block.first])[0]
            for reading, outcomes in self.progress[place].outcomes.items()
        )

    def add(self, number: int, result: object, error: str | None, text: str | None = None) -> None:
        """Record the answer to a case, or the `error` that came instead. `text` is the case, if it is at hand."""
        error = error or self.fault(number, result)
        fields = {"case": number, "result": result} | ({"error": error} if error else {})
        self.record.append(fields, text or self.text(number))
        self._take(number, result, error)
        self.last = fields

    def note(self, **fields: object) -> None:
        """Record something other than a result."""
        self.record.append(fields)
        self._read(Entry(0, fields, None))

    def _read(self, entry: Entry) -> None:
        """Take in one entry."""
        fields, self.last = entry.fields, entry.fields
        if "void" in fields:
            raise InputError(f"The test {quoted(self.plan.name)} gives no verdict. {quoted(str(fields['void']), 300)}")
        self.runs += "run" in fields
        self.files.update([str(fields["file"])] if "file" in fields else [])
        self.unchecked += unchecked if type(unchecked := fields.get("unchecked")) is int else 0
        if isinstance(issued := fields.get("issued"), list) and all(type(one) is int for one in issued):
            self.issued = [max(pair) for pair in zip(self.issued, [*issued, *self.issued], strict=False)]
        if "case" not in fields:
            return
        number, count = fields["case"], len(self.streams)
        if type(number) is not int or not 0 <= number // count <= self.progress[number % count].counted + _MOST_AHEAD:
            raise self.record.damaged("its case is none of this test's", line=entry.line)
        if self.has(number):
            raise self.record.damaged(f"case {number} has a result already", line=entry.line)
        if self._redraw and entry.case_text != self.text(number).rstrip("\n").encode():
            self._compare(entry, number)
        error = fields.get("error")
        self._take(
            number, fields.get("result"), self.reader.error(fields.get("result")) if error is None else str(error)
        )

    def _compare(self, entry: Entry, number: int) -> None:
        """Refuse a recorded case that differs from the drawn one by more than another machine's rounding."""

        def read(text: str | bytes) -> object:
            return json.loads(text, parse_float=_Roughly)

        try:
            same = read(entry.case_text or b"") == read(self.text(number))
        except (ValueError, RecursionError):
            same = False
        if not same:
            raise self.record.damaged(f"case {number} is not the one that the plan draws", line=entry.line)

    def _take(self, number: int, result: object, error: str | None) -> None:
        """Store a case's outcomes under each reading."""
        turn, place = divmod(number, len(self.streams))
        progress, block = self.progress[place], self.streams[place].block_at(turn)
        for reading, outcomes in progress.outcomes.items():
            found, fault = self.reader.outcomes(reading, result, block.crowds(reading.per)[turn - block.first])
            outcomes.add(turn, found)
            if fault and error in (None, fault):
                progress.faults[reading] = min((turn, fault), progress.faults.get(reading, (turn, fault)))
        if error is None:
            detail = detail_of(result) or 0
            self.detail = max(self.detail, detail)
            self.unnumbered += detail < NUMBERED
        progress.mark(turn)
        self.cases += 1
        if error is not None:
            self.errors += 1
            self.messages[error] += 1
            # Which are kept must not depend on the order in which the answers came.
            if len(self.messages) > _MESSAGES_KEPT:
                del self.messages[max(self.messages)]


class _Roughly(float):
    """A number that equals all within a millionth of it."""

    def __eq__(self, other: object) -> bool:
        return isinstance(other, float) and abs(self - other) <= 1e-6 * max(abs(self), abs(other), 1e-6)

    __hash__ = float.__hash__


def _has_entity(model: Model, path: str | None) -> bool:
    """Tell whether a version of the map has the entity at a path, if a path is given."""
    try:
        return path is None or bool(find_entity(model.ontology, path))
    except InputError:
        return False
