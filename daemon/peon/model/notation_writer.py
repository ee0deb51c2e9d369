"""Writing the notation into a map."""

from collections.abc import Sequence

from peon.arrays import Floats
from peon.mindmap.editor import MapEditor
from peon.mindmap.tree import Node
from peon.model.ontology import Variable
from peon.notation import keywords
from peon.notation.numbers import written
from peon.notation.text import key, protected


def set_keyword(editor: MapEditor, node: Node, word: str, text: str | None) -> None:
    """Set or remove a keyword, however it was spelled, and also where it is drawn as a leaf."""
    for child in list(node.children):
        if (leaf := keywords.keyword_leaf(child.text)) and leaf[0] == word and not child.children:
            editor.remove_node(child.id)
            node.children.remove(child)
    editor.set_attribute(node.id, word, text, key=lambda name: keywords.keyword(name) or name)


def table_label(sources: Sequence[Variable], conditional: Floats) -> str:
    """The label of an arrow from the first source, at full precision and with a line for each row."""
    unique = len({key(source.name) for source in sources}) == len(sources)
    names = ", ".join(protected(source.name if unique else source.path) for source in sources)
    rows = ",\n".join(f"[{', '.join(map(written, row))}]" for row in conditional.reshape(-1, conditional.shape[-1]))
    return f"table{f'({names})' if sources[1:] else ''} [{rows}]"
