"""Defines how the Tidy command draws each kind of node and arrow, and estimates the room that text takes.

Lengths are in points.
"""

import itertools
import math
import re
import unicodedata
from typing import Any

from peon.annotation import marks
from peon.mindmap.tree import Connector, Node
from peon.notation.keywords import MAX_FAILURE, keyword, keyword_leaf, requirement_word
from peon.notation.labels import arrow_kind

Look = dict[str, Any]
"""Freeplane's display settings for one node or arrow."""

# Blue against orange, and solid against dashed, stay distinct for colour-blind readers. All text is dark, since
# Freeplane gives a selected node a pale background and keeps the colour of its text.
# A requirement is neither green nor red, since only its verdict may say whether it is met.
_PLAIN: Look = {"color": "#1a1a1a", "background": "#ffffff", "bold": False, "italic": False, "font_size": 10}
NODES: dict[str, Look] = {
    "root": _PLAIN | {"shape": "bubble", "background": "#9db8d6", "bold": True, "font_size": 13},
    "branch": _PLAIN | {"shape": "bubble", "background": "#dfe3e8", "bold": True, "font_size": 11},
    "classification": _PLAIN | {"shape": "bubble", "background": "#cfe5f7", "bold": True},
    "class": _PLAIN | {"shape": "bubble", "background": "#f1f7fc"},
    "requirement": _PLAIN | {"shape": "bubble", "background": "#f0efed"},
    "keyword": _PLAIN | {"shape": "fork", "color": "#4a4a4a", "italic": True},
    "comment": _PLAIN | {"shape": "fork", "color": "#555555", "background": "#fdf9e3", "italic": True, "font_size": 9},
}
_LINE: Look = {"shape": "CUBIC_CURVE", "width": 1, "font_size": 8, "dash": []}
_PROPERTIES = _LINE | {"color": "#b85400", "dash": [7, 7]}
_IGNORED = _LINE | {"color": "#808080", "dash": [2, 7]}
ARROWS: dict[str, Look] = {
    "dependency": _LINE | {"color": "#005a9c"},
    "properties": _PROPERTIES,
    "each": _PROPERTIES,
    "comment": _IGNORED,
    "none": _IGNORED,
}
TEMPLATE: Look = {"background": "#fde3c8"}
"""The look of a template: the node that a PROPERTIES arrow ends at."""
EDGE: Look = {"edge_color": "#c9cdd2", "edge_style": "horizontal"}

TABLE_FONT = 9
_WIDEST_COLUMN = 320
LEAST_VALUE_COLUMN = 72
_WIDEST_LINE = 90
_LARGEST_TABLE = 200
_SMALLEST_FONT = 3
_LINE_SPACING = 1.3
_BETWEEN_RULES = re.compile(r"(?<=%;) (?=\{)")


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


def stated(node: Node, word: str) -> str | None:
    """Return the value of a node's keyword such as COUNT, given as an attribute or as a childless child, or None."""
    rows = ((keyword(row.name), row.text) for row in node.attributes)
    leaves = filter(None, (keyword_leaf(child.text) for child in node.children if not child.children))
    return next((text for name, text in itertools.chain(rows, leaves) if name == word), None)


def is_requirement(node: Node) -> bool:
    """Tell whether a node states a limit, as a requirement does."""
    return any(requirement_word(row.name) == MAX_FAILURE for row in node.attributes)


def table_widths(node: Node) -> tuple[int, int]:
    """Return the widths of the name and value columns that fit a node's own attributes, and a probability."""
    rows = [row for row in node.attributes if row.name not in marks.RESULTS]
    names = {marks.PROBABILITY, *(row.name for row in rows)}
    return max(map(column_width, names)), max([LEAST_VALUE_COLUMN, *(column_width(row.text) for row in rows)])


def of_arrow(arrow: Connector) -> Look:
    """Return an arrow's look, but for its curve. A large table gets small print, lest it cover the map."""
    kind = arrow_kind(arrow.label, arrow.style)
    look: Look = ARROWS[kind] | {"label": _broken(arrow.label) if kind == "dependency" else arrow.label}
    if "[[" in arrow.label.replace(" ", ""):
        extent = 2 * max(half_label(look)) / look["font_size"]
        look["font_size"] = max(_SMALLEST_FONT, min(look["font_size"], int(_LARGEST_TABLE / extent)))
    return look


def half_label(look: Look) -> tuple[float, float]:
    """Return half the width and half the height of the label in an arrow's look."""
    label, size = look["label"], look["font_size"]
    return text_width(label, size) / 2, len(label.splitlines()) * _LINE_SPACING * size / 2


def _broken(label: str) -> str:
    """Turn one space of a long label, or one after each rule, into a line break, where that keeps its meaning."""
    if not re.search("[\n\"'“„]", label) and _BETWEEN_RULES.search(label):
        return _BETWEEN_RULES.sub("\n", label)
    if "\n" in label or re.search("[\"'“„;]", label) or text_width(label, _LINE["font_size"]) <= _WIDEST_LINE:
        return label
    return re.sub(r"(?<==>) |(?<=,) (?=(?:noise|correlation) ?=)", "\n", label, count=1)
