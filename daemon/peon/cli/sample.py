"""`peon sample` draws random test cases from a model, into a file or onto standard output.

A stratified sample has equally many cases for each class of one variable, so that rare classes are tested too.
A sample's provenance is all that it takes to draw it again, such as the seed and the model's digest (its checksum).
"""

import argparse
import sys
from typing import Any

import peon
from peon.cli.options import add_given, add_map, add_workers, load_map, whole_number
from peon.cli.output import print_json
from peon.wording import counted, listed, percent

SUMMARY = "Draw test cases."


def add_options(parser: argparse.ArgumentParser) -> None:
    """Add the arguments and options of `peon sample`."""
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


def run(options: argparse.Namespace) -> int:
    """Draw and write the cases, say how they were drawn, and return 0."""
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
        cases = {"file": options.output} if options.output else {"columns": sample.columns()}
        print_json(sample.provenance | cases)
    elif options.output:
        print(f"Wrote {options.output}: {_summary(sample)}")
    else:
        # Standard output holds the cases.
        print(_summary(sample), file=sys.stderr)
    return 0


def _summary(sample: "peon.Sample") -> str:
    """Say in one line which cases were drawn, with which seed and from which model."""
    cases = f"{counted(len(sample), 'case')} from number {sample.start}"
    if sample.condition:
        cases += f", given {listed(sample.condition)} (probability {percent(sample.given)})"
    return f"{cases}; seed {sample.seed}; model {sample.digest}"


def _strata_note(strata: dict[str, Any], cases: int) -> str:
    """Say how many cases each class of a stratified sample got, and that they count only with their weights."""
    classes = len(strata["classes"])
    per_class, remainder = divmod(cases, classes)
    numbers = f"{per_class:,} or {per_class + 1:,} cases" if remainder else counted(per_class, "case")
    note = (
        f"Stratified by {strata['variable']}: {numbers} for each of {counted(classes, 'class', 'classes')}. "
        f"Only with the column {strata['column']} do they stand for the model."
    )
    if remainder:
        note += f" The weights allow for the unequal numbers; -n {(per_class + 1) * classes} would give equal ones."
    if strata["impossible"]:
        note += f" Left out, with probability 0: {listed(strata['impossible'])}."
    return note
