"""`simulate`."""

import argparse

import peon
from peon.cli.output import Commands, add_command, add_given, add_map, load_map, print_result, whole_number


def register(commands: Commands) -> None:
    """Add this command."""
    parser = add_command(commands, "simulate", "Draw pictures of test cases.", _simulate)
    add_map(parser)
    parser.add_argument("-o", "--output", metavar="FILE", required=True, help=".svg or .png, or .html for a gallery")
    parser.add_argument("-n", type=whole_number, help="how many cases a gallery has (12 unless told)")
    parser.add_argument("--seed", type=whole_number, help="without one, a seed is chosen and reported")
    parser.add_argument("--start", type=whole_number, default=0, metavar="I", help="the number of the first case")
    add_given(parser)
    parser.add_argument("--renderer", metavar="NAME", help="railway, card, an installed one, or a .py file to run")


def _simulate(options: argparse.Namespace) -> int:
    done = peon.simulate(
        load_map(options),
        options.output,
        n=options.n,
        seed=options.seed,
        start=options.start,
        given=options.given,
        renderer=options.renderer,
    )
    print_result(done, options)
    return 0
