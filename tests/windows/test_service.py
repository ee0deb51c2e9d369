"""The daemon and the watcher, as Windows processes."""

import json
import signal

from peon.protocol.client import Client
from peon.protocol.connection import connection_file, read_connection
from tests.service.helpers import ask, wind
from tests.windows.wine import CODE_PAGE, PATIENCE

HELD = """
import sys, threading
from pathlib import Path
from peon.protocol.connection import *

path, connection = Path("held.json"), Connection(5000, new_key())
write_connection(path, connection)
reader = path.open()
try:
    path.unlink()
except PermissionError:
    threading.Timer(0.05, reader.close).start()
    withdraw_connection(path, connection)
    print("left" if path.exists() else "removed")
"""


def test_the_daemon_answers_watches_and_tidies_up(windows):
    user_dir, watched = windows.home / "Freeplane", windows.work / "Küste"
    for folder in (user_dir / "1.12.x", watched):
        folder.mkdir(parents=True)
    places = ("--freeplane-dir", user_dir)
    file, model = connection_file(user_dir / "1.12.x"), watched / "Böen 1.mm"
    windows.peon("install", *places)
    with windows.started(windows.python, "-m", "peon", "serve", *places, "--watch", watched) as daemon:

        def line():
            return daemon.stdout.readline().decode(CODE_PAGE)

        assert "Serving Freeplane (C:\\Jörg Müller\\Freeplane\\1.12.x)" in line()
        assert "Watching C:\\Jörg Müller\\Meine Modelle\\Küste" in line()
        with Client(read_connection(file)) as client:
            answer = ask(client, "compile", map="Böen", xml=wind("[1, 7]"))
        assert "87.5" in json.dumps(answer)

        for marginal, shown in (("[1, 3]", "75"), ("[3, 5]", "62.5")):
            model.write_text(wind(marginal), "utf-8")
            assert "wrote Böen 1.peon.mm" in line()
            assert shown in model.with_suffix(".peon.mm").read_text("utf-8")

        checks = json.loads(windows.peon("doctor", "--json", *places, status=1).stdout)["checks"]
        assert {"python", "add-on", "daemon"} <= {check["name"] for check in checks if check["status"] == "ok"}, checks

        daemon.send_signal(signal.SIGINT)  # Wine turns it into Ctrl+C
        assert daemon.wait(PATIENCE) == 0
    assert list(file.parent.glob("*peon-*")) == []
    windows.peon("uninstall", *places)
    assert list(user_dir.rglob("*[pP][eE][oO][nN]*")) == []


def test_the_connection_file_goes_although_a_reader_had_it_open(windows):
    assert windows.run(windows.python, "-c", HELD).said == "removed\n"
