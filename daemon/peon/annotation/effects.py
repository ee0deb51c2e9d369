"""Says in plain words what the arrows into a variable do, as in "In rain, 70 % dark; otherwise 46 %."

The figures are read off the compiled table, not off the labels. `joint` holds the probability of each combination of
classes, with an axis for each source and a last one for the target.
"""

from collections.abc import Iterator

import numpy as np

from peon.annotation.names import short_names
from peon.arrays import Flags, Floats
from peon.model.grid import Grid
from peon.model.ontology import Dependency, Variable
from peon.model.rule_cells import as_meant, rule_sides
from peon.network.tables import ProbabilityTable
from peon.notation.rules import read_rules
from peon.wording import percent


def effects(variable: Variable, table: ProbabilityTable) -> Iterator[str]:
    """Yield a sentence for each rule into the variable, and the strongest contrast of each other source."""
    joint = table.rows[..., None] * table.conditional / table.rows.sum()
    for dependency in variable.dependencies:
        yield from _rules(dependency, variable, joint)
    names = short_names([*table.parents, variable.path])
    for axis, source in enumerate(variable.sources):
        acting = [one for one in variable.dependencies if one.source is source or one.values.shape[axis] > 1]
        if not acting or not all(one.rules or one.percentages for one in acting):
            pair = joint.sum(axis=tuple(other for other in range(joint.ndim - 1) if other != axis))
            yield _contrast(pair, source, variable, names[axis], names[-1])


def _rules(dependency: Dependency, target: Variable, joint: Floats) -> Iterator[str]:
    """Yield a sentence for each rule of an arrow."""
    for stated in dependency.percentages:
        yield _rule(joint, target, stated.left, stated.right, stated.left_words, stated.right_words)
    with_percentage = {stated.text for stated in dependency.percentages}
    for text, _ in dependency.rules:
        if text not in with_percentage:
            grid = Grid(target)
            left, right = rule_sides(as_meant(read_rules(text)[0], grid), grid)
            yield _rule(joint, target, left.holds, right.holds, left.words, right.words)


def _rule(joint: Floats, target: Variable, left: Flags, right: Flags, left_words: str, right_words: str) -> str:
    """Say how often a rule's right side holds where its left side does, and where it does not."""
    inside, outside = joint * left, joint * ~left
    of_entity = any(axis.scopes and np.diff(left, axis=at).any() for at, axis in enumerate([*target.sources, target]))
    where = "Where" if _is_clause(left_words) else "For" if of_entity else "In"
    if not inside.any():
        return f"The rule on {left_words} has no effect, since that never occurs."
    otherwise = f"; otherwise {_share(outside, right)}" if outside.any() else ""
    share = _share(inside, right)
    then = f"{right_words} in {share}" if _is_clause(right_words) else f"{share} {right_words}"
    return f"{where} {left_words}, {then}{otherwise}."


def _is_clause(words: str) -> bool:
    """Tell whether a side of a rule names its variable, as `snow = no` does and `rain` does not."""
    return " = " in words or " is " in words


def _contrast(pair: Floats, source: Variable, target: Variable, source_name: str, target_name: str) -> str:
    """Describe the target's class whose share a source moves furthest. `pair` is their joint distribution."""
    possible = np.flatnonzero(pair.sum(axis=1))
    given = pair[possible] / pair[possible].sum(axis=1, keepdims=True)
    if np.allclose(given, given[0], rtol=1e-6, atol=0):
        return f"Taken alone, {source_name} does not change the shares of {target_name}."
    moved = int(np.ptp(given, axis=0).round(12).argmax())
    shares = given[:, moved]
    high, low = int(shares.round(12).argmax()), int(shares.round(12).argmin())
    return (
        f"Where {source_name} = {source.classes[possible[high]]}, {target_name} = {target.classes[moved]} in "
        f"{_short(shares[high])}; where {source_name} = {source.classes[possible[low]]}, in {_short(shares[low])}."
    )


def _share(masses: Floats, cells: Flags) -> str:
    """Write the share of these masses that lies in the flagged cells."""
    return _short((masses * cells).sum() / masses.sum())


def _short(share: float) -> str:
    """Write a share as a whole percentage, but with more digits near 0 % and 100 %."""
    share = float(f"{share:.12g}")  # so that rounding noise does not tip a half
    if 0.1 <= share <= 0.9:
        return f"{100 * share:.0f} %"
    return percent(float(f"{share:.2g}"), exact=True) if share < 0.1 else percent(share).replace(".0 %", " %")
