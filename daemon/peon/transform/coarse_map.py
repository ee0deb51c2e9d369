"""The public `coarsen`: it reads a map, makes it less detailed, and saves the result as another file.

A classification is a variable of the map, such as the wind, and its classes are the values that it can take. Coarsening
merges classes or drops classifications, and leaves all that remains as probable as it was.
"""

import os
from collections.abc import Iterable

from peon.annotation.annotated_map import annotated
from peon.errors import InputError
from peon.mindmap.editor import MapEditor
from peon.mindmap.files import present_bytes, read_bytes, same_file, write_atomically
from peon.mindmap.reader import parse_file
from peon.transform.coarsening.coarse_map import Coarsening, coarse_map
from peon.transform.coarsening.request import Merges


def coarsen(
    path: str | os.PathLike[str],
    out: str | os.PathLike[str],
    *,
    merge: Merges = (),
    drop: Iterable[str] = (),
    keep: Iterable[str] = (),
    approximate: bool = False,
    encoding: str | None = None,
) -> Coarsening:
    """Merge classes or drop classifications of a map, and write the coarser map to another file.

    A merged class is as probable as its members were together. Whatever remains keeps its probabilities and its
    dependencies, so some arrows are redrawn as tables. The new map shows its results on its nodes.

    Args:
        path: The map to read. It is not changed.
        out: The map to write. It must be another file.
        merge: The classes to merge, as texts like `"wind=weak,moderate:light"`, or as a dictionary like `{"wind":
            {"light": ["weak", "moderate"]}}`.
        drop: The classifications to remove. A branch stands for all the classifications in it.
        keep: The classifications or branches to keep. If any is named, all other classifications are dropped.
        approximate: Whether to give up dependencies that no arrow can express, instead of refusing.
        encoding: The map's text encoding, if it cannot be detected.

    Returns:
        What was merged, dropped, redrawn and given up.

    Raises:
        InputError: A file cannot be used, a name is unknown, or the request is empty or contradicts itself.
        ModelError: The map has errors.
        LimitError: A redrawn table would be too large.
        PeonError: No map can hold the coarser distribution.

    Example:
        >>> peon.coarsen("weather.mm", "coarse_weather.mm", merge=["wind=weak,moderate:light"]).exact
        True
    """
    content, before = read_bytes(path), present_bytes(out)
    parse_file(path, content, encoding)  # a refusal should name the file
    editor = MapEditor(content, encoding)
    if same_file(out, path):
        raise InputError(f"Coarsening {os.fspath(path)} in place would lose its detail for good. Name another file.")
    coarse_content, model, coarsening = coarse_map(editor, merge, drop, keep, approximate, encoding)
    write_atomically(out, annotated(coarse_content, model, encoding), expected=before)
    return coarsening
