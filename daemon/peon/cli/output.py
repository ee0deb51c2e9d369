"""What all commands share in their options and in how they print."""

import argparse
import json
import sys
from collections.abc import Callable, Mapping, Sequence
from decimal import Decimal, InvalidOperation
from typing import Protocol, TypeAlias

import peon
from peon.wording import aligned

Commands: TypeAlias = "argparse._SubParsersAction[argparse.ArgumentParser]"


def add_command(
    commands: Commands, name: str, summary: str, run: Callable[[argparse.Namespace], int]
) -> argparse.ArgumentParser:
    """A command that takes `--json`."""
    parser = commands.add_parser(name, help=summary, description=summary)
    parser.add_argument("--json", action="store_true", help="print one JSON object, with numbers at full precision")
    parser.set_defaults(run=run)
    return parser


def add_map(parser: argparse.ArgumentParser) -> None:
    """The model that a command works on."""
    parser.add_argument("map", metavar="MAP", help="a Freeplane map (.mm)")
    parser.add_argument("--encoding", help="the map's encoding, if it is not UTF-8 and does not say so")


def add_given(parser: argparse.ArgumentParser) -> None:
    """The condition that a command works under."""
    summary = "only cases with one of these classes; repeat it for several variables"
    parser.add_argument("--given", action="append", default=[], metavar="VAR=CLASS[,CLASS]", help=summary)


def add_workers(parser: argparse.ArgumentParser) -> None:
    """Who shares the work."""
    parser.add_argument("--jobs", type=whole_number, default=1, metavar="N", help="use this many local processes")
    parser.add_argument("--scheduler", metavar="ADDRESS", help="use this Dask cluster, with a folder of Parquet files")


def whole_number(text: str) -> int:
    """The type of an option that counts. `1e6` and `1_000_000` will do."""
    try:
        number = Decimal(text)
        # 1.000 is a thousand to some, and one to others.
        if 0 <= number < 2**128 and number == int(number) and ("." not in text or "e" in text.lower()):
            return int(number)
    except InvalidOperation:
        pass
    raise argparse.ArgumentTypeError(f"{text!r} is no whole number from 0 up. Write it like 1000 or 1e6.")


def number(text: str) -> float:
    """The type of an option that takes a number, such as `1e-4` or `1%`."""
    from peon.notation.faults import Fault
    from peon.notation.numbers import read_number

    try:
        return read_number(text)
    except Fault as fault:
        raise argparse.ArgumentTypeError(str(fault)) from None


def load_map(options: argparse.Namespace) -> "peon.Model":
    """The model of `add_map`. Its warnings go to standard error, since they bear on every answer."""
    model = peon.load(options.map, options.encoding)
    for found in model.diagnostics:
        print(found, file=sys.stderr)
    return model


def print_json(answer: Mapping[str, object]) -> None:
    """Print strict JSON in ASCII, which survives every console and pipe."""
    print(json.dumps(answer, allow_nan=False))


class _Result(Protocol):
    def to_json(self) -> Mapping[str, object]: ...


def print_result(result: _Result, options: argparse.Namespace) -> None:
    """Print it for people, or with `--json` for programs."""
    if options.json:
        print_json(result.to_json())
    else:
        print(result)


def print_table(rows: Sequence[Sequence[str]], indent: str = "") -> None:
    """Print rows with their columns lined up."""
    print(aligned(rows, indent))
