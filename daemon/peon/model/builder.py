"""This module runs the steps that turn a mind map into an ontology, which is the checked model of its variables."""

from peon.mindmap.tree import MindMap
from peon.model.arrows import read_arrows
from peon.model.dependencies import connect
from peon.model.diagnostic_log import DiagnosticLog
from peon.model.ontology import Ontology
from peon.model.shape import read_shape
from peon.model.templates import unfold


def build_ontology(mindmap: MindMap, findings: DiagnosticLog) -> Ontology:
    """Read the map's nodes and arrows, copy its templates to where they are used, and connect its variables.

    All faults are reported to `findings` in one pass. The variables that they touch are marked as broken.
    """
    for code, message in mindmap.warnings:
        findings.warning(mindmap.root.id, code, message)
    shape = read_shape(mindmap, findings)
    arrows = read_arrows(mindmap, shape, findings)
    ontology = unfold(shape, arrows, findings)
    connect(ontology, shape, arrows.dependencies, findings)
    return ontology
