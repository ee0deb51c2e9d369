"""`peon verify` checks that the records of a map's tests are as PEON wrote them."""

import argparse

import peon
from peon.cli.output import print_result

SUMMARY = "Check the records of a map's runs for accidents and edits."


def add_options(parser: argparse.ArgumentParser) -> None:
    """Add the argument of `peon verify`."""
    parser.add_argument("map", metavar="MAP", help="a Freeplane map (.mm) that has been tested with `peon run`")


def run(options: argparse.Namespace) -> int:
    """Print what was found. Return 0 if all records are whole, and else 1."""
    result = peon.verify(options.map)
    print_result(result, options)
    return 0 if result.ok else 1
