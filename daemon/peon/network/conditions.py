"""This module reads conditions, which users write as `VAR=CLASS[,CLASS]` to restrict a question to some cases.

A variable is a property in the model, and its classes are the values that it can take. A reference names a variable,
perhaps in one numbered instance, as `person[2]/age` does. A count also takes a range, such as `1..3`. A subset is a
variable that selects some of its children: `a+b` asks for both, and `(none)` for no child.
"""

import re
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import TypeAlias

from peon.errors import InputError
from peon.model.ontology import Ontology
from peon.network.references import ABSENT, NONE, Reference, find_reference
from peon.notation.text import key, matches, split, unquoted
from peon.wording import listed, quoted, suggestion

Given: TypeAlias = "str | Iterable[str | Condition] | Mapping[str, str | int | Iterable[str | int]]"
"""`"wind=calm,light"`, several such texts, or `{"wind": ["calm", "light"]}`."""

_COUNT_RANGE = re.compile(r"(\d{1,9})\s*\.\.\s*(\d{1,9})")
_NEEDS_QUOTES = re.compile(r"""[,+={}'"]""")


@dataclass(frozen=True)
class Condition:
    """The requirement that one of the `options` holds or, with `absent`, that the instance does not occur.

    An option holds the index of one class. For a subset, it holds those of some children that all occur, or none for
    the empty subset.
    """

    reference: Reference
    options: tuple[tuple[int, ...], ...]
    absent: bool = False

    def __str__(self) -> str:
        """Write the condition as a user would type it, with the variable's full path."""
        classes = self.reference.variable.classes
        names = ["+".join(_quote_if_needed(classes[at]) for at in option) or NONE for option in self.options]
        if self.absent:
            names.append(ABSENT)
        return f"{self.reference.path}={','.join(names)}"


def read_conditions(ontology: Ontology, given: Given) -> tuple[Condition, ...]:
    """Read the conditions in `given`, drop repeats, and sort them, so that the order of writing does not matter."""
    conditions = []
    if isinstance(given, Mapping):
        for name, classes in given.items():
            names = [classes] if isinstance(classes, str) or not isinstance(classes, Iterable) else classes
            conditions.append(_from_names(find_reference(ontology, name), [str(one) for one in names]))
    else:
        for part in [given] if isinstance(given, str) else given:
            conditions.append(part if isinstance(part, Condition) else _from_text(ontology, part))
    return tuple(sorted(set(conditions), key=str))


def _from_text(ontology: Ontology, text: str) -> Condition:
    """Read one condition from text, and raise InputError unless it has exactly one meaning.

    Names may hold `=` and commas themselves, so each way to split the text is tried.
    """
    readings, errors = set(), []
    for sign in re.finditer("=", text):
        try:
            reference = find_reference(ontology, text[: sign.start()])
        except InputError as error:
            errors.append(error)
            continue
        rest = text[sign.end() :]
        for names in ([rest], split(rest, ",")):
            try:
                readings.add(_from_names(reference, names))
            except InputError as error:
                errors.insert(0, error)
    if len(readings) > 1:
        raise InputError(
            f"{quoted(text)} can mean {listed(sorted(map(str, readings)), 'or')}. Put each name in 'quotes'."
        )
    if not readings:
        raise errors[0] if errors else InputError(f"The condition {quoted(text)} has no =. Write VAR=CLASS[,CLASS].")
    return readings.pop()


def _from_names(reference: Reference, names: Sequence[str]) -> Condition:
    """Build the condition that the variable has one of the named classes, ranges or sets of children."""
    variable = reference.variable
    if not names:
        raise InputError(f"The condition on {reference.path} names no class. Use {listed(reference.classes, 'or')}.")
    options: set[tuple[int, ...]] = set()
    absent = False
    for name in names:
        # A class's own name wins over any special meaning of the same text.
        word = "" if matches(name, variable.classes) else key(name)
        if word == ABSENT and reference.single:
            absent = True
        elif word == NONE and variable.kind == "subset":
            options.add(())
        elif word and variable.kind == "subset":
            children = {_class_index(reference, child) for child in split(name, r"\+")}
            options.add(tuple(sorted(children)))
        elif variable.kind == "count" and (ends := _COUNT_RANGE.fullmatch(word)):
            lowest, highest = int(ends[1]), int(ends[2])
            inside = [(at,) for at, count in enumerate(variable.numbers) if lowest <= count <= highest]
            options.update(inside or [(_class_index(reference, name),)])
        else:
            options.add((_class_index(reference, name),))
    return Condition(reference, tuple(sorted(options)), absent)


def _class_index(reference: Reference, name: str) -> int:
    """Return the index of the class with this name, and raise InputError if none or several match."""
    classes = reference.variable.classes
    found = matches(name, classes) or matches(unquoted(name), classes)
    if len(found) > 1:
        raise InputError(f"{quoted(name)} can mean {listed((classes[at] for at in found), 'or')}. Spell it exactly.")
    if not found:
        raise InputError(f"{quoted(name)} is no class of {reference.path}. {suggestion(name, reference.classes)}")
    return found[0]


def _quote_if_needed(name: str) -> str:
    """Put a class name in quotes if it holds a character that has a meaning in a condition."""
    if _NEEDS_QUOTES.search(name):
        return "'" + name.replace("'", "''") + "'"
    return name
