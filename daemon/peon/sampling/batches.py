"""Draws a batch: some consecutive test cases, one column at a time, as the columns are asked for.

A variable in a repeated entity has one instance, and so one column, for each number that the entity can have.
"""

from collections.abc import Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from peon.arrays import Flags, Floats, Integers
from peon.model.ontology import Scope, Variable
from peon.network.conditions import Clause
from peon.network.cuts import cuts_of
from peon.network.ground import Numbers, left_name, piece_name, taken_name
from peon.network.posterior import conditioned
from peon.network.tables import Network
from peon.sampling.drawer import Drawer
from peon.sampling.layout import Column
from peon.sampling.streams import Streams
from peon.sampling.values import draw_values, scale_in

FORMAT = 2
"""Rises when the same model, condition and seed come to give other cases, or files change their form."""


class Sampler:
    """The probability tables for drawing under one condition. All batches of a sample share one."""

    def __init__(self, network: Network, conditions: Sequence[Clause] = (), format: int = FORMAT) -> None:
        self.network, self.conditions, self.format = network, tuple(conditions), format
        self.cuts = cuts_of(conditions, even=format == 1)
        self.probability, tables = conditioned(network, conditions, self.cuts)
        self.conditioned = [(node.name, node.parents, Drawer(node.table)) for node in tables]
        self._drawers: dict[tuple[str, int], Drawer] = {}

    def drawer(self, path: str, table: Floats, part: int = 0) -> Drawer:
        """Return the drawer for a table of the variable at `path`. It is made once, for all instances."""
        if (path, part) not in self._drawers:
            self._drawers[path, part] = Drawer(table)
        return self._drawers[path, part]


class Batch:
    """The cases from `start` on. What one column holds does not depend on which others are asked for."""

    weights: tuple[str, Floats] | None = None
    """The name of the column of weights and the weight of each stratum, which a stratified sample sets."""

    def __init__(self, sampler: Sampler, seed: int, start: int, size: int) -> None:
        self.network, self.start, self.size = sampler.network, start, size
        self._sampler, self._streams = sampler, Streams(seed, start, size)
        self._drawn: dict[str, Integers] = {}
        self._present: dict[tuple[Scope, Numbers], Flags] = {}
        for name, parents, drawer in sampler.conditioned:
            self._draw(name, parents, drawer)

    @property
    def cases(self) -> int:
        """How many cases the batch covers."""
        return self.size

    def leading(self) -> dict[str, NDArray[Any]]:
        """Return the columns that stand ahead of the variables, by name: the numbers of the cases, and any weights."""
        numbers = np.arange(self.start, self.start + self.size)
        if self.weights is None:
            return {"case": numbers}
        name, weights = self.weights
        return {"case": numbers, name: weights[numbers % len(weights)]}

    def present(self, column: Column) -> Flags | None:
        """Flag the cases in which the column's instance occurs. Returns None if it lies outside all entities."""
        present, depth = None, 0
        for scope in column.variable.scopes:
            around = column.numbers[:depth]
            depth += scope.repeated
            key = scope, column.numbers[:depth]
            if key not in self._present:
                own = self._occurs(scope, around, column.numbers[depth - 1] if scope.repeated else 0)
                self._present[key] = own if present is None else present & own
            present = self._present[key]
        return present

    def classes(self, column: Column) -> Integers:
        """Return the index of each case's class, or the number of classes where the instance does not occur."""
        classes, present = self._instance(column.variable, column.numbers), self.present(column)
        if present is None:
            return classes
        absent = len(column.variable.classes)
        return np.maximum(classes, ~present * np.min_scalar_type(absent).type(absent))  # np.where is far slower

    def chosen(self, column: Column) -> Flags:
        """Flag the chosen children of a selection, with a row for each child and a column for each case."""
        return np.array(self._subset(column.variable, column.numbers), dtype=bool)

    def values(self, column: Column) -> Floats:
        """Draw the concrete number of each case, which is NaN where there is none."""
        assert column.variable.scale is not None
        scale = scale_in(self._sampler.format, column.variable.scale)
        classes, shares = self.classes(column), self._streams.shares(f"{column.name}\nvalue")
        values = draw_values(scale, classes, shares)
        if (pieces := self._drawn.get(piece_name(column.name))) is not None:
            # The condition has a threshold on this value, and has drawn on which side of it each case lies.
            cut = self._sampler.cuts[column.variable]
            for index, piece in np.argwhere(cut.shares > 0).tolist():
                if len(here := np.flatnonzero((classes == index) & (pieces == piece))):
                    values[here] = cut.scale.draw_within(index, cut.pieces[piece], shares[here])
        return values

    def _occurs(self, scope: Scope, around: Numbers, number: int) -> Flags:
        """Flag the cases whose count or selection lets this instance of one entity occur."""
        controller = scope.controller
        if scope.option is None:
            return self._instance(controller, around) > number - controller.numbers.start
        if controller.kind == "subset":
            return self._subset(controller, around)[scope.option] > 0
        return self._instance(controller, around) == scope.option

    def _instance(self, variable: Variable, numbers: Numbers) -> Integers:
        """Draw the classes of one instance, after those of the instances that it depends on."""
        wanted = variable.numbered(numbers)
        waiting = [(wanted, variable)]
        while waiting:
            name, variable = waiting[-1]
            if name in self._drawn:
                waiting.pop()
                continue
            parents = [source.numbered(numbers[: len(source.repeats)]) for source in variable.sources]
            if missing := [pair for pair in zip(parents, variable.sources, strict=True) if pair[0] not in self._drawn]:
                waiting += missing
            else:
                table = self._sampler.network.tables[variable.path].conditional
                self._draw(name, parents, self._sampler.drawer(variable.path, table))
        return self._drawn[wanted]

    def _subset(self, variable: Variable, numbers: Numbers) -> list[Integers]:
        """Draw how many children of a selection occur, and then child by child whether it is among them."""
        name, sampler = variable.numbered(numbers), self._sampler
        takings = [taken_name(name, child) for child in variable.classes]
        subsets = sampler.network.tables[variable.path].subsets
        if takings[-1] not in self._drawn and subsets is not None:
            if left_name(name, 0) not in self._drawn:
                self._draw(left_name(name, 0), (), sampler.drawer(variable.path, subsets.sizes, -1))
            left = self._drawn[left_name(name, 0)]
            for child, taking in enumerate(takings):
                if taking not in self._drawn:
                    drawer = sampler.drawer(variable.path, subsets.chances[child], child)
                    self._drawn[taking] = drawer.draw(self._streams, taking, [left])
                left = left - self._drawn[taking]
        return [self._drawn[taking] for taking in takings]

    def _draw(self, name: str, parents: Sequence[str], drawer: Drawer) -> None:
        self._drawn[name] = drawer.draw(self._streams, name, [self._drawn[parent] for parent in parents])
