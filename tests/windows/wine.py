"""Runs Windows programs from tests that run on Linux, so that the two can be compared."""

import contextlib
import os
import re
import subprocess
import sys
from pathlib import Path

PATIENCE = 600
CODE_PAGE = "cp1252"
PIPES = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "stderr": subprocess.PIPE}


class Windows:
    def __init__(self):
        self.drive = Path(os.environ["WINEPREFIX"], "drive_c")
        self.home = self.drive / "Jörg Müller"
        self.clone, self.work = self.home / "peon", self.home / "Meine Modelle"
        self.python, self.program = (self.clone / ".venv/Scripts" / name for name in ("python.exe", "peon.exe"))
        inherited = {name: value for name, value in os.environ.items() if not re.match("PIP_|PYTHON|PEON_", name)}
        wheels = Path(os.environ["PEON_WINDOWS_WHEELS"]).as_uri().replace("file://", "file:///Z:")
        # pip reads PIP_NO_COMPILE=0 as --no-compile, which saves a minute.
        self.env = inherited | {"PIP_NO_INDEX": "1", "PIP_FIND_LINKS": wheels, "PIP_NO_COMPILE": "0"}

    def name(self, part):
        """A path as Windows spells it."""
        return "\\".join(["C:", *part.relative_to(self.drive).parts]) if isinstance(part, Path) else part

    @contextlib.contextmanager
    def started(self, *command, **env):
        """Python under Wine needs pipes for all three streams."""
        arguments = ["wine", *map(self.name, command)]
        with subprocess.Popen(arguments, cwd=self.work, env=self.env | env, **PIPES) as process:
            try:
                yield process
            finally:
                process.kill()

    def run(self, *command, **env):
        with self.started(*command, **env) as process:
            out, err = process.communicate(timeout=PATIENCE)
        done = subprocess.CompletedProcess(command, process.returncode, out, err)
        done.said = (err + out).decode(CODE_PAGE, "replace").replace("\r\n", "\n")
        return done

    def start_py(self, *arguments, **env):
        return self.run(self.drive / "Python311/python.exe", self.clone / "start.py", *arguments, **env)

    def peon(self, *arguments, status=0):
        done = self.run(self.program, *arguments)
        assert done.returncode == status, done.said
        return done

    def on_linux(self, *arguments):
        """The same command, on the same files."""
        command = [sys.executable, "-m", "peon", *arguments]
        return subprocess.run(command, cwd=self.work, capture_output=True, timeout=PATIENCE)
