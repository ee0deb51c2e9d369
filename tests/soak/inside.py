"""Maps just inside the limits must work under the cap: python -m tests.soak.inside [NAME …]"""

import sys
import tempfile
from pathlib import Path

from tests.soak.capped import capped
from tests.soak.extremes import INSIDE


def runs(name, folder):
    """Each command on that map, with how it went."""
    make, question = INSIDE[name]
    (path := folder / "map.mm").write_bytes(make())
    yield "compile", capped("compile", path, "-o", folder / "results.mm")
    yield "query", capped("query", path, *question)
    yield "sample", capped("sample", path, "-n", 20, "--seed", 1, "-o", folder / "cases.csv")


def main(names):
    failed = False
    for name in names or INSIDE:
        with tempfile.TemporaryDirectory() as folder:
            for command, run in runs(name, Path(folder)):
                fault = f", FAILED: {run.ending[-300:]}" if run.status else ""
                print(f"{name}, {command}: {run.seconds:.1f} s, {run.megabytes:.0f} MB{fault}", flush=True)
                failed |= run.status != 0
    return int(failed)


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
