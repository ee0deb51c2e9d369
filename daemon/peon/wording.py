"""Numbers and lists as messages show them."""

import difflib
import math
from collections.abc import Iterable, Sequence
from contextvars import ContextVar
from decimal import Decimal

NAMES_FLAGS: ContextVar[bool] = ContextVar("names_flags", default=False)
"""Whether messages are for the command line, where an argument is a flag, rather than for a Python caller."""


def argument(name: str, value: str = "", *, flag: str = "") -> str:
    """Name an argument of a public call in the reader's terms: `by="light"` in Python, `--by light` in a terminal.

    `flag` is needed only where the flag is not the argument's name with dashes, as `--column` is for `columns`.
    """
    if NAMES_FLAGS.get():
        return f"{flag or '--' + name.replace('_', '-')} {value}".rstrip()
    return f'{name}="{value}"' if value else f"`{name}`"


def decimal(number: float, digits: int = 3) -> str:
    """Write a number with at most `digits` significant digits. From 1e-13 up, it has no exponent."""
    text = f"{number:.{digits}g}"
    return f"{Decimal(text):f}" if 1e-13 <= abs(float(text)) < 1e15 else text


def percent(probability: float, *, exact: bool = False) -> str:
    """Write a probability as a percentage to three significant digits, and a tiny one without its final zeros.

    Only 0 shows as 0 %, and only 1, to within rounding error, as 100 %. With `exact`, a figure that the user chose,
    such as a limit, keeps its own digits: 1 % or 1.234 %.
    """
    value = 100 * probability
    if exact:
        return f"{decimal(value, 12)} %"
    if value == 0:
        return "0 %"
    if abs(1 - probability) < 1e-13:
        return "100 %"
    if value < 1e-4:
        return f"{decimal(value)} %"
    decimals = max(1, 2 - math.floor(math.log10(float(f"{value:.3g}"))))
    if 99.9 < value < 100:
        decimals = -math.floor(math.log10(100 - value)) + 1
    return f"{value:.{decimals}f} %"


def quoted(text: str, most: int = 80) -> str:
    """Put the user's text in quotes, on one line and cut short if it is long."""
    line = " ".join(text.split())
    return f"“{line if len(line) <= most else line[: most - 1] + '…'}”"


def listed(items: Iterable[str], word: str = "and", most: int = 12) -> str:
    """Join names as in `a, b and c`. Beyond `most`, the rest are counted."""
    names = list(items)
    if len(names) > most:
        names[most - 1 :] = [f"{len(names) - most + 1} more"]
    return f" {word} ".join(filter(None, [", ".join(names[:-1]), *names[-1:]]))


def counted(number: int, noun: str, plural: str = "") -> str:
    """Write a number with its noun, as in `1 class` or `1,200 classes`."""
    return f"{number:,} {noun if number == 1 else plural or noun + 's'}"


def suggestion(typed: str, known: Iterable[str]) -> str:
    """Word the mend for a name that does not exist: the nearest that does, or else all of them."""
    names = {name.casefold(): name for name in known}
    near = difflib.get_close_matches(typed.casefold()[:200], list(names), n=1)
    if near:
        return f"Did you mean {names[near[0]]}?"
    return f"Use {listed(names.values(), 'or')}." if names else "There is none to choose from."


def aligned(rows: Sequence[Sequence[str]], indent: str = "") -> str:
    """Write rows as lines of text with their columns lined up."""
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    lines = ("  ".join(cell.ljust(width) for cell, width in zip(row, widths, strict=True)) for row in rows)
    return "\n".join(indent + line.rstrip() for line in lines)
