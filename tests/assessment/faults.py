"""Simulated systems with and without faults, for the tests and the benchmark of weak spots."""

import numpy as np

from peon.assessment.coverage.domain import Axis, Domain
from peon.assessment.weaknesses.search import Observations
from peon.network.references import Reference
from tests.models import model

SHARES = np.array([0.4, 0.3, 0.2, 0.1])
VARIABLES = 10
MODEL = model("\n".join(f"v{at}: a, b, c, d | Marginal Distribution = [4, 3, 2, 1]" for at in range(VARIABLES)))
DOMAIN = Domain(MODEL)
AXES = [Axis(Reference.typical(variable)) for variable in MODEL.ontology.variables.values()]


def labels_of(rng, cases, shares=SHARES):
    return rng.choice(4, (cases, VARIABLES), p=shares)


def observed(labels, failed, weights=None, **more):
    ones = np.ones(len(failed))
    return Observations(DOMAIN, AXES, labels, failed, ones, ones if weights is None else weights, **more)


def planted(seed, cases=20_000):
    """A system that fails 20 % of the time in three random classes, and else 1 %. Also return those classes."""
    rng = np.random.default_rng(seed)
    labels, places, classes = labels_of(rng, cases), rng.choice(VARIABLES, 3, replace=False), rng.permutation([1, 2, 3])
    rates = np.where((labels[:, places] == classes).all(axis=1), 0.2, 0.01)
    fault = {f"v{at}": ["abcd"[index]] for at, index in zip(places, classes, strict=True)}
    return observed(labels, rng.random(cases) < rates), fault


def by_chance(kind, seed, cases=2_000):
    """A system whose failures have nothing to do with the cases. Two variables have concrete values."""
    rng = np.random.default_rng(seed)
    labels, weights, units = labels_of(rng, cases), None, None
    values = {at: rng.random(cases) for at in (0, 9)}
    failed = rng.random(cases) < {"rare": 8 / cases, "common": 0.4}.get(kind, 0.03)
    if kind == "stratified":
        drawn = np.array([0.02, 0.03, 0.15, 0.8])
        labels[:, :2] = labels_of(rng, cases, drawn)[:, :2]
        weights = (SHARES / drawn)[labels[:, :2]].prod(axis=1)
    if kind == "crowds":
        # A crowd has up to 40 members, who share half of the variables and fail together.
        units = np.repeat(np.arange(cases), rng.choice([1, 2, 5, 40], cases, p=[0.5, 0.25, 0.2, 0.05]))[:cases]
        labels[:, :5], failed, values[0] = labels[units, :5], failed[units], values[0][units]
    return observed(labels, failed, weights, units=units, values=values)
