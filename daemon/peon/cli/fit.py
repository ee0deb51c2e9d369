"""`peon fit` estimates a map's numbers from labelled data, and writes them into a copy of the map.

Those numbers are the marginals (how probable each class is) and the strengths of the arrows between classifications.
"""

import argparse

import peon
from peon.cli.data_options import add_data_options, data_arguments
from peon.cli.options import add_map
from peon.cli.output import print_json

SUMMARY = "Fill in marginals and strengths from labelled data."


def add_options(parser: argparse.ArgumentParser) -> None:
    """Add the arguments and options of `peon fit`."""
    add_map(parser)
    parser.add_argument("data", metavar="DATA", help="a table with a row for each case")
    parser.add_argument("-o", "--output", metavar="OUT.mm", required=True, help="write the fitted map to this file")
    add_data_options(parser)


def run(options: argparse.Namespace) -> int:
    """Write the fitted map, print the estimates, and return 0."""
    fit = peon.fit(options.map, options.data, options.output, map_encoding=options.encoding, **data_arguments(options))
    if options.json:
        print_json(fit.to_json() | {"file": options.output})
    else:
        print(f"{fit}\n\nWrote {options.output}. Digest {fit.digest}")
    return 0
