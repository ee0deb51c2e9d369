"""Cases as JSON, nested as the map is. The map is walked once for a whole batch, not once for each case.

A branch is an object, and a counted node a list beside its `NAME:count`. A classification is its class, beside its
`NAME:value`; one that has properties of its own is an object with `:class` and `:value`. A selection lists its
children under `:chosen`. What does not occur is left out.
"""

import json
from collections.abc import Callable, Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from peon.arrays import Flags, Integers
from peon.errors import InputError
from peon.model.ontology import Element, Ontology
from peon.network.ground import Numbers
from peon.sampling.batches import Batch
from peon.sampling.cells import cells, selections
from peon.sampling.layout import Column, column_of

OWN_KEYS = (":class", ":value", ":chosen")

_encode = json.JSONEncoder(ensure_ascii=False, allow_nan=False, separators=(",", ":")).encode


def lines(batch: Batch, ontology: Ontology) -> list[str]:
    """Write each case of the batch as one line of JSON, with its line end."""
    writer, everywhere = _Writer(batch), np.ones(batch.size, dtype=bool)
    for at, (name, numbers) in enumerate(batch.leading().items()):
        writer.text(f"{',' if at else '{'}{_encode(name)}:", everywhere)
        writer.texts(_spelled(numbers), everywhere)
    writer.children(ontology.root, (), everywhere, ",")
    writer.text("}\n", everywhere)
    return writer.joined()


def flat_lines(batch: Batch, columns: Sequence[Column]) -> list[str]:
    """Write each row of the batch as one line of JSON, with a key for each cell that is not empty."""
    found = cells(batch, columns)
    return [
        _encode({name: cell for name, cell in zip(found, row, strict=True) if cell is not None}) + "\n"
        for row in zip(*found.values(), strict=True)
    ]


class _Writer:
    """Builds the lines of all cases side by side, piece by piece.

    A piece holds a text for every case, which is empty unless the case is flagged in the argument `where`.
    """

    def __init__(self, batch: Batch) -> None:
        self._batch = batch
        self._pieces: list[NDArray[np.object_]] = []
        self._waiting, self._where = "", np.zeros(batch.size, dtype=bool)

    def joined(self) -> list[str]:
        """Join the pieces into one line for each case."""
        self._flush()
        return list(map("".join, np.array(self._pieces).T.tolist()))

    def text(self, text: str, where: Flags) -> None:
        """Add the same text to all flagged cases. It waits, to share a piece with what follows."""
        if where is not self._where:
            self._flush()
        self._waiting, self._where = self._waiting + text, where

    def texts(self, texts: Sequence[str] | NDArray[np.object_], where: Flags) -> None:
        """Add a text of its own to each flagged case."""
        self._flush()
        piece = np.full(self._batch.size, "", dtype=object)
        piece[where] = texts
        self._pieces.append(piece)

    def children(self, element: Element, numbers: Numbers, where: Flags, comma: str) -> None:
        """Add the members for those children of a node that occur. `comma` stands before the first."""
        variable = element.variable
        for child in element.children:
            if child.name in OWN_KEYS:
                raise InputError(f"{child.path} has a name that nested cases use. Rename it, or write CSV or Parquet.")
            occurs = where
            if variable is not None and variable.kind != "classification":
                column, at = column_of(variable, numbers), variable.classes.index(child.name)
                chosen = self._batch.chosen(column)[at] if variable.kind == "subset" else None
                occurs = where & (self._batch.classes(column) == at if chosen is None else chosen)
            if occurs.any():
                self._member(child, numbers, occurs, comma)
            comma = ","

    def _member(self, element: Element, numbers: Numbers, where: Flags, comma: str) -> None:
        """Add the keys of one node: its count, its class or object, and its value."""
        variable = element.variable
        plain = variable is not None and variable.kind == "classification" and not element.children
        writes = {element.name: self._class if plain else self._object}
        if plain and variable is not None and variable.scale is not None:
            writes[f"{element.name}:value"] = self._value
        counts = None
        if element.count is not None:
            counts = (
                self._batch.classes(column_of(element.count, numbers)).astype(np.intp) + element.count.numbers.start
            )
            self.text(f"{comma}{_encode(f'{element.name}:count')}:", where)
            self.texts(_spelled(counts[where]), where)
            comma = ","
        for key, write in writes.items():
            self.text(f"{comma}{_encode(key)}:", where)
            if counts is None:
                write(element, numbers, where)
            else:
                self._list(write, element, numbers, where, counts)
            comma = ","

    def _list(
        self,
        write: Callable[[Element, Numbers, Flags], None],
        element: Element,
        numbers: Numbers,
        where: Flags,
        counts: Integers,
    ) -> None:
        """Add a JSON list with an entry for each instance of a counted node."""
        if element.variable is None and not element.children:
            distinct, which = np.unique(counts, return_inverse=True)
            self._one_of([[{}] * count for count in distinct], which, where)
            return
        self.text("[", where)
        for number in range(counts[where].max()):
            occurs = where & (counts > number)
            self.text("," if number else "", occurs)
            write(element, (*numbers, number), occurs)
        self.text("]", where)

    def _object(self, element: Element, numbers: Numbers, where: Flags) -> None:
        variable = element.variable
        if variable is None:
            self.text("{", where)
        elif variable.kind == "classification":
            self.text('{":class":', where)
            self._class(element, numbers, where)
            if variable.scale is not None:
                self.text(',":value":', where)
                self._value(element, numbers, where)
        else:
            self.text('{":chosen":', where)
            self._one_of(*selections(self._batch, column_of(variable, numbers)), where)
        self.children(element, numbers, where, "" if variable is None else ",")
        self.text("}", where)

    def _class(self, element: Element, numbers: Numbers, where: Flags) -> None:
        assert element.variable is not None
        self._one_of(element.variable.classes, self._batch.classes(column_of(element.variable, numbers)), where)

    def _value(self, element: Element, numbers: Numbers, where: Flags) -> None:
        assert element.variable is not None and element.variable.scale is not None
        column, scale = column_of(element.variable, numbers), element.variable.scale
        others = [_encode(value) if isinstance(value, str) else "null" for value in scale.values]
        texts, values = np.array(others, dtype=object)[self._batch.classes(column)[where]], self._batch.values(column)
        values = values[where]
        known = ~np.isnan(values)
        texts[known] = _spelled(values[known].astype(np.int64) if scale.whole else values[known])
        self.texts(texts, where)

    def _one_of(self, options: Sequence[Any], which: Integers, where: Flags) -> None:
        """Add the option that `which` picks for each case. It must follow a `text` for the same cases."""
        texts = np.array([*(self._waiting + _encode(option) for option in options), ""], dtype=object)
        self._pieces.append(texts[np.where(where, which, np.intp(len(options)))])
        self._waiting = ""

    def _flush(self) -> None:
        if self._waiting:
            self._pieces.append(np.array(["", self._waiting], dtype=object).take(self._where))
        self._waiting = ""


def _spelled(numbers: NDArray[Any]) -> list[str]:
    """Write each number as JSON does."""
    return _encode(numbers.tolist())[1:-1].split(",") if len(numbers) else []
