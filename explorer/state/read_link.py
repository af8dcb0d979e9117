"""Reading the query of a link into a visitor's state. docs/formats.md describes the parameters."""

from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from dataclasses import replace
from typing import Any

from algorithms.problems import PROBLEMS, P, find_problem
from algorithms.stepping.options import Option
from explorer.scenes.recipe import DISTRIBUTION, PRESET, SEED, N
from explorer.scenes.scene_file import refuse_newer
from explorer.state.state import State

STEP = Option("step", "Step", int, low=1)
_NEWER_PROBLEMS = ("closest-pair",)
"""They share methods' names with older ones, which a link that names no problem still means."""
_WISHES = (
    Option("detail", "Detail", str, choices=("key", "every")),
    Option("question", "Open on the question", bool),
    Option("proof", "Open the step's Why?", bool),
    Option("predict", "Start with Predict on", bool),
    Option("work", "The work that paces a comparison", str, choices=("all",)),
)
_VERSION = Option("v", "Version", int, low=1)


def apply_address(state: State, query: Mapping[str, str]) -> int | None:
    """Set what the address names, and return its step. A bad value is named, and the rest stand."""
    complaints: list[str] = []

    @contextmanager
    def noted() -> Iterator[None]:
        try:
            yield
        except ValueError as error:
            complaints.append(str(error))

    def read(option: Option) -> Any:
        with noted():
            return option.parse(query[option.name]) if option.name in query else None
        return None

    try:
        refuse_newer(read(_VERSION) or 1, "This link")
    except ValueError as error:
        state.param.update(notice=str(error), trouble=True)
        return None

    method = query.get("method")
    problems = sorted(PROBLEMS.values(), key=lambda problem: problem.name in _NEWER_PROBLEMS)
    owner = next((p.name for p in problems if method in p.methods), state.problem.name)
    with noted():
        if "problem" in query or method:
            state.choose(problem := find_problem(query.get("problem", owner)))
            state.choose(problem, method)
    with noted():
        if "versus" in query:
            state.choose_rival(query["versus"])

    recipe = {o.name: value for o in (DISTRIBUTION, N, SEED) if (value := read(o)) is not None}
    with noted():
        if query.get("points", "kept") != "kept":  # the browser sends those that it has kept
            state.use_packed(query["points"], "link")
        elif preset := read(PRESET):
            state.use_preset(preset)
        elif recipe and (replace(state.recipe, **recipe) != state.recipe or state.own_points):
            state.follow(replace(state.recipe, **recipe))
        elif "v" in query and not ({"points", "seed"} & query.keys()):
            raise ValueError("The link is cut off before its points. Ask for it again.")

    for option in dict.fromkeys([*state.problem.options, *state.offered]):
        with noted():
            value = option.parse(query[option.name]) if option.name in query else None
            # A plug-in failed with this k, which must not drift with the number of points.
            pinned = option.required and state.method.file
            usual = state.options.get(option.name, option.default)
            if option.name in query and (pinned or value != usual):
                state.set_option(option, value)
    if "p" in query and state.chosen.get("p", 2) != 2 and P not in state.offered:
        complaints.append(f"{state.method.title} works only with p = 2.")

    state.wishes = {o.name: value for o in _WISHES if (value := read(o))}
    if "why" in query:  # only a run knows its points' names, so it is the film that reads this
        state.why, state.wishes["why"] = query["why"], True
    step: int | None = read(STEP)
    if complaints:
        state.param.update(notice=f"In the address: {' '.join(complaints)}", trouble=True)
    return step
