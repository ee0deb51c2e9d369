"""Whether Freeplane will start on its Java, with scripts in the place of both."""

import os

import pytest

from peon.errors import InputError
from peon.installer import freeplane
from peon.installer.doctor import doctor
from peon.service.edit import edit
from tests.service.helpers import bare_machine, fake_freeplane

pytestmark = pytest.mark.skipif(os.name == "nt", reason="the stand-ins are shell scripts")

REFUSES = """
echo "ERROR:   Found $JAVA_HOME/bin/java in \\$JAVA_HOME." >&2
echo "ERROR:   It has version 25.0.1" >&2
exit 1
"""
CALLS = 'echo "DEBUG:   Calling: $JAVA_HOME/bin/java" >&2\n'
ASKS_FOR_MANAGER = CALLS + 'echo "         -Djava.security.manager=allow" >&2\n'


@pytest.fixture
def home(tmp_path, monkeypatch):
    home = bare_machine(tmp_path, monkeypatch)
    monkeypatch.setenv("DISPLAY", "unused")
    monkeypatch.delenv("FREEPLANE_JAVA_HOME", raising=False)
    monkeypatch.setenv("JAVA_HOME", str(home / "java"))
    return home


def fake_java(folder, version):
    (folder / "bin").mkdir(parents=True)
    (folder / "bin/java").write_text(f"#!/bin/sh\necho 'openjdk version \"{version}\" 2025-10-21' >&2\n")
    (folder / "bin/java").chmod(0o755)


def launcher(home, body, version="1.12.7"):
    program = fake_freeplane(home / "editor/freeplane.sh", version)
    program.write_text(f'#!/bin/sh\n{body}[ "$DEBUG" = exit ] && exit 0 # do not start Freeplane\n: > started\n')
    return program


def java_check(program):
    return next((check for check in doctor(freeplane=program) if check.name == "java"), None)


def test_a_refusal_is_quoted_with_its_mend_and_edit_writes_nothing(home):
    program = launcher(home, REFUSES)
    check = java_check(program)
    assert check.status == "problem"
    assert "version 25.0.1" in check.message
    with pytest.raises(InputError, match=r"version 25\.0\.1.*FREEPLANE_JAVA_HOME"):
        edit(freeplane=program)
    assert [path.name for path in home.iterdir()] == ["editor"]


@pytest.mark.parametrize(
    ("body", "version", "java", "status"),
    [
        (CALLS, "1.7.10", "1.8.0_402", "ok"),
        (CALLS, "1.7.10", "17.0.9", "ok"),
        (CALLS, "1.7.10", "21.0.1", "problem"),
        (ASKS_FOR_MANAGER, "1.11.1", "23", "ok"),
        (ASKS_FOR_MANAGER, "1.11.1", "24", "problem"),
        (CALLS, "2.0.1", "25", "ok"),
    ],
)
def test_a_java_that_the_launcher_accepts_must_have_a_security_manager(home, body, version, java, status):
    fake_java(home / "java", java)
    assert java_check(launcher(home, body, version)).status == status
    assert not (home / "started").exists()


def test_a_launcher_without_a_dry_run_is_not_run(home):
    assert java_check(fake_freeplane(home / "editor/freeplane.sh", script="open('started', 'w')")) is None
    assert not (home / "started").exists()


def test_on_windows_any_java_that_suits_will_do(home, monkeypatch):
    monkeypatch.setattr(freeplane, "_system", lambda: "win32")
    program = fake_freeplane(home / "Freeplane/freeplane.exe")
    fake_java(home / "java", "25.0.1")
    assert java_check(program).status == "problem"
    fake_java(home / "older", "21.0.1")
    monkeypatch.setenv("PATH", str(home / "older/bin"))
    assert java_check(program).message.startswith("Java 21")
    (home / "Freeplane/runtime").mkdir()
    assert java_check(program) is None
