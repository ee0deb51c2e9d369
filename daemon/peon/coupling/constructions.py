"""New distributions from old ones: along a map between classes, and along a shared variable."""

import numpy as np
from numpy.typing import ArrayLike

from peon import limits
from peon.arrays import Floats, Integers
from peon.coupling.inputs import masses, numbers, whole
from peon.coupling.tensors import with_tensors
from peon.errors import InputError


@with_tensors
def pushforward(distribution: ArrayLike, mapping: ArrayLike, *, size: int | None = None, axis: int = 0) -> Floats:
    """Merge classes along `axis`: class i becomes `mapping[i]`, one of `size`, by default the highest plus 1."""
    table = masses(distribution, "distribution")
    axis = _axis(axis, "axis", table)
    most = limits.TABLE_CELLS if size is None else whole(size, "size", 1)
    images = _images(mapping, table.shape[axis], most)
    table = np.moveaxis(table, axis, 0)
    merged = np.zeros((int(images.max()) + 1 if size is None else most, *table.shape[1:]))
    np.add.at(merged, images, table)
    return np.moveaxis(merged, 0, axis)


@with_tensors
def pullback(coupling: ArrayLike, marginal: ArrayLike, mapping: ArrayLike, *, axis: int = 0) -> Floats:
    """Split merged classes again, in proportion to `marginal`. Along `axis`, `coupling` must have its pushforward."""
    table, fine = masses(coupling, "coupling"), masses(marginal, "marginal", 1)
    axis = _axis(axis, "axis", table)
    images = _images(mapping, len(fine), table.shape[axis])
    table = np.moveaxis(table, axis, 0)
    merged = np.bincount(images, fine, len(table)).astype(float)
    spread = _given(table, merged, "coupling and the pushforward of marginal")[images] * fine[:, None]
    return np.moveaxis(spread.reshape(len(fine), *table.shape[1:]), 0, axis)


@with_tensors
def glue(first: ArrayLike, second: ArrayLike, *, axes: tuple[int, int] = (0, 0)) -> Floats:
    """Join two couplings that share the variable at `axes`, so that their other variables are independent given it.

    The result has the axes of `first`, and then the other axes of `second`.
    """
    left, right = masses(first, "first"), masses(second, "second")
    if not isinstance(axes, tuple | list) or len(axes) != 2:
        raise InputError(f"axes is {axes!r}. Name the shared axis of first and that of second, like (1, 0).")
    axis = _axis(axes[0], "axes[0]", left)
    left, right = np.moveaxis(left, axis, 0), np.moveaxis(right, _axis(axes[1], "axes[1]", right), 0)
    if len(left) != len(right):
        raise InputError(f"The shared variable has {len(left)} classes in first, {len(right)} in second. Check axes.")
    flat = left.reshape(len(left), -1)
    glued = flat[:, :, None] * _given(right, flat.sum(axis=1), "second and first")[:, None, :]
    return np.moveaxis(glued.reshape(*left.shape, *right.shape[1:]), 0, axis)


def _axis(axis: int, name: str, table: Floats) -> int:
    return whole(axis, name, -table.ndim, table.ndim - 1) % table.ndim


def _images(mapping: ArrayLike, classes: int, size: int) -> Integers:
    images = numbers(mapping, "mapping", (classes,))
    if (wrong := images[(images % 1 != 0) | (images < 0) | (images >= size)]).size:
        raise InputError(f"mapping holds {wrong[0]:g}. Map each class to an index from 0 to {size - 1:,}.")
    return images.astype(np.intp)


def _given(table: Floats, marginal: Floats, who: str) -> Floats:
    """The other axes, flattened, given the first, whose marginal must be `marginal`. 0/0 is 0."""
    flat = table.reshape(len(table), -1)
    own = flat.sum(axis=1)
    # As loose as single precision needs, but relative, so that no rare class is lost unnoticed.
    if (wrong := np.flatnonzero(np.abs(own - marginal) > 1e-6 * marginal + 1e-12)).size:
        at = wrong[0]
        raise InputError(
            f"{who} disagree: class {at} of the shared variable has {own[at]:.9g} in one and {marginal[at]:.9g} in "
            "the other. Build both from the same marginal, and check the axis."
        )
    return flat / np.where(own > 0, own, 1)[:, None]
