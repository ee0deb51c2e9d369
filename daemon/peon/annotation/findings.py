"""What a plan, an evaluation, an audit or a fit has found, on the nodes of the model that it is about."""

import hashlib
import json
from collections.abc import Iterator, Mapping
from dataclasses import dataclass

from peon.annotation.names import holders_of
from peon.annotation.tables import paragraph
from peon.compiled import Model


@dataclass(frozen=True)
class NodeFindings:
    """`marks` of the protocol. The add-on keeps them, and sends them with each compile."""

    model: str
    """The `fingerprint` of the model."""
    about: str
    nodes: Mapping[str, str]

    def shown(self, model: Model) -> Iterator[tuple[str, str, str]]:
        """Node, attribute text and note. There is nothing to show on any other model."""
        if not model.ok or fingerprint(model) != self.model:
            return
        holders = holders_of(model.mindmap)
        places = {
            child.id: f"{node.text}/{child.text}" for node in model.mindmap.root.walk() for child in node.children
        }
        twins: dict[str, list[str]] = {}
        for node, holder in holders.items():
            twins.setdefault(holder, []).append(node)
        for holder, nodes in twins.items():
            # Clones share their attributes, so each line must say which of them it is about.
            lines = [
                f"{places.get(node, model.name)}: {self.nodes[node]}" if nodes[1:] else self.nodes[node]
                for node in nodes
                if node in self.nodes
            ]
            if lines:
                note = "".join(paragraph(line, "Finding:") for line in lines) + paragraph(self.about)
                yield holder, "; ".join(lines), note


def fingerprint(model: Model) -> str:
    """Changes with what the model says, and with which node says it."""
    places = sorted((path, found.node, found.class_nodes) for path, found in model.ontology.variables.items())
    return hashlib.sha256(json.dumps([model.digest, places]).encode()).hexdigest()
