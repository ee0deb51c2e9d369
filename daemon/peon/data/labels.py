"""What the text of one cell means."""

import re
from collections import Counter

from peon.model.ontology import Variable
from peon.network import references
from peon.notation.text import key, matches

MISSING = -1
"""The cell is empty or NA, though the variable occurs."""
UNKNOWN = -2
"""It cannot be read as a class. `Data.problems` says why."""
ABSENT = -3
"""The instance does not occur."""
EMPTY = -4
"""MISSING or ABSENT, as the rest of the row decides."""

_NOT_AVAILABLE = {"na", "n/a", "n.a.", "#n/a", "#na", "#nv", "<na>", "nan", "null", "\\n", "-", "--", "?"}
_TRUTHS = dict.fromkeys(["true", "t", "yes", "y", "wahr", "ja", "vrai", "oui"], True) | dict.fromkeys(
    ["false", "f", "no", "n", "falsch", "nein", "faux", "non"], False
)
_NUMBER = re.compile(r"[-+]?\d+(\.\d+)?")


def is_blank(text: str) -> bool:
    """Whether it is empty, or says that there is no value."""
    return not key(text) or key(text) in _NOT_AVAILABLE


def truth(text: str) -> bool | None:
    """True or false, yes or no, 1 or 0; None for anything else."""
    return text[0] == "1" if re.fullmatch(r"[01]([.,]0+)?", text) else _TRUTHS.get(key(text))


def class_code(text: str, variable: Variable, values: bool = False) -> int:
    """The class that a text names, or has as its Value. A class that is called NA is a class."""
    if not text:
        return EMPTY
    texts = [value if isinstance(value, str) else "" for value in variable.scale.values] if variable.scale else []
    names = () if values and re.fullmatch(r"[-+\d.,eE]*\d", text) else variable.classes
    for known in (texts, names) if values else (names, texts):
        if key(text) and (found := matches(text, known)):
            return found[0] if len(found) == 1 else UNKNOWN
    if key(text) == references.ABSENT and variable.scopes:
        return ABSENT
    if key(text) in _TRUTHS and (said := _yes_and_no(variable)):
        return said[_TRUTHS[key(text)]]
    return MISSING if is_blank(text) else UNKNOWN


def class_numbers(variable: Variable) -> dict[float, int]:
    """The classes that a number names, however it is written: 2.0 is the class 2, and 1 the class yes."""
    if variable.kind == "count":
        return {float(number): index for index, number in enumerate(variable.numbers)}
    named = [(float(name), index) for index, name in enumerate(variable.classes) if _NUMBER.fullmatch(name)]
    if not named and variable.scale is None:
        return {float(said): index for said, index in _yes_and_no(variable).items()}
    times = Counter(number for number, _ in named)
    return {number: index if times[number] == 1 else UNKNOWN for number, index in named}


def chosen_children(text: str, variable: Variable) -> list[int] | None:
    """The children in `a+b`, whose own names may hold a plus. None if it is no such list."""
    if key(text) == references.NONE:
        return []
    parts, children = text.split("+"), []
    longest = 1 + max(name.count("+") for name in variable.classes)
    while parts:
        for length in range(min(longest, len(parts)), 0, -1):
            if len(found := matches("+".join(parts[:length]), variable.classes)) == 1:
                break
        else:
            return None
        children += found
        del parts[:length]
    return sorted(set(children))


def _yes_and_no(variable: Variable) -> dict[bool, int]:
    said = {
        meant: at for at, name in enumerate(variable.classes) if len(name) > 1 and (meant := truth(name)) is not None
    }
    return said if len(said) == len(variable.classes) == 2 else {}
