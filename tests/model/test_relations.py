"""What the label of a dependency means, against tables built from its definition."""

import numpy as np
import ot
import pytest
from numpy.testing import assert_allclose

from peon.notation.rules import read_rules
from tests.models import compiled, model

A, B = np.array([0.2, 0.3, 0.5]), np.array([0.4, 0.35, 0.25])
X, J = np.indices((3, 3))
X_MEANS, J_MEANS = np.array([0.5, 2, 3.5])[X], np.array([0, 0.5, 2.5])[J]
PAIR = """
a | Marginal Distribution = [20, 30, 50]
  low | Value = [0, 1]
  mid | Value = [1, 3]
  high | Value = 3..4
b | Marginal Distribution = [40, 35, 25]
  cold | Value = 0
  mild | Value = 0.5
  hot | Value = [2, 3]
a -> b: """
TRIPLE = "season: winter, summer\ntime: night, day\nsky: dry, wet"


def scaled(kernel):
    return ot.sinkhorn(A, B, -np.log(kernel), 1, stopThr=1e-14)


def standard(values, masses):
    centred = values - masses @ values
    return centred / np.sqrt(masses @ centred**2)


def codes(outline):
    return [found.code for found in compiled(outline).diagnostics]


@pytest.mark.parametrize(
    ("label", "kernel"),
    [
        ("linear, beta=1", np.exp(-((X - J) ** 2))),
        ("DEPENDENCIES, beta=1", np.exp(-((X - J) ** 2))),
        ("-linear, beta=0,5", np.exp(-0.5 * (-X - J) ** 2)),
        ("[2, 0, 1], beta=1", np.exp(-((np.array([2, 0, 1])[X] - J) ** 2))),
        ("t -> abs(1 - t), beta=1", np.exp(-((abs(1 - X) - J) ** 2))),
        ("-a^2, beta=0.1", np.exp(-0.1 * (-(X**2) - J) ** 2)),
        ("value(a), beta=0.3", np.exp(-0.3 * (X_MEANS - J_MEANS) ** 2)),
        ("cost: abs(x - y)^3, beta=0.2", np.exp(-0.2 * abs(X - J) ** 3)),
        ("cost: abs(value(x) - value(y)), beta=1", np.exp(-abs(X_MEANS - J_MEANS))),
        (
            "linear, noise=0.8",
            np.exp(-0.25 * np.subtract.outer(standard(np.arange(3), A), standard(np.arange(3), B)) ** 2),
        ),
        ("{low, mid} => not hot; low ⇒ cold, noise=0.3", 0.3 ** (1 * ((X < 2) & (J == 2)) + ((X == 0) & (J > 0)))),
        ("hot => high, noise=0.3", 0.3 ** ((J == 2) & (X < 2))),
        ("table [[1, 2, 3], [1, 1, 1], [5, 1, 2]]", np.array([[1, 2, 3], [1, 1, 1], [5, 1, 2]])),
    ],
)
def test_a_label_is_its_kernel(label, kernel):
    assert_allclose(model(PAIR + label).query("a", "b").probabilities, scaled(kernel), atol=1e-10)


def test_polynomial_and_its_range():
    expected = np.outer(A, B) * (1 + 0.2 * (X - 1.3) * (J - 0.85))
    assert_allclose(model(PAIR + "polynomial(0.2)").query("a", "b").probabilities, expected)
    [found] = compiled(PAIR + "polynomial(0.7)").diagnostics
    assert "from -0.904 to 0.668" in found.message  # -1 / (1.3 · 0.85) and 1 / (1.3 · 1.15)


def test_the_last_source_of_a_table_varies_fastest():
    table = "table(time, season) [[1, 9], [2, 8], [3, 7], [4, 6]]"
    found = model(f"{TRIPLE}\nseason -> sky: {table}\ntime -> sky: DEPENDENCIES")
    assert_allclose(found.query("time", "season", "sky").probabilities[..., 0] * 40, [[1, 2], [3, 4]])


def test_a_written_uniform_marginal_makes_a_table_a_kernel():
    outline = "a: p, q\nb: r, s{}\na -> b: table [[1, 1], [1, 9]]"
    assert model(outline.format("")).variables["b"].probabilities == pytest.approx((0.3, 0.7))
    found = model(outline.format(" | Marginal Distribution = uniform"))
    assert_allclose(found.query("a", "b").probabilities * 8, [[3, 1], [1, 3]])


@pytest.mark.parametrize(
    ("rows", "warned"),
    [
        ("[1, 0], [0.5, 0.3]", True),
        ("[0.9, 0.1], [1, 0.3]", True),
        ("[1, 1], [2, 7]", False),
        ("[1, 0], [.5, .5]", False),
    ],
)
def test_a_conditional_row_that_does_not_add_up(rows, warned):
    assert codes(f"a: p, q\nb: r, s\na -> b: table [{rows}]") == ["not-100-percent"] * warned


def test_a_rule_over_two_sources_uses_the_bare_arrow():
    found = model(f"{TRIPLE}\nseason -> sky: not summer and night => wet\ntime -> sky: DEPENDENCIES")
    assert_allclose(found.query("season", "time", "sky").probabilities[..., 1] * 12, [[3, 1], [1, 1]])


def test_shared_class_names_are_read_from_source_to_target():
    def forbidden(rule):
        joint = model(f"a: no, yes\nb: no, yes | Marginal Distribution = [3, 1]\na -> b: {rule}").query("a", "b")
        return np.argwhere(joint.probabilities == 0).tolist()

    assert forbidden("yes => no") == [[1, 1]]
    assert forbidden("b={yes} => yes") == [[0, 1]]


def test_a_count_has_an_index_and_a_value():
    def joint(formula):
        return model(f"car | COUNT = 3..5\nb: r, s\ncar -> b: {formula}").query("car", "b").probabilities * 6

    for formula in ("car == 1", "value(car) == 4"):
        assert_allclose(joint(formula), [[1.5, 0.5], [0, 2], [1.5, 0.5]])


def test_a_source_called_y_is_quoted():
    assert codes("y: p, q\nb: r, s\ny -> b: -y") == ["bad-formula"]
    assert_allclose(model("y: p, q\nb: r, s\ny -> b: -'y'").query("y", "b").probabilities, [[0, 0.5], [0.5, 0]])


def test_a_row_without_mass_keeps_to_its_rules():
    found = model("a: p, q | Marginal Distribution = [1, 0]\nb: r, s, t\na -> b: q => not r")
    assert_allclose(found.network.tables["b"].conditional[1], [0, 0.5, 0.5])


@pytest.mark.parametrize("rule", ["not summer\nand night =>\nwet", "not summer and\nnight\n=> wet"])
def test_a_rule_can_be_broken_into_lines(rule):
    assert [found.text for found in read_rules(f"{rule}\nday => dry")] == ["not summer and night => wet", "day => dry"]
