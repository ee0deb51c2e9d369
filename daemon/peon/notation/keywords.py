"""Recognises the attribute names that mean something to PEON (the keywords), and reads three of their values.

COUNT says how many instances of a node occur. SELECTION says how many of its children occur together. Kind says whether
it is a branch (a group of nodes), a classification (a variable, whose children are its classes), a comment, or
the holder of the requirements.
"""

import difflib
import re
from functools import lru_cache

from peon import limits
from peon.notation.faults import Fault
from peon.notation.text import key, plain
from peon.wording import quoted, suggestion

MARGINAL = "Marginal Distribution"
WEIGHT = "Weight"
VALUE = "Value"
COUNT = "COUNT"
SELECTION = "SELECTION"
KIND = "Kind"
WITHIN = "Within"
"""A keyword only with the value `even`. With any other, it is an attribute of the user's own."""
EVEN = "even"
_KEYWORDS = {key(name): name for name in (MARGINAL, WEIGHT, VALUE, COUNT, SELECTION, KIND)}
REQUIREMENTS = "requirements"
_KINDS = ("branch", "classification", "comment", REQUIREMENTS)
REQUIREMENT_WORDS = ("Max failure", "Given", "Per", "By", "Outcome", "Confidence", "Expected")
"""Keywords only on a requirement. Anywhere else, they are attributes of the user's own."""
MAX_FAILURE, GIVEN, PER, BY, OUTCOME, CONFIDENCE, EXPECTED = REQUIREMENT_WORDS
_REQUIREMENT_WORDS = {key(name): name for name in REQUIREMENT_WORDS}
_MISSPELLING_SIMILARITY = 0.8  # from 0 to 1, as difflib measures it
_SHORT_WORD_SIMILARITY = 0.75  # one wrong letter in four
_WORDS_FOR_EVEN = (EVEN, "evenly", "uniform", "equal", "flat")
_WHOLE = r"\s*(\d{1,18})\s*"
_RANGE = re.compile(rf"{_WHOLE}(?:(?:\.\.|-|to){_WHOLE})?|\[{_WHOLE}(?:(?:[,;-]|\.\.){_WHOLE})?\]")


@lru_cache(maxsize=1024)
def keyword(name: str) -> str | None:
    """Return the keyword that an attribute's name spells, ignoring case, spaces and underscores, or else None."""
    return _KEYWORDS.get(key(name))


def requirement_word(name: str) -> str | None:
    """Return the attribute of a requirement that a name spells, or else None."""
    return _REQUIREMENT_WORDS.get(key(name))


@lru_cache(maxsize=1024)
def near_miss(name: str) -> str | None:
    """Return the keyword of which an attribute's name is probably a misspelling, or else None."""
    typed = key(name)
    if typed in ("marginal", "marginals", "distribution"):
        return MARGINAL
    # The first letter and the length keep `Height` and `Country` the user's own.
    similar = [
        word for word in _KEYWORDS if word[0] == typed[:1] and abs(len(word) - len(typed)) <= 1 + len(word) // 10
    ]
    near = difflib.get_close_matches(typed, similar, n=1, cutoff=_MISSPELLING_SIMILARITY)
    return _KEYWORDS[near[0]] if near else None


def says_even(name: str, text: str) -> bool:
    """Tell whether an attribute is `Within = even`, which spreads concrete values evenly within their classes."""
    return key(name) == key(WITHIN) and key(text) == EVEN


@lru_cache(maxsize=1024)
def nearly_says_even(name: str, text: str) -> bool:
    """Tell whether an attribute's name and value are both close to those of `Within = even`."""
    return bool(
        difflib.get_close_matches(key(name), [key(WITHIN)], cutoff=_MISSPELLING_SIMILARITY)
        and difflib.get_close_matches(key(text), _WORDS_FOR_EVEN, cutoff=_SHORT_WORD_SIMILARITY)
    )


@lru_cache(maxsize=1024)
def is_unrelated(name: str) -> bool:
    """Tell whether an attribute's name is neither a keyword nor near one, so that its value can't matter."""
    near_within = difflib.get_close_matches(key(name), [key(WITHIN)], cutoff=_MISSPELLING_SIMILARITY)
    return not (keyword(name) or near_within or requirement_word(name) or near_miss(name))


def is_comment(label: str) -> bool:
    """Tell whether a node's label starts with `#`, which makes it a comment."""
    return label.lstrip().startswith(("#", "＃"))


def keyword_leaf(label: str) -> tuple[str, str] | None:
    """Return the keyword and the value of a node label such as `COUNT = [3, 7]`, or None for an ordinary label."""
    name, equals, value = label.replace("＝", "=").partition("=")
    word = keyword(name) if equals else None
    return (word, value.strip()) if word in (COUNT, SELECTION, MARGINAL) else None


def read_kind(text: str) -> str:
    """Read the value of a Kind attribute, and return `branch`, `classification` or `comment`."""
    if key(text) == REQUIREMENTS:
        raise Fault("unknown-kind", f"Only a child of the root can have {KIND} = {REQUIREMENTS}. Move this node there.")
    if key(text) not in _KINDS:
        raise Fault("unknown-kind", f"{quoted(text)} is no Kind of node. {suggestion(text, _KINDS)}")
    return key(text)


def read_count(text: str) -> range:
    """Read the value of a COUNT attribute, such as `3` or `[3, 7]`, as the possible numbers of instances."""
    counts = _range(plain(text))
    if counts is None:
        raise Fault(
            "bad-count",
            f"COUNT {quoted(text)} is no whole number, and no range from a lower to a higher one. "
            "Write it like 3, 3-7 or [3, 7].",
        )
    if counts[-1] > limits.COUNT:
        raise Fault("limit", f"COUNT {quoted(text)} is above the limit of {limits.COUNT:,}. Use a smaller count.")
    return counts


def read_selection(text: str) -> range:
    """Read the value of a SELECTION attribute, such as `XOR(0..3)`, as the possible numbers of chosen children."""
    match = re.fullmatch(r"xor\s*(?:\((.*)\))?", plain(text), re.IGNORECASE)
    sizes = None
    if match:
        in_brackets = match[1]
        sizes = _range("1" if in_brackets is None else in_brackets.strip())
    if sizes is None:
        raise Fault("bad-selection", f"I can't read SELECTION {quoted(text)}. Write XOR, XOR(3) or XOR(0..3).")
    return sizes


def _range(text: str) -> range | None:
    """Read `3`, `3..7` or `[3, 7]` as a range that includes both ends. Return None if it is malformed or empty."""
    match = _RANGE.fullmatch(text)
    if match is None:
        return None
    ends = [int(end) for end in match.groups() if end]
    return range(ends[0], ends[-1] + 1) or None
