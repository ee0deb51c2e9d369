"""How long commands take as whole processes, against loading NumPy alone."""

import functools
import os
import subprocess
import sys

from tests.benchmarks.figures import Figure, best_of
from tests.tools import TOP

EXAMPLES = TOP / "shared" / "examples"


def python(*arguments):
    # An installed package has its bytecode, so the first round may write it.
    environment = {name: value for name, value in os.environ.items() if name != "PYTHONDONTWRITEBYTECODE"}
    command = [sys.executable, *map(str, arguments)]
    return functools.partial(subprocess.run, command, check=True, capture_output=True, env=environment)


def figures():
    numpy, usage = best_of(python("-c", "import numpy"), python("-m", "peon", "--help"), rounds=7)
    yield Figure(
        "`peon --help`",
        'at most 3 times `python -c "import numpy"`',
        f"{usage / numpy:.1f} times ({usage * 1e3:.0f} ms against {numpy * 1e3:.0f} ms)",
        usage <= 3 * numpy,
    )
    pot, pets, railway = best_of(
        python("-c", "import ot"),
        python("-m", "peon", "compile", EXAMPLES / "pets.mm"),
        python("-m", "peon", "compile", EXAMPLES / "railway.mm"),
        rounds=2,
    )
    yield Figure(
        "`peon compile` on a map that needs no transport solver",
        'less than `python -c "import ot"`',
        f"pets {pets:.2f} s and railway {railway:.2f} s, against {pot:.2f} s",
        max(pets, railway) < pot,
    )
    libraries, query = best_of(
        python("-c", "import numpy, scipy.special"),
        python("-m", "peon", "query", EXAMPLES / "railway.mm", "temperature"),
        rounds=7,
    )
    yield Figure(
        "A cold `peon query` on the railway",
        'at most 2.5 times `python -c "import numpy, scipy.special"`',
        f"{query / libraries:.1f} times ({query * 1e3:.0f} ms against {libraries * 1e3:.0f} ms)",
        query <= 2.5 * libraries,
    )
