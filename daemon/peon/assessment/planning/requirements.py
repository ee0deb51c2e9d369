"""Plans the test of all requirements of a map: the cases for each, how to draw them, and the total."""

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import asdict, dataclass, replace
from functools import lru_cache
from typing import Any

from peon.assessment.planning import fixed
from peon.assessment.planning.needs import Allowance, all_parts, range_allowance
from peon.assessment.planning.result import amount, asked, wrapped
from peon.assessment.planning.sentences import ASSUMPTIONS
from peon.compiled import Model
from peon.display import Part as TextPart
from peon.display import TextResult, TextTable
from peon.errors import InputError
from peon.network.conditions import Condition, read_conditions
from peon.network.references import find_reference
from peon.requirements import Part, Requirement
from peon.sampling.instance_rows import find_entity
from peon.wording import counted, percent, quoted


@dataclass(frozen=True)
class PlannedPart:
    """What one requirement, or one of its groups, needs."""

    probability: float
    """Its share of all cases, or with `Per` of all instances."""
    cases: int
    """The cases needed if they are drawn for this part, allowing for the map's ranges."""
    best_guess_cases: int
    allowed_failures: int
    """How many of `best_guess_cases` may fail."""
    waiting_cases: float
    """About how many cases of the whole model it takes instead."""
    command: str


@dataclass(frozen=True)
class PlannedRequirement:
    """What one requirement needs. With `By`, the cases are those of all its groups together."""

    name: str
    limit: float
    expected: float
    confidence: float
    given: tuple[str, ...]
    per: str | None
    by: tuple[str, ...]
    probability: float
    cases: int
    best_guess_cases: int
    allowed_failures: int
    """In each group."""
    waiting_cases: float
    command: str | None
    """None if each group has its own."""
    groups: dict[str, PlannedPart]


@dataclass(frozen=True)
class RequirementsPlan(TextResult):
    """The plan for a map's requirements, as `plan` returns it without a limit.

    Attributes:
        requirements: What each requirement needs.
        total_cases: The cases of all requirements together, each drawn for its own part of the domain.
        waiting_cases: About how many cases of the whole model would serve them all instead.
        power: How surely a system as good as expected passes all of them.
        range_factor: By how much the map's ranges raise the numbers of cases. It is 1 without ranges.
        digest: The fingerprint of the model.
        conclusion: What to do, in words.
        assumptions: What the numbers rest on.
        findings: A line for each node concerned, by its Freeplane ID.
    """

    requirements: tuple[PlannedRequirement, ...]
    total_cases: int
    waiting_cases: float
    power: float
    range_factor: float
    digest: str | None
    conclusion: str
    assumptions: tuple[str, ...]
    findings: Mapping[str, str]

    def to_json(self) -> dict[str, Any]:
        """Give the plan as `peon plan MAP --json` prints it.

        Returns:
            All attributes as plain values, `cases` as another name for `total_cases`, and None as `max_failure`.
        """
        listed = [asdict(one) | {"given": list(one.given), "by": list(one.by)} for one in self.requirements]
        plain = {"requirements": listed, "assumptions": list(self.assumptions)}
        return asdict(self) | plain | {"cases": self.total_cases, "max_failure": None}

    def _parts(self) -> list[TextPart]:
        rows, commands = [], []
        for one in self.requirements:
            named: dict[str, PlannedPart | PlannedRequirement] = {one.name: one}
            named |= {f"{one.name}: {name}": group for name, group in one.groups.items()}
            for name, part in named.items():
                share = percent(part.probability) + (f" of {one.per}" if one.per else "")
                rows.append([name, asked(one.limit), share, f"{part.cases:,}", amount(part.waiting_cases)])
                commands += [[f"- {name}: {part.command}"]] if part.command else []
        return [
            wrapped(self.conclusion),
            TextTable("", ["requirement", "limit", "probability", "cases if drawn for it", "if waited for"], rows),
            TextTable("Draw the cases with these commands, each with a seed of its own:", [], commands),
            "\n".join(["This assumes:", *(wrapped(line, "- ") for line in self.assumptions)]),
        ]


def plan_requirements(model: Model, expected: float | None, confidence: float, power: float) -> RequirementsPlan:
    """Plan all requirements, so that a system as expected passes them all with probability `power`.

    `expected` replaces each requirement's own, and `confidence` raises those that are lower.
    """
    allowance, measured = range_allowance(model), all_parts(model)
    if allowance.factor == math.inf:
        raise InputError(
            f"I can't plan for the map's ranges: {allowance.cause}, and what has a best guess of 0 is never drawn. "
            "Give it a best guess above 0."
        )
    tests = sum(len(parts) for _, parts in measured)
    planned = []
    for stated, parts in measured:
        if expected is not None and expected >= stated.limit:
            raise InputError(
                f"The expected failure rate is not below the {asked(stated.limit)} of {quoted(stated.name)}. Lower it."
            )
        used = replace(
            stated,
            expected=stated.expected if expected is None else expected,
            confidence=max(stated.confidence, confidence),
        )
        planned.append(_planned(model, used, parts, power ** (1 / tests), allowance.factor))
    total, waiting = sum(one.cases for one in planned), max(one.waiting_cases for one in planned)
    conclusion = (
        f"Run about {counted(total, 'case')} for the map's {counted(len(planned), 'requirement')}, each drawn for its "
        f"own part of the domain. Drawing from the whole model until all have enough takes about {amount(waiting)}."
    )
    if allowance.cause:
        guessed = sum(one.best_guess_cases for one in planned)
        conclusion += f" That allows for the map's ranges; the best guesses alone need {guessed:,}."
    findings = {model.mindmap.root.id: f"about {counted(total, 'case')} in all"} | {
        stated.node: f"about {counted(one.cases, 'case')}; {amount(one.waiting_cases)} if waited for"
        for stated, one in zip(model.requirements, planned, strict=True)
    }
    assumptions = tuple(_assumptions(planned, power, tests, allowance))
    return RequirementsPlan(
        tuple(planned), total, waiting, power, allowance.factor, model.digest, conclusion, assumptions, findings
    )


_exact = lru_cache(maxsize=64)(fixed.exact)


def _planned(
    model: Model, requirement: Requirement, parts: Sequence[Part], power: float, factor: float
) -> PlannedRequirement:
    """Plan one requirement. `power` is that of each of its parts, and `factor` allows for the ranges."""
    guessed, allowed = _exact(fixed.Goal(requirement.limit, requirement.expected, 1 - requirement.confidence, power))
    cases = math.ceil(guessed * factor - 1e-6)
    planned = {
        ", ".join(part.classes): PlannedPart(
            part.probability,
            cases,
            guessed,
            allowed,
            cases / min(1.0, part.per_case),
            _command(model, requirement, part, cases),
        )
        for part in parts
    }
    if len(planned) < len(parts):
        raise InputError(f"Two groups of {quoted(requirement.name)} have one name. Take the commas out of the classes.")
    return PlannedRequirement(
        requirement.name,
        requirement.limit,
        requirement.expected,
        requirement.confidence,
        requirement.given,
        requirement.per,
        requirement.by,
        probability=min(1.0, sum(part.probability for part in parts)),
        cases=cases * len(parts),
        best_guess_cases=guessed * len(parts),
        allowed_failures=allowed,
        waiting_cases=max(part.waiting_cases for part in planned.values()),
        command=None if requirement.by else planned[""].command,
        groups=planned if requirement.by else {},
    )


def _command(model: Model, requirement: Requirement, part: Part, cases: int) -> str:
    """Write the command that draws a part's cases. It draws more if they hold less than one instance on average."""
    entity = find_entity(model.ontology, requirement.per) if requirement.per else None
    # A plain part about an instance asks for at least one. Any other could leave out cases with matching instances.
    given = [
        str(clause)
        for clause in read_conditions(model.ontology, requirement.given)
        if isinstance(clause, Condition)
        or not (entity and any({*entity.repeats, entity} & {*one.variable.scopes} for one in clause.references))
    ]
    for path, name in zip(requirement.by, part.classes, strict=True):
        reference = find_reference(model.ontology, path)
        given.append(str(Condition(reference, ((reference.classes.index(name),),))))
    if requirement.per:
        cases = math.ceil(cases / min(1.0, part.per_case / model.query(given=given).given) - 1e-6)
    flags = [f"--given {_shell_word(text)}" for text in given]
    flags += [f"--per {_shell_word(requirement.per)}"] if requirement.per else []
    return " ".join([f"peon sample MAP -n {cases}", *flags])


def _shell_word(text: str) -> str:
    """Quote a text for a terminal. Double quotes work in every shell, unless it would expand something in them."""
    if set(text) & set('"$`\\') or "!" in text.replace("!=", ""):
        return "'" + text.replace("'", "'\"'\"'") + "'"
    return f'"{text}"'


def _assumptions(
    planned: Sequence[PlannedRequirement], power: float, tests: int, allowance: Allowance
) -> Iterator[str]:
    """Yield what the plan's numbers rest on."""
    yield from ASSUMPTIONS
    rates = {one.expected / one.limit for one in planned}
    usual = ", which is half the limit" if rates == {0.5} else ""
    each = f", so each of the {tests:,} parts is planned with {percent(power ** (1 / tests))}" if tests > 1 else ""
    yield (
        f"The system fails no more often than expected{usual}. It then passes everything {asked(power)} of the "
        f"time{each}. A better system needs fewer cases: state Expected on the requirement."
    )
    if any(one.per for one in planned):
        yield (
            "With Per, the number is for cases drawn in proportion to their matching instances, each counting between "
            "0 and 1. peon sample draws cases as they occur, which takes more if one case can hold many instances."
        )
    if allowance.cause:
        yield (
            f"For the map's ranges, the cases are multiplied by {allowance.factor:.3g}, the largest ratio of a share "
            f"to its best guess: {allowance.cause}. That is an estimate. Several wide ranges can need more, and a "
            "system that fails the limit somewhere within them cannot pass."
        )
    yield "The verdict is that of peon evaluate, which says how many more cases are needed if these do not decide."
