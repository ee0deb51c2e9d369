"""Refusing a condition under which there is nothing to count, and naming its parts that conflict."""

import itertools
from collections.abc import Callable, Sequence

from peon.errors import ImpossibleCondition, LimitError, PeonError
from peon.network.conditions import Condition
from peon.network.elimination import possible
from peon.network.events import numberings
from peon.network.references import Reference
from peon.network.tables import Network
from peon.wording import listed

SMALLEST = 1e-290
"""Below this, floating-point numbers begin to lose digits."""
_MOST_TRIES = 2_000


def refusal(network: Network, asked: Sequence[Reference], conditions: Sequence[Condition]) -> PeonError:
    """Why the probability of the conditions, where the asked variables occur, came out below `SMALLEST`."""
    pooled = [reference for reference in asked if reference.variable.scopes and not reference.single]
    if _can_hold(network, asked, conditions):
        return LimitError(f"I can't use this condition: its probability is below {SMALLEST:g}. Leave out some parts.")
    if not _can_hold(network, (), conditions):
        pooled = []
    conflict = _smallest(conditions, lambda parts: _can_hold(network, pooled, parts))
    parts = [str(condition) for condition in conflict]
    if pooled:
        names = listed(reference.path for reference in pooled)
        under = f" with {listed(parts)}" if parts else ""
        occur = "never occurs" if len(pooled) == 1 else "never occur together"
        return ImpossibleCondition(f"{names} {occur}{under}, so there is nothing to count. Ask for another.", parts)
    if len(parts) == 1:
        return ImpossibleCondition(f"{parts[0]} never occurs in this model. Choose another class.", parts)
    return ImpossibleCondition(f"{listed(parts)} never occur together in this model. Drop or widen one of them.", parts)


def _can_hold(network: Network, asked: Sequence[Reference], conditions: Sequence[Condition]) -> bool:
    for events in numberings(network, asked, conditions):
        tests = [test for condition in conditions for test in events.holds(condition)]
        tests += [test for reference in asked if not reference.single for test in events.occurs(reference)]
        if possible(events.factors(tests)):
            return True
    return False


def _smallest(conditions: Sequence[Condition], can_hold: Callable[[Sequence[Condition]], bool]) -> Sequence[Condition]:
    """Dropping parts leaves a conflict that needs all of its own. Any smaller one is then searched for."""
    conflict = list(conditions)
    for condition in conditions:
        rest = [other for other in conflict if other is not condition]
        if not can_hold(rest):
            conflict = rest
    smaller = (parts for size in range(1, len(conflict)) for parts in itertools.combinations(conditions, size))
    return next((parts for parts in itertools.islice(smaller, _MOST_TRIES) if not can_hold(parts)), conflict)
