"""Checking what callers pass to the public functions. Every array enters through `numbers`."""

import operator
from typing import SupportsIndex

import numpy as np
from numpy.typing import ArrayLike

from peon.arrays import Floats
from peon.errors import InputError
from peon.wording import counted


def numbers(given: ArrayLike, name: str, shape: tuple[int, ...] | None = None) -> Floats:
    """A copy as finite floats, of this shape if one is named."""
    try:
        array = np.asarray(given)
        if array.dtype.kind not in "biufO":
            raise TypeError
        array = array.astype(np.float64)
    except (TypeError, ValueError, OverflowError):
        raise InputError(f"{name} must hold real numbers, in rows of equal length.") from None
    if shape is not None and array.shape != shape:
        wanted = f"the shape {shape}, to match the classes" if shape else "to be one number"
        raise InputError(f"{name} has the shape {array.shape}, but needs {wanted}.")
    if not (np.abs(array) <= 1e100).all():
        raise InputError(f"{name} holds NaN, or a number that is infinite or above 1e100. Use finite numbers.")
    return array


def non_negative(given: ArrayLike, name: str, shape: tuple[int, ...] | None = None) -> Floats:
    """Numbers from 0 up."""
    array = numbers(given, name, shape)
    if (array < 0).any():
        raise InputError(f"{name} holds the negative number {array.min():g}. Use 0 or more.")
    return array


def masses(given: ArrayLike, name: str, axes: int | None = None) -> Floats:
    """Weights scaled to sum to 1, with this many axes, or else with any number from one up."""
    array = non_negative(given, name)
    if array.ndim == 0 or axes not in (None, array.ndim):
        raise InputError(f"{name} has the shape {array.shape}, but needs {counted(axes or 1, 'axis', 'axes')}.")
    if not array.any():
        raise InputError(f"{name} has no weight above 0, so nothing could occur. Give a class some weight.")
    return array / array.sum()


def whole(given: SupportsIndex, name: str, least: int, most: int | None = None) -> int:
    """A whole number in a range."""
    reach = f"from {least} up" if most is None else f"from {least} to {most}"
    refusal = InputError(f"{name} is {given!r}, but must be a whole number {reach}.")
    try:
        number = operator.index(given)
    except TypeError:
        raise refusal from None
    if number < least or (most is not None and number > most):
        raise refusal
    return number
