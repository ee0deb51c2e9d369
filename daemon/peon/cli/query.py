"""`peon query` prints the exact probability of each combination of classes of some variables.

A variable is a classification of the map, such as wind, and its classes are the values that it can take.
"""

import argparse
import itertools
from dataclasses import asdict

import peon
from peon import limits
from peon.cli.options import add_given, add_map, load_map
from peon.cli.output import print_json, print_table
from peon.errors import LimitError
from peon.wording import listed, percent

SUMMARY = "Print an exact joint or conditional distribution."

_MOST_GRID_COLUMNS = 8


def add_options(parser: argparse.ArgumentParser) -> None:
    """Add the arguments and options of `peon query`."""
    add_map(parser)
    parser.add_argument("variables", nargs="+", metavar="VAR", help="any unique tail of a path, such as wind")
    add_given(parser)


def run(options: argparse.Namespace) -> int:
    """Print the distribution of the variables and return 0. Refuse one that has too many cells to print."""
    model = load_map(options)
    distribution = model.query(*options.variables, given=options.given)
    if distribution.probabilities.size > limits.PRINTED_CELLS:
        raise LimitError(
            f"The answer for {listed(distribution.variables)} has {distribution.probabilities.size:,} cells, and I "
            f"print at most {limits.PRINTED_CELLS:,}. Ask for fewer variables, or use Model.query in Python."
        )
    if options.json:
        print_json(
            asdict(distribution) | {"probabilities": distribution.probabilities.tolist(), "digest": model.digest}
        )
    else:
        _print_distribution(distribution)
    return 0


def _print_distribution(distribution: "peon.Distribution") -> None:
    """Print two variables as a grid if that is narrow enough, and otherwise a row for each combination of classes."""
    if distribution.condition:
        print(f"Given {listed(distribution.condition)}, which has probability {percent(distribution.given)}:")
    if len(distribution.variables) == 2 and len(distribution.classes[1]) <= _MOST_GRID_COLUMNS:
        row_classes, column_classes = distribution.classes
        rows = [[" \\ ".join(distribution.variables), *column_classes]]
        for name, probabilities in zip(row_classes, distribution.probabilities, strict=True):
            rows.append([name, *map(percent, probabilities)])
    else:
        rows = [[*distribution.variables, "probability"]]
        combinations = itertools.product(*distribution.classes)
        for names, probability in zip(combinations, distribution.probabilities.flat, strict=True):
            rows.append([*names, percent(probability)])
    print_table(rows)
