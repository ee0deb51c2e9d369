"""This module holds the plan of a test: the model, requirements and seed as they were before the first result."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from peon.assessment.ranges import ranged_figures
from peon.compiled import Model
from peon.data.outcomes import says_failure
from peon.errors import InputError, PeonError
from peon.model.definition import defined_map, definition
from peon.requirements import Requirement
from peon.running.record import PLAN, Record, now
from peon.running.streams import JudgedGroup, groups_of
from peon.sampling.design import SEEDS
from peon.version import __version__
from peon.wording import quoted

ELSEWHERE = {"results": "from files"}
"""Stands in a plan for a system on a bench, of which PEON knows nothing."""

_PATIENCE = 5
"""A run gives up after this many times the cases that a system as good as expected takes on average."""
_MOST_GROUPS = 10_000


@dataclass(frozen=True, eq=False)
class TestPlan:
    """What was fixed before a test's first result.

    Attributes:
        name: The name of the test, which is that of the system's version.
        planned: When it was planned.
        seed: The seed of its cases.
        system: What identifies the system.
        model: The model that draws the cases.
        ranges: The ends of the model's ranges, by the names of their figures.
        groups: The requirements, or their groups. Each has a stream of cases, in this order.
    """

    name: str
    planned: str
    seed: int
    system: Mapping[str, str]
    model: Model
    ranges: Mapping[str, Sequence[float]]
    groups: Sequence[JudgedGroup]

    @property
    def max_cases(self) -> int:
        """How many cases a run takes at most, unless the user says otherwise."""
        cases = _PATIENCE * sum(_mean_cases(group.requirement) for group in self.groups)
        return math.ceil(cases / (step := 10 ** max(2, int(math.log10(cases)) - 1))) * int(step)


def ranges_of(model: Model) -> dict[str, list[float]]:
    """Return the ends of a model's ranges, by the names of their figures."""
    return {figure.name: [figure.low, figure.high] for figure in ranged_figures(model)}


def judged_under(model: Model) -> object:
    """Return all of a model that bears on a verdict. The digest leaves out the ranges and the requirements."""
    return model.digest, ranges_of(model), [one.to_json() for one in model.requirements]


def check_requirements(model: Model) -> None:
    """Refuse a map without requirements, or with an outcome of which it is not clear whether true is a pass."""
    if not model.requirements:
        raise InputError(
            "The map has no requirement to test. Add a child of the root with Kind = requirements, and below it a node "
            "with Max failure = 1%."
        )
    for requirement in model.requirements:
        name = requirement.outcome.name
        if requirement.outcome.operator is None and says_failure(name):
            raise InputError(
                f"In the requirement {quoted(requirement.name)}, true in {quoted(name)} would count as a pass. "
                f"Write Outcome = {name} = false if it means a failure, or {name} = true if not."
            )


def write_plan(record: Record, model: Model, name: str, seed: int, system: Mapping[str, str]) -> None:
    """Plan a new test of the model's requirements."""
    groups = groups_of(model, model.requirements)
    record.create(
        {
            "name": name,
            "planned": now(),
            "version": __version__,
            "seed": seed,
            "system": dict(system),
            "digest": model.digest,
            "ranges": ranges_of(model),
            "requirements": [requirement.to_json() for requirement in model.requirements],
            "groups": [[model.requirements.index(group.requirement), list(group.classes)] for group in groups],
            "model": definition(model.mindmap),
        }
    )


def read_plan(record: Record, current: Model) -> TestPlan:
    """Read a test's plan. If its model is still the `current` one, that is not compiled again."""
    stored: dict[str, Any] = record.plan()
    try:
        match stored:
            case {
                "name": str(name),
                "planned": str(planned),
                "seed": int(seed),
                "system": dict(system),
                "ranges": dict(ranges),
                "requirements": list(stored_requirements),
                "groups": list(pairs),
            } if 0 <= seed < SEEDS and 0 < len(pairs) <= _MOST_GROUPS:
                model = current if stored["digest"] == current.digest else Model(defined_map(stored["model"])).check()
                requirements = [Requirement.from_json(one) for one in stored_requirements]
                groups = [JudgedGroup(requirements[at], tuple(classes)) for at, classes in pairs]
                if model.digest == stored["digest"] and all(group.domain(model).probability for group in groups):
                    texts = {key: str(value) for key, value in system.items()}
                    return TestPlan(name, planned, seed, texts, model, ranges, groups)
    except (PeonError, LookupError, TypeError, ValueError):
        pass
    raise record.damaged("its model or its requirements cannot be read", PLAN)


def _mean_cases(requirement: Requirement) -> float:
    """Return how many cases a system as good as expected takes on average, by Wald's formula."""
    limit, expected = requirement.limit, requirement.expected
    evidence = (1 - expected) * (math.log1p(-expected) - math.log1p(-limit))
    evidence += expected * math.log(expected / limit) if expected else 0.0
    return -math.log((1 - requirement.confidence) / 2) / max(evidence, limit / 100)
