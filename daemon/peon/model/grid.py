"""The cells of one target's table: one axis per source, and the target's last."""

from functools import cached_property

import numpy as np

from peon.arrays import Floats
from peon.model.names import Names
from peon.model.ontology import Variable, names_of
from peon.notation.faults import Fault


class Grid:
    """Lays arrays along these axes, and remembers which variables were `used`."""

    def __init__(self, target: Variable) -> None:
        self.target = target
        self.axes = (*target.sources, target)
        self.shape = tuple(len(variable.classes) for variable in self.axes)
        self.used: set[Variable] = set()

    def along(self, variable: Variable, values: Floats | None) -> Floats:
        """One value per class, by default its index."""
        self.used.add(variable)
        values = np.arange(len(variable.classes), dtype=float) if values is None else values
        return values.reshape([-1 if axis is variable else 1 for axis in self.axes])

    def across(self, variables: list[Variable], values: Floats) -> Floats:
        """Values with one axis for each of these variables."""
        self.used.update(variables)
        order = sorted(range(len(variables)), key=lambda position: self.axes.index(variables[position]))
        shape = [size if variable in variables else 1 for variable, size in zip(self.axes, self.shape, strict=True)]
        return values.transpose(order).reshape(shape)

    def find(self, name: str, with_target: bool = False) -> Variable:
        """The source that a relation names."""
        names = self._all if with_target else self._sources
        found = names.find(name)
        if len(found) != 1:
            hint = "" if found else " To use another variable, draw an arrow from it labelled DEPENDENCIES."
            raise Fault("unknown-source", names.refusal(name, f"source of {self.target.name}") + hint)
        return found[0]

    @cached_property
    def _sources(self) -> Names[Variable]:
        return names_of(list(self.target.sources))

    @cached_property
    def _all(self) -> Names[Variable]:
        return names_of(list(self.axes))
