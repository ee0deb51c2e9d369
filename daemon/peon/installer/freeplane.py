"""Finds Freeplane, and the user directory in which it keeps settings and add-ons.

That directory has a version folder, such as `1.12.x`, for each version of Freeplane that has run. The launcher is the
program or script that starts Freeplane.
"""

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
from peon.wording import argument

PathLike: TypeAlias = str | os.PathLike[str]

_LAUNCHERS = {
    "win32": ("freeplane.exe", "App/Freeplane/freeplane.exe"),
    "darwin": ("Contents/MacOS/Freeplane", "freeplane.sh"),
    "linux": ("freeplane.sh",),
}
_VERSION_FOLDER = r"\d+\.\d+\.x"
_UNINSTALL_KEY = r"Software\Microsoft\Windows\CurrentVersion\Uninstall\{D3941722-C4DD-4509-88C4-0E87F675A859}_is1"


@dataclass(frozen=True)
class Freeplane:
    """An installed Freeplane. Behind a wrapper script, its version and the name of its version folder are unknown."""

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
        if java.is_dir():
            variables["FREEPLANE_JAVA_HOME"] = str(java)
        return variables


@dataclass(frozen=True)
class Setup:
    """The Freeplane to use, if there is one, and its user directory, which is passed to it with the option `-U`."""

    freeplane: Freeplane | None
    user_dir: Path

    def make_user_dir(self) -> None:
        """On Windows, make the user directory if it is missing, and check that Freeplane will see it.

        Python from the Microsoft Store would silently put a new folder where Freeplane does not look.
        """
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
        """List the version folders that exist, from the oldest to the newest."""
        folders = [
            path for path in self.user_dir.glob("*.x") if re.fullmatch(_VERSION_FOLDER, path.name) and path.is_dir()
        ]
        return sorted(folders, key=lambda path: _version_numbers(path.name))

    def version_dir(self) -> Path:
        """Return the version folder that this Freeplane uses or will use, or if that is unknown, the newest one."""
        if self.freeplane and self.freeplane.folder_name:
            return self.user_dir / self.freeplane.folder_name
        if existing := self.version_dirs():
            return existing[-1]
        if self.freeplane is None:
            raise InputError(how_to_get_freeplane())
        raise InputError(
            f"I can't tell the version of {self.freeplane.program}, and {self.user_dir} has no version folder yet. "
            f"Start Freeplane once, or find the folder that it is installed in and {_how_to_name_it()}."
        )


def find_setup(freeplane: PathLike | None = None, freeplane_dir: PathLike | None = None) -> Setup:
    """Find Freeplane and its user directory, unless they are given.

    `freeplane` is the program or its folder, and `freeplane_dir` is the user directory.
    """
    named = freeplane or os.environ.get("PEON_FREEPLANE")
    installed = _named_freeplane(Path(named).expanduser()) if named else _search()
    user_dir = Path(freeplane_dir).expanduser() if freeplane_dir else _user_dir(installed)
    if user_dir.is_file():
        raise InputError(f"{user_dir} is a file. Freeplane's user directory must be a folder.")
    if re.fullmatch(_VERSION_FOLDER, user_dir.name):
        raise InputError(f"{user_dir} is a version folder. Give the folder above it: {user_dir.parent}")
    return Setup(installed, user_dir.resolve())


def how_to_get_freeplane() -> str:
    """Return the message that says that Freeplane was not found, and where to get it."""
    packaged = ", or run “sudo apt install freeplane” on Debian or Ubuntu" if _system() == "linux" else ""
    return (
        f"I can't find Freeplane. Get it from https://www.freeplane.org{packaged}. If you have it, {_how_to_name_it()}."
    )


def has_display() -> bool:
    """Tell whether a window can open from this process."""
    return _system() != "linux" or bool(os.environ.get("DISPLAY") or os.environ.get("WAYLAND_DISPLAY"))


def _how_to_name_it() -> str:
    """Return the part of a message that says how to tell PEON where Freeplane is."""
    return f"name it with {argument('freeplane', 'PATH')} or the variable PEON_FREEPLANE"


def _system() -> str:
    """Return `win32`, `darwin` or `linux`. Any other system is treated as Linux."""
    return sys.platform if sys.platform in _LAUNCHERS else "linux"


def _named_freeplane(path: Path) -> Freeplane:
    """Return the Freeplane that the user named by its program, folder or command, or raise InputError."""
    if path.name.casefold() == "freeplaneportable.exe":
        path = path.parent
    program = _launcher(path) or shutil.which(str(path))
    if program is None:
        launcher = _LAUNCHERS[_system()][0]
        raise InputError(f"I can't find Freeplane at {path}. Name its program, or the folder that holds {launcher}.")
    return _inspect(Path(program).absolute())


def _search() -> Freeplane | None:
    """Return the Freeplane on the PATH if its version is known, else the newest there or in the usual places."""
    on_path = [_inspect(Path(command)) for name in ("freeplane", "freeplane.sh") if (command := shutil.which(name))]
    if on_path and on_path[0].folder_name:
        return on_path[0]
    elsewhere = [_inspect(program) for folder in _usual_folders() if (program := _launcher(folder))]
    return max([*on_path, *elsewhere], key=lambda installed: _version_numbers(installed.version or ""), default=None)


def _launcher(path: Path) -> Path | None:
    """Return the path if it is a file, else Freeplane's launcher in that folder, else None."""
    candidates = [path, *(path / name for name in _LAUNCHERS[_system()])]
    return next((candidate for candidate in candidates if candidate.is_file()), None)


def _usual_folders() -> Iterator[Path]:
    """Yield the folders in which Freeplane is commonly installed on this system."""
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
    """Yield the folders in which the Windows registry says that Freeplane is installed."""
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
    """Describe the Freeplane behind a launcher. Its version is read from its jars, which works before its first start.

    The version folder's name is a constant in the class Compat, beside that of the previous version folder.
    """
    beside = program.resolve().parent
    homes = (beside, beside.parent / "app", beside.parent / "Java", beside.parent / "share/freeplane")
    jars_by_home = (sorted(home.glob("core/org.freeplane.core/lib/freeplane*.jar")) for home in homes)
    jars = next(filter(None, jars_by_home), [])
    stated = re.search(
        r"^freeplane_version\s*=\s*((\d+\.\d+)\S*)", _read_from_jars(jars, "version.properties"), re.MULTILINE
    )
    if stated is None:
        return Freeplane(program)
    folders = re.findall(_VERSION_FOLDER, _read_from_jars(jars, "org/freeplane/core/util/Compat.class"))
    return Freeplane(program, stated[1], max(folders, key=_version_numbers, default=f"{stated[2]}.x"))


def _read_from_jars(jars: Iterable[Path], name: str) -> str:
    """Return the text of the file `name` from the first jar that has it, or an empty text if none has."""
    for jar in jars:
        try:
            with zipfile.ZipFile(jar) as archive:
                return archive.read(name).decode("latin-1")
        except (OSError, KeyError, zipfile.BadZipFile):
            continue
    return ""


def _user_dir(freeplane: Freeplane | None) -> Path:
    """Return the user directory that this Freeplane uses by default on this system."""
    home = Path.home()
    if _system() == "win32":
        if freeplane and (portable := freeplane.portable_folder()):
            return portable / "Data" / "Freeplane"
        return Path(os.environ.get("APPDATA") or home / "AppData/Roaming") / "Freeplane"
    if _system() == "darwin" and not (freeplane and freeplane.program.name == "freeplane.sh"):
        return home / ".freeplane"
    return Path(os.environ.get("XDG_CONFIG_HOME") or home / ".config") / "freeplane"


def _version_numbers(version: str) -> list[int]:
    """Return the numbers in a version, so that 1.12 sorts after 1.7."""
    return [int(part) for part in re.findall(r"\d+", version)]
