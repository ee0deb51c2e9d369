"""This module holds test results as counted rows, and the weights that make them speak for the domain."""

from collections.abc import Callable, Hashable, Mapping, Sequence
from dataclasses import dataclass, fields, replace
from typing import Any, Literal, cast

import numpy as np
import polars as pl

from peon.arrays import Flags, Floats, Integers
from peon.assessment.coverage.account import Gap
from peon.assessment.coverage.domain import Domain
from peon.assessment.coverage.points import Region
from peon.data import MISSING
from peon.data.labels import truth as said_true
from peon.data.outcomes import NO_RESULT
from peon.errors import InputError
from peon.notation.text import key
from peon.wording import argument, listed, quoted

NO_ROW = -2
"""The outcome of a case that should have a row, and has none."""
RETRIED = 2
"""The outcome of a row that passed, though it may only be a second try at a case that did not."""

Method = Literal["drawn", "cells", "raking", "unweighted"]

_MOST_CLASSES = 1_000


@dataclass(frozen=True, eq=False)
class ResultRows:
    """The distinct rows of the results. Each array has an entry for each.

    Attributes:
        labels: A class for each row and axis. It is negative where it is missing or unknown.
        outcomes: PASSED, FAILED, NO_RESULT, NO_ROW or RETRIED.
        counts: How many such rows there are.
        truth: The place of the right answer in `names`, or MISSING.
        predicted: The place of the system's answer.
        names: The classes of the answers, if the results are answers.
        units: The number of the independent unit to which the rows belong. Without it, each row is a unit.
        weights: For drawn cases, the weight that follows from how they were drawn. It is NaN for a row that is none.
        together: If rows may belong together but the table does not say which, how many at most.
        refuting: Flags the rows that the model calls impossible, though they lie within the conditions.
        values: The concrete values of some axes, with a column for each, if they were asked for.
    """

    labels: Integers
    outcomes: Integers
    counts: Floats
    truth: Integers
    predicted: Integers
    names: tuple[str, ...] = ()
    units: Integers | None = None
    weights: Floats | None = None
    together: int = 1
    refuting: Flags | None = None
    values: Floats | None = None

    def where(self, kept: Flags) -> "ResultRows":
        """Return some of the rows."""
        return replace(self, **{name: values[kept] for name, values in self._arrays().items()})

    def with_strays(self, outcome: int, count: float) -> "ResultRows":
        """Add cases of which nothing is known but their outcome. Each is a unit of its own."""
        if not count:
            return self
        added: dict[str, Any] = {"outcomes": outcome, "counts": count, "weights": np.nan, "refuting": False}
        longer: dict[str, Any] = {
            name: np.concatenate([values, np.full((1, *values.shape[1:]), added.get(name, MISSING), values.dtype)])
            for name, values in self._arrays().items()
        }
        return replace(self, **longer)

    @property
    def rows_a_unit(self) -> float:
        """The number of rows in the unit of a typical row."""
        if self.units is None or not (self.units >= 0).any():
            return self.together
        sizes = np.bincount(self.units[self.units >= 0], self.counts[self.units >= 0])
        return float(sizes @ sizes / sizes.sum())

    def _arrays(self) -> dict[str, Any]:
        """Return the attributes that have an entry for each row, by name."""
        values = {field.name: getattr(self, field.name) for field in fields(self)}
        return {name: value for name, value in values.items() if isinstance(value, np.ndarray)}


@dataclass(frozen=True)
class Untested:
    """Classes that occur together in the model, but in no test."""

    classes: dict[str, str]
    mass: float


@dataclass(frozen=True, eq=False)
class RowWeights:
    """How much of a domain each row stands for, and what no row does.

    Attributes:
        method: How the weights were found.
        each: The weight of one row of each kind. It is 0 for a row outside the domain, and NaN for one without a place.
        heaviest: The largest weight that a unit could have, if that is known to exceed those that were seen.
        hidden: The share of the domain for which no row speaks. The bounds allow for anything there.
        allowance: A further share that the upper bound counts as failing. It shrinks as the rows get more.
        untested_mass: The share of the domain without a test, as it is reported.
        untested: Its largest parts.
        gaps: The regions with no row, or too few.
        bridged_mass: The mass of the cells without a row for which raking lets other cells speak, if it is known.
        regions: Regions that have a weight of their own, by the positions of the rows' axes.
    """

    method: Method
    each: Floats
    heaviest: float = 0.0
    hidden: float = 0.0
    allowance: float = 0.0
    untested_mass: float = 0.0
    untested: tuple[Untested, ...] = ()
    gaps: tuple[Gap, ...] = ()
    bridged_mass: float | None = 0.0
    regions: tuple[Region, ...] = ()


Weigher = Callable[[Domain, ResultRows], RowWeights]


@dataclass(frozen=True, eq=False)
class ResultKey:
    """What each distinct result means. Each array has a row for each result, and a last one for having no row.

    Attributes:
        outcomes: The outcomes, with a column for each instance if a result speaks of several.
        truth: The place of the right answer in `names`, or MISSING.
        predicted: The place of the system's answer.
        names: The classes of the answers, if the results are answers.
    """

    outcomes: Integers
    truth: Integers
    predicted: Integers
    names: tuple[str, ...] = ()

    @classmethod
    def of(cls, results: Sequence[Hashable], are_answers: bool) -> "ResultKey":
        """Explain the results that `OutcomeColumns` or `AnswerColumns` has read."""
        tuples = cast(Sequence[tuple[Any, ...]], results)
        if not are_answers:
            outcomes = np.array([*tuples, (NO_ROW,) * len(tuples[0])], dtype=np.int8)
            unused = np.full(len(outcomes), MISSING, dtype=np.int16)
            return cls(outcomes, unused, unused)
        truths, answers = (sorted({pair[side] for pair in tuples} - {None}) for side in (0, 1))
        names, places = _classes(truths, answers)
        truth, said = np.array([[places.get(text, MISSING) for text in pair] for pair in [*tuples, (None, None)]]).T
        outcomes = np.where((truth < 0) | (said < 0), NO_RESULT, truth == said).astype(np.int8)
        outcomes[-1] = NO_ROW
        return cls(outcomes[:, None], truth.astype(np.int16), said.astype(np.int16), names)


class Tally:
    """Counts rows by their values in some columns. It holds little more than the distinct ones."""

    def __init__(self) -> None:
        self._frames: list[pl.DataFrame] = []

    def add(self, counted: pl.DataFrame) -> None:
        """Add rows from `counted_rows`. Only columns that all of them have are kept."""
        self._frames.append(counted.select(self._frames[0].columns) if self._frames else counted)
        if sum(map(len, self._frames[1:])) > max(len(self._frames[0]), 100_000):
            self._frames = [_merged(pl.concat(self._frames))]

    def __len__(self) -> int:
        """Return the number of distinct rows at the last count."""
        return len(self._frames[0]) if self._frames else 0

    def drop(self, names: Sequence[str]) -> None:
        """Stop telling rows apart by these columns."""
        self._frames = [_merged(pl.concat(self._frames).drop(names))]

    def columns(self) -> dict[str, Any]:
        """Return each column and `count` as an array, in an order that does not depend on that of the data."""
        frame = _merged(pl.concat(self._frames)).sort(pl.exclude("count"))
        return {series.name: series.to_numpy() for series in frame.iter_columns()}


def counted_rows(columns: Mapping[str, Any], counts: Integers | Floats) -> pl.DataFrame:
    """Merge the rows that agree in all columns, and add up their `counts`."""
    frame = pl.DataFrame({**columns, "count": np.asarray(counts, dtype=float)})
    return _merged(frame if counts.all() else frame.filter(pl.col("count") > 0))


def label_matrix(columns: Mapping[str, Any], axes: int) -> Integers:
    """Put a tally's columns "0", "1" and so on side by side."""
    labels = np.empty((len(columns["count"]), axes), dtype=np.int16, order="F")
    for at in range(axes):
        labels[:, at] = columns[str(at)]
    return labels


def value_matrix(columns: Mapping[str, Any], measured: Sequence[int]) -> Floats | None:
    """Put a tally's columns "value 3" and so on side by side, for the axes at these positions, if there are any."""
    return np.column_stack([columns[f"value {at}"] for at in measured]) if measured else None


def _merged(frame: pl.DataFrame) -> pl.DataFrame:
    """Add up the counts of equal rows."""
    return frame.group_by(frame.columns[:-1]).agg(pl.col("count").sum())


def _classes(truths: list[str], predictions: list[str]) -> tuple[tuple[str, ...], dict[str | None, int]]:
    """Return the classes of the answers, and the place of each spelling among them."""
    texts = [*truths, *predictions]
    binary = all(said_true(text) is not None for text in texts)
    keys = {text: str(said_true(text)) if binary else key(text) for text in texts}
    if truths and predictions and not binary and not {keys[one] for one in truths} & {keys[one] for one in predictions}:
        true, said = (listed(map(quoted, side), most=4) for side in (truths, predictions))
        raise InputError(f"The truth has {true}, but the predictions have {said}. Use the same names in both.")
    names = {keys[text]: text for text in reversed(texts)}
    if len(names) > _MOST_CLASSES:
        raise InputError(
            f"The truth and the predictions have {len(names):,} different values, and I compare at most "
            f"{_MOST_CLASSES:,} classes. Judge each case yourself, and name that column with {argument('outcome')}."
        )
    places = {own: at for at, own in enumerate(sorted(names))}
    return tuple(names[own] for own in places), {text: places[keys[text]] for text in texts}
