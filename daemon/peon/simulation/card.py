"""Draws a test case of any model as a card: a plain table of its classes and values.

This is the renderer that `peon.simulate` falls back on where none knows the model's domain.
"""

import textwrap

from peon.compiled import Model
from peon.simulation.case import Case
from peon.simulation.drawing import MUTED, Drawing
from peon.wording import counted

_MOST_ROWS = 200


def accepts(model: Model) -> bool:
    """Accept every model, since a card needs no particular node."""
    return True


def draw(case: Case) -> Drawing:
    """Draw a row for each classification of the case, with its path, class and value."""
    all_rows = list(case.rows())
    rows = [(textwrap.wrap(path, 52), textwrap.wrap(text, 44)) for path, text in all_rows[:_MOST_ROWS]]
    heights = [10 + 18 * max(len(path), len(text)) for path, text in rows]
    drawing, y = Drawing(900, 68 + sum(heights)), 58
    drawing.text(24, 38, case.name[:70], 22, font_weight="bold")
    for index, ((path, text), height) in enumerate(zip(rows, heights, strict=True)):
        drawing.box(16, y, 868, height, "white" if index % 2 else "#f1f4f8", rx=4)
        for line, part in enumerate(path):
            drawing.text(24, y + 19 + 18 * line, part, 14, MUTED)
        for line, part in enumerate(text):
            drawing.text(480, y + 19 + 18 * line, part, 14, font_weight="bold")
        y += height
    if len(all_rows) > _MOST_ROWS:
        drawing.notes.append(f"Left out for lack of room: {counted(len(all_rows) - _MOST_ROWS, 'row')}.")
    return drawing
