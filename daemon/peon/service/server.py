"""The daemon's socket. It checks each request from the add-on, hands it to its handler, and sends the one reply.

A message is a JSON body, signed with the key from the daemon's connection file. Its envelope is the keys that every
body has: `protocol`, `type`, `client` and `sequence`. docs/development/protocol.md has the details.
"""

import contextlib
import logging
import queue
import socket
import threading
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import Self

import zmq

from peon.errors import PeonError
from peon.protocol.connection import Connection, new_key
from peon.protocol.frames import FRAME_BYTES, PROTOCOL, Body, ReplayGuard, envelope, seal, unseal
from peon.service.scheduler import Job, Scheduler
from peon.version import __version__
from peon.wording import NAMES_FLAGS, quoted

OPEN_REQUESTS = 64
_THREADS = 16
_THREADS_PER_MAP = 2
_QUEUED_REQUESTS_PER_CLIENT = 8
_QUEUED_REPLIES_PER_CLIENT = 10_000
_WAKE_BYTES = 4096
_MAP_KEY_LENGTH = 4096
_JSON_NAMES = {
    str: "text",
    int: "a whole number",
    float: "a number",
    bool: "true or false",
    list: "a list",
    dict: "an object",
}

_log = logging.getLogger(__name__)


MAP_KEYS: dict[str, type] = {"map": str, "xml": str}
"""What a request needs that carries a whole map."""


def is_of_type(value: object, kind: type) -> bool:
    """Tell whether a value from JSON has this type. A whole number counts as a float, but true and false do not."""
    return type(value) is kind or (kind is float and type(value) is int)


@dataclass(frozen=True)
class Handler:
    """Serves one type of request. `answer` takes the request's body and returns the reply's, without the envelope."""

    answer: Callable[[Body], Mapping[str, object]]
    needs: Mapping[str, type] = field(default_factory=dict)
    """The keys that the request must have, with their types. With `map` among them, the request gets a thread, and
    supersedes an unanswered one of its type for that map. Any other runs on the socket's thread, so must be instant."""


class Server:
    """Serves on a free port of 127.0.0.1, from a thread of its own, for the length of a `with` block."""

    def __init__(self, handlers: Mapping[str, Handler]) -> None:
        self._handlers = handlers
        self._guard = ReplayGuard()
        self._jobs: Scheduler[list[bytes]] = Scheduler(
            threads=_THREADS, per_key=_THREADS_PER_MAP, most_open=OPEN_REQUESTS
        )
        # A ZeroMQ socket belongs to one thread. Other threads put their replies into the outbox, and wake that
        # thread through a pair of plain sockets. None in the outbox ends the service.
        self._outbox: queue.SimpleQueue[list[bytes] | None] = queue.SimpleQueue()
        self._wake_sender, self._wake_receiver = socket.socketpair()
        self._wake_sender.setblocking(False)
        self._router: zmq.Socket[bytes] = zmq.Context.instance().socket(zmq.ROUTER)
        self._router.setsockopt(zmq.LINGER, 0)
        self._router.setsockopt(zmq.MAXMSGSIZE, FRAME_BYTES)
        self._router.setsockopt(zmq.RCVHWM, _QUEUED_REQUESTS_PER_CLIENT)
        self._router.setsockopt(zmq.SNDHWM, _QUEUED_REPLIES_PER_CLIENT)
        self.connection = Connection(self._router.bind_to_random_port("tcp://127.0.0.1"), new_key())
        self._key = bytes.fromhex(self.connection.key)
        self._thread = threading.Thread(target=self._serve, name="peon-server", daemon=True)

    def __enter__(self) -> Self:
        self._thread.start()
        return self

    def __exit__(self, *_: object) -> None:
        self._post(None)
        self._thread.join()
        self._jobs.abandon()
        for open_socket in (self._router, self._wake_sender, self._wake_receiver):
            open_socket.close()

    def _serve(self) -> None:
        """Take requests and send queued replies, until None is posted."""
        poller = zmq.Poller()
        poller.register(self._router, zmq.POLLIN)
        poller.register(self._wake_receiver.fileno(), zmq.POLLIN)
        while True:
            ready = dict(poller.poll())
            if self._wake_receiver.fileno() in ready:
                self._wake_receiver.recv(_WAKE_BYTES)
            if self._router in ready:
                try:
                    self._receive(self._router.recv_multipart())
                except Exception:
                    _log.exception("PEON failed to take a request, and serves on.")
            while not self._outbox.empty():
                if (message := self._outbox.get()) is None:
                    return
                self._router.send_multipart(message)

    def _post(self, message: list[bytes] | None) -> None:
        """Queue a message for the socket's thread to send, and wake that thread. Any thread may call this."""
        self._outbox.put(message)
        with contextlib.suppress(BlockingIOError):
            self._wake_sender.send(b"!")

    def _receive(self, frames: list[bytes]) -> None:
        """Drop a message that is wrongly signed or replayed. Answer any other at once, or give it to a thread."""
        peer, request = frames[0], unseal(self._key, frames[1:])
        if request is None or not self._guard.admits(request["client"], request["sequence"]):
            return

        def send(reply: list[bytes]) -> None:
            self._post([peer, *reply])

        if objection := self._objection(request):
            send(self._error(request, *objection))
        elif "map" not in self._handlers[request["type"]].needs:
            send(self._answer(request))
        else:
            job = Job(lambda: self._answer(request), send, lambda: send(self._reply(request, "superseded", {})))
            if not self._jobs.submit((request["type"], request["map"]), job):
                send(self._error(request, "busy", "The PEON daemon has too much to do. Try again in a moment."))

    def _objection(self, request: Body) -> tuple[str, str] | None:
        """Return the error code and message if the request cannot be served as it stands, and else None."""
        mend = "Close Freeplane, and start both with “peon edit”."
        if request["protocol"] != PROTOCOL:
            age = "older" if request["protocol"] < PROTOCOL else "newer"
            return "protocol", f"The add-on is {age} than the daemon (PEON {__version__}). {mend}"
        name = quoted(request["type"])
        if (handler := self._handlers.get(request["type"])) is None:
            return "unknown-type", f"The daemon (PEON {__version__}) does not know the request {name}. {mend}"
        for key, kind in handler.needs.items():
            if not is_of_type(request.get(key), kind):
                return "bad-request", f"The request {name} needs {_JSON_NAMES[kind]} as “{key}”."
        if "map" in handler.needs and not 0 < len(request["map"]) <= _MAP_KEY_LENGTH:
            return "bad-request", f"The request {name} needs 1 to {_MAP_KEY_LENGTH} characters as “map”."
        return None

    def _answer(self, request: Body) -> list[bytes]:
        """Run the request's handler, and return the frames of its reply, or of an error if it fails."""
        # The menu's windows show what the command would print, so their messages name flags too.
        earlier_wording = NAMES_FLAGS.set(True)
        try:
            reply = self._reply(request, f"{request['type']}.reply", self._handlers[request["type"]].answer(request))
        except PeonError as error:
            return self._error(request, "refused", str(error))
        except Exception as error:
            _log.exception("PEON failed on a %s request, and serves on.", request["type"])
            message = f"PEON itself failed ({type(error).__name__}: {error}). The daemon's terminal has the details."
            return self._error(request, "internal", message)
        finally:
            NAMES_FLAGS.reset(earlier_wording)
        if len(reply[1]) > FRAME_BYTES:
            return self._error(request, "refused", "The results are too large to show in the map. Use “peon compile”.")
        return reply

    def _reply(self, request: Body, kind: str, body: Mapping[str, object]) -> list[bytes]:
        """Return the signed frames of a reply to this request."""
        return seal(self._key, {**body, **envelope(kind, request["client"], request["sequence"])})

    def _error(self, request: Body, code: str, message: str) -> list[bytes]:
        """Return the signed frames of an error in reply to this request."""
        return self._reply(request, "error", {"code": code, "message": message})
