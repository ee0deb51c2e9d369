"""Writes docs/reference/api.md from the docstrings of the public names: python -m tests.api_page"""

import dataclasses
import inspect
import re

import peon
from tests.test_docstrings import is_function, members, section
from tests.tools import TOP

PAGE = TOP / "docs" / "reference" / "api.md"
INTRODUCTION = """\
# API reference

<!-- Made from the docstrings by `python -m tests.api_page`. Edit those, not this page. -->

These are the public names of `peon`; [Python](python.md) introduces them. The arguments after `*` are options, most of
them those of the command of the same name. `help(peon.evaluate)` and its like explain each option and each attribute,
and add the types and an example."""


def summary(thing):
    return " ".join(inspect.getdoc(thing).split("\n\n")[0].split())


def entries(thing, title):
    """Return the texts below a title such as `Args:`, by their names."""
    found = re.findall(r"(?m)^    (\S[^:\n]*): (.*(?:\n {8}.*)*)", section(inspect.getdoc(thing), title))
    return {name: " ".join(text.split()) for name, text in found}


def function_text(name, function):
    """Return the signature without its types, the summary, the arguments before `*`, and the result."""
    signature = inspect.signature(function)
    parameters = [one.replace(annotation=one.empty) for one in signature.parameters.values() if one.name != "self"]
    call = re.sub(r"<function .*?>", "…", f"{name}{inspect.Signature(parameters)}")
    options = {one.name for one in parameters if one.kind is one.KEYWORD_ONLY}
    lines = [f"- `{name}`: {text}" for name, text in entries(function, "Args").items() if name not in options]
    kind = getattr(signature.return_annotation, "__name__", signature.return_annotation)
    result = " ".join(section(inspect.getdoc(function), "Returns").split())
    if kind in peon.__all__:
        lines.append(f"- Returns: [`{kind}`](#{kind.lower()}-objects).")
    elif result:
        lines.append(f"- Returns: {result}")
    return "\n\n".join(filter(None, [f"`{call}`", summary(function), "\n".join(lines)]))


def class_text(cls):
    """Return the summary and the names of the attributes."""
    names = [name for joined in entries(cls, "Attributes") for name in joined.split(", ")]
    if dataclasses.is_dataclass(cls):
        names += [field.name for field in dataclasses.fields(cls) if not field.name.startswith("_")]
    names += [name for name, member in members(cls).items() if not is_function(member)]
    listed = ", ".join(f"`{name}`" for name in dict.fromkeys(names))
    return f"{summary(cls)} Attributes: {listed}." if names else summary(cls)


def page_text():
    functions, classes, errors = [], [], []
    for name in peon.__all__:
        thing = getattr(peon, name)
        if inspect.isfunction(thing):
            functions += [f"### {name}", function_text(f"peon.{name}", thing)]
        elif inspect.isclass(thing) and issubclass(thing, Exception):
            errors.append(f"- `{name}`: {class_text(thing)}")
        elif inspect.isclass(thing):
            classes += [f"### {name} objects", class_text(thing)]
            for method_name, method in members(thing).items():
                if is_function(method) and method_name != "to_json":  # python.md says once that results have it
                    classes += [f"#### {name}.{method_name}", function_text(method_name, method)]
    parts = [INTRODUCTION, "## Functions", *functions, "## Classes", *classes, "## Errors", "\n".join(errors)]
    return "\n\n".join(parts) + "\n"


if __name__ == "__main__":
    PAGE.write_text(page_text(), encoding="utf-8", newline="\n")
