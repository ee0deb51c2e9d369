"""Finds the groups of a test plan: the classes of one variable, each of which must pass by itself."""

from dataclasses import dataclass

from peon.compiled import Model
from peon.errors import ImpossibleCondition, InputError
from peon.network.conditions import Condition, Given, read_conditions
from peon.network.references import find_reference
from peon.sampling.strata import overlap


@dataclass(frozen=True)
class Groups:
    """The classes of the variable at `path`, and how often the model gives a case of each."""

    path: str
    node: str
    class_nodes: dict[str, str]
    probabilities: dict[str, float]
    """That a case has the class, in at least one instance. Only of those that occur."""
    impossible: tuple[str, ...]
    overlap: bool
    partition: bool
    """Whether each case is in exactly one."""
    condition: tuple[str, ...]


def groups_of(model: Model, by: str, given: Given) -> Groups:
    """Work out the groups of the variable `by`. Their probabilities are those under the condition `given`."""
    conditions = read_conditions(model.check().ontology, given)
    if not isinstance(by, str):
        raise InputError('Plan by the name of one variable, as in by="skin_colour".')
    reference = find_reference(model.ontology, by)
    variable, whole = reference.variable, model.query(given=conditions).given
    shares, impossible = {}, []
    for at, name in enumerate(variable.classes):
        try:
            shares[name] = min(1.0, model.query(given=[*conditions, Condition(reference, ((at,),))]).given / whole)
        except ImpossibleCondition:
            impossible.append(name)
    if not shares:
        raise ImpossibleCondition(f"{reference.path} never occurs here, so it has no groups. Choose another variable.")
    overlapping = overlap(reference) is not None
    return Groups(
        reference.path,
        variable.node,
        dict(zip(variable.classes, variable.class_nodes, strict=False)),
        shares,
        tuple(impossible),
        overlapping,
        not overlapping and not (reference.may_be_absent if reference.single else variable.scopes),
        tuple(map(str, conditions)),
    )
