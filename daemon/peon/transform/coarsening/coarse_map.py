"""A coarser map, checked against the distribution that it is meant to have."""

from collections.abc import Iterable
from dataclasses import asdict, dataclass
from typing import Any

import numpy as np

from peon.compiled import Model
from peon.display import Part, TextResult
from peon.errors import PeonError
from peon.mindmap.editor import MapEditor
from peon.mindmap.reader import parse_map
from peon.model.ontology import Variable
from peon.network.queries import query
from peon.network.references import Reference
from peon.transform.coarsening.map_edits import redraw
from peon.transform.coarsening.projection import RedrawnTarget, project
from peon.transform.coarsening.request import CoarseningRequest, Merges, read_wishes
from peon.wording import counted, listed


@dataclass(frozen=True)
class Coarsening(TextResult):
    """What `coarsen` did. Variables are named by their paths."""

    merged: tuple[str, ...]
    dropped: tuple[str, ...]
    redrawn: tuple[str, ...]
    """Those whose arrows are now tables."""
    lost: tuple[str, ...]
    """Dependencies that the new map cannot hold."""
    digest: str

    @property
    def exact(self) -> bool:
        """Whether the new map has just the pushed-forward distribution."""
        return not self.lost

    @property
    def conclusion(self) -> str:
        """One or two sentences."""
        done = f"Merged classes in {counted(len(self.merged), 'classification')}, and dropped {len(self.dropped):,}."
        if self.exact:
            return f"{done} Every combination of the classes that are left is as probable as before."
        lost = listed(self.lost, most=4)
        return f"{done} Each class is as probable as before, but the new map does not know that {lost}."

    def to_json(self) -> dict[str, Any]:
        """What `--json` prints."""
        return asdict(self) | {"exact": self.exact, "conclusion": self.conclusion}

    def _parts(self) -> list[Part]:
        lines = [self.conclusion]
        if self.redrawn:
            lines.append(f"The arrows into {listed(self.redrawn)} are now tables.")
        if self.merged:
            lines.append(
                "Concrete values are drawn from a merged class as from any other, so their distribution changes."
            )
        return ["\n".join(lines)]


def coarse_map(
    editor: MapEditor, merge: Merges, drop: Iterable[str], keep: Iterable[str], approximate: bool, encoding: str | None
) -> tuple[bytes, Model, Coarsening]:
    """The new file's content, and its model."""
    old = Model(editor.mindmap).check()
    wishes = read_wishes(old.ontology, merge, drop, keep)
    families = project(old.network, wishes)
    lost = tuple(dict.fromkeys(family.lost for family in families.values() if family.lost))
    if lost and not approximate:
        raise PeonError(
            f"I can't coarsen this exactly, because no arrow can say that {listed(lost, most=3)}. "
            "Drop those too, or give up these ties with --approximate; each class then stays as probable as it is."
        )
    redraw(editor, old.ontology, wishes, families)
    data = editor.to_bytes()
    new = Model(parse_map(data, encoding))
    _check(old, new, wishes, {} if lost else families)
    variables = old.ontology.variables
    merged = tuple(path for path, variable in variables.items() if wishes.merges(variable))
    redrawn = tuple(variable.path for variable, family in families.items() if family.parents)
    dropped = tuple(path for path, variable in variables.items() if wishes.drops(variable))
    return data, new, Coarsening(merged, dropped, redrawn, lost, new.digest or "")


def _check(old: Model, new: Model, wishes: CoarseningRequest, families: dict[Variable, RedrawnTarget]) -> None:
    if not new.ok:
        fault = next(found for found in new.diagnostics if found.severity == "error")
        raise PeonError(f"I can't coarsen this way, because the new map would have an error:\n{fault}")
    for path, variable in old.ontology.variables.items():
        if wishes.drops(variable) or (variable.kind == "count" and variable.node in wishes.dropped):
            continue
        expected = [([variable], wishes.pushed(old.network.tables[path].probabilities, [variable]))]
        if variable in families:
            expected.append(([*families[variable].parents, variable], families[variable].joint))
        for members, joint in expected:
            if not all(one.path in new.variables for one in members) or not _has(new, members, joint):
                raise PeonError(
                    f"I can't coarsen this way, because no map would give {path} its distribution. If it lies in a "
                    "template whose copies differ, draw them one by one first."
                )


def _has(model: Model, members: list[Variable], joint: Any) -> bool:
    asked = [Reference.typical(model.ontology.variables[one.path]) for one in members]
    found = (
        query(model.network, asked).probabilities if asked[1:] else model.network.tables[members[0].path].probabilities
    )
    return found.shape == joint.shape and np.allclose(found, joint, rtol=0, atol=1e-9)
