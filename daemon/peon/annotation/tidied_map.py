"""Applies the Tidy command to a map's file, without Freeplane.

Tidy gives each node and arrow a look: a dictionary of colours, widths and gaps. This file writes looks as XML.
"""

from collections.abc import Callable
from typing import Any

from peon.annotation.layout import tidy
from peon.annotation.looks import Look
from peon.mindmap.editor import MapEditor
from peon.mindmap.markup import Tag


def _points(length: float) -> str:
    return f"{length:.1f} pt"


def _flag(value: bool) -> str:
    return str(value).lower()


def _pixels(point: list[int]) -> str:
    """Write the offset of an arrow's bend in pixels, as Freeplane 1.7 keeps it. This is right at 96 dpi."""
    return "".join(f"{round(length * 96 / 72)};" for length in point)


# A look's key -> the child element that holds it (or the element itself), its XML attribute, and its spelling.
_Spellings = dict[str, tuple[str, str, Callable[[Any], str | None]]]
_NODE: _Spellings = {
    "color": ("", "COLOR", str),
    "background": ("", "BACKGROUND_COLOR", str),
    "shape": ("", "STYLE", str),
    "min_width": ("", "MIN_WIDTH", _points),
    "max_width": ("", "MAX_WIDTH", _points),
    "hgap": ("", "HGAP_QUANTITY", _points),
    "vgap": ("", "VGAP_QUANTITY", _points),
    "left": ("", "POSITION", lambda left: "left" if left else "right"),
    "folded": ("", "FOLDED", _flag),
    "font_size": ("font", "SIZE", str),
    "bold": ("font", "BOLD", _flag),
    "italic": ("font", "ITALIC", _flag),
    "edge_color": ("edge", "COLOR", str),
    "edge_style": ("edge", "STYLE", str),
    "name_width": ("attribute_layout", "NAME_WIDTH", _points),
    "value_width": ("attribute_layout", "VALUE_WIDTH", _points),
}
_CONNECTOR: _Spellings = {
    "shape": ("", "SHAPE", str),
    "color": ("", "COLOR", str),
    "width": ("", "WIDTH", str),
    "dash": ("", "DASH", lambda dash: " ".join(map(str, dash)) or None),
    "font_size": ("", "FONT_SIZE", str),
    "start_inclination": ("", "STARTINCLINATION", _pixels),
    "end_inclination": ("", "ENDINCLINATION", _pixels),
}
_OUTDATED = {"hgap": "HGAP", "vgap": "VGAP", "min_width": "MIN_WIDTH_QUANTITY", "max_width": "MAX_WIDTH_QUANTITY"}
"""Other spellings, which would compete with ours."""


def tidied(data: str | bytes, encoding: str | None = None) -> bytes:
    """Return a map file's content with the looks that the add-on's Tidy gives."""
    editor = MapEditor(data, encoding)
    reply = tidy(editor.mindmap)
    for node, look in reply["nodes"].items():
        editor.tag(node).update({_OUTDATED[key]: None for key in _OUTDATED if key in look})
        _apply(editor.tag(node), look, _NODE)
    saved = (connector for connector in editor.mindmap.connectors if not connector.cloned)
    for connector, look in zip(saved, reply["connectors"], strict=True):
        _apply(editor.link(connector), look, _CONNECTOR)
        if editor.link(connector).get("MIDDLE_LABEL") == connector.label:
            editor.link(connector).update({"MIDDLE_LABEL": look["label"]})
    editor.show_attributes(reply["attributes"])
    return editor.to_bytes()


def _apply(tag: Tag, look: Look, spellings: _Spellings) -> None:
    """Write a look into the XML element of a node or an arrow."""
    for key, (child, name, spell) in spellings.items():
        if key in look:
            (tag.child(child) if child else tag).update({name: spell(look[key])})
