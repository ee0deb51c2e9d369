"""`peon diff` compares two models, and says what changed and how much probability that moved."""

import argparse

import peon
from peon.cli.output import print_result

SUMMARY = "Say what changed between two models, and by how much probability."


def add_options(parser: argparse.ArgumentParser) -> None:
    """Add the arguments and options of `peon diff`."""
    parser.add_argument("old", metavar="A.mm")
    parser.add_argument("new", metavar="B.mm")
    parser.add_argument("--encoding", help="the maps' encoding, if it is not UTF-8 and they do not say so")


def run(options: argparse.Namespace) -> int:
    """Print the differences and return 0, whether or not there are any."""
    old = peon.load(options.old, options.encoding)
    new = peon.load(options.new, options.encoding)
    print_result(peon.diff(old, new), options)
    return 0
