"""Respelling the names of variables and classes where a file format, or a map, cannot hold them as they are."""

import re
import unicodedata
from collections.abc import Callable, Sequence
from pathlib import Path

from peon.notation.keywords import is_comment, keyword_leaf
from peon.notation.text import name_of

Spelling = Callable[[str], str]
"""A function that rewrites a name."""

ORIGINAL = "Original name"
"""The attribute in which an imported node keeps a name that the notation would misread."""

_WORDS = str.maketrans(
    {"<": " lt ", ">": " gt ", "≤": " le ", "≥": " ge ", "=": " eq ", "+": " plus ", "%": " percent ", "ß": "ss"}
    | {"ä": "ae", "ö": "oe", "ü": "ue", "Ä": "Ae", "Ö": "Oe", "Ü": "Ue"}
)


def identifier(name: str) -> str:
    """Spell a name with ASCII letters, digits and underscores only, starting with a letter."""
    spelled = re.sub(r"(?<!\w)[-−](?=\d)", " minus ", name).translate(_WORDS)
    bare = "".join(sign for sign in unicodedata.normalize("NFKD", spelled) if not unicodedata.combining(sign))
    word = "_".join(re.findall(r"[A-Za-z0-9]+", bare))
    return word if word[:1].isalpha() else f"x{word}"


def node_text(name: str) -> str:
    """Spell a name as a node's text: in brackets if a map would take it for a comment, a keyword or nothing."""
    text = name_of(name)
    return f"({text})" if not text or is_comment(text) or keyword_leaf(text) else text


def unzipped_name(path: Path) -> Path:
    """Return a file's path without a last ending .gz."""
    return path.with_suffix("") if path.suffix.lower() == ".gz" else path


def file_stem(path: Path) -> str:
    """Return a file's name without its endings: `asia` for asia.bif.gz."""
    return unzipped_name(path).stem


def distinct(names: Sequence[str], spell: Spelling, fold: Spelling = str) -> list[str]:
    """Respell each name with `spell`, and add a number where two would otherwise be the same.

    A name that needs no change keeps its spelling before any other can take it. Names are compared after `fold`, which
    is `str.casefold` for a format that ignores case.
    """
    written = [spell(name) for name in names]
    wanted = set(map(fold, written))
    taken: set[str] = set()
    numbers: dict[str, int] = {}
    for index in sorted(range(len(names)), key=lambda index: written[index] != names[index]):
        stem = written[index]
        # A numbered name must also keep clear of the spellings that later names will want.
        while fold(written[index]) in (taken if written[index] == stem else wanted):
            numbers[stem] = numbers.get(stem, 1) + 1
            written[index] = f"{stem}_{numbers[stem]}"
        taken.add(fold(written[index]))
        wanted.add(fold(written[index]))
    return written
