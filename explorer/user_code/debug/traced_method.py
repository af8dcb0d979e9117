"""Somebody's function or program as a method, which can go wherever one of ours can."""

from collections.abc import Mapping
from contextlib import redirect_stderr, redirect_stdout
from dataclasses import dataclass, replace
from functools import partial
from pathlib import Path
from typing import Any

from algorithms.geometry.plane import Plane
from algorithms.problems import PROBLEMS
from algorithms.stepping.events import Steps
from algorithms.stepping.registry import Method
from explorer.errors import Stopped
from explorer.films.traced_code import DRAW, TRACED
from explorer.processes.isolation import Send, run_isolated
from explorer.processes.output_capture import OutputCapture
from explorer.user_code import standard_streams
from explorer.user_code.calling.function_call import Call
from explorer.user_code.calling.replies import Reply, printed_reply
from explorer.user_code.cases import Case, Limits, Trial
from explorer.user_code.check.command import Command
from explorer.user_code.check.subjects import Convention, Function, Subject
from explorer.user_code.check.verdicts import Verdict, judge
from explorer.user_code.debug.draw_options import Wishes
from explorer.user_code.debug.line_recorder import Recorder
from explorer.user_code.debug.match_points import Matcher
from explorer.user_code.debug.program_log import read_log, shortened
from explorer.user_code.debug.recording import MOST_STEPS, Moment, Recording
from explorer.user_code.debug.steps import PSEUDOCODE, tell
from explorer.user_code.find_function import Target, load_function
from explorer.user_code.plugins import SECONDS

PAGE_LIMIT = 5000
_SHARE_FOR_RECORDING = 0.5  # of the time limit; the code then runs on at full speed


@dataclass(frozen=True)
class Tracer:
    """A method's generator. Unlike a plug-in's it pickles, since it only names the user's code."""

    problem: str
    code: Target | Command
    convention: Convention
    limits: Limits
    settings: Mapping[str, Any]
    skipped: dict[int, str]
    seconds: float

    @property
    def takes_only_integers(self) -> bool:
        return self.limits.integers

    def __call__(self, plane: Plane, draw: str = "", **options: Any) -> Steps[Any]:
        wishes = Wishes(draw)
        options = {name: value for name, value in options.items() if value}
        options |= {"p": plane.p} if "p" in self.settings else {}
        case = Case(plane.points.copy(), plane.split, options)
        if isinstance(self.code, Target):
            recording = self._record_function(self.code, case, plane, wishes)
        else:
            recording = self._record_program(self.code, case, plane, wishes)
        if not self.limits.admit(case):
            recording.notes.append("These points are outside the limits that were stated for it.")
        return (yield from tell(recording, PROBLEMS[self.problem], plane, options, wishes))

    def _record_function(self, code: Target, case: Case, plane: Plane, wishes: Wishes) -> Recording:
        recording = Recording()
        work = partial(self._watch, code, case, Matcher(plane), wishes)
        try:
            for news in run_isolated(work, code.file, self.seconds):
                if isinstance(news, Moment):
                    recording.moments.append(news)
                else:
                    recording = replace(recording, **news)
        except Stopped as failure:
            recording.failure = failure
        return recording

    def _watch(
        self, code: Target, case: Case, matcher: Matcher, wishes: Wishes, send: Send
    ) -> None:
        """In a process of its own: send each moment, and then the other parts of the recording."""
        loaded = load_function(code, self.skipped)
        call = Call(loaded, self.convention.takes, case)
        matcher.meet(
            call.objects, dict(zip(self.convention.takes.words, call.arguments, strict=False))
        )
        shown, output = OutputCapture(), list[str]()

        def printed() -> str:
            output.append(standard_streams.take_printed())
            shown.stream.write(output[-1])
            return shown.take()

        recorder = Recorder(code.file, matcher, wishes, printed, send)
        try:
            with (
                redirect_stdout(standard_streams.OUTPUT.stream),
                redirect_stderr(shown.stream),
                recorder.watching(self.seconds * _SHARE_FOR_RECORDING),
            ):
                value = call.run()
        except BaseException as error:
            recorder.tell_failure(error)
            raise
        finally:
            send({"cut_short": recorder.cut_short, "printed": printed()})
        send(self._judged(case, call.reply(value, "".join(output))))

    def _record_program(self, code: Command, case: Case, plane: Plane, wishes: Wishes) -> Recording:
        takes = self.convention.takes
        finished = code.run(takes.text(case), self.seconds)
        lines = [line for line in finished.stderr.splitlines() if line.strip()]
        numbering = takes.numbering(case).tolist()
        recording = Recording(
            read_log(lines[:MOST_STEPS], code.text, Matcher(plane), wishes, numbering),
            cut_short=f"The recording stops after {MOST_STEPS:,} steps."
            * (len(lines) > MOST_STEPS),
            log=[shortened(line) for line in lines[:MOST_STEPS]],
        )
        (shown := OutputCapture()).stream.write(finished.stdout)
        recording.printed = shown.take()
        if not lines:
            recording.notes.append(
                "To see steps, write lines such as hull = 0 3 5 to standard error."
            )
        if finished.trouble:
            return replace(recording, failure=Stopped(finished.trouble.fault))
        reply = replace(
            printed_reply(finished.stdout), numbering=numbering if takes.order else None
        )
        return replace(recording, **self._judged(case, reply))

    def _judged(self, case: Case, reply: Reply) -> dict[str, Any]:
        problem, returns = PROBLEMS[self.problem], self.convention.returns
        verdict: Verdict = judge(problem, case, returns, reply, extreme=self.limits.extreme)
        return {"claim": verdict.claim, "given": verdict.given, "fault": verdict.fault}


def traced_method(subject: Subject, trial: Trial, seconds: float = SECONDS) -> Method:
    """The subject must be a plain function or a program, with its convention settled."""
    code, convention = subject.target or subject.command, subject.fallback or subject.convention
    assert code
    skipped = subject.greeting.skipped if isinstance(subject, Function) else {}
    limits = replace(trial.limits, integers=trial.limits.integers or convention.integers)
    limits = replace(limits, max_coordinate=limits.max_coordinate or float("inf"))
    tracer = Tracer(trial.problem.name, code, convention, limits, trial.settings, skipped, seconds)
    return Method(
        trial.problem.name,
        TRACED,
        tracer,
        PSEUDOCODE,
        f"{code.file.name}:{code.name}" if isinstance(code, Target) else code.text[:60],
        options=(DRAW,),
        any_metric="p" in trial.settings,
        page_limit=PAGE_LIMIT,
        check=_check_wishes,
        file=code.file if isinstance(code, Target) else Path(code.text.split()[0]),
        every_step=True,
    )


def _check_wishes(_: Plane, draw: str = "", **__: Any) -> None:
    Wishes(draw)
