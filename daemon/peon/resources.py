"""Files that ship with the package: inside a wheel, or at the top of a checkout."""

from pathlib import Path

_PACKAGE = Path(__file__).resolve().parent
_TOP = _PACKAGE / "_bundled" if (_PACKAGE / "_bundled").is_dir() else _PACKAGE.parent.parent

SHARED = _TOP / "shared"
EXAMPLES = SHARED / "examples"
FREEPLANE_SCRIPTS = _TOP / "freeplane_scripts"
