"""This module reads what a row says about the system under test: that it passed, or its answer and the right one.

Reading 1 as "passed" in a column that counts collisions would turn the worst system into the best. So a column of yes
and no is read only where its name or the user says which is which.
"""

import re
from collections.abc import Hashable, Sequence
from dataclasses import dataclass

import numpy as np

from peon.arrays import Integers
from peon.data.cells import Cells
from peon.data.chunks import Chunk
from peon.data.labels import truth
from peon.errors import InputError
from peon.notation.text import key
from peon.requirements import OutcomeRule
from peon.wording import argument, listed, quoted

FAILED = 0
PASSED = 1
NO_RESULT = -1

_PASSED = {"pass", "passed", "ok", "success", "succeeded", "successful", "correct", "bestanden", "io", "i.o."}
_FAILED = {"fail", "failed", "failure", "nok", "notok", "incorrect", "wrong", "nichtbestanden", "nio", "n.i.o."}

_BAD_WORD = re.compile(
    r"fail|err(or|eur|s?$)|wrong|incorrect|miss(ed|es|ing)?$|mis(class|detect|match|read)|collis|collid|crash|accident"
    r"|incident|violat|fault|defect|hazard|danger|unsafe|un(detect|recogni|success)|invalid|timeout|abort|lost$|loss"
    r"|bad$|false|reject|disengag|interven|takeover|injur|damage|exceed|breach|anomal|impact|contact|derail|overrun"
    r"|nok$|nio$|ko$|f[np]$|fehl|falsch|kollis|unfall|absturz|ausfall|verletz|verpass|übersehen|stör|[ée]chec"
)
_GOOD_WORD = re.compile(
    r"pass|ok(ay)?$|succe|correct|detect|recogni|safe|good$|valid|found$|seen$|right$|outcome|result|verdict|status"
    r"|bestanden|erfolg|erkannt|richtig|ergebnis|io$"
)
_NEGATION = {"no", "not", "non", "without", "free", "avoided", "kein", "keine", "nicht", "ohne", "frei"}
_COMPARISONS: dict[str, np.ufunc] = {
    "<": np.less,
    "<=": np.less_equal,
    ">": np.greater,
    ">=": np.greater_equal,
    "=": np.equal,
}
_COMPARISONS["!="] = np.not_equal

Results = tuple[Integers, Sequence[Hashable]]
"""For each row an index into the distinct results of its chunk, and then those results."""


@dataclass(frozen=True)
class Outcome:
    """How a column says whether a case passed.

    Attributes:
        name: The column, as the user named it.
        marks_failures: Whether the user said that the column marks failures, and not passes.
        failing: With `marks_failures`, the texts that mean failed. Without any, those are 1, true and yes.
        rule: A comparison that the cells of a passed case meet, such as `gap >= 2`.
    """

    name: str
    marks_failures: bool = False
    failing: tuple[str, ...] = ()
    rule: OutcomeRule | None = None

    @property
    def doubtful(self) -> bool:
        """Whether neither the user nor the column's name says that 1 means passed."""
        return not (self.marks_failures or self.rule) and _sense_of(self.name) is None

    @property
    def meaning(self) -> str:
        """Say which value counted as a pass."""
        if self.rule:
            return f"A pass is a result with {self.rule}."
        if self.failing:
            return f"A pass is any value but {listed(map(quoted, self.failing))} in the column {quoted(self.name)}."
        values = "0, false or no" if self.marks_failures else "1, true, yes or passed"
        return f"A pass is {values} in the column {quoted(self.name)}."

    def read(self, cells: Cells) -> Integers:
        """Return PASSED, FAILED or NO_RESULT for each cell. Refuse any text that is none of them."""
        if self.rule and not isinstance(self.rule.value, str):
            numbers = cells.numbers()
            passed = _COMPARISONS[self.rule.operator or "="](numbers, self.rule.value)
            return np.where(np.isnan(numbers), NO_RESULT, passed).astype(np.int8)
        codes, texts = cells.labels()
        outcomes = [self._outcome(text, cells) for text in texts]
        if self.failing:
            self._check_passing([text for text, one in zip(texts, outcomes, strict=True) if one == PASSED], cells)
        if None in outcomes:
            at = int(np.isin(codes, [index for index, one in enumerate(outcomes) if one is None]).argmax())
            mend = f"name the text that means failed, with {argument('failure', f'{self.name}=TEXT')}"
            raise InputError(
                f"{cells.place(at)}: {quoted(cells.text(at))} is no outcome. "
                f"Write passed or failed, true or false, or 1 or 0; or {mend}."
            )
        return np.array([*outcomes, NO_RESULT], dtype=np.int8)[codes]

    def has_yes_or_no(self, cells: Cells) -> bool:
        """Tell whether some cell says 1, 0, true or false, and not plainly passed or failed."""
        return any(truth(text) is not None for text in cells.labels()[1])

    def _outcome(self, text: str, cells: Cells) -> int | None:
        """Return PASSED or FAILED for one text, or None if it means neither."""
        if self.rule:
            return PASSED if self.rule.passes(text) else FAILED
        if self.failing:
            return FAILED if _meaning(text) in map(_meaning, self.failing) else PASSED
        if key(text) in _PASSED | _FAILED:
            return PASSED if key(text) in _PASSED else FAILED
        is_true = truth(text)
        if self.marks_failures:
            # A column of collisions may count them.
            is_true = True if re.fullmatch(r"[1-9]\d*", text) else is_true
            return None if is_true is None else int(not is_true)
        if is_true is not None and _sense_of(self.name) is False:
            raise self.refusal(cells.source, f"{quoted(text)} can mean passed or failed")
        return None if is_true is None else int(is_true)

    def _check_passing(self, texts: Sequence[str], cells: Cells) -> None:
        """Refuse the texts that would count as passed, if a kind of failure may have been forgotten or mistyped."""
        others = {_meaning(text) for text in texts} - _PASSED
        if len({_meaning(text) in _PASSED or _meaning(text) for text in texts}) > 1 or False in map(_sense_of, others):
            raise InputError(
                f"{cells.source}: in the column {quoted(self.name)}, {listed(map(quoted, texts), most=6)} would count "
                f"as passed. Name every text that means failed, as in {argument('failure', f'{self.name}=A,B')}, and "
                "write all passes alike."
            )

    def refusal(self, source: str, cause: str) -> InputError:
        """Return the error for a column in which it is not clear whether 1 means passed."""
        return InputError(
            f"{source}: in a column named {quoted(self.name)}, {cause}. If 1 and true mean failed, use "
            f"{argument('failure', self.name)}. If they mean passed, use {argument('failure', f'{self.name}=0')}."
        )


def _meaning(text: str) -> str:
    """Return a form in which texts that mean the same are equal, as 1, true and Yes are."""
    return key(text) if (is_true := truth(text)) is None else str(int(is_true))


def said_passed(text: str) -> bool | None:
    """Read passed, true or yes as True, and their opposites as False. Return None for any other text."""
    return key(text) in _PASSED if key(text) in _PASSED | _FAILED else truth(text)


def says_failure(name: str) -> bool:
    """Tell whether a result's name suggests that true means a failure, as `collision` does."""
    return _sense_of(name) is False


def _sense_of(name: str) -> bool | None:
    """Tell from a column's name whether true means passed. Return None if the name does not say."""
    spaced = re.sub(r"(?<=[a-z])(?=[A-Z])", " ", name.rpartition("/")[2])
    words = re.findall(r"[^\W\d_]+", spaced.casefold())
    negated = any(word in _NEGATION or word.endswith(("free", "frei")) for word in words)
    if any(_BAD_WORD.match(word) or "fehler" in word or "fail" in word for word in words):
        return negated
    if any(_GOOD_WORD.match(word) for word in words):
        return not negated
    return None


@dataclass(frozen=True)
class OutcomeColumns:
    """Reads outcomes. A row's result is a tuple, with an outcome for each column: one, or one for each instance.

    A column of None is that of an instance for which the table has none.
    """

    outcome: Outcome
    columns: tuple[str | None, ...]

    @property
    def names(self) -> list[str]:
        """The columns to read."""
        return [name for name in self.columns if name is not None]

    @property
    def meaning(self) -> str:
        """Say which value counted as a pass."""
        return self.outcome.meaning

    def __call__(self, chunk: Chunk) -> Results:
        for cells in (chunk.extra[name] for name in self.names if self.outcome.marks_failures):
            if (chunk.counts > 1).any() and any(re.fullmatch(r"[2-9]|[1-9]\d+", text) for text in cells.labels()[1]):
                raise InputError(
                    f"{cells.source}: {quoted(cells.name)} seems to say how many of each row's cases failed. Give the "
                    "failed cases and the passed ones a row each, with their counts."
                )
        blank = np.full(len(chunk), NO_RESULT, dtype=np.int8)
        outcomes = np.stack([blank if name is None else self.outcome.read(chunk.extra[name]) for name in self.columns])
        if len(outcomes) == 1:
            return outcomes[0] - NO_RESULT, [(NO_RESULT,), (FAILED,), (PASSED,)]
        packed = np.ascontiguousarray(outcomes.T).view(f"V{len(outcomes)}").ravel()
        _, first, indexes = np.unique(packed, return_index=True, return_inverse=True)
        return indexes, [tuple(row) for row in outcomes.T[first].tolist()]


@dataclass(frozen=True)
class AnswerColumns:
    """Reads the right answer and the system's. A row's result is that pair of texts, with None for a blank."""

    truth: str
    predicted: str

    @property
    def names(self) -> list[str]:
        """The columns to read."""
        return [self.truth, self.predicted]

    @property
    def meaning(self) -> str:
        """Say what counted as a pass."""
        return f"A pass is a row in which the columns {quoted(self.truth)} and {quoted(self.predicted)} agree."

    def __call__(self, chunk: Chunk) -> Results:
        (true, truths), (said, answers) = (chunk.extra[name].labels() for name in self.names)
        width = len(answers) + 1
        pairs, indexes = np.unique((true.astype(np.int64) + 1) * width + said + 1, return_inverse=True)
        left, right = [None, *truths], [None, *answers]
        return indexes, [(left[pair // width], right[pair % width]) for pair in pairs.tolist()]


class ResultIndex:
    """Numbers the distinct results of all chunks, in the order in which they turn up."""

    def __init__(self) -> None:
        self._numbers: dict[Hashable, int] = {}

    def numbers(self, results: Sequence[Hashable]) -> Integers:
        """Return the number of each of these results."""
        return np.array([self._numbers.setdefault(result, len(self._numbers)) for result in results], dtype=np.int32)

    @property
    def results(self) -> list[Hashable]:
        """All results so far, by their numbers."""
        return list(self._numbers)
