"""Wrapping a user's function or program as a `Method`, usable wherever a built-in one is."""

import os
import tempfile
from dataclasses import dataclass, replace
from functools import partial
from pathlib import Path
from typing import Any

from algorithms.geometry.plane import Plane
from algorithms.stepping.events import Steps
from algorithms.stepping.registry import Method
from explorer.errors import Crash, RunStopped
from explorer.films.request import DRAW, TRACED
from explorer.processes.isolation import Send
from explorer.processes.program import ProgramResult
from explorer.source_files import source_text
from explorer.user_code.calling.function_call import FunctionCall
from explorer.user_code.calling.raw_answer import RawAnswer, parse_printed
from explorer.user_code.cases import Case, CheckSettings, EarlierCases
from explorer.user_code.check.code_under_test import CodeUnderTest, Signature, UserFunction
from explorer.user_code.check.judge import judge
from explorer.user_code.check.run_command import Command, failure_of
from explorer.user_code.debug.draw_options import DrawOptions
from explorer.user_code.debug.match_points import PointMatcher
from explorer.user_code.debug.output_files import OutputFiles
from explorer.user_code.debug.program_log import record_log
from explorer.user_code.debug.recording import Recording
from explorer.user_code.debug.steps import PSEUDOCODE, recording_to_steps
from explorer.user_code.debug.trace_python import collect, trace_call, trace_script
from explorer.user_code.find_function import Target, load_function
from explorer.user_code.plugins import SECONDS
from explorer.user_code.programs.build import Program

PAGE_LIMIT = 5000
"""The largest number of points on which the page will run a user's code."""
_UNDER_GDB = "C", "C++"


@dataclass(frozen=True)
class Tracer:
    """The generator of a traced method: it runs the user's code, and then yields the steps.

    Unlike a plug-in's generator, it can be pickled, because it holds only the code's name.
    """

    source: Target | Command | Program
    signature: Signature
    settings: CheckSettings
    skipped: dict[int, str]
    seconds: float
    earlier: EarlierCases

    def __call__(self, plane: Plane, draw: str = "", **options: Any) -> Steps[Any]:
        styles, matcher = DrawOptions(draw), PointMatcher(plane)
        options = {name: value for name, value in options.items() if value}
        options |= {"p": plane.p} if "p" in self.settings.fixed_options else {}
        case = Case(plane.points.copy(), plane.split, options, self.earlier)
        if isinstance(self.source, Target):
            work = partial(self._trace_function, self.source, case, matcher, styles)
            recording = collect(work, self.source.file, self.seconds)
        elif isinstance(self.source, Program):
            recording = self._record_program(self.source, case, matcher, styles)
        else:
            recording = self._record_log(self.source, case, matcher, styles)
        if self.earlier.cases:
            recording.notes.append(
                "These points are the last case of the run. The first steps are those of an "
                "earlier case, whose points are not on the stage."
            )
        if not self.settings.limits.allow(case):
            recording.notes.append("These points are outside the limits that were stated for it.")
        problem = self.settings.problem
        return (yield from recording_to_steps(recording, problem, plane, options, styles))

    def _trace_function(
        self, source: Target, case: Case, matcher: PointMatcher, styles: DrawOptions, send: Send
    ) -> None:
        """Load the user's function and trace a call of it. This runs in a child process."""
        takes = self.signature.takes
        call = FunctionCall(load_function(source, self.skipped), takes, case)
        answer = trace_call(call, source.file, takes, matcher, styles, self.seconds, send)
        send(self._judge(case, answer))

    def _record_program(
        self, program: Program, case: Case, matcher: PointMatcher, styles: DrawOptions
    ) -> Recording:
        """Run a source file's program, and record its lines if its language allows."""
        stdin, seconds = self.signature.takes.text(case), self.seconds
        with tempfile.TemporaryDirectory(dir=program.folder, ignore_cleanup_errors=True) as name:
            folder = Path(name)
            if program.language == "Python" and hasattr(os, "fork"):
                output = OutputFiles(folder, stdin)
                arguments = program.file, stdin, folder, output, matcher, styles, seconds
                recording = collect(partial(trace_script, *arguments), program.file, seconds)
                if "Thread(" in source_text(program.file):
                    recording.notes.append("Code that runs in another thread has no steps.")
                return self._finish(recording, case, output.result(0, ""))
            if program.language not in _UNDER_GDB:
                return self._record_log(program, case, matcher, styles)
            # The static site has no parser for C++.
            from explorer.user_code.debug.cpp.gdb_tracer import CannotStep, trace_under_gdb

            try:
                recording, result = trace_under_gdb(
                    program, stdin, folder, matcher, styles, seconds
                )
            except CannotStep as reason:
                recording = self._record_log(program, case, matcher, styles)
                return replace(recording, notes=[str(reason)])
        return self._finish(recording, case, result)

    def _record_log(
        self, source: Command | Program, case: Case, matcher: PointMatcher, styles: DrawOptions
    ) -> Recording:
        """Run the program, and make a step of each line of its standard error."""
        takes = self.signature.takes
        result = source.run(takes.text(case), self.seconds)
        folder = source.file.parent if isinstance(source, Program) else Path.cwd()
        recording = record_log(result, source.text, folder, matcher, styles, takes.numbering(case))
        return self._finish(recording, case, result)

    def _finish(self, recording: Recording, case: Case, result: ProgramResult) -> Recording:
        """Return the recording with a program's failure, or with the verdict on its answer."""
        if failure := failure_of(result):
            stopped = RunStopped(failure.fault)
            stopped.crash = Crash(failure.crash.details if failure.crash else [])
            return replace(recording, failure=stopped)
        if recording.failure:
            return recording
        answer = self.signature.takes.answer_to(case, parse_printed(result.stdout))
        return replace(recording, **self._judge(case, answer))

    def _judge(self, case: Case, answer: RawAnswer) -> dict[str, Any]:
        """Judge the answer, and return the fields of `Recording` that hold the result."""
        problem, returns = self.settings.problem, self.signature.returns
        verdict = judge(problem, case, returns, answer, extreme=self.settings.limits.extreme)
        return {"claim": verdict.claim, "answer_text": verdict.answer_text, "fault": verdict.fault}


def traced_method(
    code: CodeUnderTest,
    settings: CheckSettings,
    seconds: float = SECONDS,
    earlier: EarlierCases | None = None,
) -> Method:
    """Return a method whose steps are the lines that a user's function or program runs.

    The code must not be a plug-in, and its signature must already have been inferred. A
    program gets the `earlier` cases before the points of each run.
    """
    source, signature = code.target or code.command, code.list_signature or code.signature
    assert source
    skipped = code.info.skipped if isinstance(code, UserFunction) else {}
    bound = settings.limits.max_coordinate or float("inf")
    settings = signature.restrict(settings).with_limits(max_coordinate=bound)
    return Method(
        settings.problem.name,
        TRACED,
        Tracer(
            source,
            signature,
            settings,
            skipped,
            seconds + code.startup_seconds,
            earlier or EarlierCases(),
        ),
        PSEUDOCODE,
        f"{source.file.name}:{source.name}" if isinstance(source, Target) else source.text[:60],
        options=(DRAW,),
        any_metric="p" in settings.fixed_options,
        page_limit=PAGE_LIMIT,
        check=_validate_draw_option,
        file=Path(source.text.split()[0]) if isinstance(source, Command) else source.file,
        every_step=True,
        is_traced=True,
        takes_only_integers=settings.limits.integers,
    )


def describe_tracing(code: CodeUnderTest) -> list[str]:
    """Return sentences on how the code is called, and on why it has no lines to step through."""
    if not (isinstance(code.command, Program) and code.command.language in _UNDER_GDB):
        return code.describe()
    from explorer.user_code.debug.cpp.gdb_tracer import obstacle_to_stepping

    return [*code.describe(), *filter(None, [obstacle_to_stepping(code.command)])]


def _validate_draw_option(_: Plane, draw: str = "", **__: Any) -> None:
    """Raise ValueError if the `draw` option is invalid."""
    DrawOptions(draw)
