"""Provides the canvas on which a renderer draws a test case. One drawing serves for SVG, PNG and the HTML gallery.

It is built as an XML tree, so text can never become markup.
"""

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
_CHARACTER_WIDTH, _LINE_HEIGHT = 7, 17  # pixels, in the notes and the footer
_SVG = "http://www.w3.org/2000/svg"
_FONTS = "Segoe UI, Helvetica Neue, Arial, Liberation Sans, DejaVu Sans, sans-serif"
_FORBIDDEN = re.compile("[^\t\n\r -\ud7ff\ue000-\ufffd\U00010000-\U0010ffff]")


def xml_text(text: str) -> str:
    """Replace each character that XML forbids with the replacement character."""
    return _FORBIDDEN.sub("\ufffd", text)


class Layer:
    """A group of shapes with a common origin. Get one from `group` or `moving`; a `Drawing` is one too.

    Positions are in pixels from the top left, and colours are those of SVG, such as "red" or "#d9342b". Later shapes
    cover earlier ones.
    """

    def __init__(self, element: etree._Element) -> None:
        self._element = element

    def line(self, points: Iterable[Point], stroke: str = INK, width: float = 1, **style: str | float) -> None:
        """Draw an open line.

        Args:
            points: The (x, y) points that it passes through.
            stroke: Its colour.
            width: Its thickness.
            **style: Further SVG attributes, with `_` for `-`, such as `stroke_width=2`.

        Raises:
            ValueError: A number is not finite.
        """
        self._add("polyline", style, points=_listed(points), fill="none", stroke=stroke, stroke_width=width)

    def polygon(self, points: Iterable[Point], fill: str, **style: str | float) -> None:
        """Draw a filled figure with straight sides.

        Args:
            points: Its (x, y) corners.
            fill: Its colour.
            **style: Further SVG attributes, with `_` for `-`, such as `stroke_width=2`.

        Raises:
            ValueError: A number is not finite.
        """
        self._add("polygon", style, points=_listed(points), fill=fill)

    def circle(self, x: float, y: float, radius: float, fill: str, **style: str | float) -> None:
        """Draw a filled circle.

        Args:
            x: The horizontal position of its centre.
            y: The vertical position of its centre.
            radius: Its radius.
            fill: Its colour.
            **style: Further SVG attributes, with `_` for `-`, such as `stroke_width=2`.

        Raises:
            ValueError: A number is not finite.
        """
        self._add("circle", style, cx=x, cy=y, r=radius, fill=fill)

    def box(self, x: float, y: float, width: float, height: float, fill: str, **style: str | float) -> None:
        """Draw a filled rectangle.

        Args:
            x: Its left edge.
            y: Its top edge.
            width: Its width.
            height: Its height.
            fill: Its colour.
            **style: Further SVG attributes, with `_` for `-`, such as `stroke_width=2`.

        Raises:
            ValueError: A number is not finite.
        """
        self._add("rect", style, x=x, y=y, width=width, height=height, fill=fill)

    def text(self, x: float, y: float, text: str, size: float = 14, fill: str = INK, **style: str | float) -> None:
        """Write one line of text.

        Args:
            x: Where it starts.
            y: Its baseline.
            text: The text, which is never read as markup.
            size: The font size.
            fill: Its colour.
            **style: Further SVG attributes, with `_` for `-`, such as `stroke_width=2`.

        Raises:
            ValueError: A number is not finite.
        """
        self._add("text", style, x=x, y=y, font_size=size, fill=fill).text = xml_text(text)

    def group(self, x: float = 0, y: float = 0, degrees: float = 0) -> "Layer":
        """Add a layer with its own origin.

        Args:
            x: The horizontal position of that origin in this layer.
            y: Its vertical position.
            degrees: How far the new layer is turned clockwise.

        Returns:
            The new layer, to draw on.
        """
        return Layer(self._add("g", {}, transform=f"translate({x:.2f} {y:.2f}) rotate({degrees:.2f})"))

    def moving(self, poses: Sequence[Pose]) -> "Layer":
        """Add a layer that moves evenly from pose to pose in the gallery. A still picture shows the first pose.

        Args:
            poses: Tuples of seconds, x, y and degrees clockwise, in order of time. Two at one time make a jump.

        Returns:
            The new layer, to draw on.

        Raises:
            ValueError: There is no pose, the times run backwards, or a number is not finite.
        """
        if not poses or any(later[0] < pose[0] for pose, later in itertools.pairwise(poses)):
            raise ValueError("a motion needs one pose or more, in order of time")
        layer = self.group(*poses[0][1:])
        layer._element.set("data-motion", _listed(poses, 2))
        return layer

    def _add(self, tag: str, style: dict[str, str | float], **settings: str | float) -> etree._Element:
        """Append an SVG element with these settings, which the caller's `style` overrides."""
        element = etree.SubElement(self._element, f"{{{_SVG}}}{tag}")
        for name, value in (settings | style).items():
            element.set(name.replace("_", "-"), xml_text(value) if isinstance(value, str) else _written(value, 2))
        return element


class Drawing(Layer):
    """The picture that a renderer returns: a `Layer` with a size.

    Args:
        width: The width in pixels.
        height: The height in pixels, without the notes.

    Attributes:
        width: The width in pixels.
        height: The height in pixels, without the notes.
        notes: Sentences to print below the picture. Append what the renderer left out, and why.

    Example:
        >>> from peon.rendering import Drawing
        >>> drawing = Drawing(200, 100)
        >>> drawing.circle(50, 50, 16, "red")
        >>> "<circle" in drawing.svg()
        True
    """

    def __init__(self, width: float, height: float) -> None:
        super().__init__(etree.Element(f"{{{_SVG}}}g", nsmap={None: _SVG}))
        self.width, self.height = width, height
        self.notes: list[str] = []

    def svg(self, title: str = "", footer: Sequence[str] = ()) -> str:
        """Write the drawing as SVG, on white, above its notes and the footer.

        Args:
            title: The picture's title, for tooltips and screen readers.
            footer: Lines of small print below the notes.

        Returns:
            The text of an SVG file.
        """
        lines = [(note, "#9a4a00") for note in self.notes] + [(line, MUTED) for line in footer]
        characters = max(20, int(self.width / _CHARACTER_WIDTH))
        lines = [(part, colour) for line, colour in lines for part in textwrap.wrap(line, characters)]
        height = self.height + _LINE_HEIGHT * len(lines) + 12
        root = etree.Element(f"{{{_SVG}}}svg", nsmap={None: _SVG})
        root.attrib.update({"width": f"{self.width:g}", "height": f"{height:g}", "font-family": _FONTS, "role": "img"})
        root.attrib.update({"viewBox": f"0 0 {self.width:g} {height:g}", "stroke-linejoin": "round"})
        sheet = Layer(root)
        sheet._add("title", {}).text = xml_text(title)
        sheet.box(0, 0, self.width, height, "white")
        root.append(copy.deepcopy(self._element))
        for index, (line, colour) in enumerate(lines):
            sheet.text(24, self.height + 14 + _LINE_HEIGHT * index, line, 12, colour)
        return etree.tostring(root, encoding="unicode")


def _written(number: float, digits: int) -> str:
    """Write a number for an SVG attribute, and refuse one that is not finite."""
    if not math.isfinite(number):
        raise ValueError(f"{number} is no place in a drawing")
    return f"{round(number, digits):.10g}"


def _listed(rows: Iterable[Sequence[float]], digits: int = 1) -> str:
    """Write points or poses for an SVG attribute, as in `1,2 3,4`."""
    return " ".join(",".join(_written(number, digits) for number in row) for row in rows)
