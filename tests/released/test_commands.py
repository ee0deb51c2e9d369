"""Every command keeps its exit statuses and its JSON keys, however deep they lie.

`commands.json` was recorded by running each call on the release that brought it. A later release may print more keys.

python -m tests.released.test_commands    records the calls that are new, and leaves the others alone
"""

import contextlib
import io
import json
import os
import shlex
import shutil
import signal
import tempfile
import threading
from pathlib import Path
from unittest import mock

import pytest

from peon.cli.main import build_parser, main

HERE = Path(__file__).parent
RECORDED = HERE / "commands.json"
EVALUATE = "evaluate pets.mm results.csv --count n"
CALLS = [
    "compile pets.mm",
    "compile pets.mm -o annotated.mm",
    "compile warned.mm",
    "compile warned.mm --strict",
    "compile broken.mm",
    "compile missing.mm",
    "query pets.mm animal light --given size=small",
    "query pets.mm animal --given light=never",
    "query pets.mm nothing",
    "query broken.mm animal",
    "sample pets.mm -n 3 --seed 1",
    "sample pets.mm -n 4 --seed 1 --stratify animal --given size=small -o strata.csv",
    "sample pets.mm -n 4 -o cases.unknown",
    "plan --max-failure 0.01",
    "plan --max-failure 0.01 --method sequential",
    "plan pets.mm --by animal --max-failure 0.01",
    "plan --max-failure 0.01 --run 2000 --failures 0",
    "plan --max-failure 0.01 --run 100 --failures 0",
    "plan --max-failure 0.01 --run 100 --failures 50",
    "plan --max-failure 5",
    f"{EVALUATE} --outcome passed",
    f"{EVALUATE} --outcome passed --max-failure 0.3 --by animal",
    f"{EVALUATE} --outcome passed --max-failure 0.085",
    f"{EVALUATE} --outcome passed --max-failure 0.01",
    f"{EVALUATE} --truth animal --predicted said --by light",
    f"{EVALUATE} --outcome nothing",
    "evaluate pets.mm faulty.csv --count n --outcome passed --max-failure 0.01",
    "conform pets.mm balanced.csv --count n",
    "conform pets.mm results.csv --count n --weights weights.csv",
    "conform pets.mm faulty.csv --count n",
    "conform pets.mm missing.csv",
    "fit pets.mm balanced.csv --count n -o fitted.mm",
    "fit linked.mm results.csv --count n -o fitted_links.mm",
    "fit pets.mm faulty.csv --count n -o fitted_faults.mm",
    "risk pets.mm hazards.csv",
    "coarsen linked.mm --drop light -o coarse.mm",
    "coarsen pets.mm --merge light=day,night:any -o merged.mm",
    "diff pets.mm pets.mm",
    "diff pets.mm linked.mm",
    "run required.mm --call system.py:always --seed 1 --junit verdict.xml",
    "run required.mm --call system.py:by_day --seed 1",
    "run required.mm --call system.py:always --seed 1 --max-cases 5",
    "run required.mm --next cases.csv -n 5 --seed 1",
    "run required.mm --call system.py:nothing",
    "verdict required.mm",
    "verify required.mm",
    "report pets.mm -o report.html",
    "report pets.mm -o report.txt",
    "simulate pets.mm --seed 1 -o case.svg",
    "export pets.mm -o pets.bifxml",
    "export pets.mm -n 2 --seed 1 -o cases.xosc",
    "import network.bifxml -o imported.mm",
    *(f"import network.{ending} -o imported.mm" for ending in ("bif", "net", "xdsl")),
    "fit people.mm instances.json -o fitted.mm",
    "evaluate people.mm instances.json --detections detections.json --outcome detected --per person",
    "edit pets.mm --freeplane freeplane --freeplane-dir user",
    "edit broken.mm --freeplane freeplane --freeplane-dir user",
    "install --freeplane freeplane --freeplane-dir user",
    "uninstall --freeplane freeplane --freeplane-dir user",
    "doctor --freeplane freeplane --freeplane-dir user",
    "serve --freeplane freeplane --freeplane-dir user",
]


def lay_out(folder):
    """The files that the calls name. Without a screen, `edit` compiles its map and never starts this Freeplane."""
    shutil.copytree(HERE / "inputs", folder, dirs_exist_ok=True)
    (folder / "user" / "1.12.x").mkdir(parents=True)
    (folder / "freeplane").mkdir()
    (folder / "freeplane" / "freeplane.sh").write_text("#!/bin/sh\nexit 1\n")
    (folder / "freeplane" / "freeplane.sh").chmod(0o755)


def keys(value, path="$"):
    """The path and the kind of everything in a JSON value. The items of a list share one path."""
    if isinstance(value, dict):
        yield f"{path}: object"
        for name, inner in value.items():
            yield from keys(inner, f"{path}.{name}")
    elif isinstance(value, list):
        yield f"{path}: list"
        for inner in value:
            yield from keys(inner, f"{path}[]")
    elif value is None:
        yield path
    else:
        yield f"{path}: {'truth' if isinstance(value, bool) else 'text' if isinstance(value, str) else 'number'}"


def interrupt_once_serving(folder, done):
    while not done.wait(0.1):
        if any(folder.glob("user/*/resources/**/*.json")):
            done.wait(0.5)
            return signal.raise_signal(signal.SIGINT)


def run(call, folder):
    """The exit status, which must be the same with and without --json, and the keys."""
    statuses = set()
    for turn, options in enumerate(([], ["--json"])):
        lay_out(own := folder / str(turn))
        printed, done = io.TextIOWrapper(io.BytesIO(), "utf-8"), threading.Event()
        if call.startswith("serve"):
            threading.Thread(target=interrupt_once_serving, args=(own, done), daemon=True).start()
        screenless = mock.patch.dict(os.environ, {"DISPLAY": "", "WAYLAND_DISPLAY": ""})
        with contextlib.chdir(own), screenless, contextlib.redirect_stdout(printed):
            statuses.add(main([*shlex.split(call), *options]))
        done.set()
    [status] = statuses
    printed.seek(0)
    return {"status": status, "keys": sorted(set(keys(json.load(printed))))}


@pytest.mark.parametrize("call", CALLS)
def test_a_command_keeps_its_status_and_its_keys(call, tmp_path):
    promised, found = json.loads(RECORDED.read_bytes())[call], run(call, tmp_path)
    assert found["status"] == promised["status"]
    present = {*found["keys"], *(key.rpartition(": ")[0] for key in found["keys"])}
    assert [key for key in promised["keys"] if key not in present] == []


def test_every_command_and_every_recorded_call_is_held():
    assert set(json.loads(RECORDED.read_bytes())) == set(CALLS)
    assert {call.split()[0] for call in CALLS} == set(build_parser()._subparsers._group_actions[0].choices)


if __name__ == "__main__":
    recorded = json.loads(RECORDED.read_bytes()) if RECORDED.exists() else {}
    for new in [call for call in CALLS if call not in recorded]:
        with tempfile.TemporaryDirectory() as name:
            recorded[new] = run(new, Path(name))
    RECORDED.write_text(json.dumps(recorded, indent=1) + "\n", encoding="utf-8")
