"""Checking and tracing a visitor's code, as `farpoint check` and `farpoint debug` do.

These jobs run in the sandboxed worker, and the code runs in the same Python as they do.
"""

import ast
import base64
import json
import pickle
import re
import shlex
from argparse import ArgumentParser, Namespace
from collections.abc import Callable
from dataclasses import replace
from typing import Any, NoReturn

from explorer.errors import explain
from explorer.films.request import Request
from explorer.page.background_work import make_film_json
from explorer.processes.jobs import Progress
from explorer.scenes.scene import printable
from explorer.site.in_browser.code_view import FILE, Program
from explorer.site.limits import CHECKED_POINTS, MAX_MEMORY
from explorer.user_code.calling.input_format import InputFormat
from explorer.user_code.cases import Case, CheckSettings
from explorer.user_code.check.budget import Budget
from explorer.user_code.check.code_under_test import UserFunction
from explorer.user_code.check.flags import FLAGS, read_formats, read_settings
from explorer.user_code.check.function_worker import FunctionInfo, FunctionRunner
from explorer.user_code.check.infer_signature import infer_signature
from explorer.user_code.check.preconditions import find_preconditions
from explorer.user_code.check.report import describe_coverage, input_lines, right_answer_text
from explorer.user_code.check.search import Failure, easy_case, search
from explorer.user_code.debug.traced_method import traced_method
from explorer.user_code.find_function import Target, guess_function

_OUT_OF_MEMORY = f"It ran out of memory, of which this site allows {MAX_MEMORY / 10**9:g} GB."


class _LocalFunction(UserFunction):
    """A function that runs in this process. If it brings that down, the page ends the worker."""

    def _start(self) -> FunctionInfo:
        self._runner = FunctionRunner(self.target, self._settings)
        return self._runner.info

    def _call_worker(
        self, work: Callable[..., Any], takes: InputFormat, case: Case, seconds: float
    ) -> Any:
        return self._runner.run(work, takes, case, seconds, self.reload)


class _FlagParser(ArgumentParser):
    def error(self, message: str) -> NoReturn:
        raise ValueError(f"In the flags: {message}.")


def check(program: Program, searches: bool, progress: Progress) -> str:
    """Work out how to call the code, and if it `searches`, look for an input that it fails on.

    Return JSON with the verdict. If the code can be called, the JSON also has the method that
    traces it, and an input to step through.
    """
    _save(program)
    try:
        tree = ast.parse(program.text, FILE)
    except (SyntaxError, ValueError) as error:
        return _trouble(explain(error, FILE))
    try:
        return json.dumps(_check(program, tree, searches, progress))
    except ValueError as error:
        return _trouble(str(error))


def trace(program: Program, pickled: str, request: Request, progress: Progress) -> str:
    """Return the film of the code's lines, given the method that `check` has returned."""
    _save(program)
    method = pickle.loads(base64.b64decode(pickled))
    return make_film_json(replace(request, traced=method), progress).decode()


def _check(program: Program, tree: ast.Module, searches: bool, progress: Progress) -> Any:
    flags = _parse_flags(program)
    settings = read_settings(flags)
    progress("Working out how to call it")
    code = _LocalFunction(Target(FILE, program.function.strip() or guess_function(tree)), settings)
    code.budget = Budget(settings.budget)
    if code.method:
        raise ValueError("A generator under @method needs the program: run farpoint --plugin.")
    infer_signature(code, settings, *read_formats(flags))
    verdict, case = _search(code, settings, progress) if searches else ({"kind": "ready"}, None)
    case, method = case or easy_case(code, settings), traced_method(code, settings)
    return {
        "verdict": verdict | {"notes": [printable(note, 600) for note in code.describe()]},
        "points": case.points.tolist(),
        "split": case.split,
        "options": dict(case.options),
        "title": method.title,
        "integers": method.takes_only_integers,
        "pickled": base64.b64encode(pickle.dumps(method)).decode(),
    }


def _search(
    code: UserFunction, settings: CheckSettings, progress: Progress
) -> tuple[dict[str, Any], Case | None]:
    """Return the verdict of a search, with the input on which the code fails, if there is one."""
    if not settings.limits.max_points:
        settings = settings.with_limits(max_points=max(CHECKED_POINTS, settings.min_n))
    found = search(code, settings, progress)
    if not isinstance(found, Failure):
        headline = f"Right on all {found.count:,} inputs."
        rows = describe_coverage(found, settings, code.budget)
        return {"kind": "passed", "headline": headline, "rows": list(rows.items())}, None
    case, problem, fault = found.case, settings.problem, printable(found.verdict.fault or "", 600)
    was_stopped = found.verdict.kind == "hang" or "MemoryError" in fault
    how = "is wrong only by rounding," if found.verdict.kind == "rounding" else "fails"
    how = "disagrees with our guess at how to call it," if code.may_be_miscalled else how
    # Beside a list of points, (0, 2) would read as one more.
    right = re.sub(r"\((\d+), (\d+)\)(?=.*, at )", r"pair \1–\2", right_answer_text(problem, case))
    progress("Looking for a precondition that would explain it")
    verdict = {
        "kind": "stopped" if was_stopped else "failed",
        "headline": f"It {how} on {len(case.points):,} points.",
        "fault": fault.replace("MemoryError.", _OUT_OF_MEMORY),
        "line": _line_in(fault),
        "input": "\n".join(input_lines(problem, case)),
        "rows": [("yours", found.verdict.answer_text), ("right", right)],
        "hints": find_preconditions(code, settings, found),
    }
    return verdict, case


def _parse_flags(program: Program) -> Namespace:
    parser = _FlagParser(add_help=False, allow_abbrev=False)
    for flag, keywords in FLAGS.items():
        parser.add_argument(flag, **keywords)
    try:
        words = shlex.split(program.flags)
    except ValueError:
        parser.error("a quote is not closed")
    return parser.parse_args(words, Namespace(problem=program.problem))


def _save(program: Program) -> None:
    FILE.parent.mkdir(exist_ok=True)
    FILE.write_text(program.text, "utf-8", "replace")


def _line_in(sentence: str) -> int | None:
    """Return the line of the visitor's code that a sentence from `explain` starts with."""
    found = re.match(rf"{FILE.name}, line (\d+):", sentence)
    return int(found[1]) if found else None


def _trouble(sentence: str) -> str:
    if "ModuleNotFoundError" in sentence:
        sentence += " This site has only NumPy and the standard library."
    headline, line = printable(sentence, 2000), _line_in(sentence)
    return json.dumps({"verdict": {"kind": "trouble", "headline": headline, "line": line}})
