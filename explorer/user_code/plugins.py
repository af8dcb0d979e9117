"""A user's own algorithms, from a file named on the command line.

The server never runs the file. Each job loads it afresh, so a run always has the latest code, and
one that hangs or crashes takes only its own process with it.
"""

import sys
import threading
import time
import types
from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import Any, NoReturn

from algorithms.problems import find_problem
from algorithms.stepping.registry import METHODS, Method
from explorer.errors import FAILURES, explain
from explorer.films.request import Request
from explorer.processes.jobs import Job, Progress, take_no_more_work
from explorer.processes.output_capture import printing_to, show
from explorer.processes.time_limit import time_limit

SECONDS = 10
TRACED = "your-code"
_LOOK_EVERY = 0.3


def run_file(file: Path) -> tuple[types.ModuleType, list[Method]]:
    """The file as a module, and the methods that it has registered."""
    take_no_more_work()
    source = file.read_bytes()
    module = sys.modules["farpoint_plugin"] = types.ModuleType("farpoint_plugin")
    module.__file__ = str(file)
    sys.path.append(str(file.parent))
    before = {problem: dict(methods) for problem, methods in METHODS.items()}
    try:
        with printing_to(show), time_limit(SECONDS):
            exec(compile(source, str(file), "exec"), vars(module))
    except FAILURES as error:
        raise ValueError(explain(error, file)) from None
    added = [
        replace(method, file=file)
        for problem, methods in METHODS.items()
        for name, method in methods.items()
        if method is not before.get(problem, {}).get(name)
    ]
    for method in added:
        find_problem(method.problem)
        if method.name in ("auto", TRACED, *before[method.problem]):
            raise ValueError(f"{file.name}: the name {method.name} is taken. Choose another.")
        install(method)
    return module, added


def load_plugin(file: Path) -> list[Method]:
    _, methods = run_file(file)
    if not methods:
        raise ValueError(
            f"{file.name} has no generator under @method(…). For a plain function, write "
            f"{file.name}:FUNCTION. See docs/debugging.md."
        )
    return methods


def is_traced(method: Method) -> bool:
    """Whether its steps are the lines of a user's code. Such a method travels in its request."""
    return bool(method.file) and method.name == TRACED


def takes_only_integers(method: Method) -> bool:
    return getattr(method.generator, "takes_only_integers", False)


def install(method: Method) -> None:
    take_no_more_work()
    METHODS[method.problem][method.name] = method


def _describe(file: Path, _: Progress) -> list[Method]:
    """What the menus need, without any of the user's code."""
    inert: dict[str, Any] = dict.fromkeys(["check", "preview", "pairs_listed"])
    return [replace(m, generator=_elsewhere, invariants=(), **inert) for m in load_plugin(file)]


def _elsewhere(*_: Any, **__: Any) -> NoReturn:
    raise RuntimeError("a plug-in runs only in a job")


class Plugin:
    """Keeps the registry in step with the file, and tells its listeners from another thread."""

    def __init__(self, file: Path) -> None:
        self.file = file.resolve()
        self.methods: list[Method] = []
        self.trouble = ""
        """Why the file did not load. The methods of the last good version stay in the menus."""
        self.listeners: set[Callable[[], None]] = set()
        self.opening: Request | None = None
        """The points and options that a visitor starts with, unless the address has others."""
        self._saved = self._times_saved()
        self._loaded = threading.Event()
        self._started = False

    def watch(self) -> None:
        """Call it in the process that serves: threads do not survive `--num-procs`.

        The first call waits a little, so that the first address can name one of the methods.
        """
        if not self._started:
            self._started = True
            threading.Thread(target=self._follow_the_file, daemon=True).start()
            self._loaded.wait(SECONDS)

    def _follow_the_file(self) -> None:
        job = None if self.methods else self._load()
        while True:
            time.sleep(_LOOK_EVERY)
            saved = self._times_saved()
            if saved.items() - self._saved.items():  # some editors save by removing the file first
                if job:
                    job.drop()
                self._saved, job = saved, self._load()

    def _files(self) -> list[Path]:
        return [self.file]

    def _times_saved(self) -> dict[Path, int]:
        times = {}
        for file in self._files():
            with suppress(OSError):
                if file.is_file():
                    times[file] = file.stat().st_mtime_ns
        return times

    def _load(self) -> Job | None:
        work = partial(_describe, self.file)
        return Job(work, done=self._register, failed=self._announce, seconds=SECONDS + 2)

    def _register(self, methods: list[Method]) -> None:
        for problem in {method.problem for method in self.methods + methods}:
            kept = {name: m for name, m in METHODS[problem].items() if not m.file}
            METHODS[problem] = kept | {m.name: m for m in methods if m.problem == problem}
        self.methods = methods
        self._announce("")

    def _announce(self, trouble: str) -> None:
        self.trouble = trouble
        self._loaded.set()
        for listener in list(self.listeners):
            listener()
