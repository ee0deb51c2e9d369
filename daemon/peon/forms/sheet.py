"""What all dialogs share: the state that the add-on sends, the sheet that it gets back, and the check of an edit."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import Literal

from peon.compiled import Model
from peon.errors import InputError
from peon.forms.edits import Edit, edited
from peon.mindmap.tree import Node
from peon.model.ontology import Variable
from peon.network.cache import CompileCache
from peon.wording import quoted

TEXT = "text"
"""The key of the field that holds the notation itself."""

_RUN_BY_FREEPLANE = re.compile(r"\s*(=|<html)", re.IGNORECASE)


@dataclass(frozen=True)
class FormCell:
    """A label, a text field, a list, or a combo, which is a list that can be typed into.

    One with a `key` follows each answer of the daemon. `width` is the least, in letters, and `span` is in columns.
    An `&` in a label without a key marks the letter that, with Alt, leads to the next field, if `leads` is set.
    """

    kind: Literal["label", "field", "list", "combo"]
    text: str
    key: str = ""
    options: Sequence[str] = ()
    width: int = 0
    span: int = 1
    leads: bool = False


@dataclass
class Sheet:
    """A dialog as it now stands. It keeps its rows and cells for as long as it is open."""

    title: str
    help: str
    focus: str
    """The key of the field in which typing starts."""
    rows: list[list[FormCell]]
    edits: list[Edit] = field(default_factory=list)
    fault: str = ""
    """Why OK is refused. If there are `edits` all the same, the user may insist on them."""
    remark: str = ""
    table: list[list[str]] | None = None
    """A preview, whose first row is its heading. None if this dialog never has one."""


@dataclass(frozen=True)
class Draft:
    """What the user has selected and typed. `touched` has the keys of the fields that they changed, the latest last."""

    model: Model
    selected: Sequence[str]
    values: Mapping[str, str]
    touched: Sequence[str]
    cache: CompileCache

    @cached_property
    def nodes(self) -> dict[str, Node]:
        """All nodes of the map, by ID."""
        return {node.id: node for node in self.model.mindmap.root.walk()}

    def value(self, key: str, initial: str = "") -> str:
        """Return what a field holds, or `initial` while the dialog opens."""
        return self.values.get(key, initial).strip()

    def owner(self, node: str) -> str:
        """Return the classification of a class, and any other node itself."""
        variables = self.model.ontology.variables.values()
        return next((one.node for one in variables if one.kind == "classification" and node in one.class_nodes), node)

    def compiled(self, edits: Sequence[Edit]) -> Model:
        """Compile the map as it would be after these edits."""
        return Model(edited(self.model.mindmap, edits), self.cache)

    def check(self, sheet: Sheet, edits: Sequence[Edit]) -> Model | None:
        """Put the edits on the sheet, with the error or warning that they would bring. Return the model if all is well.

        An error that the map has already counts only if it is about a text of the edits.
        """
        if active := next((edit.text for edit in edits if _RUN_BY_FREEPLANE.match(edit.text)), None):
            sheet.fault = f"Freeplane would take {quoted(active)} for a formula or for HTML. Start it differently."
            return None
        sheet.edits = list(edits)
        after = self.compiled(edits)
        known, texts = set(self.model.diagnostics), {edit.text for edit in edits if edit.text}
        found = [one for one in after.diagnostics if one not in known or one.text in texts]
        errors = [one for one in found if one.severity == "error"]
        if first := next(iter(errors or found), None):
            is_here = any(first.node in (edit.node, edit.name) for edit in edits)
            message = first.message if is_here else f"{first.path}: {first.message}"
            sheet.fault, sheet.remark = (message, "") if errors else ("", f"Warning: {message}")
        return None if errors else after


def label(text: str, key: str = "", width: int = 0, span: int = 1) -> FormCell:
    """Make a label, which shows its text as it is."""
    return FormCell("label", text, key, width=width, span=span)


def prompt(text: str) -> FormCell:
    """Make the label of the next field. Alt and the letter after the `&` lead there."""
    return FormCell("label", text, leads=True)


def variable_at(model: Model, node: str) -> Variable | None:
    """Return the variable that a distribution on this node is about, or None. Of a template, it is the first copy."""
    own = [one for one in model.ontology.variables.values() if one.node == node]
    return min(own, key=lambda one: ("classification", "count", "choice", "subset").index(one.kind), default=None)


def selected_nodes(draft: Draft, what: str) -> list[Node]:
    """Return the selected nodes, and refuse the root. `what` says what to select instead."""
    if draft.model.mindmap.root.id in draft.selected:
        raise InputError(f"The root only names the model. Select {what}.")
    return [draft.nodes[node] for node in draft.selected]


def heading(action: str, nodes: Sequence[Node]) -> str:
    """Write a dialog's title, which names the nodes that it changes."""
    return f"{action}: {nodes[0].text if len(nodes) == 1 else f'{len(nodes)} nodes'}"


def with_percent_sign(share: str) -> str:
    """Add the sign to a number or a range that was typed into a field for percentages."""
    if "%" in share or not re.search(r"[\d)]$", share):
        return share
    return re.sub(r"\s*\(", "% (", share[:-1]) + "%)" if share.endswith(")") else f"{share}%"


def without_percent_sign(share: str) -> str:
    """Write a percentage, or a range of them, for a field that stands for percentages."""
    return re.sub(r"\s*%", "", share)
