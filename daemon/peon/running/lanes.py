"""This module holds the lanes: each runs one copy of a system, on one case at a time."""

import contextlib
import json
import queue
import shutil
import sys
import threading
import time
from collections import deque
from collections.abc import Callable, Generator, Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from peon.errors import InputError
from peon.running import worker
from peon.running.children import PATIENCE, Child
from peon.wording import argument, decimal, quoted

Case = tuple[int, str]
"""A case's number, and its line of JSON."""

BARE, NAMED, NUMBERED = range(3)
"""How much detail an answer has: none but its result, the names of its results, or also the number of its case."""

_TIDYING_SECONDS = 2.0
_STARTING_SECONDS = 1.0
_LOADING_SECONDS = 300.0
_ADVICE = "Write one line of JSON for each case, and all else to standard error."


@dataclass(frozen=True)
class Answer:
    """What a system said to one case: a result of plain JSON data, or else the message of an error."""

    case: int
    result: Any = None
    error: str | None = None


class SurplusAnswer(InputError):
    """Raised when answers that were already passed on may belong to other cases."""


@dataclass
class Manner:
    """How a command answers. Its lanes share this.

    Attributes:
        most: The most detail that an answer has had. A line with less is stray output.
        least: The least detail of an answer that was passed on.
    """

    most: int = BARE
    least: int = NUMBERED


class Lane:
    """One copy of a system."""

    def __init__(self, timeout: float | None) -> None:
        self._timeout = timeout
        self._closed = False

    def start(self) -> None:
        """Begin to start the system, without waiting for it."""

    def wait_until_ready(self) -> None:
        """Wait for the start, and raise InputError if it failed."""

    def work(self, waiting: deque[Case]) -> Iterator[Answer]:
        """Answer cases from a queue, which other lanes may share, until it is empty."""
        raise NotImplementedError

    def close(self, *, gently: bool) -> None:
        """End the system for good. With `gently`, it is idle and may tidy up first."""
        self._closed = True

    def _taken(self, waiting: deque[Case], most: int = 1) -> list[Case]:
        """Take up to so many cases from the queue."""
        cases: list[Case] = []
        with contextlib.suppress(IndexError):
            while len(cases) < most and not self._closed:
                cases.append(waiting.popleft())
        return cases

    def _too_late(self) -> str:
        """Word the error of a timeout."""
        return f"The system gave no answer within the timeout of {decimal(self._timeout or 0, 6)} s."


class FunctionLane(Lane):
    """A function in this process. Python cannot stop a call, so one that times out is left behind in its thread."""

    def __init__(self, function: Callable[[Any], object], timeout: float | None) -> None:
        super().__init__(timeout)
        self._function = function
        self._thread: tuple[queue.SimpleQueue[Case | None], queue.SimpleQueue[Answer | None]] | None = None

    def work(self, waiting: deque[Case]) -> Iterator[Answer]:
        """Call the function on each case."""
        while cases := self._taken(waiting):
            yield self._called(cases[0]) if self._timeout is None else self._timed(cases[0], self._timeout)

    def close(self, *, gently: bool) -> None:
        """Let the thread end, if there is one."""
        self._closed = True
        self._leave_thread()

    def _called(self, case: Case) -> Answer:
        """Call the function in this thread."""
        return Answer(case[0], *worker.called(self._function, *case))

    def _timed(self, case: Case, seconds: float) -> Answer:
        """Call the function in the lane's thread, and wait for so many seconds."""
        if self._thread is None:
            self._thread = queue.SimpleQueue(), queue.SimpleQueue()
            threading.Thread(target=self._serve, args=self._thread, daemon=True).start()
        (cases, answers), deadline = self._thread, time.monotonic() + seconds
        cases.put(case)
        while (left := deadline - time.monotonic()) > 0:
            with contextlib.suppress(queue.Empty):
                if (answer := answers.get(timeout=min(left, PATIENCE))) is None:
                    raise KeyboardInterrupt
                return answer
        self._leave_thread()
        return Answer(case[0], error=self._too_late())

    def _serve(self, cases: "queue.SimpleQueue[Case | None]", answers: "queue.SimpleQueue[Answer | None]") -> None:
        """Answer cases until None comes. None as an answer says that the function interrupted the run."""
        with contextlib.suppress(KeyboardInterrupt):
            while case := cases.get():
                answers.put(self._called(case))
        answers.put(None)

    def _leave_thread(self) -> None:
        """Tell the thread to end after its call, and listen to it no longer."""
        thread, self._thread = self._thread, None
        if thread is not None:
            thread[0].put(None)


class _ProcessLane(Lane):
    """A system in a process of its own, which is started anew whenever its output is in doubt."""

    def __init__(self, arguments: Sequence[str], timeout: float | None) -> None:
        super().__init__(timeout)
        self._arguments = arguments
        self._child: Child | None = None
        self._fresh = True
        """Whether the process has yet to write its first line."""

    def start(self) -> None:
        """Start the process."""
        self._running()

    def close(self, *, gently: bool) -> None:
        """End the process."""
        self._closed = True
        if (child := self._child) is not None:
            child.finish(_TIDYING_SECONDS if gently else 0)

    def _running(self) -> Child:
        """Return the process, and start one if there is none."""
        if self._child is None:
            program, *rest = self._arguments
            try:
                # Windows by itself finds only programs that end in .exe.
                self._child, self._fresh = Child([shutil.which(program) or program, *rest]), True
            except (OSError, ValueError) as fault:
                raise InputError(
                    f"I can't start {quoted(program, 200)}: {getattr(fault, 'strerror', None) or fault}. "
                    "No shell is used, so name a program first, as in: python detector.py"
                ) from None
            if self._closed:
                self._child.kill()
        return self._child

    def _drop(self) -> None:
        """End the process, so that the next case gets a new one."""
        if self._child is not None:
            self._child.kill()
        self._child = None


class WorkerLane(_ProcessLane):
    """A function of a file, in a worker process. Its answers are numbered, so quick cases are sent in bunches."""

    _BUNCH_SECONDS = 0.01
    _LARGEST_BUNCH = 128

    def __init__(self, path: Path, name: str, digest: str, timeout: float | None) -> None:
        super().__init__([sys.executable, "-P", worker.__file__, str(path), name, digest], timeout)
        self._path, self._bunch = path, 1

    def wait_until_ready(self) -> None:
        """Wait until the file is imported. That is not part of any case's time."""
        child = self._running()
        if self._fresh:
            line = child.line(None if self._timeout is None else max(self._timeout, _LOADING_SECONDS))
            if line != worker.READY:
                silence = child.last_words() if child.ended and not line else "importing it does not end"
                self._drop()
                raise InputError(f"I can't load {self._path}: {line.decode(errors='replace') if line else silence}")
            self._fresh = False

    def work(self, waiting: deque[Case]) -> Iterator[Answer]:
        """Send cases to the worker. A crash or a timeout belongs to the first one without an answer."""
        while cases := self._taken(waiting, self._bunch):
            self.wait_until_ready()
            child, start = self._running(), time.monotonic()
            child.send("".join([f"{number} {text.rstrip()}\n" for number, text in cases]).encode())
            for done, (number, _) in enumerate(cases, 1):
                line = child.line(self._timeout)
                try:
                    answer = Answer(*json.loads((line or b"").decode()))
                except (ValueError, TypeError):
                    answer = None
                if answer is None or answer.case != number:
                    garbled = "The worker's answer was garbled." if line else self._too_late()
                    error = child.last_words() if child.ended else garbled
                    self._drop()
                    waiting.extendleft(reversed(cases[done:]))
                    yield Answer(number, error=error)
                    break
                yield answer
            quick = time.monotonic() - start < self._BUNCH_SECONDS
            self._bunch = min(2 * self._bunch, self._LARGEST_BUNCH) if quick else max(1, self._bunch // 2)


class CommandLane(_ProcessLane):
    """A program that reads a line and writes a line.

    One surplus line would shift all later answers to the wrong cases. So answers without a `case` number are held
    back until the program has kept quiet for a moment. If it has not, their cases are run again, one by one.
    A line with less detail than earlier answers had is never taken for an answer, however late the real one comes.
    """

    _HOLDING_SECONDS = 0.1
    _QUIET_SECONDS = (0.003, 0.02)
    _QUIET_AFTER_NEW_FORM = 0.25
    """A line of a form not seen before may be a log entry, with the answer still to come."""
    _MOST_FORMS = 16

    def __init__(self, arguments: Sequence[str], timeout: float | None, manner: Manner) -> None:
        super().__init__(arguments, timeout)
        self._manner = manner
        self._latest: deque[int] = deque(maxlen=64)
        """The numbers of the cases that were sent last."""
        self._in_doubt = 0
        """So many more cases are run one by one."""
        self._forms: set[object] = set()
        self._one_by_one = False
        self._unnumbered = False
        """Whether this process has given answers without a `case` number."""

    def work(self, waiting: deque[Case]) -> Iterator[Answer]:
        """Send each case, and wait for its line."""
        self._check_silence(0)
        while (yield from self._stretch(waiting)):
            pass

    def close(self, *, gently: bool) -> None:
        """End the process. Raise InputError if it turns out to have had an answer left over."""
        super().close(gently=gently)
        if gently:
            self._check_silence(PATIENCE)

    def _stretch(self, waiting: deque[Case]) -> Generator[Answer, None, bool]:
        """Answer cases up to the next check for surplus output. Return whether there were any."""
        held: list[tuple[Case, Answer]] = []
        begun, longest, quiet = time.monotonic(), 0.0, 0.0
        while cases := self._taken(waiting):
            start, answer = time.monotonic(), self._asked(*cases[0])
            if answer.error:
                self._drop()
                # The process is gone, so an answer that it had left over can no longer show.
                waiting.extendleft(case for case, _ in reversed(held))
                self._in_doubt += len(held)
                yield answer
                return True
            known = _form(answer.result) in self._forms or len(self._forms) >= self._MOST_FORMS
            if known and not (held or self._one_by_one) and _is_numbered(answer):
                yield answer
                return True
            held.append((cases[0], answer))
            end = time.monotonic()
            longest = max(longest, end - start)
            quiet = min(self._QUIET_SECONDS[0] + 2 * longest, self._QUIET_SECONDS[1])
            if not known:
                quiet = self._QUIET_AFTER_NEW_FORM
                break
            if self._one_by_one or self._in_doubt or end - begun > self._HOLDING_SECONDS:
                break
        self._in_doubt = max(0, self._in_doubt - len(held))
        if held:
            yield from self._confirmed(held, quiet, waiting)
        return bool(held)

    def _confirmed(self, held: Sequence[tuple[Case, Answer]], quiet: float, waiting: deque[Case]) -> list[Answer]:
        """Return the held answers if no more output comes for `quiet` seconds. Else queue their cases again."""
        child = self._running()
        surplus = child.line(quiet)
        if surplus is not None or child.ended:
            self._drop()
        if surplus is None:
            if len(self._forms) < self._MOST_FORMS:
                self._forms.add(_form(held[-1][1].result))
            details = [detail for _, answer in held if (detail := detail_of(answer.result)) is not None]
            self._manner.least = min([self._manner.least, *details])
            self._check_manner()
            self._unnumbered |= not all(_is_numbered(answer) for _, answer in held)
            return [answer for _, answer in held]
        self._one_by_one = True
        if len(held) == 1:
            return [Answer(held[0][1].case, error=f"The system wrote more than one line for the case. {_ADVICE}")]
        waiting.extendleft(case for case, _ in reversed(held))
        return []

    def _asked(self, number: int, text: str) -> Answer:
        """Send one case, and read the next line as its answer."""
        child = self._running()
        fresh, self._fresh = self._fresh, False
        self._unnumbered &= not fresh
        self._latest.append(number)
        child.send(text.rstrip().encode() + b"\n")
        line = child.line(None if self._timeout is None else self._timeout + fresh * _STARTING_SECONDS)
        if line is None and child.ended:
            return Answer(number, error=child.last_words())
        if line is None:
            hint = f" It must flush each line, and {argument('timeout')} must allow for its start."
            return Answer(number, error=self._too_late() + ("" if self._forms else hint))
        if len(line) > worker.MOST_BYTES:
            return Answer(number, error=worker.TOO_LONG)
        try:
            said = json.loads(line.decode("utf-8-sig", errors="replace"))
        except (ValueError, RecursionError):
            return Answer(number, error=f"The system wrote {_quoted(line)}, which is not JSON. {_ADVICE}")
        detail, most = detail_of(said), self._manner.most
        if detail is not None and (detail < NUMBERED or said["case"] in self._latest):
            self._manner.most = max(most, detail)
            self._check_manner()
        if (NAMED if detail is None else detail) < most:
            usual = "repeat the number `case`" if most == NUMBERED else "are mappings"
            return Answer(number, error=f"The system wrote {_quoted(line)}, but its answers {usual}. {_ADVICE}")
        return Answer(number, *worker.checked(number, said))

    def _check_manner(self) -> None:
        """Raise InputError if lines were passed on as answers that now look like stray output."""
        if self._manner.least < self._manner.most:
            raise SurplusAnswer(
                "The system's first lines had less in them than its later answers, so they may have been stray output. "
                f"Put the `case` number into each answer, and test again with a new {argument('name')}."
            )

    def _check_silence(self, seconds: float) -> None:
        """Drop a process that wrote or ended while it had no case. Raise InputError if it had an answer left over."""
        child = self._child
        if child is None or self._fresh:
            return
        line = child.line(seconds)
        if line is not None or child.ended:
            self._drop()
        with contextlib.suppress(ValueError, RecursionError):
            if line is None or not self._unnumbered:
                return
            if _form(said := json.loads(line)) in self._forms or detail_of(said) == NUMBERED:
                raise SurplusAnswer(
                    "The system wrote more answers than it got cases, so some may stand under the wrong case. "
                    f"Put the `case` number into each answer, and test again with a new {argument('name')}."
                )


def detail_of(result: object) -> int | None:
    """Return BARE, NAMED or NUMBERED. Return None for the report of an error, which even a bare system must name."""
    if not isinstance(result, dict):
        return BARE
    if "case" in result:
        return NUMBERED
    return None if isinstance(error := result.get("error"), str) and error else NAMED


def _quoted(line: bytes) -> str:
    """Quote a line of output."""
    return quoted(line.decode(errors="replace"))


def _form(result: object) -> object:
    """Return what answers of one kind have in common: their names, or else their type."""
    return frozenset(result) if isinstance(result, dict) else type(result)


def _is_numbered(answer: Answer) -> bool:
    """Tell whether the system itself said which case an answer is for."""
    return isinstance(answer.result, dict) and "case" in answer.result
