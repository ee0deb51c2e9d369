"""Daemons that die, are too many, or are not what the add-on expects."""

import contextlib
import socketserver
import threading
from dataclasses import replace

import pytest

from peon.protocol.connection import connection_file, read_connection, write_connection
from peon.service import server
from peon.service.presence import published
from peon.service.server import Handler, Server
from tests.freeplane.driver import Editor
from tests.freeplane.maps import attributes, note, percent, shares, swap_winds, write_model
from tests.freeplane.screen import wait_until

pytestmark = pytest.mark.xdist_group("freeplane")


@contextlib.contextmanager
def stranger():
    """Another program on a port. It echoes, so it even sends back rightly signed messages."""
    heard = []

    class Echo(socketserver.BaseRequestHandler):
        def handle(self):
            with contextlib.suppress(OSError):
                while data := self.request.recv(65536):
                    heard.append(data)
                    self.request.sendall(data)

    with socketserver.ThreadingTCPServer(("127.0.0.1", 0), Echo) as listener:
        listener.daemon_threads = True
        threading.Thread(target=listener.serve_forever, args=(0.02,), daemon=True).start()
        try:
            yield listener.server_address[1], heard
        finally:
            listener.shutdown()


@contextlib.contextmanager
def mock_daemon(editor, reply):
    handlers = {"ping": Handler(lambda _: {"version": "0"}), "compile": Handler(lambda _: reply)}
    with Server(handlers) as mock, published(connection_file(editor.version_dir), mock.connection):
        yield


@contextlib.contextmanager
def silent_daemon(editor):
    """It answers no compile."""
    over = threading.Event()
    handlers = {
        "ping": Handler(lambda _: {"version": "0"}),
        "compile": Handler(lambda _: {"": over.wait()}, {"map": str}),
    }
    with contextlib.ExitStack() as stack:
        stack.callback(over.set)
        mock = stack.enter_context(Server(handlers))
        stack.enter_context(published(connection_file(editor.version_dir), mock.connection))
        yield


def no_numbers(nodes):
    return not any(map(percent, nodes.values()))


def test_a_daemon_killed_mid_compile_and_a_stranger_in_its_place(editor, tmp_path):
    stale = write_model(tmp_path / "stale.mm")
    old = '<attribute NAME="PEON probability" VALUE="99 %"/>'
    stale.write_text(stale.read_text().replace('TEXT="calm"/>', f'TEXT="calm">{old}</node>'))
    first, file = editor.path, connection_file(editor.version_dir)
    swap_winds(editor)
    with editor.daemon_paused():
        assert shares(editor.save("compiling")) == (25, 75)
        editor.daemon.kill()
    editor.wait_for_status("away")
    editor.catch_up()
    try:
        nodes = editor.on_disk(no_numbers, "the old numbers to go")
        assert attributes(nodes["ID_root"]) == {"PEON model": "not compiled"}
        assert note(nodes["ID_root"]) == "My own note"
        with stranger() as (port, heard):
            write_connection(file, replace(read_connection(file), port=port))
            wait_until(lambda: b"".join(heard).count(b'"ping"') > 1, "the add-on to try the port twice")
            editor.open(stale)
            editor.catch_up()
            assert b"99 %" in stale.read_bytes()
            # Save As writes what is on the screen.
            editor.choose_file("ctrl+shift+s", tmp_path / "seen.mm")
            editor.on_disk(no_numbers)
            assert "away" in editor.statuses()[-1][1]
            assert b"wind" not in b"".join(heard)
            file.unlink()
    finally:
        with editor.status_changing("^compiled"):
            editor.start_daemon()
    editor.path = first
    editor.on_disk(lambda nodes: shares(nodes) == (75, 25), "the results in the map behind")


@pytest.mark.parametrize("after", [["ctrl+Down"], ["ctrl+Down", "ctrl+z"]], ids=["edit", "edit and undo"])
def test_with_the_daemon_away_the_numbers_go_even_if_an_edit_follows_the_save(editor, after):
    swap_winds(editor)
    editor.save()

    def saved_and_edited():
        """Freeplane enables Save only a moment after an edit."""
        editor.keys("ctrl+Up")
        editor.catch_up()
        before = editor.path.read_bytes()
        editor.keys("--delay", 0, "ctrl+s", *after)
        editor.idle()
        return editor.path.read_bytes() != before

    with editor.daemon_killed():
        wait_until(saved_and_edited, "Freeplane to save")
        # While a compile is under way, a save writes just what is on the screen.
        with silent_daemon(editor):
            editor.wait_for_status("compiling")
            editor.rename("ID_calm", "still")
            editor.press_save()
            nodes = editor.on_disk()
    assert no_numbers(nodes)
    assert attributes(nodes["ID_root"]) == {"PEON model": "not compiled"}
    assert note(nodes["ID_root"]) == "My own note"


def test_daemons_of_other_versions_and_replies_that_hold_formulas(editor, monkeypatch):
    editor.menu("compile")
    editor.on_disk(lambda nodes: shares(nodes) == (25, 75))
    values = ["=6*7", " =6*7", "<html>=6*7", "\n=6*7"]
    names = ["PEON probability", "PEON error", "PEON warning", "PEON count"]
    results = {"attributes": dict(zip(names, values, strict=True)) | {"script1": "6*7", "Source": "=6*7"}}
    nodes = {"ID_wind": results | {"note": "=6*7"}, "ID_sea": {"note": "</p></body></html>=6*7"}}
    with editor.daemon_killed():
        for protocol, age in ((2, "older"), (0, "newer")):
            with monkeypatch.context() as patch:
                patch.setattr(server, "PROTOCOL", protocol)
                with mock_daemon(editor, {}):
                    editor.wait_for_status(f"add-on is {age} than the daemon.*peon edit")
        with mock_daemon(editor, {"status": "compiled", "nodes": ["of a later shape"]}):
            editor.wait_for_status("not compiled.*cannot read the answer")
            editor.on_disk(no_numbers)
        with mock_daemon(editor, {"status": "=6*7", "nodes": nodes, "a later key": 1}):
            editor.wait_for_status(r"^=6\*7")
            saved = editor.on_disk(lambda nodes: "PEON error" in attributes(nodes["ID_wind"]))
    written = attributes(saved["ID_wind"])
    assert written.keys() == {"Marginal Distribution", "Source", *names}
    assert written["Source"] == "mast 7"
    assert "6*7" in note(saved["ID_wind"])
    for node in saved.values():
        assert not [text for text in (note(node), *attributes(node).values()) if text.lstrip().startswith(("=", "<"))]
    assert shares(editor.on_disk()) == (25, 75)


def test_two_freeplanes_with_a_daemon_each_and_the_same_map(editor, tmp_path):
    (folder := tmp_path / "second").mkdir()
    other = Editor(folder, editor.path, preferences=editor.preferences, quick=True)
    other.user_dir = editor.user_dir
    with other:
        other.wait_for_status("^compiled")
        other.set("setDistribution", "ID_wind", "[1, 9]")
        assert shares(other.save()) == (10, 90)
        theirs = editor.path.read_bytes()
        with editor.status_changing("^compiled.*another program changed"):
            editor.menu("compile")
        assert editor.path.read_bytes() == theirs

        # The second daemon leaves its connection file behind, and the first takes over.
        with other.status_changing("^compiled"):
            other.kill_daemon()
        other.set("setDistribution", "ID_wind", "[1, 4]")
        assert shares(other.save()) == (20, 80)
    editor.choose_file("ctrl+shift+s", tmp_path / "mine.mm")
    editor.on_disk(lambda nodes: shares(nodes) == (25, 75), "the first one's own results")
