"""The verdicts, weak spots, sensitivity and record in the report and in a notebook."""

import random
import shutil

import pytest
from IPython.core.formatters import DisplayFormatter
from lxml import html

import peon
from peon.cli.main import main
from peon.compiled import Model
from peon.mindmap.reader import parse_map
from peon.resources import SHARED
from peon.service import pages
from peon.wording import percent
from tests.browser import opened
from tests.models import saved
from tests.reports.test_report import rows, texts

STREET = """
    weather: clear, <script> | Marginal Distribution = [80%, 20%]
    light: day, night
    needs | Kind = requirements
      <i>all | Max failure = 10%
      dark | Max failure = 40% | Given = light=night
"""
WEAK = "<B> 1"


def weak(case):
    return case["weather"] == "clear" or random.Random(case["case"]).random() > 0.8


def good(case):
    return random.Random(case["case"]).random() > 0.01


@pytest.fixture(scope="module")
def tested(tmp_path_factory):
    path = saved(STREET, tmp_path_factory.mktemp("tested") / "street.mm")
    return path, peon.run(path, weak, name=WEAK, seed=1), peon.run(path, good, name="v2", seed=1)


@pytest.fixture
def street(tested, tmp_path):
    shutil.copytree(tested[0].parent, tmp_path, dirs_exist_ok=True)
    return tmp_path / "street.mm"


def report(path, **options):
    peon.report(peon.load(path), path.with_suffix(".html"), **options)
    return html.fromstring(path.with_suffix(".html").read_text(encoding="utf-8"))


def text(page, anchor="verdicts"):
    return page.get_element_by_id(anchor).text_content()


def verdicts(page):
    return [row[1] for row in rows(page, "//*[@id='verdicts']/table")]


def replace_in(path, old, new):
    assert old.encode() in path.read_bytes()
    path.write_bytes(path.read_bytes().replace(old.encode(), new.encode(), 1))


def test_the_latest_test_is_on_the_first_page_and_every_attempt_is_listed(street, tested):
    page, (_, failed, passed) = report(street), tested
    assert verdicts(page) == ["✓ pass"] * 2 and not page.xpath("//*[@class='lead bad']")
    for row, one in zip(rows(page, "//*[@id='verdicts']/table"), passed.requirements, strict=True):
        assert (row[0], row[5]) == (one.name, f"{percent(one.at_least)} to {percent(one.at_most)}")
    attempts = [[row[0], *row[3:]] for row in rows(page, "//*[@id='record']/table[2]")]
    assert attempts == [
        [WEAK, f"{failed.cases:,}", "fail", "fail", "whole"],
        ["v2", f"{passed.cases:,}", "pass", "pass", "whole"],
    ]
    assert passed.system["sha256"] in text(page, "record") and passed.planned[:10] in text(page, "record")


def test_a_failed_test_shows_its_weak_spot_cut_and_sensitivity(street, tested):
    out, failed = street.with_suffix(".html"), tested[1]
    assert main(["report", str(street), "-o", str(out), "--name", WEAK]) == 0
    page = html.fromstring(out.read_text(encoding="utf-8"))
    assert verdicts(page)[0] == "✗ fail" and "not the latest test" in text(page)
    assert "weather = <script>" in text(page) and "weather = <script>" in text(page, "weak-spots")
    assert failed.cuts["<i>all"].condition in texts(page, "//*[@id='weak-spots']//li")
    track, band = page.xpath("(//*[@id='sensitivity']//svg[circle])[1]/rect")
    start, width = float(band.get("x")) - float(track.get("x")), float(band.get("width"))
    drawn = [value / float(track.get("width")) for value in (start, start + width)]
    assert drawn == pytest.approx([failed.sensitivity[0].low, failed.sensitivity[0].high], abs=0.001)
    assert not page.xpath("//script | //i")
    with opened(out, width=680, height=1000) as shown:
        shown.emulate_media(media="print")
        assert shown.evaluate("document.documentElement.scrollWidth") <= 680
        assert shown.evaluate("[...document.links].every(link => document.querySelector(link.hash))")


@pytest.mark.parametrize(
    ("old", "new", "said"),
    [
        ("[80%, 20%]", "[79%, 21%]", "The model has changed"),
        ('"10%"', '"30%"', "“<i>all” has changed. It was: At most 10 %"),
        ('TEXT="dark"', 'TEXT="# dark"', "“dark” was removed"),
    ],
)
def test_a_changed_map_is_no_clean_pass(street, old, new, said):
    replace_in(street, old, new)
    page = report(street)
    assert said in text(page) and "✓" not in text(page) and "! pass" in text(page)
    assert said in html.fromstring(peon.verdict(street)._repr_html_()).text_content()


@pytest.mark.parametrize("damage", ["result", "plan", "lost plan"])
def test_a_damaged_record_gives_no_verdict(street, damage):
    folder = street.with_suffix(".tests") / "v2"
    if damage == "result":
        replace_in(folder / "results.jsonl", '"result":true', '"result":false')
    elif damage == "plan":
        (folder / "plan.json").write_text("{")
    else:
        (folder / "plan.json").unlink()
    for name in (None, "v2"):
        page = report(street, name=name)
        assert verdicts(page) == ["no verdict"] * 2 and "damaged" in text(page)
        assert "pass" not in text(page, "record") and str(street.parent) not in page.text_content()
    assert "damaged or void for “v2”" in text(report(street, name=WEAK))


def test_a_pass_after_a_fail_of_the_same_system_has_no_tick(tmp_path):
    path, answers = saved(STREET, tmp_path / "a.mm"), [False]
    for name in ("first", "second"):
        peon.run(path, lambda _: answers[-1], name=name, seed=1)
        answers.append(True)
    page = report(path)
    assert "the same system failed in “first”" in text(page) and "✓" not in text(page)


def test_without_a_record_only_evaluated_results_give_verdicts(tmp_path):
    path = saved(STREET, tmp_path / "a.mm")
    assert verdicts(report(path)) == ["not tested"] * 2
    with pytest.raises(peon.InputError, match="no test “v1”"):
        report(path, name="v1")
    sample = peon.load(path).sample(400, seed=1)
    results = sample.columns() | {"passed": [True] * 400}
    assert verdicts(report(path, results=results, sample=sample)) == ["✓ pass"] * 2
    narrowed = report(path, results=results, sample=sample, given="weather=clear")
    assert verdicts(narrowed) == ["! passunder a condition"] * 2
    earlier = peon.evaluate(peon.load(path), results, sample=sample)
    replace_in(path, '"10%"', '"0.1%"')
    with pytest.raises(peon.InputError, match="other requirements"):
        report(path, results=earlier)


def test_the_daemon_reads_the_record_only_beside_the_file_that_it_is_given(street):
    def answer(**keys):
        request = {"type": "report", "file": str(out := street.with_name("menu.html")), "replace": True, **keys}
        pages.report(Model(parse_map(street.read_bytes())), request, lambda _: None)
        return html.fromstring(out.read_text(encoding="utf-8"))

    assert verdicts(answer(map_file=str(street))) == ["✓ pass"] * 2
    assert "could not look for a record" in text(answer())
    with pytest.raises(peon.InputError, match="needs a map"):
        answer(map_file=str(street.with_name("menu.html")))


def test_a_notebook_shows_a_run(tested):
    page = html.fromstring(DisplayFormatter().format(tested[1])[0]["text/html"])
    assert rows(page, "(//table)[1]")[0][:2] == ["<i>all", "✗ fail"]
    assert "weather = <script>" in page.text_content() and page.xpath("//table[contains(@class, 'sensitivity')]//svg")
    assert not page.xpath("//script | //i")


def test_the_hints_of_the_template_are_left_out_and_the_users_lines_stay(tmp_path):
    path = shutil.copyfile(SHARED / "template.mm", tmp_path / "a.mm")
    replace_in(path, "<p>A node with grandchildren", "<p>Counted in May.</p><p>A node with grandchildren")
    assert texts(report(path), "//p[@class='note']") == ["Counted in May."]
    assert "Click a blue node" not in report(path).text_content()


@pytest.mark.parametrize("name", ["shuttle.mm", "weather.mm"])
def test_the_hints_of_the_examples_are_left_out_and_their_caveats_stay(tmp_path, name):
    text = report(shutil.copyfile(SHARED / "examples" / name, tmp_path / name)).text_content()
    assert not [hint for hint in ("Ctrl+S", "Point at a node", "Bars show how", "A blue node is") if hint in text]
    assert "All figures are illustrative" in text
