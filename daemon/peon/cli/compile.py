"""`peon compile` checks a mind map, and prints the probability of each class and all errors and warnings."""

import argparse
from dataclasses import asdict

import peon
from peon.cli.options import add_map
from peon.cli.output import print_json, print_model

SUMMARY = "Check a map, and print its probabilities."


def add_options(parser: argparse.ArgumentParser) -> None:
    """Add the arguments and options of `peon compile`."""
    add_map(parser)
    parser.add_argument("-o", "--output", metavar="OUT.mm", help="write the map with its results to this file")
    parser.add_argument("--strict", action="store_true", help="fail on warnings too")


def run(options: argparse.Namespace) -> int:
    """Compile the map and print the model. Return 1 if it has errors, or warnings under `--strict`, and else 0."""
    if options.output:
        model = peon.write_annotated(options.map, options.output, encoding=options.encoding)
    else:
        model = peon.compile_map(options.map, options.encoding)
    ok = model.ok and not (options.strict and model.diagnostics)
    if options.json:
        diagnostics = [asdict(diagnostic) for diagnostic in model.diagnostics]
        variables = {path: asdict(variable) for path, variable in model.variables.items()}
        answer = {"ok": ok, "digest": model.digest, "diagnostics": diagnostics, "variables": variables}
        print_json(answer | {"requirements": [requirement.to_json() for requirement in model.requirements]})
    else:
        print_model(model)
    return 0 if ok else 1
