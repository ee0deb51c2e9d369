"""This module defines the compiled Bayesian network, which has one table for each variable's path.

A variable is a property in the model, and its classes are the values that it can take. Its parents, or sources, are the
variables with an arrow into it. In a repeated entity it has several instances, such as `person[2]/age`. A subset is a
variable that selects some of its children.

Every instance of a variable has a class in every case, whether or not it occurs. Counts and selections only decide
which instances show. So all instances share one table, and no table needs a row for an absent source.
"""

from dataclasses import dataclass, field

from peon.arrays import Floats
from peon.coupling.subsets import Subsets
from peon.model.ontology import Ontology


@dataclass(frozen=True, eq=False)
class ProbabilityTable:
    """The probabilities of one variable's classes, given the classes of its parents."""

    parents: tuple[str, ...]
    """The paths of the parents, in the order of the axes."""
    conditional: Floats
    """One axis per parent, and a last one for its own classes."""
    rows: Floats
    """The joint distribution of the parents, among the instances of this variable that occur."""
    probabilities: Floats
    """The share of each class among those instances. For a subset, how often each child occurs."""
    roots: int
    """A bit for each ancestor without parents, not always its own. Variables that share none are independent."""
    subsets: Subsets | None = None
    """For a subset, the probabilities with which its size and its children are drawn."""


@dataclass(eq=False)
class Network:
    """The tables of the variables that no fault spoils, each after its parents."""

    ontology: Ontology
    tables: dict[str, ProbabilityTable] = field(default_factory=dict)
