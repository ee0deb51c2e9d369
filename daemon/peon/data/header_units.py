"""This module finds the unit in the name of a column, as in `speed [m/s]`, `speed (m/s)` or `speed_kmh`.

Square brackets always hold a unit. A last word is one only if it suits the variable, as `max` in `speed_max` does not.
"""

import re
from collections.abc import Iterator
from itertools import pairwise

from peon.data.quantities import split_fraction
from peon.model.ontology import Variable
from peon.notation.faults import Fault
from peon.notation.units import AmbiguousUnit, is_known, unrounded

_SQUARE = re.compile(r"(.*?)[\s_]*\[\s*(?:in )?(?!\d+\s*\])([^\[\]]+?)\s*\]")
_ANNOUNCED = re.compile(r"(.*?)(?:[\s_]*\(\s*(?:in )?([^()]+?)\s*\)| in (.+))")
_SEPARATOR = re.compile(r"^|[\s_,./-]+|(?<=[a-z])(?=[A-Z°%])")
_NO_UNIT = ("", "-", "--", "1")
_LONGEST_NAME = 200  # characters
_SHORT_UNITS = ("°C", "°F", "℃", "℉", "C", "F", "km", "cm", "mm", "ft", "kt", "kn")
_LETTERS = "mshcfkg%°"
"""The units of one letter that count as a last word. Others, as in `time_a`, rather tell two columns apart."""


def stems(name: str) -> Iterator[str]:
    """Yield what the name would be without its unit, for each place where a unit could start. Longer ones are first."""
    if len(name) <= _LONGEST_NAME:
        yield from (match[1] for pattern in (_SQUARE, _ANNOUNCED) if (match := pattern.fullmatch(name)))
        yield from reversed([name[: match.start()] for match in _SEPARATOR.finditer(name) if match.start()])


def unit_after(stem: str, name: str, variable: Variable) -> str | None:
    """Return the unit that follows `stem` in the name of a column, or None if the rest is no unit for the variable."""
    if variable.scale is None or not variable.scale.stretches:
        return None
    into = variable.scale.unit
    if (match := _SQUARE.fullmatch(name)) and match[1] == stem:
        return bare(match[2])
    if (match := _ANNOUNCED.fullmatch(name)) and match[1] == stem:
        unit = match[2] or match[3]
        # Beside anything but a time, "min" is the minimum.
        known = unit.casefold() != "min" and is_known(split_fraction(unit)[1])
        return unit if known or suits(unit, into) else None
    # R writes `wind (km/h)` as `wind..km.h.`.
    rest = name[len(stem) :].lstrip(" _,./-").rstrip("._")
    if len(rest) == 1 and rest.casefold() not in _LETTERS:
        return None
    return next((unit for unit in (rest, re.sub("[_.]", "/", rest)) if suits(unit, into)), None)


def unit_in(name: str, variable: Variable) -> str:
    """Return the unit in the name of a column that is known to hold the variable, or an empty text."""
    if len(name) > _LONGEST_NAME:
        return ""
    # The longest ending is tried first, so that the unit of `rain_mm_h` is not the hour.
    for stem in sorted({"", *stems(name)}, key=len):
        if (unit := unit_after(stem, name, variable)) is not None:
            return unit
    # Words around a unit, as in "(tenths of mm)" or "[m/s] mean", may change its meaning. They are passed on with it.
    for text in re.findall(r"[(\[{]([^()\[\]{}]+)[)\]}]", name):
        words = [word for word in text.split() if word not in ("at", "in", "min") and len(word) > 1]
        if "/" in text or "°" in text or any(map(is_known, words)):
            return text.strip()
    # A unit can also stand in the middle, as in `speed_mph_mean`.
    words = [word for word in re.split(r"[\s_.,]+", name)[1:] if word and word.casefold() != "min"]
    middle = [f"{one}/{other}" for one, other in pairwise(words)]
    middle += [word for word in words if len(word) > 2 or word in _SHORT_UNITS]
    return next((word for word in middle if variable.scale and suits(word, variable.scale.unit)), "")


def bare(unit: str) -> str:
    """Return a unit without the brackets around it. It is empty if the text says that there is no unit."""
    unit = re.sub(r"^\[(.*)\]$|^\((.*)\)$", r"\1\2", unit.strip()).strip()
    return "" if unit in _NO_UNIT else unit


def suits(unit: str, into: str) -> bool:
    """Tell whether a text is a unit for what `into` measures, even an ambiguous one."""
    if not (unit and into):
        return False
    try:
        unrounded(1.0, split_fraction(unit)[1], into)
    except Fault as fault:
        return isinstance(fault, AmbiguousUnit)
    return True
