"""This module reads the `Value` attributes of a classification's classes into a scale, and checks them.

A scale holds the value of each class. A numeric value consists of stretches, each of which is an interval, a run of
evenly spaced numbers, or one number. `units` lists the units in the order written, and all numbers are converted to the
first. A family is a named distribution, such as weibull(2, 5), that gives the classes their probabilities.
"""

import math
from collections.abc import Sequence
from dataclasses import replace

from peon.model.remarks import ClassFaults
from peon.model.scale import Scale, Stretch, Value
from peon.notation.families import Family
from peon.notation.faults import Fault
from peon.notation.units import convert
from peon.notation.values import ValuePart, read_value
from peon.wording import quoted


def read_scale(names: Sequence[str], texts: Sequence[str], family: Family | None, remarks: ClassFaults) -> Scale | None:
    """Read one Value text for each class into a scale, or return None after adding an error to `remarks`.

    A class without a Value has an empty text.
    """
    earlier_remarks = len(remarks)
    read: list[tuple[ValuePart, ...] | str | None] = []
    for position, text in enumerate(texts):
        try:
            read.append(read_value(text) if text else None)
        except Fault as fault:
            remarks.error(fault.code, fault.message, text, position)
            read.append(())
    pieces = [piece for value in read if isinstance(value, tuple) for piece in value]
    units = list(dict.fromkeys(unit for piece in pieces for unit in (piece.low_unit, piece.high_unit) if unit))
    values: list[Value] = []
    for position, value in enumerate(read):
        try:
            values.append(_checked_value(value, texts[position], units, family))
        except Fault as fault:
            remarks.error(fault.code, fault.message, texts[position], position)
            values.append(None)
    scale = _settle_ends(Scale(tuple(values), units[0] if units else "", family, mixed_units=len(units) > 1))
    _check_overlap(scale, names, texts, remarks)
    if len(remarks) > earlier_remarks:
        return None
    for position, part in scale.stretches:
        if family is None and not part.bounded:
            message = (
                f"{quoted(texts[position])} has no end, so sampled values stay empty. "
                "Give it an end, or give the classification a family such as weibull(2, 5)."
            )
            remarks.warning("unbounded", message, texts[position], position)
    return scale


def _checked_value(
    value: tuple[ValuePart, ...] | str | None, text: str, units: list[str], family: Family | None
) -> Value:
    """Turn one class's parsed Value into stretches. A text or no value is kept, but is a Fault under a family."""
    if isinstance(value, tuple):
        return tuple(_stretch(piece, text, units, family) for piece in value)
    if family is not None:
        has = f"the Value {quoted(text)} is no number" if text else "it has no Value"
        raise Fault("needs-value", f"{family.name} can't give this class a share: {has}. Give it one like [2, 5].")
    return value


def _stretch(piece: ValuePart, text: str, units: list[str], family: Family | None) -> Stretch:
    """Convert one part of a Value to a stretch. Raise a Fault if it is empty or does not suit the family."""
    low, high = _converted(piece.low, piece.low_unit, units), _converted(piece.high, piece.high_unit, units)
    if low > high or (low == high and (piece.low_open or piece.high_open or math.isinf(low))):
        mend = "Write the lower end first; a class that wraps round is [21, 24] or [0, 6]."
        raise Fault("bad-value", f"The Value {quoted(text)} holds no number. {mend}")
    step = 0.0
    if piece.whole:
        step = _converted(1, piece.low_unit, units) - _converted(0, piece.low_unit, units)
    if family is not None and family.discrete and piece.whole and step != 1:
        raise Fault("unit-mismatch", f"{family.name} counts whole {units[0]}. Write {quoted(text)} in that unit.")
    if family is not None and not family.discrete and low == high and not step:
        message = f"Under {family.name}, the single number {quoted(text)} never occurs. Write an interval like [2, 3]."
        raise Fault("needs-value", message)
    return Stretch(low, high, not piece.low_open, not piece.high_open, step)


def _converted(number: float, unit: str, units: list[str]) -> float:
    """Convert a number from `unit` to the first of `units`. Raise a Fault if a missing unit leaves it ambiguous."""
    if not unit and len(units) > 1 and number and math.isfinite(number):
        raise Fault("unit-mismatch", f"{number:g} has no unit, and can be in {units[0]} or {units[1]}. Add the unit.")
    if not unit or unit == units[0] or math.isinf(number):
        return number
    return convert(number, unit, units[0])


def _settle_ends(scale: Scale) -> Scale:
    """Return the scale with each shared bound given to one class, so that `[0, 2]` and `[2, 5]` do not overlap.

    An interval `[a, b]` holds b only if that is the highest bound, and no single or whole number claims it. Under a
    discrete family, only whole numbers are left.
    """
    parts = [part for _, part in scale.stretches]
    highest = max((part.high for part in parts), default=0)
    highest_is_taken = any(part.high == highest and (part.step or part.low == part.high) for part in parts)

    def settle(part: Stretch) -> Stretch:
        """Decide whether this stretch holds its upper end, and narrow it to whole numbers if the family is discrete."""
        if not part.step and part.low < part.high:
            part = replace(part, holds_high=part.holds_high and part.high == highest and not highest_is_taken)
        return _whole_numbers(part) if scale.family and scale.family.discrete else part

    values = [tuple(map(settle, value)) if isinstance(value, tuple) else value for value in scale.values]
    return replace(scale, values=tuple(values))


def _whole_numbers(part: Stretch) -> Stretch:
    """Return the run of whole numbers that lie in a stretch. If there are none, its `low` is above its `high`."""
    low, high = part.low, part.high
    if math.isfinite(low):
        low = math.ceil(low) if part.holds_low else math.floor(low) + 1
    if math.isfinite(high):
        high = math.floor(high) if part.holds_high else math.ceil(high) - 1
    return Stretch(float(low), float(high), step=1.0)


def _check_overlap(scale: Scale, names: Sequence[str], texts: Sequence[str], remarks: ClassFaults) -> None:
    """Report the stretches that overlap an earlier one, and those that a discrete family has left empty."""
    parts = []
    for position, part in scale.stretches:
        if part.low > part.high:
            message = f"{quoted(texts[position])} holds no whole number, and this family has no others. Widen it."
            remarks.error("needs-value", message, texts[position], position)
        elif scale.family and part.step:
            parts.append((Stretch(*part.reach, holds_low=True, holds_high=False), position))
        else:
            parts.append((part, position))
    # Going up the scale, each stretch need only be compared with the one that has reached furthest so far.
    furthest: tuple[Stretch, int] | None = None
    for part, position in sorted(parts, key=lambda pair: (pair[0].low, not pair[0].holds_low, pair[0].high)):
        if furthest is not None and _overlap(furthest[0], part):
            other = furthest[1]
            whom = "itself" if other == position else f"{quoted(texts[other])} of {names[other]}"
            hint = ""
            if scale.family and _has_steps(scale):
                hint = " Under a family, a whole number stands for itself ± 0.5."
            message = f"The Value {quoted(texts[position])} overlaps {whom}.{hint} Let each end where the next begins."
            remarks.error("overlap", message, texts[position], position)
        if furthest is None or (part.high, part.holds_high) > (furthest[0].high, furthest[0].holds_high):
            furthest = part, position


def _has_steps(scale: Scale) -> bool:
    """Tell whether any stretch of the scale is a run of evenly spaced numbers."""
    return any(part.step for _, part in scale.stretches)


def _overlap(first: Stretch, second: Stretch) -> bool:
    """Tell whether two stretches overlap, given that `first` starts no later than `second`."""
    if first.low == first.high == second.low == second.high:
        return False  # two classes may well give a simulator the same setting
    return first.high > second.low or (first.high == second.low and first.holds_high and second.holds_low)
