"""Stratified samples: equal numbers of cases for each class of a variable, however rare it is.

The cases of one class are a stratum, or with several variables, those of one combination of classes. A weight on each
case leads back to the shares of the model.
"""

import itertools
import math
from collections.abc import Callable, Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from peon import limits
from peon.arrays import Flags, Floats, Integers
from peon.errors import ImpossibleCondition, InputError, LimitError
from peon.network.conditions import Condition
from peon.network.references import ABSENT, Reference
from peon.sampling.batches import Batch, Sampler
from peon.sampling.layout import Column
from peon.wording import argument, listed


def overlap(reference: Reference) -> str | None:
    """Say why one case can have several classes of the variable, and the mend. Returns None if it cannot."""
    variable = reference.variable
    if variable.kind == "subset":
        return f"one case can have several of its children. Draw a sample for each child with {argument('given')}"
    if None in reference.numbers:
        first = variable.numbered(tuple(number or 0 for number in reference.numbers))
        return (
            f"it lies in the repeated entity {variable.repeats[reference.numbers.index(None)].path}, so one case can "
            f"have several of its classes. Name one instance, such as {first}, or draw a sample for each class with "
            f"{argument('given')}"
        )
    return None


def split(whole: Sampler, references: Sequence[Reference]) -> tuple[list[tuple[str, Sampler]], list[str]]:
    """Return the name and the sampler of each stratum that can occur, and the names of those that cannot.

    The classes of the last variable change fastest.
    """
    choices = [_classes(reference) for reference in references]
    if len(choices) > 1 and (count := math.prod(map(len, choices))) > limits.CLASSES:
        raise LimitError(
            f"{listed(reference.path for reference in references)} have {count:,} combinations of classes, and I "
            f"stratify by at most {limits.CLASSES:,}. Name fewer variables."
        )
    strata, impossible = [], []
    for combination in itertools.product(*choices):
        names, parts = zip(*combination, strict=True)
        name, conditions = " & ".join(names), sorted({*whole.conditions, *parts}, key=str)
        try:
            strata.append((name, Sampler(whole.network, conditions, whole.format)))
        except ImpossibleCondition:
            if not any(part.absent for part in parts):
                impossible.append(name)
    return strata, impossible


def _classes(reference: Reference) -> list[tuple[str, Condition]]:
    """List the name and the condition of each class by which a variable divides the cases, its absence included."""
    if reason := overlap(reference):
        raise InputError(f"I can't stratify by {reference.path}, because the strata would overlap: {reason}.")
    parts = [(name, Condition(reference, ((at,),))) for at, name in enumerate(reference.variable.classes)]
    return [*parts, (ABSENT, Condition(reference, (), absent=True))] if reference.variable.scopes else parts


def stratum_weights(shares: Sequence[float], start: int, size: int) -> Floats:
    """Return the weight of each stratum: its share in the model over its share of `size` cases from `start` on."""
    count = len(shares)
    cases = [len(range((at - start) % count, size, count)) for at in range(count)]
    return np.array([share * (size / max(own, 1)) for share, own in zip(shares, cases, strict=True)])


class StratifiedBatch(Batch):
    """A batch whose cases come from the strata in turn. Each stratum draws a batch of its own."""

    def __init__(self, strata: Sequence[tuple[Sampler, int]], start: int, size: int) -> None:
        """Take the sampler and the seed of each stratum."""
        self.network, self.start, self.size = strata[0][0].network, start, size
        count = len(strata)
        self._parts: list[tuple[slice, Batch]] = []
        for offset in range(max(1, min(count, size))):
            turn, at = divmod(start + offset, count)
            part = Batch(*strata[at], turn, len(range(offset, size, count)))
            self._parts.append((slice(offset, None, count), part))

    def present(self, column: Column) -> Flags | None:
        """Flag the cases in which the column's instance occurs."""
        return self._dealt(lambda part: part.present(column)) if column.variable.scopes else None

    def classes(self, column: Column) -> Integers:
        """Return the index of each case's class."""
        return self._dealt(lambda part: part.classes(column))

    def chosen(self, column: Column) -> Flags:
        """Flag the chosen children of a selection."""
        return self._dealt(lambda part: part.chosen(column))

    def values(self, column: Column) -> Floats:
        """Return the concrete number of each case."""
        return self._dealt(lambda part: part.values(column))

    def _dealt(self, read: Callable[[Batch], Any]) -> NDArray[Any]:
        """Read a column from each stratum's batch, and interleave them in the order of the cases."""
        pieces = [read(part) for _, part in self._parts]
        whole = np.empty((*pieces[0].shape[:-1], self.size), np.result_type(*{piece.dtype for piece in pieces}))
        for (places, _), piece in zip(self._parts, pieces, strict=True):
            whole[..., places] = piece
        return whole
