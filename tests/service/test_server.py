"""The server over real sockets, with handlers that the test holds back and lets go."""

import threading
from collections import defaultdict

import pytest
import zmq
from zmq.utils.monitor import recv_monitor_message

from peon.errors import InputError
from peon.protocol.client import Client, answers
from peon.protocol.connection import Connection, new_key
from peon.protocol.frames import envelope, seal, unseal
from peon.service import server as server_module
from peon.service.server import OPEN_REQUESTS, Handler, Server
from tests.service.helpers import PATIENCE, ask, eventually, reply


class Work:
    """Stands in for `tidy`. A text that starts with "slow" waits for its gate."""

    def __init__(self):
        self.gates = defaultdict(threading.Event, {name: threading.Event() for name in ("slow", "slow 2")})
        self.started = []

    def __call__(self, request):
        text = request["xml"]
        self.started.append(text)
        if text.startswith("slow"):
            self.gates[text].wait(PATIENCE)
        if text == "unreadable":
            raise InputError("That is no map.")
        value = {"crash": lambda: 1 / 0, "nan": lambda: float("nan"), "large": lambda: "x" * 5000}.get(text, str)()
        return {"nodes": {text: {"value": value}}, "connectors": []}


@pytest.fixture
def work():
    work = Work()
    yield work
    for gate in work.gates.values():
        gate.set()


@pytest.fixture
def table(work):
    return {"ping": Handler(lambda _: {"version": "1"}), "tidy": Handler(work, {"map": str, "xml": str})}


@pytest.fixture
def server(table):
    with Server(table) as server:
        yield server


@pytest.fixture
def client(server):
    with Client(server.connection) as client:
        yield client


@pytest.fixture
def dealer():
    with zmq.Context.instance().socket(zmq.DEALER) as dealer:
        dealer.linger = 0
        dealer.rcvtimeo = 1000 * PATIENCE
        yield dealer


def test_it_listens_on_loopback_alone(server):
    assert server._router.last_endpoint == f"tcp://127.0.0.1:{server.connection.port}".encode()


def test_a_slow_map_holds_up_no_other(client, work):
    slow = client.send("tidy", map="a", xml="slow")
    eventually(lambda: work.started)
    assert "quick" in ask(client, "tidy", map="b", xml="quick")["nodes"]
    assert ask(client, "ping")["type"] == "ping.reply"
    work.gates["slow"].set()
    assert reply(client)["sequence"] == slow


def test_the_newest_request_wins_without_waiting_for_the_older(client, work):
    old = client.send("tidy", map="a", xml="slow")
    eventually(lambda: work.started)
    new = client.send("tidy", map="a", xml="mended")
    assert [(body["sequence"], body["type"]) for body in (reply(client), reply(client))] == [
        (old, "superseded"),
        (new, "tidy.reply"),
    ]
    work.gates["slow"].set()
    assert client.receive(0.1) is None


def test_of_the_requests_that_wait_only_the_newest_is_worked_on(client, work):
    for text in ("slow", "slow 2", "a", "b", "c"):
        client.send("tidy", map="a", xml=text)
    assert [reply(client)["type"] for _ in range(4)] == ["superseded"] * 4
    work.gates["slow"].set()
    assert "c" in reply(client)["nodes"]
    assert not {"a", "b"} & set(work.started)


def test_after_a_burst_each_request_has_one_reply_and_each_map_its_latest(server, client):
    sent = [client.send("tidy", map=f"map {number % 5}", xml=str(number)) for number in range(200)]
    replies = [reply(client) for _ in sent]
    assert sorted(body["sequence"] for body in replies) == sent
    last = {int(text) % 5: int(text) for body in replies for text in body.get("nodes", ())}
    assert last == {number % 5: number for number in range(195, 200)}
    eventually(lambda: not (server._jobs._running or server._jobs._open or server._jobs._waiting))


def test_too_many_open_requests_are_refused_and_the_rest_served(client, work):
    for number in range(OPEN_REQUESTS):
        client.send("tidy", map=str(number), xml="slow")
    assert ask(client, "tidy", map="one more", xml="")["code"] == "busy"
    work.gates["slow"].set()
    assert {reply(client)["type"] for _ in range(OPEN_REQUESTS)} == {"tidy.reply"}


@pytest.mark.parametrize(
    ("kind", "fields", "code", "words"),
    [
        ("ping", {"protocol": 0}, "protocol", "add-on is older"),
        ("ping", {"protocol": 2}, "protocol", "add-on is newer"),
        ("dance", {}, "unknown-type", "“dance”"),
        ("tidy", {"map": "a"}, "bad-request", "“xml”"),
        ("tidy", {"map": ["a"], "xml": ""}, "bad-request", "“map”"),
        ("tidy", {"map": "", "xml": ""}, "bad-request", "“map”"),
        ("tidy", {"map": "a", "xml": "unreadable"}, "refused", "That is no map."),
        ("tidy", {"map": "a", "xml": "crash"}, "internal", "ZeroDivisionError"),
        ("tidy", {"map": "a", "xml": "nan"}, "internal", "ValueError"),
    ],
)
def test_a_failure_is_an_error_reply_and_the_server_serves_on(client, kind, fields, code, words):
    body = ask(client, kind, **fields)
    assert body["code"] == code
    assert words in body["message"]
    assert ask(client, "tidy", map="a", xml="fine")["type"] == "tidy.reply"


def test_unsigned_malformed_and_replayed_messages_get_no_reply(server, dealer):
    key = bytes.fromhex(server.connection.key)
    dealer.connect(f"tcp://127.0.0.1:{server.connection.port}")

    def ping(sequence, key=key):
        return seal(key, envelope("ping", "c", sequence))

    dropped = [ping(5), ping(4), ping(6, b"other"), ping(7)[1:], [b"", ping(8)[1]], [*ping(9), b""], seal(key, {})]
    for frames in (ping(5), *dropped, ping(6)):
        dealer.send_multipart(frames)
    assert [unseal(key, dealer.recv_multipart())["sequence"] for _ in range(2)] == [5, 6]


def test_an_oversized_frame_closes_that_connection_alone(table, work, dealer, monkeypatch):
    monkeypatch.setattr(server_module, "FRAME_BYTES", 4000)
    with Server(table) as server, Client(server.connection) as client:
        with dealer.get_monitor_socket(zmq.EVENT_DISCONNECTED) as monitor:
            dealer.connect(f"tcp://127.0.0.1:{server.connection.port}")
            request = {**envelope("tidy", "c", 1), "map": "a", "xml": "x" * 4000}
            dealer.send_multipart(seal(bytes.fromhex(server.connection.key), request))
            assert monitor.poll(1000 * PATIENCE)
            assert recv_monitor_message(monitor)["event"] == zmq.EVENT_DISCONNECTED
            dealer.disable_monitor()
        assert ask(client, "tidy", map="a", xml="large")["code"] == "refused"
    assert work.started == ["large"]


def test_a_client_that_leaves_before_its_reply_does_no_harm(server, client, work):
    with Client(server.connection) as leaving:
        leaving.send("tidy", map="a", xml="slow")
        eventually(lambda: work.started)
    work.gates["slow"].set()
    eventually(lambda: not server._jobs._running)
    assert ask(client, "ping")["version"] == "1"


def test_a_daemon_with_another_key_is_a_stranger(server):
    assert answers(server.connection, PATIENCE)
    assert not answers(Connection(server.connection.port, new_key()), 0.1)
