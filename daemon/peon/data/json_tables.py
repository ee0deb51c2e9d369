"""This module reads a JSON file that holds a table: a list of records, or another layout of pandas' `to_json`.

A JSON file with labelled frames is handed on to `scenes.py`.
"""

import json
from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import islice
from pathlib import Path
from typing import Any

import numpy as np

from peon.data.encodings import detect_encoding, explaining_json_faults, is_packed, open_text, whole_characters
from peon.data.nested import text_series
from peon.data.scenes import is_labels, read_scenes
from peon.data.table import HEAD_ROWS, DataTable, Piece, ReadOptions, chunk_rows
from peon.errors import InputError, LimitError
from peon.notation.text import key
from peon.sampling.records import flattened
from peon.wording import argument, listed, quoted

_MOST_BYTES = 32 * 2**20
"""A table in JSON is held in memory whole. A larger file can only be one of labels."""
_MEND = 'Save it as a list of records, like [{"wind": "calm"}, …]; in pandas, with orient="records".'


def read_json(path: Path, options: ReadOptions) -> DataTable:
    """Open a JSON file as a table of records or, if it holds labels, of frames."""
    if not is_packed(path) and options.detections:
        return read_scenes(path, options)
    if not is_packed(path) and path.stat().st_size > _MOST_BYTES:
        try:
            return read_scenes(path, options)
        except InputError as fault:
            most = _MOST_BYTES // 2**20
            raise InputError(f"{fault} If it is a table: over {most} MiB, save it as JSON Lines (.jsonl).") from None
    encoding, notes = detect_encoding(path, options.encoding)
    document, repeated = _parse(path, encoding)
    if is_labels(document):
        if is_packed(path):
            raise InputError(f"{path} holds labels, which I don't read from a packed file. Unpack it.")
        del document
        return read_scenes(path, options)
    if repeated:
        raise InputError(
            f"{path}: an object has the key {quoted(repeated[0])} twice, so one value would be lost. Keep one of them."
        )
    units, document = _split_units(document, path, options)
    records, unread = _records(document, path, options)
    for index, record in enumerate(records):
        if not isinstance(record, dict):
            raise InputError(f"{path}, record {index + 1}: this is no JSON object, so it names no columns. {_MEND}")
        records[index] = flattened(record)
    header = list({name: None for record in records for name in record})
    if not header:
        raise InputError(f"{path} is empty. It needs a record for each case.")
    if unread:
        notes += (f"These keys of {path.name} are not read: {listed(map(quoted, unread))}.",)

    def pieces(positions: Sequence[int]) -> Iterator[Piece]:
        """Yield the numbers of the records and the columns at `positions`."""
        for start in range(0, len(records), step := chunk_rows(len(positions))):
            part = records[start : start + step]
            columns = [text_series([record.get(header[position]) for record in part]) for position in positions]
            yield np.arange(len(part)) + start + 1, columns

    by_position = {at: units[key(name)] for at, name in enumerate(header) if key(name) in units}
    return DataTable(str(path), header, pieces, notes=notes, units=by_position)


def _split_units(document: Any, path: Path, options: ReadOptions) -> tuple[dict[str, str], Any]:
    """Return the units that stand beside the table, by column, and the document without them.

    They are under `units`, also inside an object such as `meta`, or under `hourly_units` for a table `hourly`.
    """
    if not isinstance(document, dict):
        return {}, document
    tables = [name for name, cells in document.items() if f"{name}_units" in document and isinstance(cells, dict)]
    if tables:
        wanted = [name for name in tables if any(map(options.known, document[name]))] or tables
        if len(wanted) > 1:
            raise InputError(f"{path} has the tables {listed(map(quoted, wanted))}. Keep one of them.")
        units, document = document[f"{wanted[0]}_units"], document[wanted[0]]
    elif not any(isinstance(cells, list) for cells in document.values()) or isinstance(document.get("units"), list):
        return {}, document
    else:
        places = [document, *(inner for inner in document.values() if isinstance(inner, dict))]
        units = next((place["units"] for place in places if "units" in place), {})
        document = {name: cells for name, cells in document.items() if name != "units"}
    if isinstance(units, dict):
        return {key(name): unit for name, unit in units.items() if isinstance(unit, str)}, document
    if units and not options.units:
        raise InputError(
            f'{path}: its "units" do not say which column has which. Write them like {{"wind": "km/h"}}, '
            f"or name them with {argument('units', flag='--unit COL=UNIT')}."
        )
    return {}, document


def _parse(path: Path, encoding: str) -> tuple[Any, list[str]]:
    """Return the file's content, and the keys that stand twice in one object."""
    with open_text(path, encoding) as file:
        text = file.read(_MOST_BYTES + 1)
    if len(text) > _MOST_BYTES:
        most = _MOST_BYTES // 2**20
        raise LimitError(f"{path} unpacks to more than {most} MiB. Save a table as JSON Lines, and unpack labels.")
    repeated: list[str] = []

    def as_dict(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
        if len(entries := dict(pairs)) < len(pairs):
            repeated.append(Counter(name for name, _ in pairs).most_common(1)[0][0])
        return entries

    with explaining_json_faults(path):
        return json.loads(whole_characters(text), object_pairs_hook=as_dict), repeated


def _records(document: Any, path: Path, options: ReadOptions) -> tuple[list[Any], list[str]]:
    """Return an entry for each row, and the keys beside the table that are not read."""
    if isinstance(document, list):
        return document, []
    entries = document if isinstance(document, dict) else {}
    lists = {name: cells for name, cells in entries.items() if isinstance(cells, list)}
    if {"columns", "data"} <= lists.keys():
        names = [str(name) for name in lists["columns"]]
        if len(set(names)) == len(names) and all(isinstance(r, list) and len(r) == len(names) for r in lists["data"]):
            return [dict(zip(names, row, strict=True)) for row in lists["data"]], []
        raise InputError(f'{path}: "columns" repeats a name, or a row of "data" has another length. {_MEND}')
    if lists and any(map(options.known, lists)) and not all(map(_holds_objects, lists.values())):
        if len(lists) < len(entries) or len({len(cells) for cells in lists.values()}) > 1:
            raise InputError(f"{path}: its entries are not all lists of one length, so they are no columns. {_MEND}")
        return [dict(zip(lists, row, strict=True)) for row in zip(*lists.values(), strict=True)], []
    if len(tables := [name for name, cells in lists.items() if _holds_objects(cells)]) == 1:
        return lists[tables[0]], [name for name in entries if name not in (tables[0], "schema")]
    if entries and all(isinstance(inner, dict) for inner in entries.values()):
        inner_keys = {name: None for inner in entries.values() for name in inner}
        outside, inside = (any(map(options.known, islice(keys, HEAD_ROWS))) for keys in (entries, inner_keys))
        if inside and not outside:
            return list(entries.values()), []
        if not inside and all(len(cells) == len(inner_keys) for cells in entries.values()):
            return [{name: cells[row] for name, cells in entries.items()} for row in inner_keys], []
    raise InputError(f"{path} is neither one table nor labels in a format that I know. {_MEND}")


def _holds_objects(cells: list[Any]) -> bool:
    """Tell whether a list starts with an object, as one of records does."""
    return bool(cells) and isinstance(cells[0], dict)
