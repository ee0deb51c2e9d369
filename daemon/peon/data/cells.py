"""This module reads the cells of one column as classes, numbers or free labels.

A variable is a property in the model, such as the wind, and its classes are the values that it can take, such as calm.
A cell's code is the index of its class, or a negative constant from here or from `labels.py` that says why it has none.
For speed, Python loops only over the distinct texts of a column, and never over its rows.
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
)
from peon.data.missing_codes import DOUBTFUL, is_far_out, named_codes, usual_codes
from peon.data.numbers import read_numbers
from peon.data.quantities import Quantities, converted, read_quantities
from peon.errors import InputError
from peon.model.ontology import Variable
from peon.notation.text import name_of
from peon.sampling.spreadsheets import unshielded
from peon.wording import quoted

OUTSIDE = -5
"""The code of a number that lies in no class of the variable."""
SHARED = -6
"""The code of a number that lies in several classes of the variable."""
FOREIGN = -7
"""The code of a number with a unit that does not convert into that of the variable."""
CODED = -8
"""The code of a number such as -999, which stands for a missing value."""

_BOUNDS = re.compile(r"(at least|at most|from [-+.\de]+ to) [-+.\de]+")
"""How a label file's range is written if it spans several classes."""
_LARGEST_COUNT = 1e12
_PROBED_ROWS = 2_000
_MOST_DISTINCT_LABELS = 200
"""A column with more distinct texts than this in its first `_PROBED_ROWS` rows probably holds measurements."""


def is_plain(series: pl.Series) -> bool:
    """Tell whether a column holds texts or numbers, which `Cells` can read."""
    return not (series.dtype.is_nested() or series.dtype in (pl.Binary, pl.Object, pl.Duration))


@dataclass(frozen=True, eq=False)
class Cells:
    """The cells of one column in one chunk of rows.

    Attributes:
        source: The name of the table, for messages.
        name: The name of the column.
        series: The cells as they were read.
        rows: The row number of each cell, as the user sees it.
        decimal: The decimal mark to expect. It is empty if the file does not show one.
        unit: The unit of the numbers, if it is not that of the variable.
        missing: The user's own codes for a missing value.
    """

    source: str
    name: str
    series: pl.Series
    rows: Integers
    decimal: str = "."
    unit: str = ""
    missing: Sequence[str] = ()

    def __post_init__(self) -> None:
        if not is_plain(self.series):
            raise InputError(
                f"{self.source}: the column {quoted(self.name)} holds neither text nor numbers. Convert it."
            )

    def place(self, at: int) -> str:
        """Name the table, row and column of the cell at index `at`, for a message."""
        return f"{self.source}, row {self.rows[at]}, column {quoted(self.name)}"

    def text(self, at: int) -> str:
        """Return the cell at index `at` as it is written, without the spaces around it."""
        return (self.series.slice(at, 1).cast(pl.String).item() or "").strip()

    def labels(self) -> tuple[Integers, list[str]]:
        """Read the cells as free labels, such as the names of scenes. The text 1.0 is the label 1.

        Return each cell's index into the distinct labels, or MISSING, and then the distinct labels themselves.
        """
        text_indexes, texts = self._distinct()
        label_indexes: dict[str, int] = {}
        plain = (re.sub(r"^(-?\d+)[.,]0{1,2}$", r"\1", text) for text in texts)
        codes = [MISSING if is_blank(text) else label_indexes.setdefault(text, len(label_indexes)) for text in plain]
        return np.array(codes, dtype=np.int32)[text_indexes], list(label_indexes)

    def numbers(self) -> Floats:
        """Read the cells as numbers, with NaN where a cell is empty or NA. Refuse any other text."""
        numbers = self.numbers_or_nan()
        rest = self._filtered(np.isnan(numbers))
        rest._refuse(rest.labels()[0] != MISSING, "is not a number. Write one, or leave the cell empty")
        return numbers

    def numbers_or_nan(self) -> Floats:
        """Read the cells as numbers, with NaN for every cell that is none."""
        return read_numbers(self.series, self.decimal, self.place)

    def counts(self) -> Integers:
        """Read the cells as the number of cases that each row stands for. Refuse all but whole numbers from 0 up."""
        # A count of 1.000 is a thousand to some and one to others, whatever the separator.
        numbers = replace(self, decimal="").numbers()
        whole = (numbers >= 0) & (numbers <= _LARGEST_COUNT) & (numbers % 1 == 0)
        self._refuse(~whole, "is no count of cases. Write a whole number from 0 to 1e12")
        return numbers.astype(np.int64)

    def classes(self, variable: Variable) -> Integers:
        """Return the index of each cell's class of `variable`, or MISSING, UNKNOWN or ABSENT."""
        codes = self.codes(variable)
        return np.where(np.isin(codes, (EMPTY, CODED)), MISSING, np.where(codes < EMPTY, UNKNOWN, codes))

    def codes(self, variable: Variable, values: bool = False) -> Integers:
        """Return the index of each cell's class of `variable`, or a negative code that says why it has none.

        Unlike `classes`, this keeps the reasons apart. With `values`, or in another unit, the column holds
        measurements, so a number is never taken for the name of a class.
        """
        values = values or bool(self.unit)
        codes = np.full(len(self.series), UNKNOWN, dtype=np.int32)
        numeric = self.series.dtype.is_numeric()
        if not numeric:
            # Measurements nearly all differ, so looking each up as a name would be slow. They are placed below.
            worded = ~self._measurements([] if values else variable.classes)
            text_indexes, texts = self._filtered(worded)._distinct()
            known = [class_code(text, variable, values) for text in texts]
            known = [
                SHARED if code == UNKNOWN and _BOUNDS.fullmatch(texts[at]) else code for at, code in enumerate(known)
            ]
            codes[worded] = np.array(known, dtype=np.int32)[text_indexes]
        if self.missing:
            codes[named_codes(self.series, self.missing)] = MISSING
        if (unread := codes == UNKNOWN).any():
            codes[unread] = _number_codes(self._filtered(unread)._quantities(variable), variable, values)
        if numeric:
            codes[np.isnan(self.series.cast(pl.Float64).to_numpy())] = EMPTY
        return codes

    def measured(self, variable: Variable, values: bool) -> Floats:
        """Return each cell's number in the unit of `variable`, or NaN if it has none or that stands for a missing one.

        Unless `values` is set, a number that names a class is only a label.
        """
        read = self._quantities(variable)
        unmeasured = usual_codes(read.written, read.numbers, variable.scale)
        if self.missing:
            unmeasured |= named_codes(self.series, self.missing)
        if not (values or self.unit):
            unmeasured |= np.isin(read.numbers, list(class_numbers(variable)))
        return np.where(unmeasured, np.nan, read.numbers)

    def doubtful(self, variable: Variable, codes: Integers) -> Flags:
        """Flag the cells such as 99.9 that have a class by their `codes`, but may well stand for a missing value."""
        flags, scale = np.zeros(len(codes), dtype=bool), variable.scale
        if scale and (endless := [index for index, part in scale.stretches if part.high == np.inf]):
            numbers = converted(np.array(DOUBTFUL, dtype=float), self.unit or scale.unit, scale.unit)
            if far := [code for code, number in zip(DOUBTFUL, numbers, strict=True) if is_far_out(number, scale)]:
                flags = codes == endless[0]
                flags[flags] = named_codes(self.series.filter(pl.Series(flags)), far)
        return flags

    def chosen(self, variable: Variable) -> tuple[Integers, Flags]:
        """Read cells such as `a+b`, for a variable that selects several children of a node at once.

        Return how many children each cell names, or a negative code, and then flags of the shape (children, rows) for
        the children that it names.
        """
        text_indexes, texts = self._distinct()
        sizes = np.empty(len(texts), dtype=np.int32)
        flags = np.zeros((len(variable.classes), len(texts)), dtype=bool)
        for index, text in enumerate(texts):
            children = chosen_children(text, variable)
            sizes[index] = class_code(text, variable) if children is None else len(children)
            flags[children or [], index] = True
        if self.missing:
            coded = named_codes(pl.Series(texts, dtype=pl.String), self.missing)
            sizes[coded], flags[:, coded] = MISSING, False
        return sizes[text_indexes], flags[:, text_indexes]

    def _quantities(self, variable: Variable) -> Quantities:
        """Read the cells as numbers in the unit of `variable`."""
        into = variable.scale.unit if variable.scale else ""
        return read_quantities(self.series, self.decimal, self.place, self.unit, into)

    def _measurements(self, class_names: Sequence[str]) -> Flags:
        """Flag the texts that are numbers and no class names, if the column has too many distinct texts for labels."""
        if self.series.dtype != pl.String or self.series.head(_PROBED_ROWS).n_unique() <= _MOST_DISTINCT_LABELS:
            return np.zeros(len(self.series), dtype=bool)
        is_number = self.series.str.contains(r"^\s*[-+]?[\d.,]+([eE][-+]?\d+)?\s*$")
        return (is_number & ~self.series.is_in(class_names)).fill_null(False).to_numpy()

    def _distinct(self) -> tuple[Integers, Sequence[str]]:
        """Return each cell's index into the distinct texts of the column, and then those texts, trimmed."""
        if self.series.dtype in (pl.Enum, pl.Categorical, pl.Boolean):
            # These have small codes already, so only the first cell of each is spelled out.
            stored_codes = (self.series.to_physical().cast(pl.UInt32) + 1).fill_null(0)
            first, codes = stored_codes.arg_unique(), stored_codes.to_numpy()
            places = np.zeros(codes.max(initial=0) + 1, dtype=np.intp)
            places[codes[first.to_numpy()]] = np.arange(len(first))
            text_indexes, distinct = places.take(codes), self.series.gather(first).cast(pl.String).fill_null("")
        else:
            texts = self.series.cast(pl.String).fill_null("")
            distinct = texts.unique(maintain_order=True)
            text_indexes = texts.cast(pl.Enum(distinct)).to_physical().to_numpy()
        return text_indexes, [unshielded(name_of(text)) for text in distinct]

    def _filtered(self, wanted: Flags) -> "Cells":
        """Return only the cells that `wanted` flags."""
        if wanted.all():
            return self
        return replace(self, series=self.series.filter(pl.Series(wanted)), rows=self.rows[wanted])

    def _refuse(self, faulty: Flags, why: str) -> None:
        """Raise an InputError for the first faulty cell, if there is any. `why` follows its text in the message."""
        if faulty.any():
            index = int(faulty.argmax())
            raise InputError(
                f"{self.place(index)}: {quoted(self.text(index)) if self.text(index) else 'an empty cell'} {why}."
            )


def _number_codes(read: Quantities, variable: Variable, values: bool) -> Integers:
    """Return the class in whose range each number lies, or a negative code that says why there is none.

    Unless `values` is set, a number that is the name of a class, such as 2, means that class.
    """
    numbers = read.numbers
    codes = np.full(len(numbers), OUTSIDE if variable.kind == "count" else UNKNOWN, dtype=np.int32)
    if variable.scale is not None and variable.scale.stretches:
        placed = variable.scale.place(numbers)
        codes = np.where(placed >= 0, placed, np.where(placed == -1, OUTSIDE, SHARED)).astype(np.int32)
    codes[usual_codes(read.written, numbers, variable.scale)] = CODED
    if not values and (named := class_numbers(variable)):
        known = np.array(sorted(named))
        nearest = np.minimum(np.searchsorted(known, numbers), len(known) - 1)
        codes = np.where(known[nearest] == numbers, np.array([named[number] for number in known])[nearest], codes)
    codes[np.isnan(numbers)] = UNKNOWN
    codes[read.foreign] = FOREIGN
    return codes
