"""`report`."""

import argparse

import peon
from peon.cli.data_options import add_data_options, data_arguments
from peon.cli.evaluating import add_judging_options, judging_arguments
from peon.cli.output import Commands, add_command, add_map, load_map, number, print_json, whole_number


def register(commands: Commands) -> None:
    """Add this command."""
    parser = add_command(commands, "report", "Write the model as a document to read and print.", _report)
    add_map(parser)
    add = parser.add_argument
    add("-o", "--output", required=True, metavar="FILE.html", help="the file to write")
    add("-n", type=whole_number, default=5, help="how many sample cases to show (5)")
    add("--seed", type=whole_number, default=0, help="of the sample cases (0)")
    add("--results", metavar="FILE", help="test results to judge, as peon evaluate does")
    add_judging_options(parser)
    add("--expected", type=number, metavar="P", help="for the plan: the failure rate you expect (half the limit)")
    add("--power", type=number, default=0.8, help="of the plan (0.8)")
    add("--data", metavar="FILE", help="labelled cases to audit, as peon conform does")
    add("--tolerance", type=number, default=0.01, metavar="D", help="for the audit: the distance that is a trifle")
    add("--case", metavar="COL", help="for the audit: the column that says which rows belong to one case or scene")
    add_data_options(parser)


def _report(options: argparse.Namespace) -> int:
    from peon.reports.report_file import check_target

    check_target(options.output, options.map)
    model = load_map(options)
    own = ("results", "data", "expected", "power", "tolerance", "case", "n", "seed")
    arguments = {name: getattr(options, name) for name in own} | judging_arguments(options) | data_arguments(options)
    peon.report(model, options.output, **arguments)
    if options.json:
        print_json({"file": options.output, "digest": model.digest})
    else:
        print(f"Wrote {options.output}. Open it in a browser to read or print it.")
    return 0
