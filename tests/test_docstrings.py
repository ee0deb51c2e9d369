"""The docstrings of the public API: their examples run, and they explain every argument and every result."""

import doctest
import functools
import inspect
import re
import shutil

import pytest

import peon
import peon.coupling
import peon.rendering
from peon.resources import EXAMPLES


def public_objects():
    """Yield each exported function and class, and the public methods and properties of those classes, by name."""
    for module in (peon, peon.coupling, peon.rendering):
        for name in module.__all__:
            exported = getattr(module, name)
            if callable(exported):
                yield f"{module.__name__}.{name}", exported
            if inspect.isclass(exported):
                for member_name, member in members(exported).items():
                    yield f"{module.__name__}.{name}.{member_name}", member


def members(cls):
    """Return the public methods and properties that a class defines, or inherits from another class of PEON."""
    by_name = {}
    for base in reversed(cls.__mro__):
        if base.__module__.startswith("peon."):
            by_name |= {name: getattr(cls, name) for name in vars(base) if not name.startswith("_")}
    return {name: member for name, member in by_name.items() if is_function(member) or is_property(member)}


def is_function(thing):
    return inspect.isfunction(thing) or inspect.ismethod(thing)


def is_property(thing):
    return isinstance(thing, property | functools.cached_property)


def section(docstring, title):
    """Return the indented lines below a title such as `Args:`."""
    match = re.search(rf"(?m)^{title}:\n((?:(?:    .*)?(?:\n|\Z))+)", docstring)
    return match[1] if match else ""


def undocumented(function):
    """List the arguments that `Args:` does not explain, and the result if `Returns:` or `Yields:` does not."""
    docstring, signature = inspect.getdoc(function) or "", inspect.signature(function)
    entries = re.findall(r"(?m)^    ([\w*, ]+)(?:\(.*?\))?:\s+\S", section(docstring, "Args"))
    explained = {name for entry in entries if not entry.startswith(" ") for name in re.findall(r"\w+", entry)}
    missing = [name for name in signature.parameters if name not in {"self", *explained}]
    missing += [f"{name}, which is no argument" for name in sorted(explained - set(signature.parameters))]
    has_result = signature.return_annotation not in (None, "None")
    if has_result and not (section(docstring, "Returns") + section(docstring, "Yields")).strip():
        missing.append("the result")
    return missing


PUBLIC = dict(public_objects())
FUNCTIONS = [name for name, thing in PUBLIC.items() if is_function(thing)]
WITH_EXAMPLES = [name for name, thing in PUBLIC.items() if ">>>" in (thing.__doc__ or "")]


def test_everything_public_has_a_docstring():
    # A dataclass without one gets its signature instead.
    docstrings = {name: thing.__doc__ or "" for name, thing in PUBLIC.items()}
    assert [name for name, text in docstrings.items() if not text or text.startswith(name.split(".")[-1] + "(")] == []


@pytest.mark.parametrize("name", FUNCTIONS)
def test_each_argument_and_the_result_are_explained(name):
    assert undocumented(PUBLIC[name]) == []


def test_the_check_sees_what_is_missing():
    def scale(value: float, factor: float) -> float:
        """Scale a value by a factor.

        Args:
            value: What to scale.
                factor: This line only continues the one above.
            offset: Gone since.
        """

    assert undocumented(scale) == ["factor", "offset, which is no argument", "the result"]


@pytest.mark.parametrize("name", WITH_EXAMPLES)
def test_example(name, tmp_path, monkeypatch):
    shutil.copytree(EXAMPLES, tmp_path, dirs_exist_ok=True)
    monkeypatch.chdir(tmp_path)
    example = doctest.DocTestParser().get_doctest(inspect.getdoc(PUBLIC[name]), {"peon": peon}, name, None, None)
    report = []
    runner = doctest.DocTestRunner(verbose=False, optionflags=doctest.ELLIPSIS | doctest.NORMALIZE_WHITESPACE)
    assert runner.run(example, out=report.append).failed == 0, "".join(report)
