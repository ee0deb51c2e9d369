"""Make new distributions from old ones: merge classes, split them again, or join two tables on a shared variable.

A distribution is an array of probabilities with one axis for each variable, and one index for each of its classes. Its
sums along one axis are that variable's marginal. A coupling is a distribution of several variables.
"""

import numpy as np
from numpy.typing import ArrayLike

from peon import limits
from peon.arrays import Floats, Integers
from peon.coupling.inputs import masses, numbers, whole
from peon.coupling.problem import RELATIVE_TOLERANCE
from peon.coupling.tensors import with_tensors
from peon.errors import InputError

# Two marginals agree within these. That is as loose as single precision needs, but relative, so that no rare class
# is lost unnoticed.
_ABSOLUTE_TOLERANCE = 1e-12


@with_tensors
def pushforward(distribution: ArrayLike, mapping: ArrayLike, *, size: int | None = None, axis: int = 0) -> Floats:
    """Merge classes of one variable, adding up their probabilities.

    Args:
        distribution: Weights with any number of axes. They are scaled to sum to 1.
        mapping: For each class along `axis`, the index of the class that it becomes.
        size: The number of new classes. By default it is the highest index in `mapping` plus 1.
        axis: The axis of the variable whose classes are merged.

    Returns:
        The distribution, with the new classes along `axis`.

    Raises:
        InputError: An argument is malformed, or `mapping` does not fit the classes.

    Example:
        >>> from peon.coupling import pushforward
        >>> pushforward([1, 1, 2], [0, 1, 1]).tolist()
        [0.25, 0.75]
    """
    table = masses(distribution, "distribution")
    axis = _checked_axis(axis, "axis", table)
    most = limits.TABLE_CELLS if size is None else whole(size, "size", 1)
    targets = _checked_mapping(mapping, table.shape[axis], most)
    table = np.moveaxis(table, axis, 0)
    merged = np.zeros((int(targets.max()) + 1 if size is None else most, *table.shape[1:]))
    np.add.at(merged, targets, table)
    return np.moveaxis(merged, 0, axis)


@with_tensors
def pullback(coupling: ArrayLike, marginal: ArrayLike, mapping: ArrayLike, *, axis: int = 0) -> Floats:
    """Split merged classes again, in proportion to the marginal that they had before `pushforward`.

    Args:
        coupling: Weights with the merged classes along `axis`. They are scaled to sum to 1.
        marginal: The weights of the classes before merging.
        mapping: For each class of `marginal`, the index of its merged class.
        axis: The axis of the merged variable.

    Returns:
        The coupling, with the classes of `marginal` along `axis`.

    Raises:
        InputError: An argument is malformed, or merging `marginal` does not give the marginal of `coupling`.

    Example:
        >>> from peon.coupling import pullback
        >>> pullback([[1, 0], [0, 1]], [1, 1, 2], [0, 0, 1]).tolist()
        [[0.25, 0.0], [0.25, 0.0], [0.0, 0.5]]
    """
    table, fine = masses(coupling, "coupling"), masses(marginal, "marginal", 1)
    axis = _checked_axis(axis, "axis", table)
    targets = _checked_mapping(mapping, len(fine), table.shape[axis])
    table = np.moveaxis(table, axis, 0)
    merged = np.bincount(targets, fine, len(table)).astype(float)
    spread = _conditional(table, merged, "coupling and the pushforward of marginal")[targets] * fine[:, None]
    return np.moveaxis(spread.reshape(len(fine), *table.shape[1:]), 0, axis)


@with_tensors
def glue(first: ArrayLike, second: ArrayLike, *, axes: tuple[int, int] = (0, 0)) -> Floats:
    """Join two couplings that share a variable, so that their other variables are independent given that one.

    Args:
        first: The weights p(x, y), with any number of axes. They are scaled to sum to 1.
        second: The weights p(x, z), likewise.
        axes: The axis of the shared variable x in `first`, and its axis in `second`.

    Returns:
        p(x, y) · p(x, z) / p(x), with the axes of `first`, and then the other axes of `second`.

    Raises:
        InputError: An argument is malformed, or the two give the shared variable different marginals.

    Example:
        >>> from peon.coupling import glue
        >>> glue([[1, 1], [0, 2]], [[1, 0], [0, 1]]).tolist()
        [[[0.25, 0.0], [0.25, 0.0]], [[0.0, 0.0], [0.0, 0.5]]]
    """
    left, right = masses(first, "first"), masses(second, "second")
    if not isinstance(axes, tuple | list) or len(axes) != 2:
        raise InputError(f"axes is {axes!r}. Name the shared axis of first and that of second, like (1, 0).")
    axis = _checked_axis(axes[0], "axes[0]", left)
    left, right = np.moveaxis(left, axis, 0), np.moveaxis(right, _checked_axis(axes[1], "axes[1]", right), 0)
    if len(left) != len(right):
        raise InputError(f"The shared variable has {len(left)} classes in first, {len(right)} in second. Check axes.")
    flat = left.reshape(len(left), -1)
    glued = flat[:, :, None] * _conditional(right, flat.sum(axis=1), "second and first")[:, None, :]
    return np.moveaxis(glued.reshape(*left.shape, *right.shape[1:]), 0, axis)


def _checked_axis(axis: int, name: str, table: Floats) -> int:
    """Return the axis counted from 0, or refuse one that the table does not have."""
    return whole(axis, name, -table.ndim, table.ndim - 1) % table.ndim


def _checked_mapping(mapping: ArrayLike, classes: int, size: int) -> Integers:
    """Return the mapping as integers. It must give each of the classes an index below `size`."""
    targets = numbers(mapping, "mapping", (classes,))
    if (wrong := targets[(targets % 1 != 0) | (targets < 0) | (targets >= size)]).size:
        raise InputError(f"mapping holds {wrong[0]:g}. Map each class to an index from 0 to {size - 1:,}.")
    return targets.astype(np.intp)


def _conditional(table: Floats, marginal: Floats, names: str) -> Floats:
    """Return, for each class of the first axis, the distribution of all other axes, flattened. 0/0 counts as 0.

    The first axis must have this marginal. If not, the error calls the two sides `names`.
    """
    flat = table.reshape(len(table), -1)
    totals = flat.sum(axis=1)
    allowed = RELATIVE_TOLERANCE * marginal + _ABSOLUTE_TOLERANCE
    if (wrong := np.flatnonzero(np.abs(totals - marginal) > allowed)).size:
        index = wrong[0]
        raise InputError(
            f"{names} disagree: class {index} of the shared variable has {totals[index]:.9g} in one and "
            f"{marginal[index]:.9g} in the other. Build both from the same marginal, and check the axis."
        )
    return flat / np.where(totals > 0, totals, 1)[:, None]
