"""Whatever is typed gives a value or a Fault, never another exception."""

import math
import random

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from peon.notation.faults import Fault
from peon.notation.keywords import read_count, read_kind, read_selection
from peon.notation.labels import Expression, read_label
from peon.notation.marginals import Weights, read_marginal
from peon.notation.shares import read_share
from peon.notation.values import read_value
from tests.notation.helpers import seeded

SOUND = [
    *("[1, 3/4, 2e1]", "10%; 0,9", "weibull(shape=2, scale=6)", "binomial(4, 0.5)", "XOR(0..3)", "3..inf m"),
    *("(-inf, 24] or [0 h, 6 h]", "{a, b} and c=d => not 'e', noise=0.3", "table(a, b) [[0.9, 0.1], [1, 0]]"),
    *("cost: abs(x - y)^3, beta=2", "x -> max(value(a), 2) % 3 >= -1", "polynomial(0.2)"),
    *("a 2% (1-4%), b rest", "b: 2,5 to 5 %; 'a' = rest"),
]
SLIPS = [*"[](){},;.'\"=-+/^%!:0 \n\x00ı²٣∞−", "", "", "", "..", "=>", "e999", "inf", " or ", " and ", "not "]


def read_named(text):
    return read_marginal(text, ("a", "b"))


def check(text):
    for read in (read_count, read_kind, read_selection, read_share, read_marginal, read_named, read_value, read_label):
        try:
            found = read(text)
        except Fault as fault:
            assert fault.message.endswith((".", "?")), text
            continue
        if isinstance(found, Weights):
            assert 0 < sum(found.numbers) < math.inf, text
        elif isinstance(found, tuple):
            assert not any(math.isnan(piece.low) or math.isnan(piece.high) for piece in found), text
        elif isinstance(getattr(found, "relation", None), Expression):
            assert found.relation.formula.evaluate(lambda _: np.arange(3.0)).shape in ((), (3,)), text


@seeded
@given(st.text(max_size=30))
def test_any_text(text):
    check(text)


@pytest.mark.parametrize("sound", SOUND)
def test_slips_of_the_hand(sound):
    generator = random.Random(sound)
    for _ in range(200):
        text = sound
        for _ in range(generator.randint(1, 3)):
            at = generator.randint(0, len(text))
            text = text[:at] + generator.choice(SLIPS) + text[at + generator.randint(0, 2) :]
        check(text)
