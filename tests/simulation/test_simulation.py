import json
import re

import pytest
from lxml import etree

import peon
from peon.cli.main import main
from peon.simulation.simulate import has_renderer, picture
from tests.browser import opened
from tests.models import model
from tests.tools import TOP

RAILWAY = TOP / "shared/examples/railway.mm"
BARE = "track\n  track_part | COUNT = [2]\n    length\n      long | Value = {}\n"


def words(path):
    return " ".join(etree.parse(path).getroot().itertext())


def test_the_command_draws_under_a_condition(tmp_path, capsys):
    out = tmp_path / "a.svg"
    assert main(["simulate", str(RAILWAY), "-o", str(out), "--given", "category=urban", "--json"]) == 0
    said = json.loads(capsys.readouterr().out)
    assert all(part in words(out) for part in ("Urban track", said["digest"], f"seed {said['seed']}", "station"))


def test_a_picture_is_png_of_the_width_asked_for():
    railway = peon.load(RAILWAY)
    data = picture(railway, width=500)
    assert data.startswith(b"\x89PNG") and int.from_bytes(data[16:20]) == 500
    assert has_renderer(railway) and not has_renderer(model("a: x, y"))


def test_what_a_case_lacks_is_left_out_and_said(tmp_path):
    bare = model(BARE.format("1.5 km") + "street\n  kind: open, bridge\nactors\n  car\n    colour: red, blue")
    notes = peon.simulate(bare, tmp_path / "a.svg").notes
    assert "Drawn without street: the case has no street/crossing." in notes
    assert "Track, 3 km" in words(tmp_path / "a.svg") and "without actors/car" in words(tmp_path / "a.svg")


def test_a_case_without_a_track_is_refused_or_kept_as_a_card(tmp_path):
    odd = model(BARE.format("3 kg"))
    with pytest.raises(peon.InputError, match=r"length is in “kg”"):
        peon.simulate(odd, tmp_path / "a.png")
    assert "Shown as a card" in peon.simulate(odd, tmp_path / "a.html").notes[0]


@pytest.mark.parametrize(
    ("name", "options", "message"),
    [("a.mm", {}, "ending"), ("a.svg", {"n": 2}, "one case"), ("a.svg", {"renderer": "os"}, "no installed renderer")],
)
def test_wrong_calls_write_nothing(tmp_path, name, options, message):
    with pytest.raises(peon.InputError, match=message):
        peon.simulate(model("a: x, y"), tmp_path / name, **options)
    assert not list(tmp_path.iterdir())


def test_the_documented_plug_in_runs_only_if_named_or_installed(tmp_path, monkeypatch):
    code = re.search(r"```python\n(.*?)```", (TOP / "docs/guides/simulate.md").read_text("utf-8"), re.DOTALL)[1]
    (tmp_path / "balloon.py").write_text(code, "utf-8")
    monkeypatch.chdir(tmp_path)
    windy = model("wind | renderer = balloon.py\n  weak | Value = 36 km/h")
    assert peon.simulate(windy, "a.svg").renderer == "card"
    peon.simulate(windy, "a.svg", renderer="balloon.py")
    assert 'data-motion="0,40,100,0 20,240,100,0"' in (tmp_path / "a.svg").read_text("utf-8")
    (info := tmp_path / "balloon-1.dist-info").mkdir()
    (info / "METADATA").write_text("Name: balloon\nVersion: 1\n")
    (info / "entry_points.txt").write_text("[peon.renderers]\nballoon = balloon\n")
    monkeypatch.syspath_prepend(tmp_path)
    assert peon.simulate(windy, "a.svg").renderer == "balloon"


def test_the_gallery_plays(tmp_path):
    peon.simulate(peon.load(RAILWAY), tmp_path / "g.html", n=3, seed=3)
    with opened(tmp_path / "g.html") as page:
        page.click("li:nth-child(2) button")
        assert "Case 1 · seed 3" in page.text_content("#stage")
        train = page.locator("#stage [data-motion]").first
        first = train.bounding_box()["x"]
        page.click("#play")
        page.wait_for_function("() => +time.value > 1")
        page.click("#play")
        second = train.bounding_box()["x"]
        page.press("#time", "End")
        assert first < second < train.bounding_box()["x"] - 500


def test_names_stay_text(tmp_path):
    names = ["<script>", "=1+1", 'a"b,c', "$cases"]
    odd = model("\n".join(f"{name}\n  {name}" for name in names))
    peon.simulate(odd, tmp_path / "a.svg")
    peon.simulate(odd, tmp_path / "a.html", n=2)
    with opened(tmp_path / "a.html") as page:
        for text in (words(tmp_path / "a.svg"), page.text_content("#stage"), page.text_content("#facts")):
            assert all(name in text for name in names)
        assert page.locator("script").count() == 1 and page.is_hidden("#play")
