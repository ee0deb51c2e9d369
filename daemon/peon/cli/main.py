"""The entry point: parses the call, and turns every failure into a message and an exit status.

Each command module has `register(commands)`, which adds its parsers with a `run` default that returns the exit
status. They import what computes inside `run`, so that `peon --help` loads nothing heavy.
"""

import argparse
import io
import os
import sys
import traceback
from collections.abc import Sequence
from dataclasses import asdict

from peon.cli import (
    conforming,
    deriving,
    evaluating,
    exchanging,
    fitting,
    modelling,
    planning,
    reporting,
    setup,
    simulating,
)
from peon.cli.output import print_json
from peon.cli.pipes import ReaderLeft, readers_may_leave
from peon.errors import ImpossibleCondition, InputError, ModelError, PeonError
from peon.version import __version__
from peon.wording import NAMES_FLAGS

_GROUPS = (setup, modelling, planning, evaluating, conforming, deriving, fitting, reporting, exchanging, simulating)


class _OwnFault(PeonError):
    """A fault in PEON, which must look neither like a verdict nor like a wrong call."""

    exit_status = 3


def main(arguments: Sequence[str] | None = None) -> int:
    """Run one command, and return its exit status."""
    _never_fail_to_print()
    earlier_wording = NAMES_FLAGS.set(True)
    try:
        with readers_may_leave():
            return _run(arguments)
    finally:
        NAMES_FLAGS.reset(earlier_wording)


def _run(arguments: Sequence[str] | None) -> int:
    options = argparse.Namespace()
    try:
        options = build_parser().parse_args(arguments)
        status: int = options.run(options)
        sys.stdout.flush()
    except PeonError as error:
        return _refuse(error, options)
    except ReaderLeft:
        return 0
    except OSError as error:
        place = f" {error.filename}" if error.filename else " a file"
        return _refuse(InputError(f"I can't use{place}: {error.strerror or error}."), options)
    except KeyboardInterrupt:
        return 130
    except SystemExit:
        raise
    except BaseException as error:  # a panic in Polars is no Exception
        message = f"PEON itself failed ({type(error).__name__}: {error})."
        if os.environ.get("PEON_DEBUG"):
            traceback.print_exc()
        else:
            message += " Set PEON_DEBUG=1 for details to report."
        return _refuse(_OwnFault(message), options)
    return status


def build_parser() -> argparse.ArgumentParser:
    """All commands and their options."""
    parser = argparse.ArgumentParser(
        prog="peon", description="Model an operational design domain in Freeplane, and test against it."
    )
    parser.add_argument("--version", action="version", version=f"peon {__version__}")
    commands = parser.add_subparsers(title="commands", metavar="COMMAND", required=True)
    for group in _GROUPS:
        group.register(commands)
    return parser


def _refuse(error: PeonError, options: argparse.Namespace) -> int:
    print(error, file=sys.stderr)
    if getattr(options, "json", False):
        answer: dict[str, object] = {"ok": False, "error": str(error)}
        if isinstance(error, ModelError):
            answer["diagnostics"] = [asdict(found) for found in error.diagnostics]
        if isinstance(error, ImpossibleCondition):
            answer["conflict"] = error.conflict
        print_json(answer)
    return error.exit_status


def _never_fail_to_print() -> None:
    """A console in a legacy code page shows an escape for what it lacks."""
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="backslashreplace")
