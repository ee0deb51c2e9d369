"""`peon edit` opens a map in Freeplane, and runs the daemon, which compiles the map on every save.

Where Freeplane cannot be opened, it compiles the map once and prints the model instead.
"""

import argparse

import peon
from peon.cli.freeplane_options import add_freeplane_options, freeplane_arguments
from peon.cli.output import print_json, print_message, print_model
from peon.cli.signals import stop_signals_as_interrupt

SUMMARY = "open a model in Freeplane, and show results on every save"


def add_options(parser: argparse.ArgumentParser) -> None:
    """Add the arguments and options of `peon edit`."""
    parser.add_argument("map", metavar="MAP", nargs="?", help="a Freeplane map (default: a copy of the example)")
    parser.add_argument("--new", action="store_true", help="first make MAP from the template")
    add_freeplane_options(parser)


def run(options: argparse.Namespace) -> int:
    """Serve Freeplane until the user stops. Return 1 if the map was compiled here instead and has errors, else 0."""
    with stop_signals_as_interrupt():
        edited = peon.edit(
            options.map,
            new=options.new,
            report=lambda text: print_message(text, options),
            **freeplane_arguments(options),
        )
    ok = edited.model is None or edited.model.ok
    if options.json:
        print_json({"ok": ok, "map": str(edited.map), "opened": edited.model is None})
    elif edited.model is not None:
        print_model(edited.model)
    return 0 if ok else 1
