"""Reading an OpenODD file in YAML together with the files that it names under IMPORT, as one taxonomy."""

import itertools
import os
import re
from pathlib import Path
from typing import TypeAlias

import yaml

from peon.errors import InputError
from peon.mindmap.files import read_bytes
from peon.notation.text import name_of
from peon.wording import quoted

_MOST_BYTES = 2**21
_MOST_NODES = 50_000
_DEEPEST = 60

Tree: TypeAlias = "str | list[Tree] | dict[str, Tree]"


class TaxonomyFiles:
    """A file and all that it imports, which share the limits.

    Attributes:
        taxonomy: The concepts of all files. Those of an imported file come first.
        imported: The imported files, relative to the folder of the first.
        has_modules: Whether any file has rules.
    """

    def __init__(self, data: bytes, path: Path) -> None:
        self.taxonomy: dict[str, Tree] = {}
        self.imported: dict[str, None] = {}
        self.has_modules = False
        self._first = path
        self._bytes, self._visited = 0, itertools.count()
        self._add(data, (path,))

    def _add(self, data: bytes, chain: tuple[Path, ...]) -> None:
        """Add the concepts of the last file in a chain of imports, after those of the files that it imports."""
        path = chain[-1]
        document = self._load(data, path)
        if not isinstance(document, dict) or not isinstance(taxonomy := document.get("TAXONOMY") or {}, dict):
            raise InputError(f"{path} has no TAXONOMY with concepts in it. Import the OpenODD file that holds it.")
        names = document.get("IMPORT") or []
        for name in names if isinstance(names, list) else [names]:
            file = self._imported_file(name, path)
            if any(os.path.realpath(file) == os.path.realpath(earlier) for earlier in chain):
                raise InputError(f"{path} imports {quoted(str(name))}, which closes a cycle. Remove that IMPORT.")
            if len(chain) >= _DEEPEST:
                raise InputError(f"{self._first} has over {_DEEPEST} levels of IMPORT. Join some of the files.")
            if (relative := file.relative_to(self._first.parent).as_posix()) not in self.imported:
                self.imported[relative] = None
                self._add(read_bytes(file), (*chain, file))
        _extend(self.taxonomy, taxonomy, path)
        self.has_modules |= bool(document.keys() & {"MODULES", "ODD"})

    def _imported_file(self, name: Tree, importer: Path) -> Path:
        """Find a file that `importer` names. A stranger's taxonomy must not bring other files into a map."""
        if not isinstance(name, str) or not name:
            raise InputError(f"{importer}: IMPORT must list the names of files. Mend it.")
        start, mend = f"{importer} imports {quoted(name)}", "Copy the file into that folder, and give just its name."
        parts = re.split(r"[/\\]", name)
        # A colon marks a drive or an address. Windows drops spaces at the end of a part.
        if not parts[0] or ":" in name or any(part.strip() == ".." for part in parts):
            raise InputError(f"{start}, but I only read within the importing file's folder. {mend}")
        file = importer.parent.joinpath(*parts)
        if Path(os.path.realpath(file)) != Path(os.path.realpath(importer.parent), *parts):
            raise InputError(f"{start} through a link, which may lead out of its folder. {mend}")
        if not os.path.isfile(file):  # noqa: PTH113 - Path.is_file can raise
            raise InputError(f"{start}, which is no file in its folder. {mend}")
        return file

    def _load(self, data: bytes, path: Path) -> Tree:
        """Parse YAML into texts, lists and dictionaries, or raise an InputError if it is faulty or too large.

        No tag is run, and every scalar stays text: `no`, `1.0` and `null` are names.
        """
        whole = f"{self._first} with its imports" if self.imported else path
        self._bytes += len(data)
        if self._bytes > _MOST_BYTES:
            raise InputError(f"{whole} is over {_MOST_BYTES // 2**20} MB, too much for a taxonomy. Import a part.")
        too_much = InputError(
            f"{whole} has over {_MOST_NODES:,} entries or {_DEEPEST} levels, with aliases written out. Import a part."
        )

        def plain(node: yaml.Node, depth: int) -> Tree:
            """Convert one YAML node and all below it, with aliases and merge keys (`<<`) written out."""
            if next(self._visited) > _MOST_NODES or depth > _DEEPEST:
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


def _extend(known: dict[str, Tree], added: dict[str, Tree], path: Path, above: str = "") -> None:
    """Add a file's concepts to the known ones. A record gains concepts and a list literals, but nothing changes."""
    for name, new in added.items():
        old = known.get(name)
        if not old:
            known[name] = new
        elif isinstance(old, dict) and isinstance(new, dict):
            _extend(old, new, path, f"{above}{name}/")
        elif isinstance(old, list) and isinstance(new, list):
            literals = set(map(str, old))
            old.extend(literal for literal in new if str(literal) not in literals)
        elif new and new != old:
            raise InputError(
                f"{path} defines {quoted(above + name)} otherwise than an imported file does. Keep one definition."
            )
