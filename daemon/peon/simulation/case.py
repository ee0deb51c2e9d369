"""A test case as a renderer reads it: a tree like the map's, whose numbers know their units."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

from peon.compiled import Model
from peon.errors import InputError
from peon.model.ontology import Element
from peon.notation.faults import Fault
from peon.notation.units import convert
from peon.sampling.sample import Sample
from peon.wording import quoted


class Lacking(InputError):
    """The case lacks what a drawing needs. The message is a clause that names the node."""


@dataclass(frozen=True)
class Case:
    """A case, or one of its nodes. A node that does not occur is false and empty, so look-ups never fail."""

    name: str
    path: str
    label: str | None = None
    """Its class."""
    value: float | str | None = None
    unit: str = ""
    children: tuple["Case", ...] = ()
    occurs: bool = True

    def __bool__(self) -> bool:
        return self.occurs

    def all(self, name: str) -> list["Case"]:
        """Each instance of a child."""
        return [child for child in self.children if child.name == name]

    def get(self, path: str) -> "Case":
        """The node at a path such as `localization/side`. Of a repeated node, the first instance."""
        name, _, rest = path.partition("/")
        found = next(iter(self.all(name)), Case(name, f"{self.path}/{name}".lstrip("/"), occurs=False))
        return found.get(rest) if rest else found

    def number(self, unit: str = "") -> float:
        """Its value in this unit, which a value without one is taken to have. Raises `Lacking`."""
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
        """Its class and value, as in `weak (3.21 m/s)`."""
        value = self.value
        if isinstance(value, float):
            value = f"{value:.0f}" if 100 <= abs(value) < 1e9 else f"{value:.3g}"
        return (self.label or "") + ("" if value is None else f" ({f'{value} {self.unit}'.strip()})")

    def rows(self) -> Iterator[tuple[str, str]]:
        """The path and text of each classification below it, and the path of each bare node."""
        for child in self.children:
            if child.label is not None or not child.children:
                yield child.path, child.text
            yield from child.rows()


def cases_of(model: Model, sample: Sample) -> Iterator[tuple[int, Case]]:
    """Each case with its number."""
    for number, record in enumerate(sample.records(), sample.start):
        yield number, Case(model.name, "", children=tuple(_children(model.ontology.root, record, "")))


def _children(element: Element, record: dict[str, Any], above: str) -> Iterator[Case]:
    for child in element.children:
        if child.name not in record:
            continue
        held, values = record[child.name], record.get(f"{child.name}:value")
        if child.count is None:
            held, values = [held], [values]
        unit = child.variable.scale.unit if child.variable and child.variable.scale else ""
        for at, one in enumerate(held):
            path = above + child.name + ("" if child.count is None else f"[{at}]")
            if isinstance(one, dict):
                below = tuple(_children(child, one, f"{path}/"))
                yield Case(child.name, path, one.get(":class"), one.get(":value"), unit, below)
            else:
                yield Case(child.name, path, one, values[at] if values else None, unit)
