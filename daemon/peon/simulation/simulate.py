"""Provides `peon.simulate`, which draws test cases as an SVG file, a PNG file or an HTML gallery.

A renderer is the code that draws one case. The card renderer, a plain table of the case, suits every model.
"""

import os
from dataclasses import asdict, dataclass
from pathlib import Path
from typing import Any

from peon.compiled import Model
from peon.errors import InputError, LimitError
from peon.mindmap.files import write_atomically
from peon.network.conditions import Given
from peon.sampling.sample import Sample
from peon.simulation import card
from peon.simulation.case import Case, Lacking, cases_of
from peon.simulation.drawing import Drawing
from peon.simulation.gallery import gallery
from peon.simulation.renderers import Choice, Renderer, choose, failure
from peon.wording import argument, counted, listed

MOST_CASES = 500
_GALLERY_CASES = 12
_PNG_SCALE = 1.5  # pixels of the file for each pixel of the drawing


@dataclass(frozen=True)
class Simulation:
    """A record of what `simulate` wrote.

    Attributes:
        file: The path of the file.
        renderer: The name of the renderer that drew the cases.
        cases: How many cases were drawn.
        seed: The seed that gives these cases again.
        start: The number of the first case.
        condition: The conditions that all cases meet.
        digest: The hash that identifies the model.
        notes: What was left out of the pictures, and why.
    """

    file: str
    renderer: str
    cases: int
    seed: int
    start: int
    condition: tuple[str, ...]
    digest: str
    notes: tuple[str, ...]

    def to_json(self) -> dict[str, Any]:
        """Give the record as `peon simulate --json` prints it.

        Returns:
            A dictionary of the attributes.
        """
        return asdict(self)

    def __str__(self) -> str:
        cases = f"{counted(self.cases, 'case')} from number {self.start}{_given(self.condition)}"
        return "\n".join([f"Wrote {self.file} ({self.renderer}): {cases}; seed {self.seed}", *self.notes])


def simulate(
    model: Model,
    out: str | os.PathLike[str],
    *,
    n: int | None = None,
    seed: int | None = None,
    start: int = 0,
    given: Given = (),
    renderer: Choice = None,
) -> Simulation:
    """Draw pictures of the test cases that `model.sample` gives for the same arguments.

    Args:
        model: The model, from `peon.load`.
        out: The file to write. Its ending chooses the format: .svg or .png for one case, or .html for a gallery.
        n: How many cases to draw. A gallery has 12 unless told, and at most 500.
        seed: The seed of the cases. Without one, a seed is chosen and returned.
        start: The number of the first case, counted from 0.
        given: A condition that all cases meet, such as "wind=calm".
        renderer: What draws a case: "railway", "card", an installed renderer's name, a .py file, or an object with
            `draw(case)`. By default, the first that accepts the model. See `peon.rendering`.

    Returns:
        A record of what was written, with notes on what the pictures leave out.

    Raises:
        ModelError: The model has errors.
        ImpossibleCondition: No case meets `given`.
        InputError: An argument is invalid, the renderer fails, or it refuses the one case of an SVG or PNG file.
        LimitError: The gallery would hold more than 500 cases.

    Example:
        >>> simulation = peon.simulate(peon.load("weather.mm"), "cases.html", n=3, seed=1)
        >>> simulation.renderer, simulation.cases
        ('card', 3)
    """
    ending = Path(out).suffix.lower()
    is_gallery = ending in (".html", ".htm")
    if not is_gallery and ending not in (".svg", ".png"):
        raise InputError(f"I can't write {os.fspath(out)}: the ending chooses the format. Use .html, .svg or .png.")
    if n is None:
        n = _GALLERY_CASES if is_gallery else 1
    sample = model.sample(n, seed=seed, start=start, given=given)
    if not sample:
        raise InputError("With 0 cases there is nothing to draw. Ask for 1 or more.")
    if len(sample) > 1 and not is_gallery:
        raise InputError(
            f"A {ending} file holds one case. Choose it with {argument('start')}, or write an .html gallery."
        )
    if len(sample) > MOST_CASES:
        raise LimitError(f"A gallery holds at most {MOST_CASES} cases. Write several, with {argument('start')}.")
    name, chosen = choose(model, renderer)
    drawn = [(number, case, _draw(name, chosen, number, case, is_gallery)) for number, case in cases_of(model, sample)]
    svgs = [_svg(drawing, model, sample, number) for number, _, drawing in drawn]
    if is_gallery:
        summary = f"{counted(len(sample), 'test case')}{_given(sample.condition)} · seed {sample.seed}"
        slides = [(number, case, svg) for (number, case, _), svg in zip(drawn, svgs, strict=True)]
        data = gallery(model.name, summary, slides).encode()
    else:
        data = svgs[0].encode() if ending == ".svg" else _png(svgs[0], round(_PNG_SCALE * drawn[0][2].width))
    write_atomically(out, data)
    notes = tuple(dict.fromkeys(note for _, _, drawing in drawn for note in drawing.notes))
    return Simulation(
        os.fspath(out), name, len(sample), sample.seed, sample.start, sample.condition, sample.digest, notes
    )


def has_renderer(model: Model) -> bool:
    """Tell whether the model has no errors, and a renderer other than the plain card accepts it."""
    return model.ok and choose(model)[0] != "card"


def picture(model: Model, *, seed: int = 0, case: int = 0, given: Given = (), width: int = 720) -> bytes:
    """Return the PNG of the case with the number `case`, `width` pixels wide."""
    sample = model.sample(1, seed=seed, start=case, given=given)
    [(number, drawn_case)] = cases_of(model, sample)
    return _png(_svg(_draw(*choose(model), number, drawn_case, False), model, sample, number), width)


def _draw(name: str, renderer: Renderer, number: int, case: Case, or_card: bool) -> Drawing:
    """Have the renderer draw one case. With `or_card`, a case that it refuses becomes a card rather than an error.

    A gallery needs that, since dropping such cases would bias what it shows.
    """
    try:
        drawing = renderer.draw(case)
    except Lacking as lack:
        if not or_card:
            mend = f"Mend the map, or use {argument('renderer', 'card')}."
            raise InputError(f"I can't draw case {number}: {lack}. {mend}") from None
        drawing = card.draw(case)
        drawing.notes.append(f"Shown as a card, because {lack}.")
    except Exception as error:
        raise failure(name, error) from error
    if not isinstance(drawing, Drawing):
        raise failure(name, TypeError("draw(case) must return a Drawing"))
    return drawing


def _given(condition: tuple[str, ...]) -> str:
    """Write the conditions as a clause to append, or "" if there are none."""
    return f", given {listed(condition, most=len(condition))}" if condition else ""


def _svg(drawing: Drawing, model: Model, sample: Sample, number: int) -> str:
    """Return a drawing as SVG, with a footer that says how to get this case again."""
    footer = f"Case {number}{_given(sample.condition)} · seed {sample.seed} · model {sample.digest}"
    return drawing.svg(f"{model.name}, case {number}", [footer])


def _png(svg: str, width: int) -> bytes:
    import resvg_py

    return bytes(resvg_py.svg_to_bytes(svg_string=svg, width=width))
