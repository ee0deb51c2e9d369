"""Works out how much likelier each drawn case is under another model, such as that of the map after an edit.

A case is all that occurs in it: the class of each instance, and its concrete value. Its density is the product of their
probabilities, each given its sources. No arrow leads out of an entity, so the sources of what occurs also occur.
"""

from collections.abc import Iterator

import numpy as np

from peon.arrays import Flags, Floats, Integers
from peon.model.ontology import Variable
from peon.model.scale import Scale
from peon.network.ground import Numbers
from peon.network.tables import Network
from peon.sampling.batches import Batch
from peon.sampling.design import Design
from peon.sampling.layout import Column, column_of
from peon.sampling.membership import numberings
from peon.sampling.values import scale_in
from peon.wording import quoted

_ROUNDING = 1e-11
"""Two probabilities that differ by no more than this share of themselves are equal."""
_NO_TEXT = {True: "a number", False: "nothing"}
_KINDS = {
    "classification": "a classification",
    "count": "a count",
    "choice": "a selection of one child",
    "subset": "a selection of several children",
}


def difference(first: Design, second: Design) -> str | None:
    """Say in a clause why the cases of the first design cannot be re-weighted to the second, or return None."""
    before, after = first.network.ontology.variables, second.network.ontology.variables
    for path in after:
        if path not in before:
            return f"the variable {path} was added"
    for path, variable in before.items():
        if path not in after:
            return f"the variable {path} was removed"
        if reason := _changed_meaning(variable, after[path]):
            return reason
    return None


def same_distribution(first: Design, second: Design) -> bool:
    """Tell whether two designs give each case the same density, leaving their conditions and strata aside."""
    return difference(first, second) is None and all(
        _same_table(first.network, second.network, old, new) and not _respread(first, second, old, new)
        for old, new in _pairs(first, second)
    )


def likelihood_ratio(batch: Batch, own: Design, other: Design) -> Floats:
    """Return each case's density under the model of `other`, over that under the model of `own`, which drew it.

    Both densities are those of the whole model, without conditions and strata. The ratio is 0 for a case that `other`
    cannot produce. The two designs must have no `difference`.
    """
    logs = np.zeros(batch.size)
    for old, new in _pairs(own, other):
        same_table, respread = _same_table(own.network, other.network, old, new), _respread(own, other, old, new)
        if same_table and not respread:
            continue
        for numbers in numberings(old.repeats):
            column = column_of(old, numbers)
            present = batch.present(column)
            here = np.ones(batch.size, dtype=bool) if present is None else present
            if not same_table:
                after = _log_probabilities(batch, other.network, new, numbers, here)
                logs[here] += after - _log_probabilities(batch, own.network, old, numbers, here)
            if respread:
                logs += _log_value_ratios(batch, column, _scale(own, old), _scale(other, new), respread)
    return np.exp(logs)


def _pairs(first: Design, second: Design) -> Iterator[tuple[Variable, Variable]]:
    """Yield each variable of the first design's model with that at the same path in the second's."""
    for path, variable in first.network.ontology.variables.items():
        yield variable, second.network.ontology.variables[path]


def _changed_meaning(old: Variable, new: Variable) -> str | None:
    """Say in a clause why a variable's cells mean something else after an edit, or return None if they do not."""
    if old.kind != new.kind:
        return f"the variable {old.path} was {_KINDS[old.kind]}, and is now {_KINDS[new.kind]}"
    if [(scope.path, scope.repeated) for scope in old.scopes] != [(scope.path, scope.repeated) for scope in new.scopes]:
        return f"the variable {old.path} now lies in other repeated or optional entities"
    if old.kind != "classification":
        return None
    if old.scale and new.scale and old.scale.stretches and new.scale.stretches and old.scale.unit != new.scale.unit:
        return f"the unit of {old.path} changed from {old.scale.unit or 'none'} to {new.scale.unit or 'none'}"
    for at, to in enumerate(_positions(old, new).tolist()):
        if to >= 0 and (before := _kind_of_value(old, at)) != (after := _kind_of_value(new, to)):
            before, after = (quoted(kind) if isinstance(kind, str) else _NO_TEXT[kind] for kind in (before, after))
            return f"the Value of {old.path}={old.classes[at]} changed from {before} to {after}"
    return None


def _kind_of_value(variable: Variable, index: int) -> str | bool:
    """Return the text that is a class's Value, or else whether its cases get a number."""
    value = variable.scale.values[index] if variable.scale else None
    if isinstance(value, tuple) and variable.scale:
        return variable.scale.family is not None or all(part.bounded for part in value)
    return value if isinstance(value, str) else False


def _positions(old: Variable, new: Variable) -> Integers:
    """Return the index that each class of `old` has among those of `new`, or -1 where it is not among them."""
    indexes = {name: at for at, name in enumerate(new.classes)}
    return np.array([indexes.get(name, -1) for name in old.classes])


def _same_table(first: Network, second: Network, old: Variable, new: Variable) -> bool:
    """Tell whether a variable has the same sources, classes and probabilities in two networks, in whatever order."""
    before, after = first.tables[old.path], second.tables[new.path]
    if before.parents != after.parents or old.numbers != new.numbers:
        return False
    axes = list(zip((*old.sources, old), (*new.sources, new), strict=True))
    if any(set(one.classes) != set(other.classes) for one, other in axes):
        return False
    # The sizes of a subset, and how often each child occurs, decide its whole distribution.
    reordered = after.conditional[np.ix_(*(_positions(*axis) for axis in axes))]
    return np.allclose(before.conditional, reordered, rtol=_ROUNDING, atol=0)


def _scale(design: Design, variable: Variable) -> Scale:
    """Return the scale from which a design draws a variable's concrete values."""
    assert variable.scale is not None
    return scale_in(design.format, variable.scale)


def _respread(first: Design, second: Design, old: Variable, new: Variable) -> list[tuple[int, int]]:
    """List the classes whose numbers two designs spread differently, each by its index in `old` and in `new`."""
    if old.kind != "classification" or old.scale is None or new.scale is None:
        return []
    before, after = _scale(first, old), _scale(second, new)
    shared = [(at, to) for at, to in enumerate(_positions(old, new).tolist()) if to >= 0]
    return [(at, to) for at, to in shared if _kind_of_value(old, at) is True and before.spread(at) != after.spread(to)]


def _log_probabilities(batch: Batch, network: Network, variable: Variable, numbers: Numbers, here: Flags) -> Floats:
    """Return the logarithm of the probability that a network gives to what one instance holds in the flagged cases."""
    table, drawn = network.tables[variable.path], batch.network.ontology.variables
    if table.subsets is not None:
        chosen = batch.chosen(column_of(drawn[variable.path], numbers))[:, here]
        rows = _positions(variable, drawn[variable.path])
        left = chosen.sum(axis=0)
        possible = (left < len(table.subsets.sizes)) & (chosen[rows[rows >= 0]].sum(axis=0) == left)
        left[~possible] = 0
        logs = _log(table.subsets.sizes[left] * possible)
        for row, chances in zip(rows, table.subsets.chances, strict=True):
            taken = (chosen[row] & possible & (row >= 0)).astype(np.intp)
            logs += _log(chances[left, taken])
            left -= taken
        return logs
    indexes = []
    for axis in (*variable.sources, variable):
        column = column_of(drawn[axis.path], numbers[: len(axis.repeats)])
        indexes.append(_positions(column.variable, axis)[batch.classes(column)[here]])
    return _log(table.conditional[tuple(indexes)] * (np.min(indexes, axis=0) >= 0))


def _log_value_ratios(batch: Batch, column: Column, old: Scale, new: Scale, respread: list[tuple[int, int]]) -> Floats:
    """Return the logarithm of each number's density within its class under the new scale, over that under the old."""
    classes, values, logs = batch.classes(column), batch.values(column), np.zeros(batch.size)
    for at, to in respread:
        here = np.flatnonzero(classes == at)
        (old_mass, old_density), (new_mass, new_density) = old.logs(at, values[here]), new.logs(to, values[here])
        # A number that has a probability of its own is not comparable with one that has only a density.
        with np.errstate(invalid="ignore"):
            ratios = np.where(old_mass > -np.inf, new_mass - old_mass, new_density - old_density)
        logs[here] = np.where(np.isfinite(ratios), ratios, -np.inf)
    return logs


def _log(probabilities: Floats) -> Floats:
    """Return the natural logarithms, with minus infinity for 0."""
    with np.errstate(divide="ignore"):
        return np.log(probabilities)
