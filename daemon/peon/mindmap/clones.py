"""Adds the arrows that Freeplane shows in cloned subtrees, but does not save.

A clone is a node that mirrors another node, its original, and may mirror its whole subtree. An arrow (a connector)
within such a subtree is saved once, and shown in every clone.
"""

from dataclasses import replace

from peon import limits
from peon.errors import InputError
from peon.mindmap.tree import Connector, MindMap, Node


def cloned_connectors(mindmap: MindMap, twins: dict[str, list[Node]]) -> list[Connector]:
    """Return a copy of each arrow for each clone of the smallest subtree that holds both its ends.

    `twins` lists, under an original's ID, all nodes that share its subtree, the original included.
    """
    nodes = {node.id: node for node in mindmap.root.walk()}
    places = {child.id: (node, index) for node in nodes.values() for index, child in enumerate(node.children)}
    position = max((connector.position for connector in mindmap.connectors), default=0)
    copies: list[Connector] = []
    for connector in mindmap.connectors:
        source_ancestry = _ancestry(connector.source, places)
        target_ancestry = _ancestry(connector.target, places)
        top = nodes[next(identifier for identifier in source_ancestry if identifier in target_ancestry)]
        for twin in twins.get(top.content_of or top.id, []):
            start = _counterpart(twin, source_ancestry, top.id)
            end = _counterpart(twin, target_ancestry, top.id)
            if twin is not top and start and end and start.id in nodes:
                position += 1
                copies.append(replace(connector, source=start.id, target=end.id, position=position, cloned=True))
        if len(copies) > limits.COPIED_NODES:
            raise InputError(f"The map's clones hold over {limits.COPIED_NODES:,} arrows. Use fewer clones.")
    return copies


def _ancestry(identifier: str, places: dict[str, tuple[Node, int]]) -> dict[str, int]:
    """Return the IDs of a node and its ancestors, upwards, each with the index of the child that leads to the node.

    `places` gives each node's parent, and its index among that parent's children.
    """
    chain = {identifier: -1}
    while identifier in places:
        parent, index = places[identifier]
        chain[parent.id] = index
        identifier = parent.id
    return chain


def _counterpart(twin: Node, ancestry: dict[str, int], top: str) -> Node | None:
    """Return the node that lies below `twin` where the ancestry's first node lies below `top`, or None if none does."""
    levels_to_top = list(ancestry).index(top)
    indices_upwards = list(ancestry.values())[1 : levels_to_top + 1]
    node = twin
    for index in reversed(indices_upwards):
        if index >= len(node.children):
            return None
        node = node.children[index]
    return node
