"""The requirements that a map states: limits on the failure rate, each for a part of the domain."""

import math
import operator
from collections.abc import Callable
from dataclasses import asdict, dataclass, field
from numbers import Real
from typing import Any, TypeVar

import numpy as np

from peon.errors import InputError, LimitError, PeonError
from peon.mindmap.tree import MindMap
from peon.model.diagnostic_log import DiagnosticLog
from peon.model.ontology import Scope
from peon.model.requirement_nodes import DrawnRequirement, drawn_requirements
from peon.network.conditions import read_conditions
from peon.network.conflicts import SMALLEST
from peon.network.parts import matching
from peon.network.references import Reference, find_reference
from peon.network.tables import Network
from peon.notation.faults import Fault
from peon.notation.keywords import BY, CONFIDENCE, EXPECTED, GIVEN, MAX_FAILURE, OUTCOME, PER
from peon.notation.numbers import written
from peon.notation.requirements import read_outcome, read_rate
from peon.notation.text import protected, split
from peon.sampling.instance_rows import find_entity
from peon.wording import listed, percent, quoted

T = TypeVar("T")

_OPERATORS: dict[str, Callable[[Any, Any], Any]] = {
    "<": operator.lt,
    "<=": operator.le,
    ">": operator.gt,
    ">=": operator.ge,
    "=": operator.eq,
    "!=": operator.ne,
}
_TRUTHS = {"true": True, "yes": True, "false": False, "no": False}
_SMALLEST_LIMIT = 1e-15
_DOUBTFUL_LIMIT = 0.2
"""A bare number above this, such as 0.5, was probably meant as a percentage."""
_MOST_GROUPS = 1_000
_DAMAGED = "The stored requirement is damaged."


@dataclass(frozen=True)
class OutcomeRule:
    """Which result counts, and what it must be for a pass.

    Attributes:
        name: The result's name.
        operator: One of < <= > >= = !=. With None, the result must be true.
        value: The number or text that the result is compared with.
        stated: Whether the map says this. Otherwise it is the default.
    """

    name: str = "passed"
    operator: str | None = None
    value: float | str | None = None
    stated: bool = False

    def __str__(self) -> str:
        """Write the rule as it is typed in a map."""
        name = protected(self.name) if set(self.name) & set("<>=!") else self.name
        if self.operator is None:
            return name
        value = written(self.value) if isinstance(self.value, int | float) else protected(str(self.value))
        return f"{name} {self.operator} {value}"

    def passes(self, result: object) -> bool | None:
        """Judge one result. Texts are compared without regard to letter case.

        Args:
            result: What the system gave.

        Returns:
            Whether it is a pass, or None if it is missing, NaN, or not of the kind that the rule needs.
        """
        result = result.item() if isinstance(result, np.generic) else result
        truth = bool(result) if isinstance(result, Real) and result in (0, 1) else None
        if self.operator is None:
            return truth
        compare = _OPERATORS[self.operator]
        if isinstance(self.value, str):
            wanted = self.value.strip().casefold()
            text = result.strip().casefold() if isinstance(result, str) else ""
            if wanted in _TRUTHS:
                truth = _TRUTHS.get(text, truth)
                return None if truth is None else bool(compare(truth, _TRUTHS[wanted]))
            return bool(compare(text, wanted)) if text else None
        if not isinstance(result, Real) or result != result:
            return None
        if isinstance(result, bool) and (self.operator not in ("=", "!=") or self.value not in (0, 1)):
            return None
        return bool(compare(result, self.value))


@dataclass(frozen=True)
class Requirement:
    """A limit on the failure rate in a part of the domain, as a map states it.

    Attributes:
        name: The text of its node.
        node: The Freeplane ID of its node.
        limit: The highest failure rate allowed.
        given: The parts of the condition that the limit is for, with full paths. Empty for the whole domain.
        per: The path of the entity whose instances are counted. With None, cases are.
        by: The paths of the variables of which every combination of classes must meet the limit.
        outcome: The result that counts.
        confidence: How surely a system at the limit fails the test.
        expected: The failure rate that a plan expects.
    """

    name: str
    node: str
    limit: float
    given: tuple[str, ...] = ()
    per: str | None = None
    by: tuple[str, ...] = ()
    outcome: OutcomeRule = field(default_factory=OutcomeRule)
    confidence: float = 0.95
    expected: float = 0.0

    def to_json(self) -> dict[str, Any]:
        """Convert the requirement to plain data.

        Returns:
            Its attributes, which `from_json` reads.
        """
        return asdict(self) | {"given": list(self.given), "by": list(self.by)}

    @classmethod
    def from_json(cls, stored: object) -> "Requirement":
        """Read a requirement back.

        Args:
            stored: What `to_json` gave.

        Returns:
            The requirement.

        Raises:
            InputError: The data is malformed or out of range.
        """
        match stored:
            case {
                "name": str(name),
                "node": str(node),
                "limit": float(limit),
                "given": list(given),
                "per": str() | None as per,
                "by": list(by),
                "outcome": {"name": str(of), "operator": str() | None as sign, "value": value, "stated": bool(said)},
                "confidence": float(confidence),
                "expected": float() | 0 as expected,
            } if (
                all(isinstance(text, str) for text in [*given, *by])
                and 0 <= expected < limit < 1
                and 0.5 <= confidence < 1
                and _is_comparison(sign, value)
            ):
                outcome = OutcomeRule(of, sign, value, said)
                return cls(name, node, limit, tuple(given), per, tuple(by), outcome, confidence, float(expected))
        raise InputError(_DAMAGED)


def _is_comparison(sign: str | None, value: object) -> bool:
    """Tell whether a stored operator and value go together."""
    if isinstance(value, str):
        return sign in ("=", "!=")
    if isinstance(value, int | float):
        return sign in _OPERATORS and abs(value) < math.inf
    return sign is None and value is None


@dataclass(frozen=True)
class Part:
    """The part of the domain that a requirement is for, or one of its groups.

    Attributes:
        classes: The group's class of each variable of `By`.
        probability: Its share of all cases, or of all instances of the entity `Per`.
        per_case: How many of its cases or instances one case of the whole model holds, on average.
    """

    classes: tuple[str, ...]
    probability: float
    per_case: float


def parts_of(network: Network, requirement: Requirement) -> list[Part]:
    """Measure a requirement's part of the domain: as one, or with `By`, each of its groups that occurs."""
    ontology = network.ontology
    entity = None if requirement.per is None else find_entity(ontology, requirement.per)
    by = [find_reference(ontology, path) for path in requirement.by]
    table = matching(network, entity, read_conditions(ontology, requirement.given), by)
    everything = float(matching(network, entity, ()))
    return [
        Part(
            tuple(one.classes[at] for one, at in zip(by, cell, strict=True)),
            min(1.0, float(table[cell]) / everything),
            float(table[cell]),
        )
        for cell in np.ndindex(table.shape)
        if table[cell] >= SMALLEST
    ]


def read_requirements(mindmap: MindMap, network: Network | None, findings: DiagnosticLog) -> tuple[Requirement, ...]:
    """Read the map's requirements, and report their faults to `findings`. A faulty one is left out, with an error.

    `network` is None if the domain has errors. Then only what needs no domain is checked, and none is returned.
    """
    read = [_RequirementReader(drawn, findings).requirement(network) for drawn in drawn_requirements(mindmap, findings)]
    return tuple(requirement for requirement in read if requirement)


class _RequirementReader:
    """Reads one requirement, and reports each faulty attribute."""

    def __init__(self, drawn: DrawnRequirement, findings: DiagnosticLog) -> None:
        self._drawn, self._findings, self._broken = drawn, findings, drawn.broken

    def requirement(self, network: Network | None) -> Requirement | None:
        """Return the requirement, or None after an error or without a network."""
        limit = self._read(MAX_FAILURE, self._limit, 1.0)
        expected = self._read(EXPECTED, lambda text: _expected(text, limit), limit / 2)
        confidence = self._read(CONFIDENCE, _confidence, 0.95)
        outcome = self._read(OUTCOME, lambda text: OutcomeRule(*read_outcome(text), stated=True), OutcomeRule())
        if network is None:
            return None
        entity = self._read(PER, lambda text: _entity(network, text), None)
        if PER in self._drawn.words and entity is None:
            return None
        given: tuple[str, ...] = self._read(GIVEN, lambda text: _given(network, entity, text), ())
        if GIVEN in self._drawn.words and not given:
            return None
        by: tuple[str, ...] = self._read(BY, lambda text: _by(network, entity, given, text), ())
        if self._broken:
            return None
        per = entity.path if entity else None
        return Requirement(self._drawn.name, self._drawn.node, limit, given, per, by, outcome, confidence, expected)

    def _read(self, word: str, read: Callable[[str], T], default: T) -> T:
        """Return what `read` makes of an attribute's text, or `default` if the attribute is absent or faulty."""
        if (text := self._drawn.words.get(word)) is None:
            return default
        try:
            return read(text)
        except Fault as fault:
            self._findings.add("error", self._drawn.node, fault, text)
        except PeonError as error:
            code = "limit" if isinstance(error, LimitError) else "bad-requirement"
            self._findings.error(self._drawn.node, code, f"{word}: {error}", text)
        self._broken = True
        return default

    def _limit(self, text: str) -> float:
        """Read Max failure, and warn of a bare number that looks like a percentage."""
        limit = read_rate(MAX_FAILURE, text, "1%, 1e-4 or 1 in 1000")
        if limit < _SMALLEST_LIMIT:
            raise InputError(f"No test can show a failure rate of {quoted(text)}. Write a limit above 0, such as 1e-4.")
        if limit > _DOUBTFUL_LIMIT and set(text) <= set("0123456789.,"):
            message = f"I read {MAX_FAILURE} {text} as {percent(limit, exact=True)}. Write it with % to be sure."
            self._findings.warning(self._drawn.node, "near-miss", message, text)
        return limit


def _expected(text: str, limit: float) -> float:
    """Read Expected, which lies below the limit."""
    if (expected := read_rate(EXPECTED, text, "0.2%")) >= limit:
        raise InputError(f"{quoted(text)} is not below the limit of {percent(limit, exact=True)}. Lower it.")
    return expected


def _confidence(text: str) -> float:
    """Read Confidence, which is at least one half."""
    if (confidence := read_rate(CONFIDENCE, text, "95%")) < 0.5:
        raise InputError(f"{quoted(text)} is below 50 %. Write how sure a pass must be, such as 95%.")
    return confidence


def _entity(network: Network, text: str) -> Scope:
    """Find the entity that Per names, which must occur."""
    if all(variable.kind == "classification" for variable in network.ontology.variables.values()):
        raise InputError(f"The map has no COUNT and no SELECTION, so {quoted(text)} has no instances. Remove {PER}.")
    try:
        entity = find_entity(network.ontology, text)
    except InputError as error:
        raise InputError(f"{error} To count cases, remove {PER}.") from None
    if matching(network, entity, ()) < SMALLEST:
        raise InputError(f"{entity.path} never occurs, so there is nothing to test. Name another entity.")
    return entity


def _given(network: Network, entity: Scope | None, text: str) -> tuple[str, ...]:
    """Read Given, which must be possible, as the texts of its parts."""
    conditions = read_conditions(network.ontology, text)
    if not conditions or matching(network, entity, conditions) < SMALLEST:
        what = f"no {entity.path}" if entity else "no case"
        raise InputError(f"In this model, {what} meets {quoted(text)}, so there is nothing to test. Widen it.")
    return tuple(map(str, conditions))


def _by(network: Network, entity: Scope | None, given: tuple[str, ...], text: str) -> tuple[str, ...]:
    """Read By as paths. Each case or instance of the requirement must lie in exactly one group."""
    ontology = network.ontology
    names = [text] if ontology.names.find(text) else split(text, "[,;]")
    names = [part for name in names for part in ([name] if ontology.names.find(name) else split(name, r"\sand\s"))]
    by = list(dict.fromkeys(find_reference(ontology, name) for name in names))
    unit = entity.path if entity else "case"
    for reference in by:
        _check_single(reference, entity, unit)
    if math.prod(len(reference.classes) for reference in by) > _MOST_GROUPS:
        raise LimitError(f"{quoted(text)} makes over {_MOST_GROUPS:,} groups. Name fewer variables.")
    conditions = read_conditions(ontology, given)
    table = matching(network, entity, conditions, by)
    grouped = table[tuple(slice(len(reference.variable.classes)) for reference in by)].sum()
    if grouped < matching(network, entity, conditions) * (1 - 1e-9):
        optional = listed(reference.path for reference in by if reference.variable.scopes)
        raise InputError(f"Not every {unit} has {optional}, so some would be in no group. Exclude those with {GIVEN}.")
    return tuple(reference.path for reference in by)


def _check_single(reference: Reference, entity: Scope | None, unit: str) -> None:
    """Refuse a variable of which one case, or one instance of the entity, can have several classes."""
    several = f"One {unit} can have several classes of {reference.path}, so that makes no groups."
    if reference.variable.kind == "subset":
        raise InputError(f"{several} Write a requirement with {GIVEN} for each.")
    for scope, number in zip(reference.variable.repeats, reference.numbers, strict=True):
        if number is None and scope not in (entity.repeats if entity else ()):
            raise InputError(f"{several} Write {PER} = {reference.variable.repeats[-1].path}.")
