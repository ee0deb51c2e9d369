"""Check the arguments of the public coupling functions, and turn them into arrays.

Each check takes the argument and its `name`, and raises an InputError that says the name. Every array enters through
`numbers`.
"""

import operator
from typing import SupportsIndex

import numpy as np
from numpy.typing import ArrayLike

from peon.arrays import Floats
from peon.errors import InputError
from peon.wording import counted

_LARGEST = 1e100  # Products of up to three such numbers are still finite.


def numbers(given: ArrayLike, name: str, shape: tuple[int, ...] | None = None) -> Floats:
    """Return a copy as an array of finite floats. If `shape` is given, it must have that shape."""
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
    if not (np.abs(array) <= _LARGEST).all():
        raise InputError(f"{name} holds NaN, or a number that is infinite or above 1e100. Use finite numbers.")
    return array


def non_negative(given: ArrayLike, name: str, shape: tuple[int, ...] | None = None) -> Floats:
    """Return a copy as an array of finite floats, none of which may be negative."""
    array = numbers(given, name, shape)
    if (array < 0).any():
        raise InputError(f"{name} holds the negative number {array.min():g}. Use 0 or more.")
    return array


def masses(given: ArrayLike, name: str, axes: int | None = None) -> Floats:
    """Return weights scaled to sum to 1. They must have `axes` axes, or at least one if that is None."""
    array = non_negative(given, name)
    if array.ndim == 0 or axes not in (None, array.ndim):
        raise InputError(f"{name} has the shape {array.shape}, but needs {counted(axes or 1, 'axis', 'axes')}.")
    if not array.any():
        raise InputError(f"{name} has no weight above 0, so nothing could occur. Give a class some weight.")
    return array / array.sum()


def whole(given: SupportsIndex, name: str, least: int, most: int | None = None) -> int:
    """Return the argument as an int. It must be a whole number from `least` to `most`, both included."""
    reach = f"from {least} up" if most is None else f"from {least} to {most}"
    refusal = InputError(f"{name} is {given!r}, but must be a whole number {reach}.")
    try:
        number = operator.index(given)
    except TypeError:
        raise refusal from None
    if number < least or (most is not None and number > most):
        raise refusal
    return number
