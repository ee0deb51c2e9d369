"""Writes what a run of a system has shown beyond its verdicts: the reasons, the weak spots and the sensitivity.

The sensitivity says how much each figure of the map moves a failure rate, and how far it may be off.
"""

import itertools
from collections.abc import Iterator, Sequence

from peon.display import TextTable
from peon.reports.charts import svg
from peon.reports.markup import Html, aside, bullets, grid, joined, part, tag
from peon.reports.record import changes_since, system_name, when
from peon.reports.style import BLUE, GREY, PALE, VERMILION
from peon.reports.verdicts import recorded_verdicts
from peon.running.result import TestResult
from peon.running.sensitivity import Sensitivity
from peon.wording import percent, quoted

_COLOURS = {"pass": BLUE, "fail": VERMILION, "undecided": "#8a929a"}
_HALF_BAR, _AXIS = 30, 130


def run_chapters(result: TestResult) -> Iterator[tuple[str, str, Html]]:
    """Yield the anchor, title and content of each chapter on a test."""
    yield "test", "Verdicts in detail", _details(result)
    yield "weak-spots", "Weak spots", _weak_spots(result)
    yield "sensitivity", "Sensitivity", sensitivity_chart(result.sensitivity)


def run_summary(result: TestResult) -> Html:
    """Write all that `peon run` prints, with charts, for a notebook."""
    attempts = [
        [one.name, system_name(one), when(one.planned), one.verdict or "not ended", f"{one.cases or 0:,}"]
        for one in result.attempts
    ]
    return joined(
        [
            recorded_verdicts(result, list(changes_since(result))),
            *(joined([tag("h3", title), content]) for _, title, content in run_chapters(result)),
            tag("h3", "Every test of this map, as its last run ended"),
            grid(["test", "system", "planned", "verdict", "cases"], attempts, "figures"),
        ]
    )


def _details(result: TestResult) -> Html:
    """Write each verdict in words, the system's errors, and what the verdicts take on trust."""
    errors = TextTable("Errors", [], [[f"{count:,} ×", quoted(text, 300)] for text, count in result.messages.items()])
    reasons = bullets(joined([tag("b", f"{one.name}. "), one.conclusion]) for one in result.requirements)
    return joined([reasons, part(errors) if errors else "", tag("h4", "Assumptions"), bullets(result.assumptions)])


def _weak_spots(result: TestResult) -> Html:
    """Write the weak spots, the classes that fail unevenly and the suggested cuts, as `peon run` words them."""
    found = joined(part(one) for one in result._weaknesses.parts() if one)
    none = "No search was made: it needs results that fit the map, with enough failures among them."
    return tag("div", found or tag("p", none), class_="spots")


def sensitivity_chart(figures: Sequence[Sensitivity]) -> Html:
    """Draw for each requirement what its figures do to the failure rate, and how far each may be off."""
    if not figures:
        return tag("p", "There is none to show: it needs figures in the map, and results with failures.")
    pieces = [tag("p", "How wrong may the map's figures be? Each is moved alone, while all others keep their guesses.")]
    for name, group in itertools.groupby(figures, key=lambda one: one.requirement):
        own = list(group)
        largest = max(abs(one.effect) for one in own) or 1.0
        rows = [[one.figure, percent(one.value), *_effect(one, largest), one.span(), _span(one)] for one in own]
        header = ["figure", "guess", "a tenth more adds", "", f"stays {own[0].verdict} from", "0 to 100 %"]
        title = tag("h4", f"{name}: {own[0].verdict} at the best guesses")
        pieces.append(tag("div", title, grid(header, rows, "figures sensitivity"), class_="whole"))
    legend = (
        "The first bar is what the failure rate gains or loses if the figure rises by a tenth of itself, or of what it "
        "leaves of 100 % if that is less. It is not clear yet if the failures are too few. The second bar spans the "
        "values at which the verdict stays, and the dot is the guess. Each table's first bars have their own scale."
    )
    return joined([*pieces, aside(legend)])


def _effect(figure: Sensitivity, largest: float) -> list[str]:
    """Write a figure's effect, and draw it to the left or right of 0. An effect within chance is not shown."""
    if not figure.beyond_chance:
        return ["not clear yet", ""]
    words = f"{'−' if figure.effect < 0 else '+'}{percent(abs(figure.effect))}"
    length = _HALF_BAR * abs(figure.effect) / largest
    left = _HALF_BAR - length if figure.effect < 0 else float(_HALF_BAR)
    bar = tag("rect", x=left, y=3, width=length, height=12, fill=GREY)
    return [words, svg(2 * _HALF_BAR, 18, words, bar, tag("path", d=f"M{_HALF_BAR} 0V18", stroke="#1a1a1a"))]


def _span(figure: Sensitivity) -> Html:
    """Draw on an axis from 0 to 100 % the values at which the verdict stays, with a dot for the best guess."""
    left, width = 5 + _AXIS * figure.low, _AXIS * (figure.high - figure.low)
    return svg(
        _AXIS + 10,
        18,
        f"It stays {figure.verdict} from {figure.span()}",
        tag("rect", x=5, y=3, width=_AXIS, height=12, fill=PALE),
        tag("rect", x=left, y=3, width=width, height=12, fill=_COLOURS[figure.verdict]),
        tag("circle", cx=5 + _AXIS * figure.value, cy=9, r=4, fill="#1a1a1a", stroke="#fff"),
    )
