"""Reading `VAR=CLASS[,CLASS]`."""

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

_RANGE = re.compile(r"(\d{1,9})\s*\.\.\s*(\d{1,9})")


@dataclass(frozen=True)
class Condition:
    """That one of the `options` holds, or with `absent`, that the instance does not occur.

    An option is one class. For a subset, it is some children that all occur, or no child for an empty subset.
    """

    reference: Reference
    options: tuple[tuple[int, ...], ...]
    absent: bool = False

    def __str__(self) -> str:
        classes = self.reference.variable.classes
        names = ["+".join(_protected(classes[at]) for at in option) or NONE for option in self.options]
        return f"{self.reference.path}={','.join(names + [ABSENT] * self.absent)}"


def read_conditions(ontology: Ontology, given: Given) -> tuple[Condition, ...]:
    """The parts of a condition, in an order that does not depend on how it was written."""
    conditions = []
    if isinstance(given, Mapping):
        for name, classes in given.items():
            names = [classes] if isinstance(classes, str) or not isinstance(classes, Iterable) else classes
            conditions.append(_condition(find_reference(ontology, name), [str(one) for one in names]))
    else:
        for part in [given] if isinstance(given, str) else given:
            conditions.append(part if isinstance(part, Condition) else _from_text(ontology, part))
    return tuple(sorted(set(conditions), key=str))


def _from_text(ontology: Ontology, text: str) -> Condition:
    """Names may hold `=` and commas themselves, so each way to split is tried."""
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
                readings.add(_condition(reference, names))
            except InputError as error:
                errors.insert(0, error)
    if len(readings) > 1:
        raise InputError(
            f"{quoted(text)} can mean {listed(sorted(map(str, readings)), 'or')}. Put each name in 'quotes'."
        )
    if not readings:
        raise errors[0] if errors else InputError(f"The condition {quoted(text)} has no =. Write VAR=CLASS[,CLASS].")
    return readings.pop()


def _condition(reference: Reference, names: Sequence[str]) -> Condition:
    variable = reference.variable
    if not names:
        raise InputError(f"The condition on {reference.path} names no class. Use {listed(reference.classes, 'or')}.")
    options: set[tuple[int, ...]] = set()
    absent = False
    for name in names:
        word = "" if matches(name, variable.classes) else key(name)
        if word == ABSENT and reference.single:
            absent = True
        elif word == NONE and variable.kind == "subset":
            options.add(())
        elif word and variable.kind == "subset":
            options.add(tuple(sorted({_class(reference, child) for child in split(name, r"\+")})))
        elif variable.kind == "count" and (ends := _RANGE.fullmatch(word)):
            inside = [(at,) for at, count in enumerate(variable.numbers) if int(ends[1]) <= count <= int(ends[2])]
            options.update(inside or [(_class(reference, name),)])
        else:
            options.add((_class(reference, name),))
    return Condition(reference, tuple(sorted(options)), absent)


def _class(reference: Reference, name: str) -> int:
    classes = reference.variable.classes
    found = matches(name, classes) or matches(unquoted(name), classes)
    if len(found) > 1:
        raise InputError(f"{quoted(name)} can mean {listed((classes[at] for at in found), 'or')}. Spell it exactly.")
    if not found:
        raise InputError(f"{quoted(name)} is no class of {reference.path}. {suggestion(name, reference.classes)}")
    return found[0]


def _protected(name: str) -> str:
    return "'" + name.replace("'", "''") + "'" if re.search(r"""[,+={}'"]""", name) else name
