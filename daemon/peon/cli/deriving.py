"""`risk`, `coarsen` and `diff`."""

import argparse

import peon
from peon.cli.output import Commands, add_command, add_map, load_map, print_result


def register(commands: Commands) -> None:
    """Add these commands."""
    parser = add_command(commands, "risk", "Work out the probability and risk of hazards.", _risk)
    add_map(parser)
    parser.add_argument(
        "hazards", metavar="HAZARDS", help="a table: condition, severity, and if wanted hazard, failure rate"
    )
    parser.add_argument("--sheet", metavar="NAME", help="the sheet of a workbook")
    parser.add_argument("--data-encoding", metavar="NAME", help="if the table is not UTF-8, UTF-16 or Windows-1252")

    parser = add_command(commands, "coarsen", "Merge classes or drop classifications, in a copy of a map.", _coarsen)
    add_map(parser)
    parser.add_argument("-o", "--output", required=True, metavar="OUT.mm", help="the new map")
    for option, form, summary in (
        ("--merge", "VAR=CLASS,CLASS[:NEW]", "make these classes one"),
        ("--drop", "VAR", "drop this classification, or all in this branch"),
        ("--keep", "VAR", "drop all classifications but these"),
    ):
        parser.add_argument(option, action="append", default=[], metavar=form, help=f"{summary}; can be repeated")
    parser.add_argument("--approximate", action="store_true", help="give up dependencies that no arrow can express")

    parser = add_command(commands, "diff", "Say what changed between two models, and by how much probability.", _diff)
    parser.add_argument("old", metavar="A.mm")
    parser.add_argument("new", metavar="B.mm")
    parser.add_argument("--encoding", help="the maps' encoding, if it is not UTF-8 and they do not say so")


def _risk(options: argparse.Namespace) -> int:
    found = peon.risk(load_map(options), options.hazards, encoding=options.data_encoding, sheet=options.sheet)
    print_result(found, options)
    return 0


def _coarsen(options: argparse.Namespace) -> int:
    wishes = {name: getattr(options, name) for name in ("merge", "drop", "keep", "approximate", "encoding")}
    print_result(peon.coarsen(options.map, options.output, **wishes), options)
    return 0


def _diff(options: argparse.Namespace) -> int:
    print_result(peon.diff(peon.load(options.old, options.encoding), peon.load(options.new, options.encoding)), options)
    return 0
