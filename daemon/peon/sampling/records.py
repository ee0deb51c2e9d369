"""Cases nested as the map is, and the way back to columns.

A branch is an object, and a counted node a list beside its `NAME:count`. A classification is its class, beside its
`NAME:value`; one that has properties of its own is an object with `:class` and `:value`. A selection lists its
children under `:chosen`. What does not occur is left out.
"""

from collections.abc import Callable, Iterator, Mapping, Sequence
from typing import Any

from peon.errors import InputError
from peon.model.ontology import Element, Ontology
from peon.network.ground import Numbers
from peon.sampling.batches import Batch
from peon.sampling.cells import cells, chosen_cells, class_cells, joined, value_cells
from peon.sampling.layout import Column

Record = dict[str, Any]
_OWN_KEYS = (":class", ":value", ":chosen")


def records(batch: Batch, ontology: Ontology) -> Iterator[Record]:
    """One per case."""
    nesting, leading = _Nesting(batch), cells(batch, ())
    for case in range(batch.size):
        yield nesting.with_children({name: held[case] for name, held in leading.items()}, ontology.root, (), case)


def flattened(record: Mapping[str, Any]) -> Record:
    """The cells of a nested case, by the names of their columns."""
    flat: Record = {}
    stack: list[tuple[str, Any]] = list(record.items())[::-1]
    while stack:
        path, held = stack.pop()
        if isinstance(held, Mapping):
            stack += [(path + step(name), inner) for name, inner in held.items()][::-1]
        elif path.endswith(":chosen") and isinstance(held, list):
            flat[path.removesuffix(":chosen")] = joined([str(name) for name in held])
        elif isinstance(held, list):
            stem = path.removesuffix(":value")
            stack += [(f"{stem}[{at}]{path[len(stem) :]}", inner) for at, inner in enumerate(held)][::-1]
        else:
            flat[path] = held
    return flat


def step(name: str) -> str:
    """What a key adds to the name of a column."""
    return "" if name == ":class" else name if name in _OWN_KEYS else f"/{name}"


class _Nesting:
    def __init__(self, batch: Batch) -> None:
        self._batch = batch
        self._cells: dict[tuple[object, ...], Sequence[Any]] = {}

    def with_children(self, record: Record, element: Element, numbers: Numbers, case: int) -> Record:
        for child in element.children:
            if child.name in _OWN_KEYS:
                raise InputError(f"{child.path} has a name that nested cases use. Rename it, or write CSV or Parquet.")
            if element.variable is None or child.name in record.get(":chosen", [child.name]):
                self._add(record, child, numbers, case)
        return record

    def _add(self, record: Record, element: Element, numbers: Numbers, case: int) -> None:
        variable = element.variable
        plain = variable is not None and variable.kind == "classification" and not element.children
        instances = [numbers]
        if element.count is not None:
            count = record[f"{element.name}:count"] = self._cell(class_cells, element, numbers, case, count=True)
            instances = [(*numbers, number) for number in range(count)]
        held = [
            self._cell(class_cells, element, at, case) if plain else self._object(element, at, case) for at in instances
        ]
        record[element.name] = held if element.count else held[0]
        if plain and variable is not None and variable.scale is not None:
            values = [self._cell(value_cells, element, at, case) for at in instances]
            record[f"{element.name}:value"] = values if element.count else values[0]

    def _object(self, element: Element, numbers: Numbers, case: int) -> Record:
        record: Record = {}
        if element.variable is not None and element.variable.kind != "classification":
            record[":chosen"] = self._cell(chosen_cells, element, numbers, case)
        elif element.variable is not None:
            record[":class"] = self._cell(class_cells, element, numbers, case)
            if element.variable.scale is not None:
                record[":value"] = self._cell(value_cells, element, numbers, case)
        return self.with_children(record, element, numbers, case)

    def _cell(
        self,
        read: Callable[[Batch, Column], Sequence[Any]],
        element: Element,
        numbers: Numbers,
        case: int,
        count: bool = False,
    ) -> Any:
        variable = element.count if count else element.variable
        key = read, variable, numbers
        if key not in self._cells and variable is not None:
            self._cells[key] = read(self._batch, Column(variable.numbered(numbers), variable, numbers))
        return self._cells[key][case]
