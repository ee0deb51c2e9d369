"""What is past a limit is refused by name, in a real process with 2 GB. tests/soak has the longer runs."""

import os
import re
import select
import socket
import sys

import pytest

from peon import limits
from peon.annotation import heat_maps
from peon.annotation.annotations import annotate
from peon.cli.main import main
from tests.models import compiled
from tests.soak.capped import capped
from tests.soak.extremes import PAST, classes, drawn, raw
from tests.soak.inside import runs
from tests.tools import TOP

linux = pytest.mark.skipif(sys.platform != "linux", reason="needs a cap on memory")


def test_the_page_states_every_limit():
    rows = re.findall(
        r"^\| `(\w+)` \| ([\d,]+) \|", (TOP / "docs/reference/limits.md").read_text(encoding="utf-8"), re.M
    )
    stated = sorted((name, int(value.replace(",", ""))) for name, value in rows)
    assert stated == sorted((name, value) for name, value in vars(limits).items() if name.isupper())


@linux
@pytest.mark.parametrize("name", PAST)
def test_a_map_past_a_limit_is_refused(tmp_path, name):
    make, pattern = PAST[name]
    (path := tmp_path / "map.mm").write_bytes(make())
    run = capped("compile", path, most_seconds=60)
    assert run.status in (1, 2)
    assert re.search(pattern, run.ending[-3000:]), run.ending[-500:]


@linux
def test_a_map_at_a_limit_works(tmp_path):
    assert [run.status for _, run in runs("depth", tmp_path)] == [0, 0, 0]


@pytest.mark.parametrize(("limit", "cells"), [("ARROW_CELLS", 3 * 24), ("NETWORK_CELLS", 2 + 3 + 24)])
def test_the_cells_are_counted_as_the_page_says(monkeypatch, limit, cells):
    rules = "; ".join(["a_0 => not c_0"] * 8)
    outline = "\n".join([classes("a", 2), classes("b", 3), classes("c", 4), f"a -> c: {rules}", "b -> c: linear"])
    monkeypatch.setattr(limits, limit, cells)
    assert compiled(outline).ok
    monkeypatch.setattr(limits, limit, cells - 1)
    assert [(found.code, found.path) for found in compiled(outline).diagnostics] == [("limit", "c")]


def test_an_answer_too_long_to_print_is_refused(tmp_path, capsys):
    (path := tmp_path / "map.mm").write_bytes(drawn(classes("a", 1001), classes("b", 1000)))
    assert main(["query", str(path), "a", "b"]) != 0
    assert "a and b has 1,001,000 cells" in capsys.readouterr().err


@linux
@pytest.mark.parametrize(
    ("doctype", "refused"),
    [
        ('[<!ENTITY a "ha"><!ENTITY x "&a;&a;">]', True),
        ('[<!ENTITY x SYSTEM "{place}">]', True),
        ('[<!ENTITY % p SYSTEM "{place}">%p;]', True),
        ('SYSTEM "{place}"', False),
    ],
)
def test_entities_are_never_expanded_or_fetched(tmp_path, capsys, doctype, refused):
    """Whoever opens the pipe waits for ever, and whoever calls the listener is seen."""
    os.mkfifo(pipe := tmp_path / "pipe")
    with socket.create_server(("127.0.0.1", 0)) as listener:
        for place in (pipe.as_uri(), f"http://127.0.0.1:{listener.getsockname()[1]}/x"):
            declared, used = doctype.format(place=place), "&x;" * refused
            include = f'<include xmlns="http://www.w3.org/2001/XInclude" href="{place}"/>'
            body = raw(f'<node TEXT="a">{used}{include}<node TEXT="x"/><node TEXT="y"/></node>')
            (path := tmp_path / "map.mm").write_bytes(f"<!DOCTYPE map {declared}>".encode() + body)
            assert (main(["compile", str(path)]) != 0) == refused
            assert ("XML entity" in capsys.readouterr().err) == refused
            (network := tmp_path / "net.bifxml").write_text(f"<!DOCTYPE BIF {declared}><BIF>&x;</BIF>")
            assert main(["import", str(network), "-o", str(tmp_path / "new.mm")]) != 0
            assert "don't expand" in capsys.readouterr().err
        assert not select.select([listener], [], [], 0)[0]


def test_the_heat_maps_that_are_kept_are_bounded_by_their_size(monkeypatch):
    monkeypatch.setattr(heat_maps, "_MOST_CHARACTERS", 40_000)  # room for one or two of these six
    for size in range(10, 16):
        annotate(compiled("\n".join([classes("a", size), classes("b", size), "a -> b: linear, noise=0.5"])))
    assert 0 < sum(map(len, heat_maps._kept.values())) <= 40_000
