"""Recognises the unit after a number, as in `5 km/h`, and converts between units with the library Pint."""

import re
import threading
from functools import cache, lru_cache
from typing import Any

from peon.notation.faults import Fault
from peon.wording import quoted

_FACTOR = r"(?:[^\W\d]|[°%‰])+(?:(?:\^|\*\*)-?\d)?"
# Pint evaluates arithmetic in a unit, so it only gets to see products and quotients of names.
_SAFE = re.compile(rf"(?:1/)?{_FACTOR}(?: ?[ /*·] ?{_FACTOR}){{0,5}}")
_LOCK = threading.Lock()
_LONGEST_UNIT = 40  # characters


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
def convert(number: float, unit: str, into: str) -> float:
    """Convert a number from `unit` to the unit `into`, rounded so that 0.3 km is exactly 300 m.

    Raise a Fault if either unit is unknown, or they measure different things.
    """
    refusal = Fault(
        "unit-mismatch",
        f"I can't convert {quoted(unit)} into {quoted(into)}, the unit of the first class. Use one unit for all.",
    )
    if not (_SAFE.fullmatch(unit) and _SAFE.fullmatch(into)):
        raise refusal
    with _LOCK:
        try:
            converted = float(registry().Quantity(number, unit).to(into).magnitude)
            offset = float(registry().Quantity(0.0, unit).to(into).magnitude)
            roots = {registry().get_root_units(name)[1] for name in (unit, into)}
        except Exception as error:  # Pint's parser raises many kinds
            raise refusal from error
    # To Pint an angle is a plain number, so that 1 Hz would be 9.55 rpm.
    if len(roots) > 1:
        raise refusal
    if offset:
        # Between scales with different zeros, such as °C and °F, the rounding error does not shrink with the result.
        return round(converted, 10)
    return float(f"{converted:.13g}")
