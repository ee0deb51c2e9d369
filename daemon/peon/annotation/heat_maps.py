"""Puts a heat map in the note of each variable that depends on others, below what its arrows do in plain words.

A heat map is a shaded table of the variable's probabilities, with a row for each combination of its sources (the
variables it depends on). An edit changes few of these tables, so their HTML is cached by content.
"""

import hashlib
import itertools
import threading
from collections.abc import Iterator, Sequence

import numpy as np

from peon.annotation.effects import effects
from peon.annotation.names import short_names
from peon.annotation.tables import heat_map, paragraph
from peon.arrays import Floats, leading_bits
from peon.compiled import Model
from peon.network.tables import ProbabilityTable
from peon.wording import counted

_MOST_HEAT_MAPS = 3
_MOST_SENTENCES = 6
_MOST_KEPT = 4096
_MOST_CHARACTERS = 16_000_000

_NEARLY_CERTAIN = 0.9999

# The cache of HTML by a hash of its content, with the least recently used first, and its total length.
_kept: dict[bytes, str] = {}
_characters = 0
_lock = threading.Lock()


def heat_maps(model: Model, holders: dict[str, str]) -> Iterator[tuple[str, str]]:
    """Yield (node ID, note HTML) for each heat map and its words. A node in many places shows its first few copies.

    `holders` maps each node ID to the node that stores its content, which differs only for a clone.
    """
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
            sentences = list(itertools.islice(effects(variables[path], table), _MOST_SENTENCES + 1))
            if len(sentences) > _MOST_SENTENCES:
                sentences[-1] = "The report has the rest."
            yield holder, paragraph(" ".join(sentences))
            yield holder, _cached_heat_map(title, variables[path].classes, sources, table)
        if len(dependent) > _MOST_HEAT_MAPS:
            more = counted(len(dependent) - _MOST_HEAT_MAPS, "more copy", "more copies")
            yield holder, paragraph(f"The command peon query gives the tables of {more}.")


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
