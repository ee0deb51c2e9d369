"""Check the paths in a request of the Freeplane add-on, before the daemon reads or writes there.

The user has chosen each path in a file dialog. A path that fails a check raises an InputError that says what to do.
"""

import re
from collections.abc import Sequence
from pathlib import Path

from peon.errors import InputError
from peon.protocol.frames import Body
from peon.wording import listed, quoted

# Control characters, and halves of UTF-16 pairs, which no encoding can write.
_UNFIT_CHARACTERS = re.compile(r"[\x00-\x1f\x7f-\x9f\ud800-\udfff]")


def chosen_input(name: object) -> Path:
    """Return the path of a file to read. It must be absolute, and name a plain file.

    A link must lead to a file with the same ending, since the ending decides whether the file is read as a table.
    """
    path = _full_path(name)
    try:
        if not path.is_file():
            raise InputError(f"There is no file {path}. Choose one in the dialog.")
        if path.resolve().suffix.lower() != path.suffix.lower():
            raise InputError(f"{path} links to another kind of file. Choose the table itself.")
    except (OSError, RuntimeError) as error:
        raise InputError(f"I can't read {path}: {error}. Choose another file.") from None
    return path


def chosen_map(request: Body) -> Path:
    """Return the path of the open map's file, which a request has as `map_file`."""
    path = chosen_input(request["map_file"])
    if path.suffix.lower() != ".mm":
        raise InputError(f"The request “{request['type']}” needs a map (.mm) as “map_file”, not {path}.")
    return path


def chosen_output(name: str, endings: Sequence[str], replace: bool) -> Path:
    """Return the path of a file to write. It must be absolute, and must not exist unless `replace` is set.

    Its name must have one of the `endings`, and so must the file that it leads to if it is a link.
    """
    path = _full_path(name)
    try:
        if not all(candidate.name.lower().endswith(tuple(endings)) for candidate in (path, path.resolve())):
            raise InputError(f"{path} is, or links to, another kind of file. End its name in {listed(endings, 'or')}.")
        if path.exists() and not (replace and path.is_file()):
            raise InputError(f"{path} is there already, so I left it alone. Choose another name.")
    except (OSError, RuntimeError) as error:
        raise InputError(f"I can't write {path}: {error}. Choose another name.") from None
    return path


def _full_path(name: object) -> Path:
    """Return the name as a path, or refuse it if it is not text, not absolute, or has unfit characters."""
    # Not `isprintable`, which refuses the wide and the narrow spaces that Windows and macOS put into names.
    if not (isinstance(name, str) and not _UNFIT_CHARACTERS.search(name) and Path(name).is_absolute()):
        raise InputError(f"{quoted(str(name))} is not the full path of a file. Choose one in the dialog.")
    return Path(name)
