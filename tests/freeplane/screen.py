"""The keys, the windows and the focus on Freeplane's screen, which has no window manager."""

import contextlib
import re
import subprocess
import time

from tests import tools

# These limits, in seconds, count only when a test fails. They leave room for a machine that is very busy.
PATIENCE = 120
START_PATIENCE = 400
# The classes of text fields: in a file chooser, where it has no name, in an editable list, and alone.
_TEXT_FIELD = r"FileChooserUI\$\d|ComboBox.*Editor|TextField"


def wait_until(condition, what, seconds=0):
    return tools.wait_until(condition, what, max(seconds, PATIENCE))


class Screen:
    """The part of `Editor` that works the screen. `Editor` sets `env`, `log`, `size` and the map's `_window`."""

    def keys(self, *keys):
        self.xdotool("key", *keys)

    def type(self, text):
        for part in filter(None, re.split(r"(?<=\t)", text)):
            self.xdotool("type", "--delay", 4, "--", part)
            if part.endswith("\t"):
                self.wait_for_focus(r"\.")  # on a busy machine, the next key could land in the field before

    def enter(self, text):
        self.keys("ctrl+a", "BackSpace")
        self.type(text)
        self.keys("Return")

    def name_file(self, path):
        """Answer the file chooser that has the focus."""
        self.go_to_field("alt+n")
        self.enter(str(path))

    def go_to_field(self, mnemonic):
        """Put the focus into the text field whose label has this mnemonic.

        Swing gives the focus to the label when the key goes down, and to the field when it comes up. On a busy machine
        the label can miss the second step and keep the focus, so the key is pressed until a field has it.
        """

        def arrived():
            self.keys(mnemonic)
            return any(re.search(_TEXT_FIELD, part) for part, _ in self._ask_focus())

        wait_until(arrived, f"the focus on the field of {mnemonic}")

    def title(self):
        return self.xdotool("getwindowname", self._window)

    @contextlib.contextmanager
    def dialog(self, opening=None, title="."):
        """Within the block, keys go to the dialog that `opening` brings up, or that has the title. They close it."""
        before = self._windows() if opening else ()
        if opening:
            opening()
        window = wait_until(lambda: set(self._windows(title)) - set(before), "a dialog").pop()
        self._focus(window)
        yield window
        wait_until(lambda: window not in self._windows(), "the dialog to close")
        # A dialog that follows keeps the focus from the map.
        self._focus(self._window, unless=lambda: set(self._windows()) - {self._window, *before})

    def find_window(self, title):
        return wait_until(lambda: self._windows(title), f"the window {title!r}")[0]

    def focus_map(self):
        self._focus(self._window)

    def wait_for_focus(self, component):
        def arrived():
            return any(re.search(component, part) for part, _ in self._ask_focus())

        wait_until(arrived, f"the focus on {component}")

    def output(self):
        return self.log.read_text(errors="replace") if self.log.exists() else ""

    def screenshot(self, path):
        subprocess.run(["import", "-window", "root", path], env=self.env, check=True)

    def show_screen(self, folder):
        """For whoever looks into a failure."""
        with contextlib.suppress(OSError, AttributeError, subprocess.CalledProcessError):
            self.screenshot(folder / "failure.png")
            print(f"The screen at the end: {folder / 'failure.png'}")

    def xdotool(self, *arguments):
        command = ["xdotool", *map(str, arguments)]
        return subprocess.run(command, env=self.env, capture_output=True, text=True, timeout=PATIENCE).stdout

    def _windows(self, name="."):
        return self.xdotool("search", "--maxdepth", 1, "--onlyvisible", "--name", name).split()

    def _focus(self, window, unless=bool):
        """There is no window manager to do it. A click makes Java pass the focus to a child window of its own."""
        x, y = (self.size[0] - 50, self.size[1] - 8) if window == self._window else (2, 50)

        def taken():
            # X11 refuses the focus to a window that is not yet on the screen, so ask until Java has it.
            self.xdotool("windowfocus", window, "mousemove", "--window", window, x, y, "click", 1)
            return self.xdotool("getwindowfocus", "-f").strip() != window

        wait_until(lambda: unless() or taken(), "Java to take the focus")
        place = "the map" if window == self._window else self.xdotool("getwindowname", window).strip()

        def keys_arrive():
            if any(part != "null" and title.strip() == place for part, title in self._ask_focus()):
                return True
            taken()  # a window that closed late can take the focus with it

        wait_until(lambda: unless() or keys_arrive(), f"keys to arrive in {place}")

    def _park_mouse(self):
        self.xdotool("mousemove", self.size[0] - 50, self.size[1] - 8)

    def _ask_focus(self):
        """The component and the window that have the focus once all keys so far are handled, in a list.

        The list is empty if no answer comes soon, since a key is lost while no window has the focus. Ask again then.
        """
        seen, deadline = len(self._foci()), time.monotonic() + 3
        self.keys("Pause")
        wait_until(lambda: self._foci()[seen:] or time.monotonic() > deadline, "an answer to the Pause key")
        return [(part, title) for _, part, title in self._foci()[seen:][-1:]]

    def _foci(self):
        """The add-on answers each Pause key with a number, the component that has the focus, and its window."""
        return list(dict.fromkeys(re.findall(r"PEON focus (\d+) on (\S+) in (.*)\n", self.output())))
