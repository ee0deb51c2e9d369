"""The time from Ctrl+S to results shown, in real Freeplane on the weather example. The aim is 300 ms.

    python -m tests.benchmarks.save_latency [--saves N]

Each save follows a new temperature distribution, so no cache holds the couplings that depend on it. The clock starts
before xdotool does, and stops once the map is repainted and saved again with its results.
"""

import argparse
import shutil
import statistics
import sys
import tempfile
import time

from peon.resources import EXAMPLES
from tests.freeplane.driver import PROGRAMS, Editor
from tests.freeplane.maps import percent


def measure(editor, saves):
    """Milliseconds for each save."""
    editor.wait_for_status("^compiled")
    ids = {node.get("TEXT"): name for name, node in editor.on_disk().items()}
    hot = 0
    for number in range(saves):
        editor.edit_cell(ids["temperature"], f"normal(mean={10.1 + number / 10:.1f}, sd=8)")
        time.sleep(0.5)  # the edit's own repainting is no part of the save
        seen, start = len(editor.statuses()), time.time()
        editor.keys("ctrl+s")
        time.sleep(0.5)  # looking for the status would take a core from what is measured
        yield 1000 * (editor.wait_for_status("^compiled", after=seen) - start)
        hot, before = percent(editor.on_disk()[ids["hot"]]), hot
        assert hot > before, "the results on disk are not those of this save"


def main():
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("--saves", type=int, default=20)
    saves = max(2, parser.parse_args().saves)
    if not all(map(shutil.which, PROGRAMS)):
        sys.exit(f"This needs {', '.join(PROGRAMS)}.")
    with (
        tempfile.TemporaryDirectory() as folder,
        Editor(folder, shutil.copy(EXAMPLES / "weather.mm", folder)) as editor,
    ):
        first, *later = measure(editor, saves)
    print(f"first save: {first:.0f} ms")
    print(f"next {len(later)}: median {statistics.median(later):.0f} ms, {min(later):.0f} to {max(later):.0f} ms")


if __name__ == "__main__":
    main()
