"""A message names a flag for the length of a command, and an argument again afterwards."""

import peon
from peon.cli.main import main
from peon.wording import argument


def test_only_a_command_names_flags(monkeypatch, capsys):
    def refuse(*_):
        raise peon.InputError(argument("max_failure"))

    monkeypatch.setattr(peon, "load", refuse)
    assert main(["query", "any.mm", "wind"]) == 2
    assert capsys.readouterr().err == "--max-failure\n"
    assert argument("max_failure") == "`max_failure`"
