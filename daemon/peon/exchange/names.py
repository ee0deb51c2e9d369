"""Names that stay distinct where a format, or a map, cannot hold them as they are."""

import re
import unicodedata
from collections.abc import Callable, Sequence

from peon.notation.keywords import is_comment, keyword_leaf
from peon.notation.text import name_of

Spelling = Callable[[str], str]

ORIGINAL = "Original name"
"""The attribute in which an imported node keeps a name that the notation would misread."""

_WORDS = str.maketrans(
    {"<": " lt ", ">": " gt ", "≤": " le ", "≥": " ge ", "=": " eq ", "+": " plus ", "%": " percent ", "ß": "ss"}
    | {"ä": "ae", "ö": "oe", "ü": "ue", "Ä": "Ae", "Ö": "Oe", "Ü": "Ue"}
)


def identifier(name: str) -> str:
    """ASCII letters, digits and underscores, starting with a letter."""
    spelled = re.sub(r"(?<!\w)[-−](?=\d)", " minus ", name).translate(_WORDS)
    bare = "".join(sign for sign in unicodedata.normalize("NFKD", spelled) if not unicodedata.combining(sign))
    word = "_".join(re.findall(r"[A-Za-z0-9]+", bare))
    return word if word[:1].isalpha() else f"x{word}"


def node_text(name: str) -> str:
    """The name, in brackets if a map would take it for a comment, a keyword or nothing."""
    text = name_of(name)
    return f"({text})" if not text or is_comment(text) or keyword_leaf(text) else text


def distinct(names: Sequence[str], spell: Spelling, fold: Spelling = str) -> list[str]:
    """Each name as spelled, with a number if it is taken. One that needs no change has the first claim."""
    written = [spell(name) for name in names]
    wanted = set(map(fold, written))
    taken: set[str] = set()
    numbers: dict[str, int] = {}
    for at in sorted(range(len(names)), key=lambda at: written[at] != names[at]):
        stem = written[at]
        while fold(written[at]) in (taken if written[at] == stem else wanted):
            numbers[stem] = numbers.get(stem, 1) + 1
            written[at] = f"{stem}_{numbers[stem]}"
        taken.add(fold(written[at]))
        wanted.add(fold(written[at]))
    return written
