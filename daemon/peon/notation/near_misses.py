"""Works out which rule with a percentage a label such as `rain -> dark 70%` was meant to be.

This is tried only on a label that has an error, so it changes the meaning of no map. The guess is shown, never used.
"""

import re

from peon.notation.faults import Fault
from peon.notation.labels import read_label, without_prefix
from peon.notation.numbers import read_number, written
from peon.notation.rules import is_percentage, rule_lines
from peon.notation.shares import meant_share
from peon.notation.text import split
from peon.wording import quoted

_LONGEST_LABEL, _LONGEST_RULE = 2000, 200
_NUMBER = r"(?:\d+(?:[.,]\d+)?|\.\d+)"
_SIGN = r"(?: ?(?:%|per ?cent\b))"
_RANGE = rf"{_NUMBER}{_SIGN}?(?: ?(?:-|\.\.|to|and|±|\+/?-) ?{_NUMBER}{_SIGN}?)?"
_FIGURE = rf"(?P<figure>\d+/\d+|{_RANGE}(?: ?[(\[]{_RANGE}[)\]])?)"
_HEDGE = r"(?:(?:with|in|at|about|approx\.?|roughly|between|probability|chance|p ?=|~) ?)*"
_CASES = r"(?: (?:of (?:the |all )?(?:time|cases)|probability|chance))?"
_ARROW = r" ?(?:[-=]+>|\bthen\b|\bimplies\b) ?"
_GIVEN = r"(?: ?\| ?| (?:if|when|given|in|during|at) )"
_LAST = rf"(?P<mark> ?[,;:=@(\[] ?| ){_HEDGE}{_FIGURE}{_CASES}[)\]]?"
_FORMS = [
    re.compile(form, re.IGNORECASE)
    for form in (
        rf"P[a-z]* ?[(\[](?P<right>.+?)(?:{_GIVEN}| ?/ ?)(?P<left>.+?)[)\]](?P<mark> ?(?:==?|[,:~≈]|is)? ?){_FIGURE}",
        rf"(?:if )?(?P<left>.+?){_ARROW}(?P<right>.+?){_LAST}",
        rf"(?:if )?(?P<left>.+?){_ARROW}{_FIGURE} (?P<right>.+)",
        rf"{_FIGURE}[,:]? (?P<left>.+?){_ARROW}(?P<right>.+)",
        rf"{_FIGURE} of (?:all |the )?(?P<left>.+?) (?:is|are|have|has) (?:at |in )?(?P<right>.+)",
        rf"{_FIGURE} (?:are |is )?(?P<right>.+?){_GIVEN}(?P<left>.+)",
        rf"(?P<right>.+?) {_FIGURE}{_GIVEN}(?P<left>.+)",
        rf"(?:(?:if|when|given|in|at) )?(?P<left>.+?)[,:] {_FIGURE} (?:are |is )?(?P<right>.+)",
        rf"(?P<right>.+?){_GIVEN}(?P<left>.+?){_LAST}",
    )
]
_STRENGTH = re.compile(r"[,;]? ?\b(?:noise|beta) ?[=:] ?\d*[.,]?\d+", re.IGNORECASE)
_TERM = re.compile(r"(not )?(?:([^{}=]+?) ?= ?)?(?:\{([^{}]+)\}|(\w[\w ]*(?:-[\w ]+)*))", re.IGNORECASE)


def explained(fault: Fault, label: str) -> Fault:
    """Return a Fault that shows the right form if the label is nearly a rule with a percentage, or else `fault`."""
    if fault.code in ("limit", "ambiguous-rule") or len(label) > _LONGEST_LABEL or _has_right_form(label):
        return fault
    text = re.sub(r";(?=[\d.,\s]+%\s*(?:;|$))", ",", without_prefix(label))
    lines = rule_lines(text)
    meant = [line if _has_right_form(line, plain_too=False) else _meant_rule(line) for line in lines]
    if not any(meant):
        return fault
    rules = "; ".join(rule or line for rule, line in zip(meant, lines, strict=True))
    if rules == "; ".join(rule_lines(without_prefix(label))):
        return fault
    return Fault("bad-rule", f"I can't read {quoted(label)}. For a percentage on a rule, write {quoted(rules, 400)}.")


def _has_right_form(text: str, plain_too: bool = True) -> bool:
    """Tell whether a text reads as rules with percentages. With `plain_too`, rules that end in a brace count too."""
    try:
        rules = read_label(text).relation
    except Fault:
        return False
    return isinstance(rules, tuple) and all(
        rule.percentage or (plain_too and rule.text.endswith("}")) for rule in rules
    )


def _meant_rule(line: str) -> str | None:
    """Rewrite one line in the right form, with the user's own names, or return None if it is no near miss."""
    line = _STRENGTH.sub("", " ".join(line.split())).rstrip(".")
    for form in _FORMS if len(line) <= _LONGEST_RULE else ():
        if not (match := form.fullmatch(line)):
            continue
        left, right, figure = _side(match["left"]), _side(match["right"]), match["figure"]
        # A bare number may be the end of a name, as in `lane 2`, unless something sets it apart.
        apart = match.groupdict().get("mark", "").strip() or match["right"].endswith("}") or form is _FORMS[0]
        if left and right and (apart or re.search("%|cent", figure)) and (percentage := _percentage(figure)):
            if form is _FORMS[0]:
                return re.sub(r"\{(\w+)\}", r"\1", f"P({right} | {left}) = {percentage}")
            return f"{left} => {right}, {percentage}"
    return None


def _side(text: str) -> str | None:
    """Write one side of a rule with braces round its classes, or return None if it does not consist of names."""
    terms = []
    for term in split(text.strip(" ,"), r"\band\b|&+"):
        if not (match := _TERM.fullmatch(term)):
            return None
        negation, variable, braced, bare = match.groups("")
        terms.append(f"{negation}{variable}{'=' * bool(variable)}{{{braced or bare.replace(' or ', ', ')}}}")
    return " and ".join(terms)


def _percentage(figure: str) -> str | None:
    """Write a figure such as `0.7`, `70` or `50 to 70 percent` as a percentage. Numbers up to 1 count as fractions."""
    if is_percentage(figure):
        return figure
    try:
        if "/" in figure and "+" not in figure:
            return f"{100 * read_number(figure):.4g}%"
        if not re.search("%|cent", figure):
            if all(read_number(number) <= 1 for number in re.findall(_NUMBER, figure)):
                figure = re.sub(_NUMBER, lambda number: written(100 * read_number(number[0])), figure)
            figure += "%"
    except Fault:
        return None
    return meant_share(figure)
