"""The arguments that name a problem, a method and its options, and the request that they make."""

from argparse import ArgumentParser, Namespace
from collections.abc import Callable, Iterable, Iterator
from pathlib import Path
from typing import Any, TypeVar

from algorithms.problems import PROBLEMS, Problem, find_problem
from explorer.commands.point_arguments import add_point_arguments, read_points, split_setting
from explorer.runs.failures import Stopped
from explorer.runs.isolation import Send, isolated
from explorer.runs.plugins import SECONDS, load_plugin
from explorer.runs.request import Request
from explorer.runs.time_limit import still_running

_Item = TypeVar("_Item")


def add_problem_argument(parser: ArgumentParser) -> None:
    parser.add_argument("problem", metavar="PROBLEM", help=", ".join(PROBLEMS))


def add_plugin_argument(parser: ArgumentParser) -> None:
    parser.add_argument("--plugin", type=Path, metavar="FILE.py", help="your own algorithms")


def add_run_arguments(parser: ArgumentParser, default_method: str) -> None:
    add_problem_argument(parser)
    parser.add_argument("--method", metavar="M", help=default_method)
    parser.add_argument("-k", metavar="K", help="how many pairs, or which")
    parser.add_argument("-p", metavar="P", help="the metric, from 1 to inf; default: 2")
    parser.add_argument(
        "--option", action="append", default=[], metavar="NAME=VALUE", help="such as sort=true"
    )
    add_point_arguments(parser)
    add_plugin_argument(parser)
    about = f"seconds for your own code; default: {SECONDS}"
    parser.add_argument("--timeout", type=float, default=SECONDS, metavar="S", help=about)


def read_request(options: Namespace, *, steps: bool) -> Request:
    """With `steps` the method must have them, and so cannot be auto."""
    problem = find_problem(options.problem)
    if not 0 < options.timeout <= 10**6:
        raise ValueError("--timeout must be above 0, and at most 1e6.")
    plugin = options.plugin and options.plugin.resolve()
    own = [m.name for m in load_plugin(plugin) if m.problem == problem.name] if plugin else []
    method = options.method or next(iter([*own, *(problem.methods if steps else ["auto"])]))
    settings = _settings(options, problem, None if method == "auto" and not steps else method)
    return Request(problem.name, method, read_points(options, problem), settings, plugin)


def within_limits(
    request: Request, options: Namespace, work: Callable[[], Iterable[_Item]]
) -> Iterator[_Item]:
    """The items of some work. If it runs a plug-in, that cannot hang or end this process."""

    def send_each(send: Send) -> None:
        for item in work():
            send(item)

    file = None if request.method == "auto" else request.algorithm.file
    try:
        yield from isolated(send_each, file, options.timeout) if file else work()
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
