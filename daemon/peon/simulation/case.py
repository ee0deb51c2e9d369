"""Presents a test case to a renderer (the code that draws it) as a tree like the map's, whose numbers know their units.

A node of the tree may have a class, such as `weak`, and a concrete value within that class, such as 3.21 m/s. A
repeated node occurs as several instances.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

from peon.compiled import Model
from peon.errors import InputError
from peon.model.ontology import Element
from peon.notation.faults import Fault
from peon.notation.units import convert
from peon.sampling.sample import Sample, part_of
from peon.wording import quoted


class Lacking(InputError):
    """The error that a renderer raises when a case lacks what its drawing needs.

    Its message is a clause that names the node, such as "the case has no track". A gallery shows such a case as a plain
    table.
    """


@dataclass(frozen=True)
class Case:
    """A test case, or one of its nodes. A node that does not occur is false and empty, so look-ups never fail.

    Attributes:
        name: The node's name; for the whole case, the model's name.
        path: Its path from the root with the numbers of instances, such as `car[1]/colour`.
        label: Its class, or None if it has none.
        value: Its concrete value, or None if it has none.
        unit: The unit of `value`, or "".
        children: The nodes below it that occur, with one entry for each instance.
        occurs: Whether the node occurs in this case. It is also the node's truth value.

    Example:
        >>> from peon.rendering import Case
        >>> case = Case("weather", "", children=(Case("wind", "wind", "weak", 2.5, "m/s"),))
        >>> case.get("wind").text
        'weak (2.5 m/s)'
        >>> round(case.get("wind").number("km/h"), 1)
        9.0
        >>> bool(case.get("rain"))
        False
    """

    name: str
    path: str
    label: str | None = None
    value: float | str | None = None
    unit: str = ""
    children: tuple["Case", ...] = ()
    occurs: bool = True

    def __bool__(self) -> bool:
        return self.occurs

    def all(self, name: str) -> list["Case"]:
        """List every instance of a child.

        Args:
            name: The child's name, without a path or an instance number.

        Returns:
            The instances in order; an empty list if none occurs.
        """
        return [child for child in self.children if child.name == name]

    def get(self, path: str) -> "Case":
        """Find a node below this one. Of a repeated node, take the first instance.

        Args:
            path: Names joined by slashes, such as `localization/side`.

        Returns:
            The node, or a false and empty one if it does not occur.
        """
        name, _, rest = path.partition("/")
        first = next(iter(self.all(name)), Case(name, f"{self.path}/{name}".lstrip("/"), occurs=False))
        return first.get(rest) if rest else first

    def number(self, unit: str = "") -> float:
        """Give the node's concrete value as a number.

        Args:
            unit: The unit to convert into. A value without a unit is taken to have this one. With "", nothing is
                converted.

        Returns:
            The value in that unit.

        Raises:
            Lacking: The node does not occur, its value is no number, or its unit cannot be converted.
        """
        if not self:
            raise Lacking(f"the case has no {self.path}")
        if not isinstance(self.value, int | float):
            raise Lacking(f"{self.path} has no number as its Value")
        if not unit or self.unit in ("", unit):
            return float(self.value)
        try:
            return convert(float(self.value), self.unit, unit)
        except Fault:
            raise Lacking(f"{self.path} is in {quoted(self.unit)}, which I can't convert into {unit}") from None

    @property
    def text(self) -> str:
        """Give the node's class and rounded value, as in `weak (3.21 m/s)`."""
        value = self.value
        if isinstance(value, float):
            value = f"{value:.0f}" if 100 <= abs(value) < 1e9 else f"{value:.3g}"
        label = self.label or ""
        if value is None:
            return label
        quantity = f"{value} {self.unit}".strip()
        return f"{label} ({quantity})"

    def rows(self) -> Iterator[tuple[str, str]]:
        """List all below this node as the rows of a table.

        Returns:
            An iterator over the `path` and `text` of each node that has a class or has no children.
        """
        for child in self.children:
            if child.label is not None or not child.children:
                yield child.path, child.text
            yield from child.rows()


def cases_of(model: Model, sample: Sample) -> Iterator[tuple[int, Case]]:
    """Yield each test case of a sample as its number and its tree."""
    for number, record in enumerate(part_of(sample, 0, len(sample)).records(), sample.start):
        yield number, Case(model.name, "", children=tuple(_children(model.ontology.root, record, "")))


def _children(element: Element, record: dict[str, Any], prefix: str) -> Iterator[Case]:
    """Build the nodes below one element of the model from its part of a sampled record. Their paths begin with
    `prefix`.
    """
    for child in element.children:
        if child.name not in record:
            continue
        held, values = record[child.name], record.get(f"{child.name}:value")
        if child.count is None:
            held, values = [held], [values]
        unit = child.variable.scale.unit if child.variable and child.variable.scale else ""
        for index, instance in enumerate(held):
            path = prefix + child.name + ("" if child.count is None else f"[{index}]")
            if isinstance(instance, dict):
                below = tuple(_children(child, instance, f"{path}/"))
                yield Case(child.name, path, instance.get(":class"), instance.get(":value"), unit, below)
            else:
                yield Case(child.name, path, instance, values[index] if values else None, unit)
