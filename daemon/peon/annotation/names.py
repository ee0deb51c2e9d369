"""Which node shows a thing, and under what name."""

from collections import Counter
from collections.abc import Sequence

from peon.mindmap.tree import MindMap


def holders_of(mindmap: MindMap) -> dict[str, str]:
    """For each node ID in map order, that of the node that holds its content: its own, unless it is a clone."""
    return {node.id: node.content_of or node.id for node in mindmap.root.walk()}


def short_names(paths: Sequence[str]) -> list[str]:
    """The shortest tail of each path that tells it from the others."""
    parts = [path.split("/") for path in paths]
    tails = [["/".join(steps[-length:]) for length in range(1, len(steps) + 1)] for steps in parts]
    uses = Counter(tail for own in tails for tail in own)
    return [next((tail for tail in own if uses[tail] == 1), own[-1]) for own in tails]
