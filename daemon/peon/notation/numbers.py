"""Numbers, and lists of them."""

import math
import re

from peon.notation.faults import Fault
from peon.notation.text import plain
from peon.wording import quoted

DECIMAL = r"[-+]?\s?(?:\d+(?:[.,]\d+)?|[.,]\d+)(?:[eE][-+]?\d+)?"
_NUMBER = re.compile(rf"({DECIMAL}|[-+]?\d+\.)\s*(?:/\s*({DECIMAL})\s*)?(%)?")
_THOUSANDS = re.compile(r"[-+]?\s?[1-9]\d{0,2},\d{3}")


def read_number(text: str) -> float:
    """One number: `0.25`, `0,25`, `25 %`, `1/4` or `2.5e-1`."""
    found = _NUMBER.fullmatch(plain(text))
    if found is None:
        raise Fault("not-a-number", f"{quoted(text)} is not a number. Write it like 0.25, 25% or 1/4.")
    divisor = (_decimal(found[2]) if found[2] else 1) * (100 if found[3] else 1)
    value = _decimal(found[1]) / divisor if divisor else math.inf
    if not abs(value) <= 1e100:
        raise Fault("not-a-number", f"{quoted(text)} is too large, or divides by zero. Write a smaller number.")
    return value


def _decimal(text: str) -> float:
    if _THOUSANDS.fullmatch(text):
        whole, fraction = text.replace(",", ""), text.replace(",", ".")
        raise Fault("ambiguous-number", f"{quoted(text)} can mean {whole} or {fraction}. Write the one you mean.")
    return float("".join(text.replace(",", ".").split()))


def list_items(text: str) -> list[str]:
    """The entries of a list, which is split at `;` if it has one, else at commas. Brackets are optional."""
    inner = text.strip()
    if inner[:1] + inner[-1:] in ("[]", "()", "{}"):
        inner = inner[1:-1]
    items = [item.strip() for item in inner.split(";" if ";" in inner else ",")]
    return items[:-1] if not items[-1] else items


def read_list(text: str) -> tuple[float, ...]:
    """A list of numbers."""
    return tuple(read_number(item) for item in list_items(text))


def written(number: float) -> str:
    """A number as the notation reads it, to 15 digits: all but the rounding error."""
    return f"{number:.15g}"
