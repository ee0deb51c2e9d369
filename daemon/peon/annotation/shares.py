"""Shows on the nodes how often each class, selectable child and count occurs, with and without what-if assumptions.

A share is such a probability. One node can stand for several variables, its copies, if it is a Freeplane clone or lies
in a template (a subtree that is used in several places). `holders` maps each node ID to the node that stores its
content, which differs only for a clone.
"""

import math
from collections.abc import Iterator, Mapping
from functools import lru_cache

import numpy as np

from peon.annotation import marks
from peon.annotation.assumptions import Assumptions
from peon.annotation.names import short_names
from peon.annotation.tables import MOST_COLUMNS, MOST_ROWS, cell, heading, paragraph, shade, table
from peon.arrays import Floats
from peon.compiled import Model
from peon.model.ontology import Variable
from peon.model.shape import roles
from peon.wording import percent

VARIES = "differs between copies"
NEVER = "does not occur"
_BARS = "▁▂▃▄▅▆▇█"
_MOST_BARS = 8
_percent = lru_cache(maxsize=16_384)(percent)
"""From one save to the next, nearly all shares stay the same."""


def share_attributes(model: Model, holders: dict[str, str], assumed: Assumptions) -> Iterator[tuple[str, str, str]]:
    """Yield (node ID, attribute name, text) for each share. A node shows a number only if all its copies agree."""
    plain = {path: compiled.probabilities for path, compiled in model.network.tables.items()}
    yield from _attributes(model, holders, plain, marks.PROBABILITY, marks.COUNT)
    if assumed.conditions:
        yield from _attributes(model, holders, assumed.shares, marks.CONDITIONAL, marks.CONDITIONAL_COUNT)


def share_tables(model: Model, holders: dict[str, str], assumed: Assumptions) -> Iterator[tuple[str, str]]:
    """Yield (node ID, note HTML) for what no attribute can hold: a count's distribution, and copies that differ."""
    copies: dict[tuple[str, tuple[str, ...]], list[Variable]] = {}
    for path, variable in model.ontology.variables.items():
        if path in model.network.tables:
            copies.setdefault((holders[variable.node], variable.classes), []).append(variable)
    for (holder, _), variables in copies.items():
        if len(variables) == 1 and variables[0].kind != "count":
            continue
        paths = [variable.path for variable in variables]
        names = short_names(paths) if len(paths) > 1 else ["probability"]
        plain = {name: model.network.tables[path].probabilities for name, path in zip(names, paths, strict=True)}
        given = {name: assumed.shares.get(path) for name, path in zip(names, paths, strict=True)}
        differ = _differ(plain) or _differ(given)
        if differ or (variables[0].kind == "count" and len(variables[0].classes) > 1):
            columns: dict[str, Floats | None] = {}
            for name in names[: MOST_COLUMNS // 2 if differ else 1]:
                columns[name if differ else "probability"] = plain[name]
                if assumed.conditions:
                    columns[f"{name} if assumed" if differ else "if assumed"] = given[name]
            caption = f"Assumed: {assumed.words}." if assumed.conditions else ""
            if differ and len(names) > MOST_COLUMNS // 2:
                caption += " The command peon query gives the other copies."
            yield holder, _table(variables[0], columns, caption)


def _attributes(
    model: Model, holders: dict[str, str], shares: Mapping[str, Floats | None], of_class: str, of_count: str
) -> Iterator[tuple[str, str, str]]:
    """Yield (node ID, attribute name, text) for one set of shares. `of_class` and `of_count` are the names to use."""
    texts: dict[tuple[str, str], set[str | None]] = {}
    counted_nodes = set()
    for path, variable in model.ontology.variables.items():
        probabilities = shares.get(path)
        # A variable that an error left out of `shares` gets None, which keeps its nodes blank.
        lacking = NEVER if path in shares else None
        if variable.kind == "count":
            text = lacking if probabilities is None else _count_text(variable, probabilities)
            texts.setdefault((holders[variable.node], of_count), set()).add(text)
        for index, node in enumerate(variable.class_nodes):
            counted_nodes.add(node)
            text = lacking if probabilities is None else _percent(float(probabilities[index]))
            texts.setdefault((holders[node], of_class), set()).add(text)
    if any(node != holder for node, holder in holders.items()):
        # A clone that is drawn as a class, and that a fault kept from becoming one, would show the number too.
        for node, role in roles(model.mindmap).items():
            key = holders[node], of_class
            if role not in ("comment", "keyword", "requirement") and node not in counted_nodes and key in texts:
                texts[key].add(None if role == "class" else VARIES)
    for (holder, name), copy_texts in texts.items():
        if None not in copy_texts:
            agreed = copy_texts.pop() if len(copy_texts) == 1 else None
            yield holder, name, agreed or VARIES


def _count_text(variable: Variable, shares: Floats) -> str:
    """Sum up a count's distribution on one line, as in `3 ▃▅█▅▃ 7, mean 5`."""
    possible = np.flatnonzero(shares)
    low, high = (variable.numbers[index] for index in possible[[0, -1]])
    if low == high:
        return f"always {low}"
    span = shares[possible[0] : possible[-1] + 1]
    if np.allclose(span, span[0], rtol=1e-6, atol=0):
        return f"{low} to {high}, uniform"
    bars = "".join(_BARS[round((len(_BARS) - 1) * share / span.max())] for share in span)
    return f"{low} {bars if len(bars) <= _MOST_BARS else 'to'} {high}, mean {_mean(variable, shares)}"


def _mean(variable: Variable, shares: Floats) -> str:
    """Write the mean of a count, rounded for reading."""
    mean = float(shares @ np.array(variable.numbers))
    return f"{mean:.3g}" if mean < 100 else f"{mean:.0f}"


def _differ(columns: Mapping[str, Floats | None]) -> bool:
    """Tell whether the columns of shares differ in the digits that are shown."""
    return len({None if shares is None else tuple(map(percent, shares)) for shares in columns.values()}) > 1


def _table(variable: Variable, columns: Mapping[str, Floats | None], caption: str) -> str:
    """Return an HTML table with a row for each class and a column for each set of shares.

    Where there are too many classes, neighbours share a row. A subset's children cannot be added up, so its table is
    cut short instead.
    """
    classes, is_count = variable.classes, variable.kind == "count"
    step = 1 if variable.kind == "subset" else math.ceil(len(classes) / MOST_ROWS)
    rows = [[heading("count" if is_count else variable.name), *map(heading, columns)]]
    for index in range(0, len(classes), step)[:MOST_ROWS]:
        names = classes[index : index + step]
        rows.append([heading(names[0] if len(names) == 1 else f"{names[0]} to {names[-1]}")])
        for shares in columns.values():
            share = 0.0 if shares is None else float(shares[index : index + step].sum())
            rows[-1].append(cell(NEVER if shares is None else percent(share), *shade(share), "right"))
    if step * MOST_ROWS < len(classes):
        caption += f" These are the first {MOST_ROWS} of {len(classes):,}."
    return paragraph(caption.strip(), "How many occur." if is_count else "In each copy.") + table(rows)
