"""Sample cases in the map: a few on the root, a few instances on each entity, and one marked on the classes."""

import itertools
import re
from collections.abc import Iterator, Sequence
from typing import Any

from peon.annotation.names import short_names
from peon.annotation.tables import cell, heading, paragraph, table
from peon.compiled import Model
from peon.errors import InputError
from peon.model.ontology import Element, Variable
from peon.network.conditions import Condition
from peon.network.ground import Numbers
from peon.network.references import most_instances
from peon.sampling.batches import Batch, Sampler
from peon.sampling.cells import chosen_cells, class_cells, value_cells
from peon.sampling.layout import Column, columns_of
from peon.wording import listed, quoted

CASES = 5
SEED = 0
_SEARCHED_CASES = 100
_MOST_CASE_ROWS = 60
_MOST_INSTANCE_ROWS = 15
_MOST_ENTITIES = 300
_ABSENT = "–"
SHOWN_CASE = re.compile(r"\s*case\s*(\d{1,18})\s*,\s*seed\s*(\d{1,38})\s*", re.IGNORECASE)


class Previews:
    """Draws only the columns that it shows, so the size of a case does not matter."""

    def __init__(self, model: Model, conditions: Sequence[Condition], words: str) -> None:
        self._ontology = model.ontology
        self._sampler = Sampler(model.network, conditions)
        self._batch = Batch(self._sampler, SEED, 0, _SEARCHED_CASES)
        self._cells: dict[str, tuple[list[Any], list[Any] | None]] = {}
        self._caption = f"Seed {SEED}{f', assuming {words}' if words else ''}; concrete values in brackets."

    def cases(self) -> str:
        """The first cases, without the instances that occur in none of them."""
        occurring = (column for column in columns_of(self._ontology) if _occurs(self._batch, column, CASES))
        columns = list(itertools.islice(occurring, _MOST_CASE_ROWS + 1))
        shown = columns[:_MOST_CASE_ROWS]
        rows = [[heading("case"), *(heading(str(case)) for case in range(CASES))]]
        for column, name in zip(shown, short_names([column.name for column in shown]), strict=True):
            entries = (cell(self._entry(column, case)) for case in range(CASES))
            rows.append([heading(_with_unit(name, column.variable)), *entries])
        cut = paragraph("There are more rows. Export cases gives them all.") if columns != shown else ""
        return paragraph(self._caption, "Sample cases.") + table(rows) + cut if shown else ""

    def instances(self) -> Iterator[tuple[str, str]]:
        """Each entity's node, and a table of its first instances. A template shows those of its first copy."""
        seen: set[str] = set()
        for element in itertools.islice(_walk(self._ontology.root), 1, None):
            if element.node not in seen and (element.children or (element.count and element.variable)):
                seen.add(element.node)
                if len(seen) > _MOST_ENTITIES:
                    return
                if html := self._instances(element):
                    yield element.node, html

    def marked(self, asked: str) -> dict[str, list[tuple[Column, str]]]:
        """The nodes that occur in the case that `PEON show` names: for each instance, its count or concrete value."""
        if not (found := SHOWN_CASE.fullmatch(asked)):
            raise InputError(f"I can't read {quoted(asked)} as a case to show. Choose Show in map again.")
        batch = Batch(self._sampler, int(found[2]), int(found[1]), 1)
        nodes: dict[str, list[tuple[Column, str]]] = {}
        for column in columns_of(self._ontology):
            variable = column.variable
            if not _occurs(batch, column, 1):
                continue
            if variable.kind == "count":
                nodes.setdefault(variable.node, []).append((column, f"count {class_cells(batch, column)[0]}"))
                continue
            names = chosen_cells(batch, column)[0] if variable.kind == "subset" else class_cells(batch, column)
            value = value_cells(batch, column)[0] if column.has_values else None
            unit = variable.scale.unit if variable.scale and not isinstance(value, str) else ""
            for name in names or ():
                text = "" if value is None else f"{_number(value)} {unit or ''}".strip()
                nodes.setdefault(variable.class_nodes[variable.classes.index(name)], []).append((column, text))
        return nodes

    def _instances(self, element: Element) -> str:
        repeats = [scope for scope in element.scopes if scope.repeated]
        below = (variable for inner in _walk(element) for variable in (inner.count, inner.variable) if variable)
        own = [variable for variable in below if len(variable.repeats) == len(repeats) and variable != element.count]
        if not own:
            return ""
        lead = f"Instances of {element.path}."
        numberings = itertools.product(*(range(min(most_instances(scope), CASES)) for scope in repeats))
        # The first variable lies in no entity below this one, so it occurs just when this one does.
        probes = [_column(own[0], numbers) for numbers in itertools.islice(numberings, CASES**2)]
        flags = [(probe.numbers, self._batch.present(probe)) for probe in probes]
        occurring = ((case, at) for case in range(_SEARCHED_CASES) for at, on in flags if on is None or on[case])
        if not (found := list(itertools.islice(occurring, CASES))):
            return paragraph(f"There is none to show in the first {_SEARCHED_CASES} cases. {self._caption}", lead)
        rows = [[heading("case"), *(heading(f"{case} {_brackets(at)}".strip()) for case, at in found)]]
        for variable, name in zip(own, short_names([variable.path for variable in own]), strict=True):
            entries = [self._entry(_column(variable, at), case) for case, at in found]
            if set(entries) == {_ABSENT}:
                continue
            if len(rows) > _MOST_INSTANCE_ROWS:
                return paragraph(f"{self._caption} It has more properties than these.", lead) + table(rows)
            rows.append([heading(_with_unit(name, variable)), *map(cell, entries)])
        return paragraph(self._caption, lead) + table(rows)

    def _entry(self, column: Column, case: int) -> str:
        if column.name not in self._cells:
            drawn = value_cells(self._batch, column) if column.has_values else None
            self._cells[column.name] = class_cells(self._batch, column), drawn
        names, values = self._cells[column.name]
        if names[case] is None:
            return _ABSENT
        return (
            str(names[case]) if values is None or values[case] is None else f"{names[case]} ({_number(values[case])})"
        )


def case_text(instances: Sequence[tuple[Column, str]], in_copies: bool) -> str:
    """What `PEON case` says on a node: which instances are so, with their values."""
    parts = []
    for column, text in instances:
        where = column.name.rpartition("/")[0] if in_copies else _brackets(column.numbers)
        parts.append(f"{where} {text}".strip())
    return listed(filter(None, parts), most=6) or "yes"


def _walk(element: Element) -> Iterator[Element]:
    stack = [element]
    while stack:
        yield (element := stack.pop())
        stack += reversed(element.children)


def _column(variable: Variable, numbers: Numbers) -> Column:
    return Column(variable.numbered(numbers), variable, numbers)


def _occurs(batch: Batch, column: Column, cases: int) -> bool:
    present = batch.present(column)
    return present is None or bool(present[:cases].any())


def _brackets(numbers: Numbers) -> str:
    return "".join(f"[{number}]" for number in numbers)


def _with_unit(name: str, variable: Variable) -> str:
    return f"{name} ({variable.scale.unit})" if variable.scale and variable.scale.unit else name


def _number(value: object) -> str:
    if not isinstance(value, float):
        return str(value)
    return f"{value:.0f}" if 1e3 <= abs(value) < 1e9 else f"{value:.4g}"
