"""Tests reading the labels of arrows: their kinds, relations and strengths."""

import numpy as np
import pytest

from peon.notation.labels import LINEAR, Kernel, Label, Polynomial, Scores, Strength, arrow_kind, read_label
from tests.notation.helpers import refusal


@pytest.mark.parametrize(
    ("label", "style", "kind"),
    [
        ("PROPERTIES", "", "properties"),
        ("properties_Each", "", "each"),
        ("", "Properties", "properties"),
        ("each", "PROPERTIES", "each"),
        ("", "DEPENDANCIES", "dependency"),
        ("linear", "", "dependency"),
        (" # why?", "PROPERTIES", "comment"),
        ("\u00a0", "default", "none"),
    ],
)
def test_kinds(label, style, kind):
    assert arrow_kind(label, style) == kind


@pytest.mark.parametrize(
    ("text", "relation", "strength"),
    [
        ("DEPENDENCIES", None, None),
        ("DEPENDENCIES, noise=0.3", None, Strength("noise", 0.3)),
        ("Linear", LINEAR, None),
        ("DEPENDANCIES reparametrization: linear, Noise = 0,4", LINEAR, Strength("noise", 0.4)),
        ("linear\ncorrelation=−0.5", LINEAR, Strength("correlation", -0.5)),
        ("[0, 2, 3, 1], beta=1e2", Scores((0, 2, 3, 1)), Strength("beta", 100)),
        ("[0,5; -1] noise=30%", Scores((0.5, -1)), Strength("noise", 0.3)),
        ("polynomial(-0,2)", Polynomial(-0.2), None),
        ("table [[0.9, 0.1], [0.2, 0.8]]", Kernel((), ((0.9, 0.1), (0.2, 0.8))), None),
        ("table('track[0]', b) [[1, 0]]", Kernel(("track[0]", "b"), ((1, 0),)), None),
        (
            "table(driver's age, \"a) [1]\", 'it''s [m]') [[1]]",
            Kernel(("driver's age", "a) [1]", "it's [m]"), ((1,),)),
            None,
        ),
        ("table(a, 'b, c') [[0,9; 0,1];\n[1; 0]]", Kernel(("a", "b, c"), ((0.9, 0.1), (1, 0))), None),
    ],
)
def test_relations_and_strengths(text, relation, strength):
    assert read_label(text) == Label(relation, strength)


@pytest.mark.parametrize(
    ("text", "own", "is_cost", "at_seven"),
    [
        ("–linear", "x", False, -7),
        ("abs(5 - x), noise=0.2", "x", False, 2),
        ("x -> abs(5 - x)", "x", False, 2),
        ("t → max(t, 9)", "t", False, 9),
        ("x ≥ 2", "x", False, 1),
        ("cost: abs(x - 4)^3, beta=2", "x", True, 27),
    ],
)
def test_formulas(text, own, is_cost, at_seven):
    found = read_label(text).relation
    assert (found.own, found.is_cost, found.formula.evaluate(lambda _: np.array(7.0))) == (own, is_cost, at_seven)


def spelled(terms):
    return " & ".join(f"{'~' * t.negated}{t.variable + ':' if t.variable else ''}{'|'.join(t.classes)}" for t in terms)


@pytest.mark.parametrize(
    ("text", "rules"),
    [
        ("{warm, hot} => not {snow}", ["warm|hot > ~snow"]),
        ("{winter} AND {night} ⇒ {cold}, noise=0.1", ["winter & night > cold"]),
        ("a => ¬b; c => !{d}\r\ne => not not f;", ["a > ~b", "c > ~d", "e > f"]),
        ("not a and b => c", ["~a & b > c"]),
        ("season={winter} => wind != calm", ["season:winter > ~wind:calm"]),
        ("city => lanes=2", ["city > lanes:2"]),
        ("city => lanes=2, noise=0.2", ["city > lanes:2"]),
        ("nothing => sand storm", ["nothing > sand storm"]),
        ("{rain and snow, hail or sleet} => {>=5}", ["rain and snow|hail or sleet > >=5"]),
        ("{driver's, ‘a, b’} => 'x => y'", ["driver's|a, b > x => y"]),
    ],
)
def test_rules(text, rules):
    assert [f"{spelled(rule.left)} > {spelled(rule.right)}" for rule in read_label(text).relation] == rules


@pytest.mark.parametrize(
    ("text", "said"),
    [
        ("linear, nose=0.3", "Did you mean noise?"),
        ("linear, noise=30", "Use 0 (sharp) to 1"),
        ("linear, noise=high", "like noise=0.3"),
        ("linear, correlation=2", "Use -1 to 1"),
        ("linear, noise=0.3, beta=2", "two strengths"),
        ("a => b, correlation=0.5", "only scores"),
        ("cost: x - y, correlation=0.5", "only scores"),
        ("polynomial(0.2), noise=0.1", "take no strength"),
        ("table [0.9, 0.1]", "bad-table"),
        ("table [[1, -1]]", "negative"),
        ("a => b => c", "exactly one =>"),
        ("{a} =>", "empty side"),
        ("{a} => {b", "do not pair up"),
        ("{a} or {b} => {c}", "write two rules"),
        ("{a} -> {b}", "Write a rule like"),
    ],
)
def test_refusals(text, said):
    assert said in refusal(read_label, text)
