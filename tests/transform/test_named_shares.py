"""Lists by name, `rest` and ranges survive what reads and writes maps, or their loss is reported."""

import pytest

import peon
from peon.annotation.tidied_map import tidied
from peon.compiled import redrawn
from peon.figures import stated_figures
from peon.mindmap.reader import parse_map
from peon.resources import EXAMPLES
from tests.models import model
from tests.transform.test_coarsen import coarse
from tests.transform.test_fit import codes, counted

SKY = "sky: clear, rain, fog, snow | Marginal Distribution = "
NAMED = SKY + "snow 2% (1-4%), fog 2-5%, rain 17%, clear rest"
WEIGHTS = "sky\n  clear | Weight = rest\n  rain | Weight = 17%\n  fog | Weight = 2-5%\n  snow | Weight = 2% (1-4%)"
SEEN = {("clear",): 700, ("rain",): 200, ("fog",): 40, ("snow",): 60}
SHUTTLE = EXAMPLES / "shuttle.mm"


def texts(found):
    nodes = found.mindmap.root.walk()
    return [row.text for node in nodes for row in node.attributes if row.name in ("Weight", "Marginal Distribution")]


@pytest.mark.parametrize(
    ("outline", "written", "remarks"),
    [
        (NAMED, ["snow 6%, fog 4% (2-5%), rain 20%, clear rest"], ["range-removed"]),
        (WEIGHTS, ["rest", "20%", "4% (2-5%)", "6%"], ["range-removed"]),
        (SKY + "fog 1, snow 1, clear 5, rain 2", ["fog 40, snow 60, clear 700, rain 200"], []),
        (SKY + "rest, rest, 1%, 1%", ["[rest, 20%, 4%, 6%]"], []),
        (SKY + "rest, 1%, 1-90%, 1%", ["[rest, 20%, 4%, 6%]"], ["range-removed"]),
    ],
)
def test_fit_keeps_the_form(outline, written, remarks):
    found, new = counted(outline, ["sky"], SEEN)
    assert (texts(new), codes(found)) == (written, remarks)
    assert new.variables["sky"].probabilities == pytest.approx([0.7, 0.2, 0.04, 0.06], abs=1e-14)


@pytest.mark.parametrize(
    ("outline", "merge", "written", "lost"),
    [
        (NAMED, "fog,snow:bad", ["bad 5.5% (3-9%), rain 17%, clear rest"], ()),
        (NAMED, "rain,snow:wet", ["wet 19% (18-21%), fog 3.5% (2-5%), clear rest"], ()),
        (NAMED, "clear,fog:dry", ["snow 2% (1-4%), dry rest, rain 17%"], ("the share of sky = fog",)),
        (WEIGHTS, "fog,snow:bad", ["rest", "17%", "5.5% (3-9%)"], ()),
    ],
)
def test_coarsen_keeps_the_form(outline, merge, written, lost, tmp_path):
    _, new, done = coarse(outline, tmp_path, merge=f"sky={merge}")
    assert (texts(new), done.lost_ranges) == (written, lost)


def test_coarsen_names_the_ranges_of_what_it_drops_or_redraws(tmp_path):
    outline = NAMED + "\nclothes: dark, bright\nsky -> clothes: rain => dark, 60-80%"
    _, _, done = coarse(outline, tmp_path, drop="sky")
    assert done.lost_ranges == ("the share of sky = fog", "the share of sky = snow", "the percentage of dark in rain")
    assert "no range for the share of sky = fog" in str(done)


@pytest.mark.parametrize(
    ("example", "merge"),
    [
        ("shuttle", "age group=child,adult:child"),
        ("shuttle", "age group=child,adult:young"),
        ("railway", "skin_colour=medium,dark:darker"),
    ],
)
def test_coarsen_names_a_requirement_that_it_changes(example, merge, tmp_path):
    assert "The requirement" in str(peon.coarsen(EXAMPLES / f"{example}.mm", tmp_path / "coarse.mm", merge=merge))


def test_diff_sees_another_range_but_not_another_spelling():
    found = peon.diff(model(NAMED), model(NAMED.replace("1-4%", "1-6%")))
    assert [change.text for change in found.changes] == ["other ranges: snow 1 % to 4 % → 1 % to 6 %"]
    assert "Every case is as probable as before" in found.conclusion
    assert peon.diff(model(NAMED), model(WEIGHTS)).same


def test_an_export_has_the_guesses_and_names_the_ranges(tmp_path):
    done = peon.export(model(NAMED), tmp_path / "sky.bifxml")
    assert "cannot hold the range of the share of sky = fog or the share of sky = snow" in str(done)
    peon.import_map(tmp_path / "sky.bifxml", tmp_path / "back.mm")
    assert peon.load(tmp_path / "back.mm").variables["sky"].probabilities == pytest.approx([0.775, 0.17, 0.035, 0.02])


def test_tidy_changes_no_figure():
    assert stated_figures(peon.Model(parse_map(tidied(SHUTTLE.read_bytes())))) == stated_figures(peon.load(SHUTTLE))


def test_a_sample_carries_the_model_without_its_requirements():
    sample = peon.load(SHUTTLE).sample(50, seed=1)
    assert "Max failure" not in str(sample.provenance) and "day rest" in str(sample.provenance)
    assert redrawn(sample.provenance, model(NAMED)).columns() == sample.columns()
