"""The public `fit`: it estimates a map's numbers from labelled data, and saves them in a copy of the map.

The numbers are the marginals (how often each class of a variable occurs) and the strengths of the arrows (how closely
one variable follows another). The map's nodes, arrows and rules stay as they were drawn.
"""

import os
from collections.abc import Mapping
from typing import Unpack

from peon.annotation import marks
from peon.annotation.annotated_map import annotated
from peon.compiled import Model
from peon.data import DataSource, Missing, ReadingChoices, read_data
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
    missing: Missing = (),
    units: Mapping[str, str] | None = None,
    sensor: str | None = None,
    encoding: str | None = None,
    map_encoding: str | None = None,
) -> Fit:
    """Estimate a map's marginals and arrow strengths from labelled data, and write them into a copy of the map.

    Args:
        path: The map to read. It is not changed.
        data: The labelled cases: a file, a folder, a sample, a data frame or a dictionary of lists.
        out: The map to write. It must be neither the map that is read nor the data.
        columns: The column that holds each variable, where it is not named after the variable.
        count: The column that says how many cases each row stands for. Without it, a row is one case.
        sheet: The sheet to read, if the data is a workbook.
        missing: Texts or numbers that stand for a missing value, besides NA, -999 and the like.
        units: The unit of a column's numbers, as in `{"speed": "m/s"}`, where the data does not say it.
        sensor: The sensor whose labels are read, if a label file has several.
        encoding: The data's text encoding, if it cannot be detected.
        map_encoding: The map's text encoding, if it cannot be detected.

    Returns:
        The estimates with their intervals, and remarks on where the data and the map disagree.

    Raises:
        InputError: A file cannot be used, or the data has no usable label for any variable.
        ModelError: The map has errors.

    Example:
        >>> fitted = peon.fit("new_york.mm", "new_york_weather.csv", "fitted_new_york.mm")
        >>> [share.name for share in fitted.marginals[0].classes]
        ['winter', 'spring', 'summer', 'autumn']
    """
    content = read_bytes(path)
    parse_file(path, content, map_encoding)  # a refusal should name the file
    for source, loss in ((path, "what you wrote in it"), (data, "the data")):
        if same_file(out, source):
            raise InputError(f"Writing the fitted map to {os.fspath(out)} would lose {loss}. Name another file.")
    before = present_bytes(out)
    reading = ReadingChoices(
        columns=columns, count=count, encoding=encoding, sheet=sheet, missing=missing, units=units, sensor=sensor
    )
    estimates, fitted = fit_map(content, data, map_encoding=map_encoding, **reading)
    write_atomically(out, fitted, expected=before)
    return estimates


def fit_map(
    content: str | bytes, data: DataSource, *, map_encoding: str | None = None, **reading: Unpack[ReadingChoices]
) -> tuple[Fit, bytes]:
    """Fit a map that is given as its content, and return the estimates and the fitted map's content.

    The other arguments are those of `fit`. A map that showed results on its nodes shows the new ones.
    """
    if isinstance(content, str):
        content, map_encoding = MapEditor(content).to_bytes(), None
    model = Model(parse_map(content, map_encoding)).check()
    table = read_data(model, data, **reading)
    estimates, fitted = fit_content(content, model, table, map_encoding)
    if any(row.name in (marks.MODEL, *marks.RESULTS) for node in model.mindmap.root.walk() for row in node.attributes):
        fitted = annotated(fitted, Model(parse_map(fitted, map_encoding)), map_encoding)
    return estimates, fitted
