"""Bars, intervals and heat maps."""

import math
import textwrap
import unicodedata
from collections.abc import Sequence

import numpy as np

from peon.annotation.tables import largest, omissions, shade
from peon.arrays import Floats
from peon.reports.markup import MOST_ROWS, Html, aside, grid, joined, path, tag
from peon.reports.style import BLUE, GREY, PALE, VERMILION
from peon.wording import percent

_BARS_A_CHART = 20
_COLUMNS_A_PAGE = 7
_MOST_COLUMNS = 48
_LINE = 14


def svg(width: float, height: float, label: str, *content: str) -> Html:
    """A picture, with words for those who cannot see it."""
    box = f"0 0 {width:.0f} {height:.0f}"
    return tag("svg", *content, width=round(width), height=round(height), viewBox=box, role="img", aria_label=label)


def wrapped(text: str, width: int) -> list[str]:
    """SVG breaks no lines by itself. Capitals and East Asian letters take more room."""
    room = sum(2 if unicodedata.east_asian_width(sign) in "WF" else 1.4 if sign.isupper() else 1 for sign in text)
    return textwrap.wrap(text, max(1, round(width * len(text) / (room or 1)))) or [""]


def bars(name: str, classes: Sequence[str], shares: Floats, details: Sequence[str] = ()) -> Html:
    """A bar for each class, on a scale from 0 to 100 %. A long chart comes in pieces, for pages to break between."""
    shown, pieces = largest(shares, MOST_ROWS), []
    for start in range(0, len(shown), _BARS_A_CHART):
        marks, top = [], 0
        for at in shown[start : start + _BARS_A_CHART]:
            share = float(shares[at])
            marks += [
                tag("rect", x=150, y=top + 2, width=110, height=12, fill=PALE),
                tag("rect", x=150, y=top + 2, width=max(110 * share, 0.5 * (share > 0)), height=12, fill=BLUE),
                tag("text", percent(share), x=325, y=top + 12, text_anchor="end"),
            ]
            for line in wrapped(classes[at], 22):
                marks.append(tag("text", line, x=0, y=(top := top + _LINE) - 2))
            for line in wrapped(details[at], 54) if details and details[at] else ():
                marks.append(tag("text", line, x=8, y=(top := top + 12) - 1, fill=GREY, font_size=10))
            top += 4
        pieces.append(svg(326, top, f"The shares of {name}", *marks))
    if len(shown) < len(classes):
        pieces.append(aside(f"These are the {len(shown)} most frequent of {len(classes):,}. peon query gives all."))
    return joined(pieces)


def interval(low: float, estimate: float | None, high: float, limit: float | None, scale: float) -> Html:
    """A span from 0 to `scale`, with a dot for the estimate and a dashed line for the limit."""

    def place(value: float) -> float:
        return 5 + 170 * min(value / scale, 1.0)

    marks = [
        tag("path", d="M5 9H175M5 4V14M175 4V14", stroke="#c3c9d0"),
        tag("path", d=f"M{place(low):.1f} 9H{place(high):.1f}", stroke=BLUE, stroke_width=3),
        tag("path", d="M175 4L183 9L175 14Z", fill=BLUE) if high > scale else "",
        "" if estimate is None else tag("circle", cx=place(estimate), cy=9, r=4, fill="#1a1a1a"),
    ]
    if limit is not None:
        line = f"M{place(limit):.1f} 0V18"
        marks.append(tag("path", d=line, stroke=VERMILION, stroke_width=2, stroke_dasharray="4 2"))
    return svg(184, 18, f"From {percent(low)} to {percent(high)}", *marks)


def heat_map(
    name: str,
    classes: Sequence[str],
    sources: Sequence[tuple[str, Sequence[str]]],
    table: Floats,
    weights: Floats | None,
) -> Html:
    """A row for each combination of the sources. With `weights`, how often each occurs, the table is a conditional one.

    Wide tables continue below, so that they fit a page.
    """
    shape = [len(names) for _, names in sources]
    cells = table.reshape(math.prod(shape), len(classes))
    shares = cells.sum(axis=1) if weights is None else weights.ravel() / weights.sum()
    rows = [row for row in largest(shares, MOST_ROWS) if shares[row] > 0]
    columns = largest(cells.sum(axis=0) if weights is None else shares @ cells, _MOST_COLUMNS)
    pieces, step = [], max(2, _COLUMNS_A_PAGE - len(sources))
    for start in range(0, len(columns), step):
        own, lines = columns[start : start + step], []
        for row in rows:
            given = (names[int(at)] for (_, names), at in zip(sources, np.unravel_index(row, shape), strict=True))
            occurs = [] if weights is None else [tag("td", percent(float(shares[row])), class_="share aside")]
            lines.append([*given, *(_shaded(float(cells[row, at])) for at in own), *occurs])
        titles = [joined([tag("div", path(name), class_="aside"), path(classes[at])]) for at in own]
        last = [] if weights is None else ["row occurs"]
        pieces.append(grid([*(source for source, _ in sources), *titles, *last], lines, "heat"))
    if len(columns) < len(classes):
        pieces.append(aside(f"These are the {len(columns)} most frequent of {len(classes):,} classes of {name}."))
    return joined([*pieces, *map(aside, omissions(shares, rows, len(columns) < len(classes)))])


def _shaded(probability: float) -> Html:
    background, color = shade(probability)
    return tag("td", percent(probability), class_="share", style=f"background:{background};color:{color}")
