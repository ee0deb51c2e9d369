"""Runs every page of the manual from top to bottom, and compares what its commands print with what it shows.

docs/development/contributing.md says how to write a page for this.
"""

import contextlib
import importlib
import io
import re
import shlex
import shutil
import subprocess
import sys
import textwrap
from pathlib import Path

import pytest

from peon.cli import main as cli
from tests.tools import PAGES, TOP

BLOCK = re.compile(
    r"^(?: *<!-- (?P<mark>file|not run): (?P<name>[^\n]+?) -->\n+)?"
    r"(?P<indent> *)```(?P<kind>\w*)\n(?P<body>.*?)^(?P=indent)```$",
    re.MULTILINE | re.DOTALL,
)
# The status 1 of these is a verdict. That of any other command means that the model has errors.
JUDGING = {"run", "verdict", "evaluate", "conform", "risk", "diff"}
# These would wait for a user, change the tester's Freeplane, or call on another machine.
REACHING_OUT = {"edit", "serve", "install", "uninstall", "doctor", "--scheduler"}


def shows(shown, printed):
    """Tell whether the shown lines were printed one after the other. `…` stands for lines, or for part of one."""
    pattern = ""
    for line in filter(None, map(str.rstrip, shown.splitlines())):
        pattern += r"(?:.*\n)*?" if line.strip() == "…" else ".*".join(map(re.escape, line.split("…"))) + r"\n"
    lines = filter(None, map(str.rstrip, printed.splitlines()))
    return bool(re.search(f"^{pattern}", "".join(f"{line}\n" for line in lines), re.MULTILINE))


def run_command(line):
    """Run one line of a `sh` block, and print what it prints."""
    program, *arguments = shlex.split(line, comments=True)
    is_local = REACHING_OUT.isdisjoint(argument.partition("=")[0] for argument in arguments)
    assert program in ("peon", "python"), f"`{line}` needs <!-- not run: REASON -->"
    assert is_local, f"`{line}` reaches beyond the scratch folder, and needs <!-- not run: REASON -->"
    assert {"|", ">", ">>", "<", "&&", "||", ";", "&"}.isdisjoint(arguments), f"`{line}` needs a shell"
    if program == "python":
        done = subprocess.run([sys.executable, *arguments], capture_output=True, text=True, check=False)
        print(done.stdout, done.stderr, sep="", end="")
        assert done.returncode == 0, f"`{line}` failed: {done.stderr}"
        return
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(cli, "_report_error", lambda error, _: pytest.fail(f"`{line}` failed: {error}", pytrace=False))
        try:
            status = cli.main(arguments)
        except SystemExit as leaving:
            status = leaving.code
    assert status == 0 or (status == 1 and arguments[0] in JUDGING), f"`{line}` ended with the status {status}"


def run_block(kind, body, names):
    """Run a block, and return all that it printed. The Python blocks of a page share `names`."""
    stream = io.TextIOWrapper(io.BytesIO(), encoding="utf-8", write_through=True)
    try:
        with contextlib.redirect_stdout(stream), contextlib.redirect_stderr(stream):
            if kind == "python":
                importlib.invalidate_caches()
                exec(body, names)
            else:
                for line in body.replace("\\\n", " ").splitlines():
                    if shlex.split(line, comments=True):
                        run_command(line)
    finally:
        printed = stream.buffer.getvalue().decode("utf-8", errors="replace")
        print(printed)  # pytest shows it if the page fails
    return printed


def run_page(text):
    """Run a page in the current folder."""
    names, last_end = {"__name__": "__main__"}, 0
    after_command, printed = False, None
    for block in BLOCK.finditer(text):
        kind, body = block["kind"], textwrap.dedent(block["body"])
        place = f"The block in line {text.count(chr(10), 0, block.start()) + 1}"
        if block["mark"] == "file":
            Path(block["name"]).parent.mkdir(parents=True, exist_ok=True)
            Path(block["name"]).write_text(body, encoding="utf-8")
        elif block["mark"]:
            printed = None
        elif kind == "text":
            assert after_command, f"{place} follows no command."
            assert "\n#" not in text[last_end : block.start()], f"{place} follows no command in its section."
            assert body.strip("… \n"), f"{place} shows nothing."
            assert printed is None or shows(body, printed), f"{place} is not in the output:\n{printed}"
        elif kind in ("sh", "python"):
            printed = run_block(kind, body, names)
        else:
            assert kind not in ("console", "bash", "shell", "py", "pycon"), f"{place} should be `sh` or `python`."
        after_command = kind in ("sh", "python") and block["mark"] != "file"
        last_end = block.end()


@pytest.fixture
def scratch_folder(tmp_path, monkeypatch):
    for folder in (tmp_path, tmp_path / "shared" / "examples"):
        shutil.copytree(TOP / "shared" / "examples", folder, dirs_exist_ok=True)
    monkeypatch.chdir(tmp_path)
    monkeypatch.syspath_prepend(tmp_path)
    yield
    # Several pages have a `detector.py` of their own.
    for file in tmp_path.glob("*.py"):
        sys.modules.pop(file.stem, None)


@pytest.mark.usefixtures("scratch_folder")
@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.relative_to(TOP).as_posix())
def test_page(page):
    run_page(page.read_text(encoding="utf-8"))


COUNTING = "```python\nprint('one\\ntwo\\nthree')\n```\n"


@pytest.mark.usefixtures("scratch_folder")
@pytest.mark.parametrize(
    ("text", "complaint"),
    [
        (COUNTING + "```text\none\nthree\n```", "not in the output"),
        (COUNTING + "```text\nthree\n…\none\n```", "not in the output"),
        (COUNTING + "```text\ntw\n```", "not in the output"),
        (COUNTING + "\n## Next\n\n```text\none\n```", "follows no command"),
        ("```text\none\n```", "follows no command"),
        ("```sh\npeon query pets.mm nothing\n```", "failed"),
        ("```sh\npeon plan --no-such-flag\n```", "failed|status 2"),
        ("```sh\npip install .\n```", "not run"),
        ("<!-- file: a.py -->\n```python\nraise SystemExit(1)\n```\n```sh\npython a.py\n```", "failed"),
    ],
)
def test_the_check_sees_a_wrong_page(text, complaint):
    with pytest.raises((AssertionError, pytest.fail.Exception), match=complaint):
        run_page(text)
