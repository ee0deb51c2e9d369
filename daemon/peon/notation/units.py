"""Recognises the unit after a number, as in `5 km/h`, and converts between units with the library Pint."""

import itertools
import re
import threading
import unicodedata
from collections.abc import Mapping
from functools import cache, lru_cache
from typing import Any

from peon.notation import unit_names
from peon.notation.faults import Fault
from peon.wording import listed, quoted

_FACTOR = re.compile(r"(/?) ?((?:[^\W\d]|[°%‰])+)(?:(?:\^|\*\*)?(-?\d))? ?[*·.]? ?")
_DEGREES = re.compile(r"(?:°|\bo|\b(?i:deg(?:rees?)?|grad))[ _.]?(?i:(c)(?:elsius)?|(f)(?:ahrenheit)?|(k)(?:elvin)?)\b")
_LOCK = threading.RLock()
_LONGEST_UNIT = 40  # characters
_MOST_FACTORS = 6

Factors = list[tuple[str, int]]
"""The names in a unit, each with its power."""


class AmbiguousUnit(Fault):
    """Two units measure the same thing, but a name in them has several meanings."""


def is_unit(text: str) -> bool:
    """Tell whether the text after a number can be its unit. Any name will do, as long as nothing needs converting."""
    starts = text[:1].isalpha() or text.startswith(("°", "%", "‰", "/", "1/", "$", "€", "£", "℃", "℉"))
    return starts and len(text) <= _LONGEST_UNIT and not re.search(r"[,;\[\]<>=]|\.\.|(?<![\^\w-])\d(?!/)", text)


@cache
def registry() -> Any:
    """Return Pint's table of units. It is loaded on first use, since that is slow and few models mix units."""
    import pint

    return pint.UnitRegistry()


@lru_cache(maxsize=4096)
def is_known(text: str) -> bool:
    """Tell whether the text is a unit that has a meaning, and not just a name such as `lanes`."""
    factors = _factors(text)
    return text.casefold() in unit_names.SCALES or (bool(factors) and all(_meanings(name) for name, _ in factors))


@lru_cache(maxsize=4096)
def convert(number: float, unit: str, into: str) -> float:
    """Convert a number from `unit` to the unit `into`, rounded so that 0.3 km is exactly 300 m.

    Raise a Fault if either unit is unknown or ambiguous, or they measure different things.
    """
    converted = float(unrounded(number, unit, into))
    # Between scales with different zeros, such as °C and °F, the rounding error does not shrink with the result.
    return round(converted, 10) if unrounded(0.0, unit, into) else float(f"{converted:.13g}")


def unrounded(numbers: Any, unit: str, into: str) -> Any:
    """Convert a number or an array as `convert` does, but without rounding."""
    if unit == into:
        return numbers
    source, target = _meant(unit, into)
    with _LOCK:
        try:
            return registry().Quantity(numbers, source).to(target).magnitude
        except ArithmeticError as error:
            raise _mismatch(unit, into) from error


def _mismatch(unit: str, into: str) -> Fault:
    """Return the refusal of two units that have nothing in common."""
    message = f"I can't convert {quoted(unit)} into {quoted(into)}, the unit of the first class. Use one unit for all."
    return Fault("unit-mismatch", message)


@lru_cache(maxsize=1024)
def _meant(unit: str, into: str) -> tuple[str, str]:
    """Return both units in Pint's words, by the one reading in which they measure the same thing."""
    sides = _factors(unit), _factors(into)
    meanings = {name: _meanings(name) for side in sides for name, _ in side}
    if "nm" in meanings and not unit_names.BELOW_A_MILLIMETRE.isdisjoint(meanings):
        meanings["nm"] = ("nanometer",)
    readings: dict[str, dict[str, str]] = {}
    for chosen in itertools.product(*meanings.values()) if all(sides) else ():
        reading = dict(zip(meanings, chosen, strict=True))
        if effect := _effect(_spelled(sides[0], reading), _spelled(sides[1], reading)):
            readings.setdefault(effect, reading)
    if not readings:
        raise _mismatch(unit, into)
    first, *others = readings.values()
    for name in meanings:
        if len(meant := dict.fromkeys(reading[name].replace("_", " ") for reading in (first, *others))) > 1:
            message = f"{quoted(name)} can mean {listed(meant, 'or')}. Write a unit that has one meaning."
            raise AmbiguousUnit("unit-mismatch", message)
    return _spelled(sides[0], first), _spelled(sides[1], first)


def _effect(source: str, target: str) -> str:
    """Describe what a conversion does to numbers, so that two can be compared. It is empty if there is none."""
    with _LOCK:
        try:
            # To Pint an angle is a plain number, so that 1 Hz would be 9.55 rpm.
            if registry().get_root_units(source)[1] != registry().get_root_units(target)[1]:
                return ""
            return " ".join(f"{registry().Quantity(number, source).to(target).magnitude:.9g}" for number in (1.0, 2.0))
        except Exception:  # Pint raises many kinds
            return ""


def _spelled(factors: Factors, reading: Mapping[str, str]) -> str:
    """Write a unit for Pint, which evaluates arithmetic in it and so never gets to see the user's own text."""
    return " * ".join(f"({reading[name]})" + f" ** {power}" * (power != 1) for name, power in factors)


def _factors(text: str) -> Factors:
    """Split a unit such as `m/s²`, `m s-2` or `km per h` into names and powers. The list is empty if it is none."""
    if len(text) > _LONGEST_UNIT:
        return []
    text = unicodedata.normalize("NFKC", text.replace("º", "°")).replace("−", "-").strip()
    text = _DEGREES.sub(lambda match: "deg" + "".join(match.groups("")).upper(), text)
    text = re.sub(r"^1 ?/", "/", re.sub(r"(?i)[ _](per|pro)[ _]", "/", text))
    text = re.sub(r"\b(k?m|mm)([sh]\^?-\d)", r"\1 \2", text)
    factors: Factors = []
    at = 0
    while at < len(text):
        if len(factors) == _MOST_FACTORS or not (match := _FACTOR.match(text, at)):
            return []
        factors.append((match[2], int(match[3] or 1) * (-1 if match[1] else 1)))
        at = match.end()
    return factors


@lru_cache(maxsize=4096)
def _meanings(name: str) -> tuple[str, ...]:
    """Return what one name can mean, in Pint's words."""
    if own := unit_names.EXACT.get(name) or unit_names.CASELESS.get(name.casefold()):
        return own
    with _LOCK:
        parses = registry().parse_unit_name({"°": "degree"}.get(name, name))
    plain = [unit for prefix, unit, _ in parses if not prefix]
    prefixed = [prefix + unit for prefix, unit, _ in parses if unit in unit_names.PREFIXED]
    return tuple(dict.fromkeys([*unit_names.SHOUTED.get(name.casefold(), ()), *(plain or prefixed)[:1]]))
