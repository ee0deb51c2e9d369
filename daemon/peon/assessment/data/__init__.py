"""Labelled data as people save it, matched to a model's variables."""

from peon.assessment.data.cells import Cells
from peon.assessment.data.chunks import Chunk
from peon.assessment.data.labels import ABSENT, MISSING, UNKNOWN
from peon.assessment.data.matching import DataColumn
from peon.assessment.data.problems import Problem
from peon.assessment.data.provenance import Provenance
from peon.assessment.data.reading import Data, read_data, read_header
from peon.assessment.data.sources import DataSource

__all__ = [
    "ABSENT",
    "MISSING",
    "UNKNOWN",
    "Cells",
    "Chunk",
    "Data",
    "DataColumn",
    "DataSource",
    "Problem",
    "Provenance",
    "read_data",
    "read_header",
]
