"""Exact answers on random nested models, against brute force and pyAgrum."""

import itertools

import numpy as np
import pyagrum
import pytest

from peon import ImpossibleCondition
from tests.worlds import Worlds, as_given, random_conditions, random_model, random_references, typed, unrolled


@pytest.mark.parametrize("seed", range(25))
def test_queries_agree_with_brute_force(seed):
    compiled, rng = random_model(seed), np.random.default_rng(seed)
    worlds = Worlds(compiled)
    for variable in compiled.ontology.variables.values():
        np.testing.assert_allclose(worlds.query([(variable, None)], []), variable.marginal, atol=1e-9)
        np.testing.assert_allclose(compiled.variables[variable.path].probabilities, variable.marginal, atol=1e-9)
    for _ in range(12):
        asked = random_references(compiled, rng, rng.integers(1, 3))
        conditions = random_conditions(compiled, rng, rng.integers(4))
        names, expected = [typed(*one) for one in asked], worlds.query(asked, conditions)
        if expected is None:
            with pytest.raises(ImpossibleCondition):
                compiled.query(*names, given=as_given(conditions))
            continue
        answer = compiled.query(*names, given=as_given(conditions))
        listed = expected[tuple(slice(size) for size in answer.probabilities.shape)]
        np.testing.assert_allclose(answer.probabilities, listed, rtol=1e-9, atol=1e-15)
        assert listed.sum() == pytest.approx(expected.sum())
        if all(fixed or not variable.scopes for variable, fixed in asked):
            assert answer.given == pytest.approx((worlds.weights * worlds.meets(conditions)).sum())


@pytest.mark.parametrize("seed", range(25, 45))
def test_all_probabilities_at_once_and_smallest_conflicts(seed):
    compiled, rng = random_model(seed), np.random.default_rng(seed)
    worlds = Worlds(compiled)

    def possible(parts):
        return (worlds.weights * worlds.meets(parts)).any()

    for size in (1, 2, 3, 6):
        conditions = random_conditions(compiled, rng, size)
        if not possible(conditions):
            with pytest.raises(ImpossibleCondition) as refusal:
                compiled.probabilities(as_given(conditions))
            subsets = (parts for count in range(1, 7) for parts in itertools.combinations(conditions, count))
            assert len(refusal.value.conflict) == len(next(parts for parts in subsets if not possible(parts)))
            with pytest.raises(ImpossibleCondition):
                compiled.query(given=refusal.value.conflict)
            continue
        for path, shares in compiled.probabilities(as_given(conditions)).items():
            expected = worlds.query([(compiled.ontology.variables[path], None)], conditions)
            assert shares is None if expected is None else shares == pytest.approx(expected, rel=1e-9, abs=1e-15)


@pytest.mark.parametrize("seed", range(10))
def test_numbered_instances_agree_with_pyagrum(seed):
    compiled, network = random_model(seed), pyagrum.BayesNet()
    for name, (parents, table) in unrolled(compiled).items():
        network.add(pyagrum.RangeVariable(name, "", 0, table.shape[-1] - 1))
        for parent in reversed(parents):
            network.addArc(parent, name)
        network.cpt(name).fillWith(table.ravel().tolist())
    counts = compiled.ontology.variables["part:count"].numbers
    bend = int(compiled.query("part[1]/bend").probabilities[:2].argmax())
    peer = pyagrum.LazyPropagation(network)
    peer.setEvidence({"part:count": len(counts) - 1, "part[1]/bend": bend})
    for name in ("area", "sky", "beast", "part[0]/bend"):
        ours = compiled.query(name, given={"part[1]/bend": ("even", "tight")[bend]}).probabilities
        np.testing.assert_allclose(
            ours[: network.variable(name).domainSize()], peer.posterior(name).toarray(), atol=1e-9
        )
