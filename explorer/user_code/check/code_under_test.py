"""The code under test: a Python function, a program in any language, or a built-in method."""

from collections.abc import Callable, Mapping
from contextlib import suppress
from dataclasses import dataclass, replace
from typing import Any

from algorithms.problems import Problem, solve
from explorer.errors import FAILURES, TookTooLong, explain, still_running
from explorer.processes.time_limit import GRACE_SECONDS, time_limit
from explorer.processes.worker import Worker
from explorer.user_code.calling.answer_format import AnswerFormat
from explorer.user_code.calling.candidate_formats import stdin_formats
from explorer.user_code.calling.input_format import InputFormat
from explorer.user_code.calling.raw_answer import RawAnswer, parse_printed, parse_returned
from explorer.user_code.cases import Case, CheckSettings
from explorer.user_code.check.budget import Budget
from explorer.user_code.check.function_worker import (
    FunctionInfo,
    Reload,
    count_lines_run,
    run_case,
    serve,
)
from explorer.user_code.check.judge import Verdict, judge
from explorer.user_code.check.run_command import Command, failure_of, last_lines
from explorer.user_code.find_function import Target
from explorer.user_code.loader import LOAD_SECONDS
from explorer.user_code.programs.build import Program

_SECOND_CALL = (
    "It is wrong on a second call, so its file is loaded again for each input. Something, such as "
    "a global variable or a default argument, keeps its value from one call to the next."
)


@dataclass(frozen=True)
class Signature:
    """How to call the code under test: the format of its input, and the format of its answer."""

    takes: InputFormat
    returns: AnswerFormat
    why_integers: str = ""
    """A sentence on why the code gets only whole coordinates, or "" if it gets any."""
    many_cases: bool = False
    """Whether the code answers several cases in one run."""

    def restrict(self, settings: CheckSettings) -> CheckSettings:
        """Return the settings, limited to whole coordinates if the code takes only integers."""
        return settings.with_limits(integers=True) if self.why_integers else settings


class CodeUnderTest:
    """The base class for code that can be run on a test input and judged.

    `infer_signature` sets `signature`, choosing its input format from `input_formats`.
    """

    name = "The program"
    target: Target | None = None
    command: Command | Program | None = None
    method: str | None = None
    """The code's name in the registry, if it is a built-in method or a plug-in."""
    reads_input = False
    """Whether the code gets the points on standard input."""
    is_plain_python = False
    """Whether the code is a function in a file that imports no array library."""
    signature_is_guess = False
    """Whether the signature is unconfirmed, because it gave no right answer on an easy input."""
    is_mostly_right = True
    """Whether the signature gave the right answer on most of the easy inputs."""
    evidence = ""
    """If it did not, a clause that says why the fault is the code's even so, or ""."""
    reload: Reload = "never"
    """When the file is loaded again. It becomes "always" if a fresh load cures a wrong answer."""
    startup_seconds = 0.0
    """The time that the code takes to start, if that alone breaks the limit for one input."""

    def __init__(self, problem: Problem, input_formats: list[InputFormat]) -> None:
        self.problem, self.input_formats = problem, input_formats
        self.signature = Signature(InputFormat(("array",)), AnswerFormat(()))
        self.budget = Budget()
        self.list_signature: Signature | None = None
        """A signature that passes lists, in case arrays work only on the easy inputs."""

    @property
    def may_be_miscalled(self) -> bool:
        """Whether a failure may come from how we call the code, and not from the code."""
        return not (self.is_mostly_right or self.evidence)

    def run_case(self, takes: InputFormat, case: Case, seconds: float) -> RawAnswer | Verdict:
        """Run the code on one input. Return its answer, or a verdict if it crashes or hangs."""
        raise NotImplementedError

    def judge(self, case: Case, seconds: float, *, extreme: bool = False) -> Verdict:
        """Run the code on one input with its signature, and judge the answer."""
        outcome = self.run_case(self.signature.takes, case, seconds)
        if isinstance(outcome, Verdict):
            return outcome
        return judge(self.problem, case, self.signature.returns, outcome, extreme=extreme)

    def try_lists(self, failed: Case, seconds: float, *, extreme: bool) -> bool:
        """Switch from arrays to lists if that may explain a failure. Return True after a switch.

        Switch if the file imports no array library, or if lists fix the `failed` case. This is
        tried only once.
        """
        before, lists, self.list_signature = self.signature, self.list_signature, None
        if lists:
            self.signature = lists
            if self.is_plain_python or not self.judge(failed, seconds, extreme=extreme).fault:
                return True
            self.signature = before
        return False

    def describe(self) -> list[str]:
        """Return sentences that tell the user how the code is being called."""
        if self.method or not self.input_formats:
            return []
        takes, returns = self.signature.takes, self.signature.returns
        verb = "reads" if self.reads_input else "takes"
        flags = f"--takes {takes} --returns {returns}" if returns.words else f"--takes {takes}"
        gives = returns.describe(self.problem)
        lines = [f"{self.name} {verb} {takes.describe()}, and gives {gives} ({flags})."]
        if not self.is_mostly_right:
            so = f"But {self.evidence}." if self.evidence else "The call may be our mistake."
            lines.append(
                "That is the best guess, since no way of calling it was right on most of the easy "
                f"inputs. {so}"
            )
        if self.reload == "always":
            lines.append(_SECOND_CALL)
        return [*lines, *filter(None, [self.signature.why_integers])]

    def close(self) -> None:
        """Stop the process that runs the code, if there is one."""


class BuiltInMethod(CodeUnderTest):
    """One of the library's own methods, which runs in this process."""

    def __init__(self, problem: Problem, method: str) -> None:
        super().__init__(problem, [])
        self._method = method
        self.method = None if method == "auto" else problem.method(method).name

    def run_case(self, takes: InputFormat, case: Case, seconds: float) -> RawAnswer | Verdict:
        try:
            with time_limit(seconds):
                answer = solve(self.problem.name, case.sets, self._method, case.options)
        except FAILURES as error:
            return Verdict("hang" if isinstance(error, TookTooLong) else "error", explain(error))
        return parse_returned(answer)


class UserProgram(CodeUnderTest):
    """A program in any language, which is started once for each input."""

    command: Command | Program
    reads_input = True

    def __init__(
        self, problem: Problem, command: Command | Program, options: Mapping[str, Any]
    ) -> None:
        """`options` are those that are the same for every input, such as a fixed k."""
        super().__init__(problem, stdin_formats(problem, options))
        self.command = command

    def describe(self) -> list[str]:
        note = self.command.note if isinstance(self.command, Program) else ""
        return [*super().describe(), *filter(None, [note])]

    def run_case(self, takes: InputFormat, case: Case, seconds: float) -> RawAnswer | Verdict:
        result = self.command.run(takes.text(case), seconds + self.startup_seconds)
        if failure := failure_of(result):
            return replace(failure, answer_text=parse_printed(result.stdout[:400]).text)
        if not result.stdout.strip() and (details := last_lines(result.stderr)):
            return Verdict("error", "It printed no answer.", details=details, wrong_format=True)
        return takes.answer_to(case, parse_printed(result.stdout))


class UserFunction(CodeUnderTest):
    """A user's Python function, which runs in a worker process that restarts after a crash."""

    target: Target

    def __init__(self, target: Target, settings: CheckSettings) -> None:
        self.target, self._settings = target, settings
        self._worker: Worker | None = None
        self.info = self._start()
        super().__init__(settings.problem, self.info.input_formats)
        self.name, self.method = self.info.name, self.info.method
        self.is_plain_python = not self.info.uses_arrays
        self.reads_input = self.info.reads_input

    def describe(self) -> list[str]:
        notes = [self.info.skipped_note] if self.info.skipped else []
        return notes + super().describe()

    def run_case(self, takes: InputFormat, case: Case, seconds: float) -> RawAnswer | Verdict:
        return self._call_worker(run_case, takes, case, seconds)

    def count_lines_run(self, takes: InputFormat, case: Case, seconds: float) -> int:
        """Return how many different lines of the file a call runs, or 0 if the worker is lost."""
        count = self._call_worker(count_lines_run, takes, case, seconds)
        return count if isinstance(count, int) else 0

    def _call_worker(
        self, work: Callable[..., Any], takes: InputFormat, case: Case, seconds: float
    ) -> Any:
        """Return the result of running `work` in the worker, or a verdict if it hangs or dies."""
        if self._worker is None:
            self._start()
        assert self._worker
        try:
            self._worker.pipe.send((work, takes, case, seconds, self.reload))
            return self._worker.receive(seconds + GRACE_SECONDS)
        except TimeoutError:
            verdict = Verdict("hang", still_running(seconds))
        except (EOFError, ConnectionError):
            verdict = Verdict("error", "It took its whole process down.")
        self.close()
        return verdict

    def close(self) -> None:
        if self._worker:
            self._worker.close()
            self._worker = None

    def _start(self) -> FunctionInfo:
        """Start a worker, and wait for it to load the file. Raise its error if loading fails."""
        self._worker = Worker(serve, self.target, self._settings, user_code=True)
        info: FunctionInfo | Exception = ValueError(f"{self.target.file.name} does not load.")
        with suppress(TimeoutError, EOFError):
            info = self._worker.receive(LOAD_SECONDS + 5 * GRACE_SECONDS)
        if isinstance(info, Exception):
            self.close()
            raise info
        return info
