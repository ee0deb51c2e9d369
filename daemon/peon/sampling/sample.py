"""Test cases, drawn when they are read."""

import copy
import importlib.util
import operator
import os
import secrets
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from functools import cached_property
from typing import TYPE_CHECKING, Any, BinaryIO

from peon import limits
from peon.display import Displayed
from peon.errors import InputError, LimitError
from peon.network.conditions import Condition
from peon.network.references import Reference
from peon.network.tables import Network
from peon.sampling.batches import Batch, Sampler
from peon.sampling.cells import cells
from peon.sampling.layout import Column, columns_of
from peon.sampling.outputs import write_csv, write_file
from peon.sampling.parallel import write_shared, write_text
from peon.sampling.records import Record, records
from peon.sampling.source import SampleSource
from peon.sampling.strata import SEEDS, Strata, StratifiedBatch
from peon.version import __version__
from peon.workers import Workers

if TYPE_CHECKING:
    import polars as pl

FORMAT = 1
"""Rises when the same model, condition and seed come to give other cases, or files change their form."""

_BATCH_CASES = 262_144
_BATCH_CELLS = 8_000_000


class Sample(Displayed):
    """The cases `start` to `start + n - 1`. Each depends only on the model, condition, strata, seed and its number."""

    def __init__(
        self,
        network: Network,
        digest: str,
        n: int,
        seed: int | None,
        start: int,
        conditions: Sequence[Condition],
        stratify: Reference | None = None,
    ) -> None:
        self._size, self.start = whole(n, "The number of cases"), whole(start, "The first case")
        self.seed = secrets.randbelow(10**9) if seed is None else whole(seed, "The seed", SEEDS)
        self.digest = digest
        self.condition = tuple(map(str, conditions))
        self._sampler = Sampler(network, conditions)
        self.given = self._sampler.probability
        """The probability of the condition."""
        self._strata = None if stratify is None else Strata(self._sampler, conditions, stratify)
        if self._strata:
            self._weights = self._strata.weights(self.start, self._size)

    def __len__(self) -> int:
        return self._size

    def __repr__(self) -> str:
        given = f", given {' and '.join(self.condition)}" if self.condition else ""
        strata = f", stratified by {self._strata.path}" if self._strata else ""
        return f"<Sample of {len(self):,} cases from {self.start}, seed {self.seed}{given}{strata}>"

    @property
    def provenance(self) -> dict[str, Any]:
        """All that it takes to draw these cases again, as it is stored beside each file."""
        return {
            "format": FORMAT,
            "version": __version__,
            "digest": self.digest,
            "seed": self.seed,
            "start": self.start,
            "cases": len(self),
            "condition": list(self.condition),
            "given": self.given,
        } | ({"stratify": self._strata.described()} if self._strata else {})

    def columns(self) -> dict[str, list[Any]]:
        """A list for each column, by its name. What does not occur is None."""
        self._check_fits(limits.SAMPLE_CELLS // 8)
        return cells(self._batch(self.start, len(self)), self._layout)

    def records(self) -> Iterator[Record]:
        """Each case nested as the map is, in constant memory."""
        for batch in self._batches(_BATCH_CELLS // 16):
            yield from records(batch, self._sampler.network.ontology)

    def frame(self, values: bool = True) -> "pl.DataFrame":
        """All cases as one Polars table. Without `values`, it holds the abstract cases alone."""
        import polars as pl

        from peon.sampling.frames import Framer

        self._check_fits(limits.SAMPLE_CELLS)
        batches = self._batches(4 * _BATCH_CELLS)
        return pl.concat(map(Framer(self._layout, values).frame, batches), rechunk=False)

    def to_pandas(self, values: bool = True) -> Any:
        """The same table as a pandas DataFrame, with classes as categories in map order."""
        if importlib.util.find_spec("pandas") is None:
            raise InputError("I can't make a pandas DataFrame without pandas. Install it, or use frame().")
        return self.frame(values).to_pandas()

    def frames(self, values: bool = True) -> "Iterator[pl.DataFrame]":
        """The same table in pieces, in constant memory."""
        from peon.sampling.frames import Framer

        return map(Framer(self._layout, values).frame, self._batches())

    def write(
        self, file: str | os.PathLike[str] | BinaryIO, progress: bool = False, *, jobs: int = 1, scheduler: Any = None
    ) -> None:
        """Write CSV, JSON Lines or Parquet by the file's ending, and the provenance to `FILE.peon.json`.

        An open binary file gets CSV, and a folder Parquet partitions. `progress` shows a bar if standard error is a
        terminal. `jobs` local processes share the work, or the workers of a Dask `scheduler`, who write a folder.
        """
        workers = Workers(jobs, scheduler)
        if isinstance(file, str | os.PathLike):
            write_shared(self._part, len(self), file, workers, progress)
        elif scheduler is not None:
            raise InputError("A cluster writes a folder of Parquet files. Name one, as in -o cases/.")
        elif workers.alone:
            write_csv(self._source(), file, progress)
        else:
            write_text(self._part, write_csv, workers, self._source(), file, progress)

    @cached_property
    def _layout(self) -> list[Column]:
        return list(columns_of(self._sampler.network.ontology))

    def _source(self) -> SampleSource:
        return SampleSource(self._sampler.network.ontology, self._layout, self._batches, self.provenance)

    def _part(self, offset: int, size: int) -> SampleSource:
        return replace(part_of(self, offset, size)._source(), provenance=self.provenance)

    def _batch(self, start: int, size: int) -> Batch:
        if self._strata:
            return StratifiedBatch(self._strata, self._weights, self.seed, start, size)
        return Batch(self._sampler, self.seed, start, size)

    def _batches(self, most_cells: int = _BATCH_CELLS) -> Iterator[Batch]:
        width = sum(len(column.variable.classes) if column.variable.kind == "subset" else 1 for column in self._layout)
        step = max(16, min(_BATCH_CASES, most_cells // (width + 1)))
        end = self.start + len(self)
        for start in range(self.start, end, step) or [end]:
            yield self._batch(start, min(step, end - start))

    def _check_fits(self, most: int) -> None:
        if len(self) * (len(self._layout) + 1) > most:
            raise LimitError(
                f"{len(self):,} cases of {len(self._layout):,} variables are too many to hold at once. "
                "Write them to a file, or read them in pieces with frames()."
            )


def first_cells(sample: Sample, n: int) -> tuple[dict[str, list[Any]], list[Column]]:
    """As `Sample.columns`, for at most `n` cases, and the layout."""
    return cells(sample._batch(sample.start, min(n, len(sample))), sample._layout), sample._layout


def part_of(sample: Sample, offset: int, size: int) -> Sample:
    """Some consecutive cases, with the weights that they have in the whole."""
    part = copy.copy(sample)
    part.start, part._size = sample.start + offset, size
    return part


def write_watched(sample: Sample, path: str | os.PathLike[str], watch: Callable[[int], None]) -> None:
    """As `Sample.write`. `watch` hears how many cases are written, and may raise to leave the file as it was."""
    source = sample._source()

    def batches(most_cells: int) -> Iterator[Batch]:
        for batch in source.batches(most_cells):
            watch(batch.start - sample.start)
            yield batch

    write_file(replace(source, batches=batches), path)


def whole(number: Any, what: str, most: int = 2**62) -> int:
    """An argument that counts."""
    try:
        found = int(number) if isinstance(number, float) and number.is_integer() else operator.index(number)
    except TypeError:
        found = -1
    if not 0 <= found < most:
        raise InputError(f"{what} is {number!r}. Give a whole number, from 0 to below {most:.0e}.")
    return found
