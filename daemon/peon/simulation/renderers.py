"""Chooses and loads a renderer: the code that draws a picture of a test case.

Only installed code, or a file that the caller names, is run. A map never names any code.
"""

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
from peon.wording import argument, quoted, suggestion

_BUILT_IN = {"railway": "peon.simulation.railway", "card": "peon.simulation.card"}


class Renderer(Protocol):
    """A module or object that draws cases. If installed, it may have `accepts(model)`, to be chosen unasked."""

    def draw(self, case: Case) -> Drawing:
        """Draw the picture of one case, or raise `Lacking` to refuse it."""


Choice = str | os.PathLike[str] | Renderer | None


def choose(model: Model, choice: Choice = None) -> tuple[str, Renderer]:
    """Return the name and the renderer for `choice`, which is a name, a .py file or a renderer itself.

    Without a choice, take the first that accepts the model, with installed ones ahead of PEON's own.
    """
    if not isinstance(choice, str | os.PathLike | None):
        return _checked(getattr(choice, "__name__", type(choice).__name__), choice)
    installed = {entry.name: entry for entry in entry_points(group="peon.renderers") if entry.name not in _BUILT_IN}
    known = [*sorted(installed), *_BUILT_IN]
    for name in known if choice is None else [os.fspath(choice)]:
        if name not in known and not (name.endswith(".py") and Path(name).is_file()):
            raise InputError(f"{quoted(name)} is no installed renderer and no .py file. {suggestion(name, known)}")
        try:
            if name in installed:
                renderer = installed[name].load()
            elif name in _BUILT_IN:
                renderer = importlib.import_module(_BUILT_IN[name])
            else:
                renderer = SimpleNamespace(**runpy.run_path(name))
            if choice is not None or (hasattr(renderer, "accepts") and renderer.accepts(model)):
                break
        except Exception as error:
            raise failure(name, error) from error
    return _checked(Path(name).name, renderer)


def failure(name: str, error: Exception) -> InputError:
    """Return the error that tells the user that a renderer raised an exception."""
    mend = f"Mend it, or use {argument('renderer', 'card')}."
    return InputError(f"The renderer {name} failed ({type(error).__name__}: {error}). {mend}")


def _checked(name: str, renderer: Any) -> tuple[str, Renderer]:
    """Return the name and the renderer, or raise `InputError` if it has no `draw` function."""
    if not callable(getattr(renderer, "draw", None)):
        raise InputError(f"The renderer {name} has no function draw(case). Add one that returns a Drawing.")
    return name, renderer
