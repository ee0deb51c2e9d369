"""The whole daemon with the real compiler, in this process and as `peon serve`."""

import gc
import os

import pytest

from peon.compiled import Model, compile_map
from peon.mindmap.reader import parse_map
from peon.protocol.client import Client, answers
from peon.protocol.connection import connection_file, read_connection
from peon.service.daemon import serving
from peon.service.edit import DEFAULT_EXAMPLE
from peon.service.handlers import Handlers
from peon.version import __version__
from tests.service.daemons import daemon, file_in
from tests.service.helpers import PATIENCE, SCHEMA, ask, eventually, wind


@pytest.fixture(scope="module")
def client(tmp_path_factory):
    folder = tmp_path_factory.mktemp("1.12.x")
    with serving(folder, Handlers()), Client(read_connection(connection_file(folder))) as client:
        yield client


def test_the_handlers_are_the_requests_of_the_schema():
    requests = {name.removesuffix(".reply") for name in SCHEMA["$defs"] if name.endswith(".reply")}
    table = Handlers().table()
    assert set(table) == requests
    for name, handler in table.items():
        assert set(SCHEMA["$defs"][name].get("required", ())) == set(handler.needs)


def test_ping(client):
    assert ask(client, "ping")["version"] == __version__


def test_compile_gives_probabilities(client):
    body = ask(client, "compile", map="a", xml=wind())
    assert (body["ok"], body["errors"], body["warnings"], body["problems"]) == (True, 0, 0, [])
    assert body["nodes"]["ID_storm"]["attributes"] == {"PEON probability": "75.0 %"}


def test_a_fault_in_the_model_is_a_result_on_its_node(client):
    body = ask(client, "compile", map="a", xml=wind("weibul(2, 6)"))
    assert (body["ok"], body["errors"], body["problems"]) == (False, 1, ["ID_wind"])
    assert "weibull" in body["nodes"]["ID_wind"]["attributes"]["PEON error"]
    assert "ID_storm" not in body["nodes"]


@pytest.mark.parametrize("kind", ["compile", "tidy"])
@pytest.mark.parametrize("xml", ["", "<map><node", "<html/>", "\ud83d", str(DEFAULT_EXAMPLE)], ids=range(5))
def test_a_text_that_is_no_map_is_refused(client, kind, xml):
    assert ask(client, kind, map="a", xml=xml)["code"] == "refused"


def test_the_example_gives_the_same_from_the_cache_as_from_its_file(client):
    xml = DEFAULT_EXAMPLE.read_text(encoding="utf-8")
    first, second = (ask(client, "compile", map="example", xml=xml) for _ in range(2))
    assert first["digest"] == second["digest"] == compile_map(DEFAULT_EXAMPLE).digest
    assert first["nodes"] == second["nodes"]
    assert ask(client, "tidy", map="example", xml=xml)["connectors"]


def test_the_template_is_a_sound_model(client):
    model = Model(parse_map(ask(client, "template")["xml"]))
    assert model.ok
    assert not model.diagnostics


def test_only_the_last_four_models_outlive_their_requests(client):
    for number in range(20):
        ask(client, "compile", map=str(number), xml=wind(f"[1, {number + 1}]", name="short-lived"))

    def others_gone():
        gc.collect()
        return sum(type(held) is Model and held.name == "short-lived" for held in gc.get_objects()) <= 4

    eventually(others_gone)


def test_a_killed_daemon_is_succeeded_and_a_stopped_one_tidies_up(tmp_path):
    path = file_in(tmp_path)
    with daemon(tmp_path) as (_, first):
        assert answers(first, PATIENCE)
    assert read_connection(path) == first
    with daemon(tmp_path) as (process, second), Client(second) as client:
        assert second.key != first.key
        assert ask(client, "compile", map="a", xml=wind())["ok"]
        if os.name != "nt":
            process.terminate()
            assert (process.wait(PATIENCE), process.stdout.read()) == (0, "")
            assert not path.exists()
