"""A good order in which to sum variables out. Variables are numbers here, and ties go to the lowest."""

import heapq
import math
from collections.abc import Collection, Iterable, Iterator, Sequence
from dataclasses import dataclass

from peon import limits

Graph = dict[int, set[int]]

_WORTH_A_SECOND_TRY = 300_000
_UNIT = 1024  # logarithms are whole numbers of these, so that their sums don't depend on the order of a set


@dataclass(frozen=True)
class Order:
    """The variables to sum out, and the sizes of the tables that arise on the way."""

    variables: list[int]
    cells: float
    widest: float
    bottleneck: int
    """The variable with the widest table."""


def elimination_order(scopes: Iterable[Sequence[int]], sizes: Sequence[int], kept: Collection[int]) -> Order:
    """Smallest table first; where that is costly, also fewest new edges first. Each component is ordered alone."""
    graph: Graph = {}
    for scope in scopes:
        for variable in scope:
            graph.setdefault(variable, set()).update(scope)
    bits = [round(_UNIT * math.log2(size)) for size in sizes]
    orders = []
    for component in _components(graph):
        order = _greedy({variable: set(graph[variable]) for variable in component}, bits, kept, by_fill=False)
        if order.cells > _WORTH_A_SECOND_TRY + 3_000 * len(component):
            other = _greedy({variable: graph[variable] for variable in component}, bits, kept, by_fill=True)
            order = min(order, other, key=lambda found: found.cells)
        orders.append(order)
    widest = max(orders, key=lambda found: found.widest, default=Order([], 0, 0, 0))
    variables = [variable for order in orders for variable in order.variables]
    return Order(variables, sum(order.cells for order in orders), widest.widest, widest.bottleneck)


def _components(graph: Graph) -> Iterator[list[int]]:
    seen: set[int] = set()
    for start in sorted(graph):
        if start not in seen:
            seen.add(start)
            component = [start]
            for variable in component:
                new = graph[variable] - seen
                seen |= new
                component.extend(new)
            yield component


def _greedy(graph: Graph, bits: Sequence[int], kept: Collection[int], by_fill: bool) -> Order:
    """Each variable is among its own neighbours. The graph is used up."""
    weights = {variable: sum(bits[other] for other in around) for variable, around in graph.items()}
    too_heavy = _UNIT * math.log2(limits.INFERENCE_WIDTH) + 64

    def rank(variable: int) -> tuple[float, int, int]:
        if not by_fill:
            return 0, weights[variable], variable
        around = graph[variable]
        fill = math.inf if weights[variable] > too_heavy else sum(len(around - graph[other]) for other in around)
        return fill, weights[variable], variable

    heap = sorted(rank(variable) for variable in graph if variable not in kept)
    order: list[int] = []
    cells, widest = 0.0, (0, 0)
    while heap:
        entry = heapq.heappop(heap)
        variable = entry[2]
        if variable not in graph or entry[1] != weights[variable]:
            continue
        widest = max(widest, (weights[variable], variable))
        if weights[variable] > too_heavy:
            return Order(order, math.inf, math.inf, variable)
        order.append(variable)
        cells += 2 ** (weights[variable] / _UNIT)
        around = graph.pop(variable)
        around.remove(variable)
        for other in around:
            new = around - graph[other]
            graph[other].remove(variable)
            graph[other] |= new
            weights[other] += sum(bits[added] for added in new) - bits[variable]
        for other in around:
            if other not in kept:
                heapq.heappush(heap, rank(other))
    return Order(order, cells, 2 ** (widest[0] / _UNIT), widest[1])
