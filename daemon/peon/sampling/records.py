"""Turns a test case that is a dictionary, nested as the map is, back into columns.

A key with a colon describes a node itself: `:class` is its class, `:value` its concrete value, and `:chosen` lists the
children that it selects.
"""

from collections.abc import Mapping
from typing import Any

from peon.sampling.cells import joined
from peon.sampling.lines import OWN_KEYS

Record = dict[str, Any]


def flattened(record: Mapping[str, Any]) -> Record:
    """Return the cells of a nested case, by the names of their columns."""
    flat: Record = {}
    stack: list[tuple[str, Any]] = list(record.items())[::-1]
    while stack:
        path, held = stack.pop()
        if isinstance(held, Mapping):
            stack += [(path + step(name), inner) for name, inner in held.items()][::-1]
        elif path.endswith(":chosen") and isinstance(held, list):
            flat[path.removesuffix(":chosen")] = joined([str(name) for name in held])
        elif isinstance(held, list):
            stem = path.removesuffix(":value")
            stack += [(f"{stem}[{at}]{path[len(stem) :]}", inner) for at, inner in enumerate(held)][::-1]
        else:
            flat[path] = held
    return flat


def step(name: str) -> str:
    """Return what a nested key adds to the name of a column, such as `/wind` or `:value`. `:class` adds nothing."""
    return "" if name == ":class" else name if name in OWN_KEYS else f"/{name}"
