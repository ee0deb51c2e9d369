import hashlib
import itertools
import json

import pytest
from lxml import html

import peon
from peon.cli.main import main
from peon.reports.document import report_html
from peon.resources import EXAMPLES
from tests.browser import opened
from tests.models import compiled, mindmap, model, saved

SNOW = """
    season: winter, summer | Marginal Distribution = [1, 3]
    snow: no, yes | Marginal Distribution = [9, 1]
    wind: calm, strong
    season -> snow: {summer} => not {yes}
"""
RESULTS = "season,ok\n" + "winter,1\n" * 80 + "winter,0\n" * 20 + "summer,1\n" * 100


def texts(page, query):
    return [found.text_content() for found in page.xpath(query)]


def rows(page, query):
    return [texts(row, "td") for row in page.xpath(f"{query}/tbody/tr")]


def test_figures_and_words_match_the_closed_form():
    found = model(SNOW)
    page = html.fromstring(report_html(found))
    assert rows(page, "//table[@class='heat']") == [
        ["winter", "60.0 %", "40.0 %", "25.0 %"],
        ["summer", "100 %", "0 %", "75.0 %"],
    ]
    assert texts(page, "//*[@id='dependencies']//li") == ["In summer, snow is not yes in 100 %; otherwise 60 %."]
    track, winter, _, summer = map(float, page.xpath("//*[@id='M1']/../svg/rect/@width"))
    assert (winter / track, summer / track) == (0.25, 0.75)
    assert "equal ones assumed, for 1 of 3 marginals: M3." in page.text_content()
    assert found.digest in page.text_content() and peon.__version__ in page.text_content()
    drawn = found.sample(5, seed=0).columns()
    assert rows(page, "//table[@class='cases']") == [[name, *drawn[name]] for name in ("season", "snow", "wind")]


def test_a_rule_that_cannot_hold_is_not_said_to():
    found = model(SNOW.replace("[9, 1]", "[6, 4]"))
    page = html.fromstring(report_html(found))
    assert "In summer, snow is not yes in 80 %; otherwise 0 %." in page.text_content()
    assert found.diagnostics[0].message in texts(page, "//*[@id='warnings']//td")


def test_notes_are_quoted_without_our_own_results(tmp_path):
    file = saved(SNOW, tmp_path / "a.mm")
    note = '<html><body><p>Counted in 2019 &lt;b&gt; <a href="survey.pdf">here</a></p></body></html>'
    before, found, after = file.read_text().partition('TEXT="snow"')
    after = after.replace(">", f'><richcontent TYPE="NOTE">{note}</richcontent>', 1)
    file.write_text(before + found + after)
    peon.write_annotated(file, tmp_path / "b.mm")
    plain, annotated = (report_html(peon.load(tmp_path / name)) for name in ("a.mm", "b.mm"))
    assert texts(html.fromstring(plain), "//p[@class='note']") == ["Counted in 2019 <b> here\nLink: survey.pdf"]
    assert "PEON results" in (tmp_path / "b.mm").read_text() and annotated == plain


def test_the_command_adds_plan_verdicts_and_conformance(tmp_path, capsys):
    file, results, out = saved(SNOW, tmp_path / "a.mm"), tmp_path / "results.csv", tmp_path / "a.html"
    results.write_text(RESULTS)
    judging = ["--results", results, "--outcome", "ok", "--by", "season", "--max-failure", "5%", "--data", results]
    assert main(list(map(str, ["report", file, "-o", out, "--json", *judging]))) == 0
    assert json.loads(capsys.readouterr().out) == {"file": str(out), "digest": peon.load(file).digest}
    page = html.fromstring(out.read_text(encoding="utf-8"))
    whole, winter, summer = rows(page, "//*[@id='results']/table[1]")
    assert (whole[1], winter[1], winter[4]) == ("5.00 %", "20.0 %", "✗ fail")
    assert (summer[2], summer[4]) == (f"0 % to {100 * (1 - 0.05 ** (1 / 100)):.2f} %", "✓ pass")
    assert hashlib.sha256(results.read_bytes()).hexdigest() in page.text_content()
    assert "each of the 2 groups" in texts(page, "//*[@id='plan']")[0]
    assert "not balanced" in texts(page, "//*[@id='conformance']")[0]


def test_refusals_write_nothing(tmp_path):
    found, results, out = model(SNOW), tmp_path / "results.csv", tmp_path / "a.html"
    results.write_text(RESULTS)
    other = peon.evaluate(model("season: winter, summer"), results, outcome="ok")
    for options, message in [
        ({"results": other}, "of another model"),
        ({"results": other, "max_failure": 0.1}, "judged already"),
        ({"outcome": "ok"}, "no results"),
        ({"by": "season"}, "no failure limit"),
        ({"n": 100}, "sample cases"),
    ]:
        with pytest.raises(peon.InputError, match=message):
            peon.report(found, out, **options)
    with pytest.raises(peon.InputError, match="ends in"):
        peon.report(found, results, data=results)
    with pytest.raises(peon.ModelError):
        peon.report(compiled("a: x, y | Marginal Distribution = [1]"), out)
    assert not out.exists() and results.read_text() == RESULTS
    before = saved(SNOW, out).read_bytes()
    assert main(["report", str(out), "-o", str(out)]) == 2 and out.read_bytes() == before


def test_names_stay_text():
    names = ["<script>", "=1+1", 'a"b,c', "</style><td>&amp;"]
    drawn = mindmap("a: w, x, y, z\nb: no, yes\na -> b: linear")
    drawn.root.text = drawn.root.children[0].text = "</title><script>"
    for node, name in zip(drawn.root.children[0].children, names, strict=True):
        node.text = name
    page = html.fromstring(report_html(peon.Model(drawn)))
    assert not page.xpath("//script")
    assert [row[0] for row in rows(page, "//table[@class='heat']")] == names
    assert set(names) <= set(texts(page, "//svg/text"))


def large():
    lines = [f"v{at}: low, high" for at in range(60)]
    lines += [f"v{at - 1 if at < 20 else 3} -> v{at}: linear, noise=0.5" for at in range(1, 60)]
    lines += [f"{name}: " + ", ".join(f"{name}{at}" for at in range(size)) for name, size in (("r", 450), ("c", 9))]
    lines += ["r -> c: linear, noise=0.5", f"{'long' * 30}: {'W' * 90}, b", f"v0 -> {'long' * 30}: linear"]
    return model("\n".join(lines))


@pytest.mark.parametrize("name", ["railway", "large"])
def test_in_a_browser_all_fits_a_page(name, tmp_path):
    found = large() if name == "large" else peon.load(EXAMPLES / "railway.mm")
    peon.report(found, tmp_path / "a.html")
    # A4 less the margins.
    with opened(tmp_path / "a.html", width=680, height=1000) as page:
        page.emulate_media(media="print")
        assert page.evaluate("document.documentElement.scrollWidth") <= 680
        assert page.evaluate("[...document.querySelectorAll('svg')].every(one => one.clientHeight < 1000)")
        assert page.evaluate("[...document.links].every(link => document.querySelector(link.hash))")
        arrows = [f"{parent} → {path}" for path, one in found.variables.items() for parent in one.parents]
        assert sorted(page.locator(".arrow title").all_text_contents()) == sorted(arrows)
        boxes = page.evaluate("[...document.querySelectorAll('.variable rect')].map(r => r.getBoundingClientRect())")
        for one, other in itertools.combinations(boxes, 2):
            assert abs(one["x"] - other["x"]) >= one["width"] or abs(one["y"] - other["y"]) >= one["height"]
        assert ("400 most frequent of 450 rows" in page.content()) == (name == "large")
        assert name == "large" or page.pdf(format="A4").startswith(b"%PDF")


OUTSIDE_ITS_BOX = """[...document.querySelectorAll('.variable')].flatMap(box => [...box.querySelectorAll('text')]
    .filter(text => text.getBoundingClientRect().width > box.querySelector('rect').getBoundingClientRect().width)
    .map(text => text.textContent))"""


@pytest.mark.parametrize("name", ["railway", "large"])
def test_the_layout_holds_in_any_font(name, tmp_path):
    peon.report(large() if name == "large" else peon.load(EXAMPLES / "railway.mm"), tmp_path / "a.html")
    with opened(tmp_path / "a.html", width=680, height=1000) as page:
        page.emulate_media(media="print")
        for font in ("DejaVu Sans", "DejaVu Serif", "DejaVu Sans Mono"):
            page.add_style_tag(content=f'.peon, .peon * {{ font-family: "{font}" !important }}')
            assert page.evaluate("document.documentElement.scrollWidth") <= 680, font
            assert page.evaluate(OUTSIDE_ITS_BOX) == [], font
        # An older browser does not scale the font, and the reader's may be wider still.
        page.add_style_tag(content=".peon { font-size-adjust: none !important; letter-spacing: 1px }")
        assert page.evaluate("document.documentElement.scrollWidth") <= 680
