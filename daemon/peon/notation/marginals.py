"""Reads the attributes `Marginal Distribution` and `Weight`.

A marginal says how often each class of a variable occurs, over all cases. It is written as a list of weights, as one
weight on each class, or as a family, which is a named distribution such as `weibull(2, 6)`.
"""

import math
import re
from collections.abc import Sequence
from dataclasses import dataclass

from peon.notation.families import Family, read_family
from peon.notation.faults import Fault
from peon.notation.numbers import list_items, read_number
from peon.notation.text import key, plain
from peon.wording import quoted

# A list that mixes 0.2 with 80% is accepted only if its sum is this close to 1.
_MIXED_SUM_TOLERANCE = 0.01


@dataclass(frozen=True)
class Weights:
    """Numbers in proportion to probabilities, and whether they were all written as percentages."""

    numbers: tuple[float, ...]
    in_percent: bool


def read_marginal(text: str) -> Weights | Family | None:
    """Read a `Marginal Distribution` as a list of weights or a family. Return None for `uniform`."""
    text = plain(text)
    if key(text) in ("uniform", "uniform()"):
        return None
    if call := re.fullmatch(r"([^\W\d][\w -]*)(?:\((.*)\))?", text, re.DOTALL):
        return read_family(call[1].strip(), call[2] or "")
    if re.match(r"[^\W\d][\w -]*[(\[]", text):
        raise Fault(
            "bad-parameters",
            f"I can't read {quoted(text)}. Write a family like weibull(2, 6), with nothing after the bracket: "
            "its numbers are in the unit of the first class.",
        )
    return read_weights(list_items(text))


def read_weight(text: str) -> float:
    """Read one weight, which is a number that is not negative."""
    number = read_number(text)
    if number < 0:
        raise Fault("negative-weight", f"{quoted(text)} is negative, and no probability can be. Write 0 or more.")
    return number


def read_weights(items: Sequence[str]) -> Weights:
    """Read the weights of all classes of a variable. Refuse if all are 0, or a mix with percentages is ambiguous."""
    numbers = tuple(read_weight(item) for item in items)
    if not any(numbers):
        raise Fault("zero-weights", "No weight is above 0, so nothing could occur. Give at least one some weight.")
    has_percent_sign = ["%" in plain(item) for item, number in zip(items, numbers, strict=True) if number]
    is_mixed = any(has_percent_sign) and not all(has_percent_sign)
    if is_mixed and abs(math.fsum(numbers) - 1) > _MIXED_SUM_TOLERANCE:
        raise Fault(
            "ambiguous-number",
            f"In {quoted('; '.join(items))}, the numbers without % can be percentages or not. Write % on all or none.",
        )
    return Weights(numbers, all(has_percent_sign))
