"""This module opens the system under test: a function, a function in a file, or a command."""

import contextlib
import contextvars
import math
import os
import queue
import re
import secrets
import shlex
import sys
import threading
from collections import deque
from collections.abc import Callable, Iterator, Sequence
from functools import partial
from pathlib import Path
from typing import Any, Self

from peon.errors import InputError
from peon.running.children import PATIENCE
from peon.running.cluster import ClusterRun
from peon.running.identity import command_identity, file_hash, function_identity
from peon.running.lanes import Answer as Answer
from peon.running.lanes import Case, CommandLane, FunctionLane, Lane, Manner, WorkerLane
from peon.wording import argument, quoted
from peon.workers import Workers, dask_client

_MOST_JOBS = 256


class System:
    """A system under test. It runs for the length of a `with` block.

    Attributes:
        identity: What tells it from other systems, and from other versions of itself.
        manner: How it answers, if it is a command.
    """

    def __init__(
        self, identity: dict[str, str], new_lane: Callable[[], Lane], workers: Workers, manner: Manner | None = None
    ) -> None:
        self.identity, self.manner = identity, manner or Manner()
        self._new_lane, self._workers = new_lane, workers
        self._lanes: list[Lane] = []
        self._cluster: ClusterRun | None = None
        self._closing = contextlib.ExitStack()
        self._idle = True

    def __enter__(self) -> Self:
        with contextlib.ExitStack() as closing:
            if self._workers.scheduler is not None:
                client = closing.enter_context(dask_client(self._workers.scheduler))
                self._cluster = ClusterRun(client, self._new_lane, secrets.token_hex())
                closing.push(partial(self._close, self._cluster))
            else:
                self._lanes = [self._new_lane() for _ in range(self._workers.jobs)]
                for lane in self._lanes:
                    closing.push(partial(self._close, lane))
                    lane.start()
                for lane in self._lanes:
                    lane.wait_until_ready()
            self._closing = closing.pop_all()
        return self

    def __exit__(self, *raised: Any) -> None:
        self._closing.__exit__(*raised)

    def answers(self, cases: Sequence[Case]) -> Iterator[Answer]:
        """Run cases, each a number and a line of JSON, and yield each answer when it is there, in any order."""
        self._idle = False
        if self._cluster is not None:
            yield from self._cluster.answers(cases)
        elif len(self._lanes) == 1:
            yield from self._lanes[0].work(deque(cases))
        else:
            yield from _side_by_side(self._lanes, deque(cases))
        self._idle = True

    def _close(self, part: Lane | ClusterRun, raised: type[BaseException] | None, *_: object) -> None:
        """End a part of the system: at once if the run was cut short, and else after it has tidied up."""
        part.close(gently=self._idle and raised is None)


def open_system(
    system: Callable[[dict[str, Any]], Any] | str | None,
    command: str | Sequence[str] | None,
    *,
    jobs: int,
    scheduler: Any,
    timeout: float | None,
) -> System:
    """Check how a system is to be run, and identify it. Nothing is started before the `with` block.

    Args:
        system: A function, which runs in this process, or "FILE.py:FUNCTION", which runs in worker processes.
        command: Instead of `system`, a program with its arguments.
        jobs: How many copies run side by side.
        scheduler: Instead of `jobs`, the address of a Dask scheduler, or a client.
        timeout: After how many seconds a case is an error.

    Returns:
        The system.

    Raises:
        InputError: An argument is wrong, or the file cannot be read.
    """
    workers, call = Workers(jobs, scheduler), argument("system", flag="--call")
    if jobs > _MOST_JOBS:
        raise InputError(f"{argument('jobs')} is {jobs}. Give at most {_MOST_JOBS}, or use {argument('scheduler')}.")
    if timeout is not None and not (isinstance(timeout, int | float) and 0 < timeout < math.inf):
        raise InputError(f"{argument('timeout')} is {timeout!r}. Give the seconds that a case may take, above 0.")
    if (system is None) == (command is None):
        raise InputError(f"Give either {call} or {argument('command')}.")
    if command is not None:
        words = split_command(command) if isinstance(command, str) else [str(word) for word in command]
        if not words:
            raise InputError(f"{argument('command')} is empty. Name a program, as in: python detector.py")
        manner = Manner()
        return System(command_identity(words), partial(CommandLane, words, timeout, manner), workers, manner)
    if callable(system):
        return System(function_identity(system), partial(FunctionLane, system, timeout), workers)
    file, _, name = str(system).rpartition(":")
    if not file or not all(part.isidentifier() for part in name.split(".")):
        raise InputError(
            f"{call} is {quoted(str(system), 200)}. Name a file and its function, as in detector.py:detect."
        )
    path = Path(os.path.abspath(file))  # noqa: PTH100 - a link keeps its own name and neighbours
    try:
        digest = file_hash(path)
    except OSError as fault:
        raise InputError(f"I can't read {file}: {fault.strerror}. Check the path in {call}.") from None
    identity = {"call": f"{path.name}:{name}", "sha256": digest}
    return System(identity, partial(WorkerLane, path, name, digest, timeout), workers)


def split_command(command: str, *, windows: bool = sys.platform == "win32") -> list[str]:
    """Split a command into its words. On Windows a backslash is a plain character, unless it escapes a quote."""
    try:
        return _windows_words(command) if windows else shlex.split(command)
    except ValueError:
        raise InputError(f"{argument('command')} has a quote that is not closed: {quoted(command, 200)}") from None


def _windows_words(command: str) -> list[str]:
    """Split a command as Windows programs do. Single quotes around a whole word count too, as in PowerShell."""
    words: list[str] = []
    in_word = in_quotes = False
    position, pieces = 0, re.compile(r"""(\\*)"|'([^']*)'(?!\S)|.""", re.DOTALL)
    while piece := pieces.match(command, position):
        text, position = piece[0], piece.end()
        if text.isspace() and not in_quotes:
            in_word = False
            continue
        if piece[1] is not None:
            pairs, escaped = divmod(len(piece[1]), 2)
            text = "\\" * pairs + '"' * escaped
            in_quotes ^= not escaped
        elif piece[2] is not None:
            text, position = ("'", piece.start() + 1) if in_word else (piece[2], position)
        words.append(words.pop() + text if in_word else text)
        in_word = True
    if in_quotes:
        raise ValueError(command)
    return words


def _side_by_side(lanes: Sequence[Lane], waiting: deque[Case]) -> Iterator[Answer]:
    """Let each lane work on the cases in a thread, and yield their answers as they come."""
    arrived: queue.SimpleQueue[Answer | BaseException | None] = queue.SimpleQueue()

    def work(lane: Lane) -> None:
        """Pass on a lane's answers, and then None or what it raised."""
        try:
            for answer in lane.work(waiting):
                arrived.put(answer)
            arrived.put(None)
        except BaseException as fault:
            arrived.put(fault)

    try:
        for lane in lanes:
            threading.Thread(target=contextvars.copy_context().run, args=(work, lane), daemon=True).start()
        working = len(lanes)
        while working:
            try:
                news = arrived.get(timeout=PATIENCE)
            except queue.Empty:
                continue
            if isinstance(news, BaseException):
                raise news
            if news is None:
                working -= 1
            else:
                yield news
    finally:
        waiting.clear()
