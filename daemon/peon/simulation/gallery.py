"""The gallery: one HTML file that needs nothing else."""

from collections.abc import Sequence
from html import escape
from importlib.resources import files
from string import Template

from peon.simulation.case import Case


def gallery(name: str, summary: str, slides: Sequence[tuple[int, Case, str]]) -> str:
    """Each slide is a case's number, the case and its SVG."""
    page = Template(files("peon.simulation").joinpath("gallery.html").read_text(encoding="utf-8"))
    return page.substitute(name=escape(name), summary=escape(summary), cases="\n".join(_tile(*one) for one in slides))


def _tile(number: int, case: Case, svg: str) -> str:
    rows = "".join(f"<div><dt>{escape(path)}</dt><dd>{escape(text)}</dd></div>" for path, text in case.rows())
    return f"<li><button>{svg}<span>Case {number}</span></button><template><dl>{rows}</dl></template></li>"
