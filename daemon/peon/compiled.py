"""A compiled model: a map, checked and turned into a Bayesian network. Commands, daemon and Python all use it."""

import json
import os
import secrets
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from typing import Any

from peon.arrays import Floats
from peon.diagnostics import Diagnostic
from peon.display import Displayed
from peon.errors import InputError, ModelError, PeonError
from peon.mindmap.reader import read_map
from peon.mindmap.tree import MindMap
from peon.model.builder import build_ontology
from peon.model.definition import defined_map, definition
from peon.model.diagnostic_log import DiagnosticLog
from peon.model.digest import digest
from peon.network.builder import build_network
from peon.network.cache import CompileCache
from peon.network.conditions import Clause, Given, read_conditions
from peon.network.posterior import class_probabilities
from peon.network.queries import Distribution, query
from peon.network.references import find_reference
from peon.network.reuse import Reuse
from peon.requirements import Requirement, read_requirements
from peon.sampling.batches import FORMAT
from peon.sampling.design import SEEDS, Design
from peon.sampling.instance_rows import find_entity
from peon.sampling.sample import Sample, whole
from peon.wording import argument

_DAMAGED = "the record of how the cases were drawn is damaged"


@dataclass(frozen=True)
class Marginal:
    """The classes of one variable, their probabilities, and the variables that it depends on."""

    classes: tuple[str, ...]
    probabilities: tuple[float, ...]
    """Among all instances that occur. For a SELECTION, how often each child does."""
    parents: tuple[str, ...]


class Model(Displayed):
    """A compiled map, which answers questions about probabilities and draws test cases.

    Get one from `load` or `compile_map`. With errors it has `diagnostics`, but answers no question. The attributes
    `mindmap`, `ontology` and `network` are for PEON's own use, and may change.

    Attributes:
        name: The text of the map's root.
        ok: Whether the map has no errors.
        diagnostics: Its errors and warnings.
        requirements: The requirements that the map states, in map order. They are no part of the digest.
        file: The full path of the map's file, if the model was read from one.
    """

    def __init__(self, mindmap: MindMap, cache: CompileCache | None = None, reuse: Reuse | None = None) -> None:
        findings = DiagnosticLog(mindmap)
        self.file: str | None = None
        self.mindmap = mindmap
        self.ontology = build_ontology(mindmap, findings)
        self.network = build_network(self.ontology, findings, cache or CompileCache(), reuse or Reuse())
        self.name = self.ontology.root.name
        sound = all(found.severity != "error" for found in findings.diagnostics())
        self.requirements: tuple[Requirement, ...] = read_requirements(
            mindmap, self.network if sound else None, findings
        )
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
        """The classes and probabilities of each variable, by path and in map order. Those with errors are left out."""
        return {
            path: Marginal(variable.classes, tuple(table.probabilities.tolist()), table.parents)
            for path, variable in self.ontology.variables.items()
            if (table := self.network.tables.get(path))
        }

    def check(self) -> "Model":
        """Make sure that the model has no errors.

        Returns:
            The model itself.

        Raises:
            ModelError: It has errors.
        """
        if not self.ok:
            raise ModelError(self.diagnostics)
        return self

    def query(self, *variables: str, given: Given = ()) -> Distribution:
        """Work out the exact joint distribution of some variables.

        Args:
            *variables: Their names. Any unique tail of a path will do. With none, the answer holds just the probability
                of the condition.
            given: A condition: a text like "wind=moderate,strong", a list of such texts, or a mapping from variables to
                classes.

        Returns:
            The distribution, with one axis for each variable.

        Raises:
            ModelError: The model has errors.
            InputError: An argument is wrong, or names no variable or class.
            ImpossibleCondition: The model never produces a case that meets the condition.
            LimitError: The exact answer would be too large to work out.

        Example:
            >>> peon.load("weather.mm").query("season").probabilities.round(2).tolist()
            [0.25, 0.25, 0.25, 0.25]
        """
        conditions = self._conditions(given)
        if not all(isinstance(name, str) for name in variables):
            raise InputError('Name each variable by itself, as in query("season", "wind").')
        return query(self.network, [find_reference(self.ontology, name) for name in variables], conditions)

    def probabilities(self, given: Given = ()) -> dict[str, Floats | None]:
        """Work out the class probabilities of every variable at once.

        Args:
            given: A condition: a text like "wind=moderate,strong", a list of such texts, or a mapping from variables to
                classes.

        Returns:
            The probabilities by path. A variable that never occurs under the condition has None.

        Raises:
            ModelError: The model has errors.
            InputError: An argument is wrong, or names no variable or class.
            ImpossibleCondition: The model never produces a case that meets the condition.
            LimitError: The exact answer would be too large to work out.
        """
        found = class_probabilities(self.network, self._conditions(given))
        return {path: None if shares is None else shares.copy() for path, shares in found.items()}

    def sample(
        self,
        n: int,
        *,
        seed: int | None = None,
        start: int = 0,
        given: Given = (),
        stratify: str | Sequence[str] | None = None,
        per: str | None = None,
        format: int | None = None,
    ) -> Sample:
        """Draw test cases that occur as often as the model says.

        Args:
            n: How many cases.
            seed: The same seed gives the same cases. Without one, a seed is chosen.
            start: The number of the first case, to continue an earlier sample.
            given: A condition: a text like "wind=moderate,strong", a list of such texts, or a mapping from variables to
                classes.
            stratify: A variable whose classes take turns, or a list of variables whose combinations do. A column
                `weight` then leads back to the model.
            per: A repeated or optional entity. The sample then has a row for each of its instances, not for each case.
            format: The sample format, by default the newest. Format 1 spreads concrete values evenly within a class.

        Returns:
            The sample. Its cases are drawn when they are read.

        Raises:
            ModelError: The model has errors.
            InputError: An argument is wrong, or names no variable or class.
            ImpossibleCondition: The model never produces a case that meets the condition.
            LimitError: The exact answer would be too large to work out.

        Example:
            >>> peon.load("weather.mm").sample(2, seed=1, given="season=winter").columns()["season"]
            ['winter', 'winter']
        """
        conditions = self._conditions(given)
        names = [] if stratify is None else [stratify] if isinstance(stratify, str) else stratify
        if not isinstance(names, Sequence) or not all(isinstance(name, str) for name in names):
            raise InputError('Stratify by names of variables, as in stratify="season" or stratify=["season", "wind"].')
        if not isinstance(per, str | None):
            raise InputError('Name one entity for the rows, as in per="pedestrian".')
        format = FORMAT if format is None else whole(format, "The sample format")
        if not 1 <= format <= FORMAT:
            raise InputError(f"There is no sample format {format}. Give {argument('format')} from 1 to {FORMAT}.")
        seed = secrets.randbelow(10**9) if seed is None else whole(seed, "The seed", SEEDS)
        references = [find_reference(self.ontology, name) for name in names]
        entity = None if per is None else find_entity(self.ontology, per)
        design = Design(self.network, self.digest or "", seed, conditions, references, format)
        return Sample(design, n, start, entity, self._definition if format > 1 else None)

    @cached_property
    def _definition(self) -> str:
        """The map stripped to what defines the model, as JSON."""
        return json.dumps(definition(self.mindmap))

    def _conditions(self, given: Given) -> tuple[Clause, ...]:
        return read_conditions(self.check().ontology, given)


def compile_map(path: str | os.PathLike[str], encoding: str | None = None) -> Model:
    """Compile a map, whatever its faults.

    Args:
        path: The map's file (.mm).
        encoding: The file's encoding, if it is not UTF-8 and the file does not say so.

    Returns:
        The model. Its `diagnostics` list the faults.

    Raises:
        InputError: The file cannot be read as a map.
    """
    model = Model(read_map(path, encoding))
    model.file = str(Path(path).absolute())
    return model


def load(path: str | os.PathLike[str], encoding: str | None = None) -> Model:
    """Compile a map that has no errors.

    Args:
        path: The map's file (.mm).
        encoding: The file's encoding, if it is not UTF-8 and the file does not say so.

    Returns:
        The model.

    Raises:
        InputError: The file cannot be read as a map.
        ModelError: The map has errors.
    """
    return compile_map(path, encoding).check()


def redrawn(record: Mapping[str, Any], model: Model) -> Sample:
    """Return the sample that a stored provenance describes, in its own format.

    It is drawn from `model` if that has the record's digest, and otherwise from the model that the record carries.

    Raises:
        InputError: The record is damaged, of a newer format, or of format 1 and another model. The message is a clause.
    """
    if not isinstance(record, Mapping) or type(record.get("format")) is not int:
        raise InputError(_DAMAGED)
    if record["format"] > FORMAT:
        raise InputError("a newer version of PEON drew the cases, in another way")
    strata = record.get("stratify", {"variables": []})
    stratify = strata.get("variables", [strata.get("variable")]) if isinstance(strata, dict) else None
    kinds = {"digest": str, "seed": int, "start": int, "cases": int, "condition": list}
    if (
        record["format"] < 1
        or any(type(record.get(key)) is not kind for key, kind in kinds.items())
        or not isinstance(stratify, list)
        or not all(isinstance(text, str) for text in [*record["condition"], *stratify])
    ):
        raise InputError(_DAMAGED)
    if record["digest"] != model.digest:
        model = _carried_model(record)
    try:
        return model.sample(
            record["cases"],
            seed=record["seed"],
            start=record["start"],
            given=record["condition"],
            stratify=stratify,
            per=record.get("per"),
            format=record["format"],
        )
    except PeonError:
        raise InputError(_DAMAGED) from None


def _carried_model(record: Mapping[str, Any]) -> Model:
    """Compile the model that a provenance carries. Raise InputError, with a clause, unless it has the stored digest."""
    if record["format"] == 1 or "model" not in record:
        raise InputError("the cases were drawn from another model, or the map has changed since")
    model = Model(defined_map(record["model"]))
    if model.digest != record["digest"]:
        raise InputError("the model in the record is not the one that drew the cases")
    return model


def warm_up() -> None:
    """Load the libraries that a compile may need."""
    import ot  # noqa: F401
    import scipy.sparse.csgraph
    import scipy.stats  # noqa: F401

    from peon.notation.units import convert

    convert(1, "km/h", "m/s")
