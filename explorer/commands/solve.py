"""`farpoint solve`: print the exact answer for a file of points."""

import math
from argparse import ArgumentParser, Namespace
from dataclasses import replace
from fractions import Fraction
from functools import partial
from typing import Any

import numpy as np

from algorithms import Bipartition
from algorithms.fast.progress import reporting_to
from algorithms.problems import PROBLEMS, find_problem, prepare, solve
from algorithms.sphere import SPHERE_PROBLEMS, solve_on_sphere
from algorithms.story_helpers.phrases import pluralise
from explorer.commands.group_output import (
    group_as_fields,
    label_fields,
    note_unanswered,
    print_groups,
)
from explorer.commands.output import Status, as_json, print_table, result_fields
from explorer.commands.point_arguments import read_points
from explorer.commands.run_arguments import (
    add_run_arguments,
    request_without_points,
    run_with_limits,
)
from explorer.exports.tables import answer_table
from explorer.films.request import Request
from explorer.groups import GroupAnswer, answer_each

_MAX_LISTED = 12


def add_arguments(parser: ArgumentParser) -> None:
    add_run_arguments(parser, "default: auto, the fastest")
    about = "for kth-distance: k is this share of the pairs, rounded up; 0.5 is the median"
    parser.add_argument("--quantile", metavar="Q", help=about)
    parser.add_argument("--json", action="store_true", help="print one JSON object")
    about = "x and y are longitude and latitude; answer in kilometres along the Earth"
    parser.add_argument("--great-circle", action="store_true", help=about)
    about = "answer for each value in this column; default: for each feature or outline"
    parser.add_argument("--each", nargs="?", const="", metavar="COL", help=about)


def run(options: Namespace) -> None:
    if options.great_circle:
        _check_great_circle(options)
    if options.each is not None and (options.plugin or options.command):
        raise ValueError("--each goes with the built-in methods, and not with your own code.")
    share = None if options.quantile is None else _read_quantile(options)
    with Status("Reading") as status:
        with_k = options if share is None else Namespace(**vars(options) | {"k": "1"})
        request = request_without_points(with_k, steps=False)
        scene, column, groups = read_points(options, request.topic)
        request = replace(request, scene=scene)
        status(f"Solving for {len(scene):,} points")

        def solve_one(request: Request) -> Any:
            request = replace(
                request, options={**request.options, **_rank(share, len(request.scene))}
            )
            if options.great_circle:
                return _answer_on_earth(request)
            (result,) = run_with_limits(request, options, lambda: [_answer(request, status)])
            return result

        if options.each is None:
            report = partial(_report, solve_one(request))
        else:
            answers = answer_each(request, groups, solve_one, on_earth=options.great_circle)
            report = partial(_report_groups, column, list(answers))
    report(request, options, share)


def _report(result: Any, request: Request, options: Namespace, share: Fraction | None) -> None:
    count, rank = len(request.scene), _rank(share, len(request.scene))
    request = replace(request, options={**request.options, **rank})
    if options.json:
        print(as_json({"points": count, **rank, **_json_fields(result, request), **_unit(options)}))
        return
    print(_title(request, options) + (f", k = {rank['k']:,}" if rank else ""))
    if isinstance(result, Bipartition):
        parts = ("first", result.first), ("second", result.second)
        rows = ([name, len(part), _format_members(part)] for name, part in parts)
        print_table([["part", "points", "members"], *rows])
        print(f"The sum of the diameters is {result.total}")
    elif isinstance(result, np.ndarray):
        print("The diameter grows at these prefixes:")
        rises = np.flatnonzero(np.append(True, result[1:] > result[:-1])).tolist()
        print_table([["points", "diameter"], *([i + 1, float(result[i])] for i in rises)])
    else:
        print_table(answer_table(request, result))


def _report_groups(
    column: str,
    answers: list[GroupAnswer],
    request: Request,
    options: Namespace,
    share: Fraction | None,
) -> None:
    note_unanswered(answers)
    if options.json:
        groups = [group_as_fields(each, request) | _rank(share, each.points) for each in answers]
        about = {"points": len(request.scene), "each": column, **_unit(options)}
        print(as_json(about | {"groups": groups}))
    else:
        print(_title(request, options, f" in {pluralise(len(answers), 'group')}"))
        print_groups(column, answers, request)


def _title(request: Request, options: Namespace, groups: str = "") -> str:
    where = ", in km along the Earth" if options.great_circle else ""
    return f"{request.topic.title}, {len(request.scene):,} points{groups}{where}"


def _unit(options: Namespace) -> dict[str, str]:
    return {"unit": "km"} if options.great_circle else {}


def _read_quantile(options: Namespace) -> Fraction:
    given = {setting.partition("=")[0].strip() for setting in options.option}
    if not find_problem(options.problem).from_either_end or options.k is not None or "k" in given:
        raise ValueError("--quantile goes with kth-distance, in place of -k.")
    try:  # as a fraction, because in floating point 0.07 of 300 pairs is more than 21
        share = Fraction(repr(float(options.quantile)))
    except ValueError:
        share = None
    if share is None or not 0 <= share <= 1:
        raise ValueError(f"--quantile must be a number from 0 to 1, not {options.quantile!r:.40}.")
    return share


def _rank(share: Fraction | None, points: int) -> dict[str, int]:
    """Return the option k that `--quantile` gives for this many points, or no option without it."""
    return {} if share is None else {"k": max(math.ceil(share * math.comb(points, 2)), 1)}


def _answer(request: Request, status: Status) -> Any:
    if request.method == "auto":
        with reporting_to(status):
            return solve(request.problem, request.sets, "auto", request.options)
    run = prepare(request.problem, request.sets, request.method, request.options)
    return run.answer(lambda phase: status(f"{run.method.title}: {phase}"))


def _check_great_circle(options: Namespace) -> None:
    """Raise ValueError if the problem or the method cannot be used with `--great-circle`."""
    if options.problem in PROBLEMS.keys() - SPHERE_PROBLEMS.keys():
        raise ValueError(f"--great-circle goes with {', '.join(SPHERE_PROBLEMS)}.")
    if options.method not in (None, "auto", "brute-force") or options.plugin:
        raise ValueError("--great-circle goes with the methods auto and brute-force alone.")


def _answer_on_earth(request: Request) -> Any:
    if request.options.get("p", 2) != 2:
        raise ValueError("--great-circle is a metric of its own. Leave out -p.")
    prepare(request.problem, request.sets, "brute-force", request.options)  # it checks n and k
    k, brute_force = request.options.get("k"), request.method != "auto"
    return solve_on_sphere(request.problem, request.sets, k, brute_force=brute_force)


def _json_fields(result: Any, request: Request) -> dict[str, Any]:
    """Return the result's fields for `--json`, with the points' labels if they have any."""
    if not isinstance(fields := result_fields(result), dict):  # a plug-in may return bare numbers
        header, *rows = answer_table(request, result)
        columns = zip(header, zip(*rows, strict=True), strict=True)
        return {name: cells if len(cells) > 1 else cells[0] for name, cells in columns}
    return fields | label_fields(result, request)


def _format_members(points: Any) -> str:
    text = " ".join(map(str, points[:_MAX_LISTED].tolist()))
    return f"{text} …" if len(points) > _MAX_LISTED else text
