"""Starting one of the two workers, in a Python that has no processes and no alarm signal."""

import importlib
import json
import os
import signal
import sys
from collections.abc import Callable
from pathlib import Path
from types import ModuleType
from typing import Any

from explorer.site.in_browser.messages import Message, Worker

CONTENTS = Path(__file__).parents[3] / "site.json"
"""What `python_bundle` tells the workers about this site. It exists only in the browser."""


def start(
    name: str, send: Callable[[str, Any], None], set_alarm: Callable[[float], float]
) -> tuple[Callable[[str, Any], None], Callable[[], bool]]:
    """Start the worker of the module `name`, and return its `receive` and `catch_up`.

    `send` and `set_alarm` are JavaScript functions. Messages cross that border as JSON.
    """
    adapt_to_pyodide(set_alarm)
    from algorithms.geometry import qhull

    contents = json.loads(CONTENTS.read_bytes())
    qhull.GUESSES.update(contents["guesses"])

    def post(message: Message, payload: str | bytes | None = None) -> None:
        send(json.dumps(message), payload)

    def receive(message: str, payload: Any = None) -> None:
        is_array = hasattr(payload, "to_bytes")
        worker.receive(json.loads(message), payload.to_bytes() if is_array else payload)

    worker: Worker = importlib.import_module(f"{__package__}.{name}").start(post, contents)
    return receive, worker.catch_up


def adapt_to_pyodide(set_alarm: Callable[[float], float]) -> None:
    """Make this look like a platform that `explorer.processes` knows: one that cannot fork.

    `set_alarm(seconds)` has SIGALRM raised after that time, and returns what was left of the last.
    """
    del os.fork  # Pyodide has the function, but it always fails
    sys.modules["psutil"] = ModuleType("psutil")  # imported only to measure and kill processes
    vars(signal).update(ITIMER_REAL=0, setitimer=lambda _, seconds: (set_alarm(seconds), 0))
