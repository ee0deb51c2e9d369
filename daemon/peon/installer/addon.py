"""Puts the add-on's files into one version folder of Freeplane's user directory, and takes them out again.

The add-on is the Groovy scripts behind the PEON menu. A version folder, such as `1.12.x`, holds the settings of one
version of Freeplane. With autostart, the add-on connects when Freeplane starts, which needs changes to Freeplane's
preferences. A record of what was created and replaced lets `uninstall` undo all of it.
"""

import contextlib
import json
import re
import shutil
from functools import partial
from pathlib import Path
from typing import Literal

from lxml import etree

from peon.errors import InputError
from peon.mindmap.files import patiently, write_atomically
from peon.resources import FREEPLANE_SCRIPTS
from peon.version import __version__

START_ARGUMENT = "-Xaddons.peon.connect_on_single_node"
AUTOSTART_NOTICE = (
    "To start with Freeplane, the add-on needs Freeplane's global script permissions. From now on every script, "
    "in any map that you open, may run without asking, read and write your files and use the network. "
    "`peon uninstall` puts these settings back."
)

_HOME = Path("addons/peon")
# A script becomes a class of its name, and newer Freeplanes keep each class in a file. Windows and macOS take
# peon.class and Peon.class for one file, so this name must differ from that of every class by more than case.
_CORE = _HOME / "core.groovy"
_DESCRIPTOR = Path("addons/peon.script.xml")
_INIT_SCRIPT = Path("scripts/init/peon.groovy")
_RECORD = _HOME / "installed.json"
_PREFERENCES = Path("auto.properties")
# The entries of menu.json above which the menu has a line.
_GROUP_STARTS = ("tidy", "assume", "plan", "exportCases", "clearFindings")
_PERMISSIONS = (
    "execute_scripts_without_asking",
    "execute_scripts_without_file_restriction",
    "execute_scripts_without_write_restriction",
    "execute_scripts_without_network_restriction",
)


def install(version_dir: Path, *, autostart: bool = False) -> None:
    """Install or update the add-on. An earlier choice of `autostart` stays until `uninstall`."""
    try:
        files = _files()
        if autostart or autostarts(version_dir):
            files[_INIT_SCRIPT] = _entry_script("connect")
        created, replaced = _read_record(version_dir)
        wanted = {*files, _PREFERENCES} if autostart else set(files)
        created |= _missing_paths(version_dir, wanted)
        if autostart:
            lines = _preference_lines(version_dir)
            present = {key: [line for line in lines if _preference_key(line) == key] for key in _PERMISSIONS}
            # An earlier record wins, since it holds the user's own settings.
            replaced = present | replaced
        files[_RECORD] = json.dumps({"created": sorted(created), "replaced": replaced}).encode()
        for stale in (version_dir / _HOME).rglob("*.groovy"):
            if stale.relative_to(version_dir) not in files:
                patiently(stale.unlink)
        for path, content in files.items():
            (version_dir / path).parent.mkdir(parents=True, exist_ok=True)
            (version_dir / path).write_bytes(content)
        if autostart:
            _set_preferences(version_dir, {key: [f"{key}=true\n"] for key in _PERMISSIONS})
    except OSError as error:
        raise InputError(f"I can't install the add-on in {version_dir}: {error}. Check the folder's rights.") from error


def uninstall(version_dir: Path) -> None:
    """Remove the add-on and the empty folders made for it, and restore the preferences that autostart changed."""
    try:
        created, replaced = _read_record(version_dir)
        if replaced:
            _set_preferences(version_dir, replaced)
            if _PREFERENCES.name in created and not _preference_lines(version_dir):
                patiently((version_dir / _PREFERENCES).unlink)
        for path in (_INIT_SCRIPT, _DESCRIPTOR):
            patiently(partial((version_dir / path).unlink, missing_ok=True))
        if (version_dir / _HOME).exists():
            patiently(partial(shutil.rmtree, version_dir / _HOME))
        for cache in _compiled_copies(version_dir):
            patiently(partial(shutil.rmtree, cache))
    except OSError as error:
        raise InputError(f"I can't remove the add-on from {version_dir}: {error}. Close Freeplane first.") from error
    for name in sorted(created, key=len, reverse=True):
        with contextlib.suppress(OSError):  # a folder that others have filled since then stays
            (version_dir / name).rmdir()


def state(version_dir: Path) -> Literal["missing", "outdated", "current"]:
    """Tell whether the add-on is missing, differs from the one in this version of PEON, or is current."""
    if not (version_dir / _DESCRIPTOR).is_file():
        return "missing"
    try:
        same = all((version_dir / path).read_bytes() == content for path, content in _files().items())
    except OSError:
        return "outdated"
    return "current" if same else "outdated"


def autostarts(version_dir: Path) -> bool:
    """Tell whether the add-on is set to start with Freeplane."""
    return (version_dir / _INIT_SCRIPT).exists()


def _files() -> dict[Path, bytes]:
    """Return the content of each of the add-on's files, by its path within the version folder."""
    menu: dict[str, str] = json.loads((FREEPLANE_SCRIPTS / "menu.json").read_bytes())
    # One file, because some versions of Freeplane can't compile classes that are spread over several.
    sources = [*sorted((FREEPLANE_SCRIPTS / "src").glob("*.groovy")), FREEPLANE_SCRIPTS / "main.groovy"]
    titles = "|".join(f"-|{title}" if command in _GROUP_STARTS else title for command, title in menu.items())
    return {
        _CORE: b"\n".join(source.read_bytes() for source in sources).replace(b"@TITLES@", titles.encode()),
        **{_HOME / "scripts" / f"{command}.groovy": _entry_script(command) for command in menu},
        _DESCRIPTOR: _descriptor(menu),
    }


def _missing_paths(version_dir: Path, paths: set[Path]) -> set[str]:
    """Return those of these files, and of the folders above them, that do not exist yet in the version folder."""
    with_folders = {part for path in paths for part in (path, *path.parents)}
    return {path.as_posix() for path in with_folders if not (version_dir / path).exists()}


def _compiled_copies(version_dir: Path) -> list[Path]:
    """Find the folders in which newer Freeplanes keep the compiled classes of the add-on's scripts."""
    addon_paths = (f"/{_HOME.as_posix()}/", f"/{_INIT_SCRIPT.as_posix()}")
    folders = []
    for properties_file in version_dir.glob("compiledscripts*/*/compiled.properties"):
        source = re.search(r"^source=.*", properties_file.read_text("latin-1"), re.MULTILINE)
        if source and any(path in source[0].replace("\\\\", "/") for path in addon_paths):
            folders.append(properties_file.parent)
    return folders


def _entry_script(command: str) -> bytes:
    """Return the small script that Freeplane runs for one menu command."""
    return (FREEPLANE_SCRIPTS / "entry.groovy").read_bytes().replace(b"@COMMAND@", command.encode())


def _descriptor(menu: dict[str, str]) -> bytes:
    """Return the XML file that tells Freeplane the add-on's name, menu entries and script permissions."""
    addon = etree.Element(
        "addon", name="peon", version=__version__, freeplaneVersionFrom="1.7.0", active="true", author="PEON"
    )
    etree.SubElement(addon, "description").text = "Shows a model's probabilities and errors on its nodes."
    locale = etree.SubElement(etree.SubElement(addon, "translations"), "locale", name="en")
    etree.SubElement(locale, "entry", key="addons.peon").text = "PEON"
    deinstall = etree.SubElement(addon, "deinstall")
    etree.SubElement(deinstall, "delete").text = f"${{installationbase}}/{_DESCRIPTOR.as_posix()}"
    scripts = etree.SubElement(addon, "scripts")
    for command, title in menu.items():
        etree.SubElement(locale, "entry", key=f"addons.peon.{command}").text = title
        attributes = {
            "name": f"{command}.groovy",
            "menuTitleKey": f"addons.peon.{command}",
            "menuLocation": "/menu_bar/addons.peon",
            "executionMode": "ON_SINGLE_NODE",
            "execute_scripts_without_exec_restriction": "false",
        }
        etree.SubElement(scripts, "script", attributes | dict.fromkeys(_PERMISSIONS, "true"))
    return etree.tostring(addon, pretty_print=True)


def _read_record(version_dir: Path) -> tuple[set[str], dict[str, list[str]]]:
    """Return the paths that installing created, and the lines of the preferences that it replaced, by their key."""
    try:
        record = json.loads((version_dir / _RECORD).read_bytes())
        return set(record["created"]), dict(record["replaced"])
    except (FileNotFoundError, ValueError, KeyError, TypeError):
        return set(), {}


def _preference_lines(version_dir: Path) -> list[str]:
    """Return the lines of Freeplane's preferences file with their line breaks, or none if it is missing."""
    path = version_dir / _PREFERENCES
    return [line.decode("latin-1") for line in path.read_bytes().splitlines(keepends=True)] if path.exists() else []


def _preference_key(line: str) -> str:
    """Return the name of the preference that a line sets."""
    return re.split(r"[=:\s]", line.lstrip(), maxsplit=1)[0]


def _set_preferences(version_dir: Path, lines_by_key: dict[str, list[str]]) -> None:
    """Replace the lines of these preferences and keep all others. An empty list removes a preference."""
    kept = [line for line in _preference_lines(version_dir) if _preference_key(line) not in lines_by_key]
    lines = [*kept, *(line for lines in lines_by_key.values() for line in lines)]
    text = "".join(line if line.endswith(("\n", "\r")) else f"{line}\n" for line in lines)
    write_atomically(version_dir / _PREFERENCES, text.encode("latin-1"))
