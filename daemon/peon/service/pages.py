"""Gallery and Report of the menu: each writes the page that the user chose, and opens it in a browser."""

import contextlib
import tempfile
import threading
import webbrowser
from collections.abc import Callable
from pathlib import Path
from typing import Any

import peon
from peon.compiled import Model
from peon.errors import InputError
from peon.mindmap.files import write_atomically
from peon.protocol.frames import Body
from peon.service import assessments as assessing
from peon.service.case_export import usable_assumptions
from peon.service.chosen import chosen_input, chosen_output

_BROWSER_SECONDS = 3


def gallery(model: Model, request: Body, watch: Callable[[int], None]) -> Body:
    """What `peon simulate` would write, under the map's assumptions."""
    given = usable_assumptions(model).conditions
    with assessing.loading:
        simulate = peon.simulate
    seed = request.get("seed")
    return _publish(request, watch, lambda out: simulate(model, out, n=request["cases"], seed=seed, given=given))


def report(model: Model, request: Body, watch: Callable[[int], None]) -> Body:
    """What `peon report` would write, of the whole model."""
    with assessing.loading:
        write, conform = peon.report, peon.conform
    options: dict[str, Any] = {}
    if (part := _part(request, "evaluate")) is not None:
        options = {"results": chosen_input(part.get("data")), **assessing.options_of(part, *assessing.EVALUATE)}
    if (part := _part(request, "conform")) is not None:
        data, own = chosen_input(part.get("data")), assessing.options_of(part, *assessing.CONFORM)
        if options and any(options.get(key) != own.get(key) for key in assessing.COLUMNS):
            # The report reads both files in one way, so it gets this one audited already.
            options["data"] = conform(model, data, **own)
        else:
            options |= {"data": data, **own}
    return _publish(request, watch, lambda out: write(model.check(), out, **options))


def _part(request: Body, key: str) -> Body | None:
    if (part := request.get(key)) is None:
        return None
    if not isinstance(part, dict):
        raise InputError(f"The request “report” needs an object as “{key}”.")
    return part | {"type": "report"}


def _publish(request: Body, watch: Callable[[int], None], write: Callable[[Path], object]) -> Body:
    """The page is made aside, so that a cancelled job leaves the chosen file as it was."""
    file = chosen_output(request["file"], [".html"], request["replace"])
    with tempfile.TemporaryDirectory(prefix="peon-") as folder:
        write(draft := Path(folder, "page.html"))
        content = draft.read_bytes()
    watch(1)
    write_atomically(chosen_output(str(file), [".html"], request["replace"]), content)
    findings = [f"Wrote the {request['type']} to {file}."]
    wanted = request.get("open") is True
    opened = wanted and _browse(file)
    if wanted and not opened:
        findings.append("I found no browser to show it. Open the file yourself.")
    return {"findings": findings, "opened": opened}


def _browse(file: Path) -> bool:
    """Whether a browser took it. Some return only when they are closed, so one that still runs counts."""
    opened: list[bool] = []

    def start() -> None:
        with contextlib.suppress(webbrowser.Error, OSError):
            opened.append(webbrowser.open(file.as_uri()))

    thread = threading.Thread(target=start, name="peon-browser", daemon=True)
    thread.start()
    thread.join(_BROWSER_SECONDS)
    return thread.is_alive() or any(opened)
