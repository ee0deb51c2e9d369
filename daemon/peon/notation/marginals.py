"""The attributes `Marginal Distribution` and `Weight`."""

import math
import re
from collections.abc import Sequence
from dataclasses import dataclass

from peon.notation.families import Family, read_family
from peon.notation.faults import Fault
from peon.notation.numbers import list_items, read_number
from peon.notation.text import key, plain
from peon.wording import quoted


@dataclass(frozen=True)
class Weights:
    """Numbers in proportion to probabilities, and whether they were all written as percentages."""

    numbers: tuple[float, ...]
    in_percent: bool


def read_marginal(text: str) -> Weights | Family | None:
    """A list or a family; None for `uniform`."""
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
    """One weight."""
    number = read_number(text)
    if number < 0:
        raise Fault("negative-weight", f"{quoted(text)} is negative, and no probability can be. Write 0 or more.")
    return number


def read_weights(items: Sequence[str]) -> Weights:
    """The entries of a list, or the weights of all classes."""
    numbers = tuple(read_weight(item) for item in items)
    if not any(numbers):
        raise Fault("zero-weights", "No weight is above 0, so nothing could occur. Give at least one some weight.")
    signs = {"%" in plain(item) for item, number in zip(items, numbers, strict=True) if number}
    if len(signs) == 2 and abs(math.fsum(numbers) - 1) > 0.01:
        raise Fault(
            "ambiguous-number",
            f"In {quoted('; '.join(items))}, the numbers without % can be percentages or not. Write % on all or none.",
        )
    return Weights(numbers, signs == {True})
