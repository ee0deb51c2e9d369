"""`peon verdict` judges the recorded results of a test under the map as it now stands."""

import argparse
from pathlib import Path

import peon
from peon.cli.output import print_result
from peon.errors import InputError

SUMMARY = "Judge the recorded results of a run again, without running the system."


def add_options(parser: argparse.ArgumentParser) -> None:
    """Add the argument and options of `peon verdict`."""
    parser.add_argument("map", metavar="MAP", help="a Freeplane map (.mm) with requirements")
    parser.add_argument("--name", metavar="VERSION", help="the test to judge; by default the latest")
    add_junit(parser)


def run(options: argparse.Namespace) -> int:
    """Print the verdict. Return 0 for a pass, and 1 for any other."""
    check_junit(options)
    return report_verdict(peon.verdict(options.map, name=options.name), options)


def add_junit(parser: argparse.ArgumentParser) -> None:
    """Add `--junit`, which writes the verdict for a build server."""
    parser.add_argument("--junit", metavar="FILE", help="also write the verdicts to this file, as JUnit XML")


def check_junit(options: argparse.Namespace) -> None:
    """Refuse a file for `--junit` that holds something else or has no folder, before any work is done."""
    if options.junit is None:
        return
    path = Path(options.junit)
    if path.is_dir() or not path.parent.is_dir():
        raise InputError(f"I can't write {path}. Give --junit the name of a file in a folder that exists.")
    if path.is_file() and path.stat().st_size and path.suffix.lower() != ".xml":
        with path.open("rb") as file:
            if b"<testsuite" not in file.read(200):
                raise InputError(
                    f"--junit would replace {path}, which is no JUnit file. Name a file that ends in .xml."
                )


def report_verdict(result: "peon.TestResult", options: argparse.Namespace) -> int:
    """Print a test's result, and write it for `--junit`. Return 0 for a pass, and 1 for any other verdict."""
    if options.junit is not None:
        from peon.running.junit import write_junit

        write_junit(result, options.junit)
    print_result(result, options)
    return 0 if result.verdict == "pass" else 1
