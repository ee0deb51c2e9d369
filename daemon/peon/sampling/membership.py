"""Tells which drawn cases hold an instance of an entity, and which meet some conditions.

The entities and conditions may come from another compile than the cases, such as that of an edited map. So variables
are matched by their paths, and classes by their names.
"""

import itertools
from collections.abc import Sequence

import numpy as np

from peon.arrays import Flags
from peon.errors import InputError
from peon.model.ontology import Scope, Variable
from peon.network.clauses import Clause, Junction, Negation, Threshold, numbers_of
from peon.network.ground import Numbers
from peon.network.references import most_instances
from peon.sampling.batches import Batch
from peon.sampling.layout import column_of


def instances(entity: Scope) -> list[Numbers]:
    """List every numbering that an entity can have, in the order of a sample's columns.

    A numbering has a number for each repeated entity around this one, and then its own if it is repeated too.
    """
    return numberings(entity.repeats)


def numberings(repeats: Sequence[Scope]) -> list[Numbers]:
    """List every way to give a number to each of some repeated entities, in the order of a sample's columns."""
    return list(itertools.product(*(range(most_instances(scope)) for scope in repeats)))


def occurs(batch: Batch, entity: Scope, numbers: Numbers) -> Flags:
    """Flag the cases in which the instance of an entity with these numbers occurs.

    Raises:
        InputError: The model of the cases lacks the count or selection that decides this.
    """
    controller = _counterpart(batch, entity.controller)
    around = numbers[: len(controller.repeats)]
    if entity.option is None:
        enough = [(str(count),) for count in controller.numbers if count > numbers[len(around)]]
        return _has_class(batch, controller, around, enough)
    return _has_class(batch, controller, around, [(entity.controller.classes[entity.option],)])


def holds(batch: Batch, conditions: Sequence[Clause], entity: Scope | None = None, numbers: Numbers = ()) -> Flags:
    """Flag the cases that meet all conditions. A class that their model lacks never holds, nor a missing value.

    As in a query, a variable without an instance number means at least one instance. But with an `entity`, a condition
    on that entity or on one around it speaks of the instance that has these `numbers`.

    Raises:
        InputError: The model of the cases lacks the variable of a condition, or has its values in another unit.
    """
    bound = dict(zip((scope.path for scope in entity.repeats), numbers, strict=True)) if entity else {}
    flags = np.ones(batch.size, dtype=bool)
    for condition in conditions:
        flags &= _meets(batch, condition, bound)
    return flags


def _meets(batch: Batch, condition: Clause, bound: dict[str, int]) -> Flags:
    """Flag the cases that meet one condition. `bound` has the number of each entity that is spoken of, by path."""
    if isinstance(condition, Negation):
        return ~_meets(batch, condition.operand, bound)
    if isinstance(condition, Junction):
        operands = np.array([_meets(batch, operand, bound) for operand in condition.operands])
        return np.asarray(operands.all(axis=0) if condition.word == "and" else operands.any(axis=0))
    reference = condition.reference
    variable = _counterpart(batch, reference.variable)
    choices: list[Sequence[int]] = []
    for scope, number in zip(variable.repeats, reference.numbers, strict=True):
        if number is not None:
            # What lies within a numbered instance is not the instance that is spoken of.
            choices.append([number])
            bound = {}
        else:
            choices.append([bound[scope.path]] if scope.path in bound else range(most_instances(scope)))
    flags = np.zeros(batch.size, dtype=bool)
    if isinstance(condition, Threshold):
        for numbers in itertools.product(*choices):
            flags |= _lies_within(batch, variable, numbers, condition)
        return flags
    options = [tuple(reference.variable.classes[at] for at in option) for option in condition.options]
    for numbers in itertools.product(*choices):
        flags |= _has_class(batch, variable, numbers, options)
        if condition.absent and (present := batch.present(column_of(variable, numbers))) is not None:
            flags |= ~present
    return flags


def _lies_within(batch: Batch, variable: Variable, numbers: Numbers, threshold: Threshold) -> Flags:
    """Flag the cases in which an instance occurs, and its concrete value lies in a threshold's interval."""
    column, scale, interval = column_of(variable, numbers), numbers_of(variable), threshold.interval
    if not scale.stretches or scale.unit != threshold.scale.unit:
        raise InputError(
            f"The cases were drawn from a model in which {variable.path} has no numbers, or another unit, so I can't "
            f"tell which of them meet {threshold}. Draw new cases from this model."
        )
    classes, (inside, outside) = batch.classes(column), scale.sides(interval)
    flags = np.append(inside, False)[classes]
    if (inside & outside).any():
        cut = np.append(inside & outside, False)[classes]
        flags[cut] = scale.lie_within(batch.values(column)[cut], interval)
    return flags


def _has_class(batch: Batch, variable: Variable, numbers: Numbers, options: Sequence[tuple[str, ...]]) -> Flags:
    """Flag the cases in which an instance occurs and meets one of the options.

    An option is the name of one class. For a subset, it names children that all occur, or none for the empty subset.
    """
    column = column_of(variable, numbers)
    if variable.kind != "subset":
        wanted = set(options)
        return np.array([*((name,) in wanted for name in variable.classes), False])[batch.classes(column)]
    chosen, present = batch.chosen(column), batch.present(column)
    flags = np.zeros(batch.size, dtype=bool)
    for option in options:
        if not option:
            flags |= ~chosen.any(axis=0)
        elif set(option) <= set(variable.classes):
            flags |= chosen[[variable.classes.index(name) for name in option]].all(axis=0)
    return flags if present is None else flags & present


def _counterpart(batch: Batch, variable: Variable) -> Variable:
    """Return the variable at the same path in the model of the cases, or raise InputError if there is none like it."""
    own = batch.network.ontology.variables.get(variable.path)
    if own is None or [scope.path for scope in own.repeats] != [scope.path for scope in variable.repeats]:
        raise InputError(
            f"The cases were drawn from a model that lacks {variable.path}, or repeats it in another way. "
            "Draw new cases from this model."
        )
    return own
