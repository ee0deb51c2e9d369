"""Add or change requirement: a limit on the failure rate, with the part of the domain that it is for."""

import re

from peon.annotation.names import short_names
from peon.compiled import Model
from peon.forms.edits import Edit
from peon.forms.sheet import Draft, FormCell, Sheet, label, prompt, without_percent_sign
from peon.model.diagnostic_log import DiagnosticLog
from peon.model.requirement_nodes import DrawnRequirement, drawn_requirements
from peon.model.shape import holds_requirements, is_comment
from peon.notation.faults import Fault
from peon.notation.keywords import BY, GIVEN, KIND, MAX_FAILURE, OUTCOME, PER, REQUIREMENT_WORDS, REQUIREMENTS
from peon.notation.requirements import read_rate
from peon.notation.text import plain, protected
from peon.requirements import Requirement, parts_of
from peon.sampling.instance_rows import entities_of
from peon.wording import counted, percent

_NEW, _NEW_BRANCH = "new requirement", "new branch"
_PER_CASE = "case"
_MOST_CONDITIONS = 2_000
_UNIT = re.compile(r"[%‰/:]|[a-df-wyz]", re.IGNORECASE)
"""Finds what makes a limit more than a bare number. The e of 1e-4 and the x of 1x10^-4 do not."""
_HELP = "A requirement limits how often your system may fail, in the whole domain or in a part of it."
_CHANGING = "This changes the selected requirement. To add one, cancel and select the root first."


def requirement(draft: Draft) -> Sheet:
    """Lay out and judge the dialog. It changes the selected requirement, and else adds one."""
    model = draft.model
    drawn = drawn_requirements(model.mindmap, DiagnosticLog(model.mindmap))
    old = next((one for one in drawn if one.node == draft.selected[0]), None)
    variables, conditions = _variables(model)
    entities = _entities(model)
    outcomes = list(dict.fromkeys([*(str(one.outcome) for one in model.requirements), "passed", "gap >= 2"]))
    first = _first_words(model, old, entities)
    name, limit = draft.value("name", old.name if old else ""), draft.value("limit", _in_percent(first[MAX_FAILURE]))
    outcome, by = draft.value("outcome", first[OUTCOME]), draft.value("by", first[BY])
    per = draft.value("per", first[PER] or _PER_CASE)
    units = list(dict.fromkeys([_PER_CASE, *entities, first[PER] or _PER_CASE]))
    given = [draft.value("given", first[GIVEN]), draft.value("also")]
    fields = [
        ("&Name", FormCell("field", name, "name", width=22), "such as Children at night"),
        ("&Max failure in %", FormCell("field", limit, "limit"), "such as 0.5, or 1 in 1000"),
        ("&Outcome", FormCell("combo", outcome, "outcome", outcomes), "your system's result that is true for a pass"),
        ("&Per", FormCell("list", per, "per", units), "what is counted"),
        ("&Given", FormCell("combo", given[0], "given", ["", *conditions]), "only this part of the domain"),
        ("an&d", FormCell("combo", given[1], "also", ["", *conditions]), ""),
        ("&By", FormCell("combo", by, "by", ["", *variables]), "each class of this must pass by itself"),
    ]
    title, about = ("Change requirement", _CHANGING) if old else ("Add requirement", _HELP)
    sheet = Sheet(title, about, "name", [[prompt(word), cell, label(hint)] for word, cell, hint in fields])
    if not name or name.startswith("#"):
        sheet.fault = "Give the requirement a name." if not name else "A name that starts with # makes a comment."
        return sheet
    parts = [f"({part})" if all(given) and re.search(r"(?i)\bor\b|[|∨]", part) else part for part in given if part]
    words = {MAX_FAILURE: _limit_text(limit, first[MAX_FAILURE]), OUTCOME: outcome}
    words |= {PER: "" if per == _PER_CASE else per, GIVEN: " and ".join(parts), BY: by}
    if old:
        edits = [Edit("rename", old.node, text=name)] if name != old.name else []
        # What the user left alone stays as they wrote it. The limit is always set, since OK needs an edit.
        edits += [Edit("set", old.node, w, text) for w, text in words.items() if text != first[w] or w == MAX_FAILURE]
    else:
        edits = _new_node(model, name) + [Edit("set", _NEW, *pair) for pair in words.items() if pair[1]]
    if (after := draft.check(sheet, edits)) and not sheet.remark:
        sheet.remark = _meaning(after, old.node if old else _NEW)
    return sheet


def _first_words(model: Model, old: DrawnRequirement | None, entities: dict[str, str]) -> dict[str, str]:
    """Return what the fields start with. For a new requirement, Outcome and Per are those of the map's last."""
    blank = dict.fromkeys(REQUIREMENT_WORDS, "")
    if old:
        return blank | old.words
    last = model.requirements[-1] if model.requirements else Requirement("", "", 0.0)
    per = next((short for short, path in entities.items() if path == last.per), "")
    return blank | {MAX_FAILURE: "1%", OUTCOME: str(last.outcome), PER: per}


def _is_bare(limit: str) -> bool:
    """Tell whether a limit is a number alone. That is a fraction in the map, and a percentage in the dialog."""
    return bool(limit) and not _UNIT.search(plain(limit))


def _rate(stated: str) -> float | None:
    """Return the limit that the map states, or None if it can't be read."""
    try:
        return read_rate(MAX_FAILURE, stated, "1%")
    except Fault:
        return None


def _in_percent(stated: str) -> str:
    """Write the map's limit for the field."""
    rate = _rate(stated) if _is_bare(stated) else None
    return without_percent_sign(stated if rate is None else percent(rate, exact=True)).strip()


def _limit_text(typed: str, stated: str) -> str:
    """Write the field's limit for the map. One that was left alone keeps its text, and so all its digits."""
    if typed == _in_percent(stated) and _rate(stated) is not None:
        return stated
    return f"{typed}%" if _is_bare(typed) else typed


def _variables(model: Model) -> tuple[list[str], list[str]]:
    """List the variables that make groups, and a condition for each of their classes."""
    variables = model.ontology.variables
    named = list(zip(short_names(list(variables)), variables.values(), strict=True))
    conditions = [f"{_typed(name)}={_typed(one)}" for name, variable in named for one in variable.classes]
    return [_typed(name) for name, variable in named if variable.kind != "subset"], conditions[:_MOST_CONDITIONS]


def _typed(name: str) -> str:
    """Put a name in quotes if a condition could be misread without them."""
    is_plain = re.fullmatch(r"[\w /]+(:count)?", name) and not re.search(r"(?i)\b(and|or|not|in)\b", name)
    return name if is_plain else protected(name)


def _entities(model: Model) -> dict[str, str]:
    """Return the paths of the repeated and optional entities, by a short name. The outer ones come first."""
    paths = [entity.path for _, entity in sorted(entities_of(model.ontology), key=lambda pair: len(pair[0]))]
    names = (
        protected(path) if name == _PER_CASE else name for name, path in zip(short_names(paths), paths, strict=True)
    )
    return dict(zip(names, paths, strict=True))


def _new_node(model: Model, name: str) -> list[Edit]:
    """Add the requirement's node, and the branch of requirements if the map has none."""
    root = model.mindmap.root
    if branch := next((one for one in root.children if holds_requirements(one) and not is_comment(one)), None):
        return [Edit("add", branch.id, _NEW, name)]
    return [
        Edit("add", root.id, _NEW_BRANCH, REQUIREMENTS),
        Edit("set", _NEW_BRANCH, KIND, REQUIREMENTS),
        Edit("add", _NEW_BRANCH, _NEW, name),
    ]


def _meaning(model: Model, node: str) -> str:
    """Say how the requirement on this node is understood, and how much of the domain it covers."""
    if (new := next((one for one in model.requirements if one.node == node), None)) is None:
        return "The map has errors, so I can't check Per, Given and By yet."
    parts = parts_of(model.network, new)
    what = f"instances of {new.per}" if new.per else "cases"
    text = f"At most {percent(new.limit, exact=True)} of the {what} may fail"
    text += f", in each of {counted(len(parts), 'group')}." if new.by else "."
    share = percent(min(1.0, sum(part.probability for part in parts)))
    return f"{text} Only those with {' and '.join(new.given)} count, which are {share} of all." if new.given else text
