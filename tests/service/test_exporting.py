"""Export cases, through the real daemon."""

import pytest

from peon.compiled import Model
from peon.mindmap.reader import parse_map
from peon.protocol.client import Client
from peon.service.handlers import Handlers
from peon.service.server import Server
from tests.service.helpers import ask, eventually, reply, wind


@pytest.fixture(scope="module")
def server():
    with Server(Handlers().table()) as server:
        yield server


@pytest.fixture
def client(server):
    with Client(server.connection) as client:
        yield client


def request(file, **changes):
    return {"map": "job", "xml": wind(), "cases": 50, "seed": 4, "file": str(file), "replace": False} | changes


def assuming_calm(marginal="[1, 3]"):
    return wind(marginal).replace('"calm"/>', '"calm"><attribute NAME="PEON assume" VALUE="yes"/></node>')


def test_the_file_is_that_of_peon_sample_under_the_assumptions(client, tmp_path):
    body = ask(client, "sample", **request(tmp_path / "a.csv", xml=assuming_calm()))
    Model(parse_map(wind())).sample(50, seed=4, given="wind=calm").write(tmp_path / "b.csv")
    for ending in (".csv", ".csv.peon.json"):
        assert (tmp_path / f"a{ending}").read_bytes() == (tmp_path / f"b{ending}").read_bytes()
    assert "wind = calm, so they stand for 25.0 %" in body["findings"][1]


@pytest.mark.parametrize(
    ("name", "changes"),
    [
        ("mine.csv", {}),
        ("mine.mm", {"replace": True}),
        ("new.csv", {"file": "new.csv"}),
        ("new.csv", {"seed": "x"}),
        ("new.csv", {"xml": wind("oops")}),
        ("new.csv", {"xml": assuming_calm("[0, 1]")}),
    ],
)
def test_a_refusal_changes_no_file(client, tmp_path, monkeypatch, name, changes):
    monkeypatch.chdir(tmp_path)
    for own in ("mine.csv", "mine.mm"):
        (tmp_path / own).write_text("mine")
    assert ask(client, "sample", **request(tmp_path / name) | changes)["code"] == "refused"
    assert {path.name: path.read_text() for path in tmp_path.iterdir()} == {"mine.csv": "mine", "mine.mm": "mine"}


def test_an_endless_export_blocks_no_compile_and_can_be_cancelled(server, client, tmp_path):
    client.send("sample", **request(tmp_path / "huge.jsonl", cases=10**11))
    with Client(server.connection) as other:
        eventually(lambda: ask(other, "progress", job="job")["done"])
        assert ask(other, "compile", map="job", xml=wind())["ok"]
        assert ask(other, "cancel", job="job")["running"]
        assert "cancelled" in reply(client)["message"]
        assert ask(other, "progress", job="job")["done"] is None
    assert not list(tmp_path.iterdir())
