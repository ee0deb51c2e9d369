"""Random models, and field data that is drawn from their exact tables by NumPy."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
import polars as pl

from tests.models import model

NAMES = ["light", "road", "wind", "Belag", "track type", "sky", "lens", "region", "load", "traffic", "slope", "haze"]
CLASSES = ["low", "mid", "high", "wet", "dry", "früh", "spät", "open", "dense", "far", "near", "very odd"]
ENTITIES = ["pedestrian", "signal", "Fahrzeug"]


def pick(rng, options, size=None):
    """One of the options, or a list of `size` different ones."""
    order = [options[at] for at in rng.permutation(len(options))]
    return order[0] if size is None else order[:size]


def seed_of(rng):
    return int(rng.integers(2**31))


@dataclass
class Domain:
    """A random model. If it has an `entity`, the last variable belongs to that, and `joint` is per instance."""

    classes: dict
    shares: dict
    arrows: list
    entity: str | None = None
    crowd: int = 0

    @property
    def names(self):
        return list(self.classes)

    @cached_property
    def model(self):
        lines = [
            f"{name}: {', '.join(classes)} | Marginal Distribution = {self.shares[name].tolist()}"
            for name, classes in self.classes.items()
        ]
        if self.entity:
            lines[-1] = f"{self.entity} | COUNT = [1, {self.crowd}]\n  {lines[-1]}"
        return model("\n".join([*lines, *self.arrows]))

    @cached_property
    def joint(self):
        return self.model.query(*self.names).probabilities

    def along(self, axis, values):
        """Spread one value for each class of a variable over all cells."""
        shape = [-1 if at == axis else 1 for at in range(self.joint.ndim)]
        return np.broadcast_to(np.reshape(values, shape), self.joint.shape)

    def region(self, rng, axes, sets=False):
        """Flag the cells with one class, or with one of a set of classes, on each of some variables."""
        inside = np.ones(self.joint.shape, dtype=bool)
        for axis in pick(rng, range(self.joint.ndim), axes):
            size = self.joint.shape[axis]
            inside &= self.along(axis, rng.permutation(size) < (rng.integers(min(2, size - 1), size) if sets else 1))
        return inside

    def skewed(self, rng, most=1.5):
        """The joint table, with each class of two variables up to `most` times as frequent or as rare."""
        table = self.joint.copy()
        for axis in pick(rng, range(table.ndim), 2):
            table *= self.along(axis, most ** rng.uniform(-1, 1, table.shape[axis]))
        return table / table.sum()

    def cells(self, rng, table, size):
        """Draw flat indexes of cells."""
        return rng.choice(table.size, size, p=table.ravel() / table.sum())

    def labelled(self, cells):
        indexes = np.unravel_index(cells, self.joint.shape)
        pairs = zip(self.classes.items(), indexes, strict=True)
        return pl.DataFrame({name: pl.Series(classes).gather(at) for (name, classes), at in pairs})

    def field_data(self, rng, table, size, rates):
        """Independent rows, mixed as `table` says, which fail at the `rates` of their cells."""
        cells = self.cells(rng, table, size)
        rates = np.broadcast_to(rates, self.joint.shape).ravel()[cells]
        return self.labelled(cells).with_columns(passed=rng.random(size) >= rates)


def random_domain(rng, fine=False, entity=False):
    """With `fine`, most cells stay empty in some thousands of rows."""
    sizes = rng.integers(3, 6, rng.integers(6, 8)) if fine else rng.integers(2, 5, rng.integers(3, 5))
    names = pick(rng, NAMES, len(sizes))
    classes = {name: pick(rng, CLASSES, size) for name, size in zip(names, sizes, strict=True)}
    shares = {name: 1 + rng.multinomial(100 - len(own), rng.dirichlet([5] * len(own))) for name, own in classes.items()}
    arrows = [
        f"{names[source]} -> {names[target]}: {pick(rng, ['linear', '-linear'])}, noise={rng.uniform(0.6, 0.9):.2f}"
        for target in range(1, len(names))
        for source in range(target)
        if rng.random() < 0.6 / target
    ]
    return Domain(classes, shares, arrows, pick(rng, ENTITIES) if entity else None, int(rng.integers(3, 7)))


def with_region(rng, axes, least, most, sets=False, fine=None):
    """A random domain, and a region of it whose probability lies between `least` and `most`."""
    while True:
        domain = random_domain(rng, rng.random() < 0.5 if fine is None else fine, entity=rng.random() < 0.25)
        for _ in range(30):
            region = domain.region(rng, axes, sets)
            if least < domain.joint[region].sum() < most:
                return domain, region


def with_results(rng, cases, rates):
    """Add the column `passed`. `rates` is a number, an array, or a Polars expression."""
    rates = cases.select(rates).to_series().to_numpy() if isinstance(rates, pl.Expr) else rates
    return cases.with_columns(passed=rng.random(len(cases)) >= rates)


def saved_table(table, path):
    {".csv": table.write_csv, ".parquet": table.write_parquet, ".jsonl": table.write_ndjson}[path.suffix](path)
    return path
