"""Computes the course of a track or a street, and the motion of a vehicle along it.

A route is made of arcs, joined by transitions (clothoids) in which the curvature changes evenly. Curvature is 1 divided
by the radius. Units are metres and radians, with left and anticlockwise positive.
"""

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
    """A stretch whose curvature changes evenly between its two `curvatures`, or not at all.

    It begins `start` metres along its route, at `place`.
    """

    start: float
    length: float
    place: Place
    curvatures: tuple[float, float]

    def at(self, along: float) -> Place:
        """Return the place `along` metres from this segment's start, by integrating the heading."""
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
    """A track or street that begins at `place` and is made of `parts`, each a length and a curvature.

    A transition straddles each joint and takes at most a quarter of either part, so the route is as long, and turns as
    far, as its parts say. `pieces` holds the resulting segments.
    """

    def __init__(self, parts: Sequence[tuple[float, float]], place: Place = (0.0, 0.0, 0.0)) -> None:
        self.parts = list(parts)
        self.length = 0.0
        self.pieces: list[Segment] = []
        joints = itertools.pairwise(length for length, _ in parts)
        # Half the length of the transition at each joint. The route's two ends have none.
        halves = [0, *(min(before / 4, after / 4, LONGEST_TRANSITION / 2) for before, after in joints), 0]
        for index, (length, curvature) in enumerate(parts):
            if index:
                place = self._extend(place, 2 * halves[index], parts[index - 1][1], curvature)
            place = self._extend(place, length - halves[index] - halves[index + 1], curvature, curvature)

    def at(self, along: float, left: float = 0.0) -> Place:
        """Return the place `along` metres from the start, moved `left`. Beyond its ends the route runs straight on."""
        inside = min(max(along, 0.0), self.length)
        piece = self.pieces[bisect.bisect_right(self.pieces, inside, key=lambda piece: piece.start) - 1]
        x, y, heading = piece.at(inside - piece.start)
        cos, sin = math.cos(heading), math.sin(heading)
        return x + (along - inside) * cos - left * sin, y + (along - inside) * sin + left * cos, heading

    def through(self, place: Place) -> "Route":
        """Return the same route, moved and turned so that its middle has this place."""
        turned = self.at(0)[2] + place[2] - self.at(self.length / 2)[2]
        x, y, _ = Route(self.parts, (0.0, 0.0, turned)).at(self.length / 2)
        return Route(self.parts, (place[0] - x, place[1] - y, turned))

    def _extend(self, place: Place, length: float, first: float, last: float) -> Place:
        """Append a segment whose curvature goes from `first` to `last`, and return the place where it ends."""
        piece = Segment(self.length, length, place, (first, last))
        self.pieces.append(piece)
        self.length += length
        return piece.at(length)


def steps(first: float, last: float, count: int) -> list[float]:
    """Divide a range into `count` even steps, and return their bounds with both ends."""
    return [first + (last - first) * index / count for index in range(count + 1)]


def journey(length: float, speeds: Sequence[float], duration: float, marks: int) -> list[tuple[float, float]]:
    """Return pairs of seconds and metres along a route for a vehicle that starts again whenever it reaches the end.

    `duration` is split into equal phases, one for each of the `speeds`. There is a pair at the end of each phase, and
    at each of `marks` evenly spaced points of the route.
    """
    phase, gap = duration / len(speeds), length / marks
    waypoints, travelled, mark = [(0.0, 0.0)], 0.0, 1
    for index, speed in enumerate(speeds):
        end = travelled + speed * phase
        while mark * gap < end - 1e-6:
            time = index * phase + (mark * gap - travelled) / speed if speed else index * phase
            time = max(time, waypoints[-1][0])
            if mark % marks:
                waypoints.append((time, mark % marks * gap))
            else:
                waypoints += [(time, length), (time, 0.0)]
            mark += 1
        travelled = end
        waypoints.append(((index + 1) * phase, travelled - (mark - 1) // marks * length))
    return waypoints
