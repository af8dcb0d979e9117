"""The code under test: a Python function, a program in any language, or a method of ours."""

import inspect
import os
import re
import subprocess
import sys
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np

from algorithms import Bipartition, Pairs
from algorithms.checking.claims import Claim, read_claim
from algorithms.checking.judge import find_fault
from algorithms.problems import Problem, prepare, solve
from explorer.runs.failures import FAILURES, explain
from explorer.runs.plugins import SECONDS, run_file
from explorer.runs.process import processes
from explorer.runs.time_limit import TookTooLong, still_running, time_limit
from explorer.scenes.scene import printable
from explorer.stress.cases import Case

_GRACE = 1  # for the alarm inside the worker to ring first: it can name the line


@dataclass(frozen=True)
class Verdict:
    kind: str
    """right, wrong, error or hang."""
    fault: str | None
    given: str = "no answer"


class Subject:
    method: str | None = None
    """Its name in the explorer, if it has one."""
    plugin: Path | None = None

    def __init__(
        self, problem: Problem, call: Callable[[Case], Any], file: Path | None = None
    ) -> None:
        self.problem, self._call, self._file = problem, call, file

    def judge(self, case: Case, seconds: float) -> Verdict:
        try:
            with time_limit(seconds):
                answer = self._call(case)
        except FAILURES as error:
            kind = "hang" if isinstance(error, TookTooLong) else "error"
            return Verdict(kind, explain(error, self._file))
        with np.printoptions(legacy="1.25"):  # 3, not np.int64(3)
            given = printable(" ".join(repr(answer).split()), 300)
        return _judge(self.problem, case, answer, given)

    def close(self) -> None:
        pass


def _judge(problem: Problem, case: Case, answer: Any, given: str, slack: float = 0) -> Verdict:
    truth = case.truth()
    try:
        claim: Claim = read_claim(answer, problem.result, truth.plane)
    except ValueError as error:
        return Verdict("error", str(error), given)
    fault = find_fault(problem.name, claim, truth, slack)
    return Verdict("wrong" if fault else "right", fault, given)


def built_in(problem: Problem, method: str) -> Subject:
    subject = Subject(problem, lambda case: solve(problem.name, case.sets, method, case.options))
    subject.method = None if method == "auto" else problem.method(method).name
    return subject


class Function(Subject):
    """It runs in a worker, so that not even a crash or a hang in C takes the check with it."""

    def __init__(self, problem: Problem, file: Path, name: str) -> None:
        self.problem, self._file, self._name = problem, file.resolve(), name
        self._worker: Any = None
        self.method = self._start()
        self.plugin = file if self.method else None

    def judge(self, case: Case, seconds: float) -> Verdict:
        if self._worker is None:
            self._start()
        self._pipe.send((case, seconds))
        try:
            if self._pipe.poll(seconds + _GRACE):
                return self._pipe.recv()
            verdict = Verdict("hang", still_running(seconds))
        except EOFError:
            verdict = Verdict("error", "It took its whole process down.")
        self.close()
        return verdict

    def close(self) -> None:
        if self._worker:
            self._worker.kill()
            self._worker = None

    def _start(self) -> str | None:
        self._pipe, theirs = processes().Pipe()
        arguments = theirs, self.problem, self._file, self._name
        self._worker = processes().Process(target=_serve, args=arguments, daemon=True)
        self._worker.start()
        theirs.close()
        try:
            greeting = self._pipe.recv() if self._pipe.poll(SECONDS + _GRACE) else EOFError()
        except EOFError as error:
            greeting = error
        if isinstance(greeting, Exception):
            self.close()
            raise greeting if greeting.args else ValueError(f"{self._file} does not load.")
        return greeting


def _serve(pipe: Any, problem: Problem, file: Path, name: str) -> None:
    sys.stdout = Path(os.devnull).open("w")  # noqa: SIM115 (a thousand runs' prints help nobody)
    try:
        module, methods = run_file(file)
        if not callable(function := getattr(module, name, None)):
            raise ValueError(f"{file.name} has no function {name}.")
    except (ValueError, OSError) as error:
        return pipe.send(error)
    own = (m.name for m in methods if m.generator is function and m.problem == problem.name)
    pipe.send(method := next(own, None))

    def call(case: Case) -> Any:
        if method:
            return prepare(problem.name, case.sets, method, case.options).answer()
        options = dict(case.options)
        k = [options.pop("k")] if "k" in options else []
        answer = function(*(points.copy() for points in case.sets), *k, **options)
        return _last_word(answer) if inspect.isgenerator(answer) else answer

    subject = Subject(problem, call, file)
    while True:
        pipe.send(subject.judge(*pipe.recv()))


def _last_word(generator: Any) -> Any:
    """What a generator returns; failing that, its last snapshot's result or the last it yields."""
    last = None
    try:
        while True:
            last = next(generator)
    except StopIteration as stop:
        return getattr(last, "result", last) if stop.value is None else stop.value


class Program(Subject):
    """One run for each input. docs/debugging.md has the format."""

    def __init__(self, problem: Problem, command: list[str]) -> None:
        self.problem, self._command = problem, command

    def judge(self, case: Case, seconds: float) -> Verdict:
        first = [*map(len, case.sets), *([case.options["k"]] if "k" in case.options else [])]
        rows = [first, *case.points.tolist()]
        text = "".join(" ".join(repr(v).removesuffix(".0") for v in row) + "\n" for row in rows)
        try:
            done = subprocess.run(
                self._command, input=text.encode(), capture_output=True, timeout=seconds
            )
        except subprocess.TimeoutExpired:
            return Verdict("hang", still_running(seconds))
        printed = done.stdout.decode(errors="replace")
        given = printable(" / ".join(printed.strip().splitlines()), 300) or "no answer"
        if done.returncode:
            complaint = printable(done.stderr.decode(errors="replace").strip()[-200:], 200)
            return Verdict("error", f"It ended with status {done.returncode}. {complaint}", given)
        decimals = max(map(len, re.findall(r"\.(\d+)(?![\deE])", printed)), default=0)
        slack = 10.0**-decimals if decimals >= 3 else 0
        return _judge(self.problem, case, self._parse(printed), given, slack)

    def _parse(self, printed: str) -> Any:
        try:
            lines = [line.split() for line in printed.splitlines() if line.strip()]
            if self.problem.result is np.ndarray:
                return [float(word) for word in printed.split()]
            if self.problem.result is Bipartition and len(lines) == 2:
                return [list(map(int, line)) for line in lines]
            rows = [float(line[0]) if len(line) == 1 else list(map(int, line)) for line in lines]
        except ValueError:
            return printed.strip()
        return rows if self.problem.result is Pairs or len(rows) != 1 else rows[0]
