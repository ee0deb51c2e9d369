"""Puts the report together as one HTML text: a first page, the contents and the chapters.

Its evidence is what was worked out beside the model: a test plan, judged test results or an audit of data. The digest
is a hash of what the model says, which ties the document to one version of it.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from peon.assessment.evaluation.result import Evaluation
from peon.compiled import Model
from peon.display import TextResult
from peon.reports.chapters import Chapters, diagnostics
from peon.reports.graph import network
from peon.reports.markup import Html, aside, grid, joined, tag
from peon.reports.record import MapTests, read_tests, record_chapter
from peon.reports.requirements import ranges, requirements
from peon.reports.results import cases, conclusion, findings
from peon.reports.runs import run_chapters
from peon.reports.style import page_style
from peon.reports.verdicts import first_page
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


def report_html(
    model: Model, evidence: Sequence[ResultChapter] = (), sample: Sample | None = None, name: str | None = None
) -> str:
    """Return the whole document. It does not say when it was written, so the same input gives the same text.

    Without a `sample`, it shows the first test cases of seed 0. `name` chooses among the map's recorded tests.
    """
    digest = model.check().digest or ""
    tests = read_tests(model, name)
    evaluation = next((one.result for one in evidence if isinstance(one.result, Evaluation)), None)
    # An evaluation of the requirements has its conclusion among their verdicts.
    others = [one for one in evidence if not (one.result is evaluation and evaluation.requirements)]
    if tests.result is not None:
        # Beside a test that has run, the size of a test yet to come would only confuse.
        others = [one for one in others if one.anchor != "plan"]
    chapters = list(_chapters(model, tests, evidence, model.sample(CASES, seed=0) if sample is None else sample))
    variables = model.ontology.variables.values()
    classes = counted(sum(len(variable.classes) for variable in variables), "class", "classes")
    dependent = sum(bool(variable.sources) for variable in variables)
    facts = [
        ["Model", f"{counted(len(variables), 'variable')} with {classes}; {dependent:,} dependent"],
        ["Warnings", tag("a", f"{len(model.diagnostics):,}", href="#warnings") if model.diagnostics else "none"],
        ["Digest", tag("code", digest)],
        ["Written by", f"PEON {__version__}"],
    ]
    body = [
        tag("h1", model.name),
        tag("p", "Operational design domain: what test cases must hold, and how often."),
        first_page(model, tests, evaluation),
        tag("h3", "Model") if model.requirements else "",
        grid([], facts),
        aside("The digest changes with what the model says, but not with its notes or looks."),
        *(joined([tag("h3", chapter.title), conclusion(chapter.result)]) for chapter in others),
        tag("h3", "Contents"),
        tag("nav", tag("ol", *(tag("li", tag("a", title, href=f"#{anchor}")) for anchor, title, _ in chapters))),
        *(
            joined([tag("section", tag("h2", f"{number}. {title}"), content, id=anchor), "\n"])
            for number, (anchor, title, content) in enumerate(chapters, 1)
        ),
    ]
    head = tag("head", _HEAD, tag("title", f"{model.name}: PEON report"), tag("style", Html(page_style(digest))))
    return f"<!DOCTYPE html>\n{tag('html', head, tag('body', *body, class_='peon'), lang='en')}\n"


def _chapters(
    model: Model, tests: MapTests, evidence: Sequence[ResultChapter], sample: Sample
) -> Iterator[tuple[str, str, Html]]:
    """Yield each chapter's anchor, title and content, in the document's order."""
    model_chapters = Chapters(model)
    yield "assumptions", "Assumptions", model_chapters.assumptions()
    yield "warnings", "Warnings", diagnostics(model)
    if model.requirements:
        yield "requirements", "Requirements", requirements(model)
    if ranged := ranges(model):
        yield "ranges", "Ranges", ranged
    if tests.result is not None:
        yield from run_chapters(tests.result)
    if tests.rows:
        yield "record", "Record of the tests", record_chapter(tests)
    for chapter in evidence:
        yield chapter.anchor, chapter.title, joined([aside(chapter.about), findings(chapter.result)])
    yield "ontology", "Ontology", model_chapters.ontology()
    intro = "An arrow leads to a variable whose shares depend on its source. The ontology says which variables occur."
    yield "network", "Bayesian network", joined([aside(intro), network(model)])
    yield "marginals", "Marginals", model_chapters.marginals()
    yield "dependencies", "Dependencies", model_chapters.dependencies()
    if len(sample):
        yield "cases", "Sample cases", cases(sample, len(sample))
