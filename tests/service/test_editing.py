"""`edit`, with a script in Freeplane's place. tests/freeplane/ drives the real one."""

import json
import os
import signal
import sys

import pytest

from peon.errors import InputError
from peon.installer import addon
from peon.protocol.connection import connection_file
from peon.service.edit import DEFAULT_EXAMPLE, edit
from peon.service.handlers import TEMPLATE
from tests.service.helpers import PATIENCE, bare_machine, eventually, fake_freeplane, start_peon, wind

pytestmark = pytest.mark.skipif(os.name == "nt", reason="the stand-in for Freeplane is a shell script")

PINGS = """
import json, pathlib, sys
from peon.protocol.client import answers
from peon.protocol.connection import connection_file, read_connection
found = read_connection(connection_file(pathlib.Path(sys.argv[1][2:], "1.12.x")))
seen = {"arguments": sys.argv[1:], "models": found.models, "answers": answers(found, 60)}
pathlib.Path("seen.json").write_text(json.dumps(seen))
"""
STAYS = """
import pathlib, time
pathlib.Path("open").touch()
deadline = time.monotonic() + 60
while not pathlib.Path("quit").exists() and time.monotonic() < deadline:
    time.sleep(0.02)
pathlib.Path("closed in good order").touch()
"""


@pytest.fixture
def home(tmp_path, monkeypatch):
    monkeypatch.setenv("DISPLAY", "unused")
    return bare_machine(tmp_path, monkeypatch)


def editor(home, script=""):
    return {"freeplane": fake_freeplane(home / "editor/freeplane.sh", script=script), "freeplane_dir": home / "user"}


def test_a_first_start_installs_serves_and_tidies_up(home):
    (home / "-my model.mm").write_text(wind())
    assert edit("-my model.mm", **editor(home, PINGS)).model is None
    assert json.loads((home / "seen.json").read_text()) == {
        "arguments": [f"-U{home / 'user'}", addon.START_ARGUMENT, str(home / "-my model.mm")],
        "models": [str(home / "-my model.mm")],
        "answers": True,
    }
    assert addon.state(home / "user/1.12.x") == "current"
    assert not connection_file(home / "user/1.12.x").exists()
    assert (home / "-my model.mm").read_text() == wind()


@pytest.mark.skipif(sys.platform != "linux", reason="elsewhere, Java's file names do not follow the locale")
@pytest.mark.parametrize(
    ("name", "value", "given"), [("LC_ALL", "C", "C.UTF-8"), ("LANG", "xx_XX.UTF-8", "C.UTF-8"), ("LANG", "C.utf8", "")]
)
def test_only_a_locale_in_which_java_finds_no_umlaut_is_replaced(home, monkeypatch, name, value, given):
    for inherited in [key for key in os.environ if key.startswith("LC_")]:
        monkeypatch.delenv(inherited)
    monkeypatch.setenv(name, value)
    edit(**editor(home, "import os, pathlib; pathlib.Path('seen').write_text(os.environ.get('LC_ALL', ''))"))
    assert (home / "seen").read_text() == given


@pytest.mark.parametrize("folder", ["1.11.x", "1.12.x"])
def test_only_a_freeplane_that_never_ran_is_given_preferences(home, folder):
    places = editor(home)
    edit(**places)
    (home / "user/1.12.x/auto.properties").unlink()
    own = home / "user" / folder / "auto.properties"
    own.parent.mkdir(exist_ok=True)
    own.write_text("language=de")
    edit(**places)
    assert {path: path.read_text() for path in home.glob("user/*/auto.properties")} == {own: "language=de"}


def test_the_copy_of_the_example_is_never_overwritten(home, capsys):
    places = editor(home)
    copy = edit(**places).map
    assert (copy.parent, copy.read_bytes()) == (home, DEFAULT_EXAMPLE.read_bytes())
    copy.write_text(wind())
    assert edit(**places).map == copy
    assert copy.read_text() == wind()
    assert "earlier copy" in capsys.readouterr().out


def test_a_mistyped_name_makes_no_file_and_a_new_model_overwrites_none(home):
    places = editor(home)
    assert edit("railway.mm", new=True, **places).map.read_bytes() == TEMPLATE.read_bytes()
    with pytest.raises(InputError, match=r"Did you mean railway\.mm\?.*`new`"):
        edit("railwy.mm", **places)
    with pytest.raises(InputError, match="exists already"):
        edit("railway.mm", new=True, **places)
    assert [path.name for path in home.glob("*.mm")] == ["railway.mm"]


def test_a_running_freeplane_is_mentioned(home, capsys, monkeypatch):
    monkeypatch.setattr("peon.service.edit.is_running", lambda _: True)
    edit(**editor(home))
    assert "Another Freeplane" in capsys.readouterr().out


def test_a_freeplane_that_fails_is_quoted(home):
    with pytest.raises(InputError, match=r"(?s)status 1.*no Java here"):
        edit(**editor(home, "raise SystemExit('no Java here')"))
    assert not connection_file(home / "user/1.12.x").exists()


def test_without_a_screen_the_map_is_compiled_instead(home, monkeypatch, capsys):
    monkeypatch.setattr("peon.installer.freeplane._system", lambda: "linux")
    monkeypatch.delenv("DISPLAY")
    assert edit(**editor(home)).model.ok
    assert "DISPLAY" in capsys.readouterr().out
    assert not (home / "user").exists()


def test_ctrl_c_stops_the_daemon_and_spares_freeplane(home):
    places = editor(home, STAYS)
    arguments = ("edit", "--freeplane", places["freeplane"], "--freeplane-dir", places["freeplane_dir"])
    with start_peon(*arguments, start_new_session=True) as process:
        try:
            eventually((home / "open").exists)
            os.killpg(process.pid, signal.SIGINT)
            assert process.wait(PATIENCE) == 130
        finally:
            (home / "quit").touch()
        assert "Freeplane stays open" in process.stdout.read()
    assert not connection_file(home / "user/1.12.x").exists()
    eventually((home / "closed in good order").exists)


def test_portable_freeplane_gets_the_variables_of_its_own_launcher(home, monkeypatch):
    monkeypatch.setattr("peon.installer.freeplane._system", lambda: "win32")
    top, java = home / "stick/FreeplanePortable", home / "stick/CommonFiles/OpenJDKJRE64"
    program = fake_freeplane(top / "App/Freeplane/freeplane.exe")
    (top / "FreeplanePortable.exe").touch()
    java.mkdir(parents=True)
    # A shell would drop a variable with a colon in its name.
    program.write_text(f"#!{sys.executable}\nimport json, os\njson.dump(dict(os.environ), open('seen.json', 'w'))\n")
    edit(freeplane=top / "FreeplanePortable.exe")
    seen = json.loads((home / "seen.json").read_text())
    names = ("PAL:DataDir", "PAL:AppDir", "FREEPLANE_JAVA_HOME")
    assert [seen[name] for name in names] == [str(top / "Data"), str(top / "App"), str(java)]
