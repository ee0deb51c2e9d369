"""Finding out whose classes a rule names, and which cells break it."""

from dataclasses import dataclass

import numpy as np

from peon.arrays import Flags
from peon.model.grid import Grid
from peon.model.ontology import Variable
from peon.notation.faults import Fault
from peon.notation.rules import Rule, RuleTerm
from peon.notation.text import key, matches, protected
from peon.wording import listed, quoted, suggestion


@dataclass(frozen=True)
class _Reading:
    variable: Variable
    classes: frozenset[int]


def breaking_cells(rule: Rule, grid: Grid) -> Flags:
    """Where the left side holds and the right side does not."""
    terms = rule.left + rule.right
    for side in (rule.left, rule.right):
        _check_words(side, rule, grid)
    readings = [_readings(term, rule, grid) for term in terms]
    on_left = [position < len(rule.left) for position in range(len(terms))]
    for target_on_left in (False, True):
        fitting = [
            [reading for reading in found if (reading.variable is grid.target) == (left == target_on_left)]
            for found, left in zip(readings, on_left, strict=True)
        ]
        if all(fitting):
            readings = fitting
            break
    holds = {True: np.ones((), dtype=bool), False: np.ones((), dtype=bool)}
    for term, found, left in zip(terms, readings, on_left, strict=True):
        if len(found) > 1:
            both = listed((_spelled(reading) for reading in found), "or")
            raise Fault(
                "ambiguous-rule", f"In {quoted(rule.text)}, {term.text} can mean {both}. Write the one you mean."
            )
        named = np.zeros(len(found[0].variable.classes))
        named[list(found[0].classes)] = 1
        holds[left] = holds[left] & (grid.along(found[0].variable, named) != term.negated)
    return holds[True] & ~holds[False]


def _readings(term: RuleTerm, rule: Rule, grid: Grid) -> list[_Reading]:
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
    for variable in grid.axes if doubtful else ():
        for name in variable.classes:
            if key(name) in doubtful:
                message = f"In {quoted(rule.text)}, {quoted(name)} can be one class, or use the word not or and."
                raise Fault("ambiguous-rule", f"{message} Put braces round each class: {{{name}}}.")


def _spelled(reading: _Reading) -> str:
    classes = ", ".join(reading.variable.classes[position] for position in sorted(reading.classes))
    return f"{protected(reading.variable.path)}={{{classes}}}"
