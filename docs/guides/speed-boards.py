"""Makes the tables and pictures of speed-boards.md: python docs/guides/speed-boards.py FOLDER.

It takes about three minutes. The network's answers are kept in the folder, and a second run uses them.
"""

import itertools
import runpy
import sys
from pathlib import Path

import numpy as np
import polars as pl
from PIL import Image, ImageDraw, ImageFont
from scipy.stats import binomtest

import peon

DOCS = Path(__file__).resolve().parents[1]
MAP = DOCS.parent / "shared" / "examples" / "speed_boards.mm"
EXAMPLE = runpy.run_path(str(MAP.with_suffix(".py")))
CASES, REPEATS, SEED = 8000, 20, 2
WRONG = ~pl.col("correct")
REQUIREMENTS = {
    "All boards": (pl.lit(True), WRONG),
    "Near boards": (pl.col("distance") == "near", WRONG),
    "At night": (pl.col("light") == "night", WRONG),
    "Never too fast": (pl.lit(True), pl.col("too_fast")),
}
PICTURES = {
    "read": ~WRONG,
    "far-night": WRONG & (pl.col("distance") == "far") & (pl.col("light") == "night"),
    "fog": WRONG & pl.col("visibility").is_in(["fog", "dense fog"]),
    "too-fast": pl.col("too_fast"),
}


def possible_cases(model: peon.Model) -> pl.DataFrame:
    """List every abstract case that can occur."""
    joint = model.query(*model.variables)
    labels = (np.array(names)[at] for names, at in zip(joint.classes, np.nonzero(joint.probabilities), strict=True))
    return pl.DataFrame(dict(zip(joint.variables, labels, strict=True)))


def all_pairs(cases: pl.DataFrame) -> pl.DataFrame:
    """Choose cases greedily, until each pair of classes that can occur does."""
    pairs = [
        cases.select(pl.struct(pair).rank("dense")).to_numpy() for pair in itertools.combinations(cases.columns, 2)
    ]
    numbers, chosen = np.hstack(pairs), []
    lacking = np.ones(numbers.shape, dtype=bool)
    while lacking.any():
        chosen.append(int(lacking.sum(axis=1).argmax()))
        lacking &= numbers != numbers[chosen[-1]]
    return cases[chosen]


def answers(samples: list[peon.Sample], file: Path) -> pl.DataFrame:
    """Return the samples' cases with the network's answers, from the file if it is there."""
    if not file.exists():
        cases = (case for sample in samples for case in sample.records())
        pl.DataFrame([case | EXAMPLE["read"](case) for case in cases]).write_parquet(file)
    return pl.read_parquet(file)


def rate(results: pl.DataFrame, part: pl.Expr, failed: pl.Expr) -> str:
    """Write the share of failures in a part of the results, with its two-sided 95 % Clopper-Pearson interval."""
    inside = results.filter(part)
    failures = len(inside.filter(failed))
    low, high = binomtest(failures, len(inside)).proportion_ci()
    share = failures / len(inside)
    return f"{100 * share:.2f} % ({100 * low:.2f}–{100 * high:.2f}); {failures} of {len(inside):,}"


def sheet(results: pl.DataFrame) -> Image.Image:
    """Set the pictures of some results side by side, each with its case and what was read."""
    image, font = Image.new("L", (140 * len(results), 140), 255), ImageFont.load_default(11)
    for place, case in enumerate(results.iter_rows(named=True)):
        board = Image.fromarray(EXAMPLE["picture"](case)).resize((132, 88), Image.Resampling.NEAREST)
        image.paste(board, (140 * place + 4, 2))
        text = f'"{case["text"]}"' if case["text"].isascii() else "a symbol"
        caption = (
            f"{case['speed:value']}, read as {text if case['text'] else 'nothing'}\n"
            f"{case['distance:value']:.0f} m, {case['light']}\n{case['visibility']}, {case['paint']} paint"
        )
        ImageDraw.Draw(image).text((140 * place + 4, 93), caption, fill=0, font=font)
    return image


def main(folder: Path) -> None:
    """Print the figures, and write the pictures to docs/images."""
    folder.mkdir(parents=True, exist_ok=True)
    model = peon.load(MAP)
    large = answers([model.sample(CASES, seed=SEED)], folder / "large.parquet")
    everything = possible_cases(model)
    suite = all_pairs(everything)
    repeated = [
        model.sample(REPEATS, seed=SEED, start=CASES + REPEATS * place, given=classes)
        for place, classes in enumerate(suite.iter_rows(named=True))
    ]
    paired = answers(repeated, folder / "all-pairs.parquet")
    print(f"The suite has {len(suite)} of the {len(everything):,} possible cases.")
    for name, counted in REQUIREMENTS.items():
        rates = (rate(results, *counted) for results in (large, paired.gather_every(REPEATS), paired))
        print(f"| {name} | {' | '.join(rates)} |")
    for name, shown in PICTURES.items():
        sheet(large.filter(shown).head(6)).save(DOCS / "images" / f"boards-{name}.png", optimize=True)


if __name__ == "__main__":
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    main(Path(sys.argv[1]))
