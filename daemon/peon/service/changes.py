"""Leaves out of a reply the results that the add-on has already."""

import secrets
import threading
from collections.abc import Mapping

from peon.annotation.annotations import NodeResults
from peon.protocol.frames import Body

_MOST_KEPT = 16


class Changes:
    """Keeps the last few sets of results, each under a name that no other set of any daemon has."""

    def __init__(self) -> None:
        self._kept: dict[str, Mapping[str, NodeResults]] = {}
        self._lock = threading.Lock()

    def reply(self, nodes: Mapping[str, NodeResults], since: object) -> Body:
        """Only what differs from the set named `since`, or everything if that is not kept."""
        name = secrets.token_hex(16)
        with self._lock:
            old = self._kept.pop(since, None) if isinstance(since, str) else None
            self._kept[name] = nodes
            if len(self._kept) > _MOST_KEPT:
                del self._kept[next(iter(self._kept))]
        if old is None:
            return {"edition": name, "nodes": nodes}
        changed = {node: results for node, results in nodes.items() if old.get(node) != results}
        return {
            "edition": name,
            "since": since,
            "nodes": changed,
            "removed": [node for node in old if node not in nodes],
        }
