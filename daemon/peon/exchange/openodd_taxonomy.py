"""Importing the taxonomy of an ASAM OpenODD file in YAML as a map to start from.

A taxonomy is a tree of concepts. A concept that holds further concepts becomes a branch. One that lists literals (its
possible values) becomes a classification: a node with a child for each class. The file's rules are not read.
"""

import itertools
import re
from pathlib import Path
from typing import TypeAlias

import yaml

from peon.compiled import Model
from peon.errors import InputError
from peon.mindmap.tree import Attribute, MindMap, Node
from peon.notation.keywords import VALUE, is_comment, keyword_leaf
from peon.notation.text import name_of
from peon.wording import listed, quoted

_MOST_BYTES = 2**21
_MOST_NODES = 50_000
_DEEPEST = 60

_NUMBER = r"\s*([-+]?(?:\d+(?:\.\d+)?|\.\d+)(?:[eE][-+]?\d+)?)\s*"
_RANGE = re.compile(rf"\[{_NUMBER}(?:\.\.|,){_NUMBER}\](.*)")
_BOUND = re.compile(rf"([<>]=?){_NUMBER}(.*)")
_EXPRESSION = re.compile(r"[<>\[=]|[-+]?\.?\d")
_INTERVALS = {"<": "(-inf, {})", "<=": "(-inf, {}]", ">": "({}, inf)", ">=": "[{}, inf)"}
_DEFINITION = "Definition"

Tree: TypeAlias = "str | list[Tree] | dict[str, Tree]"


def read(data: bytes, path: Path, notes: list[str]) -> MindMap:
    """Draw the file's taxonomy as a map, and add to `notes` what the user still has to supply."""
    document = _load(data, path)
    if not isinstance(document, dict) or not isinstance(taxonomy := document.get("TAXONOMY"), dict) or not taxonomy:
        raise InputError(f"{path} has no TAXONOMY with concepts in it. Import the OpenODD file that holds it.")
    [(name, inner), *others] = taxonomy.items()
    # A single concept around all others becomes the root. Otherwise the root is named after the file.
    wrapped = not others and isinstance(inner, dict) and not _definitions(inner)
    builder = _Builder(path, notes)
    root = builder.node(name if wrapped else path.stem)
    root.children = builder.concept("TAXONOMY", inner if wrapped else taxonomy).children
    notes.append("A taxonomy has no frequencies, so all classes are equally likely until you add marginals.")
    if builder.unclassed:
        notes.append(f"These have no classes, and are comments until you add some: {listed(builder.unclassed)}.")
    if "IMPORT" in document:
        notes.append("The files under IMPORT are not read. Import each by itself.")
    if document.keys() & {"MODULES", "ODD"}:
        notes.append("The modules are not read, so the map allows all that they exclude. Draw their rules as arrows.")
    return MindMap(root)


def _load(data: bytes, path: Path) -> Tree:
    """Parse YAML into texts, lists and dictionaries, or raise an InputError if it is faulty or too large.

    No tag is run, and every scalar stays text: `no`, `1.0` and `null` are names.
    """
    if len(data) > _MOST_BYTES:
        raise InputError(f"{path} is over {_MOST_BYTES // 2**20} MB, too much for a taxonomy. Split it.")
    visited = itertools.count()
    too_much = InputError(
        f"{path} has over {_MOST_NODES:,} entries or {_DEEPEST} levels, with its aliases written out. Split it."
    )

    def plain(node: yaml.Node, depth: int) -> Tree:
        """Convert one YAML node and all below it, with aliases and merge keys (`<<`) written out."""
        if next(visited) > _MOST_NODES or depth > _DEEPEST:
            raise too_much
        if isinstance(node, yaml.ScalarNode):
            return name_of(re.sub(r"[\x00-\x1f\ud800-\udfff\ufffe\uffff]", " ", node.value))
        if isinstance(node, yaml.SequenceNode):
            return [plain(item, depth + 1) for item in node.value]
        entries: dict[str, Tree] = {}
        merged: dict[str, Tree] = {}
        for key_node, value_node in node.value:
            name, value = plain(key_node, depth + 1), plain(value_node, depth + 1)
            if not isinstance(name, str) or not name or name in entries:
                raise InputError(
                    f"{path}, line {key_node.start_mark.line + 1}: this key is no name, or is repeated. Mend it."
                )
            if name == "<<" and not key_node.style:
                for part in value if isinstance(value, list) else [value]:
                    merged = (part if isinstance(part, dict) else {}) | merged
            else:
                entries[name] = value
        return merged | entries

    try:
        top = yaml.compose(data, yaml.BaseLoader)
    except RecursionError:
        raise too_much from None
    except (yaml.YAMLError, ValueError) as fault:
        mark = getattr(fault, "problem_mark", None)
        place = f"{path}, line {mark.line + 1}" if mark else path
        cause = getattr(fault, "problem", None) or getattr(fault, "reason", fault)
        raise InputError(f"{place}: this is not YAML ({cause}). Mend it, and save it as UTF-8.") from None
    return "" if top is None else plain(top, 0)


def _definitions(record: dict[str, Tree]) -> dict[str, dict[str, Tree]]:
    """Return a concept's literals if each is defined by a range of numbers, or else an empty dictionary."""
    literals = {name: inner for name, inner in record.items() if isinstance(inner, dict)}
    if len(literals) == len(record) and all(map(_has_expression, literals.values())):
        return literals
    return {}


def _has_expression(terms: dict[str, Tree]) -> bool:
    """Tell whether any term of a literal's definition starts like a number, a range or a comparison."""
    return any(isinstance(term, str) and _EXPRESSION.match(term) for term in terms.values())


def _interval(expression: Tree) -> str | None:
    """Rewrite a range like `[1 .. 5] m` or a bound like `< 5 m` as a map's Value, or return None if it is neither."""
    if match := _RANGE.fullmatch(str(expression)):
        return f"[{match[1]}, {match[2]}] {match[3].strip()}".strip()
    if match := _BOUND.fullmatch(str(expression)):
        return f"{_INTERVALS[match[1]].format(match[2])} {match[3].strip()}".strip()
    return None


class _Builder:
    """A maker of the map's nodes, which numbers them and lists in `unclassed` the concepts without classes."""

    def __init__(self, path: Path, notes: list[str]) -> None:
        self._path, self._notes, self._numbers = path, notes, itertools.count(1)
        self.unclassed: list[str] = []

    def node(self, name: str) -> Node:
        """Make a node, with its name in quotes if a map would take it for a comment or a keyword."""
        if is_comment(name) or keyword_leaf(name):
            self._notes.append(f"{quoted(name)} is put in quotes, since a map would not take it for a name.")
            name = f"'{name}'"
        return Node(f"ID_{next(self._numbers)}", name)

    def concept(self, name: str, content: Tree, path: str = "") -> Node:
        """Make the node of a concept with everything below it. A concept without any classes becomes a comment."""
        node = self.node(name)
        if content == "boolean":
            content = ["false", "true"]
        if isinstance(content, list):
            if not all(isinstance(literal, str) and literal for literal in content) or len(set(content)) < len(content):
                raise InputError(f"{self._path}: the literals of {quoted(name)} must be names that differ. Mend them.")
            node.children = [self.node(str(literal)) for literal in content]
        elif isinstance(content, dict) and (literals := _definitions(content)):
            self._define(node, literals)
        elif isinstance(content, dict):
            node.children = [
                self.concept(child_name, inner, f"{path}/{child_name}") for child_name, inner in content.items()
            ]
        if not node.children:
            self.unclassed.append(quoted(path[1:]))
        if all(child.text.startswith("#") for child in node.children):
            node.text = f"# {name}: {content}" if content and isinstance(content, str) else f"# {name}"
        return node

    def _define(self, node: Node, literals: dict[str, dict[str, Tree]]) -> None:
        """Give a node a class for each literal, with its range as the Value.

        If the ranges are not separate intervals of one number, they are kept as plain text in an attribute instead.
        """
        single = len({concept for terms in literals.values() for concept in terms}) == 1
        values = [_interval(next(iter(terms.values()))) if single else None for terms in literals.values()]
        node.children = [self.node(literal) for literal in literals]
        for child, value in zip(node.children, values, strict=True):
            child.attributes = [Attribute(VALUE, value or "")]
        if not all(values) or not Model(MindMap(Node("ID_0", "trial", children=[node]))).ok:
            self._notes.append(
                f"The ranges of {quoted(node.text)} are no separate intervals of one number: add Values."
            )
            for child, terms in zip(node.children, literals.values(), strict=True):
                child.attributes = [
                    Attribute(_DEFINITION, "; ".join(f"{concept}: {term}" for concept, term in terms.items()))
                ]
