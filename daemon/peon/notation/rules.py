"""Reads the rules on an arrow, such as `{warm, hot} => not {snow}` or `{rain} => {dark}, 70%`.

A rule forbids combinations of classes, which are the values that a variable can take. With a percentage, it says how
often its right side holds where its left side does, which can also be written `P(dark | rain) = 70%`. Each side has
terms, joined by `and`. The names are only parsed here; they are looked up in the model later.
"""

import re
from dataclasses import dataclass, replace

from peon import limits
from peon.notation.faults import Fault
from peon.notation.shares import WrittenShare, looks_like_share, read_share
from peon.notation.text import split, unquoted
from peon.wording import quoted

_NOT = re.compile(r"(?:not\b(?=[\s{'\"])|[¬!])\s*", re.IGNORECASE)
_OPEN_START = re.compile(r"=>|and\b|∧", re.IGNORECASE)
_OPEN_END = re.compile(r"(?:=>|\band|∧)$", re.IGNORECASE)
_CONDITIONAL_START = re.compile(r"P\s*\(", re.IGNORECASE)
_CONDITIONAL = re.compile(r"P\s*\((.*)\)\s*=\s*([^=]*)", re.IGNORECASE)
_LONGEST_PERCENTAGE = 100


@dataclass(frozen=True)
class RuleTerm:
    """The condition that a variable has one of these classes, or with `negated`, none of them.

    `variable` is None if the term names only classes. `text` is the term as it was written.
    """

    classes: tuple[str, ...]
    variable: str | None
    negated: bool
    text: str


@dataclass(frozen=True)
class Rule:
    """A rule: if all terms on the left hold, all on the right must. `text` is the rule as it was written."""

    left: tuple[RuleTerm, ...]
    right: tuple[RuleTerm, ...]
    text: str
    percentage: str = ""
    """The percentage with its range, with which `text` ends, or "" if there is none."""
    literal: "Rule | None" = None
    """The reading in which that text ends the name of a class, as in `hill => 2,5%`, if braces do not rule it out."""

    def share(self) -> WrittenShare:
        """Read the rule's percentage. Raise a Fault unless it lies between 0 % and 100 %."""
        share = read_share(self.percentage)
        if share.high > 1:
            raise Fault("bad-rule", f"The rule {quoted(self.text)} asks for more than 100 %. Use 0% to 100%.")
        return share


def has_rules(text: str) -> bool:
    """Tell whether a relation consists of rules, by its `=>` or its `P(`."""
    return ("=>" in text and len(split(text, "=>")) > 1) or bool(_CONDITIONAL_START.match(text))


def rule_lines(text: str) -> list[str]:
    """Split text into its rules, which are separated by `;` or by line breaks."""
    return [line for part in split(text, ";") for line in _whole_lines(part)]


def is_percentage(text: str) -> bool:
    """Tell whether a text has the form of a percentage or a range of them, such as `70%` or `60% (50-70%)`."""
    return "%" in text and looks_like_share(text)


def read_rules(text: str) -> tuple[Rule, ...]:
    """Read rules that are separated by `;` or by line breaks."""
    lines = rule_lines(text)
    if len(lines) > limits.RULES:
        raise Fault("limit", f"This arrow has over {limits.RULES:,} rules. Use a table, with 0 for what is forbidden.")
    return tuple(_rule(line) for line in lines)


def _whole_lines(text: str) -> list[str]:
    """Split text into one line for each rule. A line break next to `=>` or `and`, or before a percentage, ends none."""
    rules: list[list[str]] = []
    for line in filter(None, split(text, r"\n")):
        if rules and (_OPEN_END.search(rules[-1][-1]) or _OPEN_START.match(line) or is_percentage(line.lstrip(", "))):
            rules[-1].append(line)
        else:
            rules.append([line])
    return [" ".join(lines) for lines in rules]


def _rule(text: str) -> Rule:
    """Read one rule, with its percentage if it has one."""
    if _CONDITIONAL_START.match(text) and len(split(text, "=>")) == 1:
        match = _CONDITIONAL.fullmatch(text)
        if not match or len(sides := split(match[1], r"\|")) != 2 or not is_percentage(match[2]):
            message = f"The rule {quoted(text)} needs a condition and a percentage."
            raise Fault("bad-rule", f"{message} Write it like P(dark | rain) = 70%.")
        right, left = (tuple(_term(term, text) for term in split(side, r"\band\b|∧|,")) for side in sides)
        return Rule(left, right, text, match[2])
    for comma in re.finditer(",", text):
        if len(text) - comma.end() <= _LONGEST_PERCENTAGE and is_percentage(percentage := text[comma.end() :].strip()):
            rule = _plain_rule(text[: comma.start()].strip())
            literal = None if "{" in rule.right[-1].text else _plain_rule(text)
            return replace(rule, text=text, percentage=percentage, literal=literal)
    return _plain_rule(text)


def _plain_rule(text: str) -> Rule:
    """Read a rule that has a `=>` and no percentage."""
    sides = split(text, "=>")
    if len(sides) != 2:
        raise _unreadable(text, "needs exactly one =>, outside braces")
    left, right = (tuple(_term(term, text) for term in split(side, r"\band\b|∧")) for side in sides)
    return Rule(left, right, text)


def _term(text: str, rule: str) -> RuleTerm:
    """Read one term, such as `not {snow}` or `season != winter`. `rule` is the whole rule, for messages."""
    if "{" in text and len(split(text, r"\bor\b|∨")) > 1:
        message = f"The rule {quoted(rule)} uses or. List the classes of one variable, like {{warm, hot}}"
        raise Fault("bad-rule", f"{message}, or write two rules with ; between them.")
    negated, rest = _without_negation(text)
    variable = None
    parts = split(rest, r"(?<![<>])=")
    if len(parts) == 2 and parts[0]:
        negated_after, rest = _without_negation(parts[1])
        # Each negation turns the meaning round: a `not` after the =, and the ! of !=.
        negated ^= negated_after
        negated ^= parts[0].endswith("!")
        variable = unquoted(parts[0].removesuffix("!"))
    braced = rest.startswith("{") and rest.endswith("}")
    names = split(rest[1:-1], "[,;]") if braced else [rest]
    if any(not name or (name == unquoted(name) and re.search("[{}]", name)) for name in names):
        raise _unreadable(rule, "has an empty side or name, or braces that do not pair up")
    return RuleTerm(tuple(unquoted(name) for name in names), variable, negated, text)


def _without_negation(text: str) -> tuple[bool, str]:
    """Strip each leading `not`, `¬` or `!`. Return whether they negate the rest, and that rest."""
    negated, position = False, 0
    while negation := _NOT.match(text, position):
        negated, position = not negated, negation.end()
    return negated, text[position:]


def _unreadable(text: str, cause: str) -> Fault:
    """Return the Fault for a malformed rule. `cause` continues the sentence that starts with the rule's text."""
    return Fault(
        "bad-rule",
        f"The rule {quoted(text)} {cause}. Write it like {{winter}} and {{night}} => not {{warm, hot}}, "
        "with ; between rules.",
    )
