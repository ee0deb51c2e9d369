"""Talks to a running daemon from Python, as the add-on in Freeplane does.

The daemon is the process that compiles maps. It leaves its port and secret key in a connection file; a ping from this
client tells a live daemon from a file that a dead one left behind.
"""

import secrets
import time
from typing import Self

import zmq

from peon.protocol.connection import Connection
from peon.protocol.frames import FRAME_BYTES, Body, envelope, seal, unseal


class Client:
    """A connection to a daemon on this computer. Use it in a `with` block, and from one thread only."""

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
        """Send a request of the type `kind` with these fields, and return its sequence number."""
        self._sequence += 1
        frames = seal(self._key, {**envelope(kind, self._name, self._sequence), **fields})
        self._socket.send_multipart(frames, zmq.DONTWAIT)
        return self._sequence

    def receive(self, seconds: float) -> Body | None:
        """Wait for the next correctly signed reply to this client. Return None if none comes within `seconds`."""
        deadline = time.monotonic() + seconds
        while (seconds_left := deadline - time.monotonic()) > 0 and self._socket.poll(int(1000 * seconds_left)):
            reply = unseal(self._key, self._socket.recv_multipart())
            if reply and reply["client"] == self._name:
                return reply
        return None


def answers(connection: Connection, seconds: float = 2.0) -> bool:
    """Tell whether a daemon that knows the key answers a ping in time, whatever its protocol version."""
    with Client(connection) as client:
        try:
            client.send("ping")
        except zmq.Again:
            return False
        reply = client.receive(seconds)
    return reply is not None and reply["type"] in ("ping.reply", "error")
