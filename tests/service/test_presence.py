import json
import os
import stat

import pytest

from peon.errors import InputError
from peon.protocol.connection import Connection, connection_file, new_key, read_connection, write_connection
from peon.service import presence
from peon.service.presence import published
from peon.service.server import Handler, Server
from tests.service.helpers import CONNECTION, PATIENCE, SAMPLES, eventually

PING = {"ping": Handler(lambda _: {"version": "1"})}


@pytest.fixture
def path(tmp_path, monkeypatch):
    monkeypatch.setattr(presence, "_CHECK_SECONDS", 0.02)
    return connection_file(tmp_path / "1.12.x")


@pytest.fixture
def daemon():
    with Server(PING) as server:
        yield Connection(server.connection.port, server.connection.key, ("/Jörg/first.mm",))


def test_the_file_fits_the_schema_is_private_and_goes_at_the_end(path, daemon):
    with published(path, daemon):
        CONNECTION.validate(json.loads(path.read_bytes()))
        assert read_connection(path) == daemon
        assert os.name == "nt" or stat.S_IMODE(path.stat().st_mode) == 0o600
    assert list(path.parent.iterdir()) == []


def test_the_sample_is_read(tmp_path):
    (tmp_path / "sample").write_text(json.dumps(SAMPLES["connection"]))
    assert read_connection(tmp_path / "sample").models == ("C:\\Users\\Jörg Müller\\weather.mm",)


@pytest.mark.parametrize("change", [{"key": ""}, {"key": 5}, {"port": 0}, {"port": "1;2"}, {"models": None}])
def test_a_senseless_file_is_no_connection(tmp_path, change):
    (tmp_path / "file").write_text(json.dumps(SAMPLES["connection"] | change))
    assert read_connection(tmp_path / "file") is None


def test_the_later_of_two_daemons_serves_until_it_ends(path, daemon, monkeypatch):
    monkeypatch.setattr(presence, "_ANSWER_SECONDS", PATIENCE)
    with published(path, daemon), Server(PING) as second:
        with published(path, Connection(second.connection.port, second.connection.key, ("/second.mm",))):
            assert read_connection(path).models == ("/second.mm", "/Jörg/first.mm")
            eventually(lambda: len(second._guard._highest) >= 2)
            assert read_connection(path).key == second.connection.key
        eventually(lambda: read_connection(path) == daemon)


def test_a_daemon_that_ends_leaves_the_file_of_another(path, daemon, monkeypatch):
    monkeypatch.setattr(presence, "_ANSWER_SECONDS", PATIENCE)
    with Server(PING) as second:
        with published(path, daemon):
            write_connection(path, second.connection)
        assert read_connection(path) == second.connection


def test_a_stale_or_broken_file_is_replaced(path, daemon, monkeypatch):
    monkeypatch.setattr(presence, "_ANSWER_SECONDS", 0.02)
    stale = Connection(daemon.port, new_key(), ("/old.mm",))
    write_connection(path, stale)
    with published(path, daemon):
        assert read_connection(path) == daemon
        write_connection(path, stale)
        eventually(lambda: read_connection(path) == daemon)
        path.write_text("{")
        eventually(lambda: read_connection(path) == daemon)


def test_a_folder_that_takes_no_file_is_named(path, daemon):
    path.parent.parent.write_text("")
    with pytest.raises(InputError, match="`freeplane_dir`"), published(path, daemon):
        pass
