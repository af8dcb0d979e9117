"""The code under test: a Python function, a program in any language, or a method of ours."""

from collections.abc import Callable, Mapping
from contextlib import suppress
from dataclasses import dataclass, replace
from typing import Any

from algorithms.problems import Problem, solve
from explorer.errors import FAILURES, TookTooLong, explain, still_running
from explorer.processes.time_limit import GRACE_SECONDS, time_limit
from explorer.processes.worker import Worker
from explorer.user_code.calling.candidates import ways_to_write
from explorer.user_code.calling.replies import Reply, printed_reply, returned_reply
from explorer.user_code.calling.returns import Returns
from explorer.user_code.calling.takes import Takes
from explorer.user_code.cases import Case
from explorer.user_code.check.command import Command, last_lines
from explorer.user_code.check.function_worker import Greeting, attempt, lines_run, serve
from explorer.user_code.check.verdicts import Verdict, judge
from explorer.user_code.find_function import Target
from explorer.user_code.loader import LOAD_SECONDS


@dataclass(frozen=True)
class Convention:
    takes: Takes
    returns: Returns
    integers: bool = False
    """Whether the code cannot take a number that has a decimal point."""


class Subject:
    """What all three kinds have. `settling.settle` chooses the convention from the `ways`."""

    name = "The program"
    target: Target | None = None
    command: Command | None = None
    method: str | None = None
    """Its name in the explorer, if it has one."""
    is_plain_python = False
    """Whether it is a function in a file that imports no library of arrays."""
    in_doubt = False
    """Whether no easy input has borne the convention out."""
    afresh = False
    """Whether the file is loaded again for each input, so that no state is carried over."""

    def __init__(self, problem: Problem, ways: list[Takes]) -> None:
        self.problem, self.ways = problem, ways
        self.convention = Convention(Takes(("array",)), Returns(()))
        self.fallback: Convention | None = None
        """Lists, for a function that may work on an array only while the points are easy."""

    def attempt(self, takes: Takes, case: Case, seconds: float) -> Reply | Verdict:
        raise NotImplementedError

    def judge(self, case: Case, seconds: float, *, extreme: bool = False) -> Verdict:
        reply = self.attempt(self.convention.takes, case, seconds)
        if isinstance(reply, Verdict):
            return reply
        return judge(self.problem, case, self.convention.returns, reply, extreme=extreme)

    def fall_back(self, failed: Case, seconds: float, *, extreme: bool) -> bool:
        """Change to lists, if the array was never its own choice or is what made it fail."""
        before, lists, self.fallback = self.convention, self.fallback, None
        if lists:
            self.convention = lists
            if self.is_plain_python or not self.judge(failed, seconds, extreme=extreme).fault:
                return True
            self.convention = before
        return False

    def describe(self) -> list[str]:
        """Sentences on what has been settled."""
        if self.method or not self.ways:
            return []
        takes, returns = self.convention.takes, self.convention.returns
        verb = "reads" if self.reads_input else "takes"
        flags = f"--takes {takes}" + f" --returns {returns}" * bool(returns.words)
        sentence = (
            f"{self.name} {verb} {takes.describe()}, and gives {returns.describe(self.problem)}"
        )
        whole = ["It cannot take a number such as 3.0, so it gets only integers."]
        doubt = ["That is a guess, since no way of calling it was right on any easy input."]
        return [f"{sentence} ({flags}).", *whole * self.convention.integers, *doubt * self.in_doubt]

    @property
    def reads_input(self) -> bool:
        return False

    def close(self) -> None:
        pass


class BuiltIn(Subject):
    def __init__(self, problem: Problem, method: str) -> None:
        super().__init__(problem, [])
        self._method = method
        self.method = None if method == "auto" else problem.method(method).name

    def attempt(self, takes: Takes, case: Case, seconds: float) -> Reply | Verdict:
        try:
            with time_limit(seconds):
                answer = solve(self.problem.name, case.sets, self._method, case.options)
        except FAILURES as error:
            return Verdict("hang" if isinstance(error, TookTooLong) else "error", explain(error))
        return returned_reply(answer)


class Program(Subject):
    """One run for each input."""

    command: Command

    def __init__(
        self, problem: Problem, command: Command, settings: Mapping[str, Any] = {}
    ) -> None:
        super().__init__(problem, ways_to_write(problem, settings))
        self.command = command

    @property
    def reads_input(self) -> bool:
        return True

    def attempt(self, takes: Takes, case: Case, seconds: float) -> Reply | Verdict:
        finished = self.command.run(takes.text(case), seconds)
        reply = printed_reply(finished.stdout[: 400 if finished.trouble else None])
        if finished.trouble:
            return replace(finished.trouble, given=reply.given)
        if not finished.stdout.strip() and (details := last_lines(finished.stderr)):
            return Verdict("error", "It printed no answer.", details=details, misfit=True)
        return replace(reply, numbering=takes.numbering(case).tolist()) if takes.order else reply


class Function(Subject):
    target: Target

    def __init__(self, problem: Problem, target: Target, settings: Mapping[str, Any] = {}) -> None:
        self.target, self._arguments = target, (problem, dict(settings), target)
        self._worker: Worker | None = None
        self.greeting = self._start()
        super().__init__(problem, self.greeting.ways)
        self.name, self.method = self.greeting.signature, self.greeting.method
        self.is_plain_python = not self.greeting.uses_arrays

    @property
    def reads_input(self) -> bool:
        return self.greeting.reads_input

    def describe(self) -> list[str]:
        notes = [self.greeting.skipped_note] if self.greeting.skipped else []
        return notes + super().describe()

    def attempt(self, takes: Takes, case: Case, seconds: float) -> Reply | Verdict:
        return self._ask(attempt, takes, case, seconds)

    def lines_run(self, takes: Takes, case: Case, seconds: float) -> int:
        count = self._ask(lines_run, takes, case, seconds)
        return count if isinstance(count, int) else 0

    def _ask(self, work: Callable[..., Any], takes: Takes, case: Case, seconds: float) -> Any:
        if self._worker is None:
            self._start()
        assert self._worker
        try:
            self._worker.pipe.send((work, takes, case, seconds, self.afresh))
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

    def _start(self) -> Greeting:
        self._worker = Worker(serve, *self._arguments, user_code=True)
        greeting: Greeting | Exception = ValueError(f"{self.target.file.name} does not load.")
        with suppress(TimeoutError, EOFError):
            greeting = self._worker.receive(LOAD_SECONDS + 5 * GRACE_SECONDS)
        if isinstance(greeting, Exception):
            self.close()
            raise greeting
        return greeting
