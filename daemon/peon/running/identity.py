"""This module says what identifies a system, so that a changed one cannot go on with an earlier one's test."""

import contextlib
import dis
import functools
import hashlib
import inspect
import shlex
from collections.abc import Iterator, Sequence
from pathlib import Path
from types import CodeType
from typing import Any

_SCRIPT_ENDINGS = (
    ".py .pyw .pyz .sh .bash .bat .cmd .ps1 .js .mjs .cjs .ts .rb .pl .lua .r .jl .m .groovy .jar .exe .dll"
)


def file_hash(path: Path) -> str:
    """Return the SHA-256 of a file."""
    with path.open("rb") as file:
        return hashlib.file_digest(file, "sha256").hexdigest()


def command_identity(arguments: Sequence[str]) -> dict[str, str]:
    """Return a command with the hashes of its scripts, and of its program if that is named by its path.

    Other files are left out, since they may be logs that change with every run.
    """
    identity = {"command": shlex.join(arguments)}
    for place, word in enumerate(arguments):
        with contextlib.suppress(OSError, ValueError):
            path = Path(word)
            if (not place or path.suffix.lower() in _SCRIPT_ENDINGS.split()) and path.is_file():
                identity[f"sha256 of {word}"] = file_hash(path)
    return identity


def function_identity(function: Any) -> dict[str, str]:
    """Return a callable's qualified name, and a hash of its source and of the plain settings that are bound to it."""
    named = function
    while isinstance(named, functools.partial):
        named = named.func
    named = named if hasattr(named, "__qualname__") else type(named)
    digest = hashlib.sha256("\n".join(_function_parts(function)).encode(errors="replace")).hexdigest()
    return {"function": f"{named.__module__}.{named.__qualname__}", "sha256": digest}


def _function_parts(function: Any) -> Iterator[str]:
    """Yield the texts that make a callable what it is. What it changes as it runs, such as a counter, is left out."""
    if isinstance(function, functools.partial):
        yield from _function_parts(function.func)
        yield from map(_setting, [*function.args, *sorted(function.keywords.items())])
        return
    function = inspect.unwrap(function)
    if not hasattr(function, "__qualname__"):
        function = type(function).__call__
    if (code := getattr(function, "__code__", None)) is None:
        return
    source = None
    # The source of a lambda is its whole line, with the other arguments of the call.
    if code.co_name != "<lambda>":
        with contextlib.suppress(OSError, TypeError):
            source = inspect.getsource(function)
    yield source or _setting(code)
    yield from map(_setting, [function.__defaults__, *sorted((function.__kwdefaults__ or {}).items())])
    assigned = {step.argval for step in dis.get_instructions(code) if step.opname == "STORE_DEREF"}
    for name, cell in zip(code.co_freevars, function.__closure__ or (), strict=True):
        with contextlib.suppress(ValueError):  # the cell may be empty
            yield "" if name in assigned else _setting(cell.cell_contents)


def _setting(value: object) -> str:
    """Write a value that cannot change, alike in every process. Any other value gives an empty text."""
    if isinstance(value, CodeType):
        return _setting((value.co_code, value.co_names, value.co_consts))
    if isinstance(value, tuple):
        return f"({','.join(map(_setting, value))})"
    if isinstance(value, frozenset):
        return f"{{{','.join(sorted(map(_setting, value)))}}}"
    return repr(value) if value is None or isinstance(value, int | float | str | bytes) else ""
