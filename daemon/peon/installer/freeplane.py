"""Finds Freeplane, and the folder in which it keeps the user's settings and add-ons."""

import os
import re
import shutil
import sys
import zipfile
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import TypeAlias

from peon.errors import InputError

PathLike: TypeAlias = str | os.PathLike[str]

_LAUNCHERS = {
    "win32": ("freeplane.exe", "App/Freeplane/freeplane.exe"),
    "darwin": ("Contents/MacOS/Freeplane", "freeplane.sh"),
    "linux": ("freeplane.sh",),
}
_FOLDER = r"\d+\.\d+\.x"
_UNINSTALL_KEY = r"Software\Microsoft\Windows\CurrentVersion\Uninstall\{D3941722-C4DD-4509-88C4-0E87F675A859}_is1"
_NAME_IT = "name it with --freeplane PATH or the variable PEON_FREEPLANE"


@dataclass(frozen=True)
class Freeplane:
    """An installed Freeplane. Behind a wrapper script, its version and its folder's name are unknown."""

    program: Path
    version: str | None = None
    folder_name: str | None = None

    def portable_folder(self) -> Path | None:
        """Return the folder that holds FreeplanePortable.exe, if this is the portable edition."""
        top = self.program.parent.parent.parent
        return top if (top / "FreeplanePortable.exe").is_file() else None

    def environment(self) -> dict[str, str]:
        """Return the variables that FreeplanePortable.exe would set, and without which its Freeplane dies.

        We start freeplane.exe ourselves, since the daemon must know when the editor ends.
        """
        top = self.portable_folder()
        if top is None:
            return {}
        variables = {"PAL:AppDir": str(top / "App"), "PAL:DataDir": str(top / "Data")}
        java = top.parent / "CommonFiles" / "OpenJDKJRE64"
        return variables | {"FREEPLANE_JAVA_HOME": str(java)} if java.is_dir() else variables


@dataclass(frozen=True)
class Setup:
    """The Freeplane to use, if there is one, and its user directory, which it gets as `-U`."""

    freeplane: Freeplane | None
    user_dir: Path

    def make_user_dir(self) -> None:
        """Make the user directory. Microsoft Store Python would put a new one where Freeplane does not look."""
        if _system() != "win32" or self.user_dir.exists():
            return
        try:
            self.user_dir.mkdir(parents=True)
            if Path(os.path.realpath(self.user_dir)) == self.user_dir:
                return
            self.user_dir.rmdir()
        except OSError as error:
            raise InputError(f"I can't make {self.user_dir}: {error.strerror}. Check the folder's rights.") from error
        raise InputError(
            f"I can't make {self.user_dir}: this Python, probably from the Microsoft Store, gets a private copy that "
            "Freeplane does not see. Start Freeplane once, close it, and run this again."
        )

    def version_dirs(self) -> list[Path]:
        """The version folders that exist, from the oldest to the newest."""
        found = [path for path in self.user_dir.glob("*.x") if re.fullmatch(_FOLDER, path.name) and path.is_dir()]
        return sorted(found, key=lambda path: _numbers(path.name))

    def version_dir(self) -> Path:
        """The folder that this Freeplane uses or will use; failing that, the newest that any has used."""
        if self.freeplane and self.freeplane.folder_name:
            return self.user_dir / self.freeplane.folder_name
        if existing := self.version_dirs():
            return existing[-1]
        if self.freeplane is None:
            raise InputError(how_to_get_freeplane())
        raise InputError(
            f"I can't tell the version of {self.freeplane.program}, and {self.user_dir} has no version folder yet. "
            f"Start Freeplane once, or find the folder that it is installed in and {_NAME_IT}."
        )


def find_setup(freeplane: PathLike | None = None, freeplane_dir: PathLike | None = None) -> Setup:
    """`freeplane` is the program or its folder, and `freeplane_dir` its user directory. Both are found if not given."""
    named = freeplane or os.environ.get("PEON_FREEPLANE")
    found = _named(Path(named).expanduser()) if named else _search()
    user_dir = Path(freeplane_dir).expanduser() if freeplane_dir else _user_dir(found)
    if user_dir.is_file():
        raise InputError(f"{user_dir} is a file. Freeplane's user directory must be a folder.")
    if re.fullmatch(_FOLDER, user_dir.name):
        raise InputError(f"{user_dir} is a version folder. Give the folder above it: {user_dir.parent}")
    return Setup(found, user_dir.resolve())


def how_to_get_freeplane() -> str:
    """What to say when there is none."""
    packaged = ", or run “sudo apt install freeplane” on Debian or Ubuntu" if _system() == "linux" else ""
    return f"I can't find Freeplane. Get it from https://www.freeplane.org{packaged}. If you have it, {_NAME_IT}."


def has_display() -> bool:
    """Whether a window can open."""
    return _system() != "linux" or bool(os.environ.get("DISPLAY") or os.environ.get("WAYLAND_DISPLAY"))


def _system() -> str:
    return sys.platform if sys.platform in _LAUNCHERS else "linux"


def _named(path: Path) -> Freeplane:
    if path.name.casefold() == "freeplaneportable.exe":
        path = path.parent
    program = _launcher(path) or shutil.which(str(path))
    if program is None:
        launcher = _LAUNCHERS[_system()][0]
        raise InputError(f"I can't find Freeplane at {path}. Name its program, or the folder that holds {launcher}.")
    return _inspect(Path(program).absolute())


def _search() -> Freeplane | None:
    """The one on the PATH, or else the newest in the usual places. One whose version is known goes first."""
    on_path = [_inspect(Path(found)) for name in ("freeplane", "freeplane.sh") if (found := shutil.which(name))]
    if on_path and on_path[0].folder_name:
        return on_path[0]
    elsewhere = [_inspect(program) for folder in _usual_folders() if (program := _launcher(folder))]
    return max([*on_path, *elsewhere], key=lambda found: _numbers(found.version or ""), default=None)


def _launcher(path: Path) -> Path | None:
    return next((found for found in (path, *(path / name for name in _LAUNCHERS[_system()])) if found.is_file()), None)


def _usual_folders() -> Iterator[Path]:
    home = Path.home()
    parents: Iterable[Path]
    if _system() == "win32":
        yield from _registered_folders()
        yield home / "scoop/apps/freeplane/current"
        names = ("ProgramFiles", "ProgramW6432", "ProgramFiles(x86)")
        parents = [Path(os.environ[name]) for name in names if os.environ.get(name)]
        parents += [Path(os.environ.get("LOCALAPPDATA") or home / "AppData/Local") / "Programs", home / "PortableApps"]
    elif _system() == "darwin":
        parents = [Path("/Applications"), home / "Applications"]
    else:
        parents = [Path("/opt"), Path("/usr/local/share"), home / ".local/share", home / "Applications"]
    for parent in [*parents, home]:
        yield from (folder for folder in sorted(parent.glob("[Ff]reeplane*")) if folder.is_dir())


def _registered_folders() -> Iterator[Path]:
    """Where the Windows installer says that it put Freeplane."""
    if sys.platform == "win32":
        import winreg

        for hive in (winreg.HKEY_CURRENT_USER, winreg.HKEY_LOCAL_MACHINE):
            for view in (winreg.KEY_WOW64_64KEY, winreg.KEY_WOW64_32KEY):
                try:
                    with winreg.OpenKey(hive, _UNINSTALL_KEY, 0, winreg.KEY_READ | view) as key:
                        yield Path(winreg.QueryValueEx(key, "InstallLocation")[0])
                except OSError:
                    continue
    yield from ()


def _inspect(program: Path) -> Freeplane:
    """Read the version from Freeplane's jars, which works before its first start.

    The folder's name is a constant of its own in the class Compat, beside that of the folder before it.
    """
    beside = program.resolve().parent
    homes = (beside, beside.parent / "app", beside.parent / "Java", beside.parent / "share/freeplane")
    jars = next(filter(None, (sorted(home.glob("core/org.freeplane.core/lib/freeplane*.jar")) for home in homes)), [])
    stated = re.search(r"^freeplane_version\s*=\s*((\d+\.\d+)\S*)", _member(jars, "version.properties"), re.MULTILINE)
    if stated is None:
        return Freeplane(program)
    folders = re.findall(_FOLDER, _member(jars, "org/freeplane/core/util/Compat.class"))
    return Freeplane(program, stated[1], max(folders, key=_numbers, default=f"{stated[2]}.x"))


def _member(jars: Iterable[Path], name: str) -> str:
    for jar in jars:
        try:
            with zipfile.ZipFile(jar) as archive:
                return archive.read(name).decode("latin-1")
        except (OSError, KeyError, zipfile.BadZipFile):
            continue
    return ""


def _user_dir(freeplane: Freeplane | None) -> Path:
    home = Path.home()
    if _system() == "win32":
        if freeplane and (portable := freeplane.portable_folder()):
            return portable / "Data" / "Freeplane"
        return Path(os.environ.get("APPDATA") or home / "AppData/Roaming") / "Freeplane"
    if _system() == "darwin" and not (freeplane and freeplane.program.name == "freeplane.sh"):
        return home / ".freeplane"
    return Path(os.environ.get("XDG_CONFIG_HOME") or home / ".config") / "freeplane"


def _numbers(version: str) -> list[int]:
    return [int(part) for part in re.findall(r"\d+", version)]
