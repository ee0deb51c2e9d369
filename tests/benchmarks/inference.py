"""All class probabilities under an assumption, beside pyAgrum's LazyPropagation on the exported network."""

import tempfile
import time
from pathlib import Path

import numpy as np
import pyagrum

import peon
from tests.benchmarks.figures import Figure, best_of
from tests.benchmarks.networks import sixty

ASSUMPTIONS = [{"v59": "c0"}, {"v30": "c4"}, {"v5": "c2", "v44": "c1"}, {"v12": "c3", "v37": "c0", "v58": "c4"}]


def figures():
    model = sixty()
    with tempfile.TemporaryDirectory() as folder:
        peon.export(model, Path(folder) / "sixty.bifxml")
        network = pyagrum.loadBN(str(Path(folder) / "sixty.bifxml"))
    names = {path.rpartition("/")[2]: path for path in model.variables}
    nodes = {short: next(name for name in network.names() if name.endswith(short)) for short in names}

    def peer(given):
        inference = pyagrum.LazyPropagation(network)
        inference.setNumberOfThreads(1)
        inference.setEvidence({nodes[name]: state for name, state in given.items()})
        inference.makeInference()
        return [inference.posterior(node) for node in nodes.values()]

    for given in ASSUMPTIONS:
        ours = list(model.probabilities(given).values())
        np.testing.assert_allclose(ours, [posterior.toarray() for posterior in peer(given)], atol=1e-6)
    calls = [lambda ask=ask: [ask(given) for given in ASSUMPTIONS] for ask in (model.probabilities, peer)]
    ours, theirs = (1000 * total / len(ASSUMPTIONS) for total in best_of(*calls, rounds=30, clock=time.process_time))
    measured = f"{theirs / ours:.1f} times: {ours:.1f} ms against {theirs:.1f} ms"
    yield Figure("All class probabilities under an assumption", "as fast as pyAgrum", measured, ours <= theirs)
