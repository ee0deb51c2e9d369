"""Label files in the COCO and OpenLABEL formats give their right results."""

import json
from pathlib import Path

import pytest

from peon.cli.main import main


@pytest.fixture
def fit(tmp_path, capsys):
    def run(folder, data, *options):
        files = [str(Path(__file__).parent / folder / name) for name in ("m.mm", data)]
        assert main(["fit", *files, "-o", str(tmp_path / "out.mm"), "--json", *options]) == 0
        found = json.loads(capsys.readouterr().out)
        seen = [{one["name"]: one["seen"] for one in marginal["classes"]} for marginal in found["marginals"]]
        return seen, found

    return run


def test_coco(fit):
    seen, found = fit("coco", "instances.json")
    assert (found["cases"], found["problems"]) == (3, [])
    assert seen == [{"0": 1, "1": 1, "2": 1}, {"no": 3, "yes": 0}]


def test_openlabel_min_max(fit):
    seen, found = fit("openlabel-min-max", "labels")
    assert seen == [{"1": 0, "2": 1, "3": 1}]
    [problem] = found["problems"]
    assert "rows 1 and 2" in problem and "(“at least 2”, “at most 40”)" in problem
    assert "a number that lies in several classes" in problem
    assert "match no variable" not in json.dumps(found)


def test_openlabel_several_sensors(fit):
    seen, found = fit("openlabel-several-sensors", "labels.json")
    assert (seen[1], found["problems"]) == ({"low": 3, "high": 0}, [])
    assert fit("openlabel-several-sensors", "labels.json", "--sensor", "left")[0] == seen
    assert fit("openlabel-several-sensors", "labels.json", "--sensor", "right")[0] == seen[:1]
