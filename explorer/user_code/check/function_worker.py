"""The worker process that runs a user's function, so that a crash cannot end the check."""

import inspect
import re
import sys
import time
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass
from types import FrameType
from typing import Any, Literal

from algorithms.problems import prepare
from explorer.errors import FAILURES, Crash, TookTooLong, crash_of, explain
from explorer.processes.time_limit import time_limit
from explorer.scenes.scene import printable
from explorer.user_code import standard_streams
from explorer.user_code.calling.candidate_formats import argument_formats
from explorer.user_code.calling.function_call import FunctionCall, parameters_to_fill
from explorer.user_code.calling.input_format import InputFormat
from explorer.user_code.calling.raw_answer import RawAnswer, parse_returned
from explorer.user_code.cases import Case, CheckSettings
from explorer.user_code.check.judge import Verdict
from explorer.user_code.find_function import Loaded, Target, load_function, own_classes

_MAX_RELOAD_SECONDS = 1 if sys.platform == "emscripten" else 0.05
"""If reloading the file takes longer than this, it is reloaded only if that is known to matter.

A browser has no CPU clock, so there this must also allow for pauses.
"""
_FORMAT_ERRORS = TypeError, AttributeError, KeyError, EOFError, standard_streams.UnexpectedRead
_FORMAT_MESSAGES = re.compile(
    "unpack|truth value of an array|broadcast|invalid literal|could not convert|valid indices"
    "|index to scalar|too many indices"
)
_BUG_MESSAGES = re.compile("NoneType|slice indices|slices, not float|^module ")
"""Error messages that point to a bug in the code, even if the error's type suggests otherwise."""

Reload = Literal["never", "if quick", "always"]
"""When to load the file again before a call, so that no global state is carried over."""


@dataclass(frozen=True)
class FunctionInfo:
    """What the worker reports about a user's function after loading its file."""

    name: str
    """The function's name and parameters, such as `closest(points)`."""
    input_formats: list[InputFormat]
    """The input formats that fit the function's parameters."""
    classes: list[str]
    """The names of the user's classes, which `--takes` may use."""
    method: str | None
    """The function's name in the registry, if it is a plug-in."""
    reads_input: bool
    uses_arrays: bool
    skipped: dict[int, str]
    """The reason why each skipped statement of the file failed, by its line."""
    skipped_note: str


class FunctionRunner:
    """A user's function, loaded in this process, which takes over the standard streams for it."""

    def __init__(self, target: Target, settings: CheckSettings) -> None:
        """Raise ValueError or OSError if the file does not load."""
        sys.stdout = standard_streams.OUTPUT.stream
        standard_streams.set_stdin(None)
        self._loaded = loaded = load_function(target)
        if loaded.method and loaded.method.problem != settings.problem.name:
            raise ValueError(f"{target.name} is a method for {loaded.method.problem}.")
        self.info = _inspect_function(loaded, settings)
        self._can_reload = not loaded.method

    def run(
        self,
        work: Callable[..., Any],
        takes: InputFormat,
        case: Case,
        seconds: float,
        reload: Reload,
    ) -> Any:
        """Return the result of `work`, which is `run_case` or `count_lines_run`."""
        if reload == "always" or (reload == "if quick" and self._can_reload):
            started = time.process_time()
            with suppress(ValueError):
                self._loaded = load_function(self._loaded.target, self._loaded.file.skipped)
            self._can_reload = time.process_time() - started < _MAX_RELOAD_SECONDS
        return work(self._loaded, takes, case, seconds)


def serve(pipe: Any, target: Target, settings: CheckSettings) -> None:
    """Load the function, send its `FunctionInfo`, and then answer requests until the pipe closes.

    If the file does not load, send the error instead. A request has the arguments of
    `FunctionRunner.run`.
    """
    try:
        runner = FunctionRunner(target, settings)
    except (ValueError, OSError) as error:
        return pipe.send(error)
    pipe.send(runner.info)
    with suppress(EOFError, ConnectionError):
        while True:
            pipe.send(runner.run(*pipe.recv()))


def _inspect_function(loaded: Loaded, settings: CheckSettings) -> FunctionInfo:
    found = parameters_to_fill(loaded)
    names = ", ".join(p.name for p in found if p.default is p.empty or p is found[0])
    modules = (
        getattr(value if inspect.ismodule(value) else inspect.getmodule(value), "__name__", "")
        for value in vars(loaded.file.module).values()
    )
    arrays = re.compile(r"numpy|scipy|algorithms")
    return FunctionInfo(
        f"{loaded.target.name}({names})",
        argument_formats(loaded, settings),
        list(own_classes(loaded)),
        loaded.method.name if loaded.method else None,
        reads_input=not found,
        uses_arrays=any(map(arrays.match, modules)),
        skipped=loaded.file.skipped,
        skipped_note=loaded.file.describe_skipped(),
    )


def count_lines_run(loaded: Loaded, takes: InputFormat, case: Case, seconds: float) -> int:
    """Call the function on one input, and return how many different lines of its file ran."""
    lines, file = set(), str(loaded.target.file)

    def trace(frame: FrameType, *_: Any) -> Any:
        if frame.f_code.co_filename != file:
            return None
        lines.add(frame.f_lineno)
        return trace

    sys.settrace(trace)
    try:
        run_case(loaded, takes, case, seconds)
    finally:
        sys.settrace(None)
    return len(lines)


def run_case(loaded: Loaded, takes: InputFormat, case: Case, seconds: float) -> RawAnswer | Verdict:
    """Call the function on one input. Return its answer, or a verdict if it raises or hangs."""
    standard_streams.take_printed()
    try:
        with time_limit(seconds):
            if method := loaded.method:
                run = prepare(method.problem, case.sets, method.name, case.options)
                return parse_returned(run.answer())
            call = FunctionCall(loaded, takes, case)
            return call.raw_answer(call.run(), standard_streams.take_printed())
    except (*FAILURES, KeyboardInterrupt, standard_streams.UnexpectedRead) as error:
        file = loaded.target.file
        details = _format_crash(crash_of(error, file))
        kind = "hang" if isinstance(error, TookTooLong) else "error"
        wrong_format = _is_format_error(error, loaded)
        return Verdict(kind, explain(error, file), details=details, wrong_format=wrong_format)


def _format_crash(crash: Crash) -> str:
    """Return the traceback and the local variables as indented text."""
    sections = {
        "Traceback, the innermost call last:": "\n".join(crash.traceback).splitlines(),
        "Locals there:": [f"{name} = {value}" for name, value in crash.variables.items()],
    }
    return "\n".join(
        "\n  ".join([title, *(printable(line, 200) for line in lines)])
        for title, lines in sections.items()
        if lines
    )


def _is_format_error(error: BaseException, loaded: Loaded) -> bool:
    """Return whether the error suggests a wrong call or a skipped statement, and not a bug."""
    if isinstance(error, NameError):
        return bool(loaded.file.skipped)
    message = str(error)
    likely = isinstance(error, _FORMAT_ERRORS) or _FORMAT_MESSAGES.search(message)
    return bool(likely) and not _BUG_MESSAGES.search(message)
