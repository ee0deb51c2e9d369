"""Units mean what engineers mean by them. The factors are those of the units' definitions."""

import pytest

from peon.notation.units import AmbiguousUnit, convert
from tests.models import model


@pytest.mark.parametrize(
    ("unit", "into", "one"),
    [
        ("Grad", "°", 1),
        ("Grad", "K", 274.15),
        ("mt", "kg", 1000),
        ("t", "kg", 1000),
        ("C", "F", 33.8),
        ("degrees Celsius", "K", 274.15),
        ("°C/h", "K/min", 1 / 60),
        ("kph", "KM/H", 1),
        ("kt", "km/h", 1.852),
        ("kn", "kph", 1.852),
        ("kN", "N", 1000),
        ("MPH", "kmh", 1.609344),
        ("NM", "m", 1852),
        ("nm", "µm", 0.001),
        ("Nm", "J", 1),
        ("g", "m/s2", 9.80665),
        ("g", "kg", 0.001),
        ("klx", "Lux", 1000),
        ("mb", "hPa", 1),
        ("ms-1", "km/h", 3.6),
        ("ms", "s", 0.001),
        ("1/km", "1/m", 0.001),
        ("in/hr", "mm/h", 25.4),
        ("W m-2", "kW/m²", 0.001),
        ("ton/h", "ton/d", 24),
    ],
)
def test_meanings(unit, into, one):
    assert convert(1, unit, into) == pytest.approx(one, rel=1e-9)


@pytest.mark.parametrize(
    ("unit", "other"), [("ton", "kg"), ("nm", "km"), ("mil", "mm"), ("mil", "°"), ("gal", "l"), ("grad", "rad")]
)
def test_what_is_ambiguous_is_refused_on_either_side(unit, other):
    for pair in ((unit, other), (other, unit)):
        with pytest.raises(AmbiguousUnit, match=f"“{unit}” can mean"):
            convert(1, *pair)


@pytest.mark.parametrize(
    ("unit", "digest"),
    [("ton", "92572674fe92"), ("Grad", "1383e4a83fba"), ("nm", "84df6be77d92"), ("mil", "514c1eb515b8")],
)
def test_a_map_in_one_such_unit_keeps_its_digest(unit, digest):
    assert model(f"x\n  a | Value = [0, 1] {unit}\n  b | Value = [1, 2] {unit}").digest[:12] == digest
