"""Cycles and orders in directed graphs, without recursion."""

import heapq
from collections.abc import Hashable, Iterable, Mapping, Sequence
from typing import TypeVar

T = TypeVar("T", bound=Hashable)


def topological(before: Mapping[str, Iterable[str]]) -> list[str]:
    """Each name after those it needs, and otherwise alphabetically. Names on or behind a cycle are left out."""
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
    """The groups of nodes that lie on cycles with each other."""
    from scipy import sparse
    from scipy.sparse.csgraph import connected_components

    number = {node: position for position, node in enumerate(edges)}
    pairs = [(number[node], number[other]) for node in edges for other in edges[node] if other in number]
    if not pairs:
        return []
    graph = sparse.csr_array(([True] * len(pairs), tuple(zip(*pairs, strict=True))), shape=(len(edges), len(edges)))
    groups: dict[int, list[T]] = {}
    for node, group in zip(edges, connected_components(graph, connection="strong")[1], strict=True):
        groups.setdefault(group, []).append(node)
    return [group for group in groups.values() if len(group) > 1 or group[0] in edges[group[0]]]
