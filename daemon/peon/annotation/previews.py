"""Shows sample test cases in the map: a table on the root, a table on each entity, and one case marked on the classes.

An entity is a part of a case, such as a car, and may occur several times; each occurrence is an instance. A column is
one variable of one instance, such as `car[1]/colour`. Its cell holds a class and perhaps a concrete value.
"""

import itertools
import re
from collections.abc import Iterator, Sequence
from typing import Any

from peon.annotation.names import short_names
from peon.annotation.remembered_draws import RememberingSampler, remembered_values
from peon.annotation.tables import cell, heading, paragraph, table
from peon.compiled import Model
from peon.errors import InputError
from peon.model.ontology import Element, Variable
from peon.network.conditions import Clause
from peon.network.ground import Numbers
from peon.network.references import most_instances
from peon.sampling.batches import Batch, Sampler
from peon.sampling.cells import chosen_cells, class_cells, value_cells
from peon.sampling.layout import Column, column_of, columns_of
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
    """The sample cases of one model, drawn under `conditions`, which `words` states for the captions.

    Only the columns that are shown are drawn, so the size of a case does not matter.
    """

    def __init__(self, model: Model, conditions: Sequence[Clause], words: str) -> None:
        self._ontology = model.ontology
        self._sampler = RememberingSampler(model.network, conditions)
        self._batch = Batch(self._sampler, SEED, 0, _SEARCHED_CASES)
        self._cells: dict[str, tuple[list[Any], list[Any] | None]] = {}
        assuming = f", assuming {words}" if words else ""
        self._caption = f"Seed {SEED}{assuming}; concrete values in brackets."

    def cases(self) -> str:
        """Return an HTML table of the first cases, without the instances that occur in none of them."""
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
        """Yield each entity's node ID and an HTML table of its first instances. A reused node shows its first copy."""
        seen: set[str] = set()
        for element in itertools.islice(self._ontology.root.walk(), 1, None):
            if element.node not in seen and (element.children or (element.count and element.variable)):
                seen.add(element.node)
                if len(seen) > _MOST_ENTITIES:
                    return
                if html := self._instances(element):
                    yield element.node, html

    def marked(self, asked: str) -> dict[str, list[tuple[Column, str]]]:
        """Find the nodes that occur in the case that `asked` names, as in `case 3, seed 0`.

        Each node ID gets a list of its instances: the column, and its count or concrete value as text.
        """
        if not (match := SHOWN_CASE.fullmatch(asked)):
            raise InputError(f"I can't read {quoted(asked)} as a case to show. Choose Show in map again.")
        batch = Batch(Sampler(self._sampler.network, self._sampler.conditions), int(match[2]), int(match[1]), 1)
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
        """Return an HTML table of one entity's first instances, or "" if it has no variable to show."""
        repeats = [scope for scope in element.scopes if scope.repeated]
        below = (variable for inner in element.walk() for variable in (inner.count, inner.variable) if variable)
        properties = [
            variable for variable in below if len(variable.repeats) == len(repeats) and variable != element.count
        ]
        if not properties:
            return ""
        lead = f"Instances of {element.path}."
        numberings = itertools.product(*(range(min(most_instances(scope), CASES)) for scope in repeats))
        # The first variable lies in no entity below this one, so it occurs just when this one does.
        probes = [column_of(properties[0], numbers) for numbers in itertools.islice(numberings, CASES**2)]
        if not (instances := list(itertools.islice(self._occurrences(probes), CASES))):
            return paragraph(f"There is none to show in the first {_SEARCHED_CASES} cases. {self._caption}", lead)
        rows = [[heading("case"), *(heading(f"{case} {_brackets(indices)}".strip()) for case, indices in instances)]]
        for variable, name in zip(properties, short_names([variable.path for variable in properties]), strict=True):
            entries = [self._entry(column_of(variable, indices), case) for case, indices in instances]
            if set(entries) == {_ABSENT}:
                continue
            if len(rows) > _MOST_INSTANCE_ROWS:
                return paragraph(f"{self._caption} It has more properties than these.", lead) + table(rows)
            rows.append([heading(_with_unit(name, variable)), *map(cell, entries)])
        return paragraph(self._caption, lead) + table(rows)

    def _occurrences(self, probes: Sequence[Column]) -> Iterator[tuple[int, Numbers]]:
        """Yield the case number and the instance numbers wherever one of these columns occurs, case by case."""
        presence = [(probe.numbers, self._batch.present(probe)) for probe in probes]
        for case in range(_SEARCHED_CASES):
            for numbers, present in presence:
                if present is None or present[case]:
                    yield case, numbers

    def _entry(self, column: Column, case: int) -> str:
        """Write one cell: the class with its concrete value in brackets, or a dash if the column does not occur."""
        if column.name not in self._cells:
            # A condition can set a threshold on a value, which then depends on more than its class.
            draw = value_cells if self._sampler.conditions else remembered_values
            drawn = draw(self._batch, column) if column.has_values else None
            self._cells[column.name] = class_cells(self._batch, column), drawn
        names, values = self._cells[column.name]
        if names[case] is None:
            return _ABSENT
        if values is None or values[case] is None:
            return str(names[case])
        return f"{names[case]} ({_number(values[case])})"


def case_text(instances: Sequence[tuple[Column, str]], in_copies: bool) -> str:
    """Write a node's attribute `PEON case`: the instances in which it occurs, with their values.

    With `in_copies`, the node is used in several places, so instances are named by path rather than by number.
    """
    parts = []
    for column, text in instances:
        where = column.name.rpartition("/")[0] if in_copies else _brackets(column.numbers)
        parts.append(f"{where} {text}".strip())
    return listed(filter(None, parts), most=6) or "yes"


def _occurs(batch: Batch, column: Column, cases: int) -> bool:
    """Tell whether a column occurs in any of the batch's first `cases` cases."""
    present = batch.present(column)
    return present is None or bool(present[:cases].any())


def _brackets(numbers: Numbers) -> str:
    return "".join(f"[{number}]" for number in numbers)


def _with_unit(name: str, variable: Variable) -> str:
    return f"{name} ({variable.scale.unit})" if variable.scale and variable.scale.unit else name


def _number(value: object) -> str:
    """Write a concrete value, with a float rounded for reading."""
    if not isinstance(value, float):
        return str(value)
    return f"{value:.0f}" if 1e3 <= abs(value) < 1e9 else f"{value:.4g}"
