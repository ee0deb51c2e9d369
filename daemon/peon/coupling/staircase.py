"""Solve monotone and small transport problems, for which loading POT would take far longer than solving them.

This is the transportation simplex. Its "basis" is a spanning tree whose vertices are the m rows and then the n columns,
and whose edges are the cells that may hold mass. It starts from the staircase of the north-west corner rule, which is
already the cheapest plan if the cost is monotone. Each "pivot" then swaps one cell of the basis for a cheaper one.
"""

import numpy as np

from peon.arrays import Floats

_Cell = tuple[int, int]

_ROUNDING = 1e-14  # A reduced cost that is no further below zero promises no gain.
_MOST_VISITS = 1500  # Each pivot visits every vertex. This bounds the time lost on a problem that POT must solve.


def cheapest_plan(supply: Floats, demand: Floats, cost: Floats) -> tuple[Floats, Floats] | None:
    """Return a cheapest plan (m, n) and the columns' potentials (n,), or None if that takes too many pivots.

    Supply and demand must have the same sum, and add and subtract without rounding.
    """
    m, n = cost.shape
    basis = _staircase(supply, demand, cost)
    for _ in range(1 + _MOST_VISITS // (m + n)):
        potentials, parents = _potentials(basis, cost)
        reduced = cost - potentials[:m, None] - potentials[m:]
        row, column = divmod(int(reduced.argmin()), n)
        if reduced[row, column] >= -_ROUNDING:
            plan = np.zeros(cost.shape)
            plan[tuple(zip(*basis, strict=True))] = list(basis.values())
            return plan, potentials[m:]
        _pivot(basis, (row, column), _path(parents, row, m + column, m))
    return None


def _staircase(supply: Floats, demand: Floats, cost: Floats) -> dict[_Cell, float]:
    """Fill the columns from left to right, first from the rows that prefer the left. Return each step's mass."""
    rows = np.argsort(cost[:, 0] - cost[:, -1], kind="stable").tolist()
    left, wanted = supply.tolist(), demand.tolist()
    basis, step, column = {}, 0, 0
    while column < len(wanted):
        row = rows[step]
        basis[row, column] = mass = min(left[row], wanted[column])
        left[row] -= mass
        wanted[column] -= mass
        if left[row] == 0 and step + 1 < len(rows):
            step += 1
        else:
            column += 1
    return basis


def _potentials(basis: dict[_Cell, float], cost: Floats) -> tuple[Floats, dict[int, int]]:
    """Give each vertex a number, so that the two of a basic cell add up to its cost. Also return each one's parent."""
    m, n = cost.shape
    neighbours: list[list[tuple[int, float]]] = [[] for _ in range(m + n)]
    for row, column in basis:
        price = cost.item(row, column)
        neighbours[row].append((m + column, price))
        neighbours[m + column].append((row, price))
    potentials, parents, reached = [0.0] * (m + n), {0: 0}, [0]
    for vertex in reached:
        for other, price in neighbours[vertex]:
            if other not in parents:
                potentials[other], parents[other] = price - potentials[vertex], vertex
                reached.append(other)
    return np.array(potentials), parents


def _path(parents: dict[int, int], start: int, end: int, m: int) -> list[_Cell]:
    """List the cells on the way through the tree from one vertex to another."""
    up: list[_Cell] = []
    down: list[_Cell] = []
    for vertex, cells in ((start, up), (end, down)):
        while vertex:
            row, column = sorted((vertex, parents[vertex]))
            cells.append((row, column - m))
            vertex = parents[vertex]
    shared = set(up) & set(down)
    return [cell for cell in (*up, *reversed(down)) if cell not in shared]


def _pivot(basis: dict[_Cell, float], entering: _Cell, path: list[_Cell]) -> None:
    """Move as much mass as possible into a new cell, round the cycle that it closes, and drop an emptied cell."""
    leaving = min(path[::2], key=basis.__getitem__)
    moved = basis[entering] = basis[leaving]
    for position, cell in enumerate(path):
        basis[cell] += moved if position % 2 else -moved
    del basis[leaving]
