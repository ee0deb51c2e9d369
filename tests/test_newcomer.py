"""A new user's first hour, with PEON installed from a wheel or a git URL, far from the checkout.

Nothing is downloaded: each new environment borrows the libraries of the one that runs the tests.
"""

import csv
import os
import re
import shlex
import shutil
import subprocess
import sys
import sysconfig
import venv
from pathlib import Path

import pytest

from tests.freeplane.driver import PROGRAMS, Editor
from tests.freeplane.maps import attributes, percent, write_model
from tests.tools import TOP, require, require_programs

pytestmark = pytest.mark.xdist_group("newcomer")

SHIPPED = {"daemon/peon": "", "shared": "_bundled/shared", "freeplane_scripts": "_bundled/freeplane_scripts"}
OFFLINE = ("--quiet", "--no-deps", "--no-index", "--no-build-isolation", "--no-cache-dir")


def run(*command, **options):
    done = subprocess.run(command, capture_output=True, encoding="utf-8", errors="replace", timeout=300, **options)
    assert done.returncode == 0, f"{command}\n{done.stdout}{done.stderr}"
    return done.stdout


def files(folder):
    found = (path for path in folder.rglob("*") if path.is_file() and "__pycache__" not in path.parts)
    return {path.relative_to(folder): path.read_bytes() for path in found}


class Newcomer:
    """An empty home, whose path has a space and an umlaut, with PEON in an environment of its own."""

    def __init__(self, folder, source):
        self.home = folder / "Jörg Müller"
        self.work = self.home / "Meine Modelle"
        self.work.mkdir(parents=True)
        base = self.home / "Python Umgebung"
        venv.create(base, symlinks=os.name != "nt")
        paths = sysconfig.get_paths("venv", {"base": base, "platbase": base})
        self.python, self.program = (Path(paths["scripts"], name) for name in ("python", "peon"))
        self.package = Path(paths["purelib"], "peon")
        # A path in a .pth file brings that folder's libraries, but not its own .pth files, such as an editable PEON's.
        self.package.with_name("borrowed.pth").write_text(sysconfig.get_path("purelib"), "locale")
        inherited = {name: value for name, value in os.environ.items() if not re.match("XDG_|PYTHON|DISPLAY$", name)}
        self.env = inherited | dict.fromkeys(("HOME", "USERPROFILE", "APPDATA"), str(self.home)) | {"PYTHONUTF8": "1"}
        self.run(self.python, "-m", "pip", "install", *OFFLINE, "--no-compile", "--ignore-installed", source)

    def run(self, *command):
        return run(*command, cwd=self.work, env=self.env)

    def peon(self, *arguments):
        return self.run(self.program, *arguments)


class GermanEditor(Editor):
    """Opened by the newcomer's `peon`, which finds Freeplane's user directory by itself."""

    def __init__(self, user, folder, path):
        super().__init__(folder, path)
        self.user, self.user_dir = user, user.home / ".config/freeplane"

    def _configure(self):
        super()._configure()
        java = self.env["JAVA_OPTS"].replace("user.language=en", "user.language=de -Duser.country=DE")
        # Freeplane's launcher would split a path in JAVA_OPTS at its space.
        home = {"JAVA_OPTS": re.sub(r"-Duser.home=\S+", "", java), "_JAVA_OPTIONS": f'-Duser.home="{self.user.home}"'}
        # Few machines have this locale. Without it, Java would not find the home unless PEON saw to that.
        self.env = self.user.env | home | {"PEON_DEBUG": "1", "LC_ALL": "de_DE.UTF-8"}

    def _peon(self, *arguments):
        with self.log.open("ab") as output:
            return self._start([self.user.program, *arguments], cwd=self.user.work, stdout=output, stderr=output)


@pytest.fixture(scope="module")
def repository(tmp_path_factory):
    """The project as it stands, committed or not."""
    require(shutil.which("git"), "git", "install it")
    folder = tmp_path_factory.mktemp("repository")
    for name in SHIPPED:
        shutil.copytree(TOP / name, folder / name, ignore=shutil.ignore_patterns("__pycache__"))
    for name in ("pyproject.toml", "README.md", ".gitignore", ".gitattributes"):
        shutil.copy(TOP / name, folder)
    git = ("git", "-C", folder, "-c", "user.name=test", "-c", "user.email=", "-c", "commit.gpgsign=false")
    for command in (["init"], ["add", "."], ["commit", "-m", "All"]):
        run(*git, *command)
    return folder


@pytest.fixture(scope="module")
def from_wheel(repository, tmp_path_factory):
    folder = tmp_path_factory.mktemp("wheel")
    run(sys.executable, "-m", "pip", "wheel", *OFFLINE, "--wheel-dir", folder, repository)
    return Newcomer(folder, next(folder.glob("*.whl")))


@pytest.fixture(scope="module")
def from_git(repository, tmp_path_factory):
    return Newcomer(tmp_path_factory.mktemp("git"), f"git+{repository.as_uri()}")


@pytest.mark.parametrize("source", ["from_wheel", "from_git"])
def test_the_installed_copy_is_whole_and_is_the_one_that_runs(request, repository, source):
    user = request.getfixturevalue(source)
    assert files(user.package) == {
        inside / path: content for top, inside in SHIPPED.items() for path, content in files(repository / top).items()
    }
    where = "import peon.resources as r; print(r.__file__, r.EXAMPLES, r.FREEPLANE_SCRIPTS, sep='\\n')"
    places = user.run(user.python, "-c", where).splitlines()
    assert [Path(place).is_relative_to(user.package.resolve()) for place in places] == [True] * 3
    assert user.peon("--version").startswith("peon ")


def test_every_command_of_the_readme_runs_from_the_installed_copy(from_git):
    shutil.copytree(from_git.package / "_bundled/shared", from_git.work / "shared")
    shutil.copy(from_git.work / "shared/examples/shuttle.mm", from_git.work)
    detector = re.findall(r"```python\n(.*?)```", (TOP / "README.md").read_text("utf-8"), re.DOTALL)[0]
    (from_git.work / "detector.py").write_text(detector, encoding="utf-8")
    lines = re.findall(r"^peon .*", (TOP / "README.md").read_text("utf-8"), re.MULTILINE)
    commands = [shlex.split(line, comments=True)[1:] for line in lines]
    assert {"run", "query", "plan", "sample", "evaluate", "simulate", "report"} <= {command[0] for command in commands}
    for command in commands:
        if command[0] in ("edit", "doctor", "uninstall"):
            continue  # these need Freeplane, and the next test runs them
        said = from_git.peon(*command)
        made = from_git.work / command[command.index("-o") + 1] if "-o" in command else None
        assert made.stat().st_size if made else said
        if command[0] == "simulate":
            assert "(railway)" in said, "the railway's own renderer is found"
        if command[0] == "sample":
            header, *rows = csv.reader(made.read_text("utf-8").splitlines())
            with made.open("w", encoding="utf-8", newline="") as file:
                csv.writer(file).writerows([[*header, "passed"], *([*row, "yes"] for row in rows)])


def test_in_german_from_edit_through_ctrl_s_to_an_uninstall_that_leaves_nothing(from_wheel, tmp_path):
    require_programs(*PROGRAMS)
    path = write_model(from_wheel.work / "Küste bei Sturm.mm", marked=False)
    with GermanEditor(from_wheel, tmp_path, path) as editor:
        editor.wait_for_status("^compiled", seconds=90)
        editor.edit_cell("ID_wind", "[0,5; 1,5e1]")
        nodes = editor.save()
        assert percent(nodes["ID_storm"]) == pytest.approx(100 * 15 / 15.5, abs=0.05)
        assert attributes(nodes["ID_wind"])["Source"] == "mast 7"
        assert "Modus" in editor.title(), "Freeplane speaks German"
        assert "answers on" in from_wheel.peon("doctor")
        with editor.status_changing("connected"):
            editor.keys("ctrl+w")
        editor.keys("ctrl+q")
        assert editor.daemon.wait(60) == 0
        assert "PEON could not" not in editor.output()
    saved = path.read_bytes()
    assert str(editor.version_dir) in from_wheel.peon("uninstall")
    assert path.read_bytes() == saved
    from_wheel.run(from_wheel.python, "-m", "pip", "uninstall", "--yes", "freeplane-peon")
    assert [left for left in from_wheel.home.rglob("*") if "peon" in left.name.lower()] == []
    # The shortcuts are those of this test, and the logs and backups are Freeplane's own.
    its_own = {"accelerator.properties", "logs", ".backup"}
    kept = {name: text for name, text in files(editor.version_dir).items() if name.parts[0] not in its_own}
    assert [name for name, text in kept.items() if b"peon" in text.lower()] == []
