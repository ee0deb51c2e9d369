"""This module strips a map to its definition, which is what decides its model, and makes a map of that again.

A definition is plain data that a sample stores as JSON. Each node is a list of its depth, its text and its keywords,
and follows its parent. Each arrow is a list of the positions of its two nodes, and its label. Comments, notes, results,
looks, IDs and the user's own attributes are left out.
"""

from typing import Any

from peon import limits
from peon.errors import InputError
from peon.mindmap.tree import Attribute, Connector, MindMap, Node
from peon.model.diagnostic_log import DiagnosticLog
from peon.model.shape import read_shape
from peon.notation.labels import arrow_kind

_LABELS = {"properties": "PROPERTIES", "each": "PROPERTIES each"}
_DAMAGED = "the model in the record is damaged"


def definition(mindmap: MindMap) -> dict[str, Any]:
    """Return the nodes and arrows that define the model of a map without errors."""
    shape = read_shape(mindmap, DiagnosticLog(mindmap))
    texts = {node.id: node.text for node in mindmap.root.walk()}
    positions = {node: position for position, node in enumerate(shape.nodes)}
    nodes: list[list[Any]] = []
    for drawn in shape.nodes.values():
        depth = nodes[positions[drawn.parent.id]][0] + 1 if drawn.parent else 0
        nodes.append([depth, texts[drawn.id], dict(sorted(drawn.words.items()))])
    arrows = []
    for arrow in mindmap.connectors:
        kind = arrow_kind(arrow.label, arrow.style)
        # Even without a target, PROPERTIES each makes a branch of its source.
        counts = kind == "each" or (kind in ("properties", "dependency") and arrow.target in positions)
        if counts and arrow.heads == 1 and arrow.source in positions:
            label = _LABELS.get(kind) or (arrow.label if arrow_kind(arrow.label) == kind else "DEPENDENCIES")
            arrows.append([positions[arrow.source], positions.get(arrow.target, -1), label])
    return {"nodes": nodes, "arrows": arrows}


def defined_map(stored: object) -> MindMap:
    """Make a map of a stored definition. Raise InputError, with a clause, if that is malformed or too large."""
    if not isinstance(stored, dict):
        raise InputError(_DAMAGED)
    nodes = _rows(stored.get("nodes"), [int, str, dict], limits.MAP_NODES)
    arrows = _rows(stored.get("arrows"), [int, int, str], limits.MAP_TAGS)
    texts = [label for _, _, label in arrows]
    for _, text, words in nodes:
        texts += [text, *words, *words.values()]
    if not nodes or not all(isinstance(text, str) for text in texts):
        raise InputError(_DAMAGED)
    try:
        if sum(len(text.encode()) for text in texts) > limits.MAP_BYTES:
            raise InputError("the model in the record is larger than a map may be")
    except UnicodeError:
        raise InputError(_DAMAGED) from None
    ancestors: list[Node] = []
    for position, (depth, text, words) in enumerate(nodes):
        if not min(position, 1) <= depth <= min(len(ancestors), limits.PATH_DEPTH):
            raise InputError(_DAMAGED)
        node = Node(str(position), text, attributes=[Attribute(*row) for row in words.items()])
        ancestors[depth:] = [node]
        if depth:
            ancestors[depth - 1].children.append(node)
    connectors = [
        Connector(str(source), str(target), label, position=position)
        for position, (source, target, label) in enumerate(arrows)
    ]
    return MindMap(ancestors[0], connectors)


def _rows(stored: object, types: list[type], most: int) -> list[list[Any]]:
    """Return a stored list whose rows each have entries of these types, or raise InputError."""
    if isinstance(stored, list) and len(stored) > most:
        raise InputError("the model in the record is larger than a map may be")
    if not isinstance(stored, list) or not all(isinstance(row, list) and [*map(type, row)] == types for row in stored):
        raise InputError(_DAMAGED)
    return stored
