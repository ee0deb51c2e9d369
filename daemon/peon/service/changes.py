"""Shorten the reply to a compile by leaving out the results that the Freeplane add-on has already.

The results of one compile, by node ID, are an "edition". Each reply names its edition, and the add-on sends that name
back as `since` with its next request.
"""

import secrets
import threading
from collections.abc import Mapping

from peon.annotation.annotations import NodeResults
from peon.protocol.frames import Body

_MOST_KEPT = 16  # An open map needs one edition. Losing it only makes the next reply longer.


class Changes:
    """Remembers the last few editions, each under a random name that no other daemon uses."""

    def __init__(self) -> None:
        self._editions: dict[str, Mapping[str, NodeResults]] = {}
        self._lock = threading.Lock()

    def reply(self, nodes: Mapping[str, NodeResults], since: object) -> Body:
        """Remember `nodes` as a new edition. Return what differs from the edition `since`, or all if that is gone."""
        edition = secrets.token_hex(16)
        with self._lock:
            old = self._editions.pop(since, None) if isinstance(since, str) else None
            self._editions[edition] = nodes
            if len(self._editions) > _MOST_KEPT:
                del self._editions[next(iter(self._editions))]
        if old is None:
            return {"edition": edition, "nodes": nodes}
        changed = {node: results for node, results in nodes.items() if old.get(node) != results}
        return {
            "edition": edition,
            "since": since,
            "nodes": changed,
            "removed": [node for node in old if node not in nodes],
        }
