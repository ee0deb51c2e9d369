"""Seconds to read drawn cases of the weather example: `python tests/benchmarks/reading_data.py [ROWS…]`."""

import sys
import tempfile
import time
from pathlib import Path

import peon
from peon.assessment.data import read_data

if __name__ == "__main__":
    model = peon.load(Path(__file__).parents[2] / "shared" / "examples" / "weather.mm")
    for rows in map(int, sys.argv[1:] or [10**6, 10**7]):
        for ending in ("csv", "parquet"):
            with tempfile.TemporaryDirectory() as folder:
                model.sample(rows, seed=1).write(path := Path(folder) / f"cases.{ending}")
                start = time.process_time()
                data = read_data(model, path)
                assert sum(map(len, data.chunks())) == rows
                seconds, size = time.process_time() - start, path.stat().st_size / 1e6
                print(f"{ending}: {rows:,} rows, {len(data.variables)} variables, {size:.0f} MB, {seconds:.1f} CPU s")
