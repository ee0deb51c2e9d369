"""What users stored with a release opens in every later one. The files in `format_1/` are never rewritten."""

import json
from pathlib import Path

import pytest

import peon
from peon.data import read_data

STORED = Path(__file__).with_name("format_1")


def test_a_map_with_its_results_and_an_assumption(tmp_path):
    model = peon.write_annotated(STORED / "scene.mm", tmp_path / "again.mm")
    assert not model.diagnostics
    assert model.digest == json.loads((STORED / "cases.csv.peon.json").read_bytes())["digest"]
    old, new = (
        [(node.id, node.attributes) for node in peon.load(path).mindmap.root.walk()]
        for path in (STORED / "scene.mm", tmp_path / "again.mm")
    )
    assert old == new
    assert (tmp_path / "again.mm").read_text(encoding="utf-8").count("--- PEON results") == (
        (STORED / "scene.mm").read_text(encoding="utf-8").count("--- PEON results")
    )


def test_a_compact_map_with_bars_and_a_verdict_as_freeplane_1_13_saved_it(tmp_path):
    stored = Path(__file__).with_name("compact_map") / "depot.mm"
    model = peon.write_annotated(stored, tmp_path / "again.mm")
    assert not model.diagnostics
    assert model.digest == "d56251a66aff62fb5b06562e743ff93783a962e3efc9d5080853f4d3ca52f9f6"
    assert [(one.name, one.limit) for one in model.requirements] == [("Everyone", 0.03), ("Children in twilight", 0.15)]
    old, new = (path.read_text(encoding="utf-8") for path in (stored, tmp_path / "again.mm"))
    assert new.count('NAME="PEON probability"') == old.count('NAME="PEON probability"')
    assert 0 < new.count("data-peon") <= old.count("data-peon")
    assert "PEON verdict" in old
    assert "PEON verdict" not in new


@pytest.mark.parametrize("name", ["cases.csv", "cases.jsonl", "cases.parquet", "strata.csv"])
def test_samples_are_read_whole_and_can_be_drawn_again(name):
    data = read_data(peon.load(STORED / "scene.mm"), STORED / name)
    assert sum(map(len, data.chunks())) == 12
    assert not data.problems
    assert data.provenance.trusted, data.provenance.reason


def test_a_record_of_tests_is_read_whole_and_can_be_drawn_again():
    path = Path(__file__).with_name("record_1") / "street.mm"
    result = peon.verdict(path)
    found = [(one.verdict, one.cases, one.failures, one.errors, one.changed) for one in result.requirements]
    assert found == [("pass", 96, 1, 0, False), ("pass", 96, 0, 1, False)]
    assert peon.verify(path).ok
