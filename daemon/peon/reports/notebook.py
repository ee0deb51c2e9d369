"""Writes the HTML that Jupyter shows for a model or a result: the report's parts, cut to the size of a cell."""

from peon.annotation.names import short_names
from peon.annotation.summary import summary
from peon.compiled import Model
from peon.display import Displayed, TextResult
from peon.network.queries import Distribution
from peon.reports.chapters import Chapters, diagnostics
from peon.reports.charts import bars, heat_map
from peon.reports.graph import network
from peon.reports.markup import Html, aside, joined, tag
from peon.reports.results import cases, findings
from peon.reports.runs import run_summary
from peon.reports.style import PARTS
from peon.running.result import TestResult
from peon.sampling.sample import Sample
from peon.wording import listed, percent

_MOST_CHARTS, _MOST_CASES, _MOST_ROWS = 60, 5, 40


def shown(thing: Displayed) -> str:
    """Return an HTML fragment with its own styles. MathJax is told to skip it, so that `$` in a name stays text."""
    if isinstance(thing, Model):
        body = _model(thing)
    elif isinstance(thing, Distribution):
        body = _distribution(thing)
    elif isinstance(thing, Sample):
        body = cases(thing, _MOST_CASES, _MOST_ROWS)
    elif isinstance(thing, TestResult):
        body = run_summary(thing)
    else:
        assert isinstance(thing, TextResult)
        body = findings(thing)
    classes = "peon tex2jax_ignore mathjax_ignore"
    return str(tag("div", tag("style", Html(PARTS)), body, class_=classes, style="padding:8px;max-width:780px"))


def _model(model: Model) -> Html:
    """Show a model's summary and problems and, if it has no errors, its network and each variable's bar chart."""
    pieces = [tag("h3", model.name), Html(summary(model)), diagnostics(model) if model.diagnostics else ""]
    if model.ok:
        charts = tag("details", tag("summary", "Marginals"), Chapters(model).marginals(_MOST_CHARTS))
        pieces += [network(model), charts]
    return joined(pieces)


def _distribution(answer: Distribution) -> Html:
    """Show a query's answer: bars for one variable, and a shaded table for several."""
    pieces = [tag("h4", listed(answer.variables))] if answer.variables else []
    if answer.condition:
        pieces.append(aside(f"Given {listed(answer.condition)}, which has probability {percent(answer.given)}."))
    names = short_names(answer.variables)
    if len(names) == 1:
        pieces.append(bars(names[0], answer.classes[0], answer.probabilities))
    elif names:
        sources = list(zip(names[:-1], answer.classes, strict=False))
        pieces.append(aside("Each cell is the probability of its combination."))
        pieces.append(heat_map(names[-1], answer.classes[-1], sources, answer.probabilities, None))
    return joined(pieces or [aside(f"Without a condition, the probability is {percent(answer.given)}.")])
