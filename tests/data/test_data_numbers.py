"""Numbers in data are converted into the map's unit or refused, and codes for missing values get no class."""

import numpy as np
import polars as pl
import pytest

from peon.data import MISSING, UNKNOWN, read_data
from peon.data.quantities import converted
from peon.errors import InputError
from peon.notation.units import convert
from tests.models import model

MODEL = model("""
    speed
      slow | Value = [0, 36] km/h
      fast | Value = [36, inf) km/h
    temperature
      frost | Value = (-inf, 0] °C
      mild | Value = [0, inf) °C
    sight
      near | Value = [0, 1000] m
      far | Value = [1000, inf) m
    wind
      calm | Value = [0, 10] m/s
      storm | Value = [10, inf) m/s
    limit
      30 | Value = [0, 40] km/h
      50 | Value = [40, 60] km/h
    score
      low | Value = [0, 1]
      high | Value = [1, 2]
    road: dry, wet, 999
    part | Count = 0..1
      side: left, right
""")


def read(table, **options):
    data = read_data(MODEL, table, **options)
    [chunk], [column] = data.chunks(), data.variables
    numbers = [None if np.isnan(number) else number for number in chunk.numbers(column)]
    return chunk.classes[column.path].tolist(), numbers, [one.kind for one in data.problems]


@pytest.mark.parametrize("code", [-999, -9999, 9999, 999.9, -99, -99.9, 99999, -32768, 9.96921e36])
def test_a_code_gets_no_endless_class(code):
    expected = ([MISSING, 1], [None, 5], ["missing-code"])
    for cells in ([float(code), 5.0], [str(code), "5"], [str(code).replace(".", ","), "5,0"]):
        assert read({"temperature": cells}) == expected
    assert read({"temperature:value": pl.Series([code, 5], dtype=pl.Float32)}) == expected
    assert read({"temperature [°F]": [float(code), 41.0]}) == expected


def test_a_class_with_two_ends_or_of_that_name_keeps_its_numbers():
    assert read({"sight": [999, 999.9, 9999, 9998]})[:2] == ([0, 0, MISSING, 1], [999, 999.9, None, 9998])
    assert read({"sight [km]": [999]})[0] == [MISSING]
    assert read({"road": ["999", "-999"]})[::2] == ([2, MISSING], ["missing-code"])


def test_a_code_beside_a_label_is_reported_and_no_measurement():
    assert read({"temperature": ["frost"], "temperature:value": [-999]}) == ([0], [None], ["missing-code"])


def test_99_is_kept_and_pointed_out_where_it_is_far_out():
    assert read({"wind": [99.0, 98.0]}) == ([1, 1], [99, 98], ["possible-code"])
    assert read({"speed": [99.0]}) == ([1], [99], [])


def test_the_user_names_other_codes():
    assert read({"sight": ["7.0", "7,0", "m", "8"]}, missing=[7, "M"]) == ([MISSING] * 3 + [0], [None] * 3 + [8], [])
    assert read({"sight": [7, 8]}, missing="7")[0] == [MISSING, 0]
    assert read({"part[0]/side": ["x"]}, missing="x")[0] == [MISSING]
    with pytest.raises(InputError, match="takes a text or a number"):
        read({"sight": [7]}, missing=[None])


@pytest.mark.parametrize(
    "name",
    [
        *("speed [m/s]", "Speed (m/s)", "speed in m/s", "speed_mps", "speed_m_s", "speed_ms", "speed / m/s"),
        *("speed[m s-1]", "SPEED (M/S)", "speed, m/s", "speedMps", "speed_m_per_s", "speed:value [m/s]"),
    ],
)
def test_a_unit_in_the_name(name):
    expected = ([0, 1], [18, 36], [])
    assert read({name: [5, 10]}) == expected
    assert read({f"ego_{name}": [5, 10]}, columns={"speed": f"ego_{name}"}) == expected


@pytest.mark.parametrize(
    ("name", "cell"),
    [("temperature_f", 50), ("temperature (deg F)", 50), ("temperature [K]", 283.15), ("temperature [0.1 °C]", 100)],
)
def test_temperatures(name, cell):
    assert read({name: [cell]}) == ([1], [10], [])


def test_other_endings_and_second_columns_are_not_read():
    names = ["speed_max", "temperature (min)", "temperature_min", "speed (predicted)", "road [m]", "wind_m", "sight_ft"]
    assert read_data(MODEL, {name: [1] for name in [*names, "sight"]}).unmatched == tuple(names)


def test_a_chosen_column_may_have_its_unit_anywhere():
    for name in ("v_mps_mean", "v {m/s}", "v [m/s] mean"):
        assert read({name: [10]}, columns={"speed": name})[1] == [36]
    [note] = read_data(MODEL, {"v (raw)": [10]}, columns={"speed": "v (raw)"}).notes
    assert note.endswith("taken to be in km/h.")


def test_a_row_of_units(tmp_path):
    path = tmp_path / "log.csv"
    path.write_text("time,speed\ns,m/s\n1,5\n2,20\n")
    assert read(path) == ([0, 1], [18, 72], [])
    path.write_text("time,speed [mph]\ns,m/s\n1,5\n2,20\n")
    with pytest.raises(InputError, match="the name says “mph”, and the row below “m/s”"):
        read(path)


def test_a_number_in_another_unit_names_no_class():
    assert read({"limit [mph]": [30]})[0] == [1]
    assert read({"limit [kph]": [30]})[0] == [0]


def test_a_unit_in_a_cell():
    cells = ["10 m/s", "2,5m/s", "20", "fast", "5 kg", "-999 m/s", "3 lanes"]
    classes, numbers, kinds = read({"speed": cells})
    assert (classes, numbers[:3]) == ([1, 0, 0, 1, UNKNOWN, MISSING, UNKNOWN], [36, 9, 20])
    assert kinds == ["unknown-label", "unknown-unit", "missing-code"]
    assert read({"temperature [K]": ["14 °F", "273.15", "3℃"]})[1] == [-10, 0, 3]


def test_the_user_names_the_unit():
    for typed in ("v [kg]", "speed"):
        assert read({"v [kg]": [10]}, columns={"speed": "v [kg]"}, units={typed: "m/s"})[1] == [36]


@pytest.mark.parametrize(
    ("name", "options", "message"),
    [
        ("speed [kg]", {}, "can't convert “kg” into “km/h”"),
        ("speed [furps]", {}, "can't convert “furps”"),
        ("wind (Bft)", {}, "can't convert “Bft”"),
        ("sight_nm", {}, "“nm” can mean nanometer or nautical mile"),
        ("x (tenths of km)", {"columns": {"sight": "x (tenths of km)"}}, "can't convert “tenths of km”"),
        ("score", {"units": {"score": "m"}}, "have no unit"),
        ("other", {"units": {"other": "m"}}, "holds no variable"),
        ("speed", {"units": {"sped": "m/s"}}, "no column “sped”"),
    ],
)
def test_refusals_name_the_unit(name, options, message):
    with pytest.raises(InputError, match=message):
        read({name: [1]}, **options)


def test_a_map_without_a_unit_says_so():
    [note] = read_data(MODEL, {"score [%]": [1]}).notes
    assert "score has no unit" in note


@pytest.mark.parametrize(("unit", "into"), [("m/s", "km/h"), ("mph", "m/s"), ("°F", "°C"), ("km", "ft"), ("mm", "km")])
def test_data_and_maps_convert_alike(unit, into):
    numbers = np.arange(-50, 500) / 10
    assert converted(numbers, unit, into).tolist() == [convert(number, unit, into) for number in numbers.tolist()]
