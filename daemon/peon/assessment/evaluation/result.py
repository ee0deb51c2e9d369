"""The evaluation, and its words."""

from collections.abc import Iterator, Mapping
from dataclasses import asdict, dataclass
from typing import Any

from peon.assessment.evaluation.intervals import Interval
from peon.assessment.evaluation.judgement import Judgement
from peon.display import Part, TextResult, TextTable
from peon.wording import counted, listed, percent

_SHOWN = 8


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

    @property
    def conclusion(self) -> str:
        """What the results show, in words to quote."""
        where = f"Given {listed(self.condition)}" if self.condition else "In the modelled domain"
        where += f", per instance of {self.entity}" if self.entity else ""
        level = f"{100 * self.confidence:g} % confidence"
        if self.accuracy.estimate is None:
            found = f"{where}, the accuracy is unknown: no case could be used."
        else:
            found = f"{where}, the accuracy is {spanned(self.accuracy, f' at {level}')}"
            if self.untested_mass:
                found += f"; {percent(self.untested_mass)} of it has no test, and counts in the bounds only"
            if self.method in ("raking", "marginals"):
                found += "; combinations without a test are inferred by raking"
            found += "; the results were not re-weighted." if self.method == "unweighted" else "."
        return found if self.max_failure is None else f"{found} {self._ruling(self.max_failure, level)}"

    def _ruling(self, most: float, level: str) -> str:
        limit = f"the limit of {rate(most)}"
        named = [name for name, group in self.groups.items() if group.verdict == self.verdict]
        scope = f" for {self.by} = {listed(named)}" if named else ""
        if self.verdict == "pass":
            return f"Pass: with {level}, the failure rate is within {limit}{scope and f' for every {self.by}'}."
        if self.verdict == "fail":
            return f"Fail: with {level}, the failure rate is above {limit}{scope}."
        return f"Undecided: these results show neither that {limit} is met{scope}, nor that it is broken."

    def to_json(self) -> dict[str, Any]:
        """Give the evaluation as `peon evaluate --json` prints it.

        Returns:
            Its attributes, as plain values.
        """
        answer = {key: value for key, value in asdict(self).items() if key != "findings"}
        return answer | {"conclusion": self.conclusion}

    def _parts(self) -> Iterator[Part]:
        yield self.conclusion
        yield TextTable(
            "",
            [],
            [
                ["Cases", f"{self.cases:,}, of which {self.failures:,} failed"],
                ["Effective cases", f"{self.effective_cases:,.0f}"],
                ["Raw accuracy", spanned(self.raw_interval)],
                ["Re-weighted accuracy", spanned(self.accuracy)],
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
        yield TextTable(
            "Where the failures gather:",
            ["", "of the domain", "of the failures", "failure rate", "failed cases"],
            [
                [
                    f"{one.variable} = {one.name}",
                    *map(percent, (one.probability, one.share_of_failures)),
                    rate(one.failure_rate),
                    f"{one.failures:,}",
                ]
                for one in self.contributions[:5]
            ],
        )
        yield TextTable(
            f"No test covers {percent(self.untested_mass)} of the domain. The largest gaps:",
            [],
            [[percent(one.mass), _cell(one.classes)] for one in self.untested[:_SHOWN]],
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


def rate(probability: float) -> str:
    """A failure rate: as a percentage, unless it is tiny."""
    return f"{probability:.3g}" if 0 < probability < 1e-5 else percent(probability)


def spanned(interval: Interval, level: str = "") -> str:
    """`90.7 % (86.9 % to 93.6 %)`."""
    if interval.estimate is None:
        return "no case"
    return f"{percent(interval.estimate)} ({percent(interval.low)} to {percent(interval.high)}{level})"


def _failure(judgement: Judgement) -> str:
    if (estimate := judgement.failure_rate.estimate) is None:
        return "no case"
    return f"{rate(estimate)}; at least {rate(judgement.failure_at_least)}, at most {rate(judgement.failure_at_most)}"


def _cell(classes: Mapping[str, str]) -> str:
    return ", ".join(f"{path} = {name}" for path, name in classes.items())
