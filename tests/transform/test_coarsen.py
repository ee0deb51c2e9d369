import numpy as np
import pytest

import peon
from peon.cli.main import main
from peon.resources import EXAMPLES
from tests.models import saved
from tests.network.test_promises import brute_force, random_drawing

SCENE = """
    area: town, field, hill | Marginal Distribution = [1, 2, 3]
    sky: sun, rain, fog
    part | COUNT = [1, 3]
      bend: even, soft, tight
      slope: flat, steep
    beast | SELECTION = XOR
      deer: young, grown
      boar: young, grown
    area -> sky: linear, noise=0.5
    area -> bend: linear, noise=0.5
    bend -> slope: linear, noise=0.5
    sky -> deer: linear, noise=0.5
    sky -> boar: -linear, noise=0.5
"""


def coarse(outline, tmp_path, **wishes):
    path = saved(outline, tmp_path / "fine.mm")
    done = peon.coarsen(path, tmp_path / "coarse.mm", **wishes)
    return peon.load(path), peon.load(tmp_path / "coarse.mm"), done


@pytest.mark.parametrize("seed", range(40))
def test_the_whole_joint_is_pushed_forward(seed, tmp_path):
    drawing = random_drawing(seed)
    names = list(drawing.marginals)
    dropped, merged = np.random.default_rng(seed).permutation(names)[:2].tolist()
    fine, new, done = coarse(drawing.outline(), tmp_path, drop=dropped, merge=f"{merged}={merged}_0,{merged}_1:low")
    joint = brute_force(fine, names)
    joint = np.add.reduceat(joint, [0, *range(2, len(drawing.marginals[merged]))], axis=names.index(merged))
    left = [name for name in names if name != dropped]
    np.testing.assert_allclose(brute_force(new, left), joint.sum(axis=names.index(dropped)), rtol=1e-6, atol=1e-12)
    assert (done.exact, new.variables[merged].classes[0], done.digest) == (True, "low", new.digest)


def test_entities(tmp_path):
    fine, new, done = coarse(SCENE, tmp_path, drop="sky", merge={"bend": {"bent": ["soft", "tight"]}})
    for asked in (["area", "deer"], ["area", "boar"], ["area", "part[0]/slope", "part[2]/slope"]):
        assert new.query(*asked).probabilities == pytest.approx(fine.query(*asked).probabilities, abs=1e-10)
    assert done.exact
    _, new, _ = coarse(SCENE, tmp_path, keep=["area", "sky"])
    assert list(new.variables) == ["area", "sky", "part:count", "beast"]
    assert not new.diagnostics


def test_ties_between_instances_are_never_dropped_silently(tmp_path):
    with pytest.raises(peon.PeonError, match="instances of part/bend are tied to each other through area"):
        coarse(SCENE, tmp_path, drop="area")
    assert not (tmp_path / "coarse.mm").exists()
    fine, new, done = coarse(SCENE, tmp_path, drop="area", approximate=True)
    assert not done.exact
    assert "does not know" in done.conclusion
    assert new.query("sky", "bend").probabilities == pytest.approx(fine.query("sky", "bend").probabilities)


def test_values_weights_and_results_follow(tmp_path, capsys):
    fine = peon.write_annotated(EXAMPLES / "weather.mm", tmp_path / "fine.mm")
    wishes = [f"{name}={','.join(found.classes[:2])}:both" for name, found in fine.variables.items()]
    call = ["coarsen", str(tmp_path / "fine.mm"), "-o", str(tmp_path / "coarse.mm")]
    assert main([*call, *(word for wish in wishes for word in ("--merge", wish))]) == 0
    assert "as probable as before" in capsys.readouterr().out
    new = peon.write_annotated(tmp_path / "coarse.mm", tmp_path / "again.mm")
    assert (tmp_path / "coarse.mm").read_bytes() == (tmp_path / "again.mm").read_bytes()
    assert not new.diagnostics
    values = new.sample(2000, seed=1, given="temperature=both").frame()["temperature:value"]
    assert -20 <= values.min() < -15 and 3.9 < values.max() < 4


def test_all_copies_of_a_template_change(tmp_path):
    done = peon.coarsen(EXAMPLES / "railway.mm", tmp_path / "coarse.mm", drop=["side", "weather"])
    assert sum(path.endswith("/side") for path in done.dropped) > 4
    new = peon.load(tmp_path / "coarse.mm")
    assert not [path for path in new.variables if path in done.dropped]
    assert not new.diagnostics


@pytest.mark.parametrize(
    ("wishes", "words"),
    [
        ({}, "nothing to coarsen"),
        ({"drop": "skye"}, "Did you mean sky"),
        ({"drop": "part:count"}, "part:count"),
        ({"merge": "sky=sun"}, "two or more"),
        ({"merge": "sky"}, "VAR=CLASS"),
        ({"merge": "sky=sun,rain:fog"}, "already has a class"),
        ({"merge": ["sky=sun,rain", "sky=rain,fog"]}, "only once"),
        ({"merge": "sky=sun,rain", "drop": "sky"}, "both merged and dropped"),
    ],
)
def test_wrong_wishes(wishes, words, tmp_path):
    with pytest.raises(peon.InputError, match=words):
        coarse(SCENE, tmp_path, **wishes)


def test_the_original_is_never_replaced(tmp_path):
    path = saved(SCENE, tmp_path / "fine.mm")
    with pytest.raises(peon.InputError, match="in place"):
        peon.coarsen(path, path, drop="sky")
