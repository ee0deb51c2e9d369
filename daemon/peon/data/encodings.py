"""Text files in whatever encoding they were saved."""

import codecs
import itertools
import re
from collections.abc import Iterator
from pathlib import Path

from peon.errors import InputError
from peon.wording import quoted

_BLOCK = 16_000_000
_MOST_LINES_IN_A_CELL = 10_000
_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF8: "utf-8-sig",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}
_ESCAPES = re.compile(r"\\(?:\\|u[dD][89abAB]\w\w\\u[dD][c-fC-F]\w\w|(u[dD][89a-fA-F]\w\w))")
_MEND = "Save it as UTF-8, or name its encoding with --data-encoding."


def detect_encoding(path: Path, given: str | None) -> tuple[str, tuple[str, ...]]:
    """The encoding, with a note if it is a guess. A byte-order mark overrules `given`."""
    with path.open("rb") as file:
        start = file.read(4096)
    if start.startswith((b"PK\x03\x04", b"\xd0\xcf\x11\xe0", b"PAR1", b"\x1f\x8b")):
        raise InputError(f"{path} is not text, but a workbook, Parquet or an archive. Mend its ending, or unpack it.")
    encoding = next((name for mark, name in _MARKS.items() if start.startswith(mark)), given)
    if encoding is None and b"\0" in start:
        even, odd = start[::2].count(0), start[1::2].count(0)
        if max(even, odd) < max(len(start) // 8, 4 * min(even, odd)):
            raise InputError(f"{path} holds zero bytes, so it is damaged or is not text. {_MEND}")
        encoding = "utf-16-be" if even > odd else "utf-16-le"
    if encoding is not None:
        try:
            "a".encode(encoding)
        except LookupError:
            raise InputError(f"{quoted(encoding)} is no encoding. Write it like cp1250 or shift_jis.") from None
    line = _first_fault(path, encoding or "utf-8")
    if line is None:
        return encoding or "utf-8", ()
    if encoding is None and _first_fault(path, "cp1252") is None:
        guess = f"{path.name} is not UTF-8 (line {line}), so it is read as Windows-1252; --data-encoding names another."
        return "cp1252", (guess,)
    raise InputError(f"{path}, line {line}: this is not {encoding or 'UTF-8 or Windows-1252'} text. {_MEND}")


def _first_fault(path: Path, encoding: str) -> int | None:
    decoder, line = codecs.getincrementaldecoder(encoding)(), 1
    with path.open("rb") as file:
        try:
            while block := file.read(_BLOCK):
                line += decoder.decode(block).count("\n")
            decoder.decode(b"", final=True)
        except UnicodeDecodeError as fault:
            return line + fault.object[: fault.start].count(b"\n")
        except UnicodeError:
            return line
    return None


def whole_characters(json: str) -> str:
    """JSON with U+FFFD for half an emoji, which a program leaves that cuts text short, and no table can hold."""
    return _ESCAPES.sub(lambda found: "\ufffd" if found[1] else found[0], json)


def text_blocks(path: Path, encoding: str, size: int | None = None, skip: int = 0) -> Iterator[str]:
    """Whole lines, each ending in `\\n`. A block does not end between a pair of quotes."""
    with path.open(encoding=encoding) as file:
        for _ in range(skip):
            file.readline()
        while block := file.read(size or _BLOCK) + file.readline():
            lines, quotes = [block], block.count('"')
            for line in itertools.islice(file, _MOST_LINES_IN_A_CELL if quotes % 2 else 0):
                lines.append(line)
                if (quotes := quotes + line.count('"')) % 2 == 0:
                    break
            # Old programs end a file with Ctrl+Z.
            yield "".join(lines).rstrip("\x1a").removesuffix("\n") + "\n"
