"""`peon sample` draws random test cases from a model, into a file or onto standard output.

A stratified sample has equally many cases for each class, or combination of classes, so that rare ones are tested too.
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
    parser.add_argument(
        "--stratify",
        action="append",
        metavar="VAR",
        help="equal numbers for each class, with a column of weights; repeat it for every combination",
    )
    parser.add_argument("--per", metavar="ENTITY", help="a row for each instance of this entity, not for each case")
    parser.add_argument(
        "--format", type=whole_number, metavar="N", help="the sample format; 1 draws the cases of format 1 files again"
    )
    parser.add_argument(
        "-o", "--output", metavar="FILE", help=".csv, .jsonl, .parquet or FOLDER/; without one, CSV is printed"
    )
    add_workers(parser)


def run(options: argparse.Namespace) -> int:
    """Draw and write the cases, say how they were drawn, and return 0."""
    sample = load_map(options).sample(
        options.n,
        seed=options.seed,
        start=options.start,
        given=options.given,
        stratify=options.stratify,
        per=options.per,
        format=options.format,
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
    if entity := sample.provenance.get("per"):
        cases += f", with a row for each {entity}"
    return f"{cases}; seed {sample.seed}; model {sample.digest}"


def _strata_note(strata: dict[str, Any], cases: int) -> str:
    """Say how many cases each class of a stratified sample got, and that they count only with their weights."""
    classes = len(strata["classes"])
    per_class, remainder = divmod(cases, classes)
    numbers = f"{per_class:,} or {per_class + 1:,} cases" if remainder else counted(per_class, "case")
    parts = counted(classes, "combination") if len(strata["variables"]) > 1 else counted(classes, "class", "classes")
    note = (
        f"Stratified by {listed(strata['variables'])}: {numbers} for each of {parts}. "
        f"Only with the column {strata['column']} do they stand for the model."
    )
    if remainder:
        note += f" The weights allow for the unequal numbers; -n {(per_class + 1) * classes} would give equal ones."
    if strata["impossible"]:
        note += f" Left out, with probability 0: {listed(strata['impossible'])}."
    return note
