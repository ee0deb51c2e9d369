"""Other tools' networks and taxonomies, imported by the commands that a user would type."""

import shutil
from pathlib import Path

import pytest

import peon
from peon.cli.main import main


@pytest.fixture
def run(tmp_path, monkeypatch, capsys):
    def commands(folder, *lines):
        shutil.copytree(Path(__file__).parent / folder, tmp_path, dirs_exist_ok=True)
        monkeypatch.chdir(tmp_path)
        assert [main(line.split()) for line in lines] == [0] * len(lines)
        return capsys.readouterr().out

    return commands


@pytest.mark.parametrize("ending", ["bif", "net", "xdsl"])
def test_a_network(run, ending):
    printed = run(f"import-{ending}", f"import n.{ending} -o n.mm", "query n.mm rail")
    assert "72.5" in printed and "27.5" in printed
    rail = peon.load("n.mm").variables["rail"]
    assert (rail.classes, list(rail.probabilities)) == (("dry", "wet"), pytest.approx([0.725, 0.275]))


def test_at_most_zero_holds_the_dry_days(run):
    printed = run("openodd-at-most", "import odd.yaml -o m.mm", "fit m.mm rain.csv -o out.mm")
    assert "0 mm/h goes to “dry”, not “light”; 3 mm/h goes to “heavy”, not “light”" in printed
    assert peon.load("out.mm").variables["rain"].probabilities == pytest.approx([4 / 6, 1 / 6, 1 / 6], abs=1e-4)


def test_a_file_extends_the_one_that_it_imports(run):
    run("openodd-import-chain", "import local.yaml -o m.mm", "query m.mm road")
    assert peon.load("m.mm").variables["road"].classes == ("highway", "street", "footpath")
