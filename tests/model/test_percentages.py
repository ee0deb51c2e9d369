"""Percentages on rules as they are written: their forms, their digest, and the messages about them."""

import pytest

from peon.compiled import Model
from tests.models import compiled, mindmap, model

ARROW = "weather: dry, rain | Marginal Distribution = 80%, 20%\nclothing: bright, dark\nweather -> clothing: "
RULE = "{rain} => {dark}, 70%"


def only_message(outline):
    [found] = compiled(outline).diagnostics
    return found.code, found.message


@pytest.mark.parametrize(
    "label",
    [
        "P(dark | rain) = 70%",
        "rain ⇒ dark,70,0 %",
        "{rain} => {dark}, 60-80%",
        "DEPENDENCIES p(clothing={dark}|not dry)=70% (10-90%)",
    ],
)
def test_forms_with_the_same_guess_have_the_same_digest(label):
    assert model(ARROW + label).digest == model(ARROW + RULE).digest


def test_the_digest_holds_the_figure_and_both_sides():
    labels = [
        RULE,
        "rain => dark, 71%",
        "rain => bright, 70%",
        "rain => dark, 30%",
        "dark => rain, 30%",
        "rain => dark",
    ]
    assert len({model(ARROW + label).digest for label in labels}) == len(labels)


@pytest.mark.parametrize(
    ("label", "sharp"), [("rain => dark, 100%", "rain => dark"), ("rain => dark, 0%", "rain => not dark")]
)
def test_all_and_nothing_are_sharp_rules(label, sharp):
    assert model(ARROW + label).digest == model(ARROW + sharp).digest
    assert 0 in model(ARROW + label).query("weather", "clothing").probabilities[1]


def test_a_class_whose_name_looks_like_a_percentage_keeps_its_meaning():
    start = "land: plain, hill\nslope\n  2\n  2,5%\nland -> slope: "
    assert model(start + "hill => 2,5%").digest == model(start + "hill => {'2,5%'}").digest


def test_the_span_finds_each_percentage_in_the_label_as_typed():
    drawn = mindmap(ARROW + "x")
    label = "  DEPENDENCIES rain ⇒\n dark ,\u00a060\u202f% (50–70 %)\r\nP(dry | bright) = 84%; rain => rain"
    drawn.connectors[0] = type(drawn.connectors[0])(drawn.connectors[0].source, drawn.connectors[0].target, label)
    [dependency] = Model(drawn).check().ontology.variables["clothing"].dependencies
    first, second = dependency.percentages
    assert [dependency.label[slice(*rule.span)] for rule in (first, second)] == ["60\u202f% (50–70 %)", "84%"]
    assert (first.left_words, first.right_words, first.value, first.low, first.high) == ("rain", "dark", 0.6, 0.5, 0.7)


@pytest.mark.parametrize(
    ("typed", "meant"),
    [
        *(
            (typed, RULE)
            for typed in (
                "rain -> dark 70%",
                "70% dark if rain",
                "{rain} => {dark}, 0.7",
                "{rain} => {dark} 70%",
                "rain => dark, 70",
                "{rain} => {dark}; 70%",
                "{rain} => {dark} (70%)",
                "{rain} => {dark}, p=0.7",
                "{rain} => {dark}, 70%, noise=0.3",
                "{rain} => {dark}, noise=0.3, 70%",
                "if rain then dark, 70 percent",
                "in rain, 70% dark",
                "70% of rain is dark",
            )
        ),
        ("P(dark|rain) = 70", "P(dark | rain) = 70%"),
        ("P(dark given rain): 0.7", "P(dark | rain) = 70%"),
        ("rain => dark, between 50 and 70%", "{rain} => {dark}, 50-70%"),
        ("dry => dark, 45%; rain => dark 70%", "dry => dark, 45%; " + RULE),
    ],
)
def test_a_near_miss_is_shown_in_a_form_that_compiles(typed, meant):
    assert f"“{meant}”." in only_message(ARROW + typed)[1]
    assert not model(ARROW + meant).diagnostics


@pytest.mark.parametrize(
    ("label", "code", "words"),
    [
        ("rain => drak, 70%", "unknown-class", "Did you mean dark?"),
        ("rain => lane 2", "unknown-class", "“lane 2” is no class"),
        ("x -> foo + 0.7", "unknown-source", "“foo” is no source"),
        ("rain => dark, 170%", "bad-rule", "more than 100 %"),
        ("P(dark | rain)", "bad-rule", "P(dark | rain) = 70%"),
        (
            "dry => dark, 70%",
            "out-of-reach",
            "clothing gives dark only 50.0 %, and dry has 80.0 %. Choose 37.5 % to 62.5 %.",
        ),
        (
            "dark => rain, 50%",
            "out-of-reach",
            "weather gives rain only 20.0 %, and dark has 50.0 %. Choose 0 % to 40 %.",
        ),
        ("rain => dark, 70%\nweather -> clothing: linear", "out-of-reach", "sharp in “linear”. It can only be 100 %."),
        ("dry => dark, 50%; rain => dark, 70%", "out-of-reach", "choose 45 % for dark given dry, or 50 % for dark"),
        (
            RULE + "\nweather -> clothing: linear, correlation=0",
            "out-of-reach",
            "and “linear, correlation=0” can't hold",
        ),
        ("dry => dark, 40-70%", "range-out-of-reach", "37.5 % to 62.5 %"),
        ("dry and rain => dark, 70%", "no-effect", "no case has dry and rain"),
        ("dry => dark", "rule-broken", "That is 37.5 % of those with dry."),
        ("dark => rain", "rule-broken", "That is 60.0 % of those with dark."),
    ],
)
def test_message(label, code, words):
    found, message = only_message(ARROW + label)
    assert found == code
    assert words in message


def test_a_left_side_without_mass_is_ignored_with_a_warning():
    assert only_message(ARROW.replace("80%, 20%", "1, 0") + RULE)[0] == "no-effect"


def test_a_rescaled_table_is_shown_as_a_rule_that_keeps_its_figure():
    start = "rain: no, yes | Marginal Distribution = 80%, 20%\n"
    start += "dark: no, yes | Marginal Distribution = [1, 1]\nrain -> dark: "
    code, message = only_message(start + "table [[60%, 40%], [30%, 70%]]")
    rule = "rain={yes} => dark={yes}, 70%"
    assert code == "table-rescaled"
    assert f"“{rule}”" in message
    assert model(start + rule).query("rain", "dark").probabilities[1][1] == pytest.approx(0.2 * 0.7)
    assert not model(start + "table [[55%, 45%], [30%, 70%]]").diagnostics
    assert not model(start + "table [[6, 4], [3, 8]]").diagnostics
