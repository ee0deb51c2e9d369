"""The daemon's answers to Gallery and Report in Freeplane's menu. Each writes an HTML page, and can open it.

A gallery shows pictures of test cases. A report describes the model, and can hold a verdict and an audit of data.
"""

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
from peon.service.assessments import TABLE_OPTIONS, Watch, call_options, loading
from peon.service.case_export import usable_assumptions
from peon.service.chosen import chosen_input, chosen_map, chosen_output

_BROWSER_SECONDS = 3


def gallery(model: Model, request: Body, watch: Watch) -> Body:
    """Write the gallery that `peon simulate` would, of cases that meet the what-if assumptions set in the map."""
    given = usable_assumptions(model).conditions
    with loading:
        simulate = peon.simulate
    seed = request.get("seed")
    return _publish(request, watch, lambda out: simulate(model, out, n=request["cases"], seed=seed, given=given))


def report(model: Model, request: Body, watch: Watch) -> Body:
    """Write the report that `peon report` would. It is about the whole model, whatever the map assumes.

    With `map_file`, the file of the open map, it has the verdicts of the tests that are recorded beside that.
    """
    if request.get("map_file") is not None:
        model.file = str(chosen_map(request))
    with loading:
        write, conform = peon.report, peon.conform
    options: dict[str, Any] = {}
    if (evaluation := _nested_request(request, "evaluate")) is not None:
        options = {"results": chosen_input(evaluation.get("data")), **call_options(evaluation, "evaluate")}
    if (audit := _nested_request(request, "conform")) is not None:
        data = chosen_input(audit.get("data"))
        audit_options = call_options(audit, "conform")
        if options and any(options.get(key) != audit_options.get(key) for key in (*TABLE_OPTIONS, "case")):
            # The report would read both files with the same options, so it gets this one audited already.
            options["data"] = conform(model, data, **audit_options)
        else:
            options |= {"data": data, **audit_options}
    return _publish(request, watch, lambda out: write(model.check(), out, **options))


def _nested_request(request: Body, key: str) -> Body | None:
    """Return the file and options that a report request has under `evaluate` or `conform`, or None."""
    if (part := request.get(key)) is None:
        return None
    if not isinstance(part, dict):
        raise InputError(f"The request “report” needs an object as “{key}”.")
    return part | {"type": "report"}


def _publish(request: Body, watch: Watch, write: Callable[[Path], object]) -> Body:
    """Have `write` make the page, put it into the chosen file, open that if asked, and return the reply.

    The page is made in a temporary folder, so that a cancelled job leaves the chosen file as it was.
    """
    file = chosen_output(request["file"], [".html"], request["replace"])
    with tempfile.TemporaryDirectory(prefix="peon-") as folder:
        write(draft := Path(folder, "page.html"))
        content = draft.read_bytes()
    watch(1)
    write_atomically(chosen_output(str(file), [".html"], request["replace"]), content)
    findings = [f"Wrote the {request['type']} to {file}."]
    should_open = request.get("open") is True
    opened = should_open and _open_in_browser(file)
    if should_open and not opened:
        findings.append("I found no browser to show it. Open the file yourself.")
    return {"findings": findings, "opened": opened}


def _open_in_browser(file: Path) -> bool:
    """Open the file in the default browser, and return whether that worked.

    Some browsers return only when they are closed, so one that still runs after a short wait counts as success.
    """
    opened: list[bool] = []

    def start() -> None:
        with contextlib.suppress(webbrowser.Error, OSError):
            opened.append(webbrowser.open(file.as_uri()))

    thread = threading.Thread(target=start, name="peon-browser", daemon=True)
    thread.start()
    thread.join(_BROWSER_SECONDS)
    return thread.is_alive() or any(opened)
