"""This module explains why a query has nothing to count, and names the conditions that conflict.

A condition, such as `wind=calm`, restricts a query to some cases. A variable that is asked for is pooled if it lies in
a repeated or optional entity and names no single instance. It is then counted over all instances that occur, so there
may be none to count although the conditions can hold.
"""

import itertools
from collections.abc import Callable, Sequence

from peon.errors import ImpossibleCondition, LimitError, PeonError
from peon.network.conditions import Clause, Condition
from peon.network.elimination import possible
from peon.network.events import numberings
from peon.network.references import Reference
from peon.network.tables import Network
from peon.wording import listed

SMALLEST = 1e-290
"""Below this, floating-point numbers begin to lose digits."""
_MOST_TRIES = 2_000
"""How many sets of conditions are tried in the search for a smaller conflict."""


def refusal(network: Network, asked: Sequence[Reference], conditions: Sequence[Clause]) -> PeonError:
    """Return the error to raise when the conditions, where the asked variables occur, are rarer than `SMALLEST`.

    It is a LimitError if they are possible but too rare to work with, and else an ImpossibleCondition.
    """
    pooled = [reference for reference in asked if reference.variable.scopes and not reference.single]
    if can_occur(network, asked, conditions):
        return LimitError(f"I can't use this condition: its probability is below {SMALLEST:g}. Leave out some parts.")
    if not can_occur(network, (), conditions):
        pooled = []
    conflict = _smallest_conflict(conditions, lambda parts: can_occur(network, pooled, parts))
    parts = [str(condition) for condition in conflict]
    if pooled:
        names = listed(reference.path for reference in pooled)
        under = f" with {listed(parts)}" if parts else ""
        occur = "never occurs" if len(pooled) == 1 else "never occur together"
        return ImpossibleCondition(f"{names} {occur}{under}, so there is nothing to count. Ask for another.", parts)
    if len(parts) == 1:
        mend = "Choose another class" if isinstance(conflict[0], Condition) else "Widen it"
        return ImpossibleCondition(f"{parts[0]} never occurs in this model. {mend}.", parts)
    return ImpossibleCondition(f"{listed(parts)} never occur together in this model. Drop or widen one of them.", parts)


def can_occur(network: Network, asked: Sequence[Reference], conditions: Sequence[Clause]) -> bool:
    """Tell whether any case, however rare, meets the conditions and has the pooled variables among `asked`."""
    return any(
        possible(events.factors(events.tests(conditions, asked))) for events in numberings(network, asked, conditions)
    )


def _smallest_conflict(conditions: Sequence[Clause], can_hold: Callable[[Sequence[Clause]], bool]) -> Sequence[Clause]:
    """Return a few conditions that cannot hold together: the fewest, unless that search takes too many tries.

    First, each condition that the conflict does not need is dropped. Then all smaller sets are tried.
    """
    conflict = list(conditions)
    for condition in conditions:
        rest = [other for other in conflict if other is not condition]
        if not can_hold(rest):
            conflict = rest
    smaller = (parts for size in range(1, len(conflict)) for parts in itertools.combinations(conditions, size))
    for parts in itertools.islice(smaller, _MOST_TRIES):
        if not can_hold(parts):
            return parts
    return conflict
