"""Text as people type and paste it."""

import re
import unicodedata
from collections.abc import Iterator, Sequence
from functools import lru_cache

_PLAIN = str.maketrans(
    {chr(code): chr(code - 0xFEE0) for code in range(0xFF01, 0xFF5F)}  # full-width ASCII
    | dict.fromkeys("\u2010\u2011\u2012\u2013\u2014\u2015\u2212\ufe58\ufe63", "-")
    | dict.fromkeys("‘’‚‛´`", "'")
    | dict.fromkeys("“”„‟«»", '"')
    | dict.fromkeys("\t\u00a0\u202f\u205f\u3000" + "".join(map(chr, range(0x2000, 0x200B))), " ")
    | dict.fromkeys("\u00ad\u200b\u200e\u200f\u202a\u202b\u202c\u202d\u202e\u2060\ufeff", "")
    | {"≤": "<=", "≥": ">=", "≠": "!=", "⇒": "=>", "⟹": "=>", "→": "->", "∞": "inf", "…": "..", "\r": "\n"}
    | {"、": ",", "،": ",", "؛": ";", "\u066b": ".", "٪": "%", "\u2044": "/", "\u2215": "/"}
)
_QUOTED = re.compile(r"""'((?:[^']|'')*)'|"((?:[^"]|"")*)\"""")


def plain(text: str) -> str:
    """Typographic dashes, quotes and spaces as their ASCII forms, and accents composed."""
    return unicodedata.normalize("NFC", text).translate(_PLAIN).strip()


def name_of(label: str) -> str:
    """The name that a node's label gives it."""
    return " ".join(unicodedata.normalize("NFC", label).split())


@lru_cache(maxsize=4096)
def key(text: str) -> str:
    """What is left to compare when letter case, spaces and underscores are ignored."""
    return "".join(plain(text).casefold().replace("_", " ").split())


def matches(typed: str, names: Sequence[str]) -> list[int]:
    """The positions of the names that `typed` can mean. An exact match rules out lenient ones."""
    for form in (name_of, lambda text: name_of(plain(text)), key):
        wanted = form(typed)
        if found := [position for position, name in enumerate(names) if form(name) == wanted]:
            return found
    return []


def unquoted(text: str) -> str:
    """A name without the quotes that protect it. Inside them, a doubled quote stands for one."""
    text = text.strip()
    found = _QUOTED.fullmatch(text)
    return text if found is None else text[1:-1].replace(text[0] * 2, text[0])


def protected(name: str) -> str:
    """A name as it can be written in a rule, a formula or a condition."""
    simple = re.fullmatch(r"[^\W\d]\w*", name) and name.casefold() not in ("x", "y", "pi", "not", "and")
    return name if simple else "'" + name.replace("'", "''") + "'"


def split(text: str, separator: str) -> list[str]:
    """Split at a regular expression, but not inside quotes or braces."""
    parts, start = [], 0
    for begin, end in _separators(text, re.compile(separator, re.IGNORECASE)):
        parts.append(text[start:begin].strip())
        start = end
    return [*parts, text[start:].strip()]


def _separators(text: str, separator: re.Pattern[str]) -> Iterator[tuple[int, int]]:
    position, in_braces = 0, False
    while position < len(text):
        # An apostrophe inside a word opens no quote.
        opens = text[position] in "'\"" and not text[position - 1 : position].isalnum()
        if opens and (quote := _QUOTED.match(text, position)):
            position = quote.end()
        elif not in_braces and (found := separator.match(text, position)):
            yield found.span()
            position = found.end()
        else:
            in_braces = text[position] == "{" or (in_braces and text[position] != "}")
            position += 1
