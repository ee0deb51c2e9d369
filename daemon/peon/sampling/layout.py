"""The columns of a sample: every instance of every variable, in map order."""

from collections.abc import Iterator
from dataclasses import dataclass

from peon.model.ontology import Element, Ontology, Variable
from peon.network.ground import Numbers
from peon.network.references import most_instances


@dataclass(frozen=True, eq=False)
class Column:
    """One instance of a variable. `numbers` has its number in each repeated entity around it."""

    name: str
    variable: Variable
    numbers: Numbers

    @property
    def has_values(self) -> bool:
        """Whether a column `NAME:value` with its concrete values follows it."""
        return self.variable.kind == "classification" and self.variable.scale is not None


def column_of(variable: Variable, numbers: Numbers) -> Column:
    """Return the column of the instance of a variable that has these numbers."""
    return Column(variable.numbered(numbers), variable, numbers)


def own_name(ontology: Ontology, name: str) -> str:
    """Return the name of a column that holds no variable. A colon goes in front if the map has taken the name."""
    return f":{name}" if any(child.name.casefold() == name for child in ontology.root.children) else name


def columns_of(ontology: Ontology) -> Iterator[Column]:
    """List the columns of a model's samples.

    A count comes ahead of its instances, and each instance is whole before the next begins.
    """
    stack: list[tuple[Element, Numbers, bool]] = [(ontology.root, (), False)]
    while stack:
        element, numbers, numbered = stack.pop()
        if element.count is not None and not numbered:
            yield column_of(element.count, numbers)
            if element.variable is not None or element.children:
                instances = reversed(range(most_instances(element.scopes[-1])))
                stack += [(element, (*numbers, number), True) for number in instances]
            continue
        if element.variable is not None:
            yield column_of(element.variable, numbers)
        stack += [(child, numbers, False) for child in reversed(element.children)]
