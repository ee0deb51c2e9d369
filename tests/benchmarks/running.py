"""The runner's own cost: its speed and its memory, with a system that does nothing."""

import shlex
import sys
import tempfile
from pathlib import Path

import peon
from tests.benchmarks.figures import Figure, best_of
from tests.benchmarks.sampling import MILLION, process
from tests.models import saved

# So low a limit keeps the test undecided for a million cases.
STREET = """
    weather: clear, rain, fog | Marginal Distribution = [6, 3, 1]
    light: day, dusk, night | Marginal Distribution = [6, 1, 3]
    person | COUNT = 0-4 | Marginal Distribution = [4, 3, 1, 1, 1]
      age: child, adult | Marginal Distribution = [1, 4]
      view: free, occluded | Marginal Distribution = [3, 1]
    demands | Kind = requirements
      All | Max failure = 1e-6
"""
SYSTEM = """
import sys

def nothing(case):
    return True

if __name__ == "__main__":
    for line in sys.stdin:
        print("true")
"""
FEW = 100_000


def figures():
    with tempfile.TemporaryDirectory() as name:
        street, system = saved(STREET, Path(name) / "street.mm"), Path(name) / "system.py"
        system.write_text(SYSTEM)

        def run(cases, *options):
            """An undecided test has the status 1."""
            call = ["-m", "peon", "run", street, "--name", f"{options[0][2:]}{cases}", "--max-cases", cases]
            return process(*call, *options, status=1)

        results = []
        [seconds] = best_of(lambda: results.append(peon.run(street, lambda case: True, max_cases=FEW)), rounds=1)
        assert (results[0].cases, results[0].errors) == (FEW, 0)
        yield speed("`peon.run`, a function that does nothing", FEW / seconds)
        _, small = run(FEW, "--call", f"{system}:nothing")
        seconds, large = run(MILLION, "--call", f"{system}:nothing")
        assert peon.verdict(street).cases == MILLION
        yield speed("`peon run --call`, the same", MILLION / seconds)
        measured = f"{small / 1e6:.0f} MB, then {large / 1e6:.0f} MB"
        yield Figure(
            "Its peak memory, from 100,000 to a million cases", "flat (within 15 %)", measured, large <= 1.15 * small
        )
        seconds, _ = run(FEW // 2, "--command", shlex.join([sys.executable, str(system)]))
        yield speed("`peon run --command`, the same", FEW / 2 / seconds)


def speed(what, rate, target=5_000):
    return Figure(what, f"{target:,} cases a second", f"{round(rate, -2):,.0f} cases a second", rate >= target)
