"""A large model's heat maps are left out of a compile, and come on request as a small model would show them."""

import pytest

from peon.annotation import heat_maps
from peon.errors import InputError
from peon.mindmap.writer import write_map
from peon.service.handlers import Handlers
from tests.benchmarks.networks import outline
from tests.models import mindmap


def ask(kind, xml, **more):
    return Handlers().table()[kind].answer({"map": "a", "xml": xml, **more})


def with_heat_maps(nodes):
    return {node: results["note"] for node, results in nodes.items() if "Each row adds up" in results.get("note", "")}


def test_a_large_model_gives_on_request_what_it_leaves_out(monkeypatch):
    tree = mindmap(outline(100))
    xml = write_map(tree).decode()
    lean = ask("compile", xml)["nodes"]
    assert not with_heat_maps(lean)
    assert "peon query gives every table" in lean[tree.root.id]["note"]
    with monkeypatch.context() as roomy:
        roomy.setattr(heat_maps, "_MOST_CELLS_IN_A_MAP", 10**9)
        whole = with_heat_maps(ask("compile", xml)["nodes"])
    assert len(whole) == 99
    wanted = list(whole)[40]
    reply = ask("heat_maps", xml, nodes=[wanted, tree.root.id, "ID_none"])
    assert reply == {"offered": list(whole), "notes": {wanted: whole[wanted]}}


def test_a_small_model_keeps_its_heat_maps_and_offers_none():
    xml = write_map(mindmap(outline(10))).decode()
    kept = with_heat_maps(ask("compile", xml)["nodes"])
    assert len(kept) == 9
    assert ask("heat_maps", xml, nodes=list(kept)) == {"offered": [], "notes": {}}
    with pytest.raises(InputError, match="node IDs"):
        ask("heat_maps", xml, nodes=[[]])
