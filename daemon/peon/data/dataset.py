"""This module opens the user's data, and matches its columns to the variables of a model.

`read_data` is the way in. Rows are read in chunks, so that memory stays bounded. To reduce a chunk is to turn it into a
small result, such as counts, which worker processes can do side by side.
"""

from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import closing
from functools import cache, cached_property, partial
from itertools import chain

from peon.compiled import Model
from peon.data.chunks import Chunk
from peon.data.columns import candidates, column_name, find_column, match_columns
from peon.data.problems import Problem
from peon.data.provenance import Provenance, Reader, own_columns, prove, stored_record
from peon.data.reducer import Reducer, Result, checked_results
from peon.data.sources import DataSource, open_table
from peon.data.table import DataTable, ReadOptions
from peon.errors import InputError
from peon.notation.text import key
from peon.sampling.sample import Sample
from peon.wording import argument
from peon.workers import Workers


class Data:
    """A table whose columns are matched to the variables of a model. Get one from `read_data`.

    It holds no rows. They are read anew each time that they are asked for.
    """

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
                f"Save it as a folder of Parquet files, or leave {argument('jobs')} and {argument('scheduler')} out."
            )
        self._model, self._table, self._extra, self._workers = model, table, extra, workers
        self._record = stored_record(source, table.record)
        self._count = None if count is None else find_column(table, count)
        self._problems: tuple[Problem, ...] | None = None
        self.name = table.name
        """What messages call the data, such as the path of its file."""
        self.header = tuple(filter(None, map(column_name, table.header)))
        self.extra = tuple(extra)
        """The names of the columns that each chunk passes through as they are."""
        self.group = table.group
        """The extra column that names each row's recording, if some rows share one."""
        provenance_columns = [
            position for position, name in enumerate(table.header) if name in own_columns(self._record)
        ]
        self.variables = match_columns(
            model.ontology, table, columns, [self._count, *provenance_columns], extra.values()
        )
        """The variables that the data has, in the order of the map."""
        self.notes = table.notes
        """What was decided in reading the file, for the assumptions of a report."""
        used = self._positions(extra)
        names = (column_name(cell) for position, cell in enumerate(table.header) if position not in used)
        self.unmatched = tuple(filter(None, names))
        """The columns that are not read."""

    def chunks(self) -> Iterator[Chunk]:
        """Yield all rows in order, a chunk at a time."""
        return self._reduced(lambda chunk: chunk, self._extra, Workers())

    def reduced(self, reduce: Callable[[Chunk], Result]) -> Iterator[Result]:
        """Yield `reduce(chunk)` for each chunk, in order.

        If there are workers, they read the rows, and `reduce` must be a function that can be pickled.
        """
        return self._reduced(reduce, self._extra, self._workers)

    @property
    def problems(self) -> tuple[Problem, ...]:
        """The cells of all rows that could not be read. This reads the rows, unless they were all read before."""
        if self._problems is None:
            for _ in self.chunks():
                pass
        return self._problems or ()

    @cached_property
    def provenance(self) -> Provenance | None:
        """Whether and how PEON drew these rows. It is None unless the data says that PEON did.

        To check that claim, this reads the rows and draws them again.
        """
        if self._record is None:
            return None
        return prove(self._model, self._record, self._reduced_with, partial(_sample_reader, self._model))

    def _reduced_with(self, names: Sequence[str], reduce: Callable[[Chunk], Result]) -> Iterator[Result]:
        """Yield `reduce(chunk)` for each chunk, passing through those columns in `names` that the table has."""
        positions = {name: find_column(self._table, name, needed=False) for name in names}
        return self._reduced(
            reduce, {name: position for name, position in positions.items() if position is not None}, self._workers
        )

    def _positions(self, extra: Mapping[str, int]) -> list[int]:
        """Return the header positions of all columns to read: the variables, the count and the extra columns."""
        of_variables = (position for column in self.variables for position in (column.labels, column.values))
        return sorted({position for position in (*of_variables, self._count, *extra.values()) if position is not None})

    def _reduced(
        self, reduce: Callable[[Chunk], Result], extra: Mapping[str, int], workers: Workers
    ) -> Iterator[Result]:
        """Read all rows, yield `reduce(chunk)` for each chunk, and keep the problems once the last is read."""
        table, positions = self._table, self._positions(extra)
        reducer = Reducer(self.name, table.header, table.decimal, self.variables, positions, self._count, extra, reduce)
        problems: dict[tuple[str, str, str], Problem] = {}
        if workers.alone:
            yield from checked_results(self.name, reducer.reduce_each(table.pieces), problems)
        else:
            with closing(workers.map(reducer.reduce_all, table.parts)) as parts:
                yield from checked_results(self.name, chain.from_iterable(parts), problems)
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
    """Open the data, and match its columns to the model's variables by name.

    Args:
        model: The compiled map.
        source: A file, a folder, a sample or a table in memory.
        columns: The column for each variable whose column has another name.
        count: The column that says how many cases each row stands for.
        extra: Columns that must exist, and that each chunk passes through as they are.
        optional: Columns that are passed through if they exist.
        encoding: The encoding of a text file. By default it is detected.
        sheet: The sheet of a workbook.
        workers: The processes that share out a folder of Parquet files.

    Returns:
        The matched table, which reads its rows when they are asked for.

    Raises:
        InputError: The data cannot be opened, or a column is missing or ambiguous.
    """
    columns = columns or {}
    table = _open_table(model.check(), source, [*columns.values(), *extra, *optional, count], encoding, sheet, columns)
    columns = {typed: name for typed, name in columns.items() if typed not in table.applied}
    optional = [*optional, table.group] if table.group else optional
    positions = {name: find_column(table, name, needed=name in extra) for name in (*extra, *optional)}
    passed_through = {name: position for name, position in positions.items() if position is not None}
    return Data(model, source, table, columns, count, passed_through, workers or Workers())


def read_header(
    model: Model, source: DataSource, *, encoding: str | None = None, sheet: str | None = None
) -> tuple[str, ...]:
    """Return the names of the data's columns, whether or not they match the model."""
    return tuple(filter(None, map(column_name, _open_table(model, source, [], encoding, sheet, {}).header)))


def _sample_reader(model: Model, sample: Sample) -> Reader:
    """Return a function that reads a freshly drawn sample in the same way as the user's data."""
    return read_data(model, sample)._reduced_with


def _open_table(
    model: Model,
    source: DataSource,
    wanted: Sequence[str | None],
    encoding: str | None,
    sheet: str | None,
    columns: Mapping[str, str],
) -> DataTable:
    """Open the source. The model's variables and the `wanted` names tell its header from a title above it."""
    named = {key(name) for name in wanted if name}

    @cache
    def known(cell: str) -> bool:
        """Tell whether a cell names a wanted column or a variable."""
        return key(column_name(cell)) in named or bool(candidates(model.ontology, column_name(cell)))

    return open_table(source, ReadOptions(known, model.ontology, encoding, sheet, columns))
