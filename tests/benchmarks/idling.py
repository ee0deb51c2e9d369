"""The processor time that an editor takes while nobody works in it: Freeplane, the add-on and the daemon together."""

import os
import shutil
import tempfile
import time
from pathlib import Path

from peon.resources import EXAMPLES
from tests.benchmarks.figures import Figure
from tests.freeplane.driver import PROGRAMS, Editor

TARGET = 5
SETTLING_SECONDS = 15
MEASURED_SECONDS = 30


def cpu_seconds(pid):
    """The user and system time of all threads of a process and of the processes below it."""
    fields = Path(f"/proc/{pid}/stat").read_text().rsplit(")", 1)[1].split()
    children = Path(f"/proc/{pid}/task/{pid}/children").read_text().split()
    return (int(fields[11]) + int(fields[12])) / os.sysconf("SC_CLK_TCK") + sum(map(cpu_seconds, children))


def figures():
    target = f"{TARGET} % of a core"
    if not all(map(shutil.which, PROGRAMS)):
        yield Figure("An idle editor", target, f"not measured: it needs {', '.join(PROGRAMS)}", False)
        return
    with (
        tempfile.TemporaryDirectory() as folder,
        Editor(folder, shutil.copy(EXAMPLES / "railway.mm", folder)) as editor,
    ):
        editor.wait_for_status("^compiled")
        time.sleep(SETTLING_SECONDS)
        before = cpu_seconds(editor.daemon.pid), cpu_seconds(editor.pid)
        time.sleep(MEASURED_SECONDS)
        after = cpu_seconds(editor.daemon.pid), cpu_seconds(editor.pid)
    both, freeplane = (100 * (end - start) / MEASURED_SECONDS for start, end in zip(before, after, strict=True))
    measured = f"{both:.1f} %, of which the daemon {both - freeplane:.1f}"
    yield Figure(f"An idle editor, railway, Freeplane {editor.freeplane.version}", target, measured, both <= TARGET)
