"""What a format's module is given, and what the caller gets back."""

from dataclasses import asdict, dataclass, field
from pathlib import Path
from typing import Any

from peon.compiled import Model
from peon.sampling.sample import Sample


@dataclass(eq=False)
class ExportJob:
    """One export. The format's `write` adds to `notes` and `names`."""

    model: Model
    out: Path
    sample: Sample | None = None
    """For a format that holds cases."""
    scenario: str | None = None
    notes: list[str] = field(default_factory=list)
    """What the user must know, such as what the format cannot hold."""
    names: list[tuple[str, str, str, str]] = field(default_factory=list)
    """The name table, if any name had to change: variable, its written name, class, its written name."""


@dataclass(frozen=True)
class Exchange:
    """What `export` or `import_map` wrote."""

    format: str
    files: tuple[str, ...]
    """The file asked for, and then its name table if it has one."""
    digest: str | None
    """None for an imported map that still has errors."""
    notes: tuple[str, ...] = ()
    seed: int | None = None
    """For a file that holds cases."""

    def to_json(self) -> dict[str, Any]:
        """As `--json` prints it."""
        return asdict(self)

    def __str__(self) -> str:
        seed = "" if self.seed is None else f", seed {self.seed}"
        tables = [f"The format forbids some names. {file} lists what they became." for file in self.files[1:]]
        return "\n".join([f"Wrote {self.files[0]} ({self.format}{seed}).", *tables, *self.notes])
