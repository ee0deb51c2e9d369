"""A table, matched to a model."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import closing
from functools import cache, cached_property, partial
from itertools import chain

from peon.compiled import Model
from peon.data.chunks import Chunk
from peon.data.columns import candidates, column_name, find_column, match_columns
from peon.data.problems import Problem
from peon.data.provenance import Provenance, Reader, own_columns, prove, stored_record
from peon.data.reducer import Reducer, Result, checked
from peon.data.sources import DataSource, open_table
from peon.data.table import DataTable, ReadOptions
from peon.errors import InputError
from peon.notation.text import key
from peon.sampling.sample import Sample
from peon.workers import Workers


class Data:
    """Get one from `read_data`. Rows are read when they are asked for, each time anew."""

    def __init__(
        self,
        model: Model,
        source: DataSource,
        table: DataTable,
        columns: Mapping[str, str],
        count: str | None,
        extra: Mapping[str, int],
        workers: Workers,
    ) -> None:
        if not (workers.alone or table.parts):
            raise InputError(
                f"I can share out only Parquet files, and {table.name} is none. "
                "Save it as a folder of Parquet files, or leave --jobs and --scheduler out."
            )
        self._model, self._table, self._extra, self._workers = model, table, extra, workers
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
        return self._reduced(lambda chunk: chunk, self._extra, Workers())

    def reduced(self, reduce: Callable[[Chunk], Result]) -> Iterator[Result]:
        """`reduce` of each chunk, in order. Where there are workers, it is pickled and they read the rows."""
        return self._reduced(reduce, self._extra, self._workers)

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
        return prove(self._model, self._record, self._with, partial(_sample_reader, self._model))

    def _with(self, names: Sequence[str], reduce: Callable[[Chunk], Result]) -> Iterator[Result]:
        found = {name: find_column(self._table, name, needed=False) for name in names}
        return self._reduced(reduce, {name: at for name, at in found.items() if at is not None}, self._workers)

    def _positions(self, extra: Mapping[str, int]) -> list[int]:
        own = (position for column in self.variables for position in (column.labels, column.values))
        return sorted({position for position in (*own, self._count, *extra.values()) if position is not None})

    def _reduced(
        self, reduce: Callable[[Chunk], Result], extra: Mapping[str, int], workers: Workers
    ) -> Iterator[Result]:
        table, positions = self._table, self._positions(extra)
        reducer = Reducer(self.name, table.header, table.decimal, self.variables, positions, self._count, extra, reduce)
        problems: dict[tuple[str, str, str], Problem] = {}
        if workers.alone:
            yield from checked(self.name, reducer.each(table.pieces), problems)
        else:
            with closing(workers.map(reducer.all, table.parts)) as parts:
                yield from checked(self.name, chain.from_iterable(parts), problems)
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
    workers: Workers | None = None,
) -> Data:
    """`columns` maps variables to columns. `extra` and, where they exist, `optional` columns are passed through."""
    columns = columns or {}
    table = _open(model.check(), source, [*columns.values(), *extra, *optional, count], encoding, sheet, columns)
    columns = {typed: name for typed, name in columns.items() if typed not in table.applied}
    optional = [*optional, table.group] if table.group else optional
    found = {name: find_column(table, name, needed=name in extra) for name in (*extra, *optional)}
    passed = {name: at for name, at in found.items() if at is not None}
    return Data(model, source, table, columns, count, passed, workers or Workers())


def read_header(
    model: Model, source: DataSource, *, encoding: str | None = None, sheet: str | None = None
) -> tuple[str, ...]:
    """The names of the columns, whether or not they match the model."""
    return tuple(filter(None, map(column_name, _open(model, source, [], encoding, sheet, {}).header)))


def _sample_reader(model: Model, sample: Sample) -> Reader:
    return read_data(model, sample)._with


def _open(
    model: Model,
    source: DataSource,
    wanted: Sequence[str | None],
    encoding: str | None,
    sheet: str | None,
    columns: Mapping[str, str],
) -> DataTable:
    named = {key(name) for name in wanted if name}

    @cache
    def known(cell: str) -> bool:
        return key(column_name(cell)) in named or bool(candidates(model.ontology, column_name(cell)))

    return open_table(source, ReadOptions(known, model.ontology, encoding, sheet, columns))
