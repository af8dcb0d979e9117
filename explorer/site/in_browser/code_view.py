"""The engine's side of "Your code". The code itself runs only in jobs: see `code_jobs`.

The engine holds a stand-in for the method that traces the code. The real method stays pickled, and
is sent back to the sandboxed worker with each request for a film.
"""

import json
from collections.abc import Mapping
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any, NoReturn

import numpy as np

from algorithms.problems import PROBLEMS, K, P
from algorithms.stepping.registry import METHODS, Example, Method
from explorer.engine import Engine
from explorer.films.request import DRAW, TRACED, Request
from explorer.scenes.scene import Scene
from explorer.site.in_browser.film_maker import SiteFilmMaker, linked_json
from explorer.site.in_browser.jobs import Job, Jobs
from explorer.site.in_browser.messages import Message, Post
from explorer.site.limits import MAX_CHECK_SECONDS, MAX_CODE_LENGTH, MAX_POINTS

FILE = Path("/code/your_code.py")
_NOT_RUN = "Your code has not run yet. Press Check, or Step through."
_UNREADABLE = "Your code interfered with the check, so there is no result."
_MISREADINGS = ValueError, TypeError, LookupError, AttributeError, RecursionError


@dataclass(frozen=True)
class Program:
    """What a visitor has typed: their code, and perhaps a function's name and a check's flags."""

    problem: str
    text: str
    function: str
    flags: str


@dataclass(frozen=True)
class _Checked:
    """Code that can be called, with the input that its check has chosen."""

    program: Program
    pickled: str
    """The method that traces the code."""
    method: Method
    """The stand-in for that method."""
    scene: Scene
    options: Mapping[str, Any]


class CodeView:
    """The engine of the view, with the visitor's code in place of an algorithm."""

    def __init__(self, query: Mapping[str, str], post: Post, jobs: Jobs) -> None:
        self._post, self._jobs = post, jobs
        self._checked: _Checked | None = None
        for name in PROBLEMS:
            METHODS[name][TRACED] = _stand_in(name)
        problem = query["problem"] if query.get("problem") in PROBLEMS else "closest-pair"
        address = {name: value for name, value in query.items() if name != "p"}  # -p is a flag here
        self.engine = Engine(
            address | {"problem": problem, "method": TRACED}, max_points=MAX_POINTS
        )
        names = "view", "lesson", "stop"
        self.engine.state.view_params = {name: query[name] for name in names if name in query}
        self.film_maker = _TraceMaker(self.engine, "whole", post, jobs, {})

    def run(self, message: Message) -> None:
        """Run the visitor's code. With "search", look for an input on which it fails."""
        if len(message["text"]) > MAX_CODE_LENGTH:
            return self._report_trouble(f"This site runs at most {MAX_CODE_LENGTH:,} characters.")
        problem = self.engine.state.problem.name
        program = Program(problem, message["text"], message["function"], message["flags"])
        self.film_maker.trace(None)
        self.engine.order_film("whole")
        job = Job(
            "check",
            (program, message["search"]),
            MAX_CHECK_SECONDS,
            progress=lambda text: self._post({"type": "checking", "text": text}),
            done=lambda result: self._on_checked(program, result),
            failed=self._report_trouble,
            fresh=True,
        )
        return self._jobs.start("code", job)

    def stop(self) -> None:
        self._jobs.cancel("code")
        self._report_trouble("You stopped it.")

    def show_run(self, *, on_its_input: bool) -> None:
        """Step through the code that was last checked, on the check's input or on the stage's."""
        if not (checked := self._checked):
            return
        state, method = self.engine.state, checked.method
        METHODS[method.problem][TRACED] = method
        self.film_maker.trace(checked)
        with state.user_action():
            state.choose(PROBLEMS[method.problem], TRACED)
            if on_its_input:
                state.set_scene(checked.scene)
                state.user_options = checked.options
                state.set_cue(None)
            elif "p" in checked.options:
                state.set_option(P, checked.options["p"])

    def _on_checked(self, program: Program, text: str) -> None:
        try:
            result = json.loads(text)
            kind = result["verdict"]["kind"]
            self._checked = None if kind == "trouble" else _read_result(program, result)
        except _MISREADINGS:
            return self._report_trouble(_UNREADABLE)
        if kind != "stopped":  # code that had to be stopped runs again only if the visitor asks
            self.show_run(on_its_input=kind == "failed" or not self.engine.state.has_own_points)
        return self._post({"type": "verdict", "verdict": result["verdict"]})

    def _report_trouble(self, sentence: str) -> None:
        self._post({"type": "verdict", "verdict": {"kind": "trouble", "headline": sentence}})


class _TraceMaker(SiteFilmMaker):
    """The maker of films of the visitor's code, which are always made in jobs."""

    _checked: _Checked | None = None

    def trace(self, checked: _Checked | None) -> None:
        """From now on, make films of this code."""
        self._checked = checked
        self._has_delivered = False  # so that a still replaces the old code's film at once

    def _make_film(self, request: Request) -> None:
        if (checked := self._checked) and checked.program.problem == request.problem:
            arguments = checked.program, checked.pickled, replace(request, traced=None)
            self._start_job(request, "trace", arguments, self._deliver_safely)
        else:
            self._deliver_still(_NOT_RUN)

    def _deliver_safely(self, text: str) -> None:
        """Deliver a film that the code may have forged.

        The player treats a film as plain data, except for a lesson's HTML and for the link.
        """
        try:
            film: Any = {name: it for name, it in json.loads(text).items() if name != "homework"}
            self._deliver(linked_json(film, self._engine.request(self._mode)))
        except _MISREADINGS:
            self._deliver_still(_UNREADABLE)


def _read_result(program: Program, result: Mapping[str, Any]) -> _Checked:
    """Read what `code_jobs.check` has returned, trusting none of it."""
    points = np.array(result["points"], float).reshape(-1, 2)
    if not np.isfinite(points).all():
        raise ValueError(_UNREADABLE)
    split = None if result["split"] is None else int(result["split"])
    options = {o.name: o.check(value) for o in (K, P) if (value := result["options"].get(o.name))}
    method = replace(
        _stand_in(program.problem),
        title=str(result["title"]),
        any_metric="p" in options,
        takes_only_integers=bool(result["integers"]),
    )
    return _Checked(program, str(result["pickled"]), method, Scene(points, split, "debug"), options)


def _stand_in(problem: str) -> Method:
    return Method(
        problem,
        TRACED,
        _refuse_to_run,
        {},
        "Your code",
        options=(DRAW,),
        example=Example("rectangle", 8),
        file=FILE,
        is_traced=True,
    )


def _refuse_to_run(*_: Any, **__: Any) -> NoReturn:
    raise RuntimeError("a visitor's code runs only in a job")
