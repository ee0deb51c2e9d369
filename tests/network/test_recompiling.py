"""A compile with a cache, of a map that holds results, gives bit for bit what a cold compile of the bare map gives."""

from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest

from peon.annotation.annotated_map import annotated
from peon.annotation.marks import NOTE
from peon.compiled import Model
from peon.errors import InputError
from peon.mindmap.reader import parse_map
from peon.mindmap.writer import write_map
from peon.network import builder as building
from peon.network.cache import CompileCache
from tests.models import mindmap, model

LABELS = ("linear", "-linear, noise=0.5", "linear, noise=0.8", "c0 => c1", "[1, 0, 2]", "linear, correlation=0.3")
SIZE = 8


def edits(seed, turns):
    """Maps that each differ from the last in a marginal, a class, a count or an arrow. Some have errors."""
    rng = np.random.default_rng(seed)
    weights = [[1, 2, 3] for _ in range(SIZE)]
    arrows = {(max(at - back, 0), at): LABELS[back] for at in range(1, SIZE) for back in (1, 2)}
    count = "1..2"
    for _ in range(turns):
        source, target = sorted(rng.choice(SIZE, 2, replace=False).tolist())
        match rng.integers(5):
            case 0 | 1:
                weights[source] = rng.integers(1, 9, rng.choice([2, 3, 3, 3])).tolist()
            case 2:
                arrows[source, target] = rng.choice(LABELS)
            case 3:
                del arrows[list(arrows)[rng.integers(len(arrows))]]
            case 4:
                count = f"{rng.integers(2)}..{rng.integers(2, 4)}"
        lines = [
            f"v{at}: {', '.join(f'c{c}' for c in range(len(shares)))} | Marginal Distribution = {shares}"
            for at, shares in enumerate(weights)
        ]
        lines[-2:] = [f"thing | COUNT = {count}", *(f"  {line}" for line in lines[-2:])]
        lines += ["v0 -> thing: linear, noise=0.4", *(f"v{a} -> v{b}: {label}" for (a, b), label in arrows.items())]
        yield write_map(mindmap("\n".join(lines)))


def content(compiled):
    tables = {
        path: (table.parents, table.conditional.tobytes(), table.rows.tobytes(), table.probabilities.tobytes())
        for path, table in compiled.network.tables.items()
    }
    return compiled.digest, compiled.diagnostics, tables


@pytest.mark.parametrize(("seed", "capacity"), [(0, 2**20), (1, 2**20), (2, 4_000)])
def test_recompiles_equal_cold_compiles(seed, capacity):
    cache = CompileCache(capacity)
    shown = 0
    for bare in edits(seed, 12):
        cold = Model(parse_map(bare))
        text = annotated(bare, cold)
        shown += b"<table" in text
        assert content(Model(parse_map(text, skipping=NOTE), cache)) == content(cold)
    assert shown > 6


def test_threads_share_a_cache_that_stays_within_its_capacity():
    cache, maps = CompileCache(5_000), list(edits(3, 8))
    with ThreadPoolExecutor(4) as pool:
        found = list(pool.map(lambda text: content(Model(parse_map(text), cache)), maps * 2))
    assert found == [content(Model(parse_map(text))) for text in maps] * 2
    assert 0 < len(cache._solutions) <= 5_000 // 700


def test_roots_that_share_a_bit_change_no_probability(monkeypatch):
    outline = """
        a: x, y | Marginal Distribution = [1, 3]
        b: x, y | Marginal Distribution = [2, 3]
        thing | COUNT = 0..2
          c: x, y, z
        a -> c: linear, noise=0.5
        b -> c: -linear, noise=0.3
    """
    apart = model(outline).probabilities(given={"a": "x"})
    monkeypatch.setattr(building, "_ROOT_BITS", 1)
    for path, shares in model(outline).probabilities(given={"a": "x"}).items():
        assert shares == pytest.approx(apart[path], abs=1e-12)


FIRST, LAST = f"<p>{NOTE.first}</p>", f"<p>\n  {NOTE.last}\n</p>"


def noted(body):
    note = f'<richcontent TYPE="NOTE"><html><body>{body}</body></html></richcontent>'
    return f'<map><node TEXT="a">{note}<node TEXT="b"/></node></map>'


def test_skipping_drops_the_results_alone():
    [note] = parse_map(noted(f"<p>mine</p>{FIRST}<p>ours</p>{LAST}<p>too</p>"), skipping=NOTE).root.notes
    assert f"<p>mine</p>{FIRST}{LAST}<p>too</p>" in note


@pytest.mark.parametrize(
    "body",
    [
        f"{FIRST}<p>mine</p>",
        f"{FIRST}<p>mine</p>{FIRST}{LAST}",
        f"<div>{FIRST}</div>{LAST}",
        f"<!-- <b> -->{LAST}<p>mine</p>{FIRST}",
    ],
)
def test_skipping_leaves_doubtful_notes(body):
    assert parse_map(noted(body), skipping=NOTE).root.notes == parse_map(noted(body)).root.notes


def test_skipping_keeps_the_line_of_a_fault():
    with pytest.raises(InputError, match="Line 6 "):
        parse_map(noted(f"{FIRST}\n\n\n{LAST}<p>"), skipping=NOTE)
