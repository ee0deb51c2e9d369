"""Writes a copy of a mind map with its results on the nodes, as the Freeplane add-on would write them.

The results are the probabilities, problems and sample cases that a compile gives. They appear as attributes, icons and
a part of each node's note and details.
"""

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

_DEFAULT_COLUMN = 60  # points; the width of an attribute column for which the map states none
_POINTS_PER_UNIT = {"pt": 1, "": 0.75, "px": 0.75, "in": 72, "mm": 72 / 25.4, "cm": 72 / 2.54}


def write_annotated(path: str | os.PathLike[str], out: str | os.PathLike[str], *, encoding: str | None = None) -> Model:
    """Compile a map, and write a copy that shows probabilities and problems on its nodes.

    A map with errors is written too, with each error on its node.

    Args:
        path: The Freeplane map (.mm) to compile.
        out: The file to write. It may be `path` itself.
        encoding: The map's text encoding, where it cannot be detected.

    Returns:
        The compiled model. Its `ok` is false if the map has errors.

    Raises:
        PeonError: The file is no readable map, or `out` cannot be written, or changed during the compile.

    Example:
        >>> peon.write_annotated("weather.mm", "annotated.mm").ok
        True
    """
    data = read_bytes(path)
    before = data if same_file(out, path) else present_bytes(out)
    model = Model(parse_file(path, data, encoding))
    write_atomically(out, annotated(data, model, encoding), expected=before)
    return model


def annotated(data: str | bytes, model: Model, encoding: str | None = None) -> bytes:
    """Return a map file's content with the results of `model`, which was compiled from it, in place of old ones."""
    editor = MapEditor(data, encoding)
    results = annotate(model).nodes
    for node in editor.mindmap.root.walk():
        if node.content_of is None:
            _write(editor, node, results.get(node.id, {"attributes": {}}))
    return editor.to_bytes()


def _write(editor: MapEditor, node: Node, results: NodeResults) -> None:
    """Bring one node's icon, result attributes, note and details up to date."""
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
    editor.set_result_details(node.id, results.get("details"))


def _widen(layout: Tag, column: str, points: int) -> None:
    """Widen a column of a node's attribute table to `points`, unless it is that wide already."""
    length = re.fullmatch(r"(\d+(?:\.\d+)?) ?([a-z]*)", layout.get(column) or "")
    present_width = float(length[1]) * _POINTS_PER_UNIT.get(length[2], 1) if length else _DEFAULT_COLUMN
    if present_width < points:
        layout.update({column: f"{points}.0 pt"})
