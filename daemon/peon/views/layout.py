"""Tidy: looks that make a model readable.

Freeplane joins an arrow to the side of a node, and would run it outwards, through the classes. So each side of the map
gets columns: one per level of branches, then an empty gutter, then all classifications, then their classes. Arrows and
their labels stay in the gutter. Lengths are in points.
"""

import math
from collections import Counter
from dataclasses import dataclass
from typing import Any

from peon.mindmap.tree import Connector, MindMap, Node
from peon.model.shape import roles
from peon.notation.labels import arrow_kind
from peon.views import looks, marks
from peon.views.lanes import Span, assign_lanes, gutter_width
from peon.views.looks import Look

_GAP = 18
_GROUP_GAP = 14
_WIDEST_LABEL = 200
_COMMENT_WIDTH = 270
_ICONS = 44
_LABEL_HEIGHT, _ROW_HEIGHT, _TABLE_FRAME, _VERTICAL_GAP = 15, 14, 7, 2
_SLOPE = 16
"""An arrow leaves its node aslant, so that it does not hide in the tree's own line."""


@dataclass(eq=False)
class _Box:
    """A node's place. `x` is its inner edge, counted outwards from the root; `y` is its middle."""

    node: Node
    role: str
    parent: "_Box | None"
    left: bool
    free: bool
    look: Look
    width: float = 0
    height: float = 0
    x: float = 0
    y: float = 0

    @property
    def beyond_gutter(self) -> bool:
        return self.role not in ("root", "branch")


def tidy(mindmap: MindMap) -> dict[str, Any]:
    """The body of `tidy.reply`. It changes nothing that a model means, and results only widen a problem's row."""
    boxes = _boxes(mindmap)
    arrows = [connector for connector in mindmap.connectors if not connector.cloned]
    _join_sides(boxes, arrows)
    _size(list(boxes.values()))
    _stack(boxes)
    lanes: dict[Connector, float] = {}
    for left in (False, True):
        side = {key: box for key, box in boxes.items() if not box.free and (box.left == left or not box.parent)}
        lanes |= _arrange(side, [arrow for arrow in arrows if arrow.source in side and arrow.target in side])
    for box in boxes.values():
        problems = [row.text for row in box.node.attributes if row.name in (marks.ERROR, marks.WARNING)]
        box.look["value_width"] = max([box.look["value_width"], *map(looks.column_width, problems)])
    return {
        "nodes": {key: box.look for key, box in boxes.items() if not box.node.content_of},
        "connectors": _connectors(boxes, arrows, lanes),
    }


def _boxes(mindmap: MindMap) -> dict[str, _Box]:
    kinds, root = roles(mindmap), mindmap.root
    boxes = {root.id: _Box(root, "root", None, False, False, dict(looks.NODES["root"]))}
    for node in root.walk():
        above = boxes[node.id]
        for child in node.children:
            role = kinds.get(child.id, "comment")
            look = looks.NODES[role] | looks.EDGE
            if child.free:
                del look["edge_style"]
            boxes[child.id] = _Box(child, role, above, above.left or child.left, above.free or child.free, look)
    return boxes


def _join_sides(boxes: dict[str, _Box], arrows: list[Connector]) -> None:
    """An arrow from one side to the other would cross the root: then all with arrows goes to the right."""
    ends = [(boxes[arrow.source], boxes[arrow.target]) for arrow in arrows]
    if all(source.left == target.left for source, target in ends):
        return
    linked = {box.node for pair in ends for box in pair}
    for box in boxes.values():
        if box.node.left and not box.free and not linked.isdisjoint(box.node.walk()):
            box.look["left"] = False
            for node in box.node.walk():
                boxes[node.id].left = False


def _size(boxes: list[_Box]) -> None:
    """The classes of one classification share their widths. Every other node has its own."""
    groups: dict[_Box | None, list[_Box]] = {}
    for box in boxes:
        groups.setdefault(box.parent if box.role == "class" and box.parent else None, []).append(box)
    for group in [*([box] for box in groups.pop(None)), *groups.values()]:
        name, value = looks.table_widths([box.node for box in group])
        for box in group:
            rows = sum(row.name not in (*marks.RESULTS, marks.MODEL) for row in box.node.attributes)
            rows += box.role in ("class", "root")
            text = looks.text_width(box.node.text, box.look["font_size"], box.look["bold"]) + _ICONS
            label = min(text, _COMMENT_WIDTH if box.role == "comment" else _WIDEST_LABEL)
            box.width = math.ceil(max(label, name + value + 4 if rows else 0))
            lines = max(math.ceil(text / box.width), box.node.text.count("\n") + 1)
            box.height = lines * _LABEL_HEIGHT + (rows and rows * _ROW_HEIGHT + _TABLE_FRAME)
            if box.node.children and not box.beyond_gutter:
                box.look["vgap"] = _GROUP_GAP
            box.look |= {"name_width": name, "value_width": value, "min_width": box.width}
            # Freeplane cuts a table at the node's greatest width, so leave room for the row of a problem.
            wraps = text > box.width
            box.look["max_width"] = box.width if wraps else max(box.width, name + looks.column_width("w" * 99) + 4)


def _stack(boxes: dict[str, _Box]) -> None:
    """Heights as Freeplane lays them out: each node is centred on its children."""
    heights: dict[_Box, float] = {}
    below: dict[tuple[_Box | None, bool], float] = {}
    placed = [box for box in boxes.values() if not box.free]
    for box in reversed(placed):
        gap = box.parent.look.get("vgap", _VERTICAL_GAP) if box.parent else 0
        heights[box] = max(box.height, below.get((box, box.left), 0) - box.look.get("vgap", _VERTICAL_GAP)) + gap
        below[box.parent, box.left] = below.get((box.parent, box.left), 0) + heights[box]
    used: dict[tuple[_Box, bool], float] = {}
    for box in placed:
        if box.parent:
            family = (box.parent, box.left)
            box.y = box.parent.y - below[family] / 2 + used.get(family, 0) + heights[box] / 2
            used[family] = used.get(family, 0) + heights[box]


def _arrange(side: dict[str, _Box], arrows: list[Connector]) -> dict[Connector, float]:
    """Set the gaps of one side's nodes. Returns where each arrow's lane lies, counted outwards from the root."""
    for box in side.values():
        if box.parent and not box.beyond_gutter:
            box.x = box.parent.x + box.parent.width + _GAP
    inner = max(box.x + box.width for box in side.values() if not box.beyond_gutter) + _GAP
    column, lanes = inner, [0.0] * len(arrows)
    # Where a label lies depends on the gutter's width, and the other way round; a second round settles it.
    for _ in range(2):
        spans = [_span(side[arrow.source], side[arrow.target], arrow, column - inner, inner) for arrow in arrows]
        lanes = assign_lanes(spans)
        column = inner + math.ceil(gutter_width(spans, lanes))
    widest = max((box.width for box in side.values() if box.role == "classification"), default=0)
    for box in side.values():
        if box.role == "classification":
            box.width = box.look["min_width"] = widest
            box.look["max_width"] = max(box.look["max_width"], widest)
            box.look["value_width"] = max(box.look["value_width"], widest - box.look["name_width"] - 4)
        if box.parent:
            edge = box.parent.x + box.parent.width
            box.x = column if box.beyond_gutter and not box.parent.beyond_gutter else edge + _GAP
            box.look["hgap"] = round(box.x - edge)
    return {arrow: column - lane for arrow, lane in zip(arrows, lanes, strict=True)}


def _span(source: _Box, target: _Box, arrow: Connector, gutter: float, inner: float) -> Span:
    upper, lower = sorted((source, target), key=lambda box: box.y)
    above, below = (gutter / 2 + (0 if box.beyond_gutter else inner - box.x - box.width) for box in (upper, lower))
    middle = min(max((upper.y + lower.y + below - above) / 2, upper.y), lower.y)
    size = looks.ARROWS["dependency"]["font_size"]
    width = min(looks.text_width(arrow.label, size), 2 * _COMMENT_WIDTH)
    return Span(upper.y, lower.y, middle, width, (arrow.label.count("\n") + 1) * 1.3 * size)


def _connectors(boxes: dict[str, _Box], arrows: list[Connector], lanes: dict[Connector, float]) -> list[Look]:
    seen: Counter[tuple[str, str]] = Counter()
    found = []
    for arrow in arrows:
        start, end = (arrow.target, arrow.source) if arrow.backwards else (arrow.source, arrow.target)
        found.append(
            looks.ARROWS[arrow_kind(arrow.label, arrow.style)]
            | {"node": start, "destination": end, "index": seen[start, end]}
            | {"start_inclination": _inclination(boxes[start], boxes[end], lanes.get(arrow))}
            | {"end_inclination": _inclination(boxes[end], boxes[start], lanes.get(arrow))}
        )
        seen[start, end] += 1
    return found


def _inclination(box: _Box, other: _Box, lane: float | None) -> list[int]:
    """From the node's side to the lane; outwards is positive."""
    if lane is None:
        return [-2 * _GAP, 0]
    edge = box.x if box.beyond_gutter else box.x + box.width
    drop = max(-_SLOPE, min(_SLOPE, (other.y - box.y) / 3))
    # A steeper line would leave through the node's top or bottom.
    steepest = 0.8 * abs(lane - edge) * box.height / box.width
    return [round(lane - edge), round(max(-steepest, min(steepest, drop)))]
