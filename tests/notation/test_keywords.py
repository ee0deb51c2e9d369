"""Tests recognising attribute names, and reading the attributes that shape a model."""

import pytest
from hypothesis import given
from hypothesis import strategies as st

from peon.notation import keywords
from peon.notation.text import matches, protected, split, unquoted
from tests.notation.helpers import refusal, seeded


def test_keywords_ignore_case_spaces_and_underscores():
    assert keywords.keyword("marginal_distribution\u00a0") == keywords.MARGINAL
    assert keywords.keyword("source") is None
    assert keywords.read_kind("Branch") == "branch"
    assert "Did you mean comment?" in refusal(keywords.read_kind, "coment")


def test_near_misses_leave_the_users_own_attributes_alone():
    typos = ["Marginal Distrbution", "marginal", "Wieght", "Values"]
    assert [keywords.near_miss(name) for name in typos] == [keywords.MARGINAL, keywords.MARGINAL, "Weight", "Value"]
    assert not any(map(keywords.near_miss, ["Height", "Country", "source", "PEON probability", ""]))


def test_leaves_that_are_attributes():
    assert keywords.keyword_leaf("count = [3, 7]") == ("COUNT", "[3, 7]")
    assert keywords.keyword_leaf("Marginal Distribution=normal(mean=0, sd=1)")[1] == "normal(mean=0, sd=1)"
    assert not any(map(keywords.keyword_leaf, ["count", "Weight = 3", "v = 5"]))


def test_counts_and_selections():
    counts = {"0": (0, 1), "3": (3, 4), "[3]": (3, 4), "[3, 7]": (3, 8), "3..7": (3, 8), "[0;2]": (0, 3)}
    assert [keywords.read_count(text) for text in counts] == [range(*ends) for ends in counts.values()]
    sizes = {"XOR": (1, 2), "xor (20)": (20, 21), "XOR(0..3)": (0, 4)}
    assert [keywords.read_selection(text) for text in sizes] == [range(*ends) for ends in sizes.values()]
    assert refusal(keywords.read_count, "1000000").startswith("limit")


@pytest.mark.parametrize("text", ["", "-1", "3.7", "3,7", "7..3", "[3, 7)", "many"])
def test_bad_counts_and_selections(text):
    assert refusal(keywords.read_count, text).startswith("bad-count")
    assert refusal(keywords.read_selection, f"XOR({text})").startswith("bad-selection")


def test_an_exact_name_rules_out_lenient_ones():
    names = ["Light rain", "light_rain", "Bo\u0308e", "5–10"]
    assert [matches(typed, names) for typed in ("light_rain", "LIGHTRAIN", "böe", "5-10", "fog")] == [
        [1],
        [0, 1],
        [2],
        [3],
        [],
    ]


@seeded
@given(st.lists(st.text("ab'\",{} =>", min_size=1), min_size=1, max_size=4))
def test_quotes_protect_any_name(names):
    assert [unquoted(part) for part in split(", ".join(map(protected, names)), ",")] == names
