"""This module answers a query: the exact joint distribution of some variables, given some conditions.

A reference names a variable, either in one instance (`person[2]/age`) or without numbers (`person/age`). The latter is
about a typical instance: it pools all that occur. A node is one instance in the unrolled network, and a test says that
a node has one of some classes. A subset is a variable that selects some of its children.
"""

import itertools
import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from peon import limits
from peon.arrays import Floats
from peon.display import Displayed
from peon.errors import InputError, LimitError
from peon.network.conditions import Clause
from peon.network.conflicts import SMALLEST, can_occur, refusal
from peon.network.elimination import joint
from peon.network.events import Events, numberings, slots_of
from peon.network.ground import NodeEvent, left_name
from peon.network.references import Reference
from peon.network.tables import Network

_MOST_VARIABLES = 30
"""How many variables one query may ask for. Each is an axis of the answer."""

_Entry = tuple[list[NodeEvent], float]
"""One place on a subset's axis: the tests that it adds, and a share by which their probability is multiplied."""


@dataclass(frozen=True, eq=False)
class Distribution(Displayed):
    """The exact joint distribution of some variables under a condition, as the answer to a query.

    A variable of a repeated or optional entity that is named without instance numbers is pooled over all its instances
    that occur.

    Attributes:
        variables: The full paths of the variables, in the order asked.
        classes: The names of each variable's classes, in the order of its axis. A numbered instance that some cases
            lack has "(absent)" as its last class.
        probabilities: The probabilities under the condition, with one axis for each variable. Along the axis of a
            SELECTION, each entry is for that child occurring, so they need not sum to 1 if several or none can.
        given: The probability of the condition, or 1 without one. A part of the condition that is about a pooled
            instance counts with the share of the instances that meet it.
        condition: The parts of the condition, each as a text like "wind=calm,light" with the variables' full paths.

    Example:
        >>> answer = peon.load("weather.mm").query("season")
        >>> answer.probabilities.round(2).tolist(), answer.given
        ([0.25, 0.25, 0.25, 0.25], 1.0)
    """

    variables: tuple[str, ...]
    classes: tuple[tuple[str, ...], ...]
    probabilities: Floats
    given: float
    condition: tuple[str, ...]


def query(network: Network, asked: Sequence[Reference], conditions: Sequence[Clause] = ()) -> Distribution:
    """Return the joint distribution of the asked variables, given the conditions.

    A variable without instance numbers is pooled over all its instances that occur.
    """
    if len(set(asked)) < len(asked):
        twice = next(reference for reference in asked if asked.count(reference) > 1)
        raise InputError(f"{twice.path} is asked for twice. Name it once.")
    cells = math.prod(len(reference.classes) for reference in asked)
    if cells > limits.INFERENCE_WIDTH or len(asked) > _MOST_VARIABLES:
        raise LimitError(f"The answer would have over {limits.INFERENCE_WIDTH:,} cells. Ask for fewer variables.")
    table, total = expected_instances(network, asked, conditions, tabulate=True)
    if total < SMALLEST:
        raise refusal(network, asked, conditions)
    outer = [condition for condition in conditions if not _is_about_instance(condition, asked)]
    given = total if conditions else 1.0
    if conditions and any(reference.variable.scopes and not reference.single for reference in asked):
        # The share of cases that meet the outer conditions, times the share of their instances that meet the rest.
        _, outer_probability = expected_instances(network, (), outer)
        _, outer_instances = expected_instances(network, asked, outer)
        given = outer_probability * total / outer_instances
    paths, classes = tuple(reference.path for reference in asked), tuple(reference.classes for reference in asked)
    return Distribution(paths, classes, np.minimum(table / total, 1), min(given, 1.0), tuple(map(str, conditions)))


def probability(network: Network, conditions: Sequence[Clause]) -> float:
    """Return the probability that a case meets the conditions. It is 0 if none can, with no search for the conflict."""
    _, total = expected_instances(network, (), conditions)
    if total < SMALLEST and can_occur(network, (), conditions):
        raise refusal(network, (), conditions)
    return min(total, 1.0) if conditions else 1.0


def _is_about_instance(condition: Clause, asked: Sequence[Reference]) -> bool:
    """Tell whether a condition is about a typical instance that is asked for, and not about the case as a whole."""
    for own, reference in itertools.product(condition.references, asked):
        if set(slots_of(own)) & set(slots_of(reference)):
            return True
        if not reference.numbers and not own.single and set(own.variable.scopes) & set(reference.variable.scopes):
            return True
    return False


def expected_instances(
    network: Network, asked: Sequence[Reference], conditions: Sequence[Clause], tabulate: bool = False
) -> tuple[Floats, float]:
    """Return the expected number of instances that meet the conditions: as a table by class, and in all.

    Without `tabulate`, only the total is worked out. If nothing is pooled, these numbers are probabilities.
    """
    shape = [len(reference.classes) for reference in asked] if tabulate else []
    table, total = np.zeros(shape), 0.0
    for events in numberings(network, asked, conditions):
        tests = events.tests(conditions, asked)
        found = _tabulate(events, asked, tests) if tabulate else None
        if found is not None:
            table += found
        if found is None or any(reference.variable.kind == "subset" for reference in asked):
            # The entries of a subset overlap, so their sum would not be the total.
            found = joint(events.factors(tests))
        total += float(found.sum())
    return table, total


def _tabulate(events: Events, asked: Sequence[Reference], tests: list[NodeEvent]) -> Floats:
    """Return the expected number of instances that pass the tests, with an axis for each asked variable.

    The children of a subset do not exclude each other, so each is a question of its own.
    """
    subsets = [reference for reference in asked if reference.variable.kind == "subset"]
    plain = [reference for reference in asked if reference not in subsets]
    occurs = {one: events.ground.all_of(events.occurs(one)) for one in asked if one.may_be_absent}
    axes = []
    for reference in plain:
        node = events.ground.instance(reference.variable, events.numbers(reference))
        axes.append([occurs[reference].node, node] if reference in occurs else [node])
    kept = list(dict.fromkeys(name for names in axes for name in names))
    table = np.zeros([len(reference.classes) for reference in (*subsets, *plain)])
    known: dict[tuple[NodeEvent, ...], Floats] = {}
    twice = len({subset.variable for subset in subsets}) < len(subsets)
    entries = [enumerate(_subset_entries(events, subset, occurs.get(subset), twice)) for subset in subsets]
    for cell in itertools.product(*entries):
        index = tuple(at for at, _ in cell)
        chosen = [entry for _, entry in cell]
        extra = tuple(test for entry_tests, _ in chosen for test in entry_tests)
        if extra not in known:
            by_node = joint(events.factors([*tests, *extra], kept), kept)
            known[extra] = _by_variable(by_node, kept, axes)
        table[index] = known[extra] * math.prod(share for _, share in chosen)
    return table.transpose([(*subsets, *plain).index(reference) for reference in asked])


def _subset_entries(events: Events, reference: Reference, occurs: NodeEvent | None, twice: bool) -> list[_Entry]:
    """List the entries along a subset's axis: each child, and then `(absent)` if `occurs` is given.

    `occurs` tests that the subset's instance occurs. A subset that no test has touched is independent of the rest, so
    its children need only their shares. `twice` rules that out: the query asks for some subset more than once.
    """
    subset, numbers, ground = reference.variable, events.numbers(reference), events.ground
    present = [occurs] if occurs else []
    if left_name(subset.numbered(numbers), 0) in ground.nodes or twice:
        entries = [([*present, ground.taken(subset, numbers, child)], 1.0) for child in range(len(subset.classes))]
    else:
        entries = [(present, float(share)) for share in ground.network.tables[subset.path].probabilities]
    if occurs:
        entries.append(([occurs.opposite()], 1.0))
    return entries


def _by_variable(table: Floats, kept: list[str], axes: list[list[str]]) -> Floats:
    """Turn a table with an axis for each `kept` node into one with an axis for each asked variable.

    `axes` names the nodes of each variable. Two variables may have the same node. One that may be absent has two nodes,
    of which the first tells whether it occurs. They merge into one axis, with `(absent)` as its last class.
    """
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
