"""Results, counted by their labels and outcome. Tallies of chunks add up, in any order."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
import polars as pl

from peon.assessment.evaluation.judgement import ResultRows
from peon.data import MISSING, Cells, Chunk
from peon.data.labels import truth as said_true
from peon.errors import InputError
from peon.notation.text import key
from peon.wording import listed, quoted

_MOST_CLASSES = 1_000


@dataclass(frozen=True, eq=False)
class ResultTally:
    """`cells` has a row for each combination of labels and outcome, and `cases` one for each case number."""

    cells: pl.DataFrame
    cases: pl.DataFrame | None = None

    def __add__(self, other: "ResultTally") -> "ResultTally":
        return ResultTally.sum([self, other])

    @classmethod
    def sum(cls, tallies: Sequence["ResultTally"]) -> "ResultTally":
        """All at once, which keeps the time linear."""
        cases = [one.cases for one in tallies if one.cases is not None]
        cells = _merged(pl.concat(one.cells for one in tallies))
        return cls(cells, _merged(pl.concat(cases)) if cases else None)

    @property
    def together(self) -> int:
        """The most rows that share a case number."""
        return 1 if self.cases is None else int(self.cases["count"].to_numpy().max(initial=1))

    def rows(self, paths: Sequence[str]) -> ResultRows:
        """In an order that does not depend on that of the data."""
        cells = self.cells.sort(pl.exclude("count"))
        labels = np.empty((len(cells), len(paths)), dtype=np.intp)
        for at, path in enumerate(paths):
            labels[:, at] = cells[f"/{path}"].to_numpy()
        counts = cells["count"].to_numpy().astype(float)
        if "passed" in cells.columns:
            unused = np.full(len(cells), MISSING)
            return ResultRows(labels, cells["passed"].to_numpy(), counts, unused, unused)
        names, places = _classes(*(cells[side].drop_nulls().unique().sort().to_list() for side in ("truth", "said")))
        truth, said = (
            cells[side].replace_strict(places, default=MISSING, return_dtype=pl.Int32).to_numpy()
            for side in ("truth", "said")
        )
        return ResultRows(
            labels, np.where((truth < 0) | (said < 0), MISSING, truth == said), counts, truth, said, names
        )


@dataclass(frozen=True)
class ResultCounter:
    """Which columns to count by. `results` is the outcome alone, or the truth and the prediction."""

    paths: tuple[str, ...]
    results: tuple[str, ...]
    case: str | None = None

    def tally(self, chunk: Chunk) -> ResultTally:
        """Of one chunk."""
        columns = {f"/{path}": pl.Series(chunk.classes[path]) for path in self.paths}
        cells = [chunk.extra[name] for name in self.results]
        if len(cells) == 1:
            columns["passed"] = pl.Series(cells[0].passed())
        else:
            columns |= {"truth": _texts(cells[0]), "said": _texts(cells[1])}
        counted = _merged(pl.DataFrame({**columns, "count": chunk.counts}).filter(pl.col("count") > 0))
        if self.case is None:
            return ResultTally(counted)
        cases = pl.DataFrame({"case": chunk.extra[self.case].series.cast(pl.String), "count": chunk.counts})
        return ResultTally(counted, _merged(cases.drop_nulls()))


def _merged(frame: pl.DataFrame) -> pl.DataFrame:
    return frame.group_by(frame.columns[:-1]).agg(pl.col("count").sum())


def _texts(cells: Cells) -> pl.Series:
    codes, texts = cells.labels()
    return pl.Series([None, *texts], dtype=pl.String).gather(np.maximum(codes, -1) + 1)


def _classes(truths: list[str], predictions: list[str]) -> tuple[tuple[str, ...], dict[str, int]]:
    """The classes, and the place of each spelling among them."""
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
            f"{_MOST_CLASSES:,} classes. Judge each case yourself, and name that column with --outcome."
        )
    places = {own: at for at, own in enumerate(sorted(names))}
    return tuple(names[own] for own in places), {text: places[keys[text]] for text in texts}
