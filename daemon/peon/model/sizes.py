"""This module checks that the tables will fit before any is built, so that a refusal costs neither time nor memory.

A target is a variable that arrows point at, and its sources are the variables at which they start. Each arrow needs an
array of up to the size of its target's table.
"""

import math
from collections.abc import Mapping, Sequence

from peon import limits
from peon.model.diagnostic_log import DiagnosticLog
from peon.model.ontology import Variable
from peon.model.relations import IncomingArrow

_RULES_PER_TABLE = 8
"""A rule keeps one byte for each cell, and any other relation eight."""
_LARGEST_SHOWN = 10**100
"""A message shows no larger count of cells, since that might not fit a float."""


def table_cells(target: Variable) -> int:
    """Count the cells of a target's table: one for each combination of its own classes and those of its sources."""
    return math.prod(len(variable.classes) for variable in (*target.sources, target))


def within_limits(incoming: Mapping[Variable, Sequence[IncomingArrow]], findings: DiagnosticLog) -> set[Variable]:
    """Return the targets whose tables can be built, and report those that are too large.

    If they are too large only together, the largest is reported and none is returned.
    """
    loads = {
        target: table_cells(target) * sum(map(_tables_needed, arriving))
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


def _tables_needed(arrow: IncomingArrow) -> int:
    """Estimate the memory that an arrow needs, as a number of arrays of the size of its target's table."""
    relation = arrow.label.relation if arrow.label else None
    rules = len(relation) if isinstance(relation, tuple) else 0
    return 1 + rules // _RULES_PER_TABLE


def _fits_alone(target: Variable, findings: DiagnosticLog) -> bool:
    """Tell whether one target is within the limits on cells, sources and classes. Report it if it is not."""
    cells, sources, classes = table_cells(target), len(target.sources), len(target.classes)
    if cells <= limits.TABLE_CELLS and sources <= limits.SOURCES and classes <= limits.COUPLED_CLASSES:
        return True
    message = (
        f"Its table would have {sources} sources, {classes:,} classes and {min(cells, _LARGEST_SHOWN):.3g} cells; "
        f"the limits are {limits.SOURCES}, {limits.COUPLED_CLASSES:,} and {limits.TABLE_CELLS:,}. "
        "Merge classes, or sum sources up in a classification in between."
    )
    findings.error(target.node, "limit", message)
    return False
