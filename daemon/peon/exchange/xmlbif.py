"""Exporting and importing Bayesian networks as XMLBIF 0.3, the XML form of the Bayesian Interchange Format."""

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
"""A row that misses 1 by more than this is refused."""


def write(job: ExportJob) -> Iterator[bytes]:
    """Yield the XMLBIF file of the job's model, piece by piece.

    Names stay as they are, except for white space, which some readers condense.
    """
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
    """Draw the file's network as a map with the same probabilities, or raise an InputError that names the fault.

    Anything that had to be adjusted is added to `notes`.
    """
    networks = list(parse(data, path).iter("NETWORK"))
    if len(networks) != 1 or networks[0].find("VARIABLE") is None:
        raise InputError(f"{path} is not XMLBIF with one NETWORK of variables. Save the network as XMLBIF 0.3.")
    nodes = _variables(networks[0], path)
    if rescaled := _read_definitions(networks[0], nodes, path):
        notes.append(f"Rows of {listed(rescaled)} do not quite add up to 1, so they are scaled.")
    return network_map(name_of(_first_text(networks[0], "NAME")) or path.stem, list(nodes.values()), notes)


def _variables(network: Element, path: Path) -> dict[str, ChanceNode]:
    """Read the network's variables by name, with their states but as yet without parents or tables."""
    nodes: dict[str, ChanceNode] = {}
    for element in network.findall("VARIABLE"):
        name, states = _first_text(element, "NAME"), _texts(element, "OUTCOME")
        if (kind := element.get("TYPE", "nature")).lower() not in ("nature", "chance", "discrete"):
            raise _fault(path, name, f"is of type {quoted(kind)}, and a map holds only chance nodes. Remove it.")
        if not name or name in nodes:
            raise _fault(path, name, "has no NAME of its own. Rename it.")
        if not states or len(set(states)) < len(states):
            raise _fault(path, name, "has no OUTCOME, or the same one twice. Name each of its states once.")
        nodes[name] = ChanceNode(name, states, (), np.empty(0))
    return nodes


def _read_definitions(network: Element, nodes: dict[str, ChanceNode], path: Path) -> list[str]:
    """Give each node its parents and its table, and list the quoted names of those whose rows need scaling."""
    rescaled = []
    for element in [*network.findall("DEFINITION"), *network.findall("PROBABILITY")]:
        name, given = _first_text(element, "FOR"), _texts(element, "GIVEN")
        if unknown := [variable for variable in (name, *given) if variable not in nodes]:
            raise _fault(path, unknown[0], "stands in a DEFINITION, but is not declared. Add it, or mend the name.")
        node = nodes[name]
        if node.table.size or len({name, *given}) <= len(given):
            raise _fault(path, name, "has two tables, or names a variable twice in one. Remove the repetition.")
        node.parents = [nodes[parent] for parent in given]
        # The numbers stay as short as they were written: compiling scales each row.
        node.table = _table(node, _first_text(element, "TABLE"), path)
        if np.abs(node.table.sum(axis=-1) - 1).max() > _ROUNDED:
            rescaled.append(quoted(name))
    for node in nodes.values():
        if not node.table.size:
            raise _fault(path, node.name, "has no DEFINITION. Give it a table.")
    return rescaled


def _table(node: ChanceNode, numbers: str, path: Path) -> Floats:
    """Read a TABLE's numbers into an array with an axis per parent, and check that each row adds up to about 1."""
    shape = [len(member.states) for member in (*node.parents, node)]
    try:
        table = np.array([float(number) for number in numbers.split()])
    except ValueError as error:
        raise _fault(path, node.name, f"has a TABLE that I can't read ({error}). Write numbers like 0.25.") from None
    if table.size != math.prod(shape):
        needed = f"but its states and parents need {math.prod(shape):,}"
        raise _fault(path, node.name, f"has {table.size:,} numbers in its TABLE, {needed}. Mend the table.")
    rows = table.reshape(-1, shape[-1])
    valid = (rows >= 0).all(axis=1) & (np.abs(rows.sum(axis=1) - 1) <= _WRONG)
    if not valid.all():
        row = np.flatnonzero(~valid)[0]
        raise _fault(path, node.name, f"has no probabilities that add up to 1 in row {row + 1}. Mend that row.")
    return table.reshape(shape)


def _texts(element: Element, tag: str) -> list[str]:
    """List the texts of all children with this tag."""
    return [(child.text or "").strip() for child in element.findall(tag)]


def _first_text(element: Element, tag: str) -> str:
    """Return the text of the first child with this tag, or an empty text if there is none."""
    return element.findtext(tag, "").strip()


def _fault(path: Path, name: str, what: str) -> InputError:
    """Make the error for a faulty variable. `what` completes the sentence that starts with its name."""
    return InputError(f"In {path}, the variable {quoted(name)} {what}")
