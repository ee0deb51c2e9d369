"""The input of an export, which each format's module is given, and the result of an export or import."""

from dataclasses import asdict, dataclass, field
from pathlib import Path
from typing import Any

from peon.compiled import Model
from peon.sampling.sample import Sample


@dataclass(eq=False)
class ExportJob:
    """What to export, and where to. The format's `write` adds to `notes` and `names` as it goes."""

    model: Model
    out: Path
    sample: Sample | None = None
    """The test cases to write, if the format holds cases."""
    scenario: str | None = None
    notes: list[str] = field(default_factory=list)
    """What the user must know, such as what the format cannot hold."""
    names: list[tuple[str, str, str, str]] = field(default_factory=list)
    """The name table, if any name had to change: variable, its written name, class, its written name."""


@dataclass(frozen=True)
class Exchange:
    """A record of what `export` or `import_map` wrote.

    Attributes:
        format: The name of the other tool's format, such as "XMLBIF".
        files: The file that was asked for, followed by its table of changed names if it has one.
        digest: The fingerprint of the model, or None for an imported map that still has errors.
        notes: What the user must know, such as what the format cannot hold.
        seed: The seed with which the cases were drawn, or None if the file holds no cases.
    """

    format: str
    files: tuple[str, ...]
    digest: str | None
    notes: tuple[str, ...] = ()
    seed: int | None = None

    def to_json(self) -> dict[str, Any]:
        """Convert the result to plain data.

        Returns:
            The dictionary that `peon export --json` and `peon import --json` print.
        """
        return asdict(self)

    def __str__(self) -> str:
        seed = "" if self.seed is None else f", seed {self.seed}"
        tables = [f"The format forbids some names. {file} lists what they became." for file in self.files[1:]]
        return "\n".join([f"Wrote {self.files[0]} ({self.format}{seed}).", *tables, *self.notes])
