"""This module opens the user's data, and matches its columns to the variables of a model.

`read_data` is the way in. Rows are read in chunks, so that memory stays bounded. To reduce a chunk is to turn it into a
small result, such as counts, which worker processes can do side by side.
"""

from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import closing
from functools import cache, cached_property, partial
from itertools import chain
from pathlib import Path
from typing import Unpack

from peon.compiled import Model
from peon.data.cells import is_plain
from peon.data.choices import ReadingChoices, missing_texts, named_units
from peon.data.chunks import Chunk
from peon.data.column_units import assumed_units, column_units
from peon.data.columns import candidates, column_name, find_column, match_columns, without_unit
from peon.data.drawn_labels import has_variable
from peon.data.outcomes import Results
from peon.data.problems import Problem
from peon.data.provenance import Provenance, Tracer, distrust
from peon.data.reducer import Reducer, Result, checked_results
from peon.data.samples import CASE, INSTANCE, KnownSample, from_record, neighbours, own_columns, stored_record
from peon.data.sources import DataSource, open_table
from peon.data.table import DataTable, ReadOptions
from peon.errors import InputError
from peon.model.ontology import Scope
from peon.network.references import Reference
from peon.notation.text import key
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
        choices: ReadingChoices,
        extra: Mapping[str, int],
        workers: Workers,
    ) -> None:
        if not (workers.alone or table.parts):
            raise InputError(
                f"I can share out only Parquet files, and {table.name} is none. "
                f"Save it as a folder of Parquet files, or leave {argument('jobs')} and {argument('scheduler')} out."
            )
        self._model, self._table, self._extra, self._workers = model, table, extra, workers
        self._source = source
        self.record = stored_record(source, table.record)
        """The record of how PEON drew the rows, if the table holds one or has one beside it. It may be untrue."""
        count, self._missing = choices.get("count"), missing_texts(choices)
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
            position for position, name in enumerate(table.header) if name in own_columns(self.record)
        ]
        self.variables = match_columns(
            model.ontology, table, columns, [self._count, *provenance_columns], extra.values()
        )
        """The variables that the data has, in the order of the map."""
        self._units, self._about_units, assumed = column_units(
            model.ontology, table, self.variables, named_units(choices)
        )
        self._assumed = assumed if self.record is None else {}
        self._about_assumed: list[str] = []
        used = self._positions(extra)
        names = (column_name(cell) for position, cell in enumerate(table.header) if position not in used)
        self.unmatched = tuple(filter(None, names))
        """The columns that are not read."""

    @property
    def notes(self) -> tuple[str, ...]:
        """What was decided in reading the file, for a report. It is complete once all rows have been read."""
        return (*self._table.notes, *self._about_units, *self._about_assumed)

    def chunks(self) -> Iterator[Chunk]:
        """Yield all rows in order, a chunk at a time."""
        return self._reduced(lambda chunk: chunk, self._extra, Workers())

    def reduced(self, reduce: Callable[[Chunk], Result], more: Sequence[str] = ()) -> Iterator[Result]:
        """Yield `reduce(chunk)` for each chunk, in order. The columns named in `more` are passed through too.

        If there are workers, they read the rows, and `reduce` must be a function that can be pickled.
        """
        return self._reduced(reduce, {**self._extra, **self._found(more)}, self._workers)

    def first_chunk(self, more: Sequence[str]) -> Chunk:
        """Return the first rows, passing through just the columns named in `more`, but none that holds lists."""
        positions = self._found(more)
        _, columns = next(iter(self._table.pieces(list(positions.values()))), (None, []))
        plain = {name: positions[name] for name, cells in zip(positions, columns, strict=False) if is_plain(cells)}
        return next(self._reduced(lambda chunk: chunk, plain, Workers()))

    def has_column(self, name: str, needed: bool = False) -> bool:
        """Tell whether a column has this name. If one is `needed` and there is none, raise an InputError."""
        return find_column(self._table, name, needed) is not None

    @property
    def problems(self) -> tuple[Problem, ...]:
        """The cells of all rows that could not be read. This reads the rows, unless they were all read before."""
        if self._problems is None:
            for _ in self.chunks():
                pass
        return self._problems or ()

    @cached_property
    def provenance(self) -> Provenance | None:
        """Whether PEON drew these rows as whole cases. It is None if nothing suggests that. See `traced`."""
        return self.traced([column.reference for column in self.variables if None not in column.reference.numbers])

    def traced(
        self,
        labels: Sequence[Reference],
        named: Sequence[KnownSample] = (),
        case: str = CASE,
        entity: Scope | None = None,
        results: Callable[[Chunk], Results] | None = None,
        more: Sequence[str] = (),
    ) -> Provenance | None:
        """Find the samples from which the rows come, by drawing them again. Return None if nothing suggests one.

        Args:
            labels: The variables by which a row is recognised.
            named: The samples that the user named. Without any, they are looked for.
            case: The column with the numbers of the cases.
            entity: The entity of which each row is an instance, if rows are not whole cases.
            results: Reads the results of a chunk, which are then kept with their cases.
            more: The columns that `results` reads.
        """
        if not self.has_column(case):
            return distrust(f"they have no column “{case}”") if named or self.record is not None else None
        claimed, doubt = list(named), None
        if self.record is not None and not named:
            try:
                claimed = [from_record(self._model, self.record, Path(self.name).name)]
            except InputError as fault:
                doubt = distrust(str(fault))
        numbered = entity is not None and self.has_column(INSTANCE)
        read = partial(self.reduced, more=[case, *more, *[INSTANCE] * numbered])
        nearby = list if named else partial(self.nearby, entity)
        return Tracer(read, case, labels, entity, numbered, results).trace(claimed, nearby) or doubt

    def nearby(self, entity: Scope | None = None) -> list[KnownSample]:
        """Return the samples in the table's folder or, if it has no file, the latest of this process.

        With an `entity`, those of a model that lacks it are left out.
        """
        samples = neighbours(self._model, self._source)
        if entity is None:
            return list(samples)
        controller = Reference.typical(entity.controller)
        return [one for one in samples if has_variable(one.design.network.ontology, controller)]

    def _found(self, names: Sequence[str]) -> dict[str, int]:
        """Return the position of each of these columns. Raise an InputError if one does not exist."""
        positions = {name: find_column(self._table, name) for name in names}
        return {name: position for name, position in positions.items() if position is not None}

    def _positions(self, extra: Mapping[str, int]) -> list[int]:
        """Return the header positions of all columns to read: the variables, the count and the extra columns."""
        of_variables = (position for column in self.variables for position in (column.labels, column.values))
        return sorted({position for position in (*of_variables, self._count, *extra.values()) if position is not None})

    def _reduced(
        self, reduce: Callable[[Chunk], Result], extra: Mapping[str, int], workers: Workers
    ) -> Iterator[Result]:
        """Read all rows, yield `reduce(chunk)` for each chunk, and keep the problems once the last is read."""
        table, positions = self._table, self._positions(extra)
        reducer = Reducer(
            self.name,
            table.header,
            table.decimal,
            self.variables,
            positions,
            self._count,
            extra,
            reduce,
            self._units,
            self._missing,
            self._assumed,
        )
        problems: dict[tuple[str, str, str], Problem] = {}
        largest: dict[int, float] = {}
        if workers.alone:
            yield from checked_results(self.name, reducer.reduce_each(table.pieces), problems, largest)
        else:
            with closing(workers.map(reducer.reduce_all, table.parts)) as parts:
                yield from checked_results(self.name, chain.from_iterable(parts), problems, largest)
        self._about_assumed = assumed_units(table, self._assumed, largest)
        self._problems = tuple(problems.values())


def read_data(
    model: Model,
    source: DataSource,
    *,
    extra: Sequence[str] = (),
    optional: Sequence[str] = (),
    workers: Workers | None = None,
    **choices: Unpack[ReadingChoices],
) -> Data:
    """Open the data, and match its columns to the model's variables by name.

    Args:
        model: The compiled map.
        source: A file, a folder, a sample or a table in memory.
        extra: Columns that must exist, and that each chunk passes through as they are.
        optional: Columns that are passed through if they exist.
        workers: The processes that share out a folder of Parquet files.
        **choices: What the user says about how the data is read.

    Returns:
        The matched table, which reads its rows when they are asked for.

    Raises:
        InputError: The data cannot be opened, or a column is missing or ambiguous.
    """
    columns, count = choices.get("columns") or {}, choices.get("count")
    table = _open_table(model.check(), source, [*columns.values(), *extra, *optional, count], choices)
    columns = {typed: name for typed, name in columns.items() if typed not in table.applied}
    optional = [*optional, table.group] if table.group else optional
    positions = {name: find_column(table, name, needed=name in extra) for name in (*extra, *optional)}
    passed_through = {name: position for name, position in positions.items() if position is not None}
    return Data(model, source, table, columns, choices, passed_through, workers or Workers())


def read_header(model: Model, source: DataSource, **choices: Unpack[ReadingChoices]) -> tuple[str, ...]:
    """Return the names of the data's columns, whether or not they match the model."""
    return tuple(filter(None, map(column_name, _open_table(model, source, [], choices).header)))


def _open_table(model: Model, source: DataSource, wanted: Sequence[str | None], choices: ReadingChoices) -> DataTable:
    """Open the source. The model's variables and the `wanted` names tell its header from a title above it."""
    named = {key(name) for name in wanted if name}

    @cache
    def known(cell: str) -> bool:
        """Tell whether a cell names a wanted column or a variable."""
        name = column_name(cell)
        return key(name) in named or bool(candidates(model.ontology, without_unit(model.ontology, name)))

    detections = choices.get("detections")
    options = ReadOptions(
        known,
        model.ontology,
        encoding=choices.get("encoding"),
        sheet=choices.get("sheet"),
        columns=choices.get("columns") or {},
        missing=missing_texts(choices),
        units=named_units(choices),
        sensor=choices.get("sensor"),
        detections=None if detections is None else Path(detections),
        overlap=choices.get("overlap"),
        min_score=choices.get("min_score"),
    )
    return open_table(source, options)
