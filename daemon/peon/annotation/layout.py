"""Works out the colours, widths, gaps, folds and arrow routes that the Tidy command gives a map.

A classification is a node whose children are its classes (its possible values); a branch groups other nodes. A look
is a dictionary of Freeplane's display settings for one node or arrow.

Each classification is folded, and shows its classes as a block of bars. The root's children are shared out between its
two sides. Each side has columns: one per level of branches, then a gutter for arrows and their labels, then all
blocks. A deep branch that no arrow touches joins the blocks, which keeps the map narrow. Lengths are in points.
"""

from collections import Counter
from dataclasses import dataclass
from typing import Any

from peon.annotation import bars, looks, marks, sizes
from peon.annotation.looks import Look
from peon.annotation.routes import Arrow, Rectangle, routes
from peon.mindmap.tree import Connector, MindMap, Node
from peon.model.shape import roles
from peon.notation import keywords
from peon.notation.labels import arrow_kind

_ENTITIES = ("branch", "classification")
_GAP = 16
_GROUP_GAPS = (20, 14, 8)
"""The gaps between blocks: the first with which the map fits the screen, and leaves room for a few more lines."""
_SPARE_HEIGHT = 45
_NARROW_GAP = 4
_LEAST_GUTTER, _WIDEST_GUTTER = 70, 220
_HALF_SCREEN = 495, 230
"""Half the width and height that a screen of 1366 × 768 has for the map. Freeplane puts the root in the middle."""
_SAID_IN_DETAILS = (keywords.MARGINAL, keywords.COUNT, keywords.SELECTION, keywords.KIND)


@dataclass(eq=False)
class _Box:
    """A node's size, place and look.

    `x` is its inner edge, counted outwards from the root's middle. It is `free` if it floats outside the tree's layout,
    and `hidden` if a fold hides it.
    """

    node: Node
    role: str
    parent: "_Box | None"
    free: bool
    look: Look
    left: bool = False
    width: float = 0
    height: float = 0
    x: float = 0
    beyond_gutter: bool = False
    hidden: bool = False


def tidy(mindmap: MindMap) -> dict[str, Any]:
    """Return the looks of all nodes and arrows, and the attributes to show, as the body of the message `tidy.reply`.

    They change nothing that the model means, and results on the map do not affect them.
    """
    boxes = _boxes(mindmap)
    arrows = [connector for connector in mindmap.connectors if not connector.cloned]
    for arrow in mindmap.connectors:
        target = boxes[arrow.target]
        if arrow_kind(arrow.label, arrow.style) in ("properties", "each") and target.role in _ENTITIES:
            target.look |= looks.TEMPLATE
    linked = {boxes[end] for arrow in mindmap.connectors for end in (arrow.source, arrow.target)}
    with_bars, complete = _with_bars(boxes)
    _fold(boxes, with_bars, linked)
    shown = _shown_attributes(boxes, complete)
    for box in boxes.values():
        classes = _classes(box, boxes) if box in with_bars else []
        box.width, box.height, look = sizes.size(box.node, box.role, box.look, classes, shown)
        box.look |= look
    placed = [box for box in boxes.values() if not box.free]
    _space(placed)
    for left in (False, True):
        _arrange([box for box in placed if box.left == left or not box.parent], linked)
    return {
        "nodes": {key: box.look for key, box in boxes.items() if not box.node.content_of},
        "connectors": _connectors(boxes, arrows),
        "attributes": shown,
    }


def _boxes(mindmap: MindMap) -> dict[str, _Box]:
    """Make a box for each node, by ID, with the look of its role but no size or place yet."""
    kinds, root = roles(mindmap), mindmap.root
    boxes = {root.id: _Box(root, "root", None, False, dict(looks.NODES["root"]))}
    for node in root.walk():
        above = boxes[node.id]
        for child in node.children:
            role = kinds.get(child.id, "comment")
            look = looks.NODES[role] | looks.EDGE
            if child.free:
                del look["edge_style"]
            box = boxes[child.id] = _Box(child, role, above, above.free or child.free, look)
            box.beyond_gutter = role != "branch" and not (role == "requirement" and child.children)
    return boxes


def _classes(box: _Box, boxes: dict[str, _Box]) -> list[Node]:
    """Return the children that have a bar: the classes of a classification, or what a selection chooses from."""
    wanted = ("class", *_ENTITIES) if looks.stated(box.node, keywords.SELECTION) else ("class",)
    return [child for child in box.node.children if boxes[child.id].role in wanted]


def _with_bars(boxes: dict[str, _Box]) -> tuple[set[_Box], bool]:
    """Return the nodes that will show bars for their children, and whether each class gets one."""
    counts = {box: number for box in boxes.values() if (number := len(_classes(box, boxes)))}
    rows = sum(bars.rows(number, False) for number in counts.values())
    if rows + sum(sizes.count_rows(box.node) for box in boxes.values()) > bars.MOST_BARS_IN_A_MAP:
        return set(), False
    able = {box for box in counts if sizes.has_room_for_bars(box.node)}
    return able, all(box in able and number <= bars.MOST_BARS for box, number in counts.items())


def _fold(boxes: dict[str, _Box], with_bars: set[_Box], linked: set[_Box]) -> None:
    """Fold each node whose bars say all that its children would. Other folds stay as the user has them."""
    for box in boxes.values():
        children = [boxes[child.id] for child in box.node.children]
        if box.parent and box in with_bars and not any(child.node.children or child in linked for child in children):
            box.look["folded"] = True
        for child in children:
            child.hidden = box.hidden or bool(box.parent and box.look.get("folded", box.node.folded))


def _shown_attributes(boxes: dict[str, _Box], complete: bool) -> list[str]:
    """Name the attributes that stay in view: the user's own, and those of classes. The details tell of the others."""
    names = {keywords.WEIGHT, keywords.VALUE, *(() if complete else (marks.PROBABILITY, marks.CONDITIONAL))}
    hidden = (*marks.RESULTS, marks.MODEL, marks.ASSUME)
    for box in boxes.values():
        for row in box.node.attributes:
            of_requirement = box.role == "requirement" and keywords.requirement_word(row.name)
            if not (of_requirement or row.name in hidden or keywords.keyword(row.name) in _SAID_IN_DETAILS):
                names.add(row.name)
    return sorted(names if complete else {*names, keywords.MARGINAL})


def _space(placed: list[_Box]) -> None:
    """Set the vertical gaps, and share out the root's children between its sides."""
    for gap in _GROUP_GAPS:
        for box in placed:
            if box.node.children:
                narrow = box.beyond_gutter or box.role == "requirement"
                box.look["vgap"] = _NARROW_GAP if narrow else gap
        _share_sides(placed)
        places = _rectangles([box for box in placed if not box.hidden]).values()
        if 2 * max(abs(y) + half for _, y, _, half in places) + _SPARE_HEIGHT <= 2 * _HALF_SCREEN[1]:
            return


def _share_sides(placed: list[_Box]) -> None:
    """Put the first of the root's children on its left and the others on its right, so that both are as high.

    Comments and requirements then go to the lower side. The order of the children, which can matter, stays.
    """
    root = placed[0]
    heights = _heights([box for box in placed if not box.hidden])
    tops = [box for box in placed if box.parent is root]
    if any(box.role == "class" for box in tops):
        splits = [set[_Box]()]
    else:
        entities = [box for box in tops if box.role in _ENTITIES]
        total, below, best = sum(heights[box] for box in entities), 0.0, (0, float("inf"))
        for number, box in enumerate(entities):
            best = min(best, (number, abs(total - 2 * below)), key=lambda split: split[1])
            below += heights[box]
        splits = [set(entities[: best[0]])]
        sums = {left: sum(heights[box] for box in entities if (box in splits[0]) == left) for left in (False, True)}
        for box in sorted((box for box in tops if box.role not in _ENTITIES), key=lambda box: -heights[box]):
            side = sums[True] <= sums[False]
            sums[side] += heights[box]
            splits[0] |= {box} if side else set()
    for box in placed[1:]:
        box.left = box in splits[0] or bool(box.parent and box.parent.left)
        if box.parent is root:
            box.look["left"] = box.left


def _heights(placed: list[_Box]) -> dict[_Box, float]:
    """Return the height of each box's subtree, with the gap that follows it."""
    heights: dict[_Box, float] = {}
    below: Counter[_Box | None] = Counter()
    for box in reversed(placed):
        gap = box.parent.look["vgap"] if box.parent else 0
        heights[box] = max(box.height, below[box] - box.look.get("vgap", 0)) + gap
        below[box.parent] += round(heights[box])
    return heights


def _rectangles(placed: list[_Box]) -> dict[_Box, Rectangle]:
    """Return where Freeplane puts each box: a node is centred on its children."""
    heights = _heights(placed)
    families: dict[tuple[_Box, bool], list[_Box]] = {}
    for box in placed:
        if box.parent:
            families.setdefault((box.parent, box.left), []).append(box)
    middles = {placed[0]: 0.0}
    for (parent, _), children in families.items():
        top = middles[parent] - sum(heights[child] for child in children) / 2
        for child in children:
            middles[child] = top + heights[child] / 2
            top += heights[child]
    return {
        box: ((box.x + box.width / 2) * (-1 if box.left else 1), y, box.width / 2, box.height / 2)
        for box, y in middles.items()
    }


def _inner_edge(side: list[_Box], linked: set[_Box]) -> float:
    """Place the branches, and return where the gutter begins. Branches that need not push it out go beyond it."""
    branches = [box for box in side if not box.beyond_gutter]
    kept = {side[0], *linked}
    for box in reversed(side):
        if box.parent and (box in kept or not box.parent.parent):
            kept |= {box, box.parent}
    for box in branches:
        box.x = box.parent.x + box.parent.width + _GAP if box.parent else -box.width / 2
    edge = max(box.x + box.width for box in branches if box in kept)
    for box in branches:
        box.beyond_gutter = box.x + box.width > edge
    return edge


def _arrange(side: list[_Box], linked: set[_Box]) -> None:
    """Set the gaps of one side's nodes. If it has arrows, its gutter takes the room that the screen has left."""
    edge = _inner_edge(side, linked)
    blocks = [box for box in side if box.role == "classification"]
    widest = max((box.width for box in blocks), default=0)
    spare = _HALF_SCREEN[0] - edge - widest - sizes.GROWTH
    column = edge + (_GAP if linked.isdisjoint(side) else min(max(spare, _LEAST_GUTTER), _WIDEST_GUTTER))
    for box in blocks:
        box.width = box.look["min_width"] = widest
        box.look["max_width"] = max(box.look["max_width"], widest + sizes.GROWTH)
    for box in side:
        if box.parent:
            outer = box.parent.x + box.parent.width
            in_column = box.beyond_gutter and not box.parent.beyond_gutter and box.role in _ENTITIES
            # Comments and requirements can be wide, so they move inwards as far as the screen asks.
            if box.beyond_gutter and not box.parent.beyond_gutter and not in_column:
                box.x = max(outer + _GAP, min(column, _HALF_SCREEN[0] - box.look["max_width"]))
            else:
                box.x = column if in_column else outer + _GAP
            box.look["hgap"] = round(box.x - outer)


def _connectors(boxes: dict[str, _Box], arrows: list[Connector]) -> list[Look]:
    """Return each arrow's look. Its two nodes, and its `index` among the arrows between them, identify it."""
    seen: Counter[tuple[str, str]] = Counter()
    arrow_looks = []
    for arrow in arrows:
        start, end = (arrow.target, arrow.source) if arrow.backwards else (arrow.source, arrow.target)
        arrow_looks.append(looks.of_arrow(arrow) | {"node": start, "destination": end, "index": seen[start, end]})
        seen[start, end] += 1
    placed = [box for box in boxes.values() if not box.free]
    waiting = arrow_looks
    # Arrows that a fold hides are laid out for when all branches are open.
    opened = [box for box in placed if not (box.parent and box.parent.look.get("folded"))]
    for drawn in ([box for box in placed if not box.hidden], opened):
        places = {box.node.id: place for box, place in _rectangles(drawn).items()}
        ready = [look for look in waiting if look["node"] in places and look["destination"] in places]
        _route(ready, places, boxes)
        waiting = [look for look in waiting if "start_inclination" not in look]
    return arrow_looks


def _route(arrow_looks: list[Look], places: dict[str, Rectangle], boxes: dict[str, _Box]) -> None:
    """Add the handles of its curve to each look. Freeplane counts their x outwards from the root."""
    arrows = [Arrow(places[look["node"]], places[look["destination"]], looks.half_label(look)) for look in arrow_looks]
    width, height = (max(abs(place[axis]) + place[axis + 2] for place in places.values()) for axis in (0, 1))
    screen = 0, 0, max(width, _HALF_SCREEN[0]), max(height, _HALF_SCREEN[1])
    obstacles = []
    for node, (x, y, half_width, half_height) in places.items():
        growth = sizes.GROWTH / 2 if boxes[node].role == "classification" else 0
        least = sizes.ROOT_HEIGHT / 2 if boxes[node].role == "root" else 0
        obstacles.append((x + (-growth if x < 0 else growth), y, half_width + growth, max(half_height, least)))
    for look, handles in zip(arrow_looks, routes(arrows, obstacles, screen), strict=True):
        for key, end, (x, y) in zip(("start", "end"), ("node", "destination"), handles, strict=True):
            look[f"{key}_inclination"] = [-x if boxes[look[end]].left else x, y]
