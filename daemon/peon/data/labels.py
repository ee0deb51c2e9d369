"""This module decides what the text of one cell means: a class, a truth value, or no value at all.

A variable is a property in the model, and its classes are the values that it can take. A cell's code is the index of
its class, or one of the negative constants below.
"""

import re
from collections import Counter

from peon.model.ontology import Variable
from peon.network import references
from peon.notation.text import key, matches

MISSING = -1
"""The cell is empty or NA, though the variable occurs."""
UNKNOWN = -2
"""The cell cannot be read as a class. `Data.problems` says why."""
ABSENT = -3
"""The variable does not occur in the row, as with the age of a third person where there are only two."""
EMPTY = -4
"""The cell is empty, and the rest of the row has yet to decide whether that means MISSING or ABSENT."""

_NOT_AVAILABLE = {"na", "n/a", "n.a.", "#n/a", "#na", "#nv", "<na>", "nan", "null", "\\n", "-", "--", "?"}
_TRUTHS = dict.fromkeys(["true", "t", "yes", "y", "wahr", "ja", "vrai", "oui"], True) | dict.fromkeys(
    ["false", "f", "no", "n", "falsch", "nein", "faux", "non"], False
)
_NUMBER = re.compile(r"[-+]?\d+(\.\d+)?")


def is_blank(text: str) -> bool:
    """Tell whether the text is empty, or says that there is no value, as NA does."""
    return not key(text) or key(text) in _NOT_AVAILABLE


def truth(text: str) -> bool | None:
    """Read true or false, yes or no, or 1 or 0 as a truth value. Return None for any other text."""
    if re.fullmatch(r"[01]([.,]0+)?", text):
        return text[0] == "1"
    return _TRUTHS.get(key(text))


def class_code(text: str, variable: Variable, values: bool = False) -> int:
    """Return the index of the class that the text names, or EMPTY, MISSING, ABSENT or UNKNOWN.

    The text can be the class's name, or the text of its Value attribute in the map. With `values`, the Value is tried
    first, and a number is never taken for a name. A class that is called NA counts as a class.
    """
    if not text:
        return EMPTY
    value_texts = [value if isinstance(value, str) else "" for value in variable.scale.values] if variable.scale else []
    class_names = () if values and re.fullmatch(r"[-+\d.,eE]*\d", text) else variable.classes
    for known in (value_texts, class_names) if values else (class_names, value_texts):
        if key(text) and (indexes := matches(text, known)):
            return indexes[0] if len(indexes) == 1 else UNKNOWN
    if key(text) == references.ABSENT and variable.scopes:
        return ABSENT
    if key(text) in _TRUTHS and (answers := _yes_and_no(variable)):
        return answers[_TRUTHS[key(text)]]
    return MISSING if is_blank(text) else UNKNOWN


def class_numbers(variable: Variable) -> dict[float, int]:
    """Map each number that names a class to its index: 2.0 names the class 2, and 1 the class yes.

    A number that names several classes maps to UNKNOWN.
    """
    if variable.kind == "count":
        return {float(number): index for index, number in enumerate(variable.numbers)}
    named = [(float(name), index) for index, name in enumerate(variable.classes) if _NUMBER.fullmatch(name)]
    if not named and variable.scale is None:
        return {float(answer): index for answer, index in _yes_and_no(variable).items()}
    times = Counter(number for number, _ in named)
    return {number: index if times[number] == 1 else UNKNOWN for number, index in named}


def chosen_children(text: str, variable: Variable) -> list[int] | None:
    """Return the indexes of the children that a text such as `a+b` names, or None if it is no such list.

    A child's own name may hold a plus, so the longest name that fits is taken first.
    """
    if key(text) == references.NONE:
        return []
    parts, children = text.split("+"), []
    longest = 1 + max(name.count("+") for name in variable.classes)
    while parts:
        for length in range(min(longest, len(parts)), 0, -1):
            if len(indexes := matches("+".join(parts[:length]), variable.classes)) == 1:
                break
        else:
            return None
        children += indexes
        del parts[:length]
    return sorted(set(children))


def _yes_and_no(variable: Variable) -> dict[bool, int]:
    """Return the class index for True and for False if the variable is a yes-or-no question, or else an empty dict."""
    indexes = {}
    for index, name in enumerate(variable.classes):
        # A single letter, such as T or N, may well mean something else.
        if len(name) > 1 and (meaning := truth(name)) is not None:
            indexes[meaning] = index
    return indexes if len(indexes) == len(variable.classes) == 2 else {}
