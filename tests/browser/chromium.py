"""Finding and launching Chromium. Run as a module, this installs Playwright's if none is found."""

import os
import shutil
import subprocess
import sys
from contextlib import contextmanager, suppress
from pathlib import Path

from playwright.sync_api import sync_playwright

ADVICE = "no Chromium: put one on PATH, or run `.venv/bin/playwright install --with-deps chromium`"
QUIET = ["--disable-background-networking", "--disable-component-update", "--disable-quic"]


def find(playwright, prefer_shell=False):
    browsers, shell = ["chromium", "chromium-browser", "google-chrome"], "chromium-headless-shell"
    names = [shell, *browsers] if prefer_shell else [*browsers, shell]
    own = playwright.chromium.executable_path
    return next(filter(None, map(shutil.which, names)), own if Path(own).exists() else None)


@contextmanager
def launched(*flags, prefer_shell=False):
    """Yield a headless browser, or None if Chromium is not installed.

    The headless shell is Chromium without its own windows and menus. It opens pages sooner, which
    suits the tests. Benchmarks should measure the browser that people use.
    """
    with sync_playwright() as playwright:
        path = find(playwright, prefer_shell)
        yield path and playwright.chromium.launch(executable_path=path, args=[*QUIET, *flags])


if __name__ == "__main__":
    with sync_playwright() as playwright:
        if not find(playwright) and not os.environ.get("CI"):
            with suppress(subprocess.TimeoutExpired):
                command = [sys.executable, "-m", "playwright", "install", "chromium"]
                subprocess.run(command, timeout=300, check=False)
        if not find(playwright):
            print(f"There is {ADVICE}.")
