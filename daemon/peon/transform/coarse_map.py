"""Writing a coarser map, with its own results on its nodes."""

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
    """Merge classes or drop classifications, and write a map with the pushed-forward distribution to `out`."""
    content, before = read_bytes(path), present_bytes(out)
    parse_file(path, content, encoding)  # a refusal should name the file
    editor = MapEditor(content, encoding)
    if same_file(out, path):
        raise InputError(f"Coarsening {os.fspath(path)} in place would lose its detail for good. Name another file.")
    data, model, done = coarse_map(editor, merge, drop, keep, approximate, encoding)
    write_atomically(out, annotated(data, model, encoding), expected=before)
    return done
