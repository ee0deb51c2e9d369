import json

import numpy as np
import pytest
from scipy import integrate, stats

import peon
from peon.cli.main import main
from tests.models import model, saved
from tests.network.test_promises import brute_force, random_drawing
from tests.transform.test_coarsen import SCENE
from tests.worlds import Worlds, instances, name, random_model


def kinds(found):
    return {(change.variable, change.kind) for change in found.changes}


@pytest.mark.parametrize("seed", range(15))
def test_the_distance_is_that_of_the_full_joints(seed):
    drawing = random_drawing(seed)
    names, old = list(drawing.marginals), model(drawing.outline())
    drawing.marginals[names[1]] = drawing.marginals[names[1]][::-1]
    new = model(drawing.outline(lambda lines: lines[::-1]))
    found = peon.diff(old, new)
    distance = np.abs(brute_force(old, names) - brute_force(new, names)).sum() / 2
    assert (found.low, found.high) == pytest.approx((distance, distance), abs=1e-10)


@pytest.mark.parametrize("seed", range(5))
def test_with_entities_it_is_bounded(seed):
    old, new = random_model(seed), random_model(seed + 5)
    cases = []
    for compiled in (old, new):
        worlds, code = Worlds(compiled), 0
        for variable in compiled.ontology.variables.values():
            for numbers in instances(variable):
                offset = variable.numbers.start if variable.kind == "count" else 0
                code = code * 9 + worlds.occurs(variable, numbers) * (
                    worlds.classes[name(variable, numbers)] + 1 + offset
                )
        cases.append((np.broadcast_to(code, worlds.weights.shape).ravel(), worlds.weights.ravel()))
    _, which = np.unique(np.concatenate([codes for codes, _ in cases]), return_inverse=True)
    distance = np.abs(np.bincount(which, np.concatenate([cases[0][1], -cases[1][1]]))).sum() / 2
    found = peon.diff(old, new)
    if old.variables["part:count"].classes == new.variables["part:count"].classes:
        assert 0 < found.low <= distance + 1e-12 <= found.high + 2e-12
    else:
        assert found.low is None


def test_a_small_change_inside_an_entity_has_tight_bounds():
    outline = "part | COUNT = 3\n  bend: even, tight | Marginal Distribution = [{}, {}]"
    found = peon.diff(model(outline.format(1, 0)), model(outline.format(0.99, 0.01)))
    assert (found.low, found.high) == pytest.approx((0.01, 0.03))
    assert "between 1.00 % and 3.00 %" in found.conclusion


def test_kinds_of_change():
    scene = model(SCENE)
    assert peon.diff(scene, model(SCENE.replace("[1, 2, 3]", "[2, 4, 6]"))).same
    renamed = peon.diff(scene, model(SCENE.replace("slope", "grade").replace("steep", "sheer")))
    assert kinds(renamed) == {("part/grade", "renamed"), ("part/grade", "classes")}
    assert renamed.high == 0
    turned = peon.diff(scene, model(SCENE.replace("bend -> slope: linear", "bend -> slope: -linear")))
    assert kinds(turned) == {("part/slope", "arrows"), ("part/slope", "dependency")}
    grown = peon.diff(model("a: x, y"), model("a: x, y, z\nb: x, y"))
    assert kinds(grown) == {("a", "classes"), ("a", "marginal"), ("b", "added")}
    assert (grown.low, max(change.distance or 0 for change in grown.changes)) == (None, pytest.approx(1 / 3))
    valued = "a\n  x | Value = [0, {}]\n  y | Value = [5, 9]"
    assert kinds(peon.diff(model(valued.format(4)), model(valued.format(5)))) == {("a", "values")}
    rare = "a: x, y | Marginal Distribution = [1, {}]"
    assert "0.00000001 % → 0.00000002 %" in str(peon.diff(model(rare.format(1e-10)), model(rare.format(2e-10))))


def valued(first, second="[5, 10]", head="", name="a"):
    return f"{name}{head}\n  x | Value = {first}\n  y | Value = {second}\n"


@pytest.mark.parametrize(
    ("old", "new", "distance"),
    [
        ("[0, 4]", "[0, 5]", 0.1),
        ("[0, 1]", "[2, 3]", 0.5),
        ("[0, 1] or [2, 3]", "[0, 1]", 0.25),
        ("0..3", "0..1", 0.25),
        ("0..3", "[0, 3]", 0.5),
        ("1.5", "2.5", 0.5),
        ("red", "green", 0.5),
        ("[0, 1] or [1, 2]", "[0, 2]", 0),
    ],
)
def test_other_values_are_a_distance(old, new, distance):
    found = peon.diff(model(valued(old)), model(valued(new)))
    assert (found.low, found.high) == pytest.approx((distance, distance))


def test_families_are_as_far_apart_as_their_densities():
    def halves(family):
        return model(valued("(-inf, 0]", "[0, inf)", f" | Marginal Distribution = {family}"))

    for mean, sd in ((0, 2), (1, 1)):
        found = peon.diff(halves("normal(0, 1)"), halves(f"normal({mean}, {sd})"))
        x = np.linspace(-20, 20, 400_001)
        distance = integrate.trapezoid(np.abs(stats.norm.pdf(x) - stats.norm.pdf(x, mean, sd)), x) / 2
        assert (found.low, found.high) == pytest.approx((distance, distance), abs=1e-6)
    old, new = (model(valued("0..2", "[3, inf)", f" | Marginal Distribution = poisson({mean})")) for mean in (2, 3))
    counts = np.arange(60)
    assert peon.diff(old, new).high == pytest.approx(
        np.abs(stats.poisson.pmf(counts, [[2], [3]]).T @ [1, -1]).sum() / 2
    )


def test_within_alone_is_a_change():
    head = " | Marginal Distribution = triangular(0, 5, 10)"
    found = peon.diff(model(valued("[0, 5]", head=head)), model(valued("[0, 5]", head=head + " | Within = even")))
    assert kinds(found) == {("a", "values")}
    assert (found.low, found.high) == pytest.approx((0.25, 0.25), abs=1e-6)


def test_values_of_several_variables_and_instances_add_up():
    old, new = (model(valued(value) + valued(value, name="b")) for value in ("[0, 4]", "[0, 5]"))
    assert peon.diff(old, new).high == pytest.approx(1 - 0.9**2)
    repeated = "part | COUNT = 3\n  a\n    x | Value = {}\n    y | Value = [5, 10]"
    found = peon.diff(model(repeated.format("[0, 4]")), model(repeated.format("[0, 5]")))
    assert found.low == pytest.approx(0.1)
    assert 1 - 0.9**3 <= found.high <= 0.3 + 1e-12


@pytest.mark.parametrize(("new", "why"), [(valued("[0, 5] km", "[5, 10] km"), "unit"), ("a: x, y", "no concrete")])
def test_values_that_cannot_be_compared_have_no_bound(new, why):
    found = peon.diff(model(valued("[0, 5] m", "[5, 10] m")), model(new))
    assert (found.low, found.high) == (None, None)
    assert "no bound" in found.conclusion
    assert why in found.conclusion


def test_the_command(tmp_path, capsys):
    old, new = saved("a: x, y", tmp_path / "a.mm"), saved("a: y, x | Marginal Distribution = [1, 3]", tmp_path / "b.mm")
    assert main(["diff", str(old), str(new), "--json"]) == 0
    answer = json.loads(capsys.readouterr().out)
    assert (answer["same"], answer["low"], answer["high"]) == (False, 0.25, 0.25)
