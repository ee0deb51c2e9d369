"""Writes a new Freeplane map file from a plain tree of nodes and connectors (arrows)."""

from peon.mindmap.editor import MapEditor
from peon.mindmap.markup import escaped
from peon.mindmap.tree import MindMap

# A newer version in the first tag, or anything ahead of that tag, makes Freeplane ask a question on opening.
_EMPTY_MAP = '<map version="freeplane 1.7.0">\n<node TEXT="" ID="{}" FOLDED="false"/>\n</map>\n'


def write_map(mindmap: MindMap) -> bytes:
    """Return the content of a map file with all nodes unfolded. Node IDs are kept, and must differ.

    Clones, the nodes that mirror another node, become plain copies.
    """
    root = mindmap.root
    editor = MapEditor(_EMPTY_MAP.format(escaped(root.id)))
    editor.set_text(root.id, root.text)
    for node in root.walk():
        for attribute in node.attributes:
            value = _number(attribute.text) if attribute.kind == "number" else attribute.text
            editor.add_attribute(node.id, attribute.name, value)
        for child in node.children:
            if editor.add_node(node.id, child.text, identifier=child.id) != child.id:
                raise ValueError(f"The node ID {child.id!r} is empty or used twice.")
            if node is root:
                editor.tag(child.id).update({"POSITION": "left" if child.left else "right"})
    for connector in mindmap.connectors:
        link = editor.link(editor.add_connector(connector.source, connector.target, connector.label))
        if connector.heads != 1:
            head = "DEFAULT" if connector.heads else "NONE"
            link.update({"STARTARROW": head, "ENDARROW": head})
        link.update({"STYLE_REF": connector.style or None})
    return editor.to_bytes()


def _number(text: str) -> float | str:
    """Convert an attribute's text to an int or a float. Text such as `NaN` or `Infinity` stays text."""
    if text.lstrip("-").isdecimal():
        return int(text)
    return float(text) if text[-1:].isdecimal() else text
