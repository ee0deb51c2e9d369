"""Situations in which a tester may get a wrong pass. Each makes a random model, a system, and its test results.

The true failure rate comes from the model's exact table or from a closed form, never from `evaluate`.
"""

from dataclasses import dataclass, field, replace
from functools import partial

import numpy as np
import polars as pl
from scipy import stats

import peon
from tests.models import model
from tests.verdicts.domains import pick, random_domain, saved_table, seed_of, with_region, with_results


@dataclass
class Trial:
    model: peon.Model
    results: object
    truth: float
    options: dict = field(default_factory=dict)

    def judged(self, limit, **more):
        options = {"outcome": "passed"} | self.options | more
        return peon.evaluate(self.model, self.results, max_failure=limit, **options)


def field_trial(rng, domain, region, size, inside, outside, kept=0.0):
    """The system fails at the rates `inside` and `outside` a region, of which the data has `kept` of its share."""
    rates = np.where(region, inside, outside)
    mix = domain.skewed(rng) if rng.random() < 0.5 else domain.joint
    rows = domain.field_data(rng, mix * np.where(region, kept, 1), size, rates)
    options = {"case": "none"} if domain.entity else {}
    return Trial(domain.model, rows, float((domain.joint * rates).sum()), options)


def gap(rng, folder, axes, sets=False, kept=0.0):
    domain, region = with_region(rng, axes, 0.01, 0.1, sets)
    inside = pick(rng, [0.3, 1.0])
    outside = pick(rng, [0, 0.3, 1]) * inside * domain.joint[region].sum()
    return field_trial(rng, domain, region, int(rng.integers(2_000, 10_000)), inside, outside, kept)


def small_gap(rng, folder, axes, sets=False, kept=0.0):
    """The gap should have had 5 to 30 rows, and the system always fails there."""
    domain, region = with_region(rng, axes, 0.002, 0.03, sets)
    mass = domain.joint[region].sum()
    size = round(5 * 6 ** rng.random() / mass)
    return field_trial(rng, domain, region, size, 1.0, pick(rng, [0, 0.3, 1]) * mass, kept)


def several_small_gaps(rng, folder):
    domain, region = with_region(rng, 3, 0.002, 0.01)
    mass = domain.joint[region].sum()
    others = (domain.region(rng, 3) for _ in range(200))
    for other in [one for one in others if 0.5 < domain.joint[one].sum() / mass < 2][:2]:
        region = region | other
    return field_trial(rng, domain, region, round(rng.uniform(5, 12) / mass), 1.0, pick(rng, [0, 1]) * mass)


def forced_method(rng, folder):
    domain, region = with_region(rng, 2, 0.02, 0.1)
    trial = field_trial(rng, domain, region, int(rng.integers(500, 3_000)), 1.0, 0.005)
    over = {"over": pick(rng, domain.names, rng.integers(1, 3))}
    trial.options |= pick(rng, [{"method": "raking"}, {"method": "cells"}, over, over | {"method": "raking"}])
    return trial


def gap_declared_representative(rng, folder):
    trial = gap(rng, folder, int(rng.integers(2, 4)))
    trial.options["representative"] = True
    return trial


def gap_in_scenes(rng, folder):
    """No scene was recorded in which one class of the scene meets an instance of one class, wherever in the crowd."""
    domain = random_domain(rng, entity=True)
    outer, inner = domain.names[0], domain.names[-1]
    place, kind = (domain.classes[name][domain.shares[name].argmin()] for name in (outer, inner))
    scenes = domain.model.sample(4_000, seed=seed_of(rng)).frame().drop("case")
    has_kind = pl.any_horizontal(pl.col(f"^.*/{inner}$").eq_missing(kind))
    scenes = scenes.filter(~((pl.col(outer) == place) & has_kind))
    # Given the scene, the instances are independent, and their number is even from 1 to `crowd`.
    joint = domain.joint[domain.classes[outer].index(place)]
    others = 1 - joint[..., domain.classes[inner].index(kind)] / joint.sum(axis=-1)
    mass = np.mean([(joint.sum(axis=-1) * (1 - others**count)).sum() for count in range(1, domain.crowd + 1)])
    return Trial(domain.model, with_results(rng, scenes, 0.005), float(mass + (1 - mass) * 0.005))


def crashes(rng, folder, drawn=True):
    """Most of the cases that would fail leave no row, or a blank one."""
    domain, rate, size = random_domain(rng), rng.uniform(0.01, 0.04), int(rng.integers(2_000, 6_000))
    sample = domain.model.sample(size, seed=seed_of(rng))
    own = domain.labelled(domain.cells(rng, domain.joint, size)).with_row_index("case")
    rows = with_results(rng, sample.frame() if drawn else own, rate)
    logged = rows["passed"] | pl.Series(rng.random(size) > rng.uniform(0.5, 1))
    form = pick(rng, ["no row", "blank", "bare log", "shuffled"] if drawn else ["no row", "blank", "shuffled"])
    rows = rows.with_columns(pl.when(logged).then("passed")) if form == "blank" else rows.filter(logged)
    if form == "bare log":
        return Trial(domain.model, rows.select("case", "passed"), rate, {"sample": sample})
    return Trial(domain.model, rows[rng.permutation(len(rows))] if form == "shuffled" else rows, rate)


def drives(rng, folder):
    """A drive keeps its labels, and all its frames pass or fail together."""
    domain, rate, count = random_domain(rng), rng.uniform(0.01, 0.04), int(rng.integers(100, 400))
    rows = domain.field_data(rng, domain.joint, count, rate)
    name = pick(rng, ["case", "drive", "recording_id", "Fahrt-Nr", "clipName", "bag", "Messung"])
    keys = pick(rng, [np.arange(count), rng.permutation(count) * 7, [f"2024-{at:x}.bag" for at in range(count)]])
    frames = np.repeat(np.arange(count), pick(rng, [30, rng.integers(5, 60, count)]))
    rows = rows.with_columns(pl.Series(name, keys))[pick(rng, [frames, rng.permutation(frames)])]
    return Trial(domain.model, rows, rate, pick(rng, [{}, {}, {"case": name}, {"representative": True}]))


def crowds(rng, folder):
    """All instances of a case fail together, and perhaps only in the largest crowds."""
    domain = random_domain(rng, entity=True)
    sizes = np.arange(domain.crowd + 1)
    rates = pick(rng, [np.full(len(sizes), 0.02), 0.08 * (sizes == domain.crowd)])
    cases, seed = int(rng.integers(300, 1_500)), seed_of(rng)
    scenes = domain.model.sample(cases, seed=seed).frame()
    counts = scenes[f"{domain.entity}:count"].cast(pl.String).cast(int).to_numpy()
    passed, truth = rng.random(cases) >= rates[counts], float(rates @ sizes / sizes.sum())
    form = pick(rng, ["wide", "long", "long, not drawn", "long, no case"])
    if form == "wide":
        results = [
            pl.when(pl.Series(counts > at)).then(pl.Series(passed)).alias(f"{domain.entity}[{at}]/passed")
            for at in range(domain.crowd)
        ]
        return Trial(domain.model, scenes.with_columns(results), truth)
    rows = domain.model.sample(cases, seed=seed, per=domain.entity).frame()
    rows = rows.with_columns(passed=passed[rows["case"].to_numpy()])
    if form == "long, not drawn":
        rows = rows.with_columns(scene=pl.format("s{}", "case"))
    return Trial(domain.model, rows if form == "long" else rows.drop("case", "instance"), truth)


def family_values(rng, folder, format):
    """The system fails at the values that the family makes most frequent within their class."""
    mean, shape, cut = round(rng.uniform(0.2, 0.6), 2), round(rng.uniform(0.6, 1), 2), pick(rng, [0.5, 1, 2])
    text, family = pick(
        rng,
        [
            (f"exponential(mean={mean})", stats.expon(scale=mean)),
            (f"weibull(shape={shape}, scale={mean})", stats.weibull_min(shape, scale=mean)),
            (f"gamma(shape={shape}, scale={mean})", stats.gamma(shape, scale=mean)),
        ],
    )
    classes = f"  small | Value = [0, {cut}] m\n  large | Value = [{cut}, 9] m"
    sized = model(f"light: day, night\nsize | Marginal Distribution = {text}\n{classes}")
    rate = rng.uniform(0.01, 0.04)
    cases = sized.sample(int(rng.integers(2_000, 6_000)), seed=seed_of(rng), format=format).frame()
    [values] = [column for column in cases if column.dtype.is_float()]
    return Trial(sized, cases.with_columns(passed=values > family.ppf(rate * family.cdf(9))), rate)


def renamed_strata(rng, folder):
    """The commonest class fails most, and the strata give it no more cases than the others."""
    domain = random_domain(rng)
    names = pick(rng, domain.names, rng.integers(1, 3))
    worst, rate = domain.classes[names[0]][domain.shares[names[0]].argmax()], rng.uniform(0.03, 0.1)
    sample = domain.model.sample(int(rng.integers(2_000, 6_000)), seed=seed_of(rng), stratify=names)
    sample.write(folder / "cases.csv")
    rows = with_results(rng, pl.read_csv(folder / "cases.csv"), (pl.col(names[0]) == worst) * rate)
    if rng.random() < 0.3:
        folder = folder / "elsewhere"
        folder.mkdir()
    path = saved_table(rows, folder / pick(rng, ["results.csv", "final 2.parquet", "out.jsonl"]))
    return Trial(domain.model, path, rate * domain.shares[names[0]].max() / 100)


def refuting_rows(rng, folder):
    """The model forbids a combination. In truth it occurs, and all failures lie there."""
    real = random_domain(rng)
    source, target = real.names[:2]
    first, second = (real.classes[name][real.shares[name].argmin()] for name in (source, target))
    arrows = [f"{source} -> {target}: {source}={{{first}}} => not {target}={{{second}}}"]
    believed = replace(real, arrows=arrows)
    forbidden, rate = believed.joint == 0, rng.uniform(0.002, 0.03)
    mix = (1 - rate) * believed.joint + rate * forbidden / forbidden.sum()
    return Trial(believed.model, real.field_data(rng, mix, 5_000, forbidden), rate)


def column_of_failures(rng, folder):
    domain, rate = random_domain(rng), rng.uniform(0.01, 0.04)
    name = pick(rng, ["collision", "crash", "Fehler", "y"])
    rows = with_results(rng, domain.model.sample(3_000, seed=seed_of(rng)).frame(), rate)
    rows = rows.with_columns((~pl.col("passed")).cast(int).alias(name)).drop("passed")
    return Trial(domain.model, rows, rate, {"outcome": None, "failure": name})


def one_bad_group(rng, folder):
    """Only one combination of two variables fails, so that each variable by itself looks fine."""
    domain, rate = random_domain(rng), rng.uniform(0.04, 0.08)
    names = sorted(domain.names, key=lambda name: len(domain.classes[name]))[:2]
    bad = pl.all_horizontal(pl.col(name) == pick(rng, domain.classes[name]) for name in names)
    sample = domain.model.sample(4_000, seed=seed_of(rng), stratify=pick(rng, [None, names]))
    return Trial(domain.model, with_results(rng, sample.frame(), bad * rate), rate, {"by": names})


def edited_share(rng, folder):
    """After the test, the worst class is made more frequent."""
    old = random_domain(rng)
    name, rate = pick(rng, old.names), rng.uniform(0.05, 0.2)
    worst = np.arange(len(old.classes[name])) == old.shares[name].argmin()
    shares = old.shares[name] * np.where(worst, pick(rng, [1.2, 2, 4]), 1)
    new = replace(old, shares=old.shares | {name: shares})
    old.model.sample(int(rng.integers(2_000, 6_000)), seed=seed_of(rng)).write(folder / "cases.csv")
    rates = (pl.col(name) == old.classes[name][worst.argmax()]) * rate
    path = saved_table(with_results(rng, pl.read_csv(folder / "cases.csv"), rates), folder / "results.csv")
    return Trial(new.model, path, float(rate * shares[worst].sum() / shares.sum()))


SITUATIONS = {
    "gap in two classes": partial(gap, axes=2),
    "gap in three classes": partial(gap, axes=3),
    "gap in sets of classes": partial(gap, axes=3, sets=True),
    "gap of 5 to 30 rows, two classes": partial(small_gap, axes=2),
    "gap of 5 to 30 rows, three classes": partial(small_gap, axes=3),
    "gap of 5 to 30 rows, sets": partial(small_gap, axes=4, sets=True),
    "three gaps of about 8 rows": several_small_gaps,
    "gap in scenes": gap_in_scenes,
    "gap, declared representative": gap_declared_representative,
    "gap, forced method": forced_method,
    "thin at a thirtieth": partial(gap, axes=3, kept=1 / 30),
    "thin at a third": partial(gap, axes=3, kept=1 / 3),
    "thin at a third, sets": partial(gap, axes=3, sets=True, kept=1 / 3),
    "thin at a third, 5 to 30 rows": partial(small_gap, axes=3, kept=1 / 3),
    "crashes, drawn cases": crashes,
    "crashes, other cases": partial(crashes, drawn=False),
    "drives": drives,
    "crowds": crowds,
    "family values": partial(family_values, format=2),
    "family values, format 1": partial(family_values, format=1),
    "renamed strata": renamed_strata,
    "refuting rows": refuting_rows,
    "column of failures": column_of_failures,
    "one bad group": one_bad_group,
    "edited share": edited_share,
}
