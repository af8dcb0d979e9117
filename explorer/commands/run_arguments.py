"""The arguments that name a problem, a method and its options, and the request that they make."""

from argparse import ArgumentParser, Namespace
from collections.abc import Callable, Iterable, Iterator
from contextlib import closing
from pathlib import Path
from typing import Any, TypeVar

from algorithms.problems import Problem, find_problem
from algorithms.stepping.registry import Method
from explorer.commands.point_arguments import (
    add_point_arguments,
    add_problem_argument,
    read_points,
    split_setting,
)
from explorer.commands.terminal import note
from explorer.errors import Stopped, still_running
from explorer.films.request import Request
from explorer.films.traced_code import is_traced
from explorer.processes.isolation import Send, run_isolated
from explorer.user_code.plugins import SECONDS, install, load_plugin

_Item = TypeVar("_Item")


def add_run_arguments(
    parser: ArgumentParser, default_method: str, *, optional: bool = False
) -> None:
    add_problem_argument(parser, optional=optional)
    parser.add_argument("--method", metavar="M", help=default_method)
    parser.add_argument("-k", metavar="K", help="how many pairs, or which")
    parser.add_argument("-p", metavar="P", help="the metric, from 1 to inf; default: 2")
    parser.add_argument(
        "--option", action="append", default=[], metavar="NAME=VALUE", help="such as sort=true"
    )
    add_point_arguments(parser)
    parser.add_argument("--plugin", metavar="FILE.py[:FUNCTION]", help="your own algorithm")
    parser.add_argument("--command", metavar="C", help="your own program, in any language")
    for flag in "--takes", "--returns":
        parser.add_argument(flag, metavar="WORDS", help="as for check; default: worked out")
    about = f"seconds for your own code; default: {SECONDS}"
    parser.add_argument("--timeout", type=float, default=SECONDS, metavar="S", help=about)


def read_request(options: Namespace, *, steps: bool) -> Request:
    """With `steps` the method must have them, and so cannot be auto."""
    problem = find_problem(options.problem)
    if not 0 < options.timeout <= 10**6:
        raise ValueError("--timeout must be above 0, and at most 1e6.")
    own = _own_methods(options, problem)
    names = [method.name for method in own if method.problem == problem.name]
    name = options.method or next(iter([*names, *(problem.methods if steps else ["auto"])]))
    settings = _settings(options, problem, None if name == "auto" and not steps else name)
    scene = read_points(options, problem)
    return Request(problem.name, name, scene, settings, own[0].file if own else None)


def names_a_function(plugin: str | None) -> bool:
    _, colon, name = (plugin or "").rpartition(":")
    return bool(colon) and name.replace(".", "_").isidentifier() and not Path(plugin or "").exists()


def _own_methods(options: Namespace, problem: Problem) -> list[Method]:
    if options.command is not None and options.plugin:
        raise ValueError("Give --plugin or --command, not both.")
    if options.command is None and not names_a_function(options.plugin):
        if options.takes or options.returns:
            raise ValueError(
                "--takes and --returns go with --plugin FILE.py:FUNCTION or --command."
            )
        return load_plugin(Path(options.plugin).resolve(), note) if options.plugin else []
    # Only these few runs need all that `check` has.
    from explorer.commands.code_arguments import open_subject
    from explorer.user_code.cases import Trial
    from explorer.user_code.debug.traced_method import traced_method

    given = {o.name: o.parse(text) for o in problem.options if (text := vars(options).get(o.name))}
    trial = Trial(problem, settings=given, timeout=min(options.timeout, Trial.timeout))
    with closing(open_subject(Namespace(**vars(options), function=options.plugin), trial)) as code:
        if code.method and code.target:  # it yields steps of its own
            return [m for m in load_plugin(code.target.file, note) if m.name == code.method]
        for sentence in code.describe():
            note(sentence)
        install(method := traced_method(code, trial, options.timeout))
    return [method]


def within_limits(
    request: Request, options: Namespace, work: Callable[[], Iterable[_Item]]
) -> Iterator[_Item]:
    """The items of some work. If it runs a plug-in, that cannot hang or end this process."""

    def send_each(send: Send) -> None:
        for item in work():
            send(item)

    safe = request.method == "auto" or is_traced(request.algorithm)  # that takes its own care
    file = None if safe else request.algorithm.file
    try:
        yield from run_isolated(send_each, file, options.timeout) if file else work()
    except Stopped as failure:
        late = str(failure).endswith(still_running(options.timeout))
        raise ValueError(f"{failure}{' --timeout allows longer.' * late}") from None


def _settings(options: Namespace, problem: Problem, method: str | None) -> dict[str, Any]:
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
