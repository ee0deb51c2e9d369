"""Plan, Evaluate, Conform and Fit, through the real daemon."""

import pytest

import peon
from peon.compiled import Model
from peon.mindmap.reader import parse_map
from peon.protocol.client import Client
from peon.service.handlers import Handlers
from peon.service.server import Server
from tests.service.helpers import ask, wind

MARKED = wind().replace('"weather">', '"weather"><attribute NAME="PEON model" VALUE="yes"/>')


@pytest.fixture(scope="module")
def send():
    with Server(Handlers().table()) as server, Client(server.connection) as client:
        yield lambda kind, **fields: ask(client, kind, **{"map": "job", "xml": MARKED} | fields)


@pytest.fixture
def data(tmp_path):
    """Half calm, where the model says a quarter. A fifth of the storms fail."""
    path = tmp_path / "results.csv"
    path.write_text("Wind,ok,n\ncalm,passed,500\nstorm,passed,400\nstorm,failed,100\n")
    return str(path)


def shown(send, marks, xml=MARKED):
    nodes = send("compile", xml=xml, marks=marks)["nodes"]
    return {node: text for node, results in nodes.items() if (text := results["attributes"].get("PEON finding"))}


def test_the_choices_are_the_variables_and_the_columns(send, data):
    body = send("choices", data=data)
    assert (body["variables"], body["columns"], body["matched"]) == (["wind"], ["ok", "n", "Wind"], {"Wind": "wind"})
    assert send("choices", xml=wind("oops"))["variables"] == []
    assert send("choices", xml=wind("oops"), data=data)["code"] == "refused"


def test_a_plan_marks_only_a_model(send):
    body = send("plan", xml=wind(), max_failure=0.01, expected=0, by=None)
    assert "299" in body["conclusion"]  # 0.99 ** 299 is the first power below 5 %
    assert body["marks"] is None
    assert "299" in shown(send, send("plan", max_failure=0.01, expected=0, by="wind")["marks"])["ID_calm"]


def test_evaluate_and_conform_say_what_the_public_calls_do(send, data, names_flags):
    model = Model(parse_map(MARKED))
    for kind, options in (("evaluate", {"outcome": "ok", "by": "wind", "max_failure": 0.1}), ("conform", {})):
        body, result = (
            send(kind, data=data, count="n", **options),
            getattr(peon, kind)(model, data, count="n", **options),
        )
        assert (body["conclusion"], body["report"]) == (result.conclusion, str(result))
        assert body["assumptions"] == list(result.assumptions)
        assert shown(send, body["marks"]) == dict(result.findings) != {}
        assert "results.csv" in body["about"]


@pytest.mark.parametrize(
    "option",
    [{"case": "none"}, {"case": "drive"}, {"representative": True}, {"sequential": True}, {"by": ["wind"]}],
    ids=str,
)
def test_each_option_reaches_evaluate(send, tmp_path, names_flags, option):
    data = tmp_path / "log.csv"
    rows = (f"{'storm' if at % 4 else 'calm'},{int(at == 5)},{at // 4}\n" for at in range(400))
    data.write_text("wind,crash,drive\n" + "".join(rows))
    common = {"failure": "crash", "max_failure": 0.1}
    plain, result = (peon.evaluate(Model(parse_map(MARKED)), data, **common, **own) for own in ({}, option))
    assert send("evaluate", data=str(data), **common, **option)["report"] == str(result) != str(plain)


def test_by_is_a_name_or_a_list_of_names(send, data):
    assert send("plan", max_failure=0.01, by=["wind"])["report"] == send("plan", max_failure=0.01, by="wind")["report"]
    for wrong in ({"by": ["wind", 1]}, {"by": 1}, {"representative": "no"}):
        assert "wrong kind of value" in send("evaluate", data=data, outcome="ok", **wrong)["message"]
    assert "no COUNT" in send("evaluate", data=data, outcome="ok", per="ghost")["message"]


def test_findings_last_only_as_long_as_their_model(send):
    marks = send("plan", max_failure=0.01, by="wind")["marks"]
    assert shown(send, marks, MARKED.replace('TEXT="calm"', 'TEXT="calm" COLOR="#ff0000"'))
    swapped = MARKED.replace("ID_calm", "ID_x").replace("ID_storm", "ID_calm").replace("ID_x", "ID_storm")
    for other in (wind("[1, 4]"), wind("oops"), swapped):
        assert not shown(send, marks, other)
    assert not shown(send, None)


def test_a_finding_stays_text(send):
    marks = send("plan", max_failure=0.01)["marks"] | {"nodes": {"ID_calm": "=1<b>", "ID_gone": "x"}}
    assert shown(send, marks) == {"ID_calm": "(=1<b>)"}
    assert "=1&lt;b&gt;" in send("compile", marks=marks)["nodes"]["ID_calm"]["note"]


def test_fit_writes_the_chosen_copy_and_marks_that(send, data, tmp_path):
    out = tmp_path / "fitted.mm"
    body = send("fit", data=data, count="n", file=str(out), replace=False)
    assert peon.load(out).variables["wind"].probabilities == pytest.approx((0.5, 0.5), abs=0.002)
    assert shown(send, body["marks"], out.read_text("utf-8"))
    assert not shown(send, body["marks"])
    assert {path.name for path in tmp_path.iterdir()} == {"results.csv", "fitted.mm"}


@pytest.mark.parametrize(
    "changes",
    [
        {"data": "results.csv"},
        {"data": "{}"},
        {"data": "{}/link.csv"},
        {"data": "{}/mine.mm"},
        {"count": 3},
        {"file": "{}/mine.mm"},
        {"file": "{}/results.csv", "replace": True},
        {"file": "new.mm"},
        {"columns": ["a"]},
    ],
    ids=str,
)
def test_a_refusal_changes_no_file(send, data, tmp_path, monkeypatch, changes):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "mine.mm").write_text("wind\ncalm\n")
    (tmp_path / "link.csv").symlink_to(tmp_path / "mine.mm")
    before = {path: path.read_bytes() for path in tmp_path.iterdir()}
    changes = {key: value.format(tmp_path) if isinstance(value, str) else value for key, value in changes.items()}
    request = {"data": data, "file": str(tmp_path / "new.mm"), "replace": False} | changes
    assert send("fit", **request)["code"] == "refused"
    assert {path: path.read_bytes() for path in tmp_path.iterdir()} == before
