"""This module joins dependency arrows to the variables at their ends.

A dependency arrow says that its target depends on its source. A node inside a template stands for one variable in each
copy of the template, so one arrow can join many pairs. A variable's scopes are the repeated or optional entities around
it. An arrow may lead into a scope, but not out of one.
"""

from collections.abc import Sequence

from peon.mindmap.tree import Connector
from peon.model.diagnostic_log import DiagnosticLog
from peon.model.graphs import cycles, topological
from peon.model.ontology import Ontology, Variable
from peon.model.relations import IncomingArrow, read_dependencies
from peon.model.shape import DrawnNode, Shape
from peon.model.sizes import table_cells, within_limits
from peon.notation.faults import Fault
from peon.notation.labels import read_label
from peon.notation.near_misses import explained
from peon.wording import listed, quoted


def connect(ontology: Ontology, shape: Shape, arrows: Sequence[Connector], findings: DiagnosticLog) -> None:
    """Set the `sources` and `dependencies` of each variable that an arrow points at, and the ontology's `order`."""
    ends = _variables_by_node(ontology)
    incoming: dict[Variable, list[IncomingArrow]] = {}
    for arrow in arrows:
        source, target = shape.nodes[arrow.source], shape.nodes[arrow.target]
        try:
            label = read_label(arrow.label)
        except Fault as fault:
            shown = explained(fault, arrow.label)
            findings.error(target.id, shown.code, f"The arrow from {source.name}: {shown.message}", arrow.label)
            label = None
        try:
            for end in (source, target):
                _check_end(end, end.id in ends, arrow)
            for start, end_variable in _pair_copies(ends[source.id], ends[target.id], arrow):
                incoming.setdefault(end_variable, []).append(IncomingArrow(start, label, arrow.label, arrow.position))
        except Fault as fault:
            at_fault = source if target.id in ends else target
            findings.error(at_fault.id, fault.code, fault.message, arrow.label)
            owner = target.parent if target.role == "class" and target.parent else target
            for variable in ends.get(owner.id, ()):
                variable.broken = True
    for variable, arriving in incoming.items():
        arriving.sort(key=lambda found: (found.source.path, found.text))
        variable.sources = tuple(dict.fromkeys(arrow.source for arrow in arriving))
    fitting = within_limits(incoming, findings)
    for variable, arriving in incoming.items():
        usable = variable in fitting and table_cells(variable) and variable not in variable.sources
        dependencies = read_dependencies(variable, arriving, findings) if usable else None
        variable.dependencies = dependencies or ()
        variable.broken |= dependencies is None
    _set_order(ontology, incoming, findings)


def _variables_by_node(ontology: Ontology) -> dict[str, list[Variable]]:
    """Map each node's ID to the variables that an arrow at that node means, one for each copy.

    A subset is never meant. A count is meant only if its node is no classification or choice as well.
    """
    nodes_with_classes = {
        variable.node for variable in ontology.variables.values() if variable.kind in ("classification", "choice")
    }
    ends: dict[str, list[Variable]] = {}
    for variable in ontology.variables.values():
        is_hidden_count = variable.kind == "count" and variable.node in nodes_with_classes
        if variable.kind != "subset" and not is_hidden_count:
            ends.setdefault(variable.node, []).append(variable)
    return ends


def _check_end(end: DrawnNode, is_variable: bool, arrow: Connector) -> None:
    """Raise a Fault that says where to move this end of the arrow, unless its node stands for a variable."""
    if is_variable:
        return
    if end.role == "class" and end.parent is not None:
        cause = f"is a class. Move that end to {end.parent.name}, and name the class in a rule: {{a}} => {{b}}"
    elif end.role == "classification":
        cause = "does not occur in the model. Mend the PROPERTIES arrows that lead to it"
    else:
        cause = "is a branch. Move that end to a classification, an XOR(1) node or a branch with COUNT"
    raise Fault("bad-arrow-end", f"The arrow {quoted(arrow.label)} can't be used: {end.name} {cause}.")


def _pair_copies(sources: list[Variable], targets: list[Variable], arrow: Connector) -> list[tuple[Variable, Variable]]:
    """Pair each copy of the target with the nearest copy of the source, and return the (source, target) pairs.

    The nearest copy shares the longest start of the target's path. A target is left out if the arrow would have to
    leave a scope to reach it. A Fault is raised if several copies are equally near, or if no pair is left.
    """
    if len(sources) == len(targets) == 1 and not sources[0].scopes:
        return [(sources[0], targets[0])]
    below: dict[tuple[str, ...], list[Variable]] = {}
    for source in sources:
        for depth in range(len(source.parts) + 1):
            below.setdefault(source.parts[:depth], []).append(source)
    pairs: list[tuple[Variable, Variable]] = []
    for target in targets:
        nearest = next(below[path] for path in _prefixes(target.parts) if path in below)
        usable = [source for source in nearest if target.scopes[: len(source.scopes)] == source.scopes]
        # A copy in a repeated entity is no less a candidate for being unusable, unless it lies deeper.
        depth = max((len(source.parts) for source in usable), default=0)
        rivals = [source for source in nearest if len(source.parts) <= depth]
        if len(rivals) > 1:
            paths = listed((source.path for source in rivals), "or", most=4)
            message = f"For {target.path}, the arrow {quoted(arrow.label)} can start at {paths}."
            raise Fault(
                "ambiguous-source", f"{message} Draw that source outside the template, or turn the arrow round."
            )
        pairs.extend((source, target) for source in usable)
    if not pairs:
        scope = next((scope for scope in sources[0].scopes if scope not in targets[0].scopes), None)
        entity = f"{scope.path}, which is {'repeated' if scope.repeated else 'optional'}" if scope else "its entity"
        message = f"The arrow {quoted(arrow.label)} to {targets[0].name} leads out of {entity}."
        raise Fault("arrow-out-of-entity", f"{message} Turn it round, so that it points into the entity.")
    return pairs


def _prefixes(parts: tuple[str, ...]) -> list[tuple[str, ...]]:
    """List every start of a path, from the whole path down to the empty one."""
    return [parts[:depth] for depth in reversed(range(len(parts) + 1))]


def _set_order(ontology: Ontology, incoming: dict[Variable, list[IncomingArrow]], findings: DiagnosticLog) -> None:
    """Order the variables so that each follows those that it needs, and report arrows that run in a circle."""
    needs = {
        path: [other.path for other in (*variable.sources, *(scope.controller for scope in variable.scopes))]
        for path, variable in ontology.variables.items()
    }
    ontology.order = [ontology.variables[path] for path in topological(needs)]
    if len(ontology.order) == len(needs):
        return
    for cycle in cycles({target: target.sources for target in incoming}):
        inside = set(cycle)
        arrows = listed(
            sorted(
                f"{arrow.source.name} → {target.name} {quoted(arrow.text, 30)}"
                for target in cycle
                for arrow in incoming[target]
                if arrow.source in inside
            )
        )
        message = f"These arrows run in a circle: {arrows}. Remove one, or turn it round."
        for variable in cycle:
            findings.error(variable.node, "cycle", message)
