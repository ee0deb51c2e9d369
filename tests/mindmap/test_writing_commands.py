"""What every command that writes a map promises."""

import os
import queue
import re

import pytest

from peon.cli.main import main
from peon.service.handlers import Handlers
from peon.service.watcher import Watcher
from tests.mindmap.test_reader import SAVED
from tests.service.helpers import PATIENCE

# All that Freeplane can save, as a comment in a model.
OWN = re.sub(r"(?s)^.*?(<node .*</node>).*$", r"\1", (SAVED / "features.mm").read_text("ascii")).replace("\n", "\r\n")
HEAD = '<map version="freeplane 1.7.0">\r\n<!-- ветер -->\r\n'
ROW = "<attribute  NAME='источник' VALUE='a&nbsp;b' />"
TAIL = f'<node TEXT="# mine" ID="mine">{OWN}</node></node>\r\n</map>\r\n'
MAP = (
    f'{HEAD}<node TEXT="m" ID="m"><node TEXT="ветер" ID="w">{ROW}<node TEXT="a" ID="a"/><node TEXT="b" ID="b"/>'
    f'<node TEXT="c" ID="c"/></node>{TAIL}'
)
COMMANDS = {
    "compile": ["compile", "in.mm", "--encoding", "cp1251", "-o", "out.mm"],
    "in place": ["compile", "out.mm", "--encoding", "cp1251", "-o", "out.mm"],
    "fit": ["fit", "in.mm", "data.csv", "--encoding", "cp1251", "-o", "out.mm"],
    "coarsen": ["coarsen", "in.mm", "--merge", "ветер=a,b", "--encoding", "cp1251", "-o", "out.mm"],
    "import": ["import", "net.xml", "-o", "out.mm"],
}
NETWORK = (
    '<BIF VERSION="0.3"><NETWORK><NAME>n</NAME><VARIABLE><NAME>v</NAME><OUTCOME>a</OUTCOME><OUTCOME>b</OUTCOME>'
    "</VARIABLE><DEFINITION><FOR>v</FOR><TABLE>0.5 0.5</TABLE></DEFINITION></NETWORK></BIF>"
)


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "in.mm").write_bytes(MAP.encode("cp1251"))
    (tmp_path / "data.csv").write_text("ветер\na\nb\nc\nc\n", encoding="utf-8")
    (tmp_path / "net.xml").write_text(NETWORK)
    return tmp_path


@pytest.fixture(params=COMMANDS)
def command(request, folder):
    if request.param != "import":
        (folder / "out.mm").write_bytes(MAP.encode("cp1251"))
    return COMMANDS[request.param]


def contents(folder):
    return {path.name: path.read_bytes() for path in folder.iterdir()}


def assert_kept(written):
    text = written.decode("cp1251")
    assert text != MAP and text.startswith(HEAD) and ROW in text and text.endswith(TAIL)
    assert "\n" not in text.replace("\r\n", "")


def test_all_else_stays(command, folder):
    before = contents(folder)
    assert main(command) == 0
    after = contents(folder)
    written = after.pop("out.mm")
    assert after == {name: data for name, data in before.items() if name != "out.mm"}
    if command[0] != "import":
        assert_kept(written)


def test_a_write_that_fails_leaves_all_as_it_was(command, folder, monkeypatch, capsys):
    def fail(_):
        raise OSError(28, "No space left on device")

    before = contents(folder)
    monkeypatch.setattr(os, "fsync", fail)
    assert main(command) == 2
    assert "No space left" in capsys.readouterr().err
    assert contents(folder) == before


def test_a_save_in_the_meantime_wins(command, folder, monkeypatch, capsys):
    before = contents(folder)
    monkeypatch.setattr(os, "fsync", lambda _: (folder / "out.mm").write_bytes(b"saved"))
    assert main(command) == 2
    assert "out.mm changed while I was working" in capsys.readouterr().err
    assert contents(folder) == before | {"out.mm": b"saved"}


def test_watching_keeps_all_else_and_spares_edited_results(folder):
    handlers, reports, path, out = Handlers(), queue.SimpleQueue(), folder / "in.mm", folder / "in.peon.mm"

    def await_report(words):
        while words not in reports.get(timeout=PATIENCE):
            pass

    with Watcher([path], lambda data: handlers.models.exact(data, "cp1251"), reports.put, "cp1251"):
        await_report("wrote in.peon.mm")
        assert_kept(out.read_bytes())
        out.write_bytes(b"edited")
        path.write_bytes(path.read_bytes() + b"\r\n")
        await_report("was edited after I wrote it")
        assert out.read_bytes() == b"edited"
        out.unlink()
        path.write_bytes(MAP.encode("cp1251"))
        await_report("wrote in.peon.mm")
        assert_kept(out.read_bytes())
