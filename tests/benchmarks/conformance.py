"""How often `conform` raises an alarm, rightly and wrongly: `python -m tests.benchmarks.conformance`."""

import tempfile
from pathlib import Path

import peon
from tests.assessment.audits import CROWD, FREE, alarm_rate, gap_rate, shares
from tests.models import model

if __name__ == "__main__":
    examples = Path(__file__).parents[2] / "shared" / "examples"
    railway, weather = (peon.load(examples / f"{name}.mm") for name in ("railway", "weather"))
    shifted = model(CROWD.replace("[90, 9, 1]", "[80, 19, 1]"))
    with tempfile.TemporaryDirectory() as folder:
        copy = Path(folder) / "curvier.mm"
        copy.write_bytes((examples / "railway.mm").read_bytes().replace(b"8%, 22%, 35%, 35%", b"13%, 22%, 30%, 35%"))
        curvier = peon.load(copy)
    for name, claimed, true, cases, runs, tolerance in [
        ("two even classes", shares(1, 1), None, 1000, 2000, 0),
        ("rare classes", shares(9000, 900, 90, 9, 1), None, 200, 2000, 0),
        ("crowds", model(CROWD), None, 200, 1000, 0),
        ("weather", weather, None, 1000, 1000, 0),
        ("railway", railway, None, 300, 1000, 0),
        ("50 % is 51 %", shares(1, 1), shares(51, 49), 1000, 2000, 0.01),
        ("50 % is 56 %", shares(1, 1), shares(56, 44), 1000, 1000, 0.01),
        ("crowds, 9 % is 19 %", model(CROWD), shifted, 500, 200, 0.01),
        ("railway, 8 % very curved is 13 %", railway, curvier, 1000, 100, 0.01),
    ]:
        rate = alarm_rate(claimed, cases, runs, true=true, tolerance=tolerance)
        print(f"{name}: {rate:.1%} of {runs} data sets of {cases} cases, tolerance {tolerance}", flush=True)
    for name, claimed, cases, runs in [("four variables", FREE, 500, 1000), ("weather", weather, 1000, 200)]:
        print(f"{name}, with the search: {alarm_rate(claimed, cases, runs, search=True):.1%} of {runs}", flush=True)
    for one_in in (30, 10**6):
        print(f"one row in {one_in} of a combination: {gap_rate(1000, 100, one_in):.1%} of 100", flush=True)
