"""This module lets a compile for the screen take over the joint distributions of the compile before it.

An edit changes every joint downstream, but its effect fades until only the last bits differ. A joint that comes out the
same but for rounding is replaced by the earlier one. What is worked out from it then has the very inputs that it had
before, and is taken over too, so the work ends where the effect does.

The results depend on the earlier compiles in their last bits. Test cases and verdicts must do without this module.
"""

from collections.abc import Callable, Hashable, Sequence
from operator import is_
from typing import Any

from peon.arrays import Floats

_ROUNDING = 1e-14
"""Probabilities with no more than this relative difference count as the same. A zero only equals a zero."""
_MOST_CELLS = 4_000_000
"""Beyond this many cells, nothing more is kept for the next compile."""
_OVERHEAD_CELLS = 60
"""What a step is taken to cost besides its tables."""


class Reuse:
    """The steps of one compile, and those of an earlier one that it may take over."""

    def __init__(self, earlier: "Reuse | None" = None) -> None:
        """Start a compile. The `earlier` one must be over. Several threads may start from the same."""
        self._steps: dict[Hashable, tuple[Sequence[Floats], Floats]] = {}
        self._earlier = earlier._steps if earlier else {}
        self._cells = 0
        self._plans: tuple[object, dict[Any, Any]] = earlier._plans if earlier else (None, {})

    def plans(self, graph: object) -> dict[Any, Any]:
        """Return a store for what follows from the network's graph alone. It lasts while the graph stays the same."""
        if graph != self._plans[0]:
            self._plans = graph, {}
        return self._plans[1]

    def result(self, step: Hashable, inputs: Sequence[Floats], work: Callable[[], Floats]) -> Floats:
        """Return what `work` makes of the inputs, or the earlier result if that is as good.

        `step` must say all that the work depends on, other than the inputs.
        """
        old_inputs, old = self._earlier.get(step, ((), None))
        if old is not None and len(inputs) == len(old_inputs) and all(map(is_, inputs, old_inputs)):
            result = old
        else:
            result = work()
            if old is not None and old.shape == result.shape and (abs(result - old) <= _ROUNDING * result).all():
                result = old
        self._cells += _OVERHEAD_CELLS + result.size + sum([table.size for table in inputs])
        if self._cells <= _MOST_CELLS:
            self._steps[step] = inputs, result
        return result
