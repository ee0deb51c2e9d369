"""XMLBIF 0.3, both ways."""

import math
from collections.abc import Iterator
from pathlib import Path
from xml.etree.ElementTree import Element

import numpy as np

from peon.arrays import Floats
from peon.errors import InputError
from peon.exchange.jobs import ExportJob
from peon.exchange.network_map import network_map
from peon.exchange.unrolled import ChanceNode, unrolled
from peon.exchange.xml_text import DECLARATION, parse, text
from peon.mindmap.repair import legal
from peon.mindmap.tree import MindMap
from peon.notation.text import name_of
from peon.wording import listed, quoted

_ROUNDED = 1e-4
"""A row may miss 1 by this much unremarked: pyAgrum writes six digits."""
_WRONG = 0.02


def write(job: ExportJob) -> Iterator[bytes]:
    """Names stay as they are, but for white space, which some readers condense."""
    nodes = unrolled(job, lambda name: " ".join(legal(name).split()) or "_")
    yield f'{DECLARATION}<BIF VERSION="0.3">\n<NETWORK>\n<NAME>{text(job.model.name or "model")}</NAME>\n'.encode()
    yield f"<PROPERTY>PEON digest = {job.model.digest}</PROPERTY>\n".encode()
    for node in nodes:
        outcomes = "".join(f"  <OUTCOME>{text(state)}</OUTCOME>\n" for state in node.states)
        yield f'<VARIABLE TYPE="nature">\n  <NAME>{text(node.name)}</NAME>\n{outcomes}</VARIABLE>\n'.encode()
    for node in nodes:
        given = "".join(f"  <GIVEN>{text(parent.name)}</GIVEN>\n" for parent in node.parents)
        yield f"<DEFINITION>\n  <FOR>{text(node.name)}</FOR>\n{given}  <TABLE>\n".encode()
        yield from (f"    {row}\n".encode() for row in node.rows())
        yield b"  </TABLE>\n</DEFINITION>\n"
    yield b"</NETWORK>\n</BIF>\n"


def read(data: bytes, path: Path, notes: list[str]) -> MindMap:
    """A map with the same joint distribution."""
    networks = list(parse(data, path).iter("NETWORK"))
    if len(networks) != 1 or networks[0].find("VARIABLE") is None:
        raise InputError(f"{path} is not XMLBIF with one NETWORK of variables. Save the network as XMLBIF 0.3.")
    nodes: dict[str, ChanceNode] = {}
    for element in networks[0].findall("VARIABLE"):
        name, states = _one(element, "NAME"), _all(element, "OUTCOME")
        if (kind := element.get("TYPE", "nature")).lower() not in ("nature", "chance", "discrete"):
            raise _fault(path, name, f"is of type {quoted(kind)}, and a map holds only chance nodes. Remove it.")
        if not name or name in nodes:
            raise _fault(path, name, "has no NAME of its own. Rename it.")
        if not states or len(set(states)) < len(states):
            raise _fault(path, name, "has no OUTCOME, or the same one twice. Name each of its states once.")
        nodes[name] = ChanceNode(name, states, (), np.empty(0))
    rescaled = []
    for element in [*networks[0].findall("DEFINITION"), *networks[0].findall("PROBABILITY")]:
        name, given = _one(element, "FOR"), _all(element, "GIVEN")
        for unknown in (one for one in (name, *given) if one not in nodes):
            raise _fault(path, unknown, "stands in a DEFINITION, but is not declared. Add it, or mend the name.")
        node = nodes[name]
        if node.table.size or len({name, *given}) <= len(given):
            raise _fault(path, name, "has two tables, or names a variable twice in one. Remove the repetition.")
        node.parents = [nodes[parent] for parent in given]
        # The numbers stay as short as they were written: compiling scales each row.
        node.table = _table(node, _one(element, "TABLE"), path)
        if np.abs(node.table.sum(axis=-1) - 1).max() > _ROUNDED:
            rescaled.append(quoted(name))
    for node in (node for node in nodes.values() if not node.table.size):
        raise _fault(path, node.name, "has no DEFINITION. Give it a table.")
    if rescaled:
        notes.append(f"Rows of {listed(rescaled)} do not quite add up to 1, so they are scaled.")
    return network_map(name_of(_one(networks[0], "NAME")) or path.stem, list(nodes.values()), notes)


def _table(node: ChanceNode, numbers: str, path: Path) -> Floats:
    shape = [len(one.states) for one in (*node.parents, node)]
    try:
        table = np.array([float(number) for number in numbers.split()])
    except ValueError as error:
        raise _fault(path, node.name, f"has a TABLE that I can't read ({error}). Write numbers like 0.25.") from None
    if table.size != math.prod(shape):
        needed = f"but its states and parents need {math.prod(shape):,}"
        raise _fault(path, node.name, f"has {table.size:,} numbers in its TABLE, {needed}. Mend the table.")
    rows = table.reshape(-1, shape[-1])
    for row in np.flatnonzero(~((rows >= 0).all(axis=1) & (np.abs(rows.sum(axis=1) - 1) <= _WRONG))):
        raise _fault(path, node.name, f"has no probabilities that add up to 1 in row {row + 1}. Mend that row.")
    return table.reshape(shape)


def _all(element: Element, tag: str) -> list[str]:
    return [(child.text or "").strip() for child in element.findall(tag)]


def _one(element: Element, tag: str) -> str:
    return element.findtext(tag, "").strip()


def _fault(path: Path, name: str, what: str) -> InputError:
    return InputError(f"In {path}, the variable {quoted(name)} {what}")
