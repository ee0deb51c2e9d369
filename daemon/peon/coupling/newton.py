"""Search for the coupling (a joint table with given marginals) under which some features have given means.

`rows` (m,) and `columns` (n,) are the marginals, and a "feature" has a number for each cell. Multiplying the kernel
(the weights of the cells) by exp(Σ θ · feature) moves the means. The "strengths" θ that meet all of them solve a convex
problem, the dual of a maximum-entropy fit. It is solved by Newton's method with a trust region and step halving.
"""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from peon.arrays import Floats
from peon.coupling.scaling import scale, solve_laplacian
from peon.coupling.support import Support

_NEARLY_EXACT = 1e-11  # Below it, a step that fails does so by rounding, and halving it would not help.
_EXACT = 1e-13  # The scaling is no more precise than this, so Newton's method stops.
_MOST_HALVINGS = 40  # They shrink a step to 1e-12 of its length.
_PROGRESS = 0.8  # A step is taken, even if it overshoots, when it shrinks the squared miss to this share.
_STRONGEST = 1e11  # The widest span of Σ θ · feature: a tenth of what the scaling accepts.
_LEAST_CURVATURE = 1e-12  # It keeps a step finite where the means do not respond to θ.
_DAMPING = 1e-13  # It makes the scaling's singular Hessian solvable, and is too small to bend the step.


class Aims(NamedTuple):
    """The features (k, m, n), the mean that each must have, and the unit in which its miss is measured."""

    features: Floats
    wanted: Floats
    units: Floats


class NewtonTrial(NamedTuple):
    """A conditional table (m, n), the strengths that give it, and by how many units its worst mean is off."""

    table: Floats
    strengths: Floats
    miss: float


def means(rows: Floats, table: Floats, features: Floats) -> Floats:
    """Return the mean of one feature, or of each in a stack, under a conditional table."""
    return (table * features).sum(axis=-1) @ rows


def attempts(
    rows: Floats, columns: Floats, log_kernel: Floats, support: Support, aims: Aims, strengths: Floats
) -> Iterator[NewtonTrial]:
    """Yield the table of these strengths, and then that of each Newton step, for as long as a step can help."""
    features, wanted, units = aims
    table, logits = scale(rows, columns, log_kernel + np.tensordot(strengths, features, 1), support)
    gap = wanted - means(rows, table, features)
    reach = np.inf
    roots = np.sqrt(units)
    while True:
        miss = float(np.abs(gap / units).max())
        yield NewtonTrial(table, strengths, miss)
        if miss <= _EXACT:
            break
        # Beside a stiff kernel the means stand still over long stretches of θ. The floor makes the step long
        # there, and any step that does not overshoot is progress, since the problem is convex.
        curvatures, directions = np.linalg.eigh(_sensitivity(rows, table, features) / np.outer(roots, roots))
        step = directions @ ((gap / roots) @ directions / np.maximum(curvatures, _LEAST_CURVATURE)) / roots
        # The trust region lets θ grow about threefold in a step, so that it gets far without leaping there.
        longest = min(reach, 2 + 2 * np.abs(strengths).max())
        step /= max(1.0, np.abs(step).max() / longest)
        if np.abs(strengths + step) @ np.ptp(features, axis=(1, 2)) > _STRONGEST:
            break
        close = miss <= _NEARLY_EXACT
        for halvings in range(1 if close else _MOST_HALVINGS):  # noqa: B007
            # Added to the logits, a small step keeps the digits that the sum with a stiff kernel would round off.
            change = np.tensordot(step, features, 1)
            tried = scale(rows, columns, logits + change, support, moved=float(np.ptp(change)))
            new_gap = wanted - means(rows, tried.table, features)
            much_nearer = (new_gap / units) @ (new_gap / units) < _PROGRESS * ((gap / units) @ (gap / units))
            short_of_the_aim = new_gap @ step >= 0
            if much_nearer or (short_of_the_aim and not close):
                break
            step /= 2
        else:
            break
        (table, logits), gap, strengths = tried, new_gap, strengths + step
        # If twice this step overshot, the rest of the way is shorter than it. Remembering that makes a bisection.
        reach = np.abs(step).max() / 2 if halvings else 2 * reach


def _sensitivity(rows: Floats, table: Floats, features: Floats) -> Floats:
    """Return how fast each mean changes with each strength.

    That is the covariance of the features, less the part that the rows and the columns explain.
    """
    centred = features - (features * table).sum(axis=2, keepdims=True)
    weighted = centred * (table * rows[:, None])
    by_column = weighted.sum(axis=1)
    within_rows = np.tensordot(weighted, centred, ((1, 2), (1, 2)))
    return within_rows - by_column @ solve_laplacian(rows, table, by_column, _DAMPING).T
