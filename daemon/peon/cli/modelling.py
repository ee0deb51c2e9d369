"""`compile`, `query` and `sample`."""

import argparse
import itertools
import sys
from dataclasses import asdict
from typing import TYPE_CHECKING, Any

import peon
from peon import limits
from peon.cli.output import (
    Commands,
    add_command,
    add_given,
    add_map,
    add_workers,
    load_map,
    print_json,
    print_table,
    whole_number,
)
from peon.errors import LimitError
from peon.wording import counted, listed, percent

if TYPE_CHECKING:
    from peon.compiled import Model
    from peon.network.queries import Distribution


def register(commands: Commands) -> None:
    """Add these commands."""
    parser = add_command(commands, "compile", "Check a map, and print its probabilities.", _compile)
    add_map(parser)
    parser.add_argument("-o", "--output", metavar="OUT.mm", help="write the map with its results to this file")
    parser.add_argument("--strict", action="store_true", help="fail on warnings too")

    parser = add_command(commands, "query", "Print an exact joint or conditional distribution.", _query)
    add_map(parser)
    parser.add_argument("variables", nargs="+", metavar="VAR", help="any unique tail of a path, such as wind")
    add_given(parser)

    parser = add_command(commands, "sample", "Draw test cases.", _sample)
    add_map(parser)
    parser.add_argument("-n", type=whole_number, required=True, help="how many cases")
    parser.add_argument("--seed", type=whole_number, help="without one, a seed is chosen and reported")
    parser.add_argument("--start", type=whole_number, default=0, metavar="I", help="the number of the first case")
    add_given(parser)
    parser.add_argument("--stratify", metavar="VAR", help="equal numbers for each class, with a column of weights")
    parser.add_argument(
        "-o", "--output", metavar="FILE", help=".csv, .jsonl, .parquet or FOLDER/; without one, CSV is printed"
    )
    add_workers(parser)


def print_model(model: "Model") -> None:
    """Print the probabilities that hold, and then the diagnostics."""
    for path, variable in model.variables.items():
        print(path + (f"  (depends on {listed(variable.parents)})" if variable.parents else ""))
        shares = map(percent, variable.probabilities)
        print_table([[name, share] for name, share in zip(variable.classes, shares, strict=True)], indent="  ")
    for found in model.diagnostics:
        print(found)
    errors = sum(found.severity == "error" for found in model.diagnostics)
    problems = f"{counted(errors, 'error')}, {counted(len(model.diagnostics) - errors, 'warning')}"
    print(f"Compiled {model.name}: {problems}. Digest {model.digest}" if model.ok else f"Not compiled: {problems}.")


def _compile(options: argparse.Namespace) -> int:
    if options.output:
        model = peon.write_annotated(options.map, options.output, encoding=options.encoding)
    else:
        model = peon.compile_map(options.map, options.encoding)
    ok = model.ok and not (options.strict and model.diagnostics)
    if options.json:
        diagnostics = [asdict(found) for found in model.diagnostics]
        variables = {path: asdict(variable) for path, variable in model.variables.items()}
        print_json({"ok": ok, "digest": model.digest, "diagnostics": diagnostics, "variables": variables})
    else:
        print_model(model)
    return 0 if ok else 1


def _query(options: argparse.Namespace) -> int:
    model = load_map(options)
    answer = model.query(*options.variables, given=options.given)
    if answer.probabilities.size > limits.PRINTED_CELLS:
        raise LimitError(
            f"The answer for {listed(answer.variables)} has {answer.probabilities.size:,} cells, and I print at most "
            f"{limits.PRINTED_CELLS:,}. Ask for fewer variables, or use Model.query in Python."
        )
    if options.json:
        print_json(asdict(answer) | {"probabilities": answer.probabilities.tolist(), "digest": model.digest})
    else:
        _print_distribution(answer)
    return 0


def _print_distribution(answer: "Distribution") -> None:
    if answer.condition:
        print(f"Given {listed(answer.condition)}, which has probability {percent(answer.given)}:")
    shares = [percent(share) for share in answer.probabilities.flat]
    if len(answer.variables) == 2 and len(answer.classes[1]) <= 8:
        width = len(answer.classes[1])
        rows = [[name, *shares[at * width : (at + 1) * width]] for at, name in enumerate(answer.classes[0])]
        print_table([[" \\ ".join(answer.variables), *answer.classes[1]], *rows])
    else:
        rows = [[*names, share] for names, share in zip(itertools.product(*answer.classes), shares, strict=True)]
        print_table([[*answer.variables, "probability"], *rows])


def _strata_note(strata: dict[str, Any], cases: int) -> str:
    classes = len(strata["classes"])
    each, over = divmod(cases, classes)
    numbers = f"{each:,} or {each + 1:,} cases" if over else counted(each, "case")
    note = (
        f"Stratified by {strata['variable']}: {numbers} for each of {counted(classes, 'class', 'classes')}. "
        f"Only with the column {strata['column']} do they stand for the model."
    )
    if over:
        note += f" The weights allow for the unequal numbers; -n {(each + 1) * classes} would give equal ones."
    if strata["impossible"]:
        note += f" Left out, with probability 0: {listed(strata['impossible'])}."
    return note


def _sample(options: argparse.Namespace) -> int:
    sample = load_map(options).sample(
        options.n, seed=options.seed, start=options.start, given=options.given, stratify=options.stratify
    )
    if strata := sample.provenance.get("stratify"):
        print(_strata_note(strata, len(sample)), file=sys.stderr)
    workers = {"jobs": options.jobs, "scheduler": options.scheduler}
    if options.output:
        sample.write(options.output, progress=True, **workers)
    elif options.scheduler is not None or not options.json:
        sample.write(sys.stdout.buffer, progress=not sys.stdout.isatty(), **workers)
    if options.json:
        print_json(sample.provenance | ({"file": options.output} if options.output else {"columns": sample.columns()}))
        return 0
    given = f", given {listed(sample.condition)} (probability {percent(sample.given)})" if sample.condition else ""
    summary = (
        f"{counted(len(sample), 'case')} from number {sample.start}{given}; seed {sample.seed}; model {sample.digest}"
    )
    print(
        f"Wrote {options.output}: {summary}" if options.output else summary, file=None if options.output else sys.stderr
    )
    return 0
