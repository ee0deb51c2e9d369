"""Choosing a renderer. Only installed code, or a file that the caller names, is run: a map never names any."""

import importlib
import os
import runpy
from importlib.metadata import entry_points
from pathlib import Path
from types import SimpleNamespace
from typing import Any, Protocol

from peon.compiled import Model
from peon.errors import InputError
from peon.simulation.case import Case
from peon.simulation.drawing import Drawing
from peon.wording import quoted, suggestion

_BUILT_IN = {"railway": "peon.simulation.railway", "card": "peon.simulation.card"}


class Renderer(Protocol):
    """A module or object. An installed one may also have `accepts(model)`, to be chosen without being named."""

    def draw(self, case: Case) -> Drawing:
        """The picture of one case. Raises `Lacking` to refuse it."""


Choice = str | os.PathLike[str] | Renderer | None


def choose(model: Model, choice: Choice = None) -> tuple[str, Renderer]:
    """The renderer and its name. Unless told, the first that accepts the model, installed ones ahead of PEON's."""
    if not isinstance(choice, str | os.PathLike | None):
        return _checked(getattr(choice, "__name__", type(choice).__name__), choice)
    installed = {entry.name: entry for entry in entry_points(group="peon.renderers") if entry.name not in _BUILT_IN}
    known = [*sorted(installed), *_BUILT_IN]
    for name in known if choice is None else [os.fspath(choice)]:
        if name not in known and not (name.endswith(".py") and Path(name).is_file()):
            raise InputError(f"{quoted(name)} is no installed renderer and no .py file. {suggestion(name, known)}")
        try:
            if name in known:
                found = installed[name].load() if name in installed else importlib.import_module(_BUILT_IN[name])
            else:
                found = SimpleNamespace(**runpy.run_path(name))
            if choice is not None or (hasattr(found, "accepts") and found.accepts(model)):
                break
        except Exception as error:
            raise failure(name, error) from error
    return _checked(Path(name).name, found)


def failure(name: str, error: Exception) -> InputError:
    """What to say of a fault in a renderer."""
    return InputError(f"The renderer {name} failed ({type(error).__name__}: {error}). Mend it, or use --renderer card.")


def _checked(name: str, found: Any) -> tuple[str, Renderer]:
    if not callable(getattr(found, "draw", None)):
        raise InputError(f"The renderer {name} has no function draw(case). Add one that returns a Drawing.")
    return name, found
