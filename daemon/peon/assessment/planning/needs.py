"""Works out what each requirement of a map asks of a test, and roughly how many cases that takes.

Every save of a map runs this, so it loads no statistics library and compiles no other model.
"""

import bisect
import math
from collections.abc import Iterator
from dataclasses import dataclass
from statistics import NormalDist

from peon.compiled import Model
from peon.model.ontology import Variable
from peon.requirements import Part, Requirement, parts_of
from peon.wording import listed, percent

POWER = 0.8
_MOST_FAILURES = 10**12


@dataclass(frozen=True)
class Allowance:
    """By how much the map's ranges can make something more frequent than at the best guesses, and what that is."""

    factor: float = 1.0
    cause: str = ""


def range_allowance(model: Model) -> Allowance:
    """Find the largest ratio of a share within the ranges to its best guess. It is infinite if that guess is 0."""
    found = Allowance()
    for variable in model.ontology.variables.values():
        for name, guess, highest in _growing_shares(variable):
            factor = highest / guess if guess > 0 else math.inf
            if highest > guess and factor > found.factor:
                found = Allowance(factor, f"{name} may be {percent(highest)} and not {percent(guess)}")
    return found


def _growing_shares(variable: Variable) -> Iterator[tuple[str, float, float]]:
    """Yield the name, the best guess and the highest value of each share that a range of the variable moves."""
    if variable.weights and any(share.ranged for share in variable.weights.shares):
        stated = list(zip(variable.classes, variable.weights.shares, variable.weights.numbers, strict=True))
        rest = {name: number for name, share, number in stated if share.is_rest}
        freed = sum(number - share.low for _, share, number in stated if share.ranged)
        yield from ((f"{variable.name} = {name}", guess, share.high) for name, share, guess in stated if share.ranged)
        yield f"{variable.name} = {listed(rest, 'or')}", sum(rest.values()), sum(rest.values()) + freed
    for dependency in variable.dependencies:
        for rule in dependency.percentages:
            yield f"{rule.right_words} in {rule.left_words}", rule.value, rule.high
            yield f"anything but {rule.right_words} in {rule.left_words}", 1 - rule.value, 1 - rule.low


def all_parts(model: Model) -> list[tuple[Requirement, list[Part]]]:
    """List each requirement with its part of the domain or, with `By`, its groups. Each of those must pass."""
    return [(requirement, parts_of(model.network, requirement)) for requirement in model.requirements]


def rough_cases(requirement: Requirement, power: float) -> float:
    """Estimate the cases of the exact plan.

    The wait for the k-th failure is nearly a gamma variable. The plan needs the first k for which a system at the limit
    surely gets there sooner than one as expected does.
    """

    def wait(failures: int, rate: float, probability: float) -> float:
        """Return the number of cases within which so many failures come with this probability."""
        if failures == 1:
            return math.log1p(-probability) / math.log1p(-rate)
        # This is Wilson and Hilferty's approximation of the gamma quantile.
        root = 1 - 1 / (9 * failures) + NormalDist().inv_cdf(probability) / (3 * math.sqrt(failures))
        return failures * root**3 / -math.log1p(-rate) + (failures - 1) / 2

    def suffices(failures: int) -> bool:
        needed = wait(failures, requirement.limit, requirement.confidence)
        return requirement.expected == 0 or needed <= wait(failures, requirement.expected, 1 - power)

    first = 1 + bisect.bisect_left(range(1, _MOST_FAILURES), True, key=suffices)
    return wait(first, requirement.limit, requirement.confidence)
