"""Set distribution: a grid of the classes with a running total, and the same as text."""

import math
from collections.abc import Sequence

from peon.errors import InputError
from peon.forms.edits import Edit, keyword_edits, keyword_text
from peon.forms.sheet import (
    TEXT,
    Draft,
    FormCell,
    Sheet,
    heading,
    label,
    prompt,
    variable_at,
    with_percent_sign,
    without_percent_sign,
)
from peon.mindmap.tree import Node
from peon.model.ontology import Variable
from peon.notation.faults import Fault
from peon.notation.keywords import MARGINAL, WEIGHT
from peon.notation.named_lists import named_list
from peon.notation.shares import REST, meant_share, read_share, share_text
from peon.wording import percent, quoted

_MOST_ROWS = 200
_ROUNDING = 0.00101
"""Shares that miss 100 % by no more than this, as three times 33.3 % do, count as complete."""
_HELP = "Give each class its share in %: 17, a range such as 2-5, or a guess with its range such as 2 (1-4). "
_HELP += "Classes that say rest, or nothing, divide what is left."
_EXAMPLES = (
    "uniform",
    "normal(mean=10, sd=3)",
    "lognormal(mu=0, sigma=1)",
    "weibull(shape=2, scale=6)",
    "exponential(mean=5)",
    "gamma(shape=2, scale=3)",
    "beta(a=2, b=5)",
    "uniform(low=0, high=24)",
    "triangular(low=0, mode=2, high=10)",
    "poisson(mean=3)",
    "binomial(n=10, p=0.3)",
)


def distribution(draft: Draft) -> Sheet:
    """Lay out and judge the dialog. The grid or the text counts, whichever was changed last, and the other follows."""
    nodes = [draft.nodes[node] for node in dict.fromkeys(map(draft.owner, draft.selected))]
    if (variable := variable_at(draft.model, nodes[0].id)) is None:
        raise InputError("This node has no classes. Select a node whose children are its classes, or one with a count.")
    names = variable.classes if len(variable.classes) <= _MOST_ROWS else ()
    keys = [f"share {name}" for name in names]
    sheet = Sheet(heading("Set distribution", nodes), _HELP, keys[0] if keys else TEXT, [])
    cells = [draft.value(key) for key in keys]
    from_grid = bool(draft.touched) and draft.touched[-1] != TEXT
    text = draft.value(TEXT, keyword_text(nodes[0], MARGINAL))
    if from_grid:
        shares = [_share(cell) for cell in cells]
        text = named_list(zip(names, shares, strict=True)) if any(cells) else ""
    edits = [edit for node in nodes for edit in keyword_edits(node, MARGINAL, text)]
    weights = _without_weights(draft, nodes) if text or from_grid else []
    if from_grid:
        sheet.fault = next(filter(None, map(_cell_fault, names, cells)), "")
    after = None if sheet.fault else draft.check(sheet, edits + weights)
    result = variable_at(after, nodes[0].id) if after else None
    if result and not from_grid:
        cells = _cells(result)[: len(names)]
    total, complete = _total(cells)
    if from_grid and not complete and not sheet.fault:
        sheet.fault, sheet.edits = f"The shares add up to {total}. Make that 100 %, or let one class say rest.", []
        result = None
    if weights and not sheet.remark:
        sheet.remark = "This replaces the Weight of each class."
    table = after.network.tables.get(result.path) if after and result else None
    results = [percent(share) for share in table.probabilities] if table else [""] * len(names)
    sheet.rows = [
        [label("Class"), label("Share in %"), label("Gives")],
        *(
            [label(name), FormCell("field", cell, key, width=12), label(gives, f"gives {name}", width=24)]
            for name, key, cell, gives in zip(names, keys, cells, results, strict=False)
        ),
        [label("Total"), label(total, "total", span=2)],
        [prompt("As &text"), FormCell("combo", text, TEXT, _EXAMPLES, span=2)],
    ]
    return sheet


def _share(cell: str) -> str:
    """Write what a cell of the grid holds as a share of the notation."""
    if not cell or meant_share(cell) == REST:
        return REST
    try:
        return share_text(read_share(cell).value) if "/" in cell else with_percent_sign(cell)
    except Fault:
        return cell


def _cell_fault(name: str, cell: str) -> str:
    """Say what is wrong with the cell of this class, or return "" if it can be read."""
    try:
        read_share(_share(cell))
    except Fault as fault:
        if fault.code != "not-a-number":
            return f"The share of {name}: {fault}"
        return f"I can't read {quoted(cell)} as the share of {name}. Type a number such as 17, a range, or rest."
    return ""


def _cells(variable: Variable) -> list[str]:
    """Fill the grid from a variable's list or weights. With a family, or with nothing written, it stays empty."""
    if (weights := variable.weights) is None:
        return [""] * len(variable.classes)
    if all("%" in share.text or share.is_rest or not share.high for share in weights.shares):
        return [without_percent_sign(share.text) for share in weights.shares]
    if weights.has_rest:
        ranges = (REST if one.is_rest else share_text(one.value, one.low, one.high) for one in weights.shares)
        return [without_percent_sign(text) for text in ranges]
    return [f"{100 * number / math.fsum(weights.numbers):.6g}" for number in weights.numbers]


def _total(cells: Sequence[str]) -> tuple[str, bool]:
    """Return the running total in words, and whether it comes to 100 %. Both mean nothing if a cell can't be read."""
    try:
        shares = [read_share(_share(cell)) for cell in cells]
    except Fault:
        return "", True
    stated = math.fsum(share.value for share in shares)
    if not any(cells):
        return "", True
    if any(share.is_rest for share in shares) and stated <= 1:
        return f"{100 * stated:.6g} %, and {100 * (1 - stated):.6g} % for the rest", True
    return f"{100 * stated:.6g} %", abs(stated - 1) <= _ROUNDING


def _without_weights(draft: Draft, nodes: Sequence[Node]) -> list[Edit]:
    """Remove the weights of these nodes' classes, which can't be combined with a distribution."""
    variables = filter(None, (variable_at(draft.model, node.id) for node in nodes))
    classes = (draft.nodes[node] for variable in variables for node in variable.class_nodes)
    return [Edit("set", node.id, WEIGHT) for node in classes if keyword_text(node, WEIGHT)]
