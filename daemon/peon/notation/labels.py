"""Reads the labels of arrows. docs/reference/notation.md defines them.

A dependency is an arrow which says that its target variable depends on its source. Its label has a relation, which says
which of their classes go together, and a strength, which says how strictly. A score is a number for each class of the
source: the higher it is, the later the classes of the target that go with it.
"""

import re
from bisect import bisect_left
from dataclasses import dataclass
from functools import lru_cache
from typing import Literal, cast

from peon.notation.faults import Fault
from peon.notation.formulas import Formula, read_formula
from peon.notation.numbers import list_items, read_list, read_number
from peon.notation.rules import Rule, has_rules, read_rules
from peon.notation.text import key, plain, split, unquoted
from peon.wording import quoted, suggestion

ArrowKind = Literal["properties", "each", "dependency", "comment", "none"]
Measure = Literal["noise", "beta", "correlation"]

_MEASURES = ("noise", "beta", "correlation")
_PREFIX = re.compile(r"(?:depend[ae]ncies\b\s*:?\s*)?(?:reparamete?ri[sz]ation\s*:\s*)?", re.IGNORECASE)
_STRENGTH = re.compile(r"(?<![^,;\s])([^\W\d]+) *[=:] *([-+.\d][-+.,/%\deE ]*)$")
# After one of these, `name=3` is a term of a rule, and no strength.
_RULE_GOES_ON = re.compile(r"(?:=>|\band|\bnot|[¬!∧])$", re.IGNORECASE)
# Among the sources, [ may stand only in quotes. An apostrophe inside a word opens no quote.
_TABLE = re.compile(
    r"""table\s*(?:\(((?>(?<!\w)(?:'[^']*'|"[^"]*")|[^\[])*)\)\s*)?(?::\s*)?(\[.*)""", re.IGNORECASE | re.DOTALL
)


@dataclass(frozen=True)
class Strength:
    """How strictly a relation holds, in one of three measures. A `noise` of 0 is strict, and 1 is independence."""

    measure: Measure = "noise"
    amount: float = 0.0


@dataclass(frozen=True)
class Scores:
    """A relation written as a list, with one score for each class of the source."""

    numbers: tuple[float, ...]


@dataclass(frozen=True)
class Expression:
    """A relation written as a formula. `own` is the name by which the formula calls this arrow's source.

    The formula gives a score, or with `is_cost`, a distance that makes a pair of classes less likely.
    """

    formula: Formula
    is_cost: bool = False
    own: str = "x"


@dataclass(frozen=True)
class Polynomial:
    """The relation `polynomial(λ)`, which weights source class x with target class j by 1 + λ(x − ⟨x⟩)(j − ⟨j⟩).

    λ is the `coefficient`, and ⟨ ⟩ is the mean.
    """

    coefficient: float


@dataclass(frozen=True)
class Kernel:
    """A relation written as a table of weights, with a column for each class of the target.

    It has a row for each combination of the classes of `sources`, or without those, for each class of this arrow's
    source.
    """

    sources: tuple[str, ...]
    rows: tuple[tuple[float, ...], ...]


Relation = Scores | Expression | Polynomial | Kernel | tuple[Rule, ...]
LINEAR = Expression(read_formula("x"))


@dataclass(frozen=True)
class Label:
    """The relation and the strength of a dependency. Each is None if the label does not give it."""

    relation: Relation | None
    strength: Strength | None


@lru_cache(maxsize=4096)
def arrow_kind(label: str, style: str = "") -> ArrowKind:
    """Tell what kind of arrow this is, from its label and the name of its connector style.

    `properties` and `each` stand for PROPERTIES and PROPERTIES EACH. `none` is an arrow that says nothing.
    """
    if plain(label).startswith("#"):
        return "comment"
    for text in (label, f"{style} {label}"):
        if key(text) == "properties":
            return "properties"
        if key(text) == "propertieseach":
            return "each"
    if key(label) or key(style) in ("dependencies", "dependancies"):
        return "dependency"
    return "none"


@lru_cache(maxsize=4096)
def read_label(label: str) -> Label:
    """Read a dependency's label, which has the form `[DEPENDENCIES] relation [, strength]`."""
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


def without_prefix(label: str) -> str:
    """Return a label as plain text, without the `DEPENDENCIES` or `reparametrization:` that may stand in front."""
    text = plain(label)
    return text[cast(re.Match[str], _PREFIX.match(text)).end() :]


def split_label(label: str) -> tuple[str, Strength | None]:
    """Split a dependency's label into the unparsed text of its relation, and its strength if it has one."""
    text = without_prefix(label)
    match = _STRENGTH.search(text)
    before = text[: match.start()].rstrip() if match else ""
    if match is None or _RULE_GOES_ON.search(before) or key(match[1]) == "cost":
        return text, None
    return before.rstrip(",;").rstrip(), _strength(match[1], read_number(match[2]))


def percentage_spans(label: str, rules: tuple[Rule, ...]) -> list[tuple[int, int]]:
    """Return for each of a label's rules where its percentage starts and ends in the label as it was typed."""
    text = plain(label)
    cursor = len(text) - len(without_prefix(label))
    spans = []
    for rule in rules:
        # Only the white space in a rule's text can differ from that in the label.
        for word in rule.text.removesuffix(rule.percentage).split():
            cursor = text.index(word, cursor) + len(word)
        start = text.index(rule.percentage[:1], cursor)
        for word in rule.percentage.split():
            cursor = text.index(word, cursor) + len(word)
        spans.append((_typed_length(label, start + 1) - 1, _typed_length(label, cursor)) if rule.percentage else (0, 0))
    return spans


def _typed_length(label: str, length: int) -> int:
    """Return how many characters of a label give the first `length` of its plain form, in which `⇒` takes two."""
    return bisect_left(range(len(label)), length, key=lambda end: len(plain(label[:end] + ".")) - 1)


def _strength(name: str, amount: float) -> Strength:
    """Make the strength that was written as `name=amount`. Raise a Fault if it is unknown or out of range."""
    if key(name) not in _MEASURES:
        raise Fault("bad-strength", f"{quoted(name)} is no strength. {suggestion(name, _MEASURES)}")
    measure = cast(Measure, key(name))
    if measure == "noise" and not 0 <= amount <= 1:
        raise Fault("bad-strength", f"noise={amount:g} is out of range. Use 0 (sharp) to 1 (independent).")
    if measure == "correlation" and abs(amount) > 1:
        raise Fault("bad-strength", f"correlation={amount:g} is out of range. Use -1 to 1.")
    return Strength(measure, amount)


def _relation(text: str) -> Relation | None:
    """Read a relation in any of its forms: a table, rules, scores, a polynomial or a formula. Empty text gives None."""
    if not text:
        return None
    if key(text) in ("linear", "+linear"):
        return LINEAR
    if key(text) == "-linear":
        return Expression(read_formula("-x"))
    if match := _TABLE.fullmatch(text):
        sources = split(match[1], "[,;]") if match[1] else []
        return Kernel(tuple(map(unquoted, sources)), _rows(match[2]))
    if has_rules(text):
        return read_rules(text)
    if text.startswith("[") and text.endswith("]"):
        return Scores(read_list(text))
    if match := re.fullmatch(r"polynomial\s*\((.*)\)", text, re.IGNORECASE):
        return Polynomial(read_number(match[1]))
    if match := re.fullmatch(r"cost\s*:(.*)", text, re.IGNORECASE | re.DOTALL):
        return Expression(read_formula(match[1].strip()), is_cost=True)
    if match := re.fullmatch(r"([^\W\d]\w*)\s*->(.*)", text, re.DOTALL):
        return Expression(read_formula(match[2].strip()), own=key(match[1]))
    return Expression(read_formula(text))


def _rows(text: str) -> tuple[tuple[float, ...], ...]:
    """Read the rows of a table such as `[[0.9, 0.1], [0.2, 0.8]]`."""
    if not re.fullmatch(r"\[\s*(?:\[[^\[\]]*\]\s*(?:[,;]\s*)?)+\]", text):
        raise Fault("bad-table", f"I can't read the table {quoted(text)}. Write it like [[0.9, 0.1], [0.2, 0.8]].")
    rows = tuple(tuple(map(read_number, list_items(row))) for row in re.findall(r"\[([^\[\]]*)\]", text))
    if any(number < 0 for row in rows for number in row):
        raise Fault("bad-table", f"The table {quoted(text)} has a negative entry. Write 0 or more.")
    return rows
