"""Whether the tables will fit, judged before any is laid out, so that a refusal costs neither time nor memory."""

import math
from collections.abc import Mapping, Sequence

from peon import limits
from peon.model.diagnostic_log import DiagnosticLog
from peon.model.ontology import Variable
from peon.model.relations import IncomingArrow

_RULES_PER_TABLE = 8
"""A rule keeps one byte for each cell, and any other relation eight."""


def table_cells(target: Variable) -> int:
    """One for each combination of its own classes and those of its sources."""
    return math.prod(len(variable.classes) for variable in (*target.sources, target))


def within_limits(incoming: Mapping[Variable, Sequence[IncomingArrow]], findings: DiagnosticLog) -> set[Variable]:
    """The targets whose tables can be built. If together they are too large, the largest is named and none is."""
    loads = {
        target: table_cells(target) * sum(map(_tables, arriving))
        for target, arriving in incoming.items()
        if _fits_alone(target, findings)
    }
    if (total := sum(loads.values())) <= limits.ARROW_CELLS:
        return set(loads)
    message = (
        f"The model's arrows and rules need {total:,} cells, and no target needs more than this one; the limit is "
        f"{limits.ARROW_CELLS:,}. Merge classes, or use fewer arrows, rules or copies."
    )
    findings.error(max(loads, key=loads.__getitem__).node, "limit", message)
    return set()


def _tables(arrow: IncomingArrow) -> int:
    relation = arrow.label.relation if arrow.label else None
    return 1 + (len(relation) // _RULES_PER_TABLE if isinstance(relation, tuple) else 0)


def _fits_alone(target: Variable, findings: DiagnosticLog) -> bool:
    cells, sources, classes = table_cells(target), len(target.sources), len(target.classes)
    if cells <= limits.TABLE_CELLS and sources <= limits.SOURCES and classes <= limits.COUPLED_CLASSES:
        return True
    message = (
        f"Its table would have {sources} sources, {classes:,} classes and {min(cells, 10**100):.3g} cells; "
        f"the limits are {limits.SOURCES}, {limits.COUPLED_CLASSES:,} and {limits.TABLE_CELLS:,}. "
        "Merge classes, or sum sources up in a classification in between."
    )
    findings.error(target.node, "limit", message)
    return False
