"""Signs and checks the messages between the add-on in Freeplane and the daemon.

docs/development/protocol.md defines them.
A message travels as two ZeroMQ frames: a signature, then the body as JSON. The envelope is the four keys that every
body has: protocol, type, client and sequence.
"""

import hmac
import json
from collections import OrderedDict
from collections.abc import Mapping, Sequence
from typing import Any, TypeAlias

PROTOCOL = 1
FRAME_BYTES = 64 * 2**20
_CLIENT_LENGTH = 128
_HIGHEST_SEQUENCE = 2**63 - 1  # what a Java long holds
_CLIENTS_REMEMBERED = 10_000

Body: TypeAlias = dict[str, Any]


def seal(key: bytes, body: Mapping[str, object]) -> list[bytes]:
    """Sign a body, and return the two frames to send. The JSON is ASCII, which can carry a map's lone surrogates."""
    text = json.dumps(body, allow_nan=False, separators=(",", ":")).encode("ascii")
    return [_signature(key, text), text]


def unseal(key: bytes, frames: Sequence[bytes]) -> Body | None:
    """Return the body of a received message, or None if its signature, its JSON or its envelope is wrong."""
    if len(frames) != 2 or not hmac.compare_digest(frames[0], _signature(key, frames[1])):
        return None
    try:
        body = json.loads(frames[1].decode("utf-8"))
    except (ValueError, RecursionError):
        return None
    return body if _has_envelope(body) else None


def envelope(kind: str, client: str, sequence: int) -> Body:
    """Return the keys that every message has, for a message of the type `kind`."""
    return {"protocol": PROTOCOL, "type": kind, "client": client, "sequence": sequence}


class ReplayGuard:
    """Rejects a message that is sent a second time, by remembering each client's highest sequence number.

    To keep memory bounded, it forgets the clients that have been silent longest.
    """

    def __init__(self) -> None:
        self._highest: OrderedDict[str, int] = OrderedDict()

    def admits(self, client: str, sequence: int) -> bool:
        """Tell whether the sequence number is higher than all that this client sent before, and if so record it."""
        if sequence <= self._highest.get(client, -1):
            return False
        self._highest[client] = sequence
        self._highest.move_to_end(client)
        if len(self._highest) > _CLIENTS_REMEMBERED:
            self._highest.popitem(last=False)
        return True


def _signature(key: bytes, text: bytes) -> bytes:
    """Return the HMAC-SHA256 of the text, in hexadecimal digits."""
    if not key:
        raise ValueError("A message cannot be signed with an empty key.")
    return hmac.digest(key, text, "sha256").hex().encode("ascii")


def _has_envelope(body: object) -> bool:
    """Tell whether decoded JSON is an object with the four envelope keys, each of the right type and range."""
    # type(), because isinstance() takes true and false for integers.
    return (
        isinstance(body, dict)
        and type(body.get("protocol")) is int
        and type(body.get("type")) is str
        and type(body.get("client")) is str
        and type(body.get("sequence")) is int
        and 0 < len(body["client"]) <= _CLIENT_LENGTH
        and 0 <= body["sequence"] <= _HIGHEST_SEQUENCE
    )
