"""Designs, and which of their cases hold an instance or meet a condition, against exact queries and brute force."""

import pickle

import numpy as np
import pytest

import peon
from peon.network.conditions import read_conditions
from peon.sampling.design import Design
from peon.sampling.instance_rows import find_entity
from peon.sampling.layout import columns_of
from peon.sampling.membership import holds, instances, occurs
from peon.sampling.sample import design_of, part_of, recent_samples
from tests import worlds
from tests.models import model

N = 40_000


def near(flags, probability):
    return abs(flags.mean() - probability) <= 4.5 * np.sqrt(abs(probability * (1 - probability)) / N) + 1e-9


@pytest.mark.parametrize("seed", range(10))
def test_shares_agree_with_brute_force(seed):
    compiled, rng = worlds.random_model(seed), np.random.default_rng(seed)
    truth, batch = worlds.Worlds(compiled), design_of(worlds.random_model(seed).sample(0, seed=seed)).batch(0, N)
    for variable in compiled.ontology.variables.values():
        conditions = worlds.random_conditions(compiled, rng, 2)
        read = read_conditions(compiled.ontology, worlds.as_given(conditions))
        assert near(holds(batch, read), (truth.weights * truth.meets(conditions)).sum())
        for entity in variable.scopes[-1:]:
            assert instances(entity) == worlds.instances(variable)
            for numbers in instances(entity):
                there = truth.weights * truth.occurs(variable, numbers)
                meets = truth.meets(conditions, dict(zip(variable.repeats, numbers, strict=True)))
                assert near(occurs(batch, entity, numbers), there.sum())
                assert near(occurs(batch, entity, numbers) & holds(batch, read, entity, numbers), (there * meets).sum())


@pytest.mark.parametrize(
    "given", ["kit=(none)", "kit=mast+sign,(none)", "part[1]/bend=(absent),even", "part[0]/kit/mast=wood"]
)
def test_special_classes_agree_with_queries(given):
    compiled = worlds.random_model(3)
    batch = design_of(compiled.sample(0, seed=1)).batch(0, N)
    assert near(holds(batch, read_conditions(compiled.ontology, given)), compiled.sample(0, given=given).given)


def test_conditions_of_an_edited_map_match_by_name():
    old = model("sky: sun, fog\ncar: red, blue | COUNT = [0, 2]\nkit | SELECTION = XOR(1..2)\n  a\n  b")
    new = model(
        "sky: hail, fog, sun\ncar: blue, red | COUNT = [1, 3]\nkit | SELECTION = XOR(1..2)\n  c\n  b\nnew: p, q"
    )
    sample = old.sample(200, seed=1)
    batch, cells, car = design_of(sample).batch(0, 200), sample.columns(), find_entity(new.ontology, "car")

    def met(given):
        return holds(batch, read_conditions(new.ontology, given)).tolist()

    assert met("sky=sun,hail") == [sky == "sun" for sky in cells["sky"]]
    assert met("car:count=2..3") == occurs(batch, car, (1,)).tolist() == [count == 2 for count in cells["car:count"]]
    assert met("kit=b,c") == ["b" in kit for kit in cells["kit"]]
    assert not any(met("car[2]=red,blue")) and all(met("car[2]=(absent)")) and not occurs(batch, car, (2,)).any()
    with pytest.raises(peon.InputError, match="lacks new"):
        met("new=p")


def test_each_stratum_is_a_stream_of_its_own():
    compiled = worlds.random_model(2)
    stratified = design_of(compiled.sample(0, seed=1, given="area=town,hill", stratify=["sky", "deer:count"]))
    design = pickle.loads(pickle.dumps(stratified)).reseeded(5)
    same = design_of(compiled.sample(0, seed=5, given="area=town,hill", stratify=["sky", "deer:count"]))
    count, columns = len(design.strata), list(columns_of(design.network.ontology))
    assert [one.seed for one in design.strata] == [one.seed for one in same.strata]
    assert sum(one.probability for one in design.strata) == pytest.approx(design.probability)
    batch = design.batch(2 * count, 30 * count)
    assert np.array_equal(
        sum(at * holds(batch, one.conditions) for at, one in enumerate(design.strata)), [*range(count)] * 30
    )
    for at, stratum in enumerate(design.strata):
        alone = Design(design.network, design.digest, stratum.seed, stratum.conditions).batch(2, 30)
        assert all(np.array_equal(alone.classes(column), batch.classes(column)[at::count]) for column in columns)


def test_recent_samples_are_those_handed_to_python(tmp_path):
    compiled = model("sky: sun, fog")
    samples = [compiled.sample(3, seed=seed) for seed in range(20)]
    for at, sample in enumerate(samples):
        (sample.frame, sample.frames, sample.columns, sample.records)[at % 4]()
    again = compiled.sample(3, seed=10)
    again.frame()
    part_of(samples[0], 0, 2).frame()
    samples[1].write(tmp_path / "cases.csv")
    peon.simulate(compiled, tmp_path / "case.svg")
    assert recent_samples() == [again, *samples[:10:-1], *samples[9:3:-1]]
