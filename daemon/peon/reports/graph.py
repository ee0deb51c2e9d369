"""The Bayesian network, drawn in layers from left to right after Sugiyama, in figures that each fit a page."""

import itertools
from collections.abc import Iterator, Mapping, Sequence
from statistics import fmean

from peon.annotation.names import short_names
from peon.compiled import Model
from peon.reports.charts import svg, wrapped
from peon.reports.markup import Html, aside, joined, tag
from peon.reports.style import BLUE, GREY, PALE
from peon.wording import counted, listed

Parents = Mapping[str, Sequence[str]]
Spot = tuple[str, str, int]
"""A variable as (path, "", layer), or where the arrow (source, target) passes through a layer."""

_WIDTH, _GAP, _HEIGHT, _BOX, _LANE = 118, 42, 44, 36, 16
_MOST_LAYERS, _TALLEST, _MOST_ARROWS = 5, 800, 40


def network(model: Model) -> Html:
    """Each arrow is drawn once. A variable with none is only named."""
    tables = model.network.tables
    names = dict(zip(tables, short_names(list(tables)), strict=True))
    figures, split = [], False
    for component in _components({path: table.parents for path, table in tables.items() if table.parents}):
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


def _components(parents: Parents) -> list[Parents]:
    groups: dict[str, list[str]] = {}
    for target, sources in parents.items():
        for source in sources:
            small, large = sorted((groups.setdefault(end, [end]) for end in (source, target)), key=len)
            if small is not large:
                large += small
                groups |= dict.fromkeys(small, large)
    found: dict[str, dict[str, Sequence[str]]] = {}
    for target, sources in parents.items():
        found.setdefault(groups[target][0], {})[target] = sources
    return list(found.values())


def _fitting(parents: Parents) -> Iterator[Parents]:
    if len(parents) == 1 or (sum(map(len, parents.values())) <= _MOST_ARROWS and _fits(_layers(parents)[0])):
        yield parents
        return
    items = list(parents.items())
    for half in (items[: len(items) // 2], items[len(items) // 2 :]):
        yield from _fitting(dict(half))


def _fits(layers: list[list[Spot]]) -> bool:
    return len(layers) <= _MOST_LAYERS and all(sum(map(_room, layer)) <= _TALLEST for layer in layers)


def _room(spot: Spot) -> int:
    return _LANE if spot[1] else _HEIGHT


def _layers(parents: Parents) -> tuple[list[list[Spot]], list[list[Spot]]]:
    """The spots of each layer from the top down, and the route of each arrow. Targets come after their sources."""
    depth: dict[str, int] = {}
    for target, sources in parents.items():
        depth[target] = 1 + max(depth.setdefault(source, 0) for source in sources)
    for source in depth.keys() - parents.keys():
        depth[source] = min(depth[target] for target, sources in parents.items() if source in sources) - 1
    routes = [
        [
            (source, "", depth[source]),
            *((source, target, layer) for layer in range(depth[source] + 1, depth[target])),
            (target, "", depth[target]),
        ]
        for target, sources in parents.items()
        for source in sources
    ]
    near: dict[Spot, list[Spot]] = {}
    for one, other in (pair for route in routes for pair in itertools.pairwise(route)):
        near.setdefault(one, []).append(other)
        near.setdefault(other, []).append(one)
    layers = [[spot for spot in near if spot[2] == layer] for layer in range(max(depth.values()) + 1)]
    # Sorting each layer by where its neighbours lie, back and forth, undoes most crossings.
    for sweep in (layers, layers[::-1]) * 3:
        for fixed, layer in itertools.pairwise(sweep):
            places = _heights(fixed)
            wanted = {
                spot: fmean([places[other] for other in near[spot] if other in places] or [height])
                for spot, height in _heights(layer).items()
            }
            layer.sort(key=wanted.__getitem__)
    return layers, routes


def _heights(layer: list[Spot]) -> dict[Spot, float]:
    """Measured from the middle of the figure."""
    ends = list(itertools.accumulate(map(_room, layer)))
    return {spot: end - _room(spot) / 2 - ends[-1] / 2 for spot, end in zip(layer, ends, strict=True)}


def _drawn(parents: Parents, names: Mapping[str, str]) -> Html:
    layers, routes = _layers(parents)
    height = max(sum(map(_room, layer)) for layer in layers)
    places = {
        spot: (1 + spot[2] * (_WIDTH + _GAP), y + height / 2) for layer in layers for spot, y in _heights(layer).items()
    }
    marks = []
    for route in routes:
        # Arrows into one box arrive apart, in the order in which they come.
        arriving = sorted(places[other[-2]][1] for other in routes if other[-1] == route[-1])
        offset = _BOX * ((arriving.index(places[route[-2]][1]) + 1) / (len(arriving) + 1) - 0.5)
        x, y = places[route[0]]
        line = f"M{x + _WIDTH} {y:.1f}"
        for spot in route[1:]:
            x, end = places[spot]
            end += 0 if spot[1] else offset
            line += f"C{x - _GAP / 2} {y:.1f} {x - _GAP / 2 - 6} {end:.1f} {x - 6} {end:.1f}"
            line += f"H{x + _WIDTH}" * bool(spot[1])
            y = end
        title = tag("title", f"{route[0][0]} → {route[-1][0]}")
        marks.append(tag("path", title, d=line, fill="none", stroke=GREY, stroke_width=1.3, class_="arrow"))
        marks.append(tag("path", d=f"M{x} {y:.1f}l-8 -4v8z", fill=GREY))
    marks += [_box(spot[0], names[spot[0]], *place) for spot, place in places.items() if not spot[1]]
    words = "; ".join(
        f"{names[target]} depends on {listed(map(names.__getitem__, own))}" for target, own in parents.items()
    )
    return svg(len(layers) * (_WIDTH + _GAP) - _GAP + 2, height, words, *marks)


def _box(path: str, name: str, x: float, y: float) -> Html:
    lines = wrapped(name if len(name) <= 18 else name.replace("/", "/ "), 18)
    lines = lines if len(lines) <= 3 else [lines[0], "…", lines[-1]]
    texts = (
        tag("text", line, x=x + _WIDTH / 2, y=y + 4 + 11 * (at - (len(lines) - 1) / 2), text_anchor="middle")
        for at, line in enumerate(lines)
    )
    box = tag("rect", x=x, y=y - _BOX / 2, width=_WIDTH, height=_BOX, rx=5, fill=PALE, stroke=BLUE)
    return tag("g", tag("title", path), box, *texts, font_size=11, class_="variable")
