"""From Ctrl+S to results shown, and the longest stall of the Swing thread, in real Freeplane.

Each save follows a new distribution, so no cache holds the couplings that depend on it. The clock starts before xdotool
does, and stops once all results are written and the map is repainted. A thread in Freeplane asks the Swing thread for
a turn every 5 ms, and logs each long wait; the add-on logs how long each piece of its own work takes.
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
from tests.freeplane.driver import PROGRAMS, Editor, wait_until
from tests.freeplane.maps import percent
from tests.models import mindmap

PATIENCE = 180
LONGEST_STALL = 100


class TimedEditor(Editor):
    def _configure(self):
        super()._configure()
        self.env["JAVA_OPTS"] += " -Dorg.peon.timing=true"

    def spans(self, what, start, end=float("inf")):
        """The start and end, in ms, of each span of this name that reaches into the period."""
        found = dict.fromkeys(re.findall(rf"PEON span {what} (\d+) (\d+)\n", self.output()))
        return [(int(first), int(last)) for first, last in found if int(last) > start and int(first) < end]

    def longest(self, what, start, end):
        return max((last - first for first, last in self.spans(what, start, end)), default=0)

    def stalls(self, start, end):
        """The longest wait for the Swing thread, and the longest piece of each kind of the add-on's work."""
        return {what: self.longest(what, start, end) for what in ("stall", "serialise", "write", "save")}

    def timed_save(self):
        """The parts of one save, in ms. Stalls count from the moment at which Freeplane's own save is over."""
        time.sleep(0.5)  # the edit's own repainting is no part of the save
        seen, start = len(self.statuses()), 1000 * time.time()
        self.keys("ctrl+s")
        time.sleep(1)  # looking for the status would take a core from what is measured
        self.wait_for_status("^compiled", after=seen, seconds=PATIENCE)
        time.sleep(0.7)  # a picture follows, with a write and a save of its own
        (asked, answered), shown = self.spans("compile", start)[0], self.spans("repaint", start)[0][1]
        parts = {"all": shown - start, "own": asked - start, "daemon": answered - asked, "show": shown - answered}
        return parts | self.stalls(asked + 10, 1000 * time.time())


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
    """The stalls of the first write, which follows the opening of the map, and the parts of each save."""
    opened = wait_until(lambda: editor.spans("compile", 0), "the first answer", PATIENCE)[-1]
    done = 1000 * editor.wait_for_status("^compiled", seconds=PATIENCE)
    first = editor.stalls(opened[1], done) | {
        "serialise": editor.longest("serialise", 0, done),
        "all": done - opened[1],
    }
    ids = {node.get("TEXT"): name for name, node in reversed(editor.on_disk().items())}
    saves, share = [], 0
    for distribution in distributions:
        editor.edit_cell(ids[edited], distribution)
        saves.append(editor.timed_save())
        share, before = percent(editor.on_disk()[ids[rising]]), share
        assert share > before, "the results on disk are not those of this save"
    return first, saves


def rows(name, target, first, saves):
    middle = {part: statistics.median(save[part] for save in saves) for part in saves[0]}
    measured = (
        "{all:,.0f} ms: Freeplane's own save {own:,.0f}, to the daemon and back {daemon:,.0f}, "
        "writing and repainting {show:,.0f}".format(**middle)
    )
    measured += f". First save {saves[0]['all']:,.0f} ms"
    yield Figure(f"Ctrl+S to results shown, {name}", f"{target:,} ms", measured, middle["all"] <= target)
    worst = {part: max(save[part] for save in saves) for part in saves[0]}
    measured = "{stall:,} ms. Longest write {write:,} ms; Freeplane saving the results {save:,} ms".format(**worst)
    limit = f"{LONGEST_STALL} ms"
    yield Figure(f"Longest stall after a save, {name}", limit, measured, worst["stall"] <= LONGEST_STALL)
    stall = max(first["stall"], first["serialise"])
    measured = f"{stall:,} ms. " + (
        "Longest write {write:,} ms, of {all:,.0f} in all; Freeplane serialising the map {serialise:,} ms"
    ).format(**first)
    yield Figure(f"Longest stall of the first write, {name}", limit, measured, stall <= LONGEST_STALL)


def railway(folder):
    with TimedEditor(folder, shutil.copy(EXAMPLES / "railway.mm", folder)) as editor:
        return measure(editor, "temperature", "hot", [f"normal(mean={11 + at}, sd=8)" for at in range(7)])


def large(folder):
    with TimedEditor(folder, large_map(Path(folder) / "large.mm")) as editor:
        return measure(editor, "v0", "c0", [f"[{10 + at}, 9, 8, 7, 6]" for at in range(3)])


def figures():
    if not all(map(shutil.which, PROGRAMS)):
        yield Figure("Ctrl+S to results shown", "300 ms", f"not measured: it needs {', '.join(PROGRAMS)}", False)
        return
    for name, target, run in (("railway", 300, railway), ("6,000 nodes", 1000, large)):
        with tempfile.TemporaryDirectory() as folder:
            yield from rows(name, target, *run(folder))
