"""Words a test plan for its reader: the conclusion, the assumptions, the advice, and lines for the map's nodes."""

from peon.assessment.planning.groups import Groups
from peon.assessment.planning.result import Plan, amount, asked
from peon.wording import argument, counted, listed, percent, quoted

ASSUMPTIONS = (
    "The cases are drawn independently, as often as they occur in operation. Frames of one scene are one case.",
    "Each case passes or fails, is judged correctly, and was not used to train or tune the system.",
    "The plan is chosen before any result is seen, the system stays the same, and a failed test is not repeated.",
)


def conclusion(plan: Plan) -> str:
    """Say how many cases to run, and what a pass shows."""
    each = (
        f" for each of the {counted(len(plan.groups), 'group')} of {listed(plan.by_variables)}" if plan.groups else ""
    )
    if plan.mean_cases:
        task = (
            f"Run at most {counted(plan.cases, 'case')}{each}, and stop as soon as the plan's table says pass or fail: "
            f"after {amount(plan.mean_cases['expected'])} on average, if the system is as expected."
        )
    else:
        total = f" ({plan.total_cases:,} in all)" if each else ""
        task = f"Run {counted(plan.cases, 'case')}{each}{total}, and pass the system if {_allowance(plan)}"
        task += " in each group." if each else "."
    if not plan.meets_risks:
        return (
            f"{task} This plan misses the risks asked for: a system with a failure rate of {asked(plan.max_failure)} "
            f"passes {percent(plan.false_pass)} of the time, and one with {asked(plan.expected)} fails "
            f"{percent(plan.false_fail)} of the time, so use the exact plan of {counted(plan.exact_cases, 'case')}."
        )
    return (
        f"{task} A pass shows {_claim(plan)}{' in every group' if each else ''}; a system with a failure rate of "
        f"{asked(plan.expected)} passes {percent(1 - plan.false_fail)} of the time."
    )


def decided(plan: Plan, run: int, failures: int) -> str:
    """Say what the results so far decide."""
    so_far = f"{counted(failures, 'failure')} in {counted(run, 'case')}" + (" of this group" if plan.groups else "")
    if plan.decision == "pass":
        return f"Pass: with {so_far}, the test shows {_claim(plan)}."
    if plan.decision == "fail":
        return f"Fail: with {so_far}, stop. The test does not show a failure rate below {asked(plan.max_failure)}."
    goal = plan.stops[failures].pass_from if plan.stops else plan.cases
    return f"Continue: {so_far} decide nothing yet. With no further failure, it is a pass at case {goal:,}."


def assumptions(plan: Plan, groups: Groups | None) -> tuple[str, ...]:
    """List what the plan's risks rest on."""
    found = list(ASSUMPTIONS)
    if plan.stops:
        found.append(
            "Results count in the order of the cases' numbers. The verdict is this plan's: intervals and verdicts "
            "for a fixed number of cases do not hold after an early stop."
        )
    if groups:
        found.append(
            "Every group must pass, so the confidence holds for the whole test. The power is that of all groups "
            f"together, so each is planned with {percent(plan.power ** (1 / len(plan.groups)))}."
        )
        if paths := groups.overlapping:
            apart = " Different instances may have the group's classes." if len(paths) > 1 else ""
            found.append(
                f"A case is in a group if it has that class of {listed(paths)} at least once, maybe among others."
                + apart
            )
        if groups.impossible:
            found.append(
                f"What has probability 0 needs no test: {listed(_shown(name, groups) for name in groups.impossible)}."
            )
        if groups.condition:
            found.append(f"The claim covers only cases with {listed(groups.condition)}.")
    return tuple(found)


def advice(plan: Plan, groups: Groups | None) -> tuple[str, ...]:
    """Say how to get the cases, and how to use the table of stops."""
    found = []
    if groups:
        rarest = min(groups.probabilities, key=groups.probabilities.__getitem__)
        waiting = plan.groups[rarest].waiting_cases
        found.append(
            f"Drawing for each group takes {counted(plan.total_cases, 'case')}. Drawing from the whole model until "
            f"the rarest group, {_shown(rarest, groups)}, has enough takes {amount(waiting)} on average, "
            f"{waiting / plan.total_cases:,.1f} times as many."
        )
        same = f", and the same {argument('given')}" if groups.condition else ""
        if groups.partition:
            flags = " ".join(f'--stratify "{path}"' for path in groups.paths)
            found.append(f"Draw them with peon sample MAP -n {plan.total_cases} {flags}{same}.")
        else:
            flags = " ".join(f'--given "{path}=CLASS"' for path in groups.paths)
            found.append(
                f"Draw each group with peon sample MAP -n {plan.cases} {flags}{same}, each with a seed of its own."
            )
    if plan.stops and plan.decision is None:
        so_far = f"{argument('run')} and {argument('failures')}"
        found.append(f"As results come in, read the table, or ask again with {so_far}.")
    return tuple(found)


def findings(plan: Plan, root: str, groups: Groups | None) -> dict[str, str]:
    """Return one line for each node concerned, by its Freeplane ID."""
    line = f"{'at most ' * bool(plan.stops)}{counted(plan.cases, 'case')}"
    line += ", sequential" if plan.stops else f", pass if {_allowance(plan)}"
    line += "" if plan.meets_risks else " (misses the risks asked for)"
    if groups is None:
        return {root: line}
    found = {root: f"{counted(plan.total_cases, 'case')} in all"}
    for axis, reference in enumerate(groups.references):
        found[reference.variable.node] = f"each group: {line}"
        for at, node in enumerate(reference.variable.class_nodes):
            waits = [plan.groups[name].waiting_cases for name, classes in groups.classes.items() if classes[axis] == at]
            each = f"each of {len(waits):,} groups: " if len(waits) > 1 else ""
            found[node] = f"{each}{line}; {amount(max(waits))} if waited for" if waits else "never occurs: no cases"
    return found


def _shown(name: str, groups: Groups) -> str:
    """Write a group's name for a sentence. A combination is put in quotes, since it has commas of its own."""
    return quoted(name) if len(groups.references) > 1 else name


def _allowance(plan: Plan) -> str:
    """Word how many failures are allowed, as in "at most 3 fail"."""
    allowed = plan.allowed_failures
    return "none fails" if allowed == 0 else f"at most {allowed:,} {'fails' if allowed == 1 else 'fail'}"


def _claim(plan: Plan) -> str:
    """Word what a pass shows, with the confidence that the plan really has."""
    sure = asked(plan.confidence)
    if plan.false_pass > (1 - plan.confidence) * (1 + 1e-9):
        sure = f"only {percent(1 - plan.false_pass)}"
    return f"with {sure} confidence that the failure rate is below {asked(plan.max_failure)}"
