"""What the writers of files need to know of a sample of test cases."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from peon.model.ontology import Ontology
from peon.sampling.batches import Batch
from peon.sampling.layout import Column
from peon.sampling.lines import flat_lines, lines


@dataclass(frozen=True, eq=False)
class SampleSource:
    """The model, columns, cases and provenance of a sample.

    `batches` draws the cases, given the most cells that one batch may have.
    """

    ontology: Ontology
    columns: Sequence[Column]
    batches: Callable[[int], Iterator[Batch]]
    provenance: Mapping[str, Any]

    def lines(self, batch: Batch) -> list[str]:
        """Write a batch as lines of JSON: a nested one for each case, or a flat one for each instance."""
        return flat_lines(batch, self.columns) if "per" in self.provenance else lines(batch, self.ontology)
