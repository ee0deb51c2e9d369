"""Works out the colours, widths, gaps and arrow routes that the Tidy command gives a map.

A classification is a node whose children are its classes (its possible values); a branch groups other nodes. A look
is a dictionary of Freeplane's display settings for one node or arrow. A lane is the vertical stretch of an arrow.

Freeplane joins an arrow to the side of a node, and would run it outwards, through the classes. So each side of the map
gets columns: one per level of branches, then an empty gutter, then all classifications, then their classes. Arrows and
their labels stay in the gutter. A deep branch that no arrow touches joins the classifications, which keeps the map
narrow. Lengths are in points.
"""

import math
from collections import Counter
from dataclasses import dataclass
from typing import Any

from peon.annotation import looks, marks
from peon.annotation.lanes import Span, assign_lanes, gutter_width
from peon.annotation.looks import Look
from peon.mindmap.tree import Connector, MindMap, Node
from peon.model.shape import roles
from peon.notation.keywords import COUNT, SELECTION
from peon.notation.labels import arrow_kind

_BOTH = (False, True)
_ENTITIES = ("branch", "classification")
_GAP = 18
_GROUP_GAP = 14
_WIDEST_LABEL = 200
_COMMENT_WIDTH = 270
_SMALLEST_FONT = 3
_ICONS_WIDTH = 44
_LABEL_HEIGHT, _ROW_HEIGHT, _TABLE_FRAME, _VERTICAL_GAP = 15, 14, 7, 2
_TABLE_PADDING = 4
_LINE_SPACING = 1.3
_SLOPE = 16
"""An arrow leaves its node aslant, so that it does not hide in the tree's own line."""


@dataclass(eq=False)
class _Box:
    """A node's size, place and look.

    `x` is its inner edge, counted outwards from the root. `y` is its middle, and `unfolded_y` the same with all folds
    open. It is `free` if it floats outside the tree's layout, and `hidden` if a fold hides it.
    """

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
    unfolded_y: float = 0
    beyond_gutter: bool = False
    hidden: bool = False


def tidy(mindmap: MindMap) -> dict[str, Any]:
    """Return the looks of all nodes and arrows, as the body of the message `tidy.reply`.

    They change nothing that the model means. Results on the map affect them only where a problem's row needs room.
    """
    boxes = _boxes(mindmap)
    arrows = [connector for connector in mindmap.connectors if not connector.cloned]
    for arrow in mindmap.connectors:
        target = boxes[arrow.target]
        if arrow_kind(arrow.label, arrow.style) in ("properties", "each") and target.role in _ENTITIES:
            target.look |= looks.TEMPLATE
    _join_sides(boxes, arrows)
    _size(list(boxes.values()))
    for box, y in _stack([box for box in boxes.values() if not box.free]).items():
        box.unfolded_y = y
    for box, y in _stack([box for box in boxes.values() if not box.free and not box.hidden]).items():
        box.y = y
    lanes: dict[Connector, float] = {}
    for left in _BOTH:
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
    """Make a box for each node, by ID, with the look of its role but no size or place yet."""
    kinds, root = roles(mindmap), mindmap.root
    boxes = {root.id: _Box(root, "root", None, False, False, dict(looks.NODES["root"]))}
    for node in root.walk():
        above = boxes[node.id]
        for child in node.children:
            role = kinds.get(child.id, "comment")
            look = looks.NODES[role] | looks.EDGE
            if child.free:
                del look["edge_style"]
            box = boxes[child.id] = _Box(child, role, above, above.left or child.left, above.free or child.free, look)
            box.beyond_gutter = role != "branch"
            box.hidden = above.hidden or (node.folded and node is not root)
    return boxes


def _join_sides(boxes: dict[str, _Box], arrows: list[Connector]) -> None:
    """Move every subtree with arrows to the right side, if any arrow would otherwise cross the root."""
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
    """Set each node's width and height. The classes of one classification share their column widths."""
    groups: dict[_Box | None, list[_Box]] = {}
    for box in boxes:
        groups.setdefault(box.parent if box.role == "class" and box.parent else None, []).append(box)
    selections = {box for box in boxes if looks.declares(box.node, SELECTION)}
    for group in [*([box] for box in groups.pop(None)), *groups.values()]:
        name, value = looks.table_widths([box.node for box in group])
        for box in group:
            rows = _attribute_rows(box, selections)
            text = looks.text_width(box.node.text, box.look["font_size"], box.look["bold"]) + _ICONS_WIDTH
            label = min(text, _COMMENT_WIDTH if box.role == "comment" else _WIDEST_LABEL)
            box.width = math.ceil(max(label, name + value + _TABLE_PADDING if rows else 0))
            lines = max(math.ceil(text / box.width), box.node.text.count("\n") + 1)
            table_height = rows * _ROW_HEIGHT + _TABLE_FRAME if rows else 0
            box.height = lines * _LABEL_HEIGHT + table_height
            if box.node.children and not box.beyond_gutter:
                box.look["vgap"] = _GROUP_GAP
            box.look |= {"name_width": name, "value_width": value, "min_width": box.width}
            # Freeplane cuts a table at the node's greatest width, so leave room for the row of a problem.
            wraps = text > box.width
            box.look["max_width"] = (
                box.width if wraps else max(box.width, name + looks.column_width("w" * 99) + _TABLE_PADDING)
            )


def _attribute_rows(box: _Box, selections: set[_Box]) -> int:
    """Count the rows that a node's attribute table will have once a compile has added its results."""
    rows = sum(row.name not in (*marks.RESULTS, marks.MODEL) for row in box.node.attributes)
    is_selectable = box.parent in selections and box.role in _ENTITIES
    if box.role in ("class", "root") or is_selectable:
        rows += 1
    if looks.declares(box.node, COUNT):
        rows += 1
    if box.role == "requirement" and looks.is_requirement(box.node):
        rows += 2
    return rows


def _stack(placed: list[_Box]) -> dict[_Box, float]:
    """Return the vertical middle of each box as Freeplane lays them out: each node is centred on its children."""
    heights: dict[_Box, float] = {}
    below: dict[tuple[_Box | None, bool], float] = {}
    for box in reversed(placed):
        gap = box.parent.look.get("vgap", _VERTICAL_GAP) if box.parent else 0
        heights[box] = max(box.height, below.get((box, box.left), 0) - box.look.get("vgap", _VERTICAL_GAP)) + gap
        below[box.parent, box.left] = below.get((box.parent, box.left), 0) + heights[box]
    used: dict[tuple[_Box, bool], float] = {}
    middles = dict.fromkeys(placed, 0.0)
    for box in placed:
        if box.parent:
            family = (box.parent, box.left)
            middles[box] = middles[box.parent] - below[family] / 2 + used.get(family, 0) + heights[box] / 2
            used[family] = used.get(family, 0) + heights[box]
    return middles


def _inner_edge(side: dict[str, _Box], arrows: list[Connector]) -> float:
    """Place the branches, and return where the gutter begins. Branches that need not push it out go beyond it."""
    branches = [box for box in side.values() if not box.beyond_gutter]
    kept = {side[end] for arrow in arrows for end in (arrow.source, arrow.target)}
    for box in reversed(side.values()):
        if box.parent and (box in kept or not box.parent.parent):
            kept |= {box, box.parent}
    for box in branches:
        if box.parent:
            box.x = box.parent.x + box.parent.width + _GAP
    edge = max(box.x + box.width for box in branches if box in kept or not arrows)
    for box in branches:
        box.beyond_gutter = box.x + box.width > edge
    return edge + _GAP


def _route(side: dict[str, _Box], arrows: list[Connector], inner: float) -> tuple[float, dict[Connector, float]]:
    """Return where the gutter that begins at `inner` ends, and each arrow's lane in it.

    Arrows between two branches keep to the branches' side. Those that a fold hides are laid out for when it is open.
    """
    groups: dict[tuple[bool, bool], list[Connector]] = {}
    for arrow in arrows:
        ends = side[arrow.source], side[arrow.target]
        key = any(box.hidden for box in ends), any(box.beyond_gutter for box in ends)
        groups.setdefault(key, []).append(arrow)
    gutter = 0
    routed: dict[tuple[bool, bool], list[tuple[Span, float]]] = {}
    # Where a label lies depends on the gutter's width, and the other way round; a second round settles it.
    for _ in range(2):
        for key, group in groups.items():
            spans = [_span(side[arrow.source], side[arrow.target], arrow, gutter, inner) for arrow in group]
            routed[key] = list(zip(spans, assign_lanes(spans), strict=True))
        widths = (gutter_width(routed.get((hidden, True), []), routed.get((hidden, False), [])) for hidden in _BOTH)
        gutter = math.ceil(max(widths))
    lanes = {}
    for (hidden, far), group in groups.items():
        for arrow, (_, lane) in zip(group, routed[hidden, far], strict=True):
            lanes[arrow] = inner + (gutter - lane if far else lane)
    return inner + gutter, lanes


def _arrange(side: dict[str, _Box], arrows: list[Connector]) -> dict[Connector, float]:
    """Set the gaps of one side's nodes. Returns where each arrow's lane lies, counted outwards from the root."""
    column, lanes = _route(side, arrows, _inner_edge(side, arrows))
    classifications = [box for box in side.values() if box.role == "classification"]
    widths = [max((box.width for box in classifications if box.hidden == hidden), default=0) for hidden in _BOTH]
    for box in side.values():
        if box.role == "classification":
            widest = box.width = box.look["min_width"] = widths[box.hidden]
            box.look["max_width"] = max(box.look["max_width"], widest)
            box.look["value_width"] = max(box.look["value_width"], widest - box.look["name_width"] - _TABLE_PADDING)
        if box.parent:
            edge = box.parent.x + box.parent.width
            box.x = column if box.beyond_gutter and not box.parent.beyond_gutter else edge + _GAP
            box.look["hgap"] = round(box.x - edge)
    return lanes


def _heights(box: _Box, other: _Box) -> tuple[float, float]:
    """Return the heights of an arrow's two ends, with the folds open if one of them is hidden."""
    return (box.unfolded_y, other.unfolded_y) if box.hidden or other.hidden else (box.y, other.y)


def _span(source: _Box, target: _Box, arrow: Connector, gutter: float, inner: float) -> Span:
    """Estimate an arrow's vertical extent, and the place and size of its label."""
    upper, lower = sorted((source, target), key=lambda box: box.unfolded_y)
    top, bottom = _heights(upper, lower)
    above, below = (gutter / 2 + (0 if box.beyond_gutter else inner - box.x - box.width) for box in (upper, lower))
    middle = min(max((top + bottom + below - above) / 2, top), bottom)
    size = _font_size(arrow)
    width = min(looks.text_width(arrow.label, size), 2 * _COMMENT_WIDTH)
    return Span(top, bottom, middle, width, (arrow.label.count("\n") + 1) * _LINE_SPACING * size)


def _font_size(arrow: Connector) -> int:
    """Choose the font size of an arrow's label. A large table gets small print, lest it push nodes off the screen."""
    plain: int = looks.ARROWS[arrow_kind(arrow.label, arrow.style)]["font_size"]
    if "[[" not in arrow.label.replace(" ", ""):
        return plain
    width, height = looks.text_width(arrow.label, 1), (arrow.label.count("\n") + 1) * _LINE_SPACING
    return max(_SMALLEST_FONT, min(plain, int(_WIDEST_LABEL / width), int(_WIDEST_LABEL / height)))


def _connectors(boxes: dict[str, _Box], arrows: list[Connector], lanes: dict[Connector, float]) -> list[Look]:
    """Return each arrow's look. Its two nodes, and its `index` among the arrows between them, identify it."""
    seen: Counter[tuple[str, str]] = Counter()
    arrow_looks = []
    for arrow in arrows:
        start, end = (arrow.target, arrow.source) if arrow.backwards else (arrow.source, arrow.target)
        arrow_looks.append(
            looks.ARROWS[arrow_kind(arrow.label, arrow.style)]
            | {"node": start, "destination": end, "index": seen[start, end], "font_size": _font_size(arrow)}
            | {"start_inclination": _inclination(boxes[start], boxes[end], lanes.get(arrow))}
            | {"end_inclination": _inclination(boxes[end], boxes[start], lanes.get(arrow))}
        )
        seen[start, end] += 1
    return arrow_looks


def _inclination(box: _Box, other: _Box, lane: float | None) -> list[int]:
    """Return the offset [x, y] from a node's side to the bend where its arrow enters the lane. Outwards is positive."""
    if lane is None:
        return [-2 * _GAP, 0]
    edge = box.x if box.beyond_gutter else box.x + box.width
    here, there = _heights(box, other)
    drop = max(-_SLOPE, min(_SLOPE, (there - here) / 3))
    # A steeper line would leave through the node's top or bottom.
    steepest = 0.8 * abs(lane - edge) * box.height / box.width
    return [round(lane - edge), round(max(-steepest, min(steepest, drop)))]
