"""Find the support of the cheapest couplings: the cells of the table that any of them gives mass to.

A coupling is a joint table whose row sums and column sums are the marginals `rows` (m,) and `columns` (n,). Finding
the cheapest is the transport problem, which staircase.py solves if it is easy, and else POT. Either gives one optimal
table, the "plan", and each cell's "reduced cost": how much moving mass there would add to the total. The support is the
same whichever optimal plan that is.

The cheapest couplings are all those on the cells of reduced cost zero (complementary slackness). Some of these cells
must still be empty in every coupling, and scaling a kernel would stall on them. They are the ones on no cycle along
which mass could be moved, so the strongly connected components of the plan's residual graph reveal them.
"""

from dataclasses import dataclass

import numpy as np

from peon.arrays import Flags, Floats, Integers
from peon.coupling.problem import CouplingError
from peon.coupling.staircase import cheapest_plan

# Masses.
EQUAL_MASS = 1e-14  # Sums of masses that differ by no more are equal but for rounding.
_LEAST_ROUNDING = 5e-16  # About two of the units below, which no mass can be more precise than.
_NEGLIGIBLE_SHARE = 5e-7  # Half of the share of a rare class that the solver's final check lets it lose.
_UNITS = 2.0**52  # Multiples of 2^-52 up to 1 add and subtract exactly in a double.
_COMMON_MASS = 1e-7  # A heavier class can take up a unit of another's rounding without harm.

# Costs, as shares of the largest.
_COST_STEPS = 2.0**46  # Costs are compared on this grid, which is 64 rounding errors wide.
_TIE = 1e-10  # A reduced cost below this, divided by the number of columns, counts as zero.
_LEAST_TIE = 1e-13  # The rounding error of reduced costs, below which that bound must not fall.
_SMALL_COST = 1e-6  # The simplex may stop short of smaller differences.
_MAGNIFICATION = 1e6  # It stretches the costs below _SMALL_COST to the range from 0 to 1.

_MOST_PIVOTS = 50_000_000  # POT's own limit of 100,000 is too low for large tables.
_FEW_COLUMNS = 32  # Up to here, multiplying matrices finds the blocks sooner than SciPy's graphs do.


@dataclass(frozen=True, eq=False)
class Support:
    """The cells that a coupling may use.

    `cells` (m, n) marks them. They fall into blocks that share no row or column, so that each is a coupling problem of
    its own. `blocks` (n,) gives the block of each column.
    """

    cells: Flags
    blocks: Integers

    @classmethod
    def full(cls, rows: int, columns: int) -> "Support":
        """Return the support of a table of this size in which every cell may be used."""
        return cls(np.ones((rows, columns), dtype=bool), np.zeros(columns, dtype=int))

    def balanced(self, rows: Floats, columns: Floats) -> Floats:
        """Return the column masses, scaled so that each block's columns weigh the same as its rows despite rounding."""
        size = int(self.blocks.max()) + 1
        if size == 1:
            return columns
        block_of_row = self.blocks[self.cells.argmax(axis=1)]
        supply = np.array([rows[block_of_row == block].sum() for block in range(size)])
        return columns * (supply[self.blocks] / np.bincount(self.blocks, columns, size)[self.blocks])


def negligible(rows: Floats, columns: Floats) -> Floats:
    """Return the mass (m, n) up to which a cell holds only rounding error. It is less for rare classes."""
    return np.clip(_NEGLIGIBLE_SHARE * np.minimum.outer(rows, columns), _LEAST_ROUNDING, EQUAL_MASS)


def least_cost(rows: Floats, columns: Floats, cost: Floats, within: Support) -> Support:
    """Return the support of the couplings of least expected cost, among those that use only the cells of `within`."""
    cost = np.where(within.cells, cost, np.inf)
    cost = cost - cost.min(axis=1, keepdims=True)
    # Rows that cost the same are one row to the linear programme: it shrinks, and so does its rounding.
    # The costs of several arrows add up to the same only to within rounding error, which is far below any tie.
    steps = np.rint(cost * (_COST_STEPS / (cost[within.cells].max() or 1)))
    steps, first_of_kind, kind_of_row = np.unique(steps, axis=0, return_index=True, return_inverse=True)
    cost = np.where(steps > 0, cost[first_of_kind], 0)
    rows = np.bincount(kind_of_row, rows).astype(float)
    rounding = negligible(rows, columns)
    plan, cells = _optimal_cells(rows, columns, cost, rounding)
    support = _on_cycles(plan * cells, cells, rounding, columns)
    return Support(support.cells[kind_of_row], support.blocks)


def _optimal_cells(rows: Floats, columns: Floats, cost: Floats, rounding: Floats) -> tuple[Floats, Flags]:
    """Return one cheapest plan, and the cells of reduced cost zero. A mass up to `rounding` counts as none."""
    supply, demand = _in_units(rows, 0), _in_units(columns, 1)
    cost = cost / (cost[np.isfinite(cost)].max() or 1)
    plan, reduced = _transport(supply, demand, cost)
    if np.all((plan <= rounding) | (cost == 0)):
        return plan, cost == 0
    tie = max(_TIE / len(columns), _LEAST_TIE)
    if np.any((reduced > tie) & (reduced < _SMALL_COST)):
        # The simplex stops short of such small differences, so solve again with them magnified.
        plan, reduced = _transport(supply, demand, np.where(reduced < _SMALL_COST, reduced * _MAGNIFICATION, np.inf))
        tie *= _MAGNIFICATION
    return plan, (reduced <= tie) | ((plan > 0) & np.isfinite(reduced))


def _in_units(masses: Floats, least: int) -> Floats:
    """Round the masses to multiples of 2^-52, at least `least` for each, that sum to exactly 1."""
    exact = masses * _UNITS
    units = np.maximum(np.rint(exact), least)
    # Equal masses all round the same way. Carry that error along, but not into rare classes.
    common = np.flatnonzero(masses > _COMMON_MASS)
    units[common] += np.diff(np.rint(np.cumsum(exact[common] - units[common])), prepend=0)
    units[np.argmax(units)] += _UNITS - units.sum()
    return units / _UNITS


def _transport(supply: Floats, demand: Floats, cost: Floats) -> tuple[Floats, Floats]:
    """Return a cheapest plan and the reduced costs. Costs must be from 0 to 1, or infinite for a forbidden cell."""
    used = supply > 0
    forbidden = 2.0 * min(cost.shape) + 2  # dearer than any detour
    problem = supply[used], demand, np.minimum(cost[used], forbidden)
    plan = np.zeros(cost.shape)
    plan[used], potentials = cheapest_plan(*problem) or _network_simplex(*problem)
    reduced = cost - potentials
    return plan, reduced - reduced.min(axis=1, keepdims=True)


def _network_simplex(supply: Floats, demand: Floats, cost: Floats) -> tuple[Floats, Floats]:
    """Return a cheapest plan and the columns' potentials, as POT finds them."""
    import ot  # slow to load, and most models do without it

    plan, log = ot.emd(supply, demand, cost, numItermax=_MOST_PIVOTS, log=True)
    if log["result_code"] != 1:
        raise CouplingError(f"The transport problem was not solved: {log['warning']}.")
    return plan, log["v"]


def _on_cycles(plan: Floats, cells: Flags, rounding: Floats, columns: Floats) -> Support:
    """Keep those of `cells` that have mass in the plan, or could get some without changing the marginals."""
    largest = (plan == plan.max(axis=1, keepdims=True)) | (plan == plan.max(axis=0))
    flowing = (plan > rounding) | (largest & (plan > 0))
    # A row too light for the plan goes with the heaviest column open to it.
    light = np.flatnonzero(~flowing.any(axis=1))
    flowing[light, np.argmax(cells[light] * columns, axis=1)] = True
    blocks = np.unique(_components(cells, flowing), return_inverse=True)[1]
    return Support(cells & (blocks[flowing.argmax(axis=1), None] == blocks), blocks)


def _components(cells: Flags, flowing: Flags) -> Integers:
    """Give the same number to columns between which mass can move both ways.

    Mass can enter any of `cells`, and leave one that is `flowing`.
    """
    m, n = cells.shape
    if n <= _FEW_COLUMNS:
        reaches = (flowing.T @ cells) | np.eye(n, dtype=bool)
        for _ in range(n.bit_length()):
            reaches = reaches @ reaches
        first_of_component: Integers = (reaches & reaches.T).argmax(axis=1)
        return first_of_component
    from scipy import sparse
    from scipy.sparse.csgraph import connected_components

    # The vertices are the m rows and then the n columns.
    open_rows, open_columns = np.nonzero(cells)
    flowing_rows, flowing_columns = np.nonzero(flowing)
    edges = np.concatenate([open_rows, m + flowing_columns]), np.concatenate([m + open_columns, flowing_rows])
    graph = sparse.csr_array((np.ones(len(edges[0]), dtype=bool), edges), shape=(m + n, m + n))
    components: Integers = connected_components(graph, connection="strong")[1]
    return components[m:]
