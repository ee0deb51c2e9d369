"""Tests reading shares by name, the rest, and ranges."""

import itertools

import pytest
from hypothesis import given
from hypothesis import strategies as st

from peon.notation.keywords import read_count
from peon.notation.marginals import read_marginal
from peon.notation.named_lists import named_list
from peon.notation.shares import read_share
from peon.notation.text import key, name_of
from tests.models import model
from tests.notation.helpers import refusal, seeded

LIGHT = ("day", "dawn", "night")


@pytest.mark.parametrize(
    ("text", "names", "numbers"),
    [
        ("night 24%, dawn 8%, day rest", LIGHT, (0.68, 0.08, 0.24)),
        ("[Night: 24 %, dawn=8%, {day} = REST]", LIGHT, (0.68, 0.08, 0.24)),
        ("night 24,5%; dawn 7–9 %; day rest", LIGHT, (0.675, 0.08, 0.245)),
        ("night 3, day 6, dawn 1", LIGHT, (6, 1, 3)),
        ("rest, 1/3, rest", LIGHT, (1 / 3, 1 / 3, 1 / 3)),
        ("70%, rest, 30%", LIGHT, (0.7, 0, 0.3)),
        ("2% (1-4%), rest, 2% (1-4%)", LIGHT, (0.02, 0.96, 0.02)),
        ("zone 30 20%, zone rest, zone 50 10 to 30%", ("zone", "zone 30", "zone 50"), (0.6, 0.2, 0.2)),
        ("2 10%, 0 rest, 1 20-40%", ("0", "1", "2"), (0.6, 0.3, 0.1)),
        ("rest 20%, work rest", ("work", "rest"), (0.8, 0.2)),
        ("rain (light) 5%, normal 2% (1-4%), 'a, b' rest", ("rain (light)", "normal", "a, b"), (0.05, 0.02, 0.93)),
        ("day rest", ("day",), (1,)),
    ],
)
def test_lists(text, names, numbers):
    assert read_marginal(text, names).numbers == pytest.approx(numbers, rel=1e-14, abs=0)


@pytest.mark.parametrize("text", ["2-5%", "2%-5%", "2..5 %", "2 to 5 %", "2,0 — 5,0 %", "0.02-0.05", "3,5% (2–5 %)"])
def test_ranges(text):
    share = read_share(text)
    assert (share.value, share.low, share.high) == (0.035, 0.02, 0.05)


@pytest.mark.parametrize("text", ["0-5", "0 – 5", "0 to 5", "[0-5]"])
def test_counts(text):
    assert read_count(text) == range(6)


@pytest.mark.parametrize(
    ("text", "said"),
    [
        ("night 24%, day 76%", "leaves out dawn. Give each a share, as in “dawn rest”"),
        ("night 24%, night 8%, day rest", "night is named twice"),
        ("nigth 24%, dawn 8%, day rest", "Did you mean night?"),
        ("24% night, 8% dawn, rest day", "“night 24%”"),
        ("night24%, dawn 8%, day rest", "“night 24%”"),
        ("night (24%), dawn (8%), day (rest)", "“night 24%”"),
        ("night 24 percent, dawn 8%, day rest", "“night 24%”"),
        ("night 24%, dawn 8%, day remainder", "“day rest”"),
        ("night 24%, dawn 8%, day", "“day rest”"),
        ("night 24%, dawn between 2 and 5%, day rest", "“dawn 2-5%”"),
        ("night 24,5%, dawn 8%, day rest", "semicolons"),
        ("night 24, dawn 8, day rest", "“24%”"),
        ("rest, 2-5, 10%", "“2-5%”"),
        ("rest, 5-2%, 10%", "“2-5%”"),
        ("rest, 3 ± 1%, 10%", "“3% (2-4%)”"),
        ("rest, 2% [1-4%], 10%", "“2% (1-4%)”"),
        ("rest, <5%, 10%", "“0-5%”"),
        ("others, 5%, 10%", "“rest”"),
        ("rest, 5% (1-4%), 10%", "outside its range"),
        ("70%, 2-5%, 26%", "Write rest in place of one, such as “70%”"),
        ("rest, 40-60%, 30-50%", "110 % at the upper ends"),
        ("rest, 60%, 50%", "110 %, so rest would be negative"),
    ],
)
def test_refusals_show_the_right_form(text, said):
    assert said in refusal(read_marginal, text, LIGHT)


def test_an_entry_with_two_readings_is_refused():
    said = refusal(read_marginal, "zone 30 -40%, zone 30 rest", ("zone", "zone 30"))
    assert "can mean" in said


@seeded
@given(st.lists(st.text("ab1 ,;:=-%'\"’(){}[].to", min_size=1).map(name_of).filter(key), min_size=1, unique_by=key))
def test_any_names_are_read_as_they_were_written(names):
    text = named_list((name, str(number)) for number, name in enumerate(names, 1))
    assert read_marginal(text, names).numbers == tuple(range(1, len(names) + 1))


def test_the_order_of_the_classes_changes_no_probability():
    for order in itertools.permutations(LIGHT):
        light = f"light: {', '.join(order)} | Marginal Distribution = night 24%, dawn 8%, day rest"
        found = model(f"{light}\nsky: clear, fog | Marginal Distribution = 9, 1\nlight -> sky: fog => dawn, 60%")
        joint = dict(zip(order, found.query("light", "sky").probabilities[:, 1], strict=True))
        assert joint == pytest.approx({"dawn": 0.06, "day": 0.04 * 68 / 92, "night": 0.04 * 24 / 92}, abs=1e-9)


def test_the_digest_holds_the_guesses_and_not_the_ranges():
    texts = ["96.5%, 3.5%", "rest, 2-5%", "fog 3.5% (1-9%), clear rest", "rest, 3% (2-5%)"]
    *same, other = (model(f"sky: clear, fog | Marginal Distribution = {text}").digest for text in texts)
    assert set(same) == {same[0]} != {other}
