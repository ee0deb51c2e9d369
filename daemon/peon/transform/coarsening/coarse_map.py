"""Coarsening a map in memory: merge classes or drop classifications, redraw the map, and check the result.

A classification is a variable of the map, and its classes are the values that it can take. The coarser map must give
whatever remains the probability that it had before. It is compiled and compared with the old one to make sure.
"""

from collections.abc import Iterable
from dataclasses import asdict, dataclass, replace
from typing import Any

import numpy as np

from peon.compiled import Model
from peon.display import Part, TextResult
from peon.errors import PeonError
from peon.figures import Figure, stated_figures
from peon.mindmap.editor import MapEditor
from peon.mindmap.reader import parse_map
from peon.model.ontology import Variable
from peon.model.shape import holds_requirements
from peon.network.queries import query
from peon.network.references import Reference
from peon.requirements import parts_of
from peon.transform.coarsening.map_edits import redraw
from peon.transform.coarsening.projection import RedrawnTarget, project
from peon.transform.coarsening.request import CoarseningRequest, Merges, read_request
from peon.wording import argument, counted, listed, quoted

_TOLERANCE = 1e-9
"""By how much a probability of the new model may miss the one that it should have."""


@dataclass(frozen=True)
class Coarsening(TextResult):
    """A record of what `coarsen` changed. Variables are named by their paths.

    Attributes:
        merged: The classifications in which classes were merged.
        dropped: The classifications that were removed.
        redrawn: The variables whose arrows are now tables.
        lost: The dependencies that the new map cannot hold, each as a sentence.
        digest: The fingerprint of the new model.
        lost_ranges: The shares and percentages whose ranges the new map does not hold.
        broken_requirements: The requirements that must be rewritten for the new map, each as a sentence.
        exact: Whether no dependency was lost.
        conclusion: The result in words.
    """

    merged: tuple[str, ...]
    dropped: tuple[str, ...]
    redrawn: tuple[str, ...]
    lost: tuple[str, ...]
    digest: str
    lost_ranges: tuple[str, ...] = ()
    broken_requirements: tuple[str, ...] = ()

    @property
    def exact(self) -> bool:
        """Tell whether every combination of the remaining classes is as probable as before."""
        return not self.lost

    @property
    def conclusion(self) -> str:
        """Say in two sentences what was changed, and whether anything was lost."""
        done = f"Merged classes in {counted(len(self.merged), 'classification')}, and dropped {len(self.dropped):,}."
        if self.exact:
            return f"{done} Every combination of the classes that are left is as probable as before."
        lost = listed(self.lost, most=4)
        return f"{done} Each class is as probable as before, but the new map does not know that {lost}."

    def to_json(self) -> dict[str, Any]:
        """Convert the result to plain data.

        Returns:
            The dictionary that `peon coarsen --json` prints.
        """
        return asdict(self) | {"exact": self.exact, "conclusion": self.conclusion}

    def _parts(self) -> list[Part]:
        """List the blocks of text that printing the result shows."""
        lines = [self.conclusion]
        if self.redrawn:
            lines.append(f"The arrows into {listed(self.redrawn)} are now tables.")
        if self.lost_ranges:
            lines.append(f"The new map has no range for {listed(self.lost_ranges)}, so its verdicts cover less.")
        if self.merged:
            lines.append(
                "Concrete values are drawn from a merged class as from any other, so their distribution changes."
            )
        return ["\n".join([*lines, *self.broken_requirements])]


def coarse_map(
    editor: MapEditor, merge: Merges, drop: Iterable[str], keep: Iterable[str], approximate: bool, encoding: str | None
) -> tuple[bytes, Model, Coarsening]:
    """Coarsen the map in the editor, and return its new content, its model and a record of the changes.

    The other arguments and the errors are those of `peon.coarsen`.
    """
    old = Model(editor.mindmap).check()
    request = read_request(old.ontology, merge, drop, keep)
    targets = project(old.network, request)
    lost = tuple(dict.fromkeys(target.lost for target in targets.values() if target.lost))
    if lost and not approximate:
        raise PeonError(
            f"I can't coarsen this exactly, because no arrow can say that {listed(lost, most=3)}. "
            f"Drop those too, or give up these ties with {argument('approximate')}; "
            "each class then stays as probable as it is."
        )
    ranged = [figure for figure in stated_figures(old) if figure.ranged]
    redraw(editor, old.ontology, request, targets)
    data = editor.to_bytes()
    new = Model(parse_map(data, encoding))
    domain = _domain(new)
    _check(old, domain, request, {} if lost else targets)
    variables = old.ontology.variables
    merged = tuple(path for path, variable in variables.items() if request.merges(variable))
    redrawn = tuple(variable.path for variable, target in targets.items() if target.parents)
    dropped = tuple(path for path, variable in variables.items() if request.drops(variable))
    lost_ranges = _lost_ranges(ranged, old, domain, request)
    return data, new, Coarsening(merged, dropped, redrawn, lost, domain.digest or "", lost_ranges, _broken(old, new))


def _domain(model: Model) -> Model:
    """Return the model, or if it has errors, the model without its requirements, where the errors may lie."""
    if model.ok:
        return model
    root = model.mindmap.root
    children = [child for child in root.children if not holds_requirements(child)]
    return Model(replace(model.mindmap, root=replace(root, children=children)))


def _broken(old: Model, new: Model) -> tuple[str, ...]:
    """Say which requirements have an error in the new map, or are now about another part of the domain."""
    kept = {requirement.node: requirement for requirement in new.requirements}
    errors = {found.node: found.message for found in new.diagnostics if found.severity == "error"}
    sentences = []
    for requirement in old.requirements:
        name = f"The requirement {quoted(requirement.name)}"
        if requirement.node not in kept:
            cause = errors.get(requirement.node, "")
            sentences.append(f"{name} is an error in the new map, until you mend it. {cause}")
            continue
        before = [part.per_case for part in parts_of(old.network, requirement)]
        after = [part.per_case for part in parts_of(new.network, kept[requirement.node])]
        if len(before) != len(after) or not np.allclose(before, after, rtol=1e-6, atol=0):
            sentences.append(f"{name} now covers other cases, or has other groups. Check its Given and By.")
    return tuple(sentences)


def _lost_ranges(ranged: list[Figure], old: Model, new: Model, request: CoarseningRequest) -> tuple[str, ...]:
    """Name the old model's `ranged` figures whose ranges the new model holds neither alone nor in a merged class's."""
    kept = [figure for figure in stated_figures(new) if figure.ranged]
    ranges, nodes = {(figure.node, figure.low, figure.high) for figure in kept}, {figure.node for figure in kept}
    new_node = {
        variable.class_nodes[member]: variable.class_nodes[members[0]]
        for variable in old.ontology.variables.values()
        if request.merges(variable)
        for _, members in request.groups[variable.node]
        for member in members
    }
    return tuple(
        figure.name
        for figure in ranged
        if (figure.node, figure.low, figure.high) not in ranges and new_node.get(figure.node) not in nodes
    )


def _check(old: Model, new: Model, request: CoarseningRequest, targets: dict[Variable, RedrawnTarget]) -> None:
    """Raise a PeonError unless the new model compiles and has the probabilities that it should have."""
    if not new.ok:
        fault = next(diagnostic for diagnostic in new.diagnostics if diagnostic.severity == "error")
        raise PeonError(f"I can't coarsen this way, because the new map would have an error:\n{fault}")
    for path, variable in old.ontology.variables.items():
        if request.drops(variable) or (variable.kind == "count" and variable.node in request.dropped):
            continue
        expected = [([variable], request.pushed(old.network.tables[path].probabilities, [variable]))]
        if variable in targets:
            expected.append(([*targets[variable].parents, variable], targets[variable].joint))
        for members, joint in expected:
            if not all(member.path in new.variables for member in members) or not _has_joint(new, members, joint):
                raise PeonError(
                    f"I can't coarsen this way, because no map would give {path} its distribution. If it lies in a "
                    "template whose copies differ, draw them one by one first."
                )


def _has_joint(model: Model, members: list[Variable], joint: Any) -> bool:
    """Tell whether the model gives each combination of these variables' classes the probability in `joint`."""
    asked = [Reference.typical(model.ontology.variables[member.path]) for member in members]
    if len(asked) > 1:
        actual = query(model.network, asked).probabilities
    else:
        actual = model.network.tables[members[0].path].probabilities
    return actual.shape == joint.shape and np.allclose(actual, joint, rtol=0, atol=_TOLERANCE)
