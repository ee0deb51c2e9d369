"""Places the boxes and arrows of the Overview. Lengths are in pixels at a zoom of 100 %.

Variables that arrows connect stand in layers, and the others in a stack for each branch. Each such block is then
packed into a sheet of about the shape of the panel.
"""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field

import numpy as np

from peon.compiled import Model
from peon.model.ontology import Variable
from peon.reports.layers import Parents, Slot, components_of, heights, layered

TITLE_HEIGHT, ROW_HEIGHT = 22, 17
MOST_ROWS = 16
_FOOT, _CAPTION_HEIGHT = 3, 18
_LAYER_GAP, _BOX_GAP, _BLOCK_GAP, _ROOM_FOR_ARROW = 40, 10, 16, 12
_LETTER_WIDTH, _TITLE_LETTER_WIDTH = 6, 7
_ROOM_FOR_NUMBERS, _NARROWEST, _WIDEST = 108, 130, 230
_MOST_IN_STACK = 6
# Beyond these, layers make a strip in which nothing can be found, and the arrows hide each other.
_MOST_CONNECTED, _MOST_LAYERS, _TALLEST = 150, 30, 4000
_GRID = 8

Point = tuple[float, float]


@dataclass
class BoxCluster:
    """Boxes that keep their places relative to each other.

    `corners` has the top left corner of each box by path, and `routes` the points of each arrow by source and target.
    `branch` is the path that the boxes of a stack share. `bottoms` says how far down each layer reaches.
    """

    width: float
    height: float
    box_width: int
    corners: dict[str, Point]
    bottoms: list[float]
    routes: dict[tuple[str, str], list[Point]] = field(default_factory=dict)
    branch: tuple[str, ...] = ()
    x: float = 0
    y: float = 0


def box_height(variable: Variable) -> int:
    """Return the height of a variable's box."""
    return TITLE_HEIGHT + ROW_HEIGHT * min(len(variable.classes), MOST_ROWS) + _FOOT


def blocks_of(model: Model) -> list[BoxCluster]:
    """Return the packed blocks. Each variable is in one. An arrow that no block has a route for is too tangled."""
    variables = model.ontology.variables
    parents = {path: table.parents for path, table in model.network.tables.items() if table.parents}
    blocks = [block for component in components_of(parents) if (block := _in_layers(component, variables))]
    blocks.sort(key=lambda block: -len(block.corners))
    placed = {path for block in blocks for path in block.corners}
    stacks = list(_stacks([variable for path, variable in variables.items() if path not in placed], ()))
    # Tall stacks first pack best. In a large model, it matters more that the branches keep their order.
    blocks += sorted(stacks, key=lambda block: -block.height) if len(variables) <= _MOST_CONNECTED else stacks
    # A small model fits beside the map. A larger one needs the whole width of the screen.
    _pack(blocks, shape=1.4 if len(variables) <= 20 else 2.5)
    return blocks


def _box_width(variables: Sequence[Variable]) -> int:
    longest = max((len(name) for variable in variables for name in variable.classes[:MOST_ROWS]), default=0)
    title = max(
        len(variable.name) + sum(len(f"per {variable.parts[scope.depth - 1]}") for scope in variable.repeats[-1:])
        for variable in variables
    )
    return min(max(_NARROWEST, _ROOM_FOR_NUMBERS + _LETTER_WIDTH * longest, _TITLE_LETTER_WIDTH * title), _WIDEST)


def _in_layers(parents: Parents, variables: dict[str, Variable]) -> BoxCluster | None:
    """Lay out connected variables, or return None if there are too many for that."""
    if len(parents) > _MOST_CONNECTED:
        return None

    def room(slot: Slot) -> int:
        return _ROOM_FOR_ARROW if slot.passing_to else box_height(variables[slot.path]) + _BOX_GAP

    layers, routes = layered(parents, room, bundled=True)
    height = max(sum(map(room, layer)) for layer in layers)
    if len(layers) > _MOST_LAYERS or height > _TALLEST:
        return None
    middles = {slot: y + (height - _BOX_GAP) / 2 for layer in layers for slot, y in heights(layer, room).items()}
    width = _box_width([variables[slot.path] for slot in middles])
    step = width + _LAYER_GAP
    corners: dict[str, Point] = {
        slot.path: (slot.layer * step, y - box_height(variables[slot.path]) / 2)
        for slot, y in middles.items()
        if not slot.passing_to
    }
    bottoms = [middles[layer[-1]] + (room(layer[-1]) - _BOX_GAP) / 2 for layer in layers]
    block = BoxCluster(len(layers) * step - _LAYER_GAP, height - _BOX_GAP, width, corners, bottoms)
    for route in routes:
        source, *passed, target = route
        # Arrows into one box arrive apart, in the order in which they come.
        arriving = sorted(middles[other[-2]] for other in routes if other[-1] == target)
        offset = (arriving.index(middles[route[-2]]) + 1) / (len(arriving) + 1) - 0.5
        block.routes[source.path, target.path] = [
            (source.layer * step + width, middles[source]),
            *((slot.layer * step + side, middles[slot]) for slot in passed for side in (0, width)),
            (target.layer * step, middles[target] + offset * box_height(variables[target.path])),
        ]
    return block


def _stacks(variables: list[Variable], branch: tuple[str, ...]) -> Iterator[BoxCluster]:
    """Yield stacks of the variables, which all lie in `branch`. Many are split by their sub-branches."""
    below: dict[tuple[str, ...], list[Variable]] = {}
    for variable in variables:
        below.setdefault(variable.parts[: len(branch) + 1], []).append(variable)
    own = variables
    if not branch or len(below) == 1 or len(variables) > _MOST_IN_STACK:
        own = []
        for longer, group in below.items():
            if len(group) > 1 and longer != branch:
                yield from _stacks(group, longer)
            else:
                own += group
    if own:
        yield _stack(own, branch)


def _stack(variables: list[Variable], branch: tuple[str, ...]) -> BoxCluster:
    """Put the variables below each other, and into further columns if there are many."""
    columns = math.ceil(len(variables) / max(_MOST_IN_STACK, math.sqrt(len(variables))))
    rows, width = math.ceil(len(variables) / columns), _box_width(variables)
    corners: dict[str, Point] = {}
    bottoms: list[float] = []
    for start in range(0, len(variables), rows):
        y = _CAPTION_HEIGHT if branch else 0
        for variable in variables[start : start + rows]:
            corners[variable.path] = len(bottoms) * (width + _LAYER_GAP), y
            y += box_height(variable) + _BOX_GAP
        bottoms.append(y - _BOX_GAP)
    return BoxCluster(
        len(bottoms) * (width + _LAYER_GAP) - _LAYER_GAP, max(bottoms), width, corners, bottoms, branch=branch
    )


def _pack(blocks: list[BoxCluster], shape: float) -> None:
    """Give the blocks the places that need the least zooming out in a panel `shape` times as wide as it is high."""
    if not blocks:
        return
    area = sum((block.width + _BLOCK_GAP) * (block.height + _BLOCK_GAP) for block in blocks)
    widest = max(block.width for block in blocks) + _BLOCK_GAP

    def extent(places: list[Point]) -> float:
        pairs = zip(blocks, places, strict=True)
        return max(max(x + block.width, shape * (y + block.height)) for block, (x, y) in pairs)

    widths = {max(widest, math.sqrt(area * shape) * factor) for factor in np.linspace(0.85, 1.4, 23)}
    best = min((_places(blocks, width) for width in sorted(widths)), key=extent)
    for block, place in zip(blocks, best, strict=True):
        block.x, block.y = place


def _places(blocks: list[BoxCluster], width: float) -> list[Point]:
    """Put each block in turn as high as it can go on a sheet of this width, and then as far to the left."""
    filled = np.zeros(math.ceil(width / _GRID))
    places: list[Point] = []
    for block in blocks:
        cells = math.ceil((block.width + _BLOCK_GAP) / _GRID)
        tops = np.lib.stride_tricks.sliding_window_view(filled, cells).max(axis=1)
        cell = int(tops.argmin())
        places.append((cell * _GRID, float(tops[cell])))
        reached = np.zeros(cells)
        for layer, bottom in enumerate(block.bottoms):
            left = layer * (block.box_width + _LAYER_GAP)
            # Arrows run through the gaps on both sides of a layer.
            span = slice(max(0, left - _LAYER_GAP // 2) // _GRID, (left + block.box_width + _LAYER_GAP) // _GRID)
            reached[span] = np.maximum(reached[span], bottom)
        filled[cell : cell + cells] = tops[cell] + reached + _BLOCK_GAP
    return places
