"""The readers of other tools' networks and taxonomies."""

import gzip
import tempfile
from functools import partial
from pathlib import Path

import peon
from tests.exchange.test_network_imports import BIF, NET, XDSL

OPENODD = """IMPORT: [base.yaml]
TAXONOMY:
  road: [footpath]
  wet: boolean
  rain: {dry: {rate: "<= 0 mm/h"}, light: {rate: "[0 .. 3] mm/h"}, heavy: {rate: "> 0.3 cm/h"}}
  size: {one: {lanes: 1}, some: {lanes: [1 .. 3]}, many: {lanes: ">= 3"}}
"""
SOUND = {"bif": BIF, "net": NET, "xdsl": XDSL, "yaml": OPENODD}


def imported(ending, data):
    """What is imported can be opened, and is the model that the import reported."""
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        (folder / "base.yaml").write_text("TAXONOMY: {road: [street], rate: float, lanes: integer count}")
        (folder / f"in.{ending}").write_bytes(data)
        done = peon.import_map(folder / f"in.{ending}", folder / "in.mm")
        assert done.digest is None or peon.load(folder / "in.mm").digest == done.digest


TARGETS = {f"import_{ending}": partial(imported, ending) for ending in SOUND}


def seeds(name):
    sound = SOUND[name.removeprefix("import_")].encode()
    return [sound, gzip.compress(sound, mtime=0)]
