"""The checks on the files that requests name. The add-on takes each from a file dialog."""

import re
from collections.abc import Sequence
from pathlib import Path

from peon.errors import InputError
from peon.wording import listed, quoted

_UNFIT = re.compile(r"[\x00-\x1f\x7f-\x9f\ud800-\udfff]")


def chosen_input(name: object) -> Path:
    """One plain file, named in full, and of the same kind behind a link. The reader refuses all but tables."""
    path = _full_path(name)
    try:
        if not path.is_file():
            raise InputError(f"There is no file {path}. Choose one in the dialog.")
        if path.resolve().suffix.lower() != path.suffix.lower():
            raise InputError(f"{path} links to another kind of file. Choose the table itself.")
    except (OSError, RuntimeError) as error:
        raise InputError(f"I can't read {path}: {error}. Choose another file.") from None
    return path


def chosen_output(name: str, endings: Sequence[str], replace: bool) -> Path:
    """A file that the user picked: named in full, of the expected kind also behind a link, and new unless `replace`."""
    path = _full_path(name)
    try:
        if not all(known.name.lower().endswith(tuple(endings)) for known in (path, path.resolve())):
            raise InputError(f"{path} is, or links to, another kind of file. End its name in {listed(endings, 'or')}.")
        if path.exists() and not (replace and path.is_file()):
            raise InputError(f"{path} is there already, so I left it alone. Choose another name.")
    except (OSError, RuntimeError) as error:
        raise InputError(f"I can't write {path}: {error}. Choose another name.") from None
    return path


def _full_path(name: object) -> Path:
    # Not `isprintable`, which refuses the wide and the narrow spaces that Windows and macOS put into names.
    if not (isinstance(name, str) and not _UNFIT.search(name) and Path(name).is_absolute()):
        raise InputError(f"{quoted(str(name))} is not the full path of a file. Choose one in the dialog.")
    return Path(name)
