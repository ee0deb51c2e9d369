"""Scale a kernel, which is a table of positive weights, until its rows and columns have given sums (the marginals).

`rows` (m,) and `columns` (n,) are the marginals. The result is a conditional table P, each of whose rows sums to 1:

    P[i, j] ∝ columns[j] · exp(log_kernel[i, j] + v[j]),  with v such that rows @ P = columns.

That v, the "shift", minimises the convex Σ rows[i] · log Σ_j columns[j] · exp(log_kernel[i, j] + v[j]) − columns · v.
"Logits" are the logarithm of the kernel with v added. A kernel is "stiff" if its logarithms span a wide range.

The methods:

- Sinkhorn sweeps (iterative proportional fitting) get near v, and Newton steps with Levenberg-Marquardt damping and
  an Armijo line search finish. Compare Brauer, Clason, Lorenz and Wirth, "A Sinkhorn-Newton method" (2017).
- A stiff kernel is approached through softer ones (ε-scaling), and a large v is absorbed into the logits. For both,
  see Schmitzer, "Stabilized sparse scaling algorithms for entropy regularized transport problems" (2019).
"""

import math
from typing import NamedTuple

import numpy as np

from peon.arrays import Flags, Floats
from peon.coupling.problem import CouplingError
from peon.coupling.support import Support

# Spans of the logits.
_SOFT = 30.0  # Up to this span, a kernel is scaled directly, with no softer one before it.
_STIFFEST = 1e12  # Beyond it, a double keeps fewer than four decimals of a logit.
_QUICK_GROWTH = 4.0  # The factor from one stage's span to the next, on the first try.
_CAREFUL_GROWTH = 2.0  # The same, once the quick approach has failed.

# Misses: by how much the worst column is off, relative to its mass.
_EXACT = 2e-15  # The aim, which is about ten rounding errors.
_ROUNDING_FLOOR = 1e-13  # Below it, a Newton step that gains nothing shows that only rounding is left.
_GOOD_ENOUGH = 1e-11  # A hundredth of what the solver's final check allows, so no second approach is needed.
_ROUGH = 0.05  # Enough for a stage that only gives the next one its start.
_FAR = 0.5  # Above it, Newton steps are unreliable, so they take turns with sweeps.
_SWEEP_GAIN = 0.1  # Sweeps go on for as long as each shrinks the miss to this share.

# These bound the time of a hopeless problem. The solver's final check refuses a result that they cut short.
_MOST_ABSORPTIONS = 12
_MOST_STEPS = 40

_LARGEST_SHIFT = 60  # A larger v is absorbed into the logits, long before exp(v) could overflow.
_LONGEST_STEP = 25  # The most that a Newton step changes v: it stays finite where the Hessian is nearly singular.
_DAMPING_PER_MISS = 0.01  # The damping fades with the miss, so that the last steps converge quadratically.
_LEAST_DAMPING = 1e-15  # Undamped, the Hessian is singular, since a constant added to v changes nothing.
_SUFFICIENT_DECREASE = 0.1  # Armijo's rule: a step must gain this share of what its slope promises.
_MEASURABLE_SLOPE = 1e-14  # A smaller relative slope is lost in rounding, so the line search could not judge it.

# Floors that keep a column whose mass has underflowed from causing a division by zero.
_LEAST_SHARE_REACHED = 1e-40
_LEAST_DIVISOR = 1e-320
_LEAST_COLUMN_MASS = 1e-300


class Scaled(NamedTuple):
    """A scaled kernel: the conditional table (m, n), and its logits, from which a later scaling can start."""

    table: Floats
    logits: Floats


def scale(rows: Floats, columns: Floats, log_kernel: Floats, support: Support, moved: float | None = None) -> Scaled:
    """Return the table with these marginals that is nearest to the kernel and uses only the cells of `support`.

    All masses must be above 0. If the kernel is the logits of an earlier result plus a change, `moved` is the span of
    that change. The approach then starts only as soft as the change needs.
    """
    columns = support.balanced(rows, columns)
    used = columns > 0
    if used.all():
        return _anneal(rows, columns, log_kernel, support.cells, moved)
    table, logits = np.zeros((2, *log_kernel.shape))
    table[:, used], logits[:, used] = _anneal(rows, columns[used], log_kernel[:, used], support.cells[:, used], moved)
    return Scaled(table, logits)


def _anneal(rows: Floats, columns: Floats, log_kernel: Floats, cells: Flags, moved: float | None) -> Scaled:
    """Scale a softened kernel, and stiffen it stage by stage. If that misses, start again with smaller stages."""
    # Rows are many and short, and NumPy reduces them faster if the array lies in memory column by column.
    logits = np.array(log_kernel, order="F")
    logits[~cells] = -np.inf
    logits -= logits.max(axis=1, keepdims=True)
    stiffness = -float(logits.min() if cells.all() else logits.min(where=cells, initial=0))
    approaches = [(stiffness, _QUICK_GROWTH, _ROUGH), (stiffness, _CAREFUL_GROWTH, _GOOD_ENOUGH)]
    if moved is not None:
        approaches.insert(0, (min(moved, stiffness), _QUICK_GROWTH, _ROUGH))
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
    """Find v and add it to the logits, in place. Return their table, and the largest relative miss of a column."""
    log_columns = np.log(columns)
    for _ in range(_MOST_ABSORPTIONS):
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
    """Improve v until it is done, or so large that it must be absorbed. Return v, the miss, and whether it is done."""
    shift, miss = np.zeros(len(columns)), math.inf
    least_reached = columns * _LEAST_SHARE_REACHED
    sweeping = True
    for step in range(_MOST_STEPS):
        factors = np.exp(shift)
        totals = kernel @ factors
        reached = np.maximum(factors * ((rows / totals) @ kernel), least_reached)
        last_miss, miss = miss, float(np.abs(reached / columns - 1).max())
        stalled = not sweeping and last_miss <= miss <= _ROUNDING_FLOOR
        if miss <= tolerance or stalled:
            return shift, miss, True
        # A sweep costs a fraction of a Newton step, and on a soft kernel each gains a digit or more.
        sweeping = sweeping and miss <= _SWEEP_GAIN * last_miss
        if sweeping or (miss > _FAR and step % 2 == 0):
            shift = shift + np.log(columns / np.maximum(reached, _LEAST_DIVISOR))
        else:
            table = kernel * factors
            table /= totals[:, None]
            damping = max(min(miss, 1) * _DAMPING_PER_MISS, _LEAST_DAMPING)
            direction = solve_laplacian(rows, table, columns - reached, damping)
            shift = shift + _step_length(rows, columns, table, direction, reached) * direction
        if np.abs(shift).max() > _LARGEST_SHIFT:
            break
    return shift, miss, False


def solve_laplacian(rows: Floats, table: Floats, right: Floats, damping: float) -> Floats:
    """Return the change x of v that, to first order, changes the column masses by `right`, which is (n,) or (k, n).

    This solves (H + damping · diag(column masses)) x = right. The Hessian H is the Laplacian of a graph that links
    two columns by the mass of the rows that they share.
    """
    root = np.sqrt(np.maximum(rows @ table, _LEAST_COLUMN_MASS))
    weighted = table * np.sqrt(rows)[:, None]
    weighted /= root
    matrix = -(weighted.T @ weighted)
    # The diagonal is summed from the rest: as a difference it would lose the weak links of a stiff kernel.
    diagonal = np.s_[:: len(root) + 1]
    matrix.flat[diagonal] = 0
    matrix.flat[diagonal] = damping - (matrix @ root) / root
    return np.linalg.solve(matrix, (right / root).T).T / root


def _step_length(rows: Floats, columns: Floats, table: Floats, direction: Floats, reached: Floats) -> float:
    """Return how much of a Newton step to take: halve it until it gains enough, or is short enough to be safe."""
    spread = float(direction.max() - direction.min())
    if spread < 1:
        return 1.0
    # The third derivative is at most `spread` times the second, so this length always descends.
    safe = math.log1p(spread) / spread
    slope = float((columns - reached) @ direction)
    longest = _LONGEST_STEP / float(np.abs(direction).max())
    length = min(1.0, longest)
    while length > safe and slope > _MEASURABLE_SLOPE * float(columns @ np.abs(direction)):
        change = rows @ np.log1p(table @ np.expm1(length * direction)) - length * (columns @ direction)
        if change <= -_SUFFICIENT_DECREASE * length * slope:
            return length
        length /= 2
    return min(safe, longest)
