"""What all commands share in their options and in how they print."""

import argparse
import json
from collections.abc import Callable, Mapping, Sequence
from typing import TypeAlias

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


def print_json(answer: Mapping[str, object]) -> None:
    """Print strict JSON in ASCII, which survives every console and pipe."""
    print(json.dumps(answer, allow_nan=False))


def print_table(rows: Sequence[Sequence[str]], indent: str = "") -> None:
    """Print rows with their columns lined up."""
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    for row in rows:
        print(indent + "  ".join(cell.ljust(width) for cell, width in zip(row, widths, strict=True)).rstrip())
