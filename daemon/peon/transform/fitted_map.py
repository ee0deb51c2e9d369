"""Writing a fitted map, with its own results on its nodes."""

import os
from collections.abc import Mapping

from peon.annotation import marks
from peon.annotation.annotated_map import annotated
from peon.compiled import Model
from peon.data import DataSource, read_data
from peon.errors import InputError
from peon.mindmap.editor import MapEditor
from peon.mindmap.files import present_bytes, read_bytes, same_file, write_atomically
from peon.mindmap.reader import parse_file, parse_map
from peon.transform.fitting.estimates import fit_content
from peon.transform.fitting.result import Fit


def fit(
    path: str | os.PathLike[str],
    data: DataSource,
    out: str | os.PathLike[str],
    *,
    columns: Mapping[str, str] | None = None,
    count: str | None = None,
    sheet: str | None = None,
    encoding: str | None = None,
    map_encoding: str | None = None,
) -> Fit:
    """Estimate a map's marginals and strengths from labelled data, and write them into a copy, `out`."""
    content = read_bytes(path)
    parse_file(path, content, map_encoding)  # a refusal should name the file
    for read, what in ((path, "what you wrote in it"), (data, "the data")):
        if same_file(out, read):
            raise InputError(f"Writing the fitted map to {os.fspath(out)} would lose {what}. Name another file.")
    before = present_bytes(out)
    found, fitted = fit_map(
        content, data, columns=columns, count=count, sheet=sheet, encoding=encoding, map_encoding=map_encoding
    )
    write_atomically(out, fitted, expected=before)
    return found


def fit_map(
    content: str | bytes,
    data: DataSource,
    *,
    columns: Mapping[str, str] | None = None,
    count: str | None = None,
    sheet: str | None = None,
    encoding: str | None = None,
    map_encoding: str | None = None,
) -> tuple[Fit, bytes]:
    """The same from a map's content to the fitted map's. A map that showed results shows the new ones."""
    if isinstance(content, str):
        content, map_encoding = MapEditor(content).to_bytes(), None
    model = Model(parse_map(content, map_encoding)).check()
    table = read_data(model, data, columns=columns, count=count, encoding=encoding, sheet=sheet)
    found, fitted = fit_content(content, model, table, map_encoding)
    if any(row.name in (marks.MODEL, *marks.RESULTS) for node in model.mindmap.root.walk() for row in node.attributes):
        fitted = annotated(fitted, Model(parse_map(fitted, map_encoding)), map_encoding)
    return found, fitted
