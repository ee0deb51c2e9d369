"""A compiled model: what the commands, the daemon and Python users all work with."""

import os
from dataclasses import dataclass
from functools import cached_property

from peon.arrays import Floats
from peon.diagnostics import Diagnostic
from peon.display import Displayed
from peon.errors import InputError, ModelError
from peon.mindmap.reader import read_map
from peon.mindmap.tree import MindMap
from peon.model.builder import build_ontology
from peon.model.diagnostic_log import DiagnosticLog
from peon.model.digest import digest
from peon.network.builder import build_network
from peon.network.cache import CompileCache
from peon.network.conditions import Condition, Given, read_conditions
from peon.network.posterior import class_probabilities
from peon.network.queries import Distribution, query
from peon.network.references import find_reference
from peon.sampling.sample import Sample


@dataclass(frozen=True)
class Marginal:
    """One variable, as the compiled network has it."""

    classes: tuple[str, ...]
    probabilities: tuple[float, ...]
    """Among all instances that occur. For a SELECTION, how often each child does."""
    parents: tuple[str, ...]


class Model(Displayed):
    """Get one from `load` or `compile_map`. With errors it has `diagnostics`, but answers no question.

    `mindmap`, `ontology` and `network` are for PEON's own use, and may change.
    """

    def __init__(self, mindmap: MindMap, cache: CompileCache | None = None) -> None:
        findings = DiagnosticLog(mindmap)
        self.mindmap = mindmap
        self.ontology = build_ontology(mindmap, findings)
        self.network = build_network(self.ontology, findings, cache or CompileCache())
        self.name = self.ontology.root.name
        self.diagnostics: tuple[Diagnostic, ...] = findings.diagnostics()
        self.ok = all(found.severity != "error" for found in self.diagnostics)

    def __repr__(self) -> str:
        return f"<Model {self.name!r}: {len(self.ontology.variables)} variables, {len(self.diagnostics)} diagnostics>"

    @cached_property
    def digest(self) -> str | None:
        """A fingerprint of what the model says, whatever its looks and comments; None with errors."""
        return digest(self.ontology) if self.ok else None

    @cached_property
    def variables(self) -> dict[str, Marginal]:
        """By path, in map order, without those that an error spoils."""
        return {
            path: Marginal(variable.classes, tuple(table.probabilities.tolist()), table.parents)
            for path, variable in self.ontology.variables.items()
            if (table := self.network.tables.get(path))
        }

    def check(self) -> "Model":
        """Raise `ModelError` if the model has errors."""
        if not self.ok:
            raise ModelError(self.diagnostics)
        return self

    def query(self, *variables: str, given: Given = ()) -> Distribution:
        """The exact joint distribution of variables, each named by any unique tail of its path.

        With no variable, the answer holds just the probability of the condition.
        """
        conditions = self._conditions(given)
        if not all(isinstance(name, str) for name in variables):
            raise InputError('Name each variable by itself, as in query("season", "wind").')
        return query(self.network, [find_reference(self.ontology, name) for name in variables], conditions)

    def probabilities(self, given: Given = ()) -> dict[str, Floats | None]:
        """What `query` gives for each variable alone, all at once. One that then never occurs has None."""
        found = class_probabilities(self.network, self._conditions(given))
        return {path: None if shares is None else shares.copy() for path, shares in found.items()}

    def sample(
        self, n: int, *, seed: int | None = None, start: int = 0, given: Given = (), stratify: str | None = None
    ) -> Sample:
        """`n` test cases from number `start` on. Without a seed, one is chosen.

        With `stratify`, the classes of that variable take turns, and a column `weight` leads back to the model.
        """
        conditions = self._conditions(given)
        if not isinstance(stratify, str | None):
            raise InputError('Stratify by the name of one variable, as in stratify="season".')
        reference = None if stratify is None else find_reference(self.ontology, stratify)
        return Sample(self.network, self.digest or "", n, seed, start, conditions, reference)

    def _conditions(self, given: Given) -> tuple[Condition, ...]:
        return read_conditions(self.check().ontology, given)


def compile_map(path: str | os.PathLike[str], encoding: str | None = None) -> Model:
    """Compile a map, whatever its faults. `encoding` is for a file that is not UTF-8 and does not say so."""
    return Model(read_map(path, encoding))


def load(path: str | os.PathLike[str], encoding: str | None = None) -> Model:
    """Compile a map, and raise `ModelError` if it has errors."""
    return compile_map(path, encoding).check()


def warm_up() -> None:
    """Load the libraries that a compile may need."""
    import ot  # noqa: F401
    import scipy.sparse.csgraph
    import scipy.stats  # noqa: F401

    from peon.notation.units import convert

    convert(1, "km/h", "m/s")
