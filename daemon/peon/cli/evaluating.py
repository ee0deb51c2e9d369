"""`evaluate`."""

import argparse
from typing import Any

import peon
from peon.cli.data_options import add_data_options, data_arguments
from peon.cli.output import Commands, add_command, add_given, add_map, add_workers, load_map, number, print_result


def register(commands: Commands) -> None:
    """Add this command."""
    parser = add_command(commands, "evaluate", "Judge test results, re-weighted to the model.", _evaluate)
    add_map(parser)
    summary = "a table with a row for each case: CSV, Excel, Parquet or JSON Lines"
    parser.add_argument("results", metavar="RESULTS", help=summary)
    add_judging_options(parser)
    add_data_options(parser)
    add_workers(parser)


def add_judging_options(parser: argparse.ArgumentParser) -> None:
    """How to judge results."""
    add = parser.add_argument
    add("--outcome", metavar="COL", help="the column that says passed or failed, true or false, 1 or 0")
    add("--truth", metavar="COL", help="instead of --outcome: the column with the right answer")
    add("--predicted", metavar="COL", help="with --truth: the column with the system's answer")
    add("--by", metavar="VAR", help="judge each class of this variable; all must pass")
    add("--max-failure", type=number, metavar="P0", help="the limit for a verdict, such as 1e-4 or 1%%")
    add("--confidence", type=number, default=0.95, help="of the intervals and the verdict (0.95)")
    add_given(parser)
    add("--over", action="append", default=[], metavar="VAR", help="re-weight over this variable only; repeatable")
    add("--method", choices=("auto", "cells", "raking"), default="auto", help="auto rakes if the cells are too fine")


def judging_arguments(options: argparse.Namespace) -> dict[str, Any]:
    """Those options as the keywords of `evaluate`."""
    names = ("outcome", "truth", "predicted", "by", "max_failure", "confidence", "given", "over", "method")
    return {name: getattr(options, name) for name in names}


def _evaluate(options: argparse.Namespace) -> int:
    result = peon.evaluate(
        load_map(options),
        options.results,
        **judging_arguments(options),
        **data_arguments(options),
        jobs=options.jobs,
        scheduler=options.scheduler,
    )
    print_result(result, options)
    return 0 if result.verdict in (None, "pass") else 1
