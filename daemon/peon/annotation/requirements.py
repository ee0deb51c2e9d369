"""Shows on each requirement's node how probable its part of the domain is, and about how many cases it will need."""

import math
from collections.abc import Iterator

from peon.annotation import marks
from peon.annotation.tables import paragraph
from peon.assessment.planning.needs import POWER, all_parts, range_allowance, rough_cases
from peon.compiled import Model
from peon.requirements import Requirement
from peon.wording import counted, listed, percent


def requirement_results(model: Model) -> Iterator[tuple[str, dict[str, str], str]]:
    """Yield each requirement's node ID, its attributes by name, and the HTML for its note."""
    if not model.requirements:
        return
    measured, allowance = all_parts(model), range_allowance(model)
    power = POWER ** (1 / sum(len(parts) for _, parts in measured))
    for requirement, parts in measured:
        each = rough_cases(requirement, power) * allowance.factor
        share = percent(min(1.0, sum(part.probability for part in parts)))
        whole = f"all instances of {requirement.per}" if requirement.per else "all cases"
        words = f"{in_words(requirement)} It covers {share} of {whole}."
        if each == math.inf:
            needs = "a best guess above 0"
            words += f" No test can cover the ranges: {allowance.cause}, and so it is never drawn."
        else:
            needs = f"about {_rounded(each * len(parts))} cases"
            groups = f" in {counted(len(parts), 'group')}" if requirement.by else ""
            waiting = _rounded(each / min(1.0, *(part.per_case for part in parts)))
            ranges = ", allowing for the ranges" if allowance.cause else ""
            words += (
                f" A system that fails {percent(requirement.expected, exact=True)} of the time needs {needs}{groups} "
                f"drawn for it, or {waiting} from the whole model{ranges}. The command peon plan has the details."
            )
        yield requirement.node, {marks.PROBABILITY: share, marks.NEEDS: needs}, paragraph(words, "Requirement:")


def in_words(requirement: Requirement) -> str:
    """Say in two sentences what a requirement asks."""
    what = f"the instances of {requirement.per}" if requirement.per else "the cases"
    several = len(requirement.given) > 1
    parts = [f"({part})" if several and " or " in part else part for part in requirement.given]
    given = f" with {' and '.join(parts)}" if requirement.given else ""
    by = f", for each {listed(requirement.by)}" if requirement.by else ""
    outcome = f"{requirement.outcome}{'' if requirement.outcome.operator else ' is true'}"
    return (
        f"At most {percent(requirement.limit, exact=True)} of {what}{given} may fail{by}, shown with "
        f"{percent(requirement.confidence, exact=True)} confidence. One passes if {outcome}."
    )


def _rounded(cases: float) -> str:
    """Write a number of cases with two significant digits."""
    return f"{float(f'{math.ceil(cases):.2g}'):,.0f}" if cases < 1e15 else f"{cases:.1e}"
