"""`plan`: checks what the user asks for, and works out how many test cases it takes."""

import math
from collections.abc import Sequence
from dataclasses import replace
from numbers import Real
from typing import Any, overload

from peon.assessment.planning import fixed
from peon.assessment.planning import sentences as words
from peon.assessment.planning.groups import groups_of, variable_names
from peon.assessment.planning.requirements import RequirementsPlan, plan_requirements
from peon.assessment.planning.result import Group, Plan
from peon.assessment.planning.sequential import sequential
from peon.compiled import Model
from peon.errors import InputError
from peon.network.conditions import Given
from peon.sampling.sample import whole
from peon.wording import argument, listed, quoted, suggestion

_METHODS = ("exact", "normal", "margin", "sequential")
_SMALLEST = 1e-15
_USUAL_CONFIDENCE = 0.95


@overload
def plan(
    max_failure: float,
    *,
    expected: float | None = None,
    confidence: float = 0.95,
    power: float = 0.8,
    method: str = "exact",
    margin: float | None = None,
    model: Model | None = None,
    by: str | Sequence[str] | None = None,
    given: Given = (),
    run: int | None = None,
    failures: int | None = None,
) -> Plan: ...
@overload
def plan(
    max_failure: None = None,
    *,
    model: Model,
    expected: float | None = None,
    confidence: float = 0.95,
    power: float = 0.8,
) -> RequirementsPlan: ...
def plan(
    max_failure: float | None = None,
    *,
    expected: float | None = None,
    confidence: float = 0.95,
    power: float = 0.8,
    method: str = "exact",
    margin: float | None = None,
    model: Model | None = None,
    by: str | Sequence[str] | None = None,
    given: Given = (),
    run: int | None = None,
    failures: int | None = None,
) -> Plan | RequirementsPlan:
    """Work out how many cases show that a failure rate is below a limit, and how many of them may fail.

    Args:
        max_failure: The limit, such as 0.01 for 1 %. Without one, the requirements of `model` are planned. Then
            `expected` replaces theirs, and a `confidence` above 0.95 raises theirs.
        expected: The failure rate that you expect; half the limit unless given. With 0, no case may fail.
        confidence: How surely a system at the limit fails the test.
        power: How surely a system as good as expected passes it.
        method: "exact", "sequential" for a test that can stop early, or the approximations "normal" and "margin".
        margin: For the method "margin", how closely to estimate the rate.
        model: The model, which `by` and a plan for its requirements need.
        by: A variable of which every class must pass, or a list of variables of which every combination must.
        given: With `by`, a condition that limits the plan to a part of the domain.
        run: The cases run so far. With `failures`, the plan also holds a `decision`.
        failures: The failures among them.

    Returns:
        The plan, with its true risks. Without a limit, a `RequirementsPlan`.

    Raises:
        InputError: An argument is out of range, or does not go with another.
        LimitError: The plan would be too large.

    Example:
        >>> plan = peon.plan(0.01)
        >>> plan.cases, plan.allowed_failures
        (1941, 12)
    """
    if model is not None and not isinstance(model, Model):
        raise InputError("The model is no Model. Get one from peon.load(MAP).")
    if max_failure is None:
        idle = {"margin": margin is not None, "method": method != "exact", "by": by, "given": given}
        idle |= {"run": run is not None, "failures": failures is not None}
        return _for_requirements(model, expected, confidence, power, [name for name in idle if idle[name]])
    limit = _share(max_failure, "The failure limit", _SMALLEST, 1, "0.01 for 1 %")
    expected = (
        limit / 2 if expected is None else _share(expected, "The expected failure rate", 0, limit, f"{limit / 2:g}")
    )
    confidence = _share(confidence, "The confidence", 0.5, 1, "0.95")
    power = _share(power, "The power", 0.5, 1, "0.8")
    if method not in _METHODS:
        raise InputError(f"{quoted(str(method))} is no method of planning. {suggestion(str(method), _METHODS)}")
    if method == "margin":
        usual = float(f"{(limit - expected) / 2:.12g}")
        margin = _share(usual if margin is None else margin, "The margin", _SMALLEST / 1000, limit, f"{usual:g}")
    elif margin is not None:
        raise InputError(f"The method {method} has no margin. Leave it out, or choose the method margin.")
    names = variable_names(by)
    if names and model is None:
        raise InputError("A plan for every group needs the model that has them. Name the map too.")
    if given and not names:
        raise InputError(
            "A condition changes only a plan for every group. Leave it out, or name a variable to plan by."
        )
    groups = groups_of(model, names, given) if model and names else None
    count = len(groups.probabilities) if groups else 1
    goal = fixed.Goal(limit, expected, 1 - confidence, power ** (1 / count))

    cases, allowed = best = fixed.exact(goal)
    lines, means = None, None
    if method == "sequential":
        lines = sequential(goal)
        cases, allowed = lines.passing[-1], len(lines.passing) - 1
        (bad, at_limit), (good, as_expected) = lines.outcome(limit), lines.outcome(expected)
        means = {"flawless": float(lines.passing[0]), "expected": as_expected, "limit": at_limit}
    else:
        if method != "exact":
            cases, allowed = fixed.normal(goal) if margin is None else fixed.within_margin(goal, margin)
        bad, good = (min(1.0, fixed.at_most(allowed, cases, rate).item()) for rate in (limit, expected))
    shares = groups.probabilities if groups else {}
    found = Plan(
        method=method,
        max_failure=limit,
        expected=expected,
        confidence=confidence,
        power=power,
        margin=margin,
        cases=cases,
        allowed_failures=allowed,
        false_pass=bad,
        false_fail=1 - good**count,
        meets_risks=bool(goal.safe(bad) and goal.fair(good)),
        exact_cases=best[0],
        total_cases=cases * count,
        stops=lines.stops() if lines else (),
        mean_cases=means,
        by=", ".join(groups.paths) if groups else None,
        by_variables=groups.paths if groups else (),
        groups={name: Group(share, cases, allowed, cases / share) for name, share in shares.items()},
        waiting_cases=cases / min(shares.values()) if shares else None,
        digest=model.check().digest if model else None,
    )
    found = replace(found, conclusion=words.conclusion(found))
    if run is not None or failures is not None:
        found = _applied(found, run, failures)
    return replace(
        found,
        assumptions=words.assumptions(found, groups),
        advice=words.advice(found, groups),
        findings=words.findings(found, model.mindmap.root.id, groups) if model else {},
    )


def _for_requirements(
    model: Model | None, expected: float | None, confidence: float, power: float, idle: list[str]
) -> RequirementsPlan:
    """Check the arguments of a plan without a limit, and make it. `idle` names those given that need a limit."""
    limit = argument("max_failure")
    if model is None or not model.check().requirements:
        cause = "There is no failure limit" if model is None else "The map states no requirements"
        raise InputError(f"{cause}. Give {limit}, such as 0.01 for 1 %, or name a map with requirements.")
    confidence = _share(confidence, "The confidence", 0.5, 1, "0.95")
    if idle := idle + ["confidence"] * (confidence < _USUAL_CONFIDENCE):
        names = listed(map(argument, idle))
        raise InputError(
            f"The map's requirements settle the plan, so I can't use {names}. Leave that out, or give {limit}."
        )
    if expected is not None:
        expected = _share(expected, "The expected failure rate", 0, 1, "0.001")
    raised = confidence if confidence > _USUAL_CONFIDENCE else 0.0
    return plan_requirements(model, expected, raised, _share(power, "The power", 0.5, 1, "0.8"))


def _applied(found: Plan, run: int | None, failures: int | None) -> Plan:
    """Add the decision that follows from the results so far: pass, fail or continue."""
    if run is None or failures is None:
        raise InputError("To apply the plan I need both the number of cases run and the number of failures among them.")
    run, failures = whole(run, "The number of cases run"), whole(failures, "The number of failures")
    if failures > run:
        raise InputError(f"{failures:,} failures are more than the {run:,} cases run. Check both numbers.")
    if failures > found.allowed_failures:
        if run > found.cases:
            raise InputError(f"This plan ends at case {found.cases:,}. Count only the cases and failures up to there.")
        decision = "fail"
    elif found.stops and run <= (found.stops[failures].fail_until or -1):
        decision = "fail"
    else:
        needed = found.stops[failures].pass_from if found.stops else None
        decision = "pass" if run >= (needed or found.cases) else "continue"
    found = replace(found, decision=decision)
    return replace(found, conclusion=words.decided(found, run, failures))


def _share(number: Any, what: str, least: float, below: float, example: str) -> float:
    """Return an argument as a number within its range, or refuse it."""
    share = float(number) if isinstance(number, Real) else math.nan
    if not least <= share < below:
        raise InputError(f"{what} is {number!r}. Give a number from {least:g} to below {below:g}, such as {example}.")
    return share
