"""What dies, lingers or talks nonsense around a real daemon."""

import hmac
import os
import socket

import pytest
import zmq

from peon.protocol.client import Client, answers
from peon.protocol.connection import read_connection
from peon.protocol.frames import FRAME_BYTES, envelope, seal, unseal
from peon.service.handlers import Handlers
from tests.service.daemons import daemon, file_in
from tests.service.helpers import PATIENCE, ask, eventually, wind
from tests.soak.extremes import tables

pytestmark = pytest.mark.xdist_group("faults")
REQUIREMENT = (
    '<node ID="ID_demands" TEXT="demands"><attribute NAME="Kind" VALUE="requirements"/>'
    '<node ID="ID_all" TEXT="All"><attribute NAME="Max failure" VALUE="10%"/></node></node>'
)


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    return tmp_path_factory.mktemp("daemon")


@pytest.fixture(scope="module")
def connection(folder):
    with daemon(folder) as (_, connection):
        yield connection


@pytest.fixture
def client(connection):
    with Client(connection) as client:
        yield client


def opened(kind):
    made = zmq.Context.instance().socket(kind)
    made.linger, made.rcvtimeo = 0, 1000 * PATIENCE
    return made


def storm(client):
    return ask(client, "compile", map="a", xml=wind())["nodes"]["ID_storm"]["attributes"]["PEON probability"]


def test_a_second_daemon_is_killed_mid_compile_and_the_first_takes_over(folder, connection, client):
    with daemon(folder) as (process, second), Client(second) as waiting:
        assert second.key != connection.key
        assert storm(waiting) == storm(client) == "75.0 %"
        waiting.send("compile", map="slow", xml=tables(10, 1000, "cost: abs(x - y), noise=0.1").decode())
        assert ask(waiting, "ping")["type"] == "ping.reply"
        process.kill()
        process.wait()
        assert waiting.receive(0.1) is None
    eventually(lambda: read_connection(file_in(folder)) == connection)
    assert storm(client) == "75.0 %"


def test_a_stranger_on_a_dead_daemon_s_port_gets_no_key_and_no_trust(tmp_path):
    with daemon(tmp_path) as (_, dead):
        pass
    assert read_connection(file_in(tmp_path)) == dead
    assert not answers(dead, 0.1)
    with opened(zmq.ROUTER) as stranger, Client(dead) as client:
        stranger.bind(f"tcp://127.0.0.1:{dead.port}")
        client.send("ping")
        peer, *frames = stranger.recv_multipart()
        assert dead.key.encode() not in b"".join(frames)
        forged = unseal(bytes.fromhex(dead.key), frames) | {"type": "ping.reply", "version": "1"}
        for key in (b"a guess", bytes.fromhex(dead.key)):
            stranger.send_multipart([peer, *seal(key, forged | {"signed": key.hex()})])
        assert client.receive(PATIENCE)["signed"] == dead.key
        with daemon(tmp_path) as (_, new):
            assert new.port != dead.port
            assert answers(new, PATIENCE)


@pytest.mark.parametrize(("protocol", "age"), [(0, "older"), (2, "newer")])
def test_an_add_on_of_another_age_is_told_so(client, protocol, age):
    assert f"add-on is {age}" in ask(client, "compile", map="a", xml=wind(), protocol=protocol)["message"]


def test_a_newer_add_on_s_keys_are_ignored_and_its_requests_named(client):
    assert ask(client, "compile", map="a", xml=wind(), novelty=[1])["ok"]
    assert ask(client, "novelty")["code"] == "unknown-type"


def test_bad_messages_are_dropped_and_the_daemon_serves_on(connection, client):
    key, address = bytes.fromhex(connection.key), f"tcp://127.0.0.1:{connection.port}"

    def ping(sequence, key=key):
        return seal(key, envelope("ping", "c", sequence))

    def signed(text):
        return [hmac.digest(key, text, "sha256").hex().encode(), text]

    with socket.create_connection(("127.0.0.1", connection.port)) as plain:
        plain.sendall(b"GET / HTTP/1.1\r\n\r\n" * 10)
    with opened(zmq.DEALER) as large, large.get_monitor_socket(zmq.EVENT_DISCONNECTED) as monitor:
        large.connect(address)
        large.send_multipart(signed(ping(1000)[1] + b" " * FRAME_BYTES))
        assert monitor.poll(1000 * PATIENCE)
        large.disable_monitor()
    malformed = map(signed, [b"", b"\xff", b"[]", b"{", b"[" * 100_000, b"9" * 100_000, ping(9)[1][:-1]])
    with opened(zmq.DEALER) as dealer, opened(zmq.DEALER) as replayer:
        dealer.connect(address)
        for frames in (ping(1), ping(1), ping(0), ping(7)[1:], ping(8, b"other"), *malformed, ping(2)):
            dealer.send_multipart(frames)
        assert [unseal(key, dealer.recv_multipart())["sequence"] for _ in range(2)] == [1, 2]
        replayer.connect(address)
        for frames in (ping(2), ping(3)):
            replayer.send_multipart(frames)
        assert unseal(key, replayer.recv_multipart())["sequence"] == 3
    assert storm(client) == "75.0 %"


@pytest.mark.skipif(os.name == "nt", reason="needs named pipes")
def test_no_request_touches_a_file_that_was_not_chosen(folder, client, tmp_path):
    """Whoever opens the pipe waits for ever, and so gives no reply."""
    os.mkfifo(pipe := tmp_path / "pipe.csv")
    (data := tmp_path / "data.csv").write_text("wind,outcome\n" + "calm,pass\nstorm,fail\n" * 20)
    (done := tmp_path / "done.csv").write_text("case,passed\n0,yes\n")
    decoys = dict.fromkeys(("map", "job", "since", "out", "output", "path", "results", "scenario", "sheet"), str(pipe))
    xml = wind().replace('TEXT="weather">', f'TEXT="weather" LINK="{pipe}"><hook URI="{pipe}" NAME="ExternalObject"/>')
    xml = xml.replace("</node></map>", REQUIREMENT + "</node></map>")
    fields = decoys | {"xml": xml, "nodes": ["ID_calm"], "cases": 2, "max_failure": 0.1, "outcome": "outcome"}
    fields |= {"form": "value", "key": str(pipe), "assumed": [], "name": "bench"}
    (maps := tmp_path / "maps").mkdir()
    (maps / "wind.mm").write_text(xml)
    os.mkfifo(maps / "pipe.mm")
    files = {"sample": "out.csv", "fit": "out.mm", "gallery": "gallery.html", "report": "report.html"}
    with_record = ("record", "verdict", "tests", "next", "results", "report")
    before = set(folder.rglob("*"))
    for kind in Handlers().table():
        chosen = {"file": str(tmp_path / files.get(kind, "other.csv")), "replace": False}
        chosen["data"] = str(done if kind == "results" else data)
        body = ask(client, kind, **fields, **chosen, map_file=str(maps / "wind.mm"))
        assert body["type"] == f"{kind}.reply", body
        for name in (str(maps / "pipe.mm"), "relative.mm", str(data)) if kind in with_record else ():
            assert ask(client, kind, **fields, **chosen | {"replace": True}, map_file=name)["code"] == "refused"
        for name in (str(pipe), "relative.csv", str(tmp_path)) if kind in (*files, "evaluate", "conform") else ():
            assert ask(client, kind, **fields, data=name, file=name, replace=True)["code"] == "refused"
    given = {"pipe.csv", "data.csv", "done.csv", "maps"}
    assert {path.name for path in tmp_path.iterdir()} == {*given, "other.csv", "out.csv.peon.json", *files.values()}
    assert {path.name for path in maps.iterdir()} == {"wind.mm", "pipe.mm", "wind.tests"}
    assert set(folder.rglob("*")) == before


@pytest.mark.skipif(os.name == "nt", reason="needs symbolic links")
def test_a_table_s_companion_leads_to_no_other_file(client, tmp_path):
    (other := tmp_path / "other.csv.peon.json").write_text("mine")
    (tmp_path / "out.csv.peon.json").symlink_to(other)
    body = ask(client, "sample", map="a", xml=wind(), cases=1, file=str(tmp_path / "out.csv"), replace=True)
    assert "link" in body["message"]
    assert other.read_text() == "mine"
