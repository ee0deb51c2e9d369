"""This module lays out arrays so that they broadcast over the table of one target.

A target is a variable that arrows point at, and its sources are the variables at which they start. Its table has one
axis for each source and a last one for the target, with one entry for each class.
"""

from functools import cached_property

import numpy as np

from peon.arrays import Floats
from peon.model.names import Names
from peon.model.ontology import Variable, names_of
from peon.notation.faults import Fault


class Grid:
    """The axes of one target's table. `used` collects the variables for which an array has been laid out."""

    def __init__(self, target: Variable) -> None:
        """Set up the axes for this target, whose sources must be known already."""
        self.target = target
        self.axes = (*target.sources, target)
        self.shape = tuple(len(variable.classes) for variable in self.axes)
        self.used: set[Variable] = set()

    def along(self, variable: Variable, values: Floats | None) -> Floats:
        """Lay one value for each class along the variable's axis. With None, the values are the class indexes."""
        self.used.add(variable)
        values = np.arange(len(variable.classes), dtype=float) if values is None else values
        return values.reshape([-1 if axis is variable else 1 for axis in self.axes])

    def across(self, variables: list[Variable], values: Floats) -> Floats:
        """Rearrange an array that has one axis for each of `variables`, so that its axes match the table's."""
        self.used.update(variables)
        order = sorted(range(len(variables)), key=lambda position: self.axes.index(variables[position]))
        shape = [size if variable in variables else 1 for variable, size in zip(self.axes, self.shape, strict=True)]
        return values.transpose(order).reshape(shape)

    def find(self, name: str, with_target: bool = False) -> Variable:
        """Return the source with this name, or with `with_target` also the target. Raise a Fault unless one matches."""
        names = self._sources_and_target if with_target else self._sources
        found = names.find(name)
        if len(found) != 1:
            hint = "" if found else " To use another variable, draw an arrow from it labelled DEPENDENCIES."
            raise Fault("unknown-source", names.refusal(name, f"source of {self.target.name}") + hint)
        return found[0]

    @cached_property
    def _sources(self) -> Names[Variable]:
        """Index the sources by name."""
        return names_of(list(self.target.sources))

    @cached_property
    def _sources_and_target(self) -> Names[Variable]:
        """Index the sources and the target by name."""
        return names_of(list(self.axes))
