"""What `conform` finds, as objects, as JSON and as text."""

import json
from collections.abc import Mapping
from dataclasses import asdict, dataclass, field
from typing import Any

from peon.assessment.conformance.row_weights import Balance
from peon.data import Problem
from peon.display import Part, TextResult, TextTable
from peon.wording import counted, listed, percent

_MOST_LINES = 15
_VERDICTS = {True: "ok", False: "DIFFERS", None: "too few cases"}


@dataclass(frozen=True)
class Cell:
    """A class, or a combination of classes, in the data and in the model."""

    variables: tuple[str, ...]
    classes: tuple[str, ...]
    count: int
    expected: float
    """The count that the model expects in data of this size."""
    share: float
    probability: float
    significant: bool
    """Whether it is off by more than chance and the tolerance explain."""
    rows: tuple[int, ...] = ()
    """The first few, if the model calls it impossible."""
    rule: str | None = None

    def __str__(self) -> str:
        return combination(self.variables, self.classes)


@dataclass(frozen=True)
class Addition:
    """How many more of a class to collect."""

    variables: tuple[str, ...]
    classes: tuple[str, ...]
    count: int


@dataclass(frozen=True)
class Check:
    """One variable or dependent pair against the model."""

    variables: tuple[str, ...]
    p_value: float
    adjusted_p_value: float
    distance: float
    distance_bound: float
    conforms: bool | None
    """None if there are too few cases to tell."""
    instances: int


@dataclass(frozen=True)
class Coverage:
    """Pairs of classes, of any two variables in the data, that the model allows and that the data has."""

    covered: int
    possible: int
    share: float


@dataclass(frozen=True, eq=False)
class Conformance(TextResult):
    """The answer of `conform`. docs/conform.md describes the fields."""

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

    def to_json(self) -> dict[str, Any]:
        """What `peon conform --json` prints."""
        answer = {name: value for name, value in vars(self).items() if name not in ("findings", "balance")}
        answer["balance"] = self.balance and self.balance.to_json()
        answer["problems"] = [problem.to_json() for problem in self.problems]
        return dict(json.loads(json.dumps(answer, default=asdict)))

    def _parts(self) -> list[Part]:
        ranked = sorted(self.checks, key=lambda check: (check.conforms is not False, -check.distance))
        checks = [
            [
                " × ".join(check.variables),
                f"{check.instances:,.0f}",
                percent(check.distance if check.distance > 1e-12 else 0),
                percent(check.distance_bound),
                f"{check.adjusted_p_value:.2g}" if check.adjusted_p_value > 1e-9 else "< 1e-09",
                _VERDICTS[check.conforms],
            ]
            for check in ranked
        ]
        broken = [
            [str(cell), f"{cell.count:,.0f} times", _rows(cell), f"breaks {cell.rule}" if cell.rule else ""]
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
            _section("Missing", [[str(cell), f"{cell.expected:,.1f} expected"] for cell in self.missing]),
            _section("Under-represented", list(map(_shares, self.under_represented))),
            _section("Over-represented", list(map(_shares, self.over_represented))),
            _section(
                "To balance the data without dropping any, collect (one new case can serve several variables)",
                [[f"{one.count:,} more", combination(one.variables, one.classes)] for one in self.collect],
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
    """`season = winter with snow = no`."""
    return " with ".join(f"{variable} = {name}" for variable, name in zip(variables, classes, strict=True))


def comparison(cell: Cell) -> str:
    """Its share in the data and in the model."""
    return f"{percent(cell.share)} of the data, {percent(cell.probability)} in the model"


def _shares(cell: Cell) -> list[str]:
    return [str(cell), comparison(cell)]


def _rows(cell: Cell) -> str:
    return f"first in row {cell.rows[0]}" if cell.rows else ""


def _section(title: str, rows: list[list[str]]) -> TextTable:
    return TextTable(f"{title}:", [], rows, most=_MOST_LINES)
