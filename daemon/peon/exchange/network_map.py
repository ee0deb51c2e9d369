"""Drawing an imported Bayesian network as a mind map.

Each variable of the network becomes a classification: a node with a child for each of its states, or classes. The
arrows from its parents carry its table of probabilities.
"""

import itertools
from collections import Counter
from collections.abc import Sequence

from peon import limits
from peon.errors import InputError
from peon.exchange.names import ORIGINAL, distinct, node_text
from peon.exchange.unrolled import ChanceNode
from peon.mindmap.tree import Attribute, Connector, MindMap, Node
from peon.model.notation_writer import table_label
from peon.model.ontology import Variable
from peon.notation.keywords import WEIGHT
from peon.notation.numbers import written
from peon.wording import listed, quoted


def network_map(name: str, nodes: Sequence[ChanceNode], notes: list[str]) -> MindMap:
    """Draw the network as a map with the root `name`, and add a note to `notes` if names had to change.

    A variable without parents gets a weight on each class. Any other gets a `table` on its first arrow.
    """
    numbers = itertools.count(1)
    renamed: dict[str, None] = {}

    def add(parent: Node, text: str, original: str | None = None) -> Node:
        """Add a child node, and record its `original` name if its text had to differ."""
        parent.children.append(node := Node(f"ID_{next(numbers)}", text))
        if original is not None:
            node.attributes.append(Attribute(ORIGINAL, original))
            renamed[f"{quoted(original)} is {quoted(text)}"] = None
        return node

    mindmap = MindMap(Node("ID_0", name))
    branches: dict[tuple[str, ...], Node] = {(): mindmap.root}
    drawn: dict[ChanceNode, Variable] = {}
    for chance, parts in zip(nodes, _paths([node.name for node in nodes]), strict=True):
        for depth in range(1, len(parts)):
            if parts[:depth] not in branches:
                branches[parts[:depth]] = add(branches[parts[: depth - 1]], parts[depth - 1])
        path = "/".join(parts)
        node = add(branches[parts[:-1]], parts[-1], None if path == chance.name else chance.name)
        classes = distinct(chance.states, node_text)
        for state, text in zip(chance.states, classes, strict=True):
            add(node, text, None if text == state else state)
        if not chance.parents:
            for child, share in zip(node.children, chance.table, strict=True):
                child.attributes.append(Attribute(WEIGHT, written(share)))
        drawn[chance] = Variable(path, parts, "classification", node.id, tuple(classes), (), (), None)
    mindmap.connectors.extend(_arrows(drawn))
    if renamed:
        notes.append(f"A map would misread some names, so {listed(renamed)}. An exported network has them back.")
    return mindmap


def _arrows(drawn: dict[ChanceNode, Variable]) -> list[Connector]:
    """Make the arrows from each variable's parents. The first carries the table, and the others only add a source."""
    arrows: list[Connector] = []
    characters = 0
    for chance, target in drawn.items():
        sources = [drawn[parent] for parent in chance.parents]
        for index, source in enumerate(sources):
            label = "DEPENDENCIES"
            if index == 0:
                # The numbers start on a line of their own.
                label = "\n[[".join(table_label(sources, chance.table).rsplit(" [[", 1))
            characters += len(label)
            if characters > limits.MAP_BYTES:
                size = f"{limits.MAP_BYTES // 2**20} MB"
                raise InputError(f"The table of {quoted(chance.name)} takes the map past {size}. Split the network.")
            arrows.append(Connector(source.node, target.node, label, position=len(arrows)))
    return arrows


def _paths(names: Sequence[str]) -> list[tuple[str, ...]]:
    """Split each name into the branches above its node and the node's own text.

    A start that several names share, up to a `/`, becomes a branch. So each node's path is the name that it had.
    """
    texts = distinct(names, node_text)
    starts = Counter(text[:index] for text in texts for index, sign in enumerate(text) if sign == "/")
    shared = {start for start, times in starts.items() if times > 1} - set(texts)
    paths = []
    for name, text in zip(names, texts, strict=True):
        cuts = [index for index, sign in enumerate(text) if sign == "/" and text[:index] in shared]
        parts = tuple(text[start + 1 : end] for start, end in itertools.pairwise([-1, *cuts, len(text)]))
        paths.append(parts if text == name and all(node_text(part) == part for part in parts) else (text,))
    return paths
