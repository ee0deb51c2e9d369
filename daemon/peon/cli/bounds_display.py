"""Shows, while a test runs, how the bounds of each requirement close in on its limit."""

import contextlib
import math
import os
import sys
import time
from collections.abc import Sequence
from typing import TYPE_CHECKING, Self, TextIO

from peon.wording import aligned, counted, percent

if TYPE_CHECKING:
    from peon.running.judging import RequirementVerdict

_REDRAW_SECONDS = 0.1
_PLAIN_SECONDS = 10.0
_HALF_BAR = 8
_DECADES = 2
"""Each half of the bar spans this many powers of ten."""


class BoundsDisplay:
    """A terminal gets a table that is redrawn, and cleared at the end. Any other stream gets lines now and then."""

    def __init__(self, stream: TextIO) -> None:
        self._stream = stream
        self._redraws = stream.isatty() and _moves_cursor(stream)
        self._due = time.monotonic() + (0 if stream.isatty() else _PLAIN_SECONDS)
        self._height = 0

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *raised: object) -> None:
        if self._height:
            self._write([])

    def show(self, requirements: Sequence["RequirementVerdict"]) -> None:
        """Show how the requirements stand, unless that was done a moment ago."""
        if time.monotonic() < self._due:
            return
        self._due = time.monotonic() + (_REDRAW_SECONDS if self._redraws else _PLAIN_SECONDS)
        if not self._redraws:
            self._write([_sentence(one) for one in requirements])
            return
        columns, height = _size(self._stream)
        header = ["", "cases", "at least", "limit".center(2 * _HALF_BAR + 1), "at most", "limit", ""]
        rows = [header, *map(_row, requirements)][: max(2, height - 1)]
        room = max(8, columns - 1 - max(map(len, aligned([["", *row[1:]] for row in rows]).splitlines())))
        # A line that wraps would not be cleared, and a character beyond Latin-1 may be two columns wide.
        names = ["".join(sign if sign.isprintable() and sign < "\u0250" else "?" for sign in row[0]) for row in rows]
        table = aligned([[name[:room], *row[1:]] for name, row in zip(names, rows, strict=True)])
        self._write([line[: columns - 1] for line in table.splitlines()])

    def _write(self, lines: Sequence[str]) -> None:
        """Write lines, in place of the last ones if the cursor can be moved. A display that fails stops no test."""
        back = f"\r\x1b[{self._height}A\x1b[J" if self._height else ""
        self._height = len(lines) * self._redraws
        with contextlib.suppress(OSError):
            self._stream.write(back + "".join(f"{line}\n" for line in lines))
            self._stream.flush()


def bar(at_least: float, at_most: float, limit: float) -> str:
    """Draw the span between two bounds on a logarithmic scale, with the limit in the middle."""

    def place(rate: float) -> int:
        """Return a rate's cell, counted from the limit. Only the limit itself gets 0."""
        decades = math.log10(max(rate, 1e-300) / max(limit, 1e-300))
        return int(math.copysign(min(_HALF_BAR, math.ceil(abs(decades) * _HALF_BAR / _DECADES)), decades))

    span = range(place(at_least), place(at_most) + 1)
    return "".join("|" if not cell else "=" if cell in span else "." for cell in range(-_HALF_BAR, _HALF_BAR + 1))


def _row(one: "RequirementVerdict") -> list[str]:
    """Write a requirement as a row of the table."""
    bounds = [percent(one.at_least), bar(one.at_least, one.at_most, one.limit), percent(one.at_most)]
    verdict = "" if one.verdict == "undecided" else one.verdict
    return [one.name, f"{one.cases:,}", *bounds, percent(one.limit, exact=True), verdict]


def _sentence(one: "RequirementVerdict") -> str:
    """Write how a requirement stands as one plain line."""
    name = "".join(sign if sign.isprintable() else " " for sign in one.name)
    bounds = f"between {percent(one.at_least)} and {percent(one.at_most)}"
    return f"{name}: {one.verdict} after {counted(one.cases, 'case')}, {bounds}; limit {percent(one.limit, exact=True)}"


def _size(stream: TextIO) -> tuple[int, int]:
    """Return a terminal's columns and lines."""
    try:
        columns, lines = os.get_terminal_size(stream.fileno())
    except (OSError, ValueError):
        columns = lines = 0
    return columns or 80, lines or 24


def _moves_cursor(stream: TextIO) -> bool:
    """Tell whether a terminal obeys escape sequences. A Windows console is asked to, and a legacy one declines."""
    if sys.platform == "win32":
        import ctypes
        import msvcrt

        kernel, mode = ctypes.WinDLL("kernel32"), ctypes.c_ulong()
        with contextlib.suppress(OSError, ValueError):
            handle = ctypes.c_void_p(msvcrt.get_osfhandle(stream.fileno()))
            # 4 is ENABLE_VIRTUAL_TERMINAL_PROCESSING.
            return bool(
                kernel.GetConsoleMode(handle, ctypes.byref(mode)) and kernel.SetConsoleMode(handle, mode.value | 4)
            )
        return False
    return os.environ.get("TERM") != "dumb"
