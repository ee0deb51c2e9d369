"""`peon conform` tests whether the classes in a data set occur as often as the model says.

It can also write a weight for each row, with which the data is balanced as the model says.
"""

import argparse
from pathlib import Path

import peon
from peon.cli.data_options import add_data_options, data_arguments
from peon.cli.options import add_map, add_workers, load_map
from peon.cli.output import print_result
from peon.errors import InputError
from peon.mindmap.files import same_file

SUMMARY = "Test whether a data set is balanced as the model says."


def add_options(parser: argparse.ArgumentParser) -> None:
    """Add the arguments and options of `peon conform`."""
    add_map(parser)
    parser.add_argument(
        "data", metavar="DATA", help="labelled cases: a table, or labels in COCO, OpenLABEL or Scalabel"
    )
    summary = "the share of the data that may differ from the model (default 0.01)"
    parser.add_argument("--tolerance", type=float, default=0.01, metavar="D", help=summary)
    summary = "the column that says which rows belong to one case or scene, or none if all are independent"
    parser.add_argument("--case", metavar="COL", help=summary)
    parser.add_argument("--weights", metavar="FILE.csv", help="write a weight for each row that balances the data")
    add_data_options(parser)
    add_workers(parser)


def run(options: argparse.Namespace) -> int:
    """Print the audit, and write the weights if asked. Return 0 if the data conforms to the model, and else 1."""
    if options.weights:
        _check_weights_file(Path(options.weights), Path(options.data))
    result = peon.conform(
        load_map(options),
        options.data,
        tolerance=options.tolerance,
        case=options.case,
        weights=bool(options.weights),
        jobs=options.jobs,
        scheduler=options.scheduler,
        **data_arguments(options),
    )
    if result.balance:
        result.balance.write(options.weights)
    print_result(result, options)
    return 0 if result.conforms else 1


def _check_weights_file(weights: Path, data: Path) -> None:
    """Refuse a file for the weights that is no CSV file, or is the data itself."""
    if weights.suffix.lower() != ".csv":
        raise InputError(f"The weights are written as CSV, not to {weights}. Give a name that ends in .csv.")
    if same_file(weights, data):
        raise InputError(f"The weights would replace the data in {data}. Give --weights another name.")
