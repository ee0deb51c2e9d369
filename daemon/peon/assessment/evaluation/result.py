"""This module holds `Evaluation`, the result of `evaluate`, and lays it out in paragraphs and tables."""

from collections.abc import Iterator, Mapping
from dataclasses import asdict, dataclass, field
from typing import Any

from peon.assessment.evaluation.conclusion import spanned
from peon.assessment.evaluation.judgement import Judgement
from peon.assessment.evaluation.over_ranges import WorstCase
from peon.assessment.weaknesses.result import Cut, Split, Weaknesses, WeakSpot
from peon.display import Part, TextResult, TextTable
from peon.wording import counted, percent, quoted

_SHOWN = 8


@dataclass(frozen=True)
class RequirementResult:
    """The verdict on one requirement of the map. With groups, the rates are those of the group that does worst."""

    name: str
    verdict: str
    limit: float
    cases: int = 0
    failures: int = 0
    estimate: float | None = None
    at_least: float = 0.0
    at_most: float = 1.0
    more_cases: int | None = None
    basis: str | None = None
    best_guess_verdict: str = "undecided"
    worst_case: WorstCase | None = None
    conclusion: str = ""


@dataclass(frozen=True, kw_only=True)
class Evaluation(Judgement, TextResult):
    """Test results, re-weighted to the model. Its attributes are the keys of `peon evaluate --json`."""

    groups: dict[str, Judgement]
    by: str | None
    variables: tuple[str, ...]
    condition: tuple[str, ...]
    entity: str | None
    confidence: float
    max_failure: float | None
    digest: str | None
    problems: tuple[str, ...]
    assumptions: tuple[str, ...]
    findings: Mapping[str, str]
    """One line for each node concerned, by its Freeplane ID."""
    conclusion: str = ""
    """What the results show, in words to quote. It starts with the verdict."""
    basis: str | None = None
    by_variables: tuple[str, ...] = ()
    sequential: bool = False
    best_guess_verdict: str | None = None
    worst_case: WorstCase | None = None
    requirements: tuple[RequirementResult, ...] = ()
    requirement: str | None = None
    """With `requirements`, the name of the one that does worst. All other figures are those of that one."""
    weak_spots: tuple[WeakSpot, ...] = ()
    """With `requirements`, these and the `splits` are for that one's result, but in the whole domain."""
    splits: tuple[Split, ...] = ()
    cut: Cut | None = None
    _weaknesses: Weaknesses = field(default=Weaknesses(), repr=False)

    def to_json(self) -> dict[str, Any]:
        """Give the evaluation as `peon evaluate --json` prints it.

        Returns:
            Its attributes, as plain values.
        """
        return {key: value for key, value in asdict(self).items() if key not in ("findings", "_weaknesses")}

    def _parts(self) -> Iterator[Part]:
        yield self.conclusion
        yield TextTable(
            "",
            ["requirement", "verdict", "limit", "results", "failed", "estimate", "at least", "at most"],
            [
                [
                    one.name,
                    one.verdict,
                    percent(one.limit, exact=True),
                    f"{one.cases:,}",
                    f"{one.failures:,}",
                    "" if one.estimate is None else percent(one.estimate),
                    *map(percent, (one.at_least, one.at_most)),
                ]
                for one in self.requirements
            ],
        )
        yield from (f"{one.name}. {one.conclusion}" for one in self.requirements)
        yield TextTable(
            f"In detail, for {quoted(self.requirement)}:" if self.requirement else "",
            [],
            [
                ["Cases", f"{self.cases:,}, of which {self.failures:,} failed"],
                ["Effective cases", f"{self.effective_cases:,.0f}"],
                ["Basis", self.basis or "none"],
                ["Raw accuracy", spanned(self.raw_interval)],
                ["Accuracy in the domain" if self.basis else "Accuracy", spanned(self.accuracy)],
                ["Failure rate", _failure(self)],
            ],
        )
        yield TextTable(
            f"By {self.by}:",
            ["", "cases", "effective", "untested", "failure rate", "verdict" * (self.verdict is not None)],
            [
                [
                    name,
                    f"{one.cases:,}",
                    f"{one.effective_cases:,.0f}",
                    percent(one.untested_mass),
                    _failure(one),
                    one.verdict or "",
                ]
                for name, one in self.groups.items()
            ],
        )
        yield TextTable(
            "By class:",
            ["", "precision", "raw", "recall", "raw"],
            [
                [name, *map(spanned, (one.precision, one.raw_precision, one.recall, one.raw_recall))]
                for name, one in self.scores.items()
            ],
        )
        yield from self._weaknesses.parts()
        yield TextTable(
            "Parts of the domain with no case, or too few:",
            ["", "of the domain", "cases", "due"],
            [[str(gap), percent(gap.probability), f"{gap.cases:,}", f"{gap.expected:,.0f}"] for gap in self.gaps],
            most=_SHOWN,
        )
        yield TextTable(
            f"No test covers {percent(self.untested_mass)} of the domain. The largest gaps:",
            [],
            [[percent(one.mass), _cell(one.classes)] for one in self.untested[: 0 if self.gaps else _SHOWN]],
        )
        yield TextTable(
            f"The model{' or the condition' * bool(self.condition)} rules out "
            f"{counted(self.impossible_cases, 'case')}, of which {self.impossible_failures:,} failed. "
            "They have no weight; check their labels, and the model:",
            [],
            [[_cell(cell)] for cell in self.impossible[:_SHOWN]],
        )
        yield TextTable("Problems in the data:", [], [[line] for line in self.problems])
        yield TextTable("Assumptions:", [], [[f"- {line}"] for line in self.assumptions])


def _failure(judgement: Judgement) -> str:
    """Write a failure rate with its one-sided bounds."""
    if (estimate := judgement.failure_rate.estimate) is None:
        return "no case"
    least, most = percent(judgement.failure_at_least), percent(judgement.failure_at_most)
    return f"{percent(estimate)}; at least {least}, at most {most}"


def _cell(classes: Mapping[str, str]) -> str:
    """Write a combination of classes."""
    return ", ".join(f"{path} = {name}" for path, name in classes.items())
