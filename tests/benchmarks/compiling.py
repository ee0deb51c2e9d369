"""Compiling: how a cold compile grows with the map, and what is left of it after one edit."""

import gc
import itertools
import re
import statistics
import time
import tracemalloc

from peon.annotation.annotated_map import annotated
from peon.annotation.marks import NOTE
from peon.compiled import Model, warm_up
from peon.mindmap.reader import parse_map
from peon.mindmap.tree import MindMap
from peon.mindmap.writer import write_map
from peon.model.marginals import declare
from peon.notation.labels import read_label
from peon.notation.text import key
from peon.resources import EXAMPLES
from peon.service.handlers import Handlers
from peon.service.models import Models
from tests.benchmarks.figures import Figure
from tests.benchmarks.networks import outline
from tests.models import mindmap

SIZES = (100, 1_000, 10_000)
LINEAR = 1.5


def alike(at):
    """Return a classification whose marginal is no more skewed in a large model than in a small one: the easy input."""
    return f"v{at}: a, b, c | Marginal Distribution = [{at % 97 + 1}, {at % 89 + 50}, {at % 83 + 90}]"


def skewed(at):
    """Return a classification whose first class gains weight with its position in the model: the harder input."""
    return f"v{at}: a, b, c | Marginal Distribution = [{at + 1}, {at % 7 + 50}, 90]"


def chain(size, variable):
    return "\n".join(
        [*map(variable, range(size)), *(f"v{at - 1} -> v{at}: linear, noise=0.5" for at in range(1, size))]
    )


def star(size, variable):
    return "\n".join([*map(variable, range(size)), *(f"v0 -> v{at}: linear, noise=0.5" for at in range(1, size))])


def templates(size):
    """Templates of two classifications and an arrow, each used five times."""
    nodes, arrows = [], []
    for at in range(size // 10):
        nodes += [f"t{at}", f"  {alike(2 * at)}", f"  {alike(2 * at + 1)}"]
        nodes += [f"e{at}_{user}" for user in range(5)]
        arrows += [
            f"v{2 * at} -> v{2 * at + 1}: linear, noise=0",
            *(f"e{at}_{user} -> t{at}: PROPERTIES" for user in range(5)),
        ]
    return "\n".join(nodes + arrows)


def cold(drawn):
    """From a map's text, or from its tree."""
    for remembering in (declare, read_label, key):
        remembering.cache_clear()
    return Model(drawn if isinstance(drawn, MindMap) else parse_map(drawn, skipping=NOTE)).check()


def seconds(call, *arguments):
    gc.collect()
    start = time.process_time()
    call(*arguments)
    return time.process_time() - start


def peak(drawn):
    tracemalloc.start()
    try:
        cold(drawn)
        return tracemalloc.get_traced_memory()[1]
    finally:
        tracemalloc.stop()


def growth(what, amounts, unit):
    """Score each size against the one before it. The smallest run is no yardstick: fixed costs inflate it."""
    each = [amount / size for amount, size in zip(amounts, SIZES, strict=True)]
    steps = [larger / smaller for smaller, larger in itertools.pairwise(each)]
    measured = ", ".join(f"{amount:.3g}" for amount in amounts)
    return Figure(
        f"Cold compile of {SIZES[0]:,}, {SIZES[1]:,} and {SIZES[2]:,} classifications: {what}",
        f"linear: for each, at most {LINEAR} times as much as at the size before",
        f"{measured} {unit} ({', then '.join(f'{step:.2f}' for step in steps)} times)",
        max(steps) <= LINEAR,
    )


def edited(text, at, turn):
    """With another marginal on one variable."""
    changed, count = re.subn(rf'(?s)(TEXT="v{at}".*?NAME="Marginal Distribution" VALUE="\[)', rf"\g<1>{turn}", text)
    assert count == 1
    return changed


def recompiles():
    bare = write_map(mindmap(outline(1_000)))
    text = annotated(bare, cold(bare)).decode()
    whole = min(seconds(cold, text) for _ in range(2))
    models = Models()
    for place, at in (("start", 0), ("middle", 500), ("end", 999)):
        times = []
        for turn in (1, 2):
            # A new comment makes it a new text, so that this is the compile before the edit.
            models.shown(f"{text}<!-- {at} {turn} -->").check()
            times.append(seconds(models.shown, edited(text, at, turn)))
        yield Figure(
            f"Recompile of 1,000 classifications with their results, after an edit at the {place}",
            "a tenth of the cold compile",
            f"{min(times) / whole:.2f} ({min(times) * 1000:.0f} ms of {whole * 1000:.0f} ms)",
            min(times) <= whole / 10,
        )


def request(name, target, bare, node, distributions):
    """The daemon's share of the saves of `save_latency`."""
    text, answer = annotated(bare, cold(bare)).decode(), Handlers().table()["compile"].answer
    times, reply = [], answer({"map": name, "xml": text})
    for distribution in distributions:
        place = rf'(?s)(TEXT="{node}".*?NAME="Marginal Distribution" VALUE=")[^"]*'
        xml = re.sub(place, rf"\g<1>{distribution}", text, count=1)
        start = time.process_time()
        reply = answer({"map": name, "xml": xml, "since": reply["edition"], "moves": True})
        times.append(1000 * (time.process_time() - start))
        assert reply["ok"]
        assert reply["nodes"]
    middle = statistics.median(times)
    return Figure(f"The daemon's answer to a save, {name}", f"{target} ms", f"{middle:.0f} ms", middle <= target)


def figures():
    warm_up()
    cold(write_map(mindmap(outline(20))))
    yield from recompiles()
    railway, mesh = (EXAMPLES / "railway.mm").read_text(encoding="utf-8"), write_map(mindmap(outline(1_000)))
    yield request("railway", 35, railway, "temperature", [f"normal(mean={11 + at}, sd=8)" for at in range(7)])
    yield request("6,000 nodes", 300, mesh, "v0", [f"[{10 + at}, 9, 8, 7, 6]" for at in range(7)])
    times = [seconds(cold, write_map(mindmap(outline(size)))) for size in SIZES]
    yield growth("time, a mesh from its text", times, "s")
    for shape, variable in itertools.product((chain, star), (alike, skewed)):
        times = [seconds(cold, mindmap(shape(size, variable))) for size in SIZES]
        yield growth(f"time, a {shape.__name__}, marginals {variable.__name__}", times, "s")
    yield growth("time, templates", [seconds(cold, mindmap(templates(size))) for size in SIZES], "s")
    yield growth("memory, templates", [peak(mindmap(templates(size))) / 1e6 for size in SIZES], "MB")
