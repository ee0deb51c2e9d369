"""`peon doctor` checks the set-up, from Python's libraries to Freeplane and the add-on, and says what to mend."""

import argparse
from dataclasses import asdict

import peon
from peon.cli.freeplane_options import add_freeplane_options, freeplane_arguments
from peon.cli.output import print_json, print_table

SUMMARY = "say what is wrong with the set-up"


def add_options(parser: argparse.ArgumentParser) -> None:
    """Add the arguments and options of `peon doctor`."""
    add_freeplane_options(parser)


def run(options: argparse.Namespace) -> int:
    """Print the outcome of each check. Return 1 if any found a problem, and else 0."""
    checks = peon.doctor(**freeplane_arguments(options))
    ok = all(check.status != "problem" for check in checks)
    if options.json:
        print_json({"ok": ok, "checks": [asdict(check) for check in checks]})
    else:
        print_table([(check.status, check.name, check.message) for check in checks])
    return 0 if ok else 1
