"""`peon report` writes one HTML page about a model, with the verdicts of its tests and an audit of data."""

import argparse

import peon
from peon.cli.data_options import add_data_options, data_arguments
from peon.cli.judging_options import add_judging_options, judging_arguments
from peon.cli.options import add_map, load_map, number, whole_number
from peon.cli.output import print_json

SUMMARY = "Write the model and its verdicts as a document to read and print."


def add_options(parser: argparse.ArgumentParser) -> None:
    """Add the arguments and options of `peon report`."""
    add_map(parser)
    add = parser.add_argument
    add("-o", "--output", required=True, metavar="FILE.html", help="the file to write")
    add("-n", type=whole_number, default=5, help="how many sample cases to show (5)")
    add("--seed", type=whole_number, default=0, help="of the sample cases (0)")
    add("--name", metavar="VERSION", help="the test of peon run whose verdicts to show (the one planned last)")
    add("--results", metavar="FILE", help="test results to judge, as peon evaluate does")
    add_judging_options(parser)
    add("--expected", type=number, metavar="P", help="for the plan: the failure rate you expect (half the limit)")
    add("--power", type=number, default=0.8, help="of the plan (0.8)")
    add("--data", metavar="FILE", help="labelled cases to audit, as peon conform does")
    add("--tolerance", type=number, default=0.01, metavar="D", help="for the audit: the share that may differ")
    add("--case", metavar="COL", help="for the audit: the column that says which rows belong to one case or scene")
    add_data_options(parser)


def run(options: argparse.Namespace) -> int:
    """Write the page and return 0, whatever verdict it holds."""
    from peon.reports.report_file import check_target

    check_target(options.output, options.map)
    model = load_map(options)
    names = ("results", "data", "expected", "power", "tolerance", "case", "n", "seed", "name")
    arguments = {name: getattr(options, name) for name in names} | judging_arguments(options) | data_arguments(options)
    peon.report(model, options.output, **arguments)
    if options.json:
        print_json({"file": options.output, "digest": model.digest})
    else:
        print(f"Wrote {options.output}. Open it in a browser to read or print it.")
    return 0
