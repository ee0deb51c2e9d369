"""The probability and risk of hazards, beside what assuming independence would claim."""

import itertools
import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import asdict, dataclass
from typing import Any

from peon.compiled import Model
from peon.data import Cells, DataSource, read_data
from peon.display import Part, TextResult, TextTable
from peon.errors import ImpossibleCondition, InputError
from peon.network.conditions import Condition, read_conditions
from peon.notation.text import split
from peon.wording import listed, percent, quoted


@dataclass(frozen=True)
class Hazard:
    """One row of the table. Its risk is probability × failure rate × severity."""

    name: str
    condition: tuple[str, ...]
    severity: float
    failure_rate: float
    probability: float
    risk: float
    independent_probability: float
    independent_risk: float


@dataclass(frozen=True)
class Risk(TextResult):
    """What `risk` found. Risks are the expected severity of one case."""

    hazards: tuple[Hazard, ...]
    risk: float
    independent_risk: float
    assumptions: tuple[str, ...]

    @property
    def conclusion(self) -> str:
        """One or two sentences."""
        largest = max(self.hazards, key=lambda hazard: hazard.risk)
        share = f", and {quoted(largest.name)} makes up {percent(largest.risk / self.risk)} of it" if self.risk else ""
        claim = f"Assuming independence would have claimed {self.independent_risk:.3g}"
        return (
            f"The total risk is {self.risk:.3g} per case{share}. {claim} ({_ratio(self.risk, self.independent_risk)})."
        )

    def to_json(self) -> dict[str, Any]:
        """What `--json` prints."""
        return asdict(self) | {"conclusion": self.conclusion}

    def _parts(self) -> list[Part]:
        header, rows = ["hazard", "probability", "risk", "if independent", "risk then", ""], []
        for one in sorted(self.hazards, key=lambda hazard: -hazard.risk):
            claimed = percent(one.independent_probability), f"{one.independent_risk:.3g}"
            verdict = _ratio(one.probability, one.independent_probability)
            rows.append([one.name, percent(one.probability), f"{one.risk:.3g}", *claimed, verdict])
        return [self.conclusion, TextTable("", header, rows), "\n- ".join(["This assumes:", *self.assumptions])]


def risk(model: Model, hazards: DataSource, *, encoding: str | None = None, sheet: str | None = None) -> Risk:
    """From a table with the columns `condition` and `severity`, and optionally `hazard` and `failure rate`."""
    needed, optional = ("condition", "severity"), ("hazard", "failure rate")
    data = read_data(model, hazards, extra=needed, optional=optional, encoding=encoding, sheet=sheet)
    found = [hazard for chunk in data.chunks() for hazard in _hazards(model, chunk.extra)]
    ignored = [*data.unmatched, *(column.name for column in data.variables)]
    assumptions = (
        f"Conditions occur as often as the model says (digest {(model.digest or '')[:12]}).",
        "Each failure rate is the share of cases under its condition that do harm."
        if "failure rate" in data.extra
        else "Every case under a hazard's condition does harm, since there is no column “failure rate”.",
        "Severities are on one scale, and add up where hazards occur together.",
        *([f"The columns {listed(map(quoted, ignored))} do not matter."] if ignored else []),
        *data.notes,
    )
    totals = (math.fsum(hazard.risk for hazard in found), math.fsum(hazard.independent_risk for hazard in found))
    return Risk(tuple(found), *totals, assumptions)


def _hazards(model: Model, cells: Mapping[str, Cells]) -> Iterator[Hazard]:
    severities = _numbers(cells["severity"], math.inf, "a number from 0 up")
    rates = [1.0] * len(severities)
    if "failure rate" in cells:
        rates = _numbers(cells["failure rate"], 1, "a number from 0 to 1; 1 if the condition alone does the harm")
    for at, (severity, rate) in enumerate(zip(severities, rates, strict=True)):
        text = cells["condition"].text(at)
        try:
            parts = _parts(model, text)
        except InputError as error:
            raise InputError(f"{cells['condition'].place(at)}: {error}") from None
        by_variable = itertools.groupby(parts, key=lambda part: part.reference)
        exact, claimed = _probability(model, parts), math.prod(_probability(model, list(own)) for _, own in by_variable)
        name = (cells["hazard"].text(at).strip() if "hazard" in cells else "") or text.strip()
        harm = rate * severity
        yield Hazard(name, tuple(map(str, parts)), severity, rate, exact, exact * harm, claimed, claimed * harm)


def _numbers(cells: Cells, most: float, wanted: str) -> list[float]:
    numbers: list[float] = cells.numbers().tolist()
    for at, number in enumerate(numbers):
        if not (math.isfinite(number) and 0 <= number <= most):
            raise InputError(f"{cells.place(at)} is {quoted(cells.text(at))}. Write {wanted}.")
    return numbers


def _parts(model: Model, text: str) -> tuple[Condition, ...]:
    """They are joined by `and`, `&` or `;`. A piece without `=` belongs to a name such as `rain and snow`."""
    parts: list[str] = []
    for piece in split(text, r"[;&\n]"):
        first, *others = split(piece, r"\sand\s")
        parts.append(first)
        for other in others:
            if "=" in other:
                parts.append(other)
            else:
                parts[-1] += f" and {other}"
    if not any(parts):
        raise InputError("There is no condition. Write one like wind=strong and rainfall=snow.")
    return read_conditions(model.ontology, filter(None, parts))


def _probability(model: Model, parts: Sequence[Condition]) -> float:
    try:
        return model.query(given=parts).given
    except ImpossibleCondition:
        return 0.0


def _ratio(exact: float, claimed: float) -> str:
    if math.isclose(exact, claimed, rel_tol=0.005):
        return "the same"
    if not exact:
        return "but the model rules it out"
    return f"{exact / claimed:.3g} times too low" if exact > claimed else f"{claimed / exact:.3g} times too high"
