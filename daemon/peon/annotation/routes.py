"""Bends the arrows of a tidied map so that they pass between the nodes, and their labels lie in the open.

Freeplane draws an arrow as a cubic curve with a handle at each end. It leaves a node where the line from the node's
middle along the handle does, and has its label halfway along. Each arrow in turn takes the best of a set of handles.
Lengths are in points, with x to the right and y downwards.
"""

import itertools
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from peon.arrays import Floats

Rectangle = tuple[float, float, float, float]
"""The x and y of the middle, half the width and half the height."""
Handle = tuple[int, int]

_ACROSS, _DOWN = (-300, -180, -105, -55, 55, 105, 180, 300), (0, -14, 14, -32, 32, -70, 70, -150, 150)
_HANDLES = np.array(list(itertools.product(_ACROSS, _DOWN)), dtype=float)
_STEPS = np.linspace(0, 1, 21)
_BERNSTEIN = np.array([(1 - _STEPS) ** 3, 3 * _STEPS * (1 - _STEPS) ** 2, 3 * _STEPS**2 * (1 - _STEPS), _STEPS**3])
_MOST_SEARCHES = 40
"""Arrows choose twice, while this lasts. In a map with more arrows than this, each gets a plain bow."""
_SHORTLIST = 500
_NEAREST = 30
_MARGIN = 5
_TITLE = 12
"""How far below a node's top an arrow still touches its name, and none of its bars."""
# What a route costs, in points of length: for each point of it behind a node or a label, for each square point of its
# label that is covered, for a step beside another arrow, for a point off the screen, and for a misleading end.
_BEHIND_NODE, _BEHIND_LABEL, _COVERED, _BESIDE, _OFF_SCREEN, _MISLEADING = 30, 14, 3, 40, 6, 400


@dataclass(frozen=True)
class Arrow:
    """An arrow between two nodes, and half the width and height of its label."""

    start: Rectangle
    end: Rectangle
    label: tuple[float, float]


def routes(arrows: Sequence[Arrow], nodes: Sequence[Rectangle], screen: Rectangle) -> list[tuple[Handle, Handle]]:
    """Return the handles at the start and the end of each arrow. They avoid `nodes`, and keep within `screen`."""
    handles = [(_bow(arrow.start), _bow(arrow.end)) for arrow in arrows]
    obstacles = np.array(nodes, dtype=float)
    placed: dict[int, tuple[Floats, Floats]] = {}
    # Short arrows have the least choice, so they choose first.
    order = sorted(range(len(arrows)), key=lambda at: np.hypot(*np.subtract(arrows[at].start, arrows[at].end)[:2]))
    for index in order * min(2, _MOST_SEARCHES // max(1, len(arrows))):
        placed.pop(index, None)
        best, curve, label = _best(arrows[index], obstacles, list(placed.values()), np.array(screen))
        first, second = (_HANDLES[at].astype(int).tolist() for at in divmod(best, len(_HANDLES)))
        handles[index], placed[index] = (tuple(first), tuple(second)), (curve, label)
    return handles


def _bow(node: Rectangle) -> Handle:
    """Return a handle that points towards the root."""
    return (75 if node[0] < 0 else -75), 0


def _best(
    arrow: Arrow, nodes: Floats, others: list[tuple[Floats, Floats]], screen: Floats
) -> tuple[int, Floats, Floats]:
    """Return the number of the cheapest pair of handles, with its curve and its label's rectangle."""
    curves = _curves(arrow)
    steps = np.hypot(np.diff(curves[:, :, 0]), np.diff(curves[:, :, 1]))
    labels = np.column_stack([_halfway(curves, steps), np.tile(arrow.label, (len(curves), 1))])
    detours = sum(np.hypot(*(nodes[:, :2] - end[:2]).T) for end in (arrow.start, arrow.end))
    near = nodes[np.argsort(np.round(detours, 3), kind="stable")[:_NEAREST]]
    taken = np.array([label for _, label in others]).reshape(-1, 4)
    cost = steps.sum(axis=1) + _COVERED * _covered(labels, np.vstack([near, taken]))
    cost += _OFF_SCREEN * np.maximum(0, np.abs(labels[:, :2] - screen[:2]) + labels[:, 2:] - screen[2:]).sum(axis=1)
    cost += _MISLEADING * np.add.outer(_misleading(arrow.start, arrow.end), _misleading(arrow.end, arrow.start)).ravel()
    # The rest costs more to work out, so only the most promising routes are looked at.
    kept = np.argsort(cost.round(3), kind="stable")[:_SHORTLIST]
    curves, steps, labels, cost = curves[kept], steps[kept], labels[kept], cost[kept]
    ends = _inside(curves[0, [0, -1]], near - [0, 0, _MARGIN - 1, _MARGIN - 1]).any(axis=0)
    behind = _inside(curves[:, 1:], near - np.outer(ends, [0, 0, _MARGIN + 1, _MARGIN + 1])).any(axis=2)
    cost += _BEHIND_NODE * (behind * steps).sum(axis=1)
    cost += _BEHIND_LABEL * (_inside(curves[:, 1:], taken).any(axis=2) * steps).sum(axis=1)
    for curve, _ in others:
        cost += _BEHIND_LABEL * np.linalg.norm(np.diff(curve, axis=0), axis=1) @ _inside(curve[1:], labels)
        cost += _BESIDE * _inside(curves[:, ::4], np.pad(curve, ((0, 0), (0, 2)))).any(axis=2).sum(axis=1)
    best = int(np.argmin(cost.round(3)))
    return int(kept[best]), curves[best], labels[best]


def _misleading(node: Rectangle, other: Rectangle) -> Floats:
    """Count each handle's faults: it does not leave the node beside its name, or it turns away from the other end.

    Beside a bar, an arrow seems to be about that class, and at the top or bottom it seems to be the neighbour's.
    """
    below_top = node[3] + _HANDLES[:, 1] * node[2] / np.abs(_HANDLES[:, 0])
    turns_away = (_HANDLES[:, 0] * (other[0] - node[0]) < 0) & (abs(other[0] - node[0]) > node[2] + other[2])
    faults: Floats = ((below_top < -0.25 * node[3]) | (below_top > _TITLE)).astype(float) + turns_away
    return faults


def _curves(arrow: Arrow) -> Floats:
    """Return points along the arrow for each pair of handles."""
    ends = []
    for node in np.array([arrow.start, arrow.end]):
        border = node[:2] + _HANDLES / (np.abs(_HANDLES) / node[2:]).max(axis=1, keepdims=True)
        ends.append((border[:, None], (border + _HANDLES)[:, None]))
    weights = _BERNSTEIN[:, :, None]
    first = weights[0] * ends[0][0] + weights[1] * ends[0][1]
    second = weights[3] * ends[1][0] + weights[2] * ends[1][1]
    curves: Floats = (first[:, None] + second[None]).reshape(-1, len(_STEPS), 2)
    return curves


def _halfway(curves: Floats, steps: Floats) -> Floats:
    """Return the point halfway along each curve."""
    left = steps.sum(axis=1, keepdims=True) / 2 - (steps.cumsum(axis=1) - steps)
    walked = np.clip(left / np.maximum(steps, 1e-9), 0, 1)
    points: Floats = curves[:, 0] + (np.diff(curves, axis=1) * walked[:, :, None]).sum(axis=1)
    return points


def _inside(points: Floats, rectangles: Floats) -> Floats:
    """Flag, along a new last axis, the rectangles that each point lies in or close to."""
    x, y, width, height = rectangles.T
    across = np.abs(points[..., :1] - x) < width + _MARGIN
    flags: Floats = across & (np.abs(points[..., 1:] - y) < height + _MARGIN)
    return flags


def _covered(labels: Floats, rectangles: Floats) -> Floats:
    """Return how much of each label's area lies under the rectangles or close to them."""
    overlaps = []
    for axis in (0, 1):
        half, distance = labels[0, axis + 2], np.abs(labels[:, axis, None] - rectangles[:, axis])
        overlaps.append(np.clip(half + rectangles[:, axis + 2] + _MARGIN - distance, 0, 2 * half))
    area: Floats = (overlaps[0] * overlaps[1]).sum(axis=1)
    return area
