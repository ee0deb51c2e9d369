"""CSV whose neighbouring classes share a cell on the way, against the standard library's reader."""

import csv
import io

import pytest

from peon.sampling.spreadsheets import unshielded
from tests.models import model

AWKWARD = """
    a,b: x,y, 5" nail, =1+1
    sky: sun, fog
    part | COUNT = [0, 2]
      bend: even, tight
    signals | SELECTION = XOR(0..2)
      main: go, stop
      sign
    side: left, right
"""


@pytest.mark.parametrize("cases", [0, 5, 3000])
def test_every_cell_is_read_back(cases):
    sample, file = model(AWKWARD).sample(cases, seed=1), io.BytesIO()
    sample.write(file)
    header, *rows = csv.reader(io.StringIO(file.getvalue().decode()), strict=True)
    columns = sample.columns()
    assert header == list(columns)
    expected = [["" if cell is None else str(cell) for cell in row] for row in zip(*columns.values(), strict=True)]
    assert [list(map(unshielded, row)) for row in rows] == expected
