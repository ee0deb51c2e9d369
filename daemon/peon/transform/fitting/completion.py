"""Estimating a joint distribution from rows in which some labels are missing, by maximum likelihood.

The table has an axis for each label, whose last level counts the rows that lack it. The first axes are the wanted
variables. The others are labels that tell something about the missing ones. No arrow is assumed: every combination of
classes has a probability of its own. That is right if whether a label is missing depends only on the labels that the
row does have ("missing at random").
"""

import functools

import numpy as np
from scipy import sparse, stats
from scipy.sparse.linalg import splu

from peon.arrays import Flags, Floats
from peon.coupling.problem import CouplingError
from peon.transform.fitting.result import CONFIDENCE

_PRIOR_CASES = 1e-3
"""This much of a case is spread over all cells, so that the likelihood has one peak."""
_EM_STEPS, _MOST_NEWTON_STEPS, _MOST_HALVINGS = 30, 500, 30
_LONGEST_STEP = 2.0
"""The most by which one step changes the logarithm of a probability."""
_ABSOLUTE_GAIN, _RELATIVE_GAIN = 1e-8, 1e-13
"""The search ends when a step promises to raise the log-likelihood by less than this."""


class Completion:
    """The estimated joint distribution of some wanted variables, with its uncertainty.

    A part of the domain in which a wanted label was never given is unknown. The estimate takes it to be like the rest,
    and the intervals allow it to be anything.

    Attributes:
        shares: The probability of each combination of the wanted variables' classes.
        unknown: The share of the instances that lie in an unknown part.
        weights: For each cell of the table, how much more a row in it counts than the average row of its classes.
    """

    def __init__(self, table: Floats, wanted: int, crowding: float, at_random: bool = True) -> None:
        """Estimate from `table`, whose first `wanted` axes are the wanted variables. It needs a complete row.

        `crowding` is the number of instances that are worth one independent case. Without `at_random`, every row that
        lacks a wanted label is unknown.
        """
        axes = range(table.ndim)
        levels = [np.flatnonzero(np.moveaxis(table, axis, 0)[:-1].any(axis=tuple(axes[1:]))) for axis in axes]
        seen = table[np.ix_(*([*kept, -1] for kept in levels))]
        complete = seen[(slice(-1),) * table.ndim]
        joint, information = _most_likely(seen)
        shape = tuple(size - 1 for size in table.shape[:wanted])
        cells = np.meshgrid(*levels, indexing="ij")
        self._places = np.ravel_multi_index(tuple(cells[:wanted]), shape).ravel()
        known = functools.reduce(np.logical_and, (complete.any(axis=axis, keepdims=True) for axis in range(wanted)))
        self._joint = joint.ravel()
        self._known = (joint * known).ravel()
        self._solver, self._crowding = splu(information), crowding
        rows = np.maximum(complete.sum(axis=wanted - 1, keepdims=True), 1)
        # For each cell, the share of the domain for which one labelled case in it stands.
        one_case = crowding * known * joint.sum(axis=wanted - 1, keepdims=True) / rows
        self._one_case = np.broadcast_to(one_case, joint.shape).ravel()
        self._doubt = 0.0 if at_random else 1 - table[(slice(-1),) * wanted].sum() / table.sum()
        self.unknown = max(self._doubt, 1 - float(self._known.sum()))
        masses = np.bincount(self._places, self._known, np.prod(shape))
        counts = np.bincount(self._places, complete.ravel(), masses.size)
        self.shares = (masses / masses.sum()).reshape(shape)
        self.weights = np.ones(table.shape)
        rows_per_mass = (counts / np.where(masses > 0, masses, 1))[self._places].reshape(joint.shape)
        self.weights[np.ix_(*levels)] = joint * rows_per_mass / np.maximum(complete, 1)

    def variance(self, values: Floats, within: Flags | None = None) -> float:
        """Compute the variance of the estimated mean of `values`, which has a number for each cell of `shares`.

        With `within`, the mean is taken over the flagged cells only.
        """
        masses = self._known if within is None else self._known * within.ravel()[self._places]
        masses, by_cell = masses / masses.sum(), values.ravel()[self._places]
        slope = masses * (by_cell - masses @ by_cell)
        return max(0.0, self._crowding * float(slope @ self._solver.solve(slope)))

    def limits(self, row: tuple[int, ...] = ()) -> Floats:
        """Compute the lower and upper confidence limits of the last variable's shares, given the others' classes."""
        within = np.zeros(self.shares.shape, dtype=bool)
        within[row] = True
        inside = within.ravel()[self._places]
        if not (mass := float(self._known[inside].sum())):
            return np.outer([0, 1], np.ones(self.shares.shape[-1]))
        variances = []
        for index in range(self.shares.shape[-1]):
            hit = np.zeros(self.shares.shape)
            hit[(*row, index)] = 1
            variances.append(self.variance(hit, within))
        shares, one_case = self.shares[row] / self.shares[row].sum(), float(self._one_case[inside].max()) / mass
        unknown = 1.0 if self._doubt and row else max(self._doubt, 1 - mass / float(self._joint[inside].sum()))
        # The lower limit of a share is what the upper limit of the other classes leaves.
        others, own = (_upper_limit(part, np.array(variances), one_case) for part in (1 - shares, shares))
        return np.clip([(1 - others) * (1 - unknown), own * (1 - unknown) + unknown], 0, 1)


def _upper_limit(shares: Floats, variances: Floats, one_case: float) -> Floats:
    """Compute upper confidence limits from a beta distribution, after adding one case of the largest weight.

    For equal weights this is very nearly Clopper-Pearson. The added case keeps the limit honest where a few labelled
    rows stand for many, and happen to agree.
    """
    means = np.clip((shares + one_case) / (1 + one_case), 0, 1 - 1e-15)
    spreads = (variances + (one_case * (1 - means)) ** 2) / (1 + one_case) ** 2
    sizes = np.maximum(means * (1 - means) / spreads - 1, 1)
    limits = stats.beta.isf((1 - CONFIDENCE) / 2, means * sizes, (1 - means) * sizes)
    return np.where(shares > 1 - 1e-9, 1, np.maximum(limits, shares))


def _most_likely(table: Floats) -> tuple[Floats, sparse.csc_matrix]:
    """Find the most likely joint distribution, and the observed information about its logarithms.

    A few steps of expectation-maximisation come near it. Newton's method finishes, since those steps crawl where
    nearly all labels are missing.
    """
    shape = tuple(size - 1 for size in table.shape)
    counts = table.copy()
    counts[(slice(-1),) * table.ndim] += _PRIOR_CASES / np.prod(shape)
    counts[(-1,) * table.ndim] = 0
    # `fits` has a row for each pattern of labels that occurs, and flags the cells that agree with it.
    by_axis = (sparse.vstack([sparse.identity(size), np.ones((1, size))], format="csr") for size in shape)
    fits = functools.reduce(lambda left, right: sparse.kron(left, right, format="csr"), by_axis)
    fits, counts = fits[np.flatnonzero(counts)], counts[counts > 0]
    total, joint = counts.sum(), np.full(fits.shape[1], 1 / fits.shape[1])
    for _ in range(_EM_STEPS):
        joint *= fits.T @ (counts / (fits @ joint)) / total
    for _ in range(_MOST_NEWTON_STEPS):
        patterns = fits @ joint
        slope = joint * (fits.T @ (counts / patterns) - total)
        scaled = sparse.diags(np.sqrt(counts) / patterns) @ fits @ sparse.diags(joint)
        information = sparse.csc_matrix(scaled.T @ scaled + sparse.diags(np.maximum(-slope, 0) + 1e-12 * total * joint))
        step = splu(information).solve(slope)
        if step @ slope < _ABSOLUTE_GAIN + _RELATIVE_GAIN * total:
            return (joint / joint.sum()).reshape(shape), information
        for _ in range(_MOST_HALVINGS):
            change = joint * np.expm1(np.clip(step, -_LONGEST_STEP, _LONGEST_STEP))
            if counts @ np.log1p(fits @ change / patterns) >= total * change.sum():
                break
            step /= 2
        joint = joint + change
    raise CouplingError("The shares that the missing labels hide could not be found precisely.")
