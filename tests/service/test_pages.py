"""The picture, the gallery and the report, through the real daemon."""

import base64
import re
import webbrowser

import pytest

import peon
from peon.compiled import Model
from peon.errors import PeonError
from peon.mindmap.reader import parse_map
from peon.protocol.client import Client
from peon.resources import EXAMPLES
from peon.service import pages
from peon.service.handlers import Handlers
from peon.service.server import Server
from peon.simulation import simulate as simulating
from tests.service.helpers import ask, wind

RAILWAY = (EXAMPLES / "railway.mm").read_text(encoding="utf-8")


def with_row(xml, text, name, value):
    """Adds an attribute to the first node whose label matches."""
    row = f'<attribute NAME="{name}" VALUE="{value}"/>'
    found = re.search(rf'<node\b[^>]*?TEXT="{text}"[^>]*?(/?)>', xml)
    return xml.replace(found[0], f"{found[0][:-2]}>{row}</node>" if found[1] else found[0] + row, 1)


STORM = with_row(wind(), "storm", "PEON assume", "yes")


@pytest.fixture(scope="module")
def send():
    with Server(Handlers().table()) as server, Client(server.connection) as client:
        yield lambda kind, **fields: ask(client, kind, **{"map": "job", "xml": wind(), "replace": False} | fields)


@pytest.fixture(autouse=True)
def browsed(monkeypatch):
    addresses = []
    monkeypatch.setattr(webbrowser, "open", lambda address: addresses.append(address) or True)
    return addresses


def test_the_key_changes_with_what_the_picture_follows_but_not_with_results(send):
    shown = with_row(wind(), "weather", "PEON show", "case 1, seed 0")
    keys = [send("compile", xml=xml)["scene"] for xml in (wind(), wind("[1, 4]"), wind(name="x"), STORM, shown)]
    assert len(set(keys)) == len(keys)
    assert send("compile", xml=with_row(wind(), "weather", "PEON model", "yes"))["scene"] == keys[0]
    assert send("compile", xml=wind("oops"))["scene"] is None


def test_the_picture_is_of_the_shown_case_under_the_assumptions(send):
    xml = with_row(with_row(RAILWAY, '[^"]*', "PEON show", "case 3, seed 7"), "urban", "PEON assume", "yes")
    model = Model(parse_map(xml))
    given = pages.usable_assumptions(model).conditions
    note = send("picture", xml=xml)["note"]
    png = base64.b64decode(re.search(r'src="data:image/png;base64,([^"]+)"', note)[1])
    assert png == simulating.picture(model, seed=7, case=3, given=given, width=720)
    assert png != simulating.picture(model, seed=7, case=3, width=720)
    assert re.search("Case 3, seed 7.*Assuming.*urban", note)


@pytest.mark.parametrize("xml", [wind(), wind("oops"), with_row(RAILWAY, '[^"]*', "PEON show", "7")], ids=len)
def test_without_a_scene_there_is_no_picture(send, xml):
    assert send("picture", xml=xml)["note"] is None


def test_a_picture_that_fails_says_why_as_text(send, monkeypatch):
    def refuse(*_, **__):
        raise PeonError("<script> has no length.")

    monkeypatch.setattr(simulating, "picture", refuse)
    assert "&lt;script&gt; has no length." in send("picture", xml=RAILWAY)["note"]


def test_the_gallery_is_that_of_simulate_and_is_opened(send, tmp_path, browsed):
    file, own = tmp_path / "a & b.html", tmp_path / "own.html"
    assert send("gallery", xml=STORM, cases=3, seed=5, file=str(file), open=True)["opened"]
    peon.simulate(Model(parse_map(STORM)), own, n=3, seed=5, given="wind=storm")
    assert file.read_bytes() == own.read_bytes()
    assert browsed == [file.as_uri()]


@pytest.mark.parametrize("count", [None, "n"])
def test_the_report_reads_each_file_in_its_own_way(send, tmp_path, browsed, count, names_flags):
    results, data, file, own = (tmp_path / name for name in ("r.csv", "d.csv", "report.html", "own.html"))
    results.write_text("wind,ok\n" + "calm,passed\nstorm,passed\nstorm,failed\n" * 30)
    data.write_text("wind,n\ncalm,700\nstorm,300\n")
    judging = {"outcome": "ok", "max_failure": 0.1}
    parts = {"evaluate": {"data": str(results), **judging}, "conform": {"data": str(data), "count": count}}
    assert not send("report", file=str(file), **parts)["opened"]
    model = Model(parse_map(wind()))
    peon.report(model, own, results=results, data=peon.conform(model, data, count=count) if count else data, **judging)
    assert file.read_bytes() == own.read_bytes()
    assert not browsed


@pytest.mark.parametrize(("case", "trials"), [("drive", True), ("none", False)])
def test_the_drives_of_the_results_are_not_asked_of_the_data(send, tmp_path, case, trials):
    file, results, data = (tmp_path / name for name in ("r.html", "results.csv", "data.csv"))
    results.write_text("wind,crash,drive\n" + "".join(f"calm,0,{at}\nstorm,0,{at}\n" for at in range(40)))
    data.write_text("wind\n" + "calm\nstorm\n" * 20)
    judging = {"data": str(results), "failure": "crash", "case": case}
    assert "findings" in send("report", file=str(file), evaluate=judging, conform={"data": str(data)})
    assert ("40 independent trials" in file.read_text("utf-8")) is trials


def test_without_a_browser_the_reply_names_the_file(send, tmp_path, monkeypatch):
    monkeypatch.setattr(webbrowser, "open", lambda _: False)
    body = send("report", file=str(tmp_path / "r.html"), open=True)
    assert not body["opened"]
    assert re.search("r.html.*no browser", " ".join(body["findings"]))


@pytest.mark.parametrize("kind", ["gallery", "report"])
def test_what_is_refused_writes_and_opens_nothing(send, tmp_path, browsed, kind):
    old, new = tmp_path / "old.html", str(tmp_path / "new.html")
    old.write_text("mine")
    wrong = [{"file": str(old)}, {"file": str(tmp_path / "x.bat")}, {"file": "x.html"}, {"xml": wind("oops")}]
    own = {"gallery": [{"seed": "x"}, {"cases": -1}], "report": [{"evaluate": "x"}, {"conform": {"data": "d.csv"}}]}
    for fields in wrong + own[kind]:
        assert send(kind, **{"cases": 1, "file": new, "open": True} | fields)["code"] == "refused", fields
    assert (list(tmp_path.iterdir()), old.read_text(), browsed) == ([old], "mine", [])


def test_a_cancelled_page_leaves_the_file(tmp_path, browsed):
    def cancelled(_):
        raise PeonError("cancelled")

    (file := tmp_path / "r.html").write_text("mine")
    request = {"type": "report", "file": str(file), "replace": True, "open": True}
    with pytest.raises(PeonError, match="cancelled"):
        pages.report(Model(parse_map(wind())), request, cancelled)
    assert (file.read_text(), browsed) == ("mine", [])
