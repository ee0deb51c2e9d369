"""One column of some rows, read as classes, outcomes, numbers or labels.

Python looks only at the different texts of a column, and never at its rows or its numbers.
"""

import re
from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np
import polars as pl

from peon.arrays import Flags, Floats, Integers
from peon.data.labels import (
    EMPTY,
    MISSING,
    UNKNOWN,
    chosen_children,
    class_code,
    class_numbers,
    is_blank,
    truth,
)
from peon.data.numbers import read_numbers
from peon.errors import InputError
from peon.model.ontology import Variable
from peon.notation.text import key, name_of
from peon.sampling.spreadsheets import unshielded
from peon.wording import quoted

OUTSIDE = -5
"""A number in no class."""
SHARED = -6
"""A number in several."""

_PASSED = {"pass", "passed", "ok", "success", "succeeded", "successful", "correct", "bestanden", "io", "i.o."}
_FAILED = {"fail", "failed", "failure", "nok", "notok", "incorrect", "wrong", "nichtbestanden", "nio", "n.i.o."}
_COUNTS_FAILURES = re.compile(r"(is|has|test)?(fail(ed|ures?|s)?|errors?|wrong|incorrect|miss(ed)?|fehler)\??")


@dataclass(frozen=True, eq=False)
class Cells:
    """`source` and `name` are the table and the column, as messages call them."""

    source: str
    name: str
    series: pl.Series
    rows: Integers
    decimal: str = "."

    def __post_init__(self) -> None:
        if self.series.dtype.is_nested() or self.series.dtype in (pl.Binary, pl.Object, pl.Duration):
            raise InputError(
                f"{self.source}: the column {quoted(self.name)} holds neither text nor numbers. Convert it."
            )

    def place(self, at: int) -> str:
        """Where a cell is."""
        return f"{self.source}, row {self.rows[at]}, column {quoted(self.name)}"

    def text(self, at: int) -> str:
        """A cell as it is written."""
        return (self.series.slice(at, 1).cast(pl.String).item() or "").strip()

    def labels(self) -> tuple[Integers, list[str]]:
        """The different texts, trimmed, and which of them each cell holds, or MISSING. 1.0 is written as 1."""
        which, texts = self._distinct()
        found: dict[str, int] = {}
        plain = (re.sub(r"^(-?\d+)[.,]0{1,2}$", r"\1", text) for text in texts)
        codes = [MISSING if is_blank(text) else found.setdefault(text, len(found)) for text in plain]
        return np.array(codes, dtype=np.int32)[which], list(found)

    def passed(self) -> Integers:
        """1 for passed, 0 for failed, or MISSING."""
        which, texts = self._distinct()
        outcomes = np.array([self._outcome(text) for text in texts], dtype=np.int8)[which]
        self._refuse(outcomes == UNKNOWN, "is no outcome. Write passed or failed, true or false, or 1 or 0")
        return outcomes

    def numbers(self) -> Floats:
        """NaN where a cell is empty or NA."""
        numbers = read_numbers(self.series, self.decimal, self.place)
        rest = self._only(np.isnan(numbers))
        rest._refuse(rest.labels()[0] != MISSING, "is not a number. Write one, or leave the cell empty")
        return numbers

    def counts(self) -> Integers:
        """How many cases each row stands for."""
        # A count of 1.000 is a thousand to some and one to others, whatever the separator.
        numbers = replace(self, decimal="").numbers()
        whole = (numbers >= 0) & (numbers <= 1e12) & (numbers % 1 == 0)
        self._refuse(~whole, "is no count of cases. Write a whole number from 0 to 1e12")
        return numbers.astype(np.int64)

    def classes(self, variable: Variable) -> Integers:
        """The index of each cell's class, or MISSING, UNKNOWN or ABSENT."""
        codes = self.codes(variable)
        return np.where(codes == EMPTY, MISSING, np.where(codes < EMPTY, UNKNOWN, codes))

    def codes(self, variable: Variable, values: bool = False) -> Integers:
        """As `classes`, but telling EMPTY, OUTSIDE and SHARED apart. With `values`, numbers are never class names."""
        codes = np.full(len(self.series), UNKNOWN, dtype=np.int32)
        numeric = self.series.dtype.is_numeric()
        if not numeric:
            # Measurements, which nearly all differ, are left for later.
            worded = np.ones(len(codes), dtype=bool)
            if self.series.dtype == pl.String and self.series.head(2_000).n_unique() > 200:
                measured = self.series.str.contains(r"^\s*[-+]?[\d.,]+([eE][-+]?\d+)?\s*$")
                worded = (
                    ~(measured & ~self.series.is_in([] if values else variable.classes)).fill_null(False).to_numpy()
                )
            which, texts = self._only(worded)._distinct()
            codes[worded] = np.array([class_code(text, variable, values) for text in texts], dtype=np.int32)[which]
        if (open_ := codes == UNKNOWN).any():
            rest = self._only(open_)
            codes[open_] = _placed(read_numbers(rest.series, self.decimal, rest.place), variable, values)
        if numeric:
            codes[np.isnan(self.series.cast(pl.Float64).to_numpy())] = EMPTY
        return codes

    def chosen(self, variable: Variable) -> tuple[Integers, Flags]:
        """For a subset: how many children each cell names, or a code; and (children, rows) which."""
        which, texts = self._distinct()
        sizes = np.empty(len(texts), dtype=np.int32)
        flags = np.zeros((len(variable.classes), len(texts)), dtype=bool)
        for at, text in enumerate(texts):
            children = chosen_children(text, variable)
            sizes[at] = class_code(text, variable) if children is None else len(children)
            flags[children or [], at] = True
        return sizes[which], flags[:, which]

    def _distinct(self) -> tuple[Integers, Sequence[str]]:
        if self.series.dtype in (pl.Enum, pl.Categorical, pl.Boolean):
            # These have small codes already, so only the first cell of each is spelled out.
            own = (self.series.to_physical().cast(pl.UInt32) + 1).fill_null(0)
            first, codes = own.arg_unique(), own.to_numpy()
            places = np.zeros(codes.max(initial=0) + 1, dtype=np.intp)
            places[codes[first.to_numpy()]] = np.arange(len(first))
            which, different = places.take(codes), self.series.gather(first).cast(pl.String).fill_null("")
        else:
            texts = self.series.cast(pl.String).fill_null("")
            different = texts.unique(maintain_order=True)
            which = texts.cast(pl.Enum(different)).to_physical().to_numpy()
        return which, [unshielded(name_of(text)) for text in different]

    def _only(self, wanted: Flags) -> "Cells":
        if wanted.all():
            return self
        return replace(self, series=self.series.filter(pl.Series(wanted)), rows=self.rows[wanted])

    def _outcome(self, text: str) -> int:
        if key(text) in _PASSED | _FAILED:
            return int(key(text) in _PASSED)
        if (said := truth(text)) is None:
            return MISSING if is_blank(text) else UNKNOWN
        if _COUNTS_FAILURES.fullmatch(key(self.name)):
            raise InputError(
                f"{self.source}: in a column named {quoted(self.name)}, {quoted(text)} can mean passed or failed. "
                "Write passed and failed in it, or give a column in which 1 and true mean passed."
            )
        return int(said)

    def _refuse(self, faulty: Flags, why: str) -> None:
        if faulty.any():
            at = int(faulty.argmax())
            raise InputError(f"{self.place(at)}: {quoted(self.text(at)) if self.text(at) else 'an empty cell'} {why}.")


def _placed(numbers: Floats, variable: Variable, values: bool) -> Integers:
    codes = np.full(len(numbers), OUTSIDE if variable.kind == "count" else UNKNOWN, dtype=np.int32)
    if variable.scale is not None and variable.scale.stretches:
        placed = variable.scale.place(numbers)
        codes = np.where(placed >= 0, placed, np.where(placed == -1, OUTSIDE, SHARED)).astype(np.int32)
    if not values and (named := class_numbers(variable)):
        known = np.array(sorted(named))
        nearest = np.minimum(np.searchsorted(known, numbers), len(known) - 1)
        codes = np.where(known[nearest] == numbers, np.array([named[number] for number in known])[nearest], codes)
    return np.where(np.isnan(numbers), UNKNOWN, codes)
