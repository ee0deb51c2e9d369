"""Sorts the variables of a network into layers (columns) from left to right, after Sugiyama's method."""

import itertools
from collections.abc import Callable, Mapping, Sequence
from statistics import fmean
from typing import NamedTuple

Parents = Mapping[str, Sequence[str]]
"""The paths of each target's sources, by the target's path."""


class Slot(NamedTuple):
    """A place in a layer. It holds the box of the variable `path`, or the arrow from there to `passing_to`."""

    path: str
    passing_to: str
    layer: int


Room = Callable[[Slot], int]
"""Gives the height that a slot takes in its layer."""

_SORTING_ROUNDS = 3


def components_of(parents: Parents) -> list[Parents]:
    """Split the network into the parts that no arrow connects."""
    groups: dict[str, list[str]] = {}
    for target, sources in parents.items():
        for source in sources:
            small, large = sorted((groups.setdefault(end, [end]) for end in (source, target)), key=len)
            if small is not large:
                large += small
                groups |= dict.fromkeys(small, large)
    components: dict[str, dict[str, Sequence[str]]] = {}
    for target, sources in parents.items():
        components.setdefault(groups[target][0], {})[target] = sources
    return list(components.values())


def layered(parents: Parents, room: Room, bundled: bool = False) -> tuple[list[list[Slot]], list[list[Slot]]]:
    """Return the slots of each layer from the top down, and the slots along each arrow.

    `parents` must list every target after its sources. With `bundled`, the arrows from one source share their slots.
    """
    depth: dict[str, int] = {}
    for target, sources in parents.items():
        depth[target] = 1 + max(depth.setdefault(source, 0) for source in sources)
    for source in depth.keys() - parents.keys():
        depth[source] = min(depth[target] for target, sources in parents.items() if source in sources) - 1
    routes = [
        [
            Slot(source, "", depth[source]),
            *(Slot(source, source if bundled else target, layer) for layer in range(depth[source] + 1, depth[target])),
            Slot(target, "", depth[target]),
        ]
        for target, sources in parents.items()
        for source in sources
    ]
    near: dict[Slot, list[Slot]] = {}
    for earlier, other in (pair for route in routes for pair in itertools.pairwise(route)):
        near.setdefault(earlier, []).append(other)
        near.setdefault(other, []).append(earlier)
    layers = [[slot for slot in near if slot.layer == layer] for layer in range(max(depth.values()) + 1)]
    # Sorting each layer by where its neighbours lie, back and forth, undoes most crossings.
    for sweep in (layers, layers[::-1]) * _SORTING_ROUNDS:
        for fixed, layer in itertools.pairwise(sweep):
            places = heights(fixed, room)
            wanted = {
                slot: fmean([places[other] for other in near[slot] if other in places] or [height])
                for slot, height in heights(layer, room).items()
            }
            layer.sort(key=wanted.__getitem__)
    return layers, routes


def heights(layer: list[Slot], room: Room) -> dict[Slot, float]:
    """Return the middle of each slot in a layer, measured down from the middle of the figure."""
    ends = list(itertools.accumulate(map(room, layer)))
    return {slot: end - room(slot) / 2 - ends[-1] / 2 for slot, end in zip(layer, ends, strict=True)}
