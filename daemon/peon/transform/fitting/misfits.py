"""Where the data disagrees with the fitted model: broken rules, and dependencies that it lacks."""

from collections.abc import Iterator

import numpy as np

from peon.arrays import Flags, Floats
from peon.assessment.raking import rake
from peon.compiled import Model
from peon.errors import ImpossibleCondition, LimitError
from peon.model.ontology import Ontology, Variable
from peon.network.queries import query
from peon.network.references import Reference
from peon.transform.fitting.result import Remark
from peon.transform.fitting.shares import p_value
from peon.transform.fitting.tallies import ClassCounts, Tallies
from peon.wording import percent, quoted

STRONG = 0.05
"""The share of cases that would have to move, from which a misfit is pointed out."""
_FALSE_ALARMS = 0.05


def rules(ontology: Ontology) -> Iterator[tuple[tuple[Variable, ...], str, Flags]]:
    """Each sharp rule: the variables that it reads, its name, and the cells that break it."""
    for target in ontology.variables.values():
        for dependency in target.dependencies:
            sharp = dependency.strength.measure == "noise" and not dependency.strength.amount
            found = [(f"the rule {quoted(text)}", cells) for text, cells in dependency.rules if sharp]
            if dependency.form in ("kernel", "table"):
                found.append((f"a zero in the table from {dependency.source.name}", dependency.values == 0))
            for name, cells in found:
                read = tuple(v for v, size in zip((*target.sources, target), cells.shape, strict=True) if size > 1)
                if target in read and cells.any():
                    yield read, name, np.squeeze(cells)


def broken_rules(ontology: Ontology, tallies: Tallies) -> Iterator[Remark]:
    """Each with how often, and its commonest offence."""
    for read, name, cells in rules(ontology):
        counts = tallies.of(*read)
        if (breaking := counts.cells * cells).any():
            worst = np.unravel_index(breaking.argmax(), breaking.shape)
            example = ", ".join(f"{v.name}={v.classes[at]}" for v, at in zip(read, worst, strict=True))
            share = float(breaking.sum() / counts.instances)
            message = (
                f"{breaking.sum():,.12g} of {counts.instances:,.12g} ({percent(share)}) break {name}, most often with "
                f"{example}. It stays as it is: check these labels, or soften it."
            )
            yield Remark("broken-rule", tuple(v.path for v in read), read[-1].node, message, share)


def unexplained(model: Model, pairs: list[tuple[Variable, Variable]], tallies: Tallies) -> list[Remark]:
    """The pairs whose joint in the data is far from the model's, and not by chance. The strongest come first."""
    remarks = []
    for pair in pairs:
        counts = tallies.of(*pair)
        live = np.ix_(counts.cells.any(axis=1), counts.cells.any(axis=0))
        cells = counts.cells[live]
        if min(cells.shape) < 2:
            continue
        first, second = (model.ontology.variables[variable.path] for variable in pair)
        try:
            joint = query(model.network, [Reference.typical(first), Reference.typical(second)]).probabilities
        except (LimitError, ImpossibleCondition):
            continue
        seen = cells / cells.sum()
        # The model's dependence on the data's margins, so that a marginal that is off does not count here.
        rows, columns = np.indices(seen.shape).reshape(2, -1)
        margins = [(rows, seen.sum(axis=1)), (columns, seen.sum(axis=0))]
        expected = rake(joint[live].ravel() + 1e-12, margins).weights.reshape(seen.shape)
        distance = float(np.abs(seen - expected).sum() / 2)
        freedom = (len(seen) - 1) * (seen.shape[1] - 1)
        by_chance = _chance(ClassCounts(cells, counts.instances, counts.cases), expected, freedom)
        if distance < STRONG or by_chance > _FALSE_ALARMS / len(pairs):
            continue
        worst = divmod(int((seen - expected).argmax()), seen.shape[1])
        names = first.classes[int(live[0].flat[worst[0]])], second.classes[int(live[1].flat[worst[1]])]
        drawn = first in second.sources or second in first.sources
        message = (
            f"For {first.name} with {second.name}, the model has {percent(distance)} of the cases in the wrong place: "
            f"{names[0]} with {names[1]} has {percent(seen[worst])} in the data, and {percent(expected[worst])} in "
            f"the model. {'Try another relation on their arrow' if drawn else 'Draw an arrow between them'}."
        )
        node = first.node if second in first.sources else second.node
        remarks.append(
            Remark("poor-arrow" if drawn else "unexplained", (first.path, second.path), node, message, distance)
        )
    return sorted(remarks, key=lambda remark: -(remark.size or 0))


def _chance(counts: ClassCounts, expected: Floats, freedom: int) -> float:
    """With under five cases a cell, the G-test raises false alarms, so nothing is claimed."""
    return p_value(counts, expected, freedom) if counts.cases >= 5 * expected.size else 1.0
