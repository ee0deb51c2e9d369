"""Find by linear programming what the couplings of two marginals can reach.

A coupling is a joint table whose row sums and column sums are the marginals `rows` (m,) and `columns` (n,). A
"condition" is a table (m, n) whose mean under the coupling must be 0. It is scaled so that a mean of 1e-9 just matters.
"""

from collections.abc import Sequence

import numpy as np

from peon.arrays import Flags, Floats
from peon.coupling.problem import CouplingError

_PRECISION = 1e-10  # The least that the solver of linear programmes accepts.
_MOST_ROUNDS = 30  # Dinkelbach's method needs a handful.
_LEAST_GAIN = 1e-12
_NO_MASS = 1e-9  # A left side with less than this share of its mass under independence counts as empty.


class Couplings:
    """The couplings on some cells, as a linear programme. Its unknowns are the cells' masses, and last the miss."""

    def __init__(
        self, rows: Floats, columns: Floats, cells: Flags, conditions: Sequence[Floats], also: Sequence[Flags] = ()
    ) -> None:
        """Set up the programme. `also` holds the sides of a rule that `share_range` will be asked about."""
        from scipy import sparse  # slow to load, and most compiles do without it

        # Rows that nothing tells apart are one row here, and so are such columns.
        tables = np.stack([cells, *conditions, *also]).astype(float)
        row_keys = tables.transpose(1, 0, 2).reshape(len(rows), -1)
        _, first_rows, row_kinds = np.unique(row_keys, axis=0, return_index=True, return_inverse=True)
        column_keys = tables[:, first_rows].reshape(-1, len(columns))
        _, first_columns, column_kinds = np.unique(column_keys, axis=1, return_index=True, return_inverse=True)
        row_masses, column_masses = np.bincount(row_kinds.ravel(), rows), np.bincount(column_kinds.ravel(), columns)
        row, column = np.nonzero(cells[np.ix_(first_rows, first_columns)])
        self._cells = first_rows[row], first_columns[column]
        # Each mass is counted in units of the most that its cell can hold, so that rare classes keep their digits.
        self._units = np.minimum(row_masses[row], column_masses[column])
        self._independent = row_masses[row] * column_masses[column] / self._units
        entries = np.concatenate([self._units / row_masses[row], self._units / column_masses[column]])
        places = np.concatenate([row, len(row_masses) + column]), np.tile(np.arange(len(row)), 2)
        self._sums = sparse.csr_array((entries, places), shape=(len(row_masses) + len(column_masses), len(row) + 1))
        self._conditions = np.array([self._weights(table) for table in conditions]).reshape(len(conditions), len(row))

    def least_miss(self, chosen: Sequence[int]) -> float:
        """Return by how much the best coupling misses the worst of the conditions with these indexes."""
        cost = np.append(np.zeros(len(self._units)), 1)
        return float(self._cheapest(cost, self._conditions[list(chosen)], None)[-1])

    def share_range(self, left: Flags, right: Flags, miss: float) -> tuple[float, float] | None:
        """Return the least and the most of the mass on `left` that can lie on `right`, or None if `left` stays empty.

        The conditions may be off by `miss`.
        """
        most, most_outside = self._highest_share(left, right, miss), self._highest_share(left, ~right, miss)
        return None if most is None or most_outside is None else (min(1 - most_outside, most), most)

    def _highest_share(self, left: Flags, right: Flags, miss: float) -> float | None:
        """Maximise the ratio of two masses by Dinkelbach's method, since the mass on `left` need not be fixed."""
        whole, part = self._weights(left), self._weights(left & right)
        if not whole.any():
            return None
        share = -1.0
        for _ in range(_MOST_ROUNDS):
            cost = np.append((share * whole - part) / whole.max(), 0)
            masses = self._cheapest(cost, self._conditions, miss)[:-1]
            if whole @ masses <= _NO_MASS * (whole @ self._independent):
                break
            share, before = max(share, float(part @ masses / (whole @ masses))), share
            if share - before <= _LEAST_GAIN:
                break
        return None if share < 0 else min(share, 1.0)

    def _weights(self, table: Floats | Flags) -> Floats:
        """Return the weights of the unknown masses in the mean of a table."""
        return np.asarray(table[self._cells] * self._units, dtype=float)

    def _cheapest(self, cost: Floats, conditions: Floats, miss: float | None) -> Floats:
        """Return the unknowns of least cost. The conditions are off by no more than the last, and it than `miss`."""
        from scipy.optimize import linprog

        both_ways = np.column_stack([np.vstack([conditions, -conditions]), -np.ones(2 * len(conditions))])
        bounds = [(0, None)] * len(self._units) + [(0, miss)]
        # Rounding in the marginals can make the strictest programme look unsolvable.
        for precision in (_PRECISION, 10 * _PRECISION, 1000 * _PRECISION):
            result = linprog(
                cost,
                both_ways,
                np.zeros(len(both_ways)),
                self._sums,
                np.ones(self._sums.shape[0]),
                bounds,
                options={
                    "primal_feasibility_tolerance": precision,
                    "dual_feasibility_tolerance": precision,
                    "presolve": False,
                },
            )
            if result.success:
                return np.maximum(result.x, 0)
        raise CouplingError("What the percentages can reach could not be computed precisely.")
