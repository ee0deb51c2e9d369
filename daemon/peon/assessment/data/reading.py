"""A table, matched to a model."""

from collections.abc import Iterator, Mapping, Sequence
from functools import cache, cached_property

import numpy as np

from peon.assessment.data.cells import Cells
from peon.assessment.data.chunks import Chunk, classify
from peon.assessment.data.matching import candidates, column_name, find_column, match_columns
from peon.assessment.data.problems import Problem
from peon.assessment.data.provenance import Provenance, own_columns, prove, stored_record
from peon.assessment.data.sources import DataSource, open_table
from peon.assessment.data.table import Request, Table
from peon.compiled import Model
from peon.errors import InputError
from peon.notation.text import key


class Data:
    """Get one from `read_data`. Rows are read when they are asked for, each time anew."""

    def __init__(
        self,
        model: Model,
        source: DataSource,
        table: Table,
        columns: Mapping[str, str],
        count: str | None,
        extra: Mapping[str, int],
    ) -> None:
        self._model, self._table, self._extra = model, table, extra
        self._record = stored_record(source, table.record)
        self._count = None if count is None else find_column(table, count)
        self._problems: tuple[Problem, ...] | None = None
        self.name = table.name
        self.header = tuple(filter(None, map(column_name, table.header)))
        self.extra = tuple(extra)
        self.group = table.group
        """The extra column that names each row's recording, if some rows share one."""
        own = [position for position, name in enumerate(table.header) if name in own_columns(self._record)]
        self.variables = match_columns(model.ontology, table, columns, [self._count, *own], extra.values())
        self.notes = table.notes
        """What was decided in reading the file, for the assumptions of a report."""
        used = self._positions(extra)
        names = (column_name(cell) for position, cell in enumerate(table.header) if position not in used)
        self.unmatched = tuple(filter(None, names))
        """The columns that are not read."""

    def chunks(self) -> Iterator[Chunk]:
        """The rows in order, in bounded memory."""
        return self._chunks(self._extra)

    @property
    def problems(self) -> tuple[Problem, ...]:
        """Of all rows. This reads them, unless `chunks` has been read to its end."""
        if self._problems is None:
            for _ in self.chunks():
                pass
        return self._problems or ()

    @cached_property
    def provenance(self) -> Provenance | None:
        """None unless the data says that PEON drew it. Checking that reads the rows, and draws them again."""
        if self._record is None:
            return None
        return prove(self._model, self._record, self._with, lambda sample: read_data(self._model, sample)._with)

    def _with(self, names: Sequence[str]) -> Iterator[Chunk]:
        found = {name: find_column(self._table, name, needed=False) for name in names}
        return self._chunks({name: at for name, at in found.items() if at is not None})

    def _positions(self, extra: Mapping[str, int]) -> list[int]:
        own = (position for column in self.variables for position in (column.labels, column.values))
        return sorted({position for position in (*own, self._count, *extra.values()) if position is not None})

    def _chunks(self, extra: Mapping[str, int]) -> Iterator[Chunk]:
        table, positions, seen, cases = self._table, self._positions(extra), 0, 0
        problems: dict[tuple[str, str, str], Problem] = {}
        for rows, columns in table.pieces(positions):
            if not len(rows):
                continue
            seen += len(rows)
            cells = {
                position: Cells(table.name, column_name(table.header[position]), series, rows, table.decimal)
                for position, series in zip(positions, columns, strict=True)
            }
            counts = np.ones(len(rows), dtype=np.int64) if self._count is None else cells[self._count].counts()
            chunk = Chunk(rows, counts, {name: cells[position] for name, position in extra.items()})
            classify(chunk, self.variables, cells)
            cases += int(counts.sum())
            unlabelled = chunk.classes and all(codes[-1] < 0 for codes in chunk.classes.values())
            if unlabelled and seen > 2 and 2 < 2 * counts[-1] == cases:
                raise InputError(
                    f"{self.name}, row {rows[-1]}: this looks like a total, with no class and the sum of the counts "
                    "above it. Delete it, or move it up if it is none."
                )
            for found in chunk.problems:
                same = found.column, found.variable, found.kind
                problems[same] = problems[same] + found if same in problems else found
            yield chunk
        if not seen:
            raise InputError(f"There are no rows in {self.name}. Put a row for each case below the column names.")
        self._problems = tuple(problems.values())


def read_data(
    model: Model,
    source: DataSource,
    *,
    columns: Mapping[str, str] | None = None,
    count: str | None = None,
    extra: Sequence[str] = (),
    optional: Sequence[str] = (),
    encoding: str | None = None,
    sheet: str | None = None,
) -> Data:
    """`columns` maps variables to columns. `extra` and, where they exist, `optional` columns are passed through."""
    columns = columns or {}
    table = _open(model.check(), source, [*columns.values(), *extra, *optional, count], encoding, sheet, columns)
    columns = {typed: name for typed, name in columns.items() if typed not in table.applied}
    optional = [*optional, table.group] if table.group else optional
    found = {name: find_column(table, name, needed=name in extra) for name in (*extra, *optional)}
    return Data(model, source, table, columns, count, {name: at for name, at in found.items() if at is not None})


def read_header(
    model: Model, source: DataSource, *, encoding: str | None = None, sheet: str | None = None
) -> tuple[str, ...]:
    """The names of the columns, whether or not they match the model."""
    return tuple(filter(None, map(column_name, _open(model, source, [], encoding, sheet, {}).header)))


def _open(
    model: Model,
    source: DataSource,
    wanted: Sequence[str | None],
    encoding: str | None,
    sheet: str | None,
    columns: Mapping[str, str],
) -> Table:
    named = {key(name) for name in wanted if name}

    @cache
    def known(cell: str) -> bool:
        return key(column_name(cell)) in named or bool(candidates(model.ontology, column_name(cell)))

    return open_table(source, Request(known, model.ontology, encoding, sheet, columns))
