"""The public `risk`: how probable each hazard in a table is under a model, and how much harm is to be expected.

A hazard is a condition on a test case, such as strong wind with snow, with a severity. Each figure stands beside the
one that would follow if the variables in its condition were independent.
"""

import itertools
import math
from collections.abc import Iterator, Mapping
from dataclasses import asdict, dataclass, replace
from typing import Any

from peon.compiled import Model
from peon.data import Cells, DataSource, read_data
from peon.display import Part, TextResult, TextTable
from peon.errors import InputError
from peon.network.clauses import Clause, Junction, Negation, comparisons, joined
from peon.network.conditions import read_conditions
from peon.network.queries import probability
from peon.network.tables import Network
from peon.notation.text import split
from peon.wording import decimal, listed, percent, quoted

_SAME_FIGURE = 0.005
"""Two figures that differ by less than this share of the larger are called the same."""


@dataclass(frozen=True)
class Hazard:
    """One hazard with its figures. Its risk is probability × failure rate × severity.

    The `independent_` figures are those that treating the variables in its condition as independent would give.
    """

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
    """The hazards that `risk` assessed, and their total. A risk is the expected severity of one case.

    Attributes:
        hazards: Each hazard's name, condition, severity, failure rate, probability and risk, in the table's order.
        risk: The sum of the hazards' risks.
        independent_risk: The sum that assuming independent variables would have given.
        assumptions: What must be true for the figures to hold.
        conclusion: The result in words.
    """

    hazards: tuple[Hazard, ...]
    risk: float
    independent_risk: float
    assumptions: tuple[str, ...]

    @property
    def conclusion(self) -> str:
        """State the total risk, its largest part, and how far off assuming independence would have been."""
        largest = max(self.hazards, key=lambda hazard: hazard.risk)
        share = f", and {quoted(largest.name)} makes up {percent(largest.risk / self.risk)} of it" if self.risk else ""
        claim = f"Assuming independence would have claimed {decimal(self.independent_risk)}"
        ratio = _ratio(self.risk, self.independent_risk)
        return f"The total risk is {decimal(self.risk)} per case{share}. {claim} ({ratio})."

    def to_json(self) -> dict[str, Any]:
        """Convert the result to plain data.

        Returns:
            The dictionary that `peon risk --json` prints.
        """
        return asdict(self) | {"conclusion": self.conclusion}

    def _parts(self) -> list[Part]:
        """List the blocks of text and the table that printing the result shows."""
        header, rows = ["hazard", "probability", "risk", "if independent", "risk then", ""], []
        for hazard in sorted(self.hazards, key=lambda hazard: -hazard.risk):
            claimed = percent(hazard.independent_probability), decimal(hazard.independent_risk)
            verdict = _ratio(hazard.probability, hazard.independent_probability)
            rows.append([hazard.name, percent(hazard.probability), decimal(hazard.risk), *claimed, verdict])
        return [self.conclusion, TextTable("", header, rows), "\n- ".join(["This assumes:", *self.assumptions])]


def risk(model: Model, hazards: DataSource, *, encoding: str | None = None, sheet: str | None = None) -> Risk:
    """Compute the probability and the risk of each hazard in a table, with the model's dependencies and without.

    Args:
        model: The model, as `load` returns it.
        hazards: A file, a data frame or a dictionary of lists, with a row per hazard. It needs the columns `condition`,
            such as `wind=strong and rainfall=snow`, and `severity`. It may have `hazard`, a name, and `failure rate`,
            the share of cases under the condition that do harm, as 0.01 or 1% (1 without that column).
        encoding: The file's text encoding, if it cannot be detected.
        sheet: The sheet to read, if the file is a workbook.

    Returns:
        The figures of each hazard, their totals, and the assumptions behind them.

    Raises:
        InputError: The table cannot be read, lacks a column, or has a faulty condition or number.
        ModelError: The model has errors.
        LimitError: A probability is too costly to compute exactly.

    Example:
        >>> hazards = {"condition": ["wind=strong and rainfall=snow"], "severity": [100]}
        >>> [hazard] = peon.risk(peon.load("weather.mm"), hazards).hazards
        >>> hazard.risk == 100 * hazard.probability
        True
    """
    needed, optional = ("condition", "severity"), ("hazard", "failure rate")
    data = read_data(model, hazards, extra=needed, optional=optional, encoding=encoding, sheet=sheet)
    assessed = [hazard for chunk in data.chunks() for hazard in _hazards(model, chunk.extra)]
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
    totals = (math.fsum(hazard.risk for hazard in assessed), math.fsum(hazard.independent_risk for hazard in assessed))
    return Risk(tuple(assessed), *totals, assumptions)


def _hazards(model: Model, cells: Mapping[str, Cells]) -> Iterator[Hazard]:
    """Yield the hazard of each row in a chunk of the table, whose `cells` are given by column."""
    severities = _numbers(cells["severity"], math.inf, "a number from 0 up")
    rates = [1.0] * len(severities)
    if "failure rate" in cells:
        wanted = "a number from 0 to 1, or a percentage such as 1%; 1 if the condition alone does the harm"
        rates = _numbers(cells["failure rate"], 1, wanted, percentages=True)
    for row, (severity, rate) in enumerate(zip(severities, rates, strict=True)):
        text = cells["condition"].text(row)
        try:
            conditions = _conditions(model, text)
        except InputError as error:
            raise InputError(f"{cells['condition'].place(row)}: {error}") from None
        exact = probability(model.network, conditions)
        claimed = _if_independent(model.network, joined("and", conditions))
        name = (cells["hazard"].text(row).strip() if "hazard" in cells else "") or text.strip()
        harm = rate * severity
        yield Hazard(name, tuple(map(str, conditions)), severity, rate, exact, exact * harm, claimed, claimed * harm)


def _numbers(cells: Cells, most: float, wanted: str, percentages: bool = False) -> list[float]:
    """Read a column as numbers from 0 to `most`. `wanted` tells the user what to write in a faulty cell."""
    numbers: list[float] = cells.numbers_or_nan().tolist()
    if percentages:
        texts = cells.series.cast(str).str.strip_chars()
        hundredths = replace(cells, series=texts.str.strip_suffix("%")).numbers_or_nan() / 100
        for row in texts.str.ends_with("%").arg_true():
            numbers[row] = float(hundredths[row])
    for row, number in enumerate(numbers):
        if not (math.isfinite(number) and 0 <= number <= most):
            raise InputError(f"{cells.place(row)} is {quoted(cells.text(row))}. Write {wanted}.")
    return numbers


def _conditions(model: Model, text: str) -> tuple[Clause, ...]:
    """Read the condition in a cell. `&` stands for `and`, and `;` or a line break separates parts that all hold."""
    parts = [" and ".join(filter(None, split(part, "&"))) for part in split(text, r"[;\n]")]
    if not any(parts):
        raise InputError("There is no condition. Write one like wind=strong and rainfall=snow.")
    return read_conditions(model.check().ontology, filter(None, parts))


def _if_independent(network: Network, clause: Clause) -> float:
    """Compute the probability that a clause would have if its variables were independent of each other."""
    if not isinstance(clause, Junction) or len(clause.references) == 1:
        return probability(network, [clause])
    groups: list[list[Clause]] = []
    for operand in clause.operands:
        linked = [group for group in groups if any({*one.references} & {*operand.references} for one in group)]
        groups = [*(group for group in groups if group not in linked), [operand, *itertools.chain(*linked)]]
    if len(groups) == 1:
        return _by_cases(network, clause, [])
    total = 1.0 if clause.word == "and" else 0.0
    for group in groups:
        share = _if_independent(network, joined(clause.word, group))
        total = total * share if clause.word == "and" else total + share * (1 - total)
    return total


def _by_cases(network: Network, clause: Clause | bool, settled: list[Clause]) -> float:
    """Compute the probability of a clause and the `settled` comparisons, with independent variables.

    Each comparison in the clause is in turn taken to hold and to fail, until that decides the clause.
    """
    if clause is False:
        return 0.0
    if clause is True:
        references = dict.fromkeys(one.references for one in settled)
        return math.prod(probability(network, [one for one in settled if one.references == own]) for own in references)
    first = next(comparisons(clause))
    if_it_holds = _by_cases(network, _decided(clause, first, True), [*settled, first])
    return if_it_holds + _by_cases(network, _decided(clause, first, False), [*settled, Negation(first)])


def _decided(clause: Clause, comparison: Clause, holds: bool) -> Clause | bool:
    """Return what is left of a clause once one of its comparisons is known to hold or to fail."""
    if isinstance(clause, Negation):
        return not holds if clause.operand == comparison else clause
    if not isinstance(clause, Junction):
        return holds if clause == comparison else clause
    operands, deciding = [_decided(one, comparison, holds) for one in clause.operands], clause.word == "or"
    if deciding in operands:
        return deciding
    rest = tuple(one for one in operands if not isinstance(one, bool))
    return Junction(clause.word, rest) if rest else not deciding


def _ratio(exact: float, claimed: float) -> str:
    """Say in words how far the figure that independence claims is from the exact one."""
    if math.isclose(exact, claimed, rel_tol=_SAME_FIGURE):
        return "the same"
    if not exact:
        return "but the model rules it out"
    if exact > claimed:
        return f"{decimal(exact / claimed)} times too low"
    return f"{decimal(claimed / exact)} times too high"
