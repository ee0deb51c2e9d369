"""Headless Chromium with no network.

with opened(path) as page:          # a Playwright page
    page.screenshot(path=...)

Leaving the block fails if the page logged an error, threw, opened a dialog or asked for anything but itself.
"""

import contextlib
import shutil
from pathlib import Path

from tests.tools import require

FLAGS = ["--disable-gpu", "--disable-quic", "--disable-background-networking", "--disable-component-update"]


@contextlib.contextmanager
def opened(path, width=1280, height=900):
    program = next(filter(None, map(shutil.which, ["chromium", "chromium-browser", "google-chrome", "chrome"])), None)
    require(program, "Chromium", "on Debian, apt-get install chromium")
    from playwright.sync_api import sync_playwright

    address, problems = Path(path).resolve().as_uri(), []

    def route(asked):
        if asked.request.url.partition("#")[0] == address:
            asked.continue_()
        else:
            problems.append(f"request: {asked.request.url}")
            asked.abort()

    def dialog(shown):
        problems.append(f"dialog: {shown.message}")
        shown.dismiss()

    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=program, args=FLAGS)
        page = browser.new_context(viewport={"width": width, "height": height}, offline=True).new_page()
        page.route("**/*", route)
        page.on("console", lambda said: problems.append(f"console: {said.text}") if said.type == "error" else None)
        page.on("pageerror", lambda error: problems.append(f"script: {error}"))
        page.on("dialog", dialog)
        page.goto(address)
        yield page
        browser.close()
    assert not problems, problems
