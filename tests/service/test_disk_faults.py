"""Read-only files, a full disk and other editors' saves. A cap on the size of files stands for the full disk."""

import contextlib
import os
import sys
import threading

import pytest

from peon.cli.main import main
from tests.service.daemons import daemon
from tests.service.helpers import PATIENCE, wind

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="needs prlimit")

WRITERS = {
    "out.mm": ["compile", "map.mm", "-o"],
    "out.csv": ["sample", "map.mm", "-n", "500", "-o"],
    "out.jsonl": ["sample", "map.mm", "-n", "500", "-o"],
    "out.parquet": ["sample", "map.mm", "-n", "500", "-o"],
    "out.bifxml": ["export", "map.mm", "-o"],
    "out.html": ["report", "map.mm", "-o"],
    "fitted.mm": ["fit", "map.mm", "data.csv", "-o"],
}


@contextlib.contextmanager
def full_disk(pid, room=100):
    import resource

    before = resource.prlimit(pid, resource.RLIMIT_FSIZE)
    resource.prlimit(pid, resource.RLIMIT_FSIZE, (room, before[1]))
    try:
        yield
    finally:
        resource.prlimit(pid, resource.RLIMIT_FSIZE, before)


def contents(folder):
    return {path.name: path.read_bytes() for path in folder.iterdir()}


@pytest.fixture
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(sys, "dont_write_bytecode", True)
    (tmp_path / "map.mm").write_text(wind())
    (tmp_path / "data.csv").write_text("wind\n" + "calm\nstorm\n" * 20)
    return tmp_path


@pytest.mark.parametrize("name", WRITERS)
def test_a_command_that_cannot_write_says_so_and_changes_nothing(folder, capsys, name):
    assert main([*WRITERS[name], name]) == 0
    (folder / "map.mm").write_text(wind("[1, 9]"))
    before = contents(folder)
    with full_disk(os.getpid()):
        status = main([*WRITERS[name], name])
    assert status != 0
    assert f"I can't write {name}" in capsys.readouterr().err
    (folder / name).chmod(0o444)
    assert main([*WRITERS[name], name]) != 0
    assert f"{name}: it is read-only" in capsys.readouterr().err
    assert contents(folder) == before


def test_new_cases_never_stand_beside_an_old_provenance(folder, capsys):
    assert main(["sample", "map.mm", "-n", "1", "-o", "out.csv"]) == 0
    before, again = contents(folder), ["sample", "map.mm", "-n", "2", "-o", "out.csv"]
    with full_disk(os.getpid()):
        status = main(again)
    assert status != 0
    (folder / "out.csv.peon.json").chmod(0o444)
    assert main(again) != 0
    assert capsys.readouterr().err.count("I can't write out.csv.peon.json") == 2
    assert contents(folder) == before


def test_a_command_names_a_half_written_map(folder, capsys):
    (folder / "map.mm").write_text(wind()[:100])
    before = contents(folder)
    for name, call in WRITERS.items():
        assert main([*call, name]) != 0
        assert "map.mm: The map breaks off" in capsys.readouterr().err
    assert contents(folder) == before


def test_a_real_watcher_outlives_each_fault_and_calls_old_results_stale(tmp_path):
    (maps := tmp_path / "maps").mkdir()
    path, results = maps / "a.mm", maps / "a.peon.mm"

    def save(text):
        (maps / "a.tmp").write_text(text)
        (maps / "a.tmp").replace(path)

    def told(words):
        return next(line for line in process.stdout if words in line)

    save(wind())
    path.chmod(0o444)
    with daemon(tmp_path, "--watch", path) as (process, _):
        (deadline := threading.Timer(PATIENCE, process.kill)).start()
        try:
            told("wrote a.peon.mm")
            before = results.read_bytes()
            with full_disk(process.pid):
                save(wind("[1, 1]"))
                assert "out of date" in told("has room")
            results.chmod(0o444)
            save(wind("[1, 4]"))
            assert "out of date" in told("read-only")
            save(wind()[:100])
            assert "out of date" in told("breaks off")
            assert contents(maps) == {"a.mm": wind()[:100].encode(), "a.peon.mm": before}
            results.chmod(0o644)
            save(wind("[1, 9]"))
            told("wrote a.peon.mm")
            assert b"90.0 %" in results.read_bytes()
            # As a checkout or a sync client does: the folder that was watched is gone, and a new one has its name.
            maps.rename(tmp_path / "old maps")
            maps.mkdir()
            save(wind("[1, 19]"))
            told("wrote a.peon.mm")
            assert b"95.0 %" in results.read_bytes()
        finally:
            deadline.cancel()
