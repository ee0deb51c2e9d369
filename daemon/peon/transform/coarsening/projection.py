"""Working out which arrows and tables a map needs after classes are merged or classifications are dropped.

A variable is called hidden here if it is dropped, or if merging hides which of its old classes a case has. Variables
that depend on the same hidden one are tied: they still depend on each other when it is gone. So each gets as its
parents (the sources of its new arrows) the earlier variables that it is tied to, and their visible sources. Once these
are known, no other earlier variable tells anything more about it, which makes the new network exact.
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
"""The size of the largest table that is written into a map."""
_MOST_WORKING_CELLS = 40 * _MOST_CELLS
"""The size of the largest table before classes are merged and needless parents are left out."""


@dataclass(frozen=True, eq=False)
class RedrawnTarget:
    """A variable whose incoming arrows have to be drawn anew, as one table."""

    parents: tuple[Variable, ...]
    joint: Floats
    """The probability of each combination of new classes, with an axis per parent and a last one for the variable."""
    lost: str
    """A sentence on a dependency that no arrow can express. It is empty if there is none."""

    @property
    def conditional(self) -> Floats:
        """Compute the probability of each class, given each combination of the parents' classes.

        A combination that never occurs gets the variable's overall shares.
        """
        rows = self.joint.sum(axis=-1, keepdims=True)
        marginal = self.joint.reshape(rows.size, -1).sum(axis=0)
        return np.where(rows > 0, self.joint / np.where(rows > 0, rows, 1), marginal)


def project(network: Network, request: CoarseningRequest) -> dict[Variable, RedrawnTarget]:
    """Find the variables whose arrows must be redrawn, with their new parents and tables.

    The variables that are not listed keep their arrows.
    """
    hidden: dict[Variable, set[Variable]] = {}
    visible_sources: dict[Variable, set[Variable]] = {}
    earlier: list[Variable] = []
    targets = {}
    # Arrows can only lead into entities, so the outer variables come first.
    for variable in sorted(network.ontology.order, key=lambda variable: len(variable.scopes)):
        hidden[variable] = {variable} if request.drops(variable) or request.merges(variable) else set()
        visible_sources[variable] = set()
        for source in variable.sources:
            if source in hidden[source]:
                hidden[variable] |= hidden[source]
                visible_sources[variable] |= visible_sources[source]
            else:
                visible_sources[variable].add(source)
        if hidden[variable] and not request.drops(variable):
            tied = _tied(variable, [other for other in earlier if not _exclusive(other, variable)], hidden)
            parents = {parent for other in tied for parent in (other, *visible_sources[other])} - {variable}
            targets[variable] = _redrawn_target(network, request, variable, parents, hidden[variable])
            earlier.append(variable)
    return targets


def _exclusive(first: Variable, second: Variable) -> bool:
    """Tell whether two variables lie in different options of one choice, so that no case has both."""
    return any(
        scope is not other_scope
        and scope.controller is other_scope.controller
        and scope.controller.kind == "choice"
        and not first.repeats
        for scope, other_scope in zip(first.scopes, second.scopes, strict=False)
    )


def _tied(variable: Variable, earlier: list[Variable], hidden: dict[Variable, set[Variable]]) -> list[Variable]:
    """List the variable and the earlier ones that share a hidden variable with it, directly or through others."""
    tied, shared = [variable], set(hidden[variable])
    while newly_tied := [other for other in earlier if other not in tied and hidden[other] & shared]:
        tied += newly_tied
        shared.update(*(hidden[other] for other in newly_tied))
    return tied


def _redrawn_target(
    network: Network, request: CoarseningRequest, variable: Variable, candidates: set[Variable], hidden: set[Variable]
) -> RedrawnTarget:
    """Work out a variable's new table from those `candidates` for a parent that it really depends on.

    An arrow cannot leave a repeated or optional entity. A dependency that would need one is reported as lost.
    """
    parents = sorted((other for other in candidates if variable.scopes[: len(other.scopes)] == other.scopes), key=repr)
    lost = ""
    if len(parents) < len(candidates):
        lost = f"{variable.path} is tied to {listed(sorted(other.path for other in candidates - set(parents)), most=3)}"
    for other in sorted(hidden, key=repr):
        if any(most_instances(scope) > 1 for scope in variable.repeats[len(other.repeats) :]):
            lost = f"the instances of {variable.path} are tied to each other through {other.path}"
    members = [*parents, variable]
    if math.prod(len(other.classes) for other in members) > _MOST_WORKING_CELLS:
        raise _too_large(variable, parents)
    joint = request.pushed(query(network, [Reference.typical(other) for other in members]).probabilities, members)
    for axis in reversed(range(len(parents))):
        without = joint.sum(axis, keepdims=True)
        rows = joint.sum(axis=-1, keepdims=True)
        # A parent is needless if the variable's probabilities are the same whatever class that parent has.
        if np.allclose(joint * without.sum(axis=-1, keepdims=True), without * rows, rtol=1e-11, atol=0):
            joint = without.squeeze(axis)
            del parents[axis]
    if joint.size > _MOST_CELLS:
        raise _too_large(variable, parents)
    return RedrawnTarget(tuple(parents), joint, lost)


def _too_large(variable: Variable, parents: list[Variable]) -> LimitError:
    """Make the error for a table with too many cells."""
    return LimitError(
        f"I can't coarsen this way: {variable.path} would depend on {listed(parent.path for parent in parents)}, "
        f"in a table of over {_MOST_CELLS:,} cells. Drop some of those too, or keep what ties them together."
    )
