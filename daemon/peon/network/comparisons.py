"""This module reads one comparison of a condition, such as `wind=calm,light`, `wind != calm` or `wind > 20 m/s`.

A variable is a property in the model, and its classes are the values that it can take. A reference names a variable,
perhaps in one numbered instance, as `person[2]/age` does. A count also takes a range, such as `1..3`. A subset is a
variable that selects some of its children: `a+b` asks for both, and `(none)` for no child.
"""

import math
import re
from collections.abc import Sequence

from peon.errors import InputError
from peon.model.ontology import Ontology
from peon.model.scale import Stretch
from peon.network.clauses import Clause, Condition, bounded, negated, numbers_of, other_classes
from peon.network.references import ABSENT, NONE, Reference, find_reference
from peon.notation.faults import Fault
from peon.notation.numbers import DECIMAL, read_number
from peon.notation.text import key, matches, split, unquoted
from peon.notation.units import AmbiguousUnit, convert, is_unit
from peon.wording import listed, quoted, suggestion

_COUNT_RANGE = re.compile(r"(\d{1,9})\s*\.\.\s*(\d{1,9})")
_QUANTITY = re.compile(rf"({DECIMAL})\s*([^<>]*)")
_ORDER_SIGN = re.compile(r"[<>]=?")

_Bound = tuple[str, str]
"""A sign such as `>=`, and the text of the quantity with which it compares the variable."""


def read_comparison(ontology: Ontology, text: str) -> Clause:
    """Read one comparison of any kind, or raise the InputError that fits its sign. A name wins over a sign in it."""
    try:
        return read_classes(ontology, text)
    except InputError:
        first_sign = re.search("!=|[<>=]", text)
        if first_sign is None:
            raise
        errors: dict[str, InputError] = {}
        for signs, read in ((("!=",), _read_unequal), (("<", ">"), _read_bounds)):
            if any(sign in text for sign in signs):
                try:
                    return read(ontology, text)
                except InputError as error:
                    errors |= dict.fromkeys(signs, error)
        if first_sign[0] in errors:
            raise errors[first_sign[0]] from None
        raise


def read_classes(ontology: Ontology, text: str, sign: str = "=") -> Condition:
    """Read the variable before a sign and the classes after it, and raise InputError unless that has one meaning.

    Names may hold `=` and commas themselves, so each way to split the text is tried.
    """
    readings, errors = set(), []
    for found in re.finditer(sign, text):
        try:
            reference = find_reference(ontology, text[: found.start()])
        except InputError as error:
            errors.append(error)
            continue
        rest = text[found.end() :]
        for names in ([rest], split(rest, ",")):
            try:
                readings.add(named_classes(reference, names))
            except InputError as error:
                errors.insert(0, error)
    if len(readings) > 1:
        raise InputError(
            f"{quoted(text)} can mean {listed(sorted(map(str, readings)), 'or')}. Put each name in 'quotes'."
        )
    if not readings:
        mend = "Write VAR=CLASS[,CLASS], VAR != CLASS or VAR > NUMBER UNIT."
        raise errors[0] if errors else InputError(f"The condition {quoted(text)} has no =. {mend}")
    return readings.pop()


def named_classes(reference: Reference, names: Sequence[str]) -> Condition:
    """Build the condition that the variable has one of the named classes, ranges or sets of children."""
    variable = reference.variable
    if not names:
        raise InputError(f"The condition on {reference.path} names no class. Use {listed(reference.classes, 'or')}.")
    options: set[tuple[int, ...]] = set()
    absent = False
    for name in names:
        # A class's own name wins over any special meaning of the same text.
        word = "" if matches(name, variable.classes) else key(name)
        if word == ABSENT and variable.scopes and None not in reference.numbers:
            absent = True
        elif word == NONE and variable.kind == "subset":
            options.add(())
        elif word and variable.kind == "subset":
            children = {_class_index(reference, child) for child in split(name, r"\+")}
            options.add(tuple(sorted(children)))
        elif variable.kind == "count" and (ends := _COUNT_RANGE.fullmatch(word)):
            lowest, highest = int(ends[1]), int(ends[2])
            inside = [(at,) for at, count in enumerate(variable.numbers) if lowest <= count <= highest]
            options.update(inside or [(_class_index(reference, name),)])
        else:
            options.add((_class_index(reference, name),))
    return Condition(reference, tuple(sorted(options)), absent)


def _class_index(reference: Reference, name: str) -> int:
    """Return the index of the class with this name, and raise InputError if none or several match."""
    classes = reference.variable.classes
    found = matches(name, classes) or matches(unquoted(name), classes)
    if len(found) > 1:
        raise InputError(f"{quoted(name)} can mean {listed((classes[at] for at in found), 'or')}. Spell it exactly.")
    if not found:
        mend = suggestion(name, reference.classes)
        if reference.variable.scale and reference.variable.scale.stretches and _QUANTITY.fullmatch(name.strip()):
            mend += f" For its concrete values, write a comparison like {reference.path} >= {name.strip()}."
        raise InputError(f"{quoted(name)} is no class of {reference.path}. {mend}")
    return found[0]


def _read_unequal(ontology: Ontology, text: str) -> Clause:
    """Read `VAR != CLASS[,CLASS]`, which holds where the variable occurs and has another class."""
    named = read_classes(ontology, text, "!=")
    reference = named.reference
    if reference.variable.kind == "subset":
        if reference.variable.scopes:
            raise InputError(
                f"{reference.path} can have several children at once, so != is unclear. Write not {named}."
            )
        return negated(named)
    if not other_classes(named):
        raise InputError(f"{quoted(text)} leaves no class of {reference.path}. Name fewer classes.")
    return Condition(reference, other_classes(named))


def _read_bounds(ontology: Ontology, text: str) -> Clause:
    """Read `VAR > NUMBER`, `NUMBER < VAR` or `NUMBER < VAR < NUMBER`, with any of the four signs of order."""
    signs = list(_ORDER_SIGN.finditer(text))
    first, last = signs[0], signs[-1]
    before, after = text[: first.start()].strip(), text[last.end() :].strip()
    turned = (first[0].translate(str.maketrans("<>", "><")), before)
    forms: list[tuple[str, list[_Bound]]] = [(text[: last.start()], [(last[0], after)])]
    if _QUANTITY.fullmatch(before):
        forms.append((text[first.end() :], [turned]))
        if first is not last:
            forms.append((text[first.end() : last.start()], [turned, (last[0], after)]))
    errors = []
    for name, bounds in forms:
        try:
            reference = find_reference(ontology, name.strip().removesuffix(":value"))
        except InputError as error:
            errors.append(error)
        else:
            return _within_bounds(reference, bounds)
    raise errors[-1]


def _within_bounds(reference: Reference, bounds: Sequence[_Bound]) -> Clause:
    """Build the clause that a variable's value keeps one or two bounds, or raise InputError if that can't be told."""
    variable, scale = reference.variable, numbers_of(reference.variable)
    if lacking := [variable.classes[at] for at, value in enumerate(scale.values) if not isinstance(value, tuple)]:
        example = Condition(reference, ((len(variable.classes) - 1,),))
        raise InputError(
            f"I can't compare {reference.path} with < or >: there is no numeric Value on {listed(lacking, most=6)}. "
            f"Name its classes, as in {example}, or give each a Value like [2, 5]."
        )
    unit = max(match[2] if (match := _QUANTITY.fullmatch(quantity)) else "" for _, quantity in bounds)
    ends = {sign[0]: (_number(reference, sign, quantity, unit), "=" in sign) for sign, quantity in bounds}
    (low, holds_low), (high, holds_high) = ends.get(">", (-math.inf, False)), ends.get("<", (math.inf, False))
    if len(ends) < len(bounds) or low > high:
        raise InputError(f"The bounds on {reference.path} make no range. Write it like 2 < {reference.path} <= 5.")
    interval = Stretch(low, high, holds_low, holds_high)
    inside, outside = scale.sides(interval)
    for index, part in scale.stretches:
        if inside[index] and outside[index] and not part.bounded and scale.family is None:
            raise InputError(
                f"I can't tell how much of {Condition(reference, ((index,),))} lies beyond a threshold inside it: its "
                "Value has no end. Give it an end, or give the classification a family such as weibull(2, 5)."
            )
    return bounded(reference, interval)


def _number(reference: Reference, sign: str, quantity: str, shared_unit: str) -> float:
    """Read a number with its unit, and convert it to the variable's unit. `sign` is for messages.

    A number without a unit takes the `shared_unit`, which is that of the other bound, as in `18 < wind < 36 km/h`.
    """
    scale, match = numbers_of(reference.variable), _QUANTITY.fullmatch(quantity)
    if match is None or (match[2] and not is_unit(match[2])):
        ends = [end for _, part in scale.stretches for end in (part.low, part.high) if math.isfinite(end)] or [0]
        mend = f"Write a number, as in {reference.path} {sign} {ends[len(ends) // 2]:g} {scale.unit}".strip()
        for at in matches(unquoted(quantity), reference.variable.classes)[:1]:
            beyond = range(at + 1, len(scale.values)) if ">" in sign else range(at)
            classes = sorted([*beyond, at] if "=" in sign else beyond) or [at]
            mend += f", or name the classes, as in {Condition(reference, tuple((one,) for one in classes))}"
        raise InputError(f"{sign} compares {reference.path} with a number, and {quoted(quantity)} is none. {mend}.")
    unit, right = match[2] or shared_unit, f"{reference.path} {sign} {match[1]} {scale.unit}".strip()
    try:
        number = read_number(match[1]) + 0.0
    except Fault as fault:
        raise InputError(fault.message) from None
    if not unit and scale.mixed_units:
        raise InputError(f"The classes of {reference.path} use several units, so {match[1]} needs one, as in {right}.")
    if unit in ("", scale.unit):
        return number
    try:
        return convert(number, unit, scale.unit)
    except AmbiguousUnit as fault:
        raise InputError(fault.message) from None
    except Fault:
        own = f"are in {scale.unit}, and I can't convert {quoted(unit)} to that" if scale.unit else "have no unit"
        raise InputError(f"The values of {reference.path} {own}. Write it like {right}.") from None
