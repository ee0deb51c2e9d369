"""This module holds what `conform` finds, and writes it as JSON and as text.

A check compares the data with the model for one variable, or for two that an arrow joins. A cell is one class, or one
combination of classes. The distance is the share of the data that would have to change its class to match the model.
"""

import json
from collections.abc import Mapping, Sequence
from dataclasses import asdict, dataclass, field
from typing import Any

from peon.assessment.conformance.row_weights import Balance
from peon.assessment.coverage.account import Gap
from peon.data import Problem
from peon.display import Part, TextResult, TextTable
from peon.wording import counted, listed, percent

_MOST_LINES = 15
_ROUNDING_ERROR = 1e-12
_SMALLEST_P_SHOWN = 1e-9
_VERDICTS = {True: "ok", False: "DIFFERS", None: "too few cases"}


@dataclass(frozen=True)
class Cell:
    """A class, or a combination of classes, as often as it occurs in the data and in the model.

    Attributes:
        variables: The paths of the variables.
        classes: One class for each of them.
        count: How often the data has it.
        expected: The count that the model expects in data of this size.
        share: Its share of the data.
        probability: Its share in the model.
        significant: Whether the two differ by more than chance and the tolerance explain.
        rows: The first few rows that have it, if the model calls it impossible.
        rule: The rule of the map that forbids it, if there is one.
    """

    variables: tuple[str, ...]
    classes: tuple[str, ...]
    count: int
    expected: float
    share: float
    probability: float
    significant: bool
    rows: tuple[int, ...] = ()
    rule: str | None = None

    def __str__(self) -> str:
        return combination(self.variables, self.classes)


@dataclass(frozen=True)
class Addition:
    """How many more instances (`count`) to collect in which `variables` have these `classes`, or one of “a or b”."""

    variables: tuple[str, ...]
    classes: tuple[str, ...]
    count: int


@dataclass(frozen=True)
class Check:
    """The comparison of the data with the model for one variable, or for the two ends of an arrow.

    Attributes:
        variables: The paths of the variables.
        p_value: How likely so large a departure is by chance alone, if the true distance is within the tolerance.
        adjusted_p_value: The p-value after allowing for the number of checks. The check fails at 0.05 or below.
        distance: The share of the data that would have to change its class to match the model.
        distance_bound: The most that the true distance can be, with 95 % confidence.
        conforms: Whether the check passes. It is None if there are too few cases to tell.
        instances: How many instances were counted.
    """

    variables: tuple[str, ...]
    p_value: float
    adjusted_p_value: float
    distance: float
    distance_bound: float
    conforms: bool | None
    instances: int


@dataclass(frozen=True)
class Coverage:
    """How many pairs of classes, of any two variables in the data, the model allows and the data has.

    Attributes:
        covered: How many of the possible pairs the data has.
        possible: How many pairs the model allows.
        share: `covered` divided by `possible`.
    """

    covered: int
    possible: int
    share: float


@dataclass(frozen=True, eq=False)
class Conformance(TextResult):
    """Holds the verdict of `conform` on whether a data set is balanced as the model says. Print it to read it.

    Attributes:
        conforms: False if a check or a region fails or a row is impossible, and True if no departure was found. It is
            None if there are too few cases, or too many unknown labels, to tell.
        conclusion: The verdict in words, with the distance that this much data cannot rule out.
        assumptions: The sentences that say what the verdict rests on.
        cases: How many rows the data has, each counted as often as its count column says.
        tolerance: The distance from the model that was accepted.
        digest: The fingerprint of the model.
        checks: The result for each variable, and for the two ends of each arrow.
        missing: The possible classes that do not occur, and the pairs whose absence chance cannot explain.
        under_represented: The classes and pairs of failing checks that are too rare.
        over_represented: The classes and pairs of failing checks that are too frequent.
        broken_rules: The combinations that occur although the model calls them impossible.
        collect: How many more of each class would balance each failing check or region, with no row dropped.
        pair_coverage: How many of the possible pairs of classes occur. It is None with one variable or over 200, or
            if the model is too large to work it out.
        problems: The cells of the data that could not be read.
        unchecked: The paths of the variables for which there is no data.
        findings: A line of text for each node of the map that is concerned, by the node's id.
        balance: The weights that balance the rows, if `conform` was asked for them.
        gaps: The parts of the domain with no case, or far too few in combination, whatever the tolerance.
        departures: The regions of several variables that fail the data, since their share is beyond the tolerance.
    """

    conforms: bool | None
    conclusion: str
    assumptions: tuple[str, ...]
    cases: int
    tolerance: float
    digest: str
    checks: tuple[Check, ...]
    missing: tuple[Cell, ...]
    under_represented: tuple[Cell, ...]
    over_represented: tuple[Cell, ...]
    broken_rules: tuple[Cell, ...]
    collect: tuple[Addition, ...]
    pair_coverage: Coverage | None
    problems: tuple[Problem, ...]
    unchecked: tuple[str, ...]
    findings: Mapping[str, str] = field(repr=False)
    balance: Balance | None = None
    gaps: tuple[Gap, ...] = ()
    departures: tuple[Gap, ...] = ()

    def to_json(self) -> dict[str, Any]:
        """Convert the result to what `peon conform --json` prints.

        Returns:
            The attributes as JSON values, without `findings` and without the weights of single rows.
        """
        answer = {name: value for name, value in vars(self).items() if name not in ("findings", "balance")}
        answer["balance"] = self.balance and self.balance.to_json()
        answer["problems"] = [problem.to_json() for problem in self.problems]
        return dict(json.loads(json.dumps(answer, default=asdict)))

    def _parts(self) -> list[Part]:
        """Return the paragraphs and tables of the printed report, with the failing checks first."""
        ranked = sorted(self.checks, key=lambda check: (check.conforms is not False, -check.distance))
        checks = [
            [
                " × ".join(check.variables),
                f"{check.instances:,.0f}",
                percent(check.distance if check.distance > _ROUNDING_ERROR else 0),
                percent(check.distance_bound),
                f"{check.adjusted_p_value:.2g}"
                if check.adjusted_p_value > _SMALLEST_P_SHOWN
                else f"< {_SMALLEST_P_SHOWN}",
                _VERDICTS[check.conforms],
            ]
            for check in ranked
        ]
        broken = [
            [str(cell), f"{cell.count:,.0f} times", _first_row(cell), f"breaks {cell.rule}" if cell.rule else ""]
            for cell in self.broken_rules
        ]
        parts: list[Part] = [
            self.conclusion,
            TextTable(
                "",
                ["Check", "Counted", "Distance", "At most", "Adjusted p", ""],
                checks,
                "The distance is the share of the data that would have to change its class to match the model.",
            ),
            _section("Impossible in the model", broken),
            _regions("Parts of the domain with no case, or too few:", self.gaps),
            _regions("Other combinations that differ:", [one for one in self.departures if one not in self.gaps]),
            _section("Missing", [[str(cell), f"{cell.expected:,.1f} expected"] for cell in self.missing]),
            _section("Under-represented", list(map(_share_row, self.under_represented))),
            _section("Over-represented", list(map(_share_row, self.over_represented))),
            _section(
                "To balance the data without dropping any, collect (one new case can serve several variables)",
                [
                    [f"{addition.count:,} more", combination(addition.variables, addition.classes)]
                    for addition in self.collect
                ],
            ),
        ]
        if pairs := self.pair_coverage:
            possible = counted(pairs.possible, "possible pair")
            parts.append(f"The data covers {pairs.covered:,} of the {possible} of classes ({percent(pairs.share)}).")
        parts += [
            str(self.balance or ""),
            _section("Problems in the data", [[str(problem)] for problem in self.problems]),
            f"Not checked, for want of data: {listed(self.unchecked)}." if self.unchecked else "",
            _section("Assumptions", [[assumption] for assumption in self.assumptions]),
        ]
        return parts


def combination(variables: tuple[str, ...], classes: tuple[str, ...]) -> str:
    """Write classes with their variables, as in `season = winter with snow = no`."""
    return " with ".join(f"{variable} = {name}" for variable, name in zip(variables, classes, strict=True))


def comparison(cell: Cell) -> str:
    """Say in words what share the cell has in the data and in the model."""
    return f"{percent(cell.share)} of the data, {percent(cell.probability)} in the model"


def _share_row(cell: Cell) -> list[str]:
    """Return the row of the report for a cell that is too rare or too frequent."""
    return [str(cell), comparison(cell)]


def _first_row(cell: Cell) -> str:
    """Say in which row of the data an impossible cell first occurs."""
    return f"first in row {cell.rows[0]}" if cell.rows else ""


def _regions(title: str, regions: Sequence[Gap]) -> TextTable:
    """Return a table of regions for the report, with the cases that each has and should have."""
    rows = [[str(one), percent(one.probability), f"{one.cases:,}", f"{one.expected:,.0f}"] for one in regions]
    return TextTable(title, ["", "of the domain", "cases", "due"], rows, most=_MOST_LINES)


def _section(title: str, rows: list[list[str]]) -> TextTable:
    """Return a titled list for the report, which is cut short if it is long."""
    return TextTable(f"{title}:", [], rows, most=_MOST_LINES)
