"""This module turns the labels of all arrows into one target variable into dependencies, which hold arrays.

A label has a relation, which says which classes of the source and the target go together, and a strength, which says
how strictly. A relation is a formula, a list of scores, a polynomial, rules, or a table of weights, called a kernel.
The arrays lie on the target's grid, which has one axis for each source and a last one for the target.
"""

import math
from dataclasses import dataclass, replace
from functools import partial

import numpy as np

from peon.arrays import Flags, Floats
from peon.model.diagnostic_log import DiagnosticLog
from peon.model.grid import Grid
from peon.model.ontology import Dependency, RulePercentage, Variable
from peon.model.rule_cells import as_meant, rule_sides
from peon.notation.faults import Fault
from peon.notation.formulas import Name
from peon.notation.labels import (
    LINEAR,
    Expression,
    Kernel,
    Label,
    Polynomial,
    Relation,
    Scores,
    Strength,
    percentage_spans,
)
from peon.notation.near_misses import explained
from peon.notation.rules import Rule
from peon.notation.text import key
from peon.wording import counted, listed, quoted

_NamedCells = tuple[tuple[str, Flags], ...]

_LARGEST_RESULT = 1e100
"""A formula whose result is larger than this is refused like an infinite one."""
_SUM_TOLERANCE = 0.005
"""How far a table's row of fractions may miss a sum of 1 without a warning."""


@dataclass(frozen=True, eq=False)
class IncomingArrow:
    """An arrow into the target. It has no `label` if its `text` could not be read."""

    source: Variable
    label: Label | None
    text: str
    connector: int


def read_dependencies(
    target: Variable, arriving: list[IncomingArrow], findings: DiagnosticLog
) -> tuple[Dependency, ...] | None:
    """Turn the arrows that arrive at `target` into its dependencies, or return None if any has an error.

    An arrow without a relation means `linear`, unless another arrow's relation already uses its source.
    """
    grid = Grid(target)
    dependencies: list[Dependency] = []
    failed = any(arrow.label is None for arrow in arriving)
    # Arrows without a relation come last: what they mean depends on the sources that the others use.
    labelled = [(arrow, arrow.label) for arrow in arriving if arrow.label is not None]
    for arrow, label in sorted(labelled, key=lambda pair: pair[1].relation is None):
        try:
            if label.relation is not None or arrow.source not in grid.used:
                dependencies.append(_dependency(arrow, label.relation or LINEAR, label.strength or Strength(), grid))
            elif label.strength is not None:
                message = "Another relation uses this source, so this strength can belong to that one or to linear."
                raise Fault("bad-strength", f"{message} Move it to that arrow, or write linear before it.")
        except Fault as fault:
            shown = explained(fault, arrow.text)
            findings.error(target.node, shown.code, f"The arrow from {arrow.source.name}: {shown.message}", arrow.text)
            failed = True
    if failed:
        return None
    if target.written or all(dependency.form != "kernel" for dependency in dependencies):
        return tuple(dependencies)
    return _as_conditional(target, dependencies, findings)


def _dependency(arrow: IncomingArrow, relation: Relation, strength: Strength, grid: Grid) -> Dependency:
    """Lay out one arrow's relation on the grid. Raise a Fault if it does not fit the variables."""
    source = arrow.source
    dependency = partial(Dependency, source=source, label=arrow.text, connector=arrow.connector, strength=strength)
    ranks = np.arange(len(grid.target.classes), dtype=float)
    if isinstance(relation, Expression):
        values = _evaluate(relation, source, grid)
        if relation.is_cost:
            return dependency("cost", values)
        scale = grid.target.scale
        uses_values = any(name.value for name in relation.formula.names)
        if uses_values and scale and np.isfinite(scale.means).all():
            return dependency("score", values, positions=scale.means)
        return dependency("score", values, positions=ranks)
    if isinstance(relation, Scores):
        if len(relation.numbers) != len(source.classes):
            has = f"{quoted(arrow.text)} has {counted(len(relation.numbers), 'score')}"
            raise Fault("wrong-length", f"{has}. Give one for each of {listed(source.classes)}.")
        return dependency("score", grid.along(source, np.array(relation.numbers)), positions=ranks)
    if isinstance(relation, Polynomial):
        return dependency("polynomial", grid.along(source, None), coefficient=relation.coefficient)
    if isinstance(relation, Kernel):
        return dependency("kernel", _kernel(relation, source, grid))
    rules, premises, percentages = _rules(relation, arrow, grid)
    shape = percentages[0].left.shape if percentages else ()
    broken_rules = sum((cells.astype(float) for _, cells in rules), np.zeros(shape))
    return dependency("rules", broken_rules, rules=rules, percentages=percentages, premises=premises)


def _rules(
    written: tuple[Rule, ...], arrow: IncomingArrow, grid: Grid
) -> tuple[_NamedCells, _NamedCells, tuple[RulePercentage, ...]]:
    """Lay out an arrow's rules. Return the `rules`, `premises` and `percentages` of its dependency."""
    rules = tuple(as_meant(rule, grid) for rule in written)
    sides = [rule_sides(rule, grid) for rule in rules]
    shape = np.broadcast_shapes(*{side.holds.shape for pair in sides for side in pair})
    forbidding, premises, percentages = [], [], []
    for rule, (left, right), span in zip(rules, sides, percentage_spans(arrow.text, rules), strict=True):
        if not rule.percentage:
            forbidding.append((rule.text, left.holds & ~right.holds))
            premises.append((left.words, left.holds))
            continue
        if arrow.label and arrow.label.strength:
            message = (
                f"A percentage already says how strictly a rule holds, so it takes no {arrow.label.strength.measure}."
            )
            others = "" if all(one.percentage for one in rules) else ", and give the other rules their own arrow"
            raise Fault("bad-strength", f"{message} Write only {quoted(rule.text)}{others}.")
        share = rule.share()
        cells = np.broadcast_to(left.holds, shape), np.broadcast_to(right.holds, shape)
        percentage = RulePercentage(
            rule.text, *cells, left.words, right.words, share.value, share.low, share.high, span
        )
        percentages.append(percentage)
        if percentage.sharp:
            forbidding.append((rule.text, percentage.forbidden))
            premises.append((left.words, left.holds))
    return tuple(forbidding), tuple(premises), tuple(percentages)


def _evaluate(expression: Expression, source: Variable, grid: Grid) -> Floats:
    """Compute a formula for every combination of classes. Raise a Fault where it is undefined or too large."""

    if expression is LINEAR:  # the commonest by far
        return grid.along(source, None)

    def lookup(name: Name) -> Floats:
        """Return the class indexes of the variable that the formula names, or for `value(name)`, its mean values."""
        word = "" if name.quoted else key(name.text)
        if word == expression.own:
            variable = source
        elif word == "y":
            variable = grid.target
        else:
            variable = grid.find(name.text, with_target=expression.is_cost)
        if variable is grid.target and not expression.is_cost:
            raise Fault("bad-formula", "y is the target, which only a distance can use. Write cost: in front.")
        return grid.along(variable, _class_means(variable) if name.value else None)

    values = expression.formula.evaluate(lookup) + np.zeros((1,) * len(grid.shape))
    wrong = ~(np.abs(values) <= _LARGEST_RESULT)
    if wrong.any():
        cell = np.argwhere(wrong)[0]
        places = [
            f"{var.name} = {var.classes[at]}"
            for var, at, size in zip(grid.axes, cell, wrong.shape, strict=True)
            if size > 1
        ]
        what = "undefined" if np.isnan(values[tuple(cell)]) else "infinite or above 1e100"
        where = f" for {listed(places)}" if places else ""
        raise Fault("not-finite", f"The formula is {what}{where}. Classes count from 0: check divisions, log and ^.")
    return values


def _class_means(variable: Variable) -> Floats:
    """Return the mean value of each class, for `value()` in a formula. Raise a Fault if a class has none."""
    means = variable.scale.means if variable.scale else np.full(len(variable.classes), np.nan)
    if variable.marginal is None and not np.isfinite(means).all():
        return np.arange(1.0, len(means) + 1)  # its own error is reported, and spoils this target
    if missing := [name for name, mean in zip(variable.classes, means, strict=True) if not math.isfinite(mean)]:
        message = f"value({variable.name}) needs a mean for {listed(missing)}."
        raise Fault("needs-value", f"{message} Give each a Value with two ends, like [2, 5], or leave value() out.")
    return means


def _kernel(kernel: Kernel, source: Variable, grid: Grid) -> Floats:
    """Lay out a written table on the grid. Raise a Fault if it has the wrong size or names a source twice."""
    named = [grid.find(name) for name in kernel.sources] or [source]
    if len(set(named)) < len(named):
        raise Fault("bad-table", f"table({', '.join(kernel.sources)}) names a source twice. Name each once.")
    sizes = [len(variable.classes) for variable in (*named, grid.target)]
    if len(kernel.rows) != math.prod(sizes[:-1]) or any(len(row) != sizes[-1] for row in kernel.rows):
        lengths = listed(map(str, sorted({len(row) for row in kernel.rows})), "or")
        raise Fault(
            "bad-table",
            f"The table has {counted(len(kernel.rows), 'row')} of {lengths} numbers. Give it {math.prod(sizes[:-1])}, "
            f"for the classes of {listed(variable.name for variable in named)}, with {sizes[-1]} numbers each.",
        )
    return grid.across([*named, grid.target], np.array(kernel.rows).reshape(sizes))


def _as_conditional(
    target: Variable, dependencies: list[Dependency], findings: DiagnosticLog
) -> tuple[Dependency, ...] | None:
    """Turn the kernel of a target without a written marginal into a conditional table, whose rows add up to 1.

    The table then decides the target alone. Return None after reporting a second dependency or a row of zeros.
    """
    table = next(dependency for dependency in dependencies if dependency.form == "kernel")
    if len(dependencies) > 1:
        other = next(dependency for dependency in dependencies if dependency is not table)
        message = (
            f"With no marginal here, the table from {table.source.name} says it all, and leaves no room for "
            f"{quoted(other.label)} from {other.source.name}. Add a marginal, or use one table(a, b) for both."
        )
        findings.error(target.node, "table-not-alone", message, other.label)
        return None
    sums = table.values.sum(axis=-1, keepdims=True)
    if not sums.all():
        message = f"A row of the table from {table.source.name} is all 0. Give each row some probability."
        findings.error(target.node, "bad-table", message, table.label)
        return None
    # A row of whole numbers is weights, and one of fractions is meant to add up to 1.
    fractions = (table.values.max(axis=-1, keepdims=True) <= 1) & (table.values % 1).any(axis=-1, keepdims=True)
    misses = np.abs(sums - 1) * fractions
    if misses.max() > _SUM_TOLERANCE:
        message = (
            f"A row of the table from {table.source.name} adds up to {sums.flat[misses.argmax()]:.6g}, "
            "so I scale it to 1. Check that each row is for one class of the source."
        )
        findings.warning(target.node, "not-100-percent", message, table.label)
    return (replace(table, form="table", values=table.values / sums),)
