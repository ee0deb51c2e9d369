"""The options that many commands share, and the readers of the numbers that options take."""

import argparse
import sys
from decimal import Decimal, InvalidOperation
from typing import Any

import peon

# This is room for any seed, and keeps an exponent such as 1e999999999 from being multiplied out.
_WHOLE_NUMBER_LIMIT = 2**128


class Parser(argparse.ArgumentParser):
    """A parser that drops no option: one that takes a single value is refused if it is given two different ones."""

    def __init__(self, **settings: Any) -> None:
        super().__init__(**settings)
        for action in (None, "store"):
            self.register("action", action, _StoreOnce)


class _StoreOnce(argparse.Action):
    """Stores an option's value, where argparse by itself would let a later value replace an earlier one."""

    def __call__(
        self, parser: argparse.ArgumentParser, options: argparse.Namespace, value: Any, flag: str | None = None
    ) -> None:
        earlier = vars(options).setdefault("_given_values", {}).setdefault(self.dest, value)
        if earlier is not value and earlier != value:
            raise argparse.ArgumentError(self, f"it is given twice, as {earlier} and as {value}. Keep one.")
        setattr(options, self.dest, value)


def add_map(parser: argparse.ArgumentParser) -> None:
    """Add the argument MAP, the mind map that the command works on, and `--encoding` for it."""
    parser.add_argument("map", metavar="MAP", help="a Freeplane map (.mm)")
    parser.add_argument("--encoding", help="the map's encoding, if it is not UTF-8 and does not say so")


def load_map(options: argparse.Namespace) -> "peon.Model":
    """Compile the map that MAP names. Print its warnings to standard error, since they bear on every answer."""
    model = peon.load(options.map, options.encoding)
    for diagnostic in model.diagnostics:
        print(diagnostic, file=sys.stderr)
    return model


def add_given(parser: argparse.ArgumentParser) -> None:
    """Add `--given`, which restricts the command to the cases that meet a condition, such as wind=strong."""
    summary = 'only cases that meet this, such as wind=calm,light or "wind > 20 m/s or light != day"; can be repeated'
    parser.add_argument("--given", action="append", default=[], metavar="CONDITION", help=summary)


def add_workers(parser: argparse.ArgumentParser) -> None:
    """Add `--jobs` and `--scheduler`, which spread the work over local processes or a cluster."""
    parser.add_argument("--jobs", type=whole_number, default=1, metavar="N", help="use this many local processes")
    parser.add_argument("--scheduler", metavar="ADDRESS", help="use this Dask cluster, with a folder of Parquet files")


def whole_number(text: str) -> int:
    """Read an option's text as a whole number from 0 up. `1e6` and `1_000_000` will do."""
    try:
        value = Decimal(text)
        # 1.000 is a thousand to some, and one to others.
        is_ambiguous = "." in text and "e" not in text.lower()
        if 0 <= value < _WHOLE_NUMBER_LIMIT and value == int(value) and not is_ambiguous:
            return int(value)
    except InvalidOperation:
        pass
    raise argparse.ArgumentTypeError(f"{text!r} is no whole number from 0 up. Write it like 1000 or 1e6.")


def number(text: str) -> float:
    """Read an option's text as a number, such as `1e-4` or `1%`."""
    from peon.notation.faults import Fault
    from peon.notation.numbers import read_number

    try:
        return read_number(text)
    except Fault as fault:
        raise argparse.ArgumentTypeError(str(fault)) from None
