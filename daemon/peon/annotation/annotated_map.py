"""A copy of a map with its results on the nodes, as the add-on would write them."""

import os
import re

from peon.annotation import marks
from peon.annotation.annotations import NodeResults, annotate
from peon.annotation.looks import column_width
from peon.compiled import Model
from peon.mindmap.editor import MapEditor
from peon.mindmap.files import present_bytes, read_bytes, same_file, write_atomically
from peon.mindmap.markup import Tag
from peon.mindmap.reader import parse_file
from peon.mindmap.tree import Node

_DEFAULT_COLUMN = 60
_POINTS = {"pt": 1, "": 0.75, "px": 0.75, "in": 72, "mm": 72 / 25.4, "cm": 72 / 2.54}


def write_annotated(path: str | os.PathLike[str], out: str | os.PathLike[str], *, encoding: str | None = None) -> Model:
    """Compile a map, whatever its faults, and write it to `out` with its results. Returns the model."""
    data = read_bytes(path)
    before = data if same_file(out, path) else present_bytes(out)
    model = Model(parse_file(path, data, encoding))
    write_atomically(out, annotated(data, model, encoding), expected=before)
    return model


def annotated(data: str | bytes, model: Model, encoding: str | None = None) -> bytes:
    """A map's content with the results of `model`, which was compiled from it. Those that no longer hold are gone."""
    editor = MapEditor(data, encoding)
    results = annotate(model).nodes
    for node in editor.mindmap.root.walk():
        if node.content_of is None:
            _write(editor, node, results.get(node.id, {"attributes": {}}))
    return editor.to_bytes()


def _write(editor: MapEditor, node: Node, results: NodeResults) -> None:
    old, new = {row.name for row in node.attributes}, results["attributes"]
    old_icon = marks.icon_for(old)
    if old_icon != results.get("icon"):
        if old_icon:
            editor.remove_icon(node.id, marks.ICONS[old_icon])
        if "icon" in results:
            editor.add_icon(node.id, marks.ICONS[results["icon"]])
    for name in (marks.MODEL, *marks.RESULTS):
        if name in new or name in old:
            editor.set_attribute(node.id, name, new.get(name))
    if new:
        layout = editor.tag(node.id).child("attribute_layout")
        _widen(layout, "NAME_WIDTH", max(map(column_width, new)))
        _widen(layout, "VALUE_WIDTH", max(map(column_width, new.values())))
    editor.set_note_section(node.id, marks.NOTE, results.get("note"))


def _widen(layout: Tag, column: str, points: int) -> None:
    found = re.fullmatch(r"(\d+(?:\.\d+)?) ?([a-z]*)", layout.get(column) or "")
    if (float(found[1]) * _POINTS.get(found[2], 1) if found else _DEFAULT_COLUMN) < points:
        layout.update({column: f"{points}.0 pt"})
