"""What the daemon does for each type of request. A new type is a method and a row in `table`."""

import logging
import threading
from collections.abc import Callable, Mapping

from peon.annotation import marks
from peon.annotation.annotations import annotate
from peon.annotation.assumptions import questions
from peon.annotation.layout import tidy
from peon.compiled import Model, warm_up
from peon.errors import InputError
from peon.mindmap.reader import parse_map
from peon.network.cache import CompileCache
from peon.protocol.frames import Body
from peon.resources import SHARED
from peon.service import assessments as assessing
from peon.service import pages, scenes
from peon.service.allocator import share_one_heap
from peon.service.case_export import export_cases
from peon.service.changes import Changes
from peon.service.progress import Progress
from peon.service.server import Handler
from peon.version import __version__

TEMPLATE = SHARED / "template.mm"

_log = logging.getLogger(__name__)


class Handlers:
    """Holds what one daemon's requests share. It starts to load the solvers at once, ahead of the first save."""

    def __init__(self) -> None:
        share_one_heap()
        self._cache = CompileCache()
        self._changes = Changes()
        self._progress = Progress()
        self._warming = threading.Thread(target=_warm_up, name="peon-warm-up", daemon=True)
        self._warming.start()

    def table(self) -> dict[str, Handler]:
        """The requests of docs/protocol.md."""
        a_map: dict[str, type] = {"map": str, "xml": str}
        a_file: dict[str, type] = a_map | {"file": str, "replace": bool}
        return {
            "ping": Handler(lambda _: {"version": __version__}),
            "template": Handler(lambda _: {"xml": TEMPLATE.read_text(encoding="utf-8")}),
            "compile": Handler(self._compile, a_map),
            "picture": Handler(lambda request: scenes.picture(self.model(request["xml"])), a_map),
            "tidy": Handler(self._tidy, a_map),
            "assume": Handler(self._assume, a_map | {"nodes": list}),
            "sample": Handler(self._sample, a_file | {"cases": int}),
            "choices": Handler(self._job(assessing.choices), a_map),
            "plan": Handler(self._job(assessing.plan), a_map | {"max_failure": float}),
            "evaluate": Handler(self._job(assessing.evaluate), a_map | {"data": str}),
            "conform": Handler(self._job(assessing.conform), a_map | {"data": str}),
            "fit": Handler(self._fit, a_file | {"data": str}),
            "gallery": Handler(self._page(pages.gallery), a_file | {"cases": int}),
            "report": Handler(self._page(pages.report), a_file),
            "progress": Handler(lambda request: {"done": self._progress.done(request["job"])}, {"job": str}),
            "cancel": Handler(lambda request: {"running": self._progress.cancel(request["job"])}, {"job": str}),
        }

    def model(self, xml: str | bytes, encoding: str | None = None) -> Model:
        """Compile a map's text, with all that earlier compiles have left in the cache."""
        # Two threads that import the same library can each see it half loaded.
        self._warming.join()
        return Model(parse_map(xml, encoding, skipping=marks.NOTE), cache=self._cache)

    def _compile(self, request: Body) -> Mapping[str, object]:
        model = self.model(request["xml"])
        shown = annotate(model, assessing.read_marks(request))
        severities = [found.severity for found in shown.diagnostics]
        return {
            "ok": model.ok,
            "digest": model.digest,
            "errors": severities.count("error"),
            "warnings": severities.count("warning"),
            "status": shown.status,
            "problems": shown.problems,
            **self._changes.reply(shown.nodes, request.get("since")),
            "scene": scenes.scene_key(model),
        }

    def _assume(self, request: Body) -> Mapping[str, object]:
        if not all(isinstance(node, str) for node in request["nodes"]):
            raise InputError("The request “assume” needs node IDs as “nodes”.")
        return {"questions": questions(self.model(request["xml"]), request["nodes"])}

    def _sample(self, request: Body) -> Mapping[str, object]:
        with self._progress.watching(request["map"], request["cases"]) as watch:
            return export_cases(self.model(request["xml"]), request, watch)

    def _job(self, work: Callable[[Model, Body], Body]) -> Callable[[Body], Body]:
        """For work that can't say how far it is. Cancelling drops its answer."""

        def answer(request: Body) -> Body:
            with self._progress.watching(request["map"], 1) as watch:
                reply = work(self.model(request["xml"]), request)
                watch(1)
                return reply

        return answer

    def _page(self, work: Callable[[Model, Body, Callable[[int], None]], Body]) -> Callable[[Body], Body]:
        def answer(request: Body) -> Body:
            with self._progress.watching(request["map"], 1) as watch:
                return work(self.model(request["xml"]), request, watch)

        return answer

    def _fit(self, request: Body) -> Mapping[str, object]:
        self._warming.join()
        with self._progress.watching(request["map"], 1) as watch:
            return assessing.fit(request, watch)

    def _tidy(self, request: Body) -> Mapping[str, object]:
        self._warming.join()
        return tidy(parse_map(request["xml"]))


def _warm_up() -> None:
    try:
        warm_up()
    except Exception:
        _log.exception("PEON could not load its solvers. Run “peon doctor”.")
