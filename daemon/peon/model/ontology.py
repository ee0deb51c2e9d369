"""The checked model: what occurs, with templates copied to where they are used."""

from dataclasses import dataclass, field
from functools import cached_property
from typing import Literal

from peon.arrays import Flags, Floats
from peon.model.names import Names
from peon.model.scale import Scale
from peon.notation.labels import Strength

Kind = Literal["classification", "count", "choice", "subset"]
"""A choice is XOR(1), whose children act as classes. A subset is any other SELECTION."""


@dataclass(frozen=True, eq=False)
class Scope:
    """An entity that is repeated, or that is child number `option` of a SELECTION. `controller` decides."""

    path: str
    depth: int
    """How many names its path has."""
    controller: "Variable"
    option: int | None = None

    @property
    def repeated(self) -> bool:
        """Whether its instances are numbered."""
        return self.option is None


@dataclass(frozen=True, eq=False)
class Dependency:
    """What one arrow asks of its target.

    `values` has one axis per source of the target, of length 1 where it does not vary, and a last one for the target.
    A score is set against `positions`. A polynomial's values are its source's indexes, and `coefficient` its λ.
    A table is the conditional table itself.
    """

    form: Literal["score", "cost", "rules", "kernel", "polynomial", "table"]
    values: Floats
    source: "Variable"
    label: str
    connector: int
    """Its arrow's `Connector.position`."""
    strength: Strength = field(default_factory=Strength)
    positions: Floats | None = None
    coefficient: float = 0.0
    rules: tuple[tuple[str, Flags], ...] = ()
    """Each rule as written, and the cells that break it."""


@dataclass(eq=False, repr=False)
class Variable:
    """One entry per path, without instance numbers. Copies of a template share their nodes."""

    path: str
    parts: tuple[str, ...]
    kind: Kind
    node: str
    classes: tuple[str, ...]
    class_nodes: tuple[str, ...]
    """Empty for a count."""
    scopes: tuple[Scope, ...]
    """The repeated and optional entities around it, from the outside in."""
    marginal: Floats | None
    """The share of each class; for a subset, how often each child occurs. None after an error."""
    written: bool = False
    """Whether a marginal or weights are written, even `uniform`."""
    scale: Scale | None = None
    numbers: range = range(0)
    """The counts of a count, or the sizes of a selection."""
    sources: tuple["Variable", ...] = ()
    """Sorted by path."""
    dependencies: tuple[Dependency, ...] = ()
    broken: bool = False
    """It, or an arrow into it, has an error."""

    @property
    def name(self) -> str:
        """The end of its path."""
        return self.parts[-1] + (":count" if self.kind == "count" else "")

    @cached_property
    def repeats(self) -> tuple[Scope, ...]:
        """The scopes that number its instances."""
        return tuple(scope for scope in self.scopes if scope.repeated)

    def numbered(self, numbers: tuple[int | None, ...]) -> str:
        """Its path with instance numbers, one for each of `repeats`."""
        if not numbers:
            return self.path
        parts = list(self.parts)
        for scope, number in zip(self.repeats, numbers, strict=True):
            parts[scope.depth - 1] += "" if number is None else f"[{number}]"
        return "/".join(parts) + (":count" if self.kind == "count" else "")

    def __repr__(self) -> str:
        return f"<{self.kind} {self.path}>"


@dataclass(eq=False)
class Element:
    """A branch or classification where it occurs."""

    name: str
    path: str
    node: str
    scopes: tuple[Scope, ...] = ()
    """Those around it, with its own."""
    count: Variable | None = None
    variable: Variable | None = None
    """Its classification or selection."""
    children: list["Element"] = field(default_factory=list)


@dataclass(eq=False)
class Ontology:
    """The tree of elements, and their variables by path in map order."""

    root: Element
    variables: dict[str, Variable] = field(default_factory=dict)
    order: list[Variable] = field(default_factory=list)
    """Those on or behind no cycle, each after its sources and the controllers of its scopes."""

    @cached_property
    def names(self) -> "Names[Variable]":
        """Finds variables by the tails of their paths."""
        return names_of(list(self.variables.values()))


def names_of(variables: list[Variable]) -> "Names[Variable]":
    """A count is `PATH:count`, and also `PATH` if nothing else is."""
    paths = {variable.path for variable in variables}
    entries = [((*variable.parts[:-1], variable.name), variable) for variable in variables]
    counts = [variable for variable in variables if variable.kind == "count"]
    return Names(entries + [(count.parts, count) for count in counts if "/".join(count.parts) not in paths])
