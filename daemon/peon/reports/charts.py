"""Draws the report's bar charts, confidence intervals and heat maps, as HTML and inline SVG.

A class is one possible value of a variable, and its share is its probability. A heat map is a table of probabilities in
which darker cells are more probable. Lengths are in pixels.
"""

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
_LINE_HEIGHT, _DETAIL_HEIGHT = 14, 12
_BAR_LEFT, _BAR_WIDTH = 150, 110
_THINNEST_BAR = 0.5  # so that a rare class can be told from an impossible one


def svg(width: float, height: float, label: str, *content: str) -> Html:
    """Return an SVG picture. `label` describes it for those who cannot see it."""
    box = f"0 0 {width:.0f} {height:.0f}"
    return tag("svg", *content, width=round(width), height=round(height), viewBox=box, role="img", aria_label=label)


def wrapped(text: str, width: int) -> list[str]:
    """Break a text into lines as wide as `width` small letters, since SVG breaks no lines by itself."""
    room = sum(map(_character_width, text))
    return textwrap.wrap(text, max(1, round(width * len(text) / (room or 1)))) or [""]


def _character_width(character: str) -> float:
    """Estimate a character's width, in small Latin letters."""
    if unicodedata.east_asian_width(character) in "WF":
        return 2
    return 1.4 if character.isupper() else 1


def bars(name: str, classes: Sequence[str], shares: Floats, details: Sequence[str] = ()) -> Html:
    """Draw a bar from 0 to 100 % for each class, with its `details` in small print below.

    A long chart comes in pieces, so that pages can break between them.
    """
    shown, pieces = largest(shares, MOST_ROWS), []
    for start in range(0, len(shown), _BARS_A_CHART):
        marks, top = [], 0
        for index in shown[start : start + _BARS_A_CHART]:
            share = float(shares[index])
            length = max(_BAR_WIDTH * share, _THINNEST_BAR if share > 0 else 0.0)
            marks += [
                tag("rect", x=_BAR_LEFT, y=top + 2, width=_BAR_WIDTH, height=12, fill=PALE),
                tag("rect", x=_BAR_LEFT, y=top + 2, width=length, height=12, fill=BLUE),
                tag("text", percent(share), x=325, y=top + 12, text_anchor="end"),
            ]
            for line in wrapped(classes[index], 22):
                top += _LINE_HEIGHT
                marks.append(tag("text", line, x=0, y=top - 2))
            if details and details[index]:
                for line in wrapped(details[index], 54):
                    top += _DETAIL_HEIGHT
                    marks.append(tag("text", line, x=8, y=top - 1, fill=GREY, font_size=10))
            top += 4
        pieces.append(svg(326, top, f"The shares of {name}", *marks))
    if len(shown) < len(classes):
        pieces.append(aside(f"These are the {len(shown)} most frequent of {len(classes):,}. peon query gives all."))
    return joined(pieces)


def interval(
    low: float, estimate: float | None, high: float, limit: float | None, scale: float, length: int = 170
) -> Html:
    """Draw an interval on an axis from 0 to `scale`, with a dot for the estimate and a dashed line for the limit."""

    def place(value: float) -> float:
        return 5 + length * min(value / scale, 1.0)

    end = 5 + length
    marks = [
        tag("path", d=f"M5 9H{end}M5 4V14M{end} 4V14", stroke="#c3c9d0"),
        tag("path", d=f"M{place(low):.1f} 9H{place(high):.1f}", stroke=BLUE, stroke_width=3),
        tag("path", d=f"M{end} 4L{end + 8} 9L{end} 14Z", fill=BLUE) if high > scale else "",
        "" if estimate is None else tag("circle", cx=place(estimate), cy=9, r=4, fill="#1a1a1a"),
    ]
    if limit is not None:
        line = f"M{place(limit):.1f} 0V18"
        marks.append(tag("path", d=line, stroke=VERMILION, stroke_width=2, stroke_dasharray="4 2"))
    return svg(end + 9, 18, f"From {percent(low)} to {percent(high)}", *marks)


def heat_map(
    name: str,
    classes: Sequence[str],
    sources: Sequence[tuple[str, Sequence[str]]],
    table: Floats,
    weights: Floats | None,
) -> Html:
    """Draw a heat map with a column for each class, and a row for each combination of the `sources`' classes.

    With `weights`, which say how often each row occurs, `table` is conditional: each row adds up to 1. Without them, it
    holds the probability of each combination. Wide tables continue below, so that they fit a page.
    """
    shape = [len(names) for _, names in sources]
    cells = table.reshape(math.prod(shape), len(classes))
    shares = cells.sum(axis=1) if weights is None else weights.ravel() / weights.sum()
    rows = [row for row in largest(shares, MOST_ROWS) if shares[row] > 0]
    columns = largest(cells.sum(axis=0) if weights is None else shares @ cells, _MOST_COLUMNS)
    pieces, step = [], max(2, _COLUMNS_A_PAGE - len(sources))
    for start in range(0, len(columns), step):
        page_columns, lines = columns[start : start + step], []
        for row in rows:
            given = (names[int(index)] for (_, names), index in zip(sources, np.unravel_index(row, shape), strict=True))
            occurs = [] if weights is None else [tag("td", percent(float(shares[row])), class_="share aside")]
            lines.append([*given, *(_shaded(float(cells[row, index])) for index in page_columns), *occurs])
        titles = [joined([tag("div", path(name), class_="aside"), path(classes[index])]) for index in page_columns]
        last = [] if weights is None else ["row occurs"]
        pieces.append(grid([*(source for source, _ in sources), *titles, *last], lines, "heat"))
    if len(columns) < len(classes):
        pieces.append(aside(f"These are the {len(columns)} most frequent of {len(classes):,} classes of {name}."))
    return joined([*pieces, *map(aside, omissions(shares, rows, len(columns) < len(classes)))])


def _shaded(probability: float) -> Html:
    """Return a table cell that shows a probability on its shade of blue."""
    background, color = shade(probability)
    return tag("td", percent(probability), class_="share", style=f"background:{background};color:{color}")
