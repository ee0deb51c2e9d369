"""Describes each dependency of a model in plain words and as a heat map (a shaded table of probabilities).

A dependency is an arrow from a source variable to a target variable. Its label may hold rules, which say what should
not occur together. The words are read off the compiled table, not off the label.

Below, `axes` are the sources followed by the target, and `names` are their short names. `joint` holds the probability
of each combination of their classes, and `cells` flags the combinations that break a rule.
"""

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
_MOST_UNBROKEN_ROWS = 28  # a section with more table rows may break across printed pages


def dependency_section(model: Model, variable: Variable, number: str) -> Html:
    """Write the section on all arrows into one variable. `number` is its label for citing, such as D1."""
    table = model.network.tables[variable.path]
    axes = [*(model.ontology.variables[parent] for parent in table.parents), variable]
    names = short_names([axis.path for axis in axes])
    joint = table.rows[..., None] * table.conditional / table.rows.sum()
    words = [_effect(joint, axes, names, axis_index) for axis_index in range(len(table.parents))]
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
    bare = (
        aside(f"Arrow from {source.path}: supplies it to another arrow.")
        for source in axes[:-1]
        if source not in labelled
    )
    sources = [(name, axis.classes) for name, axis in zip(names[:-1], axes, strict=False)]
    heat = heat_map(names[-1], variable.classes, sources, table.conditional, table.rows)
    title = tag("h3", f"{number} ", path(variable.path), f" depends on {listed(names[:-1])}", id=number)
    page_breaks = "whole" if heat.count("<tr>") <= _MOST_UNBROKEN_ROWS else "long"
    return tag("div", title, bullets(words), *labels, *bare, heat, class_=page_breaks)


def _shortened(label: str) -> str:
    """Put an arrow's label on one line, and cut it short if it is long."""
    return quoted(label.replace("\n", " ⏎ "), 600)[1:-1]


def _effect(joint: Floats, axes: Sequence[Variable], names: Sequence[str], axis_index: int) -> str:
    """Describe one source's largest effect: the target's class whose probability it moves furthest."""
    pair = joint.sum(axis=tuple(other for other in range(joint.ndim - 1) if other != axis_index))
    possible = np.flatnonzero(pair.sum(axis=1))
    given = pair[possible] / pair[possible].sum(axis=1, keepdims=True)
    moved = int(np.ptp(given, axis=0).round(14).argmax())
    if np.allclose(given, given[0], rtol=1e-6, atol=0):
        return f"Taken alone, {names[axis_index]} does not change the shares of {names[-1]}."

    def share_in(row: np.intp) -> str:
        source_class = axes[axis_index].classes[possible[row]]
        return f"{percent(float(given[row, moved]))} of the time when {names[axis_index]} is {source_class}"

    high, low = share_in(given[:, moved].argmax()), share_in(given[:, moved].argmin())
    overall = percent(float(pair[:, moved].sum()))
    return f"{names[-1]} is {axes[-1].classes[moved]} {high}, but {low} ({overall} overall)."


def _rule(text: str, cells: Flags, joint: Floats, axes: Sequence[Variable], names: Sequence[str]) -> str:
    """State a rule, in words where they are few, and say how often it is broken."""
    broken = float((joint * cells).sum())
    outcome = f"It is broken {percent(broken)} of the time." if broken else "It always holds."
    clauses = list(_clauses(cells, axes, names))
    meaning = "; ".join(clauses) if 0 < len(clauses) <= _MOST_CLAUSES else quoted(text, 400)
    return f"Rule: {meaning}. {outcome}"


def _clauses(cells: Flags, axes: Sequence[Variable], names: Sequence[str]) -> Iterator[str]:
    """Yield a rule as clauses of the form "when A is x, B is y". Yield none unless it ties one source to the target."""
    used = [axis_index for axis_index, size in enumerate(cells.shape) if size > 1]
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
