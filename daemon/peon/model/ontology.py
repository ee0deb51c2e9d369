"""This module defines the ontology: the checked model of a map, with templates copied to where they are used.

An element is a branch or a classification at one place in the model. A variable is something that a test case decides,
and its classes are the values that it can take. An entity is a thing that a branch describes, such as a person. If it
is repeated, each of its occurrences is an instance, as `person[2]` is. A dependency is an arrow from a source variable
to a target variable.
"""

from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import cached_property
from typing import Literal

from peon.arrays import Flags, Floats
from peon.model.names import Names
from peon.model.scale import Scale
from peon.notation.labels import Strength
from peon.notation.marginals import Weights

Kind = Literal["classification", "count", "choice", "subset"]
"""A choice is XOR(1), whose children act as classes. A subset is any other SELECTION."""


@dataclass(frozen=True, eq=False)
class Scope:
    """An entity that is repeated, or that is child number `option` of a SELECTION.

    `controller` is the count or the selection that decides whether the entity occurs.
    """

    path: str
    depth: int
    """How many names its path has."""
    controller: "Variable"
    option: int | None = None

    @property
    def repeated(self) -> bool:
        """Tell whether the entity has numbered instances. Otherwise it is an optional child of a SELECTION."""
        return self.option is None

    @property
    def repeats(self) -> tuple["Scope", ...]:
        """Return the repeated entities around this one from the outside in, and last itself if it is repeated."""
        return (*self.controller.repeats, self) if self.repeated else self.controller.repeats


@dataclass(frozen=True, eq=False)
class RulePercentage:
    """A rule with a percentage: where its left side holds, its right side holds in the share `value` of the cases.

    `left` and `right` flag the cells in which each side holds, and are shaped as the dependency's `values`. `low` and
    `high` are the ends of the range, and equal `value` if none is written.
    """

    text: str
    """The rule as written, with its percentage."""
    left: Flags
    right: Flags
    left_words: str
    right_words: str
    """The sides in plain words, such as `rain and night` or `not dark`."""
    value: float
    low: float
    high: float
    span: tuple[int, int]
    """Where the percentage, with its range, starts and ends in the dependency's `label`."""

    @property
    def sharp(self) -> bool:
        """Tell whether the percentage is 0 % or 100 %, which makes the rule a sharp one."""
        return self.value in (0, 1)

    @property
    def forbidden(self) -> Flags:
        """Flag the cells that a percentage of 0 % or 100 % forbids. Any other forbids none."""
        return self.left & (self.right != bool(self.value)) & self.sharp


@dataclass(frozen=True, eq=False)
class Dependency:
    """What one arrow asks of its target.

    `values` has one axis per source of the target, of length 1 where it does not vary, and a last one for the target.
    `form` says what the values are:

    - score: scores that are set against `positions`, which has a number for each class of the target.
    - cost: distances, which make a combination of classes less likely.
    - rules: how many rules each combination breaks.
    - kernel: the weights of a written table, whose target also has a written marginal.
    - polynomial: the class indexes of the source. `coefficient` is the polynomial's λ.
    - table: the probabilities of the target's classes, given those of the sources.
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
    """Each rule as written, and the cells that break it. A rule with a percentage is here only at 0 % or 100 %."""
    percentages: tuple[RulePercentage, ...] = ()
    """Each rule that has a percentage."""
    premises: tuple[tuple[str, Flags], ...] = ()
    """For each of `rules`, its left side in plain words, and the cells in which that holds."""


@dataclass(eq=False, repr=False)
class Variable:
    """A classification, count or selection at one path, which stands for all its instances.

    `parts` are the names in `path`. `node` and `class_nodes` are IDs in the map, which copies of a template share.
    """

    path: str
    parts: tuple[str, ...]
    kind: Kind
    node: str
    classes: tuple[str, ...]
    class_nodes: tuple[str, ...]
    """The ID of each class's node. A count has none."""
    scopes: tuple[Scope, ...]
    """The repeated and optional entities around it, from the outside in."""
    marginal: Floats | None
    """The share of each class; for a subset, how often each child occurs. None after an error."""
    written: bool = False
    """Whether a marginal or weights are written, even `uniform`."""
    weights: Weights | None = None
    """The list or the weights as they are written, with their ranges."""
    by_family: bool = False
    """Whether a family gives the classes their shares."""
    scale: Scale | None = None
    numbers: range = range(0)
    """The counts of a count, or the sizes of a selection."""
    sources: tuple["Variable", ...] = ()
    """The variables that it depends on, sorted by path."""
    dependencies: tuple[Dependency, ...] = ()
    broken: bool = False
    """It, or an arrow into it, has an error."""

    @property
    def name(self) -> str:
        """Return the last name in the variable's path, which ends in `:count` for a count."""
        return self.parts[-1] + (":count" if self.kind == "count" else "")

    @cached_property
    def repeats(self) -> tuple[Scope, ...]:
        """Return the repeated entities around the variable, from the outside in."""
        return tuple(scope for scope in self.scopes if scope.repeated)

    def numbered(self, numbers: tuple[int | None, ...]) -> str:
        """Return a path such as `person[2]/age`, given an instance number or None for each of `repeats`."""
        if not numbers:
            return self.path
        parts = list(self.parts)
        for scope, number in zip(self.repeats, numbers, strict=True):
            parts[scope.depth - 1] += "" if number is None else f"[{number}]"
        return "/".join(parts) + (":count" if self.kind == "count" else "")

    def __repr__(self) -> str:
        """Show the variable's kind and path."""
        return f"<{self.kind} {self.path}>"


@dataclass(eq=False)
class Element:
    """A branch or classification at one place in the model. A template gives one element for each copy."""

    name: str
    path: str
    node: str
    scopes: tuple[Scope, ...] = ()
    """The repeated and optional entities around it, including itself if it is one."""
    count: Variable | None = None
    variable: Variable | None = None
    """Its classification or selection."""
    children: list["Element"] = field(default_factory=list)

    def walk(self) -> Iterator["Element"]:
        """Yield this element and all below it, in map order."""
        stack = [self]
        while stack:
            yield (element := stack.pop())
            stack += reversed(element.children)


@dataclass(eq=False)
class Ontology:
    """The tree of elements, and their variables by path in map order."""

    root: Element
    variables: dict[str, Variable] = field(default_factory=dict)
    order: list[Variable] = field(default_factory=list)
    """The variables, each after its sources and controllers. One that lies on a cycle, or needs one, is left out."""

    @cached_property
    def names(self) -> "Names[Variable]":
        """Return an index that finds the variables by the last names of their paths."""
        return names_of(list(self.variables.values()))


def names_of(variables: list[Variable]) -> "Names[Variable]":
    """Index the variables by path. A count is found as `PATH:count`, and also as `PATH` if nothing else is."""
    paths = {variable.path for variable in variables}
    entries = [((*variable.parts[:-1], variable.name), variable) for variable in variables]
    counts = [variable for variable in variables if variable.kind == "count"]
    return Names(entries + [(count.parts, count) for count in counts if "/".join(count.parts) not in paths])
