"""Reads numbers and lists of numbers as users type them in a map, with a decimal point or a decimal comma."""

import math
import re

from peon.notation.faults import Fault
from peon.notation.text import plain
from peon.wording import quoted

DECIMAL = r"[-+]?\s?(?:\d+(?:[.,]\d+)?|[.,]\d+)(?:[eE][-+]?\d+)?"
_NUMBER = re.compile(rf"({DECIMAL}|[-+]?\d+\.)\s*(?:/\s*({DECIMAL})\s*)?(%)?")
_LARGEST = 1e100
_THOUSANDS = re.compile(r"[-+]?\s?[1-9]\d{0,2},\d{3}")


def read_number(text: str) -> float:
    """Read one number, written like `0.25`, `0,25`, `25 %`, `1/4` or `2.5e-1`."""
    match = _NUMBER.fullmatch(plain(text))
    if match is None:
        raise Fault("not-a-number", f"{quoted(text)} is not a number. Write it like 0.25, 25% or 1/4.")
    numerator, denominator, percent_sign = match.groups()
    divisor = _decimal(denominator) if denominator else 1
    if percent_sign:
        divisor *= 100
    value = _decimal(numerator) / divisor if divisor else math.inf
    if not abs(value) <= _LARGEST:
        raise Fault("not-a-number", f"{quoted(text)} is too large, or divides by zero. Write a smaller number.")
    return value


def _decimal(text: str) -> float:
    """Read a decimal number. Refuse one like `1,000`, whose comma may be a decimal comma or mark thousands."""
    if _THOUSANDS.fullmatch(text):
        whole, fraction = text.replace(",", ""), text.replace(",", ".")
        raise Fault("ambiguous-number", f"{quoted(text)} can mean {whole} or {fraction}. Write the one you mean.")
    return float("".join(text.replace(",", ".").split()))


def list_items(text: str) -> list[str]:
    """Split a list into its entries: at `;` if it has one, else at commas. Brackets round it are optional."""
    inner = text.strip()
    if inner[:1] + inner[-1:] in ("[]", "()", "{}"):
        inner = inner[1:-1]
    items = [item.strip() for item in inner.split(";" if ";" in inner else ",")]
    return items[:-1] if not items[-1] else items


def read_list(text: str) -> tuple[float, ...]:
    """Read a list of numbers, such as `[1, 2.5]` or `1; 2,5`."""
    return tuple(read_number(item) for item in list_items(text))


def written(number: float) -> str:
    """Write a number so that `read_number` reads it. Its 15 digits keep all but the rounding error."""
    return f"{number:.15g}"
