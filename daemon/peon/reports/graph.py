"""Draws a model's Bayesian network: a box for each variable, and an arrow from each source to its dependent target.

The boxes stand in layers from left to right. A large network is split into figures that each fit a page.
"""

from collections.abc import Iterator, Mapping

from peon.annotation.names import short_names_by_path
from peon.compiled import Model
from peon.reports.charts import svg, wrapped
from peon.reports.layers import Parents, Slot, components_of, heights, layered
from peon.reports.markup import Html, aside, joined, tag
from peon.reports.style import BLUE, GREY, PALE
from peon.wording import counted, listed

# Lengths are in pixels.
_BOX_WIDTH, _BOX_HEIGHT = 118, 36
_LAYER_GAP = 42
_ROOM_FOR_BOX, _ROOM_FOR_ARROW = 44, 16
_MOST_LAYERS, _TALLEST, _MOST_ARROWS = 5, 800, 40


def network(model: Model) -> Html:
    """Draw the figures, with each arrow in exactly one. Variables that no arrow touches are only named."""
    tables = model.network.tables
    names = short_names_by_path(tables)
    figures, split = [], False
    for component in components_of({path: table.parents for path, table in tables.items() if table.parents}):
        pieces = list(_fitting(component))
        split |= len(pieces) > 1
        figures += [tag("div", _drawn(piece, names), class_="graph") for piece in pieces]
    joined_up = {end for path, table in tables.items() for parent in table.parents for end in (path, parent)}
    alone = [names[path] for path in model.ontology.variables if path not in joined_up]
    if split:
        figures.append(aside("The network is too large for one figure, so a variable may stand in several."))
    if alone:
        figures.append(aside(f"No arrow touches {counted(len(alone), 'variable')}: {listed(alone, most=200)}."))
    return joined(figures)


def _fitting(parents: Parents) -> Iterator[Parents]:
    """Halve the list of targets until each piece fits a page, and yield the pieces."""
    if len(parents) == 1 or (sum(map(len, parents.values())) <= _MOST_ARROWS and _fits(layered(parents, _room)[0])):
        yield parents
        return
    items = list(parents.items())
    for half in (items[: len(items) // 2], items[len(items) // 2 :]):
        yield from _fitting(dict(half))


def _fits(layers: list[list[Slot]]) -> bool:
    return len(layers) <= _MOST_LAYERS and all(sum(map(_room, layer)) <= _TALLEST for layer in layers)


def _room(slot: Slot) -> int:
    """Return the height that a box or a passing arrow takes in its layer."""
    return _ROOM_FOR_ARROW if slot.passing_to else _ROOM_FOR_BOX


def _drawn(parents: Parents, names: Mapping[str, str]) -> Html:
    """Draw one figure as SVG. `names` gives each variable's short name by its path."""
    layers, routes = layered(parents, _room)
    height = max(sum(map(_room, layer)) for layer in layers)
    places = {
        slot: (1 + slot.layer * (_BOX_WIDTH + _LAYER_GAP), y + height / 2)
        for layer in layers
        for slot, y in heights(layer, _room).items()
    }
    marks = []
    for route in routes:
        # Arrows into one box arrive apart, in the order in which they come.
        arriving = sorted(places[other[-2]][1] for other in routes if other[-1] == route[-1])
        offset = _BOX_HEIGHT * ((arriving.index(places[route[-2]][1]) + 1) / (len(arriving) + 1) - 0.5)
        x, y = places[route[0]]
        line = f"M{x + _BOX_WIDTH} {y:.1f}"
        for slot in route[1:]:
            x, end = places[slot]
            end += 0 if slot.passing_to else offset
            line += f"C{x - _LAYER_GAP / 2} {y:.1f} {x - _LAYER_GAP / 2 - 6} {end:.1f} {x - 6} {end:.1f}"
            if slot.passing_to:
                line += f"H{x + _BOX_WIDTH}"
            y = end
        title = tag("title", f"{route[0].path} → {route[-1].path}")
        marks.append(tag("path", title, d=line, fill="none", stroke=GREY, stroke_width=1.3, class_="arrow"))
        marks.append(tag("path", d=f"M{x} {y:.1f}l-8 -4v8z", fill=GREY))
    marks += [_box(slot.path, names[slot.path], *place) for slot, place in places.items() if not slot.passing_to]
    words = "; ".join(
        f"{names[target]} depends on {listed(map(names.__getitem__, sources))}" for target, sources in parents.items()
    )
    return svg(len(layers) * (_BOX_WIDTH + _LAYER_GAP) - _LAYER_GAP + 2, height, words, *marks)


def _box(path: str, name: str, x: float, y: float) -> Html:
    """Draw a variable's box with the middle of its left edge at (x, y). Its path shows as a tooltip."""
    lines = wrapped(name if len(name) <= 18 else name.replace("/", "/ "), 18)
    lines = lines if len(lines) <= 3 else [lines[0], "…", lines[-1]]
    texts = (
        tag("text", line, x=x + _BOX_WIDTH / 2, y=y + 4 + 11 * (index - (len(lines) - 1) / 2), text_anchor="middle")
        for index, line in enumerate(lines)
    )
    box = tag("rect", x=x, y=y - _BOX_HEIGHT / 2, width=_BOX_WIDTH, height=_BOX_HEIGHT, rx=5, fill=PALE, stroke=BLUE)
    return tag("g", tag("title", path), box, *texts, font_size=11, class_="variable")
