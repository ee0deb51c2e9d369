"""A weight for each row, so that the weighted data has the model's shares."""

import os
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field

import numpy as np
import polars as pl

from peon.arrays import Floats, Integers
from peon.assessment.conformance.design import ExpectedTable
from peon.assessment.conformance.tally import cell_of
from peon.assessment.raking import rake
from peon.data import Chunk
from peon.errors import InputError
from peon.mindmap.files import replacing
from peon.wording import listed, percent


@dataclass(frozen=True, eq=False)
class Balance:
    """`weights` has one entry for each of `rows`, and the mean 1 over all cases."""

    rows: Integers = field(repr=False)
    weights: Floats = field(repr=False)
    effective_cases: float
    distance: float
    """The largest that is left after weighting. Weights cannot make up for a class that is missing."""
    unbalanced: tuple[str, ...]
    """Variables with several instances in a row, which one weight cannot steer."""

    def write(self, path: str | os.PathLike[str]) -> None:
        """As CSV, with the columns `row` and `weight`."""
        with replacing(path) as file:
            pl.DataFrame({"row": self.rows, "weight": self.weights}).write_csv(file)

    def to_json(self) -> dict[str, object]:
        """All but the rows and weights themselves."""
        return {"effective_cases": self.effective_cases, "distance": self.distance, "unbalanced": self.unbalanced}

    def __str__(self) -> str:
        text = f"With weights of up to {self.weights.max():.3g}, the data is worth {self.effective_cases:,.0f} cases."
        if self.distance > 1e-6:
            text += f" They leave a distance of {percent(self.distance)}: only more data can fill what is missing."
        if self.unbalanced:
            text += f" They do not balance what a row has several of: {listed(self.unbalanced)}."
        return text


def balance(tables: Sequence[ExpectedTable], chunks: Iterable[Chunk], paths: Sequence[str]) -> Balance:
    """Rake the distinct rows to the tables. Rows that the model calls impossible get the weight 0."""
    used = [table for table in tables if len(table.instances) == 1 and table.tested]
    if not used:
        raise InputError("I can't weight rows that only hold several instances each. Give each instance its own row.")
    shares: list[Floats] = []
    for table in used:
        shares += [np.array([1 - one, one]) for one in table.shares] if table.form == "children" else [table.shares]
    parts = [(chunk.rows, chunk.counts, *_cells(used, tables, chunk, paths)) for chunk in chunks]
    rows, counts, possible, *cells = map(np.concatenate, zip(*parts, strict=True))
    frame = pl.DataFrame({str(at): column for at, column in enumerate([possible, *cells])})
    kinds = frame.select(pl.struct(pl.all()).rank("dense")).to_series().to_numpy().astype(np.intp) - 1
    base, example = np.bincount(kinds, counts * possible).astype(float), np.zeros(kinds.max() + 1, dtype=np.intp)
    example[kinds] = np.arange(len(kinds))
    margins = [(own[example], wanted) for own, wanted in zip(cells, shares, strict=True) if (own >= 0).any()]
    raked = rake(base, margins)
    if not raked.weights.any():
        raise InputError("I can't weight these rows: the model calls all of them impossible. Check the labels.")
    weights = (raked.weights / np.maximum(base, 1))[kinds] * counts.sum()
    effective = float(counts.sum()) ** 2 / float(counts @ weights**2)
    left = dict.fromkeys(table.names[-1] for table in tables if len(table.instances) > 1)
    return Balance(rows, weights, effective, raked.gap, tuple(left))


def _cells(
    used: Sequence[ExpectedTable], tables: Sequence[ExpectedTable], chunk: Chunk, paths: Sequence[str]
) -> list[Integers]:
    """Whether each row is possible, and then its class in each margin."""
    possible = np.ones(len(chunk), dtype=np.int8)
    for table in tables:
        for instance in table.instances if table.form != "children" else ():
            possible &= np.append(table.shares > 0, True)[cell_of(table, instance, chunk, paths)]
    found: list[Integers] = [possible]
    for table in used:
        cells = cell_of(table, table.instances[0], chunk, paths).astype(np.int32)
        if table.form == "children":
            found += [np.where(cells < 0, cells, taken) for taken in chunk.chosen[paths[table.instances[0][0]]]]
        else:
            found.append(cells)
    return found
