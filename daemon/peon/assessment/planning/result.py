"""A test plan, for scripts and for people."""

import textwrap
from collections.abc import Mapping
from dataclasses import asdict, dataclass, field
from typing import Any

from peon.assessment.planning.sequential import Stop
from peon.display import Part, TextResult, TextTable
from peon.wording import percent


@dataclass(frozen=True)
class Group:
    """How many cases one group needs, if every group must pass by itself."""

    probability: float
    cases: int
    allowed_failures: int
    waiting_cases: float
    """How many cases of the whole model it takes on average, until `cases` of them are in this group."""


@dataclass(frozen=True)
class Plan(TextResult):
    """A test plan, as `plan` returns it. With `by`, the cases, failures and stops are those of each group.

    Attributes:
        cases: How many cases to run.
        allowed_failures: How many of them may fail.
        meets_risks: Whether the true risks are within those asked for.
        total_cases: The cases of all groups together.
        stops: For a sequential plan, when to stop with each number of failures.
        groups: What each class of `by`, or each combination of classes, needs.
        conclusion: What to do, in words. `assumptions` and `advice` follow it.
        findings: A line for each node concerned, by its Freeplane ID.

    The other attributes repeat the arguments of `plan`, or are described where they are declared.
    """

    method: str
    max_failure: float
    expected: float
    confidence: float
    power: float
    margin: float | None
    cases: int
    """For a sequential plan, the most that it can take."""
    allowed_failures: int
    false_pass: float
    """The true probability that a system at the limit passes."""
    false_fail: float
    """The true probability that a system as expected fails, in any group."""
    meets_risks: bool
    exact_cases: int
    """Those of the exact plan, to compare with."""
    total_cases: int
    stops: tuple[Stop, ...] = ()
    mean_cases: dict[str, float] | None = None
    """Of a sequential plan, for a system that is `flawless`, as `expected`, or at the `limit`."""
    by: str | None = None
    """The paths of `by_variables`, joined with commas."""
    groups: dict[str, Group] = field(default_factory=dict)
    waiting_cases: float | None = None
    """Those of the rarest group."""
    digest: str | None = None
    decision: str | None = None
    """`pass`, `fail` or `continue`, if the results so far were given."""
    conclusion: str = ""
    assumptions: tuple[str, ...] = ()
    advice: tuple[str, ...] = ()
    findings: Mapping[str, str] = field(default_factory=dict)
    by_variables: tuple[str, ...] = ()
    """The path of each variable that the plan has groups for."""

    def to_json(self) -> dict[str, Any]:
        """Give the plan as `peon plan --json` prints it.

        Returns:
            All attributes, as plain values.
        """
        return {key: list(held) if isinstance(held, tuple) else held for key, held in asdict(self).items()}

    def _parts(self) -> list[Part]:
        parts: list[Part] = [wrapped(self.conclusion), TextTable("", [], self._figures())]
        if self.groups:
            rows = [
                [name, percent(group.probability), f"{group.cases:,}", amount(group.waiting_cases)]
                for name, group in self.groups.items()
            ]
            parts.append(TextTable("", [self.by or "", "probability", "cases if drawn for it", "if waited for"], rows))
        if self.stops:
            rows = [
                [f"{stop.failures:,}", *(f"{at:,}" if at else "-" for at in (stop.pass_from, stop.fail_until))]
                for stop in self.stops
            ]
            parts.append(TextTable("", ["failures so far", "pass on reaching case", "fail if by case"], rows))
        parts += map(wrapped, self.advice)
        parts.append("\n".join(["This assumes:", *(wrapped(line, "- ") for line in self.assumptions)]))
        return parts

    def _figures(self) -> list[list[str]]:
        """List the rows of the table of figures."""
        each = " in each group" if self.groups else ""
        rows = [
            ["Method", self.method + (f", within {asked(self.margin)}" if self.margin else "")],
            [f"Cases{each}", "at most " * bool(self.stops) + f"{self.cases:,}"],
            [f"Allowed failures{each}", f"{self.allowed_failures:,}"],
            [
                f"True risk of passing a system at {asked(self.max_failure)}",
                f"{percent(self.false_pass)} (asked: at most {asked(round(1 - self.confidence, 14))})",
            ],
            [
                f"True risk of failing a system at {asked(self.expected)}",
                f"{percent(self.false_fail)} (asked: at most {asked(round(1 - self.power, 14))})",
            ],
        ]
        if self.mean_cases:
            systems = {"flawless": "with no failure", "expected": "as expected", "limit": "at the limit"}
            rows += [[f"Mean cases {systems[name]}", amount(mean)] for name, mean in self.mean_cases.items()]
        if self.method != "exact":
            rows.append(["Cases of the exact plan", f"{self.exact_cases:,}"])
        return rows


def asked(probability: float) -> str:
    """Write a percentage that the user chose, without rounding it to three digits."""
    return percent(probability, exact=True)


def amount(cases: float) -> str:
    """Write a mean number of cases, rounded to a whole one."""
    return f"{cases:,.0f}" if cases < 1e15 else f"{cases:.2e}"


def wrapped(text: str, bullet: str = "") -> str:
    """Break a paragraph into lines for a terminal. With a `bullet`, it is an item of a list."""
    return textwrap.fill(
        text,
        100,
        initial_indent=bullet,
        subsequent_indent=" " * len(bullet),
        break_on_hyphens=False,
        break_long_words=False,
    )
