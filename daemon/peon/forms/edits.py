"""The changes that a dialog proposes. The daemon tries them on a copy of the map, and the add-on makes them."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Literal

from peon.mindmap.tree import Attribute, Connector, MindMap, Node
from peon.notation.keywords import keyword, keyword_leaf
from peon.notation.text import key


@dataclass(frozen=True)
class Edit:
    """One change at a node.

    - set: its attribute `name` gets the text. An empty text removes the attribute.
    - arrow: its arrow to the node `name` gets the text as its label. An empty text removes the arrow.
    - add: it gets a child with the text. Later edits call that child `name`.
    - rename: it gets the text as its label.
    - remove: it is deleted.
    """

    action: Literal["set", "arrow", "add", "rename", "remove"]
    node: str
    name: str = ""
    text: str = ""


def keyword_text(node: Node, word: str) -> str:
    """Return what a node says for a keyword, as an attribute or as a leaf such as `COUNT = 3`, or else nothing."""
    for row in node.attributes:
        if keyword(row.name) == word:
            return row.typed
    return next((text for _, text in _leaves(node, word)), "")


def keyword_edits(node: Node, word: str, text: str) -> list[Edit]:
    """Set a keyword as an attribute, in place of a leaf that stands for it."""
    return [*(Edit("remove", leaf.id) for leaf, _ in _leaves(node, word)), Edit("set", node.id, word, text)]


def arrow_between(mindmap: MindMap, source: str, target: str) -> Connector | None:
    """Return the first arrow from one node to another, or None."""
    return next((one for one in mindmap.connectors if (one.source, one.target) == (source, target)), None)


def edited(mindmap: MindMap, edits: Sequence[Edit]) -> MindMap:
    """Return a copy of the map with these changes."""
    root = replace(mindmap.root)
    removed = {edit.node for edit in edits if edit.action == "remove"}
    for node in root.walk():
        node.children = [replace(child) for child in node.children if child.id not in removed]
    copy = MindMap(root, list(mindmap.connectors), mindmap.warnings)
    nodes = {node.id: node for node in root.walk()}
    for edit in edits:
        if edit.action == "add":
            nodes[edit.name] = Node(edit.name, edit.text)
            nodes[edit.node].children.append(nodes[edit.name])
        elif edit.action == "rename":
            nodes[edit.node].text = edit.text
        elif edit.action == "arrow":
            _set_arrow(copy, edit)
        elif edit.action == "set":
            holder = nodes[edit.node].content_of or edit.node
            for node in (one for one in nodes.values() if (one.content_of or one.id) == holder):
                kept = [row for row in node.attributes if key(row.name) != key(edit.name)]
                node.attributes = [*kept, Attribute(edit.name, edit.text)] if edit.text else kept
    return copy


def _set_arrow(mindmap: MindMap, edit: Edit) -> None:
    """Draw, relabel or remove an arrow."""
    arrows = mindmap.connectors
    if old := arrow_between(mindmap, edit.node, edit.name):
        place = arrows.index(old)
        arrows[place : place + 1] = [replace(old, label=edit.text)] if edit.text else []
    elif edit.text:
        position = max((arrow.position for arrow in arrows), default=-1) + 1
        arrows.append(Connector(edit.node, edit.name, edit.text, position=position))


def _leaves(node: Node, word: str) -> list[tuple[Node, str]]:
    """List the childless leaves that stand for this keyword, each with its value."""
    read = ((child, keyword_leaf(child.text)) for child in node.children if not child.children)
    return [(child, leaf[1]) for child, leaf in read if leaf and leaf[0] == word]
