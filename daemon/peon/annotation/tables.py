"""Builds the paragraphs, tables and heat maps of a node's note. Every text is escaped here.

Freeplane shows notes with Java's Swing, which knows only HTML 3.2. A heat map is a table of probabilities in which
darker cells are more probable.
"""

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
_INK = "#000000"
_HEADING_COLOUR = "#e8ebee"
# One hue from light to dark reads the same to every eye, and in print.
_LIGHT, _DARK = (0xF0, 0xF6, 0xFC), (0x08, 0x45, 0x94)
_SHADE_EXPONENT = 0.75  # below 1, so that small probabilities differ visibly
_WHITE_TEXT_DEPTH = 0.715  # on a darker background, white text reads better than black


def paragraph(text: str, lead: str = "") -> str:
    """Return a paragraph that starts with `lead` in bold, if there is one."""
    bold = f"<b>{escape(lead, False)}</b> " if lead else ""
    return f"<p>{bold}{escape(text, False)}</p>"


def table(rows: Iterable[Iterable[str]]) -> str:
    """Return a table of rows whose cells come from `heading` and `cell`. Its colours read in a dark theme too."""
    body = "".join(f"<tr>{''.join(row)}</tr>" for row in rows)
    return f'<table border="0" cellspacing="1" cellpadding="3" style="color: {_INK}">{body}</table>'


def heading(text: str, columns: int = 1) -> str:
    """Return a cell that names a row or a column."""
    span = f' colspan="{columns}"' if columns > 1 else ""
    return f'<td bgcolor="{_HEADING_COLOUR}"{span}><b>{_short(text)}</b></td>'


def cell(text: str, background: str = "#f7f8f9", color: str = _INK, align: str = "left") -> str:
    """Return a cell. It leaves out what the table says already, since Freeplane is slow to take each tag."""
    place = "" if align == "left" else f' align="{align}"'
    words = _short(text) if color == _INK else f'<font color="{color}">{_short(text)}</font>'
    return f'<td bgcolor="{background}"{place}>{words}</td>'


@functools.lru_cache(maxsize=4096)
def _short(text: str, most: int = 40) -> str:
    """Escape a cell's text, keep it on one line, and cut out its middle if it is long."""
    return escape(without_middle(text, most), False).replace(" ", "&#160;")


def without_middle(text: str, most: int) -> str:
    """Cut out the middle of a text that has more than `most` characters."""
    return text if len(text) <= most else f"{text[: most // 2]}…{text[1 - most // 2 :]}"


def shade(probability: float) -> tuple[str, str]:
    """Return the background and text colours for a probability. Only an impossible cell is white."""
    if probability == 0:
        return "#ffffff", "#767676"
    depth = min(probability, 1) ** _SHADE_EXPONENT
    channels = bytes([round(light + depth * (dark - light)) for light, dark in zip(_LIGHT, _DARK, strict=True)])
    return f"#{channels.hex()}", "#ffffff" if depth > _WHITE_TEXT_DEPTH else "#000000"


def heat_map(
    name: str,
    classes: Sequence[str],
    sources: Sequence[tuple[str, Sequence[str]]],
    conditional: NDArray[np.float64],
    weights: NDArray[np.float64],
) -> str:
    """Return a heat map of a variable's `classes`, with a row for each combination of the variables it depends on.

    `sources` gives their names and classes. `conditional` has an axis for each source, then one for `classes`.
    `weights` says how often each combination occurs. Of a large table, the most frequent rows and columns are shown, in
    their own order, and the note says so.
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
    """Return the indices of the `most` largest values, in ascending order of index."""
    # Rounding keeps the choice among equal masses the same from run to run.
    return sorted(np.argsort(-masses.round(13), kind="stable")[:most].tolist())


def omissions(shares: NDArray[np.float64], rows: list[int], merged: bool) -> Iterable[str]:
    """Yield sentences on what a heat map with only these `rows` leaves out.

    `shares` says how often each row of the whole table occurs, and `merged` whether columns are missing too.
    """
    possible = int(np.count_nonzero(shares))
    if possible < len(shares):
        yield f"Left out: {counted(len(shares) - possible, 'combination')} that cannot occur."
    if len(rows) < possible:
        covered = percent(float(shares[rows].sum()))
        yield f"These are the {len(rows)} most frequent of {possible:,} rows, and cover {covered} of the cases."
    if merged or len(rows) < possible:
        yield "The command peon query gives every number."
