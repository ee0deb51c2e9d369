"""The attributes that mean something, and the three that shape a model: COUNT, SELECTION and Kind."""

import difflib
import re
from functools import lru_cache

from peon import limits
from peon.notation.faults import Fault
from peon.notation.text import key, plain
from peon.wording import quoted, suggestion

MARGINAL, WEIGHT, VALUE, COUNT, SELECTION, KIND = (
    "Marginal Distribution",
    "Weight",
    "Value",
    "COUNT",
    "SELECTION",
    "Kind",
)
_KEYWORDS = {key(name): name for name in (MARGINAL, WEIGHT, VALUE, COUNT, SELECTION, KIND)}
_KINDS = ("branch", "classification", "comment")
_WHOLE = r"\s*(\d{1,18})\s*"
_RANGE = re.compile(rf"{_WHOLE}(?:\.\.{_WHOLE})?|\[{_WHOLE}(?:(?:[,;]|\.\.){_WHOLE})?\]")


def keyword(name: str) -> str | None:
    """The keyword that an attribute's name spells, if any."""
    return _KEYWORDS.get(key(name))


@lru_cache(maxsize=1024)
def near_miss(name: str) -> str | None:
    """The keyword that an attribute's name was probably meant to be."""
    typed = key(name)
    if typed in ("marginal", "marginals", "distribution"):
        return MARGINAL
    # The first letter and the length keep `Height` and `Country` the user's own.
    similar = [
        word for word in _KEYWORDS if word[0] == typed[:1] and abs(len(word) - len(typed)) <= 1 + len(word) // 10
    ]
    near = difflib.get_close_matches(typed, similar, n=1, cutoff=0.8)
    return _KEYWORDS[near[0]] if near else None


def is_comment(label: str) -> bool:
    """Whether a node's text makes it a comment."""
    return label.lstrip().startswith(("#", "＃"))


def keyword_leaf(label: str) -> tuple[str, str] | None:
    """The attribute that a leaf such as `COUNT = [3, 7]` stands for."""
    name, equals, value = label.replace("＝", "=").partition("=")
    word = keyword(name) if equals else None
    return (word, value.strip()) if word in (COUNT, SELECTION, MARGINAL) else None


def read_kind(text: str) -> str:
    """`branch`, `classification` or `comment`."""
    if key(text) not in _KINDS:
        raise Fault("unknown-kind", f"{quoted(text)} is no Kind of node. {suggestion(text, _KINDS)}")
    return key(text)


def read_count(text: str) -> range:
    """The numbers of instances that can occur."""
    counts = _range(plain(text))
    if counts is None:
        raise Fault(
            "bad-count",
            f"COUNT {quoted(text)} is no whole number, and no range from a lower to a higher one. "
            "Write it like 3 or [3, 7], with the brackets.",
        )
    if counts[-1] > limits.COUNT:
        raise Fault("limit", f"COUNT {quoted(text)} is above the limit of {limits.COUNT:,}. Use a smaller count.")
    return counts


def read_selection(text: str) -> range:
    """The numbers of children that can occur."""
    found = re.fullmatch(r"xor\s*(?:\((.*)\))?", plain(text), re.IGNORECASE)
    sizes = _range("1" if found[1] is None else found[1].strip()) if found else None
    if sizes is None:
        raise Fault("bad-selection", f"I can't read SELECTION {quoted(text)}. Write XOR, XOR(3) or XOR(0..3).")
    return sizes


def _range(text: str) -> range | None:
    found = _RANGE.fullmatch(text)
    if found is None:
        return None
    ends = [int(end) for end in found.groups() if end]
    return range(ends[0], ends[-1] + 1) or None
