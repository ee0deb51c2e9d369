"""A coupling as independence times a series in the orthonormal polynomials of its marginals."""

from collections.abc import Sequence

import numpy as np
from numpy.typing import ArrayLike

from peon.arrays import Floats
from peon.coupling.inputs import masses, numbers, whole
from peon.coupling.problem import CouplingError
from peon.coupling.tensors import with_tensors
from peon.errors import InputError

_Positions = Sequence[ArrayLike | None] | None


@with_tensors
def orthonormal_polynomials(
    marginal: ArrayLike, *, positions: ArrayLike | None = None, degree: int | None = None
) -> Floats:
    """Row k is the polynomial of degree k at `positions`, by default the indexes. It is 0 on classes without mass.

    The last is of `degree`, or one below the number of classes with mass, if that is less.
    """
    weights = masses(marginal, "marginal", 1)
    live = weights > 0
    places = numbers(np.arange(len(weights)) if positions is None else positions, "positions", weights.shape)[live]
    if len(np.unique(places)) < len(places):
        raise InputError("Two classes have the same position. Set them apart, or merge them with pushforward.")
    count = len(places) if degree is None else min(whole(degree, "degree", 0) + 1, len(places))
    shares = weights[live]
    places = (places - shares @ places) / (np.ptp(places) or 1)
    found = np.ones((count, len(places)))
    for k in range(1, count):
        # Powers are nearly parallel, so raise the last polynomial instead. Repeated passes remove the rounding.
        row = places * found[k - 1]
        for _ in range(3):
            row -= (found[:k] @ (shares * row)) @ found[:k]
            row /= np.sqrt((shares * row) @ row) or 1
        found[k] = row
    if not np.abs((found * shares) @ found.T - np.eye(count)).max() <= 1e-9:
        raise CouplingError("These polynomials can't be computed precisely. Lower the degree, or merge rare classes.")
    table = np.zeros((count, len(weights)))
    table[:, live] = found
    return table


@with_tensors
def polynomial_coefficients(coupling: ArrayLike, *, positions: _Positions = None, degree: int | None = None) -> Floats:
    """Entry [k, l, …] is the expectation of the product of the polynomials of these degrees, one for each axis."""
    joint = result = masses(coupling, "coupling")
    for axis, places in enumerate(_each(positions, joint.ndim)):
        marginal = np.moveaxis(joint, axis, 0).reshape(joint.shape[axis], -1).sum(axis=1)
        result = np.tensordot(result, orthonormal_polynomials(marginal, positions=places, degree=degree), (0, 1))
    return result


@with_tensors
def polynomial_coupling(
    coefficients: ArrayLike, marginals: Sequence[ArrayLike], *, positions: _Positions = None
) -> Floats:
    """The coupling of `marginals` with these coefficients. A series that is no coupling of them is refused."""
    result = numbers(coefficients, "coefficients")
    if not hasattr(marginals, "__len__") or not 0 < result.ndim == len(marginals) or not result.size:
        raise InputError(f"coefficients has the shape {result.shape}. Give a list with one marginal for each axis.")
    _check_edges(result)
    for axis, (marginal, places) in enumerate(zip(marginals, _each(positions, result.ndim), strict=True)):
        weights = masses(marginal, f"marginals[{axis}]", 1)
        basis = orthonormal_polynomials(weights, positions=places, degree=len(result) - 1)
        if len(basis) < len(result):
            raise InputError(f"marginals[{axis}] allows degrees up to {len(basis) - 1}. Drop the higher coefficients.")
        result = np.tensordot(result, basis * weights, (0, 0))
    joint = np.maximum(result, 0)
    for axis in range(joint.ndim):
        others = tuple(other for other in range(joint.ndim) if other != axis)
        if np.any((joint - result).sum(axis=others) > np.minimum(1e-9, 1e-6 * joint.sum(axis=others) + 1e-15)):
            cell = [int(at) for at in np.unravel_index(result.argmin(), result.shape)]
            raise CouplingError(
                f"The series gives cell {cell} the negative probability {result.min():.3g}. "
                "Keep more degrees, or shrink the coefficients."
            )
    return joint


def _each(positions: _Positions, axes: int) -> Sequence[ArrayLike | None]:
    if positions is not None and (not hasattr(positions, "__len__") or len(positions) != axes):
        raise InputError(f"positions needs one entry for each of the {axes} axes: an array, or None for the indexes.")
    return [None] * axes if positions is None else positions


def _check_edges(coefficients: Floats) -> None:
    """The constant is 1, and a term in one variable alone would change that variable's marginal."""
    for axis, size in enumerate(coefficients.shape):
        edge = np.moveaxis(coefficients, axis, 0).reshape(size, -1)[:, 0]
        if np.abs(edge - (np.arange(size) == 0)).max() > 1e-9:
            raise InputError(
                f"These coefficients would change the marginal of axis {axis}. "
                "The first must be 1, and those with only one degree above 0 must be 0."
            )
