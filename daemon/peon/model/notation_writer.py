"""This module writes PEON's notation into a map: keywords such as COUNT on nodes, and tables and rules as labels."""

import re
from collections.abc import Mapping, Sequence

from peon.arrays import Floats
from peon.mindmap.editor import MapEditor
from peon.mindmap.tree import Node
from peon.model.ontology import Variable
from peon.notation import keywords
from peon.notation.numbers import written
from peon.notation.text import key, matches, protected

_ODD = re.compile(r"""[,;{}'"]""")
"""A class whose name has one of these needs quotes, even inside braces."""


def set_keyword(editor: MapEditor, node: Node, word: str, text: str | None) -> None:
    """Set the node's keyword attribute to `text`, or remove it if `text` is None.

    This replaces the keyword however it was spelled, and also where it was drawn as a leaf below the node.
    """
    for child in list(node.children):
        if (leaf := keywords.keyword_leaf(child.text)) and leaf[0] == word and not child.children:
            editor.remove_node(child.id)
            node.children.remove(child)
    editor.set_attribute(node.id, word, text, key=lambda name: keywords.keyword(name) or name)


def rule_label(given: Mapping[Variable, int], target: Variable, index: int, share: float) -> str:
    """Write the rule that, given these classes of some sources, the target's class `index` has this share."""

    def term(variable: Variable, position: int) -> str:
        """Write one class in braces, behind its variable if another one has a class of that name."""
        name = variable.classes[position]
        others = [other for other in (*target.sources, target) if other is not variable]
        owner = variable.path if any(key(other.name) == key(variable.name) for other in others) else variable.name
        shared = any(matches(name, other.classes) for other in others)
        return f"{protected(owner) + '=' if shared else ''}{{{protected(name) if _ODD.search(name) else name}}}"

    left = " and ".join(term(source, position) for source, position in given.items())
    return f"{left} => {term(target, index)}, {100 * share:.6g}%"


def table_label(sources: Sequence[Variable], conditional: Floats) -> str:
    """Write a conditional table as the label of an arrow from the first source, at full precision.

    `conditional` has one axis for each source and a last one for the target. Each row gets a line of its own.
    """
    unique = len({key(source.name) for source in sources}) == len(sources)
    names = ", ".join(protected(source.name if unique else source.path) for source in sources)
    rows = ",\n".join(f"[{', '.join(map(written, row))}]" for row in conditional.reshape(-1, conditional.shape[-1]))
    heading = f"table({names})" if len(sources) > 1 else "table"
    return f"{heading} [{rows}]"
