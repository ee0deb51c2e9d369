"""A unit at which a file hints is used or refused, and one that is assumed is named."""

from pathlib import Path

import pytest
import xlsxwriter

import peon
from peon.data import read_data
from peon.errors import InputError
from tests.models import model

CLASSES = {
    "wind": ("[0, 5] m/s", "[5, inf) m/s"),
    "temp": ("(-inf, 0) °C", "[0, inf) °C"),
    "hum": ("[0, 50] %", "[50, 100] %"),
}
ROWS = "10,20\n30,50\n"
UNITS = '{"wind": "km/h", "temp": "°F"}'


def read(folder: Path, text, name="d.csv", **choices):
    nodes = "".join(
        f'<node TEXT="{variable}">'
        + "".join(
            f'<node TEXT="{n}"><attribute NAME="Value" VALUE="{v}"/></node>'
            for n, v in zip(("low", "high"), values, strict=True)
        )
        + "</node>"
        for variable, values in CLASSES.items()
    )
    (folder / "m.mm").write_text(f'<map version="freeplane 1.7.0"><node TEXT="r">{nodes}</node></map>', "utf-8")
    (folder / name).write_text(text, "utf-8")
    data = read_data(peon.load(folder / "m.mm"), folder / name, **choices)
    [chunk] = data.chunks()
    return [codes.tolist() for codes in chunk.classes.values()], " ".join(data.notes)


@pytest.mark.parametrize(
    ("name", "text"),
    [
        ("d.csv", "wind,wind_unit,temp,temp_unit\n10,km/h,20,F\n30,km/h,50,F\n"),
        ("d.csv", "wind,temp\nmean,mean\nkm/h,°F\n" + ROWS),
        ("d.csv", "wind..km.h.,temp...F.\n" + ROWS),
        ("d.csv", "wind_km_per_hour,temp_fahr\n" + ROWS),
        ("d.json", '{"units": ' + UNITS + ', "data": [{"wind": 10, "temp": 20}, {"wind": 30, "temp": 50}]}'),
        ("d.json", '{"hourly_units": ' + UNITS + ', "hourly": {"wind": [10, 30], "temp": [20, 50]}}'),
    ],
)
def test_hinted_units_are_converted(tmp_path, name, text):
    assert read(tmp_path, text, name)[0] == [[0, 1], [0, 1]]


def test_a_unit_in_the_middle_of_a_name_is_converted(tmp_path):
    columns = {"wind": "wind_km_h_avg", "temp": "Temp °F max"}
    assert read(tmp_path, "wind_km_h_avg,Temp °F max\n" + ROWS, columns=columns)[0] == [[0, 1], [0, 1]]


@pytest.mark.parametrize("above", ["# wind in km/h, temp in degF", "km/h,°F"])
def test_units_above_the_names_are_refused_until_given(tmp_path, above):
    text = f"{above}\nwind,temp\n{ROWS}"
    with pytest.raises(InputError, match="row 1: this names the unit “km/h”"):
        read(tmp_path, text)
    assert read(tmp_path, text, units={"wind": "km/h", "temp": "°F"})[0] == [[0, 1], [0, 1]]


def test_an_assumed_unit_is_named_only_for_numbers(tmp_path):
    assert "map: wind as m/s. Give" in read(tmp_path, "# in m/s, gusts to 90 km/h\nwind,temp\n3,low\n")[1]


def test_percentages_up_to_one_need_their_unit(tmp_path):
    with pytest.raises(InputError, match="no number is above 1"):
        read(tmp_path, "hum\n0.9\n0.2\n")
    assert read(tmp_path, "hum\n0.9\n0.2\n", units={"hum": "fraction"})[0] == [[1, 0]]
    assert read(tmp_path, "hum\n0.9\n0.2\n", units={"hum": "%"})[0] == [[0, 0]]


def loads(folder, formats, name="load", **choices):
    """The classes of 0.3 and 1.2 in these formats, on a second sheet whose table starts at AB3."""
    with xlsxwriter.Workbook(folder / "d.xlsx") as book:
        book.add_worksheet("empty")
        sheet, percent = book.add_worksheet("runs"), book.add_format({"num_format": "0%"})
        sheet.write_blank("A1", None, percent)
        sheet.write("AC1", 0.5, percent)
        sheet.write_row("AB3", ["share", name])
        for row, (number, code) in enumerate(zip((0.3, 1.2), formats, strict=True), 3):
            sheet.write(row, 27, 0.5, percent)
            sheet.write(row, 28, number, book.add_format({"num_format": code}))
    load = model("load\n  idle | Value = [0, 10) %\n  usual | Value = [10, 120) %\n  over | Value = [120, 200] %")
    [chunk] = read_data(load, folder / "d.xlsx", **choices).chunks()
    return chunk.classes["load"].tolist()


@pytest.mark.parametrize("name", ["load", "load [%]"])
def test_percent_cells_are_read_as_excel_shows_them(tmp_path, name):
    assert loads(tmp_path, ["0%", "0.0 %;[Red]-0.0 %"], name) == [1, 2]
    assert loads(tmp_path, ['0.0" %"', "0.0\\%"], name) == [0, 0]


def test_percent_cells_among_plain_numbers_need_a_unit(tmp_path):
    with pytest.raises(InputError, match="some numbers have a percent format"):
        loads(tmp_path, ["0%", "General"])
    assert loads(tmp_path, ["0%", "General"], units={"load": "fraction"}) == [1, 2]
