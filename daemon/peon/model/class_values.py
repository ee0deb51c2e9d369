"""From the `Value` texts of a classification's classes to a checked scale."""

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
    """The scale, or None after an error. A class without a Value has an empty text."""
    before = len(remarks)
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
            values.append(_value(value, texts[position], units, family))
        except Fault as fault:
            remarks.error(fault.code, fault.message, texts[position], position)
            values.append(None)
    scale = _with_ends(Scale(tuple(values), units[0] if units else "", family))
    _check_overlap(scale, names, texts, remarks)
    if len(remarks) > before:
        return None
    for position, part in scale.stretches:
        if family is None and not part.bounded:
            message = (
                f"{quoted(texts[position])} has no end, so sampled values stay empty. "
                "Give it an end, or give the classification a family such as weibull(2, 5)."
            )
            remarks.warning("unbounded", message, texts[position], position)
    return scale


def _value(value: tuple[ValuePart, ...] | str | None, text: str, units: list[str], family: Family | None) -> Value:
    if isinstance(value, tuple):
        return tuple(_stretch(piece, text, units, family) for piece in value)
    if family is not None:
        has = f"the Value {quoted(text)} is no number" if text else "it has no Value"
        raise Fault("needs-value", f"{family.name} can't give this class a share: {has}. Give it one like [2, 5].")
    return value


def _stretch(piece: ValuePart, text: str, units: list[str], family: Family | None) -> Stretch:
    low, high = _converted(piece.low, piece.low_unit, units), _converted(piece.high, piece.high_unit, units)
    if low > high or (low == high and (piece.low_open or piece.high_open or math.isinf(low))):
        mend = "Write the lower end first; a class that wraps round is [21, 24] or [0, 6]."
        raise Fault("bad-value", f"The Value {quoted(text)} holds no number. {mend}")
    step = _converted(1, piece.low_unit, units) - _converted(0, piece.low_unit, units) if piece.whole else 0.0
    if family is not None and family.discrete and piece.whole and step != 1:
        raise Fault("unit-mismatch", f"{family.name} counts whole {units[0]}. Write {quoted(text)} in that unit.")
    if family is not None and not family.discrete and low == high and not step:
        message = f"Under {family.name}, the single number {quoted(text)} never occurs. Write an interval like [2, 3]."
        raise Fault("needs-value", message)
    return Stretch(low, high, not piece.low_open, not piece.high_open, step)


def _converted(number: float, unit: str, units: list[str]) -> float:
    if not unit and len(units) > 1 and number and math.isfinite(number):
        raise Fault("unit-mismatch", f"{number:g} has no unit, and can be in {units[0]} or {units[1]}. Add the unit.")
    return number if not unit or unit == units[0] or math.isinf(number) else convert(number, unit, units[0])


def _with_ends(scale: Scale) -> Scale:
    """`[a, b]` holds b only if that is the highest bound. Under a discrete family, only whole numbers are left."""
    parts = [part for _, part in scale.stretches]
    highest = max((part.high for part in parts), default=0)
    taken = any(part.high == highest and (part.step or part.low == part.high) for part in parts)

    def settle(part: Stretch) -> Stretch:
        if not part.step and part.low < part.high:
            part = replace(part, holds_high=part.holds_high and part.high == highest and not taken)
        return _whole_numbers(part) if scale.family and scale.family.discrete else part

    values = [tuple(map(settle, value)) if isinstance(value, tuple) else value for value in scale.values]
    return replace(scale, values=tuple(values))


def _whole_numbers(part: Stretch) -> Stretch:
    low, high = part.low, part.high
    if math.isfinite(low):
        low = math.ceil(low) if part.holds_low else math.floor(low) + 1
    if math.isfinite(high):
        high = math.floor(high) if part.holds_high else math.ceil(high) - 1
    return Stretch(float(low), float(high), step=1.0)


def _check_overlap(scale: Scale, names: Sequence[str], texts: Sequence[str], remarks: ClassFaults) -> None:
    parts = []
    for position, part in scale.stretches:
        if part.low > part.high:
            message = f"{quoted(texts[position])} holds no whole number, and this family has no others. Widen it."
            remarks.error("needs-value", message, texts[position], position)
        else:
            parts.append((Stretch(*part.reach, True, False) if scale.family and part.step else part, position))
    furthest: tuple[Stretch, int] | None = None
    for part, position in sorted(parts, key=lambda pair: (pair[0].low, not pair[0].holds_low, pair[0].high)):
        if furthest is not None and _overlap(furthest[0], part):
            other = furthest[1]
            whom = "itself" if other == position else f"{quoted(texts[other])} of {names[other]}"
            hint = (
                " Under a family, a whole number stands for itself ± 0.5." if scale.family and _has_steps(scale) else ""
            )
            message = f"The Value {quoted(texts[position])} overlaps {whom}.{hint} Let each end where the next begins."
            remarks.error("overlap", message, texts[position], position)
        if furthest is None or (part.high, part.holds_high) > (furthest[0].high, furthest[0].holds_high):
            furthest = part, position


def _has_steps(scale: Scale) -> bool:
    return any(part.step for _, part in scale.stretches)


def _overlap(first: Stretch, second: Stretch) -> bool:
    if first.low == first.high == second.low == second.high:
        return False  # two classes may well give a simulator the same setting
    return first.high > second.low or (first.high == second.low and first.holds_high and second.holds_low)
