"""From Ctrl+S to results shown, and the longest stall of the Swing thread, in real Freeplane.

Each save follows a new distribution, so no cache holds the couplings that depend on it. The clock starts before xdotool
does, and stops once all new results on the nodes are written and the map is repainted. The time until their notes are
written too is given beside it.

A thread in Freeplane asks the Swing thread for a turn every 5 ms, and logs each long wait. The add-on logs its turns.
A stall of ours is such a turn, even if it consists of a save that we ask Freeplane for. Freeplane's own is what is left
of a wait without our turns, such as its layout and drawing.
"""

import re
import shutil
import statistics
import tempfile
import time
from pathlib import Path

from peon.mindmap.editor import MapEditor
from peon.mindmap.writer import write_map
from peon.resources import EXAMPLES
from tests.benchmarks.figures import Figure
from tests.benchmarks.networks import outline
from tests.freeplane.driver import PROGRAMS, Editor, complaints
from tests.freeplane.maps import percent
from tests.freeplane.screen import wait_until
from tests.models import mindmap

PATIENCE = 180
LONGEST_STALL = 100
LARGEST_FILE = 4
PARTS = ("turn", "write", "check", "serialise", "save")


class TimedEditor(Editor):
    def _configure(self):
        super()._configure()
        self.env["JAVA_OPTS"] += " -Dorg.peon.timing=true"

    def spans(self, what, start, end=float("inf")):
        """The start, the end and the CPU time, in ms, of each span of this name that reaches into the period."""
        found = dict.fromkeys(re.findall(rf"PEON span {what} (\d+) (\d+)(?: cpu (\d+))?\n", self.output()))
        spans = [(int(first), int(last), int(cpu or 0)) for first, last, cpu in found]
        return [span for span in spans if span[1] > start and span[0] < end]

    def stalls(self, start, end):
        """The longest piece of each kind of our work, and the longest wait for the Swing thread without our work."""
        longest = {}
        for what in PARTS:
            spans = self.spans(what, start, end)
            longest[what] = max((last - first for first, last, _ in spans), default=0)
            longest[f"{what}_cpu"] = max((cpu for _, _, cpu in spans), default=0)
        turns = self.spans("turn", 0)
        waits = [
            last - max(first, start) - sum(max(0, min(last, to) - max(first, start, since)) for since, to, _ in turns)
            for first, last, _ in self.spans("stall", start, end)
        ]
        return longest | {"theirs": max(waits, default=0)}

    def timed_save(self):
        """The parts of one save, in ms. Stalls count from the moment at which Freeplane's own save is over."""
        time.sleep(0.5)  # the edit's own repainting is no part of the save
        seen, start = len(self.statuses()), 1000 * time.time()
        self.keys("ctrl+s")
        time.sleep(1)  # looking for the status would take a core from what is measured
        saved = 1000 * self.wait_for_status("^compiled", after=seen, seconds=PATIENCE)
        time.sleep(0.7)  # a picture follows, with a write and a save of its own
        (asked, answered, _), shown = self.spans("compile", start)[0], self.spans("drawn NODES", start)[0][1]
        notes = max([shown, *(last for _, last, _ in self.spans("drawn NOTES", start, saved)[:1])])
        parts = {"all": shown - start, "own": asked - start, "daemon": answered - asked, "show": shown - answered}
        parts |= {"notes": notes - start, "saved": saved - start}
        return parts | self.stalls(asked, 1000 * time.time())


def large_map(path):
    """1,000 classifications in 50 branches, of which the first is unfolded. It has no results yet."""
    tree = mindmap(outline(1000))
    editor = MapEditor(write_map(tree))
    for branch in tree.root.children:
        for node in branch.walk():
            if node.children:
                editor.tag(node.id).update({"FOLDED": str(branch is not tree.root.children[0]).lower()})
    editor.add_attribute(tree.root.id, "PEON model", "yes")
    path.write_bytes(editor.to_bytes())
    return path


def measure(editor, edited, rising, distributions):
    """Freeplane's version, the stalls of the first write after opening, the parts of each save, and the file's MB."""
    opened = wait_until(lambda: editor.spans("compile", 0), "the first answer", PATIENCE)[-1]
    done = 1000 * editor.wait_for_status("^compiled", seconds=PATIENCE)
    first = editor.stalls(opened[0], done) | {"all": done - opened[1]}
    ids = {node.get("TEXT"): name for name, node in reversed(editor.on_disk().items())}
    saves, share = [], 0
    for distribution in distributions:
        editor.edit_cell(ids[edited], distribution)
        saves.append(editor.timed_save())
        share, before = percent(editor.on_disk()[ids[rising]]), share
        assert share > before, "the results on disk are not those of this save"
    assert not complaints(editor.output())
    return editor.freeplane.version, first, saves, editor.path.stat().st_size / 1e6


def stall_row(what, longest, more=""):
    measured = (
        "{turn:,} ms ({turn_cpu:,} of CPU). Longest write {write:,} ms, check {check:,}, serialising {serialise:,}, "
        "second save {save:,}. Freeplane's own longest stall {theirs:,} ms"
    ).format(**longest)
    return Figure(what, f"{LONGEST_STALL} ms", measured + more, longest["turn"] <= LONGEST_STALL)


def rows(name, target, version, first, saves):
    name = f"{name}, Freeplane {version}"
    middle = {part: statistics.median(save[part] for save in saves) for part in saves[0]}
    measured = (
        "{notes:,.0f} ms. The numbers are drawn after {all:,.0f}: Freeplane's own save {own:,.0f}, to the daemon and "
        "back {daemon:,.0f}, writing and repainting {show:,.0f}. In the file after {saved:,.0f} ms"
    ).format(**middle)
    measured += f". First save {saves[0]['notes']:,.0f} ms"
    yield Figure(f"Ctrl+S to results shown, {name}", f"{target:,} ms", measured, middle["notes"] <= target)
    worst = {part: max(save[part] for save in saves) for part in saves[0]}
    yield stall_row(f"Longest stall of ours after a save, {name}", worst)
    yield stall_row(f"Longest stall of ours on opening, {name}", first, f". All written after {first['all']:,.0f} ms")


def railway(folder):
    with TimedEditor(folder, shutil.copy(EXAMPLES / "railway.mm", folder)) as editor:
        return measure(editor, "temperature", "hot", [f"normal(mean={11 + at}, sd=8)" for at in range(7)])


def large(folder):
    with TimedEditor(folder, large_map(Path(folder) / "large.mm")) as editor:
        return measure(editor, "v0", "c0", [f"[{10 + at}, 9, 8, 7, 6]" for at in range(3)])


def figures():
    if not all(map(shutil.which, PROGRAMS)):
        yield Figure("Ctrl+S to results shown", "150 ms", f"not measured: it needs {', '.join(PROGRAMS)}", False)
        return
    with tempfile.TemporaryDirectory() as folder:
        *times, _ = railway(folder)
    yield from rows("railway", 150, *times)
    with tempfile.TemporaryDirectory() as folder:
        *times, size = large(folder)
    yield from rows("6,000 nodes", 800, *times)
    what = f"The file of 6,000 nodes with its results, Freeplane {times[0]}"
    yield Figure(what, f"under {LARGEST_FILE} MB", f"{size:.1f} MB", size < LARGEST_FILE)
