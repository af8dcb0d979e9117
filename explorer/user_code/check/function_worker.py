"""The process that a user's function runs in, so that not even a crash takes the check with it."""

import inspect
import re
import sys
import time
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass
from types import FrameType
from typing import Any

from algorithms.problems import Problem, prepare
from explorer.errors import FAILURES, Crash, TookTooLong, crash_of, explain
from explorer.processes.time_limit import time_limit
from explorer.scenes.scene import printable
from explorer.user_code import standard_streams
from explorer.user_code.calling.candidates import ways_to_call
from explorer.user_code.calling.function_call import Call, parameters
from explorer.user_code.calling.replies import Reply, returned_reply
from explorer.user_code.calling.takes import Takes
from explorer.user_code.cases import Case
from explorer.user_code.check.verdicts import Verdict
from explorer.user_code.find_function import Loaded, Target, load_function, own_classes

_QUICK_LOAD = 0.05
_MISFITS = TypeError, AttributeError, KeyError, EOFError, standard_streams.ReadsInput
_MISFIT_WORDS = re.compile(
    "unpack|truth value of an array|broadcast|invalid literal|could not convert|valid indices"
    "|index to scalar|too many indices"
)
_OWN_WORDS = re.compile("NoneType|slice indices|slices, not float|^module ")


@dataclass(frozen=True)
class Greeting:
    """What the worker has learnt from loading the file."""

    signature: str
    ways: list[Takes]
    classes: list[str]
    method: str | None
    reads_input: bool
    uses_arrays: bool
    skipped: dict[int, str]
    skipped_note: str


def serve(pipe: Any, problem: Problem, settings: Mapping[str, Any], target: Target) -> None:
    sys.stdout = standard_streams.OUTPUT.stream
    standard_streams.feed(None)
    try:
        loaded = load_function(target)
        if loaded.method and loaded.method.problem != problem.name:
            raise ValueError(f"{target.name} is a method for {loaded.method.problem}.")
    except (ValueError, OSError) as error:
        return pipe.send(error)
    pipe.send(_greeting(loaded, problem, settings))
    can_reload = not loaded.method
    with suppress(EOFError, ConnectionError):
        while True:
            work, takes, case, seconds, afresh = pipe.recv()
            if afresh and can_reload:
                started = time.process_time()
                with suppress(ValueError):
                    loaded = load_function(target, loaded.file.skipped)
                can_reload = time.process_time() - started < _QUICK_LOAD
            pipe.send(work(loaded, problem, takes, case, seconds))


def _greeting(loaded: Loaded, problem: Problem, settings: Mapping[str, Any]) -> Greeting:
    found = parameters(loaded)
    names = ", ".join(p.name for p in found if p.default is p.empty or p is found[0])
    homes = (
        getattr(value if inspect.ismodule(value) else inspect.getmodule(value), "__name__", "")
        for value in vars(loaded.file.module).values()
    )
    arrays = re.compile(r"numpy|scipy|algorithms")
    return Greeting(
        f"{loaded.target.name}({names})",
        ways_to_call(loaded, problem, settings),
        list(own_classes(loaded)),
        loaded.method.name if loaded.method else None,
        reads_input=not found,
        uses_arrays=any(map(arrays.match, homes)),
        skipped=loaded.file.skipped,
        skipped_note=loaded.file.describe_skipped(),
    )


def lines_run(loaded: Loaded, problem: Problem, takes: Takes, case: Case, seconds: float) -> int:
    """How many different lines of the file the call gets to."""
    lines, file = set(), str(loaded.target.file)

    def see(frame: FrameType, *_: Any) -> Any:
        if frame.f_code.co_filename != file:
            return None
        lines.add(frame.f_lineno)
        return see

    sys.settrace(see)
    try:
        attempt(loaded, problem, takes, case, seconds)
    finally:
        sys.settrace(None)
    return len(lines)


def attempt(
    loaded: Loaded, problem: Problem, takes: Takes, case: Case, seconds: float
) -> Reply | Verdict:
    standard_streams.take_printed()
    try:
        with time_limit(seconds):
            if method := loaded.method:
                run = prepare(problem.name, case.sets, method.name, case.options)
                return returned_reply(run.answer())
            call = Call(loaded, takes, case)
            return call.reply(call.run(), standard_streams.take_printed())
    except (*FAILURES, KeyboardInterrupt, standard_streams.ReadsInput) as error:
        file = loaded.target.file
        details = _in_lines(crash_of(error, file))
        kind = "hang" if isinstance(error, TookTooLong) else "error"
        return Verdict(
            kind,
            explain(error, file),
            details=details,
            misfit=_is_misfit(error, loaded),
        )


def _in_lines(crash: Crash) -> str:
    sections = {
        "Traceback, the innermost call last:": "\n".join(crash.traceback).splitlines(),
        "Locals there:": [f"{name} = {value}" for name, value in crash.variables.items()],
    }
    return "\n".join(
        "\n  ".join([title, *(printable(line, 200) for line in lines)])
        for title, lines in sections.items()
        if lines
    )


def _is_misfit(error: BaseException, loaded: Loaded) -> bool:
    if isinstance(error, NameError):
        return bool(loaded.file.skipped)
    words = str(error)
    likely = isinstance(error, _MISFITS) or _MISFIT_WORDS.search(words)
    return bool(likely) and not _OWN_WORDS.search(words)
