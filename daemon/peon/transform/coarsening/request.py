"""What is to be merged and dropped. All copies of a template share their nodes, so they change together."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from typing import TypeAlias

import numpy as np

from peon.arrays import Floats
from peon.errors import InputError
from peon.model.names import Names
from peon.model.ontology import Ontology, Variable
from peon.network.conditions import read_conditions
from peon.notation.text import name_of, split, unquoted
from peon.wording import quoted

Merges: TypeAlias = "Iterable[str] | Mapping[str, Mapping[str, Iterable[str]]]"
"""Texts like `wind=weak,moderate:light`, or `{"wind": {"light": ["weak", "moderate"]}}`."""


@dataclass(eq=False)
class CoarseningRequest:
    """By the node of each classification."""

    dropped: set[str] = field(default_factory=set)
    groups: dict[str, list[tuple[str, tuple[int, ...]]]] = field(default_factory=dict)
    """The new classes in order, each with its name and the old ones that it holds."""

    def drops(self, variable: Variable) -> bool:
        """Whether the variable goes."""
        return variable.kind == "classification" and variable.node in self.dropped

    def merges(self, variable: Variable) -> bool:
        """Whether some of its classes become one."""
        return variable.kind == "classification" and variable.node in self.groups

    def pushed(self, table: Floats, variables: Iterable[Variable]) -> Floats:
        """A table with one axis per variable, summed up by the new classes."""
        for axis, variable in enumerate(variables):
            if self.merges(variable):
                sums = [table.take(members, axis).sum(axis) for _, members in self.groups[variable.node]]
                table = np.stack(sums, axis)
        return table


def read_wishes(ontology: Ontology, merge: Merges, drop: Iterable[str], keep: Iterable[str]) -> CoarseningRequest:
    """With `keep`, all other classifications are dropped."""
    wishes = CoarseningRequest({variable.node for name in _names(drop) for variable in _below(ontology, name)})
    if kept := {variable.node for name in _names(keep) for variable in _below(ontology, name)}:
        every = {variable.node for variable in ontology.variables.values() if variable.kind == "classification"}
        wishes.dropped |= every - kept
    for name, classes, new_name in _merges(merge):
        variable = _classification(ontology, name)
        given = f"{variable.path}={classes}" if isinstance(classes, str) else {variable.path: classes}
        members = tuple(index for (index,) in read_conditions(ontology, given)[0].options)
        _merge(wishes, variable, members, name_of(new_name) or " or ".join(variable.classes[at] for at in members))
    if not wishes.dropped and not wishes.groups:
        raise InputError("There is nothing to coarsen. Name classes to merge, or classifications to drop or keep.")
    return wishes


def _names(names: Iterable[str]) -> Iterable[str]:
    return [names] if isinstance(names, str) else names


def _merges(merge: Merges) -> list[tuple[str, str | list[str], str]]:
    if isinstance(merge, Mapping):
        return [(name, list(_names(old)), new) for name, groups in merge.items() for new, old in groups.items()]
    found: list[tuple[str, str | list[str], str]] = []
    for text in _names(merge):
        name, *rest = split(text, "=")
        classes, *new = split("=".join(rest), ":")
        if not rest or len(new) > 1:
            raise InputError(f"I can't read {quoted(text)}. Write VAR=CLASS,CLASS:NEW, with odd names in 'quotes'.")
        found.append((name, classes, unquoted("".join(new))))
    return found


def _classification(ontology: Ontology, name: str) -> Variable:
    found = ontology.names.find(name)
    if len({variable.node for variable in found}) != 1:
        raise InputError(ontology.names.refusal(name))
    if found[0].kind != "classification":
        raise InputError(f"{found[0].path} is a count or a selection. I can only coarsen classifications.")
    return found[0]


def _below(ontology: Ontology, name: str) -> list[Variable]:
    """A classification, or all of those in a branch."""
    classifications = [variable for variable in ontology.variables.values() if variable.kind == "classification"]
    if any(variable.kind == "classification" for variable in ontology.names.find(name)):
        return [_classification(ontology, name)]
    branches = Names((parts, parts) for parts in {one.parts[:end] for one in classifications for end in _ends(one)})
    if len(found := branches.find(name)) != 1:
        raise InputError((branches if found else ontology.names).refusal(name))
    return [variable for variable in classifications if variable.parts[: len(found[0])] == found[0]]


def _ends(variable: Variable) -> range:
    return range(1, len(variable.parts))


def _merge(wishes: CoarseningRequest, variable: Variable, members: tuple[int, ...], name: str) -> None:
    groups = wishes.groups.get(variable.node) or [(one, (at,)) for at, one in enumerate(variable.classes)]
    others = [group for group in groups if not set(group[1]) & set(members)]
    if variable.node in wishes.dropped:
        raise InputError(f"{variable.path} is both merged and dropped. Choose one.")
    if len(members) < 2 or any(len(old) > 1 and set(old) & set(members) for _, old in groups):
        raise InputError(f"For {variable.path}, name two or more classes in each merge, and each class only once.")
    if any(name == other for other, _ in others):
        raise InputError(f"{variable.path} already has a class {quoted(name)}. Choose another name for the merged one.")
    wishes.groups[variable.node] = sorted([*others, (name, members)], key=lambda group: group[1])
