"""This module writes all that a label file says about one attribute as the text of one cell.

A file can give a value, several values, or bounds. If they all point to one class of the variable, the cell names that
class. Otherwise it keeps them all, so that it is later reported as fitting no single class.
"""

import math
from itertools import pairwise

import numpy as np

from peon.data.frames import UNDEFINED, Bounds, Values
from peon.data.labels import class_code, class_numbers, is_blank
from peon.model.ontology import Variable
from peon.notation.text import matches


def cell_text(values: Values, variable: Variable | None, own_unit: bool = False) -> str | None:
    """Return the cell for these values, or None if they say nothing.

    With `own_unit`, the numbers need not be in the unit of the map, so they are not placed in classes here.
    """
    classes = variable.classes if variable else ()
    texts = [one for one in values if isinstance(one, str) and (one not in UNDEFINED or matches(one, classes))]
    bounds = _joined([one for one in values if isinstance(one, Bounds)])
    if len(texts) + len(bounds) > 1:
        texts = list(dict.fromkeys(text for text in texts if not is_blank(text) or matches(text, classes)))
    if not bounds and len(texts) < 2:
        return texts[0] if texts else None
    if variable is not None and variable.kind == "subset" and not bounds:
        return "+".join(texts)
    if variable is not None and not own_unit:
        fitting = [*(_classes_of(text, variable) for text in texts), *(_classes_in(one, variable) for one in bounds)]
        if len(touched := set.union(*fitting)) == 1 and all(fitting):
            return classes[touched.pop()]
        if not texts and len(bounds) == 1 and not touched:
            # One of its ends then shows the user that the range lies in no class.
            return repr(bounds[0].low if math.isfinite(bounds[0].low) else bounds[0].high)
    return " | ".join([*texts, *map(str, bounds)])


def _joined(bounds: list[Bounds]) -> list[Bounds]:
    """Join a lower and an upper bound into one range. Two ranges stay apart, since either may hold the value."""
    if len(bounds) == 2:
        upper, lower = sorted(bounds, key=lambda one: one.low)
        if upper.low == -math.inf and lower.high == math.inf and lower.low <= upper.high:
            return [Bounds(lower.low, upper.high)]
    return bounds


def _classes_of(text: str, variable: Variable) -> set[int]:
    """Return the classes that a name or a number fits."""
    if (code := class_code(text, variable)) >= 0:
        return {code}
    try:
        number = float(text)
    except ValueError:
        return set()
    return _classes_in(Bounds(number, number), variable) if math.isfinite(number) else set()


def _classes_in(bounds: Bounds, variable: Variable) -> set[int]:
    """Return the classes that hold some number within the bounds."""
    scale = variable.scale
    if scale is None or not scale.stretches:
        named = class_numbers(variable).items()
        return {code for number, code in named if bounds.low <= number <= bounds.high and code >= 0}
    if scale.mixed_units:
        return set(range(len(variable.classes)))
    # The class can change only at the end of a stretch, so those ends and a number between each two show all classes.
    ends = {bounds.low, bounds.high, *(end for _, part in scale.stretches for end in (part.low, part.high))}
    largest = np.finfo(float).max
    points = sorted(min(max(end, -largest), largest) for end in ends if bounds.low <= end <= bounds.high)
    points += [low / 2 + high / 2 for low, high in pairwise(points)]
    with np.errstate(all="ignore"):
        placed = {int(code) for code in scale.place(np.array(points)) if code >= 0}
    # Numbers between the steps of a stretch, and numbers that two classes share, have no place of their own.
    return placed | {code for code, part in scale.stretches if part.low < bounds.high and bounds.low < part.high}
