"""No command drops an option that is given twice."""

import pytest

from peon.cli.main import build_parser, main

COMMANDS = build_parser()._subparsers._group_actions[0].choices


@pytest.mark.parametrize("name", COMMANDS)
def test_two_values_are_both_kept_or_refused(name, capsys):
    command = COMMANDS[name]
    needed = [
        word
        for action in command._actions
        if action.required
        for word in (*action.option_strings[:1], next(iter(action.choices or "1")))
    ]
    for action in command._actions:
        if action.option_strings and action.nargs != 0:
            first, second = map(str, list(action.choices or "12")[:2])
            try:
                options = command.parse_args(
                    [*needed, action.option_strings[0], first, action.option_strings[-1], second]
                )
            except SystemExit:
                assert "given twice" in capsys.readouterr().err
            else:
                assert getattr(options, action.dest) == [first, second]


def test_the_same_value_may_be_repeated(capsys):
    assert main(["plan", "--max-failure", "1%", "--max-failure", "0.01"]) == 0
    with pytest.raises(SystemExit, match="2"):
        main(["plan", "--max-failure", "1%", "--confidence", "0.95", "--conf=0.9"])
    assert "--confidence: it is given twice, as 0.95 and as 0.9" in capsys.readouterr().err
