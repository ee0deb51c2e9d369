"""Estimates the room that a node of a tidied map takes, once a compile has added its bars and lines. In points."""

import math
from collections.abc import Container, Sequence

from peon.annotation import bars, looks
from peon.annotation.captions import limit_of
from peon.annotation.looks import Look, text_width
from peon.mindmap import details
from peon.mindmap.content import html_text
from peon.mindmap.tree import Node
from peon.notation.faults import Fault
from peon.notation.keywords import COUNT, SELECTION, read_count

GROWTH = 52
"""How much wider a block gets while it shows old and new figures."""
ROOT_HEIGHT = 90
"""How high the root is while it shows the verdict and the last edit."""
_DETAILS_FONT, _OWN_DETAILS_FONT = 9, 10
_WIDEST_LABEL, _WIDEST_TEXT, _ROOT_WIDTH = 170, 240, 146
_LABEL_FRAME, _ICON, _DETAILS_FRAME = 14, 14, 12
_LINE_SPACING, _LABEL_MARGINS = 1.25, 4
_TABLE_ROW, _TABLE_FRAME, _TABLE_PADDING = 14, 7, 4
_BAR_AND_FIGURE = bars.TRACK_PIXELS * 0.75 + text_width(" 00.0 %", _DETAILS_FONT)


def size(node: Node, role: str, look: Look, classes: Sequence[Node], shown: Container[str]) -> tuple[int, int, Look]:
    """Return a node's width and height, and the settings that fix them.

    `classes` are the children that get a bar, and `shown` the names of the attributes that stay in view.
    """
    names = [bars.shortened(child.text) for child in classes]
    lines = bars.rows(len(names), False) + bool(names and looks.stated(node, SELECTION))
    if counts := count_rows(node):
        names.append("00")
        lines += counts + (counts > 1)
    block = max(map(_block_width, names), default=0)
    label = text_width(node.text, look["font_size"], look["bold"]) + _LABEL_FRAME + _ICON * (role != "comment")
    least = min(label, _WIDEST_TEXT if role == "comment" else _WIDEST_LABEL)
    if role == "requirement" and looks.is_requirement(node):
        # The last line is for the verdict.
        least = _WIDEST_TEXT
        lines += math.ceil((text_width(limit_of(node), _DETAILS_FONT) + _DETAILS_FRAME) / least) + 1
    rows = sum(row.name in shown for row in node.attributes)
    name_width, value_width = looks.table_widths(node)
    table = name_width + value_width + _TABLE_PADDING
    width = math.ceil(max(least, block, table if rows else 0, _ROOT_WIDTH if role == "root" else 0))
    height = _wrapped(node.text, label / width) * _LINE_SPACING * look["font_size"] + _LABEL_MARGINS
    height += lines * _LINE_SPACING * _DETAILS_FONT + (rows * _TABLE_ROW + _TABLE_FRAME if rows else 0)
    for text in _own_details(node):
        height += _wrapped(text, (text_width(text, _OWN_DETAILS_FONT) + _DETAILS_FRAME) / width) * 12.5
    # Lines of details wrap at the greatest width, and Freeplane cuts a table there.
    fixed = label > width or role in ("root", "requirement")
    most = width if fixed else max(width + GROWTH, table if role == "class" else 0, _WIDEST_LABEL)
    value_width = min(value_width, max(looks.LEAST_VALUE_COLUMN, most - name_width - _TABLE_PADDING))
    settings = {"name_width": name_width, "value_width": value_width, "min_width": width, "max_width": most}
    return width, math.ceil(height), settings


def count_rows(node: Node) -> int:
    """Return how many bars a node gets for its COUNT."""
    try:
        return bars.rows(len(read_count(text)), True) if (text := looks.stated(node, COUNT)) else 0
    except Fault:
        return 0


def has_room_for_bars(node: Node) -> bool:
    """Tell whether a node's details can show bars: they are absent, or HTML that is not hidden."""
    return all(details.takes_results(markup) and 'HIDDEN="true"' not in markup for markup in _details(node))


def _block_width(name: str) -> float:
    """Return the width of a block whose longest class name is this."""
    least = bars.NAME_PIXELS * 0.75 if len(name) > 2 else 0
    return max(least, text_width(name, _DETAILS_FONT)) + _BAR_AND_FIGURE + _DETAILS_FRAME


def _details(node: Node) -> list[str]:
    return [markup for markup in node.notes if 'TYPE="DETAILS"' in markup.partition(">")[0]]


def _own_details(node: Node) -> list[str]:
    """Return the lines of the details that the user wrote."""
    return [line for markup in _details(node) for line in html_text(details.without_results(markup)).splitlines()]


def _wrapped(text: str, widths: float) -> int:
    """Count the lines of a text whose longest is `widths` times as wide as its node."""
    return text.count("\n") + math.ceil(widths)
