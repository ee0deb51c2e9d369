"""The whole document, as text."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from peon.compiled import Model
from peon.display import TextResult
from peon.reports.chapters import Chapters, diagnostics
from peon.reports.graph import network
from peon.reports.markup import Html, aside, grid, joined, tag
from peon.reports.results import cases, conclusion, findings
from peon.reports.style import page_style
from peon.sampling.sample import Sample
from peon.version import __version__
from peon.wording import counted

CASES = 5
# The policy keeps the file self-contained whatever it holds: no script runs, and nothing is fetched.
_HEAD = Html(
    '<meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1">'
    """<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; """
    'img-src data:"><link rel="icon" href="data:,">'
)


@dataclass(frozen=True)
class ResultChapter:
    """A chapter on a plan, on results or on data. `about` says what it was worked out from."""

    anchor: str
    title: str
    result: TextResult
    about: str


def report_html(model: Model, evidence: Sequence[ResultChapter] = (), sample: Sample | None = None) -> str:
    """The same input gives the same text, so it holds no date. Without a `sample`, it shows the first of seed 0."""
    digest = model.check().digest or ""
    chapters = list(_chapters(model, evidence, model.sample(CASES, seed=0) if sample is None else sample))
    variables = model.ontology.variables.values()
    classes = counted(sum(len(one.classes) for one in variables), "class", "classes")
    dependent = sum(bool(one.sources) for one in variables)
    facts = [
        ["Model", f"{counted(len(variables), 'variable')} with {classes}; {dependent:,} dependent"],
        ["Warnings", tag("a", f"{len(model.diagnostics):,}", href="#warnings") if model.diagnostics else "none"],
        ["Digest", tag("code", digest)],
        ["Written by", f"PEON {__version__}"],
    ]
    body = [
        tag("h1", model.name),
        tag("p", "Operational design domain: what test cases must hold, and how often."),
        grid([], facts),
        aside("The digest changes with what the model says, but not with its notes or looks."),
        *(joined([tag("h3", one.title), conclusion(one.result)]) for one in evidence),
        tag("h3", "Contents"),
        tag("nav", tag("ol", *(tag("li", tag("a", title, href=f"#{anchor}")) for anchor, title, _ in chapters))),
        *(
            joined([tag("section", tag("h2", f"{number}. {title}"), content, id=anchor), "\n"])
            for number, (anchor, title, content) in enumerate(chapters, 1)
        ),
    ]
    head = tag("head", _HEAD, tag("title", f"{model.name}: PEON report"), tag("style", Html(page_style(digest))))
    return f"<!DOCTYPE html>\n{tag('html', head, tag('body', *body, class_='peon'), lang='en')}\n"


def _chapters(model: Model, evidence: Sequence[ResultChapter], sample: Sample) -> Iterator[tuple[str, str, Html]]:
    own = Chapters(model)
    yield "assumptions", "Assumptions", own.assumptions()
    yield "warnings", "Warnings", diagnostics(model)
    for one in evidence:
        yield one.anchor, one.title, joined([aside(one.about), findings(one.result)])
    yield "ontology", "Ontology", own.ontology()
    intro = "An arrow leads to a variable whose shares depend on its source. The ontology says which variables occur."
    yield "network", "Bayesian network", joined([aside(intro), network(model)])
    yield "marginals", "Marginals", own.marginals()
    yield "dependencies", "Dependencies", own.dependencies()
    if len(sample):
        yield "cases", "Sample cases", cases(sample, len(sample))
