"""A new map from a plain tree."""

from peon.mindmap.editor import MapEditor
from peon.mindmap.markup import escaped
from peon.mindmap.tree import MindMap

# A newer stamp, or anything ahead of it, makes Freeplane ask a question on opening.
_EMPTY = '<map version="freeplane 1.7.0">\n<node TEXT="" ID="{}" FOLDED="false"/>\n</map>\n'


def write_map(mindmap: MindMap) -> bytes:
    """The file of an unfolded map. Node IDs are kept, and must differ; clones become plain copies."""
    root = mindmap.root
    editor = MapEditor(_EMPTY.format(escaped(root.id)))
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
            link.update(dict.fromkeys(("STARTARROW", "ENDARROW"), "DEFAULT" if connector.heads else "NONE"))
        link.update({"STYLE_REF": connector.style or None})
    return editor.to_bytes()


def _number(text: str) -> float | str:
    if text.lstrip("-").isdecimal():
        return int(text)
    return float(text) if text[-1:].isdecimal() else text
