"""How messages name arguments and write rates."""

import pytest

import peon
from peon.cli.main import main
from peon.wording import argument, percent


def test_only_a_command_names_flags(monkeypatch, capsys):
    def refuse(*_):
        raise peon.InputError(argument("max_failure"))

    monkeypatch.setattr(peon, "load", refuse)
    assert main(["query", "any.mm", "wind"]) == 2
    assert capsys.readouterr().err == "--max-failure\n"
    assert argument("max_failure") == "`max_failure`"


@pytest.mark.parametrize(
    ("rate", "rounded", "exact"),
    [
        (0.01, "1.00 %", "1 %"),
        (0.012345, "1.23 %", "1.2345 %"),
        (1e-8, "0.000001 %", "0.000001 %"),
        (1.2345e-12, "0.000000000123 %", "0.00000000012345 %"),
        (1e-30, "1e-28 %", "1e-28 %"),
    ],
)
def test_a_rate_is_a_plain_percentage(rate, rounded, exact):
    assert (percent(rate), percent(rate, exact=True)) == (rounded, exact)
