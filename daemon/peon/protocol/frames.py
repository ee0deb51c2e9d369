"""Signed frames and their envelope, as docs/protocol.md defines them."""

import hmac
import json
from collections import OrderedDict
from collections.abc import Mapping, Sequence
from typing import Any, TypeAlias

PROTOCOL = 1
FRAME_BYTES = 64 * 2**20
_CLIENT_LENGTH = 128
_CLIENTS_REMEMBERED = 10_000

Body: TypeAlias = dict[str, Any]


def seal(key: bytes, body: Mapping[str, object]) -> list[bytes]:
    """The two frames of a message. The JSON is ASCII, which also carries a map's lone surrogates."""
    text = json.dumps(body, allow_nan=False, separators=(",", ":")).encode("ascii")
    return [_signature(key, text), text]


def unseal(key: bytes, frames: Sequence[bytes]) -> Body | None:
    """The body of a rightly signed message with a valid envelope, or else None."""
    if len(frames) != 2 or not hmac.compare_digest(frames[0], _signature(key, frames[1])):
        return None
    try:
        body = json.loads(frames[1].decode("utf-8"))
    except (ValueError, RecursionError):
        return None
    return body if _has_envelope(body) else None


def envelope(kind: str, client: str, sequence: int) -> Body:
    """The keys that every message has."""
    return {"protocol": PROTOCOL, "type": kind, "client": client, "sequence": sequence}


class ReplayGuard:
    """Each client's highest sequence number. To keep memory flat, the longest silent clients are forgotten."""

    def __init__(self) -> None:
        self._highest: OrderedDict[str, int] = OrderedDict()

    def admits(self, client: str, sequence: int) -> bool:
        """Whether this number is higher than all that the client sent before."""
        if sequence <= self._highest.get(client, -1):
            return False
        self._highest[client] = sequence
        self._highest.move_to_end(client)
        if len(self._highest) > _CLIENTS_REMEMBERED:
            self._highest.popitem(last=False)
        return True


def _signature(key: bytes, text: bytes) -> bytes:
    if not key:
        raise ValueError("A message cannot be signed with an empty key.")
    return hmac.digest(key, text, "sha256").hex().encode("ascii")


def _has_envelope(body: object) -> bool:
    # type(), because isinstance() takes true and false for integers.
    return (
        isinstance(body, dict)
        and type(body.get("protocol")) is int
        and type(body.get("type")) is str
        and type(body.get("client")) is str
        and type(body.get("sequence")) is int
        and 0 < len(body["client"]) <= _CLIENT_LENGTH
        and 0 <= body["sequence"] < 2**63
    )
