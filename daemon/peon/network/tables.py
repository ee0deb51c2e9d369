"""The compiled Bayesian network, with one table per path.

Every instance of a variable has a class in every case, whether or not it occurs. Counts and selections only decide
which instances show. So all instances share one table, and no table needs a row for an absent source.
"""

from dataclasses import dataclass, field

from peon.arrays import Floats
from peon.coupling.subsets import Subsets
from peon.model.ontology import Ontology


@dataclass(frozen=True, eq=False)
class ProbabilityTable:
    """How one variable follows from its sources."""

    parents: tuple[str, ...]
    conditional: Floats
    """One axis per parent, and a last one for its own classes."""
    rows: Floats
    """The joint distribution of the parents, among the instances of this variable that occur."""
    probabilities: Floats
    """The share of each class among those instances. For a subset, how often each child occurs."""
    roots: int
    """A bit for each ancestor without parents, not always its own. Variables that share none are independent."""
    subsets: Subsets | None = None


@dataclass(eq=False)
class Network:
    """The tables of the variables that no fault spoils, each after its parents."""

    ontology: Ontology
    tables: dict[str, ProbabilityTable] = field(default_factory=dict)
