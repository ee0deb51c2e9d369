"""Runs each `test…` method of the *Test.groovy files on the installed add-on, in one Java process per Groovy."""

import json
import os
import re
import shutil
import subprocess
from pathlib import Path

import pytest

from peon.installer import addon
from peon.protocol.connection import write_connection
from peon.resources import FREEPLANE_SCRIPTS, SHARED
from peon.service.server import Handler, Server
from tests.tools import TOP, require

HERE = Path(__file__).parent
FILES = sorted(HERE.glob("*Test.groovy"))
TESTS = [f"{path.stem}.{name}" for path in FILES for name in re.findall(r"void (test\w+)", path.read_text("utf-8"))]
GROOVIES = {
    "2.4": (Path("/usr/share/java"), "groovy-all-2.4*.jar", "on Debian, apt-get install freeplane"),
    "4": (TOP / ".tools/groovy", "groovy-*4.0*.jar", "run .ci/groovy-tools"),
}
HANDLERS = {
    "ping": Handler(lambda _: {"version": "0"}),
    "echo": Handler(lambda request: {"text": request["text"], "length": len(request["text"])}),
}

pytestmark = pytest.mark.xdist_group("groovy")


@pytest.fixture(scope="module", params=GROOVIES)
def failures(request, tmp_path_factory):
    library, pattern, how = GROOVIES[request.param]
    jars = [str(jar) for jar in library.glob(pattern)]
    require(jars and shutil.which("java"), f"Java and Groovy {request.param}", how)
    folder = tmp_path_factory.mktemp("groovy")
    addon.install(folder)
    properties = {
        "samples": SHARED / "protocol/samples.json",
        "connection": folder / "connection.json",
        "outcomes": folder / "outcomes.json",
        "menu": ",".join(json.loads((FREEPLANE_SCRIPTS / "menu.json").read_bytes())),
        "file.encoding": "ISO-8859-1",  # as on Windows: nothing may lean on the default
    }
    java = ["java", "-XX:TieredStopAtLevel=1", *(f"-D{name}={value}" for name, value in properties.items())]
    script = [HERE / "run.groovy", folder / "addons/peon/core.groovy", *FILES]
    with Server(HANDLERS) as server:
        write_connection(properties["connection"], server.connection)
        command = [*java, "-cp", os.pathsep.join(jars), "groovy.ui.GroovyMain", *script]
        run = subprocess.run(command, capture_output=True, text=True, errors="replace", timeout=300)
    assert run.returncode == 0, run.stdout + run.stderr
    outcomes = json.loads(properties["outcomes"].read_bytes())
    assert outcomes["version"].startswith(f"{request.param}.")
    return outcomes["tests"]


@pytest.mark.parametrize("name", TESTS)
def test_groovy(failures, name):
    assert failures[name] is None, failures[name]
