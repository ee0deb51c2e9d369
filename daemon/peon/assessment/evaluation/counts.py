"""This module finds a column of counts that the user did not name. Without it, 90 failures in a row count as one."""

import re
from collections.abc import Sequence

import polars as pl

from peon.data import Chunk, Data
from peon.notation.text import matches
from peon.wording import argument, quoted

_THINGS = "(cases|runs|trials|tests|rows|samples|obs|fälle)"
_COUNT_NAME = re.compile(
    r"n|nn|cnt|counts?|total|freq|frequency|occurrences|repetitions|anzahl|häufigkeit|haeufigkeit|effectif"
    rf"|cases|runs|trials|fälle|(n|no|nr|num|number|count|total|anzahl)(of)?{_THINGS}|(case|run|trial|test|row)count"
)
_WHOLE = r"^\d+([.,]0+|([., ']\d{3})+|(\.\d+)?[eE]\+?\d+)?$"
_ONE = r"^1([.,]0+)?$"


def doubt_about_counts(data: Data, used: Sequence[str]) -> str | None:
    """Say so if a column is named like a count, and holds whole numbers that are not all 1. `used` are no counts."""
    names = [
        name
        for name in data.unmatched
        if _COUNT_NAME.fullmatch(re.sub(r"[\W_]", "", name.casefold()))
        and not matches(name, used)
        and data.header.count(name) == 1
    ]
    names = list(data.first_chunk(names).extra) if names else []
    seen = list(data.reduced(_kinds_of_cells, names)) if names else []
    for name in names:
        if all(chunk[name][0] for chunk in seen) and any(chunk[name][1] for chunk in seen):
            return (
                f"The column {quoted(name)} may say how many cases each row stands for. "
                f"If it does, use {argument('count', name)}; otherwise rename or delete it."
            )
    return None


def _kinds_of_cells(chunk: Chunk) -> dict[str, tuple[bool, bool]]:
    """Tell for each extra column whether all its numbers are whole, and whether some whole one is not 1."""
    kinds = {}
    for name, cells in chunk.extra.items():
        texts = cells.series.cast(pl.String).str.strip_chars()
        numbers = texts.filter(texts.str.contains(r"^-?\d[\d.,' eE+-]*$"))
        whole = numbers.str.contains(_WHOLE)
        kinds[name] = whole.all(), (whole & ~numbers.str.contains(_ONE)).any()
    return kinds
