"""Normalises, compares, quotes and splits the names and other text that people type or paste into a map."""

import re
import unicodedata
from collections.abc import Iterator, Sequence
from functools import lru_cache

_FULL_WIDTH_OFFSET = 0xFEE0
_PLAIN = str.maketrans(
    {chr(code): chr(code - _FULL_WIDTH_OFFSET) for code in range(0xFF01, 0xFF5F)}  # full-width ASCII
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
    """Replace typographic dashes, quotes, signs and spaces with ASCII, compose accents, and trim the ends."""
    return unicodedata.normalize("NFC", text).translate(_PLAIN).strip()


def name_of(label: str) -> str:
    """Return the name that a node's label gives it: the label on one line, with single spaces and composed accents."""
    return " ".join(unicodedata.normalize("NFC", label).split())


@lru_cache(maxsize=4096)
def key(text: str) -> str:
    """Return the form in which names are compared leniently: without letter case, spaces and underscores."""
    return "".join(plain(text).casefold().replace("_", " ").split())


def matches(typed: str, names: Sequence[str]) -> list[int]:
    """Return the positions of the names that `typed` can mean. An exact match rules out lenient ones."""
    for normalised in (name_of, lambda text: name_of(plain(text)), key):
        wanted = normalised(typed)
        if positions := [position for position, name in enumerate(names) if normalised(name) == wanted]:
            return positions
    return []


def unquoted(text: str) -> str:
    """Remove the quotes round a name, if it has any. Inside them, a doubled quote stands for one."""
    text = text.strip()
    match = _QUOTED.fullmatch(text)
    return text if match is None else text[1:-1].replace(text[0] * 2, text[0])


def protected(name: str) -> str:
    """Put a name in quotes if it needs them in a rule, a formula or a condition."""
    simple = re.fullmatch(r"[^\W\d]\w*", name) and name.casefold() not in ("x", "y", "pi", "not", "and")
    return name if simple else "'" + name.replace("'", "''") + "'"


def split(text: str, separator: str) -> list[str]:
    """Split text at the regular expression `separator`, but not inside quotes or braces, and trim the parts."""
    parts, start = [], 0
    for begin, end in _separators(text, re.compile(separator, re.IGNORECASE)):
        parts.append(text[start:begin].strip())
        start = end
    return [*parts, text[start:].strip()]


def _separators(text: str, separator: re.Pattern[str]) -> Iterator[tuple[int, int]]:
    """Yield the start and the end of each separator that is outside quotes and braces."""
    position, in_braces = 0, False
    while position < len(text):
        # An apostrophe inside a word opens no quote.
        opens = text[position] in "'\"" and not text[position - 1 : position].isalnum()
        if opens and (quote := _QUOTED.match(text, position)):
            position = quote.end()
        elif not in_braces and (match := separator.match(text, position)):
            yield match.span()
            position = match.end()
        else:
            if text[position] == "{":
                in_braces = True
            elif text[position] == "}":
                in_braces = False
            position += 1
