"""This module measures a part of the domain: the cases, or the instances of one entity, that meet a condition.

The parts of the condition that lie inside the entity speak of one and the same instance. A part may be split into
groups, one for each combination of the classes of some variables.
"""

from collections.abc import Sequence

import numpy as np

from peon.arrays import Floats
from peon.model.ontology import Scope
from peon.network.conditions import Clause, Condition
from peon.network.queries import expected_instances
from peon.network.references import Reference
from peon.network.tables import Network


def matching(
    network: Network, entity: Scope | None, conditions: Sequence[Clause], by: Sequence[Reference] = ()
) -> Floats:
    """Return how many instances of `entity` meet the conditions in a case, on average, with an axis for each of `by`.

    Without an entity, this is the probability that a case meets them. No variable of `by` may be a subset.
    """
    inside = [one for one in network.ontology.variables.values() if one.scopes[-1:] == (entity,)]
    if entity is None and not by:
        return np.array(expected_instances(network, (), conditions)[1] if conditions else 1.0)
    if entity is None or any(Reference.typical(one) in by for one in inside):
        return expected_instances(network, by, conditions, tabulate=True)[0]
    if not inside:
        # The entity has no properties, so its count or selection says all about it.
        controller = Reference.typical(entity.controller)
        classes = np.arange(len(entity.controller.classes))
        each = np.array(entity.controller.numbers) if entity.repeated else classes == entity.option
        if controller in by:
            table = expected_instances(network, by, conditions, tabulate=True)[0]
            return np.asarray(table * each.reshape([-1 if one == controller else 1 for one in by]))
        return np.asarray(expected_instances(network, [*by, controller], conditions, tabulate=True)[0] @ each)
    # Asking for any property of the entity pools its instances.
    anchor = Reference.typical(min(inside, key=lambda one: (one.kind == "subset", len(one.classes))))
    if anchor.variable.kind != "subset":
        return np.asarray(expected_instances(network, [*by, anchor], conditions, tabulate=True)[0].sum(axis=-1))
    table = np.zeros([len(one.classes) for one in by])
    for cell in np.ndindex(*(len(one.variable.classes) for one in by)):
        group = [Condition(one, ((at,),)) for one, at in zip(by, cell, strict=True)]
        table[cell] = expected_instances(network, [anchor], [*conditions, *group])[1]
    return table
