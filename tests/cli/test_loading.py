"""Which slow libraries a command loads: only those that its map needs."""

import subprocess
import sys

import pytest

from tests.tools import TOP

HEAVY = {"dask", "ot", "pint", "polars", "scipy", "scipy.sparse.csgraph", "scipy.stats", "watchdog", "zmq"}
SOLVERS = {"ot", "scipy", "scipy.sparse.csgraph", "scipy.stats"}


def loaded_by(code, *arguments):
    listing = f"import sys\n{code}\nprint(*sys.modules)"
    output = subprocess.check_output([sys.executable, "-c", listing, *arguments], cwd=TOP / "shared" / "examples")
    return HEAVY & set(output.splitlines()[-1].decode().split())


@pytest.mark.parametrize(
    ("command", "needed"),
    [
        ("compile new_york.mm", set()),
        ("query pets.mm light", set()),
        ("sample pets.mm -n 3", {"polars"}),
        ("query railway.mm temperature", {"scipy"}),
    ],
)
def test_a_command_loads_only_what_its_map_needs(command, needed):
    assert loaded_by("from peon.cli.main import main\nassert main(sys.argv[1:]) == 0", *command.split()) == needed


def test_the_daemon_loads_what_any_compile_needs_without_a_request():
    code = "from peon.service.handlers import Handlers\nHandlers().models.wait()"
    assert loaded_by(code) >= SOLVERS | {"pint"}
