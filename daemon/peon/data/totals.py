"""This module recognises a row of totals or means by its first word, and checks it against the rows above."""

import re
from collections.abc import Iterable, Sequence

import numpy as np
import polars as pl

from peon.data.headers import is_number, is_value
from peon.data.labels import is_blank
from peon.data.numbers import read_numbers
from peon.data.outcomes import said_passed
from peon.data.table import ReadOptions

_SUMS = r"(grand |sub-?)?totals?|sum|(zwischen|gesamt)?summe|(ins)?gesamt|gesamtergebnis|somme"
_OTHERS = r"all|overall|mean|average|avg|mittel(wert)?|durchschnitt|moyenne|median|min(imum)?|max(imum)?|std|count"
TOTAL_WORDS = rf"(?i)^\s*({_SUMS}|{_OTHERS}|total .*|summe .*|.* total|.* ergebnis)[\s:.]*$"
"""Matches the first cell of a row that sums others up."""

_OUTCOME_WORDS = 10
"""A column with more distinct texts than this holds no outcomes."""


def is_total(cells: Sequence[str], options: ReadOptions) -> bool:
    """Tell whether a row that starts with one of `TOTAL_WORDS` has only numbers after it. A class is no such word."""
    word, *others = filter(None, cells)
    numbers = [cell for cell in others if not is_blank(cell)]
    return bool(numbers) and all(map(is_number, numbers)) and not is_value(word, options)


def is_sum(cells: Sequence[str]) -> bool:
    """Tell whether the row's first word announces a sum. Words such as max or average can also name a case."""
    return bool(re.search(rf"(?i)\b({_SUMS}|ergebnis)\b", next(filter(None, cells))))


def adds_up(cells: Sequence[str], above: Iterable[pl.DataFrame], wanted: Sequence[int], decimal: str) -> bool:
    """Tell whether each number in the `wanted` columns is the sum, the mean or the count of the cells above it.

    Passed and true count as 1. If the row has no number in those columns, all others are checked.
    """
    numeric = [position for position, cell in enumerate(cells) if is_number(cell)]
    positions = [position for position in numeric if position in wanted] or numeric
    sums, counts, rows = np.zeros(len(positions)), np.zeros(len(positions)), 0
    for frame in above:
        rows += frame.height
        for index, position in enumerate(positions):
            numbers = _numbers(frame.to_series(position), decimal)
            sums[index] += np.nansum(numbers)
            counts[index] += np.isfinite(numbers).sum()
    word = next(filter(None, cells))
    if rows < 2 or re.match("(?i)min|max|std|median", word):
        return False
    for position, total, count in zip(positions, sums, counts, strict=True):
        text = cells[position].removesuffix("%").strip()
        scale = 100 if text != cells[position] else 1
        [stated] = _numbers(pl.Series([text]), decimal)
        places = len(re.split("[.,]", text)[-1]) if re.search("[.,]", text) else 0
        # A bare 0 or 1 could be an outcome, so it does not pass for a rounded mean.
        slack = 1e-9 * abs(stated) + (0 if stated in (0, 1) else 0.5001 * 10.0**-places)
        if not any(abs(stated - value) <= slack for value in (total, scale * total / max(count, 1), count or rows)):
            return False
    return True


def _numbers(column: pl.Series, decimal: str) -> np.ndarray:
    """Read a column as numbers, with 1 and 0 for passed and failed, and NaN for any other text."""
    if len(texts := column.drop_nulls().unique()) <= _OUTCOME_WORDS:
        said = {text: said_passed(text.strip()) for text in texts}
        column = column.replace({text: str(int(passed)) for text, passed in said.items() if passed is not None})
    return read_numbers(column, decimal, lambda _: "A row of totals, or a cell above it")
