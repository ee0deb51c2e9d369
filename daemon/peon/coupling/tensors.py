"""PyTorch and TensorFlow tensors in and out, through POT's back ends. Neither framework is imported here."""

import functools
import sys
import warnings
from collections.abc import Callable
from typing import Any, ParamSpec

import numpy as np

from peon.arrays import Floats
from peon.errors import InputError

P = ParamSpec("P")


def with_tensors(function: Callable[P, Floats]) -> Callable[P, Any]:
    """Given any tensor, the function returns one of that framework, in float64 and on the first one's device."""

    @functools.wraps(function)
    def converting(*arguments: P.args, **options: P.kwargs) -> Any:
        kinds = _tensor_types()
        found: list[Any] = []

        def plain(given: Any, depth: int = 0) -> Any:
            if isinstance(given, kinds):
                # POT knows TensorFlow's tensors, but not its variables.
                found.append(given.read_value() if hasattr(given, "read_value") else given)
                return _array(found[-1])
            if kinds and isinstance(given, list | tuple) and depth < 3:
                return [plain(part, depth + 1) for part in given]
            return given

        result = function(*map(plain, arguments), **{name: plain(given) for name, given in options.items()})
        if not found:
            return result
        if len({type(_backend(tensor)) for tensor in found}) > 1:
            raise InputError("The arguments mix PyTorch and TensorFlow tensors. Pass those of one framework.")
        tensor = _backend(found[0]).from_numpy(np.ascontiguousarray(result))
        return tensor.to(found[0].device) if hasattr(tensor, "to") else tensor

    return converting


def _tensor_types() -> tuple[type, ...]:
    """Whoever holds a tensor has loaded its framework."""
    homes = (("torch", "Tensor"), ("tensorflow", "Tensor"), ("tensorflow", "Variable"))
    return tuple(kind for module, name in homes if (kind := getattr(sys.modules.get(module), name, None)))


def _array(tensor: Any) -> Any:
    # NumPy has no bfloat16, and every other float fits into a double.
    widened = tensor.double() if hasattr(tensor, "double") and tensor.is_floating_point() else tensor
    return _backend(tensor).to_numpy(widened)


def _backend(tensor: Any) -> Any:
    from ot.backend import get_backend

    try:
        with warnings.catch_warnings():
            # It asks for TensorFlow's NumPy behaviour, which converting does without.
            warnings.filterwarnings("ignore", "To use TensorflowBackend")
            return get_backend(tensor)
    except ValueError:
        raise InputError("POT's back end for these tensors is switched off. Pass NumPy arrays instead.") from None
