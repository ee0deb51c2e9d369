"""`peon run` tests a system against the map's requirements until each is decided, and records every result."""

import argparse
import sys

import peon
from peon.cli.bounds_display import BoundsDisplay
from peon.cli.options import whole_number
from peon.cli.signals import stop_signals_as_interrupt
from peon.cli.verdict import add_junit, check_junit, report_verdict

SUMMARY = "Test a system against the map's requirements. Running again resumes."


def add_options(parser: argparse.ArgumentParser) -> None:
    """Add the argument and options of `peon run`."""
    add = parser.add_argument
    add("map", metavar="MAP", help="a Freeplane map (.mm) with requirements")
    add("--call", metavar="FILE.py:FUNCTION", help="the system: a Python function that gets one case")
    add("--command", metavar='"PROGRAM ARG..."', help="the system: a program that answers each line of JSON with one")
    add("--name", default="default", metavar="VERSION", help="the system's version; a changed system needs a new name")
    add("--seed", type=whole_number, metavar="S", help="the seed of a new test's cases")
    add("--max-cases", type=whole_number, metavar="N", help="stop when the test has this many cases in all")
    add("--timeout", type=float, metavar="SECONDS", help="a case that takes longer is an error")
    add("--jobs", type=whole_number, default=1, metavar="N", help="run this many copies of the system side by side")
    add("--scheduler", metavar="ADDRESS", help="run the system on this Dask cluster")
    add("--next", metavar="FILE", help="write the next cases to this file, to be run elsewhere")
    add("-n", type=whole_number, metavar="N", help="with --next, how many; by default about enough to decide")
    add("--results", metavar="FILE", help="take in the results of cases that were run elsewhere")
    add_junit(parser)


def run(options: argparse.Namespace) -> int:
    """Run the test and print its verdict. Return 0 for a pass, and 1 for any other."""
    check_junit(options)
    try:
        with stop_signals_as_interrupt(), BoundsDisplay(sys.stderr) as display:
            result = peon.run(
                options.map,
                options.call,
                command=options.command,
                name=options.name,
                seed=options.seed,
                max_cases=options.max_cases,
                timeout=options.timeout,
                jobs=options.jobs,
                scheduler=options.scheduler,
                next=options.next,
                n=options.n,
                results=options.results,
                progress=display.show,
            )
    except KeyboardInterrupt:
        print("Stopped. The results so far are recorded. Run the same command again to resume.", file=sys.stderr)
        raise
    return report_verdict(result, options)
