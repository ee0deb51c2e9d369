"""This module defines the clauses of which a condition consists, and joins them with "and", "or" and "not".

A comparison speaks of one variable: a `Condition` names some of its classes, and a `Threshold` bounds its concrete
value. In a repeated entity, a comparison without an instance number is about the typical instance if one is asked for,
and else holds if at least one instance meets it. `Negation` and `Junction` are plain logic on such comparisons.

Clauses are kept in one form, so that their texts can be compared: "not" stands only before a comparison, operands are
sorted, and a set of classes of one variable is a `Condition`. A subset is a variable that selects some of its children.
"""

import math
import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from functools import cached_property
from typing import Literal, TypeAlias

import numpy as np

from peon.model.ontology import Scope, Variable
from peon.model.scale import Scale, Stretch
from peon.network.references import ABSENT, NONE, Reference

_NEEDS_QUOTES = re.compile(r"""[,+={}'"]""")
_NEEDS_QUOTES_AMONG_OTHERS = re.compile(r"""[,+={}'"()]|\b(?:and|or|not)\b""", re.IGNORECASE)


@dataclass(frozen=True)
class Condition:
    """The requirement that one of the `options` holds or, with `absent`, that the instance does not occur.

    An option holds the index of one class. For a subset, it holds those of some children that all occur, or none for
    the empty subset.
    """

    reference: Reference
    options: tuple[tuple[int, ...], ...]
    absent: bool = False

    @property
    def references(self) -> tuple[Reference, ...]:
        """All variables that the clause mentions, which is one."""
        return (self.reference,)

    @property
    def cuts_classes(self) -> bool:
        """Whether a threshold cuts through a class, which is never so here."""
        return False

    def written(self, needs_quotes: re.Pattern[str]) -> str:
        """Write the condition with the variable's full path, and quote the class names in which a pattern is found."""
        classes = [
            "'" + name.replace("'", "''") + "'" if needs_quotes.search(name) else name
            for name in self.reference.variable.classes
        ]
        names = ["+".join(classes[at] for at in option) or NONE for option in self.options]
        if self.absent:
            names.append(ABSENT)
        return f"{self.reference.path}={','.join(names)}"

    def __str__(self) -> str:
        """Write the condition as a user would type it, with the variable's full path."""
        return self.written(_NEEDS_QUOTES)


@dataclass(frozen=True)
class Threshold:
    """The requirement that a variable's concrete value, or a count, lies in an interval in the variable's own unit."""

    reference: Reference
    interval: Stretch

    @property
    def references(self) -> tuple[Reference, ...]:
        """All variables that the clause mentions, which is one."""
        return (self.reference,)

    @cached_property
    def scale(self) -> Scale:
        """The numbers that the variable's classes stand for."""
        return numbers_of(self.reference.variable)

    @cached_property
    def cuts_classes(self) -> bool:
        """Whether some class has values both inside and outside the interval."""
        inside, outside = self.scale.sides(self.interval)
        return bool((inside & outside).any())

    def __str__(self) -> str:
        """Write the comparison as a user would type it, with the variable's full path and its unit."""
        bounds, path = self.interval, self.reference.path
        low, high = (f"{repr(end).removesuffix('.0')} {self.scale.unit}".strip() for end in (bounds.low, bounds.high))
        if bounds.high == math.inf:
            return f"{path} >{'=' * bounds.holds_low} {low}"
        below = f"{path} <{'=' * bounds.holds_high} {high}"
        return below if bounds.low == -math.inf else f"{low} <{'=' * bounds.holds_low} {below}"


@dataclass(frozen=True)
class Negation:
    """The requirement that a comparison does not hold. Where that is about at least one instance, none may meet it."""

    operand: Condition | Threshold

    @property
    def references(self) -> tuple[Reference, ...]:
        """All variables that the clause mentions, which is one."""
        return self.operand.references

    @property
    def cuts_classes(self) -> bool:
        """Whether a threshold cuts through a class."""
        return self.operand.cuts_classes

    def __str__(self) -> str:
        """Write the clause as a user would type it."""
        return f"not ({_as_operand(self.operand)})"


@dataclass(frozen=True)
class Junction:
    """The requirement that all of two or more clauses hold, or at least one of them."""

    word: Literal["and", "or"]
    operands: tuple["Clause", ...]

    @property
    def references(self) -> tuple[Reference, ...]:
        """All variables that the clause mentions, each once."""
        return tuple(dict.fromkeys(reference for operand in self.operands for reference in operand.references))

    @property
    def cuts_classes(self) -> bool:
        """Whether a threshold cuts through a class."""
        return any(operand.cuts_classes for operand in self.operands)

    def __str__(self) -> str:
        """Write the clause as a user would type it. It stands in brackets, so it can be listed beside others."""
        return "(" + f" {self.word} ".join(map(_as_operand, self.operands)) + ")"


Clause: TypeAlias = Condition | Threshold | Negation | Junction
"""Any part of a condition."""


def _as_operand(clause: Clause) -> str:
    """Write a clause that stands within another, where a class name such as `calm or light` needs quotes."""
    return clause.written(_NEEDS_QUOTES_AMONG_OTHERS) if isinstance(clause, Condition) else str(clause)


def numbers_of(variable: Variable) -> Scale:
    """Return the scale of a variable's concrete values. Each class of a count stands for that count."""
    if variable.kind == "count":
        return Scale(tuple((Stretch(count, count, step=1),) for count in variable.numbers))
    return variable.scale or Scale((None,) * len(variable.classes))


def comparisons(clause: Clause) -> Iterator[Condition | Threshold]:
    """Yield all comparisons in a clause."""
    if isinstance(clause, Junction):
        for operand in clause.operands:
            yield from comparisons(operand)
    else:
        yield clause.operand if isinstance(clause, Negation) else clause


def bounded(reference: Reference, interval: Stretch) -> Condition | Threshold:
    """Return the clause that a value lies in an interval. It names classes if the interval holds just some of those."""
    threshold = Threshold(reference, interval)
    inside = np.flatnonzero(threshold.scale.sides(interval)[0]).tolist()
    return threshold if threshold.cuts_classes or not inside else Condition(reference, tuple((at,) for at in inside))


def other_classes(condition: Condition) -> tuple[tuple[int, ...], ...]:
    """Return the options for the classes that a condition does not name. Its variable must not be a subset."""
    return tuple((at,) for at in range(len(condition.reference.variable.classes)) if (at,) not in condition.options)


def joined(word: Literal["and", "or"], clauses: Iterable[Clause]) -> Clause:
    """Return the clause that all of one or more clauses hold, or at least one of them."""
    operands: set[Clause] = set()
    for clause in clauses:
        operands.update(clause.operands if isinstance(clause, Junction) and clause.word == word else [clause])
    if word == "or":
        plain = [one for one in operands if isinstance(one, Condition)]
        operands.difference_update(plain)
        for reference in {one.reference for one in plain}:
            own = [one for one in plain if one.reference == reference]
            options = tuple(sorted({option for one in own for option in one.options}))
            operands.add(Condition(reference, options, any(one.absent for one in own)))
    return operands.pop() if len(operands) == 1 else Junction(word, tuple(sorted(operands, key=str)))


def negated(clause: Clause) -> Clause:
    """Return the clause that holds exactly where this one does not."""
    if isinstance(clause, Junction):
        return joined("or" if clause.word == "and" else "and", map(negated, clause.operands))
    if isinstance(clause, Negation):
        return clause.operand
    reference = clause.reference
    if isinstance(clause, Condition) and None not in reference.numbers and reference.variable.kind != "subset":
        may_be_absent = reference.may_be_absent if reference.single else bool(reference.variable.scopes)
        opposite = Condition(reference, other_classes(clause), may_be_absent and not clause.absent)
        if opposite.options or opposite.absent:
            return opposite
    return Negation(clause)


def met_by_cases(clauses: Iterable[Clause], entity: Scope | None) -> tuple[Clause, ...]:
    """Return clauses that a whole case is sure to meet, if one instance of an entity in it meets the given ones.

    Only "not" needs a change: a person who is no child may be in a case that also has a child.
    """
    if entity is None:
        return tuple(clauses)
    return tuple(filter(None, (_met_by_case(clause, entity) for clause in clauses)))


def _met_by_case(clause: Clause, entity: Scope) -> Clause | None:
    """Return what follows for a case from a clause about one instance of an entity, or None if nothing simple does."""
    if isinstance(clause, Junction):
        operands = met_by_cases(clause.operands, entity)
        unknown = not operands or (clause.word == "or" and len(operands) < len(clause.operands))
        return None if unknown else joined(clause.word, operands)
    if not isinstance(clause, Negation):
        return clause
    operand, reference = clause.operand, clause.operand.reference
    variable = reference.variable
    if not reference.numbers or reference.numbers[0] is not None or variable.repeats[0] not in entity.repeats:
        return clause
    always_there = set(variable.scopes) <= {*entity.controller.scopes, entity} and set(reference.numbers) == {None}
    if isinstance(operand, Condition) and variable.kind != "subset" and always_there and other_classes(operand):
        return Condition(reference, other_classes(operand))
    return None
