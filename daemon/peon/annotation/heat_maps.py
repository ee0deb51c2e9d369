"""Puts a heat map in the note of each variable that depends on others, below what its arrows do in plain words.

A heat map is a shaded table of the variable's probabilities, with a row for each combination of its sources (the
variables it depends on). An edit changes few of these tables, so their HTML is cached by content. A large model's heat
maps would be most of its file, so the editor asks for each when the user looks at its node.
"""

import hashlib
import itertools
import threading
from collections.abc import Collection, Iterator, Sequence

import numpy as np

from peon.annotation.effects import effects
from peon.annotation.names import short_names
from peon.annotation.tables import MOST_COLUMNS, MOST_ROWS, heat_map, paragraph
from peon.arrays import Floats, leading_bits
from peon.compiled import Model
from peon.network.tables import ProbabilityTable
from peon.wording import counted

_MOST_HEAT_MAPS = 3
_MOST_SENTENCES = 6
_MOST_CELLS_IN_A_MAP = 4000  # A cell takes up to 200 bytes of the file.
_MOST_KEPT = 4096
_MOST_CHARACTERS = 16_000_000

_NEARLY_CERTAIN = 0.9999

_LEFT_OUT = paragraph(
    "This model has too many to keep in its file. With the add-on running, a classification gets its heat map when you "
    "select it or point at it. The command peon query gives every table.",
    "Heat maps.",
)

# The cache of HTML by a hash of its content, with the least recently used first, and its total length.
_kept: dict[bytes, str] = {}
_characters = 0
_lock = threading.Lock()


def heat_maps(model: Model, holders: dict[str, str]) -> Iterator[tuple[str, str]]:
    """Yield (node ID, note HTML) for each heat map and its words. For a large model, the root says where they are.

    `holders` maps each node ID to the node that stores its content, which differs only for a clone.
    """
    if left_out(model, holders):
        yield model.mindmap.root.id, _LEFT_OUT
    else:
        yield from heat_maps_of(model, holders, holders.keys())


def left_out(model: Model, holders: dict[str, str]) -> set[str]:
    """Return the holders of all heat maps if those are too large to keep in the map, and else none."""
    tables = model.network.tables
    cells, found = 0, set()
    for holder, paths in _paths_by_holder(model, holders).items():
        for path in _dependent(model, paths)[:_MOST_HEAT_MAPS]:
            table = tables[path]
            cells += min(table.rows.size, MOST_ROWS) * min(table.conditional.shape[-1], MOST_COLUMNS)
            found.add(holder)
    return found if cells > _MOST_CELLS_IN_A_MAP else set()


def heat_maps_of(model: Model, holders: dict[str, str], wanted: Collection[str]) -> Iterator[tuple[str, str]]:
    """Yield (node ID, note HTML) for the `wanted` holders. A node in many places shows its first few copies."""
    variables, tables = model.ontology.variables, model.network.tables
    for holder, paths in _paths_by_holder(model, holders).items():
        if holder not in wanted:
            continue
        dependent = _dependent(model, paths)
        for path in dependent[:_MOST_HEAT_MAPS]:
            table = tables[path]
            name, *names = short_names([path, *table.parents])
            sources = [(short, variables[parent].classes) for short, parent in zip(names, table.parents, strict=True)]
            title = path if len(paths) > 1 else name
            sentences = list(itertools.islice(effects(variables[path], table), _MOST_SENTENCES + 1))
            if len(sentences) > _MOST_SENTENCES:
                sentences[-1] = "The report has the rest."
            yield holder, paragraph(" ".join(sentences))
            yield holder, _cached_heat_map(title, variables[path].classes, sources, table)
        if len(dependent) > _MOST_HEAT_MAPS:
            more = counted(len(dependent) - _MOST_HEAT_MAPS, "more copy", "more copies")
            yield holder, paragraph(f"The command peon query gives the tables of {more}.")


def _paths_by_holder(model: Model, holders: dict[str, str]) -> dict[str, list[str]]:
    """Return the paths of the variables that each node stands for."""
    paths: dict[str, list[str]] = {}
    for path, variable in model.ontology.variables.items():
        paths.setdefault(holders[variable.node], []).append(path)
    return paths


def _dependent(model: Model, paths: list[str]) -> list[str]:
    """Return those of the variables that have a table with sources."""
    tables = model.network.tables
    return [path for path in paths if path in tables and tables[path].parents]


def _cached_heat_map(
    title: str, classes: Sequence[str], sources: Sequence[tuple[str, Sequence[str]]], table: ProbabilityTable
) -> str:
    """Return a table's HTML from the cache, or draw it and drop the oldest entries to make room."""
    global _characters
    words = repr((title, classes, sources)).encode()
    conditional, rows = _without_last_digits(table.conditional), _without_last_digits(table.rows)
    key = hashlib.blake2b(words + conditional.tobytes() + rows.tobytes(), digest_size=24).digest()
    html = _kept.get(key) or heat_map(title, classes, sources, conditional, rows)
    with _lock:
        _characters += len(html) - len(_kept.pop(key, ""))
        _kept[key] = html
        while len(_kept) > _MOST_KEPT or _characters > _MOST_CHARACTERS:
            _characters -= len(_kept.pop(next(iter(_kept))))
    return html


def _without_last_digits(shares: Floats) -> Floats:
    """Drop the last digits, so that rounding noise from a distant edit misses no cache entry.

    Probabilities near 1 stay as they are, since their last digits are shown.
    """
    return np.where(shares > _NEARLY_CERTAIN, shares, (leading_bits(shares) << 16).view(np.float64))
