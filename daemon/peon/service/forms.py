"""Answers the requests of the dialogs that know the model: those that edit the map, and those for a test bench."""

from collections.abc import Callable
from dataclasses import asdict
from functools import partial
from pathlib import Path

import peon
from peon.errors import InputError
from peon.forms.attributes import count, value
from peon.forms.dependency import dependency
from peon.forms.distribution import distribution
from peon.forms.requirement import requirement
from peon.forms.sheet import Draft, Sheet
from peon.network.cache import CompileCache
from peon.protocol.frames import Body
from peon.sampling.outputs import CASE_ENDINGS
from peon.service.assessments import loading
from peon.service.chosen import chosen_input, chosen_map, chosen_output
from peon.service.models import Models
from peon.service.server import MAP_KEYS, Handler, is_of_type
from peon.wording import listed

_FORMS: dict[str, Callable[[Draft], Sheet]] = {
    form.__name__: form for form in (distribution, value, count, dependency, requirement)
}


def handlers(models: Models) -> dict[str, Handler]:
    """Return the handler of each of these requests."""
    test_keys = MAP_KEYS | {"map_file": str, "name": str}
    return {
        # Drafts have a cache of their own, so that they do not crowd out what the next save needs.
        "form": Handler(partial(_form, models, CompileCache()), MAP_KEYS | {"form": str, "nodes": list}),
        "tests": Handler(partial(_tests, models), {"map": str, "map_file": str}),
        "next": Handler(partial(_next, models), test_keys | {"file": str, "replace": bool}),
        "results": Handler(partial(_results, models), test_keys | {"data": str}),
    }


def _form(models: Models, cache: CompileCache, request: Body) -> Body:
    """Reply with a dialog as it stands after what the user has typed, and with the edits that OK would make."""
    if request["form"] not in _FORMS:
        raise InputError(f"The request “form” needs {listed(_FORMS, 'or')} as “form”.")
    nodes, values, touched = request["nodes"], request.get("values", {}), request.get("touched", [])
    is_shaped = isinstance(values, dict) and isinstance(touched, list)
    if not (is_shaped and all(isinstance(text, str) for text in (*nodes, *values.values(), *touched))):
        raise InputError("The request “form” needs texts in “nodes”, “values” and “touched”.")
    draft = Draft(models.shown(request["xml"]), nodes, values, touched, cache)
    if not nodes or not all(node in draft.nodes for node in nodes):
        raise InputError("The selected node is no part of the model. Select another one.")
    return asdict(_FORMS[request["form"]](draft))


def _tests(models: Models, request: Body) -> Body:
    """Reply with the names of the map's tests that are run elsewhere, the latest last, and with the latest of all.

    With `xml`, refuse now what `next` and `results` would refuse only after the user has filled in their dialogs.
    """
    if isinstance(request.get("xml"), str):
        _saved_map(models, request)
    with loading:
        from peon.running.plan import ELSEWHERE
        from peon.running.result import attempts_of
    attempts = attempts_of(chosen_map(request))
    names = [one.name for one in attempts if one.system == ELSEWHERE]
    return {"names": names, "latest": attempts[-1].name if attempts else None}


def _next(models: Models, request: Body) -> Body:
    """Write the next cases of a test, as `peon run --next` does, with empty columns for the results."""
    cases = request.get("cases")
    if cases is not None and not is_of_type(cases, int):
        raise InputError("The request “next” needs a whole number as “cases”.")
    file = chosen_output(request["file"], CASE_ENDINGS, request["replace"])
    return _bench(models, request, next=file, n=cases, result_columns=True)


def _results(models: Models, request: Body) -> Body:
    """Take in the results of such cases, as `peon run --results` does."""
    return _bench(models, request, results=chosen_input(request["data"]))


def _saved_map(models: Models, request: Body) -> Path:
    """Return the map's file. It must hold the model that is shown, since a test's record refers to the saved map."""
    map_file, shown = chosen_map(request), models.exact(request["xml"]).check()
    if not shown.requirements:
        raise InputError("The map has no requirement. Choose Add or change requirement first.")
    saved = peon.compile_map(map_file)
    with loading:
        from peon.running.plan import judged_under
    if not saved.ok or judged_under(saved) != judged_under(shown):
        raise InputError("The map has edits that are not in its file. Save it first.")
    return map_file


def _bench(models: Models, request: Body, **files: object) -> Body:
    """Call `peon.run` without a system, and reply with its verdict."""
    map_file = _saved_map(models, request)
    with loading:
        run: Callable[..., peon.TestResult] = peon.run
    result = run(map_file, name=request["name"], **files)
    return {"conclusion": result.conclusion, "assumptions": list(result.assumptions), "report": str(result)}
