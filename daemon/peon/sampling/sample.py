"""`Sample`: a range of test cases. It stores no case, but draws each anew whenever it is read or written."""

import copy
import importlib.util
import json
import operator
import os
import threading
from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import cached_property
from typing import TYPE_CHECKING, Any, BinaryIO

from peon import limits
from peon.display import Displayed
from peon.errors import InputError, LimitError
from peon.model.ontology import Scope
from peon.sampling.batches import Batch
from peon.sampling.cells import cells
from peon.sampling.design import Design
from peon.sampling.instance_rows import InstanceBatch, instance_columns
from peon.sampling.layout import Column, columns_of, own_name
from peon.sampling.membership import instances
from peon.sampling.outputs import write_csv, write_file
from peon.sampling.parallel import write_shared, write_text
from peon.sampling.records import Record
from peon.sampling.source import SampleSource
from peon.sampling.strata import stratum_weights
from peon.version import __version__
from peon.workers import Workers

if TYPE_CHECKING:
    import polars as pl

_BATCH_CASES = 262_144
_BATCH_CELLS = 8_000_000
_MOST_RECENT = 16

_recent: dict[str, "Sample"] = {}
"""The samples whose cases were last handed to Python, oldest first, by the text of their short provenance."""
_recent_lock = threading.Lock()


class Sample(Displayed):
    """Some numbered test cases, which are drawn when they are read. Get one from `Model.sample`.

    A case depends only on the model, the condition, the strata, the format, the seed and its number.

    Attributes:
        seed: The seed of the random numbers.
        start: The number of the first case.
        digest: The fingerprint of the model.
        condition: The parts of the condition that all cases meet.
        given: The probability of that condition.
    """

    def __init__(
        self, design: Design, n: int, start: int = 0, per: Scope | None = None, definition: str | None = None
    ) -> None:
        """Take `n` cases of a design. `per` is the entity whose instances are the rows, and `definition` is JSON."""
        self._size, self.start = whole(n, "The number of cases"), whole(start, "The first case")
        self._design, self._per, self._definition, self._is_part = design, per, definition, False
        self.seed, self.digest = design.seed, design.digest
        self.condition = tuple(map(str, design.conditions))
        self.given = design.probability
        """The probability of the condition."""
        self._ontology = design.network.ontology
        self._stratified_by = " & ".join(reference.path for reference in design.stratify)
        self._shares = [min(1.0, stratum.probability / self.given) for stratum in design.strata]
        if 0 < self._size < (count := len(design.strata)):
            parts = "combinations" if len(design.stratify) > 1 else "classes"
            raise InputError(
                f"{self._stratified_by} has {count} {parts} that occur, and no weight can stand in for one without a "
                f"case. Draw at least {count} cases."
            )
        self._weights = own_name(self._ontology, "weight"), stratum_weights(self._shares, self.start, self._size)

    def __len__(self) -> int:
        return self._size

    def __repr__(self) -> str:
        given = f", given {' and '.join(self.condition)}" if self.condition else ""
        strata = f", stratified by {self._stratified_by}" if self._stratified_by else ""
        rows = f", a row per {self._per.path}" if self._per else ""
        return f"<Sample of {len(self):,} cases from {self.start}, seed {self.seed}{given}{strata}{rows}>"

    @property
    def provenance(self) -> dict[str, Any]:
        """All that it takes to draw these cases again, as it is stored beside each file."""
        return short_provenance(self) | ({"model": json.loads(self._definition)} if self._definition else {})

    def columns(self) -> dict[str, list[Any]]:
        """Draw all cases as plain lists.

        Returns:
            A list for each column, by its name. What does not occur is None.

        Raises:
            LimitError: The cases are too many to hold at once.
        """
        self._check_fits(limits.SAMPLE_CELLS // 8)
        self._remember()
        return cells(self._batch(self.start, len(self)), self._layout)

    def records(self) -> Iterator[Record]:
        """Draw the cases one at a time, in constant memory.

        Returns:
            An iterator over the cases, each nested as the map is. With `per`, it gives flat rows.
        """
        self._remember()
        source = self._source()
        return (json.loads(line) for batch in self._batches(_BATCH_CELLS // 16) for line in source.lines(batch))

    def frame(self, values: bool = True) -> "pl.DataFrame":
        """Draw all cases as one Polars table.

        Args:
            values: Whether to include the concrete values. Without them, the table holds only the classes.

        Returns:
            A table with a row for each case.

        Raises:
            LimitError: The cases are too many to hold at once.
        """
        import polars as pl

        from peon.sampling.frames import Framer

        self._check_fits(limits.SAMPLE_CELLS)
        self._remember()
        batches = self._batches(4 * _BATCH_CELLS)
        return pl.concat(map(Framer(self._layout, values).frame, batches), rechunk=False)

    def to_pandas(self, values: bool = True) -> Any:
        """Draw all cases as one pandas table.

        Args:
            values: Whether to include the concrete values. Without them, the table holds only the classes.

        Returns:
            A DataFrame, with classes as categories in map order.

        Raises:
            LimitError: The cases are too many to hold at once.
            InputError: pandas is not installed.
        """
        if importlib.util.find_spec("pandas") is None:
            raise InputError("I can't make a pandas DataFrame without pandas. Install it, or use frame().")
        return self.frame(values).to_pandas()

    def frames(self, values: bool = True) -> "Iterator[pl.DataFrame]":
        """Draw the cases as several Polars tables, in constant memory.

        Args:
            values: Whether to include the concrete values. Without them, the table holds only the classes.

        Returns:
            An iterator over the tables, in the order of the cases.
        """
        from peon.sampling.frames import Framer

        self._remember()
        return map(Framer(self._layout, values).frame, self._batches())

    def write(
        self, file: str | os.PathLike[str] | BinaryIO, progress: bool = False, *, jobs: int = 1, scheduler: Any = None
    ) -> None:
        """Write the cases to a file, and how they were drawn to `FILE.peon.json`.

        Args:
            file: A path that ends in .csv, .jsonl or .parquet. A folder gets Parquet partitions, and an open binary
                file gets CSV.
            progress: Whether to show a bar, if standard error is a terminal.
            jobs: How many local processes share the work.
            scheduler: The address of a Dask scheduler, or a `distributed.Client`. Its workers write a folder.

        Raises:
            InputError: The ending is unknown, or the file cannot be written.
        """
        workers = Workers(jobs, scheduler)
        if isinstance(file, str | os.PathLike):
            write_shared(self._part, len(self), file, workers, progress)
        elif scheduler is not None:
            raise InputError("A cluster writes a folder of Parquet files. Name one, such as cases/.")
        elif workers.alone:
            write_csv(self._source(), file, progress)
        else:
            write_text(self._part, write_csv, workers, self._source(), file, progress)

    @cached_property
    def _layout(self) -> list[Column]:
        return instance_columns(self._ontology, self._per) if self._per else list(columns_of(self._ontology))

    @cached_property
    def _rows_a_case(self) -> int:
        """The most rows that one case can have."""
        return max(1, len(instances(self._per))) if self._per else 1

    def _remember(self) -> None:
        """Note that this sample's cases were handed to Python, unless it is only a part of another."""
        if self._is_part:
            return
        key = json.dumps(short_provenance(self))
        with _recent_lock:
            _recent.pop(key, None)
            _recent[key] = self
            if len(_recent) > _MOST_RECENT:
                del _recent[next(iter(_recent))]

    def _source(self) -> SampleSource:
        return SampleSource(self._ontology, self._layout, self._batches, self.provenance)

    def _part(self, offset: int, size: int) -> SampleSource:
        """Describe some consecutive cases for a writer, with the provenance of the whole sample."""
        return replace(self._source(), batches=part_of(self, offset, size)._batches)

    def _batch(self, start: int, size: int) -> Batch:
        batch = self._design.batch(start, size)
        if self._stratified_by:
            batch.weights = self._weights
        return InstanceBatch(batch, self._per) if self._per else batch

    def _batches(self, most_cells: int = _BATCH_CELLS) -> Iterator[Batch]:
        """Cut the sample into batches of at most so many cells. An empty sample has one empty batch."""
        width = sum(len(column.variable.classes) if column.variable.kind == "subset" else 1 for column in self._layout)
        step = max(16, min(_BATCH_CASES, most_cells // (width + 1) // self._rows_a_case))
        end = self.start + len(self)
        for start in range(self.start, end, step) or [end]:
            yield self._batch(start, min(step, end - start))

    def _check_fits(self, most: int) -> None:
        if len(self) * self._rows_a_case * (len(self._layout) + 1) > most:
            raise LimitError(
                f"{len(self):,} cases of {len(self._layout):,} variables are too many to hold at once. "
                "Write them to a file, or read them in pieces with frames()."
            )


def design_of(sample: Sample) -> Design:
    """Return how a sample's cases are drawn."""
    return sample._design


def recent_samples() -> list[Sample]:
    """List the last distinct samples whose cases this process has handed to Python, newest first."""
    with _recent_lock:
        return list(reversed(_recent.values()))


def short_provenance(sample: Sample) -> dict[str, Any]:
    """Return a sample's provenance without the model, for places where that would be clutter."""
    design = sample._design
    record: dict[str, Any] = {
        "format": design.format,
        "version": __version__,
        "digest": sample.digest,
        "seed": sample.seed,
        "start": sample.start,
        "cases": len(sample),
        "condition": list(sample.condition),
        "given": sample.given,
    }
    if design.stratify:
        record["stratify"] = {
            "variable": sample._stratified_by,
            "variables": [reference.path for reference in design.stratify],
            "classes": [stratum.name for stratum in design.strata],
            "probabilities": list(sample._shares),
            "impossible": list(design.impossible),
            "column": sample._weights[0],
        }
    return record | ({"per": sample._per.path} if sample._per else {})


def first_cells(sample: Sample, n: int) -> tuple[dict[str, list[Any]], list[Column]]:
    """Draw the first `n` cases as a list for each column, and also return what each column holds."""
    return cells(sample._batch(sample.start, min(n, len(sample))), sample._layout), sample._layout


def part_of(sample: Sample, offset: int, size: int) -> Sample:
    """Return `size` consecutive cases of a sample, from `offset` on, with the weights that they have in the whole.

    A part never enters `recent_samples`.
    """
    part = copy.copy(sample)
    part.start, part._size, part._is_part = sample.start + offset, size, True
    return part


def write_watched(sample: Sample, path: str | os.PathLike[str], watch: Callable[[int], None]) -> None:
    """Write a sample to a file, and tell `watch` how many cases are done. If it raises, the file stays as it was."""
    source = sample._source()

    def batches(most_cells: int) -> Iterator[Batch]:
        for batch in source.batches(most_cells):
            watch(batch.start - sample.start)
            yield batch

    write_file(replace(source, batches=batches), path)


def whole(number: Any, what: str, most: int = 2**62) -> int:
    """Return an argument as a whole number from 0 up, or refuse it. `what` names it in the message."""
    try:
        found = int(number) if isinstance(number, float) and number.is_integer() else operator.index(number)
    except TypeError:
        found = -1
    if not 0 <= found < most:
        raise InputError(f"{what} is {number!r}. Give a whole number, from 0 to below {most:.0e}.")
    return found
