"""This module works out the whole network under conditions: all class probabilities, and tables to draw cases from.

A condition, such as `wind=calm`, restricts the cases. A node is one instance of a variable, such as `person[2]/age`,
and the typical instance pools all that occur. A scope is a repeated or optional entity around a variable. A root is an
ancestor without parents: a variable that shares none with the conditions keeps its probabilities. A subset is a
variable that selects some of its children. A test is on one node: `Events` turns each condition into some tests.
"""

from collections.abc import Sequence

import numpy as np

from peon.arrays import Floats
from peon.errors import LimitError
from peon.model.ontology import Scope, Variable
from peon.network.conditions import Clause
from peon.network.conflicts import SMALLEST, refusal
from peon.network.cuts import ValuePieces, cuts_of
from peon.network.elimination import Conditional, conditionals, marginals
from peon.network.events import Events, numberings
from peon.network.ground import left_name
from peon.network.references import Reference
from peon.network.tables import Network

_TAKEN = 1
"""The class that the node of a subset's child has when the child is chosen."""


def conditioned(
    network: Network, conditions: Sequence[Clause], cuts: dict[Variable, ValuePieces]
) -> tuple[float, list[Conditional]]:
    """Return the probability of the conditions, and new tables for all nodes that they descend from.

    All other nodes keep their own tables. Drawn in order, the two together give exact cases under the conditions.
    `cuts` says how the conditions' thresholds divide the classes.
    """
    events = Events(network, cuts, {}, {})
    total, tables = conditionals(events.factors(events.tests(conditions)))
    if total < SMALLEST:
        raise refusal(network, (), conditions)
    return min(total, 1.0), tables


def class_probabilities(network: Network, conditions: Sequence[Clause]) -> dict[str, Floats | None]:
    """Return each variable's class probabilities under the conditions, by path, or None if it then never occurs."""
    condition_roots = 0
    for condition in conditions:
        for reference in condition.references:
            condition_roots |= roots_of(network, reference.variable)
    found: dict[str, Floats | None] = {}
    groups: dict[tuple[Scope, ...], list[Variable]] = {}
    for path, variable in network.ontology.variables.items():
        found[path] = network.tables[path].probabilities
        if roots_of(network, variable) & condition_roots:
            groups.setdefault(variable.scopes, []).append(variable)
    if not groups.get(()):
        # This refuses an impossible condition, as the outermost group would.
        conditioned(network, conditions, cuts_of(conditions))
    waiting = list(groups.values())
    while waiting:
        group = waiting.pop()
        try:
            found |= _group_probabilities(network, group, conditions)
        except LimitError:
            if len(group) == 1:
                raise
            # Variables that the conditions do not descend from can make the sum wider than any one of them needs.
            waiting += [group[: len(group) // 2], group[len(group) // 2 :]]
    return found


def roots_of(network: Network, variable: Variable) -> int:
    """Return the roots of the variable, and of the counts and selections that decide whether it occurs, as bits.

    Each root has its own bit, so `&` tells whether two variables share a root.
    """
    roots = network.tables[variable.path].roots
    for scope in variable.scopes:
        roots |= network.tables[scope.controller.path].roots
    return roots


def _group_probabilities(
    network: Network, group: list[Variable], conditions: Sequence[Clause]
) -> dict[str, Floats | None]:
    """Return the class probabilities of variables that have the same scopes, worked out together, by path.

    All are None if their entity never occurs under the conditions.
    """
    typical = Reference.typical(group[0])
    sums = {variable: np.zeros(len(variable.classes)) for variable in group}
    total = 0.0
    for events in numberings(network, [typical], conditions):
        tests = events.tests(conditions) + events.occurs(typical)
        nodes = {variable: _node_names(events, variable, events.numbers(typical)) for variable in group}
        kept = [name for names in nodes.values() for name in names]
        weight, tables = conditionals(events.factors(tests, kept))
        shares = marginals(tables)
        total += weight
        for variable, names in nodes.items():
            if variable.kind != "subset":
                sums[variable] += weight * shares[names[0]]
            elif names:
                sums[variable] += weight * np.array([shares[name][_TAKEN] for name in names])
            else:
                sums[variable] += weight * network.tables[variable.path].probabilities
    if total < SMALLEST:
        error = refusal(network, [typical], conditions)
        if isinstance(error, LimitError) or not typical.variable.scopes:
            raise error
        return dict.fromkeys(variable.path for variable in group)
    return {variable.path: np.minimum(summed / total, 1) for variable, summed in sums.items()}


def _node_names(events: Events, variable: Variable, numbers: tuple[int, ...]) -> list[str]:
    """Name the nodes that give an instance's probabilities: its own, or one for each child of a subset.

    A subset that no condition touches needs none, since it keeps its probabilities.
    """
    if variable.kind != "subset":
        return [events.ground.instance(variable, numbers)]
    if left_name(variable.numbered(numbers), 0) not in events.ground.nodes:
        return []
    return [events.ground.taken(variable, numbers, child).node for child in range(len(variable.classes))]
