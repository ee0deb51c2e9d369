"""Each dependency in plain words and as a heat map. The words are read off the compiled table, not off the label."""

from collections.abc import Iterator, Sequence

import numpy as np

from peon.annotation.names import short_names
from peon.arrays import Flags, Floats
from peon.compiled import Model
from peon.model.ontology import Variable
from peon.reports.charts import heat_map
from peon.reports.markup import Html, aside, bullets, path, tag
from peon.wording import listed, percent, quoted

_MOST_CLAUSES = 6


def dependency_section(model: Model, variable: Variable, number: str) -> Html:
    """All arrows into one variable."""
    table = model.network.tables[variable.path]
    axes = [*(model.ontology.variables[parent] for parent in table.parents), variable]
    names = short_names([axis.path for axis in axes])
    joint = table.rows[..., None] * table.conditional / table.rows.sum()
    words = [_effect(joint, axes, names, at) for at in range(len(table.parents))]
    words += [
        _rule(text, cells, joint, axes, names)
        for dependency in variable.dependencies
        for text, cells in dependency.rules
    ]
    labels = (
        aside(f"Arrow from {dependency.source.path}: ", tag("code", _shortened(dependency.label)))
        for dependency in variable.dependencies
    )
    labelled = {dependency.source for dependency in variable.dependencies}
    bare = (aside(f"Arrow from {one.path}: supplies it to another arrow.") for one in axes[:-1] if one not in labelled)
    sources = [(name, axis.classes) for name, axis in zip(names[:-1], axes, strict=False)]
    heat = heat_map(names[-1], variable.classes, sources, table.conditional, table.rows)
    title = tag("h3", f"{number} ", path(variable.path), f" depends on {listed(names[:-1])}", id=number)
    return tag(
        "div", title, bullets(words), *labels, *bare, heat, class_="whole" if heat.count("<tr>") <= 28 else "long"
    )


def _shortened(label: str) -> str:
    return quoted(label.replace("\n", " ⏎ "), 600)[1:-1]


def _effect(joint: Floats, axes: Sequence[Variable], names: Sequence[str], at: int) -> str:
    """The class whose share this source moves furthest."""
    pair = joint.sum(axis=tuple(other for other in range(joint.ndim - 1) if other != at))
    possible = np.flatnonzero(pair.sum(axis=1))
    given = pair[possible] / pair[possible].sum(axis=1, keepdims=True)
    moved = int(np.ptp(given, axis=0).round(14).argmax())
    if np.allclose(given, given[0], rtol=1e-6, atol=0):
        return f"Taken alone, {names[at]} does not change the shares of {names[-1]}."
    high, low = (
        f"{percent(float(given[row, moved]))} of the time when {names[at]} is {axes[at].classes[possible[row]]}"
        for row in (given[:, moved].argmax(), given[:, moved].argmin())
    )
    overall = percent(float(pair[:, moved].sum()))
    return f"{names[-1]} is {axes[-1].classes[moved]} {high}, but {low} ({overall} overall)."


def _rule(text: str, cells: Flags, joint: Floats, axes: Sequence[Variable], names: Sequence[str]) -> str:
    broken = float((joint * cells).sum())
    outcome = f"It is broken {percent(broken)} of the time." if broken else "It always holds."
    clauses = list(_clauses(cells, axes, names))
    meaning = "; ".join(clauses) if 0 < len(clauses) <= _MOST_CLAUSES else quoted(text, 400)
    return f"Rule: {meaning}. {outcome}"


def _clauses(cells: Flags, axes: Sequence[Variable], names: Sequence[str]) -> Iterator[str]:
    """Nothing, unless the rule is about one source and the target."""
    used = [at for at, size in enumerate(cells.shape) if size > 1]
    if len(used) != 2 or used[1] != len(axes) - 1:
        return
    alike: dict[tuple[bool, ...], list[str]] = {}
    for name, row in zip(axes[used[0]].classes, cells.squeeze().tolist(), strict=True):
        if any(row):
            alike.setdefault(tuple(row), []).append(name)
    for row, when in alike.items():
        barred = [name for name, breaks in zip(axes[-1].classes, row, strict=True) if breaks]
        allowed = [name for name in axes[-1].classes if name not in barred]
        then = listed(allowed, "or") if 0 < len(allowed) <= len(barred) else f"not {listed(barred, 'or')}"
        yield f"when {names[used[0]]} is {listed(when, 'or')}, {names[-1]} is {then}"
