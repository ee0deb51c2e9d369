"""The options that say where Freeplane is, for the commands that start it or install into it."""

import argparse
from typing import Any


def add_freeplane_options(parser: argparse.ArgumentParser) -> None:
    """Add `--freeplane` and `--freeplane-dir`."""
    parser.add_argument("--freeplane", metavar="PATH", help="Freeplane's program or folder, if PEON can't find it")
    parser.add_argument("--freeplane-dir", metavar="DIR", help="Freeplane's user directory, as its option -U takes")


def freeplane_arguments(options: argparse.Namespace) -> dict[str, Any]:
    """Return those options as keyword arguments for a call such as `peon.install`."""
    return {"freeplane": options.freeplane, "freeplane_dir": options.freeplane_dir}
