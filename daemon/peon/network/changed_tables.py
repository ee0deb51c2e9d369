"""This module warns where a table that reads as conditional probabilities does not give them.

On a target with a written marginal, a table only holds factors, which are rescaled until the marginal is met. If its
rows add up to 100 %, its author most likely expects them to be kept. The coupling is the joint distribution of the
target's sources and the target, with one axis per source and a last one for the target.
"""

import numpy as np

from peon.arrays import Floats
from peon.model.diagnostic_log import DiagnosticLog
from peon.model.notation_writer import rule_label
from peon.model.ontology import Dependency, Variable
from peon.wording import listed, percent, quoted

_SUM_TOLERANCE = 0.005
_VISIBLE_CHANGE = 5e-4
"""A smaller change of a probability is not reported, unless it is over a hundredth of that probability."""
_MOST_ROWS_NAMED = 2


def report_changed_tables(target: Variable, rows: Floats, conditional: Floats, findings: DiagnosticLog) -> None:
    """Add a warning to `findings` for each table whose rows add up to 100 % and come out otherwise.

    `rows` is the joint distribution of the sources, and `conditional` the target's distribution given them.
    """
    for dependency in target.dependencies:
        if dependency.form == "kernel":
            sums = dependency.values.sum(axis=-1, keepdims=True)
            if any(np.abs(sums / whole - 1).max() <= _SUM_TOLERANCE for whole in (1, 100)):
                _compare(target, dependency, dependency.values / sums, rows[..., None] * conditional, findings)


def _compare(target: Variable, table: Dependency, typed: Floats, coupling: Floats, findings: DiagnosticLog) -> None:
    """Warn if the coupling does not have the `typed` probabilities, and show rules that would keep them."""
    joint = coupling.sum(axis=tuple(axis for axis, size in enumerate(typed.shape[:-1]) if size == 1), keepdims=True)
    rows, marginal = joint.sum(axis=-1, keepdims=True), joint.reshape(-1, joint.shape[-1]).sum(axis=0)
    actual = np.divide(joint, rows, out=typed.copy(), where=rows > 0)
    change = np.abs(actual - typed)
    # A zero that is not kept has its own warning.
    change = np.where((change > np.minimum(_VISIBLE_CHANGE, typed / 100)) & (typed > 0), change, 0)
    # With two classes both change alike, and the larger figure is named.
    worst = np.where(change > 0, change + 1e-9 * typed, 0).reshape(rows.size, -1)
    figures, rules = [], []
    for row in np.argsort(-worst.max(axis=1), kind="stable")[:_MOST_ROWS_NAMED]:
        if not worst[row].any():
            break
        cell = (*map(int, np.unravel_index(row, typed.shape[:-1])), int(worst[row].argmax()))
        given = {source: at for source, at, size in zip(target.sources, cell, typed.shape, strict=False) if size > 1}
        where = listed(source.classes[at] for source, at in given.items()) or "any case"
        figures.append(
            f"{percent(float(f'{typed[cell]:.6g}'), exact=True)} {target.classes[cell[-1]]} given {where} "
            f"into {percent(actual[cell])}"
        )
        mass, room = rows.flat[row], marginal[cell[-1]]
        if given and mass * typed[cell] <= room and mass * (1 - typed[cell]) <= 1 - room:
            rules.append(quoted(rule_label(given, target, cell[-1], typed[cell]), 300))
    if figures:
        keep = f"To keep one figure, write {listed(rules, 'or')} in place of the table. " if rules else ""
        message = (
            f"The table from {table.source.name} is rescaled to the marginal of {target.name}, which turns "
            f"{listed(figures)}. {keep}To keep the whole table, remove the marginal."
        )
        findings.warning(target.node, "table-rescaled", message, table.label)
