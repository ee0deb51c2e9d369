"""Tests telling whether a Freeplane is running."""

import os
import shutil
import signal
import subprocess

import pytest

from peon.errors import InputError
from peon.installer.freeplane import find_setup
from peon.installer.installation import install, uninstall
from peon.installer.open_editor import is_running
from tests.service.helpers import eventually


@pytest.mark.skipif(os.name == "nt" or not shutil.which("freeplane"), reason="Freeplane is not installed")
def test_real_freeplane_uses_the_predicted_folder_and_is_seen_while_it_runs(tmp_path):
    setup = find_setup(freeplane_dir=tmp_path / "user")
    folder = setup.version_dir()
    environment = {**os.environ, "HOME": str(tmp_path), "JAVA_OPTS": f"-Duser.home={tmp_path}"}
    command = [setup.freeplane.program, f"-U{setup.user_dir}", "-N"]
    with subprocess.Popen(command, env=environment, start_new_session=True) as process:
        try:
            eventually(lambda: (folder / "logs/log.0").exists())
            assert is_running(folder)
            with pytest.raises(InputError, match="Close Freeplane"):
                install(autostart=True, freeplane_dir=setup.user_dir)
            install(freeplane_dir=setup.user_dir)
            with pytest.raises(InputError, match="Close Freeplane"):
                uninstall(freeplane_dir=setup.user_dir)
        finally:
            os.killpg(process.pid, signal.SIGKILL)
    eventually(lambda: not is_running(folder))
    assert list(folder.glob("logs/*.lck"))
    assert uninstall(freeplane_dir=setup.user_dir) == [folder]
