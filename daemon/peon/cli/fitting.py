"""`fit`."""

import argparse

import peon
from peon.cli.data_options import add_data_options, data_arguments
from peon.cli.output import Commands, add_command, add_map, print_json


def register(commands: Commands) -> None:
    """Add this command."""
    parser = add_command(commands, "fit", "Fill in marginals and strengths from labelled data.", _fit)
    add_map(parser)
    parser.add_argument("data", metavar="DATA", help="a table with a row for each case")
    parser.add_argument("-o", "--output", metavar="OUT.mm", required=True, help="write the fitted map to this file")
    add_data_options(parser)


def _fit(options: argparse.Namespace) -> int:
    found = peon.fit(
        options.map, options.data, options.output, map_encoding=options.encoding, **data_arguments(options)
    )
    if options.json:
        print_json(found.to_json() | {"file": options.output})
    else:
        print(f"{found}\n\nWrote {options.output}. Digest {found.digest}")
    return 0
