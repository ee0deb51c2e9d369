"""From a mind map to a checked ontology."""

from peon.mindmap.tree import MindMap
from peon.model.arrows import read_arrows
from peon.model.dependencies import connect
from peon.model.diagnostic_log import DiagnosticLog
from peon.model.ontology import Ontology
from peon.model.shape import read_shape
from peon.model.templates import unfold


def build_ontology(mindmap: MindMap, findings: DiagnosticLog) -> Ontology:
    """All faults are reported in one pass. The variables they touch are marked as broken."""
    for code, message in mindmap.warnings:
        findings.warning(mindmap.root.id, code, message)
    shape = read_shape(mindmap, findings)
    arrows = read_arrows(mindmap, shape, findings)
    ontology = unfold(shape, arrows, findings)
    connect(ontology, shape, arrows.dependencies, findings)
    return ontology
