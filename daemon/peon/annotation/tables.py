"""Tables in the HTML 3.2 that Swing renders in a note. Every text is escaped here."""

import functools
import itertools
import math
from collections.abc import Iterable, Sequence
from html import escape

import numpy as np
from numpy.typing import NDArray

from peon.wording import counted, listed, percent

MOST_ROWS = 40
MOST_COLUMNS = 12
_HEAD = "#e8ebee"
# One hue from light to dark reads the same to every eye, and in print.
_LIGHT, _DARK = (0xF0, 0xF6, 0xFC), (0x08, 0x45, 0x94)


def paragraph(text: str, lead: str = "") -> str:
    """A paragraph, after a bold lead if there is one."""
    return f"<p>{f'<b>{escape(lead, False)}</b> ' if lead else ''}{escape(text, False)}</p>"


def table(rows: Iterable[Iterable[str]]) -> str:
    """A grid of cells."""
    body = "".join(f"<tr>{''.join(row)}</tr>" for row in rows)
    return f'<table border="0" cellspacing="1" cellpadding="3">{body}</table>'


def heading(text: str, columns: int = 1) -> str:
    """A cell that names a row or a column."""
    span = f' colspan="{columns}"' if columns > 1 else ""
    return f'<td bgcolor="{_HEAD}"{span}><font color="#000000"><b>{_short(text)}</b></font></td>'


def cell(text: str, background: str = "#f7f8f9", color: str = "#000000", align: str = "left") -> str:
    """A cell whose colours hold in a dark theme too."""
    return f'<td bgcolor="{background}" align="{align}"><font color="{color}">{_short(text)}</font></td>'


@functools.lru_cache(maxsize=4096)
def _short(text: str, most: int = 40) -> str:
    line = text if len(text) <= most else f"{text[: most // 2]}…{text[1 - most // 2 :]}"
    return escape(line, False).replace(" ", "&#160;")


def shade(probability: float) -> tuple[str, str]:
    """The background and text colours for a probability. Only an impossible cell is white."""
    if probability == 0:
        return "#ffffff", "#767676"
    depth = min(probability, 1) ** 0.75
    channels = bytes([round(light + depth * (dark - light)) for light, dark in zip(_LIGHT, _DARK, strict=True)])
    return f"#{channels.hex()}", "#ffffff" if depth > 0.715 else "#000000"


def heat_map(
    name: str,
    classes: Sequence[str],
    sources: Sequence[tuple[str, Sequence[str]]],
    conditional: NDArray[np.float64],
    weights: NDArray[np.float64],
) -> str:
    """A conditional table: one axis per source (its name and classes), then one for `classes`.

    `weights` says how often each combination of the sources occurs. Of a large table, the most frequent rows and
    columns are shown, in their own order, and the note says so.
    """
    shape = [len(names) for _, names in sources]
    given, shares = conditional.reshape(math.prod(shape), len(classes)), weights.ravel() / weights.sum()
    rows = largest(shares, MOST_ROWS)
    rows = [row for row in rows if shares[row] > 0]
    columns = largest(shares @ given, MOST_COLUMNS)
    rest = sorted(set(range(len(classes))) - set(columns))
    header = [*(source for source, _ in sources), *(classes[column] for column in columns)]
    lines = [[*map(heading, header), *([heading(f"{len(rest):,} others")] if rest else []), heading("row occurs")]]
    for row in rows:
        names = (names[int(index)] for (_, names), index in zip(sources, np.unravel_index(row, shape), strict=True))
        numbers = [*given[row, columns], *([given[row, rest].sum()] if rest else [])]
        shaded = (cell(percent(number), *shade(number), "right") for number in map(float, numbers))
        lines.append([*map(cell, names), *shaded, cell(percent(float(shares[row])), align="right")])
    title = paragraph("Each row adds up to 100 %.", f"{name}, given {listed(source for source, _ in sources)}.")
    return "".join(itertools.chain([title, table(lines)], map(paragraph, omissions(shares, rows, bool(rest)))))


def largest(masses: NDArray[np.float64], most: int) -> list[int]:
    """The positions of the largest masses, in their own order."""
    # Rounding keeps the choice among equal masses the same from run to run.
    return sorted(np.argsort(-masses.round(13), kind="stable")[:most].tolist())


def omissions(shares: NDArray[np.float64], rows: list[int], merged: bool) -> Iterable[str]:
    """Sentences on what a conditional table with only these rows leaves out."""
    possible = int(np.count_nonzero(shares))
    if possible < len(shares):
        yield f"Left out: {counted(len(shares) - possible, 'combination')} that cannot occur."
    if len(rows) < possible:
        covered = percent(float(shares[rows].sum()))
        yield f"These are the {len(rows)} most frequent of {possible:,} rows, and cover {covered} of the cases."
    if merged or len(rows) < possible:
        yield "The command peon query gives every number."
