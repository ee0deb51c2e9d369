"""Streams test cases to CSV, JSON Lines and Parquet.

Beside each file goes its provenance, `FILE.peon.json`, which holds all that it takes to draw the cases again.
"""

import contextlib
import json
import os
import sys
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import ThreadPoolExecutor
from itertools import chain
from pathlib import Path
from typing import BinaryIO, TypeVar

from peon.errors import InputError
from peon.mindmap.files import replacing, write_atomically
from peon.sampling.batches import Batch
from peon.sampling.source import SampleSource

SIDECAR = ".peon.json"
CASE_ENDINGS = (".csv", ".jsonl", ".parquet")
"""The endings that are offered for a file of cases."""
Writer = Callable[[SampleSource, BinaryIO, bool], None]
Part = TypeVar("Part")

_TABLE_CELLS = 8_000_000
_NESTED_CELLS = 500_000


def write_file(
    source: SampleSource, path: str | os.PathLike[str], progress: bool = False, writer: Writer | None = None
) -> None:
    """Write the cases and their provenance, replacing the files only once they are whole.

    Without a `writer`, the file's ending chooses one.
    """
    writer = writer or writer_for(path)
    # Both are drafted before either is replaced, so that no failure leaves new cases beside an old provenance.
    with contextlib.ExitStack() as last, replacing(path) as file:
        writer(source, file, progress)
        file.flush()
        sidecar = last.enter_context(replacing(os.fspath(path) + SIDECAR))
        sidecar.write(_provenance(source, file.tell() if file.seekable() else None))
        sidecar.flush()


def writer_for(path: str | os.PathLike[str]) -> Writer:
    """Choose the writer by the file's ending."""
    writer = _WRITERS.get(Path(path).suffix.lower())
    if writer is None:
        raise InputError(f"I can't tell the format of {os.fspath(path)}. End its name in .csv, .jsonl or .parquet.")
    return writer


def write_sidecar(source: SampleSource, path: str | os.PathLike[str], size: int | None) -> None:
    """Write `FILE.peon.json`. It holds the size of the cases' file, to tell if the two belong together."""
    write_atomically(os.fspath(path) + SIDECAR, _provenance(source, size))


def _provenance(source: SampleSource, size: int | None) -> bytes:
    """Write the provenance as JSON for people to read. The model comes last, on one line."""
    record = {**source.provenance, "bytes": size}
    model = record.pop("model", None)
    text = json.dumps(record, indent=2, ensure_ascii=False)
    if model is not None:
        text = text.removesuffix("\n}") + f',\n  "model": {json.dumps(model, ensure_ascii=False)}\n}}'
    return (text + "\n").encode()


def write_csv(source: SampleSource, file: BinaryIO, progress: bool = False) -> None:
    """Write the cases as UTF-8, with commas and decimal points."""
    from peon.sampling.rows import CsvRows

    rows = CsvRows(source.columns)
    for number, batch in enumerate(_batches(source, _TABLE_CELLS, progress)):
        if number == 0:
            file.write(rows.header(batch))
        file.write(rows.text(batch))


def _write_lines(source: SampleSource, file: BinaryIO, progress: bool) -> None:
    for batch in _batches(source, _NESTED_CELLS, progress):
        file.write("".join(source.lines(batch)).encode())


def _write_parquet(source: SampleSource, file: BinaryIO, progress: bool) -> None:
    import pyarrow as pa
    from pyarrow import parquet

    from peon.sampling.frames import Framer

    tables = (frame.to_arrow() for frame in map(Framer(source.columns).frame, _batches(source, _TABLE_CELLS, progress)))
    first = next(tables)
    always = {"case", *(column.name for column in source.columns if not column.variable.scopes)}
    fields = [field.with_nullable(field.name not in always) for field in first.schema]
    schema = pa.schema(fields, {"peon": json.dumps(source.provenance)})
    # Every row group has nearly all classes, so their statistics would take a third of the time and skip nothing.
    numbers = [field.name for field in fields if not pa.types.is_dictionary(field.type)]
    repeating = [field.name for field in fields if field.name != "case" and not pa.types.is_floating(field.type)]
    settings = {"write_statistics": numbers, "use_dictionary": repeating, "write_batch_size": 65_536}
    with parquet.ParquetWriter(file, schema, **settings) as writer:
        typed = (pa.Table.from_arrays(table.columns, schema=schema) for table in chain([first], tables))
        _write_behind(writer.write_table, typed)


def _write_behind(write: Callable[[Part], object], pieces: Iterable[Part]) -> None:
    """Write each piece on another thread while the next is drawn."""
    with ThreadPoolExecutor(1) as thread:
        writing = None
        for piece in pieces:
            if writing:
                writing.result()
            writing = thread.submit(write, piece)
        if writing:
            writing.result()


def _batches(source: SampleSource, most_cells: int, progress: bool) -> Iterator[Batch]:
    return with_progress(source.batches(most_cells), lambda batch: batch.cases, source.provenance["cases"], progress)


def with_progress(parts: Iterable[Part], cases: Callable[[Part], int], total: int, shown: bool) -> Iterator[Part]:
    """Pass the parts on, and count their cases on a progress bar if standard error is a terminal."""
    if not (shown and sys.stderr.isatty()):
        yield from parts
        return
    from tqdm import tqdm

    with tqdm(total=total, unit=" cases", unit_scale=True, delay=0.3, leave=False) as bar:
        for part in parts:
            yield part
            bar.update(cases(part))


_WRITERS: dict[str, Writer] = {
    ".csv": write_csv,
    ".jsonl": _write_lines,
    ".ndjson": _write_lines,
    ".parquet": _write_parquet,
}
