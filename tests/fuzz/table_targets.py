"""Fuzz targets for stray rows, row names, spaces as separators, gzip and tables in JSON."""

import gzip
import tempfile
from functools import cache
from pathlib import Path

from peon.data import read_data
from tests import models

_ENDINGS = (".txt", ".json", ".csv.gz")


def written_table(data):
    """A table, read to its end. The first byte chooses the format."""
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "data" + _ENDINGS[sum(data[:1]) % 3])
        path.write_bytes(data[1:])
        found = read_data(_model(), path, optional=["passed"])
        rows = [row for chunk in found.chunks() for row in chunk.rows]
    assert rows == sorted(set(rows))


TARGETS = {"written_table": written_table}


def seeds(name):
    """Sound inputs to start from."""
    top = b"kind,range,passed\n,m,\n"
    return [
        b"0# note\n" + top + b"dog,1.5,1\n# note\n" + top + b"cat,3,0\nTotal,4.5,1\nMean,2.25,50 %\n",
        b'0"kind" "range" "passed"\n"1" "dog" 1.5 TRUE\n"2" "cat" NA FALSE\n',
        b"0# kind range [m] passed passed.1\n------\ndog  1.5 1 1\n",
        b'1[{"kind": "dog", "range": 1.5, "more": {"a": [1]}}, {"passed": true}]',
        b'1{"columns": ["kind", "range"], "data": [["dog", 1]]}',
        b'1{"kind": {"0": "dog"}, "range": {"0": 1}}',
        b'1{"kind": ["dog"], "range": [1]}',
        b"2" + gzip.compress(top + b"dog,1.5,1\n", mtime=0),
    ]


@cache
def _model():
    return models.model("kind: dog, cat\nrange\n  near | Value = [0, 2.5) m\n  far | Value = [2.5, inf) m")
