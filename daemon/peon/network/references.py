"""This module finds the variable that a user names, with or without instance numbers.

A variable is a property in the model. A scope is a repeated or optional entity around it, and the scope's controller is
the count or selection that decides whether it occurs. Instances of a repeated entity are numbered from 0:
`person[2]/age` is the age of the third person, and `person/age` that of a typical one.
"""

import re
from dataclasses import dataclass

from peon.errors import InputError
from peon.model.ontology import Ontology, Scope, Variable
from peon.wording import quoted

ABSENT = "(absent)"
"""The class of an instance that does not occur."""
NONE = "(none)"
"""The class of a selection that has chosen no child."""

_INSTANCE_NUMBER = re.compile(r"\s*\[\s*(\d{1,9})\s*\](?=\s*(?:/|:|$))")
"""An instance number such as `[2]`, at the end of a name in a path."""


@dataclass(frozen=True)
class Reference:
    """A variable, with an instance number or None for each repeated entity around it."""

    variable: Variable
    numbers: tuple[int | None, ...]

    @classmethod
    def typical(cls, variable: Variable) -> "Reference":
        """Return the reference to a variable without any instance number."""
        return cls(variable, (None,) * len(variable.repeats))

    @property
    def path(self) -> str:
        """The variable's full path, with the instance numbers that are given."""
        return self.variable.numbered(self.numbers)

    @property
    def single(self) -> bool:
        """Whether the reference names one instance, by a number for each of one or more repeated entities."""
        return bool(self.numbers) and None not in self.numbers

    @property
    def may_be_absent(self) -> bool:
        """Whether the reference names one instance, which some counts or selections leave out."""
        if not self.single:
            return False
        numbers = iter(self.numbers)
        for scope in self.variable.scopes:
            number = next(numbers) if scope.repeated else None
            if _may_lack(scope, number):
                return True
        return False

    @property
    def classes(self) -> tuple[str, ...]:
        """The classes of the variable, followed by `(absent)` if the instance may not occur."""
        return self.variable.classes + ((ABSENT,) if self.may_be_absent else ())


def most_instances(scope: Scope) -> int:
    """Return the highest count of a repeated entity."""
    return scope.controller.numbers[-1]


def _may_lack(scope: Scope, number: int | None) -> bool:
    """Tell whether a case can lack the instance with this number or, for None, the optional entity."""
    fewest = scope.controller.numbers.start
    if number is None:
        return fewest < len(scope.controller.classes)
    return fewest <= number


def find_reference(ontology: Ontology, typed: str) -> Reference:
    """Find the variable that `typed` names by any unique tail of its path, and read its instance numbers.

    Raise InputError if it names no variable or several, or if a number is misplaced or too high.
    """
    marks = list(_INSTANCE_NUMBER.finditer(typed))
    # A node's own name may end in brackets too, so read none as numbers, then all but the last, then all.
    for used in ([], marks[:-1], marks):
        bare = typed
        for mark in reversed(used):
            bare = bare[: mark.start()] + bare[mark.end() :]
        if found := ontology.names.find(bare):
            break
    if len(found) != 1:
        raise InputError(ontology.names.refusal(bare))
    variable = found[0]
    # The typed path may lack its start, so a number finds its entity by how many steps of the path follow it.
    by_steps_below = {variable.path[len(scope.path) :].count("/"): scope for scope in variable.repeats}
    numbers: dict[Scope, int] = {}
    for mark in used:
        scope = by_steps_below.get(typed[mark.end() :].count("/"))
        if scope is None:
            example = variable.numbered((0,) * len(variable.repeats))
            raise InputError(f"In {quoted(typed)}, [{mark[1]}] numbers no entity around the variable. Write {example}.")
        numbers[scope] = int(mark[1])
        if numbers[scope] >= most_instances(scope):
            raise InputError(
                f"{quoted(typed)} never occurs: the count of {scope.path} is at most {most_instances(scope)}, "
                "and instances are numbered from 0. Use a lower number."
            )
    return Reference(variable, tuple(numbers.get(scope) for scope in variable.repeats))
