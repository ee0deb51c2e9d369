"""The stored samples of every format are drawn again from their records. Their files are never rewritten."""

import json
import subprocess
import sys
from pathlib import Path

import polars as pl
import pytest
from pyarrow import parquet

import peon
from peon.compiled import redrawn
from tests.tools import alike, without_avx512

HERE = Path(__file__).parent
WEAK = ["--start", "5", "--given", "wind=weak"]
READERS = {".csv": pl.read_csv, ".jsonl": pl.read_ndjson, ".parquet": pl.read_parquet}


@pytest.mark.parametrize(
    ("name", "options"), [("cases.csv", WEAK), ("cases.jsonl", WEAK), ("strata.csv", ["--stratify", "sky"])]
)
def test_format_1_is_drawn_byte_for_byte(name, options, tmp_path):
    call = ["sample", str(HERE / "format_1" / "scene.mm"), "-n", "12", "--seed", "1", "--format", "1", *options]
    subprocess.run([sys.executable, "-m", "peon", *call, "-o", tmp_path / name], env=without_avx512(), check=True)
    assert (tmp_path / name).read_bytes() == (HERE / "format_1" / name).read_bytes()


@pytest.mark.parametrize(
    "sidecar", sorted(HERE.glob("format_*/*.peon.json")), ids=lambda path: "/".join(path.parts[-2:])
)
def test_a_record_gives_its_file_again(sidecar, tmp_path):
    """From format 2 on, it does so without its map."""
    record, stored = json.loads(sidecar.read_bytes()), sidecar.with_name(sidecar.name.removesuffix(".peon.json"))
    redrawn(record, peon.load(HERE / "format_1" / "scene.mm")).write(again := tmp_path / stored.name)
    new, old = map(READERS[stored.suffix], (again, stored))
    # An old Polars takes a newer one's enumerations for categories.
    labels = {name: pl.String for name, kind in old.schema.items() if kind == pl.Categorical}
    assert new.cast(labels).schema == old.cast(labels).schema
    assert new.to_dicts() == alike(old.to_dicts(), rel=1e-9, abs=0)
    if stored.suffix == ".parquet":
        assert json.loads(parquet.read_schema(stored).metadata[b"peon"]) | {"bytes": record["bytes"]} == record


def test_the_map_of_format_2_keeps_its_digest():
    record = json.loads((HERE / "format_2" / "cases.csv.peon.json").read_bytes())
    assert peon.load(HERE / "format_2" / "scene.mm").digest == record["digest"]
