"""`peon evaluate` estimates a system's failure rate from test results, and gives a verdict against a limit.

The results are re-weighted: each kind of case counts as much as the model says, however often it was tested.
"""

import argparse

import peon
from peon.cli.data_options import add_data_options, add_detection_options, data_arguments
from peon.cli.judging_options import add_judging_options, judging_arguments
from peon.cli.options import add_map, add_workers, load_map
from peon.cli.output import print_result

SUMMARY = "Judge test results, re-weighted to the model."


def add_options(parser: argparse.ArgumentParser) -> None:
    """Add the arguments and options of `peon evaluate`."""
    add_map(parser)
    summary = "a table with a row for each case (text, Excel, Parquet or JSON), or labels such as COCO"
    parser.add_argument("results", metavar="RESULTS", help=summary)
    add_judging_options(parser)
    summary = "the column shared by rows that belong together, such as the frames of a drive; or none"
    parser.add_argument("--case", metavar="COL", help=summary)
    add_data_options(parser)
    add_detection_options(parser)
    add_workers(parser)


def run(options: argparse.Namespace) -> int:
    """Print the evaluation. Return 0 for a pass or if no limit was given, and 1 for any other verdict."""
    result = peon.evaluate(
        load_map(options),
        options.results,
        **judging_arguments(options),
        **data_arguments(options),
        case=options.case,
        jobs=options.jobs,
        scheduler=options.scheduler,
    )
    print_result(result, options)
    return 0 if result.verdict in (None, "pass") else 1
