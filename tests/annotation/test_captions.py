"""The short lines that sum up problems and weak spots."""

import pytest

from peon.annotation import marks, verdicts
from peon.annotation.annotations import annotate
from peon.compiled import Model
from peon.mindmap.reader import parse_map
from peon.mindmap.writer import write_map
from tests.models import mindmap


def test_an_empty_node_is_named_and_namesakes_each_count():
    xml = write_map(mindmap("blank\na: x, twin\nb: x, twin\nc: x, twin")).decode()
    model = Model(parse_map(xml.replace('"blank"', '""').replace('"twin"', '"x"')))
    assert len(model.diagnostics) == 4
    assert "See an empty node, x and 2 more" in annotate(model).nodes[model.mindmap.root.id]["details"]


@pytest.mark.parametrize(
    ("classes", "words"),
    [(["fog"], "fog"), (["partial", "heavy"], "partial and heavy"), (["fog", "rain", "snow"], "fog and 2 more")],
)
def test_the_classes_of_weak_spots_are_summed_up_in_words(classes, words):
    assert verdicts._summed_up(marks.WEAK_SPOT, classes) == f"fails more often: {words}"
