"""This module writes PEON's notation into a map: keywords such as COUNT on nodes, and tables as arrow labels."""

from collections.abc import Sequence

from peon.arrays import Floats
from peon.mindmap.editor import MapEditor
from peon.mindmap.tree import Node
from peon.model.ontology import Variable
from peon.notation import keywords
from peon.notation.numbers import written
from peon.notation.text import key, protected


def set_keyword(editor: MapEditor, node: Node, word: str, text: str | None) -> None:
    """Set the node's keyword attribute to `text`, or remove it if `text` is None.

    This replaces the keyword however it was spelled, and also where it was drawn as a leaf below the node.
    """
    for child in list(node.children):
        if (leaf := keywords.keyword_leaf(child.text)) and leaf[0] == word and not child.children:
            editor.remove_node(child.id)
            node.children.remove(child)
    editor.set_attribute(node.id, word, text, key=lambda name: keywords.keyword(name) or name)


def table_label(sources: Sequence[Variable], conditional: Floats) -> str:
    """Write a conditional table as the label of an arrow from the first source, at full precision.

    `conditional` has one axis for each source and a last one for the target. Each row gets a line of its own.
    """
    unique = len({key(source.name) for source in sources}) == len(sources)
    names = ", ".join(protected(source.name if unique else source.path) for source in sources)
    rows = ",\n".join(f"[{', '.join(map(written, row))}]" for row in conditional.reshape(-1, conditional.shape[-1]))
    heading = f"table({names})" if len(sources) > 1 else "table"
    return f"{heading} [{rows}]"
