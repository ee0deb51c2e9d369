"""Finding where the data disagrees with a fitted model: rules that it breaks, and dependencies that the model lacks.

A sharp rule allows no exception. The joint of two variables is the table of how often each pair of their classes
occurs. Each finding becomes a remark for the user; nothing in the map is changed here.
"""

from collections.abc import Iterator

import numpy as np

from peon.arrays import Flags, Floats
from peon.assessment.raking import rake
from peon.compiled import Model
from peon.errors import ImpossibleCondition, LimitError
from peon.model.ontology import Ontology, Variable
from peon.network.queries import query
from peon.network.references import Reference
from peon.transform.fitting.missing import MissingLabels
from peon.transform.fitting.result import Remark
from peon.transform.fitting.shares import p_value
from peon.transform.fitting.tallies import ClassCounts, Tallies
from peon.wording import percent, quoted

STRONG = 0.05
"""The share of cases that would have to move, from which a misfit is pointed out."""
_FALSE_ALARMS = 0.05
"""The accepted probability of reporting a pair by mere chance, over all pairs together."""
_LEAST_CASES_PER_CELL = 5
"""With fewer cases than this, the G-test raises false alarms."""


def rules(ontology: Ontology) -> Iterator[tuple[tuple[Variable, ...], str, Flags]]:
    """Yield each sharp rule as the variables that it reads, its name, and flags on the combinations that break it.

    The zeros of a table count as such a rule.
    """
    for target in ontology.variables.values():
        for dependency in target.dependencies:
            sharp = dependency.strength.measure == "noise" and not dependency.strength.amount
            bans = [(f"the rule {quoted(text)}", cells) for text, cells in dependency.rules if sharp]
            if dependency.form in ("kernel", "table"):
                bans.append((f"a zero in the table from {dependency.source.name}", dependency.values == 0))
            for name, cells in bans:
                variables = tuple(
                    variable for variable, size in zip((*target.sources, target), cells.shape, strict=True) if size > 1
                )
                if target in variables and cells.any():
                    yield variables, name, np.squeeze(cells)


def broken_rules(ontology: Ontology, tallies: Tallies) -> Iterator[Remark]:
    """Yield a remark for each sharp rule that the data breaks, with how often and the commonest offence."""
    for variables, name, cells in rules(ontology):
        counts = tallies.of(*variables).raw
        if (breaking := counts.cells * cells).any():
            worst = np.unravel_index(breaking.argmax(), breaking.shape)
            example = ", ".join(
                f"{variable.name}={variable.classes[index]}" for variable, index in zip(variables, worst, strict=True)
            )
            share = float(breaking.sum() / counts.instances)
            message = (
                f"{breaking.sum():,.12g} of {counts.instances:,.12g} ({percent(share)}) break {name}, most often with "
                f"{example}. It stays as it is: check these labels, or soften it."
            )
            yield Remark(
                "broken-rule", tuple(variable.path for variable in variables), variables[-1].node, message, share
            )


def unexplained(
    model: Model, pairs: list[tuple[Variable, Variable]], tallies: Tallies, missing: MissingLabels
) -> list[Remark]:
    """Remark on the pairs of variables that go together differently in the data and in the model.

    A difference counts if it is large and unlikely to be chance, also after allowing for missing labels. The
    largest come first.
    """
    level = _FALSE_ALARMS / max(len(pairs), 1)
    suspects = [pair for pair in pairs if _pair_misfit(model, pair, tallies, level)]
    missing.correct(suspects)
    compared = (_pair_misfit(model, pair, tallies, level) for pair in suspects)
    return sorted(filter(None, compared), key=lambda remark: -(remark.size or 0))


def _pair_misfit(model: Model, pair: tuple[Variable, Variable], tallies: Tallies, level: float) -> Remark | None:
    """Compare one pair's joint in the data with the model's, and return a remark if they clearly differ.

    `level` is the highest probability of mere chance at which a difference is still reported.
    """
    counts = tallies.of(*pair)
    occurring = np.ix_(counts.cells.any(axis=1), counts.cells.any(axis=0))
    cells = counts.cells[occurring]
    if min(cells.shape) < 2:
        return None
    first, second = (model.ontology.variables[variable.path] for variable in pair)
    try:
        joint = query(model.network, [Reference.typical(first), Reference.typical(second)]).probabilities
    except (LimitError, ImpossibleCondition):
        return None
    seen = cells / cells.sum()
    # The model's joint is scaled to the data's shares of each class, so that a marginal that is off does not count.
    rows, columns = np.indices(seen.shape).reshape(2, -1)
    margins = [(rows, seen.sum(axis=1)), (columns, seen.sum(axis=0))]
    expected = rake(joint[occurring].ravel() + 1e-12, margins).weights.reshape(seen.shape)
    distance = float(np.abs(seen - expected).sum() / 2)
    freedom = (len(seen) - 1) * (seen.shape[1] - 1)
    by_chance = _chance(ClassCounts(cells, counts.instances, counts.cases), expected, freedom)
    if distance < STRONG or by_chance > level:
        return None
    worst = divmod(int((seen - expected).argmax()), seen.shape[1])
    names = first.classes[int(occurring[0].flat[worst[0]])], second.classes[int(occurring[1].flat[worst[1]])]
    has_arrow = first in second.sources or second in first.sources
    message = (
        f"For {first.name} with {second.name}, the model has {percent(distance)} of the cases in the wrong place: "
        f"{names[0]} with {names[1]} has {percent(seen[worst])} in the data, and {percent(expected[worst])} in "
        f"the model. {'Try another relation on their arrow' if has_arrow else 'Draw an arrow between them'}."
    )
    node = first.node if second in first.sources else second.node
    return Remark("poor-arrow" if has_arrow else "unexplained", (first.path, second.path), node, message, distance)


def _chance(counts: ClassCounts, expected: Floats, freedom: int) -> float:
    """Compute how likely chance alone explains the counts, or return 1 if there are too few cases to tell."""
    return p_value(counts, expected, freedom) if counts.cases >= _LEAST_CASES_PER_CELL * expected.size else 1.0
