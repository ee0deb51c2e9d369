"""Defines how the Tidy command draws each kind of node and arrow, and estimates the room that text takes.

Lengths are in points.
"""

import math
import unicodedata
from typing import Any

from peon.annotation import marks
from peon.mindmap.tree import Node
from peon.notation.keywords import COUNT, MAX_FAILURE, keyword, keyword_leaf, requirement_word

Look = dict[str, Any]
"""Freeplane's display settings for one node or arrow."""

# Blue against orange, and solid against dashed, stay distinct for colour-blind readers. All text is dark, since
# Freeplane gives a selected node a pale background and keeps the colour of its text.
_PLAIN: Look = {"color": "#1a1a1a", "background": "#ffffff", "bold": False, "italic": False, "font_size": 10}
NODES: dict[str, Look] = {
    "root": _PLAIN | {"shape": "bubble", "background": "#9db8d6", "bold": True, "font_size": 13},
    "branch": _PLAIN | {"shape": "bubble", "background": "#dfe3e8", "bold": True, "font_size": 11},
    "classification": _PLAIN | {"shape": "bubble", "background": "#cfe5f7", "bold": True},
    "class": _PLAIN | {"shape": "bubble", "background": "#f1f7fc"},
    "requirement": _PLAIN | {"shape": "bubble", "background": "#e2f0dc"},
    "keyword": _PLAIN | {"shape": "fork", "color": "#4a4a4a", "italic": True},
    "comment": _PLAIN | {"shape": "fork", "color": "#555555", "background": "#fdf9e3", "italic": True, "font_size": 9},
}
_LINE: Look = {"shape": "LINEAR_PATH", "width": 2, "font_size": 9, "dash": []}
_PROPERTIES = _LINE | {"color": "#b85400", "dash": [7, 7]}
_IGNORED = _LINE | {"color": "#808080", "width": 1, "dash": [2, 7]}
ARROWS: dict[str, Look] = {
    "dependency": _LINE | {"color": "#005a9c"},
    "properties": _PROPERTIES,
    "each": _PROPERTIES,
    "comment": _IGNORED,
    "none": _IGNORED,
}
TEMPLATE: Look = {"background": "#fde3c8"}
"""The look of a template: the node that a PROPERTIES arrow ends at."""
EDGE: Look = {"edge_color": "#b4b9bf", "edge_style": "horizontal"}

TABLE_FONT = 9
_WIDEST_COLUMN = 320
_LEAST_VALUE_COLUMN = 72
_COUNT_COLUMN = 125


def text_width(text: str, font_size: float, bold: bool = False) -> float:
    """Estimate the width of the longest line in DejaVu Sans, the widest font that Freeplane takes for SansSerif."""
    ems = max(sum(map(_ems, line[:400])) for line in text.split("\n"))
    return ems * font_size * (1.16 if bold else 1.02)


def _ems(character: str) -> float:
    """Estimate a character's width as a multiple of the font size."""
    if character in " .,:;'|!()[]/-fijlrtI":
        return 0.37
    if character in "mwMW%@=<>+^#~" or unicodedata.east_asian_width(character) in "WF":
        return 1.0
    return 0.74 if character.isupper() else 0.63


def column_width(text: str) -> int:
    """Return the width of an attribute column that shows this text whole, up to a limit."""
    return min(math.ceil(text_width(text, TABLE_FONT)) + 10, _WIDEST_COLUMN)


def declares(node: Node, word: str) -> bool:
    """Tell whether a node has a keyword such as COUNT, either as an attribute or as a childless child."""
    if any(keyword(row.name) == word for row in node.attributes):
        return True
    leaves = (keyword_leaf(child.text) for child in node.children if not child.children)
    return any(leaf[0] == word for leaf in leaves if leaf)


def is_requirement(node: Node) -> bool:
    """Tell whether a node states a limit, as a requirement does."""
    return any(requirement_word(row.name) == MAX_FAILURE for row in node.attributes)


def table_widths(nodes: list[Node]) -> tuple[int, int]:
    """Return the widths of the name and value columns that fit these nodes' attributes and the results to come."""
    rows = [row for node in nodes for row in node.attributes if row.name not in (marks.ERROR, marks.WARNING)]
    names = {marks.PROBABILITY, *(row.name for row in rows)}
    least = (
        _COUNT_COLUMN if any(declares(node, COUNT) or is_requirement(node) for node in nodes) else _LEAST_VALUE_COLUMN
    )
    return max(map(column_width, names)), max([least, *(column_width(row.text) for row in rows)])
