"""This module reads a system's answers as outcomes, and holds those of one stream in a byte or so for each case."""

from array import array
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from peon.arrays import Flags, Integers
from peon.data.outcomes import FAILED, NO_RESULT, PASSED
from peon.requirements import OutcomeRule, Requirement
from peon.wording import counted, listed, quoted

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

    def outcomes(self, answer: object, crowd: int) -> tuple[tuple[int, ...], str | None]:
        """Return the outcome of each of a case's `crowd` instances, and what is wrong with the answer, if anything."""
        name, unknown = self.rule.name, (NO_RESULT,) * crowd
        if isinstance(answer, Mapping):
            if name not in answer:
                has = listed((quoted(str(own)) for own in answer), most=4) or "nothing"
                return unknown, f"The answer has no result {quoted(name)}; it has {has}." if crowd else None
            answer = answer[name]
        if self.per is None:
            results: Sequence[object] = [answer]
        elif not isinstance(answer, list) or len(results := list(_flat(answer))) != crowd:
            wanted = f"a list of {counted(crowd, 'entry', 'entries')}, one for each {self.per}"
            return unknown, f"The result {quoted(name)} is {quoted(repr(answer), 40)}, but must be {wanted}."
        outcomes = tuple([_OUTCOMES[self.rule.passes(result)] for result in results])
        if NO_RESULT not in outcomes:
            return outcomes, None
        wanted = "true or false" if self.rule.operator is None else f"fit for {self.rule}"
        return outcomes, f"The result {quoted(name)} is {quoted(repr(answer), 40)}, which is not {wanted}."


def _flat(results: list[object]) -> Iterator[object]:
    """Yield the entries of nested lists, in order."""
    stack = results[::-1]
    while stack:
        if isinstance(entry := stack.pop(), list):
            stack += entry[::-1]
        else:
            yield entry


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
