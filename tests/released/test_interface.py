"""A program written against a release keeps working. `interface.txt` lists what is promised: lines are only ever added.

python -m tests.released.test_interface    adds the new ones
"""

import dataclasses
import inspect
import json
from pathlib import Path

import peon
import peon.coupling
import peon.rendering
from peon.cli.main import build_parser
from peon.resources import SHARED

PROMISED = Path(__file__).with_name("interface.txt")


def of_function(name, function):
    yield f"{name}()"
    for at, parameter in enumerate(inspect.signature(function).parameters.values()):
        place = "" if parameter.kind is parameter.KEYWORD_ONLY else f"{at}: "
        plain = isinstance(parameter.default, str | int | float | tuple | None)
        default = "" if parameter.default is parameter.empty else f"={parameter.default!r}" if plain else "=…"
        if parameter.name != "self":
            yield f"{name}({place}{parameter.name}{default})"


def of_class(name, kind):
    yield name
    fields = [field.name for field in dataclasses.fields(kind)] if dataclasses.is_dataclass(kind) else []
    own = [member for base in kind.__mro__ if base.__module__.startswith("peon") for member in vars(base)]
    for member in {*fields, *own}:
        if not member.startswith("_"):
            found = getattr(kind, member, None)
            yield from of_function(f"{name}.{member}", found) if inspect.isfunction(found) else [f"{name}.{member}"]


def interface():
    for module in (peon, peon.coupling, peon.rendering):
        for name in module.__all__:
            found, full = getattr(module, name), f"{module.__name__}.{name}"
            if callable(found):
                yield from (of_class if inspect.isclass(found) else of_function)(full, found)
    for name, command in build_parser()._subparsers._group_actions[0].choices.items():
        yield from (f"peon {name} {flag}" for flag in command._option_string_actions if flag not in ("-h", "--help"))
    for message in json.loads((SHARED / "protocol" / "samples.json").read_bytes())["messages"]:
        body = json.loads(message["body"])
        yield from (f"message {body['type']}: {key}" for key in body)


def test_all_that_is_promised_is_there_and_all_that_is_there_is_promised():
    promised, present = set(PROMISED.read_text(encoding="utf-8").splitlines()), set(interface())
    # An argument that was required may gain a default.
    as_required = {line.partition("=")[0] + ")" for line in present if "=" in line}
    assert promised - present - as_required == set(), "programs rely on these"
    assert present - promised == set(), "if these are to stay for good, add them: python -m " + __name__


if __name__ == "__main__":
    lines = {*interface(), *(PROMISED.read_text(encoding="utf-8").splitlines() if PROMISED.exists() else ())}
    PROMISED.write_text("".join(f"{line}\n" for line in sorted(lines)), encoding="utf-8")
