"""This module sums a product of tables exactly, by variable elimination, without forming the whole product.

A factor is a table with one axis for each of some variables. To eliminate a variable, the factors that hold it are
multiplied, and its axis is summed out. The kept variables are those that stay in the answer. The family of a variable
is the variable with its parents.
"""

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
_NumberedFactor = tuple[tuple[int, ...], NDArray[Any]]
"""A factor whose variables are given by their positions in the order of elimination."""

_WIDTH_SLACK = 1.01
"""An order's table sizes come from rounded logarithms, so they may pass the limit by this factor."""


@dataclass(frozen=True, eq=False)
class Conditional:
    """The distribution of `name`, on the table's last axis, given the classes of `parents`."""

    name: str
    parents: tuple[str, ...]
    table: Floats


def joint(factors: Iterable[Factor], kept: Sequence[str] = ()) -> Floats:
    """Return the product of the factors, summed over all but the `kept` variables, with an axis for each of those."""
    return _Elimination(factors, kept).run(None)


def possible(factors: Iterable[Factor]) -> bool:
    """Tell whether the product of the factors is above 0 anywhere, however little."""
    return bool(_Elimination(((names, table > 0) for names, table in factors), ()).run(None))


def conditionals(factors: Iterable[Factor]) -> tuple[float, list[Conditional]]:
    """Return the sum of the factors' product, and that product scaled to sum to 1 as a Bayesian network.

    Each variable comes after its parents. These all lie in the family of the last of them (the families form a junction
    tree), which `marginals` relies on.
    """
    elimination = _Elimination(factors, ())
    found: list[Conditional] = []
    total = float(elimination.run(found))
    fixed = []
    for name, (index, size) in elimination.fixed.items():
        certain = (np.arange(size) == index) * 1.0
        fixed.append(Conditional(name, (), certain))
    return total, fixed + found[::-1]


def marginals(network: Sequence[Conditional]) -> dict[str, Floats]:
    """Return the distribution of each variable by name, for a network that `conditionals` has made."""
    families: dict[str, tuple[tuple[str, ...], Floats]] = {}
    for node in network:
        table = node.table
        if node.parents:
            names, family_joint = families[node.parents[-1]]
            other_axes = tuple(axis for axis, name in enumerate(names) if name not in node.parents)
            parents_joint = family_joint.sum(axis=other_axes) if other_axes else family_joint
            table = table * parents_joint[..., None]
        families[node.name] = (*node.parents, node.name), table
    return {name: table.reshape(-1, table.shape[-1]).sum(axis=0) for name, (_, table) in families.items()}


class _Elimination:
    """One run of bucket elimination.

    Variables are numbered in the order of their elimination, with the kept ones last, and every table has its axes in
    that order. Each factor waits in the bucket of its first variable. A last bucket takes those with nothing to sum
    out.
    """

    def __init__(self, factors: Iterable[Factor], kept: Sequence[str]) -> None:
        """Choose the order of elimination, and put each factor in its bucket."""
        self.fixed: dict[str, tuple[int, int]] = {}
        """The class and the number of classes of each variable that has just one left."""
        given = self._without_fixed(list(factors), kept)
        sizes = {name: size for names, table in given for name, size in zip(names, table.shape, strict=True)}
        self._names = _order_within_limits(given, sizes, kept) + list(kept)
        self._sizes = [sizes[name] for name in self._names]
        self._eliminated_count = len(self._names) - len(kept)
        self._buckets: list[list[_NumberedFactor]] = [[] for _ in range(self._eliminated_count + 1)]
        positions = {name: position for position, name in enumerate(self._names)}
        for names, table in given:
            numbers = [positions[name] for name in names]
            axes = sorted(range(len(numbers)), key=numbers.__getitem__)
            self._put_in_bucket(tuple(sorted(numbers)), table.transpose(axes))

    def run(self, found: list[Conditional] | None) -> NDArray[Any]:
        """Sum out all but the kept variables, and return the table that is left.

        If `found` is a list, each eliminated variable's distribution, given those that go later, is appended to it.
        """
        for position in range(self._eliminated_count):
            numbers, table = self._product(self._buckets[position])
            self._buckets[position] = []
            total = table.sum(axis=0, dtype=table.dtype)
            if found is not None:
                # Transposing reverses the axes, which puts the variable last and its parents in reverse order.
                parents = tuple(self._names[number] for number in reversed(numbers[1:]))
                conditional = (table / np.where(total > 0, total, 1)).T
                found.append(Conditional(self._names[position], parents, conditional))
            self._put_in_bucket(numbers[1:], total)
        remaining = self._buckets[-1] or [((), np.ones(()))]
        return self._product(remaining)[1]

    def _without_fixed(self, factors: list[Factor], kept: Sequence[str]) -> list[Factor]:
        """Note in `fixed` each variable that has one possible class, and return the factors sliced at that class."""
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

    def _put_in_bucket(self, numbers: tuple[int, ...], table: NDArray[Any]) -> None:
        """Put a factor in the bucket of its first variable, or in the last bucket if it has none to sum out."""
        position = min(numbers[0], self._eliminated_count) if numbers else -1
        self._buckets[position].append((numbers, table))

    def _product(self, bucket: list[_NumberedFactor]) -> _NumberedFactor:
        """Multiply the factors of a bucket, smallest first, into one factor over all their variables."""
        if len(bucket) == 1:
            return bucket[0]
        union = sorted({number for numbers, _ in bucket for number in numbers})
        product = None
        for numbers, table in sorted(bucket, key=lambda factor: factor[1].size):
            table = table.reshape([self._sizes[number] if number in numbers else 1 for number in union])
            product = table if product is None else product * table
        return tuple(union), np.asarray(product)


def _order_within_limits(factors: list[Factor], sizes: dict[str, int], kept: Sequence[str]) -> list[str]:
    """Return the variables to sum out in a good order, or raise LimitError if the tables would grow too large."""
    if math.prod(sizes[name] for name in kept) > limits.INFERENCE_WIDTH:
        raise LimitError(f"The answer would have over {limits.INFERENCE_WIDTH:,} cells. Ask for fewer variables.")
    names = sorted(sizes)
    numbers = {name: number for number, name in enumerate(names)}
    scopes = ([numbers[name] for name in scope] for scope, _ in factors)
    order = elimination_order(scopes, [sizes[name] for name in names], {numbers[name] for name in kept})
    if order.widest > _WIDTH_SLACK * limits.INFERENCE_WIDTH or order.cells > limits.INFERENCE_CELLS:
        # A helper node is named by the path of its variable, a line break, and its role.
        place = names[order.bottleneck].partition("\n")[0]
        raise LimitError(
            f"I can't work this out exactly: too many variables depend on each other around {place}. "
            f"The limits are {limits.INFERENCE_WIDTH:,} cells in one table and {limits.INFERENCE_CELLS:,} in all. "
            "Remove arrows, merge classes or lower counts there."
        )
    return [names[number] for number in order.variables]
