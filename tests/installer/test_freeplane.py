"""Finding Freeplane, on imitations of each system's folders."""

import os

import pytest

from peon.errors import InputError
from peon.installer import freeplane
from peon.installer.freeplane import find_setup
from tests.service.helpers import bare_machine, fake_freeplane

posix = pytest.mark.skipif(os.name == "nt", reason="needs shell scripts and symbolic links")


@pytest.fixture
def home(tmp_path, monkeypatch):
    return bare_machine(tmp_path, monkeypatch)


@pytest.fixture
def system(monkeypatch):
    def become(name):
        monkeypatch.setattr(freeplane, "_system", lambda: name)

    become("linux")
    return become


@posix
def test_linux_follows_the_link_on_the_path(home, system, monkeypatch):
    (home / "freeplane").symlink_to(fake_freeplane(home / "tools/editor/freeplane.sh"))
    assert find_setup().freeplane.version == "1.12.7"
    assert find_setup().version_dir() == home / ".config/freeplane/1.12.x"
    monkeypatch.setenv("XDG_CONFIG_HOME", str(home / "settings"))
    assert find_setup().version_dir() == home / "settings/freeplane/1.12.x"


def test_of_several_unpacked_ones_the_newest_is_taken(home, system):
    fake_freeplane(home / "freeplane-1.9.14/freeplane.sh", "1.9.14", ["1.9.x", "1.8.x"])
    newest = fake_freeplane(home / "freeplane-1.10.1/freeplane.sh", "1.10.1", ["1.9.x", "1.10.x"])
    assert find_setup().freeplane.program == newest
    assert find_setup().version_dir().name == "1.10.x"


@pytest.mark.parametrize("place", ["Program Files/Freeplane", "AppData/Local/Programs/Freeplane"])
def test_windows(home, system, monkeypatch, place):
    system("win32")
    monkeypatch.setenv("ProgramFiles", str(home / "Program Files"))
    monkeypatch.setenv("APPDATA", str(home / "Roaming"))
    program = fake_freeplane(home / place / "freeplane.exe")
    assert find_setup().freeplane.program == program
    assert find_setup().version_dir() == home / "Roaming/Freeplane/1.12.x"


def test_portable_freeplane_keeps_its_settings_beside_it(home, system):
    system("win32")
    top = home / "stick/FreeplanePortable"
    program = fake_freeplane(top / "App/Freeplane/freeplane.exe")
    (top / "FreeplanePortable.exe").touch()
    setup = find_setup(top / "FreeplanePortable.exe")
    assert (setup.freeplane.program, setup.version_dir()) == (program, top / "Data/Freeplane/1.12.x")


def test_macos(home, system):
    system("darwin")
    bundle = home / "Applications/Freeplane.app"
    program = fake_freeplane(bundle / "Contents/MacOS/Freeplane", home=bundle / "Contents/app")
    assert find_setup().freeplane.program == find_setup(bundle).freeplane.program == program
    assert find_setup().version_dir() == home / ".freeplane/1.12.x"


@pytest.mark.parametrize(("folders", "expected"), [(["1.12.x", "1.11.x"], "1.12.x"), ([], "1.13.x")])
def test_the_folder_need_not_be_named_after_the_version(home, system, folders, expected):
    assert find_setup(fake_freeplane(home / "x/freeplane.sh", "1.13.2", folders)).version_dir().name == expected


def test_the_folder_of_a_newer_freeplane_does_not_mislead(home, system, monkeypatch):
    monkeypatch.setenv("PEON_FREEPLANE", str(fake_freeplane(home / "x/freeplane.sh").parent))
    (home / "user/1.20.x").mkdir(parents=True)
    assert find_setup(freeplane_dir="user").version_dir() == home / "user/1.12.x"


def test_behind_a_wrapper_the_newest_folder_counts(home, system):
    (home / "wrapper").touch()
    setup = find_setup(home / "wrapper", home / "user")
    with pytest.raises(InputError, match="Start Freeplane once"):
        setup.version_dir()
    for name in ("1.9.x", "1.11.x", "notes.x"):
        (home / "user" / name).mkdir(parents=True)
    assert setup.version_dir().name == "1.11.x"


def test_messages_name_the_mend(home, system):
    with pytest.raises(InputError, match=r"freeplane\.org"):
        find_setup().version_dir()
    with pytest.raises(InputError, match=r"at nowhere\. .*freeplane\.sh"):
        find_setup("nowhere")
    with pytest.raises(InputError, match="the folder above it"):
        find_setup(freeplane_dir=home / "1.12.x")


@posix
def test_a_bare_name_is_looked_up_on_the_path_as_text(home, system, monkeypatch):
    program = fake_freeplane(home / "tools/freeplane")
    monkeypatch.setenv("PATH", str(program.parent))
    which = freeplane.shutil.which
    # On Windows, Python 3.11 calls a method of str on the name.
    monkeypatch.setattr(freeplane.shutil, "which", lambda name: which(name.lower()))
    assert find_setup("freeplane").freeplane.program == program


def test_a_user_directory_that_store_python_redirects_is_refused(home, system, monkeypatch):
    system("win32")
    setup = find_setup(fake_freeplane(home / "Freeplane/freeplane.exe"))
    with monkeypatch.context() as store:
        store.setattr(os.path, "realpath", lambda _: str(home / "LocalCache/Roaming/Freeplane"))
        with pytest.raises(InputError, match=r"Microsoft Store.*Start Freeplane once"):
            setup.make_user_dir()
    assert not setup.user_dir.exists()
    setup.make_user_dir()
    assert setup.user_dir.is_dir()
