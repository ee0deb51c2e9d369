"""`peon plan` says how many test cases it takes to show that a failure rate is below a limit.

Given the cases run so far and their failures, it also says whether the test has passed, has failed or must go on.
"""

import argparse
import sys

import peon
from peon.cli.options import add_given, load_map, number, whole_number
from peon.cli.output import print_result

SUMMARY = "Say how many cases a test needs, and when to stop."


def add_options(parser: argparse.ArgumentParser) -> None:
    """Add the arguments and options of `peon plan`."""
    add = parser.add_argument
    add("--max-failure", type=number, metavar="P0", help="the limit to prove, such as 1e-4 or 1%% (the map's)")
    add("--expected", type=number, metavar="P", help="the failure rate you expect (P0/2); 0 allows no failure")
    add("--confidence", type=number, default=0.95, help="how surely a system at the limit fails the test (0.95)")
    add("--power", type=number, default=0.8, help="how surely a system as expected passes it (0.8)")
    add("--method", choices=("exact", "normal", "margin", "sequential"), help="exact, unless there is a --margin")
    add("--margin", type=number, metavar="D", help="for the method margin: how closely to estimate the rate")
    add("map", nargs="?", metavar="MAP", help="a Freeplane map (.mm), for its requirements or for --by")
    add("--encoding", help="the map's encoding, if it is not UTF-8 and does not say so")
    add("--by", action="append", metavar="VAR", help="every class of it must pass; repeat it for every combination")
    add_given(parser)
    add("--run", dest="cases_run", type=whole_number, metavar="N", help="apply the plan: the cases run so far")
    add("--failures", type=whole_number, metavar="K", help="the failures among them")


def run(options: argparse.Namespace) -> int:
    """Print the plan. Return 1 if it was applied to cases run so far and they do not pass, and else 0."""
    if options.encoding and not options.map:
        print("--encoding has no effect, since no map is named.", file=sys.stderr)
    default_method = "exact" if options.margin is None else "margin"
    plan = peon.plan(
        options.max_failure,
        expected=options.expected,
        confidence=options.confidence,
        power=options.power,
        method=options.method or default_method,
        margin=options.margin,
        model=load_map(options) if options.map else None,
        by=options.by,
        given=options.given,
        run=options.cases_run,
        failures=options.failures,
    )
    print_result(plan, options)
    return 0 if options.max_failure is None or plan.decision in (None, "pass") else 1
