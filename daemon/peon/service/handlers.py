"""What the daemon does for each type of request from Freeplane's add-on. docs/protocol.md describes the requests.

Most requests carry the whole text of a mind map as `xml`, and as `map` a key that tells open maps, and jobs, apart.
A new type of request is a row in `Handlers.table`, or, if it assesses data, a row in `assessments.ASSESSMENTS`.
"""

import functools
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
from peon.service import pages, scenes
from peon.service.allocator import share_one_heap
from peon.service.assessments import ASSESSMENTS, Assessment, Watch, choices, read_marks
from peon.service.case_export import export_cases
from peon.service.changes import Changes
from peon.service.progress import Progress
from peon.service.server import Handler
from peon.version import __version__

TEMPLATE = SHARED / "template.mm"

_log = logging.getLogger(__name__)


class Handlers:
    """Answers requests, and holds their shared caches. It loads the solvers at once, ahead of the first save."""

    def __init__(self) -> None:
        share_one_heap()
        self._cache = CompileCache()
        self._changes = Changes()
        self._progress = Progress()
        self._warming = threading.Thread(target=_warm_up, name="peon-warm-up", daemon=True)
        self._warming.start()

    def table(self) -> dict[str, Handler]:
        """Return the handler of each type of request, with the keys that such a request must have."""
        map_keys: dict[str, type] = {"map": str, "xml": str}
        file_keys: dict[str, type] = map_keys | {"file": str, "replace": bool}
        assessments = {
            name: Handler(functools.partial(self._assess, assessment), {**map_keys, **assessment.needs})
            for name, assessment in ASSESSMENTS.items()
        }
        return {
            "ping": Handler(lambda _: {"version": __version__}),
            "template": Handler(lambda _: {"xml": TEMPLATE.read_text(encoding="utf-8")}),
            "compile": Handler(self._compile, map_keys),
            "picture": Handler(lambda request: scenes.picture(self.model(request["xml"])), map_keys),
            "tidy": Handler(self._tidy, map_keys),
            "assume": Handler(self._assume, map_keys | {"nodes": list}),
            "sample": Handler(self._sample, file_keys | {"cases": int}),
            "choices": Handler(self._choices, map_keys),
            **assessments,
            "gallery": Handler(functools.partial(self._write_page, pages.gallery), file_keys | {"cases": int}),
            "report": Handler(functools.partial(self._write_page, pages.report), file_keys),
            "progress": Handler(lambda request: {"done": self._progress.done(request["job"])}, {"job": str}),
            "cancel": Handler(lambda request: {"running": self._progress.cancel(request["job"])}, {"job": str}),
        }

    def model(self, xml: str | bytes, encoding: str | None = None) -> Model:
        """Compile a map's text, with all that earlier compiles have left in the cache."""
        # Two threads that import the same library can each see it half loaded.
        self._warming.join()
        return Model(parse_map(xml, encoding, skipping=marks.NOTE), cache=self._cache)

    def _compile(self, request: Body) -> Mapping[str, object]:
        """Compile the map, and reply with what its nodes and the status bar should show."""
        model = self.model(request["xml"])
        annotations = annotate(model, read_marks(request))
        severities = [diagnostic.severity for diagnostic in annotations.diagnostics]
        return {
            "ok": model.ok,
            "digest": model.digest,
            "errors": severities.count("error"),
            "warnings": severities.count("warning"),
            "status": annotations.status,
            "problems": annotations.problems,
            **self._changes.reply(annotations.nodes, request.get("since")),
            "scene": scenes.scene_key(model),
        }

    def _assume(self, request: Body) -> Mapping[str, object]:
        """Reply with what to ask the user, so that the selected nodes become what-if assumptions."""
        if not all(isinstance(node, str) for node in request["nodes"]):
            raise InputError("The request “assume” needs node IDs as “nodes”.")
        return {"questions": questions(self.model(request["xml"]), request["nodes"])}

    def _sample(self, request: Body) -> Mapping[str, object]:
        """Write test cases to the chosen file, as a job that shows its progress and can be cancelled."""
        with self._progress.watching(request["map"], request["cases"]) as watch:
            return export_cases(self.model(request["xml"]), request, watch)

    def _choices(self, request: Body) -> Body:
        """Reply with the variables and columns that a dialog can offer, unless the user cancels meanwhile."""
        with self._progress.watching(request["map"], 1) as watch:
            reply = choices(self.model(request["xml"]), request)
            watch(1)
            return reply

    def _assess(self, assessment: Assessment, request: Body) -> Body:
        """Run an assessment, such as Evaluate, as a job of one step that can be cancelled."""
        with self._progress.watching(request["map"], 1) as watch:
            self._warming.join()
            return assessment.answer(request, self.model, watch)

    def _write_page(self, write: Callable[[Model, Body, Watch], Body], request: Body) -> Body:
        """Write a gallery or a report, as a job of one step that can be cancelled."""
        with self._progress.watching(request["map"], 1) as watch:
            return write(self.model(request["xml"]), request, watch)

    def _tidy(self, request: Body) -> Mapping[str, object]:
        """Reply with the colours, sizes and spacing that make the map easy to read."""
        self._warming.join()
        return tidy(parse_map(request["xml"]))


def _warm_up() -> None:
    """Load the solvers. If that fails, log it, and let the daemon serve what it can without them."""
    try:
        warm_up()
    except Exception:
        _log.exception("PEON could not load its solvers. Run “peon doctor”.")
