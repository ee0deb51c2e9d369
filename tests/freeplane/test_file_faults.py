"""Files that move, close, fill up or are written by others, and many saves at once."""

import os
import random
import threading

import psutil
import pytest

from tests.freeplane.driver import as_a_user
from tests.freeplane.maps import attributes, percent, shares, swap_winds, write_model
from tests.freeplane.screen import wait_until
from tests.tools import require

pytestmark = pytest.mark.xdist_group("freeplane")

SAVES = int(os.environ.get("PEON_SAVES", "10"))


def test_save_as_and_closing_while_the_map_compiles(editor, tmp_path):
    first = editor.path
    swap_winds(editor)
    with editor.daemon_paused():
        editor.save("compiling")
        left = first.read_bytes()
        editor.choose_file("ctrl+shift+s", tmp_path / "copy.mm")
    editor.on_disk(lambda nodes: shares(nodes) == (75, 25), "the results in the new file")
    assert first.read_bytes() == left

    editor.wait_for_status("^compiled")
    swap_winds(editor)
    with editor.daemon_paused():
        editor.save("compiling")
        left = editor.path.read_bytes()
        editor.keys("ctrl+w")
        wait_until(lambda: "copy.mm" not in editor.title(), "the map to close")
    editor.focus_map()
    editor.open(editor.path)
    editor.catch_up()
    editor.wait_for_status("^compiled")
    assert editor.path.read_bytes() == left
    editor.menu("compile")
    editor.on_disk(lambda nodes: shares(nodes) == (25, 75), "the results of the reopened map")


def test_a_file_that_others_write_during_the_compile_is_left_to_them(editor, tmp_path):
    def write_half():
        editor.path.write_bytes(editor.path.read_bytes()[:200])

    def rename_into_place():
        before, draft = editor.path.stat(), tmp_path / "draft"
        draft.write_bytes(editor.path.read_bytes().replace(b"[1, 3]", b"[1, 9]"))
        os.utime(draft, ns=(before.st_atime_ns, before.st_mtime_ns))
        draft.replace(editor.path)

    for change in (write_half, rename_into_place):
        swap_winds(editor)
        with editor.daemon_paused():
            editor.save("compiling")
            change()
            theirs = editor.path.read_bytes()
        editor.wait_for_status("^compiled.*another program changed")
        assert editor.path.read_bytes() == theirs


def test_a_file_replaced_right_after_the_save_gives_no_numbers(editor, tmp_path):
    theirs = editor.path.read_bytes().replace(b"[1, 3]", b"[1, 9]")
    (draft := tmp_path / "draft").write_bytes(theirs)
    replaced, stop = threading.Event(), threading.Event()

    def replace_at_once(path=editor.path):
        while not stop.is_set():
            try:
                text = path.read_bytes()
            except FileNotFoundError:  # Freeplane moves it to its backups
                continue
            if b"PEON probability" in text and text.rstrip().endswith(b"</map>"):
                draft.replace(path)
                return replaced.set()

    swap_winds(editor)
    with editor.daemon_paused():
        threading.Thread(target=replace_at_once, daemon=True).start()
        try:
            editor.save("compiling")
            wait_until(replaced.is_set, "the other program")
        finally:
            stop.set()
    editor.wait_for_status("^compiled.*another program changed")
    assert editor.path.read_bytes() == theirs
    with editor.daemon_paused():  # Save As then writes what is on the screen
        editor.choose_file("ctrl+shift+s", tmp_path / "seen.mm")
        assert shares(editor.on_disk()) == (75, 25)


def test_a_read_only_file_keeps_its_bytes(editor):
    require(as_a_user() is not None, "a user other than root, or setpriv", "on Debian, apt-get install util-linux")
    before = editor.path.read_bytes()
    editor.path.chmod(0o444)
    with editor.status_changing("^compiled.*the file is read-only"):
        editor.menu("compile")
    assert (editor.path.read_bytes(), "*" in editor.title()) == (before, False)
    editor.path.chmod(0o644)
    editor.menu("compile")
    editor.on_disk(lambda nodes: shares(nodes) == (25, 75), "the results")


def test_a_full_disk_does_not_cost_the_saved_file(freeplane, tmp_path):
    # A limit on the size of files stands in for the disk. The map is padded, so that the logs stay below it.
    editor, path = freeplane, write_model(tmp_path / "large.mm")
    padding = "x" * (editor.log.stat().st_size + 200_000)
    path.write_text(path.read_text().replace('TEXT="flat"', f'TEXT="flat" PADDING="{padding}"'))
    editor.wait_for_status("^compiled", after=editor.open(path))
    launcher = psutil.Process(editor.pid)
    (java,) = (process for process in (launcher, *launcher.children(recursive=True)) if process.name() == "java")
    before, limits = path.read_bytes(), java.rlimit(psutil.RLIMIT_FSIZE)
    java.rlimit(psutil.RLIMIT_FSIZE, (len(before) + 100, limits[1]))
    try:
        with editor.status_changing("^compiled.*the disk is full"):
            editor.menu("compile")
    finally:
        java.rlimit(psutil.RLIMIT_FSIZE, limits)
    assert (path.read_bytes(), "*" in editor.title()) == (before, False)
    with editor.status_changing("^compiled$"):
        editor.menu("compile")
    assert shares(editor.on_disk()) == (25, 75)
    assert not list(tmp_path.glob("*.bak"))


def test_clones_show_only_what_holds_for_all_of_them(freeplane, tmp_path):
    editor, path = freeplane, write_model(tmp_path / "clones.mm")
    clone = '<node ID="ID_rough" TEXT="rough"/><node ID="ID_twin" TREE_ID="ID_storm"/><node ID="ID_ice" TEXT="ice"/>'
    path.write_text(path.read_text().replace('<node ID="ID_rough" TEXT="rough"/>', clone))
    editor.wait_for_status("^compiled", after=editor.open(path))
    editor.set("setDistribution", "ID_wind", "[3, 1]")
    nodes = editor.save()
    assert (shares(nodes), percent(nodes["ID_ice"])) == ((75, 25), 25)
    editor.set("setDistribution", "ID_wind", "[1, 1]")
    nodes = editor.save()
    assert nodes["ID_twin"].get("TREE_ID") == "ID_storm"
    assert percent(nodes["ID_calm"]) == 50
    assert attributes(nodes["ID_storm"]).get("PEON probability") not in ("25 %", "50 %")


def test_quick_saves_over_five_maps_end_with_each_showing_its_own(freeplane, tmp_path):
    editor, chance = freeplane, random.Random(7)
    weights = {tmp_path / f"map{number}.mm": weight for number, weight in enumerate((3, 4, 9, 19, 24))}
    for path, weight in weights.items():
        path.write_text(write_model(path).read_text().replace("[1, 3]", f"[1, {weight}]"))
        editor.open(path)
        editor.select("ID_storm")
    paths, swaps, here = list(weights), dict.fromkeys(weights, 0), 4
    step = 1
    for _ in range(SAVES):
        count = chance.randint(1, 3)
        swaps[paths[here]] += count
        editor.keys(*["ctrl+Up"] * count)
        # Nothing waits for the results.
        wait_until(lambda: "*" in editor.title(), "the edit")
        wait_until(lambda: editor.keys("ctrl+s") or "*" not in editor.title(), "the save")
        step = -1 if here == 4 else 1 if here == 0 else step
        here += step
        editor.menu("nextMap" if step > 0 else "previousMap")
        wait_until(lambda path=paths[here]: str(path) in editor.title(), "the next map")
    for path, weight in weights.items():
        small = 100 / (1 + weight)
        expected = (100 - small, small) if swaps[path] % 2 else (small, 100 - small)
        editor.path = path
        editor.on_disk(lambda nodes, expected=expected: shares(nodes) == expected, f"{expected} in {path.name}")
    editor.wait_for_status("^compiled$")
