"""This module holds `TestResult`, which `run` and `verdict` return, and lays it out in paragraphs and tables."""

import os
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import asdict, dataclass, field
from functools import cached_property
from typing import Any

from peon.assessment.evaluation.by_requirement import combined, summary
from peon.assessment.evaluation.remarks import AS_IN_OPERATION, WITHIN_RANGES
from peon.assessment.weaknesses.result import Cut, Split, WeakSpot
from peon.display import Part, TextResult, TextTable
from peon.errors import PeonError
from peon.running.judging import GroupVerdict, RequirementVerdict, TestJudge
from peon.running.observations import TestWeaknesses, weaknesses_of
from peon.running.plan import ELSEWHERE
from peon.running.record import Record, stored_records
from peon.running.sensitivity import Sensitivity, sensitivities
from peon.wording import counted, listed, percent, quoted

_MESSAGES_SHOWN = 3
_WEIGHTED = (
    "Rates are weighted to the domain, so they are not failed ÷ cases. With Per they are rates of instances, while a "
    "case counts as failed if any of its instances did."
)


@dataclass(frozen=True)
class Attempt:
    """One test of the map: its name, when it was planned, its system, and how its last run ended, if it did."""

    name: str
    planned: str
    system: dict[str, str]
    verdict: str | None
    cases: int | None


def attempts_of(map_path: str | os.PathLike[str]) -> list[Attempt]:
    """List all tests of a map, the earliest first. One whose plan cannot be read is listed by its folder."""
    return sorted(map(_attempt, stored_records(map_path)), key=lambda attempt: (attempt.planned, attempt.name))


def _attempt(record: Record) -> Attempt:
    """Describe a test by its plan and its last entries."""
    try:
        plan = record.plan()
    except PeonError:
        return Attempt(record.folder.name, "", {}, "damaged", None)
    last = [{}, *record.last_entries()][-1]
    system = plan["system"] if isinstance(plan.get("system"), dict) else {}
    verdict, cases = last.get("verdict"), last.get("cases")
    return Attempt(
        str(plan.get("name")),
        str(plan.get("planned")),
        {key: str(value) for key, value in system.items()},
        verdict if isinstance(verdict, str) else None,
        cases if isinstance(cases, int) else None,
    )


@dataclass(frozen=True, eq=False)
class TestResult(TextResult):
    """The verdict on a system, from the record of its test. Its attributes are the keys of `peon verdict --json`.

    The weak spots and the sensitivity are worked out when they are first asked for.

    Attributes:
        verdict: pass if all requirements pass, fail if one fails, and else undecided.
        name: The name of the test.
        cases: How many cases have an answer.
        errors: How many of those answers are errors.
        digest: The fingerprint of the model under which the results were judged.
        seed: The seed of the test's cases.
        system: What identifies the system.
        planned: When the test was planned. The JSON has no times, so that two runs compare equal.
        conclusion: The verdict in words to quote.
        assumptions: What is taken on trust.
        requirements: The verdict on each requirement.
        messages: The messages of up to 20 kinds of error, each with how often it came.
        attempts: All tests of the map, this one included.
    """

    __test__ = False

    verdict: str
    name: str
    cases: int
    errors: int
    digest: str | None
    seed: int
    system: Mapping[str, str]
    planned: str
    conclusion: str
    assumptions: tuple[str, ...]
    requirements: tuple[RequirementVerdict, ...]
    messages: Mapping[str, int]
    attempts: tuple[Attempt, ...]
    _judge: TestJudge = field(repr=False)

    @cached_property
    def sensitivity(self) -> tuple[Sensitivity, ...]:
        """The stated figures that move each failure rate most, and how far each can go before the verdict changes."""
        return tuple(sensitivities(self._judge))

    @property
    def weak_spots(self) -> tuple[WeakSpot, ...]:
        """The combinations of classes in which failures gather beyond chance, the most important first."""
        return tuple(spot for found in self._weaknesses.searches for spot in found.weak_spots)

    @property
    def error_spots(self) -> tuple[WeakSpot, ...]:
        """The combinations of classes in which errors gather beyond chance. Their `failures` are errors."""
        return tuple(self._weaknesses.error_spots)

    @property
    def splits(self) -> tuple[Split, ...]:
        """The classes whose concrete values fail unevenly, with where to split them."""
        return tuple(split for found in self._weaknesses.searches for split in found.splits)

    @property
    def cuts(self) -> Mapping[str, Cut]:
        """For each requirement that failed, the smallest cut of the domain that looks as if it would pass, if any."""
        return self._weaknesses.cuts

    def to_json(self) -> dict[str, Any]:
        """Give the result as `peon run --json` and `peon verdict --json` print it.

        Returns:
            Its attributes, as plain values.
        """
        plain = ("verdict", "name", "cases", "errors", "digest", "seed", "conclusion")
        return {key: getattr(self, key) for key in plain} | {
            "assumptions": list(self.assumptions),
            "requirements": [asdict(one) for one in self.requirements],
            "weak_spots": [asdict(one) for one in self.weak_spots],
            "error_spots": [asdict(one) for one in self.error_spots],
            "splits": [asdict(one) for one in self.splits],
            "cuts": {name: asdict(cut) for name, cut in self.cuts.items()},
            "sensitivity": [asdict(one) for one in self.sensitivity],
            "messages": dict(self.messages),
            "attempts": [{"name": one.name, "verdict": one.verdict, "cases": one.cases} for one in self.attempts],
        }

    @cached_property
    def _weaknesses(self) -> TestWeaknesses:
        return weaknesses_of(self._judge, [one.name for one in self.requirements if one.verdict == "fail"])

    def _parts(self) -> Iterator[Part]:
        yield self.conclusion
        header = ["requirement", "verdict", "limit", "cases", "failed", "estimate", "at least", "at most"]
        weighted = _WEIGHTED * any(any(map(_is_weighted, one.groups or (one,))) for one in self.requirements)
        yield TextTable("", header, [row for one in self.requirements for row in _rows(one)], weighted)
        yield "\n".join(f"- {one.name}. {one.conclusion}" for one in self.requirements)
        errors = [[f"{count:,} ×", quoted(message, 300)] for message, count in self.messages.items()]
        yield TextTable("Errors:", [], errors, most=_MESSAGES_SHOWN)
        yield from self._weaknesses.parts()
        yield TextTable(
            "How wrong may the map's figures be? Each is moved alone, from the best guesses:",
            ["requirement", "figure", "now", "a tenth more adds", "verdict", "stays from"],
            [
                [
                    one.requirement,
                    one.figure,
                    percent(one.value),
                    f"{'−' * (one.effect < 0)}{percent(abs(one.effect))}" if one.beyond_chance else "not clear yet",
                    one.verdict,
                    one.span(),
                ]
                for one in self.sensitivity
            ],
        )
        rows = [[one.name, one.verdict or "not ended", f"{one.cases or 0:,}"] for one in self.attempts]
        yield TextTable(
            "Every test of this map, as its last run ended:", ["name", "verdict", "cases"], rows * (len(rows) > 1)
        )
        yield TextTable("Assumptions:", [], [[f"- {line}"] for line in self.assumptions])


def removed_requirements(result: TestResult) -> list[str]:
    """Name the requirements that a test was planned for, and that the map no longer has."""
    return result._judge.removed()


def _is_weighted(one: RequirementVerdict | GroupVerdict) -> bool:
    """Tell whether the estimate differs from what a reader would work out from the counts."""
    return bool(one.estimate) and percent(one.estimate or 0) != percent(one.failures / max(1, one.cases - one.errors))


def _rows(one: RequirementVerdict) -> Iterator[list[str]]:
    """Write one requirement as a row of the table. With groups, each has a row, and only those have rates."""
    verdict, limit = one.verdict + " (changed)" * one.changed, percent(one.limit, exact=True)
    yield [one.name, verdict, limit, *(_figures(one)[:2] + [""] * 3 if one.groups else _figures(one))]
    for group in one.groups:
        yield [f"- {', '.join(group.classes)}", group.verdict, limit, *_figures(group)]


def _figures(one: RequirementVerdict | GroupVerdict) -> list[str]:
    """Write the cases, the failures, the estimate and the bounds."""
    rates = ["" if one.estimate is None else percent(one.estimate), percent(one.at_least), percent(one.at_most)]
    return [f"{one.cases:,}", f"{one.failures:,}", *rates]


def result_of(judge: TestJudge, verdicts: Sequence[RequirementVerdict], attempts: Sequence[Attempt]) -> TestResult:
    """Put a judged test into words."""
    test = judge.test
    sentences = [
        summary([(one.name, one.verdict) for one in verdicts]),
        f"The test {quoted(test.plan.name)} has {counted(test.cases, 'case')}"
        + (f", of which {test.errors:,} ended in an error." if test.errors else "."),
    ]
    if removed := judge.removed():
        sentences.append(f"It was also planned for {listed(map(quoted, removed))}, which the map no longer has.")
    if any(one.changed for one in verdicts):
        sentences.append("The map has changed since it was planned.")
    if eased := [quoted(one.name) for one in verdicts if one.eased]:
        sentences.append(f"It now asks for less in {listed(eased, most=4)}.")
    if others := [one for one in attempts if one.name != test.plan.name]:
        same = sum(one.system == test.plan.system for one in others)
        which = f"The same system was tested in {same} of them, and each new try"
        if test.plan.system == ELSEWHERE:
            which = "I can't tell which system gave results from files. Each new try of one system"
        again = f" {which} is a new chance of a wrong pass." * bool(same)
        sentences.append(f"The map has {counted(len(others), 'other test')}.{again}")
    return TestResult(
        combined(one.verdict for one in verdicts),
        test.plan.name,
        test.cases,
        test.errors,
        test.current.digest,
        test.plan.seed,
        test.plan.system,
        test.plan.planned,
        " ".join(sentences),
        tuple(_assumptions(judge)),
        tuple(verdicts),
        dict(sorted(test.messages.items(), key=lambda pair: (-pair[1], pair[0]))),
        tuple(attempts),
        judge,
    )


def _assumptions(judge: TestJudge) -> Iterator[str]:
    """List what a verdict from a run takes on trust."""
    yield AS_IN_OPERATION
    yield "PEON drew each requirement's cases for its own part of the domain. The system answers each by itself."
    yield "The bounds are one-sided, and hold whenever the test is stopped or continued."
    if judge.search.figures:
        yield f"{WITHIN_RANGES} {judge.search.method}"
    if any(one.per for one in judge.test.current.requirements):
        yield "For a rate per instance, the bounds allow for all instances of a case failing together."
    if judge.test.unchecked:
        yield (
            f"For {counted(judge.test.unchecked, 'result')}, the file had none of the case's inputs, so no input could "
            "be checked. Each is taken to be for the case whose number it has."
        )
    if judge.test.unnumbered and "command" in judge.test.plan.system:
        yield "The command's answers do not repeat the number `case`, so each line is taken to answer the last case."
    if judge.test.errors:
        yield "A case that ended in an error counts against a pass, and is no proof of a fail."
