"""The cells that an optimal coupling can use.

The optimal couplings for a cost are all those on the cells of reduced cost zero. Of these cells, some must still be
empty in every coupling; scaling a kernel stalls on them. They are the ones that lie on no cycle of the residual graph.
"""

from dataclasses import dataclass

import numpy as np

from peon.arrays import Flags, Floats, Integers
from peon.coupling.problem import CouplingError

EQUAL_MASS = 1e-14
_UNITS = 2.0**52
_COST_STEPS = 2.0**46


@dataclass(frozen=True, eq=False)
class Support:
    """Cells (m, n) that fall into blocks, each a coupling problem of its own, and the block of each column."""

    cells: Flags
    blocks: Integers

    @classmethod
    def full(cls, rows: int, columns: int) -> "Support":
        """No cell is ruled out."""
        return cls(np.ones((rows, columns), dtype=bool), np.zeros(columns, dtype=int))

    def balanced(self, rows: Floats, columns: Floats) -> Floats:
        """The column masses, scaled to those of their block's rows, from which rounding sets them apart."""
        size = int(self.blocks.max()) + 1
        if size == 1:
            return columns
        of_row = self.blocks[self.cells.argmax(axis=1)]
        supply = np.array([rows[of_row == block].sum() for block in range(size)])
        return columns * (supply[self.blocks] / np.bincount(self.blocks, columns, size)[self.blocks])


def negligible(rows: Floats, columns: Floats) -> Floats:
    """The mass (m, n) up to which a cell is rounding error. It is less for rare classes, which must stay precise."""
    return np.clip(5e-7 * np.minimum.outer(rows, columns), 5e-16, EQUAL_MASS)


def least_cost(rows: Floats, columns: Floats, cost: Floats, within: Support) -> Support:
    """The support of the couplings of least expected cost, among those on `within`."""
    cost = np.where(within.cells, cost, np.inf)
    cost = cost - cost.min(axis=1, keepdims=True)
    # Rows that cost the same are one row to the linear programme: it shrinks, and so does its rounding.
    # The costs of several arrows add up to the same only to within rounding error, which is far below any tie.
    steps = np.rint(cost * (_COST_STEPS / (cost[within.cells].max() or 1)))
    steps, first, merged = np.unique(steps, axis=0, return_index=True, return_inverse=True)
    cost = np.where(steps > 0, cost[first], 0)
    rows = np.bincount(merged, rows).astype(float)
    noise = negligible(rows, columns)
    plan, cells = _optimal_cells(rows, columns, cost, noise)
    found = _on_cycles(plan * cells, cells, noise, columns)
    return Support(found.cells[merged], found.blocks)


def _optimal_cells(rows: Floats, columns: Floats, cost: Floats, noise: Floats) -> tuple[Floats, Flags]:
    supply, demand = _in_units(rows, 0), _in_units(columns, 1)
    cost = cost / (cost[np.isfinite(cost)].max() or 1)
    plan, reduced = _transport(supply, demand, cost)
    if np.all((plan <= noise) | (cost == 0)):
        return plan, cost == 0
    tie = max(1e-10 / len(columns), 1e-13)
    if np.any((reduced > tie) & (reduced < 1e-6)):
        # The simplex stops short of such small differences, so solve again with them magnified.
        plan, reduced = _transport(supply, demand, np.where(reduced < 1e-6, reduced * 1e6, np.inf))
        tie *= 1e6
    return plan, (reduced <= tie) | ((plan > 0) & np.isfinite(reduced))


def _in_units(masses: Floats, least: int) -> Floats:
    """Multiples of 2^-52 that sum to exactly 1, on which the simplex adds and subtracts without error."""
    exact = masses * _UNITS
    units = np.maximum(np.rint(exact), least)
    # Equal masses all round the same way. Carry that error along, but not into rare classes.
    common = np.flatnonzero(masses > 1e-7)
    units[common] += np.diff(np.rint(np.cumsum(exact[common] - units[common])), prepend=0)
    units[np.argmax(units)] += _UNITS - units.sum()
    return units / _UNITS


def _transport(supply: Floats, demand: Floats, cost: Floats) -> tuple[Floats, Floats]:
    """An optimal plan and the reduced costs. Costs are from 0 to 1, or infinite."""
    import ot  # slow to load, and purely noisy models do without it

    used = supply > 0
    forbidden = 2.0 * min(cost.shape) + 2  # dearer than any detour
    solved, log = ot.emd(supply[used], demand, np.minimum(cost[used], forbidden), numItermax=50_000_000, log=True)
    if log["result_code"] != 1:
        raise CouplingError(f"The transport problem was not solved: {log['warning']}.")
    plan = np.zeros(cost.shape)
    plan[used] = solved
    reduced = cost - log["v"]
    return plan, reduced - reduced.min(axis=1, keepdims=True)


def _on_cycles(plan: Floats, cells: Flags, noise: Floats, columns: Floats) -> Support:
    from scipy import sparse
    from scipy.sparse.csgraph import connected_components

    m, n = plan.shape
    largest = (plan == plan.max(axis=1, keepdims=True)) | (plan == plan.max(axis=0))
    flowing = (plan > noise) | (largest & (plan > 0))
    # A row too light for the plan goes with the heaviest column open to it.
    light = np.flatnonzero(~flowing.any(axis=1))
    flowing[light, np.argmax(cells[light] * columns, axis=1)] = True
    (i, j), (k, l) = np.nonzero(cells), np.nonzero(flowing)  # noqa: E741
    edges = np.concatenate([i, m + l]), np.concatenate([m + j, k])
    graph = sparse.csr_array((np.ones(len(edges[0]), dtype=bool), edges), shape=(m + n, m + n))
    _, component = connected_components(graph, connection="strong")
    blocks = np.unique(component[m:], return_inverse=True)[1]
    return Support(cells & (component[:m, None] == component[m:]), blocks)
