"""A sample carries its model, and its record draws it again."""

import json
from pathlib import Path

import pytest

import peon
from peon.compiled import Model, redrawn
from peon.mindmap.tree import Attribute, Connector
from peon.resources import SHARED
from tests.models import mindmap, model

OTHER = model("other: a, b")
MAPS = [*(SHARED / "examples").glob("*.mm"), *Path(__file__).parents[1].glob("cases/*.mm")]


@pytest.mark.parametrize("path", MAPS, ids=lambda path: path.name)
def test_the_record_alone_draws_the_same_cases(path):
    if (compiled := peon.compile_map(path)).ok:
        sample = compiled.sample(30, seed=3, start=7)
        again = redrawn(json.loads(json.dumps(sample.provenance)), OTHER)
        assert (again.columns(), again.provenance) == (sample.columns(), sample.provenance)
    else:
        with pytest.raises(peon.ModelError):
            compiled.sample(1)


def test_the_model_holds_only_what_defines_it():
    plain, noted = (mindmap(f"{more}a: x, y\nb: p, q\na -> b: linear") for more in ("", "# secret: plan\n"))
    noted.root.children[1].attributes.append(Attribute("Owner", "secret"))
    noted.root.children[1].notes = ("secret",)
    noted.connectors.append(Connector("ID_3", "ID_6", "# secret", position=1))
    first, second = (Model(tree).sample(1, seed=1).provenance for tree in (plain, noted))
    assert first == second


RECORD = model("a: x, y\nb: p, q | COUNT = 2").sample(4, seed=1, given="b=p", stratify="a", per="b").provenance


@pytest.mark.parametrize("key", ["format", "digest", "seed", "start", "cases", "condition", "stratify", "per", "model"])
@pytest.mark.parametrize("wrong", [True, -1, 1.5, "nothing", [3], {"variables": "a"}, {"nodes": [], "arrows": []}])
def test_a_damaged_record_is_refused_with_a_clause(key, wrong):
    with pytest.raises(peon.InputError, match=r"^the [^.]*$"):
        redrawn(RECORD | {key: wrong}, OTHER)


@pytest.mark.parametrize(
    ("change", "reason"),
    [
        ({"format": 3}, "newer version"),
        ({"format": 1}, "another model"),
        ({"model": OTHER.sample(1).provenance["model"]}, "not the one that drew"),
        ({"model": {"nodes": [[0, "r", {}], [2, "a", {}]], "arrows": []}}, "damaged"),
        ({"model": {"nodes": [[0, "r", {}], [0, "a", {}]], "arrows": []}}, "damaged"),
        ({"model": {"nodes": [[0, "r", {"COUNT": 3}]], "arrows": []}}, "damaged"),
        ({"model": {"nodes": [[0, "\ud800", {}]], "arrows": []}}, "damaged"),
        ({"model": {"nodes": [[0, "r", {}]], "arrows": [[5, 9, "linear"]]}}, "not the one that drew"),
        ({"model": {"nodes": [[0, "r", {}]] * 100_001, "arrows": []}}, "larger than"),
    ],
)
def test_reasons(change, reason):
    assert redrawn(RECORD, OTHER).provenance == RECORD
    with pytest.raises(peon.InputError, match=reason):
        redrawn(RECORD | change, OTHER)
