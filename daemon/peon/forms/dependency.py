"""Set dependency: rules such as "when rain, 70 % are dark" from lists, and the arrow's label as text."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from peon.annotation.names import short_names
from peon.compiled import Model
from peon.errors import InputError, PeonError
from peon.forms.edits import Edit, arrow_between, edited
from peon.forms.sheet import TEXT, Draft, FormCell, Sheet, label, prompt, variable_at, with_percent_sign
from peon.forms.sheet import without_percent_sign as bare
from peon.model.builder import build_ontology
from peon.model.diagnostic_log import DiagnosticLog
from peon.model.notation_writer import rule_label
from peon.model.ontology import Variable
from peon.model.shape import read_shape
from peon.network.couplings import reachable_range
from peon.notation.faults import Fault
from peon.notation.labels import without_prefix
from peon.notation.rules import RuleTerm, has_rules, read_rules, rule_lines
from peon.notation.text import key, matches
from peon.wording import percent

_ROWS = 3
_MOST_SHOWN = 12
_BREAK = "¶"
"""Stands for a line break, which a text field would turn into a space, and so join two rules."""
_NO_EFFECT = "linear, noise=1"
_HELP = "An arrow changes which classes occur together, and keeps the shares of both nodes. Fill in a line or more, "
_HELP += "or write any relation as text. An empty text removes the arrow."
_EXAMPLES = (
    "linear, correlation=0.6",
    "-linear, correlation=0.6",
    "linear, noise=0.5",
    "[0, 2, 3, 1], noise=0.5",
    "abs(2 - x), noise=0.5",
    "{warm, hot} => not {snow}",
    "PROPERTIES",
)


@dataclass(frozen=True)
class _Line:
    """When the source has the class `when`, `share` percent have the target's class `then`."""

    when: str = ""
    share: str = ""
    then: str = ""


@dataclass(frozen=True)
class _Arrow:
    """The two nodes of the arrow, and their variables if they have classes."""

    start: str
    end: str
    source: Variable | None
    target: Variable | None

    def edit(self, text: str) -> list[Edit]:
        """Give the arrow this label."""
        return [Edit("arrow", self.start, self.end, text)]

    def rule(self, line: _Line) -> str:
        """Write a line in the notation, or nothing if it is incomplete."""
        source, target = self.source, self.target
        if not (source and target and line.share and line.when in source.classes and line.then in target.classes):
            return ""
        joined = replace(target, sources=(*target.sources, source))
        rule = rule_label({source: source.classes.index(line.when)}, joined, target.classes.index(line.then), 0)
        return rule.removesuffix("0%") + with_percent_sign(line.share)

    def read(self, text: str) -> tuple[list[_Line], list[str]]:
        """Split a label into the rules that lines can show, and its other rules."""
        lines: list[_Line] = []
        others = []
        text = without_prefix(text)
        for typed in rule_lines(text) if has_rules(text) else ():
            try:
                [rule] = read_rules(typed)
                line = _Line(_class(rule.left, self.source), bare(rule.percentage), _class(rule.right, self.target))
            except (Fault, ValueError):
                line = _Line()
            if self.rule(line) and len(lines) < _ROWS:
                lines.append(line)
            else:
                others.append(typed)
        return lines, others


def dependency(draft: Draft) -> Sheet:
    """Lay out and judge the dialog. The lines or the text count, whichever was changed last, and the other follows."""
    places = _places(draft)
    arrow = _chosen_arrow(draft, places)
    old = arrow_between(draft.model.mindmap, arrow.start, arrow.end)
    last = draft.touched[-1] if draft.touched else "to"
    text = draft.value(TEXT).replace(_BREAK, "\n")
    if last in ("from", "to"):
        # A relation that was typed goes along to an arrow that is new, unless it names the classes of the last one.
        text = old.label if old else text if TEXT in draft.touched and not has_rules(text) else ""
    lines, others = arrow.read(text)
    sheet = Sheet("Set dependency", _HELP, "to", [], table=[])
    if last in ("from", "to", TEXT):
        lines = [*(lines or [_first_line(draft, arrow)]), *[_Line()] * _ROWS][:_ROWS]
    else:
        lines = [_Line(*(draft.value(f"{part} {at}") for part in ("when", "share", "then"))) for at in range(_ROWS)]
        if (rules := [*filter(None, map(arrow.rule, lines)), *others]) or has_rules(without_prefix(text)):
            text = "; ".join(rules)
    if arrow.start == arrow.end:
        sheet.fault = "An arrow joins two nodes. Choose another one."
    elif any(line.share and not arrow.rule(line) for line in lines):
        sheet.fault = "Choose both classes in each line that has a percentage."
    elif not text and not old:
        sheet.fault = "Type a percentage, or a relation as text."
    elif after := draft.check(sheet, arrow.edit(text)):
        sheet.table = _preview(after, arrow)
        sheet.remark = sheet.remark if text else "This removes the arrow."
    names = {node: name for name, node in places.items()}
    ends = [
        [prompt(word), FormCell("list", names[node], name, list(places), span=4)]
        for word, name, node in (("&From", "from", arrow.start), ("T&o", "to", arrow.end))
    ]
    as_text = [prompt("As &text"), FormCell("combo", text.replace("\n", _BREAK), TEXT, _EXAMPLES, span=5)]
    reaches = _reaches(draft, arrow, lines, others)
    sheet.rows = [*ends, *(_row(arrow, at, lines[at], reaches[at]) for at in range(_ROWS)), as_text]
    return sheet


def _row(arrow: _Arrow, at: int, line: _Line, reach: str) -> list[FormCell]:
    """Lay out one line."""
    whens, thens = (["", *(one.classes if one else ())] for one in (arrow.source, arrow.target))
    return [
        label("When"),
        FormCell("list", line.when, f"when {at}", whens, width=12),
        FormCell("field", line.share, f"share {at}", width=7),
        label("% are"),
        FormCell("list", line.then, f"then {at}", thens, width=12),
        label(reach, f"reach {at}", width=18),
    ]


def _places(draft: Draft) -> dict[str, str]:
    """Return the IDs of the nodes that an arrow can join, by a short name. Those with classes come first."""
    mindmap = draft.model.mindmap
    paths = {mindmap.root.id: ""}
    drawn = [node for node in read_shape(mindmap, DiagnosticLog(mindmap)).nodes.values() if node.role != "class"]
    for node in drawn:
        if node.parent:
            paths[node.id] = f"{paths[node.parent.id]}/{node.name}".removeprefix("/")
    del paths[mindmap.root.id]
    having = {variable.node for variable in draft.model.ontology.variables.values()}
    named = zip(short_names(list(paths.values())), paths, strict=True)
    places = dict(sorted(named, key=lambda place: place[1] not in having))
    if len(places) < 2:
        raise InputError("A dependency joins two nodes that have classes. Draw the second one first.")
    return places


def _chosen_arrow(draft: Draft, places: dict[str, str]) -> _Arrow:
    """Return the arrow that the lists name. At first, that follows from the selected nodes and their arrows."""
    known = list(places.values())
    selected = [node for node in dict.fromkeys(map(draft.owner, draft.selected)) if node in known]
    start = places.get(draft.values.get("from", ""), [*selected, *known][0])
    reached = [arrow.target for arrow in draft.model.mindmap.connectors if arrow.source == start]
    likely = next(node for node in (*selected, *reached, *known) if node != start and node in known)
    end = places.get(draft.values.get("to", ""), likely)
    return _Arrow(start, end, variable_at(draft.model, start), variable_at(draft.model, end))


def _first_line(draft: Draft, arrow: _Arrow) -> _Line:
    """Propose the selected classes, or else the first ones, for an arrow without a percentage."""

    def proposed(variable: Variable | None) -> str:
        """Return the selected class of a variable, or its first."""
        if variable is None or not variable.classes:
            return ""
        pairs = zip(variable.classes, variable.class_nodes, strict=False)
        return next((name for name, node in pairs if node in draft.selected), variable.classes[0])

    return _Line(proposed(arrow.source), "", proposed(arrow.target))


def _class(side: Sequence[RuleTerm], variable: Variable | None) -> str:
    """Return the one class of this variable that a side of a rule names, or nothing if it says anything else."""
    term = side[0]
    if variable is None or len(side) > 1 or term.negated or len(term.classes) > 1:
        return ""
    if term.variable is not None and key(term.variable) not in (key(variable.name), key(variable.path)):
        return ""
    found = matches(term.classes[0], variable.classes)
    return variable.classes[found[0]] if len(found) == 1 else ""


def _reaches(draft: Draft, arrow: _Arrow, lines: Sequence[_Line], others: Sequence[str]) -> list[str]:
    """Say for each line which percentages are possible while the other lines hold."""
    probes = [arrow.rule(replace(line, share="50")) for line in lines]
    if not any(probes) or arrow.start == arrow.end:
        return [""] * len(lines)
    # A percentage that is out of reach leaves the target without a table, so its rows come from an idle arrow.
    idle = draft.compiled(arrow.edit(_NO_EFFECT))
    rules = [arrow.rule(line) for line in lines]
    return [
        probe and _reach(draft, arrow, idle, [probe, *filter(None, rules[:at] + rules[at + 1 :]), *others])
        for at, probe in enumerate(probes)
    ]


def _reach(draft: Draft, arrow: _Arrow, idle: Model, rules: Sequence[str]) -> str:
    """Say what the first rule's percentage can be in every copy of the target, or nothing if that is unknown."""
    mindmap = edited(draft.model.mindmap, arrow.edit("; ".join(rules)))
    ranges = []
    for target in build_ontology(mindmap, DiagnosticLog(mindmap)).variables.values():
        own = [one for one in target.dependencies if one.source.node == arrow.start and one.label.startswith(rules[0])]
        if target.node != arrow.end or not own:
            continue
        if target.broken or target.marginal is None or (table := idle.network.tables.get(target.path)) is None:
            return ""
        try:
            ranges.append(reachable_range(target, table.rows, own[0].percentages[0]))
        except (PeonError, Fault):
            return ""
    if not (found := [one for one in ranges if one]):
        return "this never occurs" if ranges else ""
    low, high = max(low for low, _ in found), min(high for _, high in found)
    return f"possible: {_inward(low, high)} %" if low <= high + 1e-9 else "none is possible"


def _inward(low: float, high: float) -> str:
    """Write a range in percent, rounded inward so that both ends can be typed in."""
    for decimals in range(1, 7):
        steps = 100 * 10**decimals
        first, last = -((1e-7 - low * steps) // 1), (high * steps + 1e-7) // 1
        if first < last:
            return f"{abs(first) / 10**decimals:.9g} to {last / 10**decimals:.9g}"
    return f"only {100 * high:.9g}"


def _preview(model: Model, arrow: _Arrow) -> list[list[str]]:
    """Tabulate the target's shares for each class of the source, and over all."""
    target = variable_at(model, arrow.end)
    table = model.network.tables.get(target.path) if target else None
    source = next((one for one in target.sources if one.node == arrow.start), None) if target else None
    if not (target and table and source):
        return []
    axis = table.parents.index(source.path)
    joint = (table.rows[..., None] * table.conditional).sum(tuple(at for at in range(table.rows.ndim) if at != axis))
    named = [(f"when {name}", row) for name, row in zip(source.classes, joint, strict=True) if row.sum() > 0]
    return [
        [target.name, *target.classes[:_MOST_SHOWN]],
        *(
            [name, *map(percent, row[:_MOST_SHOWN] / row.sum())]
            for name, row in (*named, ("over all", table.probabilities))
        ),
    ]
