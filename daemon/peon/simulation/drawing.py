"""One drawing for SVG, PNG and the gallery. It is built as a tree, so text can never become markup."""

import copy
import itertools
import math
import re
import textwrap
from collections.abc import Iterable, Sequence

from lxml import etree

Point = tuple[float, float]
Pose = tuple[float, float, float, float]
"""Seconds, x, y, and degrees clockwise."""

INK, MUTED = "#1d2733", "#5b6775"
_SVG = "http://www.w3.org/2000/svg"
_FONTS = "Segoe UI, Helvetica Neue, Arial, Liberation Sans, DejaVu Sans, sans-serif"
_FORBIDDEN = re.compile("[^\t\n\r -\ud7ff\ue000-\ufffd\U00010000-\U0010ffff]")


def xml_text(text: str) -> str:
    """With a mark in place of each character that XML forbids."""
    return _FORBIDDEN.sub("\ufffd", text)


class Layer:
    """Takes shapes, in pixels from the top left. A style is an SVG attribute, with `_` for `-`."""

    def __init__(self, element: etree._Element) -> None:
        self._element = element

    def line(self, points: Iterable[Point], stroke: str = INK, width: float = 1, **style: str | float) -> None:
        """An open line."""
        self._add("polyline", style, points=_listed(points), fill="none", stroke=stroke, stroke_width=width)

    def polygon(self, points: Iterable[Point], fill: str, **style: str | float) -> None:
        """A closed figure."""
        self._add("polygon", style, points=_listed(points), fill=fill)

    def circle(self, x: float, y: float, radius: float, fill: str, **style: str | float) -> None:
        """A disc."""
        self._add("circle", style, cx=x, cy=y, r=radius, fill=fill)

    def box(self, x: float, y: float, width: float, height: float, fill: str, **style: str | float) -> None:
        """A rectangle."""
        self._add("rect", style, x=x, y=y, width=width, height=height, fill=fill)

    def text(self, x: float, y: float, text: str, size: float = 14, fill: str = INK, **style: str | float) -> None:
        """One line of text, with y at its baseline."""
        self._add("text", style, x=x, y=y, font_size=size, fill=fill).text = xml_text(text)

    def group(self, x: float = 0, y: float = 0, degrees: float = 0) -> "Layer":
        """A layer with its own origin, turned clockwise."""
        return Layer(self._add("g", {}, transform=f"translate({x:.2f} {y:.2f}) rotate({degrees:.2f})"))

    def moving(self, poses: Sequence[Pose]) -> "Layer":
        """A layer that goes evenly from pose to pose. Two at one time make a jump. A still shows the first."""
        if not poses or any(later[0] < pose[0] for pose, later in itertools.pairwise(poses)):
            raise ValueError("a motion needs one pose or more, in order of time")
        layer = self.group(*poses[0][1:])
        layer._element.set("data-motion", _listed(poses, 2))
        return layer

    def _add(self, tag: str, style: dict[str, str | float], **settings: str | float) -> etree._Element:
        element = etree.SubElement(self._element, f"{{{_SVG}}}{tag}")
        for name, value in (settings | style).items():
            element.set(name.replace("_", "-"), xml_text(value) if isinstance(value, str) else _written(value, 2))
        return element


class Drawing(Layer):
    """What a renderer returns. `notes` say what it left out, and why."""

    def __init__(self, width: float, height: float) -> None:
        super().__init__(etree.Element(f"{{{_SVG}}}g", nsmap={None: _SVG}))
        self.width, self.height = width, height
        self.notes: list[str] = []

    def svg(self, title: str = "", footer: Sequence[str] = ()) -> str:
        """The drawing on white, above its notes and the footer."""
        lines = [(note, "#9a4a00") for note in self.notes] + [(line, MUTED) for line in footer]
        lines = [(part, colour) for line, colour in lines for part in textwrap.wrap(line, max(20, int(self.width / 7)))]
        height = self.height + 17 * len(lines) + 12
        root = etree.Element(f"{{{_SVG}}}svg", nsmap={None: _SVG})
        root.attrib.update({"width": f"{self.width:g}", "height": f"{height:g}", "font-family": _FONTS, "role": "img"})
        root.attrib.update({"viewBox": f"0 0 {self.width:g} {height:g}", "stroke-linejoin": "round"})
        sheet = Layer(root)
        sheet._add("title", {}).text = xml_text(title)
        sheet.box(0, 0, self.width, height, "white")
        root.append(copy.deepcopy(self._element))
        for at, (line, colour) in enumerate(lines):
            sheet.text(24, self.height + 14 + 17 * at, line, 12, colour)
        return etree.tostring(root, encoding="unicode")


def _written(number: float, digits: int) -> str:
    if not math.isfinite(number):
        raise ValueError(f"{number} is no place in a drawing")
    return f"{round(number, digits):.10g}"


def _listed(rows: Iterable[Sequence[float]], digits: int = 1) -> str:
    return " ".join(",".join(_written(number, digits) for number in row) for row in rows)
