"""Finds the groups of a test plan, each of which must pass by itself.

A group is a class of one variable, or a combination of one class from each of several variables.
"""

from collections.abc import Sequence
from dataclasses import dataclass

from peon.compiled import Model
from peon.errors import ImpossibleCondition, InputError, LimitError
from peon.network.conditions import Condition, Given, read_conditions
from peon.network.references import Reference, find_reference
from peon.sampling.strata import overlap
from peon.wording import argument, listed, quoted

_MOST_COMBINATIONS = 10_000


@dataclass(frozen=True)
class Groups:
    """The groups of some variables, and how often the model gives a case of each."""

    references: tuple[Reference, ...]
    probabilities: dict[str, float]
    """By the group's name: that a case has its classes, each in at least one instance. Only of those that occur."""
    classes: dict[str, tuple[int, ...]]
    """By the group's name: the index of its class of each variable."""
    impossible: tuple[str, ...]
    condition: tuple[str, ...]

    @property
    def paths(self) -> tuple[str, ...]:
        """List the paths of the variables."""
        return tuple(reference.path for reference in self.references)

    @property
    def overlapping(self) -> list[str]:
        """List the paths of the variables of which one case can have several classes."""
        return [reference.path for reference in self.references if overlap(reference)]

    @property
    def partition(self) -> bool:
        """Tell whether each case is in exactly one group."""
        return not self.overlapping and not any(
            reference.may_be_absent if reference.single else reference.variable.scopes for reference in self.references
        )


def variable_names(by: str | Sequence[str] | None) -> list[str]:
    """Return the argument `by` as a list of names, or refuse it."""
    names = [] if by is None else list(by) if isinstance(by, list | tuple) else [by]
    if not all(isinstance(name, str) for name in names):
        raise InputError('Plan by the names of variables, as in by="light" or by=["light", "skin_colour"].')
    return [str(name) for name in names]


def groups_of(model: Model, by: Sequence[str], given: Given) -> Groups:
    """Work out the groups of the variables `by`. Their probabilities are those under the condition `given`."""
    conditions = read_conditions(model.check().ontology, given)
    references = tuple(dict.fromkeys(find_reference(model.ontology, name) for name in by))
    whole = model.query(given=conditions).given
    shares: dict[tuple[int, ...], float] = {(): 1.0}
    impossible = []
    # A combination grows by one variable at a time, so what cannot occur is not multiplied out.
    for reference in references:
        combinations = [(*start, at) for start in shares for at in range(len(reference.variable.classes))]
        if len(shares) > 1 and len(combinations) > _MOST_COMBINATIONS:
            raise LimitError(
                f"{listed(by)} have over {_MOST_COMBINATIONS:,} combinations. "
                f"Plan by fewer variables, or narrow the plan with {argument('given')}."
            )
        shares = {}
        for classes in combinations:
            parts = [Condition(one, ((at,),)) for one, at in zip(references, classes, strict=False)]
            try:
                shares[classes] = min(1.0, model.query(given=[*conditions, *parts]).given / whole)
            except ImpossibleCondition:
                impossible.append(_name(references, classes))
        if not shares:
            raise ImpossibleCondition(
                f"{reference.path} never occurs here, so it has no groups. Choose another variable."
            )
    named: dict[str, tuple[int, ...]] = {}
    for classes in shares:
        if named.setdefault(name := _name(references, classes), classes) != classes:
            raise InputError(f"Two groups would be named {quoted(name)}. Take the commas out of their classes' names.")
    probabilities = {name: shares[classes] for name, classes in named.items()}
    return Groups(references, probabilities, named, tuple(impossible), tuple(map(str, conditions)))


def _name(references: Sequence[Reference], classes: Sequence[int]) -> str:
    """Name a group by its classes, which may be those of only the first variables."""
    return ", ".join(reference.variable.classes[at] for reference, at in zip(references, classes, strict=False))
