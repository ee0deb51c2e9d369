"""Scaling a kernel to given marginals.

Finds v such that P[i, j] ∝ columns[j] · exp(kernel[i, j] + v[j]), row by row, has rows @ P = columns. That v minimises
the convex Σ rows[i] · log Σ_j columns[j] · exp(kernel[i, j] + v[j]) − columns · v. Sinkhorn sweeps get near it, and
Newton steps finish. A stiff kernel is approached through softer ones.
"""

import math
from typing import NamedTuple

import numpy as np

from peon.arrays import Flags, Floats
from peon.coupling.problem import CouplingError
from peon.coupling.support import Support

_SOFT = 30.0
_STIFFEST = 1e12
_EXACT = 2e-15
_GOOD_ENOUGH = 1e-11


class Scaled(NamedTuple):
    """The conditional table (m, n), and the logarithm of its kernel with v added."""

    table: Floats
    logits: Floats


def scale(rows: Floats, columns: Floats, log_kernel: Floats, support: Support, moved: float | None = None) -> Scaled:
    """The coupling on `support` that is nearest to the kernel. All masses are > 0.

    If the kernel is the logits of an earlier result plus a change, `moved` is the span of that change. The approach
    then starts only as soft as the change needs.
    """
    columns = support.balanced(rows, columns)
    used = columns > 0
    if used.all():
        return _anneal(rows, columns, log_kernel, support.cells, moved)
    table, logits = np.zeros((2, *log_kernel.shape))
    table[:, used], logits[:, used] = _anneal(rows, columns[used], log_kernel[:, used], support.cells[:, used], moved)
    return Scaled(table, logits)


def _anneal(rows: Floats, columns: Floats, log_kernel: Floats, cells: Flags, moved: float | None) -> Scaled:
    # Rows are many and short, and NumPy reduces them faster if the array lies in memory column by column.
    logits = np.array(log_kernel, order="F")
    logits[~cells] = -np.inf
    logits -= logits.max(axis=1, keepdims=True)
    stiffness = -float(logits.min() if cells.all() else logits.min(where=cells, initial=0))
    approaches = [(stiffness, 4.0, 0.05), (stiffness, 2.0, _GOOD_ENOUGH)]
    if moved is not None:
        approaches.insert(0, (min(moved, stiffness), 4.0, 0.05))
    elif not stiffness <= _STIFFEST:
        raise CouplingError("The strength is too extreme to compute. For a sharp relation, leave the strength out.")
    for span, growth, tolerance in approaches:
        stages = math.ceil(math.log(max(span / _SOFT, 1), growth))
        current = logits / growth**stages
        for _ in range(stages):
            _fit(rows, columns, current, tolerance)
            current *= growth
        table, miss = _fit(rows, columns, current, _EXACT)
        if miss <= _GOOD_ENOUGH:
            break
    return Scaled(table, current)


def _fit(rows: Floats, columns: Floats, logits: Floats, tolerance: float) -> tuple[Floats, float]:
    """Add v to the logits, in place. Returns their table, and the largest relative miss of a column."""
    log_columns = np.log(columns)
    for _ in range(12):
        kernel = logits + log_columns
        kernel -= kernel.max(axis=1, keepdims=True)
        np.exp(kernel, out=kernel)
        shift, miss, finished = _descend(rows, columns, kernel, tolerance)
        logits += shift
        logits -= logits.max(axis=1, keepdims=True)
        if finished:
            break
    kernel *= np.exp(shift - shift.max())
    kernel /= kernel.sum(axis=1, keepdims=True)
    return kernel, miss


def _descend(rows: Floats, columns: Floats, kernel: Floats, tolerance: float) -> tuple[Floats, float, bool]:
    """Improve v until it is done, or so large that it must be taken into the kernel."""
    shift, miss, least = np.zeros(len(columns)), math.inf, columns * 1e-40
    sweeping = True
    for step in range(40):
        factors = np.exp(shift)
        totals = kernel @ factors
        reached = np.maximum(factors * ((rows / totals) @ kernel), least)
        before, miss = miss, float(np.abs(reached / columns - 1).max())
        if miss <= tolerance or (before <= miss <= 1e-13 and not sweeping):
            return shift, miss, True
        # A sweep costs a fraction of a Newton step, and on a soft kernel each gains a digit or more.
        sweeping = sweeping and miss <= 0.1 * before
        if sweeping or (miss > 0.5 and step % 2 == 0):
            shift = shift + np.log(columns / np.maximum(reached, 1e-320))
        else:
            table = kernel * factors
            table /= totals[:, None]
            direction = solve_laplacian(rows, table, columns - reached, max(min(miss, 1) * 0.01, 1e-15))
            shift = shift + _step_length(rows, columns, table, direction, reached) * direction
        if np.abs(shift).max() > 60:
            break
    return shift, miss, False


def solve_laplacian(rows: Floats, table: Floats, right: Floats, damping: float) -> Floats:
    """Solve (H + damping · diag(column masses)) x = right, for the Hessian H; `right` is (n,) or (k, n)."""
    root = np.sqrt(np.maximum(rows @ table, 1e-300))
    weighted = table * np.sqrt(rows)[:, None]
    weighted /= root
    matrix = -(weighted.T @ weighted)
    # The diagonal is summed from the rest: as a difference it would lose the weak links of a stiff kernel.
    diagonal = np.s_[:: len(root) + 1]
    matrix.flat[diagonal] = 0
    matrix.flat[diagonal] = damping - (matrix @ root) / root
    return np.linalg.solve(matrix, (right / root).T).T / root


def _step_length(rows: Floats, columns: Floats, table: Floats, direction: Floats, reached: Floats) -> float:
    spread = float(direction.max() - direction.min())
    if spread < 1:
        return 1.0
    # The third derivative is at most `spread` times the second, so this length always descends.
    safe = math.log1p(spread) / spread
    slope = float((columns - reached) @ direction)
    length = min(1.0, 25 / float(np.abs(direction).max()))
    while length > safe and slope > 1e-14 * float(columns @ np.abs(direction)):
        change = rows @ np.log1p(table @ np.expm1(length * direction)) - length * (columns @ direction)
        if change <= -0.1 * length * slope:
            return length
        length /= 2
    return min(safe, 25 / float(np.abs(direction).max()))
