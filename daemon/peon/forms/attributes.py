"""Set value and Set count, which each ask for the text of a keyword."""

from peon.forms.edits import keyword_edits, keyword_text
from peon.forms.sheet import TEXT, Draft, FormCell, Sheet, heading, prompt, selected_nodes, variable_at
from peon.notation.keywords import COUNT, MARGINAL, VALUE
from peon.wording import percent

_VALUES = ("[2, 5] m/s", "[10, inf) mm", "[21, 24] or [0, 6] h", "3..7", "42")
_COUNTS = ("0-3", "1-5", "2")
_SHARES = ("uniform", "poisson(mean=1)", "0: 50%, 1: 30%, 2: 15%, 3: rest")


def value(draft: Draft) -> Sheet:
    """Lay out and judge Set value."""
    nodes = selected_nodes(draft, "a class")
    text = draft.value(TEXT, keyword_text(nodes[0], VALUE))
    explanation = "What the class stands for: an interval with its unit, a number or any text. Empty removes it."
    rows = [[prompt("&Value"), FormCell("combo", text, TEXT, _VALUES, width=36)]]
    sheet = Sheet(heading("Set value", nodes), explanation, TEXT, rows)
    draft.check(sheet, [edit for node in nodes for edit in keyword_edits(node, VALUE, text)])
    return sheet


def count(draft: Draft) -> Sheet:
    """Lay out and judge Set count. A branch also gets the shares of its counts, since they must change together."""
    nodes = selected_nodes(draft, "what is repeated")
    text = draft.value(TEXT, keyword_text(nodes[0], COUNT))
    explanation = "How many of these one case has: a number, or a range such as 0-3. Empty removes the count."
    rows = [[prompt("How &many"), FormCell("combo", text, TEXT, _COUNTS, width=32)]]
    sheet = Sheet(heading("Set count", nodes), explanation, TEXT, rows, table=[])
    edits = [edit for node in nodes for edit in keyword_edits(node, COUNT, text)]
    own = variable_at(draft.model, nodes[0].id)
    if len(nodes) == 1 and (own is None or own.kind == "count"):
        shares = draft.value("shares", keyword_text(nodes[0], MARGINAL))
        rows.append([prompt("Their &shares"), FormCell("combo", shares, "shares", _SHARES)])
        sheet.help += " Shares go from the lowest number up: 40%, 30%, 20%, rest. Without them, all are equal."
        edits += keyword_edits(nodes[0], MARGINAL, shares if text else "")
    if after := draft.check(sheet, edits):
        counts = (one for one in after.ontology.variables.values() if one.node == nodes[0].id and one.kind == "count")
        if (first := next(counts, None)) and (table := after.network.tables.get(first.path)):
            shown = zip(first.classes, map(percent, table.probabilities), strict=True)
            sheet.table = [["Number", "Share"], *map(list, shown)]
    return sheet
