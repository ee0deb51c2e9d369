"""Exact sums over a product of tables, one variable at a time. The full joint is never formed."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from peon import limits
from peon.arrays import Floats
from peon.errors import LimitError
from peon.network.elimination_order import elimination_order

Factor = tuple[tuple[str, ...], NDArray[Any]]
"""Variables, and a table with one axis for each."""
_Numbered = tuple[tuple[int, ...], NDArray[Any]]


@dataclass(frozen=True, eq=False)
class Conditional:
    """The distribution of `name`, on the table's last axis, given the classes of `parents`."""

    name: str
    parents: tuple[str, ...]
    table: Floats


def joint(factors: Iterable[Factor], kept: Sequence[str] = ()) -> Floats:
    """The product of the factors, summed over all but the `kept` variables, with an axis for each of those."""
    return _Elimination(factors, kept).run(None)


def possible(factors: Iterable[Factor]) -> bool:
    """Whether the product is above 0 anywhere, however little."""
    return bool(_Elimination(((names, table > 0) for names, table in factors), ()).run(None))


def conditionals(factors: Iterable[Factor]) -> tuple[float, list[Conditional]]:
    """The sum of the product, and the normalised product as a network, each variable after its parents.

    The parents of each are within the family of the last of them, so the families form a junction tree.
    """
    elimination = _Elimination(factors, ())
    found: list[Conditional] = []
    total = float(elimination.run(found))
    fixed = [Conditional(name, (), (np.arange(size) == at) * 1.0) for name, (at, size) in elimination.fixed.items()]
    return total, fixed + found[::-1]


def marginals(network: Sequence[Conditional]) -> dict[str, Floats]:
    """The distribution of each variable, from what `conditionals` gives."""
    families: dict[str, tuple[tuple[str, ...], Floats]] = {}
    for node in network:
        table = node.table
        if node.parents:
            names, above = families[node.parents[-1]]
            others = tuple(axis for axis, name in enumerate(names) if name not in node.parents)
            table = table * (above.sum(axis=others) if others else above)[..., None]
        families[node.name] = (*node.parents, node.name), table
    return {name: table.reshape(-1, table.shape[-1]).sum(axis=0) for name, (_, table) in families.items()}


class _Elimination:
    """Variables are numbered by when they go, and every table has its axes in that order."""

    def __init__(self, factors: Iterable[Factor], kept: Sequence[str]) -> None:
        self.fixed: dict[str, tuple[int, int]] = {}
        """The class and the number of classes of each variable that has just one left."""
        given = self._without_fixed(list(factors), kept)
        sizes = {name: size for names, table in given for name, size in zip(names, table.shape, strict=True)}
        self._names = _order(given, sizes, kept) + list(kept)
        self._sizes = [sizes[name] for name in self._names]
        self._going = len(self._names) - len(kept)
        self._buckets: list[list[_Numbered]] = [[] for _ in range(self._going + 1)]
        positions = {name: position for position, name in enumerate(self._names)}
        for names, table in given:
            numbers = [positions[name] for name in names]
            axes = sorted(range(len(numbers)), key=numbers.__getitem__)
            self._file(tuple(sorted(numbers)), table.transpose(axes))

    def run(self, found: list[Conditional] | None) -> NDArray[Any]:
        for position in range(self._going):
            numbers, table = self._product(self._buckets[position])
            self._buckets[position] = []
            total = table.sum(axis=0, dtype=table.dtype)
            if found is not None:
                parents = tuple(self._names[number] for number in numbers[:0:-1])
                found.append(Conditional(self._names[position], parents, (table / np.where(total > 0, total, 1)).T))
            self._file(numbers[1:], total)
        return self._product(self._buckets[-1] or [((), np.ones(()))])[1]

    def _without_fixed(self, factors: list[Factor], kept: Sequence[str]) -> list[Factor]:
        for names, table in factors:
            if len(names) == 1 and names[0] not in kept and np.count_nonzero(table) == 1:
                self.fixed.setdefault(names[0], (int(table.argmax()), len(table)))
        sliced = []
        for names, table in factors:
            if not self.fixed.keys().isdisjoint(names):
                index = tuple(self.fixed[name][0] if name in self.fixed else slice(None) for name in names)
                names, table = tuple(name for name in names if name not in self.fixed), np.asarray(table[index])
            sliced.append((names, table))
        return sliced

    def _file(self, numbers: tuple[int, ...], table: NDArray[Any]) -> None:
        self._buckets[min(numbers[0], self._going) if numbers else -1].append((numbers, table))

    def _product(self, bucket: list[_Numbered]) -> _Numbered:
        if len(bucket) == 1:
            return bucket[0]
        union = sorted({number for numbers, _ in bucket for number in numbers})
        product = None
        for numbers, table in sorted(bucket, key=lambda factor: factor[1].size):
            table = table.reshape([self._sizes[number] if number in numbers else 1 for number in union])
            product = table if product is None else product * table
        return tuple(union), np.asarray(product)


def _order(factors: list[Factor], sizes: dict[str, int], kept: Sequence[str]) -> list[str]:
    if math.prod(sizes[name] for name in kept) > limits.INFERENCE_WIDTH:
        raise LimitError(f"The answer would have over {limits.INFERENCE_WIDTH:,} cells. Ask for fewer variables.")
    names = sorted(sizes)
    numbers = {name: number for number, name in enumerate(names)}
    scopes = ([numbers[name] for name in scope] for scope, _ in factors)
    order = elimination_order(scopes, [sizes[name] for name in names], {numbers[name] for name in kept})
    if order.widest > 1.01 * limits.INFERENCE_WIDTH or order.cells > limits.INFERENCE_CELLS:
        place = names[order.bottleneck].partition("\n")[0]
        raise LimitError(
            f"I can't work this out exactly: too many variables depend on each other around {place}. "
            f"The limits are {limits.INFERENCE_WIDTH:,} cells in one table and {limits.INFERENCE_CELLS:,} in all. "
            "Remove arrows, merge classes or lower counts there."
        )
    return [names[number] for number in order.variables]
