"""Tests reading the attribute Value."""

from math import inf

import pytest

from peon.notation.units import convert
from peon.notation.values import ValuePart, read_value
from tests.notation.helpers import refusal


def within(low, high, unit="", **rest):
    return ValuePart(low, high, low_unit=unit, high_unit=unit, **rest)


@pytest.mark.parametrize(
    ("text", "pieces"),
    [
        ("[2, 5] m/s", [within(2, 5, "m/s")]),
        ("[50 km/h, 150 km/h]", [within(50, 150, "km/h")]),
        ("[500 m, 2 km]", [ValuePart(500, 2, low_unit="m", high_unit="km")]),
        ("[10, inf)", [within(10, inf, high_open=True)]),
        ("(−∞; −0,5] °C", [within(-inf, -0.5, "°C", low_open=True)]),
        ("[-\ninf, 0]", [within(-inf, 0)]),
        ("[21, 24] or [0, 6] h", [within(21, 24, "h"), within(0, 6, "h")]),
        ("[1,5]", [within(1, 5)]),
        ("[10%, 20%]", [within(10, 20, "%")]),
        ("[0, 1e3] m/s²", [within(0, 1000, "m/s²")]),
        ("3..7", [within(3, 7, whole=True)]),
        ("3…inf", [within(3, inf, whole=True)]),
        ("4", [within(4, 4, whole=True)]),
        ("2,5 m", [within(2.5, 2.5, "m")]),
        ("5km", [within(5, 5, "km", whole=True)]),
    ],
)
def test_numeric_values(text, pieces):
    assert read_value(text) == tuple(pieces)


@pytest.mark.parametrize("text", ["red", "rain or snow", "3D", "2nd", "infrared", "#ff0000", "(none)", "a – b", "nan"])
def test_text_stays_as_written(text):
    assert read_value(text) == text


@pytest.mark.parametrize(
    "text",
    [
        *("[2, 5", "2, 5]", "[2 5]", "[2, 5, 7]", "]2, 5[", "[O, 5]", "[, 5]", "{2, 5}", "-inf, 5]", "[2, 5] or"),
        *("2-5", "2 – 5 m", "2 to 5", "≥ 5", "7..3", "1.5..3", "1 000", "1.000,5", "[2 m, 5] km", "[0, 1,000]"),
    ],
)
def test_a_mistyped_interval_is_no_text(text):
    assert refusal(read_value, text).startswith("bad-value")


@pytest.mark.parametrize(
    ("number", "unit", "into", "expected"),
    [
        (0.3, "km", "m", 300),
        (36, "km/h", "m/s", 10),
        (1, "mph", "km/h", 1.609344),
        (90, "min", "h", 1.5),
        (32, "°F", "°C", 0),
        (0, "°C", "K", 273.15),
        (5, "‰", "%", 0.5),
        (1, "m/s²", "cm/s^2", 100),
        (1, "turn", "°", 360),
    ],
)
def test_conversions_are_exact(number, unit, into, expected):
    assert convert(number, unit, into) == expected


@pytest.mark.parametrize(("unit", "into"), [("m", "s"), ("lanes", "m"), ("Hz", "rpm"), ("°", "%"), ("2*m", "m")])
def test_what_does_not_convert(unit, into):
    assert refusal(convert, 1, unit, into).startswith("unit-mismatch")
