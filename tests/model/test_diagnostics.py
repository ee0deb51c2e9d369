"""One map for each diagnostic code. To renew messages.txt, run `python -m tests.model.test_diagnostics`."""

import ast
import re
from dataclasses import replace
from pathlib import Path

import pytest

import peon
from peon.compiled import Model
from peon.mindmap.reader import read_map
from tests.models import compiled, mindmap, saved

SNAPSHOT = Path(__file__).with_name("messages.txt")
PAGE = Path(__file__).parents[2] / "docs" / "reference" / "diagnostics.md"
DOCUMENTED = dict(re.findall(r"^\| `(.*?)` \| (\w+) \|", PAGE.read_text(encoding="utf-8"), re.MULTILINE))
PAIR = "warmth: cold, warm\nsky: dry, rain, snow\n"
ARROW = PAIR + "warmth -> sky: "
SHARES = "sky: dry, rain | Marginal Distribution = "
FAMILY = "wind | Marginal Distribution = {}\n  calm | Value = [0, 2] m/s\n  strong | Value = {}"

OUTLINES = {
    "bad-requirement": PAIR + "demands | Kind = requirements\n  All | Max failure = 1% | Given = sky=hail",
    "nested-requirement": PAIR
    + "demands | Kind = requirements\n  Wet | Max failure = 1% | Given = sky=rain\n    Strict | Max failure = 0.1%",
    "ambiguous-number": "sky\n  dry | Weight = 1,500\n  rain | Weight = 2",
    "ambiguous-rule": "a: no, yes\nb: no, yes\nc: no, yes\na -> c: {yes} => {no}\nb -> c: DEPENDENCIES",
    "ambiguous-source": PAIR + "car\nbus\ncar -> warmth: PROPERTIES\nbus -> warmth: PROPERTIES\nwarmth -> sky: linear",
    "arrow-out-of-entity": "car | COUNT = 2\n  speed: slow, fast\nsky: dry, rain\nspeed -> sky: linear",
    "bad-arrow-end": PAIR + "cold -> sky: linear",
    "bad-count": "car | COUNT = [7, 3]",
    "bad-formula": ARROW + "abs(x - 1",
    "bad-parameters": FAMILY.format("normal(3, -1)", "[2, 9]"),
    "bad-range": SHARES + "rest, 5% (1-4%)",
    "bad-rule": ARROW + "{warm} => {dry} or {rain}",
    "bad-selection": "pets: dog, cat | SELECTION = XOR(3)",
    "bad-strength": ARROW + "linear, noise=2",
    "bad-table": ARROW + "table [[1, 2], [3, 4]]",
    "bad-value": FAMILY.format("uniform", "2-5"),
    "cycle": ARROW + "linear\nsky -> warmth: -linear",
    "duplicate-name": "sky: dry, dry",
    "empty-entity": "train",
    "limit": "car | COUNT = 20000",
    "mass-outside": FAMILY.format("exponential(2)", "[2, 4]"),
    "misplaced": "sky\n  dry | COUNT = 2\n  rain",
    "missing-class": SHARES + "rain 20%",
    "missing-weight": "sky\n  dry | Weight = 1\n  rain",
    "near-miss": "sky: dry, rain | Marginal Distrbution = [1, 2]",
    "needs-rest": SHARES + "80%, 10-30%",
    "needs-value": SHARES + "normal(0, 1)",
    "negative-weight": SHARES + "[2, -1]",
    "no-classes": "sky | Kind = classification",
    "no-effect": ARROW + "[1, 1]",
    "no-label": ARROW,
    "no-mass": FAMILY.format("uniform(10, 20)", "[2, 4]"),
    "no-rest": SHARES + "rest, 90-110%",
    "not-100-percent": SHARES + "60%, 30%",
    "not-a-number": SHARES + "[1, many]",
    "not-finite": ARROW + "1 / x",
    "not-solved": ARROW + "linear, beta=1e20",
    "out-of-reach": ARROW + "linear, correlation=0.9",
    "overlap": FAMILY.format("uniform", "[1, 4]"),
    "range-out-of-reach": ARROW + "{warm} => {dry}, 40-80%",
    "repeated-attribute": "car: COUNT = 3 | COUNT = 2",
    "repeated-class": SHARES + "rain 20%, dry rest, rain 30%",
    "rule-broken": ARROW + "{warm} => {dry}",
    "selection-weights": "pets: dog, cat, fish | SELECTION = XOR(2) | Marginal Distribution = [4, 1, 1]",
    "table-rescaled": SHARES + "[1, 1]\nwarmth: cold, warm\nwarmth -> sky: table [[0.5, 0.5], [0.7, 0.3]]",
    "table-not-alone": ARROW + "table [[1, 2, 3], [3, 2, 1]]\nwarmth -> sky: linear",
    "template-cycle": "car\n  body\n    paint: red, blue\nbody -> car: PROPERTIES",
    "too-rare": SHARES + "[1, 1e-13]",
    "unbounded": FAMILY.format("uniform", "[2, inf)"),
    "unit-mismatch": FAMILY.format("uniform", "[2, 5] kg"),
    "unknown-class": ARROW + "{warm} => not {snwo}",
    "unknown-family": SHARES + "weibul(2, 6)",
    "unknown-kind": "sky: dry, rain | Kind = brunch",
    "unknown-source": ARROW + "x + season",
    "weights-and-marginal": "sky | Marginal Distribution = [1, 2]\n  dry | Weight = 1\n  rain | Weight = 2",
    "works-against": "a: no, yes\nb: no, yes\nc: no, yes\na -> b: linear, correlation=0.8\n"
    "a -> c: linear, correlation=0.6\nb -> c: linear, correlation=0.42",
    "wrong-length": SHARES + "[1, 2, 3]",
    "zero-weights": SHARES + "[0, 0]",
}
NODES = {"encrypted": {"encrypted": True}, "no-name": {"text": ""}}
ATTRIBUTES = {
    "date": {"kind": "date", "text": "01.03.26"},
    "formula": {"kind": "formula", "text": "=1/3"},
    "empty-attribute": {"text": ""},
}
CONNECTORS = {"arrow-heads": {"heads": 2}, "loose-arrow": {"target": "ID_gone"}}
CODES = sorted([*OUTLINES, *NODES, *ATTRIBUTES, *CONNECTORS])


def diagnostics(code):
    if code in OUTLINES:
        return compiled(OUTLINES[code]).diagnostics
    drawn = mindmap(SHARES + "[1, 2]\nrail: dry, wet\nsky -> rail: linear")
    sky = drawn.root.children[0]
    sky.attributes[0] = replace(sky.attributes[0], **ATTRIBUTES.get(code, {}))
    drawn.root.children[0] = replace(sky, **NODES.get(code, {}))
    drawn.connectors[0] = replace(drawn.connectors[0], **CONNECTORS.get(code, {}))
    return Model(drawn).diagnostics


@pytest.mark.parametrize("code", CODES)
def test_message(code):
    found = diagnostics(code)
    expected = [line for line in SNAPSHOT.read_text(encoding="utf-8").splitlines() if f"[{code}] " in line]
    assert list(map(str, found)) == expected != []
    assert DOCUMENTED[code] in (found[0].severity, "either")


def test_a_guessed_encoding(tmp_path):
    path = saved("sky: dry, SNOW", tmp_path / "old.mm")
    path.write_bytes(re.sub(rb"<\?xml.*?\?>\s*", b"", path.read_bytes()).replace(b"SNOW", "grün".encode("cp1252")))
    [found] = Model(read_map(path)).diagnostics
    assert (found.severity, found.code, found.path) == ("warning", "encoding", "model")


def codes_in(source):
    """The first text among the arguments of each call that reports something."""
    for call in ast.walk(ast.parse(source)):
        callee = ast.unparse(call.func) if isinstance(call, ast.Call) else ""
        if re.fullmatch(r"Fault|_break|.*(findings|remarks|found)\.(error|warning)|.*\.warnings\.\w+", callee):
            given = [part for one in call.args for part in (one.elts if isinstance(one, ast.Tuple) else [one])]
            texts = [part.value for part in given if isinstance(part, ast.Constant) and isinstance(part.value, str)]
            yield from texts[:1]


def test_the_manual_lists_the_codes_in_the_source():
    files = Path(peon.__file__).parent.rglob("*.py")
    in_source = {code for path in files for code in codes_in(path.read_text(encoding="utf-8"))}
    assert in_source == set(DOCUMENTED) == {*CODES, "encoding"}


if __name__ == "__main__":
    SNAPSHOT.write_text("".join(f"{found}\n" for code in CODES for found in diagnostics(code)), encoding="utf-8")
