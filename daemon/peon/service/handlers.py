"""What the daemon does for each type of request from Freeplane's add-on.

docs/development/protocol.md describes the requests.
Most requests carry the whole text of a mind map as `xml`, and as `map` a key that tells open maps, and jobs, apart.
A new type of request is a row in `Handlers.table`, or, if it assesses data, a row in `assessments.ASSESSMENTS`.
"""

import functools
from collections.abc import Callable, Mapping

from peon.annotation.annotations import annotate
from peon.annotation.assumptions import questions
from peon.annotation.layout import tidy
from peon.compiled import Model
from peon.errors import InputError
from peon.mindmap.reader import parse_map
from peon.protocol.frames import Body
from peon.resources import SHARED
from peon.service import forms, heat_maps, overview, pages, scenes, verdicts
from peon.service.allocator import share_one_heap
from peon.service.assessments import ASSESSMENTS, Assessment, Watch, choices, read_marks
from peon.service.case_export import export_cases
from peon.service.changes import Changes
from peon.service.models import Models
from peon.service.progress import Progress
from peon.service.server import MAP_KEYS, Handler
from peon.version import __version__

TEMPLATE = SHARED / "template.mm"


class Handlers:
    """Answers requests, and holds their shared caches."""

    def __init__(self) -> None:
        share_one_heap()
        self._changes = Changes()
        self._progress = Progress()
        self.models = Models()

    def table(self) -> dict[str, Handler]:
        """Return the handler of each type of request, with the keys that such a request must have."""
        file_keys: dict[str, type] = MAP_KEYS | {"file": str, "replace": bool}
        assessments = {
            name: Handler(functools.partial(self._assess, assessment), {**MAP_KEYS, **assessment.needs})
            for name, assessment in ASSESSMENTS.items()
        }
        return {
            "ping": Handler(lambda _: {"version": __version__}),
            "template": Handler(lambda _: {"xml": TEMPLATE.read_text(encoding="utf-8")}),
            "compile": Handler(self._compile, MAP_KEYS),
            "picture": Handler(lambda request: scenes.picture(self.models.shown(request["xml"])), MAP_KEYS),
            "tidy": Handler(self._tidy, MAP_KEYS),
            "assume": Handler(self._assume, MAP_KEYS | {"nodes": list}),
            "sample": Handler(self._sample, file_keys | {"cases": int}),
            "choices": Handler(self._choices, MAP_KEYS),
            **assessments,
            **forms.handlers(self.models),
            **heat_maps.handlers(self.models),
            **overview.handlers(self.models),
            **verdicts.handlers(self.models),
            "gallery": Handler(functools.partial(self._write_page, pages.gallery), file_keys | {"cases": int}),
            "report": Handler(functools.partial(self._write_page, pages.report), file_keys),
            "progress": Handler(lambda request: {"done": self._progress.done(request["job"])}, {"job": str}),
            "cancel": Handler(lambda request: {"running": self._progress.cancel(request["job"])}, {"job": str}),
        }

    def _compile(self, request: Body) -> Mapping[str, object]:
        """Compile the map, and reply with what its nodes and the status bar should show."""
        model, old = self.models.shown(request["xml"]), self._changes.known(request.get("since"))
        annotations = annotate(model, read_marks(request), old.history if old and request.get("moves") else None)
        severities = [diagnostic.severity for diagnostic in annotations.diagnostics]
        return {
            "ok": model.ok,
            "digest": model.digest,
            "errors": severities.count("error"),
            "warnings": severities.count("warning"),
            "status": annotations.status,
            "problems": annotations.problems,
            **self._changes.reply(annotations.nodes, annotations.history, old),
            "scene": scenes.scene_key(model),
        }

    def _assume(self, request: Body) -> Mapping[str, object]:
        """Reply with what to ask the user, so that the selected nodes become what-if assumptions."""
        if not all(isinstance(node, str) for node in request["nodes"]):
            raise InputError("The request “assume” needs node IDs as “nodes”.")
        return {"questions": questions(self.models.shown(request["xml"]), request["nodes"])}

    def _sample(self, request: Body) -> Mapping[str, object]:
        """Write test cases to the chosen file, as a job that shows its progress and can be cancelled."""
        with self._progress.watching(request["map"], request["cases"]) as watch:
            return export_cases(self.models.exact(request["xml"]), request, watch)

    def _choices(self, request: Body) -> Body:
        """Reply with the variables and columns that a dialog can offer, unless the user cancels meanwhile."""
        with self._progress.watching(request["map"], 1) as watch:
            reply = choices(self.models.shown(request["xml"]), request)
            watch(1)
            return reply

    def _assess(self, assessment: Assessment, request: Body) -> Body:
        """Run an assessment, such as Evaluate, as a job of one step that can be cancelled."""
        with self._progress.watching(request["map"], 1) as watch:
            self.models.wait()
            return assessment.answer(request, self.models.exact, watch)

    def _write_page(self, write: Callable[[Model, Body, Watch], Body], request: Body) -> Body:
        """Write a gallery or a report, as a job of one step that can be cancelled."""
        with self._progress.watching(request["map"], 1) as watch:
            return write(self.models.exact(request["xml"]), request, watch)

    def _tidy(self, request: Body) -> Mapping[str, object]:
        """Reply with the colours, sizes and spacing that make the map easy to read."""
        self.models.wait()
        return tidy(parse_map(request["xml"]))
