"""The whole network under a condition: every class probability at once, and tables to draw cases from."""

from collections.abc import Sequence

import numpy as np

from peon.arrays import Floats
from peon.errors import LimitError
from peon.model.ontology import Scope, Variable
from peon.network.conditions import Condition
from peon.network.conflicts import SMALLEST, refusal
from peon.network.elimination import Conditional, conditionals, marginals
from peon.network.events import Events, numberings
from peon.network.ground import left_name
from peon.network.references import Reference
from peon.network.tables import Network


def conditioned(network: Network, conditions: Sequence[Condition]) -> tuple[float, list[Conditional]]:
    """The probability of the conditions, and new tables for all nodes that they descend from.

    All other nodes keep their own tables. Drawn in order, the two together give exact cases under the conditions.
    """
    events = Events(network, {}, {})
    total, tables = conditionals(events.factors([test for part in conditions for test in events.holds(part)]))
    if total < SMALLEST:
        raise refusal(network, (), conditions)
    return min(total, 1.0), tables


def class_probabilities(network: Network, conditions: Sequence[Condition]) -> dict[str, Floats | None]:
    """What a query gives for each variable, by path. It is None for one that never occurs under the conditions."""
    touched = 0
    for condition in conditions:
        touched |= roots_of(network, condition.reference.variable)
    found: dict[str, Floats | None] = {}
    groups: dict[tuple[Scope, ...], list[Variable]] = {}
    for path, variable in network.ontology.variables.items():
        found[path] = network.tables[path].probabilities
        if roots_of(network, variable) & touched:
            groups.setdefault(variable.scopes, []).append(variable)
    if not groups.get(()):
        conditioned(network, conditions)  # refuses an impossible condition, as the outermost group would
    waiting = list(groups.values())
    while waiting:
        group = waiting.pop()
        try:
            found |= _of_group(network, group, conditions)
        except LimitError:
            if len(group) == 1:
                raise
            # Variables that the conditions do not descend from can make the sum wider than any one of them needs.
            waiting += [group[: len(group) // 2], group[len(group) // 2 :]]
    return found


def roots_of(network: Network, variable: Variable) -> int:
    """The parentless ancestors of the variable and of its entities, as bits."""
    roots = network.tables[variable.path].roots
    for scope in variable.scopes:
        roots |= network.tables[scope.controller.path].roots
    return roots


def _of_group(network: Network, group: list[Variable], conditions: Sequence[Condition]) -> dict[str, Floats | None]:
    """Variables of the same entity, all from one elimination."""
    typical = Reference.typical(group[0])
    sums = {variable: np.zeros(len(variable.classes)) for variable in group}
    total = 0.0
    for events in numberings(network, [typical], conditions):
        tests = [test for part in conditions for test in events.holds(part)] + events.occurs(typical)
        nodes = {variable: _nodes(events, variable, events.numbers(typical)) for variable in group}
        weight, tables = conditionals(events.factors(tests, [name for names in nodes.values() for name in names]))
        shares = marginals(tables)
        total += weight
        for variable, names in nodes.items():
            if variable.kind != "subset":
                sums[variable] += weight * shares[names[0]]
            else:
                plain = network.tables[variable.path].probabilities
                sums[variable] += weight * (np.array([shares[name][1] for name in names]) if names else plain)
    if total < SMALLEST:
        error = refusal(network, [typical], conditions)
        if isinstance(error, LimitError) or not typical.variable.scopes:
            raise error
        return dict.fromkeys(variable.path for variable in group)
    return {variable.path: np.minimum(summed / total, 1) for variable, summed in sums.items()}


def _nodes(events: Events, variable: Variable, numbers: tuple[int, ...]) -> list[str]:
    if variable.kind != "subset":
        return [events.ground.instance(variable, numbers)]
    if left_name(variable.numbered(numbers), 0) not in events.ground.nodes:
        return []
    return [events.ground.taken(variable, numbers, child).node for child in range(len(variable.classes))]
