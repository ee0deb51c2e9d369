"""The ends and types of imported OpenODD ranges, and the files under IMPORT."""

import numpy as np
import pytest

import peon
from tests.exchange.test_openodd import imported


def ranges(kind, expressions, folder):
    literals = ", ".join(f"c{at}: {{n: {expression}}}" for at, expression in enumerate(expressions))
    return imported(f"TAXONOMY:\n  n: {kind}\n  x: {{{literals}}}", folder)


@pytest.mark.parametrize(
    ("kind", "expressions", "classes", "shared"),
    [
        ("float", ['"<= 0"', '"> 0"'], {-1: 0, 0: 0, 1e-9: 1}, ""),
        ("float", ['"< 0"', '">= 0"'], {-1e-9: 0, 0: 1}, ""),
        ("float", ['"< 1"', '"> 1"'], {1: -1}, ""),
        ("float", ['"> 2.5"', "[0 .. 2.5]"], {0: 1, 2.5: 1, 2.6: 0}, ""),
        ("float", ['"[0 .. 1]"', '"[2 .. 3]"'], {1: 0, 1.5: -1, 3: 1}, ""),
        ("float", ['"[0..1)"', '"(1, 2]"', '"]2 .. 3["'], {1: -1, 2: 1, 3: -1}, ""),
        ("float", ['"[0 .. 1]"', '">= 1"'], {1: 1}, "1 goes to “c1”, not “c0”"),
        ("float", ["0 mm", '"[0 mm .. 2 mm]"'], {0: 0, 0.1: 1, 2: 1}, "0 mm goes to “c0”, not “c1”"),
        ("float", ['"≤ 10 m/s"', '"[36 .. 72] km/h"'], {10: 0, 11: 1, 20: 1}, "36 km/h goes to “c0”"),
        ("integer count", ['"< 2"', '"[2 .. 3]"', '"> 3"'], {1: 0, 2: 1, 2.5: -1, 3: 1, 4: 2}, ""),
        ("long count", ["1", '"[1 .. 3]"', '"[3 .. 5]"'], {1: 0, 2: 1, 3: 2, 5: 2}, "3 goes to “c2”, not “c1”"),
    ],
)
def test_each_end_is_in_its_class(tmp_path, kind, expressions, classes, shared):
    built, notes = ranges(kind, expressions, tmp_path)
    assert built.ontology.variables["x"].scale.place(np.array(list(classes), float)).tolist() == [*classes.values()]
    assert shared in notes if shared else "share an end" not in notes


@pytest.mark.parametrize(("kind", "distinct"), [("integer count", 6), ("float length", 300)])
def test_drawn_values_have_the_type_and_do_not_pile_up_at_an_end(tmp_path, kind, distinct):
    built, _ = ranges(kind, ['"[1 .. 2]"', '"(2 .. 6]"'], tmp_path)
    assert len(set(built.sample(300, seed=1).columns()["x:value"])) == distinct


def test_the_nearest_namesake_gives_the_type(tmp_path):
    classes = '{few: {n: "[1 .. 2]"}}'
    built, _ = imported(f"TAXONOMY: {{a: {{n: float, x: {classes}}}, b: {{n: integer, x: {classes}}}}}", tmp_path)
    assert [built.ontology.variables[f"{name}/x"].scale.place(np.array([1.5]))[0] for name in "ab"] == [0, -1]


def test_booleans_are_classes_and_define_literals(tmp_path):
    built, _ = imported("TAXONOMY: {wet: Boolean, road: {slick: {wet: true}, dry: {wet: false}}}", tmp_path)
    assert [one.classes for one in built.variables.values()] == [("false", "true"), ("slick", "dry")]


def test_imports_are_merged_and_read_once(tmp_path):
    (tmp_path / "sub").mkdir()
    (tmp_path / "sub/base.yml").write_text("TAXONOMY: {n: integer, a: {road: [x, y]}}\nMODULES: {}")
    (tmp_path / "sub/more.yml").write_text("IMPORT: base.yml\nTAXONOMY: {a: {road: [y, z], b: {few: {n: < 3}}}}")
    built, notes = imported("IMPORT: [sub/more.yml, ./sub/base.yml]", tmp_path)
    assert built.variables["a/road"].classes == ("x", "y", "z")
    assert built.ontology.variables["a/b"].scale.place(np.array([2, 2.5])).tolist() == [0, -1]
    assert "includes “sub/more.yml” and “sub/base.yml”," in notes and "modules are not read" in notes


@pytest.mark.parametrize(
    ("name", "message"),
    [
        ("../outside.yaml", "only read within"),
        ("..\\outside.yaml", "only read within"),
        ("{top}/outside.yaml", "only read within"),
        ("C:outside.yaml", "only read within"),
        ("in.yaml", "cycle"),
        ("back.yaml", "cycle"),
        ("missing.yaml", "no file"),
        (".", "no file"),
        ("other.yaml", "defines “a” otherwise"),
    ],
)
def test_bad_imports_are_refused(tmp_path, name, message):
    (folder := tmp_path / "odd").mkdir()
    (tmp_path / "outside.yaml").write_text("TAXONOMY: {b: [x]}")
    (folder / "back.yaml").write_text("IMPORT: [in.yaml]")
    (folder / "other.yaml").write_text("TAXONOMY: {a: boolean}")
    with pytest.raises(peon.InputError, match=message):
        imported(f"IMPORT: ['{name.format(top=tmp_path)}']\nTAXONOMY: {{a: [x]}}", folder)


@pytest.mark.parametrize("name", ["link.yaml", "up/outside.yaml"])
def test_links_are_refused(tmp_path, name):
    (folder := tmp_path / "odd").mkdir()
    (tmp_path / "outside.yaml").write_text("TAXONOMY: {b: [x]}")
    try:
        (folder / "link.yaml").symlink_to(tmp_path / "outside.yaml")
        (folder / "up").symlink_to(tmp_path, target_is_directory=True)
    except OSError:
        pytest.skip("This account may not make links.")
    with pytest.raises(peon.InputError, match="through a link"):
        imported(f"IMPORT: [{name}]", folder)


@pytest.mark.parametrize(
    ("filler", "message"),
    [("#" + "x" * 1_100_000, "over 2 MB"), (f"a: &a [{'x,' * 200}]\nb: [{'*a,' * 150}]", "50,000 entries")],
    ids=["bytes", "entries"],
)
def test_limits_hold_over_all_files(tmp_path, filler, message):
    (tmp_path / "base.yaml").write_text(f"TAXONOMY: {{a: [x]}}\n{filler}")
    with pytest.raises(peon.InputError, match=f"with its imports .*{message}"):
        imported(f"IMPORT: [base.yaml]\n{filler}", tmp_path)
