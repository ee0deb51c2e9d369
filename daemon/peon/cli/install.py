"""`peon install` copies PEON's add-on into Freeplane's user directory."""

import argparse

import peon
from peon.cli.freeplane_options import add_freeplane_options, freeplane_arguments
from peon.cli.output import print_json, print_message

SUMMARY = "put the add-on into Freeplane"


def add_options(parser: argparse.ArgumentParser) -> None:
    """Add the arguments and options of `peon install`."""
    parser.add_argument(
        "--autostart",
        action="store_true",
        help="start it with Freeplane; opens files and the network to every map's scripts",
    )
    add_freeplane_options(parser)


def run(options: argparse.Namespace) -> int:
    """Install the add-on, say what to do next, and return 0."""
    from peon.installer.addon import AUTOSTART_NOTICE

    folder = peon.install(autostart=options.autostart, **freeplane_arguments(options))
    print_message(f"Installed the PEON add-on in {folder}. If Freeplane is open, start it again.", options)
    if options.autostart:
        print_message(AUTOSTART_NOTICE, options)
        print_message("Keep “peon serve” running, and models compile however you start Freeplane.", options)
    else:
        print_message("Now run “peon edit”. Or run “peon serve”, and choose Connect in Freeplane's PEON menu.", options)
    if options.json:
        print_json({"ok": True, "folder": str(folder)})
    return 0
