"""Tensors in and out. Neither framework is a dependency, so their tests skip where they are not installed.

.ci/tensors installs PyTorch and sets PEON_REQUIRE_TORCH=1, under which its tests fail instead.
"""

import importlib
import os

import numpy as np
import pytest

from peon import InputError, coupling

JOINT = [[0.25, 0.125], [0.125, 0.5]]
CALLS = {
    "couple": lambda t: coupling.couple(t([1, 3]), [2, 1, 1], scores=t([1.0, 0.0]), noise=t(0.5)),
    "pushforward": lambda t: coupling.pushforward([1, 2, 5], t([0, 0, 1])),
    "pullback": lambda t: coupling.pullback(t(JOINT), t([0.125, 0.25, 0.625]), [0, 0, 1]),
    "glue": lambda t: coupling.glue(t(JOINT), t(JOINT), axes=(1, 0)),
    "orthonormal_polynomials": lambda t: coupling.orthonormal_polynomials(t([1.0, 2.0, 1.0])),
    "polynomial_coefficients": lambda t: coupling.polynomial_coefficients(JOINT, positions=[t([0.0, 2.0]), None]),
    "polynomial_coupling": lambda t: coupling.polynomial_coupling([[1, 0], [0, 0.25]], [t([1, 1]), t([1, 3])]),
}


def load(name):
    if name == "torch" and os.environ.get("PEON_REQUIRE_TORCH") == "1":
        return importlib.import_module(name)
    return pytest.importorskip(name)


@pytest.fixture(params=["torch", "tensorflow"])
def framework(request):
    module = load(request.param)
    return module, module.tensor if request.param == "torch" else module.constant


def test_every_function_is_covered():
    assert set(CALLS) == {name for name in coupling.__all__ if name.islower()}


@pytest.mark.parametrize("name", CALLS)
def test_tensors_in_tensors_out(name, framework):
    module, tensor = framework
    found = CALLS[name](tensor)
    assert isinstance(found, module.Tensor)
    assert found.dtype == module.float64
    np.testing.assert_array_equal(found.numpy(), CALLS[name](np.array))


def test_a_tensor_that_is_being_trained(framework):
    module, tensor = framework
    weights = module.Variable([1.0, 3.0]) if hasattr(module, "Variable") else tensor([1.0, 3.0], requires_grad=True)
    assert coupling.couple(weights, [1, 3]).numpy().tolist() == [[0.25, 0], [0, 0.75]]


def test_frameworks_do_not_mix():
    torch, tensorflow = load("torch"), load("tensorflow")
    with pytest.raises(InputError, match="one framework"):
        coupling.couple(torch.ones(2), tensorflow.ones(2))
