"""What fuzzing has found, and what it starts from. Needs no atheris."""

from pathlib import Path

import pytest

from tests.fuzz.targets import TARGETS, outcome, seeds

FOUND = sorted(Path(__file__).parent.glob("found/*/*"))


@pytest.mark.parametrize("path", FOUND, ids=lambda path: f"{path.parent.name}/{path.name}")
def test_a_finding_stays_mended(path):
    message = outcome(path.parent.name, path.read_bytes())
    assert message is None or message.endswith((".", "?"))


@pytest.mark.parametrize("name", TARGETS)
def test_the_fuzzer_starts_from_sound_input(name):
    assert outcome(name, seeds(name)[0]) is None
