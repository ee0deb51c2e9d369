"""Let the coupling functions, which compute with NumPy, take and return PyTorch and TensorFlow tensors.

The back ends of POT, the optimal transport library, do the converting. Neither framework is imported here.
"""

import functools
import sys
import warnings
from collections.abc import Callable
from typing import Any, ParamSpec

import numpy as np

from peon.arrays import Floats
from peon.errors import InputError

P = ParamSpec("P")

_DEEPEST_LIST = 3  # Tensors are looked for in lists this deep. The limit ends the search in a list that holds itself.


def with_tensors(function: Callable[P, Floats]) -> Callable[P, Any]:
    """Wrap a function so that, given any tensor, it returns a float64 tensor of that framework on the same device."""

    @functools.wraps(function)
    def converting(*arguments: P.args, **options: P.kwargs) -> Any:
        kinds = _tensor_types()
        tensors: list[Any] = []

        def without_tensors(given: Any, depth: int = 0) -> Any:
            """Return the argument with its tensors turned into arrays, and note each in `tensors`."""
            if isinstance(given, kinds):
                # POT knows TensorFlow's tensors, but not its variables.
                tensors.append(given.read_value() if hasattr(given, "read_value") else given)
                return _to_numpy(tensors[-1])
            if kinds and isinstance(given, list | tuple) and depth < _DEEPEST_LIST:
                return [without_tensors(part, depth + 1) for part in given]
            return given

        result = function(
            *map(without_tensors, arguments), **{name: without_tensors(given) for name, given in options.items()}
        )
        if not tensors:
            return result
        if len({type(_backend(tensor)) for tensor in tensors}) > 1:
            raise InputError("The arguments mix PyTorch and TensorFlow tensors. Pass those of one framework.")
        tensor = _backend(tensors[0]).from_numpy(np.ascontiguousarray(result))
        return tensor.to(tensors[0].device) if hasattr(tensor, "to") else tensor

    return converting


def _tensor_types() -> tuple[type, ...]:
    """Return the tensor classes of the frameworks that are loaded. A caller with a tensor has loaded its own."""
    homes = (("torch", "Tensor"), ("tensorflow", "Tensor"), ("tensorflow", "Variable"))
    return tuple(kind for module, name in homes if (kind := getattr(sys.modules.get(module), name, None)))


def _to_numpy(tensor: Any) -> Any:
    # NumPy has no bfloat16, and every other float fits into a double.
    widened = tensor.double() if hasattr(tensor, "double") and tensor.is_floating_point() else tensor
    return _backend(tensor).to_numpy(widened)


def _backend(tensor: Any) -> Any:
    """Return POT's converter for the framework of this tensor."""
    from ot.backend import get_backend

    try:
        with warnings.catch_warnings():
            # It asks for TensorFlow's NumPy behaviour, which converting does without.
            warnings.filterwarnings("ignore", "To use TensorflowBackend")
            return get_backend(tensor)
    except ValueError:
        raise InputError("POT's back end for these tensors is switched off. Pass NumPy arrays instead.") from None
