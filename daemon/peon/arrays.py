"""The kinds of array that pass between the layers."""

from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

Floats: TypeAlias = NDArray[np.float64]
Integers: TypeAlias = NDArray[np.integer[Any]]
Flags: TypeAlias = NDArray[np.bool_]


def leading_bits(values: Floats) -> NDArray[np.int64]:
    """Each number rounded to 36 bits, about eleven digits, without the 16 bits that follow."""
    return (np.ascontiguousarray(values + 0.0).view(np.int64) + (1 << 15)) >> 16
