"""Real Freeplane on a screen of its own, opened by `peon edit` and worked with real keys. Linux only.

The variable PEON_FREEPLANE names the Freeplane to test. Without it, that is `freeplane` on the PATH.
"""

import contextlib
import functools
import json
import os
import re
import shutil
import signal
import string
import subprocess
import sys
from pathlib import Path

from lxml import etree

from peon.installer.freeplane import find_setup
from peon.resources import FREEPLANE_SCRIPTS
from tests.freeplane.screen import START_PATIENCE, Screen, wait_until

# A Freeplane that is named but missing is an error, and no reason to skip.
PROGRAMS = ("Xvfb", "xdotool", *(() if os.environ.get("PEON_FREEPLANE") else ("freeplane",)))
_MENU = json.loads((FREEPLANE_SCRIPTS / "menu.json").read_bytes())
_ACTIONS = {name: f"addons.peon.{name}_on_single_node" for name in _MENU} | {
    "goto": "GotoNodeAction",
    "nextMap": "NavigationNextMapAction",
    "previousMap": "NavigationPreviousMapAction",
}
# The add-on's own shortcuts. All other entries get one here, as from a user, and so does Compile now.
# That user has also taken the keys of Next problem for something else.
DEFAULT_KEYS = dict(re.findall(r"(\w+): '(alt shift \w)'", (FREEPLANE_SCRIPTS / "src/Shortcuts.groovy").read_text()))
_USERS_KEYS = {
    name: f"control alt shift {(string.ascii_uppercase + string.digits)[place]}"
    for place, name in enumerate(name for name in _ACTIONS if name not in DEFAULT_KEYS or name == "compile")
} | {"previousMap": DEFAULT_KEYS["nextProblem"]}
_NODE_EDITOR = r"\.text\.mindmapmode\."
_PREFERENCES = {
    "check_updates_automatically": "false",
    "single_instance": "false",
    "load_last_maps": "false",
    "load_last_map": "false",
    "skip_template_selection": "true",
    "org.freeplane.plugin.bugreport.dialog.disabled": "true",
    "nextSurveyCheck": 10**9,
    "selection_method": "selection_method_by_click",
    "appwindow_x": 0,
    "appwindow_y": 0,
}


def shortcut(entry):
    """The keys of a menu entry, as xdotool spells them."""
    return (DEFAULT_KEYS | _USERS_KEYS)[entry].lower().replace("control", "ctrl").replace(" ", "+")


def complaints(output):
    """What Freeplane and the add-on logged as going wrong, each with its next line."""
    return re.findall(r"(?:PEON could not|SEVERE|Exception in thread).*\n?.*", output)


@functools.cache
def as_a_user():
    """What to put before a command so that read-only files bind it, even as root. None if there is no way."""
    if os.geteuid():
        return []
    prefix = ["setpriv", "--bounding-set=-dac_override", "--inh-caps=-dac_override"]
    return prefix if shutil.which("setpriv") and subprocess.run([*prefix, "true"]).returncode == 0 else None


class Editor(Screen):
    """Use it in a `with` block, which ends every process that it started.

    With `autostart`, Freeplane is started by itself and without the map, after `peon install --autostart`.
    With `quick`, Java does without its optimising compiler: it starts much sooner, but is no good for measuring.
    With no `path`, `peon edit` chooses the map.
    """

    def __init__(self, folder, path, size=(1400, 900), preferences=None, autostart=False, quick=False):
        self.autostart, self.quick = autostart, quick
        self.folder, self.path, self.size = Path(folder), path and Path(path), size
        self.user_dir = self.folder / "user"
        self.log = self.folder / "output.txt"
        self.preferences = (
            _PREFERENCES | {"appwindow_width": size[0], "appwindow_height": size[1]} | (preferences or {})
        )
        self._cleanup = contextlib.ExitStack()

    def __enter__(self):
        with contextlib.ExitStack() as on_failure:
            on_failure.push(self)
            self._configure()
            self._start_screen()
            self.pid = self._start_freeplane()
            self._cleanup.callback(_end_group, self.pid)
            wait_until(self.statuses, "the add-on to start", START_PATIENCE)
            self._window = wait_until(lambda: self._windows("Freeplane"), "Freeplane's window")[-1]
            self._focus(self._window)
            on_failure.pop_all()
        return self

    def __exit__(self, *failure):
        with self._cleanup:
            if failure[0]:
                self.show_screen(self.folder)
        if failure[0]:
            print(self.output()[-6000:])

    def open(self, path):
        """File > Open. Returns how often the status had changed before."""
        self.focus_map()  # a panel that has just closed can leave the keys with nowhere to go
        seen = len(self.statuses())
        self.choose_file("ctrl+o", path)
        return seen

    def choose_file(self, key, path):
        self.path = Path(path)
        with self.dialog(lambda: self.keys(key)):
            self.name_file(path)
        wait_until(lambda: str(path) in self.title(), "the map's path in the title")

    @contextlib.contextmanager
    def daemon_paused(self):
        self.daemon.send_signal(signal.SIGSTOP)
        try:
            yield
        finally:
            self.daemon.send_signal(signal.SIGCONT)

    def kill_daemon(self):
        self.daemon.kill()
        self.daemon.wait()

    @contextlib.contextmanager
    def daemon_killed(self):
        """A new daemon follows the block."""
        try:
            with self.status_changing("away.*peon serve"):
                self.kill_daemon()
            yield
        finally:
            seen = len(self.statuses())
            self.start_daemon()
        self.wait_for_status("^compiled", after=seen)

    def start_daemon(self):
        self.daemon = self._peon("serve")

    def menu(self, entry):
        """Choose an entry of the PEON menu, by the shortcut that it has here."""
        self.choose(entry) if entry == "nextProblem" else self.keys(shortcut(entry))

    def choose(self, entry):
        """Choose an entry from the PEON menu itself: a click into the menu bar, arrow keys and Enter."""
        self.xdotool("mousemove", "--window", self._window, 15, 10, "click", 1)
        self.wait_for_focus("RootPane")
        self._park_mouse()
        self.keys("Left")  # from the first menu to the last
        if entry == "plan":
            self.look("menu")
        self.keys(*["Down"] * (list(_MENU).index(entry) + 1), "Return")

    def fill(self, entry, text, by=None):
        """Choose an entry that opens a dialog, type into it and press Enter. `by=self.choose` takes the real menu.

        Where the dialog has a grid or lists, this types the free text. If that is refused, it is written anyway.
        """
        with self.dialog(lambda: (by or self.menu)(entry)) as window:
            if entry in ("setDistribution", "setDependency"):
                self.go_to_field("alt+t")
            seen = len(self.output())
            self.enter(text)
            wait_until(lambda: window not in self._windows() or self.form_said("refuses", seen), "an answer to OK")
            if self.form_said("refuses", seen):
                self.keys("alt+w")

    def form_said(self, what, since):
        """The messages with which a form `shows` or `refuses` what it holds, from this length of the output on."""
        return re.findall(rf"PEON form {what}: (.*)\n", self.output()[since:])

    def form(self, what, action):
        """Do something in a form, and return the message with which it then `shows` or `refuses` what it holds."""
        seen = len(self.output())
        action()
        return wait_until(lambda: self.form_said(what, seen), f"the form's answer: it {what}")[-1]

    def edit_cell(self, node_id, text):
        """Type over the value of the node's first attribute, in the map itself."""
        self.select(node_id)
        self.keys("alt+F9")
        self.catch_up()
        with self.status_changing("edited"):
            self.keys("Right", "F2")
            self.enter(text)

    def catch_up(self):
        """Wait until Freeplane has worked off all keys, and what they queued. Connect repeats the status."""
        seen = len(self.output())
        self.menu("connect")
        # The status may also change by itself, so a Pause key has to come through after it.
        wait_until(lambda: "PEON at " in self.output()[seen:], "Connect to repeat the status")
        wait_until(self._ask_focus, "Freeplane to catch up")

    def idle(self):
        """Give the add-on ten turns to do what it must not. They take the longer, the busier the machine is."""
        for _ in range(10):
            self.catch_up()

    def type_label(self, key, text):
        """Press a key that adds a node or opens its editor, type its label and press Enter."""
        self.keys(key)
        if key == "F2":
            self.wait_for_focus(_NODE_EDITOR)
            self.keys("ctrl+a")
        self.type(text[0])  # a new node may get its editor only with the first letter
        self.wait_for_focus(_NODE_EDITOR)
        self.type(text[1:] + "\n")
        self.wait_for_focus("MainView")

    def rename(self, node_id, text):
        self.select(node_id)
        self.type_label("F2", text)
        self.catch_up()
        self.wait_for_status("edited|not a model|away")

    def select(self, node_id):
        self.fill("goto", node_id)

    def statuses(self):
        """Everything that the status bar has said, with the time in seconds."""
        found = dict.fromkeys(re.findall(r"PEON at (\d+): (.*)\n", self.output()))
        return [(int(millis) / 1000, text) for millis, text in found]

    def wait_for_status(self, pattern, after=0, seconds=0):
        """Wait until the status bar says so, and has changed more than `after` times. Returns when it did."""

        def shown():
            return next((at for at, text in self.statuses()[after:][-1:] if re.search(pattern, text)), None)

        return wait_until(shown, f"the status {pattern!r}", seconds)

    @contextlib.contextmanager
    def status_changing(self, pattern):
        """The block makes the status bar say so anew."""
        seen = len(self.statuses())
        yield
        self.wait_for_status(pattern, after=seen)

    def save(self, status="^compiled"):
        """Ctrl+S on an edited map. Returns the file's nodes once the status bar says so."""
        with self.status_changing(status):
            self.press_save()
        return self.on_disk()

    def press_save(self):
        """Freeplane enables Save only a moment after an edit, so press Ctrl+S until it writes the file."""
        before = self._stamp()

        def written():
            self.keys("ctrl+s")
            wait_until(self._ask_focus, "Freeplane to handle Ctrl+S")
            return self._stamp() != before

        wait_until(written, "Freeplane to save")

    def set(self, entry, node_id, text, status="^compiled", by=None):
        """Use a PEON dialog on a node, which compiles without saving."""
        self.select(node_id)
        with self.status_changing(status):
            self.fill(entry, text, by)

    def on_disk(self, condition=bool, what="a whole file"):
        """The file's nodes by ID, once they meet the condition."""

        def nodes():
            with contextlib.suppress(etree.XMLSyntaxError):
                root = etree.fromstring(self.path.read_bytes().replace(b"&nbsp;", b"&#160;"))
                found = {node.get("ID"): node for node in root.iter("node")}
                return condition(found) and found

        return wait_until(nodes, what)

    def look(self, name):
        """Take a screenshot for a person to look at, if the variable PEON_SHOTS names a folder."""
        if folder := os.environ.get("PEON_SHOTS"):
            self.wait_for_focus(r"\.")
            self.screenshot(Path(folder, f"{name}-{self.freeplane.version}.png"))

    def _start_freeplane(self):
        """Returns its process ID."""
        if not self.autostart:
            self.daemon = self._peon("edit", *filter(None, [self.path]))
            return wait_until(self._freeplane_pid, "Freeplane's process")
        assert self._peon("install", "--autostart").wait() == 0, self.output()
        with self.log.open("ab") as output:
            command = [self.freeplane.program, f"-U{self.user_dir}"]
            return self._start(command, stdout=output, stderr=output, start_new_session=True).pid

    def _configure(self):
        setup = find_setup(os.environ.get("PEON_FREEPLANE") or shutil.which("freeplane"), self.user_dir)
        self.freeplane = setup.freeplane
        version_dir = self.version_dir = setup.version_dir()
        version_dir.mkdir(parents=True, exist_ok=True)
        (version_dir / "auto.properties").write_text("".join(f"{k}={v}\n" for k, v in self.preferences.items()))
        (version_dir / "accelerator.properties").write_text(
            "".join(f"acceleratorFor.MindMap/{_ACTIONS[n]}={keys}\n" for n, keys in _USERS_KEYS.items())
        )
        home = self.folder / "home"
        home.mkdir(exist_ok=True)
        java = f"-Duser.home={home} -Duser.language=en -Dorg.freeplane.nosplash=true -Dorg.peon.trace=true"
        if self.quick:
            java += " -XX:TieredStopAtLevel=1 -XX:+UseSerialGC"
        self.env = os.environ | {"HOME": str(home), "JAVA_OPTS": java, "PEON_DEBUG": "1"}
        self.env["PEON_FREEPLANE"] = str(self.freeplane.program)
        # In place of a browser, a program that notes the address.
        browser = self.folder / "browser"
        browser.write_text('#!/bin/sh\necho "PEON browses $1"\n')
        browser.chmod(0o755)
        self.env["BROWSER"] = str(browser)
        self.env.pop("XDG_CONFIG_HOME", None)

    def _start_screen(self):
        command = ["Xvfb", "-displayfd", "1", "-screen", "0", "{}x{}x24".format(*self.size), "-nolisten", "tcp"]
        screen = self._start([*command, "-noreset"], stdout=subprocess.PIPE, stderr=subprocess.DEVNULL)
        self.env["DISPLAY"] = f":{int(screen.stdout.readline())}"

    def _peon(self, *arguments):
        with self.log.open("ab") as output:
            command = [sys.executable, "-m", "peon", *arguments, "--freeplane-dir", self.user_dir]
            return self._start([*(as_a_user() or []), *command], cwd=self.folder, stdout=output, stderr=output)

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

    def _stamp(self):
        with contextlib.suppress(FileNotFoundError):  # Freeplane moves the file to its backups
            return self.path.stat().st_mtime_ns


def _end_group(pid):
    with contextlib.suppress(ProcessLookupError):
        os.killpg(pid, signal.SIGKILL)
