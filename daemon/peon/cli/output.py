"""How commands print: text for people, or with `--json` one JSON object for programs."""

import argparse
import contextlib
import json
import sys
from collections.abc import Mapping, Sequence
from typing import Protocol

import peon
from peon.wording import aligned, counted, listed, percent


class _PrintableResult(Protocol):
    """A result of a public call. `str` gives its text, and `to_json` the same for programs."""

    def to_json(self) -> Mapping[str, object]: ...


def print_result(result: _PrintableResult, options: argparse.Namespace) -> None:
    """Print a result as text, or as JSON if the command was given `--json`."""
    if options.json:
        print_json(result.to_json())
    else:
        print(result)


def print_json(answer: Mapping[str, object]) -> None:
    """Print strict JSON in ASCII, which survives every console and pipe."""
    print(json.dumps(answer, allow_nan=False))


def print_table(rows: Sequence[Sequence[str]], indent: str = "") -> None:
    """Print rows with their columns lined up."""
    print(aligned(rows, indent))


def print_message(message: str, options: argparse.Namespace) -> None:
    """Print a message at once. With `--json` it goes to standard error, to leave standard output to the one object."""
    # A closed pipe must not stop the daemon, and on Windows it raises no BrokenPipeError.
    with contextlib.suppress(OSError):
        print(message + "\n", end="", file=sys.stderr if options.json else sys.stdout, flush=True)


def print_model(model: "peon.Model") -> None:
    """Print the probability of each class of each variable, then the errors and warnings, and a closing line."""
    for path, variable in model.variables.items():
        print(path + (f"  (depends on {listed(variable.parents)})" if variable.parents else ""))
        shares = map(percent, variable.probabilities)
        print_table([[name, share] for name, share in zip(variable.classes, shares, strict=True)], indent="  ")
    for diagnostic in model.diagnostics:
        print(diagnostic)
    errors = sum(diagnostic.severity == "error" for diagnostic in model.diagnostics)
    problems = f"{counted(errors, 'error')}, {counted(len(model.diagnostics) - errors, 'warning')}"
    print(f"Compiled {model.name}: {problems}. Digest {model.digest}" if model.ok else f"Not compiled: {problems}.")
