"""ASAM OpenODD 1.0 in YAML: the taxonomy, and a module for each combination that a sharp rule or a 0 forbids."""

import itertools
from collections.abc import Iterable, Iterator
from typing import Any

import numpy as np
import yaml

from peon.arrays import Flags
from peon.compiled import Model
from peon.exchange.jobs import ExportJob
from peon.exchange.openodd_taxonomy import read
from peon.model.ontology import Element, Variable
from peon.version import __version__
from peon.wording import quoted

__all__ = ["read", "write"]

_LOSSES = (
    "OpenODD says what may occur, not how often: marginals, Values, the sizes of selections and all dependencies "
    "but sharp rules and the zeros of tables are left out."
)


class _Text(str):
    """Always quoted, since YAML 1.1 and 1.2 differ in what they take for a number or a truth value."""


class _Dumper(yaml.SafeDumper):
    def ignore_aliases(self, data: Any) -> bool:
        return True


_Dumper.add_representer(_Text, lambda dumper, text: dumper.represent_scalar("tag:yaml.org,2002:str", text, '"'))
_Dumper.add_representer(list, lambda dumper, items: dumper.represent_sequence("tag:yaml.org,2002:seq", items, True))


def write(job: ExportJob) -> Iterable[bytes]:
    """One document, which imports no other."""
    model, concepts = job.model, dict[Variable, str]()
    # A reader finds concepts by the tails of their paths. Under a name that occurs once, no path is another's tail.
    top = _fresh(model.name, {_fresh(one.name, set()) for child in model.ontology.root.children for one in _all(child)})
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


def _all(element: Element) -> Iterator[Element]:
    yield element
    for child in element.children:
        yield from _all(child)


def _fresh(name: str, taken: set[str]) -> str:
    """A dot would split the name in a path."""
    stem = name.replace(".", "_") or "model"
    names = itertools.chain([stem], (f"{stem}_{number}" for number in itertools.count(2)))
    taken.add(found := next(one for one in names if one not in taken))
    return found


def _concept(element: Element, path: str, concepts: dict[Variable, str], optional: bool = False) -> Any:
    variable, taken = element.variable, set[str]()
    subset = variable is not None and variable.kind == "subset"
    record: dict[str, Any] = {}
    names = {one.name: _fresh(one.name, taken) for one in sorted(element.children, key=lambda one: "." in one.name)}
    own: list[tuple[str, Variable | None, Any]] = [("occurs", None, "boolean")] if optional else []
    if element.count:
        own.append(("count", element.count, "integer count"))
    if variable and not subset:
        own.append(("class", variable, list(map(_Text, variable.classes))))
    for name, held, kind in own:
        record[_Text(name := _fresh(name, taken))] = kind
        if held:
            concepts[held] = f"{path}.{name}"
    for child in element.children:
        if inner := _concept(child, f"{path}.{names[child.name]}", concepts, subset):
            record[_Text(names[child.name])] = inner
    if len(record) == len(own) == 1 and not element.count and "." in path:
        if variable and not subset:
            concepts[variable] = path
        return own[0][2]
    return record


def _modules(model: Model, concepts: dict[Variable, str], notes: list[str]) -> Iterator[tuple[str, dict[str, Any]]]:
    numbers = itertools.count(1)
    for target in model.ontology.variables.values():
        if target.kind == "count":
            allowed = {_Text(concepts[target]): _range(target.numbers[0], target.numbers[-1])}
            yield f"peon_rule_{next(numbers)}", {"TITLE": _Text(target.path), "INCLUDE_AND": allowed}
        axes = (*target.sources, target)
        for title, cells in _forbidden(model, target, notes):
            for box in _boxes(cells):
                named = [(one, held) for one, held in zip(axes, box, strict=True) if held is not None]
                if target.scopes and box[-1] is None:
                    # It binds only where the target occurs.
                    named.append((target, list(range(len(target.classes)))))
                for terms in itertools.product(*(_terms(one, held) for one, held in named)):
                    excluded = {_Text(concepts[one]): term for (one, _), term in zip(named, terms, strict=True)}
                    yield f"peon_rule_{next(numbers)}", {"TITLE": _Text(title), "EXCLUDE_AND": excluded}


def _forbidden(model: Model, target: Variable, notes: list[str]) -> Iterator[tuple[str, Flags]]:
    """Only what the model never draws, so that all its cases lie inside the ODD."""
    for dependency in target.dependencies:
        rules = dependency.rules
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
    paths = [one.path for one, size in zip((*target.sources, target), cells.shape, strict=True) if size > 1]
    return not paths or bool(np.asarray(model.query(*paths).probabilities)[cells.squeeze()].any())


def _boxes(cells: Flags) -> Iterator[tuple[list[int] | None, ...]]:
    """Products of sets of classes that together are the marked cells. None stands for any class."""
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
    """Alternatives: a number takes one range at a time."""
    if variable.kind != "count":
        return [[_Text(variable.classes[index]) for index in indexes]]
    runs = np.split(indexes, np.flatnonzero(np.diff(indexes) > 1) + 1)
    return [_range(variable.numbers[run[0]], variable.numbers[run[-1]]) for run in runs]


def _range(low: int, high: int) -> str:
    return _Text(f"[{low} .. {high}]")
