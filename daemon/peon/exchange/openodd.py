"""Exporting a model as ASAM OpenODD 1.0 in YAML, which says what may occur in a domain but not how often.

The file's taxonomy is a tree of concepts, which mirrors the map's branches and variables. Its modules are rules: there
is one for each set of combinations that a sharp rule (one without exceptions) or a 0 in a table forbids.
"""

import itertools
from collections.abc import Iterable, Iterator
from typing import Any

import numpy as np
import yaml

from peon.arrays import Flags
from peon.compiled import Model
from peon.exchange.jobs import ExportJob
from peon.model.ontology import Element, Variable
from peon.version import __version__
from peon.wording import quoted

_LOSSES = (
    "OpenODD says what may occur, not how often: marginals, Values, the sizes of selections and all dependencies "
    "but sharp rules and the zeros of tables are left out."
)


class _Text(str):
    """Text that is always quoted, since YAML 1.1 and 1.2 differ in what they take for a number or a truth value."""


class _Dumper(yaml.SafeDumper):
    """A YAML writer that quotes `_Text` and puts lists in brackets."""

    def ignore_aliases(self, data: Any) -> bool:
        """Write repeated values out in full, and never as references."""
        return True


_Dumper.add_representer(_Text, lambda dumper, text: dumper.represent_scalar("tag:yaml.org,2002:str", text, '"'))
_Dumper.add_representer(list, lambda dumper, items: dumper.represent_sequence("tag:yaml.org,2002:seq", items, True))


def write(job: ExportJob) -> Iterable[bytes]:
    """Yield the job's model as one OpenODD document that imports no other, and note what it leaves out."""
    model, concepts = job.model, dict[Variable, str]()
    # A reader finds concepts by the tails of their paths. Under a name that occurs once, no path is another's tail.
    elements = [element for child in model.ontology.root.children for element in child.walk()]
    top = _fresh(model.name, {_fresh(element.name, set()) for element in elements})
    document: dict[str, Any] = {"TAXONOMY": {_Text(top): _concept(model.ontology.root, top, concepts)}}
    job.notes.append(_LOSSES)
    if any(variable.repeats for variable in concepts):
        job.notes.append("OpenODD has no instances: a repeated entity is written once, and its rules hold for each.")
    if any("." in variable.path for variable in concepts):
        job.names += [(variable.path, concept, "", "") for variable, concept in concepts.items()]
    modules = dict(_modules(model, concepts, job.notes))
    if modules:
        whole = {"TITLE": _Text(model.name), "INCLUDE_AND": dict.fromkeys(modules, True)}
        document |= {"ODD": {"peon_odd": whole}, "MODULES": modules}
    yield f"# Written by PEON {__version__} from the model with the digest {model.digest}.\n# {_LOSSES}\n".encode()
    yield yaml.dump(document, Dumper=_Dumper, sort_keys=False, allow_unicode=True, width=120).encode()


def _fresh(name: str, taken: set[str]) -> str:
    """Make a name that is not yet in `taken`, and add it there. Dots are replaced, since they separate a path."""
    stem = name.replace(".", "_") or "model"
    names = itertools.chain([stem], (f"{stem}_{number}" for number in itertools.count(2)))
    fresh = next(candidate for candidate in names if candidate not in taken)
    taken.add(fresh)
    return fresh


def _concept(element: Element, path: str, concepts: dict[Variable, str], optional: bool = False) -> Any:
    """Build the taxonomy below an element, and record in `concepts` the path that each variable gets in it.

    An `optional` element is a child of a selection, and gets a concept that says whether it occurs.
    """
    variable, taken = element.variable, set[str]()
    subset = variable is not None and variable.kind == "subset"
    record: dict[str, Any] = {}
    names = {
        child.name: _fresh(child.name, taken) for child in sorted(element.children, key=lambda child: "." in child.name)
    }
    entries: list[tuple[str, Variable | None, Any]] = [("occurs", None, "boolean")] if optional else []
    if element.count:
        entries.append(("count", element.count, "integer count"))
    if variable and not subset:
        entries.append(("class", variable, list(map(_Text, variable.classes))))
    for name, entry_variable, kind in entries:
        name = _fresh(name, taken)
        record[_Text(name)] = kind
        if entry_variable:
            concepts[entry_variable] = f"{path}.{name}"
    for child in element.children:
        if inner := _concept(child, f"{path}.{names[child.name]}", concepts, subset):
            record[_Text(names[child.name])] = inner
    # An element with a single entry of its own, and nothing below it, needs no record around that entry.
    if len(record) == len(entries) == 1 and not element.count and "." in path:
        if variable and not subset:
            concepts[variable] = path
        return entries[0][2]
    return record


def _modules(model: Model, concepts: dict[Variable, str], notes: list[str]) -> Iterator[tuple[str, dict[str, Any]]]:
    """Yield each rule as a module with its name: the range of every count, and every forbidden combination."""
    numbers = itertools.count(1)
    for target in model.ontology.variables.values():
        if target.kind == "count":
            allowed = {_Text(concepts[target]): _range(target.numbers[0], target.numbers[-1])}
            yield f"peon_rule_{next(numbers)}", {"TITLE": _Text(target.path), "INCLUDE_AND": allowed}
        for title, cells in _forbidden(model, target, notes):
            for excluded in _exclusions(target, cells, concepts):
                yield f"peon_rule_{next(numbers)}", {"TITLE": _Text(title), "EXCLUDE_AND": excluded}


def _exclusions(target: Variable, cells: Flags, concepts: dict[Variable, str]) -> Iterator[dict[_Text, Any]]:
    """Yield the conditions, one set per module, that together exclude the flagged combinations of classes."""
    axes = (*target.sources, target)
    for box in _boxes(cells):
        named = [(variable, classes) for variable, classes in zip(axes, box, strict=True) if classes is not None]
        if target.scopes and box[-1] is None:
            # The rule binds only where the target occurs.
            named.append((target, list(range(len(target.classes)))))
        for terms in itertools.product(*(_terms(variable, classes) for variable, classes in named)):
            yield {_Text(concepts[variable]): term for (variable, _), term in zip(named, terms, strict=True)}


def _forbidden(model: Model, target: Variable, notes: list[str]) -> Iterator[tuple[str, Flags]]:
    """Yield the title of each rule on the arrows into `target`, with flags on the combinations that it forbids.

    A rule that the model can break is left out with a note, so that all drawn cases lie inside the exported domain.
    """
    for dependency in target.dependencies:
        rules = dependency.rules
        for rule in dependency.percentages:
            if not rule.sharp:
                notes.append(f"{quoted(rule.text)} at {target.path} is left out: a percentage forbids nothing.")
        if dependency.form in ("kernel", "table"):
            rules = (
                (f"The zeros of the table from {dependency.source.path} to {target.path}", dependency.values == 0),
            )
        for title, cells in rules:
            cells = cells.reshape(cells.shape or (1,) * (len(target.sources) + 1))
            if not cells.any():
                continue
            if _occurs(model, target, cells):
                cause = "it is not sharp, or the marginals force the model to break it"
                notes.append(f"{quoted(title)} at {target.path} is left out: {cause}.")
            else:
                yield title, cells


def _occurs(model: Model, target: Variable, cells: Flags) -> bool:
    """Tell whether the model can draw any of the flagged combinations of the target's and its sources' classes."""
    paths = [variable.path for variable, size in zip((*target.sources, target), cells.shape, strict=True) if size > 1]
    return not paths or bool(np.asarray(model.query(*paths).probabilities)[cells.squeeze()].any())


def _boxes(cells: Flags) -> Iterator[tuple[list[int] | None, ...]]:
    """Split the flagged cells into boxes, each given as a list of classes per axis. None stands for any class."""
    if not cells.ndim:
        yield ()
        return
    alike: dict[bytes, list[int]] = {}
    for index, part in enumerate(cells):
        if part.any():
            alike.setdefault(part.tobytes(), []).append(index)
    for indexes in alike.values():
        for rest in _boxes(cells[indexes[0]]):
            yield (None if len(indexes) == len(cells) else indexes, *rest)


def _terms(variable: Variable, indexes: list[int]) -> list[Any]:
    """Write a set of classes as alternative conditions: one list of names, or a range for each run of a count."""
    if variable.kind != "count":
        return [[_Text(variable.classes[index]) for index in indexes]]
    runs = np.split(indexes, np.flatnonzero(np.diff(indexes) > 1) + 1)
    return [_range(variable.numbers[run[0]], variable.numbers[run[-1]]) for run in runs]


def _range(low: int, high: int) -> str:
    """Write a range of whole numbers that includes both ends."""
    return _Text(f"[{low} .. {high}]")
