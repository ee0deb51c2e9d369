"""Cases as SVG, PNG or a gallery."""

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
from peon.wording import counted, listed

MOST_CASES = 500


@dataclass(frozen=True)
class Simulation:
    """What `simulate` wrote."""

    file: str
    renderer: str
    cases: int
    seed: int
    start: int
    condition: tuple[str, ...]
    digest: str
    notes: tuple[str, ...]
    """What was left out of the pictures, and why."""

    def to_json(self) -> dict[str, Any]:
        """As `--json` prints it."""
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
    """Draw the cases that `model.sample` gives: one as .svg or .png, or `n` (12 unless told) as an .html gallery."""
    ending = Path(out).suffix.lower()
    many = ending in (".html", ".htm")
    if not many and ending not in (".svg", ".png"):
        raise InputError(f"I can't write {os.fspath(out)}: the ending chooses the format. Use .html, .svg or .png.")
    sample = model.sample((12 if many else 1) if n is None else n, seed=seed, start=start, given=given)
    if not sample:
        raise InputError("With 0 cases there is nothing to draw. Ask for 1 or more.")
    if len(sample) > 1 and not many:
        raise InputError(f"A {ending} file holds one case. Choose it with --start, or write an .html gallery.")
    if len(sample) > MOST_CASES:
        raise LimitError(f"A gallery holds at most {MOST_CASES} cases. Write several, with --start.")
    name, chosen = choose(model, renderer)
    drawn = [(number, case, _draw(name, chosen, number, case, many)) for number, case in cases_of(model, sample)]
    svgs = [_svg(drawing, model, sample, number) for number, _, drawing in drawn]
    if many:
        summary = f"{counted(len(sample), 'test case')}{_given(sample.condition)} · seed {sample.seed}"
        slides = [(number, case, svg) for (number, case, _), svg in zip(drawn, svgs, strict=True)]
        data = gallery(model.name, summary, slides).encode()
    else:
        data = svgs[0].encode() if ending == ".svg" else _png(svgs[0], round(1.5 * drawn[0][2].width))
    write_atomically(out, data)
    notes = tuple(dict.fromkeys(note for _, _, drawing in drawn for note in drawing.notes))
    return Simulation(
        os.fspath(out), name, len(sample), sample.seed, sample.start, sample.condition, sample.digest, notes
    )


def has_renderer(model: Model) -> bool:
    """Whether the model gets more than plain cards."""
    return model.ok and choose(model)[0] != "card"


def picture(model: Model, *, seed: int = 0, case: int = 0, given: Given = (), width: int = 720) -> bytes:
    """One case as PNG."""
    sample = model.sample(1, seed=seed, start=case, given=given)
    [(number, found)] = cases_of(model, sample)
    return _png(_svg(_draw(*choose(model), number, found, False), model, sample, number), width)


def _draw(name: str, renderer: Renderer, number: int, case: Case, or_card: bool) -> Drawing:
    """A gallery keeps a refused case as a card, since dropping it would bias what the gallery shows."""
    try:
        drawing = renderer.draw(case)
    except Lacking as lack:
        if not or_card:
            raise InputError(f"I can't draw case {number}: {lack}. Mend the map, or use --renderer card.") from None
        drawing = card.draw(case)
        drawing.notes.append(f"Shown as a card, because {lack}.")
    except Exception as error:
        raise failure(name, error) from error
    if not isinstance(drawing, Drawing):
        raise failure(name, TypeError("draw(case) must return a Drawing"))
    return drawing


def _given(condition: tuple[str, ...]) -> str:
    return f", given {listed(condition, most=len(condition))}" if condition else ""


def _svg(drawing: Drawing, model: Model, sample: Sample, number: int) -> str:
    footer = f"Case {number}{_given(sample.condition)} · seed {sample.seed} · model {sample.digest}"
    return drawing.svg(f"{model.name}, case {number}", [footer])


def _png(svg: str, width: int) -> bytes:
    import resvg_py

    return bytes(resvg_py.svg_to_bytes(svg_string=svg, width=width))
