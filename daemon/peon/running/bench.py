"""This module hands cases out in a file, for a bench, a track or a simulator elsewhere, and takes their results in."""

import hashlib
import io
import os
from collections.abc import Iterable, Iterator
from pathlib import Path

import numpy as np
import polars as pl

from peon.arrays import Flags, Floats, Integers
from peon.assessment.evaluation.layout import wide_results
from peon.data import Cells, Chunk, Data, read_data
from peon.data.columns import DataColumn
from peon.data.drawn_labels import drawn_children, drawn_classes, drawn_values
from peon.data.outcomes import Outcome, said_passed
from peon.data.samples import CASE
from peon.errors import InputError
from peon.mindmap.files import write_atomically
from peon.model.ontology import Ontology
from peon.running.identity import file_hash
from peon.running.judging import TestJudge
from peon.running.recorded_test import RecordedTest
from peon.running.results import ERROR, Reading, is_filled
from peon.running.schedule import upcoming
from peon.running.streams import PickedBatch
from peon.running.worker import checked
from peon.sampling.frames import Framer
from peon.sampling.instance_rows import find_entity
from peon.sampling.layout import columns_of
from peon.sampling.membership import instances
from peon.sampling.outputs import CASE_ENDINGS
from peon.sampling.spreadsheets import shielded
from peon.wording import argument, listed, quoted

_MOST_CASES = 1_000_000
_INFINITE = {"inf": "Infinity", "+inf": "Infinity", "-inf": "-Infinity"}


def write_next(judge: TestJudge, path: str | os.PathLike[str], cases: int | None, result_columns: bool) -> int:
    """Write the next cases that have no result, and return how many. A file with the user's work in it is kept."""
    test, file = judge.test, Path(path)
    if file.suffix.lower() not in CASE_ENDINGS:
        raise InputError(f"I can't tell the format of {file}. End its name in {listed(CASE_ENDINGS, 'or')}.")
    standings = judge.standings()
    if cases is None:
        pairs = zip(judge.groups, standings, strict=True)
        # Where no number of cases is in sight that would decide, the cases are doubled.
        undecided = [(one, own) for one, own in pairs if own.needs_cases]
        cases = min(_MOST_CASES, sum(one.more_cases(own) or one.evidence.counts()[0] for one, own in undecided))
    if cases > _MOST_CASES:
        raise InputError(f"{argument('n', flag='-n')} is {cases:,}. Hand out at most {_MOST_CASES:,} cases at a time.")
    numbers = np.array(upcoming(judge, standings, cases), dtype=np.int64)
    content = _content(test, numbers, file.suffix.lower(), result_columns)
    if (
        file.is_file()
        and file.stat().st_size
        and file_hash(file) not in {*test.files, hashlib.sha256(content).hexdigest()}
    ):
        raise InputError(
            f"{file} exists, and may hold results that I don't have. Take them in with {argument('results')} first, "
            "or name another file."
        )
    turns, places = np.divmod(numbers, len(test.streams))
    issued = [int(turns[places == place].max(initial=-1)) + 1 for place in range(len(test.streams))]
    test.note(issued=issued, file=hashlib.sha256(content).hexdigest())
    write_atomically(file, content)
    return len(numbers)


def take_results(test: RecordedTest, path: str | os.PathLike[str]) -> int:
    """Record the results in a file, and return how many were new. If one row is at fault, none is recorded."""
    data = read_data(test.plan.model, path, extra=[CASE], optional=[ERROR])
    if not (readings := _usable_readings(test)):
        raise InputError(str(test.reader.misfit(test.readings[0])))
    columns = {reading: found for reading in readings if (found := _columns(test, data, reading))}
    if not columns:
        why = " With Per, each instance has a column of its own." * any(reading.per for reading in readings)
        raise InputError(f"{data.name} has no column that I can take results from.{why} {where_results_go(test)}")
    new: dict[int, tuple[dict[str, object], str | None]] = {}
    unchecked = 0
    names = [name for own in columns.values() for name in own if name]
    for chunk in data.reduced(lambda chunk: chunk, names):
        numbers = _numbers(test, data, chunk)
        compared = _check_inputs(test, data, chunk, numbers, names)
        cells = {name: _values(chunk.extra[name]) for name in names}
        errors = _errors(chunk.extra[ERROR]) if ERROR in chunk.extra and ERROR not in names else [None] * len(chunk)
        for at in np.argsort(numbers, kind="stable").tolist():
            number, place = int(numbers[at]), chunk.extra[CASE].place(at)
            if errors[at] is None and all(own[at] is None for own in cells.values()):
                continue
            result = {
                reading.rule.name: _result(test, number, reading, [name and cells[name][at] for name in own])
                for reading, own in columns.items()
            }
            if number in new:
                raise InputError(f"{place}: case {number} has two rows. Keep one, with the result of its first run.")
            if not test.has(number):
                new[number] = ({} if errors[at] else result), errors[at]
                unchecked += not compared[at]
            elif not test.agrees(number, {} if errors[at] else result):
                raise InputError(
                    f"{place}: case {number} has another result already, and a result is never replaced. "
                    f"Remove the row. To test a changed system, use a new {argument('name')}."
                )
    for number, (result, error) in sorted(new.items()):
        if not error and (fault := test.fault(number, result)):
            raise InputError(f"{data.name}, case {number}: {fault} Mend it, or say why in a column {quoted(ERROR)}.")
    if unchecked:
        test.note(unchecked=unchecked)
    for number, (result, error) in sorted(new.items()):
        test.add(number, result, error)
    if Path(path).is_file():
        test.note(file=file_hash(Path(path)))
    return len(new)


def where_results_go(test: RecordedTest, ending: str = ".csv") -> str:
    """Say where the results belong in a file of cases with this ending."""
    readings = _usable_readings(test)
    if ending == ".jsonl":
        keys = (
            quoted(one.rule.name) + f" (a list, with an entry for each {one.per})" * bool(one.per) for one in readings
        )
        return f"Add the results to each line as {listed(dict.fromkeys(keys))}."
    spans = dict.fromkeys(
        " to ".join(quoted(name, 200) for name in dict.fromkeys([names[0], names[-1]]))
        for one in readings
        if (names := _result_columns(test.plan.model.ontology, [one]))
    )
    return f"Put the results under {listed(spans)}."


def _usable_readings(test: RecordedTest) -> list[Reading]:
    """List the readings that an answer can serve."""
    return [reading for reading in test.readings if not test.reader.misfit(reading)]


def _result_columns(ontology: Ontology, readings: Iterable[Reading]) -> list[str]:
    """Name the columns for the results of some readings: one for each, or with `Per` one for each instance."""
    names = []
    for reading in readings:
        entity = None if reading.per is None else find_entity(ontology, reading.per)
        if entity is None or not entity.repeats:
            names.append(reading.rule.name)
            continue
        for numbers in instances(entity):
            path = entity.path
            # The innermost number goes in first, so that the outer paths keep their lengths.
            for scope, number in reversed(list(zip(entity.repeats, numbers, strict=True))):
                path = f"{path[: len(scope.path)]}[{number}]{path[len(scope.path) :]}"
            names.append(f"{path}/{reading.rule.name}")
    return list(dict.fromkeys(names))


def _content(test: RecordedTest, numbers: Integers, ending: str, result_columns: bool) -> bytes:
    """Write cases in the form of a sample's file. A CSV file may get empty columns for the results."""
    if ending == ".jsonl":
        return "".join(map(test.text, numbers.tolist())).encode()
    framer = Framer(columns_of(test.plan.model.ontology), spell=shielded if ending == ".csv" else str)
    empty = test.streams[0].block_at(0).batch.part(slice(0))
    frame = pl.concat([framer.frame(batch) for batch in (empty, *(batch for batch, _ in _batches(test, numbers)))])
    if result_columns and ending == ".csv":
        names = map(shielded, _result_columns(test.plan.model.ontology, _usable_readings(test)))
        frame = frame.with_columns(pl.lit(None, pl.String).alias(name) for name in names if name not in frame.columns)
    buffer = io.BytesIO()
    (frame.sort(CASE).write_csv if ending == ".csv" else frame.sort(CASE).write_parquet)(buffer)
    return buffer.getvalue()


def _batches(test: RecordedTest, numbers: Integers) -> Iterator[tuple[PickedBatch, Integers]]:
    """Draw the cases with these numbers. Yield them in batches, each with its places among the numbers."""
    turns, places = np.divmod(numbers, len(test.streams))
    for stream in test.streams:
        waiting = np.flatnonzero(places == stream.place)
        while len(waiting):
            block = stream.block_at(int(turns[waiting].min()))
            here, waiting = waiting[turns[waiting] < block.end], waiting[turns[waiting] >= block.end]
            yield block.batch.part(turns[here] - block.first), here


def _columns(test: RecordedTest, data: Data, reading: Reading) -> tuple[str | None, ...]:
    """Return the columns of a reading: its one, or one for each instance. Return none if the file lacks them."""
    name, ontology = reading.rule.name, test.plan.model.ontology
    entity = None if reading.per is None else find_entity(ontology, reading.per)
    if data.has_column(name):
        return (name,) if entity is None or not entity.repeats else ()
    found = None if entity is None else wide_results(ontology, data, Outcome(name), entity)
    return found[1].columns if found else ()


def _numbers(test: RecordedTest, data: Data, chunk: Chunk) -> Integers:
    """Read the numbers of the cases, and refuse any that was not handed out."""
    numbers = chunk.extra[CASE].counts()
    turns, places = np.divmod(numbers, len(test.streams))
    if (foreign := turns >= np.array(test.issued)[places]).any():
        raise InputError(
            f"{chunk.extra[CASE].place(int(foreign.argmax()))}: the test {quoted(test.plan.name)} has not handed this "
            f"case out. Keep the numbers of the file that {argument('next')} wrote, and check the test's name."
        )
    return numbers


def _check_inputs(test: RecordedTest, data: Data, chunk: Chunk, numbers: Integers, results: list[str]) -> Flags:
    """Refuse rows whose inputs are not those of their cases. Flag the rows that had an input to compare."""
    inputs = [one for one in data.variables if one.name not in results and None not in one.reference.numbers]
    values = {one.path: chunk.numbers(one) for one in inputs if one.variable.scale and one.variable.scale.stretches}
    compared = np.zeros(len(chunk), dtype=bool)
    for batch, here in _batches(test, numbers):
        for column in inputs:
            given = chunk.classes[column.path][here] >= 0
            differs = given & _other_class(chunk, column, batch, here)
            if column.path in values:
                found, drawn = values[column.path][here], drawn_values(batch, batch.network.ontology, column.reference)
                both = ~np.isnan(found) & ~np.isnan(drawn)
                # Without a label the class follows from the value, and rounding may move that over a border.
                differs &= ~both | (column.labels is not None and column.values is not None)
                differs |= both & ~_is_rounded(found, drawn)
            if differs.any():
                raise InputError(
                    f"{data.name}, row {chunk.rows[here[differs.argmax()]]}: {column.path} is not what case "
                    f"{numbers[here[differs.argmax()]]} has. Check that the file belongs to this test, unchanged."
                )
            compared[here] |= given
    return compared


def _other_class(chunk: Chunk, column: DataColumn, batch: PickedBatch, here: Integers) -> Flags:
    """Flag the rows at `here` whose class, or choice of children, is not that of the batch's case."""
    where = batch, batch.network.ontology, column.reference
    if column.variable.kind == "subset":
        return np.asarray((chunk.chosen[column.path][:, here] != drawn_children(*where)).any(axis=0))
    return np.asarray(chunk.classes[column.path][here] != drawn_classes(*where))


def _is_rounded(found: Floats, drawn: Floats) -> Flags:
    """Flag the numbers that are the drawn ones, as a spreadsheet rounds them: to some decimals, or to three digits."""
    with np.errstate(invalid="ignore", over="ignore"):
        gap = np.abs(found - drawn)
        fits = gap <= 0.005 * np.abs(drawn)
        for decimals in range(16):
            fits |= (np.round(found, decimals) == found) & (gap <= 0.5001 * 10.0**-decimals)
    return np.asarray(fits)


def _result(test: RecordedTest, number: int, reading: Reading, cells: list[object]) -> object:
    """Return a row's result as a system would give it: one value, or a list for the instances that occur."""
    if reading.per is None:
        return cells[0]
    turn, place = divmod(number, len(test.streams))
    block = test.streams[place].block_at(turn)
    return [
        cell for cell, occurs in zip(cells, block.occurring(reading.per)[:, turn - block.first], strict=True) if occurs
    ]


def _texts(cells: Cells) -> list[str | None]:
    """Read cells as texts, with None for a blank."""
    codes, texts = cells.labels()
    return [None if code < 0 else texts[code] for code in codes.tolist()]


def _errors(cells: Cells) -> list[str | None]:
    """Read the messages of errors, with None for a cell that reports none."""
    return [text if is_filled(value) else None for text, value in zip(_texts(cells), _values(cells), strict=True)]


def _values(cells: Cells) -> list[object]:
    """Read cells as a system would give them: as numbers, as true or false, as texts, or as None."""
    pairs = zip(_texts(cells), cells.numbers_or_nan().tolist(), strict=True)
    return [checked(0, number)[0] if number == number else text and _meaning(text) for text, number in pairs]


def _meaning(text: str) -> object:
    """Read a text that is no finite number."""
    return _INFINITE.get(text.casefold(), text) if (said := said_passed(text)) is None else said
