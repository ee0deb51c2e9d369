"""This module detects the encoding of a text file, and reads such a file in blocks of whole lines.

A file whose name ends in .gz is unpacked on the way.
"""

import codecs
import gzip
import re
import zlib
from collections.abc import Iterator
from contextlib import contextmanager
from io import BufferedIOBase, TextIOWrapper
from json import JSONDecodeError
from pathlib import Path
from typing import TextIO

from peon.errors import InputError, LimitError
from peon.wording import argument, quoted

_BLOCK = 16_000_000
_UNPACKED_BYTES = 4 * 2**30
_LINE_CHARACTERS = 64_000_000
_MOST_LINES_IN_A_CELL = 10_000
_BYTE_ORDER_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF8: "utf-8-sig",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}
_JSON_ESCAPES = re.compile(r"\\(?:\\|u[dD][89abAB]\w\w\\u[dD][c-fC-F]\w\w|(u[dD][89a-fA-F]\w\w))")
"""An escaped backslash, a whole surrogate pair, or, as group 1, half of such a pair."""
_PROBED_BYTES = 4096
_BINARY_SIGNATURES = (b"PK\x03\x04", b"\xd0\xcf\x11\xe0", b"PAR1", b"\x1f\x8b")
"""The first bytes of ZIP (which includes .xlsx), old Excel, Parquet and gzip files."""


def is_packed(path: Path) -> bool:
    """Tell whether the file's name says that it is packed with gzip."""
    return path.suffix.lower() == ".gz"


@contextmanager
def open_text(path: Path, encoding: str) -> Iterator[TextIO]:
    """Open a file as text. `detect_encoding` must have checked it."""
    with _open_bytes(path) as file, TextIOWrapper(file, encoding) as text:  # type: ignore[type-var]
        yield text


@contextmanager
def _open_bytes(path: Path) -> Iterator[BufferedIOBase]:
    """Open a file, unpacking it if need be, and turn a failure to unpack it into a message."""
    try:
        with gzip.open(path) if is_packed(path) else path.open("rb") as file:
            yield file
    except (gzip.BadGzipFile, EOFError, zlib.error):
        raise InputError(f"{path} is cut short, or is no gzip file. Copy it again, or mend its ending.") from None


def detect_encoding(path: Path, given: str | None) -> tuple[str, tuple[str, ...]]:
    """Return the file's encoding, and a note for the user if it is a guess. Refuse a file that is not text.

    `given` is the encoding that the user named, if any. A byte-order mark overrules it.
    """
    with _open_bytes(path) as file:
        start = file.read(_PROBED_BYTES)
    encoding_argument = argument("encoding", flag="--data-encoding")
    mend = f"Save it as UTF-8, or name its encoding with {encoding_argument}."
    if start.startswith(_BINARY_SIGNATURES):
        raise InputError(f"{path} is not text, but a workbook, Parquet or an archive. Mend its ending, or unpack it.")
    encoding = next((name for mark, name in _BYTE_ORDER_MARKS.items() if start.startswith(mark)), given)
    if encoding is None and b"\0" in start:
        # Latin text in UTF-16 has a zero in every other byte: many zeros, and nearly all on one side.
        even, odd = start[::2].count(0), start[1::2].count(0)
        if max(even, odd) < max(len(start) // 8, 4 * min(even, odd)):
            raise InputError(f"{path} holds zero bytes, so it is damaged or is not text. {mend}")
        encoding = "utf-16-be" if even > odd else "utf-16-le"
    if encoding is not None:
        try:
            "a".encode(encoding)
        except LookupError:
            raise InputError(f"{quoted(encoding)} is no encoding. Write it like cp1250 or shift_jis.") from None
    line = _first_undecodable_line(path, encoding or "utf-8")
    if line is None:
        return encoding or "utf-8", ()
    if encoding is None and _first_undecodable_line(path, "cp1252") is None:
        guess = (
            f"{path.name} is not UTF-8 (line {line}), so it is read as Windows-1252; {encoding_argument} names another."
        )
        return "cp1252", (guess,)
    raise InputError(f"{path}, line {line}: this is not {encoding or 'UTF-8 or Windows-1252'} text. {mend}")


def _first_undecodable_line(path: Path, encoding: str) -> int | None:
    """Return the number of the first line that is not valid in this encoding, or None if all are."""
    decoder, line = codecs.getincrementaldecoder(encoding)(), 1
    with _open_bytes(path) as file:
        try:
            while block := file.read(_BLOCK):
                if is_packed(path) and file.tell() > _UNPACKED_BYTES:
                    raise LimitError(f"{path} unpacks to more than {_UNPACKED_BYTES:,} bytes. Unpack it first.")
                line += decoder.decode(block).count("\n")
            decoder.decode(b"", final=True)
        except UnicodeDecodeError as fault:
            return line + fault.object[: fault.start].count(b"\n")
        except UnicodeError:
            return line
    return None


@contextmanager
def explaining_json_faults(path: Path) -> Iterator[None]:
    """Turn a failure to parse this file as JSON into a message for the user."""
    try:
        yield
    except JSONDecodeError as fault:
        mend = "If it has an object on each line, end its name with .jsonl." if "Extra" in fault.msg else "Mend it."
        raise InputError(f"{path}, line {fault.lineno}: this is not JSON ({fault.msg}). {mend}") from None
    except (ValueError, RecursionError):
        raise InputError(f"{path} is nested too deeply, or has a number that is too long. Export it again.") from None


def whole_characters(json: str) -> str:
    """Replace each escaped half of a character in JSON text by the replacement character U+FFFD.

    A program that cuts text short can leave half an emoji, which no table can hold.
    """
    return _JSON_ESCAPES.sub(lambda escape: "\ufffd" if escape[1] else escape[0], json)


def text_blocks(path: Path, encoding: str, size: int | None = None, skip: int = 0) -> Iterator[str]:
    """Yield the file in blocks of about `size` characters, after its first `skip` lines.

    A block holds whole lines, each ending in a line feed, and does not end between a pair of quotes.
    """
    with open_text(path, encoding) as file:

        def next_line() -> str:
            if len(line := file.readline(_LINE_CHARACTERS + 1)) > _LINE_CHARACTERS:
                most = f"{_LINE_CHARACTERS:,}"
                raise LimitError(f"{path} has a line of more than {most} characters. Write a line for each case.")
            return line

        for _ in range(skip):
            next_line()
        while block := file.read(size or _BLOCK) + next_line():
            lines, quotes, added = [block], block.count('"'), 0
            while quotes % 2 and len(lines) <= _MOST_LINES_IN_A_CELL and added < _LINE_CHARACTERS:
                if not (line := next_line()):
                    break
                lines.append(line)
                quotes, added = quotes + line.count('"'), added + len(line)
            # Old programs end a file with Ctrl+Z.
            yield "".join(lines).rstrip("\x1a").removesuffix("\n") + "\n"
