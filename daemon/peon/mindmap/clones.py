"""The arrows that Freeplane shows in cloned subtrees, and does not save."""

from dataclasses import replace

from peon import limits
from peon.errors import InputError
from peon.mindmap.tree import Connector, MindMap, Node


def cloned_connectors(mindmap: MindMap, twins: dict[str, list[Node]]) -> list[Connector]:
    """A copy of each arrow for each clone of the smallest subtree that holds both its ends.

    `twins` lists, under an original's ID, all nodes that share its subtree.
    """
    nodes = {node.id: node for node in mindmap.root.walk()}
    places = {child.id: (node, index) for node in nodes.values() for index, child in enumerate(node.children)}
    position = max((connector.position for connector in mindmap.connectors), default=0)
    copies: list[Connector] = []
    for connector in mindmap.connectors:
        source, target = _ancestry(connector.source, places), _ancestry(connector.target, places)
        top = nodes[next(identifier for identifier in source if identifier in target)]
        for twin in twins.get(top.content_of or top.id, []):
            start, end = _follow(twin, source, top.id), _follow(twin, target, top.id)
            if twin is not top and start and end and start.id in nodes:
                position += 1
                copies.append(replace(connector, source=start.id, target=end.id, position=position, cloned=True))
        if len(copies) > limits.COPIED_NODES:
            raise InputError(f"The map's clones hold over {limits.COPIED_NODES:,} arrows. Use fewer clones.")
    return copies


def _ancestry(identifier: str, places: dict[str, tuple[Node, int]]) -> dict[str, int]:
    """The node and its ancestors, upwards, each with the position of the child that leads to the node."""
    chain = {identifier: -1}
    while identifier in places:
        parent, index = places[identifier]
        chain[parent.id] = index
        identifier = parent.id
    return chain


def _follow(node: Node, ancestry: dict[str, int], top: str) -> Node | None:
    for index in reversed(list(ancestry.values())[1 : list(ancestry).index(top) + 1]):
        if index >= len(node.children):
            return None
        node = node.children[index]
    return node
