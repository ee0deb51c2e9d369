"""Replies with only the changed results add up to the full reply of a daemon that has seen nothing before."""

from peon.annotation import heat_maps
from peon.mindmap.writer import write_map
from peon.protocol.client import Client
from peon.service.handlers import Handlers
from peon.service.server import Server
from tests.models import mindmap
from tests.service.helpers import ask, wind


def site(marginal="[1, 3]", arrow="wind -> sea: linear, noise=0.5", sea="flat, rough"):
    outline = f"light: day, night\nwind: calm, storm | Marginal Distribution = {marginal}\nsea: {sea}\n{arrow}"
    return write_map(mindmap(outline)).decode()


def applied(nodes, reply):
    kept = {node: nodes[node] for node in nodes.keys() - reply["removed"]} if "since" in reply else {}
    return kept | reply["nodes"]


def compile_(handlers, xml, **more):
    return handlers.table()["compile"].answer({"map": "a", "xml": xml, **more})


def test_changes_add_up_to_a_cold_full_reply(monkeypatch):
    edits = [site(), site("[1, 4]"), site("[1, 2, 3]"), site(), site(sea="flat, wild"), site(arrow=""), site(), site()]
    nodes, edition, replies = {}, None, []
    with Server(Handlers().table()) as server, Client(server.connection) as client:
        for xml in edits:
            replies.append(reply := ask(client, "compile", map="a", xml=xml, since=edition))
            assert reply.get("since") == edition
            nodes, edition = applied(nodes, reply), reply["edition"]
            with monkeypatch.context() as cold:
                cold.setattr(heat_maps, "_kept", {})
                assert nodes == compile_(Handlers(), xml)["nodes"]
    assert {"ID_2", "ID_5"} <= replies[0]["nodes"].keys()
    assert replies[1]["nodes"].keys() & {"ID_2", "ID_5"} == {"ID_5"}
    assert "ID_5" in replies[2]["removed"]
    assert (replies[-1]["nodes"], replies[-1]["removed"]) == ({}, [])


def test_a_dropped_answer_or_a_new_daemon_gives_the_right_results():
    handlers = Handlers()
    first = compile_(handlers, wind())
    dropped = compile_(handlers, wind("[1, 1]"), since=first["edition"])
    assert dropped["since"] == first["edition"]
    full = compile_(handlers, wind("[1, 1]"))
    assert "since" not in full
    for daemon in (handlers, Handlers()):
        assert applied(first["nodes"], compile_(daemon, wind("[1, 1]"), since=first["edition"])) == full["nodes"]


def test_old_editions_are_forgotten():
    handlers = Handlers()
    editions = [compile_(handlers, wind())["edition"] for _ in range(20)]
    assert "since" in compile_(handlers, wind(), since=editions[-1])
    for unknown in (editions[0], "", 7, ["x"]):
        assert "since" not in compile_(handlers, wind(), since=unknown)
