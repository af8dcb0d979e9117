"""`farpoint solve`: print the exact answer for a file of points."""

import math
from argparse import ArgumentParser, Namespace
from dataclasses import replace
from fractions import Fraction
from typing import Any

import numpy as np

from algorithms import Bipartition
from algorithms.fast.progress import reporting_to
from algorithms.problems import PROBLEMS, find_problem, prepare, solve
from algorithms.sphere import SPHERE_PROBLEMS, solve_on_sphere
from explorer.commands.output import Status, as_json, print_table, result_fields
from explorer.commands.run_arguments import add_run_arguments, read_request, run_with_limits
from explorer.exports.tables import answer_table
from explorer.films.request import Request

_MAX_LISTED = 12


def add_arguments(parser: ArgumentParser) -> None:
    add_run_arguments(parser, "default: auto, the fastest")
    about = "for kth-distance: k is this share of the pairs, rounded up; 0.5 is the median"
    parser.add_argument("--quantile", metavar="Q", help=about)
    parser.add_argument("--json", action="store_true", help="print one JSON object")
    about = "x and y are longitude and latitude; answer in kilometres along the Earth"
    parser.add_argument("--great-circle", action="store_true", help=about)


def run(options: Namespace) -> None:
    if options.great_circle:
        _check_great_circle(options)
    by_quantile = options.quantile is not None
    with Status("Reading") as status:
        request = _quantile_request(options) if by_quantile else read_request(options, steps=False)
        status(f"Solving for {len(request.scene):,} points")
        if options.great_circle:
            result = _answer_on_earth(request)
        else:
            (result,) = run_with_limits(request, options, lambda: [_answer(request, status)])
    if options.json:
        unit = {"unit": "km"} if options.great_circle else {}
        rank = {"k": request.options["k"]} if by_quantile else {}
        print(
            as_json({"points": len(request.scene), **rank, **_json_fields(result, request), **unit})
        )
        return
    where = ", in km along the Earth" if options.great_circle else ""
    if by_quantile:
        where += f", k = {request.options['k']:,}"
    print(f"{PROBLEMS[request.problem].title}, {len(request.scene):,} points{where}")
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


def _quantile_request(options: Namespace) -> Request:
    """Return the request, with its k computed from `--quantile`."""
    given = {setting.partition("=")[0].strip() for setting in options.option}
    if not find_problem(options.problem).from_either_end or options.k is not None or "k" in given:
        raise ValueError("--quantile goes with kth-distance, in place of -k.")
    try:  # as a fraction, because in floating point 0.07 of 300 pairs is more than 21
        share = Fraction(repr(float(options.quantile)))
    except ValueError:
        share = None
    if share is None or not 0 <= share <= 1:
        raise ValueError(f"--quantile must be a number from 0 to 1, not {options.quantile!r:.40}.")
    request = read_request(Namespace(**vars(options) | {"k": "1"}), steps=False)
    k = max(math.ceil(share * math.comb(len(request.scene), 2)), 1)
    return replace(request, options={**request.options, "k": k})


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
    if "i" in fields and (scene := request.shown_scene()).labels:
        for end, offset in ("i", 0), ("j", scene.split or 0):
            labels = [scene.labels[i + offset] for i in np.ravel(fields[end]).tolist()]
            fields[f"label_{end}"] = labels if np.ndim(fields[end]) else labels[0]
    return fields


def _format_members(points: Any) -> str:
    text = " ".join(map(str, points[:_MAX_LISTED].tolist()))
    return f"{text} …" if len(points) > _MAX_LISTED else text
