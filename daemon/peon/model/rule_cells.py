"""This module finds the combinations of classes in which each side of a rule such as `{rain} => {wet}` holds.

Each side of a rule consists of terms, and each term names some classes. A term need not say whose classes they are, so
it can have several readings. A cell is one combination of classes in the grid, which has an axis for each source of the
rule's target and a last one for the target.
"""

from dataclasses import dataclass
from functools import reduce

import numpy as np

from peon.arrays import Flags
from peon.model.grid import Grid
from peon.model.ontology import Variable
from peon.notation.faults import Fault
from peon.notation.rules import Rule, RuleTerm
from peon.notation.text import key, matches, protected
from peon.wording import listed, quoted, suggestion

_VAGUE_NAMES = ("yes", "no", "none", "true", "false", "on", "off", "other", "low", "medium", "high")


@dataclass(frozen=True)
class _Reading:
    """One meaning that a term can have: a variable, and the indexes of the classes named."""

    variable: Variable
    classes: frozenset[int]


@dataclass(frozen=True, eq=False)
class Side:
    """One side of a rule: the cells in which it holds, and what it says in plain words."""

    holds: Flags
    words: str


def as_meant(rule: Rule, grid: Grid) -> Rule:
    """Return the rule without its percentage if that is really the end of a class's name, as in `hill => 2,5%`."""
    if rule.literal and any(matches(rule.literal.right[-1].classes[0], variable.classes) for variable in grid.axes):
        return rule.literal
    return rule


def rule_sides(rule: Rule, grid: Grid) -> tuple[Side, Side]:
    """Lay out the rule's left side and its right side. Raise a Fault if a term has no reading, or several."""
    terms = rule.left + rule.right
    for side in (rule.left, rule.right):
        _check_words(side, rule, grid)
    readings = [_readings(term, rule, grid) for term in terms]
    on_left = [position < len(rule.left) for position in range(len(terms))]
    readings = _prefer_target_on_one_side(readings, on_left, grid)
    parts = []
    for term, found in zip(terms, readings, strict=True):
        if len(found) > 1:
            both = listed((_spelled(reading) for reading in found), "or")
            raise Fault(
                "ambiguous-rule", f"In {quoted(rule.text)}, {term.text} can mean {both}. Write the one you mean."
            )
        named = np.zeros(len(found[0].variable.classes))
        named[list(found[0].classes)] = 1
        parts.append(Side(grid.along(found[0].variable, named) != term.negated, _words(found[0], term, grid)))
    return _all_of(parts[: len(rule.left)]), _all_of(parts[len(rule.left) :])


def _all_of(parts: list[Side]) -> Side:
    """Join the terms of one side, which must all hold."""
    return Side(reduce(np.logical_and, (part.holds for part in parts)), " and ".join(part.words for part in parts))


def _words(reading: _Reading, term: RuleTerm, grid: Grid) -> str:
    """Say a term in plain words, such as `rain or snow`. The variable is named where its classes would not be clear."""
    names = [reading.variable.classes[position] for position in sorted(reading.classes)]
    words = listed(names, "or")
    if term.negated:
        words = f"not {words}" if len(names) == 1 else f"neither {listed(names, 'nor')}"
    elsewhere = {name for variable in grid.axes if variable is not reading.variable for name in variable.classes}
    if any(name in elsewhere or not name[:1].isalpha() or key(name) in _VAGUE_NAMES for name in names):
        return f"{reading.variable.name} {'is' if term.negated else '='} {words}"
    return words


def _prefer_target_on_one_side(readings: list[list[_Reading]], on_left: list[bool], grid: Grid) -> list[list[_Reading]]:
    """Narrow each term's readings so that one side of the rule is about the target, and the other about sources.

    The target is tried on the right first. If neither way leaves every term a reading, all readings are kept.
    """
    for target_on_left in (False, True):
        fitting = [
            [reading for reading in found if (reading.variable is grid.target) == (left == target_on_left)]
            for found, left in zip(readings, on_left, strict=True)
        ]
        if all(fitting):
            return fitting
    return readings


def _readings(term: RuleTerm, rule: Rule, grid: Grid) -> list[_Reading]:
    """List a reading for each variable with all the term's classes. Raise a Fault if a name is unknown or unclear."""
    variables = [grid.find(term.variable, with_target=True)] if term.variable else list(grid.axes)
    readings = []
    for variable in variables:
        found = [matches(name, variable.classes) for name in term.classes]
        if all(found):
            if unclear := next((positions for positions in found if len(positions) > 1), None):
                both = listed((variable.classes[position] for position in unclear), "or")
                raise Fault("ambiguous-rule", f"In {quoted(rule.text)}, {term.text} can mean {both}. Spell it exactly.")
            readings.append(_Reading(variable, frozenset(positions[0] for positions in found)))
    if readings:
        return readings
    known = [name for variable in variables for name in variable.classes]
    unknown = next((name for name in term.classes if not matches(name, known)), None)
    if unknown is None:
        message = f"In {quoted(rule.text)}, {term.text} mixes the classes of several variables."
        raise Fault("bad-rule", f"{message} Give each variable its own braces, joined by and.")
    owners = listed((variable.name for variable in variables), "or")
    message = f"In {quoted(rule.text)}, {quoted(unknown)} is no class of {owners}."
    raise Fault("unknown-class", f"{message} {suggestion(unknown, known)}")


def _check_words(side: tuple[RuleTerm, ...], rule: Rule, grid: Grid) -> None:
    """Refuse `not set` or `rain and snow` without braces, if that is also the name of a class."""
    runs = [side[start : start + length] for start in range(len(side)) for length in (1, 2, 3)]
    doubtful = {key(" and ".join(term.text for term in run)) for run in runs if len(run) > 1 or run[0].negated}
    if not doubtful:
        return
    for variable in grid.axes:
        for name in variable.classes:
            if key(name) in doubtful:
                message = f"In {quoted(rule.text)}, {quoted(name)} can be one class, or use the word not or and."
                raise Fault("ambiguous-rule", f"{message} Put braces round each class: {{{name}}}.")


def _spelled(reading: _Reading) -> str:
    """Write a reading as a term that leaves no doubt, in the form `path={a, b}`."""
    classes = ", ".join(reading.variable.classes[position] for position in sorted(reading.classes))
    return f"{protected(reading.variable.path)}={{{classes}}}"
