"""The conditional tables in the notes. An edit changes few of them, so they are found again by their content."""

import hashlib
import threading
from collections.abc import Iterator, Sequence

import numpy as np

from peon.annotation.names import short_names
from peon.annotation.tables import heat_map, paragraph
from peon.arrays import Floats, leading_bits
from peon.compiled import Model
from peon.network.tables import ProbabilityTable
from peon.wording import counted

_MOST_HEAT_MAPS = 3
_MOST_KEPT = 4096
_MOST_CHARACTERS = 16_000_000

_kept: dict[bytes, str] = {}
_characters = 0
_lock = threading.Lock()


def heat_maps(model: Model, holders: dict[str, str]) -> Iterator[tuple[str, str]]:
    """Node and note. A template shows those of its first few copies."""
    variables, tables = model.ontology.variables, model.network.tables
    sharing: dict[str, list[str]] = {}
    for path, variable in variables.items():
        sharing.setdefault(holders[variable.node], []).append(path)
    for holder, paths in sharing.items():
        dependent = [path for path in paths if path in tables and tables[path].parents]
        for path in dependent[:_MOST_HEAT_MAPS]:
            table = tables[path]
            name, *names = short_names([path, *table.parents])
            sources = [(short, variables[parent].classes) for short, parent in zip(names, table.parents, strict=True)]
            title = path if len(paths) > 1 else name
            yield holder, _drawn(title, variables[path].classes, sources, table)
        if len(dependent) > _MOST_HEAT_MAPS:
            more = counted(len(dependent) - _MOST_HEAT_MAPS, "more copy", "more copies")
            yield holder, paragraph(f"The command peon query gives the tables of {more}.")


def _drawn(
    title: str, classes: Sequence[str], sources: Sequence[tuple[str, Sequence[str]]], table: ProbabilityTable
) -> str:
    global _characters
    words = repr((title, classes, sources)).encode()
    conditional, rows = _steady(table.conditional), _steady(table.rows)
    key = hashlib.blake2b(words + conditional.tobytes() + rows.tobytes(), digest_size=24).digest()
    html = _kept.get(key) or heat_map(title, classes, sources, conditional, rows)
    with _lock:
        _characters += len(html) - len(_kept.pop(key, ""))
        _kept[key] = html
        while len(_kept) > _MOST_KEPT or _characters > _MOST_CHARACTERS:
            _characters -= len(_kept.pop(next(iter(_kept))))
    return html


def _steady(shares: Floats) -> Floats:
    """Without the last digits, which an edit far upstream changes. Only near 1 do they show."""
    return np.where(shares > 0.9999, shares, (leading_bits(shares) << 16).view(np.float64))
