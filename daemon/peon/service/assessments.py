"""Plan, Evaluate, Conform and Fit of the menu: each a public call, with what its window and the nodes show."""

import threading
from collections.abc import Callable, Mapping
from dataclasses import asdict
from typing import Any, Protocol

import peon
from peon.annotation import marks
from peon.annotation.findings import NodeFindings, fingerprint
from peon.annotation.names import short_names
from peon.compiled import Model
from peon.errors import InputError
from peon.mindmap.files import present_bytes, write_atomically
from peon.mindmap.reader import parse_map
from peon.protocol.frames import Body
from peon.service.chosen import chosen_input, chosen_output
from peon.wording import quoted

_NUMBERS = ("max_failure", "expected", "confidence", "power", "tolerance")
COLUMNS = ("columns", "count")
EVALUATE = ("outcome", "truth", "predicted", "by", "max_failure", "confidence", *COLUMNS)
CONFORM = ("tolerance", *COLUMNS)
# The table libraries load with the first such request. Two threads that import one can each see it half loaded.
loading = threading.Lock()


class Assessment(Protocol):
    """What the results of the four calls have in common. As text, each is its whole report."""

    @property
    def conclusion(self) -> str: ...
    @property
    def assumptions(self) -> tuple[str, ...]: ...
    @property
    def findings(self) -> Mapping[str, str]: ...


def choices(model: Model, request: Body) -> Body:
    """What a form can offer. Only a request with data needs a sound model."""
    variables = model.ontology.variables if model.ok else {}
    names = dict(zip(variables, short_names(list(variables)), strict=True))
    matched: dict[str, str] = {}
    others: tuple[str, ...] = ()
    if request.get("data") is not None:
        with loading:
            from peon.data import read_data
        data = read_data(model, chosen_input(request["data"]))
        matched, others = {found.name: names[found.variable.path] for found in data.variables}, data.unmatched
    offered = [name for path, name in names.items() if variables[path].kind != "subset"]
    return {"variables": offered, "columns": [*others, *matched], "matched": matched}


def plan(model: Model, request: Body) -> Body:
    """Works on any map, unless it plans for groups."""
    options = options_of(request, "max_failure", "expected", "confidence", "power", "method", "by")
    is_model = any(row.name == marks.MODEL for row in model.mindmap.root.attributes) and model.ok
    if not is_model and "by" not in options:
        return _reply(_call("plan")(**options), None, "")
    return _reply(_call("plan")(model=model.check(), **options), model, "Planned for")


def evaluate(model: Model, request: Body) -> Body:
    """Judge the results in the chosen file."""
    data = chosen_input(request["data"])
    options = options_of(request, *EVALUATE)
    return _reply(_call("evaluate")(model, data, **options), model, f"Evaluated {data.name} against")


def conform(model: Model, request: Body) -> Body:
    """Audit the chosen file."""
    data = chosen_input(request["data"])
    result = _call("conform")(model, data, **options_of(request, *CONFORM))
    return _reply(result, model, f"Audited {data.name} against")


def fit(request: Body, watch: Callable[[int], None]) -> Body:
    """Write the fitted copy, unless `watch` raises. The findings are about that copy."""
    data, file = chosen_input(request["data"]), chosen_output(request["file"], [".mm"], request["replace"])
    before = present_bytes(file)
    with loading:
        from peon.transform.fitted_map import fit_map
    result, content = fit_map(request["xml"], data, **options_of(request, *COLUMNS))
    reply = _reply(result, Model(parse_map(content)), f"Fitted to {data.name}, which gave")
    watch(1)
    write_atomically(chosen_output(str(file), [".mm"], request["replace"]), content, expected=before)
    return reply


def read_marks(request: Body) -> NodeFindings | None:
    """The findings that the add-on sends back with a compile."""
    sent = request.get("marks")
    if sent is None:
        return None
    if not (isinstance(sent, dict) and _is_texts(sent.get("nodes")) and type(sent.get("about")) is str):
        raise InputError("The request “compile” needs “marks” as a reply gave them.")
    return NodeFindings(sent.get("model", ""), sent["about"], sent["nodes"])


def _call(name: str) -> Callable[..., Assessment]:
    with loading:
        call: Callable[..., Assessment] = getattr(peon, name)
    return call


def options_of(request: Body, *keys: str) -> dict[str, Any]:
    """Only these keys reach a call, so none of its own options that name a file."""
    options = {key: request[key] for key in keys if request.get(key) is not None}
    for key, value in options.items():
        kinds = (int, float) if key in _NUMBERS else (str,)
        if not (_is_texts(value) if key == "columns" else type(value) in kinds):
            raise InputError(f"The request “{request['type']}” has the wrong kind of value as “{key}”.")
    return options


def _is_texts(value: object) -> bool:
    return isinstance(value, dict) and all(isinstance(text, str) for text in value.values())


def _reply(result: Assessment, model: Model | None, doing: str) -> Body:
    about, found = "", None
    if model is not None:
        about = f"{doing} the model {quoted(model.name)} (digest {str(model.digest)[:12]})."
        if any(row.name == marks.ASSUME for node in model.mindmap.root.walk() for row in node.attributes):
            about += " This is about the whole model: what you chose with Assume is not used."
        found = asdict(NodeFindings(fingerprint(model), about, dict(result.findings)))
    return {
        "conclusion": result.conclusion,
        "assumptions": list(result.assumptions),
        "report": str(result),
        "about": about,
        "marks": found,
    }
