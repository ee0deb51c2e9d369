"""`peon simulate` draws a picture of one test case, or a gallery page of several."""

import argparse

import peon
from peon.cli.options import add_given, add_map, load_map, whole_number
from peon.cli.output import print_result

SUMMARY = "Draw pictures of test cases."


def add_options(parser: argparse.ArgumentParser) -> None:
    """Add the arguments and options of `peon simulate`."""
    add_map(parser)
    parser.add_argument("-o", "--output", metavar="FILE", required=True, help=".svg or .png, or .html for a gallery")
    parser.add_argument("-n", type=whole_number, help="how many cases a gallery has (12 unless told)")
    parser.add_argument("--seed", type=whole_number, help="without one, a seed is chosen and reported")
    parser.add_argument("--start", type=whole_number, default=0, metavar="I", help="the number of the first case")
    add_given(parser)
    parser.add_argument("--renderer", metavar="NAME", help="railway, card, an installed one, or a .py file to run")


def run(options: argparse.Namespace) -> int:
    """Write the picture or the gallery, say which cases it shows, and return 0."""
    simulation = peon.simulate(
        load_map(options),
        options.output,
        n=options.n,
        seed=options.seed,
        start=options.start,
        given=options.given,
        renderer=options.renderer,
    )
    print_result(simulation, options)
    return 0
