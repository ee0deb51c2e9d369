"""Other people's tables give their right result."""

import json
from pathlib import Path

from peon.cli.main import main

HERE = Path(__file__).parent


def test_a_json_list_of_records_is_a_table(monkeypatch, capsys):
    monkeypatch.chdir(HERE / "json-records")
    main(["evaluate", "m.mm", "results.json", "--outcome", "passed", "--json"])
    result = json.loads(capsys.readouterr().out)
    assert (result["cases"], result["failures"]) == (4, 1)


def test_scores_are_not_predicted_classes(monkeypatch, capsys):
    monkeypatch.chdir(HERE / "scores-as-predictions")
    status = main(
        ["evaluate", "m.mm", "results.csv", "--truth", "truth", "--predicted", "score", "--max-failure", "0.1"]
    )
    printed = capsys.readouterr()
    assert status == 2 and "holds scores, not classes" in printed.err and not printed.out
