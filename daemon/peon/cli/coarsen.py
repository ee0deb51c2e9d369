"""`peon coarsen` writes a simpler copy of a map, with classes merged or classifications dropped.

A classification is a property such as wind, and its classes are the values that it can take.
"""

import argparse

import peon
from peon.cli.options import add_map
from peon.cli.output import print_result

SUMMARY = "Merge classes or drop classifications, in a copy of a map."


def add_options(parser: argparse.ArgumentParser) -> None:
    """Add the arguments and options of `peon coarsen`."""
    add_map(parser)
    parser.add_argument("-o", "--output", required=True, metavar="OUT.mm", help="the new map")
    for option, form, summary in (
        ("--merge", "VAR=CLASS,CLASS[:NEW]", "make these classes one"),
        ("--drop", "VAR", "drop this classification, or all in this branch"),
        ("--keep", "VAR", "drop all classifications but these"),
    ):
        parser.add_argument(option, action="append", default=[], metavar=form, help=f"{summary}; can be repeated")
    parser.add_argument("--approximate", action="store_true", help="give up dependencies that no arrow can express")


def run(options: argparse.Namespace) -> int:
    """Write the coarser map, print what changed, and return 0."""
    arguments = {name: getattr(options, name) for name in ("merge", "drop", "keep", "approximate", "encoding")}
    print_result(peon.coarsen(options.map, options.output, **arguments), options)
    return 0
