"""Lists what engineers mean by the names of units, where the library Pint would not know them or mean something else.

A name can have several meanings, in Pint's words. The unit on the other side of a conversion mostly leaves just one:
`g` is a gram beside `kg`, and gravity beside `m/s²`. Where it leaves several, as with `ton`, the name is ambiguous.
"""


def _table(meanings: dict[str, str]) -> dict[str, tuple[str, ...]]:
    """Turn names, separated by spaces, and their meanings, separated by commas, into the meanings of each name."""
    return {name: tuple(meant.split(", ")) for names, meant in meanings.items() for name in names.split()}


EXACT = _table(
    {
        "C": "degC, coulomb",
        "F": "degF, farad",
        "c": "degC",
        "f": "degF",
        "k": "kelvin",
        "g": "gram, standard_gravity",
        "G": "standard_gravity, gauss",
        "Grad GRAD": "degree, degC",
        "grad": "degree, grade, degC",
        "nm": "nanometer, nautical_mile",
        "NM": "nautical_mile",
        "Nm": "newton * meter",
        "ms": "millisecond, meter / second",
        "mb": "millibar",
        "PS": "metric_horsepower",
        "gr": "gram, grain",
    }
)
"""Names whose letter case matters. Pint's own meaning does not count for them."""

CASELESS = _table(
    {
        "kph kmh kmph": "kilometer / hour",
        "mph": "mile / hour",
        "mps": "meter / second",
        "mmh": "millimeter / hour",
        "fps": "foot / second, hertz",
        "kt": "knot, kilotonne",
        "kts knot knots knoten": "knot",
        "mt": "tonne, meter",
        "ton tons": "tonne, short_ton, long_ton",
        "tonne tonnes tonnen": "tonne",
        "cwt": "hundredweight, long_hundredweight",
        "gal gallon gallons": "gallon, imperial_gallon",
        "pt pint pints": "pint, imperial_pint",
        "hp horsepower": "horsepower, metric_horsepower",
        "mil mils": "thou, mile, milliradian, mil",
        "mi mile miles sm": "mile",
        "nmi": "nautical_mile",
        "km": "kilometer",
        "meter meters metre metres": "meter",
        "cm": "centimeter",
        "ft feet": "foot",
        "in inch inches": "inch",
        "kg": "kilogram",
        "lb lbs": "pound",
        "sec secs second seconds": "second",
        "min mins minute minutes": "minute",
        "hr hrs hour hours std": "hour",
        "deg degree degrees": "degree",
        "gon": "grade",
        "celsius centigrade degc": "degC",
        "fahrenheit fahr degf": "degF",
        "kelvin degk": "kelvin",
        "lux lx": "lux",
        "klux klx": "kilolux",
        "hpa": "hectopascal",
        "kpa": "kilopascal",
        "mbar": "millibar",
        "inhg": "inch_Hg",
        "hz": "hertz",
        "rpm": "rpm",
        "pct percent prozent": "percent",
    }
)
"""Names in any letter case. Pint's own meaning does not count for them either."""

SHOUTED = _table({"m": "meter", "mm": "millimeter", "s": "second", "h": "hour", "kn": "knot"})
"""Names that files also write in capitals, where Pint's meaning counts too: `kN` is a force."""

SCALES = frozenset({"bft", "beaufort", "okta", "oktas", "octa", "octas"})
"""Names of scales, which are units but convert into no other."""

PREFIXED = frozenset(
    "meter gram second ampere volt watt watt_hour ampere_hour joule calorie electron_volt newton pascal bar hertz lux "  # noqa: SIM905
    "lumen candela liter kelvin ohm siemens farad henry tesla coulomb radian mole gray sievert byte bit".split()
)
"""The units that take a prefix. Pint puts one before any name, and so finds a unit in nearly every short word."""

BELOW_A_MILLIMETRE = frozenset({"µm", "μm", "um", "micron", "microns", "micrometer", "micrometre", "mm", "pm", "Å"})
"""Beside these, `nm` is no nautical mile."""
