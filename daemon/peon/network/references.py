"""Variables as users name them, with or without instance numbers."""

import re
from dataclasses import dataclass

from peon.errors import InputError
from peon.model.ontology import Ontology, Scope, Variable
from peon.wording import quoted

ABSENT = "(absent)"
NONE = "(none)"

_NUMBER = re.compile(r"\s*\[\s*(\d{1,9})\s*\](?=\s*(?:/|:|$))")


@dataclass(frozen=True)
class Reference:
    """A variable, with an instance number or None for each repeated entity around it."""

    variable: Variable
    numbers: tuple[int | None, ...]

    @classmethod
    def typical(cls, variable: Variable) -> "Reference":
        """Without any instance number."""
        return cls(variable, (None,) * len(variable.repeats))

    @property
    def path(self) -> str:
        """Its full name."""
        return self.variable.numbered(self.numbers)

    @property
    def single(self) -> bool:
        """Whether it names one instance by its numbers."""
        return bool(self.numbers) and None not in self.numbers

    @property
    def may_be_absent(self) -> bool:
        """Whether it names one instance, which some counts or selections leave out."""
        if not self.single:
            return False
        numbers = iter(self.numbers)
        return any([_may_lack(scope, next(numbers) if scope.repeated else None) for scope in self.variable.scopes])  # noqa: C419

    @property
    def classes(self) -> tuple[str, ...]:
        """Those of its variable, and `(absent)` if it may be."""
        return self.variable.classes + ((ABSENT,) if self.may_be_absent else ())


def most_instances(scope: Scope) -> int:
    """The highest count of a repeated entity."""
    return scope.controller.numbers[-1]


def _may_lack(scope: Scope, number: int | None) -> bool:
    fewest = scope.controller.numbers.start
    return fewest < len(scope.controller.classes) if number is None else fewest <= number


def find_reference(ontology: Ontology, typed: str) -> Reference:
    """By any unique tail of its path."""
    marks = list(_NUMBER.finditer(typed))
    # A node's own name may end in brackets too.
    for used in ([], marks[:-1], marks):
        bare = typed
        for mark in reversed(used):
            bare = bare[: mark.start()] + bare[mark.end() :]
        if found := ontology.names.find(bare):
            break
    if len(found) != 1:
        raise InputError(ontology.names.refusal(bare))
    variable = found[0]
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
