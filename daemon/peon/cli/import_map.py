"""`peon import` makes a mind map of another tool's file. A module cannot be named `import`."""

import argparse

import peon
from peon.cli.output import print_result

SUMMARY = "Make a map of another tool's file."


def add_options(parser: argparse.ArgumentParser) -> None:
    """Add the arguments and options of `peon import`."""
    formats = "a Bayesian network (.bif, .net, .xdsl, .bifxml) or an OpenODD taxonomy (.yaml), also with .gz"
    parser.add_argument("file", metavar="FILE", help=formats)
    parser.add_argument("-o", "--output", required=True, metavar="MAP", help="the new map (.mm)")


def run(options: argparse.Namespace) -> int:
    """Write the map. Return 0 if it compiles, and 1 if it has errors to mend."""
    imported = peon.import_map(options.file, options.output)
    print_result(imported, options)
    # Only a model without errors has a digest.
    return 0 if imported.digest else 1
