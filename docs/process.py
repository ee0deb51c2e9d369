"""Reproduces process.md: python docs/process.py FOLDER. The cases and results are written to that folder."""

import itertools
import sys
from pathlib import Path

import numpy as np
import polars as pl

import peon

MAP = Path(__file__).resolve().parents[1] / "shared" / "examples" / "weather.mm"
LIMIT, EXPECTED, SEED = 0.02, 0.012, 1
BASE_RATE = 0.002
ADDED_RATES = {
    ("visibility", "foggy"): 0.10,
    ("visibility", "very dusty"): 0.03,
    ("rainfall", "snow"): 0.05,
    ("wind", "strong"): 0.08,
    ("sun_position", "low"): 0.005,
}


def failure_rates(cases: pl.DataFrame) -> np.ndarray:
    """The simulated detector: how often it fails on each of these cases."""
    return BASE_RATE + sum(rate * (cases[path] == name).to_numpy() for (path, name), rate in ADDED_RATES.items())


def run(cases: pl.DataFrame, seed: int) -> pl.DataFrame:
    """The cases, with the detector's outcome."""
    return cases.with_columns(passed=np.random.default_rng(seed).random(len(cases)) >= failure_rates(cases))


def possible_cases(model: peon.Model) -> tuple[pl.DataFrame, np.ndarray]:
    """Every abstract case that can occur, and its probability."""
    joint = model.query(*model.variables)
    places = np.nonzero(joint.probabilities)
    labels = (np.array(names)[at] for names, at in zip(joint.classes, places, strict=True))
    return pl.DataFrame(dict(zip(joint.variables, labels, strict=True))), joint.probabilities[places]


def all_pairs(cases: pl.DataFrame) -> pl.DataFrame:
    """A greedy choice of cases in which each pair of classes that can occur does."""
    pairs = [
        cases.select(pl.struct(pair).rank("dense")).to_numpy() for pair in itertools.combinations(cases.columns, 2)
    ]
    numbers, chosen = np.hstack(pairs), []
    lacking = np.ones(numbers.shape, dtype=bool)
    while lacking.any():
        chosen.append(int(lacking.sum(axis=1).argmax()))
        lacking &= numbers != numbers[chosen[-1]]
    return cases[chosen]


def walk(folder: Path) -> dict[str, str]:
    """The passages of the page that hold figures."""
    model = peon.load(MAP)
    everything, probabilities = possible_cases(model)
    truth = probabilities @ failure_rates(everything)

    plan = peon.plan(LIMIT, expected=EXPECTED)
    file = folder / "cases.csv"
    model.sample(plan.cases, seed=SEED).write(file)
    run(pl.read_csv(file), SEED).write_csv(file)
    ours = peon.evaluate(model, file, outcome="passed", max_failure=LIMIT)

    suite = all_pairs(everything)
    results = run(suite[np.arange(plan.cases) % len(suite)], SEED)
    raw = peon.evaluate(model, results.select("passed"), outcome="passed", max_failure=LIMIT, representative=True)
    weighted = peon.evaluate(model, results, outcome="passed", max_failure=LIMIT)

    rows = [f"| The truth | {100 * truth:.2f} % | | {'within' if truth <= LIMIT else 'above'} the limit |"]
    for name, one in (("Drawn from the model", ours), ("All pairs, taken as typical", raw), ("All pairs, re-weighted", weighted)):
        estimate, low, high = (f"{100 * share:.2f} %" for share in vars(one.failure_rate).values())
        rows.append(f"| {name} | {estimate} | {low} to {high} | {one.verdict} |")
    return {
        "plan": f"{plan.cases:,} cases, of which at most {plan.allowed_failures} may fail",
        "report": str(ours).partition("\n\nAssumptions")[0],
        "suite": f"{len(suite)} of the {len(everything):,} possible cases",
        "comparison": "\n".join(rows),
    }


if __name__ == "__main__":
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    Path(sys.argv[1]).mkdir(parents=True, exist_ok=True)
    print("\n\n".join(walk(Path(sys.argv[1])).values()))
