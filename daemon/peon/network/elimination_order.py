"""This module finds an order in which to sum variables out of a product of tables, so that the tables stay small.

Variables are numbers here, and ties go to the lowest. In the graph, two variables are neighbours if they share a table,
and each is its own neighbour. Summing one out takes a table over all its neighbours, and makes them neighbours of each
other. A variable's weight is the logarithm of that table's size, and its fill measures the new edges. The two greedy
methods used are known as min-weight and min-fill.
"""

import heapq
import math
from collections.abc import Collection, Iterable, Iterator, Sequence
from dataclasses import dataclass

from peon import limits

Graph = dict[int, set[int]]

_SECOND_TRY_CELLS = 300_000
_SECOND_TRY_CELLS_PER_VARIABLE = 3_000
"""Min-fill is tried if an order costs more than `_SECOND_TRY_CELLS` and this many cells for each variable."""
_UNITS_PER_BIT = 1024
"""Logarithms are whole numbers of these units, so that their sums don't depend on the order of a set."""
_ROUNDING_UNITS = 64
"""A weight may pass the limit by this much, since it is a sum of rounded logarithms."""


@dataclass(frozen=True)
class Order:
    """The variables to sum out, and the sizes of the tables that arise on the way."""

    variables: list[int]
    cells: float
    """The cells of all tables together."""
    widest: float
    """The cells of the largest table."""
    bottleneck: int
    """The variable with the widest table."""


def elimination_order(scopes: Iterable[Sequence[int]], sizes: Sequence[int], kept: Collection[int]) -> Order:
    """Order all but the `kept` variables. `scopes` lists each table's variables, and `sizes` their class counts.

    Each connected part of the graph is ordered alone, by least weight. Where that is costly, least fill is tried too.
    """
    graph: Graph = {}
    for scope in scopes:
        for variable in scope:
            graph.setdefault(variable, set()).update(scope)
    log_sizes = [round(_UNITS_PER_BIT * math.log2(size)) for size in sizes]
    orders = []
    for component in _components(graph):
        order = _greedy({variable: set(graph[variable]) for variable in component}, log_sizes, kept, by_fill=False)
        if order.cells > _SECOND_TRY_CELLS + _SECOND_TRY_CELLS_PER_VARIABLE * len(component):
            other = _greedy({variable: graph[variable] for variable in component}, log_sizes, kept, by_fill=True)
            order = min(order, other, key=lambda found: found.cells)
        orders.append(order)
    widest = max(orders, key=lambda found: found.widest, default=Order([], 0, 0, 0))
    variables = [variable for order in orders for variable in order.variables]
    return Order(variables, sum(order.cells for order in orders), widest.widest, widest.bottleneck)


def _components(graph: Graph) -> Iterator[list[int]]:
    """Yield the variables of each connected part of the graph."""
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


def _greedy(graph: Graph, log_sizes: Sequence[int], kept: Collection[int], by_fill: bool) -> Order:
    """Order the variables by always taking the one of least weight or, with `by_fill`, of least fill.

    The graph is used up. If a table would pass the limit, the order stops there and has infinite sizes.
    """
    weights = {variable: sum(log_sizes[other] for other in neighbours) for variable, neighbours in graph.items()}
    too_heavy = _UNITS_PER_BIT * math.log2(limits.INFERENCE_WIDTH) + _ROUNDING_UNITS

    def rank(variable: int) -> tuple[float, int, int]:
        """Return the variable's fill (0 unless `by_fill`), weight and number. The lowest such rank goes first."""
        if not by_fill:
            return 0, weights[variable], variable
        neighbours = graph[variable]
        if weights[variable] > too_heavy:
            return math.inf, weights[variable], variable
        fill = sum(len(neighbours - graph[other]) for other in neighbours)
        return fill, weights[variable], variable

    heap = sorted(rank(variable) for variable in graph if variable not in kept)
    order: list[int] = []
    cells, widest = 0.0, (0, 0)
    while heap:
        _, weight, variable = heapq.heappop(heap)
        if variable not in graph or weight != weights[variable]:
            continue  # this entry of the heap is out of date
        widest = max(widest, (weights[variable], variable))
        if weights[variable] > too_heavy:
            return Order(order, math.inf, math.inf, variable)
        order.append(variable)
        cells += 2 ** (weights[variable] / _UNITS_PER_BIT)
        neighbours = graph.pop(variable)
        neighbours.remove(variable)
        for other in neighbours:
            new = neighbours - graph[other]
            graph[other].remove(variable)
            graph[other] |= new
            weights[other] += sum(log_sizes[added] for added in new) - log_sizes[variable]
        for other in neighbours:
            if other not in kept:
                heapq.heappush(heap, rank(other))
    widest_weight, bottleneck = widest
    return Order(order, cells, 2 ** (widest_weight / _UNITS_PER_BIT), bottleneck)
