"""Wrapping a user's function or program as a `Method`, usable wherever a built-in one is."""

from contextlib import redirect_stderr, redirect_stdout
from dataclasses import dataclass, replace
from functools import partial
from pathlib import Path
from typing import Any

from algorithms.geometry.plane import Plane
from algorithms.stepping.events import Steps
from algorithms.stepping.registry import Method
from explorer.errors import RunStopped
from explorer.films.request import DRAW, TRACED
from explorer.processes.isolation import Send, run_isolated
from explorer.processes.output_capture import OutputCapture
from explorer.user_code import standard_streams
from explorer.user_code.calling.function_call import FunctionCall
from explorer.user_code.calling.raw_answer import RawAnswer, parse_printed
from explorer.user_code.cases import Case, CheckSettings
from explorer.user_code.check.code_under_test import CodeUnderTest, Signature, UserFunction
from explorer.user_code.check.judge import judge
from explorer.user_code.check.run_command import Command, failure_of
from explorer.user_code.debug.draw_options import DrawOptions
from explorer.user_code.debug.line_recorder import Recorder
from explorer.user_code.debug.match_points import PointMatcher
from explorer.user_code.debug.program_log import parse_log, shorten_line
from explorer.user_code.debug.recording import MAX_STEPS, Recording, TraceEvent
from explorer.user_code.debug.steps import PSEUDOCODE, recording_to_steps
from explorer.user_code.find_function import Target, load_function
from explorer.user_code.plugins import SECONDS

PAGE_LIMIT = 5000
"""The largest number of points on which the page will run a user's code."""
_RECORDING_SHARE = 0.5
"""The fraction of the time limit spent recording. After that, the code runs at full speed."""


@dataclass(frozen=True)
class Tracer:
    """The generator of a traced method: it runs the user's code, and then yields the steps.

    Unlike a plug-in's generator, it can be pickled, because it holds only the code's name.
    """

    source: Target | Command
    signature: Signature
    settings: CheckSettings
    skipped: dict[int, str]
    seconds: float

    def __call__(self, plane: Plane, draw: str = "", **options: Any) -> Steps[Any]:
        styles = DrawOptions(draw)
        options = {name: value for name, value in options.items() if value}
        options |= {"p": plane.p} if "p" in self.settings.fixed_options else {}
        case = Case(plane.points.copy(), plane.split, options)
        if isinstance(self.source, Target):
            recording = self._record_function(self.source, case, plane, styles)
        else:
            recording = self._record_program(self.source, case, plane, styles)
        if not self.settings.limits.allow(case):
            recording.notes.append("These points are outside the limits that were stated for it.")
        problem = self.settings.problem
        return (yield from recording_to_steps(recording, problem, plane, options, styles))

    def _record_function(
        self, source: Target, case: Case, plane: Plane, styles: DrawOptions
    ) -> Recording:
        """Run the function in a separate process, and collect what that process sends."""
        recording = Recording()
        work = partial(self._trace_function, source, case, PointMatcher(plane), styles)
        try:
            for message in run_isolated(work, source.file, self.seconds):
                if isinstance(message, TraceEvent):
                    recording.events.append(message)
                else:
                    recording = replace(recording, **message)
        except RunStopped as failure:
            recording.failure = failure
        return recording

    def _trace_function(
        self, source: Target, case: Case, matcher: PointMatcher, styles: DrawOptions, send: Send
    ) -> None:
        """Load the user's function and trace a call of it. This runs in a child process.

        `send` passes messages to the parent, which builds a `Recording` from them. Each event is
        sent as it happens. The rest of the recording, such as the answer, is sent in dictionaries.
        """
        loaded = load_function(source, self.skipped)
        call = FunctionCall(loaded, self.signature.takes, case)
        arguments = dict(zip(self.signature.takes.words, call.arguments, strict=False))
        matcher.register_arguments(call.objects, arguments)
        shown, output = OutputCapture(), list[str]()

        def printed() -> str:
            output.append(standard_streams.take_printed())
            shown.stream.write(output[-1])
            return shown.take()

        recorder = Recorder(source.file, matcher, styles, printed, send)
        try:
            with (
                redirect_stdout(standard_streams.OUTPUT.stream),
                redirect_stderr(shown.stream),
                recorder.tracing(self.seconds * _RECORDING_SHARE),
            ):
                value = call.run()
        except BaseException as error:
            recorder.record_failure(error)
            raise
        finally:
            send({"stop_reason": recorder.stop_reason, "printed": printed()})
        send(self._judge(case, call.raw_answer(value, "".join(output))))

    def _record_program(
        self, source: Command, case: Case, plane: Plane, styles: DrawOptions
    ) -> Recording:
        """Run the program, and parse its standard error into a recording."""
        takes = self.signature.takes
        result = source.run(takes.text(case), self.seconds)
        lines = [line for line in result.stderr.splitlines() if line.strip()]
        kept = lines[:MAX_STEPS]
        events = parse_log(kept, source.text, PointMatcher(plane), styles, takes.numbering(case))
        recording = Recording(events, log=[shorten_line(line) for line in kept])
        if len(lines) > MAX_STEPS:
            recording.stop_reason = f"The recording stops after {MAX_STEPS:,} steps."
        (shown := OutputCapture()).stream.write(result.stdout)
        recording.printed = shown.take()
        if not lines:
            recording.notes.append(
                "To see steps, write lines such as hull = 0 3 5 to standard error."
            )
        if failure := failure_of(result):
            return replace(recording, failure=RunStopped(failure.fault))
        answer = takes.answer_to(case, parse_printed(result.stdout))
        return replace(recording, **self._judge(case, answer))

    def _judge(self, case: Case, answer: RawAnswer) -> dict[str, Any]:
        """Judge the answer, and return the fields of `Recording` that hold the result."""
        problem, returns = self.settings.problem, self.signature.returns
        verdict = judge(problem, case, returns, answer, extreme=self.settings.limits.extreme)
        return {"claim": verdict.claim, "answer_text": verdict.answer_text, "fault": verdict.fault}


def traced_method(code: CodeUnderTest, settings: CheckSettings, seconds: float = SECONDS) -> Method:
    """Return a method whose steps are the lines that a user's function or program runs.

    The code must not be a plug-in, and its signature must already have been inferred.
    """
    source, signature = code.target or code.command, code.list_signature or code.signature
    assert source
    skipped = code.info.skipped if isinstance(code, UserFunction) else {}
    bound = settings.limits.max_coordinate or float("inf")
    settings = signature.restrict(settings).with_limits(max_coordinate=bound)
    return Method(
        settings.problem.name,
        TRACED,
        Tracer(source, signature, settings, skipped, seconds),
        PSEUDOCODE,
        f"{source.file.name}:{source.name}" if isinstance(source, Target) else source.text[:60],
        options=(DRAW,),
        any_metric="p" in settings.fixed_options,
        page_limit=PAGE_LIMIT,
        check=_validate_draw_option,
        file=source.file if isinstance(source, Target) else Path(source.text.split()[0]),
        every_step=True,
        is_traced=True,
        takes_only_integers=settings.limits.integers,
    )


def _validate_draw_option(_: Plane, draw: str = "", **__: Any) -> None:
    """Raise ValueError if the `draw` option is invalid."""
    DrawOptions(draw)
