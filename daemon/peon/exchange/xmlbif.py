"""Exporting and importing Bayesian networks as XMLBIF 0.3, the XML form of the Bayesian Interchange Format."""

from collections.abc import Iterator
from pathlib import Path
from xml.etree.ElementTree import Element

from peon.errors import InputError
from peon.exchange.imported_network import ImportedNetwork
from peon.exchange.jobs import ExportJob
from peon.exchange.unrolled import unrolled
from peon.exchange.xml_text import DECLARATION, parse, text
from peon.mindmap.repair import legal
from peon.mindmap.tree import MindMap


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
    [source], network = networks, ImportedNetwork(path)
    for element in source.findall("VARIABLE"):
        name = _first_text(element, "NAME")
        if (kind := element.get("TYPE", "nature")).lower() not in ("nature", "chance", "discrete"):
            raise network.unsupported(name, kind)
        network.declare(name, _texts(element, "OUTCOME"))
    for element in [*source.findall("DEFINITION"), *source.findall("PROBABILITY")]:
        node = network.set_parents(_first_text(element, "FOR"), _texts(element, "GIVEN"))
        network.set_table(node, network.numbers(node, _first_text(element, "TABLE")))
    return network.to_map(_first_text(source, "NAME"), notes)


def _texts(element: Element, tag: str) -> list[str]:
    """List the texts of all children with this tag."""
    return [(child.text or "").strip() for child in element.findall(tag)]


def _first_text(element: Element, tag: str) -> str:
    """Return the text of the first child with this tag, or an empty text if there is none."""
    return element.findtext(tag, "").strip()
