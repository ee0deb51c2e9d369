"""python -m tests.fuzz [TARGET...] [--seconds N]: fuzz PEON's parsers with atheris, which is installed apart.

It goes on after a finding, and saves the shortest input of each kind in tests/fuzz/found/TARGET/, where it is a test.
"""

import argparse
import copy
import hashlib
import json
import multiprocessing
import os
import random
import sys
import tempfile
import time
import traceback
from pathlib import Path

import atheris

from tests.fuzz.folder import scratch

WORDS = [
    *"[](){},;.'\"=-+/^%|\n\r\t\0 −ı²٣😀",
    *("..", "=>", "->", "e-320", "e99", "inf", "nan", " or ", " and ", "not ", "0", "9" * 20, "9" * 5000, "(" * 200),
    *("&#x0;", "&#xd83d;", "&nbsp;", "&lt;html&gt;", "<!--", "-->", "<![CDATA[", "]]>", "<?", "?>", "<node/>"),
    *(' xmlns="a"', ' TREE_ID="a"', ' CONTENT_ID="a"', "<html>", "</p>", "\\ud800", "\\u0000", "[0]", ":value", "*"),
]
VALUES = [None, True, 0, -1, 0.5, 1e308, 1e-320, 10**30, float("nan"), "", "a", "\ud800", "\0", [], {}, [[]], [{}], [1]]


def mutate(data, most, seed):
    """libFuzzer's changes, words of our grammars, and changes that leave JSON valid."""
    chance = random.Random(seed)
    way = chance.random()
    if way < 0.5 and (changed := changed_json(data, chance)):
        return changed[:most]
    if way > 0.7:
        at = chance.randint(0, len(data))
        return (data[:at] + chance.choice(WORDS).encode() + data[at + chance.randint(0, 2) :])[:most]
    return atheris.Mutate(data, most)


def changed_json(data, chance):
    start = int(data[:1] != b"{")
    try:
        holder = [json.loads(data[start:])]
    except (ValueError, RecursionError):
        return None
    places, stack = [], [holder]
    while stack:
        within = stack.pop()
        for key in range(len(within)) if isinstance(within, list) else within:
            places.append((within, key))
            stack += [within[key]] if isinstance(within[key], list | dict) else []
    (within, key), (other, name) = chance.choice(places), chance.choice(places)
    within[key] = copy.deepcopy(other[name] if chance.random() < 0.2 else chance.choice(VALUES))
    return data[:start] + json.dumps(holder[0]).encode()


def main():
    with atheris.instrument_imports(include=["peon"]):
        from tests.fuzz import targets
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("names", nargs="*", metavar="TARGET", help=f"of {list(targets.TARGETS)} (default: all)")
    parser.add_argument("--seconds", type=float, default=600, help="for each target")
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--found", type=Path, default=Path(__file__).parent / "found")
    options = parser.parse_args()
    if unknown := set(options.names) - set(targets.TARGETS):
        parser.error(f"There is no target {unknown.pop()}.")
    failed = False
    for name in options.names or targets.TARGETS:
        # libFuzzer runs once in a process.
        process = multiprocessing.get_context("fork").Process(target=fuzz, args=(targets, name, options))
        process.start()
        process.join()
        failed |= process.exitcode != 0
    return failed


def fuzz(targets, name, options):
    corpus, folder = tempfile.TemporaryDirectory(), options.found / name
    folder.mkdir(parents=True, exist_ok=True)
    for number, data in enumerate(targets.seeds(name)):
        Path(corpus.name, str(number)).write_bytes(data)
    shortest, runs, end = {}, 0, time.monotonic() + options.seconds

    def run(data):
        nonlocal runs
        runs += 1
        try:
            targets.outcome(name, data)
        except (KeyboardInterrupt, SystemExit):
            raise
        except BaseException as error:  # A panic in Polars is no Exception.
            frames = traceback.extract_tb(error.__traceback__)
            place = [frame for frame in frames if {"peon", "tests"} & set(Path(frame.filename).parts)][-1]
            kind = f"{type(error).__name__} at {Path(place.filename).name}:{place.lineno}"
            if kind not in shortest:
                print(f"Finding: {kind}: {ascii(str(error))[:200]}", flush=True)
            if len(data) < shortest.setdefault(kind, len(data) + 1):
                shortest[kind] = len(data)
                (folder / hashlib.sha256(kind.encode()).hexdigest()[:8]).write_bytes(data)
        if time.monotonic() > end:
            print(f"{name}: {runs:,} executions, {len(shortest)} findings", flush=True)
            corpus.cleanup()
            scratch().cleanup()
            os._exit(bool(shortest))  # libFuzzer would take SystemExit for a crash

    flags = [
        f"-seed={options.seed}",
        "-timeout=60",
        "-report_slow_units=60",
        "-max_len=12000",
        "-verbosity=0",
        f"-artifact_prefix={folder}/",
    ]
    atheris.Setup([sys.argv[0], corpus.name, *flags], run, custom_mutator=mutate)
    atheris.Fuzz()


sys.exit(main())
