"""A fault in PEON has an exit status of its own."""

import json
from unittest import mock

import pytest

import peon
from peon.cli.main import main


class Panic(BaseException):
    """As Polars raises it."""


@pytest.mark.parametrize("debug", ["", "1"])
@pytest.mark.parametrize("fault", [ZeroDivisionError, Panic])
def test_it_is_neither_a_verdict_nor_a_wrong_call(monkeypatch, capsys, fault, debug):
    monkeypatch.setenv("PEON_DEBUG", debug)
    monkeypatch.setattr(peon, "load", mock.Mock(side_effect=fault))
    assert main(["query", "any.mm", "wind", "--json"]) == 3
    out, err = capsys.readouterr()
    assert json.loads(out)["error"].startswith(f"PEON itself failed ({fault.__name__}")
    assert ("Traceback" in err) == bool(debug)
