"""Draws the symbols of a railway plan: signals, crossings, the train and cars. Each is centred on its layer's origin.

They keep their size in pixels, since a signal to scale would vanish beside kilometres of track.
"""

import math
import re

from peon.simulation.case import Case
from peon.simulation.drawing import INK, Layer
from peon.wording import quoted

GROUND, STREET, STATION, WOOD, TREE = "#f5f3ea", "#a9afb7", "#2f7fd0", "#cbe3b9", "#4f9156"
_GREY = "#98a1ab"
_COLOURS = {
    "red": "#d9342b", "yellow": "#ffd233", "green": "#17a06b", "blue": "#1f6fd1", "white": "#ffffff",
    "black": "#15191e", "orange": "#f08a1c", "purple": "#8a4fbf", "violet": "#8a4fbf", "brown": "#8a5a33",
    "pink": "#f29bbd", "silver": "#c8ccd2", "grey": _GREY, "gray": _GREY,
}  # fmt: skip
_CORNERS = {"triangle": 3, "diamond": 4, "pentagon": 5, "hexagon": 6, "octagon": 8, "circle": 32}
_BOXES = {"square": (16, 16), "rectangle": (12, 21), "bar": (25, 9)}


def colour(name: str, notes: list[str]) -> str:
    """Return `#rrggbb` for a colour's name or code. An unknown name gives grey, and adds a line to `notes`."""
    if re.fullmatch("#[0-9a-fA-F]{6}", name):
        return name
    if name and name.casefold() not in _COLOURS:
        notes.append(f"I know no colour {quoted(name)}, and drew grey. Give a Value such as red or #d9342b.")
    return _COLOURS.get(name.casefold(), _GREY)


def signal(layer: Layer, node: Case, notes: list[str]) -> None:
    """Draw a signal's head: the figure that its `shape` names, in the colour of its `state`."""
    shape, state = (str(part.value or part.label or "") for part in (node.get("shape"), node.get("state")))
    fill = colour(state, notes)
    if box := _BOXES.get(shape.casefold()):
        layer.box(-box[0] / 2, -box[1] / 2, *box, fill, stroke=INK, stroke_width=1.5)
    elif corners := _CORNERS.get(shape.casefold()):
        radius, turns = 9 + 9 / corners, [math.tau * corner / corners for corner in range(corners)]
        points = [(radius * math.sin(turn), -radius * math.cos(turn)) for turn in turns]
        layer.polygon(points, fill, stroke=INK, stroke_width=1.5)
    else:
        notes.append(f"{node.path}/shape names no figure that I know. Give a Value such as circle or square.")
        layer.circle(0, 0, 9, fill, stroke=INK, stroke_dasharray="2 2")


def crossing(layer: Layer, kind: str) -> None:
    """Draw a crossing of the kind `bridge`, `barriers` or `open`, with the street along the x axis."""
    if kind == "bridge":
        layer.box(-14, -6, 28, 12, STREET)
    for side in (-1, 1):
        if kind == "bridge":
            layer.line([(-18, 11 * side), (-13, 6 * side), (13, 6 * side), (18, 11 * side)], INK, 1.8)
        elif kind == "barriers":
            bar = [(13 * side, -9), (13 * side, 9)]
            layer.line(bar, _COLOURS["red"], 4)
            layer.line(bar, "white", 2.4, stroke_dasharray="3.6", stroke_dashoffset=3.6)
        elif kind == "open":
            for slope in (-4, 4):
                layer.line([(14 * side - 4, 10 * side - slope), (14 * side + 4, 10 * side + slope)], _COLOURS["red"], 2)


def train(layer: Layer, fill: str) -> None:
    """Draw a train that heads along the x axis."""
    layer.polygon([(-18, -6.5), (10, -6.5), (19, -2), (19, 2), (10, 6.5), (-18, 6.5)], fill, stroke=INK)
    layer.box(6, -4, 4, 8, "#bfe3ff", rx=1, stroke=INK, stroke_width=0.6)


def car(layer: Layer, fill: str) -> None:
    """Draw a car that heads along the x axis."""
    layer.box(-7, -4, 14, 8, fill, rx=3, stroke=INK)
    layer.box(1, -2.6, 2.6, 5.2, "#bfe3ff")
