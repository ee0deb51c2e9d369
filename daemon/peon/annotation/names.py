"""Finds the node on which a result is shown, and short names for the variables that it mentions."""

from collections import Counter
from collections.abc import Collection, Sequence

from peon.mindmap.tree import MindMap


def holders_of(mindmap: MindMap) -> dict[str, str]:
    """Map each node ID, in map order, to its holder: the node that stores its text, attributes and note.

    A node is its own holder, unless it is a Freeplane clone of another.
    """
    return {node.id: node.content_of or node.id for node in mindmap.root.walk()}


def short_names(paths: Sequence[str]) -> list[str]:
    """Shorten each path, such as `weather/wind/speed`, to the shortest ending that tells it from the others."""
    endings_by_path = [_endings(path) for path in paths]
    uses = Counter(ending for endings in endings_by_path for ending in endings)
    names = []
    for path, endings in zip(paths, endings_by_path, strict=True):
        unique = (ending for ending in endings if uses[ending] == 1)
        names.append(next(unique, path))
    return names


def short_names_by_path(paths: Collection[str]) -> dict[str, str]:
    """Map each of some distinct paths to its short name."""
    return dict(zip(paths, short_names(list(paths)), strict=True))


def _endings(path: str) -> list[str]:
    """List a path's endings from the shortest: `c`, `b/c` and `a/b/c`."""
    steps = path.split("/")
    return ["/".join(steps[-length:]) for length in range(1, len(steps) + 1)]
