"""Reading what the user wants merged and dropped when a map is coarsened, and checking it against the map.

A classification is a variable of the map, and its classes are the values that it can take. A request is kept by node,
so the copies of a template (a branch that is used in several places) change together.
"""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from typing import TypeAlias

import numpy as np

from peon.arrays import Floats
from peon.errors import InputError
from peon.model.names import Names
from peon.model.ontology import Ontology, Variable
from peon.network.comparisons import named_classes, read_classes
from peon.network.references import Reference
from peon.notation.text import name_of, split, unquoted
from peon.wording import quoted

Merges: TypeAlias = "Iterable[str] | Mapping[str, Mapping[str, Iterable[str]]]"
"""Texts like `wind=weak,moderate:light`, or `{"wind": {"light": ["weak", "moderate"]}}`."""


@dataclass(eq=False)
class CoarseningRequest:
    """The classifications to drop and the classes to merge, by the ID of each classification's node."""

    dropped: set[str] = field(default_factory=set)
    groups: dict[str, list[tuple[str, tuple[int, ...]]]] = field(default_factory=dict)
    """The new classes in order, each with its name and the old ones that it holds."""

    def drops(self, variable: Variable) -> bool:
        """Tell whether the variable is to be removed."""
        return variable.kind == "classification" and variable.node in self.dropped

    def merges(self, variable: Variable) -> bool:
        """Tell whether some of the variable's classes are to become one."""
        return variable.kind == "classification" and variable.node in self.groups

    def pushed(self, table: Floats, variables: Iterable[Variable]) -> Floats:
        """Add up the probabilities of merged classes in a table that has one axis per variable."""
        for axis, variable in enumerate(variables):
            if self.merges(variable):
                sums = [table.take(members, axis).sum(axis) for _, members in self.groups[variable.node]]
                table = np.stack(sums, axis)
        return table


def read_request(ontology: Ontology, merge: Merges, drop: Iterable[str], keep: Iterable[str]) -> CoarseningRequest:
    """Turn the arguments of `peon.coarsen` into a request, or raise an InputError that says what is wrong.

    If `keep` names anything, all other classifications are dropped.
    """
    request = CoarseningRequest({variable.node for name in _names(drop) for variable in _below(ontology, name)})
    if kept := {variable.node for name in _names(keep) for variable in _below(ontology, name)}:
        every = {variable.node for variable in ontology.variables.values() if variable.kind == "classification"}
        request.dropped |= every - kept
    for name, classes, new_name in _merges(merge):
        variable = _classification(ontology, name)
        if isinstance(classes, str):
            named = read_classes(ontology, f"{variable.path}={classes}")
        else:
            named = named_classes(Reference.typical(variable), [str(one) for one in classes])
        members = tuple(index for (index,) in named.options)
        _merge(
            request, variable, members, name_of(new_name) or " or ".join(variable.classes[index] for index in members)
        )
    if not request.dropped and not request.groups:
        raise InputError("There is nothing to coarsen. Name classes to merge, or classifications to drop or keep.")
    return request


def _names(names: Iterable[str]) -> Iterable[str]:
    """Accept a single name where several are expected."""
    return [names] if isinstance(names, str) else names


def _merges(merge: Merges) -> list[tuple[str, str | list[str], str]]:
    """List each merge as its classification's name, its old classes and its new name, which may be empty."""
    if isinstance(merge, Mapping):
        return [(name, list(_names(old)), new) for name, groups in merge.items() for new, old in groups.items()]
    merges: list[tuple[str, str | list[str], str]] = []
    for text in _names(merge):
        name, *rest = split(text, "=")
        classes, *new = split("=".join(rest), ":")
        if not rest or len(new) > 1:
            raise InputError(f"I can't read {quoted(text)}. Write VAR=CLASS,CLASS:NEW, with odd names in 'quotes'.")
        merges.append((name, classes, unquoted("".join(new))))
    return merges


def _classification(ontology: Ontology, name: str) -> Variable:
    """Find the one classification that a name means, or raise an InputError."""
    matches = ontology.names.find(name)
    if len({variable.node for variable in matches}) != 1:
        raise InputError(ontology.names.refusal(name))
    if matches[0].kind != "classification":
        raise InputError(f"{matches[0].path} is a count or a selection. I can only coarsen classifications.")
    return matches[0]


def _below(ontology: Ontology, name: str) -> list[Variable]:
    """List the classification of this name, or all classifications in the branch of this name."""
    classifications = [variable for variable in ontology.variables.values() if variable.kind == "classification"]
    if any(variable.kind == "classification" for variable in ontology.names.find(name)):
        return [_classification(ontology, name)]
    branches = Names(
        (parts, parts) for parts in {path for variable in classifications for path in _branch_paths(variable)}
    )
    if len(matches := branches.find(name)) != 1:
        raise InputError((branches if matches else ontology.names).refusal(name))
    return [variable for variable in classifications if variable.parts[: len(matches[0])] == matches[0]]


def _branch_paths(variable: Variable) -> list[tuple[str, ...]]:
    """List the paths of the branches around a variable, from the outermost inwards."""
    return [variable.parts[:end] for end in range(1, len(variable.parts))]


def _merge(request: CoarseningRequest, variable: Variable, members: tuple[int, ...], name: str) -> None:
    """Add to the request that the classes at the positions `members` become one class called `name`."""
    groups = request.groups.get(variable.node) or [(label, (index,)) for index, label in enumerate(variable.classes)]
    others = [group for group in groups if not set(group[1]) & set(members)]
    if variable.node in request.dropped:
        raise InputError(f"{variable.path} is both merged and dropped. Choose one.")
    if len(members) < 2 or any(len(old) > 1 and set(old) & set(members) for _, old in groups):
        raise InputError(f"For {variable.path}, name two or more classes in each merge, and each class only once.")
    if any(name == other for other, _ in others):
        raise InputError(f"{variable.path} already has a class {quoted(name)}. Choose another name for the merged one.")
    request.groups[variable.node] = sorted([*others, (name, members)], key=lambda group: group[1])
