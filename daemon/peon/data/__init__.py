"""Labelled data as people save it, matched to a model's variables."""

from peon.data.cells import Cells
from peon.data.chunks import Chunk
from peon.data.columns import DataColumn
from peon.data.dataset import Data, read_data, read_header
from peon.data.labels import ABSENT, MISSING, UNKNOWN
from peon.data.problems import Problem
from peon.data.provenance import Provenance
from peon.data.sources import DataSource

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
