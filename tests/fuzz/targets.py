"""What is fuzzed. Each target takes any bytes, and must return or refuse with a message.

Every module here that is named *_targets.py adds its `TARGETS`, a dictionary of such functions by name. Its
`seeds(name)` lists sound inputs, of which the first must not be refused.
"""

import importlib
import json
from functools import cache
from pathlib import Path

import numpy as np

from peon.annotation import marks
from peon.annotation.annotated_map import annotated
from peon.compiled import Model
from peon.data import read_data
from peon.errors import PeonError
from peon.mindmap.editor import MapEditor
from peon.mindmap.reader import parse_map
from peon.mindmap.tree import Attribute
from peon.mindmap.writer import write_map
from peon.notation.faults import Fault
from peon.protocol.frames import _signature, seal, unseal
from peon.service.handlers import Handlers
from peon.service.server import Server
from tests import models
from tests.fuzz.folder import scratch
from tests.notation import test_any_text
from tests.service.helpers import SAMPLES

TESTS = Path(__file__).parents[1]
OUTLINE = """
    weather
      season: winter, summer
      wind | Marginal Distribution = weibull(2, 6)
        calm | Value = [0, 5] m/s
        storm | Value = [5, inf) m/s
    car | COUNT = [0, 2]
      colour: red, blue
    season -> wind: linear, noise=0.5
"""
ENDINGS = (".csv", ".jsonl", ".json")
CSV = "season,wind,car:count,car[0]/colour,n,failed\nwinter,calm,1,red,2,yes\nsummer,7.5,0,,1,no\n"
_KEY = b"key"


def mindmap(data):
    """Repair and reading. What can be read is also written back, and only what was added is new."""
    parse_map(data, skipping=marks.NOTE)
    editor = MapEditor(data)
    nodes = [(node.text, node.attributes) for node in editor.mindmap.root.walk()]
    for node in editor.mindmap.root.walk():
        editor.set_attribute(node.id, "added by a test", "ü")
        editor.set_note_section(node.id, marks.NOTE, "<p>ü</p>")
    again = _never_refused(parse_map, editor.to_bytes())
    assert [(node.text, node.attributes[:-1]) for node in again.root.walk()] == nodes


def notation(data):
    """Every reader of the notation."""
    test_any_text.check(data.decode(errors="replace"))


def model(data):
    """The notation in its place, through to the results in the map. The text's parts are separated by `|`."""
    drawn = models.mindmap(OUTLINE)
    nodes = {node.text: node for node in drawn.root.walk()}
    parts = data.decode(errors="replace").split("|")
    for name, text in zip(("wind", "calm", "storm"), parts, strict=False):
        nodes[name].attributes = [Attribute(nodes[name].attributes[0].name, text)]
    for name, text in zip(("winter", "season"), parts[4:], strict=False):
        nodes[name].text = text
    saved = write_map(drawn)
    editor = MapEditor(saved)
    editor.set_label(editor.mindmap.connectors[0], "".join(parts[3:4]))
    compiled = Model(parse_map(editor.to_bytes()))
    for variable in compiled.variables.values():
        assert min(variable.probabilities) >= 0 and np.isclose(sum(variable.probabilities), 1)
    assert Model(_never_refused(parse_map, annotated(editor.to_bytes(), compiled))).digest == compiled.digest


def table(data):
    """A data file, read to its end. The first byte chooses the format, and whether rows have a count."""
    choice = sum(data[:1])
    path = Path(scratch().name, "data" + ENDINGS[choice % 3])
    path.write_bytes(data[1:])
    found = read_data(_model(), path, count="n" if choice % 6 > 2 else None, optional=["failed"])
    assert all(str(problem) for problem in found.problems)


def protocol(data):
    """A rightly signed request, through its handler. It gets only scratch files, and opens no browser."""
    assert unseal(_KEY, [data[:64], data[64:]]) is None
    request, server = unseal(_KEY, [_signature(_KEY, data), data]), _server()
    if request is None or server._objection(request):
        return
    folder = Path(scratch().name)
    (folder / "results.csv").write_text(CSV)
    ending = {"fit": ".mm", "sample": ".csv"}.get(request["type"], ".html")
    for part in (request, request.get("evaluate"), request.get("conform")):
        if isinstance(part, dict):
            part |= {"data": str(folder / "results.csv"), "file": str(folder / f"out{ending}"), "open": False}
    if type(request.get("cases")) is int:
        request["cases"] = min(request["cases"], 3)
    seal(_KEY, server._handlers[request["type"]].answer(request))


TARGETS = {target.__name__: target for target in (mindmap, notation, model, table, protocol)}
_MODULES = [
    importlib.import_module(f"tests.fuzz.{path.stem}") for path in sorted(Path(__file__).parent.glob("*_targets.py"))
]
TARGETS |= {name: target for module in _MODULES for name, target in module.TARGETS.items()}


def outcome(name, data):
    """The refusal's message, or None for a result. Anything that this raises is a finding."""
    try:
        return TARGETS[name](data)
    except (PeonError, Fault) as refusal:
        assert str(refusal).strip()
        return str(refusal)


def seeds(name):
    """Sound inputs to start from."""
    for module in _MODULES:
        if name in module.TARGETS:
            return module.seeds(name)
    if name == "mindmap":
        small = (
            b'<?xml version="1.0" encoding="latin1"?><!DOCTYPE map [<!ENTITY nbsp "&#160;">]><map><!-- c -->'
            b'<node ID="a" TEXT="&nbsp;&#xd83d;&#xde00;"><hook><properties .a="1"/></hook><node TREE_ID="a"/>'
            b'<richcontent TYPE="NOTE"><text><![CDATA[x]]></text></richcontent></node></map>'
        )
        return [small, *(path.read_bytes() for path in sorted((TESTS / "mindmap/saved").glob("*.mm")))]
    if name == "notation":
        return [text.encode() for text in test_any_text.SOUND]
    if name == "model":
        marginals = ("[1, 3]", "normal(3, 2)", "uniform(0, 24)", "gamma(2, 1)", "poisson(3)", "lognormal(1, 1)")
        labels = ("-linear, correlation=0.2", "winter => calm", "cost: abs(x - y), beta=2", "table [[1, 2], [2, 1]]")
        return [f"{one}|[0, 5] m/s|[18, 90] km/h|{label}|winter".encode() for one in marginals for label in labels]
    if name == "table":
        return _tables()
    xml = write_map(models.mindmap(OUTLINE)).decode()
    return [json.dumps(body | {"xml": xml} if "xml" in body else body).encode() for body in _requests()]


def _requests():
    bodies = (json.loads(message["body"]) for message in SAMPLES["messages"])
    return [body for body in bodies if body["type"] in _server()._handlers]


def _tables():
    row = {"season": "winter", "wind": 3.5, "n": 2, "car": [{"colour": "red"}]}
    car = {"category": "car", "attributes": {"colour": "red"}}
    bdd = [{"name": "a", "videoName": "v", "attributes": {"season": "winter", "n": 1}, "labels": [car]}]
    text = {"text": [{"name": "colour", "val": "red"}]}
    spans = [{"frame_start": 0, "frame_end": 1}]
    openlabel = {
        "frames": {"0": {"frame_properties": {"wind": 2, "n": 1}}, "1": {"objects": {"1": {"object_data": text}}}},
        "objects": {"1": {"type": "car", "frame_intervals": spans, "object_data": text}},
        "tags": {"1": {"type": "winter"}},
    }
    files = [
        (0, CSV.encode()),
        (0, ("title\r\n" + CSV.replace(",", ";").replace("7.5", '"7,5 m/s"')).encode("utf-16")),
        (0, ("sep=|\n" + CSV.replace(",", "|").replace("red", "röd")).encode("cp1252")),
        (1, json.dumps(row).encode()),
        (1, (json.dumps(row) + "\n" + json.dumps(row | {"wind": "calm", "car": []})).encode()),
        (2, json.dumps(bdd).encode()),
        (2, json.dumps({"openlabel": openlabel}).encode()),
    ]
    return [bytes([ord("0") + choice + counted]) + data for choice, data in files for counted in (0, 3)]


def _never_refused(read, data):
    try:
        return read(data)
    except PeonError as error:
        raise AssertionError(f"PEON cannot read what it wrote: {error}") from error


@cache
def _model():
    return models.model(OUTLINE)


@cache
def _server():
    """It is never started."""
    return Server(Handlers().table())
