"""Importing the taxonomy of an ASAM OpenODD file in YAML as a map to start from.

A taxonomy is a tree of concepts. A concept that holds further concepts becomes a branch. One that lists literals (its
possible values) becomes a classification: a node with a child for each class. The file's rules are not read.
"""

import itertools
import re
from collections.abc import Iterator
from pathlib import Path

from peon.compiled import Model
from peon.errors import InputError
from peon.exchange.names import file_stem
from peon.exchange.openodd_files import TaxonomyFiles, Tree
from peon.exchange.openodd_ranges import class_values
from peon.mindmap.tree import Attribute, MindMap, Node
from peon.notation.keywords import VALUE, is_comment, keyword_leaf
from peon.wording import listed, quoted

_EXPRESSION = re.compile(r"[<>≤≥\[\](=]|[-+]?\.?\d|(true|false)$", re.IGNORECASE)
_NUMBER_TYPE = re.compile(r"(?:(?P<whole>integer|int|long)|float|double)\b", re.IGNORECASE)
_DEFINITION = "Definition"


def read(data: bytes, path: Path, notes: list[str]) -> MindMap:
    """Draw the taxonomy of the file and its imports as a map, and add to `notes` what the user still has to supply."""
    files = TaxonomyFiles(data, path)
    if not files.taxonomy:
        raise InputError(f"{path} has no TAXONOMY with concepts in it. Import the OpenODD file that holds it.")
    if files.imported:
        notes.append(f"The map includes {listed([quoted(name) for name in files.imported])}, named under IMPORT.")
    [(name, inner), *others] = files.taxonomy.items()
    # A single concept around all others becomes the root. Otherwise the root is named after the file.
    wrapped = not others and isinstance(inner, dict) and not _definitions(inner)
    concepts = inner if wrapped else files.taxonomy
    builder = _Builder(path, notes, dict(_number_types(concepts)))
    root = builder.node(name if wrapped else file_stem(path))
    root.children = builder.concept("TAXONOMY", concepts).children
    notes.append("A taxonomy has no frequencies, so all classes are equally likely until you add marginals.")
    if builder.unclassed:
        notes.append(f"These have no classes, and are comments until you add some: {listed(builder.unclassed)}.")
    if files.has_modules:
        notes.append("The modules are not read, so the map allows all that they exclude. Draw their rules as arrows.")
    return MindMap(root)


def _number_types(content: Tree, path: str = "") -> Iterator[tuple[str, bool]]:
    """Yield the path of each concept that is declared as a number, and whether it is an integer."""
    if isinstance(content, dict):
        for name, inner in content.items():
            yield from _number_types(inner, f"{path}/{name}")
    elif isinstance(content, str) and (match := _NUMBER_TYPE.match(content)):
        yield path, bool(match["whole"])


def _definitions(record: dict[str, Tree]) -> dict[str, dict[str, Tree]]:
    """Return a concept's literals if each is defined by a range or a truth value, or else nothing."""
    literals = {name: inner for name, inner in record.items() if isinstance(inner, dict)}
    if len(literals) == len(record) and all(map(_has_expression, literals.values())):
        return literals
    return {}


def _has_expression(terms: dict[str, Tree]) -> bool:
    """Tell whether any term of a literal's definition is a truth value, or starts like a number, range or bound."""
    return any(_EXPRESSION.match(_expression(term)) for term in terms.values())


def _expression(term: Tree) -> str:
    """Return a term as text, or an empty text if it holds more. YAML takes `[1 .. 5]` without quotes for a list."""
    if isinstance(term, list) and len(term) == 1 and ".." in term[0]:
        return f"[{term[0]}]"
    return term if isinstance(term, str) else ""


class _Builder:
    """A maker of the map's nodes, which numbers them and lists in `unclassed` the concepts without classes."""

    def __init__(self, path: Path, notes: list[str], is_integer: dict[str, bool]) -> None:
        self._path, self._notes, self._numbers = path, notes, itertools.count(1)
        self._numbers_named: dict[str, dict[str, bool]] = {}
        for number, whole in is_integer.items():
            self._numbers_named.setdefault(number.rpartition("/")[2], {})[number] = whole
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
        if isinstance(content, str) and content.lower() in ("boolean", "bool"):
            content = ["false", "true"]
        if isinstance(content, list):
            if not all(isinstance(literal, str) and literal for literal in content) or len(set(content)) < len(content):
                raise InputError(f"{self._path}: the literals of {quoted(name)} must be names that differ. Mend them.")
            node.children = [self.node(str(literal)) for literal in content]
        elif isinstance(content, dict) and (literals := _definitions(content)):
            self._define(node, literals, path)
        elif isinstance(content, dict):
            node.children = [
                self.concept(child_name, inner, f"{path}/{child_name}") for child_name, inner in content.items()
            ]
        if not node.children:
            self.unclassed.append(quoted(path[1:]))
        if all(child.text.startswith("#") for child in node.children):
            node.text = f"# {name}: {content}" if content and isinstance(content, str) else f"# {name}"
        return node

    def _define(self, node: Node, literals: dict[str, dict[str, Tree]], path: str) -> None:
        """Give a node a class for each literal, with its range as the Value.

        If the ranges are not separate intervals of one number, they are kept as plain text in an attribute instead.
        """
        node.children = [self.node(literal) for literal in literals]
        [number, *others] = {concept for terms in literals.values() for concept in terms}
        expressions = {literal: _expression(terms.get(number, "")) for literal, terms in literals.items()}
        if not others and (found := class_values(expressions, self._is_integer(number, path))):
            values, shared = found
            for child, value in zip(node.children, values, strict=True):
                child.attributes = [Attribute(VALUE, value)]
            if Model(MindMap(Node("ID_0", "trial", children=[node]))).ok:
                if shared:
                    self._notes.append(f"Ranges of {quoted(node.text)} share an end: {'; '.join(shared)}.")
                return
        self._notes.append(f"The ranges of {quoted(node.text)} are no separate intervals of one number: add Values.")
        for child, terms in zip(node.children, literals.values(), strict=True):
            text = "; ".join(f"{concept}: {_expression(term) or term}" for concept, term in terms.items())
            child.attributes = [Attribute(_DEFINITION, text)]

    def _is_integer(self, reference: str, path: str) -> bool:
        """Tell whether the number that the concept at `path` names is an integer. Of namesakes, the nearest counts."""
        steps = reference.split(".")
        namesakes = self._numbers_named.get(steps[-1], {})

        def nearness(number: str) -> tuple[int, int]:
            """Count the last steps that a number's path shares with the reference, and the first shared with `path`."""
            own = number.split("/")
            return _shared_steps(own[::-1], steps[::-1]), _shared_steps(own, path.split("/"))

        return bool(namesakes) and namesakes[max(namesakes, key=nearness)]


def _shared_steps(first: list[str], second: list[str]) -> int:
    """Count the steps with which two paths both start."""
    return sum(1 for _ in itertools.takewhile(lambda pair: pair[0] == pair[1], zip(first, second, strict=False)))
