"""Reads the values of a requirement's attributes: its shares, such as `1 in 1000`, and its outcome."""

import re

from peon.notation.faults import Fault
from peon.notation.numbers import DECIMAL, read_number
from peon.notation.text import plain, split, unquoted
from peon.wording import quoted

_ONE_IN = re.compile(r"(.+?)\s+(?:in|of|per)\s+(.+)", re.IGNORECASE)
_GROUPED_DIGITS = re.compile(r"[1-9]\d{0,2}(?:[, ']\d{3})+")
_NAME = r"""'(?:[^']|'')+'|"[^"]+"|[^<>=!'"\s][^<>=!]*?"""
_OUTCOME = re.compile(rf"({_NAME})\s*(?:(<=|>=|==|!=|<|>|=)\s*({_NAME}))?")
_LOGIC = re.compile(r"(?:^|\s)(?:and|or|not)\s|[&|]", re.IGNORECASE)


def read_rate(word: str, text: str, example: str) -> float:
    """Read the attribute `word` as a share below 1, written like `1%`, `1e-4` or `1 in 1000`."""
    typed = plain(text)
    if match := _ONE_IN.fullmatch(typed):
        if re.fullmatch(r"[1-9]\d{0,2}\.\d{3}", match[2]):
            raise Fault("ambiguous-number", f"{word} {quoted(text)} can be read in two ways. Leave the point out.")
        whole = re.sub(r"\D", "", match[2]) if _GROUPED_DIGITS.fullmatch(match[2]) else match[2]
        typed = f"{match[1]}/{whole}"
    try:
        rate = read_number(typed)
    except Fault as fault:
        if fault.code == "ambiguous-number":
            raise
        raise Fault("bad-requirement", f"I can't read {word} {quoted(text)}. Write it like {example}.") from None
    if 1 <= rate < 100 and re.fullmatch(DECIMAL, typed):
        raise Fault("bad-requirement", f"{word} {quoted(text)} is {100 * rate:g} %. Did you mean {typed}%?")
    if not 0 <= rate < 1:
        raise Fault("bad-requirement", f"{word} {quoted(text)} is not from 0 to below 100 %. Write it like {example}.")
    return rate


def read_outcome(text: str) -> tuple[str, str | None, float | str | None]:
    """Read an Outcome, such as `detected` or `gap >= 2`, as the result's name, the operator and the value."""
    forms = "Write a result's name, such as detected, or one comparison, such as gap >= 2 or collision = false."
    match = _OUTCOME.fullmatch(plain(text))
    if match is None or any(part and part[0] not in "'\"" and _LOGIC.search(part) for part in (match[1], match[3])):
        raise Fault("bad-requirement", f"I can't read Outcome {quoted(text)}. {forms}")
    name, operator, value = unquoted(match[1]), "=" if match[2] == "==" else match[2], match[3]
    if operator is None:
        return name, None, None
    if re.fullmatch(DECIMAL, value):
        return name, operator, read_number(value)
    if operator not in ("=", "!=") or re.match(DECIMAL, value):
        raise Fault(
            "bad-requirement",
            f"In Outcome {quoted(text)}, {quoted(value)} is no plain number. "
            "Write the number in the result's own unit, and without the unit, as in gap >= 2.",
        )
    if len(split(value, "[,;]")) > 1:
        raise Fault("bad-requirement", f"Outcome {quoted(text)} compares with a list. {forms}")
    return name, operator, unquoted(value)
