"""Writes the gallery: one HTML file that shows pictures of many test cases, and needs no other file."""

from collections.abc import Sequence
from html import escape
from importlib.resources import files
from string import Template

from peon.simulation.case import Case


def gallery(name: str, summary: str, slides: Sequence[tuple[int, Case, str]]) -> str:
    """Fill in the template gallery.html for the model `name`. Each slide is a case's number, the case and its SVG."""
    page = Template(files("peon.simulation").joinpath("gallery.html").read_text(encoding="utf-8"))
    return page.substitute(
        name=escape(name), summary=escape(summary), cases="\n".join(_tile(*slide) for slide in slides)
    )


def _tile(number: int, case: Case, svg: str) -> str:
    """Write one case's picture as a button, with the list of classes and values that shows when it is opened."""
    rows = "".join(f"<div><dt>{escape(path)}</dt><dd>{escape(text)}</dd></div>" for path, text in case.rows())
    return f"<li><button>{svg}<span>Case {number}</span></button><template><dl>{rows}</dl></template></li>"
