"""A whole model, however it was typed and saved, is the same model or gets a message that names the cause."""

import unicodedata

import pytest

from peon.compiled import Model, compile_map
from peon.mindmap.reader import parse_map
from tests.mindmap.test_reader import SAVED, wrapped
from tests.models import compiled, model

OUTLINE = """
    Höhe | Marginal Distribution = [0.25, 0.75]
      très bas | Value = [-2.5, 0] m
      高い | Value = [0, 1.5] m
    ветер: штиль, буря | Marginal Distribution = 12.5%, 87.5%
    road: dry, wet
    car | COUNT = [0, 2]
      body | SELECTION = XOR(1)
        van | Weight = 1/2
        bus | Weight = 1.5
    Höhe -> ветер: -max(value(Höhe), 0.5), noise=0.5
    Höhe -> road: {'très bas'} => not {dry}
"""
NUMBER = "org.freeplane.features.format.FormattedNumber"
DATE = "org.freeplane.features.format.FormattedDate|2026-01-03T00:00+0000|date"


def retyped(*pairs):
    text = OUTLINE
    for old, new in pairs:
        assert old in text
        text = text.replace(old, new)
    return text


@pytest.mark.parametrize(
    "pairs",
    [
        [("Marginal Distribution", "marginal_distribution"), ("Value", "VALUE"), ("COUNT", "Count"), ("XOR", "xor")],
        [("max(value(Höhe)", "MAX(Value(HÖHE)"), ("noise", "Noise"), ("{'très bas'} => not", "{'TRÈS BAS'} => NOT")],
        [("[0.25, 0.75]", "[0,25; 0,75]"), ("[-2.5, 0]", "[-2,5; 0]"), ("= 1.5", "= 1,5"), ("=0.5", "=0,5")],
        [("12.5%, 87.5%", "12,5\u202f%; 87,5\u00a0%")],
        *([("[-2.5", f"[{dash}2.5"), ("-max", f"{dash}max")] for dash in "−–—‑―﹣－"),
        *([("'très bas'", f"{left}très bas{right}")] for left, right in ("‘’", "“”", "„“", "«»", "‚‘")),
        *([("Marginal D", f"Marginal{gap}D"), ("] m", f"]{gap}m"), ("s bas'", f"s{gap}bas'")] for gap in "\xa0\u2005"),
        [("très bas |", "très\u00a0bas |")],
        [("très bas |", unicodedata.normalize("NFD", "très bas |"))],
        [(text, unicodedata.normalize("NFD", text)) for text in ("'très bas'", "(Höhe)")],
        [("[0.25, 0.75]", "［０．２５、０．７５］"), ("[0, 2]", "[０，２]"), ("=>", "⇒")],
        [("12.5%, 87.5%", "١٢٫٥٪، ٨٧٫٥٪"), ("1/2", "1⁄2")],
        [("[0, 1.5] m", "\u202a[0, 1.5] m\u202c\u200b")],
    ],
    ids=lambda pairs: ascii(pairs[0][1]),
)
def test_the_same_model(pairs):
    clean, typed = model(OUTLINE), model(retyped(*pairs))
    assert typed.variables == clean.variables and typed.diagnostics == ()
    for target in ("ветер", "road"):
        assert typed.query("Höhe", target).probabilities == pytest.approx(clean.query("Höhe", target).probabilities)


@pytest.mark.parametrize(
    ("old", "new", "words"),
    [
        ("0.5), noise", "0,5), noise", "decimal comma"),
        ("-max", "-0,5*max", "decimal point"),
        ("[0.25, 0.75]", "[0,25, 0,75]", "[0,1; 0,9]"),
        ("[0.25, 0.75]", "normal(0,5, 2)", "semicolons"),
        ("[0, 1.5] m", "[0, 1,5] m", "[0,5; 1,5]"),
        ("= 1.5", "= 1,500", "1500 or 1.500"),
    ],
)
def test_a_comma_that_can_mean_two_things_is_an_error(old, new, words):
    found = compiled(retyped((old, new)))
    assert not found.ok and words in found.diagnostics[0].message


def weighed(first, second='<node TEXT="b"/>'):
    rest = second.replace("/>", '><attribute NAME="Weight" VALUE="1"/></node>', 1)
    return Model(parse_map(wrapped(f'<node TEXT="v"><node TEXT="a" ID="a">{first}</node>{rest}</node>')))


@pytest.mark.parametrize(
    ("row", "weight"),
    [
        (f'VALUE="0" OBJECT="{NUMBER}|1.0E-5|#0.####"', 1e-5),
        (f'VALUE="4.096" OBJECT="{NUMBER}|4096"', 4096),
        (f'VALUE="3,7" OBJECT="{NUMBER}|3.7"', 3.7),
        ('VALUE="&apos;1/3"', 1 / 3),
        ('VALUE="2"/><attribute NAME="weight" VALUE="2"', 2),
    ],
)
def test_the_saved_number_counts(row, weight):
    shares = weighed(f'<attribute NAME="Weight" {row}/>').check().variables["v"].probabilities
    assert shares[0] / shares[1] == pytest.approx(weight, rel=1e-12)


@pytest.mark.parametrize(
    ("row", "code", "words"),
    [
        (f'VALUE="1/3/26" OBJECT="{DATE}"', "date", "with ' in front"),
        (f'VALUE="01.05.26" OBJECT="{DATE}"', "date", "with ' in front"),
        (f'VALUE="1:02" OBJECT="{DATE}time"', "date", "with ' in front"),
        ('VALUE="=1/4"', "formula", "does not save the result"),
        ('VALUE="2"/><attribute NAME="Weight" VALUE="3"', "repeated-attribute", "Keep one"),
    ],
)
def test_a_lost_value_is_an_error_on_its_node(row, code, words):
    found = weighed(f'<attribute NAME="Weight" {row}/>')
    [error] = found.diagnostics
    assert (error.severity, error.code, error.node) == ("error", code, "a") and words in error.message
    assert not found.variables


@pytest.mark.parametrize(
    ("node", "words"),
    [(f'<node TEXT="1/3/26" OBJECT="{DATE}"/>', "into a date"), ('<node TEXT="b" ENCRYPTED_CONTENT="x"/>', "password")],
)
def test_a_lost_node_is_an_error(node, words):
    found = weighed('<attribute NAME="Weight" VALUE="1"/>', node)
    assert not found.ok and words in found.diagnostics[0].message


@pytest.mark.parametrize("path", sorted(SAVED.glob("*.mm")), ids=lambda path: path.name)
def test_each_message_on_a_saved_map_has_its_node(path):
    found = compile_map(path)
    assert found.diagnostics
    assert {one.node for one in found.diagnostics} <= {node.id for node in found.mindmap.root.walk()}


@pytest.mark.parametrize(("family", "kind", "least"), [("normal(1e30, 1)", float, 1e29), ("normal(9, 1)", int, 4)])
def test_whole_numbers_too_large_for_an_integer_are_drawn_as_floats(family, kind, least):
    drawn = model(f"n | Marginal Distribution = {family}\n  few | Value = 0..3\n  many | Value = 4..inf")
    values = next(drawn.sample(5, seed=1).frames())["n:value"].to_list()
    assert {type(value) for value in values} == {kind} and min(values) >= least
