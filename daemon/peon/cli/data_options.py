"""The options that say how a table of data is read, which all commands that match its columns to a model share."""

import argparse
from collections.abc import Sequence
from typing import Any

from peon.cli.options import number
from peon.errors import InputError
from peon.wording import quoted


def add_data_options(parser: argparse.ArgumentParser) -> None:
    """Add the options that say how the data is read. The command adds the argument for the file."""
    add = parser.add_argument
    summary = "the column that holds a variable, if its name does not say so; repeat it for several"
    add("--column", action="append", default=[], metavar="VAR=COL", help=summary)
    add("--count", metavar="COL", help="the column that says how many cases a row stands for")
    summary = "the unit of a column's numbers, such as speed=m/s; repeat it for several"
    add("--unit", action="append", default=[], metavar="COL=UNIT", help=summary)
    summary = "a text or number that stands for a missing value; repeat it for several"
    add("--missing", action="append", default=[], metavar="CODE", help=summary)
    add("--sheet", metavar="NAME", help="the sheet of a workbook")
    add("--sensor", metavar="NAME", help="the sensor whose labels to read, if a label file has several")
    add("--data-encoding", metavar="NAME", help="if the data is not UTF-8, UTF-16 or Windows-1252")


def add_detection_options(parser: argparse.ArgumentParser) -> None:
    """Add the options that match a detector's results to labelled objects."""
    add = parser.add_argument
    add("--detections", metavar="FILE", help="a detector's results in COCO's format, to match to the labelled objects")
    add("--overlap", type=number, metavar="IOU", help="the least overlap at which a detection matches an object")
    add("--min-score", type=number, metavar="S", help="the least score at which a detection counts")


def data_arguments(options: argparse.Namespace) -> dict[str, Any]:
    """Return those of these options that the command has, as keyword arguments of its public call."""
    plain = ("count", "missing", "sheet", "sensor", "detections", "overlap", "min_score")
    return {name: getattr(options, name) for name in plain if name in options} | {
        "columns": _pairs(options.column, "--column", "variable", "column", "wind=WindSpeed"),
        "units": _pairs(options.unit, "--unit", "column", "unit", "speed=m/s"),
        "encoding": options.data_encoding,
    }


def _pairs(typed: Sequence[str], flag: str, left: str, right: str, example: str) -> dict[str, str]:
    """Read the values of an option of the form NAME=TEXT. `left` and `right` are what messages call the two sides."""
    pairs: dict[str, str] = {}
    for pair in typed:
        name, _, text = (part.strip() for part in pair.partition("="))
        if not (name and text):
            raise InputError(f"{flag} {quoted(pair)} lacks a {left} or a {right}. Write it like {example}.")
        if pairs.setdefault(name, text) != text:
            raise InputError(f"{flag} gives {quoted(name)} two {right}s. Keep one.")
    return pairs
