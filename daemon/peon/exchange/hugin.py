"""Importing a Bayesian network from NET, the plain-text format of Hugin."""

import itertools
import re
from pathlib import Path

from peon import limits
from peon.errors import InputError
from peon.exchange.imported_network import ImportedNetwork
from peon.exchange.scanner import Scanner, bare
from peon.mindmap.tree import MindMap

_COMMENT = r"%[^\n]*"
_WORD = r'[^\s{}(),;|="%]++'
_OTHER_KINDS = ("continuous", "decision", "utility", "function", "instance")


def read(data: bytes, path: Path, notes: list[str]) -> MindMap:
    """Draw the file's network as a map with the same probabilities, or raise an InputError that names the fault."""
    scanner, network = Scanner(data, path, _COMMENT, _WORD), ImportedNetwork(path)
    tables: list[int] = []
    # Hugin may wrap a plain network in a class, whose attributes then stand among the nodes.
    class_name = scanner.name() if scanner.accept("class") else ""
    if class_name:
        scanner.expect("{")
    while (token := scanner.take()) != ("}" if class_name else ""):
        word = token.lower()
        if class_name and scanner.accept("="):
            scanner.skip(";")
        elif word == "net":
            scanner.expect("{")
            scanner.skip("}")
        elif word == "node":
            _read_node(scanner, network)
        elif word == "potential" and len(tables) < limits.MAP_NODES:
            # A table may come before its nodes, so it is read later.
            tables.append(scanner.position)
            scanner.skip("}")
        elif word in _OTHER_KINDS:
            scanner.accept("node")
            raise network.unsupported(scanner.name(), word)
        elif word != "discrete":
            raise scanner.unexpected(token, "“net”, “node” or “potential”")
    if scanner.take():
        raise InputError(f"{path} holds more than one Hugin “class”. Save the network without instances, by itself.")
    for position in tables:
        scanner.position = position
        _read_potential(scanner, network)
    return network.to_map(class_name, notes)


def _read_node(scanner: Scanner, network: ImportedNetwork) -> None:
    """Read a `node` block, from its name on."""
    name = scanner.name()
    lists: dict[str, list[str]] = {}
    scanner.expect("{")
    while not scanner.accept("}"):
        attribute = scanner.name()
        scanner.expect("=")
        if attribute in ("states", "state_values"):
            scanner.expect("(")
            lists[attribute] = [bare(token) for token in scanner.tokens_before(")")[:-1] if token != ","]
            scanner.expect(";")
        else:
            scanner.skip(";")
    states, values = lists.get("states", []), lists.get("state_values", [])
    # Numbered and interval nodes may leave their labels empty.
    if not any(states) and len(values) == len(states):
        states = values
    elif not any(states) and len(values) == len(states) + 1:
        states = [f"{low} - {high}" for low, high in itertools.pairwise(values)]
    network.declare(name, states)


def _read_potential(scanner: Scanner, network: ImportedNetwork) -> None:
    """Read a `potential` block, from its opening bracket on."""
    scanner.expect("(")
    name = scanner.name()
    if scanner.accept("|"):
        parents = [bare(token) for token in scanner.tokens_before(")")[:-1] if token != ","]
    else:
        parents = []
        scanner.expect(")")
    node = network.set_parents(name, parents)
    scanner.expect("{")
    while not scanner.accept("}"):
        attribute = scanner.name()
        scanner.expect("=")
        if attribute == "data" and node.table.size:
            raise network.fault(name, "has two tables. Remove one.")
        if attribute == "data":
            network.set_table(node, network.numbers(node, scanner.numbers()))
        elif re.search(r"\w", scanner.skip(";")) and attribute == "model_data":
            # Hugin computes such a table anew, so any numbers beside the expression may be out of date.
            raise network.unsupported(name, "expression")
