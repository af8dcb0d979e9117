"""The arguments that name a problem, a method and its options, and the request built from them."""

from argparse import ArgumentParser, Namespace
from collections.abc import Callable, Iterable, Iterator
from contextlib import closing
from dataclasses import replace
from pathlib import Path
from typing import Any, TypeVar

from algorithms.problems import Problem, find_problem
from algorithms.stepping.registry import Method
from explorer.commands.output import note
from explorer.commands.point_arguments import (
    add_point_arguments,
    add_problem_argument,
    read_points,
    split_setting,
)
from explorer.errors import RunStopped, still_running
from explorer.films.request import Request
from explorer.processes.isolation import Send, run_isolated
from explorer.scenes.scene import Scene
from explorer.user_code.name_code import names_a_program
from explorer.user_code.plugins import SECONDS, install, load_plugin

_Item = TypeVar("_Item")


def add_run_arguments(
    parser: ArgumentParser, default_method: str, *, optional: bool = False
) -> None:
    """Add the arguments that `solve`, `trace` and `export` share.

    `default_method` is the help text for `--method`. With `optional`, the problem may be left out.
    """
    add_problem_argument(parser, optional=optional)
    parser.add_argument("--method", metavar="M", help=default_method)
    parser.add_argument("-k", metavar="K", help="how many pairs, or which")
    parser.add_argument("-p", metavar="P", help="the metric, from 1 to inf; default: 2")
    parser.add_argument(
        "--option", action="append", default=[], metavar="NAME=VALUE", help="such as sort=true"
    )
    add_point_arguments(parser)
    parser.add_argument("--plugin", metavar="FILE[:FUNCTION]", help="your own algorithm or program")
    parser.add_argument("--command", metavar="C", help="your own program, in any language")
    for flag in "--takes", "--returns":
        parser.add_argument(flag, metavar="WORDS", help="as for check; default: worked out")
    about = f"seconds for your own code; default: {SECONDS}"
    parser.add_argument("--timeout", type=float, default=SECONDS, metavar="S", help=about)


def read_request(options: Namespace, *, steps: bool) -> Request:
    """Build a request from the arguments, as `request_without_points` does, and read its points."""
    request = request_without_points(options, steps=steps)
    return replace(request, scene=read_points(options, request.topic).scene)


def request_without_points(options: Namespace, *, steps: bool) -> Request:
    """Build a request from the arguments, loading any user's code.

    Set `steps` if the run must have steps. The method then cannot be `auto`.
    """
    problem = find_problem(options.problem)
    if not 0 < options.timeout <= 10**6:
        raise ValueError("--timeout must be above 0, and at most 1e6.")
    own = _load_user_methods(options, problem)
    names = [method.name for method in own if method.problem == problem.name]
    name = options.method or next(iter([*names, *(problem.methods if steps else ["auto"])]))
    values = _read_options(options, problem, None if name == "auto" and not steps else name)
    return Request(problem.name, name, Scene(), values, own[0].file if own else None)


def names_plain_code(plugin: str | None) -> bool:
    """Return whether the value of `--plugin` is a function or a program, and not a plug-in."""
    _, colon, name = (plugin := plugin or "").rpartition(":")
    is_function = colon and name.replace(".", "_").isidentifier() and not Path(plugin).exists()
    return bool(is_function) or names_a_program(plugin)


def _load_user_methods(options: Namespace, problem: Problem) -> list[Method]:
    """Load and register the methods from `--plugin` or `--command`, and return them."""
    if options.command is not None and options.plugin:
        raise ValueError("Give --plugin or --command, not both.")
    if options.command is None and not names_plain_code(options.plugin):
        if options.takes or options.returns:
            raise ValueError("--takes and --returns go with a function or a program of your own.")
        return load_plugin(Path(options.plugin).resolve(), note) if options.plugin else []
    # Imported here, so that other runs do not have to load the code of `check`.
    from explorer.commands.code_arguments import open_code
    from explorer.user_code.cases import CheckSettings
    from explorer.user_code.check.budget import DEFAULT_SECONDS
    from explorer.user_code.debug.traced_method import describe_tracing, traced_method

    given = {o.name: o.parse(text) for o in problem.options if (text := vars(options).get(o.name))}
    timeout = min(options.timeout, CheckSettings.timeout)
    settings = CheckSettings(problem, fixed_options=given, timeout=timeout, budget=DEFAULT_SECONDS)
    code_options = Namespace(**vars(options), function=options.plugin)
    with closing(open_code(code_options, settings)) as code:
        if code.method and code.target:  # a plug-in, which yields its own steps
            return [m for m in load_plugin(code.target.file, note) if m.name == code.method]
        for sentence in describe_tracing(code):
            note(sentence)
        install(method := traced_method(code, settings, options.timeout))
    return [method]


def run_with_limits(
    request: Request, options: Namespace, work: Callable[[], Iterable[_Item]]
) -> Iterator[_Item]:
    """Yield the items of `work()`, running it in a separate process if the method is a plug-in.

    A plug-in then cannot hang or end this process. If it fails or times out, raise ValueError.
    """

    def send_each(send: Send) -> None:
        for item in work():
            send(item)

    safe = request.method == "auto" or request.algorithm.is_traced  # a tracer isolates itself
    file = None if safe else request.algorithm.file
    try:
        yield from run_isolated(send_each, file, options.timeout) if file else work()
    except RunStopped as failure:
        late = str(failure).endswith(still_running(options.timeout))
        raise ValueError(f"{failure}{' --timeout allows longer.' if late else ''}") from None


def _read_options(options: Namespace, problem: Problem, method: str | None) -> dict[str, Any]:
    """Parse `-k`, `-p` and `--option`, or raise ValueError if an option is unknown or missing."""
    known = {
        o.name: o for o in problem.options + (problem.method(method).options if method else ())
    }
    given = {name: text for name in "kp" if (text := getattr(options, name)) is not None}
    given |= dict(split_setting(setting, "--option NAME=VALUE") for setting in options.option)
    if unknown := [name for name in given if name not in known]:
        takes = ", ".join(known) or "none"
        raise ValueError(
            f"{unknown[0]} is not an option of {problem.name} by {method or 'auto'}, "
            f"which takes {takes}."
        )
    if "k" in known and "k" not in given:
        raise ValueError(f"{problem.name} needs -k.")
    return {name: known[name].parse(text) for name, text in given.items()}
