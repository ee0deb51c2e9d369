"""`peon uninstall` removes PEON's add-on from Freeplane's user directory."""

import argparse

import peon
from peon.cli.freeplane_options import add_freeplane_options, freeplane_arguments
from peon.cli.output import print_json, print_message

SUMMARY = "take the add-on out of Freeplane"


def add_options(parser: argparse.ArgumentParser) -> None:
    """Add the arguments and options of `peon uninstall`."""
    add_freeplane_options(parser)


def run(options: argparse.Namespace) -> int:
    """Remove the add-on, say from which folders, and return 0, also if it was not installed."""
    folders = peon.uninstall(**freeplane_arguments(options))
    removed = [f"Removed the PEON add-on from {folder}." for folder in folders]
    print_message("\n".join(removed) or "The PEON add-on is not installed.", options)
    if options.json:
        print_json({"ok": True, "folders": [str(folder) for folder in folders]})
    return 0
