"""Reads the attribute `Value`, which says what a class (such as `strong` wind) stands for in a concrete test case.

A value is an interval such as `[2, 5] m/s`, a run of whole numbers such as `3..7`, one number, or several of those
parts joined by `or`. Anything else is text.
"""

import math
import re
from dataclasses import dataclass, replace
from functools import lru_cache

from peon.notation.faults import Fault
from peon.notation.numbers import DECIMAL, list_items, read_number
from peon.notation.text import plain
from peon.notation.units import is_unit
from peon.wording import quoted

_INFINITY = r"[-+]?\s?inf(?:inity)?\b"
_QUANTITY = re.compile(rf"({_INFINITY}|{DECIMAL}(?:/\d+(?!/))?)\s*(.*)", re.IGNORECASE | re.DOTALL)
_INTERVAL = re.compile(r"([\[(])([^\[\]()]*)([\])])(.*)", re.DOTALL)
_WHOLE_RANGE = re.compile(rf"([-+]?\d+|{_INFINITY})\s*\.\.\s*([-+]?\d+|{_INFINITY})\s*(.*)", re.IGNORECASE | re.DOTALL)
_SHORT_UNIT = re.compile(r"[kcm]?m(/[sh])?|m?s|min|h|k?g|mph|lx")
_LOOKS_NUMERIC = re.compile(
    r"[\[\]({<>]=?\s*[-+]?\s*(?:\.?\d|inf\b)"  # [2, 5   ]2, 5[   <5
    r"|[\[(]?\s*[-+]?\w*\s*[,;]\s*[-+]?[\d.]+\s*[\])]"  # [O, 5]   [, 5]   -inf, 5]
    r"|[-+]?[\d.,]+\s*(?:[^\W\d]+(?:/\w+)?\s*|[°%]\w?\s*)?(?:-|\.{2,}|[,;]|to\b|bis\b)\s*(?:[-+]?\.?\d|inf\b|$)"  # 2-5
    r"|[-+]?\d[\d.]*[\s.']\d[\d\s.,']*(?:[^\d]*)$",  # 1 000   1.000,5
    re.IGNORECASE,
)


@dataclass(frozen=True)
class ValuePart:
    """An interval, a run of whole numbers, or one number. An open end does not belong to it.

    `whole` says that it holds only whole numbers.
    """

    low: float
    high: float
    low_open: bool = False
    high_open: bool = False
    whole: bool = False
    low_unit: str = ""
    high_unit: str = ""


@lru_cache(maxsize=4096)
def read_value(text: str) -> tuple[ValuePart, ...] | str:
    """Read a Value as its numeric parts, or return it as text if it is not numeric.

    A part without a unit takes the last unit that is written. Text that looks like a mistyped interval raises a Fault.
    """
    parts = [part.strip() for part in re.split(r"\bor\b|∪", plain(text), flags=re.IGNORECASE)]
    pieces = [_read_part(part, text) for part in parts]
    if None in pieces:
        if any(_LOOKS_NUMERIC.match(part) for part in parts):
            raise _mistyped(text, "looks like a mistyped interval")
        return text.strip()
    numeric = [piece for piece in pieces if piece]
    last_unit = next((piece.high_unit for piece in reversed(numeric) if piece.high_unit), "")
    return tuple(
        replace(piece, low_unit=piece.low_unit or last_unit, high_unit=piece.high_unit or last_unit)
        for piece in numeric
    )


def _read_part(part: str, text: str) -> ValuePart | None:
    """Read one part of a Value, or return None if it is not numeric. `text` is the whole Value, for messages."""
    if match := _INTERVAL.fullmatch(part):
        return _interval(match, text)
    if match := _WHOLE_RANGE.fullmatch(part):
        low, high, unit = _bound(match[1]), _bound(match[2]), match[3]
        if low > high or (low == high and math.isinf(low)) or (unit and not is_unit(unit)):
            raise _mistyped(text, "is no run of whole numbers from a lower to a higher one")
        return ValuePart(low, high, whole=True, low_unit=unit, high_unit=unit)
    number, unit = _quantity(part) or (math.inf, "")
    # `3D` and `2nd` are names, and `5km` is a length; only a space, or a known short unit, tells them apart.
    glued = unit[:1].isalpha() and not part.removesuffix(unit).endswith(" ")
    if math.isinf(number) or (glued and not _SHORT_UNIT.fullmatch(unit)):
        return None
    return ValuePart(number, number, whole=number.is_integer(), low_unit=unit, high_unit=unit)


def _interval(match: re.Match[str], text: str) -> ValuePart | None:
    """Read a match of `_INTERVAL`, or return None if it does not hold two numbers. `text` is for messages."""
    opening, inside, closing, unit = match.groups()
    ends = [_quantity(item) for item in list_items(inside)]
    unit = unit.strip()
    if len(ends) != 2 or ends[0] is None or ends[1] is None or (unit and not is_unit(unit)):
        return None
    (low, low_unit), (high, high_unit) = ends[0], ends[1]
    if unit and (low_unit or unit, high_unit or unit) != (unit, unit):
        raise _mistyped(text, "has two units for one number")
    return ValuePart(
        low,
        high,
        low_open=opening == "(",
        high_open=closing == ")",
        low_unit=low_unit or high_unit or unit,
        high_unit=high_unit or low_unit or unit,
    )


def _quantity(text: str) -> tuple[float, str] | None:
    """Read a number and its unit, which may be empty. Return None if the text is something else."""
    match = _QUANTITY.fullmatch(text)
    if match is None or (match[2] and not is_unit(match[2])):
        return None
    return _bound(match[1]), match[2]


def _bound(text: str) -> float:
    """Read a number that may be `inf` or `-inf`."""
    if "inf" in text.lower():
        return -math.inf if text.startswith("-") else math.inf
    return read_number(text)


def _mistyped(text: str, cause: str) -> Fault:
    """Return the Fault for a malformed Value. `cause` continues the sentence that starts with the Value's text."""
    return Fault(
        "bad-value",
        f"The Value {quoted(text)} {cause}. Write it like [2, 5] m/s, [10, inf), [0,5; 1,5], 3..7 or 2.5.",
    )
