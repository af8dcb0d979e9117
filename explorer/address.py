"""Reading a visitor's state from the page's address."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from algorithms.problems import PROBLEMS, P, find_problem
from algorithms.stepping.options import Option
from explorer.state import DISTRIBUTION, PRESET, SEED, N, State

STEP = Option("step", "Step", int, low=1)


def apply_address(state: State, query: Mapping[str, str]) -> int | None:
    """Set what the address names, and return its step. A bad value is named, and the rest stand."""
    complaints: list[str] = []

    def read(option: Option) -> Any:
        try:
            return option.parse(query[option.name]) if option.name in query else None
        except ValueError as error:
            complaints.append(str(error))
            return None

    method = query.get("method")
    owner = next((p.name for p in PROBLEMS.values() if method in p.methods), "diameter")
    try:
        problem = find_problem(query.get("problem", owner))
        state.choose(problem)
        state.choose(problem, method)
    except ValueError as error:
        complaints.append(str(error))

    for option in state.problem.options + state.method.options:
        if (value := read(option)) is not None:
            state.set_option(option, value)
    if state.chosen.get("p", 2) != 2 and P not in state.offered:
        complaints.append(f"{state.method.title} works only with p = 2.")

    recipe = {o.name: value for o in (DISTRIBUTION, N, SEED) if (value := read(o)) is not None}
    if preset := read(PRESET):
        state.use_preset(preset)
    elif recipe:
        state.follow(replace(state.recipe, **recipe))
    state.forget_history()

    step: int | None = read(STEP)
    if complaints:
        state.param.update(notice=f"In the address: {' '.join(complaints)}", trouble=True)
    return step
