"""This module runs a child process that is spoken to in lines, never blocks its parent, and never outlives it."""

import contextlib
import os
import queue
import signal
import subprocess
import sys
import threading
import time
from collections import deque
from collections.abc import Callable, Sequence
from typing import IO, Any

from peon.running.worker import MOST_BYTES, shortened

LONGEST_LINE = MOST_BYTES + 1_000
PATIENCE = 0.1
"""The most seconds of one wait. On Windows, Ctrl+C does not end a wait."""

_CHUNK = 2**16
_TAIL_BYTES = 2_000
_TAIL_LINES = 3


class Child:
    """A running program. A thread serves each of its pipes, since Windows cannot wait on a pipe for a limited time."""

    def __init__(self, arguments: Sequence[str]) -> None:
        self._process, self._end_all = _start(arguments)
        self._sent: queue.SimpleQueue[bytes] = queue.SimpleQueue()
        self._chunks: queue.SimpleQueue[bytes] = queue.SimpleQueue()
        self._lines: deque[bytes] = deque()
        self._rest, self._tail = b"", b""
        self._ending = threading.Lock()
        self.killed = False
        self.ended = False
        """Whether its output has come to an end."""
        self._listener = _thread(self._listen, self._process.stderr)
        _thread(self._write, self._process.stdin)
        _thread(self._read, self._process.stdout)

    def send(self, data: bytes) -> None:
        """Write to its input. No bytes close the input."""
        self._sent.put(data)

    def line(self, seconds: float | None) -> bytes | None:
        """Return its next line that is not blank, or None if its output ends or so many seconds pass first."""
        deadline = None if seconds is None else time.monotonic() + seconds
        while not self._lines and not self.ended:
            left = PATIENCE if deadline is None else deadline - time.monotonic()
            try:
                chunk = self._chunks.get(timeout=max(0, min(left, PATIENCE)))
            except queue.Empty:
                if left <= 0:
                    return None
                if self._process.poll() is not None:
                    self.kill()  # what it started may hold the pipe open
                continue
            *lines, self._rest = (self._rest + chunk).split(b"\n")
            self.ended = not chunk
            if self.ended or len(self._rest) > LONGEST_LINE:
                lines.append(self._rest)
                self._rest = b""
            self._lines.extend(filter(None, map(bytes.strip, lines)))
            if left <= -PATIENCE:
                break
        return self._lines.popleft() if self._lines else None

    def last_words(self) -> str:
        """Say how it ended, with the end of its standard error. Call this once its output has ended."""
        with contextlib.suppress(subprocess.TimeoutExpired):
            self._process.wait(1)
        status = self._process.returncode
        self.kill()
        self._listener.join(1)
        if status is None:
            how = "closed its output"
        elif status < 0:
            how = f"was ended by signal {-status} ({signal.strsignal(-status)})"
        else:
            how = f"ended with status {status}"
        lines = [line.strip() for line in self._tail.decode(errors="replace").splitlines() if line.strip()]
        said = f" Its last output: {' | '.join(lines[-_TAIL_LINES:])}" if lines else ""
        return shortened(f"The system {how} before it answered.{said}")

    def finish(self, seconds: float) -> None:
        """Close its input, give it so many seconds to tidy up, and end it."""
        self.send(b"")
        try:
            with contextlib.suppress(subprocess.TimeoutExpired):
                self._process.wait(seconds)
        finally:
            self.kill()

    def kill(self) -> None:
        """End it and all that it has started. Any thread may call this, any number of times."""
        with self._ending:
            if not self.killed:
                self.killed = True
                self._end_all()
                self._process.kill()
                self._process.wait()
                self.send(b"")

    def _write(self, pipe: IO[bytes]) -> None:
        """Pass on what is sent. A program that has ended is noticed by its output."""
        with contextlib.suppress(OSError), pipe:
            while data := self._sent.get():
                while data:
                    data = data[pipe.write(data) :]

    def _read(self, pipe: IO[bytes]) -> None:
        """Queue its output, and no bytes at the end. A flood of output has to wait."""
        with contextlib.suppress(OSError), pipe:
            while chunk := pipe.read(_CHUNK):
                self._chunks.put(chunk)
                while self._chunks.qsize() > 256 and not self.killed:
                    time.sleep(0.01)
        self._chunks.put(b"")

    def _listen(self, pipe: IO[bytes]) -> None:
        """Keep the end of its standard error."""
        with contextlib.suppress(OSError), pipe:
            while chunk := pipe.read(_CHUNK):
                self._tail = (self._tail + chunk)[-_TAIL_BYTES:]


def _thread(work: Callable[[Any], None], pipe: IO[bytes] | None) -> threading.Thread:
    """Start a thread that serves a pipe."""
    thread = threading.Thread(target=work, args=(pipe,), daemon=True)
    thread.start()
    return thread


def _piped(arguments: Sequence[str], **settings: Any) -> "subprocess.Popen[bytes]":
    """Start a program without a shell. If it is Python, it writes each line at once and reads UTF-8."""
    pipe, environment = subprocess.PIPE, {"PYTHONIOENCODING": "utf-8", **os.environ, "PYTHONUNBUFFERED": "1"}
    return subprocess.Popen(arguments, bufsize=0, stdin=pipe, stdout=pipe, stderr=pipe, env=environment, **settings)


if sys.platform == "win32":

    def _start(arguments: Sequence[str]) -> tuple["subprocess.Popen[bytes]", Callable[[], object]]:
        """Start a program in a job, which Windows ends with this process. Also return a function that ends the job."""
        import ctypes

        kernel, handle = ctypes.WinDLL("kernel32"), ctypes.c_void_p
        kernel.CreateJobObjectW.restype = handle
        process = _piped(arguments, creationflags=subprocess.CREATE_NEW_PROCESS_GROUP)
        job = handle(kernel.CreateJobObjectW(None, None))
        # This is JOBOBJECT_EXTENDED_LIMIT_INFORMATION, of class 9, with the flag JOB_OBJECT_LIMIT_KILL_ON_JOB_CLOSE.
        limits = (ctypes.c_uint32 * (36 if ctypes.sizeof(handle) == 8 else 28))(0, 0, 0, 0, 0x2000)
        kernel.SetInformationJobObject(job, 9, limits, ctypes.sizeof(limits))
        kernel.AssignProcessToJobObject(job, handle(int(vars(process)["_handle"])))
        return process, lambda: kernel.CloseHandle(job)

else:
    _GUARD = "import os; os.read(0, 1); os.killpg(os.getpid(), 9)"

    def _start(arguments: Sequence[str]) -> tuple["subprocess.Popen[bytes]", Callable[[], object]]:
        """Start a program in a process group of its own. Also return a function that ends the group.

        A guard leads the group. It ends the group when its input closes, as it does if this process is killed.
        """
        guard = subprocess.Popen(
            [sys.executable, "-I", "-S", "-c", _GUARD],
            stdin=subprocess.PIPE,
            stdout=subprocess.DEVNULL,
            stderr=subprocess.DEVNULL,
            process_group=0,
        )

        def end_all() -> None:
            """End the group, and clear the guard away."""
            with contextlib.suppress(OSError):
                os.killpg(guard.pid, signal.SIGKILL)
            guard.communicate()

        try:
            return _piped(arguments, process_group=guard.pid), end_all
        except BaseException:
            end_all()
            raise
