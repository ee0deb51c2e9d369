"""`evaluate`."""

import argparse

import peon
from peon.cli.data_options import add_data_options, data_arguments
from peon.cli.output import Commands, add_command, add_given, add_map, load_map, number, print_json


def register(commands: Commands) -> None:
    """Add this command."""
    parser = add_command(commands, "evaluate", "Judge test results, re-weighted to the model.", _evaluate)
    add_map(parser)
    add = parser.add_argument
    add("results", metavar="RESULTS", help="a table with a row for each case: CSV, Excel, Parquet or JSON Lines")
    add("--outcome", metavar="COL", help="the column that says passed or failed, true or false, 1 or 0")
    add("--truth", metavar="COL", help="instead of --outcome: the column with the right answer")
    add("--predicted", metavar="COL", help="with --truth: the column with the system's answer")
    add("--by", metavar="VAR", help="judge each class of this variable; all must pass")
    add("--max-failure", type=number, metavar="P0", help="the limit for a verdict, such as 1e-4 or 1%%")
    add("--confidence", type=number, default=0.95, help="of the intervals and the verdict (0.95)")
    add_given(parser)
    add("--over", action="append", default=[], metavar="VAR", help="re-weight over this variable only; repeatable")
    add("--method", choices=("auto", "cells", "raking"), default="auto", help="auto rakes if the cells are too fine")
    add_data_options(parser)


def _evaluate(options: argparse.Namespace) -> int:
    result = peon.evaluate(
        load_map(options),
        options.results,
        outcome=options.outcome,
        truth=options.truth,
        predicted=options.predicted,
        by=options.by,
        max_failure=options.max_failure,
        confidence=options.confidence,
        given=options.given,
        over=options.over,
        method=options.method,
        **data_arguments(options),
    )
    if options.json:
        print_json(result.to_json())
    else:
        print(result)
    return 0 if result.verdict in (None, "pass") else 1
