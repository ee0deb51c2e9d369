"""`peon` in a real process whose memory is capped. That needs Linux."""

import os
import subprocess
import sys
import tempfile
from dataclasses import dataclass

CAP = 2 * 10**9
_START = f"""
import resource, runpy
resource.setrlimit(resource.RLIMIT_DATA, ({CAP}, {CAP}))
resource.setrlimit(resource.RLIMIT_CPU, (%d,) * 2)
runpy.run_module("peon", run_name="__main__")
"""


@dataclass
class Run:
    status: int
    ending: str
    """The end of what it printed."""
    seconds: float
    """Of processor time."""
    megabytes: float


def capped(*arguments, most_seconds=600):
    with tempfile.TemporaryFile() as printed:
        command = [sys.executable, "-c", _START % most_seconds, *map(str, arguments)]
        environment = os.environ | {"PYTHONIOENCODING": "utf-8", "OMP_NUM_THREADS": "1"}
        process = subprocess.Popen(command, stdout=printed, stderr=printed, env=environment)
        _, status, usage = os.wait4(process.pid, 0)
        process.returncode = os.waitstatus_to_exitcode(status)
        printed.seek(max(0, printed.seek(0, os.SEEK_END) - 2**22))
        ending = printed.read().decode(errors="replace")
    return Run(process.returncode, ending, usage.ru_utime + usage.ru_stime, usage.ru_maxrss * 1024 / 1e6)
