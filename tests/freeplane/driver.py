"""Real Freeplane on a screen of its own, opened by `peon edit` and worked with real keys. Linux only."""

import contextlib
import json
import os
import re
import signal
import subprocess
import sys
from pathlib import Path

from lxml import etree

from peon.resources import FREEPLANE_SCRIPTS
from peon.service.freeplane import find_setup
from tests.tools import wait_until

PROGRAMS = ("freeplane", "Xvfb", "xdotool")
_MENU = json.loads((FREEPLANE_SCRIPTS / "menu.json").read_bytes())
_ACTIONS = {name: f"addons.peon.{name}_on_single_node" for name in _MENU} | {"goto": "GotoNodeAction"}
_SHORTCUTS = dict(zip(_ACTIONS, "ABCDEFGHIJKLMNOPQRSTUVWXYZ", strict=False))
_PREFERENCES = {
    "check_updates_automatically": "false",
    "single_instance": "false",
    "load_last_maps": "false",
    "load_last_map": "false",
    "skip_template_selection": "true",
    "org.freeplane.plugin.bugreport.dialog.disabled": "true",
    "selection_method": "selection_method_by_click",
    "appwindow_x": 0,
    "appwindow_y": 0,
}


class Editor:
    """Use it in a `with` block, which ends every process that it started."""

    def __init__(self, folder, path, size=(1400, 900), preferences=None):
        self.folder, self.path, self.size = Path(folder), Path(path), size
        self.user_dir = self.folder / "user"
        self.log = self.folder / "output.txt"
        self.preferences = _PREFERENCES | {"appwindow_width": size[0], "appwindow_height": size[1]} | (preferences or {})
        self._cleanup = contextlib.ExitStack()

    def __enter__(self):
        with contextlib.ExitStack() as on_failure:
            on_failure.push(self)
            self._configure()
            self._start_screen()
            self.daemon = self._peon("edit", self.path)
            self._cleanup.callback(_end_group, wait_until(self._freeplane_pid, "Freeplane's process"))
            wait_until(self.statuses, "the add-on to start", 40)
            self._focus(self._windows("Freeplane")[-1])
            on_failure.pop_all()
        return self

    def __exit__(self, *failure):
        self._cleanup.close()
        if failure[0]:
            print(self.output()[-6000:])

    def kill_daemon(self):
        self.daemon.kill()
        self.daemon.wait()

    def start_daemon(self):
        self.daemon = self._peon("serve")

    def keys(self, *keys):
        self.xdotool("key", *keys)

    def type(self, text):
        self.xdotool("type", "--", text)

    def menu(self, entry):
        """Choose an entry of the PEON menu, by the shortcut that it has here."""
        self.keys(f"ctrl+alt+shift+{_SHORTCUTS[entry].lower()}")

    def fill(self, entry, text):
        """Choose an entry that opens a dialog, type into it and press Enter."""
        with self.dialog(lambda: self.menu(entry)):
            self.keys("ctrl+a")
            self.type(text)
            self.keys("Return")

    @contextlib.contextmanager
    def dialog(self, opening):
        """Within the block, keys go to the dialog that `opening` brings up. They must close it."""
        before = self._windows()
        opening()
        window = wait_until(lambda: set(self._windows()) - set(before), "a dialog").pop()
        self._focus(window)
        yield
        wait_until(lambda: window not in self._windows(), "the dialog to close")
        self._focus(self._windows("Freeplane")[-1])

    def select(self, node_id):
        self.fill("goto", node_id)

    def statuses(self):
        """Everything that the status bar has said, with the time in seconds."""
        found = dict.fromkeys(re.findall(r"PEON at (\d+): (.*)\n", self.output()))
        return [(int(millis) / 1000, text) for millis, text in found]

    def wait_for_status(self, pattern, after=0):
        """Wait until the status bar says so, and has changed more than `after` times. Returns when it did."""

        def shown():
            return next((at for at, text in self.statuses()[after:][-1:] if re.search(pattern, text)), None)

        return wait_until(shown, f"the status {pattern!r}")

    def save(self, status="compiled"):
        """Ctrl+S on an edited map. Returns the file's nodes once the status bar says so."""
        self.wait_for_status("edited|^compiled|problem|warning|away")
        seen = len(self.statuses())
        self.keys("ctrl+s")
        self.wait_for_status(status, after=seen)
        return self.on_disk()

    def on_disk(self, condition=bool, what="a whole file"):
        """The file's nodes by ID, once they meet the condition."""

        def nodes():
            with contextlib.suppress(etree.XMLSyntaxError):
                root = etree.fromstring(self.path.read_bytes().replace(b"&nbsp;", b"&#160;"))
                found = {node.get("ID"): node for node in root.iter("node")}
                return condition(found) and found

        return wait_until(nodes, what)

    def output(self):
        return self.log.read_text(errors="replace") if self.log.exists() else ""

    def screenshot(self, path):
        subprocess.run(["import", "-window", "root", path], env=self.env, check=True)

    def xdotool(self, *arguments):
        command = ["xdotool", *map(str, arguments)]
        return subprocess.run(command, env=self.env, capture_output=True, text=True, timeout=60).stdout

    def _configure(self):
        version_dir = find_setup(None, self.user_dir).version_dir()
        version_dir.mkdir(parents=True, exist_ok=True)
        (version_dir / "auto.properties").write_text("".join(f"{k}={v}\n" for k, v in self.preferences.items()))
        (version_dir / "accelerator.properties").write_text(
            "".join(f"acceleratorFor.MindMap/{_ACTIONS[n]}=control alt shift {key}\n" for n, key in _SHORTCUTS.items())
        )
        home = self.folder / "home"
        home.mkdir(exist_ok=True)
        java = f"-Duser.home={home} -Duser.language=en -Dorg.freeplane.nosplash=true -Dorg.peon.trace=true"
        self.env = os.environ | {"HOME": str(home), "JAVA_OPTS": java, "PEON_DEBUG": "1"}
        self.env.pop("XDG_CONFIG_HOME", None)

    def _start_screen(self):
        command = ["Xvfb", "-displayfd", "1", "-screen", "0", "{}x{}x24".format(*self.size), "-nolisten", "tcp"]
        screen = self._start([*command, "-noreset"], stdout=subprocess.PIPE, stderr=subprocess.DEVNULL)
        self.env["DISPLAY"] = f":{int(screen.stdout.readline())}"

    def _peon(self, *arguments):
        with self.log.open("ab") as output:
            command = [sys.executable, "-m", "peon", *arguments, "--freeplane-dir", self.user_dir]
            return self._start(command, stdout=output, stderr=output)

    def _start(self, command, **streams):
        process = self._cleanup.enter_context(subprocess.Popen(command, env=self.env, **streams))
        self._cleanup.callback(process.terminate)
        return process

    def _freeplane_pid(self):
        assert self.daemon.poll() is None, self.output()
        for pid in Path(f"/proc/{self.daemon.pid}/task/{self.daemon.pid}/children").read_text().split():
            with contextlib.suppress(OSError):
                if b"-Xaddons" in Path(f"/proc/{pid}/cmdline").read_bytes():
                    return int(pid)

    def _windows(self, name="."):
        return self.xdotool("search", "--onlyvisible", "--name", name).split()

    def _focus(self, window):
        """There is no window manager to do it. A click makes Java pass the focus to a child window of its own."""
        top = self.xdotool("getwindowname", window)
        x, y = (self.size[0] // 2, self.size[1] - 8) if "Freeplane -" in top or "- Freeplane" in top else (3, 3)
        self.xdotool("windowfocus", window, "mousemove", "--window", window, x, y, "click", 1)
        wait_until(lambda: self.xdotool("getwindowfocus", "-f").strip() != window, "Java to take the focus")


def attributes(node):
    return {row.get("NAME"): row.get("VALUE") for row in node.findall("attribute")}


def icons(node):
    return [icon.get("BUILTIN") for icon in node.findall("icon")]


def note(node):
    return " ".join(" ".join(node.xpath("richcontent[@TYPE='NOTE']//text()")).split())


def _end_group(pid):
    with contextlib.suppress(ProcessLookupError):
        os.killpg(pid, signal.SIGKILL)
