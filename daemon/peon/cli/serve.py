"""`peon serve` runs the daemon without starting Freeplane.

The daemon is the process that compiles maps for Freeplane's add-on, and the maps that it is told to watch.
"""

import argparse

import peon
from peon.cli.freeplane_options import add_freeplane_options, freeplane_arguments
from peon.cli.output import print_json, print_message
from peon.cli.signals import stop_signals_as_interrupt

SUMMARY = "run the daemon alone"


def add_options(parser: argparse.ArgumentParser) -> None:
    """Add the arguments and options of `peon serve`."""
    parser.add_argument(
        "--watch",
        metavar="PATH",
        nargs="+",
        action="extend",
        default=[],
        help="also compile these maps, or those in these folders, on every save, and write NAME.peon.mm beside each",
    )
    parser.add_argument("--encoding", help="the watched maps' encoding, if it is not UTF-8 and they do not say so")
    add_freeplane_options(parser)


def run(options: argparse.Namespace) -> int:
    """Run the daemon until it is interrupted, and return 0."""
    with stop_signals_as_interrupt():
        peon.serve(
            options.watch,
            encoding=options.encoding,
            report=lambda text: print_message(text, options),
            **freeplane_arguments(options),
        )
    if options.json:
        print_json({"ok": True})
    return 0
