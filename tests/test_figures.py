"""The figures that a map states, and models with other figures, against maps written by hand."""

import pytest

from peon.errors import InputError, ModelError
from peon.figures import stated_figures, varied
from tests.models import model

WEATHER = "weather: clear, rain, fog | Marginal Distribution = "
CLOTHES = WEATHER + "7, 2, 1\nclothes: dark, bright\nweather -> clothes: "
TEMPLATE = "car\nbus\npaint: red, blue | Marginal Distribution = {}\ncar -> paint: PROPERTIES\nbus -> paint: PROPERTIES"
COUNTED = "pets | COUNT = 1-2 | SELECTION = XOR | Marginal Distribution = {}\n  dog | Weight = {}\n  cat | Weight = 1"


def vary(original, values):
    figures = {figure.name.partition(" of ")[2]: figure for figure in stated_figures(original)}
    return varied(original, {figures[name]: value for name, value in values.items()})


def test_the_figures_of_a_map():
    compiled = model(
        WEATHER + "fog 2-6%, clear rest, rain 20%\nlight: day, night\nweather -> light: fog => day, 60-70%"
    )
    figures = stated_figures(compiled)
    assert [(one.name, one.node, one.variable, one.value, one.low, one.high) for one in figures] == [
        ("the share of weather = rain", "ID_3", "weather", 0.2, 0.2, 0.2),
        ("the share of weather = fog", "ID_4", "weather", 0.04, 0.02, 0.06),
        ("the share of light = day", "ID_6", "light", 0.5, 0.5, 0.5),
        ("the share of light = night", "ID_7", "light", 0.5, 0.5, 0.5),
        ("the percentage of day in fog", "ID_5", "light", pytest.approx(0.65), 0.6, 0.7),
    ]
    assert [one.ranged for one in figures] == [False, True, False, False, True]


@pytest.mark.parametrize(
    "outline",
    [
        "car | COUNT = 0-9 | Marginal Distribution = poisson(2)",
        "wind | Marginal Distribution = exponential(1)\n  calm | Value = [0, 2]\n  strong | Value = [2, 99]",
        "paint: red | COUNT = 1-3",
        "pets: dog, cat | SELECTION = XOR(0..2)",
        "a: only\nb: no, yes\na -> b: table [[0.3, 0.7]]",
    ],
)
def test_shares_that_are_not_stated_are_no_figures(outline):
    assert stated_figures(model(outline)) == []


def test_names_are_unique_and_copies_are_one():
    assert len(stated_figures(model(TEMPLATE.format("1, 3")))) == 2
    twins = "a: no, yes\nb\n  c: no, yes\nd\n  c: no, yes\na -> b/c: yes => no, 60%\na -> d/c: yes => no, 60%"
    assert len({figure.name for figure in stated_figures(model(twins))}) == 8


@pytest.mark.parametrize(
    ("before", "values", "after"),
    [
        (WEATHER + "rest, 20%, 2-6%", {"weather = fog": 0.3}, WEATHER + "5, 2, 3"),
        (WEATHER + "rest, rest, 2%", {"weather = fog": 0.2}, WEATHER + "2, 2, 1"),
        (WEATHER + "6, 3, 1", {"weather = fog": 0.4}, WEATHER + "4, 2, 4"),
        (WEATHER + "6, 3, 1", {"weather = fog": 0.4, "weather = rain": 0.3}, WEATHER + "3, 3, 4"),
        ("weather: clear, rain, fog", {"weather = fog": 0.5}, WEATHER + "1, 1, 2"),
        ("a: x, y, Marginal Distribution = 1; 3", {"a = x": 0.5}, "a: x, y"),
        ("car | COUNT = 0-1", {"car:count = 1": 0.75}, "car | COUNT = 0-1 | Marginal Distribution = 1, 3"),
        (TEMPLATE.format("1, 3"), {"paint = red": 0.8}, TEMPLATE.format("4, 1")),
        (COUNTED.format("1, 3", 1), {"pets = dog": 0.8}, COUNTED.format("1, 3", 4)),
        (COUNTED.format("1, 3", 2), {"pets:count = 1": 0.8}, COUNTED.format("4, 1", 2)),
        (CLOTHES + "P(dark | rain) = 70% (60–80%)", {"dark in rain": 0.25}, CLOTHES + "rain => dark, 25%"),
        (
            CLOTHES + "DEPENDENCIES {rain} ⇒ {dark}, 70%; fog => bright, 20 to 30 %",
            {"dark in rain": 0.625, "bright in fog": 0.5},
            CLOTHES + "rain => dark, 62.5%; fog => bright, 50%",
        ),
    ],
)
def test_a_varied_model_is_the_one_written_by_hand(before, values, after):
    original = model(before)
    assert vary(original, values).digest == model(after).digest != original.digest
    assert vary(original, {}).digest == original.digest


@pytest.mark.parametrize(
    ("outline", "values"),
    [
        (WEATHER + "rest, 20%, 2%", {"weather = fog": 0.9}),
        (WEATHER + "6, 3, 1", {"weather = fog": 0.6, "weather = rain": 0.6}),
        (WEATHER + "6, 3, 1", {"weather = fog": -0.1}),
        (WEATHER + "1, 0, 0", {"weather = clear": 0.9}),
        (CLOTHES + "clear => dark, 50%", {"dark in clear": 0.9}),
    ],
)
def test_figures_that_no_model_has(outline, values):
    with pytest.raises(ModelError):
        vary(model(outline), values)


def test_a_figure_of_another_model():
    with pytest.raises(InputError, match="does not state the share of a = x"):
        varied(model("b: x, y"), {stated_figures(model("a: x, y"))[0]: 0.1})
