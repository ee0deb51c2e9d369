import pytest
from IPython.core.formatters import DisplayFormatter
from lxml import html

import peon
from tests.models import compiled, saved

OUTLINE = """
    kind: <script>, cat, dog | Marginal Distribution = [2, 1, 1]
    size: small, large
    kind -> size: linear
"""


@pytest.fixture(scope="module")
def things(tmp_path_factory):
    folder = tmp_path_factory.mktemp("notebook")
    file, data, hazards = saved(OUTLINE, folder / "a.mm"), folder / "data.csv", folder / "hazards.csv"
    data.write_text("kind,ok\n" + "<script>,1\ncat,1\ndog,0\n" * 40)
    hazards.write_text("condition,severity\nkind=<script>,4\n")
    model = peon.load(file)
    return {
        "model": model,
        "faulty": compiled("<script>: x, y | Marginal Distribution = [1]"),
        "marginal": model.query("kind"),
        "joint": model.query("kind", "size"),
        "condition": model.query(given="kind=<script>"),
        "sample": model.sample(10**12, seed=1, stratify="kind"),
        "empty": model.sample(0, seed=1),
        "plan": peon.plan(0.01),
        "evaluation": peon.evaluate(model, data, outcome="ok", by="kind", max_failure=0.1),
        "conformance": peon.conform(model, data),
        "fit": peon.fit(file, data, folder / "b.mm"),
        "risk": peon.risk(model, hazards),
        "coarsening": peon.coarsen(file, folder / "c.mm", drop=["size"]),
        "difference": peon.diff(model, peon.load(folder / "b.mm")),
    }


@pytest.mark.parametrize(
    ("name", "expected"),
    [
        ("model", "2 variables with 5 classes"),
        ("faulty", "error<script>"),
        ("marginal", "50.0 %<script>"),
        ("joint", "<script>50.0 %0 %cat0 %25.0 %"),
        ("condition", "has probability 50.0 %"),
        ("sample", "The first 5 of 1,000,000,000,000 cases with seed 1"),
        ("empty", "0 cases"),
        ("plan", "Cases1,941Allowed failures12"),
        ("evaluation", "all together25.0 %"),
        ("conformance", "kind12016.7 %"),
        ("fit", "<script>33.3 %"),
        ("risk", "kind=<script>50.0 %2"),
        ("coarsening", "dropped 1"),
        ("difference", "kind16.7 %"),
    ],
)
def test_ipython_shows_it(things, name, expected):
    shown, _ = DisplayFormatter().format(things[name])
    page = html.fromstring(shown["text/html"])
    assert expected in page.text_content()
    assert not page.xpath("//script")
    assert all(rule.strip().startswith(".peon") for rule in page.findtext("style").split("}")[:-1])
