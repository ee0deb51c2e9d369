"""The add-on's side of the protocol, in Python. It tells a live daemon from a stale connection file."""

import secrets
import time
from typing import Self

import zmq

from peon.protocol.connection import Connection
from peon.protocol.frames import FRAME_BYTES, Body, envelope, seal, unseal


class Client:
    """One connection to a daemon, for one thread."""

    def __init__(self, connection: Connection) -> None:
        self._key = bytes.fromhex(connection.key)
        self._name = secrets.token_hex(8)
        self._sequence = 0
        self._socket: zmq.Socket[bytes] = zmq.Context.instance().socket(zmq.DEALER)
        self._socket.setsockopt(zmq.LINGER, 0)
        self._socket.setsockopt(zmq.MAXMSGSIZE, FRAME_BYTES)
        self._socket.connect(f"tcp://127.0.0.1:{connection.port}")

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self._socket.close()

    def send(self, kind: str, **fields: object) -> int:
        """Send a request, and return its sequence number."""
        self._sequence += 1
        frames = seal(self._key, {**envelope(kind, self._name, self._sequence), **fields})
        self._socket.send_multipart(frames, zmq.DONTWAIT)
        return self._sequence

    def receive(self, seconds: float) -> Body | None:
        """The next rightly signed reply to this client, or None if none comes in time."""
        deadline = time.monotonic() + seconds
        while (left := deadline - time.monotonic()) > 0 and self._socket.poll(int(1000 * left)):
            reply = unseal(self._key, self._socket.recv_multipart())
            if reply and reply["client"] == self._name:
                return reply
        return None


def answers(connection: Connection, seconds: float = 2.0) -> bool:
    """Whether a daemon that knows the key is there, of whatever protocol version."""
    with Client(connection) as client:
        try:
            client.send("ping")
        except zmq.Again:
            return False
        reply = client.receive(seconds)
    return reply is not None and reply["type"] in ("ping.reply", "error")
