"""Shows the findings of a plan, an evaluation, an audit or a fit on the nodes that they concern.

A finding is one line of text about one node. It is shown only while the model is the one that it was made for.
"""

import hashlib
import json
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from weakref import WeakKeyDictionary

from peon.annotation.names import holders_of
from peon.annotation.tables import paragraph
from peon.compiled import Model

_fingerprints: WeakKeyDictionary[Model, str] = WeakKeyDictionary()
"""Each save asks for a model's fingerprint several times."""


@dataclass(frozen=True)
class NodeFindings:
    """The findings of one command. The add-on keeps them, and sends them with each compile as `marks`.

    Attributes:
        model: The `fingerprint` of the model that they were made for.
        about: A sentence that says where they come from.
        nodes: The finding for each node ID.
    """

    model: str
    about: str
    nodes: Mapping[str, str]

    def shown(self, model: Model) -> Iterator[tuple[str, str, str]]:
        """Yield (node ID, attribute text, note HTML) for each finding, or nothing if the model has changed."""
        if not model.ok or fingerprint(model) != self.model:
            return
        holders = holders_of(model.mindmap)
        places = {
            child.id: f"{node.text}/{child.text}" for node in model.mindmap.root.walk() for child in node.children
        }
        clones: dict[str, list[str]] = {}
        for node, holder in holders.items():
            clones.setdefault(holder, []).append(node)
        for holder, nodes in clones.items():
            # Clones share their attributes, so each line must say which of them it is about.
            lines = []
            for node in nodes:
                if node in self.nodes:
                    place = f"{places.get(node, model.name)}: " if len(nodes) > 1 else ""
                    lines.append(place + self.nodes[node])
            if lines:
                note = "".join(paragraph(line, "Finding:") for line in lines) + paragraph(self.about)
                yield holder, "; ".join(lines), note


def fingerprint(model: Model) -> str:
    """Return a hash that changes with what the model says, and with which node says it."""
    if model not in _fingerprints:
        _fingerprints[model] = _hashed(model)
    return _fingerprints[model]


def _hashed(model: Model) -> str:
    places = sorted((path, variable.node, variable.class_nodes) for path, variable in model.ontology.variables.items())
    # A verdict also rests on the requirements and the ranges, which the digest leaves out.
    limits: list[object] = [requirement.to_json() for requirement in model.requirements]
    for path, variable in sorted(model.ontology.variables.items()):
        shares = variable.weights.shares if variable.weights else ()
        limits += [(path, share.low, share.high) for share in shares if share.ranged]
        limits += [(path, rule.low, rule.high) for arrow in variable.dependencies for rule in arrow.percentages]
    return hashlib.sha256(json.dumps([model.digest, places, *limits]).encode()).hexdigest()
