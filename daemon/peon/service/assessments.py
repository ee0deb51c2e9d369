"""The daemon's answers to Plan, Evaluate, Conform and Fit in Freeplane's menu, which are called assessments.

Each is a row of `ASSESSMENTS`, and runs the Python call of the same name. Its reply has the text for a window, and
marks: findings of one line each, which the add-on shows on the nodes that they are about.
"""

import threading
from collections.abc import Callable, Mapping
from dataclasses import asdict, dataclass
from typing import Any, Protocol

import peon
from peon.annotation import marks
from peon.annotation.findings import NodeFindings, fingerprint
from peon.annotation.names import short_names_by_path
from peon.compiled import Model
from peon.errors import InputError
from peon.mindmap.files import present_bytes, write_atomically
from peon.mindmap.reader import parse_map
from peon.protocol.frames import Body
from peon.service.chosen import chosen_input, chosen_output
from peon.service.server import is_of_type
from peon.wording import quoted

Watch = Callable[[int], None]
"""A job calls this with how many of its steps are done. It raises if the user has cancelled the job."""

Compiler = Callable[[str], Model]
"""Compiles the text of a map."""

TABLE_OPTIONS: dict[str, type] = {"columns": dict, "count": str}
"""The options that say how a table of data is read."""

loading = threading.Lock()
"""Hold this while importing a heavy library. Two threads that import the same one can each see it half loaded."""

_SHOWN_DIGEST_LENGTH = 12


class AssessmentResult(Protocol):
    """What the results of all assessments have in common. As text, each is its whole report."""

    @property
    def conclusion(self) -> str: ...
    @property
    def assumptions(self) -> tuple[str, ...]: ...
    @property
    def findings(self) -> Mapping[str, str]: ...


@dataclass(frozen=True)
class Assessment:
    """Declares one type of request: a row of `ASSESSMENTS`."""

    answer: Callable[[Body, Compiler, Watch], Body]
    """Does the work, and returns the reply."""
    needs: Mapping[str, type]
    """The keys that the request must have besides `map` and `xml`, with their types."""
    options: Mapping[str, type]
    """The keys that are passed on to the Python call as keyword arguments, with their types.

    A `dict` or a `list` holds texts, and a single text may stand for a list.
    """
    action: str
    """Starts the sentence that ends in "the model …". `{data}` stands for the name of the data file."""


def _assess_data(request: Body, compile_xml: Compiler, watch: Watch) -> Body:
    """Call `peon.<type>(model, data, **options)` on the file that the user chose."""
    model = compile_xml(request["xml"])
    data = chosen_input(request["data"])
    options = call_options(request, request["type"])
    reply = _reply(request, _public_call(request["type"])(model, data, **options), model, data.name)
    watch(1)
    return reply


def _plan(request: Body, compile_xml: Compiler, watch: Watch) -> Body:
    """Plan a test. This works on any map, but a plan with `by` or without a limit needs a model without errors."""
    compiled = compile_xml(request["xml"])
    options = call_options(request, "plan")
    is_marked_as_model = any(row.name == marks.MODEL for row in compiled.mindmap.root.attributes)
    uses_model = (is_marked_as_model and compiled.ok) or options.get("by", []) != [] or "max_failure" not in options
    model = compiled.check() if uses_model else None
    reply = _reply(request, _public_call("plan")(model=model, **options), model)
    watch(1)
    return reply


def _fit(request: Body, _: Compiler, watch: Watch) -> Body:
    """Write a copy of the map with numbers fitted to the data, unless cancelled. The reply is about that copy."""
    data = chosen_input(request["data"])
    file = chosen_output(request["file"], [".mm"], request["replace"])
    old_content = present_bytes(file)
    with loading:
        from peon.transform.fitted_map import fit_map
    result, content = fit_map(request["xml"], data, **call_options(request, "fit"))
    reply = _reply(request, result, Model(parse_map(content)), data.name)
    watch(1)
    # The file is checked again, since it may have changed while the fit ran.
    write_atomically(chosen_output(str(file), [".mm"], request["replace"]), content, expected=old_content)
    return reply


ASSESSMENTS = {
    "plan": Assessment(
        _plan,
        needs={},
        options={
            "max_failure": float,
            "expected": float,
            "confidence": float,
            "power": float,
            "method": str,
            "by": list,
        },
        action="Planned for",
    ),
    "evaluate": Assessment(
        _assess_data,
        needs={"data": str},
        options={
            "outcome": str,
            "truth": str,
            "predicted": str,
            "failure": str,
            "case": str,
            "per": str,
            "representative": bool,
            "sequential": bool,
            "by": list,
            "max_failure": float,
            "confidence": float,
            **TABLE_OPTIONS,
        },
        action="Evaluated {data} against",
    ),
    "conform": Assessment(
        _assess_data,
        needs={"data": str},
        options={"tolerance": float, **TABLE_OPTIONS},
        action="Audited {data} against",
    ),
    "fit": Assessment(
        _fit,
        needs={"file": str, "replace": bool, "data": str},
        options=TABLE_OPTIONS,
        action="Fitted to {data}, which gave",
    ),
}
"""The assessments, by the `type` of their request."""


def choices(model: Model, request: Body) -> Body:
    """List what a dialog can offer: the model's variables and requirements, the data's columns, and which match.

    A model with errors offers no variables. It is refused only if the request has data.
    """
    variables = model.ontology.variables if model.ok else {}
    names = short_names_by_path(variables)
    matched: dict[str, str] = {}
    unmatched: tuple[str, ...] = ()
    if request.get("data") is not None:
        with loading:
            from peon.data import read_data
        data = read_data(model, chosen_input(request["data"]))
        matched = {column.name: names[column.variable.path] for column in data.variables}
        unmatched = data.unmatched
    offered = [name for path, name in names.items() if variables[path].kind != "subset"]
    stated = [requirement.name for requirement in model.requirements]
    return {"variables": offered, "columns": [*unmatched, *matched], "matched": matched, "requirements": stated}


def read_marks(request: Body) -> NodeFindings | None:
    """Return the marks of an earlier assessment, which the add-on sends back with each compile, or None."""
    sent = request.get("marks")
    if sent is None:
        return None
    if not (isinstance(sent, dict) and _is_dict_of_texts(sent.get("nodes")) and type(sent.get("about")) is str):
        raise InputError("The request “compile” needs “marks” as a reply gave them.")
    return NodeFindings(sent.get("model", ""), sent["about"], sent["nodes"])


def call_options(request: Body, assessment: str) -> dict[str, Any]:
    """Pick the options of an assessment out of a request, and check their types. Null means the default.

    No other key reaches the Python call, so a request cannot use those of the call's arguments that name a file.
    """
    options = {}
    for key, kind in ASSESSMENTS[assessment].options.items():
        value = request.get(key)
        if value is None:
            continue
        if not _is_option_of_type(value, kind):
            raise InputError(f"The request “{request['type']}” has the wrong kind of value as “{key}”.")
        options[key] = value
    return options


def _public_call(name: str) -> Callable[..., AssessmentResult]:
    """Return `peon.<name>`, whose libraries load with the first request for it."""
    with loading:
        call: Callable[..., AssessmentResult] = getattr(peon, name)
    return call


def _is_option_of_type(value: object, kind: type) -> bool:
    """Tell whether a value from JSON has the type that `Assessment.options` declares."""
    if kind is list:
        return all(isinstance(text, str) for text in (value if isinstance(value, list) else [value]))
    return _is_dict_of_texts(value) if kind is dict else is_of_type(value, kind)


def _is_dict_of_texts(value: object) -> bool:
    return isinstance(value, dict) and all(isinstance(text, str) for text in value.values())


def _reply(request: Body, result: AssessmentResult, model: Model | None, data_name: str = "") -> Body:
    """Turn a result into a reply. With a model, the reply also names that model and has marks for its nodes."""
    about, node_marks = "", None
    if model is not None:
        action = ASSESSMENTS[request["type"]].action.format(data=data_name)
        about = f"{action} the model {quoted(model.name)} (digest {str(model.digest)[:_SHOWN_DIGEST_LENGTH]})."
        if any(row.name == marks.ASSUME for node in model.mindmap.root.walk() for row in node.attributes):
            about += " This is about the whole model: what you chose with Assume is not used."
        node_marks = asdict(NodeFindings(fingerprint(model), about, dict(result.findings)))
    return {
        "conclusion": result.conclusion,
        "assumptions": list(result.assumptions),
        "report": str(result),
        "about": about,
        "marks": node_marks,
    }
