"""This module works out a weight for each row, so that the weighted data has the shares that the model expects.

The method is raking: the weights are scaled to fit one margin after another, until all fit. A margin is the shares of
the classes of one variable, or of the pairs of classes of two.
"""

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

_NEGLIGIBLE_DISTANCE = 1e-6


@dataclass(frozen=True, eq=False)
class Balance:
    """The row weights that give the data the model's shares.

    Attributes:
        rows: The numbers of the rows.
        weights: The weight of each of `rows`. The mean over all cases is 1.
        effective_cases: How many unweighted cases the weighted data is worth.
        distance: The largest distance from the model that is left. Weights cannot make up for a missing class.
        unbalanced: The variables with several instances in a row, which one weight for the row cannot balance.
    """

    rows: Integers = field(repr=False)
    weights: Floats = field(repr=False)
    effective_cases: float
    distance: float
    unbalanced: tuple[str, ...]

    def write(self, path: str | os.PathLike[str]) -> None:
        """Write the weights to a CSV file with the columns `row` and `weight`."""
        with replacing(path) as file:
            pl.DataFrame({"row": self.rows, "weight": self.weights}).write_csv(file)

    def to_json(self) -> dict[str, object]:
        """Return the attributes as JSON values, without the rows and weights themselves."""
        return {"effective_cases": self.effective_cases, "distance": self.distance, "unbalanced": self.unbalanced}

    def __str__(self) -> str:
        text = f"With weights of up to {self.weights.max():.3g}, the data is worth {self.effective_cases:,.0f} cases."
        if self.distance > _NEGLIGIBLE_DISTANCE:
            text += f" They leave a distance of {percent(self.distance)}: only more data can fill what is missing."
        if self.unbalanced:
            text += f" They do not balance what a row has several of: {listed(self.unbalanced)}."
        return text


def balance(tables: Sequence[ExpectedTable], chunks: Iterable[Chunk], paths: Sequence[str]) -> Balance:
    """Weight the rows so that they have the shares of the tables. Impossible rows get the weight 0.

    `paths` names the columns that the tables' positions refer to.
    """
    used = [table for table in tables if len(table.instances) == 1 and table.tested]
    if not used:
        raise InputError("I can't weight rows that only hold several instances each. Give each instance its own row.")
    shares: list[Floats] = []
    for table in used:
        if table.form == "children":
            # Each child of a selection is a margin of its own, with the classes "not chosen" and "chosen".
            shares += [np.array([1 - share, share]) for share in table.shares]
        else:
            shares.append(table.shares)
    parts = [(chunk.rows, chunk.counts, *_margin_cells(used, tables, chunk, paths)) for chunk in chunks]
    rows, counts, possible, *cells = map(np.concatenate, zip(*parts, strict=True))
    # Rows that agree in all margins are of one kind and get the same weight, so only the kinds are raked.
    frame = pl.DataFrame({str(index): column for index, column in enumerate([possible, *cells])})
    kinds = frame.select(pl.struct(pl.all()).rank("dense")).to_series().to_numpy().astype(np.intp) - 1
    kind_counts = np.bincount(kinds, counts * possible).astype(float)
    example_rows = np.zeros(kinds.max() + 1, dtype=np.intp)
    example_rows[kinds] = np.arange(len(kinds))
    margins = [
        (row_cells[example_rows], wanted)
        for row_cells, wanted in zip(cells, shares, strict=True)
        if (row_cells >= 0).any()
    ]
    raked = rake(kind_counts, margins)
    if not raked.weights.any():
        raise InputError("I can't weight these rows: the model calls all of them impossible. Check the labels.")
    weights = (raked.weights / np.maximum(kind_counts, 1))[kinds] * counts.sum()
    effective = float(counts.sum()) ** 2 / float(counts @ weights**2)
    unbalanced = dict.fromkeys(table.names[-1] for table in tables if len(table.instances) > 1)
    return Balance(rows, weights, effective, raked.gap, tuple(unbalanced))


def _margin_cells(
    used: Sequence[ExpectedTable], tables: Sequence[ExpectedTable], chunk: Chunk, paths: Sequence[str]
) -> list[Integers]:
    """Return an array that is 1 for each possible row, and then each row's cell in each margin of `used`."""
    possible = np.ones(len(chunk), dtype=np.int8)
    for table in tables:
        for instance in table.instances if table.form != "children" else ():
            possible &= np.append(table.shares > 0, True)[cell_of(table, instance, chunk, paths)]
    columns: list[Integers] = [possible]
    for table in used:
        cells = cell_of(table, table.instances[0], chunk, paths).astype(np.int32)
        if table.form == "children":
            columns += [np.where(cells < 0, cells, chosen) for chosen in chunk.chosen[paths[table.instances[0][0]]]]
        else:
            columns.append(cells)
    return columns
