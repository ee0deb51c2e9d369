"""Tests parsing and evaluating the formulas on arrows."""

import math

import numpy as np
import pytest
from hypothesis import assume, given
from hypothesis import strategies as st

from peon.notation.formulas import Name, read_formula
from tests.notation.helpers import refusal, seeded


def value(text, **names):
    return read_formula(text).evaluate(lambda name: np.asarray(names[name.text], dtype=float))


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("-x^2", -9),
        ("2^3^2", 512),
        ("2^-1", 0.5),
        ("2**x", 8),
        ("10 - x - 2", 5),
        ("12 / x * 2", 8),
        ("-x % 5", 2),
        ("x % -5", -2),
        ("7 % (-x)", -2),
        ("(x > 1) + (x >= 3) + (x == 3)", 3),
        ("1 + 1 < x", 1),
        ("ABS (1 - x)", 2),
        ("max(1; x; 2)", 3),
        ("2 × x² ÷ 3", 6),
        ("cos(π)", -1),
        ("log(exp(x))", 3),
        (".5 + 1e-1", 0.6),
    ],
)
def test_arithmetic(text, expected):
    assert value(text, x=3) == pytest.approx(expected)


def test_names_broadcast():
    found = value("2*season - abs(time_of_day - 3)", season=[[0], [1]], time_of_day=[1, 3, 4])
    assert found.tolist() == [[-2, 0, -1], [0, 2, 1]]


def test_names_as_people_write_them():
    assert read_formula("time of day + Höhe * value('a/b') - 'pi' + 'driver''s'").names == [
        Name("time of day", quoted=False, value=False),
        Name("Höhe", quoted=False, value=False),
        Name("a/b", quoted=True, value=True),
        Name("pi", quoted=True, value=False),
        Name("driver's", quoted=True, value=False),
    ]


@pytest.mark.parametrize("text", ["sqrt(-1) > 0", "min(log(-1), 2)", "0/0 != 1"])
def test_what_is_undefined_stays_so(text):
    assert math.isnan(value(text))


@pytest.mark.parametrize(
    ("text", "said"),
    [
        ("", "but it ends"),
        ("abs(x", "expected )"),
        ("2x", "expected an operator"),
        ("sqr(x)", "Did you mean sqrt?"),
        ("open('file')", "is no function"),
        ("0,5 * x", "decimal point"),
        ("min(x; 0,5)", "decimal comma"),
        ("min(x)", "second argument"),
        ("50% + x", "50/100"),
        ("1 < x < 3", "(a < b) * (b < c) or (a < b) < c"),
        ("x = 1", "Compare with =="),
        ("value(weather/wind)", "quotes round a path"),
        pytest.param("(" * 500 + "x" + ")" * 500, "limit:", id="deep"),
        pytest.param("x+" * 5000 + "x", "limit:", id="long"),
    ],
)
def test_refusals(text, said):
    assert said in refusal(read_formula, text)


def test_a_long_sum_needs_no_recursion():
    assert value("+".join(["x"] * 1999), x=1) == 1999


def _longer(inner):
    return st.one_of(
        st.builds("{} {} {}".format, inner, st.sampled_from("+-*/^"), inner),
        st.builds("({}) % {}".format, inner, st.sampled_from(["2.", "-3.", "1.5"])),
        st.builds("({} {} {})".format, inner, st.sampled_from(["<", "<=", ">", ">=", "==", "!="]), inner),
        st.builds("{}({})".format, st.sampled_from(["", "-", "abs", "sqrt", "exp", "log", "sin", "cos"]), inner),
        st.builds("{}({}, {})".format, st.sampled_from(["min", "max"]), inner, inner),
        st.builds("-{}".format, inner),
    )


@seeded
@given(st.recursive(st.sampled_from(["x", "pi", "2.", "0.5", "3e0", "floor(x)"]), _longer, max_leaves=7))
def test_against_python(text):
    try:
        expected = float(eval(text.replace("^", "**"), vars(math) | {"x": 1.75}))
    except (ArithmeticError, ValueError, TypeError):
        expected = math.nan
    # Python goes on in complex numbers, where ours is undefined.
    assume(math.isfinite(expected) and not ("abs" in text and "^" in text))
    assert value(text, x=1.75) == pytest.approx(expected, rel=1e-9, abs=1e-12)
