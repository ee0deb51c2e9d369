"""Exact joint and conditional distributions."""

import itertools
import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from peon import limits
from peon.arrays import Floats
from peon.display import Displayed
from peon.errors import InputError, LimitError
from peon.network.conditions import Condition
from peon.network.conflicts import SMALLEST, refusal
from peon.network.elimination import joint
from peon.network.events import Events, numberings, slots_of
from peon.network.ground import NodeEvent, left_name
from peon.network.references import Reference
from peon.network.tables import Network


@dataclass(frozen=True, eq=False)
class Distribution(Displayed):
    """The answer to a query."""

    variables: tuple[str, ...]
    """Their full paths, in the order asked."""
    classes: tuple[tuple[str, ...], ...]
    probabilities: Floats
    """One axis per variable. Along that of a SELECTION, each entry is for that child occurring."""
    given: float
    """The probability of the condition."""
    condition: tuple[str, ...]


def query(network: Network, asked: Sequence[Reference], conditions: Sequence[Condition] = ()) -> Distribution:
    """A variable without instance numbers is pooled over all its instances that occur."""
    if len(set(asked)) < len(asked):
        twice = next(reference for reference in asked if asked.count(reference) > 1)
        raise InputError(f"{twice.path} is asked for twice. Name it once.")
    if math.prod(len(reference.classes) for reference in asked) > limits.INFERENCE_WIDTH or len(asked) > 30:
        raise LimitError(f"The answer would have over {limits.INFERENCE_WIDTH:,} cells. Ask for fewer variables.")
    table, total = _pooled(network, asked, conditions, tabulate=True)
    if total < SMALLEST:
        raise refusal(network, asked, conditions)
    outer = [condition for condition in conditions if not _is_inner(condition, asked)]
    given = total if conditions else 1.0
    if conditions and any(reference.variable.scopes and not reference.single for reference in asked):
        given = _pooled(network, (), outer)[1] * total / _pooled(network, asked, outer)[1]
    paths, classes = tuple(reference.path for reference in asked), tuple(reference.classes for reference in asked)
    return Distribution(paths, classes, np.minimum(table / total, 1), min(given, 1.0), tuple(map(str, conditions)))


def _is_inner(condition: Condition, asked: Sequence[Reference]) -> bool:
    """Whether it is about a typical instance that is asked for, and not about the case."""
    own = condition.reference
    for reference in asked:
        if set(slots_of(own)) & set(slots_of(reference)):
            return True
        if not reference.numbers and not own.single and set(own.variable.scopes) & set(reference.variable.scopes):
            return True
    return False


def _pooled(
    network: Network, asked: Sequence[Reference], conditions: Sequence[Condition], tabulate: bool = False
) -> tuple[Floats, float]:
    """The expected number of instances that meet the conditions: by class, and in all."""
    table, total = np.zeros([len(reference.classes) for reference in asked] if tabulate else []), 0.0
    for events in numberings(network, asked, conditions):
        tests = [test for condition in conditions for test in events.holds(condition)]
        tests += [test for reference in asked if not reference.single for test in events.occurs(reference)]
        found = _tabulate(events, asked, tests) if tabulate else None
        if found is not None:
            table += found
        if found is None or any(reference.variable.kind == "subset" for reference in asked):
            found = joint(events.factors(tests))
        total += float(found.sum())
    return table, total


def _tabulate(events: Events, asked: Sequence[Reference], tests: list[NodeEvent]) -> Floats:
    """The children of a subset do not exclude each other, so each is a question of its own."""
    subsets = [reference for reference in asked if reference.variable.kind == "subset"]
    plain = [reference for reference in asked if reference not in subsets]
    occurs = {one: events.ground.all_of(events.occurs(one)) for one in asked if one.may_be_absent}
    axes = [
        [*([occurs[one].node] if one in occurs else []), events.ground.instance(one.variable, events.numbers(one))]
        for one in plain
    ]
    kept = list(dict.fromkeys(name for names in axes for name in names))
    table = np.zeros([len(reference.classes) for reference in (*subsets, *plain)])
    known: dict[tuple[NodeEvent, ...], Floats] = {}
    twice = len({subset.variable for subset in subsets}) < len(subsets)
    entries = [enumerate(_entries(events, subset, occurs.get(subset), twice)) for subset in subsets]
    for cell in itertools.product(*entries):
        extra = tuple(test for _, (own, _) in cell for test in own)
        if extra not in known:
            known[extra] = _spread(joint(events.factors([*tests, *extra], kept), kept), kept, axes)
        table[tuple(at for at, _ in cell)] = known[extra] * math.prod(share for _, (_, share) in cell)
    return table.transpose([(*subsets, *plain).index(reference) for reference in asked])


def _entries(
    events: Events, reference: Reference, occurs: NodeEvent | None, twice: bool
) -> list[tuple[list[NodeEvent], float]]:
    """For each child of a subset, the tests for its occurring and a factor. One that nothing touches needs no tests."""
    subset, numbers, ground = reference.variable, events.numbers(reference), events.ground
    present = [occurs] if occurs else []
    if left_name(subset.numbered(numbers), 0) in ground.nodes or twice:
        entries = [([*present, ground.taken(subset, numbers, child)], 1.0) for child in range(len(subset.classes))]
    else:
        entries = [(present, float(share)) for share in ground.network.tables[subset.path].probabilities]
    return entries + ([([occurs.opposite()], 1.0)] if occurs else [])


def _spread(table: Floats, kept: list[str], axes: list[list[str]]) -> Floats:
    """One axis per variable asked. Two may be the same node, and one that may be absent comes with a second."""
    names = [name for own in axes for name in own]
    if names != kept:
        full = np.zeros([table.shape[kept.index(name)] for name in names])
        cells = np.indices(table.shape, sparse=True)
        full[tuple(cells[kept.index(name)] for name in names)] = table
        table = full
    for axis, own in enumerate(axes):
        if len(own) == 2:
            absent, present = np.moveaxis(table, axis, 0)
            table = np.concatenate([present, absent.sum(axis=axis, keepdims=True)], axis=axis)
    return table
