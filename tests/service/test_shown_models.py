"""A recompile for the screen takes over what an edit does not reach. Cases and verdicts never see what it took over."""

import numpy as np
import pytest

from peon.annotation import previews
from peon.annotation.previews import Previews
from peon.compiled import Model
from peon.mindmap.reader import parse_map
from peon.mindmap.writer import write_map
from peon.network import cache, joints
from peon.sampling.batches import Sampler
from peon.sampling.cells import value_cells
from peon.service.models import Models
from tests.benchmarks.networks import outline
from tests.models import mindmap

SIZE, REPEATED = 36, 30
# Along weak arrows, the effect of an edit fades within the mesh.
WEAK_LABELS = ["linear, noise=0.98", "-linear, noise=0.97", "[1, 0, 2], noise=0.99"]
LABELS = [
    *WEAK_LABELS,
    *("linear, noise=0.2", "linear", "{a} => not {c}", "{b} => {a}, 30%", "linear, correlation=0.05"),
]
FAULTY_LABELS = ["linear, noise=2", "linear, correlation=0.9999", "{z} => {a}"]


class Drawing:
    """A mesh whose last variables lie in a repeated entity. Each edit is random, and a faulty one is soon undone."""

    def __init__(self, seed):
        self.rng = np.random.default_rng(seed)
        self.marginals = {at: self.marginal() for at in range(SIZE)}
        self.arrows = {
            (at - back, at): self.pick(WEAK_LABELS)
            for at in range(SIZE)
            for back in (1, self.pick([2, 3]))
            if at >= back
        }
        self.names = {at: f"v{at}" for at in range(SIZE)}
        self.settings = {"count": "[1, 3]", "top": "2"}
        self.undo = []

    def pick(self, choices):
        return choices[self.rng.integers(len(choices))]

    def marginal(self):
        return str(self.rng.integers(1, 20, 3).tolist())

    def edit(self, sound):
        if sound:
            self.undo.clear()
        if self.undo and self.rng.random() < 0.8:
            place, key, value = self.undo.pop()
        else:
            place, key, value = self.pick(self.edits())
            self.undo.append((place, key, place.get(key)))
        place[key] = value

    def edits(self):
        at, arrow = self.pick(range(SIZE)), self.pick(list(self.arrows))
        return [
            (self.marginals, at, self.marginal()),
            (self.marginals, at % 3, self.marginal()),
            (self.marginals, at, self.pick(["[0, 1, 1]", "[1, 1, 1]", "[1.000000001, 1, 1]"])),
            (self.arrows, arrow, self.pick(LABELS)),
            (self.arrows, arrow, None),
            (self.arrows, (at % 20, at % 20 + 4), self.pick(LABELS)),
            (self.names, at, f"{self.pick('auz')}{at}"),
            (self.settings, "count", self.pick(["[0, 2]", "[1, 3]", "[2, 4]"])),
            (self.settings, "top", self.pick("3456")),
            (self.marginals, at, "[1, 2]"),
            (self.arrows, arrow, self.pick(FAULTY_LABELS)),
            (self.arrows, arrow[::-1], "linear"),
        ]

    def text(self):
        lines = []
        for at, name in self.names.items():
            if at % 6 == 0:
                lines.append(f"car | COUNT = {self.settings['count']}" if at == REPEATED else f"group{at}")
            lines.append(f"  {name} | Marginal Distribution = {self.marginals[at]}")
            ends = zip("abc", ("-1, 0", "0, 1", f"1, {self.settings['top']}"), strict=True)
            lines += [f"    {label} | Value = [{values}]" for label, values in ends]
        lines += [f"{self.names[a]} -> {self.names[b]}: {label}" for (a, b), label in self.arrows.items() if label]
        lines.append(f"{self.names[REPEATED - 2]} -> car: linear, noise=0.5")
        return write_map(mindmap("\n".join(lines))).decode()


def numbers(model):
    return {
        (path, part): getattr(table, part)
        for path, table in model.network.tables.items()
        for part in ("conditional", "rows", "probabilities")
    }


def preview(model):
    drawn = Previews(model, (), "")
    return [drawn.cases(), *drawn.instances()]


def fresh_preview(model, monkeypatch):
    with monkeypatch.context() as patch:
        patch.setattr(previews, "RememberingSampler", Sampler)
        patch.setattr(previews, "remembered_values", value_cells)
        return preview(model)


def test_a_preview_follows_an_edit_through_a_table_that_stays_the_same(monkeypatch):
    for marginal in ("[99, 1]", "[1, 99]"):
        lines = [
            f"rain: no, yes | Marginal Distribution = {marginal}",
            "wet: no, yes",
            "rain -> wet: table [[9, 1], [1, 9]]",
        ]
        model = Model(mindmap("\n".join(lines))).check()
        assert preview(model) == fresh_preview(model, monkeypatch)


@pytest.mark.parametrize("seed", range(2))
def test_after_any_edits_what_is_shown_is_right_to_rounding_and_what_is_exact_to_the_bit(seed, monkeypatch):
    drawing, models, sound, inexact = Drawing(seed), Models(), [], 0
    for _ in range(20):
        text = drawing.text()
        shown, exact, cold = models.shown(text), models.exact(text), Model(parse_map(text))
        assert (shown.digest, shown.diagnostics) == (exact.digest, exact.diagnostics) == (cold.digest, cold.diagnostics)
        wanted = numbers(cold)
        assert {key: table.tobytes() for key, table in numbers(exact).items()} == {
            key: table.tobytes() for key, table in wanted.items()
        }
        assert list(numbers(shown)) == list(wanted)
        for key, table in numbers(shown).items():
            assert table.shape == wanted[key].shape
            assert (abs(table - wanted[key]) <= 1e-11 * wanted[key]).all(), key
            inexact += (table != wanted[key]).any()
        if cold.ok:
            assert preview(shown) == fresh_preview(cold, monkeypatch)
        sound.append("+" if cold.ok else "-")
        drawing.edit(cold.ok)
    assert inexact, "nothing was taken over, so this proves nothing"
    assert "-+" in "".join(sound), "no error came and went"


def test_the_work_ends_where_the_effect_of_an_edit_fades_even_after_an_error(monkeypatch):
    def saved(marginal):
        lines = outline(400).splitlines()
        lines[1] = lines[1].partition("=")[0] + f"= {marginal}"
        return write_map(mindmap("\n".join(lines))).decode()

    def count(owner, name):
        calls, function = [], getattr(owner, name)
        monkeypatch.setattr(owner, name, lambda *arguments: calls.append(name) or function(*arguments))
        return calls

    models, solved, multiplied = Models(), count(cache, "solve"), count(joints.Joints, "_joint_from_parts")
    assert models.shown(saved("[1, 9, 8, 7, 6]")).ok
    cold = len(solved), len(multiplied)
    assert not models.shown(saved("[1, 2]")).ok
    assert models.shown(saved("[20, 9, 8, 7, 6]")).ok
    assert 0 < len(solved) - cold[0] < cold[0] / 2
    assert 0 < len(multiplied) - cold[1] < cold[1] / 2
