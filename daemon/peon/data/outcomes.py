"""This module reads what a row says about the system under test: that it passed, or its answer and the right one.

Reading 1 as "passed" in a column that counts collisions would turn the worst system into the best. So a column of yes
and no is read only where its name or the user says which is which.
"""

import re
from collections.abc import Hashable, Sequence
from dataclasses import dataclass, replace

import numpy as np
import polars as pl

from peon.arrays import Integers
from peon.data.cells import Cells
from peon.data.chunks import Chunk
from peon.data.labels import MISSING, truth
from peon.data.missing_codes import codes_among_labels, codes_among_results, named_codes
from peon.errors import InputError
from peon.notation.text import key
from peon.requirements import OutcomeRule
from peon.wording import argument, listed, quoted

FAILED = 0
PASSED = 1
NO_RESULT = -1

_MOST_FAILING = 6
_FEWEST_SCORES = 3
"""So many numbers beside yes and no are scores, though they are whole. Fewer may be codes, as -1 for no answer."""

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
_ERROR_CELL = re.compile(
    r"#(div/0|value|ref|name|num|null|spill|calc|field|blocked|connect|busy|unknown|error|wert|bezug|zahl|überlauf|kalk"
    r"|valeur|nom|nombre|nul|[¡¿]\w+(/0)?|valore?|rif|nome|waarde|verw|naam|getal|deel/0)[!?]|#(n/?[avdb]|getting_data)"
    r"|#{4,}|(err|fehler):5\d\d",
    re.IGNORECASE,
)
_SCORE_NAME = re.compile(r"score|prob|conf|logit|likelihood", re.IGNORECASE)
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
            codes = "" if isinstance(self.rule.value, str) else " A code for missing, such as -999, is no result."
            return f"A pass is a result with {self.rule}.{codes}"
        if self.failing:
            return f"A pass is any value but {listed(map(quoted, self.failing))} in the column {quoted(self.name)}."
        values = "0, false or no" if self.marks_failures else "1, true, yes or passed"
        return f"A pass is {values} in the column {quoted(self.name)}."

    def read(self, cells: Cells) -> Integers:
        """Return PASSED, FAILED or NO_RESULT for each cell. Refuse any text that is none of them."""
        cells = _without_errors(cells)
        if self.rule and isinstance(self.rule.value, int | float):
            numbers = cells.numbers()
            unusable = np.isnan(numbers) | codes_among_results(numbers, self.rule.value)
            passed = _COMPARISONS[self.rule.operator or "="](numbers, self.rule.value)
            if cells.missing:
                # A code of the user's, such as 0, must not take a failure out of the results.
                unusable |= passed & named_codes(cells.series, cells.missing)
            return np.where(unusable, NO_RESULT, passed).astype(np.int8)
        codes, texts = cells.labels()
        outcomes = [self._outcome(text, cells) for text in texts]
        coded = named_codes(pl.Series(texts, dtype=pl.String), cells.missing)
        if self.rule and self.rule.operator == "!=":
            coded |= codes_among_labels(texts)
        outcomes = [NO_RESULT if code and one != FAILED else one for code, one in zip(coded, outcomes, strict=True)]
        if self.failing:
            self._check_passing([text for text, one in zip(texts, outcomes, strict=True) if one == PASSED], cells)
        if None in outcomes:
            at = int(np.isin(codes, [index for index, one in enumerate(outcomes) if one is None]).argmax())
            raise InputError(
                f"{cells.place(at)}: {quoted(cells.text(at))} is no outcome. "
                f"Write passed or failed, true or false, or 1 or 0{self._other_mend(texts, outcomes)}."
            )
        return np.array([*outcomes, NO_RESULT], dtype=np.int8)[codes]

    def _other_mend(self, texts: Sequence[str], outcomes: Sequence[int | None]) -> str:
        """Advise naming the texts that mean failed, but only where the column could then be read."""
        if any(_number(text) is not None for text, one in zip(texts, outcomes, strict=True) if one is None):
            return ". If these are scores or measurements, add a column that compares them with your threshold"
        passing = [text for text, one in zip(texts, outcomes, strict=True) if one == PASSED]
        failing = [text for text in texts if text not in passing]
        if not _are_alike(passing) or len(failing) > _MOST_FAILING or any("," in text for text in failing):
            return ""
        named = ",".join(failing) if passing else "TEXT" if len(failing) <= 2 else "A,B"
        return f"; or name all texts that mean failed, as in {argument('failure', f'{self.name}={named}')}"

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
        if not _are_alike(texts):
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


def is_error_cell(text: str) -> bool:
    """Tell whether a text is what a spreadsheet shows for a formula that failed, such as #DIV/0! or #WERT!."""
    return bool(_ERROR_CELL.fullmatch(text.strip()))


def _without_errors(cells: Cells) -> Cells:
    """Empty a spreadsheet's error cells. They give no result, and two of them are not an answer that is right."""
    if cells.series.dtype not in (pl.String, pl.Categorical, pl.Enum):
        return cells
    texts = cells.series.cast(pl.String)
    errors = texts.str.contains(rf"(?i)^\s*({_ERROR_CELL.pattern})\s*$").fill_null(False)
    return replace(cells, series=texts.set(errors, None)) if errors.any() else cells


def _are_alike(passing: Sequence[str]) -> bool:
    """Tell whether these texts all mean the same, and none of them sounds like a failure."""
    meanings = {_meaning(text) for text in passing}
    return len({one in _PASSED or one for one in meanings}) <= 1 and False not in map(_sense_of, meanings - _PASSED)


def _number(text: str) -> float | None:
    """Read a number with either decimal mark, or a percentage. Return None for any other text."""
    found = re.fullmatch(r"([-+]?(?:\d+[.,]?\d*|[.,]\d+)(?:[eE][-+]?\d+)?)\s*(%?)", text.replace("−", "-"))
    return float(found[1].replace(",", ".")) / (100 if found[2] else 1) if found else None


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
    """Reads the right answer and the system's. A row's result is that pair of texts, with None for a blank.

    A row whose truth is a code for a missing value has no result. Beside a real truth, such a code is a wrong answer.
    `classes` are those that the model has for the truth, which are real even if one is called `unknown`.
    """

    truth: str
    predicted: str
    classes: tuple[str, ...] = ()

    @property
    def names(self) -> list[str]:
        """The columns to read."""
        return [self.truth, self.predicted]

    @property
    def meaning(self) -> str:
        """Say what counted as a pass."""
        return f"A pass is a row in which the columns {quoted(self.truth)} and {quoted(self.predicted)} agree."

    def __call__(self, chunk: Chunk) -> Results:
        (true, truths), (said, answers) = (_without_errors(chunk.extra[name]).labels() for name in self.names)
        real = np.isin([key(text) for text in truths], [key(name) for name in self.classes])
        coded = codes_among_labels(truths) & ~real
        coded |= named_codes(pl.Series(truths, dtype=pl.String), chunk.extra[self.truth].missing)
        unjudged = np.append(coded, False)[true]
        true, said = np.where(unjudged, MISSING, true), np.where(unjudged, MISSING, said)
        self._refuse_scores(_used(truths, true), _used(answers, said), chunk.extra[self.predicted].source)
        width = len(answers) + 1
        pairs, indexes = np.unique((true.astype(np.int64) + 1) * width + said + 1, return_inverse=True)
        left, right = [None, *truths], [None, *answers]
        return indexes, [(left[pair // width], right[pair % width]) for pair in pairs.tolist()]

    def _refuse_scores(self, truths: Sequence[str], answers: Sequence[str], source: str) -> None:
        """Refuse predictions that are scores. Some may be exactly 0 or 1, and so agree with the truth by chance."""
        classes = {_number(text) for text in truths} - {None}
        numbers = {text: number for text in answers if (number := _number(text)) is not None}
        strangers = [text for text, number in numbers.items() if number not in classes and number not in (0, 1)]
        if not (truths and strangers):
            return
        # Classes such as 0.5 and 1.5 exist, and a system can name one that these rows don't have.
        fractional = any(number % 1 for number in classes if number)
        yes_or_no = all(truth(text) is not None for text in truths)
        if (
            (any(numbers[text] % 1 for text in strangers) and (not fractional or len(strangers) > len(truths)))
            or (yes_or_no and len(strangers) >= _FEWEST_SCORES)
            or _SCORE_NAME.search(self.predicted)
        ):
            raise InputError(
                f"{source}: the column {quoted(self.predicted)} holds scores, not classes: it has "
                f"{listed(map(quoted, strangers), most=3)}, but the truth has {listed(map(quoted, truths), most=4)}. "
                "Add a column with the class that your threshold gives, and name that as the prediction."
            )


def _used(labels: Sequence[str], indexes: Integers) -> list[str]:
    """Return the labels that some row has."""
    return [labels[at] for at in np.flatnonzero(np.bincount(indexes + 1)[1:]).tolist()]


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
