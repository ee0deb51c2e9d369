"""The entry point of `peon`: it parses the command line, and turns every failure into a message and an exit status.

Each command is a module of this package with three names: `SUMMARY` is its line in the help, `add_options(parser)`
declares its options, and `run(options)` does the work and returns the exit status. A command reaches what computes
through `peon.<name>`, which loads on first use, so that `peon --help` loads nothing heavy.
"""

import argparse
import importlib
import io
import os
import sys
import traceback
from collections.abc import Sequence
from dataclasses import asdict

from peon.cli.options import Parser
from peon.cli.output import print_json
from peon.cli.pipes import ReaderLeft, readers_may_leave
from peon.errors import ImpossibleCondition, InputError, ModelError, PeonError
from peon.version import __version__
from peon.wording import NAMES_FLAGS

COMMAND_MODULES = (
    *("edit", "serve", "install", "uninstall", "doctor"),
    *("compile", "query", "sample", "plan", "evaluate", "conform", "risk", "coarsen", "diff", "fit"),
    *("run", "verdict", "verify", "report", "export", "import_map", "simulate"),
)
"""The modules of the commands, in the order of the help. A command has its module's name, up to any underscore."""

_INTERRUPTED_STATUS = 130  # what shells report for Ctrl+C


class _InternalError(PeonError):
    """A fault in PEON, which must look neither like a verdict nor like a wrong call."""

    exit_status = 3


def main(arguments: Sequence[str] | None = None) -> int:
    """Run the command that `arguments` give, or else `sys.argv`, and return its exit status."""
    _escape_unprintable_characters()
    earlier_wording = NAMES_FLAGS.set(True)
    try:
        with readers_may_leave():
            return _run(arguments)
    finally:
        NAMES_FLAGS.reset(earlier_wording)


def _run(arguments: Sequence[str] | None) -> int:
    """Parse the arguments and run their command. Report a failure as a message, not as a traceback."""
    options = argparse.Namespace()
    try:
        options = build_parser().parse_args(arguments)
        status: int = options.run(options)
        sys.stdout.flush()
    except PeonError as error:
        return _report_error(error, options)
    except ReaderLeft:
        return 0
    except OSError as error:
        place = f" {error.filename}" if error.filename else " a file"
        return _report_error(InputError(f"I can't use{place}: {error.strerror or error}."), options)
    except KeyboardInterrupt:
        return _INTERRUPTED_STATUS
    except SystemExit:
        raise
    except BaseException as error:  # a panic in Polars is no Exception
        message = f"PEON itself failed ({type(error).__name__}: {error})."
        if os.environ.get("PEON_DEBUG"):
            traceback.print_exc()
        else:
            message += " Set PEON_DEBUG=1 for details to report."
        return _report_error(_InternalError(message), options)
    return status


def build_parser() -> argparse.ArgumentParser:
    """Build the parser of all commands and their options. Every command takes `--json`."""
    parser = Parser(prog="peon", description="Model an operational design domain in Freeplane, and test against it.")
    parser.add_argument("--version", action="version", version=f"peon {__version__}")
    commands = parser.add_subparsers(title="commands", metavar="COMMAND", required=True)
    for module_name in COMMAND_MODULES:
        module = importlib.import_module(f"peon.cli.{module_name}")
        command = commands.add_parser(module_name.partition("_")[0], help=module.SUMMARY, description=module.SUMMARY)
        command.add_argument(
            "--json", action="store_true", help="print one JSON object, with numbers at full precision"
        )
        module.add_options(command)
        command.set_defaults(run=module.run)
    return parser


def _report_error(error: PeonError, options: argparse.Namespace) -> int:
    """Print the error, with `--json` as an object too, and return its exit status."""
    print(error, file=sys.stderr)
    if getattr(options, "json", False):
        answer: dict[str, object] = {"ok": False, "error": str(error)}
        if isinstance(error, ModelError):
            answer["diagnostics"] = [asdict(diagnostic) for diagnostic in error.diagnostics]
        if isinstance(error, ImpossibleCondition):
            answer["conflict"] = error.conflict
        print_json(answer)
    return error.exit_status


def _escape_unprintable_characters() -> None:
    """Make a console in a legacy code page show an escape for a character that it lacks, rather than fail."""
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="backslashreplace")
