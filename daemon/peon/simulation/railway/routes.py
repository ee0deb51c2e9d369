"""Tracks and streets as arcs joined by clothoids. Metres and radians, with left and anticlockwise positive."""

import bisect
import itertools
import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

Place = tuple[float, float, float]
"""x, y and heading."""

LONGEST_TRANSITION = 120.0

# Gauss-Legendre quadrature of this order is exact to rounding error over a turn of one radian.
_NODES, _WEIGHTS = np.polynomial.legendre.leggauss(8)


@dataclass(frozen=True)
class Segment:
    """A stretch whose curvature changes evenly, or not at all."""

    start: float
    length: float
    place: Place
    curvatures: tuple[float, float]

    def at(self, along: float) -> Place:
        """The place at an arc length from the start of this piece."""
        x, y, heading = self.place
        first, last = self.curvatures
        change = (last - first) / self.length
        parts = max(1, math.ceil(abs(along) * max(abs(first), abs(last))))
        step = along / parts
        lengths = (np.arange(parts)[:, None] + (_NODES + 1) / 2) * step
        directions = np.exp(1j * (heading + first * lengths + change * lengths**2 / 2))
        moved = complex((directions @ _WEIGHTS).sum()) * step / 2
        return x + moved.real, y + moved.imag, heading + first * along + change * along**2 / 2


class Route:
    """Parts, each a length and a curvature. A transition straddles each joint and takes at most a quarter of either
    part, so the route is as long, and turns as far, as its parts say."""

    def __init__(self, parts: Sequence[tuple[float, float]], place: Place = (0.0, 0.0, 0.0)) -> None:
        self.parts = list(parts)
        self.length = 0.0
        self.pieces: list[Segment] = []
        halves = [0, *(min(a[0] / 4, b[0] / 4, LONGEST_TRANSITION / 2) for a, b in itertools.pairwise(parts)), 0]
        for at, (length, curvature) in enumerate(parts):
            if at:
                place = self._extend(place, 2 * halves[at], parts[at - 1][1], curvature)
            place = self._extend(place, length - halves[at] - halves[at + 1], curvature, curvature)

    def at(self, along: float, left: float = 0.0) -> Place:
        """The place at an arc length, moved to the left. Beyond its ends the route runs straight on."""
        inside = min(max(along, 0.0), self.length)
        piece = self.pieces[bisect.bisect_right(self.pieces, inside, key=lambda piece: piece.start) - 1]
        x, y, heading = piece.at(inside - piece.start)
        cos, sin = math.cos(heading), math.sin(heading)
        return x + (along - inside) * cos - left * sin, y + (along - inside) * sin + left * cos, heading

    def through(self, place: Place) -> "Route":
        """The same route, moved and turned so that its middle has this place."""
        turned = self.at(0)[2] + place[2] - self.at(self.length / 2)[2]
        x, y, _ = Route(self.parts, (0.0, 0.0, turned)).at(self.length / 2)
        return Route(self.parts, (place[0] - x, place[1] - y, turned))

    def _extend(self, place: Place, length: float, first: float, last: float) -> Place:
        piece = Segment(self.length, length, place, (first, last))
        self.pieces.append(piece)
        self.length += length
        return piece.at(length)


def steps(first: float, last: float, count: int) -> list[float]:
    """`count` even steps, with both ends."""
    return [first + (last - first) * at / count for at in range(count + 1)]


def journey(length: float, speeds: Sequence[float], duration: float, marks: int) -> list[tuple[float, float]]:
    """Times and arc lengths, for equal phases of constant speed. At the route's end, it begins again."""
    phase, gap = duration / len(speeds), length / marks
    found, gone, mark = [(0.0, 0.0)], 0.0, 1
    for at, speed in enumerate(speeds):
        end = gone + speed * phase
        while mark * gap < end - 1e-6:
            time = at * phase + (mark * gap - gone) / speed if speed else at * phase
            time = max(time, found[-1][0])
            found += [(time, mark % marks * gap)] if mark % marks else [(time, length), (time, 0.0)]
            mark += 1
        gone = end
        found.append(((at + 1) * phase, gone - (mark - 1) // marks * length))
    return found
