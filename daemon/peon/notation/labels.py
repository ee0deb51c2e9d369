"""The labels of arrows."""

import re
from dataclasses import dataclass
from functools import lru_cache
from typing import Literal, cast

from peon.notation.faults import Fault
from peon.notation.formulas import Formula, read_formula
from peon.notation.numbers import list_items, read_list, read_number
from peon.notation.rules import Rule, read_rules
from peon.notation.text import key, plain, split, unquoted
from peon.wording import quoted, suggestion

ArrowKind = Literal["properties", "each", "dependency", "comment", "none"]
Measure = Literal["noise", "beta", "correlation"]

_MEASURES = ("noise", "beta", "correlation")
_PREFIX = re.compile(r"(?:depend[ae]ncies\b\s*:?\s*)?(?:reparamete?ri[sz]ation\s*:\s*)?", re.IGNORECASE)
_STRENGTH = re.compile(r"(?<![^,;\s])([^\W\d]+) *[=:] *([-+.\d][-+.,/%\deE ]*)$")
_RULE_GOES_ON = re.compile(r"(?:=>|\band|\bnot|[¬!∧])$", re.IGNORECASE)
# Among the sources, [ may stand only in quotes. An apostrophe inside a word opens no quote.
_TABLE = re.compile(
    r"""table\s*(?:\(((?>(?<!\w)(?:'[^']*'|"[^"]*")|[^\[])*)\)\s*)?(?::\s*)?(\[.*)""", re.IGNORECASE | re.DOTALL
)


@dataclass(frozen=True)
class Strength:
    """How strictly a relation holds. `noise` 0 is sharp."""

    measure: Measure = "noise"
    amount: float = 0.0


@dataclass(frozen=True)
class Scores:
    """One score per class of the source."""

    numbers: tuple[float, ...]


@dataclass(frozen=True)
class Expression:
    """A score, or with `is_cost` a distance. `own` is what it calls this arrow's source."""

    formula: Formula
    is_cost: bool = False
    own: str = "x"


@dataclass(frozen=True)
class Polynomial:
    """The kernel 1 + λ(x − ⟨x⟩)(j − ⟨j⟩)."""

    coefficient: float


@dataclass(frozen=True)
class Kernel:
    """A table with one row per combination of `sources`, or per class of this arrow's source."""

    sources: tuple[str, ...]
    rows: tuple[tuple[float, ...], ...]


Relation = Scores | Expression | Polynomial | Kernel | tuple[Rule, ...]
LINEAR = Expression(read_formula("x"))


@dataclass(frozen=True)
class Label:
    """What a dependency says. A bare `DEPENDENCIES` has no relation."""

    relation: Relation | None
    strength: Strength | None


def arrow_kind(label: str, style: str = "") -> ArrowKind:
    """What an arrow is, by its label and the name of its connector style."""
    if plain(label).startswith("#"):
        return "comment"
    for text in (label, f"{style} {label}"):
        if key(text) in ("properties", "propertieseach"):
            return "each" if key(text).endswith("each") else "properties"
    return "dependency" if key(label) or key(style) in ("dependencies", "dependancies") else "none"


@lru_cache(maxsize=4096)
def read_label(label: str) -> Label:
    """`[DEPENDENCIES] relation [, strength]`."""
    text, strength = split_label(label)
    if split_label(text)[1] is not None:
        raise Fault("bad-strength", f"{quoted(label)} has two strengths. Keep one of noise, beta and correlation.")
    relation = _relation(text)
    if strength is not None and isinstance(relation, Kernel | Polynomial):
        raise Fault("bad-strength", f"In {quoted(label)}, table and polynomial take no strength. Remove it.")
    no_score = isinstance(relation, tuple) or (isinstance(relation, Expression) and relation.is_cost)
    if no_score and strength is not None and strength.measure == "correlation":
        raise Fault("bad-strength", f"In {quoted(label)}, only scores have a correlation. Use noise or beta.")
    return Label(relation, strength)


def split_label(label: str) -> tuple[str, Strength | None]:
    """The text of a dependency's relation, and its strength."""
    text = plain(label)
    text = text[cast(re.Match[str], _PREFIX.match(text)).end() :]
    found = _STRENGTH.search(text)
    before = text[: found.start()].rstrip() if found else ""
    if found is None or _RULE_GOES_ON.search(before) or key(found[1]) == "cost":
        return text, None
    return before.rstrip(",;").rstrip(), _strength(found[1], read_number(found[2]))


def _strength(name: str, amount: float) -> Strength:
    if key(name) not in _MEASURES:
        raise Fault("bad-strength", f"{quoted(name)} is no strength. {suggestion(name, _MEASURES)}")
    measure = cast(Measure, key(name))
    if measure == "noise" and not 0 <= amount <= 1:
        raise Fault("bad-strength", f"noise={amount:g} is out of range. Use 0 (sharp) to 1 (independent).")
    if measure == "correlation" and abs(amount) > 1:
        raise Fault("bad-strength", f"correlation={amount:g} is out of range. Use -1 to 1.")
    return Strength(measure, amount)


def _relation(text: str) -> Relation | None:
    if not text:
        return None
    if key(text) in ("linear", "+linear"):
        return LINEAR
    if key(text) == "-linear":
        return Expression(read_formula("-x"))
    if found := _TABLE.fullmatch(text):
        return Kernel(tuple(map(unquoted, split(found[1], "[,;]"))) if found[1] else (), _rows(found[2]))
    if "=>" in text and len(split(text, "=>")) > 1:
        return read_rules(text)
    if text.startswith("[") and text.endswith("]"):
        return Scores(read_list(text))
    if found := re.fullmatch(r"polynomial\s*\((.*)\)", text, re.IGNORECASE):
        return Polynomial(read_number(found[1]))
    if found := re.fullmatch(r"cost\s*:(.*)", text, re.IGNORECASE | re.DOTALL):
        return Expression(read_formula(found[1].strip()), is_cost=True)
    if found := re.fullmatch(r"([^\W\d]\w*)\s*->(.*)", text, re.DOTALL):
        return Expression(read_formula(found[2].strip()), own=key(found[1]))
    return Expression(read_formula(text))


def _rows(text: str) -> tuple[tuple[float, ...], ...]:
    if not re.fullmatch(r"\[\s*(?:\[[^\[\]]*\]\s*(?:[,;]\s*)?)+\]", text):
        raise Fault("bad-table", f"I can't read the table {quoted(text)}. Write it like [[0.9, 0.1], [0.2, 0.8]].")
    rows = tuple(tuple(map(read_number, list_items(row))) for row in re.findall(r"\[([^\[\]]*)\]", text))
    if any(number < 0 for row in rows for number in row):
        raise Fault("bad-table", f"The table {quoted(text)} has a negative entry. Write 0 or more.")
    return rows
