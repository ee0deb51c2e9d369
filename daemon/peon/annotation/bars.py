"""Draws the shares of a classification, a selection or a count as labelled bars, in HTML for the node's details.

The colours suit a white map. The add-on's Theme.groovy knows them, and adapts them to any other.
"""

import math
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from html import escape

import numpy as np

from peon.annotation import marks
from peon.annotation.assumptions import Assumptions
from peon.annotation.shares import NEVER, VARIES
from peon.annotation.tables import largest, without_middle
from peon.arrays import Floats
from peon.compiled import Model
from peon.model.ontology import Variable
from peon.wording import percent

BLUE, ORANGE, PURPLE, RED, GREY, TRACK = "#2f74b5", "#b85400", "#7b3fb0", "#c01c28", "#666666", "#e3e8ee"
NAME_PIXELS, TRACK_PIXELS = 80, 70
LONGEST_NAME = 22
MOST_BARS = 12
MOST_COUNT_BARS = 8
_MOST_RANGES = 3
MOST_BARS_IN_A_MAP = 1000
"""A larger model gets no bars. Each takes about 600 bytes of the file, and time to lay out."""
_TRACK_TABLE = f'<table width="{TRACK_PIXELS}" cellspacing="0" cellpadding="0" style="font-size:1pt">'

Shown = Mapping[str, Mapping[str, str]]
"""The attributes that each node shows, by its ID and their name."""


@dataclass(frozen=True)
class _Bar:
    """One row of a block. `text` is its share of all cases, and `old` what that read before the last edit.

    Under assumptions, `given` is the text of its share under them, and `share` is that share too.
    """

    name: str
    share: float
    text: str
    given: str | None = None
    old: str | None = None
    ticked: bool = False


def blocks(
    model: Model, holders: Mapping[str, str], shown: Shown, assumed: Assumptions, old_text: Callable[[str], str | None]
) -> Iterator[tuple[str, str]]:
    """Yield (node ID, HTML) for each block of bars. Like an attribute, a bar needs all copies of its node to agree."""
    copies: dict[tuple[str, bool], list[Variable]] = {}
    for variable in model.ontology.variables.values():
        copies.setdefault((holders[variable.node], variable.kind == "count"), []).append(variable)
    if sum(rows(len(same[0].classes), counts) for (_, counts), same in copies.items()) > MOST_BARS_IN_A_MAP:
        return
    for (holder, counts), same in copies.items():
        variable = same[0]
        if any(copy.path not in model.network.tables for copy in same):
            continue
        if any(copy.classes != variable.classes for copy in same):
            yield holder, line(VARIES, GREY)
        elif counts:
            yield holder, _count_block(model, same, assumed) + _ranges(same)
        else:
            shares = assumed.shares.get(variable.path) if assumed.conditions else _shares(model, variable)
            nodes = [holders[node] for node in variable.class_nodes]
            caption = line("how often each occurs", GREY) if variable.kind == "subset" else ""
            yield holder, caption + _class_block(variable, nodes, shares, shown, old_text) + _ranges(same)


def rows(classes: int, counts: bool) -> int:
    """Return how many rows a block has for this many classes, or different counts."""
    return math.ceil(classes / math.ceil(classes / MOST_COUNT_BARS or 1)) if counts else min(classes, MOST_BARS)


def line(text: str, colour: str | None = None) -> str:
    """Return a line of text for a node's details."""
    return f"<p>{_coloured(escape(text, False), colour)}</p>"


def shortened(text: str, most: int = LONGEST_NAME) -> str:
    """Put a text on one line, and cut out its middle if it is long."""
    return without_middle(" ".join(text.split()), most)


def _shares(model: Model, variable: Variable) -> Floats:
    return model.network.tables[variable.path].probabilities


def _ranges(copies: Sequence[Variable]) -> str:
    """Return a line for each share that is known only as a range, since its bar alone would look exact."""
    by_copy = {
        tuple(
            f"{shortened(name)} may be {percent(share.low, exact=True)} to {percent(share.high, exact=True)}"
            for name, share in zip(copy.classes, copy.weights.shares if copy.weights else (), strict=False)
            if share.ranged
        )
        for copy in copies
    }
    texts = list(by_copy.pop()) if len(by_copy) == 1 else [f"ranges: {VARIES}"]
    if len(texts) > _MOST_RANGES:
        texts[_MOST_RANGES - 1 :] = [f"and {len(texts) - _MOST_RANGES + 1} more ranges"]
    return "".join(line(text, GREY) for text in texts)


def _class_block(
    variable: Variable, nodes: Sequence[str], shares: Floats | None, shown: Shown, old_text: Callable[[str], str | None]
) -> str:
    """Return a bar for each class, or for the most frequent of many. The figures are those on the class nodes."""
    shares = np.zeros(len(nodes)) if shares is None else shares
    drawn = range(len(nodes)) if len(nodes) <= MOST_BARS else largest(shares, MOST_BARS - 1)
    bars = []
    for index in drawn:
        texts = shown.get(nodes[index], {})
        if marks.PROBABILITY not in texts:
            return ""
        figures = texts[marks.PROBABILITY], texts.get(marks.CONDITIONAL), old_text(nodes[index])
        bars.append(_Bar(variable.classes[index], float(shares[index]), *figures, marks.CASE in texts))
    rest = len(nodes) - len(bars)
    return _table(bars) + (line(f"and {rest:,} more: unfold to see them", GREY) if rest else "")


def _count_block(model: Model, copies: Sequence[Variable], assumed: Assumptions) -> str:
    """Return a bar for each count. Where there are many, neighbours share one."""
    names = copies[0].classes
    if len(names) == 1:
        return line(f"always {names[0]}", GREY)
    step = math.ceil(len(names) / MOST_COUNT_BARS)
    tables = set()
    for copy in copies:
        bars, given = [], assumed.shares.get(copy.path)
        for start in range(0, len(names), step):
            part = slice(start, start + step)
            name = "–".join(dict.fromkeys([names[part][0], names[part][-1]]))
            share = float(_shares(model, copy)[part].sum())
            if not assumed.conditions:
                bars.append(_Bar(name, share, percent(share)))
            elif given is None:
                bars.append(_Bar(name, 0, NEVER, NEVER))
            else:
                # A second figure would widen the branch, and push its classifications off the screen.
                share = float(given[part].sum())
                bars.append(_Bar(name, share, percent(share), percent(share)))
        tables.add(_table(bars))
    return line("how many", GREY) + tables.pop() if len(tables) == 1 else line(f"how many: {VARIES}", GREY)


def _table(bars: Sequence[_Bar]) -> str:
    """Return the bars as a table. Names of any usual length take the same room, so that all blocks line up."""
    width = f' width="{NAME_PIXELS}"' if max(len(bar.name) for bar in bars) > 2 else ""
    body = "".join(_row(bar, "" if index else width) for index, bar in enumerate(bars))
    return f'<table cellspacing="0" cellpadding="0">{body}</table>'


def _row(bar: _Bar, name_width: str) -> str:
    """Return a table row with a class's name, its bar and its figures."""
    name = _unbroken(f"{shortened(bar.name)} ")
    figure = _unbroken(bar.text)
    if bar.old:
        figure = _coloured(f"{_unbroken(bar.old.removesuffix(' %') + ' → ')}<b>{figure}</b>", PURPLE)
    if bar.given:
        plain = f"&#160;({figure})" if bar.old or bar.given != bar.text else ""
        figure = _coloured(f"<b>{_unbroken(bar.given)}</b>", ORANGE) + plain
    # Whatever can occur gets at least a sliver.
    filled = 0 if VARIES in (bar.text, bar.given) else math.ceil(round(min(bar.share, 1) * TRACK_PIXELS, 6))
    parts = ((filled, ORANGE if bar.given else BLUE), (TRACK_PIXELS - filled, TRACK))
    cells = "".join(f'<td width="{width}" height="10" bgcolor="{colour}"></td>' for width, colour in parts if width)
    track = f"{_TRACK_TABLE}<tr>{cells}</tr></table>"
    label = f"<b>✓&#160;{name}</b>" if bar.ticked else name
    return f'<tr><td{name_width}>{label}</td><td>{track}</td><td align="right">&#160;{figure}</td></tr>'


def _unbroken(text: str) -> str:
    return escape(text, False).replace(" ", "&#160;")


def _coloured(markup: str, colour: str | None) -> str:
    return f'<font color="{colour}">{markup}</font>' if colour else markup
