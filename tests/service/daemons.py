"""Real daemons, in processes of their own."""

import contextlib

from peon.protocol.connection import connection_file, read_connection
from tests.service.helpers import fake_freeplane, start_peon


def file_in(folder):
    return connection_file(folder / "user/1.12.x")


@contextlib.contextmanager
def daemon(folder, *arguments):
    """`peon serve` for a mock Freeplane in this folder: its process and its connection. It is killed at the end."""
    program = folder / "editor/freeplane.sh"
    if not program.exists():
        fake_freeplane(program)
    places = "--freeplane", program, "--freeplane-dir", folder / "user"
    with start_peon("serve", *places, *arguments, cwd=folder) as process:
        try:
            assert "Serving" in process.stdout.readline()
            yield process, read_connection(file_in(folder))
        finally:
            process.kill()
