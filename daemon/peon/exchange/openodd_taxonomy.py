"""An OpenODD taxonomy as a starting map."""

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
    """Records become branches, and lists of literals classifications."""
    document = _load(data, path)
    if not isinstance(document, dict) or not isinstance(taxonomy := document.get("TAXONOMY"), dict) or not taxonomy:
        raise InputError(f"{path} has no TAXONOMY with concepts in it. Import the OpenODD file that holds it.")
    [(name, inner), *others] = taxonomy.items()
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
    """No tag is run, and every scalar stays text: `no`, `1.0` and `null` are names."""
    if len(data) > _MOST_BYTES:
        raise InputError(f"{path} is over {_MOST_BYTES // 2**20} MB, too much for a taxonomy. Split it.")
    seen = itertools.count()
    too_much = InputError(
        f"{path} has over {_MOST_NODES:,} entries or {_DEEPEST} levels, with its aliases written out. Split it."
    )

    def plain(node: yaml.Node, depth: int) -> Tree:
        if next(seen) > _MOST_NODES or depth > _DEEPEST:
            raise too_much
        if isinstance(node, yaml.ScalarNode):
            return name_of(re.sub(r"[\x00-\x1f\ud800-\udfff\ufffe\uffff]", " ", node.value))
        if isinstance(node, yaml.SequenceNode):
            return [plain(item, depth + 1) for item in node.value]
        own: dict[str, Tree] = {}
        merged: dict[str, Tree] = {}
        for left, right in node.value:
            name, value = plain(left, depth + 1), plain(right, depth + 1)
            if not isinstance(name, str) or not name or name in own:
                raise InputError(
                    f"{path}, line {left.start_mark.line + 1}: this key is no name, or is repeated. Mend it."
                )
            if name == "<<" and not left.style:
                for part in value if isinstance(value, list) else [value]:
                    merged = (part if isinstance(part, dict) else {}) | merged
            else:
                own[name] = value
        return merged | own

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
    """The literals, if this is a concept whose literals are ranges of numbers."""
    found = {name: inner for name, inner in record.items() if isinstance(inner, dict)}
    ranged = all(any(isinstance(one, str) and _EXPRESSION.match(one) for one in it.values()) for it in found.values())
    return found if ranged and len(found) == len(record) else {}


def _interval(expression: Tree) -> str | None:
    if found := _RANGE.fullmatch(str(expression)):
        return f"[{found[1]}, {found[2]}] {found[3].strip()}".strip()
    if found := _BOUND.fullmatch(str(expression)):
        return f"{_INTERVALS[found[1]].format(found[2])} {found[3].strip()}".strip()
    return None


class _Builder:
    def __init__(self, path: Path, notes: list[str]) -> None:
        self._path, self._notes, self._numbers = path, notes, itertools.count(1)
        self.unclassed: list[str] = []

    def node(self, name: str) -> Node:
        if is_comment(name) or keyword_leaf(name):
            self._notes.append(f"{quoted(name)} is put in quotes, since a map would not take it for a name.")
            name = f"'{name}'"
        return Node(f"ID_{next(self._numbers)}", name)

    def concept(self, name: str, content: Tree, path: str = "") -> Node:
        node = self.node(name)
        if content == "boolean":
            content = ["false", "true"]
        if isinstance(content, list):
            if not all(isinstance(one, str) and one for one in content) or len(set(content)) < len(content):
                raise InputError(f"{self._path}: the literals of {quoted(name)} must be names that differ. Mend them.")
            node.children = [self.node(str(literal)) for literal in content]
        elif isinstance(content, dict) and (literals := _definitions(content)):
            self._define(node, literals)
        elif isinstance(content, dict):
            node.children = [self.concept(own, inner, f"{path}/{own}") for own, inner in content.items()]
        if not node.children:
            self.unclassed.append(quoted(path[1:]))
        if all(child.text.startswith("#") for child in node.children):
            node.text = f"# {name}: {content}" if content and isinstance(content, str) else f"# {name}"
        return node

    def _define(self, node: Node, literals: dict[str, dict[str, Tree]]) -> None:
        """Ranges of one number become Values, if the map can take them."""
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
                child.attributes = [Attribute(_DEFINITION, "; ".join(f"{it}: {term}" for it, term in terms.items()))]
