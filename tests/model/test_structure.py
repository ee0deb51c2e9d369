"""Which variables a drawing has, with which marginals, values and sources."""

import math

import numpy as np
import pytest
from numpy.testing import assert_allclose

from tests.models import compiled, model


def parents(outline):
    return {path: variable.parents for path, variable in model(outline).variables.items()}


def faults(outline):
    return [(found.code, found.path) for found in compiled(outline).diagnostics]


def shares(outline):
    return {path: pytest.approx(variable.probabilities) for path, variable in model(outline).variables.items()}


def classes(marginal, *values):
    lines = [f"  c{at} | Value = {value}" for at, value in enumerate(values)]
    return "\n".join([f"v | Marginal Distribution = {marginal}", *lines])


def test_comments_and_keyword_leaves_are_no_classes():
    found = model("""
        sky | Height = 3 | Country = DE
          dry
          # source: DWD, 2020
          old: a, b | kind = Comment
          rain
          marginal_distribution = [1, 3]
        2020 -> sky: linear
        sky -> sky: # a remark
    """)
    assert (found.variables["sky"].classes, found.variables["sky"].probabilities) == (("dry", "rain"), (0.25, 0.75))
    assert not found.diagnostics


def test_kind_overrides_the_shape():
    assert parents("things | Kind = branch\n  car | COUNT = 2") == {"things/car:count": ()}


def test_what_a_marginal_is_over():
    assert shares("""
        lamp: off, on | COUNT = 1..2 | Marginal Distribution = [1, 3]
        pet | COUNT = [0, 1] | SELECTION = XOR | Marginal Distribution = [1, 4]
          dog | Weight = 3
          cat | Weight = 2
        sign: a, b, c, d | SELECTION = XOR(0..3)
    """) == {
        "lamp:count": (0.5, 0.5),
        "lamp": (0.25, 0.75),
        "pet:count": (0.2, 0.8),
        "pet": (0.6, 0.4),
        "sign": (0.375,) * 4,
    }


@pytest.mark.parametrize(
    ("marginal", "values", "expected"),
    [
        ("uniform(0, 24)", ["[21, 24] or [0, 6] h", "[6, 21] h"], [9, 15]),
        ("uniform(0, 10)", ["[0, 5] m/s", "[18 km/h, 36 km/h]"], [1, 1]),
        ("uniform(0.5, 5.5)", ["1", "2..5"], [1, 4]),
        ("binomial(3, 0.5)", ["[0, 1]", "[1, 3]"], [1, 7]),
        ("binomial(3, 0.5)", ["[0, 2)", "(1, 3)"], [4, 3]),
        ("poisson(1)", ["0", "[1, inf)"], [1, math.e - 1]),
        ("exponential(1)", ["[0, 20]", "[20, inf)"], [math.expm1(20), 1]),
    ],
)
def test_a_family_gives_each_class_its_mass(marginal, values, expected):
    found = model(classes(marginal, *values)).variables["v"].probabilities
    assert_allclose(found, np.divide(expected, sum(expected)), rtol=1e-9)


def test_a_family_over_counts():
    assert shares("car | COUNT = [0, 2] | Marginal Distribution = poisson(2)") == {"car:count": (0.2, 0.4, 0.4)}


def test_only_the_highest_bound_is_held():
    scale = model(classes("uniform", "[2, 5]", "[0, 2]", "(-1, 0)")).ontology.variables["v"].scale
    assert scale.place(np.array([-1, 0, 2, 5, 5.1])).tolist() == [-1, 1, 0, 0, -1]


def test_concrete_values_follow_the_family_but_arrows_use_the_middle():
    scale = model(classes("exponential(2)", "[0, 4]", "[4, inf)")).ontology.variables["v"].scale
    assert_allclose(scale.means, [2, 6])
    assert_allclose(
        scale.draw(np.array([0, 1]), np.array([0.25, 0.5])),
        [-2 * math.log(0.75 + 0.25 / math.e**2), 4 + 2 * math.log(2)],
    )


def test_templates_occur_only_as_copies():
    assert set(
        parents("""
            cars: van, bus
            train
            body
              mass: light, heavy
            paint: red, blue
            cars -> body: PROPERTIES each
            train -> paint: PROPERTIES
            body -> paint: PROPERTIES
        """)
    ) == {"train/paint"} | {f"cars/{car}/body/{name}" for car in ("van", "bus") for name in ("mass", "paint")}


VEHICLES = """
sky: dry, rain
train
car | COUNT = 2
  age: new, old
motion
  speed: slow, fast
  brake: off, on
train -> motion: PROPERTIES
car -> motion: PROPERTIES
"""


@pytest.mark.parametrize(
    ("source", "in_train", "in_car"),
    [("sky", ("sky",), ("sky",)), ("age", (), ("car/age",)), ("speed", ("train/motion/speed",), ("car/motion/speed",))],
)
def test_arrows_into_a_template(source, in_train, in_car):
    found = parents(f"{VEHICLES}{source} -> brake: linear")
    assert (found["train/motion/brake"], found["car/motion/brake"]) == (in_train, in_car)


def test_an_arrow_from_a_template_does_not_just_pick_the_copy_that_it_may_leave():
    assert faults(VEHICLES + "speed -> sky: linear") == [("ambiguous-source", "motion/speed")]


@pytest.mark.parametrize(
    "outline",
    [
        "car | COUNT = 1..2\n  age: new, old\nage -> car: linear",
        "age: new, old | COUNT = 2\nsky: dry, rain\nage -> sky: linear",
        "pet | SELECTION = XOR\n  dog\n    age: new, old\n  cat\n    size: s, l\nage -> size: linear",
    ],
)
def test_no_arrow_leaves_an_entity(outline):
    assert [code for code, _ in faults(outline)] == ["arrow-out-of-entity"]


def test_an_arrow_means_the_choice_before_the_count():
    found = parents("""
        sky: dry, rain
        one: a, b | SELECTION = XOR | COUNT = 1..2
        two: c, d, e | SELECTION = XOR(2) | COUNT = 1..2
        sky -> one: linear
        sky -> two: linear
    """)
    assert found == {"sky": (), "one:count": (), "one": ("sky",), "two:count": ("sky",), "two": ()}


def test_an_error_spoils_only_what_depends_on_it():
    found = compiled("a: p, q | Marginal Distribution = [1]\nb: p, q\nc: p, q\na -> b: linear")
    assert (list(found.variables), found.ok, found.digest) == (["c"], False, None)


def test_a_fault_in_a_template_is_reported_once():
    assert faults(VEHICLES + "speed -> brake: [1, 2, 3]") == [("wrong-length", "motion/brake")]


def test_the_same_slip_on_two_arrows_is_reported_for_each():
    assert faults("a: p, q\nb: p, q\nc: p, q\na -> c: 1/x\nb -> c: 1/x") == [("not-finite", "c")] * 2


def test_the_digest_follows_the_meaning():
    def digest(marginal="[1, 3]", label="linear", extra=""):
        return model(f"a: p, q | Marginal Distribution = {marginal}\nb: r, s\na -> b: {label}\n{extra}").digest

    assert digest() == digest("25%, 75%", "DEPENDANCIES reparametrization: x, noise=0", "# note")
    assert len({digest(), digest("[1, 4]"), digest(label="-linear"), digest(label="linear, noise=0.1")}) == 4
