"""Answers the requests of the Overview: `overview` for the drawing of a map, and `suppose` for each click on a bar.

A class is named by a pair: the path of its variable, and its own name. Such a pair still holds after an edit.
"""

import secrets
from collections.abc import Iterator

from peon.annotation.assumptions import assumptions, conditions_for, in_words
from peon.annotation.names import short_names_by_path
from peon.annotation.requirements import in_words as requirement_in_words
from peon.arrays import Floats
from peon.compiled import Model
from peon.errors import ImpossibleCondition, InputError, PeonError
from peon.model.ontology import Variable
from peon.network.conditions import Condition
from peon.protocol.frames import Body
from peon.service.models import Models
from peon.service.overview_layout import MOST_ROWS, ROW_HEIGHT, TITLE_HEIGHT, BoxCluster, blocks_of, box_height
from peon.service.recent import Recent
from peon.service.server import MAP_KEYS, Handler
from peon.wording import listed, percent

_MOST_KEPT = 8


def handlers(models: Models) -> dict[str, Handler]:
    """Return the handler of each of these requests."""
    overviews = _Overviews(models)
    return {
        "overview": Handler(overviews.draw, MAP_KEYS),
        "suppose": Handler(overviews.suppose, {"map": str, "key": str, "assumed": list}),
    }


class _Overviews:
    """Keeps the models of the last few drawings by key, so that a click need not send the map."""

    def __init__(self, models: Models) -> None:
        self._models = models
        self._kept: Recent[str, Model] = Recent(_MOST_KEPT)

    def draw(self, request: Body) -> Body:
        """Reply with the drawing. The user's clicks hold for as long as the map's own assumptions stay the same."""
        model = self._models.shown(request["xml"]).check()
        key = secrets.token_hex(8)
        self._kept.put(key, model)
        own = assumptions(model, shares=False)
        stated = _pairs(own.conditions)
        view = _view(model, request.get("assumed", stated) if request.get("stated") == stated else stated)
        if own.faults and not view["assumed"]:
            view["problem"] = f"The map's own assumptions are not used. {own.faults[0].message}"
        return {"key": key, "stated": stated, "view": view, **_drawing(model)}

    def suppose(self, request: Body) -> Body:
        """Reply with the bars under these assumptions, or with no view if the key is no longer known."""
        model = self._kept.get(request["key"])
        return {"view": None if model is None else _view(model, request["assumed"])}


def _drawing(model: Model) -> Body:
    """Return all that stays the same from click to click."""
    variables, blocks = model.ontology.variables, blocks_of(model)
    names = short_names_by_path(variables)
    boxes = {path: _box(model, variables[path], block, names[path]) for block in blocks for path in block.corners}
    routes = {
        ends: [round(value) for x, y in points for value in (block.x + x, block.y + y)]
        for block in blocks
        for ends, points in block.routes.items()
    }
    return {
        "width": round(max((block.x + block.width for block in blocks), default=0)),
        "height": round(max((block.y + block.height for block in blocks), default=0)),
        "title_height": TITLE_HEIGHT,
        "row_height": ROW_HEIGHT,
        "boxes": [boxes[path] for path in variables],
        "arrows": [
            {"source": source, "target": target, "points": routes.get((source, target), [])}
            for target, table in model.network.tables.items()
            for source in table.parents
        ],
        "captions": [_caption(block) for block in blocks if block.branch],
        "requirements": [
            {
                "node": requirement.node,
                "name": requirement.name,
                "limit": f"at most {percent(requirement.limit, exact=True)} may fail",
                "words": requirement_in_words(requirement),
            }
            for requirement in model.requirements
        ],
    }


def _caption(block: BoxCluster) -> Body:
    return {
        "text": " / ".join(block.branch[-2:]),
        "x": round(block.x),
        "y": round(block.y),
        "width": round(block.width),
    }


def _box(model: Model, variable: Variable, block: BoxCluster, name: str) -> Body:
    """Describe a variable's box. If it has too many classes, a last row that cannot be assumed stands for the rest."""
    x, y = block.corners[variable.path]
    classes = variable.classes[: _own_rows(variable)]
    title = variable.name if block.branch else name
    if variable.kind == "count":
        title = f"{title.removesuffix(':count')} count"
    return {
        "path": variable.path,
        "title": title,
        "node": variable.node,
        "per": variable.repeats[-1].path.rpartition("/")[2] if variable.repeats else "",
        "x": round(block.x + x),
        "y": round(block.y + y),
        "width": block.box_width,
        "height": box_height(variable),
        "classes": list(classes),
        "nodes": list(variable.class_nodes[: len(classes)]),
        "more": len(variable.classes) - len(classes),
        **_bars(variable, model.network.tables[variable.path].probabilities),
    }


def _own_rows(variable: Variable) -> int:
    return MOST_ROWS if len(variable.classes) <= MOST_ROWS else MOST_ROWS - 1


def _bars(variable: Variable, shares: Floats | None) -> Body:
    """Return the length and the text of each bar. A variable that never occurs has none."""
    if shares is None:
        return {"shares": [], "texts": []}
    values = shares[: _own_rows(variable)].tolist()
    # The children of a subset occur together, so their shares have no sum.
    if len(values) < len(shares) and variable.kind != "subset":
        values.append(float(shares[len(values) :].sum()))
    return {"shares": [round(value, 4) for value in values], "texts": [percent(value) for value in values]}


def _view(model: Model, pairs: object) -> Body:
    """Return the assumptions in words, and the bars that they move. If they have no answer, `problem` says why."""
    conditions = _conditions(model, pairs)
    view: Body = {"assumed": _pairs(conditions), "words": "", "meaning": "", "problem": "", "bars": {}}
    if not conditions:
        return view
    words = in_words(model, conditions)
    try:
        probability, shares = model.query(given=conditions).given, model.probabilities(conditions)
    except ImpossibleCondition as error:
        conflict = in_words(model, [part for part in conditions if str(part) in error.conflict] or conditions)
        return view | {"problem": f"Impossible: no case has {conflict}. Click a marked bar to take it back."}
    except PeonError as error:
        return view | {"problem": f"I can't assume {words}. {error}"}
    return view | {
        "words": f"Assumed: {words}. That holds in {percent(probability)} of all cases.",
        "meaning": " ".join(_meanings(conditions)),
        "bars": {
            path: _bars(model.ontology.variables[path], found)
            for path, found in shares.items()
            if found is None or abs(found - model.network.tables[path].probabilities).any()
        },
    }


def _meanings(conditions: tuple[Condition, ...]) -> Iterator[str]:
    """Explain what an assumption on a repeated entity means."""
    scopes = [scope for condition in conditions for scope in condition.reference.variable.repeats[-1:]]
    if names := list(dict.fromkeys(scope.path.rpartition("/")[2] for scope in scopes)):
        yield f"“Some” means at least one. Bars per {listed(names)} are for those that meet the assumptions."


def _conditions(model: Model, pairs: object) -> tuple[Condition, ...]:
    """Join the classes into a condition for each variable, as Assume does. Those that an edit removed are left out."""
    if not isinstance(pairs, list) or not all(
        isinstance(pair, list) and list(map(type, pair)) == [str, str] for pair in pairs
    ):
        raise InputError("The Overview needs pairs of a variable's path and a class as “assumed”.")
    return conditions_for(
        (variable, variable.classes.index(name))
        for path, name in pairs
        if (variable := model.ontology.variables.get(path)) and name in variable.classes
    )


def _pairs(conditions: tuple[Condition, ...]) -> list[list[str]]:
    return [
        [condition.reference.variable.path, condition.reference.variable.classes[index]]
        for condition in conditions
        for option in condition.options
        for index in option
    ]
