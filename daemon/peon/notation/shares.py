"""Reads the share of one class: a number, a range, a best guess with its range, or the word `rest`."""

import re
from dataclasses import dataclass

from peon.notation.faults import Fault
from peon.notation.numbers import read_number, written
from peon.notation.text import key, plain
from peon.wording import quoted

REST = "rest"
_DIGITS = r"(?:\d+(?:[.,]\d+)?|[.,]\d+)(?:[eE][-+]?\d+)?"
_END = rf"({_DIGITS})\s*%?"
_RANGE = rf"{_END}\s*(?:--?|\.\.\.?|to)\s*{_END}"
_RANGED = re.compile(rf"{_RANGE}|{_END}\s*\(\s*{_RANGE}\s*\)", re.IGNORECASE)
_NUMBER = re.compile(rf"[-+]?\s?{_DIGITS}\.?\s*(?:/\s*{_DIGITS}\s*)?%?")
_WORDS_FOR_REST = re.compile(r"(the)?(rest|remainder|remaining|others?|otherwise|else|balance)%?|[*?]|\.\.\.?")


@dataclass(frozen=True)
class WrittenShare:
    """A share as it is written. Without a range, `low` and `high` equal `value`. For `rest`, all three are 0."""

    text: str
    value: float = 0.0
    low: float = 0.0
    high: float = 0.0

    @property
    def is_rest(self) -> bool:
        """Tell whether this is the word `rest`."""
        return key(self.text) == REST

    @property
    def ranged(self) -> bool:
        """Tell whether a range is written."""
        return self.low < self.high


def looks_like_share(text: str) -> bool:
    """Tell whether a text has the form of a share, whatever its numbers are."""
    return key(text) == REST or bool(_NUMBER.fullmatch(text) or _RANGED.fullmatch(text))


def read_share(text: str) -> WrittenShare:
    """Read a share such as `3`, `17%`, `2-5%`, `2% (1-4%)` or `rest`. A range without a guess stands for its middle."""
    text = plain(text)
    if key(text) == REST:
        return WrittenShare(text)
    if match := _RANGED.fullmatch(text):
        return _read_range(text, [digits for digits in match.groups() if digits])
    if not looks_like_share(text) and (meant := meant_share(text)):
        raise Fault("not-a-number", f"{quoted(text)} is not a number or a range. Did you mean {quoted(meant)}?")
    number = read_number(text)
    if number < 0:
        raise Fault("negative-weight", f"{quoted(text)} is negative, and no probability can be. Write 0 or more.")
    return WrittenShare(text, number, number, number)


def _read_range(text: str, numbers: list[str]) -> WrittenShare:
    """Read a range from the digits of its two ends, which follow those of its best guess if it has one."""
    sign = "%" if "%" in text else ""
    *guess, low, high = (read_number(digits + sign) for digits in numbers)
    if low > high:
        ends = f"{numbers[-1]}-{numbers[-2]}{sign}"
        meant = f"{numbers[0]}{sign} ({ends})" if guess else ends
        raise Fault("bad-range", f"The range in {quoted(text)} runs downwards. Write {quoted(meant)}.")
    if guess and not low <= guess[0] <= high:
        raise Fault("bad-range", f"The guess in {quoted(text)} lies outside its range. Move it, or widen the range.")
    # The middle goes through its digits, so that `2-5%` equals `3.5%` to the last bit.
    middle = read_number(written(sum(map(read_number, numbers[-2:])) / 2) + sign)
    return WrittenShare(text, guess[0] if guess else min(max(middle, low), high), low, high)


def meant_share(text: str) -> str | None:
    """Return the share that a text such as `between 2 and 5 percent` probably means, in the right form, or None."""
    if _WORDS_FOR_REST.fullmatch(key(text)):
        return REST
    numbers = re.findall(_DIGITS, text)
    words = re.sub(r"per ?cent|pct", "%", re.sub(_DIGITS, "#", text.replace("#", "_")).casefold())
    sign = "%" if "%" in words else ""
    form = re.sub(r"[%\s]|about|approx\.?|around|roughly|ca\.?|^[~≈]", "", words)
    if form == "#":
        return numbers[0] + sign
    if re.fullmatch(r"(<=?|upto|atmost|below|max\.?)#", form):
        return f"0-{numbers[0]}{sign}"
    if re.fullmatch(r"#\(?(±|\+/?-)#\)?", form):
        guess, margin = (float(digits.replace(",", ".")) for digits in numbers)
        return f"{numbers[0]}{sign} ({written(max(guess - margin, 0))}-{written(guess + margin)}{sign})"
    ends = r"(between|from)?#(and|to|or|bis|~|-|->|\.\.|[,;])#"
    if re.fullmatch(rf"[(\[]?{ends}[)\]]?", form):
        return f"{numbers[0]}-{numbers[1]}{sign}"
    if re.fullmatch(rf"#[(\[]{ends}[)\]]?", form):
        return f"{numbers[0]}{sign} ({numbers[1]}-{numbers[2]}{sign})"
    return None


def share_text(value: float, low: float | None = None, high: float | None = None) -> str:
    """Write a share as a percentage, followed by its range if it has one: `2%` or `2% (1-4%)`."""
    text = f"{written(100 * value)}%"
    return (
        text if low is None or high is None or low == high else f"{text} ({written(100 * low)}-{written(100 * high)}%)"
    )
