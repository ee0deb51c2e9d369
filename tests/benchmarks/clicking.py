"""From a click on a bar of the Overview to the repainted bars, in real Freeplane on a screen of 1366 x 768.

The add-on takes the time from when it hears of the release of the mouse button until the panel is repainted. Each bar
is assumed and taken back, and only the assuming counts, since the other needs no inference.
"""

import shutil
import statistics
import tempfile
import time
from pathlib import Path

from peon.resources import EXAMPLES
from tests.benchmarks.figures import Figure
from tests.benchmarks.save_latency import TimedEditor
from tests.freeplane.overviews import painted, point, wait_for

TARGET = 50
BOXES = 9


def timed_clicks(editor):
    """The time of a click on the first bar of each of the first boxes, in ms."""
    times = []
    for path in list(painted(editor)["bars"])[:BOXES] * 2:
        start = 1000 * time.time()
        for says in ("^Assumed", "^Nothing"):
            point(editor, path, 0)
            time.sleep(0.2)
            editor.xdotool("click", 1)
            time.sleep(0.5)  # sooner, the next would be a double click
            wait_for(editor, says)
        first, last, _ = editor.spans("click", start)[0]
        times.append(last - first)
    return times


def figures():
    for name in ("shuttle", "railway"):
        with tempfile.TemporaryDirectory() as folder:
            path = shutil.copy(EXAMPLES / f"{name}.mm", folder)
            with TimedEditor(Path(folder), path, size=(1366, 768)) as editor:
                editor.wait_for_status("^compiled")
                editor.menu("overview")
                wait_for(editor, "^Nothing")
                time.sleep(2)  # the picture follows
                times = timed_clicks(editor)
        median = statistics.median(times)
        measured = f"{median:.0f} ms; the first {times[0]} ms, the slowest other {max(times[1:])} ms"
        yield Figure(f"A click in the Overview, {name}", f"{TARGET} ms", measured, median <= TARGET)
