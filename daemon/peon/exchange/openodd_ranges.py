"""Turning the ranges that define the literals of an OpenODD concept into the Values of a map's classes.

In OpenODD, `[0 .. 3]` and `<= 3` both hold 3. In a map, a closing `]` holds its end only at the top of the whole
classification, so an end further down is added as a piece of its own: `[0, 3) or [3, 3]`. The bare number would not do,
since a whole number gets a share of the drawn values.
"""

import itertools
import math
import re
from dataclasses import dataclass

from peon.notation.faults import Fault
from peon.notation.numbers import written
from peon.notation.text import plain
from peon.notation.units import convert, is_unit
from peon.wording import quoted

_NUMBER = r"([-+]?(?:\d++(?:\.\d++)?|\.\d++)(?:[eE][-+]?\d++)?|[-+]?inf)"
_END = rf" ?{_NUMBER} ?([^\[\](),.]*+)"
_RANGE = re.compile(rf"([\[\](]){_END}(?:\.\.|,){_END}([\[\])])(.*)")
_BOUND = re.compile(rf"([<>]=?|==?|) ?{_NUMBER}(.*)")


@dataclass
class _Range:
    """The numbers of one literal. Where two hold the same end, the one with the higher `claim` keeps it."""

    literal: str
    low: float
    high: float
    holds_low: bool
    holds_high: bool
    unit: str
    claim: int


def class_values(expressions: dict[str, str], whole: bool) -> tuple[list[str], list[str]] | None:
    """Return a Value for each literal's expression, and a phrase for each shared end that says which class got it.

    `whole` says that the number is an integer. The result is None if an expression is no range, bound or number.
    """
    ranges = [one for literal, text in expressions.items() if (one := _read(literal, plain(text), whole))]
    if len(ranges) < len(expressions):
        return None
    unit = next((one.unit for one in ranges if one.unit), "")

    def common(number: float, one: _Range) -> float:
        """Convert a range's end to the first unit, as the map will."""
        return number if one.unit in ("", unit) or math.isinf(number) else convert(number, one.unit, unit)

    try:
        ordered = sorted(ranges, key=lambda one: (common(one.low, one), common(one.high, one)))
    except Fault:
        return None
    shared = []
    for lower, upper in itertools.pairwise(ordered):
        if lower.holds_high and upper.holds_low and common(lower.high, lower) == common(upper.low, upper):
            winner, loser = (lower, upper) if lower.claim > upper.claim else (upper, lower)
            lower.holds_high, upper.holds_low = winner is lower, winner is upper
            end = f"{written(upper.low)} {upper.unit}".strip()
            shared.append(f"{end} goes to {quoted(winner.literal)}, not {quoted(loser.literal)}")
    values = [_whole_value(one) if whole else _value(one, top=one is ordered[-1]) for one in ranges]
    return values, shared


def _read(literal: str, text: str, whole: bool) -> _Range | None:
    """Read a range like `[1 .. 5] m`, a bound like `< 5 m` or a number, or return None if the text is none of them."""
    if match := _RANGE.fullmatch(text):
        low, high = float(match[2]), float(match[4])
        holds_low, holds_high, claim = match[1] == "[", match[6] == "]", 0
        units = {match[group].strip() for group in (3, 5, 7)} - {""}
    elif match := _BOUND.fullmatch(text):
        low = -math.inf if "<" in match[1] else float(match[2])
        high = math.inf if ">" in match[1] else float(match[2])
        # `<=` and `>=` ask for their end in so many words, and a range has no other way to be written.
        holds_low, holds_high, claim = match[1] != ">", match[1] != "<", 1
        units = {match[3].strip()} - {""}
    else:
        return None
    if len(units) > 1 or not all(map(is_unit, units)) or low == math.inf or high == -math.inf:
        return None
    holds_low, holds_high = holds_low and math.isfinite(low), holds_high and math.isfinite(high)
    if whole and math.isfinite(low):
        low, holds_low = float(math.ceil(low) if holds_low else math.floor(low) + 1), True
    if whole and math.isfinite(high):
        high, holds_high = float(math.floor(high) if holds_high else math.ceil(high) - 1), True
    return _Range(literal, low, high, holds_low, holds_high, "".join(units), 2 if low == high else claim)


def _value(one: _Range, top: bool) -> str:
    """Write a range of real numbers. `top` says that no other class lies above it."""
    low, high = written(one.low), written(one.high)
    opening = "[" if one.holds_low else "("
    if not one.holds_high:
        pieces = [f"{opening}{low}, {high})"]
    elif top or one.low == one.high:
        pieces = [f"{opening}{low}, {high}]"]
    else:
        pieces = [f"{opening}{low}, {high})", f"[{high}, {high}]"]
    return f"{' or '.join(pieces)} {one.unit}".strip()


def _whole_value(one: _Range) -> str:
    """Write a range of integers."""
    low, high = one.low + (not one.holds_low), one.high - (not one.holds_high)
    numbers = written(low) if low == high else f"{written(low)}..{written(high)}"
    return f"{numbers} {one.unit}".strip()
