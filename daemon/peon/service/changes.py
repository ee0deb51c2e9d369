"""Shorten the reply to a compile by leaving out the results that the Freeplane add-on has already.

The results of one compile, by node ID, are an "edition". Each reply names its edition, and the add-on sends that name
back as `since` with its next request.
"""

import secrets
from collections.abc import Mapping
from dataclasses import dataclass

from peon.annotation.annotations import NodeResults
from peon.annotation.moves import EditHistory
from peon.protocol.frames import Body
from peon.service.recent import Recent

_MOST_KEPT = 16  # An open map needs two editions. Losing them makes the next reply longer, and hides what moved.


@dataclass(frozen=True)
class Edition:
    """The results of one compile, what the next one is compared with, and the name of the edition before."""

    name: str
    nodes: Mapping[str, NodeResults]
    history: EditHistory
    since: str | None


class Changes:
    """Remembers the last few editions, each under a random name that no other daemon uses."""

    def __init__(self) -> None:
        self._editions: Recent[str, Edition] = Recent(_MOST_KEPT)

    def known(self, since: object) -> Edition | None:
        """Return the edition that a request names, if it is still kept. The add-on no longer needs the one before."""
        edition = self._editions.get(since) if isinstance(since, str) else None
        if edition and edition.since:
            self._editions.pop(edition.since)
        return edition

    def reply(self, nodes: Mapping[str, NodeResults], history: EditHistory, old: Edition | None) -> Body:
        """Remember `nodes` as a new edition. Return what differs from the `old` one, or all if there is none."""
        name = secrets.token_hex(16)
        self._editions.put(name, Edition(name, nodes, history, old.name if old else None))
        if old is None:
            return {"edition": name, "nodes": nodes}
        return {
            "edition": name,
            "since": old.name,
            "nodes": {node: results for node, results in nodes.items() if old.nodes.get(node) != results},
            "removed": [node for node in old.nodes if node not in nodes],
        }
