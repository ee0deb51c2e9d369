"""Write a coupling (a joint table with given marginals) as a series of polynomials, and sum such a series.

Every coupling of the marginals p and q is p(x) · q(y) · Σ λ[k, l] · P_k(x) · Q_l(y), Lancaster's expansion. The
polynomials P are "orthonormal" under p: the mean of P_k · P_l is 1 if k = l, and otherwise 0; Q likewise under q. The
coefficients λ describe the dependence from coarse to fine, and λ[1, 1] is the correlation. The polynomials are built
by the Stieltjes procedure with repeated Gram-Schmidt orthogonalisation.
"""

from collections.abc import Sequence

import numpy as np
from numpy.typing import ArrayLike

from peon.arrays import Floats
from peon.coupling.inputs import masses, numbers, whole
from peon.coupling.problem import RELATIVE_TOLERANCE, TOLERANCE, CouplingError
from peon.coupling.tensors import with_tensors
from peon.errors import InputError

_Positions = Sequence[ArrayLike | None] | None

_ROUNDING = 1e-15  # What rounding may leave on a class without mass.
_PASSES = 3  # Two passes of Gram-Schmidt are usually enough, and the third is for very rare classes.


@with_tensors
def orthonormal_polynomials(
    marginal: ArrayLike, *, positions: ArrayLike | None = None, degree: int | None = None
) -> Floats:
    """Compute the polynomials that are orthonormal under a marginal.

    Args:
        marginal: The weights of the classes. They are scaled to sum to 1.
        positions: Where each class lies on the number line, by default at its index.
        degree: The highest degree wanted. It is at most, and by default, one below the number of classes with mass.

    Returns:
        A table whose row k holds the polynomial of degree k at each class. It is 0 at classes without mass.

    Raises:
        InputError: An argument is malformed, or two classes with mass have the same position.
        CouplingError: The polynomials cannot be computed precisely.

    Example:
        >>> from peon.coupling import orthonormal_polynomials
        >>> orthonormal_polynomials([1, 1]).tolist()
        [[1.0, 1.0], [-1.0, 1.0]]
    """
    weights = masses(marginal, "marginal", 1)
    occurring = weights > 0
    places = numbers(np.arange(len(weights)) if positions is None else positions, "positions", weights.shape)[occurring]
    if len(np.unique(places)) < len(places):
        raise InputError("Two classes have the same position. Set them apart, or merge them with pushforward.")
    count = len(places) if degree is None else min(whole(degree, "degree", 0) + 1, len(places))
    shares = weights[occurring]
    places = (places - shares @ places) / (np.ptp(places) or 1)
    polynomials = np.ones((count, len(places)))
    for k in range(1, count):
        # Powers are nearly parallel, so raise the last polynomial instead. Repeated passes remove the rounding.
        row = places * polynomials[k - 1]
        for _ in range(_PASSES):
            row -= (polynomials[:k] @ (shares * row)) @ polynomials[:k]
            row /= np.sqrt((shares * row) @ row) or 1
        polynomials[k] = row
    if not np.abs((polynomials * shares) @ polynomials.T - np.eye(count)).max() <= TOLERANCE:
        raise CouplingError("These polynomials can't be computed precisely. Lower the degree, or merge rare classes.")
    table = np.zeros((count, len(weights)))
    table[:, occurring] = polynomials
    return table


@with_tensors
def polynomial_coefficients(coupling: ArrayLike, *, positions: _Positions = None, degree: int | None = None) -> Floats:
    """Compute the coefficients of a coupling's series in the orthonormal polynomials of its marginals.

    Args:
        coupling: Weights with one axis for each variable. They are scaled to sum to 1.
        positions: For each axis, where its classes lie, or None for their indexes.
        degree: The highest degree on each axis. By default, all degrees are kept.

    Returns:
        An array whose entry [k, l, …] is the mean of the product of the polynomials of these degrees, one for each
        axis. With two axes, entry [1, 1] is the correlation.

    Raises:
        InputError: An argument is malformed, or two classes with mass have the same position.
        CouplingError: The polynomials cannot be computed precisely.

    Example:
        >>> from peon.coupling import polynomial_coefficients
        >>> float(polynomial_coefficients([[4, 1], [1, 4]])[1, 1].round(6))
        0.6
    """
    joint = result = masses(coupling, "coupling")
    for axis, places in enumerate(_positions_by_axis(positions, joint.ndim)):
        marginal = np.moveaxis(joint, axis, 0).reshape(joint.shape[axis], -1).sum(axis=1)
        result = np.tensordot(result, orthonormal_polynomials(marginal, positions=places, degree=degree), (0, 1))
    return result


@with_tensors
def polynomial_coupling(
    coefficients: ArrayLike, marginals: Sequence[ArrayLike], *, positions: _Positions = None
) -> Floats:
    """Build a coupling from its marginals and the coefficients of its series. This undoes `polynomial_coefficients`.

    Args:
        coefficients: An array with one axis for each variable, indexed by degree. The first entry must be 1, and
            those with only one degree above 0 must be 0.
        marginals: For each axis, the weights of its classes. They are scaled to sum to 1.
        positions: For each axis, where its classes lie, or None for their indexes.

    Returns:
        The joint probabilities, with one axis for each marginal.

    Raises:
        InputError: An argument is malformed, or the coefficients do not fit the marginals.
        CouplingError: The series gives a cell a negative probability, or cannot be computed precisely.

    Example:
        >>> from peon.coupling import polynomial_coupling
        >>> polynomial_coupling([[1, 0], [0, 0.2]], [[1, 1], [1, 1]]).round(6).tolist()
        [[0.3, 0.2], [0.2, 0.3]]
    """
    result = numbers(coefficients, "coefficients")
    if not hasattr(marginals, "__len__") or not 0 < result.ndim == len(marginals) or not result.size:
        raise InputError(f"coefficients has the shape {result.shape}. Give a list with one marginal for each axis.")
    _check_marginals_kept(result)
    for axis, (marginal, places) in enumerate(zip(marginals, _positions_by_axis(positions, result.ndim), strict=True)):
        weights = masses(marginal, f"marginals[{axis}]", 1)
        basis = orthonormal_polynomials(weights, positions=places, degree=len(result) - 1)
        if len(basis) < len(result):
            raise InputError(f"marginals[{axis}] allows degrees up to {len(basis) - 1}. Drop the higher coefficients.")
        result = np.tensordot(result, basis * weights, (0, 0))
    joint = np.maximum(result, 0)
    for axis in range(joint.ndim):
        others = tuple(other for other in range(joint.ndim) if other != axis)
        # Negative cells are set to 0 only where that leaves the marginals as they are, to within rounding.
        added = (joint - result).sum(axis=others)
        allowed = np.minimum(TOLERANCE, RELATIVE_TOLERANCE * joint.sum(axis=others) + _ROUNDING)
        if np.any(added > allowed):
            cell = [int(index) for index in np.unravel_index(result.argmin(), result.shape)]
            raise CouplingError(
                f"The series gives cell {cell} the negative probability {result.min():.3g}. "
                "Keep more degrees, or shrink the coefficients."
            )
    return joint


def _positions_by_axis(positions: _Positions, axes: int) -> Sequence[ArrayLike | None]:
    """Return one entry for each axis: the positions of its classes, or None for their indexes."""
    if positions is not None and (not hasattr(positions, "__len__") or len(positions) != axes):
        raise InputError(f"positions needs one entry for each of the {axes} axes: an array, or None for the indexes.")
    return [None] * axes if positions is None else positions


def _check_marginals_kept(coefficients: Floats) -> None:
    """Refuse coefficients that would change a marginal: a constant other than 1, or a term in one variable alone."""
    for axis, size in enumerate(coefficients.shape):
        edge = np.moveaxis(coefficients, axis, 0).reshape(size, -1)[:, 0]
        if np.abs(edge - (np.arange(size) == 0)).max() > TOLERANCE:
            raise InputError(
                f"These coefficients would change the marginal of axis {axis}. "
                "The first must be 1, and those with only one degree above 0 must be 0."
            )
