"""Seeded checks that cases follow the model."""

import numpy as np
import pytest
from scipy import stats

from peon import ImpossibleCondition
from peon.sampling.drawer import Drawer
from peon.sampling.streams import Streams
from tests.models import model
from tests.worlds import Worlds, as_given, instances, name, random_conditions, random_model

N = 30_000


def counts(frame, variable, numbers):
    """(classes, cases): whether the instance has each class."""
    cells = frame[name(variable, numbers)].cast(str).fill_null("").str.split("+")
    return np.array([cells.list.contains(one).to_numpy() for one in variable.classes])


@pytest.mark.parametrize("seed", range(10))
def test_pooled_frequencies_are_the_declared_marginals(seed):
    compiled = random_model(seed)
    frame = compiled.sample(N, seed=seed).frame()
    for variable in compiled.ontology.variables.values():
        found = sum(counts(frame, variable, numbers).sum(axis=1) for numbers in instances(variable))
        occurring = sum(frame[name(variable, numbers)].count() for numbers in instances(variable))
        assert found / occurring == pytest.approx(variable.marginal, abs=3 / np.sqrt(occurring))


@pytest.mark.parametrize("seed", range(10, 30))
def test_conditional_cases_follow_brute_force(seed):
    compiled, rng = random_model(seed), np.random.default_rng(seed)
    worlds, conditions = Worlds(compiled), random_conditions(compiled, rng, 2)
    weights = worlds.weights * worlds.meets(conditions)
    if not weights.any():
        with pytest.raises(ImpossibleCondition):
            compiled.sample(N, given=as_given(conditions))
        return
    frame = compiled.sample(N, seed=seed, given=as_given(conditions)).frame()
    drawn, exact = [], []
    for variable in compiled.ontology.variables.values():
        for numbers in instances(variable):
            drawn.append(counts(frame, variable, numbers)[0])
            exact.append(worlds.occurs(variable, numbers) & worlds.has(variable, numbers, 0))
    for first, second in rng.integers(len(drawn), size=(40, 2)):
        chance = min((weights * (exact[first] & exact[second])).sum() / weights.sum(), 1)
        assert stats.binomtest(int((drawn[first] & drawn[second]).sum()), N, chance).pvalue > 1e-6


def test_one_in_a_billion():
    screening = model("""
        fault: no, yes | Marginal Distribution = [1, 1e-9]
        alarm: off, on
        fault -> alarm: table [[1, 1e-9], [0.5, 0.5]]
    """)
    sample = screening.sample(N, seed=1, given="alarm=on")
    assert sample.given == pytest.approx(1.5e-9)
    assert set(sample.frame()["alarm"]) == {"on"}
    assert (sample.frame()["fault"] == "yes").mean() == pytest.approx(1 / 3, abs=0.01)


@pytest.mark.parametrize("shape", [(1,), (5,), (255,), (256,), (3000,), (7, 3), (300, 2, 4), (70_000, 2)])
def test_the_guide_table_changes_no_draw(shape):
    rng = np.random.default_rng(0)
    table = rng.random(shape) ** 8 * (rng.random(shape) < 0.7)
    table[..., shape[-1] // 2] += 1e-9
    table /= table.sum(axis=-1, keepdims=True)
    parents = [rng.integers(size, size=N).astype(np.min_scalar_type(size)) for size in shape[:-1]]
    streams = Streams(3, 5, N)
    drawn = Drawer(table).draw(streams, "x", parents)
    shares = streams.whole("x", streams.heads("x"), np.arange(N))[:2000] / 2.0**62
    ends = np.cumsum(table, axis=-1)[tuple(parent[:2000] for parent in parents)]
    assert np.array_equal(drawn[:2000], (ends <= shares[:, None]).sum(axis=-1))
    assert table[(*parents, drawn)].all()


def test_concrete_values():
    frame = (
        model("""
        wind | Marginal Distribution = weibull(2, 6)
          weak | Value = [0, 5] m/s
          strong | Value = [18 km/h, inf)
        hour
          night | Value = [21, 24] or [0, 6]
          day | Value = [6, 21]
        axles
          few | Value = 2..4
          odd | Value = unknown
    """)
        .sample(N, seed=4)
        .frame()
    )
    weak, strong = (frame.filter(wind=one)["wind:value"].to_numpy() for one in ("weak", "strong"))
    assert stats.kstest(weak, lambda x: np.expm1(-((x / 6) ** 2)) / np.expm1(-((5 / 6) ** 2))).pvalue > 1e-3
    assert stats.kstest(strong, lambda x: 1 - np.exp((5 / 6) ** 2 - (x / 6) ** 2)).pvalue > 1e-3
    assert stats.kstest((frame.filter(hour="night")["hour:value"] + 3) % 24, stats.uniform(0, 9).cdf).pvalue > 1e-3
    assert set(frame.filter(axles="few")["axles:value"]) == {"2", "3", "4"}
    assert set(frame.filter(axles="odd")["axles:value"]) == {"unknown"}
