"""The models that are timed."""

import numpy as np

from tests.models import model


def outline(variables=60, classes=5, seed=0):
    """Each variable depends on one or two of the eight before it, by noisy arrows. Branches hold twenty each."""
    rng = np.random.default_rng(seed)
    names = ", ".join(f"c{at}" for at in range(classes))
    nodes, arrows = [], []
    for at in range(variables):
        if at % 20 == 0:
            nodes.append(f"group{at // 20}")
        nodes.append(f"  v{at}: {names} | Marginal Distribution = {rng.integers(1, 20, classes).tolist()}")
        for source in rng.permutation(range(max(at - 8, 0), at))[: rng.integers(1, 3)]:
            arrows.append(f"v{source} -> v{at}: {rng.choice(['linear', '-linear'])}, noise={rng.uniform(0.3, 0.9):.2f}")
    return "\n".join(nodes + arrows)


def sixty():
    """60 variables with 5 classes each."""
    return model(outline())
