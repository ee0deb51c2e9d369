import importlib
import json
import shutil
import subprocess
import sys
from dataclasses import replace

import pytest

from peon.cli.main import main
from peon.protocol.connection import connection_file, write_connection
from peon.service.server import Handler, Server
from tests.service.helpers import bare_machine, fake_freeplane, wind


@pytest.fixture
def home(tmp_path, monkeypatch):
    return bare_machine(tmp_path, monkeypatch)


@pytest.fixture
def peon(home, capsys):
    """Runs a command with --json against a Freeplane that has never started."""
    program = fake_freeplane(home / "editor/freeplane.sh")

    def run(*arguments):
        status = main([*arguments, "--json", "--freeplane", str(program), "--freeplane-dir", str(home / "user")])
        answer = json.loads(capsys.readouterr().out)
        assert (status == 0) == answer["ok"]
        return answer

    return run


def finding(peon, name):
    return next(f"{check['status']}: {check['message']}" for check in peon("doctor")["checks"] if check["name"] == name)


def test_doctor_follows_install_and_uninstall(peon, home):
    assert not peon("doctor")["ok"]
    assert "peon install" in finding(peon, "add-on")
    assert not (home / "user").exists()
    assert peon("install")["folder"] == str(home / "user/1.12.x")
    assert peon("doctor")["ok"]
    next((home / "user").rglob("*.groovy")).write_text("// from another release")
    assert finding(peon, "add-on").startswith("problem")
    assert peon("uninstall")["folders"] == [str(home / "user/1.12.x")]
    assert not (home / "user").exists()
    assert peon("uninstall")["folders"] == []


def test_uninstall_finds_the_copy_that_an_upgrade_made_and_keeps_what_is_the_users(peon, home):
    peon("install", "--autostart")
    assert "network" in finding(peon, "autostart")
    (home / "user/1.12.x/mine.txt").write_text("mine")
    shutil.copytree(home / "user/1.12.x", home / "user/1.13.x")
    assert len(peon("uninstall")["folders"]) == 2
    assert [path.name for path in (home / "user").rglob("*") if path.is_file()] == ["mine.txt"] * 2


def test_only_autostart_says_that_it_opens_something(home, capsys):
    (home / "user/1.11.x").mkdir(parents=True)
    assert main(["install", "--freeplane-dir", "user"]) == 0
    assert "network" not in capsys.readouterr().out
    assert main(["install", "--autostart", "--freeplane-dir", "user"]) == 0
    assert "network" in capsys.readouterr().out


def test_doctor_tells_a_live_daemon_from_a_stale_file(peon, home):
    path = connection_file(home / "user/1.12.x")
    assert "None is running" in finding(peon, "daemon")
    with Server({"ping": Handler(lambda _: {"version": "0"})}) as server:
        write_connection(path, server.connection)
        assert finding(peon, "daemon").startswith("ok")
        write_connection(path, replace(server.connection, version="0.0.1"))
        assert finding(peon, "daemon").startswith("problem")
        write_connection(path, replace(server.connection, key="0" * 64))
        assert "None answers" in finding(peon, "daemon")


def test_doctor_names_a_library_that_does_not_load(peon, monkeypatch):
    monkeypatch.setattr(importlib.import_module("peon.installer.doctor"), "_LIBRARIES", ["no_such_library"])
    assert finding(peon, "python").startswith("problem: The library no_such_library")


@pytest.mark.parametrize(("command", "status"), [("doctor", 1), ("install", 2), ("serve", 2), ("edit", 0)])
def test_without_freeplane_each_says_how_to_get_it_and_writes_nothing(home, capsys, command, status):
    assert main([command]) == status
    assert "freeplane.org" in "".join(capsys.readouterr())
    assert list(home.iterdir()) == []


def test_without_freeplane_edit_shows_the_compiled_map(home, capsys):
    assert main(["edit"]) == 0
    assert "%" in capsys.readouterr().out
    (home / "my.mm").write_text(wind("weibul(2, 6)"))
    assert main(["edit", "my.mm"]) == 1
    assert "weibull" in "".join(capsys.readouterr())


def test_help_loads_nothing_heavy():
    code = "import sys, peon.cli.main; print(*{'numpy', 'zmq', 'lxml', 'watchdog'} & set(sys.modules))"
    assert subprocess.check_output([sys.executable, "-c", code]).strip() == b""
