"""Turns a batch of drawn test cases into the lines of a CSV file."""

import io
import itertools
import re
from collections.abc import Iterator, Sequence

import numpy as np
import polars as pl

from peon.model.ontology import Variable
from peon.sampling.batches import Batch
from peon.sampling.frames import Framer
from peon.sampling.layout import Column
from peon.sampling.spreadsheets import shielded

_NEEDS_QUOTES = re.compile(r'\A\Z|[,"\r\n]')
_CASES_PER_COMBINATION = 64


class CsvRows:
    """Writes the lines of one sample.

    Polars takes its time by the cell. So each text is quoted once, here, and neighbouring classes share a cell.
    """

    def __init__(self, columns: Sequence[Column]) -> None:
        self._columns = columns
        self._framer = Framer(columns, spell=_quoted)
        self._combinations: dict[tuple[Variable, ...], pl.Series] = {}

    def header(self, batch: Batch) -> bytes:
        """Return the line with the names of the columns."""
        names = list(batch.leading())
        for column in self._columns:
            names += [column.name, f"{column.name}:value"] if column.has_values else [column.name]
        return (",".join(map(_quoted, names)) + "\n").encode()

    def text(self, batch: Batch) -> memoryview:
        """Return one line for each case of the batch."""
        found = [pl.Series(name, numbers) for name, numbers in batch.leading().items()]
        for run in self._runs(batch.size // _CASES_PER_COMBINATION):
            found += [self._combined(batch, run)] if len(run) > 1 else self._framer.series(batch, run[0])
        # Polars would word a closed pipe or a full disk in its own way, so it does not get the file itself.
        text = io.BytesIO()
        pl.DataFrame(found).write_csv(text, include_header=False, quote_style="never")
        return text.getbuffer()

    def _runs(self, most: int) -> Iterator[list[Column]]:
        """Group neighbouring columns into runs whose cells have at most so many combinations."""
        run: list[Column] = []
        room = 0
        for column in self._columns:
            variable = column.variable
            alone = column.has_values or variable.kind == "subset"
            options = most + 1 if alone else len(variable.classes) + bool(variable.scopes)
            if options > room:
                if run:
                    yield run
                run, room = [], most
            run.append(column)
            room //= options
        if run:
            yield run

    def _combined(self, batch: Batch, run: list[Column]) -> pl.Series:
        """Return the cells of a run of columns as one text, with commas between them."""
        variables = tuple(column.variable for column in run)
        cells = [_cells(variable) for variable in variables]
        if variables not in self._combinations:
            texts = list(map(",".join, itertools.product(*cells)))
            self._combinations[variables] = pl.Series(texts, dtype=pl.String)
        which = np.zeros(batch.size, dtype=np.uint32)
        for column, options in zip(run, cells, strict=True):
            which *= len(options)
            np.add(which, batch.classes(column), out=which, casting="unsafe")
        return self._combinations[variables][which].alias(_quoted(run[0].name))


def _cells(variable: Variable) -> list[str]:
    names = map(str, variable.numbers) if variable.kind == "count" else map(_quoted, variable.classes)
    return [*names, ""] if variable.scopes else list(names)


def _quoted(text: str) -> str:
    text = shielded(text)
    return '"' + text.replace('"', '""') + '"' if _NEEDS_QUOTES.search(text) else text
