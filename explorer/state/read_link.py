"""Applying the query parameters of a link to a visitor's `State`.

The page's address, the link of a lesson's stop and the settings in a scene file are all read here.
docs/explorer.md lists the parameters, and docs/formats.md explains how points are packed.
"""

from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from dataclasses import asdict, replace
from typing import Any

from algorithms.problems import TOPICS, P, find_problem
from algorithms.stepping.options import Option
from explorer.scenes.recipe import DISTRIBUTION, PRESET, SEED, N
from explorer.scenes.scene_file import refuse_newer
from explorer.state.state import State

STEP = Option("step", "Step", int, low=1)
_NEWER_PROBLEMS = ("closest-pair",)
"""Problems that share method names with older problems.

If a link names such a method and no problem, it means the older problem.
"""
_CUE_SETTINGS = (
    Option("detail", "Detail", str, choices=("key", "every")),
    Option("question", "Open on the question", bool),
    Option("proof", "Open the step's Why?", bool),
    Option("predict", "Start with Predict on", bool),
    Option("work", "The work that paces a comparison", str, choices=("all",)),
)
"""The parameters that are passed on to the player, and do not change the run."""
_VERSION = Option("v", "Version", int, low=1)


def apply_address(state: State, query: Mapping[str, str]) -> int | None:
    """Set the algorithm, points and options that `query` names, and return its step, if any.

    An invalid value is reported in the state's notice, and the other values are still applied. A
    link from a newer version of farpoint is rejected as a whole.
    """
    errors: list[str] = []

    @contextmanager
    def collect_error() -> Iterator[None]:
        try:
            yield
        except ValueError as error:
            errors.append(str(error))

    def read(option: Option) -> Any:
        """Return the option's value in the query, or None if it is missing or invalid."""
        with collect_error():
            return option.parse(query[option.name]) if option.name in query else None
        return None

    try:
        refuse_newer(read(_VERSION) or 1, "This link")
    except ValueError as error:
        state.show_error(str(error))
        return None

    method = query.get("method")
    problems = sorted(TOPICS.values(), key=lambda problem: problem.name in _NEWER_PROBLEMS)
    implied = next((p.name for p in problems if method in p.methods), state.problem.name)
    with collect_error():
        if "problem" in query or method:
            problem = find_problem(query.get("problem", implied), TOPICS)
            if problem.has_answer or not state.comparing:  # Compare takes only its points
                # Choose the problem first, so that it is kept even if the method is unknown.
                state.choose(problem)
                state.choose(problem, method)
    with collect_error():
        if "versus" in query:
            state.choose_second_method(query["versus"])
    if query.keys() & {"problem", "method", "versus"}:
        state.drop_recommended_options()

    recipe = {o.name: value for o in (DISTRIBUTION, N, SEED) if (value := read(o)) is not None}
    if "problem" in query or method:
        _fall_back_on_first_example(state, recipe)
    with collect_error():
        if query.get("points", "kept") != "kept":  # kept points come later, from the browser
            state.use_packed(query["points"], "link")
        elif preset := read(PRESET):
            state.use_preset(preset)
        elif recipe and (replace(state.recipe, **recipe) != state.recipe or state.has_own_points):
            state.use_recipe(replace(state.recipe, **recipe))
        elif "v" in query and not ({"points", "seed"} & query.keys()):
            raise ValueError("The link is cut off before its points. Ask for it again.")

    second_options = state.second_method.options if state.second_method else ()
    for option in dict.fromkeys([*state.problem.options, *state.method.options, *second_options]):
        if option.name not in query:
            continue
        with collect_error():
            value = option.parse(query[option.name])
            # A default k changes with the number of points. A link to a plug-in's failure must
            # keep its k, so the value is stored even if it equals the default.
            is_pinned = option.required and state.method.file
            default = state.options.get(option.name, option.default)
            if is_pinned or value != default:
                state.set_option(option, value)
                if option.euclidean_only and option not in state.available_options:
                    raise ValueError(f"{option.name}={value} works only with p = 2.")
    if "p" in query and state.user_options.get("p", 2) != 2 and P not in state.available_options:
        errors.append(f"{state.method.title} works only with p = 2.")

    state.cue_settings = {o.name: value for o in _CUE_SETTINGS if (value := read(o))}
    if "why" in query:  # parsed when the film is made, since only a run knows its points' names
        state.why_pair, state.cue_settings["why"] = query["why"], True
    step: int | None = read(STEP)
    if errors:
        state.show_error(f"In the address: {' '.join(errors)}")
    return step


def _fall_back_on_first_example(state: State, recipe: Mapping[str, Any]) -> None:
    """Show the method's first example, which supplies whatever a link's `recipe` leaves out.

    A link that names today's example in full keeps it as an example. After a reload, the next
    algorithm that the visitor chooses then still brings its own.
    """
    first = state.method.first_example
    if first and not state.has_own_points and recipe != asdict(state.recipe):
        state.show_example(first)
