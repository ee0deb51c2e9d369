"""`peon risk` works out how probable each hazard of a table is under the model, and its risk.

A hazard is a condition on the model's classes together with a severity.
"""

import argparse

import peon
from peon.cli.options import add_map, load_map
from peon.cli.output import print_result

SUMMARY = "Work out the probability and risk of hazards."


def add_options(parser: argparse.ArgumentParser) -> None:
    """Add the arguments and options of `peon risk`."""
    add_map(parser)
    parser.add_argument(
        "hazards", metavar="HAZARDS", help="a table: condition, severity, and if wanted hazard, failure rate"
    )
    parser.add_argument("--sheet", metavar="NAME", help="the sheet of a workbook")
    parser.add_argument("--data-encoding", metavar="NAME", help="if the table is not UTF-8, UTF-16 or Windows-1252")


def run(options: argparse.Namespace) -> int:
    """Print the probability and the risk of each hazard, and return 0."""
    risk = peon.risk(load_map(options), options.hazards, encoding=options.data_encoding, sheet=options.sheet)
    print_result(risk, options)
    return 0
