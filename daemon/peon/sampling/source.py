"""What the writers need of a sample."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from peon.model.ontology import Ontology
from peon.sampling.batches import Batch
from peon.sampling.layout import Column


@dataclass(frozen=True, eq=False)
class SampleSource:
    """`batches` takes the most cells that one batch may have."""

    ontology: Ontology
    columns: Sequence[Column]
    batches: Callable[[int], Iterator[Batch]]
    provenance: Mapping[str, Any]
