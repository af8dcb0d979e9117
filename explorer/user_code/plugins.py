"""Plug-ins: a user's own algorithms, from a file named on the command line.

The server never runs the file. Each job loads it afresh, so a run always has the latest code, and
code that hangs or crashes takes only its own process with it.
"""

import threading
from collections.abc import Callable
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import Any, NoReturn

from algorithms.problems import find_problem
from algorithms.stepping.registry import METHODS, Method
from explorer.films.request import Request
from explorer.processes.file_watcher import FileWatcher
from explorer.processes.jobs import Job, retire_this_worker
from explorer.processes.output_capture import OutputCapture, print_to_terminal
from explorer.user_code.loader import UserFile

SECONDS = 10
"""How long a plug-in may take to load, and then to run."""


def load_plugin(path: Path, warn: Callable[[str], None] = lambda _: None) -> list[Method]:
    """Run a plug-in in this process, and return the methods that it adds to the registry.

    If any of its statements was skipped, `warn` is called with a sentence that says so.
    """
    retire_this_worker()
    file = UserFile(path)
    with OutputCapture(forward=print_to_terminal).redirect():
        file.load(lambda: bool(file.methods), SECONDS, SECONDS)
    if not (methods := file.methods):
        raise ValueError(
            f"{path.name} has no generator under @method(…). For a plain function, write "
            f"{path.name}:FUNCTION. See docs/debugging.md. {file.describe_skipped()}".rstrip()
        )
    for method in methods:
        find_problem(method.problem)
        file.install(method)
    if file.skipped:
        warn(file.describe_skipped())
    return methods


def install(method: Method) -> None:
    """Add a method that runs a user's code to this process's registry."""
    retire_this_worker()
    METHODS[method.problem][method.name] = method


class Plugin(FileWatcher):
    """A plug-in's file on the server, which keeps the menus in step with each save.

    If the file does not load, the methods of the last good version stay in the menus.
    """

    def __init__(self, file: Path, *, is_loaded: bool = False) -> None:
        super().__init__(file.resolve(), is_loaded=is_loaded)
        self.methods: list[Method] = []
        self.initial_request: Request | None = None
        """The points and options that a visitor starts with, unless the address has others."""
        self._has_loaded = threading.Event()
        self.listeners.add(self._has_loaded.set)

    def watch(self) -> None:
        """Start watching, and wait for the first load, so that an address can name a method."""
        super().watch()
        if not self.methods:
            self._has_loaded.wait(SECONDS)
            self._has_loaded.set()  # only the first visitor waits

    def reload(self) -> Job | None:
        return Job(
            partial(_describe_methods, self.file),
            done=lambda result: self.register(*result),
            failed=self.notify,
            seconds=SECONDS + 2,
        )

    def register(self, methods: list[Method], warning: str = "") -> None:
        """Replace the file's earlier methods in the registry with these."""
        for problem in {method.problem for method in self.methods + methods}:
            kept = {name: m for name, m in METHODS[problem].items() if not m.file}
            METHODS[problem] = kept | {m.name: m for m in methods if m.problem == problem}
        self.methods = methods
        self.notify(warning)


def _describe_methods(file: Path) -> tuple[list[Method], str]:
    """Return a plug-in's methods with none of the user's code in them, and any warning."""
    warnings: list[str] = []
    no_code: dict[str, Any] = dict.fromkeys(["check", "preview", "pairs_listed"])
    no_code |= {"generator": _refuse_to_run, "invariants": ()}
    return [replace(m, **no_code) for m in load_plugin(file, warnings.append)], "".join(warnings)


def _refuse_to_run(*_: Any, **__: Any) -> NoReturn:
    raise RuntimeError("a plug-in runs only in a job")
