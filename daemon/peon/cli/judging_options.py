"""The options that say how test results are judged, which `peon evaluate` and `peon report` share."""

import argparse
from typing import Any

from peon.cli.options import add_given, number


def add_judging_options(parser: argparse.ArgumentParser) -> None:
    """Add the options that name the columns with the outcome, set the limit, and choose the re-weighting."""
    add = parser.add_argument
    add("--outcome", metavar="COL", help="the column that says passed or failed, true or false, 1 or 0")
    add(
        "--failure",
        metavar="COL[=TEXT,…]",
        help="instead of --outcome: a column in which 1, or these texts, mean failed",
    )
    add("--truth", metavar="COL", help="instead of --outcome: the column with the right answer")
    add("--predicted", metavar="COL", help="with --truth: the column with the system's answer")
    add("--by", action="append", metavar="VAR", help="each class of this variable must pass; repeat it to combine")
    add("--per", metavar="ENTITY", help="each row is one instance of this entity, if the labels do not show that")
    add("--sample", action="append", metavar="FILE", help="the sample that the cases come from; repeatable")
    add("--representative", action="store_true", help="vouch that the rows are independent draws from the domain")
    add("--sequential", action="store_true", help="give bounds that hold whenever the test is stopped")
    add("--max-failure", type=number, metavar="P0", help="the limit for a verdict, such as 1e-4 or 1%%")
    add("--confidence", type=number, default=0.95, help="of the intervals and the verdict (0.95)")
    add_given(parser)
    add("--over", action="append", default=[], metavar="VAR", help="re-weight over this variable only; repeatable")
    add("--method", choices=("auto", "cells", "raking"), default="auto", help="auto rakes if the cells are too fine")


def judging_arguments(options: argparse.Namespace) -> dict[str, Any]:
    """Return those options as keyword arguments for `peon.evaluate` or `peon.report`."""
    names = ["outcome", "failure", "truth", "predicted", "by", "per", "max_failure", "confidence", "given"]
    names += ["sample", "representative", "sequential", "over", "method"]
    return {name: getattr(options, name) for name in names}
