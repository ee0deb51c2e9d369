"""Lets several processes write one sample: a file of text, or a folder of Parquet files (partitions)."""

import contextlib
import io
import os
import secrets
import shutil
from collections.abc import Callable, Iterator
from functools import partial
from pathlib import Path
from typing import BinaryIO

from peon.errors import InputError
from peon.mindmap.files import patiently, replacing
from peon.sampling.outputs import Writer, with_progress, write_file, write_sidecar, writer_for
from peon.sampling.source import SampleSource
from peon.workers import Workers

Parts = Callable[[int, int], SampleSource]
"""So many cases of a sample, from an offset on, with the provenance of the whole."""

_TEXT_CELLS = 1_000_000
_PARTITIONS = 64
_PARTITION_CASES = (10_000, 1_000_000)


def is_folder(path: str | os.PathLike[str]) -> bool:
    """Tell whether the path is a folder, or ends in a slash."""
    return os.fspath(path).endswith(("/", os.sep)) or Path(path).is_dir()


def write_shared(parts: Parts, size: int, path: str | os.PathLike[str], workers: Workers, progress: bool) -> None:
    """Write a sample of `size` cases with these workers.

    A cluster always writes a folder, and a single Parquet file is always written by one process.
    """
    if workers.scheduler is not None or is_folder(path):
        _write_folder(parts, size, Path(path), workers, progress)
    elif workers.alone or Path(path).suffix.lower() == ".parquet":
        write_file(parts(0, size), path, progress)
    else:
        write_file(parts(0, size), path, progress, partial(write_text, parts, writer_for(path), workers))


def write_text(
    parts: Parts, writer: Writer, workers: Workers, whole: SampleSource, file: BinaryIO, progress: bool
) -> None:
    """Have the workers format parts of the sample, and write the bytes that `writer` would give for the whole."""
    size = whole.provenance["cases"]
    header = _text(parts, writer, 0, range(0))
    spans = _spans(size, max(16, _TEXT_CELLS // (len(whole.columns) + 1)))
    file.write(header)
    with contextlib.closing(workers.map(partial(_text, parts, writer, len(header)), spans)) as texts:
        for _ in with_progress(spans, len, size, progress):
            file.write(next(texts))


def _text(parts: Parts, writer: Writer, header: int, span: range) -> bytes:
    """Format the cases in `span`, and cut the `header` bytes off the front."""
    text = io.BytesIO()
    writer(parts(span.start, len(span)), text, False)
    return text.getvalue()[header:]


def _spans(size: int, step: int) -> list[range]:
    """Cut `size` cases into consecutive ranges of `step`."""
    return [range(start, min(start + step, size)) for start in range(0, max(size, 1), step)]


def _write_folder(parts: Parts, size: int, path: Path, workers: Workers, progress: bool) -> None:
    if path.suffix.lower() in (".csv", ".jsonl", ".ndjson"):
        raise InputError(f"{path} would be a folder of Parquet files, whatever its ending. Name one such as cases/.")
    least, most = _PARTITION_CASES
    spans = _spans(size, max(least, min(most, -(-size // _PARTITIONS))))
    digits = max(5, len(str(len(spans))))
    named = {f"part-{at:0{digits}}.parquet": span for at, span in enumerate(spans)}
    with _appearing(path) as draft:
        with contextlib.closing(workers.map(partial(_write_partition, parts, draft), named.items())) as written:
            sizes = {name: next(written) for name, _ in with_progress(named.items(), _cases, size, progress)}
        for file in draft.iterdir():
            if file.name not in named:
                file.unlink()  # what a lost worker had begun
        if {file.name: file.stat().st_size for file in draft.iterdir()} != sizes:
            raise InputError(
                f"Not all that the workers wrote has reached {path}. Name a folder that all machines share."
            )
    write_sidecar(parts(0, size), path, sum(sizes.values()))


def _cases(partition: tuple[str, range]) -> int:
    return len(partition[1])


def _write_partition(parts: Parts, folder: Path, partition: tuple[str, range]) -> int:
    """Write one Parquet file of the folder, and return its size in bytes."""
    name, span = partition
    if not folder.is_dir():
        raise InputError(f"A worker cannot see my draft in {folder.parent}. Name a folder that all machines share.")
    with replacing(folder / name) as file:
        writer_for(name)(parts(span.start, len(span)), file, False)
        return file.tell()


@contextlib.contextmanager
def _appearing(path: Path) -> Iterator[Path]:
    """Yield a hidden folder beside the target, which takes the target's name in one step once it is whole."""
    target = Path(os.path.realpath(path))
    draft = target.parent / f".peon-{secrets.token_hex(6)}.tmp"
    try:
        if target.exists() and (not target.is_dir() or any(target.iterdir())):
            raise InputError(f"{path} exists and is no empty folder, so I left it alone. Name a new folder.")
        if target == Path.cwd() or os.path.ismount(target):
            raise InputError(f"I can't put a new folder in the place of {path}. Name one inside it.")
        draft.mkdir()
        if target.exists():
            shutil.copymode(target, draft)
        yield draft
        # This fails if something was put there meanwhile.
        with contextlib.suppress(FileNotFoundError):
            target.rmdir()
        patiently(lambda: draft.rename(target))
    except OSError as error:
        raise InputError(
            f"I can't write {path}: {error.strerror}. Check that the folder around it exists and has room, "
            "and that no other program uses it."
        ) from None
    finally:
        shutil.rmtree(draft, ignore_errors=True)
