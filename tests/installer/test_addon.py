"""Tests putting the add-on into Freeplane's user directory, and taking it out again."""

import json
import re

import pytest
from lxml import etree

from peon.annotation import marks
from peon.errors import InputError
from peon.installer import addon
from peon.resources import FREEPLANE_SCRIPTS

PREFERENCES = b"#Freeplane\r\nlanguage=de\r\nexecute_scripts_without_asking = false\r\nname=J\xf6rg\r\n"


def contents(folder):
    return {path.relative_to(folder).as_posix(): path.is_file() and path.read_bytes() for path in folder.rglob("*")}


@pytest.fixture
def used(tmp_path):
    """A version folder with the user's own settings and add-on."""
    (tmp_path / "auto.properties").write_bytes(PREFERENCES)
    (tmp_path / "addons").mkdir()
    (tmp_path / "addons/other.script.xml").write_text("<addon/>")
    return tmp_path


def test_the_menu_has_its_entries_and_each_has_its_script(tmp_path):
    addon.install(tmp_path)
    descriptor = etree.parse(tmp_path / "addons/peon.script.xml")
    titles = {entry.get("key"): entry.text for entry in descriptor.iter("entry")}
    scripts = list(descriptor.iter("script"))
    menu = {titles[script.get("menuTitleKey")] for script in scripts}
    assert menu >= {"Connect", "Compile now", "Next problem", "Tidy", "Clear results", "New model"}
    for script in scripts:
        path = tmp_path / "addons/peon/scripts" / script.get("name")
        assert f"perform('{path.stem}')" in path.read_text()
        assert script.get("execute_scripts_without_exec_restriction") == "false"


def test_a_plain_install_writes_only_among_the_add_ons(used):
    before = contents(used)
    addon.install(used)
    changed = {path for path, _ in contents(used).items() - before.items()}
    assert changed
    assert all(path.startswith("addons/peon") for path in changed)


@pytest.mark.parametrize("autostart", [False, True])
def test_uninstall_leaves_a_new_folder_empty(tmp_path, autostart):
    addon.install(tmp_path, autostart=autostart)
    addon.uninstall(tmp_path)
    assert contents(tmp_path) == {}


def test_autostart_outlasts_updates_and_uninstall_puts_the_settings_back(used):
    before = contents(used)
    addon.install(used, autostart=True)
    addon.install(used, autostart=True)
    addon.install(used)
    opened = (used / "auto.properties").read_bytes()
    assert opened.count(b"=true") == 4
    assert b"exec_restriction" not in opened
    assert b"false" not in opened
    assert (used / "scripts/init/peon.groovy").is_file()
    addon.uninstall(used)
    after = contents(used)
    assert sorted(after.pop("auto.properties").splitlines()) == sorted(before.pop("auto.properties").splitlines())
    assert after == before


def test_an_update_mends_changed_files_and_drops_old_entries(tmp_path):
    assert addon.state(tmp_path) == "missing"
    addon.install(tmp_path)
    fresh = contents(tmp_path)
    (tmp_path / "addons/peon/core.groovy").write_text("older")
    (tmp_path / "addons/peon/scripts/gone.groovy").write_text("older")
    (tmp_path / "addons/peon/peon.groovy").write_text("older")
    assert addon.state(tmp_path) == "outdated"
    addon.install(tmp_path)
    assert addon.state(tmp_path) == "current"
    assert contents(tmp_path) == fresh


def test_no_script_compiles_to_classes_whose_files_differ_only_in_letter_case(tmp_path):
    addon.install(tmp_path, autostart=True)
    classes = {
        script: [script.stem, *re.findall(r"^(?:\w+ )*(?:class|interface|enum|trait) (\w+)", script.read_text(), re.M)]
        for script in tmp_path.rglob("*.groovy")
    }
    assert any("Peon" in names for names in classes.values())
    for names in classes.values():
        assert len(set(map(str.lower, names))) == len(names)


def test_uninstall_removes_what_a_newer_freeplane_compiled_of_the_add_on_alone(tmp_path):
    sources = {
        "core": r"C\:\\Users\\J\u00F6rg\\1.12.x\\addons\\peon\\core.groovy",
        "entry": "/home/a/1.12.x/addons/peon/scripts/tidy.groovy",
        "init": "/home/a/1.12.x/scripts/init/peon.groovy",
        "other": "/home/peon/1.12.x/addons/peony/scripts/peon.groovy",
    }
    addon.install(tmp_path)
    for name, source in sources.items():
        (tmp_path / "compiledscripts2" / name / "classes").mkdir(parents=True)
        (tmp_path / "compiledscripts2" / name / "compiled.properties").write_text(f"#\ntime=1\nsource={source}\n")
    addon.uninstall(tmp_path)
    assert [cache.name for cache in (tmp_path / "compiledscripts2").iterdir()] == ["other"]


def test_a_folder_that_takes_no_files_is_named(tmp_path):
    (tmp_path / "addons").write_text("a file")
    with pytest.raises(InputError, match="can't install the add-on in"):
        addon.install(tmp_path)


def test_the_scripts_are_ascii_and_use_the_daemons_marks(tmp_path):
    addon.install(tmp_path)
    # Freeplane reads a script in the system's code page.
    source = (tmp_path / "addons/peon/core.groovy").read_text("ascii")
    for mark in (*marks.RESULTS, marks.MODEL, *marks.ICONS.values(), marks.NOTE.first, marks.NOTE.last):
        assert f"'{mark}'" in source
    assert all(title.isascii() for title in json.loads((FREEPLANE_SCRIPTS / "menu.json").read_bytes()).values())
