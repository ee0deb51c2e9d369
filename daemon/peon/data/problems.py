"""Cells that could not be read, counted and with their rows."""

from dataclasses import asdict, dataclass
from typing import Any

import numpy as np

from peon.arrays import Flags, Integers
from peon.data.cells import Cells
from peon.wording import counted, listed, quoted

_MOST_ROWS = 20
_MOST_EXAMPLES = 5
_KINDS = {
    "unknown-label": ("a label that is no class of {}", "Correct it, or add the class to the map."),
    "out-of-range": ("a number that lies in no class of {}", "Check the unit, or widen the classes in the map."),
    "ambiguous-number": ("a number that lies in several classes of {}", "Write the name of the class."),
    "does-not-occur": ("a label for {}, which by the rest of the row does not occur", "Correct the row."),
    "value-differs": ("a value outside the row's class of {}", "The class is used; correct one of the two."),
}


@dataclass(frozen=True)
class Problem:
    """One kind of fault in one column. `rows` and `examples` hold the first few."""

    column: str
    variable: str
    kind: str
    cases: int
    row_count: int
    rows: tuple[int, ...]
    examples: tuple[str, ...]

    @classmethod
    def of(cls, cells: Cells, variable: str, kind: str, faulty: Flags, counts: Integers) -> "Problem":
        """From the flagged cells."""
        at = np.flatnonzero(faulty)
        texts = cells.series.gather(at).cast(str).str.strip_chars().unique(maintain_order=True).head(_MOST_EXAMPLES)
        rows = tuple(cells.rows[at[:_MOST_ROWS]].tolist())
        return cls(cells.name, variable, kind, int(counts[at].sum()), len(at), rows, tuple(texts.fill_null("")))

    def __add__(self, later: "Problem") -> "Problem":
        rows = (self.rows + later.rows)[:_MOST_ROWS]
        examples = tuple(dict.fromkeys(self.examples + later.examples))[:_MOST_EXAMPLES]
        cases, row_count = self.cases + later.cases, self.row_count + later.row_count
        return Problem(self.column, self.variable, self.kind, cases, row_count, rows, examples)

    def __str__(self) -> str:
        what, mend = _KINDS[self.kind]
        rows = [str(row) for row in self.rows[:8]]
        rows += [f"{self.row_count - len(rows):,} more"] if self.row_count > len(rows) else []
        return (
            f"Column {quoted(self.column)}, row{'s' * (self.row_count > 1)} {listed(rows)} "
            f"({counted(self.cases, 'case')}): {what.format(self.variable)} "
            f"({', '.join(quoted(text, 30) for text in self.examples)}). {mend}"
        )

    def to_json(self) -> dict[str, Any]:
        """With the sentence as `message`."""
        return asdict(self) | {"rows": list(self.rows), "examples": list(self.examples), "message": str(self)}
