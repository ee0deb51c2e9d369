"""`export` and `import`."""

import argparse

import peon
from peon.cli.output import Commands, add_command, add_given, add_map, load_map, print_result, whole_number


def register(commands: Commands) -> None:
    """Add these commands."""
    parser = add_command(commands, "export", "Write a model, or cases from it, in another tool's format.", _export)
    add_map(parser)
    endings = "its ending chooses the format: .bifxml, .bif, .xdsl or .yaml for the model; .xosc or .xodr for cases"
    parser.add_argument("-o", "--output", required=True, metavar="FILE", help=endings)
    parser.add_argument("-n", type=whole_number, help="how many cases")
    parser.add_argument("--seed", type=whole_number, help="without it, one is chosen and printed")
    parser.add_argument("--start", type=whole_number, default=0, help="the number of the first case")
    add_given(parser)
    parser.add_argument("--scenario", metavar="FILE.xosc", help="the scenario whose parameters a .xosc file sets")

    parser = add_command(commands, "import", "Make a map of another tool's file.", _import)
    parser.add_argument("file", metavar="FILE", help="a Bayesian network (.bifxml) or an OpenODD taxonomy (.yaml)")
    parser.add_argument("-o", "--output", required=True, metavar="MAP", help="the new map (.mm)")


def _export(options: argparse.Namespace) -> int:
    wishes = {name: getattr(options, name) for name in ("n", "seed", "start", "given", "scenario")}
    return _show(peon.export(load_map(options), options.output, **wishes), options)


def _import(options: argparse.Namespace) -> int:
    return _show(peon.import_map(options.file, options.output), options)


def _show(result: "peon.Exchange", options: argparse.Namespace) -> int:
    print_result(result, options)
    return 0 if result.digest else 1
