"""The network over what is left.

A dropped variable is hidden, and so is the old class of a merged one. Variables that descend from the same hidden one
depend on each other. So each is given as parents the earlier ones that it is tied to in this way, and their parents:
these screen it off from all other earlier ones, which makes the new network exact.
"""

import math
from dataclasses import dataclass

import numpy as np

from peon.arrays import Floats
from peon.errors import LimitError
from peon.model.ontology import Variable
from peon.network.queries import query
from peon.network.references import Reference, most_instances
from peon.network.tables import Network
from peon.transform.coarsening.request import CoarseningRequest
from peon.wording import listed

_MOST_CELLS = 50_000


@dataclass(frozen=True, eq=False)
class RedrawnTarget:
    """A variable whose arrows have to be drawn anew."""

    parents: tuple[Variable, ...]
    joint: Floats
    """One axis per parent, and its own; by the new classes."""
    lost: str
    """What no arrow can say, or nothing."""

    @property
    def conditional(self) -> Floats:
        """A row that never occurs has the marginal."""
        rows = self.joint.sum(axis=-1, keepdims=True)
        marginal = self.joint.reshape(rows.size, -1).sum(axis=0)
        return np.where(rows > 0, self.joint / np.where(rows > 0, rows, 1), marginal)


def project(network: Network, wishes: CoarseningRequest) -> dict[Variable, RedrawnTarget]:
    """The variables that are not listed keep their arrows."""
    hidden: dict[Variable, set[Variable]] = {}
    seen: dict[Variable, set[Variable]] = {}
    earlier: list[Variable] = []
    families = {}
    # Arrows can only lead into entities, so the outer variables come first.
    for variable in sorted(network.ontology.order, key=lambda one: len(one.scopes)):
        hidden[variable] = {variable} if wishes.drops(variable) or wishes.merges(variable) else set()
        seen[variable] = set()
        for source in variable.sources:
            if source in hidden[source]:
                hidden[variable] |= hidden[source]
                seen[variable] |= seen[source]
            else:
                seen[variable].add(source)
        if hidden[variable] and not wishes.drops(variable):
            tied = _tied(variable, [one for one in earlier if not _exclusive(one, variable)], hidden)
            parents = {other for one in tied for other in (one, *seen[one])} - {variable}
            families[variable] = _family(network, wishes, variable, parents, hidden[variable])
            earlier.append(variable)
    return families


def _exclusive(first: Variable, second: Variable) -> bool:
    return any(
        one is not other
        and one.controller is other.controller
        and one.controller.kind == "choice"
        and not first.repeats
        for one, other in zip(first.scopes, second.scopes, strict=False)
    )


def _tied(variable: Variable, earlier: list[Variable], hidden: dict[Variable, set[Variable]]) -> list[Variable]:
    tied, shared = [variable], set(hidden[variable])
    while found := [one for one in earlier if one not in tied and hidden[one] & shared]:
        tied += found
        shared.update(*(hidden[one] for one in found))
    return tied


def _family(
    network: Network, wishes: CoarseningRequest, variable: Variable, screen: set[Variable], hidden: set[Variable]
) -> RedrawnTarget:
    parents = sorted((one for one in screen if variable.scopes[: len(one.scopes)] == one.scopes), key=repr)
    lost = ""
    if len(parents) < len(screen):
        lost = f"{variable.path} is tied to {listed(sorted(one.path for one in screen - set(parents)), most=3)}"
    for one in sorted(hidden, key=repr):
        if any(most_instances(scope) > 1 for scope in variable.repeats[len(one.repeats) :]):
            lost = f"the instances of {variable.path} are tied to each other through {one.path}"
    members = [*parents, variable]
    if math.prod(len(one.classes) for one in members) > 40 * _MOST_CELLS:
        raise _too_large(variable, parents)
    joint = wishes.pushed(query(network, [Reference.typical(one) for one in members]).probabilities, members)
    for axis in reversed(range(len(parents))):
        without = joint.sum(axis, keepdims=True)
        rows = joint.sum(axis=-1, keepdims=True)
        if np.allclose(joint * without.sum(axis=-1, keepdims=True), without * rows, rtol=1e-11, atol=0):
            joint = without.squeeze(axis)
            del parents[axis]
    if joint.size > _MOST_CELLS:
        raise _too_large(variable, parents)
    return RedrawnTarget(tuple(parents), joint, lost)


def _too_large(variable: Variable, parents: list[Variable]) -> LimitError:
    return LimitError(
        f"I can't coarsen this way: {variable.path} would depend on {listed(one.path for one in parents)}, "
        f"in a table of over {_MOST_CELLS:,} cells. Drop some of those too, or keep what ties them together."
    )
