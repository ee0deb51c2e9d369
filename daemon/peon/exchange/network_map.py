"""A plain Bayesian network, drawn as a map."""

import itertools
from collections import Counter
from collections.abc import Sequence

from peon.exchange.names import ORIGINAL, distinct, node_text
from peon.exchange.unrolled import ChanceNode
from peon.mindmap.tree import Attribute, Connector, MindMap, Node
from peon.model.notation_writer import table_label
from peon.model.ontology import Variable
from peon.notation.keywords import WEIGHT
from peon.notation.numbers import written
from peon.wording import listed, quoted


def network_map(name: str, nodes: Sequence[ChanceNode], notes: list[str]) -> MindMap:
    """A node without parents gets weights, and any other a `table` arrow."""
    numbers = itertools.count(1)
    renamed: dict[str, None] = {}

    def add(parent: Node, text: str, original: str | None = None) -> Node:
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
    for chance, target in drawn.items():
        sources = [drawn[parent] for parent in chance.parents]
        for at, source in enumerate(sources):
            label = "DEPENDENCIES" if at else "\n[[".join(table_label(sources, chance.table).rsplit(" [[", 1))
            mindmap.connectors.append(Connector(source.node, target.node, label, position=len(mindmap.connectors)))
    if renamed:
        notes.append(f"A map would misread some names, so {listed(renamed)}. An exported network has them back.")
    return mindmap


def _paths(names: Sequence[str]) -> list[tuple[str, ...]]:
    """A start that several names share, up to a `/`, becomes a branch. So each path is the name it was."""
    texts = distinct(names, node_text)
    starts = Counter(text[:at] for text in texts for at, sign in enumerate(text) if sign == "/")
    shared = {start for start, times in starts.items() if times > 1} - set(texts)
    paths = []
    for name, text in zip(names, texts, strict=True):
        cuts = [at for at, sign in enumerate(text) if sign == "/" and text[:at] in shared]
        parts = tuple(text[start + 1 : end] for start, end in itertools.pairwise([-1, *cuts, len(text)]))
        paths.append(parts if text == name and all(node_text(part) == part for part in parts) else (text,))
    return paths
