"""What the tests of the service share."""

import json
import os
import subprocess
import sys
import time
import zipfile

from jsonschema import Draft202012Validator

from peon.resources import SHARED

PATIENCE = 60
SCHEMA = json.loads((SHARED / "protocol/schema.json").read_text(encoding="utf-8"))
SAMPLES = json.loads((SHARED / "protocol/samples.json").read_text(encoding="utf-8"))
MESSAGE = Draft202012Validator(SCHEMA)
CONNECTION = Draft202012Validator({"$ref": "#/$defs/connection", "$defs": SCHEMA["$defs"]})


def wind(marginal="[1, 3]", name="weather"):
    """A model with one classification, ID_wind, of the classes ID_calm and ID_storm."""
    return (
        f'<map version="freeplane 1.7.0"><node ID="ID_root" TEXT="{name}"><node ID="ID_wind" TEXT="wind">'
        f'<attribute NAME="Marginal Distribution" VALUE="{marginal}"/>'
        '<node ID="ID_calm" TEXT="calm"/><node ID="ID_storm" TEXT="storm"/></node></node></map>'
    )


def eventually(look):
    """The first true result of `look`."""
    deadline = time.monotonic() + PATIENCE
    while not (found := look()):
        assert time.monotonic() < deadline, "It never happened."
        time.sleep(0.02)
    return found


def reply(client):
    """The next reply, checked against the schema."""
    body = client.receive(PATIENCE)
    MESSAGE.validate(body)
    return body


def ask(client, kind, **fields):
    sequence = client.send(kind, **fields)
    body = reply(client)
    assert body["sequence"] == sequence
    return body


def fake_freeplane(program, version="1.12.7", folders=("1.12.x", "1.11.x"), home=None, script=""):
    """An installation with Freeplane's layout, whose program runs a Python script."""
    library = (home or program.parent) / "core/org.freeplane.core/lib"
    library.mkdir(parents=True)
    with zipfile.ZipFile(library / "freeplaneviewer.jar", "w") as jar:
        jar.writestr("version.properties", f"freeplane_version={version}\r\nfreeplane_version_status=\r\n")
        constants = b"".join(b"\x01\x00" + bytes([len(name)]) + name.encode() for name in folders)
        jar.writestr("org/freeplane/core/util/Compat.class", b"\xca\xfe\xba\xbe" + constants)
    program.parent.mkdir(parents=True, exist_ok=True)
    program.with_name("main.py").write_text(script, encoding="utf-8")
    program.write_text(f'#!/bin/sh\nexec "{sys.executable}" "{program.with_name("main.py")}" "$@"\n', encoding="utf-8")
    program.chmod(0o755)
    return program


def start_peon(*arguments, **options):
    """A real `peon` process, with all that it prints in one pipe."""
    return subprocess.Popen(
        [sys.executable, "-m", "peon", *map(str, arguments)],
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
        encoding="utf-8",
        env={**os.environ, "PYTHONIOENCODING": "utf-8"},
        **options,
    )


def bare_machine(folder, monkeypatch):
    """Make this a machine without Freeplane, and return its empty home."""
    from peon.installer import freeplane

    home = folder.resolve() / "Jörg Müller"
    home.mkdir()
    for name in ("PEON_FREEPLANE", "PEON_DEBUG", "XDG_CONFIG_HOME", "APPDATA", "LOCALAPPDATA", "WAYLAND_DISPLAY"):
        monkeypatch.delenv(name, raising=False)
    for name in ("HOME", "USERPROFILE", "PATH"):
        monkeypatch.setenv(name, str(home))
    usual = freeplane._usual_folders
    monkeypatch.setattr(freeplane, "_usual_folders", lambda: (path for path in usual() if home in path.parents))
    monkeypatch.chdir(home)
    return home
