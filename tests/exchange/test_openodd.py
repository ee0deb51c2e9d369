"""OpenODD files, as openodd-py reads and evaluates them."""

import itertools
import json

import numpy as np
import openodd
import pytest

import peon
from peon.errors import ImpossibleCondition, InputError
from tests.models import model
from tests.tools import TOP

ODD_NAMES = ["<script>", "=1+1", 'a"b,c', "no", "1.0", "null", "1e3", "unknown", "böig"]


def exported(built, folder):
    done = peon.export(built, folder / "odd.yaml")
    return openodd.load_openodd(folder / "odd.yaml"), done


def imported(text, folder):
    (folder / "in.yaml").write_text(text, encoding="utf-8")
    done = peon.import_map(folder / "in.yaml", folder / "in.mm")
    return peon.load(folder / "in.mm"), " ".join(done.notes)


def test_every_combination_is_judged_as_the_rules_say(tmp_path):
    built = model("""
        season: winter, spring, summer
        time: night, day
        warmth: cold, mild, warm
        car | COUNT = [0, 3]
          speed: slow, fast
        ice: no, yes
        season -> warmth: {winter, spring} and {night} => not {warm}; {summer} => not {cold}
        time -> warmth: DEPENDENCIES
        time -> car: {night} => {1, 3}
        warmth -> ice: table [[1, 1], [9, 1], [1, 0]]
    """)
    odd, _ = exported(built, tmp_path)
    names = ["season", "time", "warmth", "ice"]
    for *classes, cars in itertools.product(*(built.variables[name].classes for name in names), range(5)):
        season, time, warmth, ice = classes
        broken = (
            (season != "summer" and time == "night" and warmth == "warm")
            or (season, warmth) == ("summer", "cold")
            or (time == "night" and cars not in (1, 3))
            or (warmth, ice) == ("warm", "yes")
            or cars == 4
        )
        values = {f"model.{name}": one for name, one in zip(names, classes, strict=True)} | {"model.car.count": cars}
        verdict = odd.evaluate(values)
        assert (verdict.inside, verdict.assumed) == (not broken, False), values


@pytest.mark.parametrize("example", ["weather", "pets", "railway", "new_york"])
def test_all_concepts_of_the_examples_are_read(example, tmp_path):
    built = peon.load(TOP / "shared" / "examples" / f"{example}.mm")
    odd, _ = exported(built, tmp_path)
    found = {one.name.partition(".")[2].removesuffix(".class").replace(".", "/") for one in odd.attributes}
    wanted = {path.replace(":", "/") for path, one in built.ontology.variables.items() if one.kind != "subset"}
    assert wanted <= found


def test_samples_are_inside_and_shuffled_ones_agree_with_the_network(tmp_path):
    built = peon.load(TOP / "shared" / "examples" / "weather.mm")
    odd, _ = exported(built, tmp_path)
    frame = next(built.sample(500, seed=1).frames()).select(list(built.variables))
    top = odd.attributes[0].name.partition(".")[0]

    def inside(row):
        verdict = odd.evaluate({f"{top}.{path.replace('/', '.')}": label for path, label in row.items()})
        assert not verdict.assumed
        return verdict.inside

    assert all(map(inside, frame.iter_rows(named=True)))
    shuffled = frame.with_columns(column.shuffle(seed) for seed, column in enumerate(frame.iter_columns()))
    outside = [row for row in shuffled.iter_rows(named=True) if not inside(row)]
    assert len(outside) > 10
    for row in outside[:10]:
        with pytest.raises(ImpossibleCondition):
            built.query(given=row)


@pytest.mark.parametrize(("shares", "strength"), [("[9, 1]", ", noise=0.5"), ("[1, 9]", "")])
def test_a_rule_that_cases_can_break_is_left_out(shares, strength, tmp_path):
    outline = f"a: cold, warm\nb: dry, snow | Marginal Distribution = {shares}\na -> b: warm => not snow{strength}"
    odd, done = exported(model(outline), tmp_path)
    assert odd.evaluate({"model.a": "warm", "model.b": "snow"}).inside
    assert "“warm => not snow” at b is left out" in " ".join(done.notes)


@pytest.mark.parametrize("name", ODD_NAMES)
def test_odd_names_stay_text(name, tmp_path):
    built = model(f"top\n  {name}: {', '.join(ODD_NAMES)}\nb: x, y\ntop/{name} -> b: {{'{name}'}} => {{x}}")
    odd, _ = exported(built, tmp_path)
    concept = f"model.top.{name.replace('.', '_')}"
    assert [one for one in ODD_NAMES if not odd.evaluate({concept: one, "model.b": "y"}).inside] == [name]
    if "." in name:
        assert (
            json.loads((tmp_path / "odd.yaml.names.json").read_bytes())["variables"][concept]["name"] == f"top/{name}"
        )
    back, _ = imported((tmp_path / "odd.yaml").read_text(encoding="utf-8"), tmp_path)
    assert back.variables["top/" + name.replace(".", "_")].classes == tuple(ODD_NAMES)


def test_a_path_that_is_the_tail_of_another(tmp_path):
    odd, _ = exported(model("a: x, y\nmodel\n  a: u, v\nb: p, q\nmodel/a -> b: u => p"), tmp_path)
    assert not odd.evaluate({"model_2.model.a": "u", "model_2.b": "q"}).inside


def test_the_taxonomy_of_openodd_py_is_imported(tmp_path):
    files = openodd.__path__[0]
    peon.import_map(f"{files}/odds/default/default.yaml", tmp_path / "in.mm")
    built = peon.load(tmp_path / "in.mm")
    assert not built.diagnostics
    assert built.variables["environment/rain"].classes == ("none", "light", "moderate", "heavy")
    assert built.variables["scenery/junction"].classes == ("false", "true")


def test_ranges_become_values_and_unquoted_names_stay_text(tmp_path):
    text = """
        TAXONOMY:
          speed: float velocity
          odd: [no, 1.0, null, "#1", COUNT = 3]
          wind: {calm: {speed: < 5 m/s}, fresh: {speed: "[5 .. 10] m/s"}, storm: {speed: "> 10 m/s"}}
          overlapping: {a: {speed: < 5 m/s}, b: {speed: < 9 m/s}}
          numbers: {width: float length}
    """
    openodd.load_openodd(text.replace("no, 1.0, null, ", ""))
    built, notes = imported(text, tmp_path)
    assert list(built.variables) == ["odd", "wind", "overlapping"]
    assert built.variables["odd"].classes == ("no", "1.0", "null", "'#1'", "'COUNT = 3'")
    assert built.ontology.variables["wind"].scale.place(np.array([4, 5, 11])).tolist() == [0, 1, 2]
    assert "“speed” and “numbers/width”" in notes
    assert "ranges of “overlapping”" in notes


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("", "no TAXONOMY"),
        ("TAXONOMY:\n  a: [x\n", "line 3: this is not YAML"),
        ("TAXONOMY:\n  a: [x]\n  a: [y]", "line 3: this key"),
        ("TAXONOMY:\n  a: [x, x]", "names that differ"),
        ("TAXONOMY: &a\n  b: *a", "60 levels"),
        ("[" * 1_000, "60 levels"),
        ("a0: &a0 [x]\n" + "".join(f"a{n + 1}: &a{n + 1} [*a{n}, *a{n}]\n" for n in range(40)), "50,000 entries"),
    ],
    ids=range(7),
)
def test_bad_files_are_refused(text, message, tmp_path):
    with pytest.raises(InputError, match=message):
        imported(text, tmp_path)
    assert not (tmp_path / "in.mm").exists()


def test_tags_are_not_run(tmp_path):
    built, _ = imported("TAXONOMY:\n  a: !!python/object/apply:builtins.max [x, y]", tmp_path)
    assert built.variables["a"].classes == ("x", "y")
