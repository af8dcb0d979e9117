"""Tracing a user's Python function or script, in a process of its own."""

import atexit
import sys
import threading
from collections.abc import Callable
from contextlib import redirect_stderr, redirect_stdout
from dataclasses import replace
from pathlib import Path

from explorer.errors import RunStopped
from explorer.processes.isolation import Send, run_isolated
from explorer.processes.launch import redirect_to_files
from explorer.processes.output_capture import OutputCapture
from explorer.user_code import standard_streams
from explorer.user_code.calling.function_call import FunctionCall
from explorer.user_code.calling.input_format import InputFormat
from explorer.user_code.calling.raw_answer import RawAnswer
from explorer.user_code.debug.draw_options import DrawOptions
from explorer.user_code.debug.line_recorder import Recorder
from explorer.user_code.debug.match_points import PointMatcher
from explorer.user_code.debug.output_files import OutputFiles
from explorer.user_code.debug.python_tracer import PythonTracer
from explorer.user_code.debug.recording import RECORDING_SHARE, Recording, TraceEvent
from explorer.user_code.programs.build import seed_for
from explorer.user_code.programs.run_script import run_script


def collect(work: Callable[[Send], None], file: Path, seconds: float) -> Recording:
    """Run `work(send)` in a separate process, and build a recording from what it sends.

    It sends each event as it happens, and the recording's other fields in dictionaries.
    """
    recording = Recording()
    try:
        for message in run_isolated(work, file, seconds):
            if isinstance(message, TraceEvent):
                recording.events.append(message)
            else:
                recording = replace(recording, **message)
    except RunStopped as failure:
        recording.failure = failure
    return recording


def trace_call(
    call: FunctionCall,
    file: Path,
    takes: InputFormat,
    matcher: PointMatcher,
    styles: DrawOptions,
    seconds: float,
    send: Send,
) -> RawAnswer:
    """Make the call, send its events, and return its answer."""
    matcher.register_arguments(call.objects, dict(zip(takes.words, call.arguments, strict=False)))
    shown, output = OutputCapture(), list[str]()

    def printed() -> str:
        output.append(standard_streams.take_printed())
        shown.stream.write(output[-1])
        return shown.take()

    recorder = Recorder(matcher, styles, printed, send)
    try:
        with (
            redirect_stdout(standard_streams.OUTPUT.stream),
            redirect_stderr(shown.stream),
            PythonTracer(file, recorder).tracing(seconds * RECORDING_SHARE),
        ):
            value = call.run()
    finally:
        send({"stop_reason": recorder.stop_reason, "printed": printed()})
    return call.raw_answer(value, "".join(output))


def trace_script(
    script: Path,
    stdin: str,
    folder: Path,
    output: OutputFiles,
    matcher: PointMatcher,
    styles: DrawOptions,
    seconds: float,
    send: Send,
) -> None:
    """Run a script on real files, as it may use `open(0)` or `os.read`, and send its events."""
    redirect_to_files(folder)
    sys.stdin = open(0, closefd=False)  # noqa: SIM115
    sys.stdout, sys.stderr = (open(n, "w", 1, "utf-8", closefd=False) for n in (1, 2))  # noqa: SIM115
    atexit._clear()  # the handlers so far belong to the process that this is a copy of
    recorder = Recorder(matcher, styles, output.take, send)
    try:
        with PythonTracer(script, recorder, is_script=True).tracing(seconds * RECORDING_SHARE):
            try:
                run_script(script, seed_for(stdin.encode()))
            except SystemExit as end:
                if end.code:
                    raise
        _finish_as_python_does()
    finally:
        send({"stop_reason": recorder.stop_reason, "printed": output.take()})


def _finish_as_python_does() -> None:
    """Wait for the script's threads, and let it write the output that it has held back."""
    for thread in threading.enumerate():
        if thread is not threading.current_thread() and not thread.daemon:
            thread.join()
    atexit._run_exitfuncs()
    if not sys.stdout.closed:
        sys.stdout.flush()
