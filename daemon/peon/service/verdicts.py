"""Answers the requests of the live verdict, which shows a map's record of tests on its nodes.

The add-on asks `record` whether the tests have changed, and then `verdict` for what to show. It sends `drop` once the
user edits. The daemon only reads the record, and never runs a system.
"""

import hashlib
import threading
from pathlib import Path
from typing import TYPE_CHECKING

from peon.errors import InputError, PeonError
from peon.protocol.frames import Body
from peon.running.record import stamp_of
from peon.service.assessments import loading
from peon.service.chosen import chosen_map
from peon.service.models import Models
from peon.service.recent import Recent
from peon.service.server import MAP_KEYS, Handler

if TYPE_CHECKING:
    from peon.annotation.verdicts import VerdictHistory
    from peon.running.following import RecordFollower

_MOST_MAPS = 8


class _Dropped(Exception):
    """Ends work that nobody waits for any more."""


class _WatchedMap:
    """What is kept of one open map. Its requests are worked on one at a time, and a new one ends the one before."""

    def __init__(self, models: Models) -> None:
        self._models = models
        self._lock = threading.Lock()
        self._wanted: object = None
        self._in_hand: object = None
        self._followed: tuple[str, Path, RecordFollower] | None = None
        self._history: VerdictHistory | None = None

    def drop(self) -> None:
        """End the work in hand at its next checkpoint."""
        self._wanted = None

    def answer(self, xml: str, map_file: Path, findings: bool) -> Body:
        """Return the reply to `verdict`. For work that was dropped, it has no stamp and no results."""
        self._wanted = turn = object()
        with self._lock:
            self._in_hand = turn
            try:
                self._checkpoint()
                return self._judged(xml, map_file, findings)
            except _Dropped:
                return {"stamp": None, "nodes": {}, "gist": "", "ended": False}

    def _checkpoint(self) -> None:
        if self._in_hand is not self._wanted:
            raise _Dropped

    def _judged(self, xml: str, map_file: Path, findings: bool) -> Body:
        """Judge the record, or say on the nodes why it gives no verdict."""
        self._models.wait()
        with loading:
            from peon.annotation import verdicts
            from peon.running.following import RecordFollower
        # The stamp is taken first, so that a change during the work leads to another request.
        stamp, fault = _stamp(map_file)
        if self._followed is None or self._followed[:2] != (xml, map_file):
            model = self._models.exact(xml)
            self._followed = (
                xml,
                map_file,
                RecordFollower(model, map_file, verdicts.chosen_test(model), self._checkpoint),
            )
        follower = self._followed[2]
        model = follower.model
        try:
            if fault or not model.ok:
                raise InputError(fault or "The map has errors. Choose Next problem.")
            result = follower.result()
        except PeonError as error:
            return {"stamp": stamp, "nodes": verdicts.no_verdict(model, str(error)), "gist": str(error), "ended": True}
        self._history = history = verdicts.VerdictHistory.after(self._history, model, result)
        nodes = verdicts.verdict_results(model, result, history.earlier, follower.has_ended, findings)
        # While a run goes on, the figures change all the time, and only a change of a verdict is worth saving.
        verdicts_now = result.requirements if follower.has_ended else [one.verdict for one in result.requirements]
        gist = hashlib.sha256(ascii((result.name, result.attempts, verdicts_now)).encode()).hexdigest()
        return {"stamp": stamp, "nodes": nodes, "gist": gist, "ended": follower.has_ended}


class _WatchedMaps:
    """The maps that were judged last, by their keys."""

    def __init__(self, models: Models) -> None:
        self._models = models
        self._lock = threading.Lock()
        self._maps: Recent[str, _WatchedMap] = Recent(_MOST_MAPS)

    def verdict(self, request: Body) -> Body:
        """Reply with what the nodes show of the verdict and, with `findings`, of the weak spots and the sensitivity."""
        map_file = chosen_map(request)
        with self._lock:
            watched = self._maps.get(request["map"]) or _WatchedMap(self._models)
            self._maps.put(request["map"], watched)
        return watched.answer(request["xml"], map_file, request.get("findings") is True)

    def record(self, request: Body) -> Body:
        """Reply with the stamp of the map's record."""
        return {"stamp": _stamp(chosen_map(request))[0]}

    def drop(self, request: Body) -> Body:
        """End the work on a map's verdict."""
        if watched := self._maps.get(request["job"]):
            watched.drop()
        return {}


def _stamp(map_file: Path) -> tuple[str | None, str | None]:
    """Return the stamp of a map's record, or None if it has none, and why it must not be read, if so."""
    try:
        return stamp_of(map_file), None
    except InputError as error:
        return "unreadable", str(error)


def handlers(models: Models) -> dict[str, Handler]:
    """Return the handler of each of these requests."""
    maps = _WatchedMaps(models)
    return {
        "record": Handler(maps.record, {"map": str, "map_file": str}),
        "verdict": Handler(maps.verdict, MAP_KEYS | {"map_file": str}),
        "drop": Handler(maps.drop, {"job": str}),
    }
