"""This module reads a system's answers as outcomes, and holds those of one stream in a byte or so for each case."""

import math
import re
from array import array
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from peon.arrays import Flags, Integers
from peon.data.missing_codes import LEAST_CODE, codes_among_results
from peon.data.outcomes import FAILED, NO_RESULT, PASSED
from peon.requirements import OutcomeRule, Requirement
from peon.running.worker import NOT_FINITE, shortened
from peon.wording import counted, listed, quoted

ERROR = "error"
"""The key of an answer, or the column of a file, in which a case that crashed has its message."""

_OUTCOMES = {True: PASSED, False: FAILED, None: NO_RESULT}
_NOT_YET = 0
"""The code of a case without an answer. Other codes are 1 more than the number of the case's outcomes."""


@dataclass(frozen=True)
class Reading:
    """Which result of an answer counts, and whether there is one for each instance of the entity `per`."""

    rule: OutcomeRule
    per: str | None

    @classmethod
    def of(cls, requirement: Requirement) -> "Reading":
        """Return what a requirement reads."""
        return cls(requirement.outcome, requirement.per)

    def outcomes(self, result: object, crowd: int) -> tuple[tuple[int, ...], str | None]:
        """Return the outcome of each of a case's `crowd` instances, and what is wrong with the result, if anything."""
        if self.per is None:
            entries: Sequence[object] = [result]
        elif isinstance(result, list) and len(result) == crowd and not any(isinstance(one, list) for one in result):
            entries = result
        else:
            # Inner lists are not joined: two hits on one instance would hide that another has none.
            wanted = f"a flat list of {counted(crowd, 'entry', 'entries')}, one for each {self.per}"
            return (NO_RESULT,) * crowd, f"{self._described(result)}, but must be {wanted}."
        values = [NOT_FINITE.get(entry, entry) if isinstance(entry, str) else entry for entry in entries]
        outcomes = tuple([NO_RESULT if self._is_code(one) else _OUTCOMES[self.rule.passes(one)] for one in values])
        if NO_RESULT in outcomes and any(map(self._is_code, values)):
            return outcomes, f"{self._described(result)}, a usual code for missing. If it means “none”, answer inf."
        if NO_RESULT not in outcomes:
            return outcomes, None
        wanted = "true or false" if self.rule.operator is None else f"fit for {self.rule}"
        fault = f"{self._described(result)}, {'with an entry that' if self.per else 'which'} is not {wanted}."
        unread = values[outcomes.index(NO_RESULT)]
        if self.rule.operator is None and isinstance(unread, float) and math.isfinite(unread):
            fault += f" To judge a score, give the requirement an Outcome such as “{self.rule.name} >= 0.5”."
        return outcomes, fault

    def _is_code(self, value: object) -> bool:
        """Tell whether a measured result is a code such as -999, which must not be compared with the limit."""
        if not (isinstance(self.rule.value, int | float) and isinstance(value, int | float)) or abs(value) < LEAST_CODE:
            return False
        # By way of text, an integer that is too large for a float becomes inf.
        return bool(codes_among_results(np.array([float(str(value))]), self.rule.value)[0])

    def _described(self, result: object) -> str:
        """Say what a result is."""
        text = re.sub(f"'({'|'.join(NOT_FINITE)})'", r"\1", repr(result))
        return f"The result {quoted(self.rule.name)} is {quoted(text, 40)}"


class AnswerReader:
    """Reads answers as the test's plan meant them, so that no result stands for something that was not measured."""

    def __init__(self, planned: Iterable[Reading]) -> None:
        self._entities: dict[str, set[str]] = {}
        """For each result that was planned, the entities for whose instances it is a list."""
        for reading in planned:
            self._entities.setdefault(reading.rule.name, set()).update([reading.per] if reading.per else [])

    def error(self, answer: object) -> str | None:
        """Return the error that an answer itself reports, unless a result of that name was planned."""
        for name, said in answer.items() if isinstance(answer, Mapping) else ():
            if name.casefold() == ERROR and name not in self._entities and is_filled(said):
                return shortened(said if isinstance(said, str) else f"The answer has {name} = {said!r}.")
        return None

    def misfit(self, reading: Reading) -> str | None:
        """Say why no answer can serve a reading, if its list was planned for the instances of another entity."""
        others = self._entities.get(reading.rule.name, set()) - {reading.per}
        if reading.per is None or not others:
            return None
        return (
            f"The result {quoted(reading.rule.name)} was planned as a list for each {listed(sorted(others))}, so it "
            f"says nothing of {reading.per}. Give each entity an Outcome of its own."
        )

    def outcomes(self, reading: Reading, answer: object, crowd: int) -> tuple[tuple[int, ...], str | None]:
        """Return the outcome of each of a case's `crowd` instances, and what is wrong with the answer, if anything."""
        name, unknown = reading.rule.name, (NO_RESULT,) * crowd
        if fault := self.error(answer) or (reading.per and self.misfit(reading)):
            return unknown, fault
        if isinstance(answer, Mapping):
            if name in answer:
                return reading.outcomes(answer[name], crowd)
            has = listed((quoted(str(own)) for own in answer), most=4) or "nothing"
            return unknown, f"The answer has no result {quoted(name)}; it has {has}." if crowd else None
        if len(self._entities) > 1:
            planned = listed(map(quoted, self._entities), most=4)
            return unknown, f"The answer names no result, but the test reads {planned}. Answer with a mapping of these."
        if name not in self._entities:
            planned = listed(map(quoted, self._entities))
            return unknown, f"The answer has no result {quoted(name)}; it stands for {planned}, as was planned."
        return reading.outcomes(answer, crowd)


def is_filled(error: object) -> bool:
    """Tell whether what stands under `error` reports one. Blanks, false, 0 and NaN do not."""
    return error.strip() not in ("", "NaN") if isinstance(error, str) else bool(error)


class Outcomes:
    """The outcomes of one stream's cases under one reading, by turn."""

    def __init__(self) -> None:
        self._codes = array("B")
        self._numbers: dict[tuple[int, ...], int] = {}

    def add(self, turn: int, outcomes: tuple[int, ...]) -> None:
        """Store the outcomes of a case's instances."""
        code = self._numbers.setdefault(outcomes, len(self._numbers)) + 1
        if code >= 256**self._codes.itemsize:
            self._codes = array("I", self._codes)
        if turn >= len(self._codes):
            self._codes.extend([_NOT_YET] * (turn + 1 - len(self._codes)))
        self._codes[turn] = code

    def at(self, turn: int) -> tuple[int, ...]:
        """Return the outcomes of a case's instances."""
        return list(self._numbers)[self._codes[turn] - 1]

    def by_instance(self, start: int, occurring: Flags) -> Integers:
        """Return the outcomes of the cases from `start` on, in the shape of `occurring`: (instances, cases)."""
        distinct, which = np.unique(np.array(self._codes[start : start + occurring.shape[1]]), return_inverse=True)
        known = list(self._numbers)
        table = np.full((len(distinct), len(occurring)), NO_RESULT, dtype=np.int8)
        for row, code in zip(table, distinct.tolist(), strict=True):
            row[: len(known[code - 1])] = known[code - 1]
        return np.asarray(table[which, np.maximum(np.cumsum(occurring, axis=0) - 1, 0)])
