"""This module describes the cells of the user's data that could not be read as classes of the model.

Such cells do not stop the reading. They are counted by column and kind of fault, and reported with their first rows.
"""

from dataclasses import asdict, dataclass
from typing import Any

import numpy as np

from peon.arrays import Flags, Integers
from peon.data.cells import Cells
from peon.wording import counted, listed, quoted

_MOST_ROWS = 20
_MOST_ROWS_IN_MESSAGE = 8
_MOST_EXAMPLES = 5
_KINDS = {
    "unknown-label": ("a label that is no class of {}", "Correct it, or add the class to the map."),
    "out-of-range": ("a number that lies in no class of {}", "Check the unit, or widen the classes in the map."),
    "ambiguous-number": ("a number that lies in several classes of {}", "Write the name of the class."),
    "unknown-unit": ("a unit that is ambiguous, or does not convert into that of {}", "Write another unit."),
    "missing-code": (
        "a usual code for a missing value, which I took as missing for {}",
        "If it is a real value, give its class two ends in the map.",
    ),
    "possible-code": (
        "a number that may be a code for a missing value, but that I took as a real value of {}",
        "If it is a code, name it as missing.",
    ),
    "does-not-occur": ("a label for {}, which by the rest of the row does not occur", "Correct the row."),
    "value-differs": ("a value outside the row's class of {}", "The class is used; correct one of the two."),
}


@dataclass(frozen=True)
class Problem:
    """One kind of fault in one column of the data.

    Attributes:
        column: The name of the column.
        variable: The path of the variable that the column holds.
        kind: The kind of fault, such as "unknown-label".
        cases: How many cases the faulty rows stand for.
        row_count: How many rows have the fault.
        rows: The numbers of the first few of them.
        examples: The first few distinct faulty texts.
    """

    column: str
    variable: str
    kind: str
    cases: int
    row_count: int
    rows: tuple[int, ...]
    examples: tuple[str, ...]

    @classmethod
    def of(cls, cells: Cells, variable: str, kind: str, faulty: Flags, counts: Integers) -> "Problem":
        """Describe the cells that `faulty` flags. `counts` says how many cases each row stands for."""
        indexes = np.flatnonzero(faulty)
        texts = (
            cells.series.gather(indexes).cast(str).str.strip_chars().unique(maintain_order=True).head(_MOST_EXAMPLES)
        )
        rows = tuple(cells.rows[indexes[:_MOST_ROWS]].tolist())
        return cls(
            cells.name, variable, kind, int(counts[indexes].sum()), len(indexes), rows, tuple(texts.fill_null(""))
        )

    def __add__(self, later: "Problem") -> "Problem":
        """Join this problem with the same problem in later rows."""
        rows = (self.rows + later.rows)[:_MOST_ROWS]
        examples = tuple(dict.fromkeys(self.examples + later.examples))[:_MOST_EXAMPLES]
        cases, row_count = self.cases + later.cases, self.row_count + later.row_count
        return Problem(self.column, self.variable, self.kind, cases, row_count, rows, examples)

    def __str__(self) -> str:
        what, mend = _KINDS[self.kind]
        rows = [str(row) for row in self.rows[:_MOST_ROWS_IN_MESSAGE]]
        if self.row_count > len(rows):
            rows.append(f"{self.row_count - len(rows):,} more")
        noun = "rows" if self.row_count > 1 else "row"
        return (
            f"Column {quoted(self.column)}, {noun} {listed(rows)} "
            f"({counted(self.cases, 'case')}): {what.format(self.variable)} "
            f"({', '.join(quoted(text, 30) for text in self.examples)}). {mend}"
        )

    def to_json(self) -> dict[str, Any]:
        """Return the attributes as JSON values, with the sentence for the user under the key `message`."""
        return asdict(self) | {"rows": list(self.rows), "examples": list(self.examples), "message": str(self)}
