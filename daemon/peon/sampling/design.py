"""`Design`: how test cases are drawn. A sample is a design together with a range of case numbers."""

import copy
from collections.abc import Sequence
from dataclasses import dataclass

from peon.network.conditions import Clause
from peon.network.references import Reference
from peon.network.tables import Network
from peon.sampling.batches import FORMAT, Batch, Sampler
from peon.sampling.strata import StratifiedBatch, split

SEEDS = 2**128
"""Users' seeds lie below this. Each stratum has one above it, so that no two share their random numbers."""


@dataclass(frozen=True)
class Stratum:
    """A part of the domain whose cases are drawn independently, from random streams of its own."""

    name: str
    """Its class of each stratified variable. It is empty in a design that is not stratified."""
    conditions: tuple[Clause, ...]
    """What its cases meet, the conditions of the whole design included."""
    probability: float
    """The probability of those conditions in the whole model."""
    seed: int
    """The seed of its random streams."""


class Design:
    """All that decides the case with a given number.

    Of k strata, case i lies in stratum i % k, and is case i // k of that stratum's streams. A design that is not
    stratified has one stratum.

    Attributes:
        probability: The probability of the conditions.
        impossible: The names of the strata that are left out, because no case lies in them.
    """

    def __init__(
        self,
        network: Network,
        digest: str,
        seed: int,
        conditions: Sequence[Clause],
        stratify: Sequence[Reference] = (),
        format: int = FORMAT,
    ) -> None:
        """Work out the tables for drawing. Raise ImpossibleCondition if no case meets the conditions."""
        self.network, self.digest, self.seed, self.format = network, digest, seed, format
        self.conditions, self.stratify = tuple(conditions), tuple(dict.fromkeys(stratify))
        whole = Sampler(network, self.conditions, format)
        self.probability = whole.probability
        self._samplers, self.impossible = split(whole, self.stratify) if self.stratify else ([("", whole)], [])
        self.strata = self._seeded_strata()

    def batch(self, start: int, size: int) -> Batch:
        """Return `size` cases from the number `start` on."""
        parts = [(sampler, stratum.seed) for (_, sampler), stratum in zip(self._samplers, self.strata, strict=True)]
        return StratifiedBatch(parts, start, size) if self.stratify else Batch(*parts[0], start, size)

    def reseeded(self, seed: int) -> "Design":
        """Return the same design with another seed. No table is worked out again."""
        design = copy.copy(self)
        design.seed = seed
        design.strata = design._seeded_strata()
        return design

    def _seeded_strata(self) -> list[Stratum]:
        """List the strata with the seeds that follow from the design's own."""
        step = SEEDS if self.stratify else 0
        return [
            Stratum(name, sampler.conditions, sampler.probability, self.seed + number * step)
            for number, (name, sampler) in enumerate(self._samplers, 1)
        ]
