"""This package reads the user's labelled data, and matches its columns to the variables of a model.

Start with `read_data`. It takes CSV, Excel, Parquet, JSON Lines, label files and tables in memory, and gives the rows
in chunks, with each label turned into the index of its class.
"""

from peon.data.cells import Cells
from peon.data.choices import Missing, ReadingChoices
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
    "Missing",
    "Problem",
    "Provenance",
    "ReadingChoices",
    "read_data",
    "read_header",
]
