"""This module orders directed graphs and finds their cycles. It does not recurse, so a graph may be very deep."""

import graphlib
import heapq
from collections.abc import Hashable, Iterable, Mapping, Sequence
from typing import TypeVar

T = TypeVar("T", bound=Hashable)


def topological(before: Mapping[str, Iterable[str]]) -> list[str]:
    """Order the names so that each follows those that `before` lists for it, and otherwise alphabetically.

    A name is left out if it lies on a cycle, or needs one that does.
    """
    waiting = {name: set(needed) for name, needed in before.items()}
    after: dict[str, list[str]] = {}
    for name, needed in waiting.items():
        for other in needed:
            after.setdefault(other, []).append(name)
    ready = sorted(name for name, needed in waiting.items() if not needed)
    order = []
    while ready:
        order.append(heapq.heappop(ready))
        for name in after.get(order[-1], ()):
            waiting[name].remove(order[-1])
            if not waiting[name]:
                heapq.heappush(ready, name)
    return order


def cycles(edges: Mapping[T, Sequence[T]]) -> list[list[T]]:
    """Return the groups of nodes that lie on cycles with each other. `edges` lists the nodes that each one leads to."""
    try:
        graphlib.TopologicalSorter(edges).prepare()
    except graphlib.CycleError:
        return _strong_components(edges)
    return []


def _strong_components(edges: Mapping[T, Sequence[T]]) -> list[list[T]]:
    """Return what `cycles` does, for a graph that has some."""
    from scipy import sparse  # slow to load, and a sound map does without it
    from scipy.sparse.csgraph import connected_components

    number = {node: position for position, node in enumerate(edges)}
    pairs = [(number[node], number[other]) for node in edges for other in edges[node] if other in number]
    starts, ends = zip(*pairs, strict=True)
    graph = sparse.csr_array(([True] * len(pairs), (starts, ends)), shape=(len(edges), len(edges)))
    _, group_numbers = connected_components(graph, connection="strong")
    groups: dict[int, list[T]] = {}
    for node, group in zip(edges, group_numbers, strict=True):
        groups.setdefault(group, []).append(node)
    return [group for group in groups.values() if len(group) > 1 or group[0] in edges[group[0]]]
