"""Cases as an OpenSCENARIO distribution, against ASAM's schema."""

import json
from importlib.metadata import distribution
from pathlib import Path

import pytest
from lxml import etree

import peon
from tests.models import model
from tests.tools import TOP


def _exported(source, path, **options):
    names = json.loads(Path(peon.export(source, path, **options).files[1]).read_bytes())["variables"]
    tree = etree.parse(path)
    for version in ("1_2", "1_3_1"):
        schema = distribution("scenariogeneration").locate_file(f"schemas/OpenSCENARIO_{version}.xsd")
        etree.XMLSchema(file=str(schema)).assertValid(tree)
    sets = tree.iter("ParameterValueSet")
    return tree, [{names[one.get("parameterRef")]["name"]: one.get("value") for one in case} for case in sets]


def test_each_case_is_a_value_set(tmp_path):
    railway = peon.load(TOP / "shared/examples/railway.mm")
    options = {"n": 20, "seed": 3, "start": 5, "given": "category=urban"}
    tree, cases = _exported(railway, tmp_path / "out.xosc", scenario="a&b.xosc", **options)
    for name, cells in railway.sample(**options).columns().items():
        absent = None if name.endswith(":value") else "0" if name.endswith(":count") else "(absent)"
        assert [case.get(name) for case in cases] == [absent if cell is None else str(cell) for cell in cells], name
    properties = {one.get("name"): one.get("value") for one in tree.iter("Property")}
    assert (properties["digest"], properties["seed"]) == (railway.digest, "3")
    assert "urban" in properties["condition"]
    assert tree.find(".//ScenarioFile").get("filepath") == "a&b.xosc"


def test_names_stay_text(tmp_path):
    _, cases = _exported(model('<script>: =1+1, a"b,c, ${1+1}, $x, _$x, 🌧'), tmp_path / "out.xosc", seed=1)
    assert {case["<script>"] for case in cases} == {"=1+1", 'a"b,c', "_${1+1}", "_$x", "__$x", "🌧"}


def test_a_scenario_is_not_replaced_and_no_file_is_empty(tmp_path):
    (tmp_path / "mine.xosc").write_text(scenario := "<OpenSCENARIO><Storyboard/></OpenSCENARIO>")
    with pytest.raises(peon.InputError, match="is a scenario"):
        peon.export(model("a: x, y"), tmp_path / "mine.xosc")
    assert (tmp_path / "mine.xosc").read_text() == scenario
    with pytest.raises(peon.InputError, match="one case"):
        peon.export(model("a: x, y"), tmp_path / "out.xosc", n=0)
