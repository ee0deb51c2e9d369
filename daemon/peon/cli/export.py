"""`peon export` writes a model, or test cases drawn from it, in another tool's format."""

import argparse

import peon
from peon.cli.options import add_given, add_map, load_map, whole_number
from peon.cli.output import print_result

SUMMARY = "Write a model, or cases from it, in another tool's format."


def add_options(parser: argparse.ArgumentParser) -> None:
    """Add the arguments and options of `peon export`."""
    add_map(parser)
    endings = "its ending chooses the format: .bifxml, .bif, .xdsl or .yaml for the model; .xosc or .xodr for cases"
    parser.add_argument("-o", "--output", required=True, metavar="FILE", help=endings)
    parser.add_argument("-n", type=whole_number, help="how many cases")
    parser.add_argument("--seed", type=whole_number, help="without it, one is chosen and printed")
    parser.add_argument("--start", type=whole_number, default=0, help="the number of the first case")
    add_given(parser)
    parser.add_argument("--scenario", metavar="FILE.xosc", help="the scenario whose parameters a .xosc file sets")


def run(options: argparse.Namespace) -> int:
    """Write the file, print what it holds, and return 0."""
    arguments = {name: getattr(options, name) for name in ("n", "seed", "start", "given", "scenario")}
    print_result(peon.export(load_map(options), options.output, **arguments), options)
    return 0
