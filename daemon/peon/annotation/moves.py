"""Shows what the last edit of a model did: each figure that moved as `old → new`, and a summary on the root.

An arrow keeps the shares of its target's classes, so an edit of it moves no class's probability. It moves the target's
table, of which the cell that moved most is shown.
"""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass

import numpy as np

from peon.annotation import marks
from peon.annotation.findings import fingerprint
from peon.annotation.tables import paragraph
from peon.arrays import Floats
from peon.compiled import Model
from peon.model.ontology import Variable
from peon.network.tables import Network
from peon.wording import counted, listed, percent

_LEAST_MOVE_IN_A_TABLE = 0.005
_MOST_LINES = 12

Row = tuple[str, str, str]
"""A node's ID, the name of an attribute, and its text."""


@dataclass(frozen=True)
class Figures:
    """What a model without errors showed. `texts` is by node ID and attribute name, and `limits` by node ID."""

    fingerprint: str
    network: Network
    texts: Mapping[tuple[str, str], str]
    limits: Mapping[str, str]


@dataclass(frozen=True)
class EditHistory:
    """The last two models of a map that differ and have no errors. A save that only changes looks is no edit."""

    before: Figures | None = None
    now: Figures | None = None

    def with_model(self, model: Model, rows: Iterable[Row]) -> "EditHistory":
        """Return the history after a compile of `model`, which shows these attributes."""
        if not model.ok:
            return self
        texts = {(node, name): text for node, name, text in rows if name in (marks.PROBABILITY, marks.COUNT)}
        limits = {one.node: percent(one.limit, exact=True) for one in model.requirements}
        figures = Figures(fingerprint(model), model.network, texts, limits)
        unchanged = self.now is not None and self.now.fingerprint == figures.fingerprint
        return EditHistory(self.before if unchanged else self.now, figures)


@dataclass(frozen=True)
class _Move:
    """A figure that moved by `size`. `text` stands on its node, and follows `place` in the summary."""

    node: str
    place: str
    text: str
    size: float


class Moves:
    """What the last edit moved. It is empty for a model with errors, and at a map's first compile."""

    def __init__(self, model: Model, history: EditHistory, holders: Mapping[str, str]) -> None:
        self._root = model.mindmap.root.id
        self._old: dict[tuple[str, str], str] = {}
        self._moves: list[_Move] = []
        self._edited = False
        before, now = history.before, history.now
        if not (model.ok and before and now):
            return
        self._edited = True
        self._old = {key: before.texts[key] for key, text in now.texts.items() if before.texts.get(key, text) != text}
        earlier = _by_node(before.network)
        shares: list[_Move] = []
        tables: list[_Move] = []
        rest: list[_Move] = []
        for place, variable in _by_node(now.network).items():
            if (old := earlier.pop(place, None)) is None:
                rest.append(_Move(holders[variable.node], variable.name, "new", 0))
                continue
            if _is_reused(old, variable, before.network, now.network):
                continue
            shares += self._shares(old, variable, before, now, holders)
            tables += _table(old, variable, before.network, now.network, holders[variable.node])
        rest += [_Move(self._root, variable.name, "removed", 0) for variable in earlier.values()]
        rest += self._requirements(model, before, now, holders)
        for moves in (shares, tables, rest):
            self._moves += sorted(dict.fromkeys(moves), key=lambda move: -round(move.size, 9))

    def old_text(self, holder: str, attribute: str = marks.PROBABILITY) -> str | None:
        """Return what a node's probability or count read before the edit, or None if that has not moved."""
        return self._old.get((holder, attribute))

    def attributes(self) -> Iterator[Row]:
        """Yield the attribute of each node on which something moved, and the summary on the root."""
        texts: dict[str, list[str]] = {}
        for move in self._moves:
            if move.node != self._root and move.text not in texts.setdefault(move.node, []):
                texts[move.node].append(move.text)
        for node, lines in texts.items():
            yield node, marks.CHANGE, "; ".join(lines[:2])
        if self._edited:
            yield self._root, marks.CHANGE, self.summary()

    def summary(self) -> str:
        """Name the figure that moved most, and count the others. Return "" if there was no edit."""
        if not self._moves:
            return "no probability moved" if self._edited else ""
        first, more = self._moves[0], len(self._moves) - 1
        return f"{first.place}: {first.text}" + (f", and {more:,} more" if more else "")

    def note(self) -> str:
        """Return the HTML for the root's note, which lists what moved most."""
        if not self._moves:
            return paragraph("No probability moved.", "Your last edit.") if self._edited else ""
        lines = [f"{move.place}: {move.text}" for move in self._moves[:_MOST_LINES]]
        if len(self._moves) > _MOST_LINES:
            lines.append(f"The other {len(self._moves) - _MOST_LINES:,} are on their nodes, as “{marks.CHANGE}”.")
        lead = paragraph(f"It moved {counted(len(self._moves), 'figure')}.", "Your last edit.")
        return lead + "".join(map(paragraph, lines))

    def _requirements(self, model: Model, before: Figures, now: Figures, holders: Mapping[str, str]) -> Iterator[_Move]:
        """Yield the moves of each requirement's limit, and of the part of the domain that it covers."""
        for requirement in model.requirements:
            key, limit = (holders[requirement.node], marks.PROBABILITY), now.limits[requirement.node]
            if (was := before.limits.get(requirement.node, limit)) != limit:
                yield _Move(key[0], requirement.name, f"limit {was} → {limit}", 1)
            if key in self._old:
                yield _Move(key[0], requirement.name, f"covers {self._old[key]} → {now.texts[key]}", 0)

    def _shares(
        self, old: Variable, new: Variable, before: Figures, now: Figures, holders: Mapping[str, str]
    ) -> Iterator[_Move]:
        """Yield the moves of a variable's count or classes. Their size is relative, so that a rare class stands out."""
        key = holders[new.node], marks.COUNT
        if new.kind == "count" and key in self._old:
            yield _Move(key[0], new.name, f"{self._old[key]} → {now.texts[key]}", 1)
        earlier = dict(zip(old.class_nodes, before.network.tables[old.path].probabilities, strict=False))
        for index, node in enumerate(new.class_nodes):
            key, place = (holders[node], marks.PROBABILITY), f"{new.name} = {new.classes[index]}"
            was, share = earlier.pop(node, None), now.network.tables[new.path].probabilities[index]
            if was is None:
                yield _Move(key[0], place, f"new, {now.texts.get(key, percent(share))}", 1)
            elif key in self._old:
                size = abs(share - was) / (max(share, was) or 1)
                yield _Move(key[0], place, f"{self._old[key]} → {now.texts[key]}", size)
        for node in earlier:
            yield _Move(self._root, f"{new.name} = {old.classes[old.class_nodes.index(node)]}", "removed", 1)


def _by_node(network: Network) -> dict[tuple[str, str, int], Variable]:
    """Index the variables by their node, their kind and the number of their copy, which a renaming keeps."""
    copies: dict[tuple[str, str], int] = {}
    indexed: dict[tuple[str, str, int], Variable] = {}
    for variable in network.ontology.variables.values():
        key = variable.node, variable.kind
        copies[key] = copies.get(key, 0) + 1
        indexed[(*key, copies[key])] = variable
    return indexed


def _is_reused(old: Variable, new: Variable, before: Network, now: Network) -> bool:
    """Tell whether the compile took over a variable's very arrays, with the same classes and sources."""
    was, table = before.tables[old.path], now.tables[new.path]
    if was.conditional is not table.conditional or was.probabilities is not table.probabilities:
        return False
    if was.parents != table.parents or _axis(old) != _axis(new):
        return False
    return all(_axis(before.ontology.variables[path]) == _axis(now.ontology.variables[path]) for path in table.parents)


def _table(old: Variable, new: Variable, before: Network, now: Network, holder: str) -> Iterator[_Move]:
    """Yield the cell of a dependent variable's table that moved most, or else that its sources have changed."""
    was, table = before.tables[old.path], now.tables[new.path]
    old_axes = [_axis(before.ontology.variables[path]) for path in was.parents]
    new_axes = [_axis(now.ontology.variables[path]) for path in table.parents]
    if not (old_axes or new_axes) or (old_axes == new_axes and was.conditional is table.conditional):
        return
    # A table is the same in each row of a source that it lacks, so it can be compared with one that has more sources.
    wider, network, axes = (table, now, new_axes) if len(new_axes) >= len(old_axes) else (was, before, old_axes)
    sources = [network.ontology.variables[path] for path in wider.parents]
    comparable = _axis(old) == _axis(new) and {*old_axes, *new_axes} <= set(axes) and len(set(axes)) == len(axes)
    if not comparable or table.subsets is not None:
        if [axis[:2] for axis in old_axes] != [axis[:2] for axis in new_axes]:
            names = listed(now.ontology.variables[path].name for path in table.parents) or "nothing"
            yield _Move(holder, new.name, f"now depends on {names}", 1)
        return
    first, second = np.broadcast_arrays(
        _along(was.conditional, old_axes, axes), _along(table.conditional, new_axes, axes)
    )
    occurs = (_along(was.rows[..., None], old_axes, axes) > 0) & (_along(table.rows[..., None], new_axes, axes) > 0)
    moved = np.where(occurs, second - first, 0).round(9)
    # Of two classes, one rises as far as the other falls. The rise is the easier to read.
    cell = np.unravel_index(np.argmax(abs(moved) + 1e-10 * (moved > 0)), moved.shape)
    if abs(moved[cell]) >= _LEAST_MOVE_IN_A_TABLE:
        given = listed(f"{source.name} = {source.classes[at]}" for source, at in zip(sources, cell, strict=False))
        text = f"{new.classes[cell[-1]]} {percent(first[cell])} → {percent(second[cell])} when {given}"
        yield _Move(holder, new.name, text, abs(moved[cell]))


_Axis = tuple[str, str, tuple[str, ...]]


def _axis(variable: Variable) -> _Axis:
    """Return what must be the same for two tables to share an axis: the variable's node, its kind and its classes."""
    return variable.node, variable.kind, variable.class_nodes or variable.classes


def _along(table: Floats, own: list[_Axis], axes: list[_Axis]) -> Floats:
    """Put a table's `own` axes in the order of `axes`, with length 1 for those it lacks. Its last axis stays last."""
    ordered = table.transpose([*(own.index(axis) for axis in axes if axis in own), len(own)])
    return np.expand_dims(ordered, [at for at, axis in enumerate(axes) if axis not in own])
