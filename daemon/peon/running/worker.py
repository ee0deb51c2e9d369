"""This module calls a user's function on cases. Run as a script, it is the process behind "FILE.py:FUNCTION".

It needs only the standard library, so that a worker starts quickly.
"""

import hashlib
import importlib.machinery
import importlib.util
import json
import math
import os
import sys
import traceback
from collections.abc import Callable, Mapping
from pathlib import Path
from typing import Any

MOST_BYTES = 10**6
TOO_LONG = "The answer is longer than 1 MB. Return only the results that the requirements name."
READY = b"ready"

NOT_FINITE = {"Infinity": math.inf, "-Infinity": -math.inf, "NaN": math.nan}
"""JSON has no such numbers, so a record holds them as these texts."""

_LONGEST_MESSAGE = 500
_DEEPEST = 50

_encode = json.JSONEncoder(separators=(",", ":")).encode


def shortened(message: str) -> str:
    """Cut the middle out of a long message, and replace what UTF-8 cannot hold."""
    half = _LONGEST_MESSAGE // 2
    short = message if len(message) <= _LONGEST_MESSAGE else f"{message[:half]} … {message[-half:]}"
    return short.encode(errors="replace").decode()


def checked(case: int, result: object) -> tuple[Any, str | None]:
    """Return a case's result as plain JSON data and None, or else None and what is wrong with it."""
    if result is True or result is False:
        return result, None
    try:
        plain = _plain(result, _DEEPEST)
        size = len(_encode(plain))
    except Exception as fault:  # the user's own types may raise anything
        return None, shortened(f"The answer cannot be stored: {fault}. Return true, false, numbers, lists or a dict.")
    if size > MOST_BYTES:
        return None, TOO_LONG
    if isinstance(plain, dict) and plain.get("case", case) != case:
        return None, "The answer has the `case` number of another case."
    return plain, None


def called(function: Callable[[Any], object], case: int, line: str | bytes) -> tuple[Any, str | None]:
    """Call a function on a case. Return its plain result and None, or else None and the message of its error."""
    try:
        result = function(json.loads(line))
    except KeyboardInterrupt:
        raise
    except BaseException as fault:  # `sys.exit` in the function ends only its case
        return None, _described(fault)
    return checked(case, result)


def _plain(value: object, depth: int) -> Any:
    """Convert a value to JSON's types. An array or a tensor becomes a list, and a number that is not finite a text."""
    if value is None or type(value) in (bool, int, str):
        return value
    if isinstance(value, float):
        return float(value) if math.isfinite(value) else _encode(float(value))
    if not depth:
        raise ValueError("it is nested too deeply")
    if isinstance(value, list | tuple):
        return [_plain(entry, depth - 1) for entry in value]
    if isinstance(value, Mapping):
        return {str(name): _plain(entry, depth - 1) for name, entry in value.items()}
    if hasattr(value, "tolist"):
        return _plain(value.tolist(), depth - 1)
    if isinstance(value, int | str):
        return json.loads(_encode(value))
    raise TypeError(f"it holds a value of the type {type(value).__name__}")


def _described(fault: BaseException) -> str:
    """Describe an exception by its message and the last two places of its traceback."""
    frames = [frame for frame in traceback.extract_tb(fault.__traceback__) if frame.filename != __file__]
    places = "; from ".join(f"{Path(one.filename).name}, line {one.lineno}, in {one.name}" for one in frames[:-3:-1])
    message = " ".join("".join(traceback.format_exception_only(fault)).split())
    return shortened(f"{message} ({places})" if places else message)


def _loaded(path: Path, name: str, digest: str) -> Callable[[Any], object]:
    """Import a file whose hash is `digest`, and return its function. It can import the files beside it."""
    source = path.read_bytes()
    if hashlib.sha256(source).hexdigest() != digest:
        raise ImportError("the file is not the one with which the run began")
    sys.path.insert(0, str(path.parent))
    sys.argv = [str(path)]
    own_name = f"{path.stem}_under_test" if path.stem in sys.modules else path.stem
    module = importlib.util.module_from_spec(importlib.machinery.ModuleSpec(own_name, None, origin=str(path)))
    module.__file__ = str(path)
    sys.modules[own_name] = module
    # Python's cached bytecode would miss an edit that keeps the file's size and second.
    exec(compile(source, path, "exec"), vars(module))
    function: Any = module
    for part in name.split("."):
        function = getattr(function, part, None)
    if not callable(function):
        raise ImportError(f"it has no function {name}")
    return function


def _serve(path: str, name: str, digest: str) -> None:
    """Answer each line `NUMBER CASE` with a line `[NUMBER, RESULT, ERROR]`. First write READY, or why not."""
    cases, answers = os.fdopen(os.dup(0), "rb"), os.fdopen(os.dup(1), "wb")
    # The function's own input and output, even those of C code, must stay away from the cases and the answers.
    os.dup2(os.open(os.devnull, os.O_RDONLY), 0)
    os.dup2(2, 1)

    def write(line: bytes) -> None:
        """Send one line at once."""
        answers.write(line + b"\n")
        answers.flush()

    try:
        function = _loaded(Path(path), name, digest)
    except BaseException as fault:
        write(_described(fault).encode())
        return
    write(READY)
    for line in cases:
        number, _, text = line.partition(b" ")
        write(_encode([int(number), *called(function, int(number), text.decode())]).encode())


if __name__ == "__main__":
    _serve(*sys.argv[1:])
