"""Stratified samples: equal numbers of cases for each class of one variable, however rare it is.

The cases of one class are a stratum. A weight on each case leads back to the shares of the model.
"""

from collections.abc import Callable, Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from peon.arrays import Flags, Floats, Integers
from peon.errors import ImpossibleCondition, InputError
from peon.network.conditions import Condition
from peon.network.references import ABSENT, Reference
from peon.sampling.batches import Batch, Sampler
from peon.sampling.layout import Column
from peon.wording import argument

SEEDS = 2**128
"""Users' seeds lie below this. Each stratum has one above it, so that no two share their random numbers."""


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


class Strata:
    """The k classes that can occur under the conditions. Case i has the one at i mod k."""

    def __init__(self, whole: Sampler, conditions: Sequence[Condition], reference: Reference) -> None:
        if reason := overlap(reference):
            raise InputError(f"I can't stratify by {reference.path}, because the strata would overlap: {reason}.")
        self.path, variable = reference.path, reference.variable
        parts = [(name, Condition(reference, ((at,),))) for at, name in enumerate(variable.classes)]
        if variable.scopes:
            parts.append((ABSENT, Condition(reference, (), absent=True)))
        self.classes: list[str] = []
        self.impossible: list[str] = []
        self.samplers: list[Sampler] = []
        for name, part in parts:
            try:
                self.samplers.append(Sampler(whole.network, sorted({*conditions, part}, key=str)))
                self.classes.append(name)
            except ImpossibleCondition:
                self.impossible += [name] if part.options else []
        self.probabilities = [min(1.0, sampler.probability / whole.probability) for sampler in self.samplers]
        taken = any(child.name.casefold() == "weight" for child in whole.network.ontology.root.children)
        self.column = ":weight" if taken else "weight"

    def described(self) -> dict[str, Any]:
        """Describe the strata as the sample's provenance stores them."""
        return {
            "variable": self.path,
            "classes": list(self.classes),
            "probabilities": list(self.probabilities),
            "impossible": list(self.impossible),
            "column": self.column,
        }

    def weights(self, start: int, size: int) -> Floats:
        """Return the weight of each class: its probability over its share of these cases."""
        count = len(self.classes)
        if 0 < size < count:
            raise InputError(
                f"{self.path} has {count} classes that occur, and no weight can stand in for one without a case. "
                f"Draw at least {count} cases."
            )
        cases = [len(range((at - start) % count, size, count)) for at in range(count)]
        return np.array([share * (size / max(own, 1)) for share, own in zip(self.probabilities, cases, strict=True)])


class StratifiedBatch(Batch):
    """A batch whose cases come from the strata in turn. Each stratum draws a batch of its own."""

    def __init__(self, strata: Strata, weights: Floats, seed: int, start: int, size: int) -> None:
        self.start, self.size = start, size
        self._name, self._weights = strata.column, weights
        count = len(strata.samplers)
        self._parts: list[tuple[slice, Batch]] = []
        for offset in range(max(1, min(count, size))):
            turn, at = divmod(start + offset, count)
            part = Batch(strata.samplers[at], seed + (at + 1) * SEEDS, turn, len(range(offset, size, count)))
            self._parts.append((slice(offset, None, count), part))

    def leading(self) -> dict[str, NDArray[Any]]:
        """Return the number and the weight of each case."""
        numbers = super().leading()
        return numbers | {self._name: self._weights[numbers["case"] % len(self._weights)]}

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
